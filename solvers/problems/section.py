"""A cross-section, or a bent wire, as given."""

import cmath
import math
from typing import Annotated

from msgspec import Meta, field

from solvers.problems.base import Pair, Positive, Record, check_names
from solvers.problems.errors import Invalid, TooLarge
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity, require_symbol

MAX_CORNERS = 2000
# What a circle, sector or arc counts as, against that limit.
_CORNERS_OF_ROUND_PART = 3
AREA_QUANTITIES = ("A", "xc", "yc", "Ix", "Iy", "Ixy", "I1", "I2", "angle1")
RADII_OF_GYRATION = {"ix": "Ix", "iy": "Iy", "i1": "I1", "i2": "I2"}
ON_REQUEST = ("Ip", *RADII_OF_GYRATION)


class PolygonPart(Record, frozen=True, tag="polygon"):
    """An area within straight edges."""

    points: Annotated[tuple[Pair, ...], Meta(min_length=3)]
    hole: bool = False


class CirclePart(Record, frozen=True, tag="circle"):
    """A full disc."""

    centre: Pair
    radius: Positive
    hole: bool = False


class SectorPart(Record, frozen=True, tag="sector"):
    """A slice of a disc, anticlockwise from the first of its `angles` to the second, in degrees."""

    centre: Pair
    radius: Positive
    angles: Pair
    hole: bool = False


class WirePart(Record, frozen=True, tag="wire"):
    """A wire that runs straight from point to point."""

    points: Annotated[tuple[Pair, ...], Meta(min_length=2)]


class ArcWirePart(Record, frozen=True, tag="arc-wire"):
    """A wire on a circle, anticlockwise from the first of its `angles` to the second, in degrees."""

    centre: Pair
    radius: Positive
    angles: Pair


Part = PolygonPart | CirclePart | SectorPart | WirePart | ArcWirePart
RoundPart = CirclePart | SectorPart | ArcWirePart


def turn_of(part: RoundPart) -> tuple[float, float]:
    """The start and the sweep, anticlockwise, in radians."""
    first, last = (0.0, 360.0) if isinstance(part, CirclePart) else part.angles
    return math.radians(first), math.radians((last - first) % 360 or 360)


def corners(part: Part, per_turn: int = 720) -> list[complex]:
    """Its outline, with arcs as close polygons."""
    if isinstance(part, PolygonPart | WirePart):
        return [complex(*at) for at in part.points]
    start, sweep = turn_of(part)
    centre = complex(*part.centre)
    count = max(2, round(per_turn * sweep / math.tau))
    rim = [centre + cmath.rect(part.radius, start + sweep * index / count) for index in range(count + 1)]
    if isinstance(part, ArcWirePart):
        return rim
    return rim[:-1] if sweep == math.tau else [centre, *rim]


class Section(Problem, frozen=True, tag="section"):
    """All that its solid parts cover, less its holes; or else all its wires."""

    parts: dict[str, Part] = field(default_factory=dict)

    @property
    def is_wire(self) -> bool:
        """Whether it has length in place of area."""
        return any(isinstance(part, WirePart | ArcWirePart) for part in self.parts.values())

    def check(self, earlier: Problem | None = None) -> None:
        """Refuse too many corners, areas mixed with wires, and arcs that sweep nothing."""
        check_names(self.parts, "problem.parts")
        corner_count = sum(
            len(part.points) if isinstance(part, PolygonPart | WirePart) else _CORNERS_OF_ROUND_PART
            for part in self.parts.values()
        )
        if corner_count > MAX_CORNERS:
            raise TooLarge(
                f"problem.parts: the limit is {MAX_CORNERS:,} corners. Use circles and sectors for curves."
            )
        for name, part in self.parts.items():
            if self.is_wire and not isinstance(part, WirePart | ArcWirePart):
                raise Invalid(f"problem.parts.{name}: areas and wires cannot be mixed. Remove one kind.")
            if isinstance(part, SectorPart | ArcWirePart) and part.angles[0] == part.angles[1]:
                raise Invalid(
                    f"problem.parts.{name}.angles: they are equal, so nothing is swept. Change one."
                )

    def check_quantity(self, wanted: Quantity, place: str) -> None:
        """A wire has a length and a centroid, but no second moments."""
        symbols = ("length", "xc", "yc") if self.is_wire else (*AREA_QUANTITIES, *ON_REQUEST)
        require_symbol(wanted, symbols, (), place)
