"""Painting text with real italics and subscripts. It stays text on every device."""

import math
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QFontInfo, QFontMetricsF, QPainter

from graphics.display.plate import SUBSCRIPT_DROP, SUBSCRIPT_SIZE, lines_of
from solvers.problems.typeset import Run, is_typeset

_CENTRED_UNCLIPPED = Qt.AlignmentFlag.AlignVCenter.value | Qt.TextFlag.TextDontClip.value
_FLAGS = {
    -1.0: _CENTRED_UNCLIPPED | Qt.AlignmentFlag.AlignLeft.value,
    0.0: _CENTRED_UNCLIPPED | Qt.AlignmentFlag.AlignHCenter.value,
    1.0: _CENTRED_UNCLIPPED | Qt.AlignmentFlag.AlignRight.value,
}


class SetRun(NamedTuple):
    """A run in its font, so far from the start of its line and so far below the baseline."""

    text: str
    font: QFont
    indent: float
    drop: float


class SetLine(NamedTuple):
    """A line of runs. Its baseline lies so far below the middle of the whole text."""

    runs: list[SetRun]
    width: float
    baseline: float


def draw_text(painter: QPainter, box: QRectF, text: str, align: float) -> None:
    """Paint text in the painter's font and pen, vertically centred in a box that does not clip it.

    `align` is -1 for the left of the box, 0 for its centre and 1 for its right.
    """
    if not is_typeset(text):
        painter.drawText(box, _FLAGS[align], text)
        return
    font = QFont(painter.font())
    middle = box.center().y()
    for line in set_lines(font, text):
        left = box.left() + (box.width() - line.width) * (align + 1) / 2
        for run in line.runs:
            painter.setFont(run.font)
            painter.drawText(QPointF(left + run.indent, middle + line.baseline + run.drop), run.text)
    painter.setFont(font)


def text_width(font: QFont, text: str) -> float:
    """The width of the longest line, as `draw_text` paints it."""
    return max(line.width for line in set_lines(font, text))


def set_lines(font: QFont, text: str) -> list[SetLine]:
    """Where each run of a text stands. The lines are spaced as Qt spaces plain ones."""
    return _set_lines(QFont(font), QFontMetricsF(font).fontDpi(), text)


@lru_cache(maxsize=2048)
def _set_lines(font: QFont, _dpi: float, text: str) -> list[SetLine]:
    """The resolution is in the cache's key because a font for the screen equals that for a printer."""
    metrics = QFontMetricsF(font)
    lines = lines_of(text)
    spacing = math.ceil(metrics.lineSpacing())
    height = metrics.height() + spacing * (len(lines) - 1)
    first_baseline = metrics.ascent() - height / 2
    return [_set_line(font, runs, first_baseline + index * spacing) for index, runs in enumerate(lines)]


def _set_line(font: QFont, runs: list[Run], baseline: float) -> SetLine:
    placed = []
    width = 0.0
    overhang = 0.0
    for run in runs:
        face = _face(font, run)
        metrics = QFontMetricsF(face)
        # A subscript tucks under the italic letter that leans over it; all else must stand clear.
        if run.is_subscript:
            placed.append(SetRun(run.text, face, width, SUBSCRIPT_DROP * QFontInfo(font).pixelSize()))
        else:
            width += overhang
            placed.append(SetRun(run.text, face, width, 0.0))
        advance = metrics.horizontalAdvance(run.text)
        overhang = max(0.0, metrics.tightBoundingRect(run.text).right() - advance) if run.is_italic else 0.0
        width += advance
    return SetLine(placed, width, baseline)


def _face(font: QFont, run: Run) -> QFont:
    face = QFont(font)
    if run.is_italic:
        face.setItalic(True)
    elif run.is_subscript:
        face.setItalic(False)
        if font.pixelSize() > 0:
            face.setPixelSize(round(font.pixelSize() * SUBSCRIPT_SIZE))
        else:
            face.setPointSizeF(font.pointSizeF() * SUBSCRIPT_SIZE)
    return face
