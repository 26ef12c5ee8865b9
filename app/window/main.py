"""The main window: the gallery and the board, one at a time."""

import gc
from collections.abc import Callable
from functools import partial
from importlib import resources
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon
from PySide6.QtWidgets import QMainWindow, QStackedWidget

from app.canvas.session import Session
from app.document.edits.whole import new_document
from app.document.file import EXAMPLE, shipped
from app.document.importing.formats import READERS
from app.panels.status import Status
from app.panels.strip import ToolStrip
from app.window.board import Board
from app.window.dialogs import ask_for_constant_chord, ask_for_truss
from app.window.exchange import Exchange
from app.window.files import Files
from app.window.gallery import Gallery
from app.window.menus import Menus
from app.window.presenting import Presenter
from app.window.recovery import Recovery
from app.window.safety import patiently
from app.window.theme import apply_theme
from graphics.display.themes import DARK, PAPER
from solvers.problems.cable import Cable, CableGiven
from solvers.problems.elastica import BeamGiven, Rod, SlidingBeam
from solvers.problems.forces import Forces
from solvers.problems.problem import Problem
from solvers.problems.rope import Rope
from solvers.problems.section import Section
from solvers.problems.structure import Structure
from solvers.problems.units import Units

# Each blank start, with the tool that it puts in the hand.
_BLANKS: dict[str, tuple[Problem | None, str]] = {
    "Truss": (Structure(), "Bar"),
    "Beam or frame": (Structure(), "Beam"),
    "Forces": (Forces(), "Known force"),
    "Cable": (Cable((0, 0), (10, 0), CableGiven(sag=2.5)), "Weight"),
    "Sliding beam": (SlidingBeam(2.0, 10.0, BeamGiven(load=14.0)), "Select"),
    "Slender rod": (Rod(1.0, 1.0, (-3.0, 0.0)), "Select"),
    "Section": (Section(), "Polygon part"),
    "Rope on a post": (Rope(1.0, 0.3, 180.0), "Select"),
    "Drawing board": (None, "Segment"),
}


class MainWindow(QMainWindow):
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
        self.starts: dict[str, Callable[[], object]] = {
            name: partial(self._start, *blank) for name, blank in _BLANKS.items()
        }
        self.starts["Pratt, Howe or Warren…"] = lambda: ask_for_truss(
            self, self.session.document.units, self.files.start
        )
        self.starts["Constant chord…"] = lambda: ask_for_constant_chord(
            self, self.session.document.units, self.files.start
        )
        self.exchange = Exchange(self, self.session, self.files)
        self.recovery = Recovery(self.session, self.files, data / "recovery")
        self.presenter = Presenter(self)
        self.session.waiter = partial(patiently, self)
        self.setAcceptDrops(True)
        self.setWindowIcon(QIcon(str(resources.files("resources") / "culmann.svg")))
        self.gallery = Gallery(self.starts, lambda: self.files.open(EXAMPLE + shipped("lessons")[0]))
        self.menus = Menus(self)
        self.strip = ToolStrip(self.session, self.menus.actions)
        self.board.row.insertWidget(0, self.strip)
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

    def _start(self, problem: Problem | None, tool: str) -> None:
        if self.files.start(
            new_document(problem, Units("mm", "N") if isinstance(problem, Section) else None)
        ):
            self.menus.actions[tool].trigger()

    def show_board(self) -> None:
        if self.pages.currentWidget() is not self.board:
            self.pages.setCurrentWidget(self.board)
            self.board.current.setFocus()

    def toggle_gallery(self) -> None:
        self.pages.setCurrentWidget(self.board if self.gallery.isVisible() else self.gallery)

    def _retitle(self) -> None:
        self.setWindowTitle(f"{self.files.name.replace('[*]', '')}[*] – Culmann")
        self.setWindowModified(not self.session.undo_stack.isClean())

    def set_dark(self, is_dark: bool) -> None:
        self.is_dark, theme = is_dark, DARK if is_dark else PAPER
        self.settings.setValue("theme", "dark" if is_dark else "paper")
        apply_theme(self, theme)
        self.menus.paint_icons(theme)
        self.board.results.model.theme = self.board.plots.theme = theme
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
        else:
            (self.exchange.import_from if suffix in READERS else self.files.open)(path)

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.files.may_leave())
        if event.isAccepted():
            self.recovery.close()
            self.settings.setValue("geometry", self.saveGeometry())
            self.session.undo_stack.blockSignals(True)  # it is cleared while the widgets are being destroyed
