"""Operations that give a segment, ray or line."""

import cmath
import math
from typing import Annotated

from msgspec import Meta, field

from graphics.construction.homogeneity import ANY, PURE, Monomial, Scope
from graphics.construction.operation import MEASURABLE, PATH, Operation, Slot
from graphics.geometry.shapes import LINE, RAY, Path, Straight, Value, magnitude


class Joining(Operation, frozen=True):
    """A straight that is drawn from one point to another."""

    start: str = field(name="from")
    to: str

    gives = "straight"
    slots = (Slot("start", "point"), Slot("to", "point"))


class Segment(Joining, frozen=True, tag="segment"):
    """The straight between two points."""

    phrase = "segment from {start} to {to}"

    def apply(self, start: complex, end: complex) -> Straight:
        """Its vector runs from start to end."""
        return Straight(start, end - start)

    def dimensions(self, scope: Scope) -> Monomial:
        """A distance on its sheet. From a point to itself it is zero, and may stand for a zero couple."""
        return ANY if self.start == self.to else scope.sheet


class Ruler(Segment, frozen=True, tag="ruler"):
    """A segment that is drawn as a dimension line."""

    phrase = "distance from {start} to {to}"


class Arrow(Joining, frozen=True, tag="arrow"):
    """A force. On the form sheet its `size` is given; on the force sheet it is its length."""

    size: float | None = None

    phrase = "force from {start} to {to}"

    def apply(self, start: complex, end: complex) -> Straight:
        """With a size it is a force on its line of action, like a load."""
        vector = end - start
        if self.size is None:
            return Straight(start, vector)
        return Straight(start, vector / abs(vector) * self.size, LINE)

    def dimensions(self, scope: Scope) -> Monomial:
        """A given size is a force, on whichever sheet the arrow lies."""
        if self.size is None:
            return scope.sheet
        force = Monomial.of("force")
        scope.field("size", self.size, force)
        return force


class Line(Joining, frozen=True, tag="line"):
    """The whole line through two points."""

    phrase = "line through {start} and {to}"

    def apply(self, start: complex, end: complex) -> Straight:
        """Its vector is a unit vector toward the end."""
        return Straight(start, (end - start) / abs(end - start), LINE)


class Ray(Joining, frozen=True, tag="ray"):
    """The half line from one point through another."""

    phrase = "ray from {start} through {to}"

    def apply(self, start: complex, end: complex) -> Straight:
        """Its vector is a unit vector toward the end."""
        return Straight(start, (end - start) / abs(end - start), RAY)


class Following(Operation, frozen=True):
    """A line through a point that takes its direction from a straight, on any sheet."""

    through: str
    to: str

    gives = "straight"
    slots = (Slot("through", "point"), Slot("to", "straight", True))


class Parallel(Following, frozen=True, tag="parallel"):
    """The parallel to a straight through a point."""

    phrase = "parallel to {to} through {through}"

    def apply(self, through: complex, line: Straight) -> Straight:
        """Its unit vector has the sense of the straight."""
        return Straight(through, line.vector / abs(line.vector), LINE)


class Perpendicular(Following, frozen=True, tag="perpendicular"):
    """The perpendicular to a straight through a point."""

    phrase = "perpendicular to {to} through {through}"

    def apply(self, through: complex, line: Straight) -> Straight:
        """Its unit vector is that of the straight, turned to the left."""
        return Straight(through, 1j * line.vector / abs(line.vector), LINE)


class Heading(Operation, frozen=True, tag="heading"):
    """A line set off with the protractor, from the x axis."""

    through: str
    angle: float | str

    gives = "straight"
    slots = (Slot("through", "point"), Slot("angle", "number angle", True))
    phrase = "line through {through} at {angle}°"

    def apply(self, through: complex, angle: Value | None = None) -> Straight:
        """`angle` is passed only if it is measured."""
        degrees = float(self.angle) if angle is None else magnitude(angle)
        return Straight(through, cmath.rect(1, math.radians(degrees)), LINE)

    def dimensions(self, scope: Scope) -> Monomial:
        """An angle is a pure number."""
        scope.field("angle", self.angle, PURE)
        return PURE


class Bisector(Operation, frozen=True, tag="bisector"):
    """Of the distance between two points, or of the angle at the middle one of three."""

    of: Annotated[tuple[str, ...], Meta(min_length=2, max_length=3)]

    gives = "straight"
    slots = (Slot("of", "point"),)
    phrase = "bisector of {of}"

    def apply(self, first: complex, second: complex, third: complex | None = None) -> Straight:
        """Its vector is a unit vector."""
        if third is None:
            return Straight((first + second) / 2, 1j * (second - first) / abs(second - first), LINE)
        arm = first - second
        angle = cmath.phase((third - second) / arm)
        return Straight(second, arm / abs(arm) * cmath.rect(1, angle / 2), LINE)


class Tangent(Operation, frozen=True, tag="tangent"):
    """The tangent to a path, at a point or at a place that is counted as for `point-on`."""

    of: str
    at: float | str

    gives = "straight"
    slots = (Slot("of", PATH), Slot("at", "point"))
    phrase = "tangent to {of} at {at}"

    def apply(self, path: Path, point: complex | None = None) -> Straight:
        """`point` is passed only if `at` names one."""
        at = float(self.at) if point is None else path.locate(point)
        return Straight(path.point(at), path.tangent(at), LINE)

    def dimensions(self, scope: Scope) -> Monomial:
        """A typed `at` counts as for a point on the path."""
        if not isinstance(self.at, str):
            scope.field("at", self.at, scope.sheet / scope.measure(self.of))
        return PURE


class Shift(Operation, frozen=True, tag="shift"):
    """Adding a couple to a force moves its line sideways by couple / force."""

    of: str
    force: str
    couple: str

    gives = "straight"
    slots = (Slot("of", "straight"), Slot("force", "straight", True), Slot("couple", MEASURABLE, True))
    phrase = "{of} moved aside by {couple} over {force}"

    def apply(self, line: Straight, force: Straight, couple: Value) -> Straight:
        """An anticlockwise couple moves it to the right of the force."""
        return Straight(line.origin - 1j * magnitude(couple) / force.vector.conjugate(), line.vector, LINE)

    def dimensions(self, scope: Scope) -> Monomial:
        """couple = force × distance. The line keeps its vector."""
        scope.field("couple", self.couple, scope.measure(self.force) * scope.sheet)
        return scope.measure(self.of)


class Weight(Operation, frozen=True, tag="weight"):
    """A measured size, such as an area, taken as a force that acts downward through a point."""

    at: str
    size: str

    gives = "straight"
    slots = (Slot("at", "point"), Slot("size", MEASURABLE, True))
    phrase = "weight at {at}"

    def apply(self, at: complex, size: Value) -> Straight:
        """A negative size acts upward."""
        return Straight(at, -1j * magnitude(size), LINE)

    def dimensions(self, scope: Scope) -> Monomial:
        """That of its size."""
        return scope.measure(self.size)
