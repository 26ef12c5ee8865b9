"""The drawing board: the sheets with their panels, and the tool in hand."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent, QObject, QPoint, Qt, Signal
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import QSplitter, QTabWidget, QWidget

from app.canvas.keyboard import KeyboardPointer
from app.canvas.mode import Mode
from app.canvas.pointer import Pointer
from app.canvas.session import Session
from app.canvas.sheet import Sheet
from app.document.numbers import Ambiguous
from app.panels.guide import Guide
from app.panels.ledger import LedgerTable
from app.panels.notice import NoticeBar
from app.panels.objects import Objects
from app.panels.player import Player
from app.panels.plots import Plots
from app.panels.properties import Properties
from app.panels.results import Results
from app.panels.status import Status
from app.panels.undo_keys import UndoKeys
from app.panels.widgets import box, having
from app.tools.selecting import Selecting
from app.window.desk import Desk
from app.window.in_place import VALUE, InPlace
from graphics.construction.operation import SheetName
from solvers.problems.errors import Refusal

# Typed on a sheet, any of these goes to the entry field.
_BEGINS_A_NUMBER = "0123456789-+.,@<("


class Board(QWidget):
    """The page on which a document is worked on. `current` is the sheet last under the pointer."""

    tool_changed = Signal(str)
    menu_wanted = Signal(object, QPoint)
    """For the pointer, or with None for the selection; at this point of the screen."""

    def __init__(self, session: Session, status: Status) -> None:
        super().__init__()
        self.session, self.status = session, status
        self.tool = "Select"
        self.mode: Mode = Selecting(session)
        self.desk = Desk(session, self._new_sheet)
        self.form, self.force = self.sheet("form"), self.sheet("force")
        self.current = self.form
        self.results = Results(session)
        self.objects = Objects(session)
        self.properties = Properties(session)
        self.guide = Guide(session)
        self.player = Player(session)
        self.plots = Plots(session)
        self._lay_out()
        self.in_place = InPlace(session, self.properties, self.sheet, self)
        self.decimal_comma = QAction("Read a comma as a decimal mark", self, checkable=True)
        self.objects.list.doubleClicked.connect(lambda: self.in_place.edit())
        self.objects.menu_wanted.connect(lambda at: self.menu_wanted.emit(None, at))
        UndoKeys(self.results.asking)
        self._keyboard = KeyboardPointer(lambda: self.mode)
        session.selected.connect(self.refresh)
        session.opened.connect(self.take_select)
        session.edited.connect(self._leave_hidden_sheet)
        session.edited.connect(self._drop_gesture)
        session.travelled.connect(self.refresh)
        status.entry.returnPressed.connect(self._enter)
        status.entry.left.connect(self._leave_entry)

    def sheet(self, name: SheetName) -> Sheet:
        """The widget for a sheet."""
        return self.desk.sheet(name)

    def _new_sheet(self, name: SheetName) -> Sheet:
        sheet = Sheet(self.session, name, lambda: self.mode)
        if name != "form":
            sheet.theme, sheet.zoom = self.sheet("form").theme, self.sheet("form").zoom
        sheet.pointer_moved.connect(self._follow)
        sheet.gestured.connect(self._after_gesture)
        sheet.right_clicked.connect(self._right_click)
        sheet.takes_double_click = self._double_click
        sheet.installEventFilter(self)
        return sheet

    @property
    def sheets(self) -> list[Sheet]:
        """Every sheet that has been needed so far."""
        return list(self.desk.sheets.values())

    def go_to_next_sheet(self) -> None:
        """With the keyboard's focus."""
        shown = [sheet for sheet in self.sheets if sheet.isVisible()]
        now = next((index for index, sheet in enumerate(shown) if sheet.hasFocus()), -1)
        if shown:
            shown[(now + 1) % len(shown)].setFocus()

    def _lay_out(self) -> None:
        self.desk.show_sheets()
        middle = QWidget()
        self.over_sheets = box(middle, self.desk, self.plots, spacing=2)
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
        split.addWidget(middle)
        split.addWidget(self.side)
        split.setStretchFactor(0, 1)
        split.setSizes([880, 345])
        self.row = box(None, split, across=True, spacing=0)
        box(self, self.row, self.player, spacing=0)
        self.notice = NoticeBar(self.session, self.player, self)

    def _leave_hidden_sheet(self) -> None:
        if self.current.isHidden():
            self.current = self.form

    def _drop_gesture(self) -> None:
        """An edit from elsewhere may have removed what a half-made gesture holds."""
        if not self.mode.is_acting and not isinstance(self.mode, Selecting):
            with self.mode.acting():
                self.mode.cancel()

    def take(self, name: str, mode: Callable[[Session], Mode]) -> None:
        """Put down the tool in hand and take another."""
        last = self.mode.pointer
        self.session.moved_on.emit()
        if not isinstance(self.mode, Selecting) or self.session.is_dragging:
            self.mode.cancel()
        self.tool, self.mode = name, mode(self.session)
        self.mode.pointer = last
        with self.mode.acting():
            self.mode.begin()
        for sheet in self.sheets:
            sheet.setCursor(Qt.CursorShape.ArrowCursor if name == "Select" else Qt.CursorShape.CrossCursor)
        self.tool_changed.emit(name)
        self._leave_entry()

    def take_select(self) -> None:
        """Go back to selecting."""
        self.take("Select", Selecting)

    def cancel(self) -> None:
        """Esc: first the gesture, then the tool, and only then a notice, which may hold an offer."""
        if self.mode.cancel():
            self.session.moved_on.emit()
        elif isinstance(self.mode, Selecting):
            self.notice.dismiss()
        else:
            self.take_select()
        self.refresh()

    def _right_click(self, pointer: Pointer) -> None:
        sheet = self.current = self.sheet(pointer.sheet)
        self.session.moved_on.emit()
        if not self.mode.interrupt():
            self.menu_wanted.emit(pointer, sheet.mapToGlobal(sheet.position(pointer.at).toPoint()))
        self.refresh()

    def _double_click(self, pointer: Pointer) -> bool:
        return isinstance(self.mode, Selecting) and not pointer.is_shifted and self.in_place.edit_at(pointer)

    def refresh(self) -> None:
        """Bring the prompt and the previews up to date with the tool."""
        self._prompt()
        for sheet in self.sheets:
            sheet.update()

    def _after_gesture(self) -> None:
        self._prompt()
        for sheet in self.sheets:
            sheet.update_preview()

    def _prompt(self) -> None:
        if self.mode.is_spent:
            self.take_select()
        self.status.prompt.setText(f"{self.tool}: {self.mode.prompt()}")
        if self.mode.wants_text():
            self.status.entry.setFocus()

    def _follow(self, pointer: Pointer) -> None:
        self.current = self.sheet(pointer.sheet)
        self.status.show_pointer(pointer)

    def _enter(self) -> None:
        self._take_typed(self.status.entry.text())

    def _take_typed(self, text: str) -> None:
        self.session.moved_on.emit()
        if not text or self._use(text):
            self._leave_entry()
        else:
            self.status.entry.selectAll()

    def _use(self, text: str) -> bool:
        """Give typed text to the tool, or a number to the value of the selection. False if it is refused."""
        has_value = any(field.label == VALUE for field in self.properties.fields)
        is_number = not any(sign in text for sign in ";@<")
        if isinstance(self.mode, Selecting) and len(self.session.selection) == 1 and has_value and is_number:
            return self.properties.apply(VALUE, text)
        try:
            with self.mode.acting():
                self.mode.typed(text)
        except Ambiguous as doubt:
            if self.decimal_comma.isChecked() and not doubt.is_whole:
                return self._use(doubt.as_size)
            self._ask_about_comma(doubt)
            return False
        except Refusal as refusal:
            self.session.refuse(str(refusal))
            return False
        return True

    def _ask_about_comma(self, doubt: Ambiguous) -> None:
        def always() -> None:
            self.decimal_comma.setChecked(True)
            self._take_typed(doubt.as_size)

        answers: list[tuple[str, Callable[[], object]]] = [
            (f"The {noun} {text}", partial(self._take_typed, text))
            for noun, text in zip(doubt.nouns, (doubt.as_pair, doubt.as_size), strict=True)
        ]
        if not doubt.is_whole:
            answers.append(("I write decimal commas", always))
        self.session.refuse(str(doubt), *answers)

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
        if event.text() and event.text() in _BEGINS_A_NUMBER:
            self.status.entry.setFocus()
            self.status.entry.setText(event.text())
            return True
        if event.key() == Qt.Key.Key_Escape:
            self.cancel()
            return True
        if event.key() == Qt.Key.Key_Menu:
            self.menu_wanted.emit(None, watched.mapToGlobal(watched.rect().center()))
            return True
        return self._keyboard.handle(watched, event)
