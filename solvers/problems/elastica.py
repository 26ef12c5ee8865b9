"""Slender beams and rods that bend far, as given."""

import cmath
from bisect import bisect_right
from itertools import pairwise
from typing import Annotated, Literal

from msgspec import Meta

from solvers.problems.base import Pair, Positive, Record, only_key
from solvers.problems.errors import Invalid
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity, require_symbol

NotNegative = Annotated[float, Meta(ge=0)]


class BeamGiven(Record, frozen=True):
    load: NotNegative | None = None
    slope: Annotated[float, Meta(ge=0, lt=180)] | None = None
    deflection: NotNegative | None = None


class SlidingBeam(Problem, frozen=True, tag="sliding-beam"):
    span: Positive
    EI: Positive
    given: BeamGiven
    friction: Annotated[float, Meta(ge=0, le=10)] = 0.0
    sliding: Literal["in", "out"] = "in"
    EI_along: tuple[Pair, ...] = ()
    """Pairs of an arc length from the midspan and the EI there. `EI` is the value at the midspan."""

    is_placed = False

    @property
    def lean(self) -> float:
        """The friction force over the normal reaction, positive while the beam slides in."""
        return self.friction if self.sliding == "in" else -self.friction

    def stiffness(self, distance: float) -> float:
        """Straight between the given values, and level beyond the last."""
        table = ((0.0, self.EI), *self.EI_along)
        index = bisect_right(table, (max(distance, 0.0), float("inf")))
        if index == len(table):
            return table[-1][1]
        (near, first), (far, last) = table[index - 1 : index + 1]
        return first + (last - first) * (distance - near) / (far - near)

    def whole_forces(self) -> list[Quantity]:
        return [Quantity("P"), Quantity("N")]

    def check(self, earlier: Problem | None = None) -> None:
        only_key(self.given)
        distances = [0.0, *(distance for distance, _ in self.EI_along)]
        if (
            any(far <= near for near, far in pairwise(distances))
            or any(value <= 0 for _, value in self.EI_along)
            or len(distances) > 51
        ):
            raise Invalid(
                "problem.EI_along: give up to 50 pairs [distance, EI], with rising distances and "
                "every EI above zero."
            )

    def check_quantity(self, wanted: Quantity, place: str) -> None:
        require_symbol(wanted, ("P", "N", "slope", "f", "le", "Pmax"), (), place)


class Rod(Problem, frozen=True, tag="elastica"):
    length: Positive
    EI: Positive
    force: Pair
    thickness: Positive | None = None
    E: Positive | None = None

    is_placed = False

    @property
    def side(self) -> int:
        """1 if it bends toward +y, as it does under pure compression."""
        return -1 if self.force[1] < 0 else 1

    @property
    def bearing(self) -> float:
        """The angle from the clamp's direction to the force, from 0 to π."""
        return cmath.phase(complex(self.force[0] + 0.0, abs(self.force[1])))

    @property
    def slenderness(self) -> float:
        """l·√(P/EI): π/2 at Euler's load."""
        return float(self.length * (abs(complex(*self.force)) / self.EI) ** 0.5)

    def check(self, earlier: Problem | None = None) -> None:
        if self.slenderness > 1e6:
            raise Invalid("problem.force: with so large a force the rod is a string. Check the units of EI.")

    def check_quantity(self, wanted: Quantity, place: str) -> None:
        require_symbol(wanted, ("tip_x", "tip_y", "tip_angle", "Mroot", "stress"), (), place)
