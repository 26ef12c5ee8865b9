"""The mode behind every instrument: collect what it wants, preview it, and add it to the drawing."""

import itertools
import re
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from msgspec.structs import replace

from app.canvas.mode import HELD, PREVIEW, Mode
from app.canvas.picking import REACH
from app.canvas.pointer import SHORTEST_DRAG, Pointer
from app.canvas.session import Session
from app.contract.lookup import kind_of
from app.document.edits.drawing import adopt
from app.document.edits.transform import tidy
from app.document.numbers import parse_number, parse_typed, short
from app.hand.lettering import lettered
from app.hand.other_forces import is_for_another_force
from app.scene.keys import is_automatic, object_of
from app.tools import offers
from app.tools.instruments import ARROW, TWO_PARALLELS, Instrument, Picked, Want
from app.tools.snapping import Snap, free_point, snap, track_of, value_of
from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.operation import Operation, SheetName
from graphics.construction.points import LayOff, Point, Text
from graphics.construction.straights import Arrow
from graphics.display.plate import Pen, Plate
from graphics.geometry.shapes import LINE, SEGMENT, Arc, Path, Polygon, Straight
from solvers.problems.errors import Invalid
from solvers.problems.reference import name_in
from solvers.problems.units import Dimension

# An arrow on the form sheet has no scale: these give its length on the screen.
_TYPED_ARROW_PIXELS = 70
_PIXELS_PER_FORCE = 7
# The size of a pixel, for what is typed before the pointer has been seen.
_USUAL_PIXEL = 0.02
_TAKES: dict[str, Any] = {
    "straight": Straight,
    "force": Straight,
    "path": Path,
    "figure": Polygon | Arc,
    "length": Straight | Arc,
}


class _Choice(NamedTuple):
    picked: Picked
    sheet: SheetName | None = None
    snap: Snap | None = None
    make: Callable[[Draft], str] | None = None
    """Draws the line that was picked, if it is no object yet."""


