"""Typeset text in SVG, as one element to a line.

Qt would pin each run to a place of its own, which leaves gaps and overlaps for a reader with other fonts.
"""

import html

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from graphics.paint.text import SetRun, draw_text, set_lines
from solvers.problems.typeset import is_typeset

_ANCHORS = {-1.0: "start", 0.0: "middle", 1.0: "end"}


class SvgText:
    """Gathers the typeset text while a page is painted, to add it to the finished file."""

    def __init__(self) -> None:
        self._elements: list[str] = []

    def write(self, painter: QPainter, box: QRectF, text: str, align: float) -> None:
        """Stands in for `draw_text`, with a painter that is shifted but not scaled or turned."""
        if not is_typeset(text):
            draw_text(painter, box, text, align)
            return
        font = painter.font()
        families = html.escape(",".join(font.families()))
        anchor = painter.transform().map(box.center() + QPointF(align * box.width() / 2, 0))
        look = (
            f'fill="{painter.pen().color().name()}" font-family="{families}" '
            f'font-weight="{font.weight().value}" text-anchor="{_ANCHORS[align]}" xml:space="preserve"'
        )
        for line in set_lines(font, text):
            place = f'x="{anchor.x():.2f}" y="{anchor.y() + line.baseline:.2f}"'
            self._elements.append(f"<text {place} {look}>{_spans(line.runs)}</text>\n")

    def added_to(self, svg: bytes) -> bytes:
        """The file, with the gathered text on top of all else."""
        body, end, rest = svg.rpartition(b"</svg>")
        return body + "".join(self._elements).encode() + end + rest


def _spans(runs: list[SetRun]) -> str:
    spans = []
    drop = 0.0  # a span's dy counts from the span before it
    for run in runs:
        style = "italic" if run.font.italic() else "normal"
        face = f'font-size="{run.font.pixelSize()}" font-style="{style}"'
        spans.append(f'<tspan {face} dy="{run.drop - drop:g}">{html.escape(run.text)}</tspan>')
        drop = run.drop
    return "".join(spans)
