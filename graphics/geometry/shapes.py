"""The values that operations give. A point is a complex number; None is 'undefined'."""

import cmath
import itertools
import math
from typing import NamedTuple

from solvers.problems.base import cross

SEGMENT, RAY, LINE = range(3)


class Straight(NamedTuple):
    """A segment, ray or line. For a force, `vector` is the force and the line is its line of action."""

    origin: complex
    vector: complex
    extent: int = SEGMENT

    @property
    def end(self) -> complex:
        return self.origin + self.vector

    def point(self, at: float) -> complex:
        return self.origin + self.vector * at

    def tangent(self, at: float) -> complex:
        return self.vector / abs(self.vector)

    def locate(self, point: complex) -> float:
        return ((point - self.origin) / self.vector).real


class Arc(NamedTuple):
    """Held by its start and curvature, so that it stays accurate as it flattens to a straight."""

    start: complex
    heading: complex
    curvature: float
    length: float

    @classmethod
    def circle(cls, centre: complex, through: complex) -> "Arc":
        radius = abs(through - centre)
        return cls(through, 1j * (through - centre) / radius, 1 / radius, 2 * math.pi * radius)

    @property
    def centre(self) -> complex:
        return self.start + 1j * self.heading / self.curvature

    @property
    def radius(self) -> float:
        return 1 / abs(self.curvature)

    @property
    def sweep(self) -> float:
        return self.curvature * self.length

    def point(self, at: float) -> complex:
        half = self.sweep * at / 2
        chord = self.length * at * (math.sin(half) / half if half else 1.0)
        return self.start + self.heading * cmath.rect(chord, half)

    def tangent(self, at: float) -> complex:
        return self.heading * cmath.rect(1, self.sweep * at)

    def locate(self, point: complex) -> float:
        if abs(self.sweep) < 1e-9:
            return ((point - self.start) / self.heading).real / self.length
        return 0.5 + cmath.phase((point - self.centre) / (self.point(0.5) - self.centre)) / self.sweep


class Parabola(NamedTuple):
    """vertex + across·t + along·t², drawn from t = -1 to 1."""

    vertex: complex
    across: complex
    along: complex

    def point(self, at: float) -> complex:
        return self.vertex + (self.across + self.along * at) * at

    def tangent(self, at: float) -> complex:
        slope = self.across + 2 * self.along * at
        return slope / abs(slope)

    def locate(self, point: complex) -> float:
        return ((point - self.vertex) / self.across).real


class Polygon(NamedTuple):
    corners: tuple[complex, ...]
    closed: bool = True

    @property
    def area(self) -> float:
        """Positive when the corners run anticlockwise."""
        first, *rest = self.corners
        return sum(cross(a - first, b - first) for a, b in itertools.pairwise(rest)) / 2

    @property
    def centroid(self) -> complex:
        first, *rest = self.corners
        fan = itertools.pairwise(rest)
        return first + sum(cross(a - first, b - first) * (a + b - 2 * first) for a, b in fan) / (
            6 * self.area
        )


class Angle(NamedTuple):
    vertex: complex
    first: complex
    second: complex

    @property
    def degrees(self) -> float:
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
        return [*value.corners, *value.corners[: value.closed]]
    if isinstance(value, Angle):
        return [value.vertex + value.first, value.vertex, value.vertex + value.second]
    return [value] if isinstance(value, complex) else []


def kind_of(value: Value) -> str:
    return (
        "point"
        if isinstance(value, complex)
        else "number"
        if isinstance(value, float)
        else type(value).__name__.lower()
    )
