"""What Hint knows of a kind of problem."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Generic, TypeAlias, TypeVar

from msgspec.structs import replace

from graphics.construction.operation import Operation
from graphics.geometry.shapes import Straight
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity

if TYPE_CHECKING:
    from app.verify.analysis import Analysis
    from app.verify.hints.work import Work

P = TypeVar("P", bound=Problem)

Plan: TypeAlias = Callable[["Work"], object]
"""Goes through a construction in the textbook's order, and raises `Lacking` at the first move that the
drawing does not have. It returns if it has no move to offer."""

# The usual pole distance, as a share of the length of the load line.
_POLE_DISTANCE = 0.6


class Tutor(Generic[P]):
    """How a hand drawing of this kind goes on. Without plans, Hint follows an automatic construction."""

    def plans(self, analysis: Analysis, problem: P, wanted: Quantity) -> Sequence[Plan]:
        """The ways to a quantity, the best first."""
        return ()

    def prefers_steps(self, analysis: Analysis, problem: P, sought: Sequence[Quantity]) -> bool:
        """Whether an automatic construction suits better than the plans, while the drawing agrees with it."""
        return False

    def readings(self, analysis: Analysis, problem: P, segment: Operation) -> list[Operation]:
        """The forces that a segment of the force sheet could be read as, each in both senses."""
        return [
            replace(segment, reads=whole, factor=sense)
            for whole in problem.whole_forces()
            for sense in (1.0, -1.0)
        ]

    def pole(
        self, corners: Sequence[complex], lines: Sequence[Straight], ends: Sequence[Straight]
    ) -> complex:
        """A place for the pole of forces on these `lines`, whose outer links must cut the `ends`."""
        middle = sum(corners) / len(corners)
        length = 2 * max(abs(corner - middle) for corner in corners)
        return middle + 1j * lines[0].tangent(0) * _POLE_DISTANCE * length
