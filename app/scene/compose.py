"""Putting a sheet together: grid, pictures, the problem, its constructions, the ghost and the scale."""

import math
from functools import lru_cache

from app.contract.lookup import kind_of
from app.contract.sheets import SheetPlan
from app.document.images import image_size
from app.document.numbers import short
from app.scene.crowd import Crowd
from app.scene.figure import draw_figure
from app.scene.givens import GivensLayout
from app.scene.guides import draw_guides
from app.scene.kinds import draw_problem
from app.scene.label_wishes import place_as_wished
from app.scene.pens import GHOST
from app.scene.stage import Stage
from app.verify.ghost import ghost
from graphics.construction.operation import Plan, SheetName
from graphics.display.plate import Fill, Label, Pen, Picture, Plate, text_size
from graphics.display.view import View
from graphics.geometry.scales import round_up
from graphics.geometry.shapes import Polygon, Straight
from solvers.problems.reference import Reference
from solvers.problems.units import METRES, Units

# From this ratio on a scale is written 1 : n, so that rounding cannot turn full size about.
_FULL_SIZE = 0.999
_GRID, _AXIS = Pen("grid"), Pen("axis")
_MOST_GAPS = 8
# Fitting and playing come back to the same few views of the finished drawing.
_PLATES_KEPT = 16
_GAP_TO_ITS_LABEL = 30  # pixels


def scale_unit(sheet: SheetPlan, units: Units) -> float:
    """The scale that counts as 1: full size on a sheet of lengths, one unit to a centimetre on any other."""
    return 0.01 / METRES[units.length] if sheet.dimension == "length" else 1.0


def plan_of(stage: Stage, sheet: SheetName) -> Plan:
    """What a sheet shows at the present step."""
    for figure in stage.figures:
        step, marks = stage.step_in(figure), figure.marks
        if sheet == "force" and marks.plan and (step is None or step >= marks.plan_from):
            return marks.plan
    usual = stage.analysis.sheets[sheet]
    return Plan(usual.title, usual.dimension)


def scale_text(sheet: SheetName, view: View, stage: Stage) -> str:
    """Such as 1 : 50, or 1 cm = 5 kN."""
    units = stage.document.units
    plan = plan_of(stage, sheet)
    if stage.analysis.sheets[sheet].dimension != "length":
        return stage.words(f"1 cm = {short(view.per_cm * plan.per_unit)} {units.symbol(plan.dimension)}")
    ratio = view.per_cm / scale_unit(stage.analysis.sheets[sheet], units)
    return f"1 : {short(ratio)}" if ratio >= _FULL_SIZE else f"{short(1 / ratio)} : 1"


def _pictures(plate: Plate, stage: Stage, sheet: SheetName) -> None:
    for name, image in stage.document.images.items():
        if image.sheet != sheet:
            continue
        across, down = image_size(image.data, name)
        top_left = complex(*image.at)
        plate.pictures.append(Picture(image.data, top_left, image.width))
        corners = tuple(
            top_left + image.width * complex(x, -y * down / across)
            for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))
        )
        plate.targets[Reference("image", name)] = Polygon(corners)
        plate.extent += corners


@lru_cache(maxsize=_PLATES_KEPT)
def _drawn(stage: Stage, sheet: SheetName, view: View) -> tuple[Plate, list[Plate]]:
    """The contents, and their earlier states that dimensions keep clear of. Nothing may draw on these."""
    plate = Plate(view, sheet)
    if sheet == "force" and (options := stage.document.chosen):  # each method has its own labels there
        plate.scope = f"{sheet}:{options.type}"
    _pictures(plate, stage, sheet)
    draw_problem(plate, stage, sheet)
    plate.core = len(plate.extent)
    earlier = [plate.copy()] if sheet == "form" else []
    if not stage.document.asks_only_diagrams:  # lines of action would give the answer away
        draw_guides(plate, stage, sheet)
    for figure in stage.figures:
        draw_figure(plate, stage, figure, sheet)
        if earlier and figure is stage.analysis.shown and not plate.is_dense:
            earlier.insert(0, plate.copy())
    return plate, earlier


def contents(stage: Stage, sheet: SheetName, view: View, crowds: list[Crowd] | None = None) -> Plate:
    """All that a fitted view must show: the pictures, the problem and its constructions.

    `crowds` gets what its dimensions keep clear of: no hand drawing, under which they hold still.
    """
    plate, earlier = _drawn(stage, sheet, view)
    if crowds is not None:
        crowds += map(Crowd, earlier)
    return plate.copy()


