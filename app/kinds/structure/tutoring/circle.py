"""The plan for a direction circle that the student has begun in their own way, at a joint of two bars.

Each of two directions of the force gives the bar's force by a triangle. Carried from a pole along those
directions they are two chords of the circle, whose diameter is the greatest force.
"""

from typing import NamedTuple

from app.hand.drawing import SAME
from app.verify.hints.room import start_for
from app.verify.hints.triangles import begun, close_with_parallels
from app.verify.hints.work import Work
from graphics.construction.curves import CircleThrough
from graphics.construction.draft import Look
from graphics.construction.points import Centre, Dividers
from graphics.construction.straights import Arrow, Bisector, Heading, Perpendicular
from graphics.geometry.intersect import sine
from graphics.geometry.shapes import Arc
from graphics.methods.direction.circles import DirectionCircle
from solvers.problems.base import dot
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.structure import PointLoad, Structure

# A force this close in size to the given one, as a share, is that force turned.
_SAME_SIZE = 0.005


class Bracket(NamedTuple):
    load: Reference
    joint: Reference
    bar: Reference
    """Whose force is sought."""
    other: Reference


class _Case(NamedTuple):
    """The force in one direction, on the force sheet."""

    force: str
    tail: str
    head: str


def bracket_of(truss: Structure, options: object) -> Bracket | None:
    """None unless the circle is that of one of the two bars that carry the turning force."""
    if not isinstance(options, DirectionCircle) or options.law or options.others or options.effect is None:
        return None
    load = truss.loads.get(options.load or "")
    if not isinstance(load, PointLoad) or load.node is None or load.node in truss.supports:
        return None
    bars, effect = truss.members_at({load.node}), options.effect
    if len(bars) != 2 or effect != Quantity("N", effect.of) or effect.of not in bars:
        return None
    bars.sort(key=lambda bar: bar != effect.of)
    own, other = (Reference("member", bar) for bar in bars)
    return Bracket(Reference("load", options.load or ""), Reference("node", load.node), own, other)


def peak(truss: Structure, bracket: Bracket, work: Work) -> None:
    """The two triangles, the two chords, and the diameter."""
    cases, effects = _cases(work, bracket), []
    for case in cases[:2]:
        effects.append(_effect(truss, work, bracket, case))
    if len(cases) < 2:
        _another_case(work, bracket, cases)
    lengths = [length for length, _ in effects]
    carried = [one for one in work.drawing.on("force") if isinstance(one, Dividers) and one.length in lengths]
    size = max(map(work.number, lengths)) * 2
    pole, spot = (carried[0].start, "") if carried else start_for(work, [-size * (1 + 1j), size * (1 + 1j)])
    ends = []
    for case, (length, sense) in zip(cases, effects, strict=False):
        end = next((one.id for one in carried if one.length == length and one.start == pole), None)
        if end is None:
            work.segment(pole, work.carry(pole, case.force, length, sense, label=work.next_letter("force")))
            raise work.lacking(
                f"the side for {work.words(bracket.bar)} in the triangle of {work.words(case.force)}. It "
                "is a chord of the circle.",
                [length, case.force],
                f"With Dividers, click that side, then {spot or work.words(pole)}, then the force: on the "
                "side that it points to if the bar pulls on the joint, else on the other.",
            )
        ends.append(end)
    far, task = _far_end(work, pole, ends, [case.force for case in cases[:2]])
    work.segment(pole, far, style="bold", reads=work.goal)
    raise work.lacking(
        f"the circle through {work.list_of([pole, *ends])}. Which is its longest chord?",
        [pole, *ends],
        f"{task}With Segment, click {work.words(pole)}, then the far end of its diameter, and press “It is "
        f"{work.goal}”.",
    )


def _cases(work: Work, bracket: Bracket) -> list[_Case]:
    """One for each direction in which the student has drawn the force."""
    drawing, size = work.drawing, work.number(bracket.load)
    steps = (step for line in drawing.load_lines for step in line.steps)
    drawn = [_Case(step.force, step.tail, step.head) for step in steps if step.force == bracket.load]
    drawn += [_Case(one.id, one.start, one.to) for one in drawing.on("force") if isinstance(one, Arrow)]
    found: list[_Case] = []
    for case in drawn:
        is_new = all(sine(work.vector(case.force), work.vector(old.force)) > SAME for old in found)
        if is_new and abs(abs(work.at(case.head) - work.at(case.tail)) - size) <= _SAME_SIZE * size:
            found.append(case)
    return found


