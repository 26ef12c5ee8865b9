"""Presentation mode: the sheets, the verdict and the caption, full screen, in large type and heavy lines."""

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QBoxLayout, QWidget

from app.panels.results import Results
from app.panels.verdict_bar import RESULTS_KEY, VerdictBar
from app.window.board import Board
from graphics.display.themes import PAPER, Theme

# In pixels, before the zoom.
_RESULTS_WIDTH = 330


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
        self.bar = VerdictBar(board.session, self.toggle_results, self.toggle)
        board_column = board.layout()
        assert isinstance(board_column, QBoxLayout)
        board_column.insertWidget(0, self.bar)
        self.results: Results | None = None
        """The table in large type, while it is shown."""
        self._theme, self._zoom = PAPER, 1.0
        keys = {
            RESULTS_KEY: self.toggle_results,
            "Right": player.forward,
            "Down": player.forward,
            "Left": player.back,
            "Up": player.back,
            "Esc": self.toggle,
        }
        self._keys = [QShortcut(QKeySequence(key), window, action) for key, action in keys.items()]
        for key in self._keys:
            key.setEnabled(False)

    def set_theme(self, theme: Theme) -> None:
        """The colours of the table."""
        self._theme = theme
        if self.results is not None:
            self.results.model.theme = theme

    def toggle_results(self) -> None:
        """Show the table beside the sheets, or put it away."""
        board = self._board
        if self.results is None:
            self.results = Results(board.session, self._zoom)
            self.results.model.theme = self._theme
            self.results.asking.hide()
            self.results.setContentsMargins(3, 0, 0, 0)
            self.results.table.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            self.results.setFixedWidth(round(_RESULTS_WIDTH * self._zoom))
            board.row.addWidget(self.results)
        else:
            self.results.hide()
            self.results.deleteLater()
            self.results = None
        self.bar.results.setChecked(self.results is not None)
        QTimer.singleShot(0, self, board.session.reframed.emit)  # once the sheets have their new size

    def toggle(self) -> None:
        """Begin or end the presentation."""
        window, board = self._window, self._board
        self.is_on = not self.is_on
        board.take_select()
        if self.is_on:
            self._state = window.windowState()
            board.session.select(())
            board.notice.dismiss()
        elif self.results is not None:
            self.toggle_results()
        for part in self.surroundings:
            part.setVisible(not self.is_on)
        for key in self._keys:
            key.setEnabled(self.is_on)
        zoom = self._zoom = max(1.4, window.screen().size().height() / 640) if self.is_on else 1.0
        self.bar.set_zoom(zoom)
        self.bar.setVisible(self.is_on)
        board.player.setFixedHeight(round(52 * zoom * (1.2 if self.is_on else 1)))
        board.player.caption.setStyleSheet(f"font-size: {round(15 * zoom)}px" if self.is_on else "")
        window.setWindowState(Qt.WindowState.WindowFullScreen if self.is_on else self._state)
        board.desk.hides_empty_sheets = self.is_on and board.session.document.exercise is None
        board.desk.show_sheets()
        for sheet in board.sheets:
            sheet.zoom = 1.0 if board.session.document.beside else zoom  # two drawings have no room to spare
            sheet.fit()
        QTimer.singleShot(0, self, board.session.reframed.emit)
