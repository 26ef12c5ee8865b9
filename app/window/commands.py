"""Commands that act on the selection or the drawing."""

from collections.abc import Sequence
from functools import partial

from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QImageReader

from app.canvas.picking import PickedLabel
from app.document.edits import whole
from app.document.edits.copying import extract
from app.document.edits.drawing import take_over
from app.document.edits.look import with_label_hidden, with_labels_shown
from app.document.edits.scaling import converted
from app.document.edits.transform import fresh_names, tidy
from app.document.file import dumps, loads
from app.document.free_bodies import is_sketched
from app.document.model import Document, Underlay
from app.export.pictures import encoded
from app.hand.wording import called
from app.tools.copying import Copying, grips_of
from app.tools.marks import ScalingPicture
from app.tools.placing import FIXED_PROBLEM
from app.tools.selecting import Selecting
from app.window.board import Board
from app.window.exchange import Exchange
from graphics.construction.givens import has_given, parts
from graphics.construction.graph import Construction
from graphics.construction.operation import Operation
from solvers.problems.base import listing
from solvers.problems.errors import Invalid, Refusal
from solvers.problems.reference import is_reference, name_in

# In pixels. A larger picture is scaled down, since the document carries it.
_LONGEST_SIDE = 3000
_MOST_NAMED = 8


def _fits(piece: Document, document: Document) -> bool:
    """Whether the document has all the parts that the piece's objects are drawn from."""
    return all(has_given(document.problem, part) for part in Construction(piece.drawing).givens)


