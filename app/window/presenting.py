"""Presentation mode: the sheets and the caption alone, full screen, in large type and heavy lines."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QKeySequence, QShortcut

if TYPE_CHECKING:
    from app.window.main import MainWindow


class Presenter(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self.is_on, self._state = window, False, window.windowState()
        player = window.board.player
        keys = {
            "Right": player.forward,
            "Down": player.forward,
            "Left": player.back,
            "Up": player.back,
            "Esc": self.toggle,
        }
        self._keys = [QShortcut(QKeySequence(key), window, action) for key, action in keys.items()]
        for key in self._keys:
            key.setEnabled(False)

    def toggle(self) -> None:
        window, board, self.is_on = self._window, self._window.board, not self.is_on
        board.take_select()
        if self.is_on:
            self._state = window.windowState()
            window.session.select(())
        for part in (window.menuBar(), window.menus.toolbar, window.status, window.strip, board.side):
            part.setVisible(not self.is_on)
        for key in self._keys:
            key.setEnabled(self.is_on)
        zoom = max(1.4, window.screen().size().height() / 640) if self.is_on else 1.0
        board.player.setFixedHeight(round(52 * zoom * (1.2 if self.is_on else 1)))
        board.player.caption.setStyleSheet(f"font-size: {round(15 * zoom)}px" if self.is_on else "")
        window.setWindowState(Qt.WindowState.WindowFullScreen if self.is_on else self._state)
        for sheet in board.sheets:
            sheet.zoom = zoom
            sheet.set_view(sheet.view)
            sheet.fit()
