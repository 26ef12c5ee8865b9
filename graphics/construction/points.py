"""Operations that give a point."""

from typing import Annotated, Literal

from msgspec import Meta, field

from graphics.construction.homogeneity import PURE, Monomial, Scope
from graphics.construction.operation import MEASURABLE, PATH, Operation, SheetName, Slot
from graphics.geometry import shapes
from graphics.geometry.intersect import meet_straights, meetings
from graphics.geometry.shapes import Path, Straight, Value, magnitude
from solvers.problems.base import Pair


class Point(Operation, frozen=True, tag="point"):
    """A free point on a sheet."""

    sheet: SheetName
    at: Pair

    lengths = ("at",)
    phrase = "free point"

    def apply(self) -> complex:
        """Where it was put."""
        return complex(*self.at)


class Offset(Operation, frozen=True, tag="offset"):
    """A point at a fixed step from another."""

    start: str = field(name="from")
    by: Pair

    slots = (Slot("start", "point"),)
    lengths = ("by",)
    phrase = "point set off from {start}"

    def apply(self, start: complex) -> complex:
        """start + by."""
        return start + complex(*self.by)


class PointOn(Operation, frozen=True, tag="point-on"):
    """A point of a path: origin + at × vector on a straight, and at that share of a curve."""

    of: str
    at: float

    slots = (Slot("of", PATH),)
    phrase = "point on {of}"

    def apply(self, path: Path) -> complex:
        """The point of the path at `at`."""
        return path.point(self.at)

    def dimensions(self, scope: Scope) -> Monomial:
        """`at` is a share of a segment or curve, a distance along a line, a length per force along a load."""
        scope.field("at", self.at, scope.sheet / scope.measure(self.of))
        return scope.sheet


class LayOff(Operation, frozen=True, tag="lay-off"):
    """The tip of a force that is laid off from a point: from + force × scale."""

    start: str = field(name="from")
    force: str
    scale: float | str = 1.0

    slots = (Slot("start", "point"), Slot("force", "straight", True), Slot("scale", MEASURABLE, True))
    phrase = "{force} laid off from {start}"

    def apply(self, start: complex, force: Straight, scale: Value | None = None) -> complex:
        """`scale` is passed only if it is measured."""
        return start + force.vector * (float(self.scale) if scale is None else magnitude(scale))

    def dimensions(self, scope: Scope) -> Monomial:
        """The scale turns the force into a distance on the sheet."""
        scope.field("scale", self.scale, scope.sheet / scope.measure(self.force))
        return scope.sheet


class Meet(Operation, frozen=True, tag="meet"):
    """Where two paths meet. Of two such points, `choice` picks one."""

    of: tuple[str, str]
    choice: Literal[0, 1] = 0

    slots = (Slot("of", PATH),)
    phrase = "where {of} meet"

    def apply(self, first: Path, second: Path) -> complex | None:
        """None if the paths do not meet."""
        if type(first) is Straight and type(second) is Straight:
            return meet_straights(first, second)
        found = meetings(first, second)
        return found[self.choice] if found else None


class Dividers(Operation, frozen=True, tag="dividers"):
    """A length, typed or measured, carried along a line: from + direction × length × scale."""

    start: str = field(name="from")
    to: str
    length: float | str
    scale: float = 1.0

    slots = (Slot("start", "point"), Slot("to", "straight", True), Slot("length", MEASURABLE, True))
    lengths = ("length",)
    phrase = "length {length} carried from {start} along {to}"

    def apply(self, start: complex, line: Straight, length: Value | None = None) -> complex:
        """`length` is passed only if it is measured."""
        opening = float(self.length) if length is None else magnitude(length)
        return start + line.tangent(0) * self.scale * opening

    def dimensions(self, scope: Scope) -> Monomial:
        """A typed length is in the sheet's unit; the scale turns a measured one into it."""
        if not isinstance(self.length, str):
            return super().dimensions(scope)
        scope.field("scale", self.scale, scope.sheet / scope.measure(self.length))
        return scope.sheet


class Divide(Operation, frozen=True, tag="divide"):
    """The point that divides a distance: from + (to − from) × ratio."""

    start: str = field(name="from")
    to: str
    ratio: float | str = 0.5

    slots = (Slot("start", "point"), Slot("to", "point"), Slot("ratio", "number", True))
    phrase = "point at {ratio} of the way from {start} to {to}"

    def apply(self, start: complex, end: complex, ratio: float | None = None) -> complex:
        """`ratio` is passed only if it is measured."""
        return start + (end - start) * (float(self.ratio) if ratio is None else ratio)

    def dimensions(self, scope: Scope) -> Monomial:
        """The ratio is a pure number."""
        scope.field("ratio", self.ratio, PURE)
        return scope.sheet


class Centre(Operation, frozen=True, tag="centre"):
    """The centre of an arc, or the centroid of a polygon."""

    of: str

    slots = (Slot("of", "arc polygon"),)
    phrase = "centre of {of}"

    def apply(self, figure: shapes.Arc | shapes.Polygon) -> complex:
        """Undefined for a flat arc, or a polygon without area."""
        return figure.centre if isinstance(figure, shapes.Arc) else figure.centroid


class Text(Operation, frozen=True, tag="text"):
    """Its `label`, written amid some points."""

    at: Annotated[tuple[str, ...], Meta(min_length=1)]
    toward: Pair | None = None
    """The direction in which it stands off."""

    gives = "text"
    slots = (Slot("at", "point"),)
    phrase = "text at {at}"

    def apply(self, *points: complex) -> complex:
        """The mean of the points."""
        return sum(points) / len(points)
