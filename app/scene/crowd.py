"""What is on a plate already, for a chain of dimensions to keep clear of."""

import itertools
from collections.abc import Iterable, Sequence

import numpy as np

from graphics.display.plate import Label, Plate, text_size
from graphics.geometry.shapes import Arc, outline
from solvers.problems.axis import Points, Reals

# A chain may cross construction lines, and the glow of a step comes and goes.
_IGNORED_INKS = ("faint", "grid", "axis", "focus")
_PIECES_OF_AN_ARC = 16


def half_size(size: complex, way: complex) -> complex:
    """How far an upright box reaches from its centre: along a unit vector, and square to it."""
    cosine, sine = abs(way.real), abs(way.imag)
    return complex(cosine * size.real + sine * size.imag, sine * size.real + cosine * size.imag) / 2


def diagonals(centre: complex, size: complex) -> list[complex]:
    """The ends, two by two, of the diagonals of an upright box."""
    rising = size / 2
    falling = rising.conjugate()
    return [centre - rising, centre + rising, centre - falling, centre + falling]


def label_box(label: Label, pixel: float) -> list[complex]:
    """The diagonals of a label at the place that it prefers."""
    size = text_size(label.text, label.font)
    way = label.toward / abs(label.toward) if label.toward else 0j
    return diagonals(label.at + way * (label.gap + half_size(size, way).real) * pixel, size * pixel)


class Crowd:
    """Lines and texts as segments, one to a row."""

    def __init__(self, plate: Plate) -> None:
        """Of a dense plate only its extent is taken, which keeps a drag quick."""
        self.pixel = plate.pixel
        self.texts = _rows(
            end for label in plate.labels if label.text for end in label_box(label, plate.pixel)
        )
        self.lines = _around(plate) if plate.is_dense else _lines_of(plate)

    def add(self, ends: Sequence[complex]) -> None:
        """Take in segments, by their ends two by two."""
        self.lines = np.concatenate([self.lines, _rows(ends)])

    def first_gap(self, way: complex, span: tuple[float, float], start: float, width: float) -> float:
        """Where a free strip of this width begins, from `start` on to the left of `way`.

        The strip runs along `way`, between the two distances of `span`.
        """
        ends = np.concatenate([self.lines, self.texts]) / way
        lefts, rights = _sorted_ends(ends.real)
        lows, highs = _sorted_ends(_between(ends[(rights > span[0]) & (lefts < span[1])], *span).imag)
        lows, highs = lows[highs > start], highs[highs > start]
        order = lows.argsort()
        free_from = np.maximum.accumulate(np.concatenate([[start], highs[order]]))
        free_to = np.concatenate([lows[order], [np.inf]])
        return float(free_from[(free_to - free_from >= width).argmax()])

    def short_of_text(self, way: complex, start: complex, end: complex) -> complex:
        """Where a line square to `way` must stop so as to cross no text. All is in the axes of `way`."""
        ends = self.texts / way
        lefts, rights = _sorted_ends(ends.real)
        ends = ends[(lefts < start.real) & (start.real < rights)]
        shares = (ends.imag.ravel() - start.imag) / (end.imag - start.imag)
        return start + (end - start) * float(shares[shares > 0].min(initial=1.0))


def _sorted_ends(rows: Reals) -> tuple[Reals, Reals]:
    """The less and the greater of each pair. Along so short an axis, `min` and `max` are slow."""
    return np.minimum(rows[:, 0], rows[:, 1]), np.maximum(rows[:, 0], rows[:, 1])


def _between(ends: Points, left: float, right: float) -> Points:
    """What lies between two values of x, of segments that all reach in there."""
    step = ends[:, 1:] - ends[:, :1]
    slope = np.divide(step.imag, step.real, out=np.zeros(step.shape), where=step.real != 0)
    return np.asarray(ends + (np.clip(ends.real, left, right) - ends.real) * (1 + 1j * slope))


def _rows(ends: Iterable[complex]) -> Points:
    rows = np.array(list(ends), complex).reshape(-1, 2)
    is_finite = np.isfinite(rows)
    return np.asarray(rows[is_finite[:, 0] & is_finite[:, 1]])


def _lines_of(plate: Plate) -> Points:
    ends = [end for pen, ends in plate.strokes.items() if pen.ink not in _IGNORED_INKS for end in ends]
    for pen, curve in plate.curves:
        if pen.ink not in _IGNORED_INKS:
            points = outline(curve, _PIECES_OF_AN_ARC) if isinstance(curve, Arc) else curve
            ends += itertools.chain.from_iterable(itertools.pairwise(points))
    ends += [end for head in plate.heads for end in head.corners[:2]]
    rows = _rows(ends)
    # An endless line, such as the resultant's, leaves no room on either side, so it has to be crossed.
    lengths = abs(rows[:, 1] - rows[:, 0]) / plate.pixel
    endless = 2 * (plate.view.width + plate.view.height)
    return np.asarray(rows[abs(lengths - endless) > 1])


def _around(plate: Plate) -> Points:
    """The box round a dense problem, with its short arrows and its supports."""
    points = np.array(plate.extent or [0j], complex)
    room = (24 + 24j) * plate.pixel
    low = complex(points.real.min(), points.imag.min()) - room
    high = complex(points.real.max(), points.imag.max()) + room
    return _rows([low, high])
