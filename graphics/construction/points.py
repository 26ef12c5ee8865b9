"""Operations that give a point."""

from typing import Annotated, Literal

from msgspec import Meta, field

from graphics.construction.operation import MEASURABLE, PATH, Operation, SheetName, Slot
from graphics.geometry import shapes
from graphics.geometry.intersect import meet_straights, meetings
from graphics.geometry.shapes import Path, Straight, Value, magnitude
from solvers.problems.base import Pair


class Point(Operation, frozen=True, tag="point"):
    sheet: SheetName
    at: Pair

    lengths = ("at",)
    phrase = "free point"

    def apply(self) -> complex:
        return complex(*self.at)


class Offset(Operation, frozen=True, tag="offset"):
    start: str = field(name="from")
    by: Pair

    slots = (Slot("start", "point"),)
    lengths = ("by",)
    phrase = "point set off from {start}"

    def apply(self, start: complex) -> complex:
        return start + complex(*self.by)


class PointOn(Operation, frozen=True, tag="point-on"):
    of: str
    at: float

    slots = (Slot("of", PATH),)
    phrase = "point on {of}"

    def apply(self, path: Path) -> complex:
        return path.point(self.at)


class LayOff(Operation, frozen=True, tag="lay-off"):
    start: str = field(name="from")
    force: str
    scale: float | str = 1.0

    slots = (Slot("start", "point"), Slot("force", "straight", True), Slot("scale", MEASURABLE, True))
    phrase = "{force} laid off from {start}"

    def apply(self, start: complex, force: Straight, scale: Value | None = None) -> complex:
        return start + force.vector * (float(self.scale) if scale is None else magnitude(scale))


class Meet(Operation, frozen=True, tag="meet"):
    of: tuple[str, str]
    choice: Literal[0, 1] = 0

    slots = (Slot("of", PATH),)
    phrase = "where {of} meet"

    def apply(self, first: Path, second: Path) -> complex | None:
        if type(first) is Straight and type(second) is Straight:
            return meet_straights(first, second)
        found = meetings(first, second)
        return found[self.choice] if found else None


class Dividers(Operation, frozen=True, tag="dividers"):
    start: str = field(name="from")
    to: str
    length: float | str
    scale: float = 1.0

    slots = (Slot("start", "point"), Slot("to", "straight", True), Slot("length", MEASURABLE, True))
    lengths = ("length",)
    phrase = "length {length} carried from {start} along {to}"

    def apply(self, start: complex, line: Straight, length: Value | None = None) -> complex:
        return start + line.tangent(0) * self.scale * (
            float(self.length) if length is None else magnitude(length)
        )


class Divide(Operation, frozen=True, tag="divide"):
    start: str = field(name="from")
    to: str
    ratio: float | str = 0.5

    slots = (Slot("start", "point"), Slot("to", "point"), Slot("ratio", "number", True))
    phrase = "point at {ratio} of the way from {start} to {to}"

    def apply(self, start: complex, end: complex, ratio: float | None = None) -> complex:
        return start + (end - start) * (float(self.ratio) if ratio is None else ratio)


class Centre(Operation, frozen=True, tag="centre"):
    of: str

    slots = (Slot("of", "arc polygon"),)
    phrase = "centre of {of}"

    def apply(self, figure: shapes.Arc | shapes.Polygon) -> complex:
        return figure.centre if isinstance(figure, shapes.Arc) else figure.centroid


class Text(Operation, frozen=True, tag="text"):
    """Its `label`, written amid some points."""

    at: Annotated[tuple[str, ...], Meta(min_length=1)]
    toward: Pair | None = None

    gives = "text"
    slots = (Slot("at", "point"),)
    phrase = "text at {at}"

    def apply(self, *points: complex) -> complex:
        return sum(points) / len(points)
