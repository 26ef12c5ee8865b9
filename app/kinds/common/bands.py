"""A line load on the form sheet: a band of arrows."""

import numpy as np

from graphics.display.plate import Fill, Label, Pen, Plate
from graphics.geometry.shapes import Polygon
from solvers.problems.axis import Axis
from solvers.problems.structure import LineLoad


def band(
    plate: Plate, key: str, axis: Axis, load: LineLoad, scale: float, text: str, lift: float = 0
) -> None:
    """`scale` is the intensity that gets the full height; `lift` stacks it on the bands before it."""
    low, high = load.span
    count = int(np.clip((high - low) * axis.length / plate.pixel / 20, 2, 80))
    at = np.linspace(low, high, count + 1)
    if load.axes == "projected" and axis.sweep:  # evenly across the load, not along the arc
        fine, way = np.linspace(low, high, 100), complex(*load.start) or complex(*load.end or (0, 1)) or 1j
        run = np.append(0, abs(np.diff((axis.points(fine) / way).imag)).cumsum())
        at = np.interp(np.linspace(0, run[-1], count + 1), run, fine)
    forces = load.nominal(at) * (axis.tangents(at) if load.axes == "local" else 1)
    largest = float(abs(forces).max())
    if not largest:
        return
    feet, main = axis.points(at), complex(forces[abs(forces).argmax()]) / largest
    if load.axes == "projected":  # on a straight base, across the direction of the load
        depth = (feet / main).real
        feet = feet - main * (depth - depth.min())
    is_axial = abs((main / axis.tangent(float(at[abs(forces).argmax()]))).imag) < 0.2 and not axis.sweep
    away = 1j * axis.heading * 2 if is_axial else -main * np.ones(len(at))
    if load.axes == "local" and not is_axial:
        away = -np.exp(1j * np.angle(np.where(abs(forces) > 0, forces, main)))
    feet = feet + away * (4 + lift) * plate.pixel
    heads = feet - forces / largest * (12 if is_axial else 16 + 16 * min(largest / scale, 2)) * plate.pixel
    outline = [*feet.tolist(), *heads.tolist()[::-1]]
    if not is_axial:
        plate.fills.append(Fill("load", outline, 0.08))
        plate.path(Pen("load", 1.3), heads.tolist())
    for tail, tip in zip(heads.tolist(), feet.tolist(), strict=True):
        plate.arrow(Pen("load"), tail, tip, 7)
    plate.targets[key] = Polygon(tuple(outline))
    middle = complex(heads[count // 2])
    plate.labels.append(Label(text, middle, "value", "load", -main, 3, complex(heads[-1] - heads[0]) * 0.2))
