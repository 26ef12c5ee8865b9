"""A rope round a rough post, as given."""

import math
from typing import Annotated

from msgspec import Meta

from solvers.problems.base import Positive
from solvers.problems.errors import Invalid
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity, require_symbol

# Of μ times the wrap in degrees: the ratio of the end forces is then 2·10¹¹.
_MOST_GRIP = 1500


def slack_share(mu: float, wrap: float) -> float:
    """e^(−μφ): the least share of a tension that holds it round a post. The wrap is in radians."""
    return math.exp(-mu * wrap)


class Rope(Problem, frozen=True, tag="rope"):
    """It holds while the other end's force is between F·e^(−μφ) and F·e^(μφ)."""

    force: Positive
    """F, with which one end is held."""
    mu: Annotated[float, Meta(ge=0, le=10)]
    wrap: Annotated[float, Meta(gt=0, le=3600)]
    """φ, in degrees."""

    is_placed = False

    def whole_forces(self) -> list[Quantity]:
        """The two limits of the force at the other end."""
        return [Quantity("Fmax"), Quantity("Fmin")]

    def check(self, earlier: Problem | None = None) -> None:
        """Refuse a ratio of forces that is past all sense."""
        if self.mu * self.wrap > _MOST_GRIP:
            raise Invalid(
                "problem.wrap: such a rope holds more than any rope can bear. Wrap it less, or lower mu."
            )

    def check_quantity(self, wanted: Quantity, place: str) -> None:
        """A rope has only its two limits."""
        require_symbol(wanted, ("Fmin", "Fmax"), (), place)
