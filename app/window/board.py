"""The drawing board: two sheets with their panels, and the tool in hand."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QSplitter, QTabWidget, QWidget

from app.canvas.keyboard import KeyboardPointer
from app.canvas.mode import Mode, Pointer
from app.canvas.session import Session
from app.canvas.sheet import Sheet
from app.panels.guide import Guide
from app.panels.ledger import LedgerTable
from app.panels.notice import NoticeBar
from app.panels.objects import Objects
from app.panels.player import Player
from app.panels.plots import Plots
from app.panels.properties import Properties
from app.panels.results import Results
from app.panels.status import Status
from app.panels.widgets import box, having
from app.tools.selecting import Selecting
from solvers.problems.errors import Refusal


class Board(QWidget):
    tool_changed = Signal(str)

    def __init__(self, session: Session, status: Status) -> None:
        super().__init__()
        self.session, self.status = session, status
        self.tool = "Select"
        self.mode: Mode = Selecting(session)
        self.form, self.force = self.sheets = [
            Sheet(session, name, lambda: self.mode) for name in ("form", "force")
        ]
        self.current = self.form
        self.results, self.objects, self.properties = Results(session), Objects(session), Properties(session)
        self.guide, self.player = Guide(session), Player(session)
        self.plots = Plots(session)
        self._lay_out()
        self._keyboard = KeyboardPointer(lambda: self.mode)
        for sheet in self.sheets:
            sheet.pointer_moved.connect(self._follow)
            sheet.gestured.connect(self.refresh)
            sheet.cancelled.connect(self.cancel)
            sheet.installEventFilter(self)
        session.selected.connect(self.refresh)
        session.opened.connect(self.take_select)
        session.edited.connect(self._share_the_desk)
        session.edited.connect(self._drop_gesture)
        session.travelled.connect(self.refresh)
        status.entry.returnPressed.connect(self._enter)
        status.entry.left.connect(self._leave_entry)

    def _lay_out(self) -> None:
        self.pair = QSplitter(childrenCollapsible=False, handleWidth=2)
        for sheet, share in zip(self.sheets, (56, 44), strict=True):
            self.pair.addWidget(sheet)
            self.pair.setStretchFactor(self.pair.count() - 1, share)
        self.pair.setSizes([560, 440])
        self.desk = QWidget()
        box(self.desk, self.pair, self.plots, spacing=2)
        self.notice = NoticeBar(self.session, self.desk)
        self.tabs = having(QTabWidget(documentMode=True), accessibleName="Results and objects")
        self.tabs.addTab(self.results, "Results")
        self.tabs.addTab(self.objects, "Objects")
        self.ledger = LedgerTable(self.session, self.tabs)
        stack = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        stack.addWidget(self.tabs)
        stack.addWidget(self.properties)
        stack.setSizes([600, 400])
        self.side = having(QWidget(), minimumWidth=300)
        box(self.side, self.guide, self.guide.practise, stack, spacing=0)
        split = QSplitter(childrenCollapsible=False)
        split.addWidget(self.desk)
        split.addWidget(self.side)
        split.setStretchFactor(0, 1)
        split.setSizes([900, 315])
        self.row = box(None, split, across=True, spacing=0)
        box(self, self.row, self.player, spacing=0)

    def _share_the_desk(self) -> None:
        """Some constructions have no force diagram, and then the form sheet gets all the room."""
        analysis = self.session.analysis
        figures = [one for one in (analysis.shown, analysis.hand) if one is not None]
        is_idle = analysis.shown is not None and all(
            one.hidden or one.gives == "number"
            for figure in figures
            for one in figure.construction.on_sheet["force"]
        )
        self.force.setVisible(not is_idle)
        self.current = self.form if is_idle else self.current

    def _drop_gesture(self) -> None:
        """An edit from elsewhere may have removed what a half-made gesture holds."""
        if not self.mode.is_acting and not isinstance(self.mode, Selecting):
            with self.mode.acting():
                self.mode.cancel()

    def take(self, name: str, mode: Callable[[Session], Mode]) -> None:
        last = self.mode.pointer
        if not isinstance(self.mode, Selecting) or self.session.is_dragging:
            self.mode.cancel()
        self.tool, self.mode = name, mode(self.session)
        self.mode.pointer = last
        for sheet in self.sheets:
            sheet.setCursor(Qt.CursorShape.ArrowCursor if name == "Select" else Qt.CursorShape.CrossCursor)
        self.tool_changed.emit(name)
        self._leave_entry()

    def take_select(self) -> None:
        self.take("Select", Selecting)

    def cancel(self) -> None:
        """Esc: first the gesture, then the tool."""
        self.notice.hide()
        if not self.mode.cancel():
            self.take_select()
        self.refresh()

    def refresh(self) -> None:
        if self.mode.is_spent:
            self.take_select()
        self.status.prompt.setText(f"{self.tool}: {self.mode.prompt()}")
        if self.mode.wants_text():
            self.status.entry.setFocus()
        for sheet in self.sheets:
            sheet.update()

    def _follow(self, pointer: Pointer) -> None:
        self.current = self.form if pointer.sheet == "form" else self.force
        self.status.show_pointer(pointer)

    def _enter(self) -> None:
        if text := self.status.entry.text():
            try:
                with self.mode.acting():
                    self.mode.typed(text)
            except Refusal as refusal:
                self.session.warn(str(refusal))
                self.status.entry.selectAll()
                return
        self._leave_entry()

    def _leave_entry(self) -> None:
        if self.mode.wants_text() and self.status.entry.hasFocus():
            self.mode.cancel()
        self.status.entry.clear()
        self.current.setFocus()
        self.refresh()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if (
            event.type() != QEvent.Type.KeyPress
            or not isinstance(event, QKeyEvent)
            or not isinstance(watched, Sheet)
        ):
            return False
        if event.text() and event.text() in "0123456789-+.,@<(":
            self.status.entry.setFocus()
            self.status.entry.setText(event.text())
            return True
        if event.key() == Qt.Key.Key_Escape:
            self.cancel()
            return True
        return self._keyboard.handle(watched, event)
