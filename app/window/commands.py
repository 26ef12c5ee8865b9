"""Commands that act on the selection or the drawing."""

from functools import partial

from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QImageReader

from app.document.edits import whole
from app.document.edits.copying import extract
from app.document.edits.drawing import take_over
from app.document.edits.scaling import converted
from app.document.edits.transform import fresh_names, tidy
from app.document.file import dumps, loads
from app.document.model import Underlay
from app.export.pictures import encoded
from app.tools.copying import Copying
from app.tools.marks import ScalingPicture
from app.window.board import Board
from app.window.exchange import Exchange
from graphics.construction.givens import parts
from solvers.problems.base import listing
from solvers.problems.errors import Refusal
from solvers.problems.reference import is_reference, name_in

# In pixels. A larger picture is scaled down, since the document carries it.
_LONGEST_SIDE = 3000


class Commands:
    """What the menus do to the open document."""

    def __init__(self, board: Board, exchange: Exchange) -> None:
        self._board, self._session, self._exchange = board, board.session, exchange

    def select_all(self) -> None:
        """Select every part of the problem and every object of the hand drawing."""
        document = self._session.document
        self._board.take_select()
        self._session.select([*parts(document.problem), *(operation.id for operation in document.drawing)])

    def delete(self) -> None:
        """Delete the selection and what depends on it. An exercise keeps its problem."""
        session, before = self._session, self._session.committed
        keys = {
            key
            for key in session.selection
            if not (before.exercise and is_reference(key) and not name_in(key, "image"))
        }
        after = whole.removed(before, keys)
        left = {operation.id for operation in after.drawing}
        gone = [operation for operation in before.drawing if operation.id not in left]
        if locked := [operation.id for operation in gone if operation.locked]:
            session.warn(
                f"Nothing was deleted, because {listing(locked)} would go and is locked. Unlock it first."
            )
            return
        if not keys or not session.commit("Delete", after):
            return
        if dependents := [operation.id for operation in gone if operation.id not in keys]:
            session.tell(
                f"Also deleted, because they depended on it: {listing(dependents, 12)}.",
                ("Undo", partial(session.travel, -1)),
            )

    def copy(self) -> None:
        """Put the selection on the clipboard, as a small document."""
        # As plain text: a QMimeData made in Python can crash Qt when it outlives the interpreter.
        piece = extract(self._session.committed, self._session.selection)
        QGuiApplication.clipboard().setText(dumps(piece).decode())

    def paste(self) -> None:
        """Place a copied piece, or import the cells of a spreadsheet."""
        text = QGuiApplication.clipboard().text()
        if not text.startswith("{"):
            if text.strip():
                self._exchange.import_cells(text)
            return
        try:
            piece = loads(text.encode(errors="replace"))
        except Refusal:
            self._session.warn(
                "What was copied cannot stand alone. Copy the members that it is drawn from too."
            )
            return
        self._board.take("Paste", partial(Copying, piece=converted(piece, self._session.document.units)))

    def show_hidden(self) -> None:
        """Show every hidden object of the hand drawing."""
        document = self._session.committed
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
            session.tell(
                f"The first {until} of {count} steps are now your own drawing. Carry on with the instruments."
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
