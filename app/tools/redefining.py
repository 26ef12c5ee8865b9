"""The mode that asks for the point or line to take another's place."""

from collections.abc import Callable
from contextlib import suppress

from app.canvas.mode import HELD, PREVIEW, Mode
from app.canvas.picking import Picker
from app.canvas.pointer import Pointer
from app.canvas.session import Session
from app.document.model import Document
from app.document.numbers import parse_typed
from app.hand.drawing import HandDrawing
from app.hand.sketch import Sketch
from app.hand.wording import called, capitalised
from app.scene.keys import is_automatic, object_of
from app.tools.redefinition import Input, redefined
from app.tools.snapping import Snap, free_point, snap, track_of, value_of
from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.operation import Operation, SheetName
from graphics.construction.points import LayOff, Point, PointOn
from graphics.construction.straights import Arrow
from graphics.display.plate import Plate
from graphics.geometry.shapes import SEGMENT, Straight, Value, kind_of
from solvers.problems.errors import Invalid
from solvers.problems.reference import name_in

Maker = Callable[[Draft], str]
# In pixels. Rays crowd at the pole, so a line is taken from further off than usual.
_LINE_REACH = 12
# Beside a line that cannot be taken, only a direct hit is meant for another.
_DIRECT_HIT = 3


class Redefining(Mode):
    """One click replaces one input of an object, or gives a point another place."""

    def __init__(self, operation: Operation, old: Input, session: Session) -> None:
        super().__init__(session)
        self._operation, self._old = operation, old
        self._drawing = session.analysis.drawing
        self._sheet = self._drawing.sheet_of(operation.id)
        self._wants_point = old.slot is None or old.slot.kinds == "point"
        self._dependents = self._drawing.dependents_of(operation.id)
        self._picker: Picker | None = None
        self._snapped: Snap | None = None
        self._outcome: Value | None = None

    def _name(self, key: str) -> str:
        return self.session.stage.words(called(self._drawing, key))

    def prompt(self) -> str:
        name = self._name(self._operation.id)
        if self._old.slot is None:
            return f"click where {name} belongs, such as a crossing or another point; or type x; y"
        noun = "point" if self._wants_point else "line"
        return f"click the {noun} that {name} is to have in place of {self._name(self._old.key)}"

    def cancel(self) -> bool:
        self.is_spent = True
        return True

    def _apart(self, pointer: Pointer) -> Pointer:
        """Blind to the object and all that is drawn from it, which would else catch the click."""
        if self._picker is None or self._picker.plate is not pointer.picker.plate:
            self._picker = Picker(pointer.picker.plate, self._dependents)
        return pointer._replace(picker=self._picker)

    def _cycle(self, key: str) -> Invalid:
        name = self._name(self._operation.id)
        if object_of(key) == self._operation.id:
            return Invalid(f"That is {name} itself. Click what is to replace {self._name(self._old.key)}.")
        return Invalid(
            f"{capitalised(self._name(object_of(key)))} is itself drawn from {name}. "
            "Click something that does not depend on it."
        )

    def _point(self, pointer: Pointer) -> Maker:
        found = snap(self._apart(pointer), self.session.analysis)
        hit = next(pointer.picker.points(pointer.at), None)
        if hit is not None and hit in self._dependents and hit != self._old.key:
            sketch = Sketch(self._drawing)
            found.make(sketch)
            if sketch.operations and isinstance(sketch.operations[-1], Point | PointOn):
                raise self._cycle(hit)  # nothing else is there, so that point was meant
        self._snapped = found
        return found.make

    def _sort_of(self, key: str) -> str:
        drawing = self._drawing
        is_arrow = isinstance(drawing.construction.by_id.get(key), Arrow)
        if name_in(key, "load") or key in drawing.strips or is_arrow:
            return "force"
        return "ray" if drawing.fan_of(key) else "member" if name_in(key, "member") else "other"

    def _suits(self, key: str) -> bool:
        slot, value = self._old.slot, value_of(key, self.session.analysis)
        if slot is None or value is None or kind_of(value) not in slot.kinds.split():
            return False
        if slot.field != "force" or self._sort_of(key) == "force":
            return True
        return (
            isinstance(value, Straight) and value.extent == SEGMENT and self._drawing.sheet_of(key) == "force"
        )

    def _line(self, pointer: Pointer) -> Maker:
        """Of the lines within reach, one of the old one's sort comes first: a ray for a ray."""
        slot, found = self._old.slot, []
        hit = next(pointer.picker.paths(pointer.at), "")
        reach = _DIRECT_HIT if object_of(hit) in self._dependents else _LINE_REACH
        for key in self._apart(pointer).picker.lines(pointer.at, reach):
            laid = self._drawing.construction.by_id.get(name_in(key, "arrow") or "")
            if isinstance(laid, LayOff) and slot is not None and slot.anywhere:
                key = laid.force
            is_load_line = laid is not None and slot is not None and "straight" in slot.kinds.split()
            if is_load_line or self._suits(key):
                found.append(key)
        if not found:
            if object_of(hit) in self._dependents:
                raise self._cycle(hit)
            if is_automatic(hit):
                raise Invalid(
                    "That belongs to the automatic construction. Press Take over to draw on from it."
                )
            raise Invalid(
                f"Nothing here can replace {self._name(self._old.key)}. Click another, or press Esc."
            )
        best = min(found, key=lambda key: self._sort_of(key) != self._sort_of(self._old.key))
        self.session.point_at([best])
        track = track_of(best, self.session.analysis)
        return track.make if track else lambda draft: best

    def _after_click(self, pointer: Pointer) -> Document:
        slot = self._old.slot
        if pointer.sheet != self._sheet and not (slot and slot.anywhere):
            raise Invalid(f"Click on the {self._sheet} sheet, where {self._name(self._operation.id)} is.")
        make = self._point(pointer) if self._wants_point else self._line(pointer)
        return redefined(self._drawing, self._operation, self._old, make)

    def hover(self, pointer: Pointer) -> None:
        self._snapped = self._outcome = None
        self.session.point_at(())
        with suppress(Invalid, NotApplicable):
            self._outcome = HandDrawing(self._after_click(pointer)).values.get(self._operation.id)

    def press(self, pointer: Pointer) -> None:
        try:
            document = self._after_click(pointer)
        except NotApplicable as reason:
            raise Invalid(str(reason)) from None
        self.is_spent = self.session.commit("Redefine", document)

    def typed(self, text: str) -> None:
        session = self.session
        if not self._wants_point:
            super().typed(text)
        dimension = session.analysis.sheets[self._sheet].dimension
        typed = parse_typed(text, dimension, session.document.units, wants_pair=True)
        if typed.pair is None:
            raise Invalid("Type the point as x; y, or as a step @dx; dy from the old one.")
        start = (self._drawing.point(self._old.key) or 0j) if typed.is_relative else 0j
        make = free_point(self._sheet, start + typed.pair).make
        self.is_spent = session.commit("Redefine", redefined(self._drawing, self._operation, self._old, make))

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        if sheet == self._drawing.sheet_of(self._old.key) and (old := self._drawing.value(self._old.key)):
            plate.halo(HELD, old)
        if sheet == self._sheet and self._outcome is not None:
            plate.shape(PREVIEW, self._outcome)
        if self._snapped is not None and self._snapped.sheet == sheet:
            self._snapped.mark(plate)
