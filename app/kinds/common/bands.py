"""A line load on the form sheet: a band of arrows."""

import numpy as np

from graphics.display.plate import Fill, Label, Pen, Plate
from graphics.geometry.shapes import Polygon
from solvers.problems.axis import Axis, Reals
from solvers.problems.structure import LineLoad

# A load whose sine against a straight member is below this is drawn beside the member, not standing on it.
_AXIAL = 0.2


def _stations(axis: Axis, load: LineLoad, pixel: float) -> Reals:
    """The shares of the member's length at which arrows stand, about 20 pixels apart."""
    low, high = load.span
    count = int(np.clip((high - low) * axis.length / pixel / 20, 2, 80))
    if load.axes != "projected" or not axis.sweep:
        return np.linspace(low, high, count + 1)
    # Evenly across the load, not along the arc.
    direction = complex(*load.start) or complex(*load.end or (0, 1)) or 1j
    fine = np.linspace(low, high, 100)
    run = np.append(0, abs(np.diff((axis.points(fine) / direction).imag)).cumsum())
    return np.interp(np.linspace(0, run[-1], count + 1), run, fine)


def band(
    plate: Plate, key: str, axis: Axis, load: LineLoad, scale: float, text: str, lift: float = 0
) -> None:
    """`scale` is the intensity that gets the full height; `lift` stacks it on the bands before it."""
    at = _stations(axis, load, plate.pixel)
    forces = load.nominal(at) * (axis.tangents(at) if load.axes == "local" else 1)
    largest = float(abs(forces).max())
    if not largest:
        return
    heaviest = abs(forces).argmax()
    direction = complex(forces[heaviest]) / largest
    feet = axis.points(at)
    if load.axes == "projected":  # on a straight base, across the direction of the load
        depth = (feet / direction).real
        feet = feet - direction * (depth - depth.min())
    is_axial = abs((direction / axis.tangent(float(at[heaviest]))).imag) < _AXIAL and not axis.sweep
    if is_axial:
        away = 1j * axis.heading * 2 * np.ones(len(at))
    elif load.axes == "local":
        away = -np.exp(1j * np.angle(np.where(abs(forces) > 0, forces, direction)))
    else:
        away = -direction * np.ones(len(at))
    feet = feet + away * (4 + lift) * plate.pixel
    height = 12 if is_axial else 16 + 16 * min(largest / scale, 2)
    tails = feet - forces / largest * height * plate.pixel
    outline = [*feet.tolist(), *tails.tolist()[::-1]]
    if not is_axial:
        plate.fills.append(Fill("load", outline, 0.08))
        plate.path(Pen("load", 1.3), tails.tolist())
    for tail, tip in zip(tails.tolist(), feet.tolist(), strict=True):
        plate.arrow(Pen("load"), tail, tip, 7)
    plate.targets[key] = Polygon(tuple(outline))
    middle = complex(tails[(len(at) - 1) // 2])
    slide = complex(tails[-1] - tails[0]) * 0.2
    plate.labels.append(Label(text, middle, "value", "load", -direction, 3, slide, is_given=True))
