"""Putting a sheet together: grid, pictures, the problem, its constructions, the ghost and the scale."""

import math
from dataclasses import replace

from app.contract.lookup import kind_of
from app.contract.sheets import SheetPlan
from app.document.images import image_size
from app.document.numbers import short
from app.scene.figure import draw_figure
from app.scene.kinds import draw_problem
from app.scene.pens import GHOST
from app.scene.stage import Stage
from app.verify.ghost import ghost
from graphics.construction.notes import Plan
from graphics.construction.operation import SheetName
from graphics.display.labels import place_labels
from graphics.display.plate import Fill, Label, Pen, Picture, Plate, text_size
from graphics.display.view import View
from graphics.geometry.scales import round_up
from graphics.geometry.shapes import Polygon, Straight
from solvers.problems.reference import Reference
from solvers.problems.units import METRES, Units

# Room for arrows, supports and labels, which do not shrink with the drawing.
_ROUND_THE_PROBLEM, _ROUND_THE_REST = 62 + 108j, 36 + 46j


def scale_unit(sheet: SheetPlan, units: Units) -> float:
    """The scale that counts as 1: full size on a sheet of lengths, one unit to a centimetre on any other."""
    return 0.01 / METRES[units.length] if sheet.dimension == "length" else 1.0


def plan_of(stage: Stage, sheet: SheetName) -> Plan:
    """What a sheet shows at the present step."""
    figure, step = stage.analysis.shown, stage.display.step
    plan = figure.marks.plan if figure else None
    if sheet == "force" and plan and (step is None or step >= plan.first_step):
        return plan
    usual = stage.analysis.sheets[sheet]
    return Plan(usual.title, usual.dimension)


def scale_text(sheet: SheetName, view: View, stage: Stage) -> str:
    """Such as 1 : 50, or 1 cm = 5 kN."""
    units, plan = stage.document.units, plan_of(stage, sheet)
    if stage.analysis.sheets[sheet].dimension != "length":
        return f"1 cm = {short(view.per_cm * plan.per_unit)} {units.symbol(plan.dimension)}"
    ratio = view.per_cm / scale_unit(stage.analysis.sheets[sheet], units)
    return f"1 : {short(ratio)}" if ratio >= 0.999 else f"{short(1 / ratio)} : 1"


def _contents(stage: Stage, sheet: SheetName, view: View) -> Plate:
    plate, document = Plate(view), stage.document
    plate.sheet = sheet
    for name, image in document.images.items():
        if image.sheet == sheet:
            across, down = image_size(image.data, name)
            plate.pictures.append(Picture(image.data, complex(*image.at), image.width))
            corners = tuple(
                complex(*image.at) + image.width * complex(x, -y * down / across)
                for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))
            )
            plate.targets[Reference("image", name)] = Polygon(corners)
            plate.extent += corners
    draw_problem(plate, stage, sheet)
    plate.core = len(plate.extent)
    for figure in stage.figures:
        draw_figure(plate, stage, figure, sheet)
    return plate


def compose(stage: Stage, sheet: SheetName, view: View, furniture: bool = True) -> Plate:
    plate = _contents(stage, sheet, view)
    if stage.shows_exact:
        for figure in stage.figures:
            for name, segment in ghost(stage.analysis, figure):
                if figure.construction.sheets[name] == sheet and stage.is_visible(figure, name):
                    plate.shape(GHOST._replace(width=1.0) if plate.is_dense else GHOST, segment)
    if sheet == "force":
        _closing_gaps(plate, stage)
    if stage.display.grid:
        _grid(plate)
    if furniture:
        _furniture(plate, sheet, stage)
    place_labels(plate)
    return plate


def _extents(stage: Stage, sheet: SheetName, view: View) -> tuple[list[complex], list[complex]]:
    """The problem's points, and the rest. Of the finished drawing, so that the view holds still in play."""
    plate = _contents(Stage(stage.analysis, replace(stage.display, step=None)), sheet, view)
    core = plate.extent[: plate.core]
    rest = plate.extent[plate.core :] + [
        corner for _, ends in plate.batches for corner in ends.ravel().tolist()
    ]
    if len(core) < 2 or sheet != "form" or stage.document.drawing:
        return core, rest
    # A crossing far off the sheet must not shrink the problem to a dot.
    centre = sum(core) / len(core)
    reach = 3.5 * max(abs(point - centre) for point in core)
    return core, [point for point in rest if abs(point - centre) <= reach]


def extent(stage: Stage, sheet: SheetName, view: View) -> list[complex]:
    core, rest = _extents(stage, sheet, view)
    return core + rest


def fitted(stage: Stage, sheet: SheetName, view: View) -> View:
    core, rest = _extents(stage, sheet, view)
    return view.fitted(
        [(core, _ROUND_THE_PROBLEM), (rest, _ROUND_THE_REST)],
        scale_unit(stage.analysis.sheets[sheet], stage.document.units),
    )


def _closing_gaps(plate: Plate, stage: Stage) -> None:
    hand, problem = stage.analysis.hand, stage.document.problem
    gaps = kind_of(problem).statics.closing_gaps(problem, hand) if problem and hand.readings else []
    for joint, source, gap in gaps[:8]:
        side = hand.values[source]
        if isinstance(side, Straight) and stage.is_visible(hand, source):
            plate.stroke(Pen("wrong", 2.5), side.end, side.end - gap)
            text = f"gap at {joint}: {stage.amount(abs(gap), 'force')}"
            plate.labels.append(Label(text, side.end - gap / 2, "value", "wrong", -1j, 8))


def _grid(plate: Plate) -> None:
    view, step = plate.view, plate.view.grid
    low, high = view.to_sheet(complex(0, view.height)), view.to_sheet(complex(view.width, 0))
    for index in range(math.ceil(low.real / step), math.floor(high.real / step) + 1):
        plate.stroke(
            Pen("grid" if index else "axis"),
            complex(index * step, low.imag),
            complex(index * step, high.imag),
        )
    for index in range(math.ceil(low.imag / step), math.floor(high.imag / step) + 1):
        plate.stroke(
            Pen("grid" if index else "axis"),
            complex(low.real, index * step),
            complex(high.real, index * step),
        )


def _furniture(plate: Plate, sheet: SheetName, stage: Stage) -> None:
    view, ratio, plan = plate.view, scale_text(sheet, plate.view, stage), plan_of(stage, sheet)
    plate.write(plan.title, 14 + 17j, "title", "muted", -1)
    plate.write(ratio, 26 + text_size(plan.title, "title").real + 17j, "name", "muted", -1)
    length = round_up(50 * plate.pixel)
    start, rise = view.to_sheet(complex(16, view.height - 14)), 4j * plate.pixel
    plate.path(Pen("muted"), [start, start + length, start + length + rise, start + rise, start])
    plate.heads.append(Fill("muted", [start, start + length / 2, start + length / 2 + rise, start + rise]))
    text = f"{short(length * plan.per_unit)} {stage.document.units.symbol(plan.dimension)}"
    plate.write(text, view.to_screen(start + length) + 6 - 2j, "name", "muted", -1)
