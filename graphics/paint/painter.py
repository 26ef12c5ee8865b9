"""Painting a plate with QPainter, in batches by pen."""

import ctypes
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import cast

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QImage, QPainter, QPen, QPolygonF
from shiboken6 import Shiboken

from graphics.display.plate import DASHES, Fill, Layer, Pen, Picture, Plate, Text, text_size
from graphics.display.themes import Theme
from graphics.geometry.shapes import Arc, outline
from graphics.paint.fonts import font_of
from graphics.paint.text import draw_text

TextWriter = Callable[[QPainter, QRectF, str, float], None]

_DOT_MARGIN = 20  # pixels; a dot whose centre is further out of view cannot be seen
_FEW_CORNERS = 12
_PICTURE_OPACITY = 0.55


@lru_cache(maxsize=8)
def _decoded(data: bytes) -> QImage:
    return QImage.fromData(data)


def _colour(name: str, opacity: float = 1.0) -> QColor:
    colour = QColor(name)
    colour.setAlphaF(opacity)
    return colour


@lru_cache(maxsize=128)
def _brush(colour: str, opacity: float) -> QBrush:
    return QBrush(_colour(colour, opacity))


@lru_cache(maxsize=512)
def _pen(pen: Pen, colour: str) -> QPen:
    made = QPen(_colour(colour, pen.opacity), pen.width)
    made.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    is_rounded = pen.dash == "solid" and pen.width > 1
    made.setCapStyle(Qt.PenCapStyle.RoundCap if is_rounded else Qt.PenCapStyle.FlatCap)
    if pen.dash != "solid":
        made.setDashPattern([length / max(pen.width, 1) for length in DASHES[pen.dash]])
    return made


def _polygon(plate: Plate, points: Sequence[complex]) -> QPolygonF:
    view, pixel = plate.view, plate.pixel
    if len(points) > _FEW_CORNERS:
        # A complex number is laid out as a QPointF is, so the polygon can be filled in one go.
        polygon = QPolygonF()
        polygon.resize(len(points))
        screen = view.all_to_screen(points)
        ctypes.memmove(Shiboken.getCppPointer(polygon.data())[0], screen.ctypes.data, screen.nbytes)
        return polygon
    left = view.centre.real - view.width / 2 * pixel
    top = view.centre.imag + view.height / 2 * pixel
    return QPolygonF([QPointF((point.real - left) / pixel, (top - point.imag) / pixel) for point in points])


def paint(
    painter: QPainter, plate: Plate, theme: Theme, background: bool = True, write: TextWriter = draw_text
) -> None:
    """Paint a plate from the grid up to the texts, with its top left corner at the painter's origin."""
    page = QRectF(0, 0, plate.view.width, plate.view.height)
    painter.save()
    painter.setClipRect(page, Qt.ClipOperation.IntersectClip)
    if background:
        painter.fillRect(page, QColor(theme["paper"]))
    grid, drawn, ghost = _grid_drawn_and_ghost(plate)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    _strokes(painter, plate, grid, theme)
    for picture in plate.pictures:
        _picture(painter, plate, picture)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, not plate.batches)  # too slow for lines in bulk
    _fills(painter, plate, plate.fills, theme)
    _strokes(painter, plate, drawn, theme)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    _curves(painter, plate, theme)
    _fills(painter, plate, plate.heads, theme)
    _strokes(painter, plate, ghost, theme)
    _dots(painter, plate, theme)
    for text in plate.texts:
        _text(painter, text, theme, write)
    painter.restore()


def _grid_drawn_and_ghost(plate: Plate) -> tuple[list[Layer], list[Layer], list[Layer]]:
    """The strokes in three lots, since pictures, fills and curves lie between them."""
    grid, drawn, ghost = [], [], []
    for pen, ends in plate.layers():
        if pen.ink in ("grid", "axis"):
            grid.append((pen, ends))
        elif pen.ink == "exact":
            ghost.append((pen, ends))
        else:
            drawn.append((pen, ends))
    return grid, drawn, ghost


def _curves(painter: QPainter, plate: Plate, theme: Theme) -> None:
    drawn = [(pen, curve) for pen, curve in plate.curves if pen.ink != "exact"]
    ghost = [(pen, curve) for pen, curve in plate.curves if pen.ink == "exact"]
    for pen, curve in drawn + ghost:
        points = outline(curve, 96) if isinstance(curve, Arc) else curve
        painter.setPen(_pen(pen, theme[pen.ink]))
        painter.drawPolyline(_polygon(plate, points))


def _strokes(painter: QPainter, plate: Plate, layers: list[Layer], theme: Theme) -> None:
    for pen, ends in layers:
        if len(rows := np.ascontiguousarray(plate.on_screen(ends))):
            painter.setPen(_pen(pen, theme[pen.ink]))
            # A row is laid out as a QLineF is, so Qt can read the array in place.
            painter.drawLines(cast(QLineF, Shiboken.wrapInstance(rows.ctypes.data, QLineF)), len(rows))


def _fills(painter: QPainter, plate: Plate, fills: list[Fill], theme: Theme) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    for fill in fills:
        painter.setBrush(_brush(theme[fill.ink], fill.opacity))
        painter.drawPolygon(_polygon(plate, fill.corners))
    painter.setBrush(Qt.BrushStyle.NoBrush)


def _dots(painter: QPainter, plate: Plate, theme: Theme) -> None:
    right, bottom = plate.view.width + _DOT_MARGIN, plate.view.height + _DOT_MARGIN
    for dot, points in plate.dots.items():
        if dot.is_hollow:
            painter.setPen(_pen(Pen(dot.ink, 1.4), theme[dot.ink]))
            painter.setBrush(QColor(theme["paper"]))
        else:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(theme[dot.ink]))
        for x, y in plate.view.all_to_screen(points).view(float).reshape(-1, 2).tolist():
            if -_DOT_MARGIN < x < right and -_DOT_MARGIN < y < bottom:
                painter.drawEllipse(QPointF(x, y), dot.radius, dot.radius)
    painter.setBrush(Qt.BrushStyle.NoBrush)


def _picture(painter: QPainter, plate: Plate, picture: Picture) -> None:
    image = _decoded(picture.data)
    if image.isNull():
        return
    corner = plate.view.to_screen(picture.corner)
    width = picture.width / plate.pixel
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
    painter.setOpacity(_PICTURE_OPACITY)
    painter.drawImage(QRectF(corner.real, corner.imag, width, width * image.height() / image.width()), image)
    painter.restore()


def _text(painter: QPainter, text: Text, theme: Theme, write: TextWriter) -> None:
    size = text_size(text.text, text.font)
    box = QRectF(text.screen.real - size.real / 2, text.screen.imag - size.imag / 2, size.real, size.imag)
    if text.font == "panel":
        painter.setPen(_pen(Pen(text.ink), theme[text.ink]))
        painter.setBrush(_colour(theme["paper"], 0.85))
        painter.drawRoundedRect(box.adjusted(0.5, 0.5, -0.5, -0.5), 9, 9)
        painter.setBrush(Qt.BrushStyle.NoBrush)
    elif text.has_ground or text.ink in ("accent", "wrong"):  # these inks may lie over another plate
        painter.fillRect(box.adjusted(0.5, 1.5, -0.5, -1.5), _colour(theme["paper"], 0.75))
    painter.setFont(font_of(text.font))
    painter.setPen(_pen(Pen(text.ink), theme[text.ink]))
    write(painter, box, text.text, text.align)
