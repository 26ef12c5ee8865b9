"""Operations that give a segment, ray or line."""

import cmath
import math
from typing import Annotated

from msgspec import Meta, field

from graphics.construction.operation import MEASURABLE, PATH, Operation, Slot
from graphics.geometry.shapes import LINE, RAY, Path, Straight, Value, magnitude


class Joining(Operation, frozen=True):
    start: str = field(name="from")
    to: str

    gives = "straight"
    slots = (Slot("start", "point"), Slot("to", "point"))


class Segment(Joining, frozen=True, tag="segment"):
    phrase = "segment from {start} to {to}"

    def apply(self, start: complex, end: complex) -> Straight:
        return Straight(start, end - start)


class Ruler(Segment, frozen=True, tag="ruler"):
    phrase = "distance from {start} to {to}"


class Arrow(Joining, frozen=True, tag="arrow"):
    """A force. On the form sheet its `size` is given; on the force sheet it is its length."""

    size: float | None = None

    phrase = "force from {start} to {to}"

    def apply(self, start: complex, end: complex) -> Straight:
        vector = end - start
        return (
            Straight(start, vector)
            if self.size is None
            else Straight(start, vector / abs(vector) * self.size, LINE)
        )


class Line(Joining, frozen=True, tag="line"):
    phrase = "line through {start} and {to}"

    def apply(self, start: complex, end: complex) -> Straight:
        return Straight(start, (end - start) / abs(end - start), LINE)


class Ray(Joining, frozen=True, tag="ray"):
    phrase = "ray from {start} through {to}"

    def apply(self, start: complex, end: complex) -> Straight:
        return Straight(start, (end - start) / abs(end - start), RAY)


class Following(Operation, frozen=True):
    through: str
    to: str

    gives = "straight"
    slots = (Slot("through", "point"), Slot("to", "straight", True))


class Parallel(Following, frozen=True, tag="parallel"):
    phrase = "parallel to {to} through {through}"

    def apply(self, through: complex, line: Straight) -> Straight:
        return Straight(through, line.vector / abs(line.vector), LINE)


class Perpendicular(Following, frozen=True, tag="perpendicular"):
    phrase = "perpendicular to {to} through {through}"

    def apply(self, through: complex, line: Straight) -> Straight:
        return Straight(through, 1j * line.vector / abs(line.vector), LINE)


class Heading(Operation, frozen=True, tag="heading"):
    """A line set off with the protractor, from the x axis."""

    through: str
    angle: float | str

    gives = "straight"
    slots = (Slot("through", "point"), Slot("angle", "number angle", True))
    phrase = "line through {through} at {angle}°"

    def apply(self, through: complex, angle: Value | None = None) -> Straight:
        degrees = float(self.angle) if angle is None else magnitude(angle)
        return Straight(through, cmath.rect(1, math.radians(degrees)), LINE)


class Bisector(Operation, frozen=True, tag="bisector"):
    """Of the distance between two points, or of the angle at the middle one of three."""

    of: Annotated[tuple[str, ...], Meta(min_length=2, max_length=3)]

    gives = "straight"
    slots = (Slot("of", "point"),)
    phrase = "bisector of {of}"

    def apply(self, first: complex, second: complex, third: complex | None = None) -> Straight:
        if third is None:
            return Straight((first + second) / 2, 1j * (second - first) / abs(second - first), LINE)
        arm = first - second
        return Straight(second, arm / abs(arm) * cmath.rect(1, cmath.phase((third - second) / arm) / 2), LINE)


class Tangent(Operation, frozen=True, tag="tangent"):
    of: str
    at: float | str

    gives = "straight"
    slots = (Slot("of", PATH), Slot("at", "point"))
    phrase = "tangent to {of} at {at}"

    def apply(self, path: Path, point: complex | None = None) -> Straight:
        at = float(self.at) if point is None else path.locate(point)
        return Straight(path.point(at), path.tangent(at), LINE)


class Shift(Operation, frozen=True, tag="shift"):
    """Adding a couple to a force moves its line sideways by couple / force."""

    of: str
    force: str
    couple: str

    gives = "straight"
    slots = (Slot("of", "straight"), Slot("force", "straight", True), Slot("couple", MEASURABLE, True))
    phrase = "{of} moved aside by {couple} over {force}"

    def apply(self, line: Straight, force: Straight, couple: Value) -> Straight:
        return Straight(line.origin - 1j * magnitude(couple) / force.vector.conjugate(), line.vector, LINE)
