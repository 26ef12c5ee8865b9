"""Putting a sheet together: grid, pictures, the problem, its constructions, the ghost and the scale."""

import math
from dataclasses import replace

from app.document.images import image_size
from app.document.numbers import short
from app.scene.figure import draw_figure
from app.scene.kinds import draw_problem
from app.scene.pens import GHOST
from app.scene.stage import Stage
from app.verify.closure import closing_gaps
from app.verify.ghost import ghost
from graphics.construction.operation import SheetName
from graphics.display.labels import place_labels
from graphics.display.plate import Fill, Label, Pen, Picture, Plate, text_size
from graphics.display.view import View, round_up
from graphics.geometry.shapes import Polygon, Straight
from solvers.problems.units import METRES, Units

SHEETS: tuple[SheetName, ...] = ("form", "force")
# Room for arrows, supports and labels, which do not shrink with the drawing.
_MARGINS = {"form": 62 + 105j, "force": 36 + 50j}


def scale_unit(sheet: SheetName, units: Units) -> float:
    """The scale that counts as 1: full size on the form sheet, one unit to a centimetre on the other."""
    return 0.01 / METRES[units.length] if sheet == "form" else 1.0


def scale_text(sheet: SheetName, view: View, units: Units) -> str:
    if sheet == "force":
        return f"1 cm = {short(view.per_cm)} {units.force}"
    ratio = view.per_cm / scale_unit(sheet, units)
    return f"1 : {short(ratio)}" if ratio >= 0.999 else f"{short(1 / ratio)} : 1"


def _contents(stage: Stage, sheet: SheetName, view: View) -> Plate:
    plate, document = Plate(view), stage.document
    for name, image in document.images.items():
        if image.sheet == sheet:
            across, down = image_size(image.data, name)
            plate.pictures.append(Picture(image.data, complex(*image.at), image.width))
            corners = tuple(
                complex(*image.at) + image.width * complex(x, -y * down / across)
                for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))
            )
            plate.targets[f"image:{name}"] = Polygon(corners)
            plate.extent += corners
    if sheet == "form":
        draw_problem(plate, stage)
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
        _furniture(plate, sheet, stage.document.units)
    place_labels(plate)
    return plate


def extent(stage: Stage, sheet: SheetName, view: View) -> list[complex]:
    """Of the finished drawing, so that the view holds still while it is played."""
    plate = _contents(Stage(stage.analysis, replace(stage.display, step=None)), sheet, view)
    points = plate.extent + [corner for _, ends in plate.batches for corner in ends.ravel().tolist()]
    if plate.core < 2 or stage.document.drawing:
        return points
    # A crossing far off the sheet must not shrink the problem to a dot.
    centre = sum(points[: plate.core]) / plate.core
    reach = 3.5 * max(abs(point - centre) for point in points[: plate.core])
    return [point for point in points if abs(point - centre) <= reach]


def fitted(stage: Stage, sheet: SheetName, view: View) -> View:
    return view.fitted(extent(stage, sheet, view), _MARGINS[sheet], scale_unit(sheet, stage.document.units))


def _closing_gaps(plate: Plate, stage: Stage) -> None:
    hand = stage.analysis.hand
    for joint, source, gap in closing_gaps(hand)[:8]:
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


def _furniture(plate: Plate, sheet: SheetName, units: Units) -> None:
    view, ratio = plate.view, scale_text(sheet, plate.view, units)
    plate.write(sheet.upper(), 14 + 17j, "title", "muted", -1)
    plate.write(ratio, 26 + text_size(sheet.upper(), "title").real + 17j, "name", "muted", -1)
    length = round_up(50 * plate.pixel)
    start, rise = view.to_sheet(complex(16, view.height - 14)), 4j * plate.pixel
    plate.path(Pen("muted"), [start, start + length, start + length + rise, start + rise, start])
    plate.heads.append(Fill("muted", [start, start + length / 2, start + length / 2 + rise, start + rise]))
    text = f"{short(length)} {units.force if sheet == 'force' else units.length}"
    plate.write(text, view.to_screen(start + length) + 6 - 2j, "name", "muted", -1)
