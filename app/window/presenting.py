"""Presentation mode: the sheets and the caption alone, full screen, in large type and heavy lines."""

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QWidget

from app.window.board import Board


class Presenter(QObject):
    """While it is on, the arrow keys step through the construction."""

    def __init__(self, window: QWidget, board: Board) -> None:
        super().__init__(window)
        self._window, self._board = window, board
        self.is_on = False
        self._state = window.windowState()
        player = board.player
        self.surroundings: list[QWidget] = []
        """What is hidden meanwhile."""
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
        """Begin or end the presentation."""
        window, board = self._window, self._board
        self.is_on = not self.is_on
        board.take_select()
        if self.is_on:
            self._state = window.windowState()
            board.session.select(())
        for part in self.surroundings:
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
