"""The single moves of a direction circle, as ordinary operations of a hand drawing."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from app.document.model import Document
from app.hand.drawing import HandDrawing
from app.hand.sketch import Choice, Sketch
from graphics.construction.curves import Circle
from graphics.construction.measures import Protractor
from graphics.construction.operation import Operation
from graphics.construction.points import Dividers, LayOff
from graphics.construction.straights import Arrow, Segment
from graphics.geometry.intersect import sine
from graphics.methods.direction.chords import scale_for
from graphics.methods.direction.circles import DirectionCircle
from graphics.methods.direction.free_bodies import NEAR, PARALLEL, hold_of
from graphics.methods.direction.turns import Aim, joining, line_for
from solvers.problems.base import dot
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Reference
from solvers.problems.structure import Structure
from solvers.problems.variation import turned_load


class Turning(NamedTuple):
    """What the document's direction circle is about."""

    structure: Structure
    load: Reference
    name: str
    """Of the construction, which its peak carries."""


def has_circle(document: Document) -> bool:
    """Whether the document asks for a direction circle."""
    return isinstance(document.problem, Structure) and isinstance(document.chosen, DirectionCircle)


def turning_in(document: Document) -> Turning:
    """Raises Invalid if no force is there to be turned."""
    structure, options = document.problem, document.chosen
    if (
        isinstance(structure, Structure)
        and isinstance(options, DirectionCircle)
        and (load := turned_load(structure, options.load))
    ):
        return Turning(structure, Reference("load", load), next(iter(document.constructions)))
    raise Invalid(
        "No force is set to turn. Take the Direction circles tool, and click a force and an effect."
    )


def turn_force(sketch: Sketch, aim: Aim) -> str:
    """The force's new line of action."""
    return line_for(sketch, turning_in(sketch.drawing.document).load, aim)


def lines_of(sketch: Sketch, action: str, holders: Sequence[Reference]) -> list[str]:
    """The lines along which bars or supports hold a force whose line is `action`.

    A pin that comes first is taken to act through the hinge. One that comes second gets the three-force rule.
    """
    structure, load, _ = turning_in(sketch.drawing.document)
    lines: list[str] = []
    for holder in holders:
        node = Reference("node", holder.name)
        if holder.kind == "member":
            lines.append(holder)
        elif structure.supports[holder.name].slides:
            lines.append(sketch.parallel(node, holder, style="dashed"))
        elif lines:
            lines.append(_through_meeting(sketch, structure, node, action, lines[0]))
        elif (hold := hold_of(structure, load.name)) and hold.hinge:
            lines.append(joining(sketch, node, Reference("node", hold.hinge)))
        else:
            raise Invalid(
                f"The line of the reaction at {holder.name} is not known yet. First click a roller or a bar."
            )
    if len(lines) == 2 and sine(*map(sketch.vector, lines)) < PARALLEL:
        raise Invalid("Those two lines are parallel, so they close no triangle. Click another.")
    return lines


def _through_meeting(sketch: Sketch, structure: Structure, pin: Reference, action: str, known: str) -> str:
    if sine(sketch.vector(action), sketch.vector(known)) < PARALLEL:
        raise Invalid(
            "The force is parallel to that line, so they never meet. Press Esc, and turn it otherwise."
        )
    if isinstance(known, Reference):  # a bar, which may have to be produced
        known = sketch.parallel(Reference("member", known.name, 0.0), known, style="dashed")
    meeting = sketch.meet(action, known, label=sketch.next_letter("form"))
    if abs(sketch.at(meeting) - sketch.at(pin)) < NEAR * structure.size():
        raise Invalid(f"The lines meet at {pin.name} itself, which gives it no direction. Click another.")
    return joining(sketch, pin, meeting)


def draw_polygon(sketch: Sketch, action: str, lines: Sequence[str], tail: str) -> None:
    """Lay off the turned force; and close its triangle, if it is held along two lines."""
    load = turning_in(sketch.drawing.document).load
    if not sketch.operation(tail).label:
        sketch.change(tail, label=sketch.next_letter("force"))
    head = sketch.carry(tail, action, load, label=sketch.next_letter("force"))
    sketch.add(Arrow(tail, head, id=sketch.id, label=load.name))
    if len(lines) < 2:
        return
    corner = sketch.meet(sketch.parallel(head, lines[0]), sketch.parallel(tail, lines[1]))
    lengths = [abs(sketch.at(corner) - sketch.at(end)) for end in (head, tail)]
    if min(lengths) > NEAR * sketch.number(load):
        sketch.change(corner, label=sketch.next_letter("force"))
    for (start, end), length, line in zip(((head, corner), (corner, tail)), lengths, lines, strict=True):
        if length > NEAR * sketch.number(load):
            name = line.name if isinstance(line, Reference) else ""
            sketch.segment(start, end, style="reaction", label=name)