@lru_cache(maxsize=_PLATES_KEPT)
def givens_in(finished: Stage, view: View) -> GivensLayout:
    """Where the givens go on the form sheet of a finished drawing."""
    crowds: list[Crowd] = []
    return GivensLayout(finished, contents(finished, "form", view, crowds), crowds)


def with_givens(stage: Stage, view: View) -> tuple[Plate, GivensLayout]:
    """The form sheet, and where its givens go. That is as in the finished drawing, to hold still in play."""
    return contents(stage, "form", view), givens_in(stage.at_step(None), view)


def compose(stage: Stage, sheet: SheetName, view: View, furniture: bool = True) -> Plate:
    """All that a view of a sheet shows. The furniture is its title, scale, scale bar and givens."""
    if furniture and sheet == "form" and stage.shows_givens:
        plate, givens = with_givens(stage, view)
        givens.draw(plate)
    else:
        plate = contents(stage, sheet, view)
    if stage.shows_exact:
        _ghosts(plate, stage, sheet)
    if sheet == "force":
        _closing_gaps(plate, stage)
    if stage.display.grid:
        _grid(plate)
    if furniture:
        _furniture(plate, sheet, stage)
    place_as_wished(plate, stage.document)
    return plate


def _ghosts(plate: Plate, stage: Stage, sheet: SheetName) -> None:
    """Where each reading would lie if it were exact."""
    pen = GHOST._replace(width=1.0) if plate.is_dense else GHOST
    for figure in stage.figures:
        for name, segment in ghost(stage.analysis, figure):
            if figure.construction.sheets[name] == sheet and stage.is_visible(figure, name):
                plate.shape(pen, segment)


def _closing_gaps(plate: Plate, stage: Stage) -> None:
    """Where a joint's force polygon, drawn by hand, fails to close."""
    hand = stage.analysis.hand
    problem = stage.document.problem
    gaps = kind_of(problem).statics.closing_gaps(problem, hand) if problem and hand.readings else []
    for joint, source, gap in gaps[:_MOST_GAPS]:
        side = hand.values[source]
        if isinstance(side, Straight) and stage.is_visible(hand, source):
            near = gap * min(0.5, _GAP_TO_ITS_LABEL * plate.pixel / abs(gap))  # a long one runs off the sheet
            plate.stroke(Pen("wrong", 1.8, "dashed"), side.end, side.end - gap)
            text = f"gap at {joint}: {stage.amount(abs(gap), 'force')}"
            plate.labels.append(Label(text, side.end - near, "value", "wrong", -1j, 8))


def _grid(plate: Plate) -> None:
    view = plate.view
    step = view.grid
    low, high = view.to_sheet(complex(0, view.height)), view.to_sheet(complex(view.width, 0))
    for index in range(math.ceil(low.real / step), math.floor(high.real / step) + 1):
        x = index * step
        plate.stroke(_GRID if index else _AXIS, complex(x, low.imag), complex(x, high.imag))
    for index in range(math.ceil(low.imag / step), math.floor(high.imag / step) + 1):
        y = index * step
        plate.stroke(_GRID if index else _AXIS, complex(low.real, y), complex(high.real, y))


def _furniture(plate: Plate, sheet: SheetName, stage: Stage) -> None:
    """The title and scale at the top, and a scale bar, half filled, at the foot."""
    view = plate.view
    ratio = scale_text(sheet, view, stage)
    plan = plan_of(stage, sheet)
    if stage.display.headings:
        plate.write(plan.title, 14 + 17j, "title", "muted", -1)
        plate.write(ratio, 26 + text_size(plan.title, "title").real + 17j, "name", "muted", -1)
    length = round_up(50 * plate.pixel)
    start = view.to_sheet(complex(16, view.height - 14))
    rise = 4j * plate.pixel
    plate.path(Pen("muted"), [start, start + length, start + length + rise, start + rise, start])
    plate.heads.append(Fill("muted", [start, start + length / 2, start + length / 2 + rise, start + rise]))
    text = stage.words(f"{short(length * plan.per_unit)} {stage.document.units.symbol(plan.dimension)}")
    plate.write(text, view.to_screen(start + length) + 6 - 2j, "name", "muted", -1)
