"""The force turned to one direction, and the polygon that it makes with its reactions."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from msgspec.structs import replace

from graphics.construction.caption import quoted, without_values
from graphics.construction.draft import Draft
from graphics.construction.measures import Component, Compute
from graphics.construction.straights import Heading, Segment
from graphics.geometry.intersect import meet_straights, sine
from graphics.geometry.shapes import LINE, Straight
from graphics.methods.direction.free_bodies import NEAR, PARALLEL, Hold
from graphics.methods.effects import effects, suits_cremona
from graphics.methods.embedding import force_stand_ins
from solvers.problems.base import heading, listing
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference
from solvers.problems.structure import Structure
from solvers.problems.variation import alone

NO_FORCE = 1e-7
"""A reaction below this share of the force is rounding, and has no line of action."""
# Lines that cut at a smaller sine than this make a poor intersection.
_FAIR_CUT = 0.3
# The lines of the three forces must meet within so many sizes of the structure from the force.
_ON_THE_SHEET = 1.5
# Round directions, the roundest first: the first of equally good ones is taken.
_ROUND_ANGLES = (270, 0, 225, 315, 210, 240, 300, 330, 195, 255, 285, 345)
# The diagram of a truss with more bars would crowd the circles, so it is shown in its own step only.
_MOST_BARS_KEPT = 40


class Aim(NamedTuple):
    """A direction for the force: toward a node, or else at an angle in degrees."""

    node: str | None = None
    angle: float = 0.0

    def __str__(self) -> str:
        return f"at {self.angle:g}°" if self.node is None else f"aimed at {self.node}"


class Side(NamedTuple):
    """A force in a polygon, from tail to head, and its line of action on the form sheet."""

    name: str
    segment: str
    tail: str
    head: str
    line: str


@dataclass
class Turn:
    """What is known for one direction of the force."""

    words: str
    """Such as 'P at 45°'."""
    line: str
    sides: dict[Reference, Side] = field(default_factory=dict)
    """By the load or the support. A reaction that is nil has none."""
    values: dict[Quantity, str] = field(default_factory=dict)
    """The numbers that are found so far."""
    in_diagram: dict[Quantity, Segment] = field(default_factory=dict)
    """The sides of a Cremona diagram that stays on the sheet."""
    figures: list[range] = field(default_factory=list)
    """The positions of the operations of each figure that it has on the force sheet."""


def usual_aims(structure: Structure, point: complex, hold: Hold | None) -> tuple[Aim, Aim]:
    """The two directions with the least to draw, for a force at this point.

    Aimed at the pin, it needs no triangle; aimed at the hinge, no point to be found.
    """
    if hold is None:
        return Aim(angle=0.0), Aim(angle=270.0)

    def toward(node: str) -> complex:
        return structure.point(node) - point

    def is_apart(node: str) -> bool:
        return abs(toward(node)) > NEAR * structure.size()

    if not is_apart(hold.pin):
        first = Aim(angle=_best_angle(structure, point, hold, hold.strut_line(structure).vector))
        return first, Aim(angle=_best_angle(structure, point, hold, heading(first.angle)))
    if hold.hinge is not None:
        node = hold.hinge if is_apart(hold.hinge) else hold.strut
        if sine(toward(node), toward(hold.pin)) > _FAIR_CUT:
            return Aim(hold.pin), Aim(node)
    return Aim(hold.pin), Aim(angle=_best_angle(structure, point, hold, toward(hold.pin)))


def _meeting(structure: Structure, point: complex, hold: Hold, direction: complex) -> complex | None:
    """Where the force's line meets the known reaction's; None if that is off the sheet."""
    known = hold.strut_line(structure)
    if sine(direction, known.vector) < PARALLEL:
        return None
    meeting = meet_straights(Straight(point, direction, LINE), known)
    return (
        meeting if meeting is not None and abs(meeting - point) < _ON_THE_SHEET * structure.size() else None
    )


def _best_angle(structure: Structure, point: complex, hold: Hold, other_chord: complex) -> float:
    """The round direction whose worst intersection is best."""
    known = hold.strut_line(structure).vector

    def merit(angle: int) -> float:
        direction = heading(angle)
        meeting = _meeting(structure, point, hold, direction)
        if meeting is None:
            return PARALLEL * sine(direction, other_chord)
        from_pin = meeting - structure.point(hold.pin)
        return round(min(sine(direction, other_chord), sine(direction, known), sine(from_pin, known)), 9)

    return float(max(_ROUND_ANGLES, key=merit))


def joining(sheet: Draft, start: str, end: str) -> str:
    """A line of action through two points. A line is drawn as far as its points, so it gets both."""
    line = sheet.line(start, end, style="dashed")
    sheet.meet(line, sheet.perpendicular(end, line, hidden=True), hidden=True)
    return line


def line_for(sheet: Draft, load: Reference, aim: Aim) -> str:
    """The force's line of action once it has turned."""
    point = sheet.point_on(load, 0.0, hidden=True)
    if aim.node is None:
        return sheet.add(Heading(point, aim.angle, id=sheet.id, style="dashed", trim=True))
    return joining(sheet, point, Reference("node", aim.node))


