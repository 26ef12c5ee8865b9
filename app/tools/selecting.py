"""Selecting and moving, and placing copies of a selection."""

from app.canvas.mode import PREVIEW, Mode, Pointer
from app.canvas.picking import topic
from app.canvas.session import Session
from app.document.edits.transform import Motion
from app.document.edits.whole import extract, merged, moved
from app.document.model import Document
from app.document.numbers import parse_typed
from app.tools.drags import Drag, drag_for
from app.tools.snapping import mark, snap, value_of
from graphics.construction.givens import path_of
from graphics.construction.operation import SheetName
from graphics.construction.points import Point
from graphics.display.plate import Fill, Plate
from graphics.geometry.shapes import LINE, Straight
from solvers.problems.errors import Invalid
from solvers.problems.structure import Structure


class Selecting(Mode):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._pressed: Pointer | None = None
        self._key: str | None = None
        self._drag: Drag | None = None
        self._has_moved = False

    def prompt(self) -> str:
        if self.session.selection:
            return "drag to move (Ctrl: off the grid), or type x; y or @dx; dy. Shift adds to the selection"
        return "click a thing, drag a joint, a load or the pole, or drag a box. The right button pans"

    def cancel(self) -> bool:
        was_busy = self._pressed is not None or bool(self.session.selection)
        if self._pressed is None:
            self.session.select(())
        self._pressed = self._drag = None
        self.session.abandon()
        return was_busy

    def _owner(self, key: str) -> str | None:
        """What is selected by clicking a thing: a method's line stands for its bar or load."""
        session = self.session
        if key.removesuffix(":arrow") in session.analysis.hand.construction.by_id:
            return key.removesuffix(":arrow")
        key = topic(key, session.stage)
        return key if key.startswith("image:") or value_of(key, session.analysis) is not None else None

    def press(self, pointer: Pointer) -> None:
        session, picker = self.session, pointer.picker
        handles = session.analysis.shown.handles if session.analysis.shown else {}
        near = [*picker.points(pointer.at), *picker.paths(pointer.at)]
        self._key = next(
            (key for key in near if key in handles or key.startswith("train:") or self._owner(key)), None
        )
        self._pressed, self._has_moved = pointer, False
        owner = self._owner(self._key) if self._key else None
        if pointer.is_shifted:
            others = [key for key in session.selection if key != owner]
            session.select([*others, owner] if owner and owner not in session.selection else others)
        elif owner not in session.selection:
            session.select([owner] if owner else [])

    def drag(self, pointer: Pointer) -> None:
        pressed = self._pressed
        if pressed is None or (not self._has_moved and pointer.pixels_from(pressed.at) < 4):
            return
        if not self._has_moved and self._key is not None:
            self.session.point_at(())
            self._drag = drag_for(self.session, self._key, pressed)
        self._has_moved = True
        if self._drag is not None and (document := self._drag(pointer)) != self.session.document:
            self.session.preview(document)

    def release(self, pointer: Pointer) -> None:
        session, pressed, drag = self.session, self._pressed, self._drag
        self._pressed = self._drag = None
        if drag is not None:
            session.commit("Move", session.document)
        elif pressed is not None and self._has_moved and self._key is None:
            inside = (key for key in pointer.picker.within(pressed.at, pointer.at) if not key.startswith("@"))
            session.select([*session.selection, *filter(None, map(self._owner, inside))])
        elif pressed is not None and self._key and not pointer.is_shifted and len(session.selection) > 1:
            session.select(filter(None, [self._owner(self._key)]))

    def typed(self, text: str) -> None:
        session = self.session
        if not session.selection:
            raise Invalid("Select something first, then type where it goes.")
        if session.document.exercise and any(":" in key for key in session.selection):
            raise Invalid("An exercise's problem is fixed. Draw over it with the instruments.")
        sheet = session.analysis.hand.construction.sheets.get(session.selection[0], "form")
        typed = parse_typed(
            text, "force" if sheet == "force" else "length", session.document.units, wants_pair=True
        )
        held = value_of(session.selection[0], session.analysis)
        by = (typed.size or 0) * (typed.direction or 0j) if typed.pair is None else typed.pair
        if typed.pair is not None and not typed.is_relative:
            if not isinstance(held, complex):
                raise Invalid("Only a point can be put at x; y. Type @dx; dy to move this.")
            by -= held
        session.commit("Move", moved(session.committed, session.selection, by, sheet))

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        pressed, pointer = self._pressed, self.pointer
        if pressed and pointer and pressed.sheet == sheet and self._has_moved and self._key is None:
            a, b = pressed.at, pointer.at
            box = [a, complex(a.real, b.imag), b, complex(b.real, a.imag), a]
            plate.fills.append(Fill("accent", box, 0.08))
            plate.path(PREVIEW._replace(width=1.0), box)


class Copying(Mode):
    """A copy follows the pointer, held by its first point, until a click sets it down."""

    def __init__(self, session: Session, piece: Document | None = None) -> None:
        super().__init__(session)
        self.piece = piece or extract(session.committed, session.selection)
        nodes = self.piece.problem.nodes.values() if isinstance(self.piece.problem, Structure) else ()
        self._points = [
            complex(*at)
            for at in (*sorted(nodes), *(one.at for one in self.piece.drawing if isinstance(one, Point)))
        ]

    def prompt(self) -> str:
        return (
            "click where the copy goes, or type x; y or @dx; dy" if self._points else "select something first"
        )

    def _snapped(self, pointer: Pointer) -> complex:
        found = snap(pointer, self.session.analysis)
        return pointer.on_grid() if found.name.startswith("on ") else found.at

    def motion(self, at: complex) -> Motion | None:
        return Motion(at - self._points[0])

    def hover(self, pointer: Pointer) -> None:
        pass

    def put(self, at: complex, sheet: SheetName) -> None:
        if not self._points:
            raise Invalid("Nothing that can be copied is selected. Select members or drawn objects first.")
        if self.session.document.exercise and self.piece.problem:
            raise Invalid("An exercise's problem is fixed. Draw over it with the instruments.")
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
        if isinstance(piece := self.piece.problem, Structure):
            for axis in map(piece.axis, piece.members):
                start, end = (motion.vector(point) + motion.shift for point in axis[:2])
                plate.shape(
                    PREVIEW,
                    path_of(
                        axis._replace(
                            start=start, end=end, sweep=-axis.sweep if motion.mirror else axis.sweep
                        )
                    ),
                )


class Mirroring(Copying):
    _first: complex | None = None

    def prompt(self) -> str:
        return (
            f"click {'a' if self._first is None else 'another'} point of the mirror line"
            if self._points
            else "select something first"
        )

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
