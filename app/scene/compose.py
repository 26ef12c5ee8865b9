"""Putting a sheet together: grid, pictures, the problem, its constructions, the ghost and the scale."""

import math
from collections.abc import Sequence

import numpy as np

from app.contract.lookup import kind_of
from app.contract.sheets import SheetPlan
from app.document.images import image_size
from app.document.numbers import short
from app.scene.crowd import Crowd, label_box
from app.scene.figure import draw_figure
from app.scene.givens import GivensLayout
from app.scene.guides import draw_guides
from app.scene.kinds import draw_problem
from app.scene.label_wishes import place_as_wished
from app.scene.pens import GHOST
from app.scene.stage import Stage
from app.scene.step_extent import step_extent
from app.verify.ghost import ghost
from graphics.construction.operation import Plan, SheetName
from graphics.display.plate import Fill, Label, Pen, Picture, Plate, text_size
from graphics.display.room import Room, box_round
from graphics.display.view import View
from graphics.geometry.scales import next_scale, round_up
from graphics.geometry.shapes import Polygon, Straight
from solvers.problems.reference import Reference
from solvers.problems.units import METRES, Units

# In pixels: the least room round the drawing's points, the air round its ink, and how far a symbol reaches.
_ROUND_THE_BOX, _ROUND_THE_INK, _FARTHEST_SYMBOL = 20 + 14j, 6 + 4j, 170 + 150j
_HEADING, _SCALE_BAR, _ROOM_FOR_A_LABEL = 24.0, 18, 32
# A fitted view leaves out what lies further from the problem's centre than so many of its radii.
_FARTHEST = 3.5
# A step may reach so many times further.
_FARTHEST_OF_A_STEP = 3
# From this ratio on a scale is written 1 : n, so that rounding cannot turn full size about.
_FULL_SIZE = 0.999
_MOST_GAPS = 8
_GAP_TO_ITS_LABEL = 30  # pixels
# Symbols and labels may shrink the drawing only so far.
_MOST_TRIALS, _MOST_SHRINKING = 6, 4.1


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


def _contents(stage: Stage, sheet: SheetName, view: View, crowds: list[Crowd] | None = None) -> Plate:
    """All that a fitted view must show: the pictures, the problem and its constructions.

    `crowds` gets what dimensions keep clear of. That is no hand drawing, under which they hold still.
    """
    plate = Plate(view, sheet)
    _pictures(plate, stage, sheet)
    draw_problem(plate, stage, sheet)
    plate.core = len(plate.extent)
    if crowds is not None:
        crowds.append(Crowd(plate))
    draw_guides(plate, stage, sheet)
    for figure in stage.figures:
        draw_figure(plate, stage, figure, sheet)
        if crowds is not None and figure is stage.analysis.shown and not plate.is_dense:
            crowds.insert(0, Crowd(plate))
    return plate


def _with_givens(stage: Stage, view: View) -> tuple[Plate, GivensLayout]:
    """The form sheet, and where its givens go. That is as in the finished drawing, to hold still in play."""
    crowds: list[Crowd] = []
    finished = _contents(stage if stage.display.step is None else stage.at_step(None), "form", view, crowds)
    plate = finished if stage.display.step is None else _contents(stage, "form", view)
    return plate, GivensLayout(stage, finished, crowds)


def compose(stage: Stage, sheet: SheetName, view: View, furniture: bool = True) -> Plate:
    """All that a view of a sheet shows. The furniture is its title, scale, scale bar and givens."""
    if furniture and sheet == "form" and stage.shows_givens:
        plate, givens = _with_givens(stage, view)
        givens.draw(plate)
    else:
        plate = _contents(stage, sheet, view)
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


def _extent_of(finished: Plate, stage: Stage) -> list[complex]:
    """Of the finished drawing, so that the view holds still in play, and of a step that reaches further."""
    core = finished.extent[: finished.core]
    rest = finished.extent[finished.core :]
    for _, ends in finished.batches:
        rest += ends.ravel().tolist()
    of_step = step_extent(stage, finished.sheet)
    if len(core) < 2 or finished.sheet != "form" or stage.document.drawing:
        return core + rest + of_step
    # A crossing far off the sheet must not shrink the problem to a dot.
    centre = sum(core) / len(core)
    reach = _FARTHEST * max(abs(point - centre) for point in core)
    near = [point for point in rest if abs(point - centre) <= reach]
    return core + near + [point for point in of_step if abs(point - centre) <= _FARTHEST_OF_A_STEP * reach]


def extent(stage: Stage, sheet: SheetName, view: View) -> list[complex]:
    """The points that a fitted view must show."""
    return _extent_of(_contents(stage.at_step(None), sheet, view), stage)


