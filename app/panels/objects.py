"""The hand drawing as a list: how each object was made, and the steps that it is grouped in."""

from typing import Any

from msgspec.structs import replace
from PySide6.QtCore import (
    QAbstractListModel,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    QPoint,
    Qt,
    Signal,
)
from PySide6.QtGui import QColor, QFont
from PySide6.QtWidgets import QAbstractItemView, QLineEdit, QListView, QWidget

from app.canvas.session import Session
from app.document.edits.drawing import group
from app.hand.wording import capitalised
from app.panels.undo_keys import UndoKeys
from app.panels.widgets import box, having, push_button
from app.scene.stage import steps_of
from app.verify.analysis import Analysis
from app.verify.wording import called, how_made
from graphics.construction.operation import Operation
from solvers.problems import typeset

Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()


class _Model(QAbstractListModel):
    """A row is an object's id, or the number of the step that begins there."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.rows: list[str | int] = []

    def refresh(self) -> None:
        document = self.session.committed
        starts = {step.objects[0]: number for number, step in enumerate(document.steps) if step.objects}
        self.beginResetModel()
        self.rows = []
        for operation in document.drawing:
            if operation.id in starts:
                self.rows.append(starts[operation.id])
            self.rows.append(operation.id)
        self.endResetModel()

    def keys(self, row: int) -> tuple[str, ...]:
        entry = self.rows[row]
        return (entry,) if isinstance(entry, str) else self.session.committed.steps[entry].objects

    def rowCount(self, parent: Index = _TOP) -> int:
        return len(self.rows)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        entry = self.rows[index.row()]
        hand, steps = self.session.analysis.hand, self.session.document.steps
        if isinstance(entry, int):
            if role == Qt.ItemDataRole.FontRole:
                font = QFont()
                font.setBold(True)
                return font
            if role == Qt.ItemDataRole.DisplayRole and entry < len(steps):
                earlier = len(steps_of(self.session.analysis)) - len(steps)
                _, _, words = self.session.stage.caption(earlier + entry + 1).partition(". ")
                return typeset.plain(f"Step {entry + 1}. {words}")
            return None
        operation = hand.construction.by_id.get(entry)
        if operation is not None and role == Qt.ItemDataRole.DisplayRole:
            return self._describe(operation)
        is_grey = operation is not None and operation.hidden and role == Qt.ItemDataRole.ForegroundRole
        return QColor("gray") if is_grey else None

    def _describe(self, operation: Operation) -> str:
        analysis = self.session.analysis
        words = [_title(operation, analysis)]
        if operation.reads:
            words.append(f"reads {analysis.notation.name(operation.reads)}")
        is_undefined = analysis.hand.values[operation.id] is None
        states = {"hidden": operation.hidden, "locked": operation.locked, "undefined": is_undefined}
        return typeset.plain(", ".join([*words, *(state for state, holds in states.items() if holds)]))


class Objects(QWidget):
    """The list, whose selection is that of the sheets, and the field that captions a step."""

    menu_wanted = Signal(QPoint)
    """For the selection, at this point of the screen."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._is_following = False
        self.model = _Model(session)
        self.list = having(
            QListView(uniformItemSizes=True), mouseTracking=True, accessibleName="Objects of the drawing"
        )
        self.list.setModel(self.model)
        self.list.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.caption = having(
            QLineEdit(placeholderText="Caption of a step"), accessibleName="Caption of a step"
        )
        self.grouping = push_button("Group", self._group)
        self.grouping.setToolTip(
            "Make the selected objects one step with this caption. An empty caption ungroups them."
        )
        box(self, self.list, box(None, self.caption, self.grouping, across=True, spacing=2), spacing=2)
        self.caption.returnPressed.connect(self._group)
        UndoKeys(self.caption)
        self.list.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.list.customContextMenuRequested.connect(self._ask_for_menu)
        self.list.entered.connect(lambda index: session.point_at(self.model.keys(index.row())))
        self.list.selectionModel().selectionChanged.connect(self._choose)
        session.edited.connect(self._refresh)
        session.selected.connect(self._follow)

    def _ask_for_menu(self, at: QPoint) -> None:
        index = self.list.indexAt(at)
        keys = self.model.keys(index.row()) if index.isValid() else ()
        if not keys or not set(keys) <= set(self._session.selection):
            self._session.select(keys)
        self.menu_wanted.emit(self.list.viewport().mapToGlobal(at))

    def _refresh(self) -> None:
        self.model.refresh()
        self._follow()

    def _choose(self) -> None:
        if not self._is_following:
            self._is_following = True
            self._session.select(
                key for index in self.list.selectedIndexes() for key in self.model.keys(index.row())
            )
            self._is_following = False

    def _follow(self) -> None:
        if self._is_following:
            return
        self._is_following = True
        chosen = set(self._session.selection)
        selection = QItemSelection()
        for row, entry in enumerate(self.model.rows):
            if entry in chosen:
                selection.select(self.model.index(row), self.model.index(row))
        self.list.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self._is_following = False

    def _group(self) -> None:
        session = self._session
        caption = self.caption.text().strip()
        names = {key for key in session.selection if key in session.analysis.hand.construction.by_id}
        if not names:
            session.refuse("Select the objects of the step first, in this list or on the sheets.")
            return
        document = group(session.committed, names, caption)
        if session.commit(
            "Group as a step", replace(document, steps=tuple(step for step in document.steps if step.caption))
        ):
            self.caption.clear()


def _title(operation: Operation, analysis: Analysis) -> str:
    """How it was made, after its name if it has one."""
    name, made = called(operation.id, analysis), how_made(operation, analysis)
    has_name = bool(operation.label) or not name.startswith(("the ", "a "))
    return analysis.notation.sentence(capitalised(f"{name}: {made}" if has_name else made))
