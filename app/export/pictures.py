"""Pages through the painter: PNG, SVG, PDF and the printer."""

import os
import sys

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, QSize, Qt
from PySide6.QtGui import (
    QColor,
    QGuiApplication,
    QImage,
    QImageWriter,
    QPagedPaintDevice,
    QPageLayout,
    QPageSize,
    QPainter,
    QPdfWriter,
)
from PySide6.QtSvg import QSvgGenerator

from app.export.page import Page
from graphics.display.plate import printable
from graphics.display.themes import PAPER, Theme
from graphics.paint.painter import paint
from solvers.problems.errors import Invalid


def start_qt() -> None:
    """Fonts need an application, though no display."""
    if QGuiApplication.instance() is None:
        if sys.platform.startswith("linux"):
            os.environ["QT_QPA_PLATFORM"] = "offscreen"
        QGuiApplication([])


def paint_page(painter: QPainter, page: Page, theme: Theme = PAPER) -> None:
    for corner, plate in page.plates:
        painter.save()
        painter.translate(corner.real, corner.imag)
        paint(painter, plate, theme, background=False)
        painter.restore()


def image_of(page: Page, zoom: float = 2.0, theme: Theme = PAPER) -> QImage:
    start_qt()
    image = QImage(round(page.width * zoom), round(page.height * zoom), QImage.Format.Format_RGB32)
    image.fill(QColor(theme["paper"]))
    with QPainter(image) as painter:
        painter.scale(zoom, zoom)
        paint_page(painter, page, theme)
    return image


def encoded(image: QImage, kind: str = "PNG") -> bytes:
    buffer = QBuffer()
    QImageWriter(buffer, kind.encode()).write(image)
    return bytes(buffer.data().data())


def png(page: Page) -> bytes:
    return encoded(image_of(page))


def svg(page: Page, title: str = "") -> bytes:
    start_qt()
    buffer, generator = QBuffer(), QSvgGenerator()
    generator.setOutputDevice(buffer)
    generator.setResolution(96)
    generator.setSize(QSize(round(page.width), round(page.height)))
    generator.setViewBox(QRectF(0, 0, page.width, page.height))
    generator.setTitle(printable(title) or "Culmann")
    with QPainter(generator) as painter:
        painter.fillRect(QRectF(0, 0, page.width, page.height), Qt.GlobalColor.white)
        paint_page(painter, page)
    return bytes(buffer.data().data())


def layout_of(size: str) -> QPageLayout:
    return QPageLayout(QPageSize(QPageSize.PageSizeId[size]), QPageLayout.Orientation.Landscape, QMarginsF())


def paint_pages(device: QPagedPaintDevice, pages: list[Page]) -> None:
    """A page's pixel is a 96th of an inch, which is what makes its scales true."""
    with QPainter(device) as painter:
        if not painter.isActive():
            raise Invalid("The printer does not answer. Check it, or export a PDF.")
        painter.scale(device.logicalDpiX() / 96, device.logicalDpiY() / 96)
        for number, page in enumerate(pages):
            if number:
                device.newPage()
            paint_page(painter, page)


def pdf(pages: list[Page], size: str, title: str) -> bytes:
    start_qt()
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(printable(title))
    writer.setCreator("Culmann")
    writer.setPageLayout(layout_of(size))
    paint_pages(writer, pages)
    return bytes(buffer.data().data())
