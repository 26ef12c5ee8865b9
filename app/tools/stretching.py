"""The move of Williot's plan: a bar's change of length, and the perpendicular that stands for its arc."""

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from app.canvas.mode import HELD
from app.canvas.pointer import Pointer
from app.hand.drawing import HandDrawing
from app.hand.sketch import Choice, Sketch
from app.hand.wording import called, capitalised
from app.tools.moves import Move
from app.tools.snapping import mark
from graphics.construction.givens import parts
from graphics.construction.measures import Compute
from graphics.construction.operation import SheetName
from graphics.construction.points import Dividers
from graphics.construction.readings import Reading
from graphics.construction.straights import Perpendicular
from graphics.display.plate import Plate
from graphics.geometry.scales import round_up
from graphics.geometry.shapes import Straight
from solvers.problems.base import dot
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference, reference

# The largest change of length is drawn at least as long as this share of the shortest bar.
_SHOWN_CHANGE = 0.16


class BarEnd(NamedTuple):
    """A bar, and the one of its joints whose move is sought."""

    bar: Reference
    joint: Reference
    outward: float
    """1 if the bar runs toward that joint, else -1."""


class _Change(NamedTuple):
    """A change of length that is in the plan."""

    carried: Dividers
    arc: str
    """The perpendicular at its end."""


def _changes(drawing: HandDrawing) -> list[_Change]:
    """Those that were set off from an EA, in the order in which they were drawn."""
    by_id, found = drawing.construction.by_id, []
    for arc in drawing.on("form"):
        if isinstance(arc, Perpendicular) and isinstance(carried := by_id.get(arc.through), Dividers):
            change, bar = by_id.get(str(carried.length)), reference(carried.to)
            if isinstance(change, Compute) and bar and Reference("EA", bar.name) in change.of:
                found.append(_Change(carried, arc.id))
    return found


def _end_of(drawing: HandDrawing, bar: Reference, outward: float) -> BarEnd:
    axis = drawing.straight(bar)
    assert axis is not None
    at = axis.end if outward > 0 else axis.origin
    joints = (part for part in parts(drawing.problem) if part.kind == "node")
    return BarEnd(bar, min(joints, key=lambda joint: abs((drawing.point(joint) or 0j) - at)), outward)


def _bar_forces(readings: Sequence[Reading]) -> dict[Reference, Reading]:
    """The newest reading of each bar's force."""
    return {
        Reference("member", reading.quantity.of): reading
        for reading in readings
        if reading.quantity.symbol == "N" and reading.quantity.at is None and reading.drawn is not None
    }


def _magnification(drawing: HandDrawing, forces: dict[Reference, Reading]) -> float:
    """That of the plan so far; for a new one, a round number."""
    if changes := _changes(drawing):
        return abs(changes[0].carried.scale)
    lengths, sizes = [], []
    for bar, force in forces.items():
        axis, stiffness = drawing.straight(bar), drawing.value(Reference("EA", bar.name))
        if axis is not None and isinstance(stiffness, float | int):
            lengths.append(abs(axis.vector))
            sizes.append(abs((force.drawn or 0.0) * axis.vector) / stiffness)
    return round_up(_SHOWN_CHANGE * min(lengths) / max(sizes)) if any(sizes) else 1.0


def _change_of_length(sketch: Sketch, bar: Reference, force: Reading) -> str:
    """Δ = N·L / EA, with N measured off the student's own force diagram."""
    tension, sign = force.source, ""
    if isinstance(side := sketch.value(force.source), Straight):
        tension = sketch.component(force.source, bar, hidden=True)
        sign = "-" if dot(side.vector, sketch.vector(bar)) * (force.drawn or 0.0) < 0 else ""
    return sketch.compute(f"{sign}a * b / c", tension, bar, Reference("EA", bar.name), hidden=True)


