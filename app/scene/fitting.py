"""Fitting a view to all that a sheet shows."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from app.contract.sheets import FREE_BODY
from app.scene.compose import contents, givens_in, scale_unit, with_givens
from app.scene.crowd import label_box
from app.scene.stage import Stage
from app.scene.step_extent import step_extent
from graphics.construction.operation import SheetName
from graphics.display.plate import Label, Plate
from graphics.display.room import Room, box_round
from graphics.display.view import View
from graphics.geometry.scales import next_scale

# In pixels: the least room round the drawing's points, the air round its ink, and how far a symbol reaches.
_ROUND_THE_BOX, _ROUND_THE_INK, _FARTHEST_SYMBOL = 20 + 14j, 6 + 4j, 170 + 150j
_ROOM_FOR_A_HAND, _ROOM_FOR_ARROWS = 56 + 82j, 62 + 62j
_HEADING, _SCALE_BAR, _ROOM_FOR_A_LABEL = 24.0, 18, 46
# A fitted view leaves out what lies further from the problem's centre than so many of its radii.
_FARTHEST = 3.5
# A step may reach so many times further.
_FARTHEST_OF_A_STEP = 3
# Symbols and labels may shrink the drawing only so far.
_MOST_TRIALS, _MOST_SHRINKING = 6, 4.1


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
    return _extent_of(contents(stage.at_step(None), sheet, view), stage)


def extent_of_givens(stage: Stage, sheet: SheetName, view: View) -> list[complex]:
    """The points that this very view must show for every given to be read, with room for the notes on top."""
    if sheet != "form" or not stage.shows_givens:
        return []
    plate, givens = with_givens(stage.at_step(None), view)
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
    plate = contents(finished, sheet, view)
    box = box_round(_extent_of(plate, stage))
    if box is None:
        return None
    low, high = box
    ink = [
        low - _ROUND_THE_BOX * view.pixel,
        high + _ROUND_THE_BOX * view.pixel,
        *_ink_near(plate, low, high),
    ]
    if (
        stage.analysis.is_drawn_by_hand
        and not stage.document.asks_only_diagrams
        and sheet == "form"
        and (core := box_round(plate.extent[: plate.core]))
    ):
        ink += [core[0] - _ROOM_FOR_A_HAND * view.pixel, core[1] + _ROOM_FOR_A_HAND * view.pixel]
    if sheet == FREE_BODY.name:
        ink += [low - _ROOM_FOR_ARROWS * view.pixel, high + _ROOM_FOR_ARROWS * view.pixel]
    heading = 0.0
    for shown in [stage] if givens_of is None else givens_of:
        heading = max(heading, _HEADING, *(text.screen.imag + 9 for text in plate.texts if text.align == -1))
        if sheet == "form" and shown.shows_givens:
            givens = givens_in(shown.at_step(None), view)
            ink += givens.points
            heading = max(heading, givens.headroom)
    inked_low, inked_high = box_round(ink) or box
    before = (low - inked_low) / view.pixel + _ROUND_THE_INK + 1j * (_SCALE_BAR if heading else 0)
    after = (inked_high - high) / view.pixel + _ROUND_THE_INK + 1j * heading
    return Room(low, high, before, after, len(plate.labels))


def _room_of(label: Label, pixel: float) -> list[complex]:
    """A long label needs no room for all its length, since it can move inward."""
    corners = label_box(label, pixel)[:2]
    if label.is_given:
        return corners
    most = _ROOM_FOR_A_LABEL * pixel
    aways = (corner - label.at for corner in corners)
    return [label.at + complex(min(max(away.real, -most), most), away.imag) for away in aways]


def _ink_near(plate: Plate, low: complex, high: complex) -> Sequence[complex]:
    """The corners round the symbols and labels near a box. An endless line ends further off."""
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
    return box_round(points[(abs(away.real) <= reach.real) & (abs(away.imag) <= reach.imag)]) or ()


def fitted(stage: Stage, sheet: SheetName, view: View, givens_of: Sequence[Stage] | None = None) -> View:
    """The view, moved and scaled to show the whole drawing, and its givens or those of the stages named."""
    return fitted_with_room(stage, sheet, view, givens_of)[0]


def fitted_with_room(
    stage: Stage, sheet: SheetName, view: View, givens_of: Sequence[Stage] | None = None
) -> tuple[View, Room | None]:
    """Symbols and labels keep their size, so the view is fitted to them by trials, from too close."""
    return _fitted_by_trials(stage, sheet, view, (stage,) if givens_of is None else tuple(givens_of))


@lru_cache(maxsize=8)
def _fitted_by_trials(
    stage: Stage, sheet: SheetName, view: View, givens_of: tuple[Stage, ...]
) -> tuple[View, Room | None]:
    """Kept, since a sheet is fitted once to share the room out, and often again in the same pane."""
    unit = scale_unit(stage.analysis.sheets[sheet], stage.document.units)
    view = closest = view.fitted([(extent(stage, sheet, view), _ROUND_THE_BOX + _ROUND_THE_INK)], unit)
    room = None
    for _ in range(_MOST_TRIALS):
        room = room_for(stage, sheet, view, givens_of)
        if room is None:
            break
        # The scale bar keeps to a corner, so its strip is given up sooner than a whole step of the scale.
        for needed in (room, room._replace(before=room.before - 1j * _SCALE_BAR)):
            if needed.least_scale(view.width, view.height) <= view.per_cm:
                return needed.centred(view), needed
        wider = next_scale(view.per_cm / unit, 1) * unit
        if wider > _MOST_SHRINKING * closest.per_cm:
            return room.centred(view), room
        view = room.centred(view._replace(per_cm=wider))
    return view, room