def turn_to(sheet: Draft, load: Reference, aim: Aim) -> Turn:
    """Set off the force's new line. It comes with the next step."""
    with sheet.scaffold():
        return Turn(f"{load.name} {aim}", line_for(sheet, load, aim))


def _lay_off(sheet: Draft, load: Reference, turn: Turn) -> Side:
    tail = sheet.point("force", 0j)
    head = sheet.carry(tail, turn.line, load)
    side = Side(load.name, sheet.segment(tail, head, style="load", label=load.name), tail, head, turn.line)
    turn.sides[load] = side
    return side


def _add_reaction(sheet: Draft, turn: Turn, node: str, tail: str, head: str, line: str) -> str:
    """Draw it as a side of the polygon. Gives it in words."""
    whole = Quantity("R", node)
    segment = sheet.segment(tail, head, style="reaction", label=f"{whole} =")
    turn.sides[Reference("support", node)] = Side(whole, segment, tail, head, line)
    for part, axis in zip(whole.components, (X_AXIS, Y_AXIS), strict=True):
        if part not in turn.values:
            turn.values[part] = sheet.component(segment, axis)
    return f"{whole} = {quoted(segment, 'force')}"


def by_three_forces(sheet: Draft, structure: Structure, load: Reference, hold: Hold, turn: Turn) -> bool:
    """The force and its two reactions meet in a point. False, with nothing drawn, if that is out of reach."""
    first, line = len(sheet.operations), sheet.straight(turn.line)
    known = hold.strut_line(structure)

    def passes(point: complex) -> bool:
        return abs(line.point(line.locate(point)) - point) < NEAR * structure.size()

    if passes(structure.point(hold.pin)):
        _straight_into(sheet, load, turn, hold.pin, hold.strut)
    elif passes(known.origin) and sine(line.vector, known.vector) < PARALLEL:
        _straight_into(sheet, load, turn, hold.strut, hold.pin)
    elif (meeting := _meeting(structure, line.origin, hold, line.vector)) is not None:
        is_at_hinge = hold.hinge and abs(meeting - structure.point(hold.hinge)) < NEAR * structure.size()
        _triangle(sheet, load, hold, turn, hold.hinge if is_at_hinge else None)
    else:
        return False
    turn.figures.append(range(first, len(sheet.operations)))
    return True


def _straight_into(sheet: Draft, load: Reference, turn: Turn, support: str, idle: str) -> None:
    with sheet.step(f"Take {turn.words}. It goes straight into the support {support}, so") as step:
        force = _lay_off(sheet, load, turn)
        reaction = _add_reaction(sheet, turn, support, force.head, force.tail, turn.line)
        step.say(f"its polygon is one line, there and back: {reaction}, and {idle} takes nothing.")


def _triangle(sheet: Draft, load: Reference, hold: Hold, turn: Turn, meeting_name: str | None) -> None:
    pin, foot = Reference("node", hold.pin), Reference("node", hold.strut)
    name = meeting_name or "K"
    with sheet.step(f"Take {turn.words}.") as step, sheet.scaffold():
        if hold.hinge is None:
            known = sheet.parallel(foot, Reference("support", hold.strut), style="dashed")
            step.say(f"It meets the line of the roller {hold.strut} in {name}.")
        else:
            known = joining(sheet, foot, Reference("node", hold.hinge))
            step.say(
                f"The part from {hold.hinge} to {hold.strut} has no load, so it acts along "
                f"{hold.strut}–{hold.hinge}, and meets {load.name} in {name}."
            )
        meeting = sheet.meet(turn.line, known, style="link", label="" if meeting_name else name)
        third = joining(sheet, pin, meeting)
        step.say(f"Three forces in balance meet in one point, so {hold.pin} acts along {hold.pin}–{name}.")
    with sheet.step(f"Lay off {turn.words}, {quoted(load, 'force')}.") as step:
        force = _lay_off(sheet, load, turn)
        with sheet.scaffold():
            parallels = sheet.parallel(force.head, known), sheet.parallel(force.tail, third)
        corner = sheet.meet(*parallels)
        of_strut = _add_reaction(sheet, turn, hold.strut, force.head, corner, known)
        of_pin = _add_reaction(sheet, turn, hold.pin, corner, force.tail, third)
        step.say(f"Parallels to the lines of the two reactions close its triangle: {of_strut}, {of_pin}.")


