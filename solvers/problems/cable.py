"""A cable between two points under vertical loads, or the arch that is its mirror image."""

import math
from typing import Annotated

from msgspec import Meta, field

from solvers.problems.base import Pair, Positive, Record, check_names, only_key
from solvers.problems.errors import Invalid
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity, require_symbol


class Weight(Record, frozen=True, tag="force"):
    x: float
    value: float


class Spread(Record, frozen=True, tag="line"):
    x: Pair
    start: float
    end: float | None = None

    def at(self, x: float) -> float:
        last = self.start if self.end is None else self.end
        return self.start + (last - self.start) * (x - self.x[0]) / (self.x[1] - self.x[0])

    def borders(self) -> list[float]:
        """Its ends, and where it changes sign."""
        first, last = map(self.at, self.x)
        return [
            *self.x,
            *([self.x[0] + (self.x[1] - self.x[0]) * first / (first - last)] if first * last < 0 else []),
        ]


class CableGiven(Record, frozen=True):
    H: Positive | None = None
    sag: Positive | None = None
    tension: Positive | None = None
    length: Positive | None = None
    lowest: float | None = None
    through: Pair | None = None


class Cable(Problem, frozen=True, tag="cable"):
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

    def chord(self, x: float) -> float:
        left, right = self.ends
        return left.imag + (right - left).imag * (x - left.real) / (right - left).real

    def borders(self) -> list[float]:
        """The values of x between which the load is smooth and of one sign."""
        inner = (
            x
            for load in self.loads.values()
            for x in (load.borders() if isinstance(load, Spread) else [load.x])
        )
        return sorted({self.start[0], self.end[0], *inner})

    def whole_forces(self) -> list[Quantity]:
        return [Quantity("H"), Quantity("Tmax")]

    def check(self, earlier: Problem | None = None) -> None:
        left, right = (end.real for end in self.ends)
        if right - left <= 1e-9 * math.dist(self.start, self.end):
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
        require_symbol(wanted, ("H", "Tmax", "length", "sag"), ("y",), place)
        left, right = (end.real for end in self.ends)
        try:
            is_on = not wanted.of or left <= float(wanted.of) <= right
        except ValueError:
            is_on = False
        if not is_on:
            raise Invalid(
                f"{place}: y takes an x from {left:g} to {right:g}, like y[{(left + right) / 2:g}]."
            )
