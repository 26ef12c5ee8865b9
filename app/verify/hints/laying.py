"""Plans up to the load line: the strips, and the loads head to tail in the student's order."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import pairwise

from app.hand import load_line as moves
from app.hand.drawing import SAME, HandDrawing
from app.hand.parts import LoadLine
from app.hand.sketch import Sketch, indexed
from app.hand.strips import USUAL_STRIPS, cut_into_strips
from app.verify.hints.room import corners_of, start_for
from app.verify.hints.work import Work
from graphics.geometry.scales import distinct
from solvers.problems.reference import Reference, reference, references

Serves = Callable[[Sequence[str]], bool]
"""Whether a load line with these forces, in this order, leads to what is wanted."""

# Where the outline of a polygon matters, and not only some of its points: it is then within 1%.
FINE_STRIPS = 8


def _owner(force: str) -> str:
    part = reference(force)
    return force if part is None else part.owner


def is_in_turn(drawing: HandDrawing, forces: Sequence[str]) -> bool:
    """Whether loads follow each other as they lie on the problem, from either end."""
    order = references(forces)
    return any(drawing.loading.in_order(drawing.problem, way) == way for way in (order, order[::-1]))


def cut_up(work: Work, part: Reference, count: int, why: str) -> None:
    """The move that cuts a part into strips. `why` is a sentence for the first stage."""
    cut_into_strips(work, part, count)
    typed = "" if count == USUAL_STRIPS else f"type {count} and press Enter, then "
    name = work.words(part)
    raise work.lacking(f"{name}. {why}", [part], f"Cut it into strips: with Strips, {typed}click {name}.")


def loads_laid_off(
    work: Work,
    in_strips: Sequence[Reference] = (),
    count: int = USUAL_STRIPS,
    serves: Serves = lambda forces: True,
) -> LoadLine:
    """A load line of all the loads. Those `in_strips` are cut first, unless a line that serves has them."""
    drawing = work.drawing
    for load in drawing.loads:
        _fill_the_gaps(work, load)
    pieces = [piece for load in drawing.loads for piece in moves.pieces_of(drawing, load)]
    forces = drawing.loading.in_order(drawing.problem, pieces)
    line, _ = _furthest(work, forces, serves)
    laid = {_owner(step.force) for step in line.steps} if line else set()
    for load in in_strips:
        if load in forces and load not in laid:
            cut_up(work, load, count, "Taken as one force it is right only outside its own stretch.")
    return laid_off(work, forces, serves)


def _fill_the_gaps(work: Work, load: Reference) -> None:
    """The move that marks the rest of a line load, if some of its strips were deleted."""
    drawing = work.drawing
    marked = [strip.at for strip in moves.pieces_of(drawing, load) if strip.at]
    if not marked or any(step.force == load for line in drawing.load_lines for step in line.steps):
        return
    fewest = drawing.loading.strips(drawing.problem, load, drawing.document.ask, 1)[0]
    borders = distinct([border for ends in (*marked, *(strip.at for strip in fewest)) for border in ends])
    gaps = [ends for ends in pairwise(borders) if not any(low < sum(ends) / 2 < high for low, high in marked)]
    for ends in gaps:
        label = work.unused(indexed(load.name, number) for number in range(1, len(borders) + 1))
        work.point_on(Reference(load.kind, load.name, *ends), 0.0, style="load", label=label)
    if gaps:
        name = work.words(load)
        raise work.lacking(
            f"{name}. Do its strips cover all of it?",
            [load],
            f"A part of it has no strip. Delete its strips, and with Strips click {name} again.",
        )


def laid_off(work: Work, forces: Sequence[str], serves: Serves = lambda forces: True) -> LoadLine:
    """The student's load line of these forces, carried on at its end if need be; else a new one."""
    forces = [force for force in forces if work.drawing.straight(force)]
    line, rest = _furthest(work, forces, serves)
    if line is None:
        begin_line(work, forces)
    assert line is not None
    if not rest:
        return line
    end = corner = line.corners[-1]
    for force in rest:
        corner = work.lay_off(corner, force, line.steps[0].scale, label=work.next_letter("force"))
    raise work.lacking(
        "your load line. Has it every force?",
        [end, *rest],
        f"Carry your load line on: with Load line, click {work.list_of(rest)}, then {work.words(end)}.",
    )


def begin_line(work: Work, forces: Sequence[str], why: str = "") -> None:
    """The move that lays off a new load line, clear of the rest."""
    drawing = work.drawing
    corners = corners_of(work.vector(force) * _scale_of(work, forces) for force in forces)
    start, spot = start_for(work, corners)
    moves.lay_off_in_turn(work, forces, start)
    picks = "" if list(forces) == moves.forces_in_turn(drawing) else f"{work.list_of(forces)}, then "
    laid = {_owner(step.force) for line in drawing.load_lines for step in line.steps}
    if not why and not laid.isdisjoint(map(_owner, forces)):
        why = " Your load line does not have them in the order, or in the strips, that this needs."
    loads = list(dict.fromkeys(map(_owner, forces)))
    look = work.list_of(loads) if set(loads) <= set(drawing.loads) else "the strips"
    task = "Lay it off to scale" if len(forces) == 1 else "Lay them off head to tail"
    raise work.lacking(
        f"{look}. The force sheet begins with what is known.{why}",
        forces,
        f"{task}: with Load line, click {picks}{spot}.",
    )


def _scale_of(work: Work, forces: Sequence[str]) -> float:
    """That which the Load line tool would choose."""
    trial = Sketch(work.drawing)
    first, second, *_ = moves.lay_off_in_turn(trial, forces, trial.point("force", 0j))
    return abs(trial.at(second) - trial.at(first)) / abs(trial.vector(forces[0]))


def _furthest(work: Work, forces: Sequence[str], serves: Serves) -> tuple[LoadLine | None, list[str]]:
    """Of the load lines that can serve, the one with most drawn from it, and the forces that it lacks."""
    drawing, found = work.drawing, []
    for line in reversed(drawing.load_lines):
        rest = _still_to_lay(work, line, forces)
        if rest is not None and serves([*(step.force for step in line.steps), *rest]):
            links = sum(len(polygon.links) for polygon in drawing.polygons if polygon.fan.line is line)
            poles = sum(fan.line is line for fan in drawing.fans)
            found.append(((links, poles, -len(rest)), line, rest))
    return max(found, key=lambda one: one[0])[1:] if found else (None, [])


def _still_to_lay(work: Work, line: LoadLine, forces: Sequence[str]) -> list[str] | None:
    """In the sense in which the line was begun. None if it is a line of something else."""
    laid, scale = [step.force for step in line.steps], line.steps[0].scale
    if any(step.scale != scale for step in line.steps) or (scale != 1 and references(laid)):
        return None
    owed: dict[str, complex] = defaultdict(complex)
    for force in forces:
        owed[_owner(force)] += work.vector(force)
    owners, begun = list(owed), list(map(_owner, laid))
    if not set(begun) <= set(owners):
        return None
    for force in laid:
        owed[_owner(force)] -= work.vector(force)
    nothing = SAME * sum(abs(work.vector(force)) for force in forces)
    whole = {owner for owner in begun if abs(owed[owner]) <= nothing}
    rest = [force for force in forces if force not in laid and _owner(force) not in whole]
    for force in rest:
        owed[_owner(force)] -= work.vector(force)
    if any(abs(left) > nothing for left in owed.values()):
        return None
    places = [forces.index(force) for force in laid if force in forces]
    is_backward = bool(places) and (places[0] > places[-1] or places == [len(forces) - 1])
    return rest[::-1] if is_backward else rest
