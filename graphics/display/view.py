"""The window on to a sheet, at a round scale."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphics.geometry.scales import FINE, round_up
from solvers.problems.axis import Points

PIXELS_PER_CM = 96 / 2.54


class View(NamedTuple):
    centre: complex = 0j
    per_cm: float = 1.0
    """The sheet's units in one centimetre of screen or paper."""
    width: float = 600
    height: float = 600

    @property
    def pixel(self) -> float:
        return self.per_cm / PIXELS_PER_CM

    def to_screen(self, point: complex) -> complex:
        return ((point - self.centre) / self.pixel).conjugate() + complex(self.width, self.height) / 2

    def all_to_screen(self, points: Sequence[complex] | Points) -> np.typing.NDArray[np.complex128]:
        relative = (np.asarray(points, complex) - self.centre) / self.pixel
        return np.asarray(relative.conjugate() + complex(self.width, self.height) / 2)

    def to_sheet(self, screen: complex) -> complex:
        return (screen - complex(self.width, self.height) / 2).conjugate() * self.pixel + self.centre

    def shows(self, point: complex, margin: float = 0) -> bool:
        away = (point - self.centre) / self.pixel
        return abs(away.real) <= self.width / 2 + margin and abs(away.imag) <= self.height / 2 + margin

    def count_shown(self, points: Sequence[complex]) -> int:
        away = (np.array(points, complex) - self.centre) / self.pixel
        return int(((abs(away.real) <= self.width / 2) & (abs(away.imag) <= self.height / 2)).sum())

    @property
    def grid(self) -> float:
        return round_up(17 * self.pixel)

    def zoomed(self, closer: bool, screen: complex, unit: float = 1.0) -> "View":
        """The next round scale, keeping what is under the pointer. Scales are round in multiples of
        `unit`.
        """
        now = self.per_cm / unit
        per_cm = round_up(now * (0.74 if closer else 1.01), FINE) * unit
        if not 1e-12 < per_cm < 1e15:
            return self
        fixed = self.to_sheet(screen)
        return self._replace(per_cm=per_cm, centre=fixed + (self.centre - fixed) * per_cm / self.per_cm)

    def fitted(self, groups: Sequence[tuple[Sequence[complex], complex]], unit: float = 1.0) -> "View":
        """Each group of points comes with the room that it needs round it, in pixels across and up."""
        boxes = []
        for points, room in groups:
            found = np.array(points, complex)
            if (found := found[np.isfinite(found)]).size:
                room = complex(min(room.real, self.width / 4), min(room.imag, self.height / 4))
                boxes.append(
                    (
                        complex(found.real.min(), found.imag.min()),
                        complex(found.real.max(), found.imag.max()),
                        room,
                    )
                )
        if not boxes:
            return self
        spans = [
            (high - low, complex(self.width, self.height) - before - after)
            for low, _, before in boxes
            for _, high, after in boxes
        ]
        pixel = max(max(span.real / free.real, span.imag / free.imag) for span, free in spans)
        view = self._replace(
            per_cm=round_up(pixel * PIXELS_PER_CM / unit, FINE) * unit if pixel > 1e-15 else self.per_cm
        )
        edges = np.array(
            [
                edge
                for low, high, room in boxes
                for edge in (low - room * view.pixel, high + room * view.pixel)
            ]
        )
        return view._replace(
            centre=complex(edges.real.min() + edges.real.max(), edges.imag.min() + edges.imag.max()) / 2
        )
