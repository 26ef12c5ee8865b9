"""What goes with direction circles: directions, the legend, exact circles, worst forces, the plot."""

import cmath
import math
from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np
from msgspec.structs import replace

from app.document.model import Document
from app.document.numbers import decimals_for, fixed, short
from app.kinds.structure.methods.direction_steps import angle_of
from app.kinds.structure.methods.marking import LEGEND_LEFT, next_legend_line, write_legend_line
from app.kinds.structure.methods.turning import TurningForce
from app.scene.charts import Chart, Curve
from app.scene.pens import GHOST
from app.scene.stage import ZERO_FORCE, Stage
from app.verify.figure import Figure
from graphics.display.plate import Ink, Label, Pen, Plate, text_size
from graphics.geometry.shapes import Angle, Arc, Straight
from graphics.methods.direction import roles
from graphics.methods.direction.chords import diameter_from
from solvers.problems import typeset
from solvers.problems.base import heading
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference, name_in
from solvers.problems.structure import Structure
from solvers.problems.units import Dimension

_SWEEP = range(0, 361, 10)
# In pixels: the radius of the worst direction's arc, and the least diameter that has room for it.
_ANGLE_RADIUS, _ROOM_FOR_THE_ANGLE = 44, 120
# In pixels: how far an arc runs outside a smaller circle, and its arms beyond the arc.
_BEYOND = 8
# In degrees: a diameter that is nearer to the level or to the upright has no arc.
_LEAST_ANGLE = 0.005
# A value fits on a bar that is so many times as long as its text is wide.
_ROOM_ON_A_BAR = 2.0
# A table of the bars' forces has so many rows at most, and so many pixels between its columns.
_MOST_ROWS, _BETWEEN_COLUMNS = 8, 22
# In pixels: from a polygon to its caption.
_PAST_THE_LABELS = 27
# In pixels: from the force's point to the name of a direction.
_NAME_DISTANCE = 40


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
    """The range of each bar's force: along the bars where all have room, and else in a table."""
    ranges = _ranges(stage, figure)
    if not ranges:
        return
    unit = stage.document.units.force
    write_legend_line(plate, f"bar forces over all directions, in {unit}", "link")
    roomy = {
        bar: text
        for bar, text in ranges.items()
        if structure.axis(bar).length > _ROOM_ON_A_BAR * text_size(text, "value").real * plate.pixel
    }
    if len(roomy) < len(ranges) and _tabulate(plate, stage, ranges):
        return
    for bar, text in roomy.items():
        axis = structure.axis(bar)
        slide = (axis.end - axis.start) * 0.13
        plate.labels.append(Label(text, axis.point(0.5), "value", "link", -1j * axis.heading, 3, slide))


def _ranges(stage: Stage, figure: Figure) -> dict[str, str]:
    worst = worst_forces(figure)
    decimals = decimals_for(max((peak + abs(dead) for peak, dead in worst.values()), default=1.0))
    coarser = max(decimals - 1, 0)
    ranges = {}
    for bar, (peak, dead) in worst.items():
        if peak <= ZERO_FORCE * stage.largest_force:
            ranges[bar] = fixed(dead, coarser)
        elif dead:
            ranges[bar] = f"{fixed(dead - peak, coarser)} … {fixed(dead + peak, coarser)}"
        else:
            ranges[bar] = f"±{fixed(peak, decimals)}"
    return ranges


