"""The main window: the gallery and the board, one at a time."""

import gc
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QSettings
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QMainWindow, QMessageBox, QStackedWidget

from app.canvas.session import Session
from app.document.edits.whole import new_document
from app.export.formats import FORMATS, export
from app.panels.status import Status
from app.panels.strip import ToolStrip
from app.tools.table import GROUPS
from app.window.board import Board
from app.window.dialogs import ask_for_constant_chord, ask_for_truss
from app.window.files import Files
from app.window.gallery import Gallery
from app.window.menus import Menus
from app.window.theme import apply_theme
from graphics.display.themes import DARK, PAPER
from solvers.problems.cable import Cable, CableGiven
from solvers.problems.elastica import BeamGiven, Rod, SlidingBeam
from solvers.problems.errors import Refusal
from solvers.problems.forces import Forces
from solvers.problems.problem import Problem
from solvers.problems.rope import Rope
from solvers.problems.section import Section
from solvers.problems.structure import Structure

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
    def __init__(self, settings: QSettings) -> None:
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
        self.gallery = Gallery(self.starts)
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
        if self.files.start(new_document(problem)):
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

    def export(self, suffix: str) -> None:
        if path := self.files.choose_new("Export", f"{FORMATS[suffix][0]} (*{suffix})", suffix):
            try:
                export(self.session.analysis, path, replace(self.session.display, grid=False))
            except Refusal as refusal:
                self.session.warn(str(refusal))
            else:
                self.session.tell(f"Exported to {path}.")

    def show_keys(self) -> None:
        keys = ";  ".join(f"{tool.name}: {tool.key}" for group in GROUPS for tool in group.tools)
        QMessageBox.information(self, "Tools and keys", keys)

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.files.may_leave())
        if event.isAccepted():
            self.settings.setValue("geometry", self.saveGeometry())
            self.session.undo_stack.blockSignals(True)  # it is cleared while the widgets are being destroyed
