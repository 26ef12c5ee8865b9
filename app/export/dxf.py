"""The sheets as DXF, with a layer for each sheet and ink, and with real arcs.

The first sheet keeps its own coordinates and units. The others stand beside it, each to the scale that
its caption states for a print at the first one's scale.
"""

import cmath
import io
import math
from typing import Any

from app.document.importing.dxf import UNITS
from app.export.page import Page
from graphics.display.plate import FONT_SIZES, LINE_SPACING, Dash, Ink, Pen, Plate, Text
from graphics.display.themes import PAPER
from graphics.geometry.shapes import Arc
from solvers.problems import typeset
from solvers.problems.base import Pair, pair
from solvers.problems.units import Units

_LINETYPES = {"dashed": "DASHED", "dotted": "DOT"}
_CAPITAL_HEIGHT = 0.7  # as a share of the font's size; DXF measures text by its capitals
_CENTRED = {"halign": 1, "valign": 2}
# In radians. An arc that turns less has its centre too far off to be written, and goes as its chord.
_STRAIGHT = 1e-6
# An arc that turns further is a circle but for rounding.
_FULL_TURN = math.tau - 1e-9


def dxf(page: Page, units: Units) -> bytes:
    """The page as a DXF file, with layers such as FORM-INK, FORCE-TENSION and TITLE-TEXT."""
    from ezdxf.filemanagement import new

    unit_code = next(code for code, known in UNITS.items() if known.length == units.length)
    drawing = new("R2010", setup=["linetypes"], units=unit_code)
    origin, first = page.plates[0]
    drawing.header["$LTSCALE"] = 10 * first.pixel
    for corner, plate in page.plates:
        _PlateWriter(drawing, plate, first, corner - origin).write()
    text = io.StringIO()
    drawing.write(text)
    return drawing.encode(text.getvalue())


class _PlateWriter:
    """Writes a plate in the coordinates of the first, from whose corner its own is `offset` pixels."""

    def __init__(self, drawing: Any, plate: Plate, first: Plate, offset: complex) -> None:
        self._layers = drawing.layers
        self._space = drawing.modelspace()
        self._plate = plate
        self._first = first
        self._offset = offset
        self._sheet = plate.sheet.upper() or "TITLE"
        self._text_layer = f"{self._sheet}-TEXT"

    def write(self) -> None:
        """Add all that the plate shows, but for its fills, pictures and highlighted lines."""
        plate, space = self._plate, self._space
        for pen, ends in plate.layers(has_gaps=False):  # in CAD a bar is one line
            if pen.ink == "focus":
                continue
            for start, end in plate.on_screen(ends, 0).tolist():
                space.add_line(self._at_pixel(start), self._at_pixel(end), self._look(pen.ink, pen.dash))
        for pen, curve in plate.curves:
            self._curve(pen, curve)
        for head in plate.heads:
            # A SOLID takes its corners in a zigzag, not round its edge.
            space.add_solid([self._at(head.corners[index]) for index in (0, 1, 3, 2)], self._look(head.ink))
        for dot, points in plate.dots.items():
            for point in filter(plate.view.shows, points):
                space.add_circle(self._at(point), dot.radius * self._first.pixel, self._look(dot.ink))
        for text in plate.texts:
            if text.text:
                self._text(text)
        if self._text_layer not in self._layers:
            self._layers.add(self._text_layer)

    def _at_pixel(self, screen: complex) -> Pair:
        return pair(self._first.view.to_sheet(screen + self._offset))

    def _at(self, point: complex) -> Pair:
        if self._plate is self._first:
            return pair(point)
        return self._at_pixel(self._plate.view.to_screen(point))

    def _look(self, ink: Ink, dash: Dash = "solid") -> dict[str, Any]:
        """An entity's attributes. Its layer is made on first use."""
        layer = f"{self._sheet}-{ink.upper()}"
        if layer not in self._layers:
            # Plain ink has no colour, so that CAD shows it on a black screen too.
            colour = None if ink == "ink" else int(PAPER[ink].removeprefix("#"), 16)
            self._layers.add(layer, true_color=colour)
        if dash == "solid":
            return {"layer": layer}
        return {"layer": layer, "linetype": _LINETYPES[dash]}

    def _curve(self, pen: Pen, curve: Arc | list[complex]) -> None:
        look = self._look(pen.ink, pen.dash)
        if isinstance(curve, Arc) and abs(curve.sweep) < _STRAIGHT:
            curve = [curve.start, curve.point(1)]
        if not isinstance(curve, Arc):
            self._space.add_lwpolyline(map(self._at, curve), dxfattribs=look)
            return
        centre = self._at(curve.centre)
        radius = curve.radius / self._plate.pixel * self._first.pixel
        if abs(curve.sweep) > _FULL_TURN:
            self._space.add_circle(centre, radius, look)
            return
        start = math.degrees(cmath.phase(curve.start - curve.centre))
        end = start + math.degrees(curve.sweep)
        self._space.add_arc(centre, radius, start, end, is_counter_clockwise=curve.sweep > 0, dxfattribs=look)

    def _text(self, text: Text) -> None:
        lines = typeset.plain(text.text).split("\n")
        size = FONT_SIZES[text.font]
        look = self._look(text.ink) | _CENTRED | {"layer": self._text_layer}
        for index, line in enumerate(lines):
            below_centre = LINE_SPACING * size * (index - (len(lines) - 1) / 2)
            middle = self._at_pixel(text.screen + 1j * below_centre)
            self._space.add_text(
                line.replace("%%", "%%%%%%").replace("^", "^ "),  # both would begin a control code
                height=_CAPITAL_HEIGHT * size * self._first.pixel,
                dxfattribs=look | {"insert": middle, "align_point": middle},
            )
