"""The open document with its undo stack, and what the user is looking at and pointing to."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import msgspec
from msgspec.json import encode
from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from app.document.edits.sections import markers
from app.document.edits.whole import pruned, shaped
from app.document.model import Document
from app.document.schema import convert
from app.document.validate import validate
from app.scene.display import Display
from app.scene.stage import Stage, steps_of
from app.verify.analysis import Analysis
from app.verify.marking import Verdict
from graphics.construction.givens import given, is_given
from solvers.problems.errors import Refusal


class Notice(NamedTuple):
    """A line over the sheets, perhaps with buttons. It never interrupts."""

    text: str
    actions: Sequence[tuple[str, Callable[[], object]]] = ()
    is_warning: bool = False


class _Snapshot(QUndoCommand):
    def __init__(self, text: str, session: "Session", after: Analysis) -> None:
        super().__init__(text)
        self._session, self._before, self._after = session, session.committed, after.document
        self._ready: Analysis | None = after

    def redo(self) -> None:
        ready, self._ready = self._ready, None
        self._session.restore(ready or Analysis(self._after, self._session.analysis))

    def undo(self) -> None:
        self._session.restore(Analysis(self._before, self._session.analysis))


class Session(QObject):
    opened = Signal()
    reframed = Signal()
    """So much has changed that the sheets should be fitted again."""
    wanted_in_view = Signal(object)
    """A point of the form sheet was typed, and may lie beyond the view."""
    changed = Signal()
    """Anything that is drawn has changed, also in mid-drag."""
    edited = Signal()
    """An edit is complete, undone or redone."""
    travelled = Signal()
    """The undo stack has settled at another index."""
    selected = Signal()
    pointed = Signal()
    noticed = Signal(object)

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.undo_stack.indexChanged.connect(self.travelled)
        self.committed = document
        self.analysis = Analysis(document)
        self.display = Display(grid=True)
        self.stage = Stage(self.analysis, self.display)
        self.selection: tuple[str, ...] = ()
        self.pointed_at: tuple[str, ...] = ()
        self.verdict: Verdict | None = None
        self.is_pencil = False

    @property
    def document(self) -> Document:
        return self.analysis.document

    @property
    def is_dragging(self) -> bool:
        return self.document is not self.committed

    def open(self, document: Document, analysis: Analysis | None = None) -> None:
        analysis = analysis or Analysis(document)
        self.undo_stack.clear()
        self.selection = self.pointed_at = ()
        self.display = replace(self.display, step=None)
        self.restore(analysis)
        self.opened.emit()

    def restore(self, analysis: Analysis) -> None:
        if self.display.step is not None and len(steps_of(analysis)) != len(steps_of(self.analysis)):
            self.display = replace(self.display, step=None)
        self.committed, self.verdict = analysis.document, None
        self.display = replace(self.display, load_scale=None)
        self.selection = tuple(key for key in self.selection if _exists(key, analysis))
        self.noticed.emit(None)
        self._present(analysis)
        self.edited.emit()

    def _present(self, analysis: Analysis) -> None:
        self.analysis, self.stage = analysis, Stage(analysis, self.display)
        self.changed.emit()

    def preview(self, document: Document) -> None:
        """Show a drag in progress. A state that could not be kept is passed over."""
        try:
            if document.problem is not None and document.problem is not self.document.problem:
                document.problem.check(self.document.problem)
        except Refusal:
            return
        self._present(Analysis(shaped(document), self.analysis, dragging=True))

    def abandon(self) -> None:
        if self.is_dragging or self.display.load_scale:
            self.restore(Analysis(self.committed, self.analysis))

    def commit(self, text: str, document: Document) -> bool:
        """Make one undoable edit, or say why not and change nothing."""
        try:
            convert(msgspec.to_builtins(msgspec.structs.replace(document, images={})), Document)
            if document.problem is not None and document.problem is not self.committed.problem:
                document.problem.check()
                document = pruned(document)
            validate(document)
            document = shaped(document)
        except Refusal as refusal:
            self.abandon()
            self.warn(str(refusal))
            return False
        if document == self.committed and encode(document) == encode(self.committed):  # == is blind to order
            self.abandon()
        else:
            self.undo_stack.push(_Snapshot(text, self, Analysis(document, self.analysis)))
        return True

    def edit(self, text: str, change: Callable[[Document], Document]) -> bool:
        try:
            document = change(self.committed)
        except Refusal as refusal:
            self.warn(str(refusal))
            return False
        return self.commit(text, document)

    def show(self, **changes: Any) -> None:
        self.display = replace(self.display, **changes)
        self._present(self.analysis)

    def select(self, keys: Iterable[str]) -> None:
        self.selection = tuple(dict.fromkeys(keys))
        self.selected.emit()

    def point_at(self, keys: Iterable[str]) -> None:
        if (keys := tuple(keys)) != self.pointed_at:
            self.pointed_at = keys
            self.pointed.emit()

    def tell(self, text: str, *actions: tuple[str, Callable[[], object]]) -> None:
        self.noticed.emit(Notice(text, actions))

    def warn(self, text: str, *actions: tuple[str, Callable[[], object]]) -> None:
        self.noticed.emit(Notice(text, actions, True))


def _exists(key: str, analysis: Analysis) -> bool:
    if key.startswith("image:"):
        return key[6:] in analysis.document.images
    if key.startswith("section:"):
        return key in markers(analysis.document)
    if not is_given(key):
        return key in analysis.hand.values
    try:
        given(analysis.document.problem, key)
    except LookupError:
        return False
    return True
