"""Forces on a rigid body or a point, as given."""

import math
from typing import Annotated, Literal

from msgspec import Meta, field

from solvers.problems.base import Pair, Record, check_names, heading, require
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity, require_symbol


class Force(Record, frozen=True):
    """A known force, and a point on its line of action."""

    point: Pair
    vector: Pair


class UnknownForce(Record, frozen=True):
    """A line of action whose force is sought. It counts positive toward `angle`, in degrees."""

    point: Pair
    angle: float
    exerted_by: Literal["rope", "strut", "roller"] | None = None
    """How it is drawn, which changes no result. A rope pulls toward `angle`; the others push that way."""


class Contact(Record, frozen=True):
    """A support that can only push, within arctan μ of its normal."""

    point: Pair
    angle: float
    """The direction in which it pushes on the body when there is no friction."""
    mu: Annotated[float, Meta(ge=0, le=100)] = 0.0


class Forces(Problem, frozen=True, tag="forces"):
    """A free body: its loads, and the unknown forces or contacts that may hold it."""

    forces: dict[str, Force] = field(default_factory=dict)
    couples: dict[str, float] = field(default_factory=dict)
    unknowns: dict[str, UnknownForce] = field(default_factory=dict)
    outline: tuple[Pair, ...] = ()
    contacts: dict[str, Contact] = field(default_factory=dict)
    vary: str | None = None
    """The force whose range of rest is wanted."""

    def size(self) -> float:
        """A typical lever arm, never zero: how far the points of action lie from the first."""
        groups = (self.forces, self.unknowns, self.contacts)
        points = [force.point for group in groups for force in group.values()]
        return max((math.dist(point, points[0]) for point in points), default=0.0) or 1.0

    def whole_forces(self) -> list[Quantity]:
        """The resultant, with the limits of rest or the unknown forces."""
        if self.contacts:
            return [Quantity("Fmin"), Quantity("Fmax"), Quantity("R")]
        return [*(Quantity("F", name) for name in self.unknowns), Quantity("R")]

    def positive_direction(self, wanted: Quantity, on: str | None) -> complex | None:
        """An unknown force counts positive along its given angle."""
        if wanted.symbol == "F":
            return heading(self.unknowns[wanted.of].angle)
        return super().positive_direction(wanted, on)

    def check(self, earlier: Problem | None = None) -> None:
        """Refuse bad names, and a varied force that does not exist."""
        for key in ("forces", "couples", "unknowns", "contacts"):
            check_names(getattr(self, key), f"problem.{key}")
        if self.vary is not None:
            require(self.vary, self.forces, "force", "problem.vary")

    def check_quantity(self, wanted: Quantity, place: str) -> None:
        """On contacts a body has limits of rest; without them it has its unknown forces."""
        resultant = ("Rx", "Ry", "R", "M0", "xR")
        if self.contacts:
            require_symbol(wanted, (*resultant, "mu_min", "Fmin", "Fmax"), (), place)
        else:
            require_symbol(wanted, resultant, ("F",), place)
        if wanted.symbol == "F":
            require(wanted.of, self.unknowns, "unknown", place)
