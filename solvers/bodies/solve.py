"""Whether a system of bodies rests, the forces of its connections, and its limits."""

import math
from collections.abc import Callable, Collection, Mapping

import numpy as np
from scipy.linalg import null_space

from solvers import holding
from solvers.bodies.failure import refuse_faults, slipping, without_friction_limit
from solvers.problems.axis import Reals
from solvers.problems.base import heading, listing
from solvers.problems.bodies.connections import Slider, Spring
from solvers.problems.bodies.equations import EXACT, Unknown, equations_of, share_outside, spring_force
from solvers.problems.bodies.quantities import bounds_of, forces_of, range_of, rough_places
from solvers.problems.bodies.system import Bodies
from solvers.problems.quantity import Quantity
from solvers.solution import Solution, amount

# A force whose range is narrower than this share of the loads has one value.
_ONE_VALUE = 1e-6
# Each range takes two linear programmes.
_MOST_RANGES = 40
# A bound is none beyond this many times the loads over that share.
_VAST = 0.1
# The tolerance lowers a least μ by less than this, in radians of its angle. More is the work of rounding.
_LOWERED = 0.02


class BodiesSolution(Solution):
    """The forces are for the loads as given, or for the limit that is asked for.

    If the varied load cannot rest as it is given, they are for the nearer limit.
    """

    def __init__(self, system: Bodies) -> None:
        super().__init__({}, "rests", [])
        self.system = system
        self.equations = equations = equations_of(system)
        self.tolerance = equations.tolerance
        self._narrow = max(_ONE_VALUE, equations.dependence)
        self._pushes = equations.pushes()
        self.unknowns: Reals | None = None
        """Values that balance the loads; None if there are none to report."""
        self.varied_size: float | None = None
        """The size of the varied load that the forces are for, where it is not the given one."""
        self._load = equations.loads()
        self._least_friction: dict[str, float | None] = {}
        self._rests = self._holds(self._load)
        refuse_faults(equations, self._rests or system.vary is not None)
        self._self_balanced = null_space(equations.independent @ equations.matrix).T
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

    def _find_range(self, name: str) -> None:
        equations, independent = self.equations, self.equations.independent_with(name)
        others, unit = equations.loads(but=name), equations.unit_loads[name]
        least = greatest = None
        if share_outside(independent, others) <= self.tolerance:
            pushes = independent @ equations.matrix @ self._pushes
            least, greatest = holding.limits_of(pushes, independent @ unit, independent @ others)
        if least is None:
            self._note(f"No size of {name} keeps the system at rest.")
            return
        low, high = range_of(self.system)
        self.usual[low] = float(least[0])
        if greatest is None:
            smooth = dict.fromkeys(rough_places(self.system), 0.0)
            locks = "" if self._holds(unit, smooth) else ": friction locks the system"
            self._note(f"No size of {name} is too large{locks}.")
        else:
            self.usual[high] = float(greatest[0])
        limit, given = self.system.limit, equations.sizes[name]
        is_one_size = greatest is not None and greatest[0] - least[0] <= self._narrow * greatest[0]
        if limit is None and not self._rests:
            limit = "least" if given < least[0] else "greatest"
        chosen = least if limit == "least" else greatest
        if limit is None or chosen is None:
            return
        self.varied_size, self.unknowns = float(chosen[0]), self._pushes @ chosen[1:]
        self._load = others + unit * self.varied_size
        self.state = "rests at one size" if is_one_size else "at the limit"
        size = f"{name} = {amount(self.varied_size, low.dimension)}"
        if is_one_size:
            self._note(f"The system rests only for {size}, and the forces are for that size.")
        elif self.system.limit:
            self._note(f"The forces are for the {limit} size at which the system rests, {size}.")
        else:
            self._note(
                f"The system does not rest with {name} = {amount(given, low.dimension)}. The forces are for "
                f"the {limit} size at which it does, {size}."
            )

    def _as_given(self) -> None:
        equations = self.equations
        roughest = dict.fromkeys(rough_places(self.system), math.tan(holding.ROUGHEST))
        if self._rests or (roughest and self._holds(self._load, roughest)):
            best = np.linalg.lstsq(equations.matrix, -self._load, rcond=equations.dependence / 2)[0]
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

    def _is_open(self, shares: Reals) -> bool:
        """Whether the conditions of equilibrium alone leave a force open."""
        return bool(
            abs(self._self_balanced @ shares).max(initial=0.0) > self._narrow * abs(shares).max(initial=0.0)
        )

    def _range(self, wanted: Quantity) -> tuple[float, float] | None:
        """The least and the greatest that a force can be; either may be infinite."""
        if isinstance(spring := self.system.joints.get(wanted.of), Spring):
            return spring_force(spring), spring_force(spring)
        shares = self._shares(wanted)
        if self.unknowns is None or not shares.any():
            return None
        low = high = float(shares @ self.unknowns)
        if self._is_open(shares):
            matrix = self.equations.independent @ self.equations.matrix
            # The load that these very values balance, so that rounding cannot put it just beyond a limit.
            load, cost = -matrix @ self.unknowns, shares @ self._pushes
            found = (holding.extreme(matrix @ self._pushes, load, sense * cost) for sense in (1, -1))
            least, most = (one if isinstance(one, float) else float(cost @ one) for one in found)
            if not (math.isnan(least) or math.isnan(most)):
                # Rounding can tilt two faces that wedge, and so set a bound that means nothing.
                arm = self.equations.layout.size if wanted.symbol == "Rm" else 1.0
                vast = _VAST * arm * float(np.linalg.norm(load)) / self._narrow
                low = least if least >= low - vast else -math.inf
                high = most if -math.inf < most <= high + vast else math.inf
        if wanted.definition.is_size:
            return (0.0 if low * high < 0 else min(abs(low), abs(high))), max(abs(low), abs(high))
        return low, high

    def _is_one_value(self, wanted: Quantity, low: float, high: float) -> bool:
        arm = self.equations.layout.size if wanted.symbol == "Rm" else 1.0
        return abs(high - low) <= self._narrow * arm * float(np.linalg.norm(self._load))

    def _report_forces(self) -> None:
        open_forces, wedged = [], []
        forces = forces_of(self.system)
        unranged = [force for force in forces if self._is_open(self._shares(force))]
        if len(unranged) <= _MOST_RANGES:
            unranged = []
        else:
            self.state = f"{self.state}, indeterminate"
            self._note(
                f"It is indeterminate, with {len(unranged)} open forces. That is too many to list, so "
                f"ask for the bounds that you need, such as {bounds_of(unranged[0])[1]}."
            )
        for force in forces:
            if force in unranged or (found := self._range(force)) is None:
                continue
            if self._is_one_value(force, *found):
                self.usual[force] = found[0]
                continue
            open_forces.append(force.of)
            wedged += [force.of] * any(map(math.isinf, found))
            bounds = zip(bounds_of(force), found, strict=True)
            self.usual |= {bound: value for bound, value in bounds if math.isfinite(value)}
        if open_forces:
            self.state = f"{self.state}, indeterminate"
            self._note(
                f"It is indeterminate: statics leaves the forces at {listing(dict.fromkeys(open_forces))} "
                "open, so the table gives their ranges."
            )
        if wedged:
            self._note(
                f"Statics sets no bound at {listing(dict.fromkeys(wedged))}: it depends on how tightly "
                "the parts were fitted."
            )

    def _least(self, friction: Callable[[float], Mapping[str, float]]) -> float | None:
        """The least μ, where `friction` gives each place's for an angle in radians."""
        equations, load = self.equations, self.equations.loads()
        roughly = holding.least_friction(lambda angle: self._holds(load, friction(angle)))
        if not roughly or self.tolerance == EXACT:
            return roughly
        # What the tolerance forgives would count as friction, so seek again without the flaws.
        matrix, met = equations.independent @ equations.matrix, equations.independent @ load
        closely = holding.least_friction(
            lambda angle: holding.holds(matrix @ equations.pushes(friction(angle)), met, EXACT)
        )
        return closely if closely and math.atan(closely) - math.atan(roughly) < _LOWERED else roughly

    def _friction_for(self, place: str) -> float | None:
        """At one rough place with the others as given, or rough enough if that fails; or at all alike."""
        if place not in self._least_friction:
            rough = rough_places(self.system)

            def least(places: Collection[str], others: Mapping[str, float]) -> float | None:
                return self._least(lambda angle: {**others, **dict.fromkeys(places, math.tan(angle))})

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
