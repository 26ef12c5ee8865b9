"""A cable between two points under vertical loads, or the arch that is its mirror image."""

import math
from typing import Annotated

from msgspec import Meta, field

from solvers.problems.base import Pair, Positive, Record, check_names, only_key, require
from solvers.problems.errors import Invalid
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity, require_symbol

# A span below this share of the chord is rounding error.
_NO_SPAN = 1e-9
ENDS = ("from", "to")
END_FORCES = ("R", "Rx", "Ry")


class Weight(Record, frozen=True, tag="force"):
    """A point load, positive downward."""

    x: float
    value: float


class Spread(Record, frozen=True, tag="line"):
    """A load for each unit of span, positive downward, that runs straight from `start` to `end`."""

    x: Pair
    start: float
    end: float | None = None

    def at(self, x: float) -> float:
        """Its intensity q(x)."""
        last = self.start if self.end is None else self.end
        return self.start + (last - self.start) * (x - self.x[0]) / (self.x[1] - self.x[0])

    def borders(self) -> list[float]:
        """Its ends, and where it changes sign."""
        first, last = map(self.at, self.x)
        borders = list(self.x)
        if first * last < 0:
            borders.append(self.x[0] + (self.x[1] - self.x[0]) * first / (first - last))
        return borders


class CableGiven(Record, frozen=True):
    """The one fact that picks a cable from all those that carry the loads between the ends."""

    H: Positive | None = None
    sag: Positive | None = None
    tension: Positive | None = None
    length: Positive | None = None
    lowest: float | None = None
    through: Pair | None = None


class Cable(Problem, frozen=True, tag="cable"):
    """`weight` is for each unit of its own length. As an `arch` it stands above its chord."""

    start: Pair = field(name="from")
    end: Pair = field(name="to")
    given: CableGiven
    loads: dict[str, Weight | Spread] = field(default_factory=dict)
    weight: Annotated[float, Meta(ge=0)] = 0.0
    arch: bool = False

    @property
    def ends(self) -> tuple[complex, complex]:
        """Left, then right."""
        left, right = sorted((self.start, self.end))
        return complex(*left), complex(*right)

    def is_left(self, end: str) -> bool:
        """Whether the end of that name is the left one."""
        return (end == "from") == (self.start < self.end)

    def chord(self, x: float) -> float:
        """The height at x of the straight line between the ends."""
        left, right = self.ends
        return left.imag + (right - left).imag * (x - left.real) / (right - left).real

    def borders(self) -> list[float]:
        """The values of x between which the load is smooth and of one sign."""
        borders = {self.start[0], self.end[0]}
        for load in self.loads.values():
            borders.update(load.borders() if isinstance(load, Spread) else [load.x])
        return sorted(borders)

    def whole_forces(self) -> list[Quantity]:
        """The pole distance and the longest ray."""
        return [Quantity("H"), Quantity("Tmax")]

    def check(self, earlier: Problem | None = None) -> None:
        """Refuse a cable with no span, and loads or a given point beyond its ends."""
        left, right = (end.real for end in self.ends)
        if right - left <= _NO_SPAN * math.dist(self.start, self.end):
            raise Invalid(
                "problem.to: the ends have the same x, so the cable has no span. Move one sideways."
            )
        check_names(self.loads, "problem.loads")
        for name, load in self.loads.items():
            places = load.x if isinstance(load, Spread) else (load.x,)
            if not all(left <= x <= right for x in places):
                raise Invalid(
                    f"problem.loads.{name}.x: it is off the cable. Keep it from {left:g} to {right:g}."
                )
            if isinstance(load, Spread) and load.x[0] == load.x[1]:
                raise Invalid(
                    f"problem.loads.{name}.x: the load covers no length. Give two different values."
                )
        only_key(self.given)
        if self.given.through is not None and not left < self.given.through[0] < right:
            raise Invalid(
                f"problem.given.through: the point is not between the ends. Keep x from {left:g} to "
                f"{right:g}."
            )

    def check_quantity(self, wanted: Quantity, place: str) -> None:
        """The height `y[x]` and the force `T[x]` take an x between the ends where others take a name."""
        require_symbol(wanted, ("H", "Tmax", "length", "sag"), ("y", "T", *END_FORCES), place)
        if wanted.symbol in END_FORCES:
            require(wanted.of, ENDS, "end", place)
            return
        left, right = (end.real for end in self.ends)
        try:
            is_on_span = not wanted.of or left <= float(wanted.of) <= right
        except ValueError:
            is_on_span = False
        if not is_on_span:
            raise Invalid(
                f"{place}: {wanted.symbol} takes an x from {left:g} to {right:g}, like "
                f"{wanted.symbol}[{(left + right) / 2:g}]."
            )
