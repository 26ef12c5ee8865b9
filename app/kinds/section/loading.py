"""A section's strips, whose areas are laid off like forces."""

from collections.abc import Sequence

from app.contract.loading import Loading
from graphics.geometry import slicing
from graphics.geometry.intersect import sine
from graphics.geometry.shapes import Straight
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference
from solvers.problems.section import Section

_ALONG_AN_AXIS = 1e-6


class SectionLoading(Loading[Section]):
    def guides(self, problem: Section, ask: Sequence[Quantity]) -> list[Reference]:
        return [X_AXIS, Y_AXIS]

    def strips(
        self, problem: Section, part: Reference, ask: Sequence[Quantity], count: int
    ) -> list[list[Reference]]:
        """Upright strips first, then level ones."""
        if part.kind != "part":
            return []
        return [
            [
                Reference("strip", axis, index, count)
                for index, (_, area) in enumerate(slicing.strips(problem, axis, count))
                if area
            ]
            for axis in "xy"
        ]

    def places_of(self, problem: Section, resultant: Straight) -> list[tuple[Quantity, Reference]]:
        if sine(resultant.vector, 1j) < _ALONG_AN_AXIS:
            return [(Quantity("xc"), X_AXIS)]
        return [(Quantity("yc"), Y_AXIS)] if sine(resultant.vector, 1) < _ALONG_AN_AXIS else []
