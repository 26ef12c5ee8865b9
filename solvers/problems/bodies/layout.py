"""What follows from a system's geometry: its contacts, the courses of its ropes, and any collision."""

from collections import OrderedDict
from collections.abc import Iterator
from functools import cached_property
from itertools import combinations, count
from string import ascii_uppercase
from typing import NamedTuple

from solvers.problems.bodies.connections import AtAPoint, Clamp, Link, Mesh, Spring
from solvers.problems.bodies.ropes import Course, course_of
from solvers.problems.bodies.system import Bodies
from solvers.problems.bodies.touching import Patch, overlap, patches
from solvers.problems.errors import Invalid

REACH = 2e-4
"""Shapes touch within this share of the bodies' size, so that coordinates may be typed to four digits."""
# These letters are the usual names of loads and forces.
_KEPT_LETTERS = "FINMOSTW"
_REMEMBERED = 8


class Contacting(NamedTuple):
    """A contact that is there. The first is a body, on which the patch's normal pushes."""

    first: str
    second: str
    patch: Patch
    mu: float = 0.0


def letters() -> Iterator[str]:
    """The names that contacts and joints are given."""
    for number in count():
        yield from (f"{letter}{number or ''}" for letter in ascii_uppercase if letter not in _KEPT_LETTERS)


class Layout:
    """Each part is worked out when it is first needed."""

    def __init__(self, system: Bodies) -> None:
        self.system = system
        self._boxes = {name: _box(shape.outline(16)) for name, shape in system.shapes.items()}
        corners = [corner for name in system.bodies for corner in self._boxes[name]]
        low, high = _box(corners or [0j])
        if low == high:  # a single knot
            low, high = _box(
                [*(corner for box in self._boxes.values() for corner in box), *self._stops(), low]
            )
        self.size = abs(high - low) or 1.0
        """A typical lever arm, never zero."""
        self.reach = REACH * self.size

    def _stops(self) -> list[complex]:
        joints = (joint for joint in self.system.joints.values() if isinstance(joint, Link | Spring))
        paths = [*(rope.path for rope in self.system.ropes.values()), *(joint.ends for joint in joints)]
        return [complex(*stop.at) for path in paths for stop in path if stop.at]

    @cached_property
    def courses(self) -> dict[str, Course]:
        """Raises Invalid if a rope has none."""
        return {name: course_of(self.system, name) for name in self.system.ropes}

    @cached_property
    def _joined(self) -> set[frozenset[str]]:
        """Shapes that share a joint lie in front of one another, as do all the parts of a clamped body."""
        system = self.system
        groups = [set(shapes) for shapes in system.passing]
        groups += [
            set(joint.between) for joint in system.joints.values() if isinstance(joint, AtAPoint | Mesh)
        ]
        hubs: dict[tuple[float, float], set[str]] = {}
        clamped: list[set[str]] = []
        for joint in system.joints.values():
            if isinstance(joint, AtAPoint):
                hubs.setdefault(joint.at, set()).update(joint.between)
            if isinstance(joint, Clamp):
                met = [whole for whole in clamped if whole & set(joint.between)]
                clamped = [*(whole for whole in clamped if whole not in met), set(joint.between).union(*met)]
        return {
            frozenset(two) for group in (*groups, *hubs.values(), *clamped) for two in combinations(group, 2)
        }

    def neighbours(self, reach: float) -> list[tuple[str, str]]:
        """The pairs of shapes that could touch within a reach. The first of each is a body."""

        def are_near(first: str, second: str) -> bool:
            (low, high), (other_low, other_high) = self._boxes[first], self._boxes[second]
            # A box round sixteen points of a circle is a little too small.
            slack = reach + 0.02 * (abs(high - low) + abs(other_high - other_low))
            return all(max(gap.real, gap.imag) <= slack for gap in (low - other_high, other_low - high))

        return [
            (first, second)
            for first, second in combinations(self._boxes, 2)
            if first in self.system.bodies and are_near(first, second)
            if frozenset((first, second)) not in self._joined
        ]

    def _patches(self, first: str, second: str) -> list[Patch]:
        """But for one under a pin that holds either, which then takes that force."""
        shapes = self.system.shapes
        pinned = [
            complex(*joint.at)
            for joint in self.system.joints.values()
            if isinstance(joint, AtAPoint) and {first, second} & set(joint.between)
        ]
        return [
            patch
            for patch in patches(shapes[first], shapes[second], self.reach)
            if all(abs(patch.point - at) > 2 * self.reach for at in pinned)
        ]

    @cached_property
    def contacts(self) -> dict[str, Contacting]:
        """Those that the system lists, if they touch; then the others, under the next free letters."""
        system, found, unlisted = self.system, {}, []
        for first, second in self.neighbours(self.reach):
            listed = {
                name: one for name, one in system.contacts.items() if set(one.between) == {first, second}
            }
            free = self._patches(first, second)
            pairs = [
                (abs(complex(*contact.near) - patch.point) if contact.near else self.size * 1e3, name, index)
                for name, contact in listed.items()
                for index, patch in enumerate(free)
            ]
            named: dict[int, str] = {}
            for _, name, index in sorted(pairs):
                if index not in named and name not in named.values():
                    named[index] = name
                    found[name] = Contacting(first, second, free[index], listed[name].mu)
            # What is said of two shapes as a whole holds wherever they touch.
            mu = next((contact.mu for contact in listed.values() if contact.near is None), 0.0)
            unlisted += [
                Contacting(first, second, one, mu) for index, one in enumerate(free) if index not in named
            ]
        taken = set(system.names())
        fresh = (name for name in letters() if name not in taken)
        ordered = {name: found[name] for name in system.contacts if name in found}
        return ordered | {next(fresh): contact for contact in unlisted}

    def mesh(self, name: str) -> Patch:
        """Where two wheels touch. Raises Invalid if they do not."""
        joint, shapes = self.system.joints[name], self.system.shapes
        assert isinstance(joint, Mesh)
        first, second = joint.between
        if found := patches(shapes[first], shapes[second], self.reach):
            return found[0]
        words = " and ".join(map(self.system.called, joint.between))
        raise Invalid(f"Mesh {name}: {words} do not touch. Move them together, or remove the mesh.")

    @cached_property
    def collisions(self) -> list[tuple[str, str]]:
        """The pairs of shapes that cut into one another."""
        shapes = self.system.shapes
        pairs = self.neighbours(0.0)
        return [
            (first, second) for first, second in pairs if overlap(shapes[first], shapes[second], self.reach)
        ]


def _box(points: list[complex]) -> tuple[complex, complex]:
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


# A system holds dicts, so it cannot be a key. Each layout keeps its system alive, and so its id.
_layouts: OrderedDict[int, Layout] = OrderedDict()


def layout_of(system: Bodies) -> Layout:
    """The same one for as long as a system is in use."""
    layout = _layouts.get(id(system))
    if layout is None:
        layout = _layouts[id(system)] = Layout(system)
        if len(_layouts) > _REMEMBERED:
            _layouts.popitem(last=False)
    return layout
