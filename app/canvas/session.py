"""The open document with its undo stack, and what the user is looking at and pointing to."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar, cast

import msgspec
from msgspec.json import encode
from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from app.document.edits.free_bodies import diagram_of
from app.document.edits.look import differs_in_look_only
from app.document.edits.markers import markers
from app.document.edits.whole import pruned, shaped
from app.document.file import from_tree
from app.document.free_bodies import is_sketched
from app.document.model import Document
from app.document.places import with_places_in_words
from app.document.schema import to_tree
from app.document.validate import validate
from app.hand.wording import called, capitalised
from app.scene.display import Display
from app.scene.stage import Stage, steps_of
from app.verify.analysis import Analysis
from app.verify.marking import Verdict
from graphics.construction.givens import has_given
from solvers.problems.errors import Refusal
from solvers.problems.reference import Reference, reference

T = TypeVar("T")
# How the checks of a file point to an object: by its place and id, and by its id alone.
_PLACE_IN_FILE = re.compile(r"^drawing\[\d+\] \('([^']*)'\)[\w.]*")
_QUOTED = re.compile(r"'(\w+)'")


class PassedOver(NamedTuple):
    """An offer that can be taken as long as the objects that were there are."""

    words: str
    take: Callable[[], object]
    needs: frozenset[str]


class Notice(NamedTuple):
    """A line under the sheets, perhaps with buttons. It never interrupts."""

    text: str
    actions: Sequence[tuple[str, Callable[[], object]]] = ()
    is_warning: bool = False
    is_passing: bool = False
    """It says why one attempt came to nothing, and is stale with the next."""


class _Snapshot(QUndoCommand):
    def __init__(self, text: str, session: "Session", after: Analysis) -> None:
        super().__init__(text)
        self._session = session
        self.before, self.after = session.committed, after.document
        self.ready: Analysis | None = after

    def _show(self, document: Document) -> None:
        ready, self.ready = self.ready, None
        self._session.restore(ready or Analysis(document, self._session.analysis))

    def redo(self) -> None:
        self._show(self.after)

    def undo(self) -> None:
        self._show(self.before)


class Session(QObject):
    """Every edit goes through it; the sheets and panels listen to its signals."""

    opening = Signal()
    """Another document is about to take the place of this one."""
    opened = Signal()
    reframed = Signal()
    """So much has changed that the sheets should be fitted again."""
    wanted_in_view = Signal(object)
    """A point of the form sheet was typed, and may lie beyond the view."""
    drawn = Signal(int)
    """Objects were added, from this index of the drawing on. They should be in view."""
    solved = Signal()
    """Check has found an exercise right."""
    cleared = Signal()
    """The sheets were emptied for a hand drawing, and need room for it."""
    changed = Signal()
    """Anything that is drawn has changed, also in mid-drag."""
    edited = Signal()
    """An edit is complete, undone or redone."""
    travelled = Signal()
    """The undo stack has settled at another index."""
    selected = Signal()
    pointed = Signal()
    noticed = Signal(object)
    moved_on = Signal()
    """The user has begun something else, so a passing notice can go."""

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
        self.passed_over: dict[str, PassedOver] = {}
        """For each quantity, the last reading that was offered."""
        self.is_pencil = False
        self.waiter: Callable[[str, Callable[[], Any]], Any] | None = None
        """Set by the window, to keep itself alive during long work."""

    @property
    def document(self) -> Document:
        """As it is shown, which in mid-drag is not yet the committed one."""
        return self.analysis.document

    @property
    def is_dragging(self) -> bool:
        """Whether a preview is shown."""
        return self.document is not self.committed

    def open(self, document: Document) -> None:
        """Start afresh with this document, with nothing to undo."""
        analysis = self.with_progress("Drawing…", lambda: Analysis(document).complete())
        self.undo_stack.clear()
        self.passed_over = {}
        self.selection = self.pointed_at = ()
        self.display = replace(self.display, step=None)
        self.opening.emit()
        self.restore(analysis)
        self.opened.emit()

    def restore(self, analysis: Analysis) -> None:
        """Make this the committed state, without touching the undo stack."""
        if self.display.step is not None and len(steps_of(analysis)) != len(steps_of(self.analysis)):
            self.display = replace(self.display, step=None)
        is_restyled = differs_in_look_only(self.committed, analysis.document)
        self.committed = analysis.document
        self.display = replace(self.display, load_scale=None)
        self.selection = tuple(key for key in self.selection if _exists(key, analysis))
        if not is_restyled:
            self.verdict = None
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
        analysis = Analysis(shaped(document), self.analysis, dragging=True)
        if len(self.selection) == 1 and not _exists(self.selection[0], analysis):
            self.selection = ()  # a support that moves to another joint takes that joint's name
        self._present(analysis)

    def abandon(self) -> None:
        """Drop a preview, and show the committed document again."""
        if self.is_dragging or self.display.load_scale:
            self.restore(Analysis(self.committed, self.analysis))

    def commit(self, text: str, document: Document) -> bool:
        """Make one undoable edit, or say why not and change nothing."""
        committed, before = self.committed, self.analysis

        def work_through(document: Document) -> Analysis | None:
            from_tree(to_tree(msgspec.structs.replace(document, images={})))
            if document.problem is not None and document.problem is not committed.problem:
                document.problem.check()
                document = pruned(document)
            validate(document)
            document = shaped(document)
            return None if _is_same(document, committed) else Analysis(document, before).complete()

        try:
            analysis = self.with_progress("Drawing…", lambda: work_through(document))
        except Refusal as refusal:
            self.abandon()
            self.refuse(_without_ids(str(refusal), before))
            return False
        if analysis is None:
            self.abandon()
        else:
            self.undo_stack.push(_Snapshot(text, self, analysis))
        return True

    def travel(self, by: int) -> None:
        """Undo (-1) or redo (1). The document is worked through first, so that this too can be cancelled."""
        stack, before = self.undo_stack, self.analysis
        command = stack.command(stack.index() + min(by, 0))  # the index lies between undo and redo
        if isinstance(command, _Snapshot):
            with self.refusals():
                wanted = command.before if by < 0 else command.after
                command.ready = self.with_progress("Drawing…", lambda: Analysis(wanted, before).complete())
                stack.setIndex(stack.index() + by)

    def edit(self, text: str, change: Callable[[Document], Document]) -> bool:
        """Commit a change that may itself be refused."""
        with self.refusals():
            return self.commit(text, change(self.committed))
        return False

    def with_progress(self, text: str, work: Callable[[], T]) -> T:
        """Do work that may take long, behind a progress bar if there is a window."""
        return cast(T, self.waiter(text, work)) if self.waiter else work()

    @contextmanager
    def refusals(self, prefix: str = "") -> Iterator[None]:
        """Show a refusal as a warning, and go on."""
        try:
            yield
        except Refusal as refusal:
            self.refuse(f"{prefix}{refusal}")

    def show(self, **changes: Any) -> None:
        """Change fields of the display. This is no edit, and is not undone."""
        self.display = replace(self.display, **changes)
        self._present(self.analysis)

    def select(self, keys: Iterable[str]) -> None:
        """Make these the selection."""
        self.selection = tuple(dict.fromkeys(keys))
        self.selected.emit()

    def point_at(self, keys: Iterable[str]) -> None:
        """Light these up, with their partners."""
        if (keys := tuple(keys)) != self.pointed_at:
            self.pointed_at = keys
            self.pointed.emit()

    def tell(self, text: str, *actions: tuple[str, Callable[[], object]]) -> None:
        """Show a notice, with a button for each action."""
        self.noticed.emit(Notice(text, actions))

    def warn(self, text: str, *actions: tuple[str, Callable[[], object]]) -> None:
        """Show a notice as a warning."""
        self.noticed.emit(Notice(with_places_in_words(text), actions, True))

    def refuse(self, text: str, *actions: tuple[str, Callable[[], object]]) -> None:
        """Say why an attempt came to nothing. The notice that stood before comes back afterwards."""
        self.noticed.emit(Notice(with_places_in_words(text), actions, is_warning=True, is_passing=True))


def _without_ids(message: str, analysis: Analysis) -> str:
    """A refusal that is worded for a file, with each object called as the window calls it."""
    if not _PLACE_IN_FILE.match(message):
        return message

    def name(key: str, otherwise: str) -> str:
        return called(analysis.drawing, key) if key in analysis.hand.construction.by_id else otherwise

    message = _PLACE_IN_FILE.sub(lambda match: capitalised(name(match[1], "the new object")), message)
    return _QUOTED.sub(lambda match: name(match[1], match[0]), message)


def _is_same(first: Document, second: Document) -> bool:
    """Equal, and in the same order, to which == is blind."""
    return first == second and encode(first, enc_hook=str) == encode(second, enc_hook=str)


def _exists(key: str, analysis: Analysis) -> bool:
    if is_sketched(key):
        return diagram_of(analysis.document, key) is not None
    match reference(key):
        case None:
            return key in analysis.hand.values
        case Reference("image", name):
            return name in analysis.document.images
        case Reference("section"):
            return key in markers(analysis.document)
    return has_given(analysis.document.problem, key)
