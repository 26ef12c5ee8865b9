"""Finding each label a place that is clear of other labels and, if it can be, of lines."""

import itertools

import numpy as np

from graphics.display.plate import Label, Pen, Plate, Text, printable, text_size
from graphics.geometry.shapes import Arc, outline

_Complexes = np.typing.NDArray[np.complex128]

_CELL = 3  # pixels; the screen is reckoned in square cells of this size
_MOST_LABELS = 260
_PRIORITY = {"text": 0, "title": 0, "bow": 1, "panel": 1, "value": 2, "name": 3}
# The places that a label tries: turns from its preferred side, extra pixels, and shares of its slide.
_TURNS = np.radians([0, 45, -45, 90, -90, 135, -135, 180])
_ROUND = np.array([(turn, extra, 0) for extra in (0, 9, 20) for turn in _TURNS])
_ALONG = np.array(
    [(turn, extra, share) for extra in (0, 10) for share in (0, 1, -1, 1.8, -1.8, 0.5) for turn in (0, np.pi)]
)
_FURTHER = np.outer(np.arange(36, 160, 18), np.exp(1j * np.radians(np.arange(0, 360, 30)))).ravel()
_IS_OTHER_SIDE = abs(_ROUND[:, 0]) > np.radians(60)
# What a place costs, where covering one cell of a line costs 1.
_COST_OF_ORDER = np.arange(len(_ROUND)) * 0.12
_COST_OF_FAINT_LINE = 0.12
_COST_OFF_SHEET = 50
_COST_OF_OTHER_SIDE = 100
# Only so many are looked at, so that a large drawing stays quick to drag.
_MOST_ENDS, _MOST_ENDS_IF_DENSE = 2000, 200
_MOST_CURVES = _MOST_DOTS = 300
# Keeps a level or upright direction from dividing by zero.
_LEAST_COMPONENT = 1e-9


class _Taken:
    """The cells that text already covers: a number for each row, with a bit for each cell."""

    def __init__(self, rows: int) -> None:
        self._rows = [0] * rows

    def claim(self, left: int, right: int, top: int, bottom: int) -> bool:
        """Take a box of cells, unless any of them is taken."""
        bits = (1 << right) - (1 << left)
        if any(row & bits for row in self._rows[top:bottom]):
            return False
        self.cover(left, right, top, bottom)
        return True

    def cover(self, left: int, right: int, top: int, bottom: int) -> None:
        """Take a box of cells, whether or not they are free."""
        bits = (1 << right) - (1 << left)
        self._rows[top:bottom] = [row | bits for row in self._rows[top:bottom]]

    def claim_for(self, text: Text) -> None:
        """Take the cells under a text that has its place."""
        half = text_size(text.text, text.font) / 2
        self.cover(*_cells(text.screen - half, text.screen + half))


def place_labels(plate: Plate) -> None:
    """Turn the plate's labels into texts, each at its cheapest free place.

    One that has none is dropped, unless it is a given.
    """
    view = plate.view
    labels = [label for label in plate.labels if label.text and view.shows(label.at, 20)]
    labels = sorted(labels, key=lambda label: _PRIORITY[label.font])
    labels = labels[:_MOST_LABELS] + [label for label in labels[_MOST_LABELS:] if label.is_given]
    plate.labels = []
    if not labels:
        return
    rows, columns = int(view.height) // _CELL + 2, int(view.width) // _CELL + 2
    # From here on, an array has a row for each label and a column for each place that it tries.
    sizes = np.array([text_size(label.text, label.font) for label in labels])[:, None]
    centres = _candidates(plate, labels, sizes)
    low, high = (centres - sizes / 2) / _CELL, (centres + sizes / 2) / _CELL + (1 + 1j)
    left, right = (np.clip(corner.real, 0, columns).astype(int) for corner in (low, high))
    top, bottom = (np.clip(corner.imag, 0, rows).astype(int) for corner in (low, high))

    inked = _summed_ink(plate, rows, columns)
    costs = inked[bottom, right] - inked[top, right] - inked[bottom, left] + inked[top, left] + _COST_OF_ORDER
    is_off_sheet = (low.real < 0) | (low.imag < 0) | (high.real > columns) | (high.imag > rows)
    costs[is_off_sheet] += _COST_OFF_SHEET
    keeps_side = np.array([label.keeps_side for label in labels], bool)[:, None]
    costs[keeps_side & _IS_OTHER_SIDE] += _COST_OF_OTHER_SIDE

    taken = _Taken(rows)
    for text in plate.texts:
        taken.claim_for(text)
    boxes = np.stack([left, right, top, bottom], axis=-1)
    cheapest_first = np.argsort(costs, kind="stable").tolist()
    for index, label in enumerate(labels):
        for place in cheapest_first[index]:
            if taken.claim(*boxes[index, place].tolist()):
                centre = complex(centres[index, place])
                plate.texts.append(Text(printable(label.text), centre, label.font, label.ink))
                break
        else:
            if label.is_given:
                _place_further(plate, taken, label)


