"""Slender beams and rods that bend far, as given."""

import cmath
import math
from bisect import bisect_right
from itertools import pairwise
from typing import Annotated, Literal

from msgspec import Meta

from solvers.problems.base import Pair, Positive, Record, only_key
from solvers.problems.errors import Invalid
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity, require_symbol

NotNegative = Annotated[float, Meta(ge=0)]

_MOST_STIFFNESSES = 50
# A rod more slender than this bends only within a millionth of its length.
_MOST_SLENDER = 1e6


class BeamGiven(Record, frozen=True):
    """The one fact that picks a state of the beam. The slope is at the support, in degrees."""

    load: NotNegative | None = None
    slope: Annotated[float, Meta(ge=0, lt=180)] | None = None
    deflection: NotNegative | None = None


class SlidingBeam(Problem, frozen=True, tag="sliding-beam"):
    """A long beam, loaded at midspan, that slides over two supports as it bends."""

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
        """EI at an arc length from the midspan: straight between the given values, level beyond."""
        table = ((0.0, self.EI), *self.EI_along)
        index = bisect_right(table, (max(distance, 0.0), math.inf))
        if index == len(table):
            return table[-1][1]
        near, at_near = table[index - 1]
        far, at_far = table[index]
        return at_near + (at_far - at_near) * (distance - near) / (far - near)

    def whole_forces(self) -> list[Quantity]:
        """The load and the normal reaction."""
        return [Quantity("P"), Quantity("N")]

    def check(self, earlier: Problem | None = None) -> None:
        """Refuse anything but one given, and a senseless table of stiffness."""
        only_key(self.given)
        distances = [0.0, *(distance for distance, _ in self.EI_along)]
        if (
            any(far <= near for near, far in pairwise(distances))
            or any(value <= 0 for _, value in self.EI_along)
            or len(self.EI_along) > _MOST_STIFFNESSES
        ):
            raise Invalid(
                f"problem.EI_along: give up to {_MOST_STIFFNESSES} pairs [distance, EI], with rising "
                "distances and every EI above zero."
            )

    def check_quantity(self, wanted: Quantity, place: str) -> None:
        """Its quantities all belong to the whole beam."""
        require_symbol(wanted, ("P", "N", "slope", "f", "le", "Pmax"), (), place)


class Rod(Problem, frozen=True, tag="elastica"):
    """A rod clamped along +x at the origin, with a force of fixed direction at its tip."""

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
        """Refuse a force beside which the stiffness is nothing."""
        if self.slenderness > _MOST_SLENDER:
            raise Invalid("problem.force: with so large a force the rod is a string. Check the units of EI.")

    def check_quantity(self, wanted: Quantity, place: str) -> None:
        """Its quantities all belong to the tip or the clamp."""
        require_symbol(wanted, ("tip_x", "tip_y", "tip_angle", "Mroot", "stress"), (), place)