def extent_of_givens(stage: Stage, sheet: SheetName, view: View) -> list[complex]:
    """The points that this very view must show for every given to be read, with room for the notes on top."""
    if sheet != "form" or not stage.shows_givens:
        return []
    plate, givens = _with_givens(stage.at_step(None), view)
    if not givens.points:
        return []
    top = max([*givens.points, *plate.extent[: plate.core]], key=lambda point: point.imag)
    return [*givens.points, top + 1j * givens.headroom * view.pixel]


def room_for(
    stage: Stage, sheet: SheetName, view: View, givens_of: Sequence[Stage] | None = None
) -> Room | None:
    """What the drawing takes in this view, with its symbols and labels; None if the sheet is empty.

    It has the heading and the givens of the stage itself, or of the stages that are named.
    """
    finished = stage.at_step(None)
    plate = _contents(finished, sheet, view)
    box = box_round(_extent_of(plate, stage))
    if box is None:
        return None
    low, high = box
    ink = [
        low - _ROUND_THE_BOX * view.pixel,
        high + _ROUND_THE_BOX * view.pixel,
        *_ink_near(plate, low, high),
    ]
    heading = 0.0
    for shown in [stage] if givens_of is None else givens_of:
        heading = max(heading, _HEADING, *(text.screen.imag + 9 for text in plate.texts if text.align == -1))
        if sheet == "form" and shown.shows_givens:
            _, givens = _with_givens(shown.at_step(None), view)
            ink += givens.points
            heading = max(heading, givens.headroom)
    inked_low, inked_high = box_round(ink) or box
    before = (low - inked_low) / view.pixel + _ROUND_THE_INK + 1j * (_SCALE_BAR if heading else 0)
    return Room(low, high, before, (inked_high - high) / view.pixel + _ROUND_THE_INK + 1j * heading)


def _room_of(label: Label, pixel: float) -> list[complex]:
    """A long label needs no room for all its length, since it can move inward."""
    corners = label_box(label, pixel)[:2]
    if label.is_given:
        return corners
    most = _ROOM_FOR_A_LABEL * pixel
    aways = (corner - label.at for corner in corners)
    return [label.at + complex(min(max(away.real, -most), most), away.imag) for away in aways]


def _ink_near(plate: Plate, low: complex, high: complex) -> list[complex]:
    """The symbols and labels that stand out from a box. An endless line ends further off."""
    lines = (ends for pen, ends in plate.strokes.items() if pen.ink not in ("faint", "focus"))
    points = np.array(
        [
            *(end for ends in lines for end in ends),
            *(head.corners[0] for head in plate.heads),
            *(end for label in plate.labels if label.text for end in _room_of(label, plate.pixel)),
        ],
        complex,
    )
    away, reach = points - (low + high) / 2, (high - low) / 2 + _FARTHEST_SYMBOL * plate.pixel
    return list(points[(abs(away.real) <= reach.real) & (abs(away.imag) <= reach.imag)])


def fitted(stage: Stage, sheet: SheetName, view: View, givens_of: Sequence[Stage] | None = None) -> View:
    """The view, moved and scaled to show the whole drawing, and its givens or those of the stages named."""
    return fitted_with_room(stage, sheet, view, givens_of)[0]


def fitted_with_room(
    stage: Stage, sheet: SheetName, view: View, givens_of: Sequence[Stage] | None = None
) -> tuple[View, Room | None]:
    """Symbols and labels keep their size, so the view is fitted to them by trials, from too close."""
    unit = scale_unit(stage.analysis.sheets[sheet], stage.document.units)
    view = closest = view.fitted([(extent(stage, sheet, view), _ROUND_THE_BOX + _ROUND_THE_INK)], unit)
    room = None
    for _ in range(_MOST_TRIALS):
        room = room_for(stage, sheet, view, givens_of)
        if room is None:
            break
        view = room.centred(view)
        wider = next_scale(view.per_cm / unit, 1) * unit
        if (
            room.least_scale(view.width, view.height) <= view.per_cm
            or wider > _MOST_SHRINKING * closest.per_cm
        ):
            break
        view = room.centred(view._replace(per_cm=wider))
    return view, room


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
    """The title and scale at the top, and a scale bar, half filled, at the foot."""
    view = plate.view
    ratio = scale_text(sheet, view, stage)
    plan = plan_of(stage, sheet)
    plate.write(plan.title, 14 + 17j, "title", "muted", -1)
    plate.write(ratio, 26 + text_size(plan.title, "title").real + 17j, "name", "muted", -1)
    length = round_up(50 * plate.pixel)
    start = view.to_sheet(complex(16, view.height - 14))
    rise = 4j * plate.pixel
    plate.path(Pen("muted"), [start, start + length, start + length + rise, start + rise, start])
    plate.heads.append(Fill("muted", [start, start + length / 2, start + length / 2 + rise, start + rise]))
    text = stage.words(f"{short(length * plan.per_unit)} {stage.document.units.symbol(plan.dimension)}")
    plate.write(text, view.to_screen(start + length) + 6 - 2j, "name", "muted", -1)
