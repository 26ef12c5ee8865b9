"""The sheets as DXF, with a layer for each sheet and ink, and with real arcs.

The form sheet keeps its own coordinates and units. The force sheet stands beside it, to the scale that
its caption states for a print at the form's scale.
"""

import cmath
import io
import math
from collections.abc import Callable
from typing import Any

from app.document.importing.dxf import UNITS
from app.export.page import Page
from graphics.display.plate import FONT_SIZES, Ink, Plate
from graphics.display.themes import PAPER
from graphics.geometry.shapes import Arc
from solvers.problems.base import Pair, pair
from solvers.problems.units import Units


def dxf(page: Page, units: Units) -> bytes:
    from ezdxf.filemanagement import new

    drawing = new(
        "R2010",
        setup=["linetypes"],
        units=next(code for code, one in UNITS.items() if one.length == units.length),
    )
    (origin, form), *others = page.plates
    drawing.header["$LTSCALE"] = 10 * form.pixel
    for (corner, plate), sheet in zip(page.plates, [*["FORM", "FORCE"][: len(others)], "TITLE"], strict=True):

        def place(screen: complex, corner: complex = corner) -> complex:
            return form.view.to_sheet(screen + corner - origin)

        _write(drawing, plate, sheet, place, form.pixel)
    text = io.StringIO()
    drawing.write(text)
    return drawing.encode(text.getvalue())


def _write(drawing: Any, plate: Plate, sheet: str, place: Callable[[complex], complex], pixel: float) -> None:
    space = drawing.modelspace()

    def at(point: complex) -> Pair:
        return pair(point if sheet == "FORM" else place(plate.view.to_screen(point)))

    def look(ink: Ink, dash: str = "solid") -> dict[str, Any]:
        layer = f"{sheet}-{ink.upper()}"
        if layer not in drawing.layers:
            drawing.layers.add(layer, true_color=None if ink == "ink" else int(PAPER[ink][1:], 16))
        return (
            {"layer": layer}
            if dash == "solid"
            else {"layer": layer, "linetype": "DASHED" if dash == "dashed" else "DOT"}
        )

    for pen, ends in plate.layers():
        for start, end in plate.on_screen(ends, 0).tolist() if pen.ink != "focus" else ():
            space.add_line(pair(place(start)), pair(place(end)), look(pen.ink, pen.dash))
    for pen, curve in plate.curves:
        if not isinstance(curve, Arc) or abs(curve.sweep) < 1e-6:
            space.add_lwpolyline(
                map(at, [curve.start, curve.point(1)] if isinstance(curve, Arc) else curve),
                dxfattribs=look(pen.ink, pen.dash),
            )
        elif abs(curve.sweep) > math.tau - 1e-9:
            space.add_circle(at(curve.centre), curve.radius / plate.pixel * pixel, look(pen.ink, pen.dash))
        else:
            start = math.degrees(cmath.phase(curve.start - curve.centre))
            space.add_arc(
                at(curve.centre),
                curve.radius / plate.pixel * pixel,
                start,
                start + math.degrees(curve.sweep),
                curve.sweep > 0,
                look(pen.ink, pen.dash),
            )
    for head in plate.heads:
        space.add_solid([at(head.corners[index]) for index in (0, 1, 3, 2)], look(head.ink))
    for dot, points in plate.dots.items():
        for point in filter(plate.view.shows, points):
            space.add_circle(at(point), dot.radius * pixel, look(dot.ink))
    for text in plate.texts:
        lines, size = text.text.split("\n"), FONT_SIZES[text.font]
        for index, line in enumerate(lines if text.text else ()):
            middle = pair(place(text.screen + 1.15j * size * (index - (len(lines) - 1) / 2)))
            attributes = look(text.ink) | {
                "layer": f"{sheet}-TEXT",
                "halign": 1,
                "valign": 2,
                "insert": middle,
                "align_point": middle,
            }
            space.add_text(
                line.replace("%%", "%%%%%%").replace("^", "^ "),
                height=0.7 * size * pixel,
                dxfattribs=attributes,
            )
    if f"{sheet}-TEXT" not in drawing.layers:
        drawing.layers.add(f"{sheet}-TEXT")