class Commands:
    """What the menus do to the open document."""

    def __init__(self, board: Board, exchange: Exchange) -> None:
        self._board, self._session, self._exchange = board, board.session, exchange
        self._copied: dict[str, Document] = {}
        """The piece that was copied last, under its text."""

    def select_all(self) -> None:
        """Select every part of the problem and every object of the hand drawing."""
        document = self._session.document
        self._board.take_select()
        self._session.select([*parts(document.problem), *(operation.id for operation in document.drawing)])

    @property
    def deletable(self) -> set[str]:
        """The selection, but for the problem of an exercise."""
        is_exercise = self._session.committed.exercise is not None
        return {
            key
            for key in self._session.selection
            if is_sketched(key) or not (is_exercise and is_reference(key) and not name_in(key, "image"))
        }

    @property
    def can_copy(self) -> bool:
        """Whether a copy of the selection could be set down."""
        return bool(grips_of(extract(self._session.committed, self._session.selection)))

    def delete(self, undo_text: str = "Delete") -> bool:
        """Delete the selection and what depends on it. An exercise keeps its problem. True if it went."""
        session, before, keys = self._session, self._session.committed, self.deletable
        if isinstance(mode := self._board.mode, Selecting) and mode.selected_label:
            return self.hide_label(mode.selected_label)
        if not keys:
            if session.selection:
                session.refuse(FIXED_PROBLEM)
            return False
        after = whole.removed(before, keys)
        if after == before:
            session.refuse("That belongs to the problem as a whole, and cannot be deleted by itself.")
            return False
        left = {operation.id for operation in after.drawing}
        gone = [operation for operation in before.drawing if operation.id not in left]
        if locked := [operation for operation in gone if operation.locked]:
            names = self._names(locked)
            session.refuse(f"Nothing was deleted, because {names} would go and is locked. Unlock it first.")
            return False
        dependents = self._names([operation for operation in gone if operation.id not in keys])
        if not session.commit(undo_text, after):
            return False
        if dependents:
            session.tell(
                f"Also deleted, because they depended on it: {dependents}.",
                ("Undo", partial(session.travel, -1)),
            )
        return True

    def can_hide(self, picked: PickedLabel) -> bool:
        """An exercise cannot be worked without its givens."""
        return not (picked.label.is_given and self._session.committed.exercise is not None)

    def hide_label(self, picked: PickedLabel) -> bool:
        """True if it went."""
        session = self._session
        if not self.can_hide(picked):
            session.refuse("The exercise needs that given, so it cannot be hidden. Drag it aside instead.")
            return False
        return session.commit("Hide the label", with_label_hidden(session.committed, picked.key))

    def _names(self, operations: Sequence[Operation]) -> str:
        """The first few by name, those that can be seen before the hidden, and the number of the rest."""
        drawing = self._session.analysis.drawing
        first = sorted(operations, key=lambda operation: (operation.hidden, not operation.label))[
            :_MOST_NAMED
        ]
        names = list(dict.fromkeys(called(drawing, operation.id, 0) for operation in first))
        if rest := len(operations) - len(names):
            names.append(f"{rest} more")
        return listing(names, len(names)) if names else ""

    def _to_clipboard(self, piece: Document) -> None:
        # As plain text: a QMimeData made in Python can crash Qt when it outlives the interpreter.
        text = dumps(piece).decode()
        QGuiApplication.clipboard().setText(text)
        self._copied = {text: piece}

    def copy(self) -> None:
        """Put the selection on the clipboard, as a small document."""
        self._to_clipboard(extract(self._session.committed, self._session.selection))

    def cut(self) -> None:
        """Copy and delete. What could not be pasted again is not cut."""
        session = self._session
        if not session.selection:
            raise Invalid("Select something first, then cut it.")
        if not self.deletable:
            raise Invalid(FIXED_PROBLEM)
        piece = extract(session.committed, self.deletable)
        if not grips_of(piece):
            raise Invalid("That could not be pasted by itself, so it was not cut. Drag it, or delete it.")
        if self.delete("Cut"):
            self._to_clipboard(piece)

    def paste(self) -> None:
        """Place a copied piece, or import the cells of a spreadsheet."""
        text, document = QGuiApplication.clipboard().text(), self._session.document
        if not text.startswith("{"):
            if text.strip():
                self._exchange.import_cells(text)
            return
        try:
            piece = converted(loads(text.encode(errors="replace")), document.units)
        except Refusal:
            # Objects that are drawn from the problem are no document by themselves, but fit back into it.
            own = self._copied.get(text)
            if own is None or own.units != document.units or not _fits(own, document):
                raise Invalid(
                    "What was copied cannot stand alone. Copy the members that it is drawn from too."
                ) from None
            piece = own
        self._board.take("Paste", partial(Copying, piece=piece))

    def mark_selection(self, undo_text: str, **changes: bool) -> None:
        """Hide, show, lock or unlock the selected objects."""
        document, keys = self._session.committed, set(self._session.selection)
        drawing = (replace(old, **changes) if old.id in keys else old for old in document.drawing)
        self._session.commit(undo_text, replace(document, drawing=tuple(drawing)))

    def show_hidden(self) -> None:
        """Show every hidden object of the hand drawing, and every hidden label."""
        document = with_labels_shown(self._session.committed)
        drawing = self._session.analysis.hand.construction
        shown = tuple(replace(operation, hidden=False) for operation in drawing.operations)
        self._session.commit("Show all", replace(document, drawing=shown))

    def take_over(self) -> None:
        """Make the steps of the automatic construction that are shown the user's own drawing."""
        session, figure = self._session, self._session.analysis.shown
        if figure is None:
            session.warn("There is no automatic construction to take over.")
            return
        count = len(figure.construction.steps)
        until = count if session.display.step is None else min(session.display.step, count)
        if session.commit(
            "Take over", take_over(session.committed, figure.name, figure.construction, until, figure.marks)
        ):
            session.show(step=None)
            which = "All" if until == count else f"The first {until} of the"
            session.tell(
                f"{which} {count} steps are now your own drawing. Only its hollow points can be dragged. "
                "Carry on with the instruments."
            )

    def lay_picture(self, path: str) -> None:
        """Lay a picture under the current sheet, to fill most of the view, and ask for its scale."""
        session, sheet = self._session, self._board.current
        reader = QImageReader(path)
        reader.setAutoTransform(True)
        is_photo = reader.format().data() in (b"jpeg", b"jpg")
        image = reader.read()
        if image.isNull():
            session.warn(
                f"'{path}' cannot be read as a picture ({reader.errorString()}). Choose a PNG or JPEG file."
            )
            return
        if max(image.width(), image.height()) > _LONGEST_SIDE:
            image = image.scaled(
                _LONGEST_SIDE,
                _LONGEST_SIDE,
                Qt.AspectRatioMode.KeepAspectRatio,
                Qt.TransformationMode.SmoothTransformation,
            )
        view, document = sheet.view, session.committed
        pixel = 0.85 * view.pixel * min(view.width / image.width(), view.height / image.height())
        corner = view.centre + complex(-image.width(), image.height()) * pixel / 2
        underlay = Underlay(
            sheet.name, tidy(corner), image.width() * pixel, encoded(image, "JPEG" if is_photo else "PNG")
        )
        name = next(fresh_names(document.images, "picture"))
        if session.commit(
            "Lay a picture under", replace(document, images=document.images | {name: underlay})
        ):
            self._board.take("Scale the picture", ScalingPicture)
