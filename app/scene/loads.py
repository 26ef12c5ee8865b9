"""Loads on the form sheet: arrows for forces and arcs for couples."""

import math

from app.scene.stage import Stage
from graphics.display import symbols
from graphics.display.plate import Label, Pen, Plate
from graphics.geometry.shapes import Arc, Straight
from solvers.problems.typeset import load_name

LOAD = Pen("load", 2.0)
# An arrow is this many pixels long for no force, and this many more for the largest.
STUB, GROWTH = 26.0, 44.0
# In a drag a force may outgrow the scale. Its arrow stops growing at this multiple.
_MOST_GROWTH = 6
# A line within so many degrees of level or upright needs no angle.
_SQUARE = 1e-6
# In pixels: the arc of an angle, and its level arm.
_ANGLE_RADIUS, _ARM = 19, 27


def with_name(stage: Stage, name: str, size: str, between: str = " = ") -> str:
    """A force's size, after its name if that layer is on."""
    return f"{load_name(name)}{between}{size}" if stage.display.names else size


def arrow_length(force: float, scale: float) -> float:
    """In pixels, where `scale` is the force that gets a full arrow."""
    return STUB + GROWTH * min(force / scale, _MOST_GROWTH)


def force_arrow(
    plate: Plate, at: complex, force: complex, side: complex, length: float, gap: float = 5, pen: Pen = LOAD
) -> Straight:
    """It stands off `at` toward `side`. Gives the arrow from its near end to its free end."""
    near = at + side * gap * plate.pixel
    far = near + side * length * plate.pixel
    pen = pen._replace(width=1.0) if plate.is_dense else pen
    tail, tip = (near, far) if (force / side).real > 0 else (far, near)
    plate.arrow(pen, tail, tip, 6 if plate.is_dense else 12)
    return Straight(near, far - near)


def couple(plate: Plate, key: str, at: complex, value: float, text: str) -> None:
    """An arc with an arrowhead, anticlockwise for a positive value."""
    arc = plate.targets[key] = symbols.couple(plate, LOAD, at, value >= 0)
    plate.labels.append(Label(text, arc.point(0.5), "value", "load", 1j, is_given=True))


def inclination_of(line: complex) -> float | None:
    """The acute angle to the horizontal, in degrees; None for a line that is level or upright."""
    degrees = math.degrees(math.atan2(abs(line.imag), abs(line.real)))
    return degrees if _SQUARE < degrees < 90 - _SQUARE else None


def inclination(plate: Plate, stage: Stage, vertex: complex, arm: complex) -> None:
    """Among the givens, the angle between the horizontal and a line that leaves `vertex` along `arm`."""
    degrees = inclination_of(arm)
    if degrees is None or not stage.shows_givens or plate.is_dense:
        return
    level = complex(math.copysign(1, arm.real))
    sense, radius = math.copysign(1, arm.real * arm.imag), _ANGLE_RADIUS * plate.pixel
    arc = Arc(vertex + level * radius, 1j * sense * level, sense / radius, math.radians(degrees) * radius)
    plate.stroke(Pen("muted"), vertex, vertex + level * _ARM * plate.pixel)
    plate.shape(Pen("muted"), arc)
    middle = arc.point(0.4)
    text = stage.given(degrees, "angle")
    plate.labels.append(Label(text, middle, "name", "ink", middle - vertex, 3, is_given=True))


def inclination_on(plate: Plate, stage: Stage, arrow: Straight, force: complex) -> None:
    """The angle of a force at the tail of its arrow, but clear of a point that other forces may share."""
    if force:
        pulls = (force / arrow.vector).real > 0
        inclination(plate, stage, arrow.point(0.25) if pulls else arrow.end, force)
