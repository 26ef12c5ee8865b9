"""The conditions of rest: what each unknown force adds to each body's ΣX, ΣY and ΣM, and its limits.

The solver solves them. A construction only plans with them, to learn which contacts slip at a limit.
"""

import math
from collections.abc import Mapping
from functools import cached_property, lru_cache
from itertools import product
from typing import Literal, NamedTuple

import numpy as np

from solvers.problems.axis import Reals
from solvers.problems.base import cross, heading
from solvers.problems.bodies.connections import (
    AtAPoint,
    Clamp,
    Couple,
    Force,
    Joint,
    Link,
    Mesh,
    Pull,
    Slider,
    Spring,
)
from solvers.problems.bodies.layout import REACH, Layout, layout_of
from solvers.problems.bodies.system import Bodies

EXACT = 1e-10
"""The tolerance of a system whose coordinates were not rounded."""
# The tolerance is so many times the flaw that rounding shows, and a dependence so many times the tolerance.
_PER_FLAW, _PER_TOLERANCE = 5, 4
# Beyond the first, coordinates were rounded. The flaw that shows may be small by chance, so take the second.
_ROUNDED, _LEAST_ROUNDED = 1e-7, REACH / 4

Role = Literal["x", "y", "turn", "along", "press", "friction", "tension"]


class Unknown(NamedTuple):
    """One number of a connection's force."""

    connection: str
    role: Role
    number: int = 0
    """Of the end of a flat contact, or of the run of a rope."""


def spring_force(spring: Spring) -> float:
    """Positive in tension."""
    first, second = (complex(*(end.at or (0, 0))) for end in spring.ends)
    return spring.stiffness * (abs(second - first) - spring.free_length)


def given_size(load: Force | Couple | Pull) -> float:
    """Without its sense."""
    return math.hypot(*load.vector) if isinstance(load, Force) else abs(load.value)


def _span(columns: Reals, least: float) -> Reals:
    """Orthonormal rows that span the columns, but for singular values below `least`."""
    if not columns.size:
        return np.zeros((0, len(columns)))
    ways, values, _ = np.linalg.svd(columns, full_matrices=False)
    return np.asarray(ways[:, values > least].T)


def share_outside(span: Reals, load: Reals) -> float:
    """The share of a load that some orthonormal rows do not span."""
    return float(np.linalg.norm(load - span.T @ (span @ load)) / (np.linalg.norm(load) or 1.0))


