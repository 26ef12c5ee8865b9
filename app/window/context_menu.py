"""The right-click menu, for what is under the pointer or selected, and for empty paper."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction, QGuiApplication
from PySide6.QtWidgets import QMenu

from app.canvas.picking import PickedLabel
from app.canvas.pointer import Pointer
from app.document.edits.look import with_label_moved, with_labels_put_back
from app.hand.wording import called, capitalised
from app.panels.fields.field import Field
from app.panels.widgets import literal
from app.tools.corners import line_under
from app.tools.offers import read_as, readable
from app.tools.redefining import Redefining
from app.tools.redefinition import inputs_of
from app.tools.selecting import selectable_at
from app.tools.snapping import value_of
from app.window.board import Board
from app.window.commands import Commands
from app.window.in_place import NAMES, NUMBERS, labelled_at, main_field
from graphics.construction.operation import MEASURABLE, Operation
from solvers.problems import typeset
from solvers.problems.quantity import Quantity

_MOST_NEIGHBOURS = 8


class ContextMenus:
    """A part of the problem gets its entries from its fields, so every kind has its own."""

    def __init__(self, board: Board, commands: Commands, actions: Mapping[str, QAction]) -> None:
        self._board, self._session, self._commands, self._actions = board, board.session, commands, actions
        board.menu_wanted.connect(self._open)

    def _open(self, pointer: Pointer | None, at: QPoint) -> None:
        session, near = self._session, []
        if pointer is not None:
            near = selectable_at(session, pointer) or list(filter(None, [labelled_at(session, pointer)]))
            # Of lines that lie on one another the selected one is meant, but a point comes before any line.
            is_on_point = bool(near) and isinstance(value_of(near[0], session.analysis), complex)
            if set(near[:1] if is_on_point else near).isdisjoint(session.selection):
                session.select(near[:1])
        self._pop_up(near, pointer, at)

    def _pop_up(self, near: list[str], pointer: Pointer | None, at: QPoint) -> None:
        session = self._session
        menu = QMenu(self._board)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.setStyleSheet("QMenu { menu-scrollable: 1; }")  # a large truss has a long list of readings
        picked = pointer.picker.label(pointer.at) if pointer else None
        if session.selection:
            self._for_selection(menu, pointer)
            self._for_label(menu, picked)
            self._for_neighbours(menu, near, pointer, at)
        else:
            self._for_label(menu, picked)
            menu.addSeparator()
            self._for_paper(menu)
        if self._board.tool != "Select":
            menu.addSeparator()
            self._add(menu, f"Put down {self._board.tool}", self._board.take_select, "Esc")
        menu.popup(at)

    def _add(self, menu: QMenu, words: str, run: Callable[[], object], key: str = "") -> QAction:
        def guarded() -> None:
            with self._session.refusals():
                run()

        action = menu.addAction(literal(words) + (f"\t{key}" if key else ""))
        action.triggered.connect(guarded)
        return action

    def _tick(self, menu: QMenu, words: str, is_on: bool, run: Callable[[], object]) -> None:
        action = self._add(menu, words, run)
        action.setCheckable(True)
        action.setChecked(is_on)

    def _command(self, menu: QMenu, name: str, is_possible: bool = True, words: str = "") -> None:
        """One of the menu bar's."""
        action = self._actions[name]
        self._add(menu, words or name, action.trigger, action.shortcut().toString()).setEnabled(is_possible)

    def _name(self, key: str) -> str:
        return typeset.plain(self._session.stage.words(called(self._session.analysis.drawing, key)))

    def _for_label(self, menu: QMenu, picked: PickedLabel | None) -> None:
        if picked is None:
            return
        session, commands = self._session, self._commands
        menu.addSeparator()
        self._add(menu, "Hide the label", partial(commands.hide_label, picked)).setEnabled(
            commands.can_hide(picked)
        )
        put_back = partial(with_label_moved, key=picked.key, by=None)
        self._add(
            menu, "Put the label back", partial(session.edit, "Put the label back", put_back)
        ).setEnabled(picked.key in session.committed.labels)

    def _for_paper(self, menu: QMenu) -> None:
        session = self._session
        self._command(menu, "Paste", bool(QGuiApplication.clipboard().text().strip()))
        self._command(menu, "Select all")
        labels = session.document.labels.values()
        has_hidden = any(operation.hidden for operation in session.document.drawing)
        self._command(menu, "Show all hidden objects", has_hidden or any(place.hidden for place in labels))
        if any(place.by is not None for place in labels):
            words = "Put all labels back"
            self._add(menu, words, partial(session.edit, words, with_labels_put_back))
        menu.addSeparator()
        self._command(menu, "Fit")
        menu.addActions([self._actions[name] for name in ("Grid", "Names", "Dimensions")])
        if session.analysis.shown is not None:
            menu.addSeparator()
            self._command(menu, "Take over")

    def _for_selection(self, menu: QMenu, pointer: Pointer | None) -> None:
        keys, fields, commands = self._session.selection, self._board.properties.fields, self._commands
        by_id = self._session.analysis.hand.construction.by_id
        objects = [by_id[key] for key in keys if key in by_id]
        menu.addAction(literal(self._board.properties.heading.text())).setEnabled(False)
        menu.addSeparator()
        if len(keys) == 1:
            self._for_typing(menu, fields, pointer)
        if len(keys) == 1 and objects:
            self._for_reading(menu, objects[0])
            if inputs_of(self._session.analysis.drawing, objects[0]):
                self.list_inputs(menu.addMenu("Redefine"))
        if objects:
            self._for_choosing(menu, (field for field in fields if field.kind == "button"))
            self._for_looks(menu, objects)
        else:
            self._for_choosing(menu, fields)
        menu.addSeparator()
        can_copy, can_delete = commands.can_copy, bool(commands.deletable)
        self._command(menu, "Cut", can_copy and can_delete)
        self._command(menu, "Copy the selection", can_copy, "Copy")
        self._command(menu, "Delete", can_delete)

    def _for_typing(self, menu: QMenu, fields: list[Field], pointer: Pointer | None) -> None:
        edit, main = self._board.in_place.edit, main_field(fields)
        if main is not None and main.label in NAMES:
            self._add(menu, "Rename", partial(edit, main.label, pointer), "F2")
        if numbers := [field.label for field in fields if field.kind in NUMBERS]:
            change = menu.addMenu("Change")
            for name in numbers:
                self._add(change, f"{name}…", partial(edit, name, pointer))

    def _for_choosing(self, menu: QMenu, fields: Iterable[Field]) -> None:
        apply = self._board.properties.apply
        for field in fields:
            if field.kind == "flag":
                self._tick(menu, field.label, field.value, partial(apply, field.label, not field.value))
            elif field.kind == "button":
                self._add(menu, field.label, partial(apply, field.label, None))
            elif field.kind == "choice":
                choices = menu.addMenu(literal(field.label))
                for index, (words, value) in enumerate((field.choices or {}).items()):
                    self._tick(choices, words, value == field.value, partial(apply, field.label, index))

    def _for_reading(self, menu: QMenu, operation: Operation) -> None:
        session, analysis = self._session, self._session.analysis
        if operation.gives not in MEASURABLE.split() or analysis.document.problem is None:
            return

        def read(wanted: Quantity | None) -> None:
            if wanted != operation.reads:  # naming it afresh would lose its multiplier and sign
                session.commit("Read it", read_as(analysis, operation, wanted))

        reads = menu.addMenu("Reads")
        for wanted in dict.fromkeys([*readable(analysis), *filter(None, [operation.reads])]):
            words = typeset.plain(analysis.notation.name(wanted))
            self._tick(reads, words, wanted == operation.reads, partial(read, wanted))
        reads.addSeparator()
        self._tick(reads, "nothing", operation.reads is None, partial(read, None))

    def list_inputs(self, menu: QMenu) -> None:
        """Fill a menu with what can be replaced in the selected object. Each lights up under the pointer."""
        session, drawing = self._session, self._session.analysis.drawing
        keys = session.selection
        operation = drawing.construction.by_id.get(keys[0]) if len(keys) == 1 else None
        menu.clear()
        if operation is None or operation.locked:
            why = "Select one object of your drawing first" if operation is None else "Unlock it first"
            menu.addAction(why).setEnabled(False)
            return
        operation = line_under(drawing, operation)
        for held in inputs_of(drawing, operation):
            words = "Put it somewhere else…" if held.slot is None else f"Replace {self._name(held.key)}…"
            take = partial(self._board.take, "Redefine", partial(Redefining, operation, held))
            self._add(menu, words, take).hovered.connect(partial(session.point_at, [held.key]))

    def _for_looks(self, menu: QMenu, objects: list[Operation]) -> None:
        mark = self._commands.mark_selection
        are_hidden = all(operation.hidden for operation in objects)
        are_locked = all(operation.locked for operation in objects)
        hide, lock = "Show" if are_hidden else "Hide", "Unlock" if are_locked else "Lock"
        menu.addSeparator()
        self._add(menu, hide, partial(mark, hide, hidden=not are_hidden))
        self._add(menu, lock, partial(mark, lock, locked=not are_locked))

    def _for_neighbours(self, menu: QMenu, near: list[str], pointer: Pointer | None, at: QPoint) -> None:
        """Things often lie on one another, as a segment does on its line."""

        def turn_to(key: str) -> None:
            self._session.select([key])
            self._pop_up(near, pointer, at)

        if keys := [key for key in near if key not in self._session.selection]:
            menu.addSeparator()
            others = menu.addMenu("Also here")
            for key in keys[:_MOST_NEIGHBOURS]:
                action = self._add(others, capitalised(self._name(key)), partial(turn_to, key))
                action.hovered.connect(partial(self._session.point_at, [key]))
