"""Pages through the painter: PNG, SVG, PDF and the printer."""

import os
import sys

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, QSize, QSizeF, Qt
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
from app.export.svg_text import SvgText
from graphics.display.plate import printable
from graphics.display.themes import PAPER, Theme
from graphics.paint.painter import TextWriter, paint
from graphics.paint.text import draw_text
from solvers.problems import typeset
from solvers.problems.errors import Invalid

_PIXELS_PER_INCH = 96


def start_qt() -> None:
    """Fonts need an application, though no display."""
    if QGuiApplication.instance() is None:
        if sys.platform.startswith("linux"):
            os.environ["QT_QPA_PLATFORM"] = "offscreen"
        QGuiApplication([])


def paint_page(painter: QPainter, page: Page, theme: Theme = PAPER, write: TextWriter = draw_text) -> None:
    """Paint each plate of a page in its place."""
    for corner, plate in page.plates:
        painter.save()
        painter.translate(corner.real, corner.imag)
        paint(painter, plate, theme, background=False, write=write)
        painter.restore()


def image_of(page: Page, zoom: float = 2.0, theme: Theme = PAPER) -> QImage:
    """The page as an image, with `zoom` dots to each of its pixels."""
    start_qt()
    kind = QImage.Format.Format_ARGB32_Premultiplied if page.is_transparent else QImage.Format.Format_RGB32
    image = QImage(round(page.width * zoom), round(page.height * zoom), kind)
    image.fill(QColor(Qt.GlobalColor.transparent if page.is_transparent else theme["paper"]))
    with QPainter(image) as painter:
        painter.scale(zoom, zoom)
        paint_page(painter, page, theme)
    return image


def encoded(image: QImage, kind: str = "PNG") -> bytes:
    """The bytes of an image's file."""
    buffer = QBuffer()
    QImageWriter(buffer, kind.encode()).write(image)
    return bytes(buffer.data().data())


def png(page: Page) -> bytes:
    """The page as a PNG file."""
    return encoded(image_of(page))


def svg(page: Page, title: str = "") -> bytes:
    """The page as an SVG file, whose words stay text."""
    start_qt()
    whole = QRectF(0, 0, page.width, page.height)
    buffer = QBuffer()
    generator = QSvgGenerator()
    generator.setOutputDevice(buffer)
    generator.setResolution(_PIXELS_PER_INCH)
    generator.setSize(QSize(round(page.width), round(page.height)))
    generator.setViewBox(whole)
    generator.setTitle(_plain_title(title) or "Culmann")
    texts = SvgText()
    with QPainter(generator) as painter:
        if not page.is_transparent:
            painter.fillRect(whole, Qt.GlobalColor.white)
        paint_page(painter, page, write=texts.write)
    return texts.added_to(bytes(buffer.data().data()))


def _plain_title(title: str) -> str:
    return typeset.plain(printable(title))


def layout_of(size: str) -> QPageLayout:
    """Landscape paper of a size such as A4, without margins."""
    return QPageLayout(QPageSize(QPageSize.PageSizeId[size]), QPageLayout.Orientation.Landscape, QMarginsF())


def paint_pages(device: QPagedPaintDevice, pages: list[Page]) -> None:
    """A page's pixel is a 96th of an inch, which is what makes its scales true."""
    with QPainter(device) as painter:
        if not painter.isActive():
            raise Invalid("The printer does not answer. Check it, or export a PDF.")
        painter.scale(device.logicalDpiX() / _PIXELS_PER_INCH, device.logicalDpiY() / _PIXELS_PER_INCH)
        for number, page in enumerate(pages):
            if number > 0:
                device.newPage()
            paint_page(painter, page)


def _layout_round(page: Page) -> QPageLayout:
    inches = QSizeF(page.width, page.height) / _PIXELS_PER_INCH
    size = QPageSize(inches, QPageSize.Unit.Inch, "", QPageSize.SizeMatchPolicy.ExactMatch)
    return QPageLayout(size, QPageLayout.Orientation.Portrait, QMarginsF())


def pdf(pages: list[Page], size: str | None, title: str) -> bytes:
    """The pages as a PDF file at true scale, whose words stay text. Without a size, that of the first."""
    start_qt()
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(_plain_title(title))
    writer.setCreator("Culmann")
    writer.setPageLayout(_layout_round(pages[0]) if size is None else layout_of(size))
    paint_pages(writer, pages)
    return bytes(buffer.data().data())