class Constructing(Mode):
    """An instrument in use."""

    def __init__(self, instrument: Instrument, session: Session) -> None:
        super().__init__(session)
        self.instrument = instrument
        self._chosen: list[_Choice] = []
        self._hovered: _Choice | None = None
        self._direction: complex | None = None
        self._typed_size: float | None = None
        self._pressed_at: complex | None = None

    @property
    def _want(self) -> Want:
        return self.instrument.wants[min(len(self._chosen), len(self.instrument.wants) - 1)]

    @property
    def _last_point(self) -> Snap | None:
        return self._chosen[-1].snap if self._chosen else None

    def prompt(self) -> str:
        return self._want.prompt

    def wants_text(self) -> bool:
        return self._want.kind == "words"

    def cancel(self) -> bool:
        was_busy = bool(self._chosen)
        self._chosen = []
        self._hovered = self._direction = self._typed_size = None
        return was_busy

    def _home(self) -> SheetName | None:
        """The sheet that the next pick must be on."""
        if self._want.kind == "force point":
            return "force"
        return None if self._want.anywhere else self._sheet_of(self._chosen)

    def _sheet_of(self, chosen: list[_Choice]) -> SheetName | None:
        """The sheet that these picks tie the result to."""
        for choice, want in zip(chosen, self.instrument.wants, strict=False):
            if choice.sheet and not want.anywhere:
                return choice.sheet
        return None

    def _under(self, pointer: Pointer) -> _Choice | None:
        kind, analysis = self._want.kind, self.session.analysis
        if self._home() not in (None, pointer.sheet) or kind == "words":
            return None
        if kind == "spot":
            return _Choice(Picked("", pointer.at))
        if kind in ("point", "force point"):
            found = self._along_direction(pointer) or snap(pointer, analysis, self._last_point)
            return _Choice(Picked("", found.at, is_shifted=pointer.is_shifted), pointer.sheet, found)
        for key in pointer.picker.lines(pointer.at):
            laid = analysis.hand.construction.by_id.get(object_of(key))
            if isinstance(laid, LayOff) and self._want.anywhere:
                key = laid.force
            elif (
                kind in ("straight", "path") and name_in(key, "arrow") and (track := track_of(key, analysis))
            ):
                return _Choice(Picked(key, pointer.at), pointer.sheet, make=track.make)
            value = value_of(key, analysis)
            if (
                value is not None
                and isinstance(value, _TAKES[kind])
                and self._suits(key, value, pointer.sheet)
            ):
                return _Choice(Picked(key, pointer.at), pointer.sheet)
        return None

    def _suits(self, key: str, value: object, sheet: SheetName) -> bool:
        drawing = self.session.analysis.drawing
        is_load = bool(name_in(key, "load")) or key in drawing.strips
        is_force = is_load or isinstance(drawing.construction.by_id.get(key), Arrow)
        is_bounded = not isinstance(value, Straight) or value.extent == SEGMENT
        if self._want.kind == "force":
            return is_force or (is_bounded and sheet == "force")
        if self._want.kind == "length":
            return is_force or is_bounded
        return True

    def _along_direction(self, pointer: Pointer) -> Snap | None:
        start, direction = self._last_point, self._direction
        if start is None or direction is None:
            return None
        return _set_off(start, direction * ((pointer.at - start.at) / direction).real, "at the typed angle")

    def hover(self, pointer: Pointer) -> None:
        self._hovered = self._under(pointer)
        self.session.point_at([self._hovered.picked.id] if self._hovered and self._hovered.picked.id else [])

    def press(self, pointer: Pointer) -> None:
        choice = self._under(pointer)
        self._pressed_at = pointer.at if choice and choice.snap and not self._chosen else None
        if choice is not None:
            self._take(choice)
        elif (key := pointer.picker.pick(pointer.at)) and is_automatic(key):
            raise Invalid("That belongs to the automatic construction. Press Take over to draw on from it.")
        elif (home := self._home()) not in (None, pointer.sheet):
            raise Invalid(f"Pick it on the {home} sheet, or press Esc to start again.")

    def release(self, pointer: Pointer) -> None:
        """Dragging from a first point to a second does as well as two clicks."""
        start, self._pressed_at = self._pressed_at, None
        if (
            start is not None
            and len(self._chosen) == 1
            and pointer.pixels_from(start) > SHORTEST_DRAG
            and (choice := self._under(pointer))
        ):
            self._take(choice)

    def typed(self, text: str) -> None:
        kind, units = self._want.kind, self.session.document.units
        sheet = self._home() or (self.pointer.sheet if self.pointer else "form")
        dimension: Dimension = self.session.analysis.sheets[sheet].dimension
        if kind == "words":
            self._take(_Choice(Picked("", 0j, words=text)))
        elif kind in ("spot", "length"):
            numbers = tuple(parse_number(part, dimension, units) for part in re.split(r"[;:]|,\s", text))
            self._take(_Choice(Picked("", 0j, numbers)))
        elif kind in ("point", "force point"):
            self._type_point(text, sheet, dimension)
        else:
            super().typed(text)

    def _type_point(self, text: str, sheet: SheetName, dimension: Dimension) -> None:
        start = self._last_point
        is_force = start is not None and sheet == "form" and self.instrument is ARROW
        typed = parse_typed(
            text,
            "force" if is_force and ";" not in text else dimension,
            self.session.document.units,
            start is None,
        )
        if typed.pair is not None:
            found = (
                _set_off(start, typed.pair) if typed.is_relative and start else free_point(sheet, typed.pair)
            )
        elif start is None:
            raise Invalid("A length or angle needs a point to start from. Click one, or type x; y.")
        elif typed.size is None:
            self._direction = typed.direction
            return
        else:
            toward = self._hovered.picked.at - start.at if self._hovered else 0j
            direction = typed.way(self._direction, toward)
            self._typed_size = typed.size
            pixel = self.pointer.pixel if self.pointer and self.pointer.sheet == "form" else _USUAL_PIXEL
            found = _set_off(start, direction * (_TYPED_ARROW_PIXELS * pixel if is_force else typed.size))
        self._take(_Choice(Picked("", found.at), sheet, found))

    def _take(self, choice: _Choice) -> None:
        last, wants = self._last_point, self.instrument.wants
        if choice.snap and last and choice.snap.at == last.at:
            return
        closes = self.instrument.repeats and len(self._chosen) > 2 and self._is_near_first(choice)
        chosen = self._chosen if closes else [*self._chosen, choice]
        self._hovered = self._direction = None
        if not closes and (self.instrument.repeats or len(chosen) < len(wants)):
            self._chosen = chosen
            return
        self._finish(chosen)

    def _finish(self, chosen: list[_Choice]) -> None:
        """Add what the instrument draws to the document, and offer to read it."""
        try:
            draft = self._draft(chosen)
        except NotApplicable as reason:
            raise Invalid(str(reason)) from None
        except ArithmeticError:
            draft = None
        if draft is None or any(draft.values[operation.id] is None for operation in draft.operations):
            raise Invalid("That gives nothing to draw: the points coincide or lie in line. Pick another.")
        operations, problem = self._polished(draft), self.session.document.problem
        complete = (
            kind_of(problem).controls().completed if problem and self.instrument is TWO_PARALLELS else None
        )
        if complete and not is_for_another_force(self.session.analysis.drawing, draft):
            operations[-2:] = complete(self.session.analysis, problem, draft)
        self.cancel()
        document, names = adopt(self.session.committed, operations)
        document = lettered(document, names.values())
        if operations and self.session.commit(_undo_text(operations[-1]), document):
            offers.offer_reading(self.session, names[operations[-1].id])

    def _polished(self, draft: Draft) -> list[Operation]:
        """An arrow on the form sheet gets its size; a point that only anchors text is hidden."""
        operations = list(draft.operations)
        last = operations[-1] if operations else None
        if isinstance(last, Arrow) and self._chosen[0].sheet == "form":
            pixel = self.pointer.pixel if self.pointer else _USUAL_PIXEL
            size = self._typed_size or float(f"{abs(draft.vector(last.id)) / pixel / _PIXELS_PER_FORCE:.2g}")
            operations[-1] = replace(last, size=size)
        elif isinstance(last, Text) and isinstance(operations[0], Point):
            operations = [replace(operations[0], hidden=True), replace(last, toward=None)]
        return operations

    def _is_near_first(self, choice: _Choice) -> bool:
        reach = REACH * self.pointer.pixel if self.pointer else 0.0
        return abs(choice.picked.at - self._chosen[0].picked.at) <= reach

    def _draft(self, chosen: list[_Choice]) -> Draft:
        draft = Draft(self.session.document.problem)
        draft.values.update(self.session.analysis.hand.values)
        picked = []
        for choice in chosen:
            make = choice.snap.make if choice.snap else choice.make
            picked.append(choice.picked._replace(id=draft.once(make)) if make else choice.picked)
        self.instrument.draw(draft, *picked)
        return draft

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        hovered, analysis = self._hovered, self.session.analysis
        chosen = [*self._chosen, *filter(None, [hovered])]
        for choice in self._chosen:
            if choice.sheet != sheet:
                continue
            value = choice.snap.at if choice.snap else value_of(choice.picked.id, analysis)
            if value is not None:
                plate.halo(HELD, value)
        for line, point in itertools.pairwise(chosen):
            followed = value_of(line.picked.id, analysis) if point.sheet == sheet and point.snap else None
            if isinstance(followed, Straight) and self.instrument is TWO_PARALLELS:
                plate.shape(Pen("accent", 1.0), followed._replace(origin=point.picked.at, extent=LINE))
        if len(chosen) >= len(self.instrument.wants) and (hovered or self.instrument.repeats):
            self._sketch_result(plate, sheet, chosen)
        if hovered and hovered.snap and hovered.sheet == sheet:
            last = self._last_point
            words = [hovered.snap.name, short(abs(hovered.snap.at - last.at)) if last else ""]
            hovered.snap._replace(name=" · ".join(filter(None, words))).mark(plate)

    def _sketch_result(self, plate: Plate, sheet: SheetName, chosen: list[_Choice]) -> None:
        try:
            draft = self._draft(chosen)
        except (NotApplicable, ArithmeticError):
            return
        if self._sheet_of(chosen) != sheet:
            return
        for operation in draft.operations:
            value = draft.values[operation.id]
            if isinstance(operation, LayOff | Arrow) and value is not None:
                tip = operation.to if isinstance(operation, Arrow) else operation.id
                plate.arrow(PREVIEW, draft.at(operation.start), draft.at(tip))
            elif value is not None and not operation.hidden:
                plate.shape(PREVIEW, value)


def _undo_text(operation: Operation) -> str:
    noun = operation.phrase.split()[0]
    return "Lay off" if noun == "{force}" else f"Draw {noun}"


def _set_off(start: Snap, by: complex, name: str = "") -> Snap:
    return Snap(
        start.sheet,
        start.at + by,
        name,
        lambda draft: draft.offset(draft.once(start.make), complex(*tidy(by))),
    )


def using(instrument: Instrument) -> Callable[[Session], Mode]:
    """The mode of an instrument, for the table of tools."""
    return partial(Constructing, instrument)
