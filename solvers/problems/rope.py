"""A rope round a rough post, as given."""

from typing import Annotated

from msgspec import Meta

from solvers.problems.base import Positive
from solvers.problems.errors import Invalid
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity, require_symbol


class Rope(Problem, frozen=True, tag="rope"):
    force: Positive
    """With which one end is held."""
    mu: Annotated[float, Meta(ge=0, le=10)]
    wrap: Annotated[float, Meta(gt=0, le=3600)]
    """In degrees."""

    is_placed = False

    def whole_forces(self) -> list[Quantity]:
        return [Quantity("Fmax"), Quantity("Fmin")]

    def check(self, earlier: Problem | None = None) -> None:
        if self.mu * self.wrap > 1500:
            raise Invalid(
                "problem.wrap: such a rope holds more than any rope can bear. Wrap it less, or lower mu."
            )

    def check_quantity(self, wanted: Quantity, place: str) -> None:
        require_symbol(wanted, ("Fmin", "Fmax"), (), place)
