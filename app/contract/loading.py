"""What a link polygon needs to know of a problem: its forces, and what holds it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

from graphics.construction.givens import given, parts
from graphics.geometry.shapes import Straight
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference

if TYPE_CHECKING:
    from app.hand.drawing import HandDrawing
    from app.hand.ordinates import Ordinate, ShearStep
    from app.hand.sketch import Choice

P = TypeVar("P", bound=Problem)


class Bearing(NamedTuple):
    """A support, as far as a link polygon is concerned."""

    point: Reference
    line: Reference | None
    """On which an outer link may end; None if the link must pass through the point itself."""
    reaction: Quantity | None = None


class PlacedCouple(NamedTuple):
    value: Reference
    line: Reference
    """Across the member where it acts."""


class Loading(Generic[P]):
    """The defaults suit a problem whose forces are its parts of the kind `load`, and that has no supports."""

    def forces(self, problem: P) -> list[Reference]:
        """Each load that is a force, whole, in the order in which a link polygon meets them."""
        loads = (part for part in parts(problem) if part.kind == "load")
        found = [load for load in loads if isinstance(line := given(problem, load), Straight) and line.vector]
        return self.in_order(problem, found)

    def in_order(self, problem: P, forces: Sequence[Reference]) -> list[Reference]:
        """Forces, strips and couples, from one end of the problem to the other."""
        return list(forces)

    def is_spread(self, problem: P, force: Reference) -> bool:
        """Whether it is a line load, or a strip of one."""
        return False

    def couples(self, problem: P) -> list[PlacedCouple]:
        """Each moves a link sideways."""
        return []

    def bearings(self, problem: P) -> list[Bearing]:
        """From left to right."""
        return []

    def chord(self, problem: P) -> Reference | None:
        """The line between the ends, where the finished link polygon must pass through both."""
        return None

    def pole_side(self, problem: P) -> float:
        """1 if the true pole lies to the right of the load line, as a cable's does; else -1."""
        return 1.0

    def guides(self, problem: P, ask: Sequence[Quantity]) -> list[Reference]:
        """The lines to draw from, besides the loads' lines of action."""
        return [bearing.line for bearing in self.bearings(problem) if bearing.line]

    def strips(
        self, problem: P, part: Reference, ask: Sequence[Quantity], count: int
    ) -> list[list[Reference]]:
        """The ways to cut a part into about so many strips; none if it cannot be cut."""
        return []

    def section(self, problem: P, x: float, near: complex) -> Reference | None:
        """The upright line through the problem at x. `near` chooses between members above each other."""
        return None

    def base(self, problem: P, section: Reference) -> Reference | None:
        """The line that ordinates are measured from, where the polygon passes through both supports."""
        return None

    def stiffness(self, problem: P, section: Reference) -> Reference | None:
        """The EI at a section."""
        return None

    def ordinate_readings(self, drawing: HandDrawing, problem: P, ordinate: Ordinate) -> list[Choice]:
        """What an ordinate that is being drawn may stand for."""
        return []

    def shear_readings(self, drawing: HandDrawing, problem: P, step: ShearStep) -> list[Choice]:
        """What may be read off a step of the shear diagram."""
        return []

    def places_of(self, problem: P, resultant: Straight) -> list[tuple[Quantity, Reference]]:
        """The quantities that say where a resultant cuts an axis, each with that axis."""
        return []
