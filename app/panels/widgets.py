"""Small pieces that the panels share."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QByteArray, QSize, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QBoxLayout, QLabel, QLayout, QPushButton, QWidget

from graphics.display.themes import Theme

W = TypeVar("W", bound=QWidget)


def icon(paths: str, theme: Theme) -> QIcon:
    """From an SVG path in a box of 24; after a bar, a second path that is filled."""
    stroked, _, filled = paths.partition("|")
    text = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><path d="{stroked or "M0 0"}" '
        'fill="none" '
        f'stroke="{theme["ink"]}" stroke-width="1.5" stroke-linecap="round" stroke-linejoin="round"/>'
        f'<path d="{filled or "M0 0"}" fill="{theme["accent"]}"/></svg>'
    )
    picture = QPixmap(QSize(66, 66))
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        QSvgRenderer(QByteArray(text.encode())).render(painter)
    return QIcon(picture)


def label(text: str = "", role: str = "", wraps: bool = True) -> QLabel:
    """Always plain text, since it may hold a user's words."""
    made = QLabel(text)
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setWordWrap(wraps)
    made.setProperty("role", role)
    return made


def literal(text: str) -> str:
    """For a button or menu, where & would mark a shortcut."""
    return text.replace("&", "&&")


def push_button(text: str, action: Callable[[], object]) -> QPushButton:
    made = QPushButton(literal(text))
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
