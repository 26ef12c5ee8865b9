"""Finding each label a place that is clear of other labels and, if it can be, of lines."""

import itertools

import numpy as np

from graphics.display.plate import Label, Plate, Text, printable, text_size
from graphics.geometry.shapes import Arc, outline

_CELL = 3
_MOST = 260
_PRIORITY = {"text": 0, "title": 0, "bow": 1, "panel": 1, "value": 2, "name": 3}
# The places that a label tries: turns from its preferred side, extra pixels, and shares of its slide.
_TURNS = np.radians([0, 45, -45, 90, -90, 135, -135, 180])
_ROUND = np.array([(turn, extra, 0) for extra in (0, 9, 20) for turn in _TURNS])
_ALONG = np.array(
    [(turn, extra, share) for extra in (0, 10) for share in (0, 1, -1, 1.8, -1.8, 0.5) for turn in (0, np.pi)]
)
_COSTS = np.arange(len(_ROUND)) * 0.12


def place_labels(plate: Plate) -> None:
    view = plate.view
    labels = [label for label in plate.labels if label.text and view.shows(label.at, 20)]
    labels = sorted(labels, key=lambda label: _PRIORITY[label.font])[:_MOST]
    plate.labels = []
    if not labels:
        return
    rows, columns = int(view.height) // _CELL + 2, int(view.width) // _CELL + 2
    sizes = np.array([text_size(label.text, label.font) for label in labels])[:, None]
    centres = _candidates(plate, labels, sizes)
    low, high = (centres - sizes / 2) / _CELL, (centres + sizes / 2) / _CELL + (1 + 1j)
    left, right = (np.clip(part.real, 0, columns).astype(int) for part in (low, high))
    top, bottom = (np.clip(part.imag, 0, rows).astype(int) for part in (low, high))
    inked = _summed_ink(plate, rows, columns)
    costs = inked[bottom, right] - inked[top, right] - inked[bottom, left] + inked[top, left] + _COSTS
    costs += 50 * ((low.real < 0) | (low.imag < 0) | (high.real > columns) | (high.imag > rows))
    costs += 100 * np.outer([label.keeps_side for label in labels], abs(_ROUND[:, 0]) > 1)
    taken = [0] * rows  # a bit for each cell

    def claim(x0: int, x1: int, y0: int, y1: int) -> bool:
        bits = (1 << x1) - (1 << x0)
        if any(row & bits for row in taken[y0:y1]):
            return False
        taken[y0:y1] = [row | bits for row in taken[y0:y1]]
        return True

    for text in plate.texts:
        half = text_size(text.text, text.font) / 2
        a, b = (text.screen - half) / _CELL, (text.screen + half) / _CELL
        claim(*(max(0, int(edge)) for edge in (a.real, b.real + 1, a.imag, b.imag + 1)))
    boxes = np.stack([left, right, top, bottom], axis=-1)
    for index, (label, choices) in enumerate(
        zip(labels, np.argsort(costs, kind="stable").tolist(), strict=True)
    ):
        for choice in choices:
            if claim(*boxes[index, choice].tolist()):
                plate.texts.append(
                    Text(printable(label.text), complex(centres[index, choice]), label.font, label.ink)
                )
                break


def _candidates(
    plate: Plate, labels: list[Label], sizes: np.typing.NDArray[np.complex128]
) -> np.typing.NDArray[np.complex128]:
    anchors = plate.view.all_to_screen([label.at for label in labels])[:, None]
    toward = np.array([label.toward for label in labels], complex).conjugate()[:, None]
    slides = np.array([label.slide for label in labels], complex).conjugate()[:, None] / plate.pixel
    gaps = np.array([label.gap for label in labels])[:, None]
    turn, extra, share = np.moveaxis(np.where((slides != 0)[:, :, None], _ALONG, _ROUND), -1, 0)
    ways = np.exp(1j * (np.angle(toward) + turn))
    reach = abs(ways.real) * sizes.real / 2 + abs(ways.imag) * sizes.imag / 2
    # Beside a point a box may come closer than beside a line, which it must clear with its corner.
    edge = np.minimum(sizes.real / 2 / (abs(ways.real) + 1e-9), sizes.imag / 2 / (abs(ways.imag) + 1e-9))
    distance = np.where(slides != 0, reach, edge) + gaps + extra
    distance = np.where(toward == 0, (np.arange(len(_ROUND)) > 0) * (extra + 5), distance)
    return np.asarray(anchors + slides * share + ways * distance)


def _summed_ink(plate: Plate, rows: int, columns: int) -> np.typing.NDArray[np.float32]:
    """A summed-area table of where the lines are, so that any box is priced in four look-ups."""
    ink = np.zeros((rows + 1, columns + 1), np.float32)
    if plate.batches:  # ink everywhere
        return ink
    groups: dict[float, list[complex]] = {0.12: [], 1.0: []}
    for pen, ends in plate.strokes.items():
        if pen.ink not in ("grid", "axis", "focus", "exact"):
            groups[0.12 if pen.ink == "faint" else 1.0] += ends[: 200 if plate.is_dense else 2000]
    for _, curve in plate.curves[:300]:
        points = outline(curve) if isinstance(curve, Arc) else curve
        groups[1.0] += [end for pair in itertools.pairwise(points) for end in pair]
    groups[1.0] += [end for points in plate.dots.values() for point in points[:300] for end in (point, point)]
    for weight, ends in groups.items():
        lines = plate.on_screen(ends, 0) / _CELL
        counts = abs(lines[:, 1] - lines[:, 0]).astype(int) + 2
        share = (np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts, counts)) / np.repeat(
            counts - 1, counts
        )
        spots = np.repeat(lines[:, 0], counts) + np.repeat(lines[:, 1] - lines[:, 0], counts) * share
        ink[spots.imag.astype(int) + 1, spots.real.astype(int) + 1] = weight
    return ink.cumsum(axis=0).cumsum(axis=1)