def _place_further(plate: Plate, taken: _Taken, label: Label) -> None:
    """At the nearest free place beyond the usual ones, with a leader; failing that, over other text."""
    view, size = plate.view, text_size(label.text, label.font)
    anchor = centre = view.to_screen(label.at)
    for away in _FURTHER.tolist():
        low, high = anchor + away - size / 2, anchor + away + size / 2
        is_on_sheet = min(low.real, low.imag, view.width - high.real, view.height - high.imag) >= 0
        if is_on_sheet and taken.claim(*_cells(low, high)):
            centre = anchor + away
            inside = 1 / max(abs(2 * away.real / size.real), abs(2 * away.imag / size.imag), 1)
            plate.stroke(Pen("faint"), label.at, view.to_sheet(centre - away * inside))
            break
    plate.texts.append(Text(printable(label.text), centre, label.font, label.ink))


def _cells(low: complex, high: complex) -> list[int]:
    """The left, right, top and bottom of the cells under a box with these corners on the screen."""
    low, high = low / _CELL, high / _CELL
    return [max(0, int(edge)) for edge in (low.real, high.real + 1, low.imag, high.imag + 1)]


def _candidates(plate: Plate, labels: list[Label], sizes: _Complexes) -> _Complexes:
    """The centre of each label, on the screen, at each place that it tries."""
    anchors = plate.view.all_to_screen([label.at for label in labels])[:, None]
    toward = np.array([label.toward for label in labels], complex).conjugate()[:, None]
    slides = np.array([label.slide for label in labels], complex).conjugate()[:, None] / plate.pixel
    gaps = np.array([label.gap for label in labels])[:, None]
    can_slide = slides != 0
    turn, extra, share = np.moveaxis(np.where(can_slide[:, :, None], _ALONG, _ROUND), -1, 0)
    ways = np.exp(1j * (np.angle(toward) + turn))
    across, up = abs(ways.real), abs(ways.imag)
    # Beside a point a box may come closer than beside a line, which it must clear with its corner.
    to_corner = across * sizes.real / 2 + up * sizes.imag / 2
    to_edge = np.minimum(
        sizes.real / 2 / (across + _LEAST_COMPONENT), sizes.imag / 2 / (up + _LEAST_COMPONENT)
    )
    beside = np.where(can_slide, to_corner, to_edge) + gaps + extra
    # A label that prefers the spot itself tries that first, and then places close by.
    on_the_spot = extra + 5
    on_the_spot[:, 0] = 0
    distance = np.where(toward == 0, on_the_spot, beside)
    return np.asarray(anchors + slides * share + ways * distance)


def _lines_to_avoid(plate: Plate) -> tuple[list[complex], list[complex]]:
    """The ends, two by two, of the faint segments and of the others. A dot is a segment of no length."""
    faint: list[complex] = []
    strong: list[complex] = []
    most = _MOST_ENDS_IF_DENSE if plate.is_dense else _MOST_ENDS
    for pen, ends in plate.strokes.items():
        is_guide = pen.dash != "solid" and pen.opacity < 1
        if pen.ink == "faint" or is_guide:
            faint += ends[:most]
        elif pen.ink not in ("grid", "axis", "focus", "exact"):
            strong += ends[:most]
    for _, curve in plate.curves[:_MOST_CURVES]:
        points = outline(curve) if isinstance(curve, Arc) else curve
        strong += [end for pair in itertools.pairwise(points) for end in pair]
    for points in plate.dots.values():
        strong += [end for point in points[:_MOST_DOTS] for end in (point, point)]
    return faint, strong


def _summed_ink(plate: Plate, rows: int, columns: int) -> np.typing.NDArray[np.float32]:
    """A summed-area table of where the lines are, so that any box is priced in four look-ups."""
    ink = np.zeros((rows + 1, columns + 1), np.float32)
    if plate.batches:  # ink everywhere
        return ink
    faint, strong = _lines_to_avoid(plate)
    for cost, ends in ((_COST_OF_FAINT_LINE, faint), (1.0, strong)):
        spots = _spots_along(plate.on_screen(ends, 0) / _CELL)
        ink[spots.imag.astype(int) + 1, spots.real.astype(int) + 1] = cost
    return ink.cumsum(axis=0).cumsum(axis=1)


def _spots_along(segments: _Complexes) -> _Complexes:
    """Points from end to end of each segment, no more than a cell apart."""
    starts, steps = segments[:, 0], segments[:, 1] - segments[:, 0]
    counts = abs(steps).astype(int) + 2
    first_spot = counts.cumsum() - counts
    number_on_segment = np.arange(counts.sum()) - np.repeat(first_spot, counts)
    shares = number_on_segment / np.repeat(counts - 1, counts)
    return np.asarray(np.repeat(starts, counts) + np.repeat(steps, counts) * shares)
