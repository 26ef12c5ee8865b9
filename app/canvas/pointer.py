"""What a mode is told about the pointer."""

from collections.abc import Callable
from typing import NamedTuple

from app.canvas.picking import Picker
from app.document.model import Document
from graphics.construction.operation import SheetName

SHORTEST_DRAG = 14
"""In pixels. Anything shorter is a click."""


class Pointer(NamedTuple):
    """A place on a sheet, in the sheet's own unit, with the keys that are held."""

    sheet: SheetName
    at: complex
    picker: Picker
    is_free: bool = False
    """Snapping is suspended."""
    is_shifted: bool = False
    pressed_at: complex | None = None
    """Where the button went down, for as long as it is held and as it comes up."""

    @property
    def travel(self) -> complex:
        """The way that it has come since the button went down."""
        return 0j if self.pressed_at is None else self.at - self.pressed_at

    @property
    def is_dragged(self) -> bool:
        """Told by its own travel, since the place that a click snaps to may be far from the click."""
        return abs(self.travel) > SHORTEST_DRAG * self.pixel

    @property
    def takes_round_values(self) -> bool:
        """Not with snapping off, nor over a traced picture, which knows nothing of the grid."""
        return not self.is_free and not self.picker.plate.pictures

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
        if not self.takes_round_values:
            return point
        return complex(round(point.real / step), round(point.imag / step)) * step


Drag = Callable[[Pointer], Document]
"""The document for each place of the pointer."""