def by_polygons(
    sheet: Draft, structure: Structure, load: Reference, turn: Turn, wanted: Sequence[Quantity]
) -> None:
    """For any structure: Cremona's diagram, or the link polygons of a frame, for the turned force alone."""
    first, first_step = len(sheet.operations), len(sheet.steps)
    sheet.marks.fleeting.add(turn.line)
    tail = sheet.point("force", 0j, hidden=True)
    force = sheet.segment(tail, sheet.carry(tail, turn.line, load, hidden=True), hidden=True)
    case = alone(structure, load.name, sheet.vector(force))
    wanted = with_reactions(case, wanted)
    is_diagram = suits_cremona(case, wanted)
    caption = f"Take {turn.words}, alone, and draw its {'Cremona diagram' if is_diagram else 'polygons'}"
    turn.values = effects(sheet, case, wanted, force_stand_ins(load.name, turn.line, force), caption)
    turn.figures.append(range(first, len(sheet.operations)))
    if is_diagram and len(structure.members) <= _MOST_BARS_KEPT:
        _keep_diagram(sheet, turn, first)
        return
    rule = pop_arithmetic(sheet)
    hide_repeats(sheet, first_step)
    first = len(sheet.operations)
    with sheet.step(rule) as step:
        reactions = _close_with_reactions(sheet, structure, load, turn)
        step.say(f"{turn.words} is held by {listing(reactions, 3)}.")
    turn.figures.append(range(first, len(sheet.operations)))


def with_reactions(structure: Structure, wanted: Sequence[Quantity]) -> list[Quantity]:
    """These quantities, and the reactions that are shown on the structure meanwhile."""
    reactions = [part for whole in structure.whole_forces() for part in whole.components]
    if not all(member.is_plain_bar for member in structure.members.values()):
        reactions += [Quantity("Rm", node) for node, support in structure.supports.items() if support.clamps]
    return list(dict.fromkeys([*wanted, *reactions]))


def _keep_diagram(sheet: Draft, turn: Turn, first: int) -> None:
    """Let the diagram outlast its step, and find each bar's side in it. Its link polygon goes."""
    construction = sheet.finish()
    sheet.marks.fleeting -= {
        operation.id
        for operation in sheet.operations[first:]
        if construction.sheets[operation.id] == "force"
        and not operation.trim
        and operation.style not in ("ray", "link", "closing")
    }
    for wanted, number in turn.values.items():
        source = construction.by_id[number]
        while isinstance(source, Component | Compute) and source.inputs()[0] in construction.by_id:
            source = construction.by_id[source.inputs()[0]]
        if wanted.symbol == "N" and isinstance(source, Segment):
            turn.in_diagram[wanted] = source


def pop_arithmetic(sheet: Draft) -> str:
    """Take away a last step that draws nothing, so that the next can show its outcome. Gives its caption."""
    objects = set(sheet.steps[-1].objects)
    if any(one.id in objects and not one.hidden and one.gives != "number" for one in sheet.operations):
        return ""
    return sheet.steps.pop().caption


def hide_repeats(sheet: Draft, first_step: int) -> None:
    """The diagrams of unit loads are the same for each direction, so they are shown for the first only."""
    shown = {without_values(step.caption) for step in sheet.steps[:first_step]}
    repeats = [step for step in sheet.steps[first_step + 1 :] if without_values(step.caption) in shown]
    objects = {name for step in repeats for name in step.objects}
    sheet.operations[:] = [
        replace(one, hidden=True) if one.id in objects else one for one in sheet.operations
    ]
    sheet.steps[:] = [step for step in sheet.steps if step not in repeats]


def _close_with_reactions(sheet: Draft, structure: Structure, load: Reference, turn: Turn) -> list[str]:
    """The polygon of the force and of reactions whose components are known. Gives them in words."""
    tail, said = _lay_off(sheet, load, turn).head, []
    for whole in structure.whole_forces():
        level, upright = (turn.values[part] for part in whole.components)
        if abs(complex(sheet.number(level), sheet.number(upright))) <= NO_FORCE * sheet.number(load):
            continue
        head = sheet.carry(sheet.carry(tail, X_AXIS, level, hidden=True), Y_AXIS, upright)
        with sheet.fleeting():
            direction = sheet.segment(tail, head, hidden=True)
            line = sheet.parallel(Reference("node", whole.of), direction, style="dashed")
        said.append(_add_reaction(sheet, turn, whole.of, tail, head, line))
        tail = head
    return said
