"""What goes with direction circles: the exact circles, each bar's worst force, and the plot."""

import numpy as np
from msgspec.structs import replace

from app.document.model import Document
from app.document.numbers import decimals_for, fixed
from app.kinds.structure.methods.turning import TurningForce
from app.scene.charts import Chart, Curve
from app.scene.pens import GHOST
from app.scene.stage import ZERO_FORCE, Stage
from app.verify.figure import Figure
from graphics.display.plate import Label, Plate
from graphics.geometry.shapes import Straight
from solvers.problems.base import cross, heading
from solvers.problems.quantity import Quantity
from solvers.problems.structure import Structure

_SWEEP = range(0, 361, 10)


def worst_forces(figure: Figure) -> dict[str, tuple[float, float]]:
    """For each bar, its peak over all directions and its force under the other loads.

    The peak is the diameter of the circle through the pole on which the two chords end.
    """
    found = {}
    for force, (first, first_chord, second, second_chord, *dead) in figure.marks.chords.items():
        lines = figure.values[first], figure.values[second]
        a, b = (line.tangent(0) for line in lines if isinstance(line, Straight))
        diameter = (figure.size_of(first_chord) * b - figure.size_of(second_chord) * a) / cross(a, b)
        found[force.of] = abs(diameter), figure.size_of(dead[0]) if dead else 0.0
    return found


def draw_worst_forces(plate: Plate, stage: Stage, structure: Structure, figure: Figure) -> None:
    """The range of each bar's force, written along it."""
    worst = worst_forces(figure)
    decimals = decimals_for(max((peak + abs(dead) for peak, dead in worst.values()), default=1.0))
    for bar, (peak, dead) in worst.items():
        if peak <= ZERO_FORCE * stage.largest_force:
            text = fixed(dead, decimals - 1)
        elif dead:
            text = f"{fixed(dead - peak, decimals - 1)} … {fixed(dead + peak, decimals - 1)}"
        else:
            text = f"±{fixed(peak, decimals)}"
        axis = structure.axis(bar)
        if axis.length > 40 * plate.pixel:
            slide = (axis.end - axis.start) * 0.13
            plate.labels.append(Label(text, axis.point(0.5), "value", "link", 1j * axis.heading, 3, slide))


def draw_share(plate: Plate, stage: Stage, figure: Figure, effect: Quantity) -> None:
    """What the turning force contributes in its present direction."""
    named = figure.marks.named
    if "share" not in named:
        return
    main = figure.marks.circles.get(effect)
    if main and isinstance(diameter := figure.values[main[0]], Straight):  # room for the text
        along, up = diameter.vector / 2, 0.5j * abs(diameter.vector)
        plate.extent += [along + up, along - up, -along + up, -along - up]
    peak = stage.known.get(Quantity("peak", figure.name))
    share = stage.amount(figure.size_of(named["share"][0]), effect.dimension, peak)
    lines = [f"{stage.name(effect)} = {share} from the turning force"]
    if "others" in named and peak is not None:
        dead = figure.size_of(named["others"][0])
        least, greatest = (stage.amount(value, effect.dimension) for value in (dead - peak, dead + peak))
        lines.append(f"with the other loads: {least} to {greatest}")
    for index, line in enumerate(lines):
        plate.write(line, complex(14, 36 + 18 * index), "value", "load", -1)


def draw_exact_circles(plate: Plate, figure: Figure, force: TurningForce) -> None:
    """The solver's effect for each direction, set off from the pole."""
    for effect, (_, per_unit) in figure.marks.circles.items():
        chords = [abs(force.effect_at(effect, angle) or 0.0) * heading(angle) for angle in _SWEEP]
        plate.path(GHOST, [chord / figure.size_of(per_unit) for chord in chords])


def chart(stage: Stage, force: TurningForce, effect: Quantity) -> Chart:
    """An effect against the direction of the force. Its marker turns the force."""

    def turn(degrees: float) -> Document:
        return replace(stage.document, problem=force.turned_to(round(degrees)))

    curves = []
    figure = stage.analysis.shown
    circle = figure.marks.circles.get(effect) if figure else None
    if figure and circle and isinstance(diameter := figure.values[circle[0]], Straight):
        angles = np.arange(0.0, 361, 5)
        chords = (diameter.vector * np.exp(-1j * np.radians(angles))).real * figure.size_of(circle[1])
        curves.append(Curve(angles, chords, "link", name="chord"))
    exact = [force.effect_at(effect, angle) or 0.0 for angle in _SWEEP]
    curves.append(Curve(list(_SWEEP), exact, "exact", "dashed", "exact"))
    return Chart(stage.name(effect), f"direction of {force.name} (°)", curves, force.degrees, turn)
