"""Operations that give a circle, an arc, a parabola or a polygon."""

import math
from typing import Annotated

from msgspec import Meta, field

from graphics.construction.operation import MEASURABLE, Operation, Slot
from graphics.geometry import shapes
from graphics.geometry.intersect import meet_straights
from graphics.geometry.shapes import Straight, Value, magnitude
from solvers.problems.base import cross, dot

# A point this near the axis, as a share of its distance from the vertex, fixes no parabola.
ON_THE_AXIS = 1e-12


class Circle(Operation, frozen=True, tag="circle"):
    """A circle about a centre: through a point, or with a radius that is typed or measured."""

    centre: str
    through: str | None = None
    radius: float | str | None = None

    gives = "arc"
    slots = (Slot("centre", "point"), Slot("through", "point"), Slot("radius", MEASURABLE, True))
    lengths = ("radius",)
    phrase = "circle about {centre}"

    def fault(self) -> str | None:
        """It needs just one of the two."""
        if (self.through is None) == (self.radius is None):
            return "give either 'through' or 'radius'."
        return None

    def apply(self, centre: complex, other: Value | None = None) -> shapes.Arc:
        """`other` is the point on it, or what is measured for its radius."""
        if isinstance(other, complex):
            return shapes.Arc.circle(centre, other)
        radius = float(self.radius or 0) if other is None else magnitude(other)
        return shapes.Arc.circle(centre, centre + radius)


class CircleThrough(Operation, frozen=True, tag="circle-through"):
    """The circle through three points."""

    through: tuple[str, str, str]

    gives = "arc"
    slots = (Slot("through", "point"),)
    phrase = "circle through {through}"

    def apply(self, first: complex, *others: complex) -> shapes.Arc | None:
        """Its centre is where the bisectors of two chords meet."""
        bisectors = [Straight((first + other) / 2, 1j * (other - first)) for other in others]
        centre = meet_straights(*bisectors)
        return None if centre is None else shapes.Arc.circle(centre, first)


class TangentCircle(Operation, frozen=True, tag="tangent-circle"):
    """The circle that leaves a point along a line, and passes through another."""

    at: str
    to: str
    through: str

    gives = "arc"
    slots = (Slot("at", "point"), Slot("to", "straight", True), Slot("through", "point"))
    phrase = "circle along {to} at {at}, through {through}"

    def apply(self, at: complex, line: Straight, through: complex) -> shapes.Arc:
        """radius = chord² / (2 × the distance of `through` from the tangent)."""
        along = line.tangent(0)
        chord = through - at
        return shapes.Arc.circle(at + 1j * along * abs(chord) ** 2 / (2 * cross(along, chord)), at)


class Arc(Operation, frozen=True, tag="arc"):
    """It leaves along a line, or along an arc's end, and turns left when its radius is positive."""

    start: str = field(name="from")
    to: str
    radius: float | str
    length: float | str

    gives = "arc"
    slots = (
        Slot("start", "point"),
        Slot("to", "straight arc", True),
        Slot("radius", MEASURABLE, True),
        Slot("length", MEASURABLE, True),
    )
    lengths = ("radius", "length")
    phrase = "arc from {start} along {to}, radius {radius}, length {length}"

    def apply(self, start: complex, path: Straight | shapes.Arc, *measured: Value) -> shapes.Arc:
        """`measured` holds the radius and the length, each only if it is not typed."""
        rest = iter(measured)
        radius = magnitude(next(rest)) if isinstance(self.radius, str) else self.radius
        length = magnitude(next(rest)) if isinstance(self.length, str) else self.length
        sense = math.copysign(1, length)
        return shapes.Arc(start, path.tangent(1) * sense, sense / radius, abs(length))


class Parabola(Operation, frozen=True, tag="parabola"):
    """The parabola with a given vertex and axis through a point."""

    vertex: str
    axis: str
    through: str

    gives = "parabola"
    slots = (Slot("vertex", "point"), Slot("axis", "straight", True), Slot("through", "point"))
    phrase = "parabola with vertex {vertex} and axis along {axis}, through {through}"

    def apply(self, vertex: complex, axis: Straight, through: complex) -> shapes.Parabola | None:
        """None if the point lies on the axis."""
        along = axis.tangent(0) * dot(through - vertex, axis.tangent(0))
        across = through - vertex - along
        return shapes.Parabola(vertex, across, along) if abs(across) > ON_THE_AXIS * abs(along) else None


class Polygon(Operation, frozen=True, tag="polygon"):
    """Straights from corner to corner."""

    corners: Annotated[tuple[str, ...], Meta(min_length=2)]
    closed: bool = True

    gives = "polygon"
    slots = (Slot("corners", "point"),)
    phrase = "polygon {corners}"

    def apply(self, *corners: complex) -> shapes.Polygon:
        """The corners in the order given."""
        return shapes.Polygon(corners, self.closed)
