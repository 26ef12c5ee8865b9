"""What a mode is told about the pointer."""

from collections.abc import Callable
from typing import NamedTuple

from app.canvas.picking import Picker
from app.document.model import Document
from graphics.construction.operation import SheetName


class Pointer(NamedTuple):
    """A place on a sheet, in the sheet's own unit, with the keys that are held."""

    sheet: SheetName
    at: complex
    picker: Picker
    is_free: bool = False
    """Snapping is suspended."""
    is_shifted: bool = False

    @property
    def pixel(self) -> float:
        """The size of a pixel, in the sheet's unit."""
        return self.picker.plate.pixel

    def pixels_from(self, point: complex) -> float:
        """How far it is from a point, on the screen."""
        return abs(self.at - point) / self.pixel

    def on_grid(self, point: complex | None = None) -> complex:
        """The grid point nearest to a point, or to the pointer, unless snapping is off."""
        point = self.at if point is None else point
        step = self.picker.plate.view.grid
        is_free = self.is_free or self.picker.plate.pictures  # a traced picture knows nothing of the grid
        return point if is_free else complex(round(point.real / step), round(point.imag / step)) * step


Drag = Callable[[Pointer], Document]
"""The document for each place of the pointer."""
