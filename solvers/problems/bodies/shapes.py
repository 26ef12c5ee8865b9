"""The shapes of bodies and of the ground, and the faces with which they touch."""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, ClassVar, NamedTuple, Self

from msgspec import Meta
from msgspec.structs import replace

from solvers.problems.base import Pair, Positive, Record, cross, heading, pair

# An angle this far beyond the end of an arc, in radians, is on it but for rounding.
_ON_THE_ARC = 1e-7


class Pose(NamedTuple):
    """A rigid motion: a turn about the origin, anticlockwise in radians, and then a shift."""

    shift: complex = 0j
    turn: float = 0.0

    @classmethod
    def about(cls, centre: complex, turn: float, shift: complex = 0j) -> "Pose":
        """The same, with the turn about a point."""
        return cls(centre + shift - centre * cmath.rect(1, turn), turn)

    def point(self, at: complex) -> complex:
        """Where it takes a point."""
        return at * cmath.rect(1, self.turn) + self.shift

    def pair(self, at: Pair) -> Pair:
        """Likewise, as a file holds it."""
        return pair(self.point(complex(*at)))


class Corner(NamedTuple):
    """A point, with the unit vectors along which its shape leaves it."""

    at: complex
    arms: tuple[complex, ...] = ()


class Side(NamedTuple):
    """A straight face. If it is solid, the body lies to its left; a rod can be touched on either side."""

    start: complex
    end: complex
    is_solid: bool


class Round(NamedTuple):
    """A circular face, anticlockwise from an angle through a sweep, in radians. A solid one is filled."""

    centre: complex
    radius: float
    start: float
    sweep: float
    is_solid: bool

    def covers(self, way: complex) -> bool:
        """Whether it has a point in this direction from its centre."""
        return (cmath.phase(way) - self.start + _ON_THE_ARC) % math.tau <= self.sweep + 2 * _ON_THE_ARC

    def point(self, share: float) -> complex:
        """At a share of its sweep."""
        return self.centre + cmath.rect(self.radius, self.start + share * self.sweep)


Face = Corner | Side | Round


class Shape(Record, frozen=True, kw_only=True):
    """A body, or a piece of the ground."""

    weight: Annotated[float, Meta(ge=0)] = 0.0
    """It acts at the centroid."""

    noun: ClassVar[str]

    def faces(self) -> list[Face]:
        """Always in the same order, wherever the shape is moved."""
        raise NotImplementedError

    def centroid(self) -> complex:
        """Of its area, or of its length if it is thin."""
        raise NotImplementedError

    def outline(self, pieces: int = 48) -> list[complex]:
        """Points along it. The first is not repeated."""
        raise NotImplementedError

    def posed(self, pose: Pose) -> Self:
        """Moved as a rigid body."""
        raise NotImplementedError

    def fault(self) -> str | None:
        """What is wrong with its own numbers, and the cure."""
        return None

    @property
    def is_solid(self) -> bool:
        """Whether its outline is closed and filled."""
        return False


def _points(pairs: Sequence[Pair]) -> list[complex]:
    return [complex(*at) for at in pairs]


def _unit(vector: complex) -> complex:
    return vector / abs(vector)


class Rod(Shape, frozen=True, tag="rod"):
    """A thin bar, straight or bent. In the ground it is a floor, a wall or a slope."""

    points: Annotated[tuple[Pair, ...], Meta(min_length=2, max_length=60)]

    noun = "rod"

    def faces(self) -> list[Face]:
        points = self.outline()
        corners: list[Face] = [
            Corner(
                at, tuple(_unit(other - at) for other in points[max(index - 1, 0) : index + 2] if other != at)
            )
            for index, at in enumerate(points)
        ]
        return corners + [Side(start, end, False) for start, end in pairwise(points)]

    def centroid(self) -> complex:
        sides = list(pairwise(self.outline()))
        return sum(abs(b - a) * (a + b) / 2 for a, b in sides) / sum(abs(b - a) for a, b in sides)

    def outline(self, pieces: int = 48) -> list[complex]:
        return _points(self.points)

    def posed(self, pose: Pose) -> Self:
        return replace(self, points=tuple(map(pose.pair, self.points)))

    def fault(self) -> str | None:
        is_doubled = any(start == end for start, end in pairwise(self.points))
        return "two of its points in a row are the same. Move or remove one." if is_doubled else None


