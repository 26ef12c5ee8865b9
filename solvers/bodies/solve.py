"""Whether a system of bodies rests, the forces of its connections, and its limits."""

import math
from collections.abc import Collection, Mapping

import numpy as np

from solvers import holding
from solvers.bodies.failure import refuse_faults, slipping, without_friction_limit
from solvers.problems.axis import Reals
from solvers.problems.base import heading, listing
from solvers.problems.bodies.connections import Slider, Spring
from solvers.problems.bodies.equations import Equations, Unknown, spring_force
from solvers.problems.bodies.quantities import bounds_of, forces_of, range_of, rough_places
from solvers.problems.bodies.system import Bodies
from solvers.problems.quantity import Quantity
from solvers.solution import Solution

# Equations count as dependent, and loads as balanced, within this share; or within so many times the worst
# gap.
_EXACT, _PER_GAP = 1e-10, 20
# A force whose range is narrower than this share of the loads has one value.
_ONE_VALUE = 1e-6


class BodiesSolution(Solution):
    """The forces are for the loads as given, or for the limit that is asked for.

    If the varied load cannot rest as it is given, they are for the nearer limit.
    """

    def __init__(self, system: Bodies) -> None:
        super().__init__({}, "rests", [])
        self.system = system
        self.equations = equations = Equations(system)
        layout = equations.layout
        gaps = (abs(touch.gap) for contact in layout.contacts.values() for touch in contact.patch.touches)
        self.tolerance = max(_EXACT, _PER_GAP * max(gaps, default=0.0) / layout.size)
        self._pushes = equations.pushes()
        self.unknowns: Reals | None = None
        """Values that balance the loads; None if there are none to report."""
        self.varied_size: float | None = None
        """The size of the varied load that the forces are for, where it is not the given one."""
        self._load = equations.loads()
        self._least_friction: dict[str, float | None] = {}
        self._rests = self._holds(self._load)
        refuse_faults(equations, self._rests or system.vary is not None)
        self._find_freedoms()
        if system.vary is not None:
            self._find_range(system.vary)
        if self.varied_size is None:
            self._as_given()
        if self.unknowns is not None:
            self._report_forces()
        if rough_places(system) and system.vary is None and (least := self._friction_for("")) is not None:
            self.usual[Quantity("mu_min")] = least

    def _holds(self, load: Reals, friction: Mapping[str, float] | None = None) -> bool:
        pushes = self.equations.pushes(friction) if friction else self._pushes
        return holding.holds(self.equations.matrix @ pushes, load, self.tolerance)

    def _find_freedoms(self) -> None:
        """The self-balanced sets of unknowns, and the equations that are independent."""
        matrix, vary = self.equations.matrix, self.system.vary
        _, values, rows = (
            np.linalg.svd(matrix) if matrix.size else (None, np.zeros(0), np.eye(matrix.shape[1]))
        )
        self._self_balanced = rows[int((values > 10 * self.tolerance).sum()) :]
        with_varied = np.column_stack([matrix, self.equations.unit_loads[vary]]) if vary else matrix
        columns, values, _ = (
            np.linalg.svd(with_varied) if with_varied.size else (np.eye(len(matrix)), values, None)
        )
        self._independent = columns[:, : int((values > 10 * self.tolerance).sum())].T

    def _find_range(self, name: str) -> None:
        equations, independent = self.equations, self._independent
        others, unit = equations.loads(but=name), equations.unit_loads[name]
        left = others - independent.T @ (independent @ others)
        least = greatest = None
        if np.linalg.norm(left) <= self.tolerance * np.linalg.norm(others):
            pushes = independent @ equations.matrix @ self._pushes
            least, greatest = holding.limits_of(pushes, independent @ unit, independent @ others)
        if least is None:
            self._note(f"No size of {name} keeps the system at rest.")
            return
        low, high = range_of(self.system)
        self.usual[low] = float(least[0])
        if greatest is None:
            self._note(f"No size of {name} is too large: the system locks.")
        else:
            self.usual[high] = float(greatest[0])
        limit, given = self.system.limit, equations.sizes[name]
        is_one_size = greatest is not None and greatest[0] - least[0] <= _ONE_VALUE * greatest[0]
        if limit is None and not self._rests:
            limit = "least" if given < least[0] else "greatest"
        chosen = least if limit == "least" else greatest
        if limit is None or chosen is None:
            return
        self.varied_size, self.unknowns = float(chosen[0]), self._pushes @ chosen[1:]
        self._load = others + unit * self.varied_size
        self.state = "rests at one size" if is_one_size else "at the limit"
        size = f"{name} = {self.varied_size:.5g}"
        if is_one_size:
            self._note(f"The system rests only for {size}, and the forces are for that size.")
        elif self.system.limit:
            self._note(f"The forces are for the {limit} size at which the system rests, {size}.")
        else:
            self._note(
                f"The system does not rest with {name} = {given:.5g}. The forces are for the {limit} size "
                f"at which it does, {size}."
            )

    def _as_given(self) -> None:
        equations = self.equations
        roughest = dict.fromkeys(rough_places(self.system), math.tan(holding.ROUGHEST))
        if self._rests or (roughest and self._holds(self._load, roughest)):
            best = np.linalg.lstsq(equations.matrix, -self._load, rcond=10 * self.tolerance)[0]
            self.unknowns = np.asarray(best, dtype=np.float64)
        if self._rests:
            self.notes.insert(0, "The system rests.")
            return
        if self.unknowns is None:
            self.state, sentence = without_friction_limit(equations, roughest, self.tolerance)
        elif len(self._self_balanced):
            self.state, sentence, self.unknowns = "slips", slipping(equations, None), None
        else:
            self.state = "slips"
            sentence = f"{slipping(equations, self.unknowns)} The forces are those that rest would need."
        self.notes.insert(0, sentence)

    def _shares(self, wanted: Quantity) -> Reals:
        """How much of each unknown a force is."""
        equations, name = self.equations, wanted.of
        contact, joint = equations.layout.contacts.get(name), self.system.joints.get(name)
        # For each role, its force on the first body.
        ways: dict[str, complex] = {"x": 1, "y": 1j}
        if contact is not None:
            ways |= {"press": contact.patch.normal, "friction": 1j * contact.patch.normal}
        elif isinstance(joint, Slider):
            ways["along"] = heading(joint.angle + 90)
        by_role = {
            "Rx": {role: way.real for role, way in ways.items()},
            "Ry": {role: way.imag for role, way in ways.items()},
            "Rm": {"turn": equations.layout.size},
            "Fn": {"press": 1.0, "along": 1.0},
            "Ft": {"friction": 1.0, "along": 1.0},
            "S": {"along": 1.0, "tension": 1.0},
        }[wanted.symbol]

        def share(unknown: Unknown) -> float:
            is_its = unknown.connection == name and (wanted.at is None or unknown.number + 1 == wanted.at)
            return by_role.get(unknown.role, 0.0) if is_its else 0.0

        return np.array([share(unknown) for unknown in equations.columns])

    def _range(self, wanted: Quantity) -> tuple[float, float] | None:
        """The least and the greatest that a force can be; either may be infinite."""
        if isinstance(spring := self.system.joints.get(wanted.of), Spring):
            return spring_force(spring), spring_force(spring)
        shares = self._shares(wanted)
        if self.unknowns is None or not shares.any():
            return None
        low = high = float(shares @ self.unknowns)
        if abs(self._self_balanced @ shares).max(initial=0.0) > 1e3 * self.tolerance * abs(shares).max():
            matrix = self._independent @ self.equations.matrix
            # The load that these very values balance, so that rounding cannot put it just beyond a limit.
            load, cost = -matrix @ self.unknowns, shares @ self._pushes
            found = (holding.extreme(matrix @ self._pushes, load, sense * cost) for sense in (1, -1))
            least, most = (one if isinstance(one, float) else float(cost @ one) for one in found)
            if not (math.isnan(least) or math.isnan(most)):
                low, high = least, math.inf if most == -math.inf else most
        if wanted.definition.is_size:
            return (0.0 if low * high < 0 else min(abs(low), abs(high))), max(abs(low), abs(high))
        return low, high

    def _is_one_value(self, wanted: Quantity, low: float, high: float) -> bool:
        arm = self.equations.layout.size if wanted.symbol == "Rm" else 1.0
        return abs(high - low) <= _ONE_VALUE * arm * float(np.linalg.norm(self._load))

    def _report_forces(self) -> None:
        open_forces = []
        for force in forces_of(self.system):
            if (found := self._range(force)) is None:
                continue
            if self._is_one_value(force, *found):
                self.usual[force] = found[0]
                continue
            open_forces.append(force.of)
            bounds = zip(bounds_of(force), found, strict=True)
            self.usual |= {bound: value for bound, value in bounds if math.isfinite(value)}
        if open_forces:
            self.state = f"{self.state}, indeterminate"
            self._note(
                f"It is indeterminate: statics leaves the forces at {listing(dict.fromkeys(open_forces))} "
                "open, so the table gives their ranges. One without a greatest value can be wedged at will."
            )

    def _friction_for(self, place: str) -> float | None:
        """At one rough place with the others as given, or rough enough if that fails; or at all alike."""
        if place not in self._least_friction:
            rough, load = rough_places(self.system), self.equations.loads()

            def least(places: Collection[str], others: Mapping[str, float]) -> float | None:
                return holding.least_friction(
                    lambda angle: self._holds(load, {**others, **dict.fromkeys(places, math.tan(angle))})
                )

            found = least([place] if place else rough, {})
            if found is None and place:
                found = least([place], dict.fromkeys(rough, math.tan(holding.ROUGHEST)))
            self._least_friction[place] = found
        return self._least_friction[place]

    def _find(self, wanted: Quantity) -> float | None:
        if wanted.symbol == "mu_min":
            is_rough = wanted.of in ("", *rough_places(self.system))
            found = self._friction_for(wanted.of) if is_rough else None
            if found is None:
                self._note(f"{wanted} has no value: no friction there, however large, holds the system.")
            return found
        if wanted.symbol == "R":
            x, y = map(self._find, wanted.components)
            return None if x is None or y is None else math.hypot(x, y)
        symbol, _, end = wanted.symbol.partition("_")
        ends = self._range(wanted.with_symbol(symbol)) if wanted.of else None
        if ends is None or not (end or self._is_one_value(wanted, *ends)):
            return None
        value = ends[end == "max"]
        return value if math.isfinite(value) else None
