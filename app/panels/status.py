"""The status bar: what the tool wants next, the field for typed numbers, and where the pointer is."""

import math

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QSizePolicy, QStatusBar

from app.canvas.pointer import Pointer
from app.canvas.session import Session
from app.document.numbers import fixed
from app.panels.notes import state_of
from app.panels.widgets import having, label


class Entry(QLineEdit):
    """The field for typed numbers. Esc clears it and emits `left`."""

    left = Signal()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.clear()
            self.left.emit()
        else:
            super().keyPressEvent(event)


class Status(QStatusBar):
    """It also says whether the problem is determinate, movable or unsolved."""

    def __init__(self, session: Session) -> None:
        super().__init__(sizeGripEnabled=False)
        self._session = session
        self.prompt, self.place, self.state = (
            label(role=role, wraps=False) for role in ("", "muted", "heading")
        )
        self.prompt.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        # With any freedom of size, each move of the mouse would lay the whole window out again.
        self.place.setFixedSize(140, self.place.sizeHint().height())
        self.setContentsMargins(2, 0, 8, 0)
        self.entry = having(Entry(placeholderText="type a number"), accessibleName="Typed number")
        self.entry.setFixedWidth(130)
        self.addWidget(self.prompt, 1)
        for widget in (self.entry, self.place, self.state):
            self.addPermanentWidget(widget)
        session.changed.connect(self._refresh)

    def show_pointer(self, pointer: Pointer) -> None:
        """Show its coordinates, to the decimal that a pixel can tell."""
        decimals = max(0, min(9, -math.floor(math.log10(pointer.pixel))))
        self.place.setText(f"x {fixed(pointer.at.real, decimals)}  y {fixed(pointer.at.imag, decimals)}")

    def _refresh(self) -> None:
        self.state.setText(state_of(self._session.analysis))
