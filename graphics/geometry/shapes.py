"""The values that operations give. A point is a complex number; None is 'undefined'."""

import cmath
import itertools
import math
from typing import NamedTuple

from solvers.problems.base import cross

SEGMENT, RAY, LINE = range(3)
# An arc that turns through less than this, in radians, is taken as straight: its centre is too far off.
FLAT = 1e-9


class Straight(NamedTuple):
    """A segment, ray or line. For a force, `vector` is the force and the line is its line of action."""

    origin: complex
    vector: complex
    extent: int = SEGMENT

    @property
    def end(self) -> complex:
        """origin + vector."""
        return self.origin + self.vector

    def point(self, at: float) -> complex:
        """origin + vector × at."""
        return self.origin + self.vector * at

    def tangent(self, at: float) -> complex:
        """Its unit direction, which is the same everywhere."""
        return self.vector / abs(self.vector)

    def locate(self, point: complex) -> float:
        """The `at` of the foot of the perpendicular from a point."""
        return ((point - self.origin) / self.vector).real


class Arc(NamedTuple):
    """Held by its start and curvature, so that it stays accurate as it flattens to a straight."""

    start: complex
    heading: complex
    curvature: float
    length: float

    @classmethod
    def circle(cls, centre: complex, through: complex) -> "Arc":
        """A whole circle, anticlockwise from a point on it."""
        radius = abs(through - centre)
        return cls(through, 1j * (through - centre) / radius, 1 / radius, 2 * math.pi * radius)

    @property
    def centre(self) -> complex:
        """It lies to the left of the heading when the curvature is positive."""
        return self.start + 1j * self.heading / self.curvature

    @property
    def radius(self) -> float:
        """1 / |curvature|."""
        return 1 / abs(self.curvature)

    @property
    def sweep(self) -> float:
        """The angle through which it turns, anticlockwise in radians: curvature × length."""
        return self.curvature * self.length

    def point(self, at: float) -> complex:
        """The point at a share of its length, by the chord s·sin(φ/2) / (φ/2)."""
        half = self.sweep * at / 2
        chord = self.length * at * (math.sin(half) / half if half else 1.0)
        return self.start + self.heading * cmath.rect(chord, half)

    def tangent(self, at: float) -> complex:
        """Its unit direction at a share of its length."""
        return self.heading * cmath.rect(1, self.sweep * at)

    def locate(self, point: complex) -> float:
        """The share of its length at which it comes nearest to a point."""
        if abs(self.sweep) < FLAT:
            return ((point - self.start) / self.heading).real / self.length
        return 0.5 + cmath.phase((point - self.centre) / (self.point(0.5) - self.centre)) / self.sweep


class Parabola(NamedTuple):
    """vertex + across·t + along·t², drawn from t = -1 to 1."""

    vertex: complex
    across: complex
    along: complex

    def point(self, at: float) -> complex:
        """The point for t = at."""
        return self.vertex + (self.across + self.along * at) * at

    def tangent(self, at: float) -> complex:
        """Its unit direction for t = at."""
        slope = self.across + 2 * self.along * at
        return slope / abs(slope)

    def locate(self, point: complex) -> float:
        """The t at which a parallel to the axis through a point cuts it."""
        return ((point - self.vertex) / self.across).real


class Polygon(NamedTuple):
    """Straights from corner to corner, and back to the first if it is `closed`."""

    corners: tuple[complex, ...]
    closed: bool = True

    @property
    def area(self) -> float:
        """Positive when the corners run anticlockwise."""
        first, *rest = self.corners
        return sum(cross(a - first, b - first) for a, b in itertools.pairwise(rest)) / 2

    @property
    def centroid(self) -> complex:
        """Σ A·c / Σ A, over the triangles that fan out from the first corner."""
        first, *rest = self.corners
        fan = itertools.pairwise(rest)
        moment = sum(cross(a - first, b - first) * (a + b - 2 * first) for a, b in fan)
        return first + moment / (6 * self.area)


class Angle(NamedTuple):
    """Two arms, as vectors from a vertex."""

    vertex: complex
    first: complex
    second: complex

    @property
    def degrees(self) -> float:
        """Anticlockwise from the first arm to the second, between −180 and 180."""
        return math.degrees(cmath.phase(self.second / self.first))


Path = Straight | Arc | Parabola
Value = complex | float | Path | Polygon | Angle


def magnitude(value: Value) -> float:
    """What a ruler, protractor or planimeter reads off a thing."""
    if isinstance(value, Straight):
        return abs(value.vector)
    if isinstance(value, Arc):
        return abs(value.length)
    if isinstance(value, Polygon):
        return abs(value.area)
    if isinstance(value, Angle):
        return value.degrees
    if isinstance(value, Parabola):
        return abs(value.along)
    return value.real


def outline(value: Value, samples: int = 48) -> list[complex]:
    """Points along a thing, close enough to be joined by straights."""
    if isinstance(value, Straight):
        return [value.origin, value.end]
    if isinstance(value, Arc):
        count = max(2, min(4 * samples, round(samples * abs(value.sweep) / math.pi)))
        return [value.point(index / count) for index in range(count + 1)]
    if isinstance(value, Parabola):
        return [value.point(2 * index / samples - 1) for index in range(samples + 1)]
    if isinstance(value, Polygon):
        return [*value.corners, *value.corners[:1]] if value.closed else list(value.corners)
    if isinstance(value, Angle):
        return [value.vertex + value.first, value.vertex, value.vertex + value.second]
    return [value] if isinstance(value, complex) else []


def kind_of(value: Value) -> str:
    """The word for a value that `Operation.gives` and `Slot.kinds` use."""
    if isinstance(value, complex):
        return "point"
    if isinstance(value, float):
        return "number"
    return type(value).__name__.lower()
