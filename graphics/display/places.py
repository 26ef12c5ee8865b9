"""The places that labels try. An array has a row for each label and a column for each place."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphics.display.inked import CELL, Inked
from graphics.display.plate import ABOVE_AND_BELOW, Label, Plate
from graphics.display.taken import EDGE
from solvers.problems.axis import Points, Reals

MOST_SLIDE = 1.8
"""A label moves along its line by at most so many times its `slide`."""
# Each place is a turn from the preferred side, extra pixels, a share of the slide, and a cost.
# Covering one cell of a line costs 1.
_TURNS = np.radians([0, 45, -45, 90, -90, 135, -135, 180])
_SHARES = (0, 1, -1, MOST_SLIDE, -MOST_SLIDE, 0.5)
_FINE_SHARES = (0, 0.35, -0.35, 0.7, -0.7, 1, -1, 1.4, -1.4, MOST_SLIDE, -MOST_SLIDE, 0.18)
_BESIDE_ITS_LINE = 6
_ROUND = [(turn, extra, 0, 0.3 * abs(turn) + 0.2 * extra) for extra in (0, 6, 13) for turn in _TURNS]
_ALONG = [
    (turn, extra, share, 0.1 * turn + 0.35 * abs(share) + 0.22 * extra)
    for extra in (0, 8)
    for share in _SHARES
    for turn in (0, np.pi)
]
_ON_THE_SPOT = [(0, 0, 0, 0), *((turn, extra, 0, 0.2 * extra) for extra in (4, 9, 16) for turn in _TURNS)]
del _ON_THE_SPOT[len(_ROUND) :]  # every sort of label has as many places
_ON_THE_LINE = [(0, 0, share, 1.1 * abs(share)) for share in _FINE_SHARES] + [
    (turn, 0, share, _BESIDE_ITS_LINE + abs(share)) for share in _SHARES for turn in (0, np.pi)
]
_PLACES = np.moveaxis(np.array([_ROUND, _ALONG, _ON_THE_SPOT, _ON_THE_LINE]), -1, 0)
_ROTATIONS = np.exp(1j * _PLACES[0])
_IS_ON_THE_LINE = np.arange(len(_ON_THE_LINE)) < len(_FINE_SHARES)
_CELLS_ON_A_SLANT = 1.4  # to each cell's length of line
# With a leader. No turn is a whole right angle, so that a leader is not taken for a line of the drawing.
_FAR_TURNS, _FAR_EXTRAS = (
    grid.ravel() for grid in np.meshgrid(np.radians(np.arange(-165, 180, 30)), [16, 28, 44, 64, 90])
)
COST_OF_A_LEADER = 4.5
_FAR_COSTS = COST_OF_A_LEADER + 0.09 * (_FAR_EXTRAS - _FAR_EXTRAS[0]) + 0.3 * abs(_FAR_TURNS)
_WIDEST_TURN_ON_ITS_SIDE = np.radians(60)
_COST_OF_OTHER_SIDE = 100
_COST_OF_UNPINNING = 7
_COST_OF_A_PIXEL_OFF_SHEET = 0.3
# Keeps a level or upright direction from dividing by zero.
_LEAST_COMPONENT = 1e-9


class Places(NamedTuple):
    """Centres on the screen, all wholly on the sheet."""

    centres: Points
    costs: Reals
    """Of the ink under each, and of its being out of the way."""
    ink: Reals
    is_aside: np.typing.NDArray[np.bool_]
    """It stands further from its object than the label asked for."""


class Search:
    """The places of some labels on one plate."""

    def __init__(self, plate: Plate, inked: Inked, labels: Sequence[Label], sizes: Sequence[complex]) -> None:
        self._view, self._inked = plate.view, inked
        self._sizes = np.array(sizes)[:, None]
        self._anchors = plate.view.all_to_screen([label.at for label in labels])[:, None]
        fields = [(one.toward, one.slide, one.gap, one.keeps_side, one.is_pinned) for one in labels]
        toward, slides, gaps, keeps_side, is_pinned = np.array(fields, complex).conjugate().T[:, :, None]
        self._slides, self._gaps = slides / plate.pixel, gaps.real
        self._keeps_side, self._is_pinned = keeps_side != 0, is_pinned != 0
        self._can_slide, self._has_no_side = slides != 0, toward == 0
        self._headings = np.exp(1j * np.angle(np.where(self._has_no_side, 1j * slides, toward)))

    def near(self) -> Places:
        """Those close enough to need no leader, as a rule."""
        sorts = (self._can_slide + 2 * self._has_no_side)[:, 0]
        turns, extras, shares, costs = _PLACES[:, sorts]
        ways = self._headings * _ROTATIONS[sorts]
        is_on_line = self._has_no_side & self._can_slide & _IS_ON_THE_LINE
        is_centred = is_on_line | (self._has_no_side & ~self._can_slide)
        gaps = np.where(self._has_no_side, 2, self._gaps)
        distances = np.where(is_centred, 0, self._reach(ways) + gaps) + extras
        costs = costs + _COST_OF_UNPINNING * (self._is_pinned & (extras > 0))
        places = self._priced(
            self._anchors + self._slides * shares + ways * distances, turns, costs, extras > 0
        )
        if is_on_line.any():  # its own line is not in its way
            longest = 2 * _to_edge(1j * ways[:, :1], self._sizes) / CELL * _CELLS_ON_A_SLANT
            least = places.ink[:, _IS_ON_THE_LINE].min(axis=1, keepdims=True)
            places.costs[:] -= is_on_line * np.minimum(least, longest)
        return places

    def far(self) -> Places:
        """Those at the end of a leader."""
        ways = self._headings * np.exp(1j * _FAR_TURNS)
        distances = _to_edge(ways, self._sizes) + self._gaps + _FAR_EXTRAS
        return self._priced(self._anchors + ways * distances, _FAR_TURNS, _FAR_COSTS, distances > 0)

    def _reach(self, ways: Points) -> Reals:
        """Beside a point a box may come closer than beside a line, which it must clear with its corner."""
        to_corner = (abs(ways.real) * self._sizes.real + abs(ways.imag) * self._sizes.imag) / 2
        return np.where(self._can_slide, to_corner, _to_edge(ways, self._sizes))

    def _priced(
        self, wanted: Points, turns: Reals, costs: Reals, is_aside: np.typing.NDArray[np.bool_]
    ) -> Places:
        half = self._sizes / 2 + complex(EDGE, EDGE)
        across = np.maximum(half.real, np.minimum(wanted.real, self._view.width - half.real))
        down = np.maximum(half.imag, np.minimum(wanted.imag, self._view.height - half.imag))
        centres = across + 1j * down
        ink = self._inked.cost(centres, self._sizes - ABOVE_AND_BELOW)
        costs = (
            costs + ink + _COST_OF_A_PIXEL_OFF_SHEET * (abs(across - wanted.real) + abs(down - wanted.imag))
        )
        costs += _COST_OF_OTHER_SIDE * (self._keeps_side & (abs(turns) > _WIDEST_TURN_ON_ITS_SIDE))
        return Places(centres, costs, ink, is_aside)


def _to_edge(ways: Points, sizes: Points) -> Reals:
    """From the centre of a box to its edge, along a unit vector."""
    across, up = abs(ways.real) + _LEAST_COMPONENT, abs(ways.imag) + _LEAST_COMPONENT
    return np.asarray(np.minimum(sizes.real / across, sizes.imag / up) / 2)
