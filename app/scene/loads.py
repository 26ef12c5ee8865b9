"""Loads on the form sheet: arrows for forces and arcs for couples."""

from graphics.display import symbols
from graphics.display.plate import Label, Pen, Plate
from graphics.geometry.shapes import Straight

LOAD = Pen("load", 2.0)
# An arrow is this many pixels long for no force, and this many more for the largest.
STUB, GROWTH = 26.0, 44.0
# In a drag a force may outgrow the scale. Its arrow stops growing at this multiple.
_MOST_GROWTH = 6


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
    plate.labels.append(Label(text, arc.point(0.5), "value", "load", 1j))
