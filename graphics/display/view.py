"""The window on to a sheet, at a round scale."""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphics.geometry.scales import RULER, next_scale, round_up
from solvers.problems.axis import Points

PIXELS_PER_CM = 96 / 2.54
_RULERST_GRID = 17  # pixels between its lines
# Zooming stops at these units per centimetre, before floats run out of digits.
_LEAST_PER_CM, _MOST_PER_CM = 1e-12, 1e15
# A drawing that would be fitted at fewer units to a pixel is a single point, which has no scale.
POINT_SIZED = 1e-15


class _Box(NamedTuple):
    """The corners round some points, and the pixels across and up to leave free on each side."""

    low: complex
    high: complex
    room: complex


class View(NamedTuple):
    """What part of a sheet is seen. Screen points are in pixels from the top left, with y downward."""

    centre: complex = 0j
    per_cm: float = 1.0
    """The sheet's units in one centimetre of screen or paper."""
    width: float = 600
    height: float = 600

    @property
    def pixel(self) -> float:
        """The sheet's units in one pixel."""
        return self.per_cm / PIXELS_PER_CM

    def to_screen(self, point: complex) -> complex:
        """Where a point of the sheet is seen."""
        return ((point - self.centre) / self.pixel).conjugate() + complex(self.width, self.height) / 2

    def all_to_screen(self, points: Sequence[complex] | Points) -> np.typing.NDArray[np.complex128]:
        """Where each of many points is seen."""
        given = points if isinstance(points, np.ndarray) else np.fromiter(points, complex, len(points))
        relative = (given - self.centre) / self.pixel
        return np.asarray(relative.conjugate() + complex(self.width, self.height) / 2)

    def to_sheet(self, screen: complex) -> complex:
        """The point of the sheet under a pixel."""
        return (screen - complex(self.width, self.height) / 2).conjugate() * self.pixel + self.centre

    def shows(self, point: complex, margin: float = 0) -> bool:
        """Whether a point is in view, or within `margin` pixels of it."""
        away = (point - self.centre) / self.pixel
        return abs(away.real) <= self.width / 2 + margin and abs(away.imag) <= self.height / 2 + margin

    def count_shown(self, points: Sequence[complex]) -> int:
        """How many of the points are in view."""
        away = (np.array(points, complex) - self.centre) / self.pixel
        return int(((abs(away.real) <= self.width / 2) & (abs(away.imag) <= self.height / 2)).sum())

    @property
    def grid(self) -> float:
        """The round distance between the lines of the grid."""
        return round_up(_RULERST_GRID * self.pixel)

    def zoomed(self, closer: bool, screen: complex, unit: float = 1.0) -> "View":
        """The next scale that is a round multiple of `unit`, keeping what is under the pointer."""
        per_cm = next_scale(self.per_cm / unit, -1 if closer else 1) * unit
        if not _LEAST_PER_CM < per_cm < _MOST_PER_CM:
            return self
        fixed = self.to_sheet(screen)
        return self._replace(per_cm=per_cm, centre=fixed + (self.centre - fixed) * per_cm / self.per_cm)

    def fitted(self, groups: Sequence[tuple[Sequence[complex], complex]], unit: float = 1.0) -> "View":
        """The closest round view that shows all the points.

        Each group of points comes with the room that it needs round it, in pixels across and up.
        """
        boxes = [box for points, room in groups if (box := self._box_round(points, room))]
        if not boxes:
            return self
        # From the low side of any box to the high side of any other must fit, with the room of both.
        pixel = 0.0
        for first, last in itertools.product(boxes, repeat=2):
            span = last.high - first.low
            free = complex(self.width, self.height) - first.room - last.room
            pixel = max(pixel, span.real / free.real, span.imag / free.imag)
        view = self
        if pixel > POINT_SIZED:
            view = self._replace(per_cm=round_up(pixel * PIXELS_PER_CM / unit, RULER) * unit)
        lows = np.array([box.low - box.room * view.pixel for box in boxes])
        highs = np.array([box.high + box.room * view.pixel for box in boxes])
        centre = complex(lows.real.min() + highs.real.max(), lows.imag.min() + highs.imag.max()) / 2
        return view._replace(centre=centre)

    def _box_round(self, points: Sequence[complex], room: complex) -> _Box | None:
        given = np.array(points, complex)
        finite = given[np.isfinite(given)]
        if not finite.size:
            return None
        return _Box(
            low=complex(finite.real.min(), finite.imag.min()),
            high=complex(finite.real.max(), finite.imag.max()),
            room=complex(min(room.real, self.width / 4), min(room.imag, self.height / 4)),
        )
