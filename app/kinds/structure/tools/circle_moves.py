"""The instruments of a direction circle: turn the force, carry a chord over, strike the circle."""

import cmath
import math
from collections.abc import Sequence

from app.canvas.mode import HELD, PREVIEW
from app.canvas.pointer import Pointer
from app.canvas.session import Session
from app.document.numbers import parse_number
from app.hand.sketch import Choice, Sketch
from app.kinds.structure import circle_by_hand as by_hand
from app.scene import loads
from app.tools.moves import Move
from app.tools.snapping import Snap
from graphics.construction.operation import SheetName
from graphics.construction.straights import Joining
from graphics.display.plate import Label, Plate
from graphics.geometry.shapes import Straight
from graphics.methods.direction.free_bodies import NEAR
from graphics.methods.direction.turns import Aim
from solvers.problems.base import heading
from solvers.problems.errors import Invalid
from solvers.problems.reference import Reference, references

# In degrees: the steps in which the pointer turns the force, unless snapping is off.
_ROUND_ANGLE = 15
# In pixels: how near a line must be clicked, and the arrow of the turned force.
_REACH, _ARROW = 12, 70


class Turning(Move):
    """A direction, the two things that hold the force, and where its polygon starts."""

    undo_text = "Turn the force"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._aim: Aim | None = None
        self._pointed: Aim | None = None
        self._holders: list[Reference] = []

    def prompt(self) -> str:
        if self._aim is None:
            return "click where the force is to point, or a joint to aim it at; or type its angle"
        if not self._holders:
            return "click the first bar or support that holds it; or the force sheet, for the force alone"
        if len(self._holders) == 1:
            return "click the other bar or support that holds it"
        return "click on the force sheet, where its polygon is to start"

    def typed(self, text: str) -> None:
        by_hand.turning_in(self.session.document)
        self._aim = Aim(angle=parse_number(text, "angle", self.session.document.units) % 360)

    def _aim_at(self, pointer: Pointer) -> Aim:
        structure, load, _ = by_hand.turning_in(self.session.document)
        point = Sketch(self.drawing).straight(load).origin
        if pointer.sheet != "form" or pointer.pixels_from(point) < _REACH:
            raise Invalid(f"First turn {load.name}: on the form sheet, click where it is to point.")
        for part in references(pointer.picker.points(pointer.at)):
            if part.kind == "node" and abs(structure.point(part.name) - point) > NEAR * structure.size():
                return Aim(part.name)
        step = 1 if pointer.is_free else _ROUND_ANGLE
        return Aim(angle=float(round(math.degrees(cmath.phase(pointer.at - point)) / step) * step % 360))

    def _holder_at(self, pointer: Pointer) -> Reference:
        """A support, by its symbol or its joint, or a straight bar."""
        structure, picker = by_hand.turning_in(self.session.document).structure, pointer.picker
        for part in references([*picker.points(pointer.at), *picker.paths(pointer.at, _REACH)]):
            if part.kind in ("node", "support") and part.name in structure.supports:
                return Reference("support", part.name)
            if part.kind == "member" and structure.members[part.name].through is None:
                return part
        raise Invalid("That holds no force. Click a straight bar or a support.")

    def picks(self, pointer: Pointer) -> bool:
        if self._aim is None:
            self._aim = self._aim_at(pointer)
        elif pointer.sheet == "form":
            holder = self._holder_at(pointer)
            if holder in self._holders:
                self._holders.remove(holder)
            else:
                holders, trial = [*self._holders[:1], holder], Sketch(self.drawing)
                by_hand.lines_of(trial, by_hand.turn_force(trial, self._aim), holders)
                self._holders = holders
        else:
            if len(self._holders) == 1:
                raise Invalid(
                    "A triangle needs two lines. Click the other bar or support that holds the force."
                )
            return False
        return True

    def move(self, sketch: Sketch, pointer: Pointer) -> None:
        if self._aim is None:
            self._pointed = None
            self._pointed = self._aim_at(pointer)
            return
        action = by_hand.turn_force(sketch, self._aim)
        lines = by_hand.lines_of(sketch, action, self._holders)
        if pointer.sheet == "force":
            by_hand.draw_polygon(sketch, action, lines, sketch.once(self.snap(pointer).make))

    def finish(self, sketch: Sketch, choices: Sequence[Choice] | None = None) -> None:
        sides = [operation for operation in sketch.operations if operation.style == "reaction"]
        super().finish(sketch, choices)
        if len(sides) == 1:
            self.session.tell(
                "One of the two takes the whole force, and the other nothing. A zero has no chord: with "
                "Circle on chords, click this force in its place."
            )

    def cancel(self) -> bool:
        was_busy = self._aim is not None
        self._aim, self._pointed, self._holders = None, None, []
        return super().cancel() or was_busy

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        super().sketch(plate, sheet)
        aim = self._aim or self._pointed
        if sheet != "form" or aim is None:
            return
        structure, load, _ = by_hand.turning_in(self.session.document)
        point = Sketch(self.drawing).straight(load).origin
        way = heading(aim.angle) if aim.node is None else structure.point(aim.node) - point
        way /= abs(way)
        arrow = loads.force_arrow(plate, point, way, way, _ARROW, pen=PREVIEW._replace(width=2.2))
        plate.labels.append(Label(f"{load.name} {aim}", arrow.end, "value", "accent", way))
        for holder in self._holders:
            held = holder if holder.kind == "member" else Reference("node", holder.name)
            if (shape := self.drawing.value(held)) is not None:
                plate.halo(HELD, shape)


