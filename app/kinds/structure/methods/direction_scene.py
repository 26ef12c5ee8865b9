"""What goes with direction circles: the sections, the legend, the exact circles, worst forces, the plot."""

import math
from collections.abc import Iterable, Iterator

import numpy as np
from msgspec.structs import replace

from app.document.model import Document
from app.document.numbers import decimals_for, fixed, short
from app.kinds.structure.methods.turning import TurningForce
from app.scene.charts import Chart, Curve
from app.scene.pens import GHOST
from app.scene.stage import ZERO_FORCE, Stage
from app.verify.figure import Figure
from graphics.display.plate import Ink, Label, Pen, Plate
from graphics.geometry.shapes import Angle, Arc, Straight
from graphics.methods.direction import roles
from graphics.methods.direction.chords import diameter_from
from solvers.problems.base import heading
from solvers.problems.quantity import Quantity
from solvers.problems.structure import Structure
from solvers.problems.units import Dimension

_SWEEP = range(0, 361, 10)
# In pixels: half the stroke of a section, and the arc of the worst direction.
_SECTION_STROKE, _ANGLE_RADIUS = 13, 20
# In pixels: from the force's point to the name of a direction.
_NAME_DISTANCE = 40
# The share of the drawing's height that is kept free above it for each line of the legend.
_LINE_ROOM = 0.06


def worst_forces(figure: Figure) -> dict[str, tuple[float, float]]:
    """For each bar, its peak over all directions and its force under the other loads.

    The peak is the diameter of the circle through the pole on which the two chords end.
    """
    found = {}
    for force, (first, first_chord, second, second_chord, *dead) in figure.marks.chords.items():
        lines = figure.values[first], figure.values[second]
        directions = [line.tangent(0) for line in lines if isinstance(line, Straight)]
        diameter = diameter_from(directions, [figure.size_of(first_chord), figure.size_of(second_chord)])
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


def mark_sections(plate: Plate, structure: Structure, effects: Iterable[Quantity]) -> None:
    """A stroke across the member wherever an effect is taken in one."""
    places = dict.fromkeys((effect.of, effect.at) for effect in effects if effect.at is not None)
    for member, at in places:
        axis = structure.axis(member)
        point, across = axis.point(at), -1j * axis.tangent(at)
        reach = across * _SECTION_STROKE * plate.pixel
        plate.stroke(Pen("accent", 2.4), point - reach, point + reach)
        plate.labels.append(Label("section", point + reach, "name", "accent", across, 3))


def name_directions(plate: Plate, stage: Stage, figure: Figure, force: TurningForce) -> None:
    """The worst line and that of no effect, each at the end that lies away from the force's arrow."""
    lines = figure.marks.named.get(roles.DIRECTIONS, ())
    for name, words in zip(lines, ("worst", "no effect"), strict=False):
        line = figure.values[name]
        if isinstance(line, Straight) and stage.is_visible(figure, name):
            way = line.tangent(0) * math.copysign(1, (force.vector / line.tangent(0)).real)
            at = line.origin + way * _NAME_DISTANCE * plate.pixel
            plate.labels.append(Label(words, at, "name", "link" if words == "worst" else "muted", way, 3))


def draw_worst_angle(plate: Plate, stage: Stage, figure: Figure) -> None:
    """The direction of the peak, as an arc that runs anticlockwise from the level all the way to it."""
    for name in figure.marks.named.get(roles.WORST, ()):
        angle, degrees = figure.values[name], figure.drawn(name)
        if not isinstance(angle, Angle) or not degrees or not stage.is_visible(figure, name):
            continue
        radius = _ANGLE_RADIUS * plate.pixel
        arc = Arc(angle.vertex + radius, 1j, 1 / radius, math.radians(degrees) * radius)
        plate.stroke(Pen("muted"), angle.vertex, angle.vertex + 1.5 * radius)
        plate.shape(Pen("muted", 1.2), arc)
        middle = arc.point(0.5)
        plate.labels.append(
            Label(stage.amount(degrees, "angle"), middle, "value", "muted", middle - angle.vertex, 3)
        )


def write_legend(plate: Plate, stage: Stage, figure: Figure, effect: Quantity) -> None:
    """Under the sheet's title: the scales that it does not give, and on the finished plate the results."""
    lines: list[tuple[str, Ink]] = [(text, "muted") for text in _other_scales(plate, stage, figure, effect)]
    if stage.display.step is None:
        lines += [(text, "load") for text in _results(stage, figure, effect)]
    for index, (text, ink) in enumerate(lines):
        plate.write(text, complex(14, 36 + 18 * index), "value" if ink == "load" else "name", ink, -1)
    shown = (one for one in figure.construction.on_sheet["force"] if not one.hidden)
    lasting = (figure.values[one.id] for one in shown if one.id not in figure.marks.fleeting)
    if lines and (heights := [at.imag for at in lasting if isinstance(at, complex)]):
        plate.extent.append(1j * (max(heights) + _LINE_ROOM * len(lines) * (max(heights) - min(heights))))


def _other_scales(plate: Plate, stage: Stage, figure: Figure, effect: Quantity) -> Iterator[str]:
    marks, step = figure.marks, stage.display.step
    scales: dict[str, tuple[float, Dimension]] = {}
    if marks.plan and roles.TURNS[0] in marks.named and (step is None or step >= marks.plan_from):
        scales["polygons"] = 1.0, "force"
    for other, (_, per_unit) in marks.circles.items():
        if other.dimension != effect.dimension:
            scales[stage.name(other)] = figure.size_of(per_unit), other.dimension
    for name, (scale, dimension) in scales.items():
        unit = stage.document.units.symbol(dimension)
        yield f"{name}: 1 cm = {short(plate.view.per_cm * scale)} {unit}"


def _results(stage: Stage, figure: Figure, effect: Quantity) -> Iterator[str]:
    """What the turning force contributes in its present direction, and at most."""
    named, peak = figure.marks.named, stage.known.get(Quantity("peak", figure.name))
    if "share" not in named or peak is None:
        return
    share = stage.amount(figure.size_of(named["share"][0]), effect.dimension, peak)
    yield f"{stage.name(effect)} = {share}, at worst ±{stage.amount(peak, effect.dimension)}"
    if "others" in named:
        dead = figure.size_of(named["others"][0])
        least, greatest = (stage.amount(value, effect.dimension) for value in (dead - peak, dead + peak))
        yield f"with the other loads: {least} to {greatest}"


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
