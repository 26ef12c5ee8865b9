"""Forces on a rigid body or a point, as given."""

import math

from msgspec import field

from solvers.problems.base import Pair, Record, check_names, require
from solvers.problems.quantity import Quantity, require_symbol


class Force(Record, frozen=True):
    point: Pair
    vector: Pair


class UnknownForce(Record, frozen=True):
    point: Pair
    angle: float


class Forces(Record, frozen=True, tag="forces"):
    forces: dict[str, Force] = field(default_factory=dict)
    couples: dict[str, float] = field(default_factory=dict)
    unknowns: dict[str, UnknownForce] = field(default_factory=dict)
    outline: tuple[Pair, ...] = ()

    is_placed = True

    def size(self) -> float:
        points = [one.point for group in (self.forces, self.unknowns) for one in group.values()]
        return max((math.dist(point, points[0]) for point in points), default=0.0) or 1.0

    def whole_forces(self) -> list[str]:
        return [*(f"F[{name}]" for name in self.unknowns), "R"]

    def check(self, sound: object = None) -> None:
        for key in ("forces", "couples", "unknowns"):
            check_names(getattr(self, key), f"problem.{key}")

    def check_quantity(self, wanted: Quantity, place: str) -> None:
        require_symbol(wanted, ("Rx", "Ry", "R", "M0"), ("F",), place)
        if wanted.symbol == "F":
            require(wanted.of, self.unknowns, "unknown", place)
