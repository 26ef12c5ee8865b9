"""The forces on a body, as a link polygon meets them."""

from collections.abc import Sequence

from app.contract.loading import Loading
from graphics.geometry.shapes import Straight
from solvers.problems.forces import Forces
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Reference

PLACE = Quantity("xR")


class BodyLoading(Loading[Forces]):
    def guides(self, problem: Forces, ask: Sequence[Quantity]) -> list[Reference]:
        unknowns = [Reference("unknown", name) for name in problem.unknowns]
        return [*unknowns, X_AXIS] if PLACE in ask else unknowns

    def places_of(self, problem: Forces, resultant: Straight) -> list[tuple[Quantity, Reference]]:
        return [(PLACE, X_AXIS)] if resultant.vector.imag and not problem.contacts else []
