"""The main window: the gallery and the board, one at a time."""

import gc
from functools import partial
from importlib import resources
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon
from PySide6.QtWidgets import QMainWindow, QStackedWidget

import app.kinds  # noqa: F401 (it registers them)
from app.canvas.session import Session
from app.contract.lookup import all_kinds
from app.document.edits.whole import new_document
from app.document.importing.formats import READERS
from app.panels.hand_bar import HandBar
from app.panels.status import Status
from app.panels.strip import ToolStrip
from app.tools.tool import Blank, Generator, Start
from app.tools.topics import BLANK_BOARD
from app.window.board import Board
from app.window.exchange import Exchange
from app.window.files import Files
from app.window.gallery import Gallery
from app.window.menus import Menus, WindowCommands
from app.window.presenting import Presenter
from app.window.progress import Progress
from app.window.recovery import Recovery
from app.window.safety import with_progress
from app.window.search import SearchBox
from app.window.theme import apply_theme
from graphics.display.themes import DARK, PAPER


class MainWindow(QMainWindow):
    """It makes the parts of the window and wires them to one session."""

    def __init__(self, settings: QSettings, data: Path) -> None:
        """`data` is the folder for autosaved work."""
        super().__init__()
        # A frame makes thousands of short-lived tuples and no cycles, so collect seldom.
        gc.set_threshold(50_000, 20, 50)
        self.settings = settings
        self.is_dark = settings.value("theme") == "dark"
        self.session = Session(new_document(None), self)
        self.status = Status(self.session)
        self.setStatusBar(self.status)
        self.board = Board(self.session, self.status)
        self.files = Files(self.session, self, settings)
        starts = [start for kind in all_kinds() for start in kind.controls().starts]
        starts.append(Blank(BLANK_BOARD, None, "Segment"))
        starts.sort(key=lambda start: isinstance(start, Generator))
        self.starts = {start.name: partial(self._start, start) for start in starts}
        self.exchange = Exchange(self, self.session, self.files)
        self.recovery = Recovery(self.session, self.files, data / "recovery")
        self.presenter = Presenter(self, self.board)
        self.session.waiter = partial(with_progress, self)
        self.setAcceptDrops(True)
        self.setWindowIcon(QIcon(str(resources.files("resources") / "culmann.svg")))
        self.progress = Progress(self.session, settings)
        self.gallery = Gallery(self.starts, self.progress, self.files)
        self.board.decimal_comma.setChecked(settings.value("decimal_mark") == "comma")
        self.board.decimal_comma.toggled.connect(
            lambda is_on: settings.setValue("decimal_mark", "comma" if is_on else "point")
        )
        own = WindowCommands(
            self.starts,
            self.toggle_gallery,
            self._present,
            lambda: self.search.begin(),
            self.set_dark,
            self.is_dark,
            self.progress,
        )
        self.menus = Menus(self, self.board, self.files, self.exchange, own)
        self.search: SearchBox = SearchBox(self, self.session, self.menus, self.files)
        self.search.left.connect(self._focus_page)
        self.strip = ToolStrip(self.session, self.menus.actions)
        self.board.row.insertWidget(0, self.strip)
        self.board.tool_changed.connect(self.strip.keep_at_hand)
        self.hand_bar = HandBar(self.session, self.menus.actions)
        self.board.over_sheets.insertWidget(0, self.hand_bar)
        self.presenter.surroundings = [
            self.menuBar(),
            self.menus.toolbar,
            self.status,
            self.strip,
            self.hand_bar,
            self.board.side,
        ]
        self.pages = QStackedWidget()
        self.pages.addWidget(self.gallery)
        self.pages.addWidget(self.board)
        self.setCentralWidget(self.pages)
        self.gallery.chosen.connect(self.files.open)
        self.files.renamed.connect(self._retitle)
        self.session.opened.connect(self.show_board)
        self.session.noticed.connect(lambda notice: self.show_board() if notice else None)
        self.board.tool_changed.connect(self.show_board)
        self.session.edited.connect(self._retitle)
        self.session.undo_stack.cleanChanged.connect(self._retitle)
        self.set_dark(self.is_dark)
        self._retitle()

    def _start(self, start: Start) -> None:
        if isinstance(start, Generator):
            start.ask(self, self.session.document.units, self.files.start)
        elif self.files.start(new_document(start.problem, start.units)):
            self.strip.lay_out(start.topic)
            self.menus.actions[start.tool].trigger()

    def _present(self) -> None:
        self.show_board()
        self.presenter.toggle()

    def _focus_page(self) -> None:
        (self.gallery.list if self.gallery.isVisible() else self.board.current).setFocus()

    def show_board(self) -> None:
        """Leave the gallery, if it is in front."""
        if self.pages.currentWidget() is not self.board:
            self.pages.setCurrentWidget(self.board)
            self.board.current.setFocus()

    def toggle_gallery(self) -> None:
        """Go from the board to the gallery, or back."""
        self.pages.setCurrentWidget(self.board if self.gallery.isVisible() else self.gallery)

    def _retitle(self) -> None:
        self.setWindowTitle(f"{self.files.name.replace('[*]', '')}[*] – Culmann")
        self.setWindowModified(not self.session.undo_stack.isClean())

    def set_dark(self, is_dark: bool) -> None:
        """Change the theme, and remember it for the next start."""
        self.is_dark = is_dark
        theme = DARK if is_dark else PAPER
        self.settings.setValue("theme", "dark" if is_dark else "paper")
        apply_theme(self, theme)
        self.menus.paint_icons(theme)
        self.board.results.model.theme = self.board.plots.theme = theme
        self.gallery.list.set_theme(theme)
        self.presenter.set_theme(theme)
        for sheet in self.board.sheets:
            sheet.theme = theme
        self.session.changed.emit()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        path = next(url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile())
        suffix = Path(path).suffix.lower()
        if suffix in (".png", ".jpg", ".jpeg"):
            self.menus.commands.lay_picture(path)
        elif suffix in READERS:
            self.exchange.import_from(path)
        else:
            self.files.open(path)

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.files.may_leave())
        if event.isAccepted():
            self.recovery.close()
            self.settings.setValue("geometry", self.saveGeometry())
            self.session.undo_stack.blockSignals(True)  # it is cleared while the widgets are being destroyed
