"""Cutting a part of a problem free: what it looks like alone, and what truly acts on it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Generic, Literal, NamedTuple, TypeVar

from graphics.construction.operation import SheetName
from solvers.problems.problem import Problem
from solvers.problems.reference import Reference
from solvers.solution import Solution

P = TypeVar("P", bound=Problem)
Sense = Literal["either", "given", "push", "pull"]
Pairs = tuple[tuple[str, int], ...]


class Action(NamedTuple):
    """One thing that acts on a free body. It may take more than one arrow."""

    words: str
    """Such as 'the weight of disc 1'."""
    names: tuple[str, ...]
    """For its arrows, as a book would draw them."""
    at: complex
    freedom: Literal["line", "plane", "cone", "couple", "spread"]
    """It has one line; any direction; any that pushes; it turns; or it is the resultant of a line load."""
    way: complex = 0j
    """A unit vector: its line, or a cone's normal; in the plane, its line if that is known. ±1 for a
    couple.
    """
    sense: Sense = "either"
    law: str = ""
    """A sentence on why it acts as it does."""
    span: tuple[complex, complex] | None = None
    """The face, the stump of a bar or the loaded stretch on which it may be drawn."""
    outward: complex = 0j
    """Toward what was cut away; zero for a load."""
    pairs: Pairs = ()
    """Actions with the same key and other signs are each other's opposites."""
    axis: complex = 1
    """In the plane, the direction of its first usual component."""
    is_optional: bool = False
    """As is a load on a hinge, which may go with either side."""


class Friction(NamedTuple):
    """How a rough contact truly rubs."""

    way: complex
    is_at_limit: bool
    """Where it slips, or is about to, the sense may not be assumed."""


class Stranger(NamedTuple):
    """A force that does not belong on the diagram, though it is often drawn there."""

    at: complex
    way: complex
    """Zero for any direction."""
    kind: Literal["inner-force", "on-neighbour"]
    words: str


class Outline(NamedTuple):
    points: Sequence[complex]
    is_closed: bool = False
    is_stump: bool = False
    """What is left of a member that was cut."""


@dataclass
class Piece:
    """Some parts, cut free, where they lie in the problem."""

    title: str
    outlines: list[Outline] = field(default_factory=list)
    points: list[complex] = field(default_factory=list)
    """Its corners, joints and centres. Arrows are placed from the first."""
    actions: list[Action] = field(default_factory=list)
    strangers: list[Stranger] = field(default_factory=list)
    letters: dict[str, complex] = field(default_factory=dict)
    """The names of the places where it was cut."""

    @cached_property
    def box(self) -> tuple[complex, complex]:
        """Its lower left and upper right corners."""
        points = [point for outline in self.outlines for point in outline.points]
        points += [*self.points, *(action.at for action in self.actions)]
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return complex(min(xs), min(ys)), complex(max(xs), max(ys))

    @property
    def size(self) -> float:
        """Never zero."""
        return abs(self.box[1] - self.box[0]) or 1.0


class Cutting(Generic[P]):
    """For a kind whose problems can be taken apart."""

    invitation = "click a part"
    replaces: SheetName | None = None
    """A sheet of automatic diagrams, which would give the answer away."""

    def whole(self, problem: P) -> list[Reference]:
        """All that can be cut out."""
        raise NotImplementedError

    def has(self, problem: P, part: Reference) -> bool:
        """Whether it is something that can be cut out."""
        return part in self.whole(problem)

    def pick(self, problem: P, at: complex, reach: float, sections: Sequence[Reference]) -> list[Reference]:
        """What a click takes. Each of the `sections` names a part, and the fractions at which it is cut."""
        raise NotImplementedError

    def within(self, problem: P, low: complex, high: complex) -> list[Reference]:
        """What a box takes."""
        raise NotImplementedError

    def piece(self, problem: P, parts: Sequence[Reference]) -> Piece:
        """The parts together. Raises a Refusal if the problem's geometry does not hold."""
        raise NotImplementedError

    def friction(self, problem: P, solution: Solution, action: Action) -> Friction | None:
        """Of an action in a cone. None if it is nil, or if statics leaves it open."""
        return None


def is_inside(point: complex, low: complex, high: complex) -> bool:
    """Of the box with these corners."""
    return low.real <= point.real <= high.real and low.imag <= point.imag <= high.imag


def foot_on(point: complex, start: complex, end: complex) -> complex:
    """The nearest point of a segment."""
    share = 0.0 if start == end else ((point - start) / (end - start)).real
    return start + min(max(share, 0.0), 1.0) * (end - start)


def nearest_on(point: complex, outline: Outline) -> complex:
    """The nearest point of an outline."""
    points = list(outline.points)
    ends = [*points[1:], points[0] if outline.is_closed else points[-1]]
    feet = (foot_on(point, start, end) for start, end in zip(points, ends, strict=True))
    return min(feet, key=lambda foot: abs(foot - point))


def opposite(pairs: Pairs) -> Pairs:
    """Those of the force on the other side."""
    return tuple((key, -sign) for key, sign in pairs)