class Equations:
    """matrix · unknowns + loads = 0. Moments are divided by the system's size, and so are couples."""

    def __init__(self, system: Bodies) -> None:
        self.system, self.layout = system, layout_of(system)
        self._centroids = {name: shape.centroid() for name, shape in system.bodies.items()}
        self.rows = {name: 3 * index for index, name in enumerate(system.bodies)}
        """The first of each body's three; and the one of each pull, which its rope's tension equals."""
        pulls = [name for name, load in system.loads.items() if isinstance(load, Pull)]
        self.rows |= {name: 3 * len(system.bodies) + index for index, name in enumerate(pulls)}
        self._count = 3 * len(system.bodies) + len(pulls)
        self.columns: dict[Unknown, Reals] = {}
        self.from_springs: Reals = np.zeros(self._count)
        self._add_contacts()
        for name, joint in system.joints.items():
            self._add_joint(name, joint)
        for name in system.ropes:
            self._add_rope(name)
        self.index = {unknown: index for index, unknown in enumerate(self.columns)}
        self.matrix: Reals = np.array(list(self.columns.values())).reshape(len(self.columns), self._count).T
        loads = system.all_loads()
        self.unit_loads = {name: self._unit_load(name, load) for name, load in loads.items()}
        self.sizes = {name: given_size(load) for name, load in loads.items()}

    def loads(self, but: str | None = None) -> Reals:
        """All as they are given, perhaps without one."""
        given = (self.unit_loads[name] * size for name, size in self.sizes.items() if name != but)
        return sum(given, self.from_springs)

    @cached_property
    def tolerance(self) -> float:
        """The share of the loads that may stay unbalanced.

        Rounded coordinates show in the gaps of contacts, and in loads that the connections only just miss.
        """
        touches = (touch for contact in self.layout.contacts.values() for touch in contact.patch.touches)
        gap = max((abs(touch.gap) for touch in touches), default=0.0) / self.layout.size
        by_gaps = max(EXACT, _PER_FLAW * gap)
        span = _span(self.matrix, _PER_TOLERANCE * by_gaps)
        misses = [share_outside(span, self.loads())]
        if (vary := self.system.vary) is not None:
            unit = self.unit_loads[vary]
            wider = _span(np.column_stack([self.matrix, unit]), _PER_TOLERANCE * by_gaps)
            misses = [share_outside(span, unit), share_outside(wider, self.loads(but=vary))]
        found = max([by_gaps, *(_PER_FLAW * miss for miss in misses if miss < REACH)])
        return found if found < _ROUNDED else max(found, _LEAST_ROUNDED)

    @property
    def dependence(self) -> float:
        """Conditions depend on one another where a singular value is below this."""
        return _PER_TOLERANCE * self.tolerance

    @cached_property
    def independent(self) -> Reals:
        """Orthonormal rows that combine the conditions into those that the connections can meet."""
        return _span(self.matrix, self.dependence)

    def independent_with(self, load: str) -> Reals:
        """Likewise, with the size of one load free."""
        return _span(np.column_stack([self.matrix, self.unit_loads[load]]), self.dependence)

    def _force(self, body: str | None, point: complex, force: complex) -> Reals:
        column = np.zeros(self._count)
        if body in self._centroids:
            moment = cross(point - self._centroids[body], force) / self.layout.size
            column[self.rows[body] : self.rows[body] + 3] = force.real, force.imag, moment
        return column

    def _couple(self, body: str | None) -> Reals:
        column = np.zeros(self._count)
        if body in self._centroids:
            column[self.rows[body] + 2] = 1.0
        return column

    def _pair(self, first: str | None, second: str | None, point: complex, force: complex) -> Reals:
        """A force on the first, and its opposite on the second."""
        return self._force(first, point, force) - self._force(second, point, force)

    def _unit_load(self, name: str, load: Force | Couple | Pull) -> Reals:
        if isinstance(load, Force):
            vector = complex(*load.vector) or -1j
            return self._force(load.on, complex(*load.at), vector / abs(vector))
        if isinstance(load, Couple):
            return self._couple(load.on) * math.copysign(1 / self.layout.size, load.value)
        return np.eye(1, self._count, self.rows[name]).ravel()

    def _add_contacts(self) -> None:
        for name, (first, second, patch, mu) in self.layout.contacts.items():
            for end, touch in enumerate(patch.touches):
                self.columns[Unknown(name, "press", end)] = self._pair(
                    first, second, touch.point, patch.normal
                )
            if mu:
                self.columns[Unknown(name, "friction")] = self._pair(
                    first, second, patch.point, 1j * patch.normal
                )

    def _add_joint(self, name: str, joint: Joint) -> None:
        if isinstance(joint, Link | Spring):
            start, end = (complex(*(stop.at or (0, 0))) for stop in joint.ends)
            pull = self._pair(joint.ends[0].on, joint.ends[1].on, start, (end - start) / abs(end - start))
            if isinstance(joint, Spring):
                self.from_springs = self.from_springs + pull * spring_force(joint)
            else:
                self.columns[Unknown(name, "along")] = pull
            return
        first, second = (*joint.between, None)[:2]
        if isinstance(joint, Mesh):
            patch = self.layout.mesh(name)
            self.columns[Unknown(name, "along")] = self._pair(first, second, patch.point, 1j * patch.normal)
            return
        assert isinstance(joint, AtAPoint)
        at = complex(*joint.at)
        if isinstance(joint, Slider):
            self.columns[Unknown(name, "along")] = self._pair(first, second, at, heading(joint.angle + 90))
        else:
            self.columns[Unknown(name, "x")] = self._pair(first, second, at, 1)
            self.columns[Unknown(name, "y")] = self._pair(first, second, at, 1j)
        if isinstance(joint, Clamp) or (isinstance(joint, Slider) and not joint.turns):
            self.columns[Unknown(name, "turn")] = self._couple(first) - self._couple(second)

    def _add_rope(self, name: str) -> None:
        path, course = self.system.ropes[name].path, self.layout.courses[name]
        for index, (start, _, way, run) in enumerate(course.stretches):
            column = self.columns.setdefault(Unknown(name, "tension", run), np.zeros(self._count))
            column += self._pair(path[index].on, path[index + 1].on, start, way)
        for end, run in (("first", 0), ("last", course.runs - 1)):
            if pull := self.system.pull_on(name, end):
                self.columns[Unknown(name, "tension", run)][self.rows[pull]] -= 1

    def rough_stops(self, rope: str) -> list[tuple[int, float, float]]:
        """Of each: its place in the path, its μ, and the angle of its wrap in radians."""
        path, wraps = self.system.ropes[rope].path, self.layout.courses[rope].wraps
        return [(index, stop.mu, wraps[index]) for index, stop in enumerate(path[1:-1], 1) if stop.mu]

    def pushes(self, friction: Mapping[str, float] | None = None) -> Reals:
        """The unknowns can be any sum of these columns, none taken less than nil times.

        A contact pushes along the edges of its cone, a rope pulls, and the rest take either sign.
        `friction` gives some rough contacts and ropes another μ.
        """
        friction = friction or {}
        found: list[dict[Unknown, float]] = []
        for unknown in self.columns:
            name = unknown.connection
            if unknown.role == "press" and (mu := self.layout.contacts[name].mu):
                lean = math.atan(friction.get(name, mu))
                rubbing = Unknown(name, "friction")
                found += [{unknown: math.cos(lean), rubbing: sense * math.sin(lean)} for sense in (1, -1)]
            elif unknown.role == "press":
                found.append({unknown: 1.0})
            elif unknown.role == "tension" and unknown.number == 0:
                found += self._tensions(name, friction.get(name))
            elif unknown.role not in ("friction", "tension"):
                found += [{unknown: 1.0}, {unknown: -1.0}]
        pushes = np.zeros((len(self.columns), len(found)))
        for column, shares in enumerate(found):
            pushes[[self.index[unknown] for unknown in shares], column] = list(shares.values())
        return pushes

    def _tensions(self, rope: str, friction: float | None) -> list[dict[Unknown, float]]:
        """Over each rough stop the tension grows or shrinks by e^(μφ) at most."""
        grips = [(mu if friction is None else friction) * wrap for _, mu, wrap in self.rough_stops(rope)]
        found = []
        for senses in product((1, -1), repeat=len(grips)):
            powers = np.cumsum([0.0, *np.multiply(senses, grips)])
            tensions = np.exp(powers - powers.max()).tolist()
            found.append({Unknown(rope, "tension", run): value for run, value in enumerate(tensions)})
        return found


@lru_cache(maxsize=2)
def _equations_on(layout: Layout) -> Equations:
    return Equations(layout.system)


def equations_of(system: Bodies) -> Equations:
    """The same ones for the solver and for each drawing of a system."""
    return _equations_on(layout_of(system))
