"""Where a plate has ink, and what it costs a label to lie on it."""

import itertools

import numpy as np

from graphics.display.plate import ABOVE_AND_BELOW, Fill, Plate
from graphics.geometry.shapes import Arc, outline
from solvers.problems.axis import Points, Reals

CELL = 3
"""In pixels. The screen is reckoned in square cells of this size."""
# What covering one cell costs, in hundredths.
_TINT, _FAINT, _LINE, _CURVE, _SYMBOL = 2, 15, 100, 101, 300
_UNSEEN_INKS = ("grid", "axis", "focus", "exact")  # they come and go, and labels must hold still
_SYMBOL_INKS = ("load", "paper")  # as fills: the band of a line load, and the body of a support
_LONGEST_TICK = 10  # pixels; so short a stroke belongs to a symbol, as the hatching of the ground does
_ROUND_A_DOT = np.array([0, 1, -1, 1j, -1j])
_PIECES_OF_AN_ARC = 16
# Only so many are looked at, so that a large drawing stays quick to drag.
_MOST_ENDS, _MOST_ENDS_IF_DENSE = 2000, 200
_MOST_SHAPES = 300


class Inked:
    """A summed-area table of a plate's ink, so that any box is priced in four look-ups."""

    def __init__(self, plate: Plate) -> None:
        self._plate = plate
        self._rows, self._columns = int(plate.view.height) // CELL + 2, int(plate.view.width) // CELL + 2
        # The first row and column stay empty, as the sums need.
        self._cells = np.zeros((self._rows + 1, self._columns + 1), np.int32)
        self._sums = self._cells
        if not plate.batches:  # which ink everything
            self._add_fills([fill for fill in plate.fills[:_MOST_SHAPES] if fill.ink not in _UNSEEN_INKS])
            self._add_lines()
            self._add_heads_and_dots()
            self._sums = self._cells.cumsum(axis=1, dtype=np.int32)
            self._sums.cumsum(axis=0, out=self._sums)

    def cost(self, centres: Points, sizes: Points) -> Reals:
        """Of boxes on the screen, where covering one cell of a line costs 1."""
        left, top = self._edges(centres - sizes / 2)
        right, bottom = self._edges(centres + sizes / 2)
        sums = self._sums
        return np.asarray(
            (sums[bottom, right] - sums[top, right] - sums[bottom, left] + sums[top, left]) / _LINE
        )

    def _edges(self, corners: Points) -> tuple[np.typing.NDArray[np.intp], np.typing.NDArray[np.intp]]:
        across, down = ((part / CELL + 0.5).astype(np.intp) for part in (corners.real, corners.imag))
        return np.minimum(np.maximum(across, 0), self._columns), np.minimum(np.maximum(down, 0), self._rows)

    def hides(self, centre: complex, size: complex, strokes_give_way: bool) -> bool:
        """Whether heavy ink would strike through a text here. A curve never gives way."""
        size -= ABOVE_AND_BELOW
        low, high = (centre - size / 2) / CELL, (centre + size / 2) / CELL
        under = self._cells[
            round(low.imag) + 1 : round(high.imag) + 1, round(low.real) + 1 : round(high.real) + 1
        ]
        return bool(under.max(initial=0) >= (_CURVE if strokes_give_way else _LINE))

    def _mark(self, spots: Points, cost: int) -> None:
        """The spots are in pixels, and on the screen."""
        rows, columns = (spots.imag / CELL).astype(np.intp) + 1, (spots.real / CELL).astype(np.intp) + 1
        cells, marked = self._cells.ravel(), rows * (self._columns + 1) + columns  # one index is quicker
        cells[marked] = np.maximum(cells[marked], cost)

    def _add_lines(self) -> None:
        plate = self._plate
        lots: dict[int, list[complex]] = {_FAINT: [], _LINE: [], _CURVE: [], _SYMBOL: []}
        most = _MOST_ENDS_IF_DENSE if plate.is_dense else _MOST_ENDS
        for pen, ends in plate.strokes.items():
            if pen.ink not in _UNSEEN_INKS:
                lots[_FAINT if pen.ink == "faint" or pen.opacity < 1 else _LINE] += ends[:most]
        for pen, curve in plate.curves[:_MOST_SHAPES]:
            if pen.ink != "focus":
                points = outline(curve, _PIECES_OF_AN_ARC) if isinstance(curve, Arc) else curve
                is_couple = pen.ink == "load" and isinstance(curve, Arc)
                cost = _SYMBOL if is_couple else _FAINT if pen.ink == "faint" else _CURVE
                lots[cost] += itertools.chain.from_iterable(itertools.pairwise(points))
        for cost, ends in lots.items():
            if ends:
                segments = plate.on_screen(ends, 0)
                lengths = np.asarray(abs(segments[:, 1] - segments[:, 0]), np.float64)
                self._mark(_spots_along(segments, lengths), cost)
                if cost == _LINE:
                    ticks = segments[lengths < _LONGEST_TICK]
                    self._mark(np.append(ticks, (ticks[:, 0] + ticks[:, 1]) / 2), _SYMBOL)

    def _add_heads_and_dots(self) -> None:
        view = self._plate.view
        corners = [corner for head in self._plate.heads[:_MOST_SHAPES] for corner in head.corners[:4]]
        outer = view.all_to_screen(corners[: len(corners) // 4 * 4]).reshape(-1, 4)
        lots = [outer.ravel(), ((outer + outer[:, :1]) / 2).ravel()]
        for dot, points in self._plate.dots.items():
            centres = view.all_to_screen(points[:_MOST_SHAPES])
            lots.append((centres[:, None] + (dot.radius - 1) * _ROUND_A_DOT).ravel())
        spots = np.concatenate(lots)
        is_seen = (
            (spots.real >= 0) & (spots.imag >= 0) & (spots.real < view.width) & (spots.imag < view.height)
        )
        self._mark(spots[is_seen], _SYMBOL)

    def _add_fills(self, fills: list[Fill]) -> None:
        """Along each row of cells, a side that runs down leads into its polygon, and one that runs up out."""
        ends = [end for fill in fills for end in fill.corners]
        if not ends:
            return
        counts = np.array([len(fill.corners) for fill in fills if len(fill.corners)])
        costs = [_SYMBOL if fill.ink in _SYMBOL_INKS else _TINT for fill in fills if len(fill.corners)]
        starts = np.nan_to_num(self._plate.view.all_to_screen(ends) / CELL, posinf=0, neginf=0)
        following = np.arange(1, len(ends) + 1)
        following[counts.cumsum() - 1] -= counts
        first = np.clip(starts.imag + 0.5, 0, self._rows).astype(np.intp)
        last = first[following]
        side, number = _numbered(abs(last - first))
        if not len(side):
            return
        rows = np.minimum(first, last)[side] + number
        start, step = starts[side], (starts[following] - starts)[side]
        across = start.real + step.real * (rows + 0.5 - start.imag) / step.imag
        top, bottom = rows.min(), rows.max() + 1
        changes = np.zeros((bottom - top, self._columns + 1), np.int32)
        columns = np.clip(across + 0.5, 0, self._columns).astype(np.intp)
        np.add.at(changes, (rows - top, columns), (np.repeat(costs, counts) * np.sign(last - first))[side])
        self._cells[top + 1 : bottom + 1, 1:] = abs(changes.cumsum(axis=1, out=changes))[:, :-1]


def _numbered(counts: np.typing.NDArray[np.intp]) -> tuple[np.typing.NDArray[np.intp], ...]:
    """For lots of these sizes laid end to end: the lot of each member, and its number within that."""
    lots = np.repeat(np.arange(len(counts)), counts)
    return lots, np.arange(len(lots)) - (counts.cumsum() - counts)[lots]


def _spots_along(segments: Points, lengths: Reals) -> Points:
    """Points from end to end of each segment, no more than a cell apart."""
    spaces = (lengths / CELL).astype(np.intp) + 1
    segment, number = _numbered(spaces + 1)
    starts = segments[:, 0]
    return np.asarray(starts[segment] + ((segments[:, 1] - starts) / spaces)[segment] * number)
