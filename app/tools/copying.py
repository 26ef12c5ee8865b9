"""Placing copies of a selection."""

from app.canvas.mode import PREVIEW, Mode
from app.canvas.pointer import Pointer
from app.canvas.session import Session
from app.document.edits.copying import copying_of, extract, merged
from app.document.edits.transform import Motion
from app.document.model import Document
from app.document.numbers import parse_typed
from app.tools.placing import FIXED_PROBLEM
from app.tools.snapping import mark, snap
from graphics.construction.operation import SheetName
from graphics.construction.points import Point
from graphics.display.plate import Plate
from graphics.geometry.shapes import LINE, Straight
from solvers.problems.errors import Invalid


def grips_of(piece: Document) -> list[complex]:
    """The points by which a copy can be set down. A piece without any cannot be pasted."""
    copying = copying_of(piece)
    free = [complex(*point.at) for point in piece.drawing if isinstance(point, Point)]
    return [*(copying.grips(piece.problem) if copying else ()), *free]


class Copying(Mode):
    """A copy follows the pointer, held by its first point, until a click sets it down."""

    def __init__(self, session: Session, piece: Document | None = None) -> None:
        super().__init__(session)
        self.piece = piece or extract(session.committed, session.selection)
        self._copying = copying_of(self.piece)
        self._points = grips_of(self.piece)

    def interrupt(self) -> bool:
        self.is_spent = True
        return True

    def prompt(self) -> str:
        return (
            "click where the copy goes, or type x; y or @dx; dy" if self._points else "select something first"
        )

    def _snapped(self, pointer: Pointer) -> complex:
        found = snap(pointer, self.session.analysis)
        return pointer.on_grid() if found.name.startswith("on ") else found.at

    def motion(self, at: complex) -> Motion | None:
        """What takes the piece to its copy, for a click here; None if that is not settled yet."""
        return Motion(at - self._points[0])

    def hover(self, pointer: Pointer) -> None:
        pass

    def put(self, at: complex, sheet: SheetName) -> None:
        """Set the copy down."""
        if not self._points:
            raise Invalid("Nothing that can be copied is selected. Select members or drawn objects first.")
        if self.session.document.exercise and self.piece.problem:
            raise Invalid(FIXED_PROBLEM)
        if (motion := self.motion(at)) is not None:
            self.is_spent = self.session.commit(
                "Copy" if motion.mirror is None else "Mirror",
                merged(self.session.committed, self.piece, motion, sheet),
            )

    def press(self, pointer: Pointer) -> None:
        self.put(self._snapped(pointer), pointer.sheet)

    def typed(self, text: str) -> None:
        typed = parse_typed(text, "length", self.session.document.units, wants_pair=True)
        if typed.pair is None:
            super().typed(text)
        else:
            self.put(typed.pair + (self._points[0] if typed.is_relative and self._points else 0), "form")

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        if self.pointer is None or self.pointer.sheet != sheet or not self._points:
            return
        at = self._snapped(self.pointer)
        mark(plate, at, "")
        if (motion := self.motion(at)) is None:
            return
        for point in self._points[:500]:
            plate.shape(PREVIEW, motion.vector(point) + motion.shift)
        if self._copying is not None:
            for path in self._copying.outline(self.piece.problem, motion):
                plate.shape(PREVIEW, path)


class Mirroring(Copying):
    """A copy reflected in the line through two clicks."""

    _first: complex | None = None

    def prompt(self) -> str:
        if not self._points:
            return "select something first"
        if self._first is None:
            return "click a point of the mirror line"
        return "click another point of the mirror line"

    def motion(self, at: complex) -> Motion | None:
        return None if self._first is None or at == self._first else Motion.reflection(self._first, at)

    def put(self, at: complex, sheet: SheetName) -> None:
        super().put(at, sheet)
        self._first = at

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        super().sketch(plate, sheet)
        if self._first is not None and self.pointer and self.pointer.sheet == sheet:
            plate.shape(
                PREVIEW._replace(dash="dashed"),
                Straight(self._first, self._snapped(self.pointer) - self._first, LINE),
            )
