"""A sketch that draws nothing twice."""

from collections.abc import Iterator
from itertools import chain
from typing import Unpack

from msgspec.structs import replace

from app.document.edits.whole import with_operation
from app.document.model import Document
from app.hand.drawing import SAME, HandDrawing
from app.hand.sketch import Sketch
from graphics.construction.draft import Look
from graphics.construction.givens import given
from graphics.construction.graph import evaluate
from graphics.construction.operation import FORM, Operation, SheetName
from graphics.construction.points import Meet, Point
from graphics.construction.straights import Arrow, Following, Joining, Ruler, Segment
from graphics.geometry.intersect import sine
from graphics.geometry.shapes import SEGMENT, Straight, Value
from solvers.problems.base import cross


class Tracing(Sketch):
    """Asked for an object that the drawing has, it gives that one, and reads it if need be.

    A point or line that falls on another only by chance is made all the same, but hidden: it must go its
    own way when something is dragged.
    """

    def __init__(self, drawing: HandDrawing) -> None:
        super().__init__(drawing)
        self.reread: list[str] = []
        """The objects of the drawing so far that have been given a reading."""
        self._sheets = dict(drawing.construction.sheets)
        self._settled = drawing

    def settled(self) -> HandDrawing:
        """It is kept for as long as nothing is added, since every name in a hint is looked up in it."""
        document = self.document
        if document.drawing != self._settled.document.drawing:
            self._settled = HandDrawing(document)
        return self._settled

    def add(self, operation: Operation) -> str:
        inputs = operation.inputs()
        self.values.update({key: given(self.problem, key) for key in inputs if key not in self.values})
        value = evaluate(operation, inputs, self.values)
        sheet = operation.sheet if isinstance(operation, Point) else FORM
        sheet = self._sheets.get(inputs[0], FORM) if inputs else sheet
        if operation.reads:
            if (drawn := self._read_if_drawn(operation, sheet)) is not None:
                return drawn
        elif value is not None:
            twins = [old for old in self._on(sheet) if self._is_at(old.id, value, sheet)]
            if same := next((old for old in twins if self._is_made_alike(old, operation)), None):
                if same.hidden and not operation.hidden and all(twin.hidden for twin in twins):
                    self.change(same.id, hidden=False, style=operation.style, label=operation.label)
                return same.id
            if isinstance(operation, Meet | Following) and not all(twin.hidden for twin in twins):
                operation = replace(operation, hidden=True, label="")
        name = super().add(operation)
        self._sheets[name] = sheet
        return name

    def _on(self, sheet: SheetName) -> Iterator[Operation]:
        new = (operation for operation in self.operations if self._sheets[operation.id] == sheet)
        return (self._changed.get(one.id, one) for one in chain(self.drawing.on(sheet), new))

    def _is_at(self, name: str, value: Value, sheet: SheetName) -> bool:
        old, near = self.values[name], self.drawing.tolerance(sheet)
        if isinstance(old, complex) and isinstance(value, complex):
            return abs(old - value) <= near
        if not (isinstance(old, Straight) and isinstance(value, Straight)) or old.extent != value.extent:
            return type(old) is type(value) and old == value
        if old.extent == SEGMENT:
            return abs(old.origin - value.origin) <= near and abs(old.end - value.end) <= near
        is_beside = abs(cross(old.vector, value.origin - old.origin)) > near * abs(old.vector)
        return not is_beside and sine(old.vector, value.vector) <= SAME

    def _is_made_alike(self, old: Operation, new: Operation) -> bool:
        """Of two objects that lie on each other."""
        if type(old) is not type(new):
            return False
        if set(old.inputs()) == set(new.inputs()):
            return True
        if old.hidden:
            return False
        if isinstance(old, Following) and isinstance(new, Following):
            return old.to == new.to
        if isinstance(old, Meet) and isinstance(new, Meet):
            return all(any(self._run_alike(mine, theirs) for theirs in old.of) for mine in new.of)
        # Two corners of a load line may fall together, and each still has its ray.
        return isinstance(old, Segment) and new.style != "ray"

    def _run_alike(self, first: str, second: str) -> bool:
        this, that = self.values[first], self.values[second]
        if isinstance(this, Straight) and isinstance(that, Straight):
            return sine(this.vector, that.vector) <= SAME
        return this == that

    def _read_if_drawn(self, reading: Operation, sheet: SheetName) -> str | None:
        if not isinstance(reading, Segment):
            return None
        tail, head = self.at(reading.start), self.at(reading.to)
        # A segment that is read as one component may be read as the whole force instead.
        parts = reading.reads.components if reading.reads and reading.reads.symbol == "R" else ()
        for old in self._on(sheet):
            if old.reads not in (None, *parts) or old.hidden or not isinstance(old, Segment | Arrow):
                continue
            is_along = self._is_at(old.id, Straight(tail, head - tail), sheet)
            if is_along or self._is_at(old.id, Straight(head, tail - head), sheet):
                is_size = reading.reads is not None and reading.reads.definition.is_size
                self.read(
                    old.id, reading if is_along or is_size else replace(reading, factor=-reading.factor)
                )
                return old.id
        return None

    def read(self, name: str, like: Operation) -> None:
        """Give an object that is there the reading of another."""
        old = self.operation(name)
        # A force is shown as an arrow, which would point the wrong way.
        style = "plain" if like.factor < 0 and old.style is None else old.style
        label = "" if old.label.endswith("=") or isinstance(old, Ruler) else old.label
        fields = {field: getattr(like, field) for field in ("reads", "on", "along", "times", "factor")}
        self.change(name, style=style, label=label, **fields)
        if name in self.drawing.construction.by_id:
            self.reread.append(name)

    def joining(self, start: str, end: str) -> str | None:
        """The segment or line that has been drawn from one of these points to the other."""
        sheet = self._sheets.get(start, FORM)
        near = self.drawing.tolerance(sheet)
        for old in self._on(sheet):
            if isinstance(old, Joining) and not old.hidden:
                ends = self.at(old.start), self.at(old.to)
                if all(min(abs(self.at(point) - at) for at in ends) <= near for point in (start, end)):
                    return old.id
        return None

    def join(self, start: str, end: str, **look: Unpack[Look]) -> str:
        """A segment whose sense does not matter."""
        return self.joining(start, end) or self.segment(start, end, **look)

    def seen(self, key: str) -> str:
        """What shows in the place of a hidden object; else the object itself."""
        value, sheet = self.values.get(key), self._sheets.get(key, FORM)
        shown = [old.id for old in self._on(sheet) if not old.hidden]
        if value is None or key in shown:
            return key
        return next((name for name in shown if self._is_at(name, value, sheet)), key)

    @property
    def adds_to_the_sheets(self) -> bool:
        """Whether there is a new object to see, or a new one that is read."""
        return any(not operation.hidden or operation.reads for operation in self.operations)

    @property
    def has_moved(self) -> bool:
        """Whether anything was done that the student would have had to do."""
        return self.adds_to_the_sheets or bool(self._changed)

    @property
    def document(self) -> Document:
        """A reading moves behind a pole distance that was drawn for it only now."""
        document = super().document
        for name in self.reread:
            document = with_operation(document, self.operation(name))
        return document