def _ancestry(drawing: HandDrawing, name: str) -> Iterator[Operation]:
    """An object and all that it is made from, the nearest first."""
    construction, names = drawing.construction, [name]
    for key in names:  # it grows as the inputs are followed
        if key in construction.by_id:
            yield construction.by_id[key]
            names += [earlier for earlier in construction.inputs[key] if earlier not in names]


def direction_behind(drawing: HandDrawing, measured: str) -> str:
    """The direction of the force from whose polygon a length or a moment is taken."""
    load = turning_in(drawing.document).load
    ancestry = list(_ancestry(drawing, measured))
    points = {operation.id for operation in ancestry}
    for operation in ancestry:
        if isinstance(operation, Dividers) and operation.length == load:
            return operation.to
        if isinstance(operation, LayOff) and operation.force == load:
            return load
    for arrow in drawing.on("force"):
        if isinstance(arrow, Arrow) and {arrow.start, arrow.to} <= points:
            return arrow.id
    raise Invalid(
        f"That belongs to no polygon of {load.name}. Draw one with Turn the force, and click a side."
    )


def chords_in(drawing: HandDrawing) -> dict[str, Dividers]:
    """The segments that are chords: each runs from a point to where a drawn length was carried from it."""
    by_id = drawing.construction.by_id
    return {
        segment.id: end
        for segment in drawing.on("force")
        if isinstance(segment, Segment)
        and isinstance(end := by_id.get(segment.to), Dividers)
        and end.start == segment.start
        and end.length in by_id
    }


def carry_chord(sketch: Sketch, measured: str, pole: str, toward: complex) -> None:
    """Set it off from the pole, parallel to its force, on the side where `toward` lies."""
    drawing = sketch.drawing
    direction, value = direction_behind(drawing, measured), sketch.number(measured)
    if not value:
        raise Invalid("That is zero, so it has no chord. Its direction is the circle's tangent.")
    if earlier := [end for end in chords_in(drawing).values() if end.start == pole]:
        scale = abs(earlier[0].scale)
    elif drawing.sheet_of(measured) == "force":
        scale = 1.0
    else:
        scale = 1 / scale_for(abs(value), sketch.number(turning_in(drawing.document).load))
    if not sketch.operation(pole).label:
        sketch.change(pole, label=sketch.next_of("O"))
    is_forward = dot(toward - sketch.at(pole), sketch.vector(direction)) * value >= 0
    end = sketch.carry(
        pole, direction, measured, scale if is_forward else -scale, label=sketch.next_letter("force")
    )
    sketch.segment(pole, end)


def strike_circle(sketch: Sketch, chord: str, other: str) -> list[Choice]:
    """On two chords, or on one and a line along which the force has no effect. Its diameter is drawn too."""
    chords = chords_in(sketch.drawing)
    pole = chords[chord].start
    if other in chords and not sketch.drawing.coincide(chords[other].start, pole):
        raise Invalid("Those chords start from different points. Both must start from the pole.")
    if sine(sketch.vector(chord), sketch.vector(other)) < PARALLEL:
        raise Invalid("Those two are parallel, so they fix no circle. Turn the force to another direction.")

    def bisector(segment: str) -> str:
        return sketch.perpendicular(sketch.divide(pole, chords[segment].id, hidden=True), segment)

    if other not in chords:
        sketch.parallel(pole, other, style="dashed")
    second = bisector(other) if other in chords else sketch.perpendicular(pole, other)
    centre = sketch.meet(bisector(chord), second, label=sketch.next_of("S"))
    sketch.add(Circle(centre, pole, id=sketch.id, style="tension"))
    far_end = sketch.divide(pole, centre, 2.0, label=sketch.next_letter("force"))
    diameter = sketch.segment(pole, far_end, style="resultant")

    name = turning_in(sketch.drawing.document).name
    peak, angle = Quantity("peak", name), Quantity("peak_angle", name)

    def read_peak(later: Sketch) -> None:
        later.change(diameter, reads=peak, factor=1 / abs(chords[chord].scale))

    return [
        Choice(peak, f"It is {peak}", read_peak, is_besides=True),
        Choice(
            angle,
            f"Its direction is {angle}",
            partial(_read_angle, angle, diameter, pole, far_end),
            is_besides=True,
        ),
    ]


def _read_angle(angle: Quantity, diameter: str, pole: str, far_end: str, sketch: Sketch) -> None:
    level = sketch.carry(pole, X_AXIS, diameter, 0.5, hidden=True)
    sketch.add(Protractor(level, pole, far_end, id=sketch.id, reads=angle))