class Plate(Shape, frozen=True, tag="plate"):
    """A block, a wedge or any other polygon."""

    corners: Annotated[tuple[Pair, ...], Meta(min_length=3, max_length=60)]

    noun = "block"

    @property
    def is_solid(self) -> bool:
        return True

    def _triangles(self) -> list[tuple[float, complex]]:
        """The signed area and the centroid of each that fans out from the first corner."""
        first, *rest = self.outline()
        return [(cross(a - first, b - first) / 2, (first + a + b) / 3) for a, b in pairwise(rest)]

    def area(self) -> float:
        """Positive if its corners run anticlockwise."""
        return sum(area for area, _ in self._triangles())

    def faces(self) -> list[Face]:
        ring = self.outline() if self.area() > 0 else self.outline()[::-1]
        following = [*ring[1:], ring[0]]
        corners: list[Face] = [
            Corner(at, (_unit(ring[index - 1] - at), _unit(following[index] - at)))
            for index, at in enumerate(ring)
        ]
        return corners + [Side(start, end, True) for start, end in zip(ring, following, strict=True)]

    def centroid(self) -> complex:
        return sum(area * middle for area, middle in self._triangles()) / self.area()

    def outline(self, pieces: int = 48) -> list[complex]:
        return _points(self.corners)

    def posed(self, pose: Pose) -> Self:
        return replace(self, corners=tuple(map(pose.pair, self.corners)))

    def fault(self) -> str | None:
        from shapely import Polygon

        is_doubled = any(start == end for start, end in pairwise([*self.corners, self.corners[0]]))
        if is_doubled or not self.area() or not Polygon(self.corners).is_valid:
            return "its outline crosses itself, or encloses nothing. Move or remove a corner."
        return None


def _arc(centre: Pair, radius: float, angles: Pair | None, is_solid: bool) -> Round:
    start, end = angles or (0.0, 360.0)
    return Round(complex(*centre), radius, math.radians(start), math.radians(end - start), is_solid)


def _angles_fault(angles: Pair | None) -> str | None:
    if angles is None or 0 < angles[1] - angles[0] < 360:
        return None
    return "its second angle must exceed the first, by less than 360°. Change one."


def _turned(angles: Pair, pose: Pose) -> Pair:
    return angles[0] + math.degrees(pose.turn), angles[1] + math.degrees(pose.turn)


class Disc(Shape, frozen=True, tag="disc"):
    """A cylinder, a wheel or a pulley. In the ground it is a peg."""

    centre: Pair
    radius: Positive
    angles: Pair | None = None
    """From one to the other, anticlockwise in degrees, if a chord cuts off the rest."""

    noun = "disc"

    @property
    def is_solid(self) -> bool:
        return True

    @property
    def rim(self) -> Round:
        """Its round face."""
        return _arc(self.centre, self.radius, self.angles, True)

    def faces(self) -> list[Face]:
        rim = self.rim
        if self.angles is None:
            return [rim]
        first, last = rim.point(0), rim.point(1)
        chord = _unit(last - first)
        corners = [
            Corner(first, (chord, 1j * heading(self.angles[0]))),
            Corner(last, (-chord, -1j * heading(self.angles[1]))),
        ]
        return [rim, *corners, Side(last, first, True)]

    def centroid(self) -> complex:
        """A segment's lies 4r·sin³(φ/2) / 3(φ − sin φ) from the centre."""
        rim = self.rim
        if self.angles is None:
            return rim.centre
        share = 4 * math.sin(rim.sweep / 2) ** 3 / (3 * (rim.sweep - math.sin(rim.sweep)))
        return rim.centre + (rim.point(0.5) - rim.centre) * share

    def outline(self, pieces: int = 48) -> list[complex]:
        rim = self.rim
        return [rim.point(index / pieces) for index in range(pieces + (self.angles is not None))]

    def posed(self, pose: Pose) -> Self:
        return replace(self, centre=pose.pair(self.centre), angles=self.angles and _turned(self.angles, pose))

    def fault(self) -> str | None:
        return _angles_fault(self.angles)


class Bowl(Shape, frozen=True, tag="bowl"):
    """A thin circular arc, from one angle to the other, anticlockwise in degrees."""

    centre: Pair
    radius: Positive
    angles: Pair = (180.0, 360.0)

    noun = "bowl"

    @property
    def rim(self) -> Round:
        """Its round face."""
        return _arc(self.centre, self.radius, self.angles, False)

    def faces(self) -> list[Face]:
        rim = self.rim
        first, last = self.angles
        return [
            rim,
            Corner(rim.point(0), (1j * heading(first),)),
            Corner(rim.point(1), (-1j * heading(last),)),
        ]

    def centroid(self) -> complex:
        """It lies r·sin(φ/2) / (φ/2) from the centre."""
        rim = self.rim
        return rim.centre + (rim.point(0.5) - rim.centre) * math.sin(rim.sweep / 2) / (rim.sweep / 2)

    def outline(self, pieces: int = 48) -> list[complex]:
        rim = self.rim
        return [rim.point(index / pieces) for index in range(pieces + 1)]

    def posed(self, pose: Pose) -> Self:
        return replace(self, centre=pose.pair(self.centre), angles=_turned(self.angles, pose))

    def fault(self) -> str | None:
        return _angles_fault(self.angles)


class Knot(Shape, frozen=True, tag="knot"):
    """A body so small that all its forces meet in a point: a ring, a bead, a knot of ropes."""

    at: Pair

    noun = "knot"

    def faces(self) -> list[Face]:
        return [Corner(self.centroid())]

    def centroid(self) -> complex:
        return complex(*self.at)

    def outline(self, pieces: int = 48) -> list[complex]:
        return [self.centroid()]

    def posed(self, pose: Pose) -> Self:
        return replace(self, at=pose.pair(self.at))


AnyShape = Rod | Plate | Disc | Bowl | Knot
