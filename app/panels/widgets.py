"""Small pieces that the panels share."""

from collections.abc import Callable
from functools import cache
from typing import TypeVar

from PySide6.QtCore import QByteArray, QRectF, QSize, Qt
from PySide6.QtGui import QIcon, QPainter, QPaintEvent, QPixmap, QResizeEvent
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import (
    QBoxLayout,
    QLabel,
    QLayout,
    QPushButton,
    QSizePolicy,
    QStyle,
    QStyleOptionButton,
    QWidget,
)

from graphics.display.themes import Theme
from graphics.paint.text import draw_text
from solvers.problems import typeset

W = TypeVar("W", bound=QWidget)


def icon(paths: str, theme: Theme) -> QIcon:
    """From an SVG path in a box of 24; after a bar, a second path that is filled."""
    return _icon(paths, theme["ink"], theme["accent"])


@cache
def _icon(paths: str, ink: str, accent: str) -> QIcon:
    stroked, _, filled = paths.partition("|")
    text = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><path d="{stroked or "M0 0"}" '
        'fill="none" '
        f'stroke="{ink}" stroke-width="1.5" stroke-linecap="round" stroke-linejoin="round"/>'
        f'<path d="{filled or "M0 0"}" fill="{accent}"/></svg>'
    )
    picture = QPixmap(QSize(66, 66))
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        QSvgRenderer(QByteArray(text.encode())).render(painter)
    return QIcon(picture)


class Words(QLabel):
    """It sets italics and subscripts, and takes nothing else for markup, since it may hold a user's words."""

    source = ""

    def setText(self, text: str) -> None:
        if text and text == self.source:
            return
        self.source = text
        if typeset.is_typeset(text):
            self.setTextFormat(Qt.TextFormat.RichText)
            super().setText(typeset.as_html(text).replace("\n", "<br>"))
        else:
            self.setTextFormat(Qt.TextFormat.PlainText)
            super().setText(text)

    def text(self) -> str:
        return typeset.plain(self.source)


class Extra(QWidget):
    """A widget that one kind of problem adds to a panel."""

    def refresh(self) -> str:
        """Show or hide it, as the document needs. Gives the words that should stand over it."""
        raise NotImplementedError


class Flow(QWidget):
    """A row that goes on in another line when it is full."""

    def __init__(self, spacing: int) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.items: list[QWidget] = []
        self._spacing = spacing

    def add(self, *widgets: QWidget) -> None:
        """Put these at its end."""
        for widget in widgets:
            widget.setParent(self)
            widget.show()
        self.items += widgets
        self._wrap()

    def _wrap(self) -> None:
        left = top = bottom = 0
        for widget in self.items:
            size = widget.sizeHint()
            if left and left + size.width() > self.width():
                left, top = 0, bottom + self._spacing
            widget.setGeometry(left, top, size.width(), size.height())
            left, bottom = left + size.width() + self._spacing, max(bottom, top + size.height())
        self.setFixedHeight(bottom)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._wrap()


class _TypesetButton(QPushButton):
    def __init__(self, text: str) -> None:
        super().__init__(literal(typeset.plain(text)))
        self._source = text

    def paintEvent(self, event: QPaintEvent) -> None:
        option = QStyleOptionButton()
        self.initStyleOption(option)
        with QPainter(self) as painter:
            self.style().drawControl(QStyle.ControlElement.CE_PushButtonBevel, option, painter, self)
            painter.setPen(option.palette.buttonText().color())
            draw_text(painter, QRectF(self.rect()), self._source, 0)


def label(text: str = "", role: str = "", wraps: bool = True) -> Words:
    """`role` chooses its look in the style sheet."""
    made = Words()
    made.setText(text)
    made.setWordWrap(wraps)
    made.setProperty("role", role)
    return made


def set_warning(widget: QWidget, is_warning: bool) -> None:
    """Give it the look of a warning, or take that away."""
    if bool(widget.property("warning")) != is_warning:
        widget.setProperty("warning", is_warning)
        widget.style().polish(widget)


def literal(text: str) -> str:
    """For a button or menu, where & would mark a shortcut."""
    return text.replace("&", "&&")


def push_button(text: str, action: Callable[[], object]) -> QPushButton:
    """A button that leaves the focus on the sheet when it is clicked. Its text may be typeset."""
    made = _TypesetButton(text) if typeset.is_typeset(text) else QPushButton(literal(text))
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    made.setAutoDefault(False)
    made.clicked.connect(lambda: action())
    return made


def box(
    parent: QWidget | None,
    *children: QWidget | QLayout | None,
    across: bool = False,
    margin: int = 0,
    spacing: int = 6,
) -> QBoxLayout:
    """A column or a row; None is a stretch."""
    layout = QBoxLayout(
        QBoxLayout.Direction.LeftToRight if across else QBoxLayout.Direction.TopToBottom, parent
    )
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for child in children:
        if child is None:
            layout.addStretch()
        elif isinstance(child, QLayout):
            layout.addLayout(child)
        else:
            layout.addWidget(child)
    return layout


def having(widget: W, **properties: object) -> W:
    """Set Qt properties by name; the constructors' type stubs accept only some of them."""
    for name, value in properties.items():
        widget.setProperty(name, value)
    return widget