def _tabulate(plate: Plate, stage: Stage, ranges: Mapping[str, str]) -> bool:
    """At the head of the sheet. False, with nothing written, if that would take too many rows."""
    cells = [f"{stage.name(Quantity('N', bar))}:  {text}" for bar, text in ranges.items()]
    width = max(text_size(cell, "name").real for cell in cells) + _BETWEEN_COLUMNS
    columns = max(1, int((plate.view.width - LEGEND_LEFT) // width))
    rows = math.ceil(len(cells) / columns)
    if rows > _MOST_ROWS:
        return False
    for row in range(rows):
        height = next_legend_line(plate)
        for column, cell in enumerate(cells[row::rows]):
            plate.write(cell, complex(LEGEND_LEFT + column * width, height), "name", "link", -1)
    return True


def name_directions(plate: Plate, stage: Stage, figure: Figure, force: TurningForce) -> None:
    """The worst line and that of no effect, each at the end that is clearer of the members and the force."""
    if not stage.display.construction:
        return
    structure, reach = force.structure, _NAME_DISTANCE * plate.pixel
    lines = figure.marks.named.get(roles.DIRECTIONS, ())
    for name, words in zip(lines, ("worst", "no effect"), strict=False):
        line = figure.values[name]
        if not isinstance(line, Straight) or not stage.is_visible(figure, name):
            continue
        ends = [line.origin + way * line.tangent(0) * reach for way in (1, -1)]
        at = max(ends, key=partial(_clearance, plate, structure, force.name))
        ink: Ink = "link" if words == "worst" else "muted"
        plate.labels.append(Label(words, at, "name", ink, at - line.origin, 5))


def _clearance(plate: Plate, structure: Structure, load: str, spot: complex) -> float:
    """From a spot to the nearest member or to the arrow of that load."""
    parts = [Reference("load", load)]
    if not plate.is_dense:
        parts += [Reference("member", name) for name in structure.members]
    distances = [math.inf]
    for part in parts:
        shape = plate.targets.get(part)
        if isinstance(shape, Straight | Arc) and (not isinstance(shape, Straight) or shape.vector):
            distances.append(abs(spot - shape.point(min(max(shape.locate(spot), 0.0), 1.0))))
    return min(distances)


def name_polygons(plate: Plate, stage: Stage, figure: Figure, force: TurningForce) -> None:
    """The direction of the force for which each polygon is drawn, on its side away from the circles."""
    for turn, role in zip(roles.TURNS, roles.POLYGONS, strict=True):
        corners = [
            at
            for name in figure.marks.named.get(role, ())
            if isinstance(at := figure.values[name], complex)
            and figure.construction.sheets[name] == "force"
            and not figure.construction.by_id[name].hidden
            and name not in figure.marks.fleeting
        ]
        if not corners:
            continue
        xs, edge = [at.real for at in corners], max((at.imag for at in corners), key=abs)
        text = f"{force.name} at {stage.amount(angle_of(figure, turn), 'angle')}"
        at = complex((min(xs) + max(xs)) / 2, edge)
        plate.labels.append(Label(text, at, "name", "muted", 1j * edge, _PAST_THE_LABELS))


def draw_worst_angle(plate: Plate, stage: Stage, figure: Figure) -> None:
    """The slope of the diameter: the acute angle from the level, as it is set off with a protractor."""
    for name in figure.marks.named.get(roles.WORST, ()):
        angle, degrees = figure.values[name], figure.drawn(name)
        if not isinstance(angle, Angle) or degrees is None or not stage.is_visible(figure, name):
            continue
        level = complex(math.copysign(1, heading(degrees).real))
        turn = cmath.phase(heading(degrees) / level)
        if not _LEAST_ANGLE < abs(math.degrees(turn)) < 90 - _LEAST_ANGLE:
            continue
        radius, beyond = _ANGLE_RADIUS * plate.pixel, _BEYOND * plate.pixel
        if abs(angle.second) < _ROOM_FOR_THE_ANGLE * plate.pixel:
            radius = abs(angle.second) + beyond
            far_end = angle.vertex + angle.second
            plate.stroke(Pen("muted"), far_end, far_end + 2 * beyond * heading(degrees))
        way = math.copysign(1, turn)
        arc = Arc(angle.vertex + radius * level, 1j * way * level, way / radius, abs(turn) * radius)
        plate.stroke(Pen("muted"), angle.vertex, angle.vertex + (radius + beyond) * level)
        plate.shape(Pen("muted", 1.2), arc)
        middle, text = arc.point(0.5), stage.amount(abs(math.degrees(turn)), "angle")
        plate.labels.append(Label(text, middle, "value", "muted", middle - angle.vertex, 3))


def write_legend(plate: Plate, stage: Stage, figure: Figure, effect: Quantity) -> None:
    """Under the sheet's title: the scales that it does not give, and on the finished plate the results."""
    lines: list[tuple[str, Ink]] = [(text, "muted") for text in _other_scales(plate, stage, figure, effect)]
    if stage.display.step is None:
        lines += [(text, "ink") for text in _results(stage, figure, effect)]
    for text, ink in lines:
        write_legend_line(plate, text, ink, "value" if ink == "ink" else "name")


def write_sag(plate: Plate, stage: Stage, figure: Figure) -> None:
    """The result for two bars in line."""
    for name in figure.marks.named.get(roles.SAG, ()):
        sag = stage.amount(figure.size_of(name), "length")
        write_legend_line(plate, f"greatest sag: {typeset.symbol('δ')} = {sag}")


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
    load = name_in(named["load"][0], "load")
    share = stage.amount(figure.size_of(named["share"][0]), effect.dimension, peak)
    yield f"{stage.name(effect)} = {share} from {load} as given"
    angle = stage.known.get(Quantity("peak_angle", figure.name))
    where = "" if angle is None else f", {load} at {stage.amount(angle, 'angle')}"
    yield f"peak, the diameter: {stage.amount(peak, effect.dimension)}{where}"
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
