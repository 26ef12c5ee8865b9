"""Bars on both sheets: how tension is told from compression, and where a bar's label lies on it."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from app.document.numbers import decimals_for, fixed
from app.scene.stage import Stage
from graphics.display.plate import Ink, Label, Pen, Plate, text_size
from graphics.geometry.shapes import Straight
from solvers.problems import typeset

# For each sense: the width of its thinnest line, and the share that it keeps of what a force adds to that.
_WIDTHS: dict[Ink, tuple[float, float]] = {"tension": (1.4, 0.25), "compression": (3.0, 0.5)}
_THINNEST = 1.5  # of `Stage.force_pen`
# The shares of its bar at which a label may lie, the best first.
_SHARES = np.array([0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82, 0.1, 0.9])
# In pixels.
_CLEAR, _CROWDED = 13, 9
_COINCIDENT = 1.0
_SHORTEST_NAMED = 30
# A label with a value covers no more of its line than this share.
_MOST_COVERED = 0.7
# Finding the clear spots takes a time that grows with the square of this.
_MOST_COMPARED = 60


def bar_pen(stage: Stage, force: float, is_dense: bool, shows_size: bool = True) -> Pen:
    """Compression is heavy and tension fine, as in the books, so that they differ in grey print too."""
    pen = stage.force_pen(force, is_dense)
    if is_dense or pen.ink not in _WIDTHS:
        return pen
    least, share = _WIDTHS[pen.ink]
    return pen._replace(width=least + share * max(pen.width - _THINNEST, 0) * shows_size)


def signed_force(stage: Stage, force: float) -> str:
    """With its sign, which a bar's number never has."""
    text = fixed(force, decimals_for(stage.largest_force))
    return f"+{text}" if force > 0 and text.strip("0.") else text


class Spot(NamedTuple):
    """A place on a bar for its label."""

    at: complex
    is_crowded: bool = False
    """A label there would lie on another bar too."""


def clear_spots(bars: Sequence[Straight], pixel: float) -> list[Spot]:
    """On each bar, the point nearest its middle that no other bar comes close to.

    A bar that lies wholly on a longer one has that stretch to itself, and the longer one takes the rest.
    """
    if not 1 < len(bars) <= _MOST_COMPARED:
        return [Spot(bar.point(0.5)) for bar in bars]
    starts, vectors = np.array([bar.origin for bar in bars]), np.array([bar.vector for bar in bars])
    spots = starts[:, None] + vectors[:, None] * _SHARES
    # The axes are the bar, the share of it, and the other bar.
    relative = (spots[:, :, None] - starts) / vectors
    distances = abs(relative - relative.real.clip(0, 1)) * (abs(vectors) / pixel)
    lies_on = distances.max(axis=1, keepdims=True) < _COINCIDENT
    clearances = np.where(lies_on, _CLEAR, distances).min(axis=2).clip(max=_CLEAR).round()
    best = spots[np.arange(len(bars)), clearances.argmax(axis=1)]
    return list(map(Spot, best.tolist(), (clearances.max(axis=1) < _CROWDED).tolist()))


class BarSide(NamedTuple):
    """A bar's force in a force diagram."""

    name: str
    line: Straight
    force: float
    ink: Ink
    label: str = ""
    """The user's own, in place of the usual."""


def label_sides(plate: Plate, stage: Stage, sides: Sequence[BarSide]) -> None:
    """N₃ on its own line, with its value on that layer. Equal forces on one line share a label."""
    display, pixel = stage.display, plate.pixel
    sharing: dict[object, list[BarSide]] = defaultdict(list)
    for side in sides:
        if abs(side.line.vector) > _SHORTEST_NAMED * pixel:
            ends = (side.line.origin, side.line.end)
            spots = frozenset((round(end.real / pixel, 2), round(end.imag / pixel, 2)) for end in ends)
            sharing[spots, side.ink, side.label].append(side)
    groups = list(sharing.values())
    for group, spot in zip(groups, clear_spots([group[0].line for group in groups], pixel), strict=True):
        if spot.is_crowded:  # Bow's points tell which side it is
            continue
        first, words = group[0], []
        if display.names:
            names = sorted({side.name for side in group}, key=lambda name: (len(name), name))
            words.append(first.label or typeset.symbol("N", ",".join(names)))
        if display.values:
            words.append(signed_force(stage, first.force))
        if text := first_that_fits([" = ".join(words), *words[:1]], abs(first.line.vector) / pixel):
            plate.labels.append(on_its_line(text, first.line, spot.at, first.ink))


def first_that_fits(texts: Sequence[str], length: float) -> str:
    """On a line so many pixels long. The last is the shortest, and a name, unless there is no other."""
    fitting = (text for text in texts if text_size(text, "name").real <= _MOST_COVERED * length)
    return next(fitting, texts[-1] if texts and "." not in texts[-1] else "")


def on_its_line(text: str, line: Straight, at: complex, ink: Ink) -> Label:
    """A label that may slide from a point of a segment, but not past its nearer end."""
    share = line.locate(at)
    return Label(text, at, "name", ink, 0j, slide=line.vector * 0.35 * min(share, 1 - share))
