"""Painting a plate with QPainter, in batches by pen."""

from collections.abc import Sequence
from functools import lru_cache
from typing import cast

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QImage, QPainter, QPen, QPolygonF
from shiboken6 import Shiboken

from graphics.display.plate import DASHES, FONT_SIZES, Fill, Font, Layer, Pen, Picture, Plate, Text, text_size
from graphics.display.themes import Theme
from graphics.geometry.shapes import Arc, outline

_SERIF = ["Georgia", "Cambria", "Times New Roman", "Liberation Serif", "DejaVu Serif"]
_SANS = ["Segoe UI", "Helvetica Neue", "Noto Sans", "Liberation Sans", "DejaVu Sans"]
_ALIGNED = {
    side: flag.value | Qt.AlignmentFlag.AlignVCenter.value | Qt.TextFlag.TextDontClip.value
    for side, flag in (
        (-1.0, Qt.AlignmentFlag.AlignLeft),
        (0.0, Qt.AlignmentFlag.AlignHCenter),
        (1.0, Qt.AlignmentFlag.AlignRight),
    )
}


@lru_cache(maxsize=16)
def _font(name: Font) -> QFont:
    font = QFont()
    font.setFamilies(_SERIF if name == "bow" else _SANS)
    font.setPixelSize(FONT_SIZES[name])
    font.setItalic(name == "bow")
    font.setBold(name == "title")
    return font


@lru_cache(maxsize=8)
def decoded(data: bytes) -> QImage:
    return QImage.fromData(data)


def _colour(name: str, opacity: float = 1.0) -> QColor:
    colour = QColor(name)
    colour.setAlphaF(opacity)
    return colour


@lru_cache(maxsize=512)
def _pen(pen: Pen, colour: str) -> QPen:
    made = QPen(_colour(colour, pen.opacity), pen.width)
    made.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    made.setCapStyle(
        Qt.PenCapStyle.RoundCap if pen.dash == "solid" and pen.width > 1 else Qt.PenCapStyle.FlatCap
    )
    if pen.dash != "solid":
        made.setDashPattern([length / max(pen.width, 1) for length in DASHES[pen.dash]])
    return made


def _polygon(plate: Plate, points: Sequence[complex]) -> QPolygonF:
    view, pixel = plate.view, plate.pixel
    left, top = view.centre.real - view.width / 2 * pixel, view.centre.imag + view.height / 2 * pixel
    return QPolygonF([QPointF((point.real - left) / pixel, (top - point.imag) / pixel) for point in points])


def paint(painter: QPainter, plate: Plate, theme: Theme, background: bool = True) -> None:
    page = QRectF(0, 0, plate.view.width, plate.view.height)
    painter.save()
    painter.setClipRect(page, Qt.ClipOperation.IntersectClip)
    if background:
        painter.fillRect(page, QColor(theme["paper"]))
    layers = plate.layers()
    ruled = [layer for layer in layers if layer[0].ink in ("grid", "axis")]
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    _strokes(painter, plate, ruled, theme)
    for picture in plate.pictures:
        _picture(painter, plate, picture)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, not plate.batches)
    _fills(painter, plate, plate.fills, theme)
    _strokes(painter, plate, [layer for layer in layers[len(ruled) :] if layer[0].ink != "exact"], theme)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for pen, curve in sorted(plate.curves, key=lambda item: item[0].ink == "exact"):
        painter.setPen(_pen(pen, theme[pen.ink]))
        painter.drawPolyline(_polygon(plate, outline(curve, 96) if isinstance(curve, Arc) else curve))
    _fills(painter, plate, plate.heads, theme)
    _strokes(painter, plate, [layer for layer in layers if layer[0].ink == "exact"], theme)
    _dots(painter, plate, theme)
    for text in plate.texts:
        _text(painter, text, theme)
    painter.restore()


def _strokes(painter: QPainter, plate: Plate, layers: list[Layer], theme: Theme) -> None:
    for pen, ends in layers:
        if len(rows := np.ascontiguousarray(plate.on_screen(ends))):
            painter.setPen(_pen(pen, theme[pen.ink]))
            # A row is laid out as a QLineF is, so Qt can read the array in place.
            painter.drawLines(cast(QLineF, Shiboken.wrapInstance(rows.ctypes.data, QLineF)), len(rows))


def _fills(painter: QPainter, plate: Plate, fills: list[Fill], theme: Theme) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    for fill in fills:
        painter.setBrush(_colour(theme[fill.ink], fill.opacity))
        painter.drawPolygon(_polygon(plate, fill.corners))
    painter.setBrush(Qt.BrushStyle.NoBrush)


def _dots(painter: QPainter, plate: Plate, theme: Theme) -> None:
    for dot, points in plate.dots.items():
        painter.setPen(_pen(Pen(dot.ink, 1.4), theme[dot.ink]) if dot.is_hollow else QPen(Qt.PenStyle.NoPen))
        painter.setBrush(QColor(theme["paper" if dot.is_hollow else dot.ink]))
        for x, y in plate.view.all_to_screen(points).view(float).reshape(-1, 2).tolist():
            if -20 < x < plate.view.width + 20 and -20 < y < plate.view.height + 20:
                painter.drawEllipse(QPointF(x, y), dot.radius, dot.radius)
    painter.setBrush(Qt.BrushStyle.NoBrush)


def _picture(painter: QPainter, plate: Plate, picture: Picture) -> None:
    image = decoded(picture.data)
    if image.isNull():
        return
    corner, width = plate.view.to_screen(picture.corner), picture.width / plate.pixel
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
    painter.setOpacity(0.55)
    painter.drawImage(QRectF(corner.real, corner.imag, width, width * image.height() / image.width()), image)
    painter.restore()


def _text(painter: QPainter, text: Text, theme: Theme) -> None:
    size = text_size(text.text, text.font)
    box = QRectF(text.screen.real - size.real / 2, text.screen.imag - size.imag / 2, size.real, size.imag)
    if text.font == "panel":
        painter.setPen(_pen(Pen(text.ink), theme[text.ink]))
        painter.setBrush(_colour(theme["paper"], 0.85))
        painter.drawRoundedRect(box.adjusted(0.5, 0.5, -0.5, -0.5), 9, 9)
        painter.setBrush(Qt.BrushStyle.NoBrush)
    elif text.ink in ("accent", "wrong") or " = " in text.text:  # these must be read even over lines
        painter.fillRect(box, _colour(theme["paper"], 0.8))
    painter.setFont(_font(text.font))
    painter.setPen(QColor(theme[text.ink]))
    painter.drawText(box, _ALIGNED[text.align], text.text)