def set_off_change(sketch: Sketch, readings: Sequence[Reading], end: BarEnd, start: str) -> list[Choice]:
    """From the point of the bar's other joint. Two perpendiculars for one joint meet in its point."""
    drawing, forces = sketch.drawing, _bar_forces(readings)
    earlier, magnification = _changes(drawing), _magnification(drawing, forces)
    if not earlier:
        sketch.text([start], 1j, label=f"changes × {magnification:g}")
        if reference(start) is None and not sketch.operation(start).label:
            sketch.change(start, label=sketch.next_of("O"))
    change = _change_of_length(sketch, end.bar, forces[end.bar])
    tip = sketch.carry(start, end.bar, change, end.outward * magnification, hidden=True)
    sketch.segment(start, tip, style="bold", label=f"Δ{end.bar.name}")
    arc = sketch.perpendicular(tip, end.bar, style="dashed")
    for other in reversed(earlier):
        bar = reference(other.carried.to)
        assert bar is not None
        is_for_joint = _end_of(drawing, bar, math.copysign(1, other.carried.scale)).joint == end.joint
        if is_for_joint and not drawing.are_parallel(bar, end.bar):
            point = sketch.meet(other.arc, arc, label=f"{end.joint.name}′")
            return _displacements(end.joint, earlier[0].carried.start, point, magnification)
    return []


def _displacements(joint: Reference, origin: str, point: str, magnification: float) -> list[Choice]:
    """The level and the upright leg of the way from the plan's first point to the joint's."""

    def read(wanted: Quantity, axis: Reference, sketch: Sketch) -> None:
        corner = sketch.meet(
            sketch.parallel(origin, Y_AXIS, hidden=True),
            sketch.parallel(point, X_AXIS, hidden=True),
            hidden=True,
        )
        ends = (origin, corner) if axis == Y_AXIS else (corner, point)
        sketch.segment(*ends, style="resultant", reads=wanted, along=axis, factor=1 / magnification)

    legs = ((Quantity("ux", joint.name), X_AXIS), (Quantity("uy", joint.name), Y_AXIS))
    return [
        Choice(wanted, f"Measure {wanted}", partial(read, wanted, axis), is_besides=True)
        for wanted, axis in legs
    ]


class Stretching(Move):
    """A click on a bar, and one on the point of the plan that its change of length starts from."""

    undo_text = "Set off a change of length"
    question = "The joint moves from the plan's first point to where the perpendiculars meet."
    _end: BarEnd | None = None

    def prompt(self) -> str:
        if self._end is None:
            return "click a bar whose force you have read, near the joint whose move you seek"
        if not _changes(self.drawing):
            return "click a clear spot of the form sheet. It stands for the joints that are held"
        far = _end_of(self.drawing, self._end.bar, -self._end.outward).joint
        return f"click the plan's point for joint {far.name}. If that is held, it is the plan's first point"

    def _end_under(self, pointer: Pointer) -> BarEnd:
        drawing = self.drawing
        for key in pointer.picker.paths(pointer.at):
            if (bar := reference(key)) and bar.kind == "member" and (axis := drawing.straight(bar)):
                return _end_of(drawing, bar, 1.0 if axis.locate(pointer.at) > 0.5 else -1.0)
        raise Invalid("That is no straight bar. Click one on the form sheet, near the joint that moves.")

    def hover(self, pointer: Pointer) -> None:
        super().hover(pointer)
        bars = (key for key in pointer.picker.paths(pointer.at) if self._end is None and reference(key))
        self.session.point_at(list(bars)[:1])

    def picks(self, pointer: Pointer) -> bool:
        if self._end is not None:
            return False
        end, drawing = self._end_under(pointer), self.drawing
        name = capitalised(called(drawing, end.bar))
        if drawing.value(Reference("EA", end.bar.name)) is None:
            raise Invalid(f"{name} has no EA, so its change of length is not known. Give it one.")
        if end.bar not in _bar_forces(self.session.analysis.hand.readings):
            raise Invalid(f"{name} has no force yet. Find that first, as with Two parallels, and read it.")
        self._end = end
        return True

    def move(self, sketch: Sketch, pointer: Pointer) -> Sequence[Choice]:
        if self._end is None or pointer.sheet != "form":
            raise Invalid("The plan is made of lengths, so it goes on the form sheet. Click there.")
        start = sketch.once(self.snap(pointer).make)
        return set_off_change(sketch, self.session.analysis.hand.readings, self._end, start)

    def cancel(self) -> bool:
        was_busy, self._end = self._end is not None, None
        return super().cancel() or was_busy

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        super().sketch(plate, sheet)
        if self._end is not None and sheet == "form" and (axis := self.drawing.straight(self._end.bar)):
            plate.halo(HELD, axis)
            mark(plate, self.drawing.point(self._end.joint) or 0j, "moves")