class CarryingChord(Move):
    """A side of a polygon, the pole if there is none yet, and the side of it on which the chord lies."""

    undo_text = "Carry a chord"
    _measured: str | None = None
    _pole: Snap | None = None

    def _drawn_pole(self) -> str | None:
        return next((end.start for end in reversed(by_hand.chords_in(self.drawing).values())), None)

    def prompt(self) -> str:
        if self._measured is None:
            return "click the side of the polygon that is the effect; or a Ruler's length, or a Moment's arm"
        if self._pole is None and self._drawn_pole() is None:
            return "click a clear spot of the force sheet, for the pole O"
        return "click beside O: the way the force points if the effect is positive, else against it"

    def _measured_at(self, pointer: Pointer) -> str:
        drawing = self.drawing
        by_id, chords = drawing.construction.by_id, by_hand.chords_in(drawing)
        near = [key for key in pointer.picker.paths(pointer.at, _REACH) if key in by_id and key not in chords]
        lengths = [key for key in near if pointer.sheet == "force" and isinstance(by_id[key], Joining)]
        numbers = [key for key in near if isinstance(drawing.values[key], float)]
        found = next(iter(lengths + numbers), None)
        self.session.point_at(filter(None, [found]))
        if found is None:
            raise Invalid("There is no length to carry there. Click a side of the turned force's polygon.")
        return found

    def picks(self, pointer: Pointer) -> bool:
        if self._measured is None:
            measured = self._measured_at(pointer)
            by_hand.direction_behind(self.drawing, measured)
            self._measured = measured
            return True
        if pointer.sheet != "force":
            raise Invalid("The chords go on the force sheet. Click there.")
        if self._pole is None and self._drawn_pole() is None:
            self._pole = self.snap(pointer)
            return True
        return False

    def move(self, sketch: Sketch, pointer: Pointer) -> None:
        if self._measured is None:
            self._measured_at(pointer)
        elif pointer.sheet == "force":
            if pole := sketch.once(self._pole.make) if self._pole else self._drawn_pole():
                by_hand.carry_chord(sketch, self._measured, pole, pointer.at)
            else:
                self.snap(pointer)

    def cancel(self) -> bool:
        was_busy, self._measured, self._pole = self._measured is not None, None, None
        return super().cancel() or was_busy

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        super().sketch(plate, sheet)
        measured = self._measured
        if (
            measured
            and self.drawing.sheet_of(measured) == sheet
            and (side := self.drawing.straight(measured))
        ):
            plate.halo(HELD, side)


class StrikingCircle(Move):
    """Two chords, or a chord and a direction with no effect."""

    undo_text = "Strike the circle"
    question = "The diameter from O is the longest chord."
    _first: str | None = None

    def prompt(self) -> str:
        if self._first is None:
            return "click a chord"
        return "click the other chord; or a line along which the force has no effect"

    def _line_at(self, pointer: Pointer) -> str:
        drawing = self.drawing
        chords = by_hand.chords_in(drawing)
        near = [key for key in pointer.picker.paths(pointer.at, _REACH) if key != self._first]
        found = [key for key in near if key in chords]
        if self._first is not None:
            usable = [
                *drawing.construction.by_id,
                *(part for part in references(near) if part.kind == "member"),
            ]
            found += [key for key in near if key in usable and isinstance(drawing.value(key), Straight)]
        self.session.point_at(filter(None, [self._first, *found[:1]]))
        if not found:
            raise Invalid("That is no chord. Click a length that you have carried over from the pole.")
        return found[0]

    def picks(self, pointer: Pointer) -> bool:
        if self._first is not None:
            return False
        self._first = self._line_at(pointer)
        return True

    def move(self, sketch: Sketch, pointer: Pointer) -> Sequence[Choice]:
        line = self._line_at(pointer)
        return [] if self._first is None else by_hand.strike_circle(sketch, self._first, line)

    def cancel(self) -> bool:
        was_busy, self._first = self._first is not None, None
        return super().cancel() or was_busy
