"""The room that a drawing takes: a box that shrinks with the scale, and margins that do not."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphics.display.view import PIXELS_PER_CM, POINT_SIZED, View
from graphics.geometry.scales import RULER, round_up
from solvers.problems.axis import Points

# However wide the margins, the drawing keeps this share of the view.
_LEAST_SHARE = 0.3


def box_round(points: Sequence[complex] | Points) -> tuple[complex, complex] | None:
    """The low and the high corner round those of the points that are finite."""
    given = np.asarray(points, complex)
    finite = given[np.isfinite(given)]
    if not finite.size:
        return None
    return complex(finite.real.min(), finite.imag.min()), complex(finite.real.max(), finite.imag.max())


class Room(NamedTuple):
    """The corners are in the sheet's units, and the margins in pixels."""

    low: complex
    high: complex
    before: complex
    """To the left, and below."""
    after: complex
    """To the right, and above."""
    labels: int = 0

    def least_scale(self, width: float, height: float) -> float:
        """In units to a centimetre, not rounded; 0 for a single point."""
        span, margins = self.high - self.low, self.before + self.after
        across = span.real / max(width - margins.real, _LEAST_SHARE * width)
        up = span.imag / max(height - margins.imag, _LEAST_SHARE * height)
        return max(across, up) * PIXELS_PER_CM if max(across, up) > POINT_SIZED else 0.0

    def ruler_scale(self, width: float, height: float, unit: float) -> float:
        """The largest scale of a ruler at which it fits; 0 for a single point."""
        least = self.least_scale(width, height)
        return round_up(least / unit, RULER) * unit if least else 0.0

    def size_at(self, pixel: float) -> complex:
        """In pixels, with the margins."""
        return (self.high - self.low) / pixel + self.before + self.after

    def centred(self, view: View) -> View:
        """The view at its own scale, with the drawing in its middle."""
        return view._replace(centre=(self.low + self.high + (self.after - self.before) * view.pixel) / 2)

    def shifted_into(self, view: View) -> View:
        """The view, moved no further than it must be to hold the drawing."""
        slack = (complex(view.width, view.height) - self.size_at(view.pixel)) * view.pixel / 2
        middle = self.centred(view).centre
        away = view.centre - middle
        across = min(max(away.real, -slack.real), slack.real) if slack.real > 0 else 0.0
        up = min(max(away.imag, -slack.imag), slack.imag) if slack.imag > 0 else 0.0
        return view if complex(across, up) == away else view._replace(centre=middle + complex(across, up))