def _another_case(work: Work, bracket: Bracket, cases: list[_Case]) -> None:
    """The force as it is given; or else square to that, unless the student has set off a direction."""
    drawing, load, size = work.drawing, bracket.load, work.number(bracket.load)
    name, ways = work.words(load), [work.vector(case.force) for case in cases]
    look = f"{name}. The circle needs the bar's force for two directions of it."
    headings = (one for one in drawing.on("force") if isinstance(one, Heading))
    line = next((one for one in headings if all(sine(work.vector(one.id), way) > SAME for way in ways)), None)
    if line is not None:
        work.add(Arrow(line.through, work.carry(line.through, line.id, load), id=work.id))
        task = f"With Dividers, carry {name} along your line. With Force arrow, draw it from tail to tip."
        raise work.lacking(look, [load, line.id], task)
    tail, spot = start_for(work, [-size * (1 + 1j), size * (1 + 1j)])
    if all(sine(work.vector(load), way) > SAME for way in ways):
        work.lay_off(tail, load, label=work.next_letter("force"))
        raise work.lacking(look, [load], f"With Lay off a force, click {name}, then {spot}.")
    head = work.carry(
        tail, work.perpendicular(tail, load, hidden=True), load, label=work.next_letter("force")
    )
    work.add(Arrow(tail, head, id=work.id))
    task = f"With Force arrow, click {spot}, and type the size of {name} and a direction square to it."
    raise work.lacking(look, [load], task)


def _effect(truss: Structure, work: Work, bracket: Bracket, case: _Case) -> tuple[str, float]:
    """The side of the case's triangle that is the bar's force, and 1 if that pulls on the joint."""
    bars = [bracket.bar, bracket.other]
    way = max(bars, bars[::-1], key=lambda way: begun(work.drawing, case.head, case.tail, way))
    task = close_with_parallels(
        work, case.head, case.tail, way, [Look(), Look()], Look(label=work.next_letter("force"))
    )
    if work.has_moved:
        look = f"{work.words(bracket.joint)} under {work.words(case.force)}. Its two bars balance that force."
        raise work.lacking(look, [bracket.joint, case.force], task)
    corner = work.meet(work.parallel(case.head, way[0]), work.parallel(case.tail, way[1]))
    start, end = (case.head, corner) if way[0] == bracket.bar else (corner, case.tail)
    pull = truss.positive_direction(Quantity("N", bracket.bar.name), bracket.joint) or 0j
    return work.join(start, end), 1.0 if dot(work.at(end) - work.at(start), pull) >= 0 else -1.0


def _far_end(work: Work, pole: str, ends: list[str], forces: list[str]) -> tuple[str, str]:
    """Of the diameter from the pole, by the way that the student has begun. Gives the words too."""
    drawn = [one for one in work.drawing.on("force") if not one.hidden]
    has_no_length = any(work.drawing.coincide(pole, end) for end in ends)
    if has_no_length or any(isinstance(one, Perpendicular) and one.through in ends for one in drawn):
        far = work.meet(*(work.perpendicular(end, force) for end, force in zip(ends, forces, strict=True)))
        return far, "A Perpendicular to each chord at its end goes through the far end of the diameter. "
    if any(isinstance(one, Bisector) and pole in one.of for one in drawn):
        centre = work.meet(*(work.add(Bisector((pole, end), id=work.id, trim=True)) for end in ends))
        task = "The Bisectors of the two chords meet in the centre. "
    else:
        circles = (one.id for one in drawn if isinstance(work.values[one.id], Arc) and pole in one.inputs())
        circle = next(circles, None) or work.add(CircleThrough((pole, ends[0], ends[1]), id=work.id))
        task = f"With Circle by three points, click {work.list_of([pole, *ends])}. " if work.has_moved else ""
        centre = work.add(Centre(circle, id=work.id))
    return work.divide(pole, centre, 2.0), task
