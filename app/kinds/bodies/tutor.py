"""Hint's plan for a system of bodies: the next free body whose polygon can be closed, from what is drawn."""

from collections.abc import Collection, Sequence
from functools import partial
from typing import NamedTuple

from msgspec.structs import replace

from app.contract.tutor import Plan
from app.hand.drawing import HandDrawing
from app.kinds.bodies.actions import Action, FreeBody, Rest, force_in_words, free_bodies, in_words, states_of
from app.kinds.bodies.polygons import NEAR, Side, meant_by, reading_of, sides_of
from app.kinds.common.tutor import PolygonTutor
from app.verify.analysis import Analysis
from app.verify.hints.room import corners_of, start_for
from app.verify.hints.triangles import begun, close_with_parallels, is_read
from app.verify.hints.work import Work
from graphics.construction.draft import Look
from graphics.construction.operation import Operation
from graphics.construction.straights import Joining
from graphics.geometry.intersect import meet_straights, sine
from solvers.problems.base import listing
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.system import Bodies
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference

# Two lines with a smaller sine between them give no crossing that a hand could use.
_FLATTEST_CUT = 0.02
# Nor does one further off than so many times the size of the system.
_FAR_OFF = 1.5


class _Move(NamedTuple):
    """A free body with one or two unknown forces. Of two, the first has a known line."""

    free_body: FreeBody
    known: list[Action]
    sought: list[Action]


class BodiesTutor(PolygonTutor[Bodies]):
    def plans(self, analysis: Analysis, problem: Bodies, wanted: Quantity) -> Sequence[Plan]:
        return [
            partial(_go_on, problem, state)
            for state in states_of(analysis, problem)
            if _leads_to(analysis.drawing, problem, state, wanted)
        ]

    def readings(self, analysis: Analysis, problem: Bodies, segment: Operation) -> list[Operation]:
        """A rope's or a link's side may be drawn for either of its bodies."""
        return [
            replace(segment, **look)
            for state in states_of(analysis, problem)
            for action in state.actions
            for body in (action.first, action.second)
            if body in problem.bodies and (look := reading_of(problem, state, action, frozenset([body])))
        ]


def _answers(system: Bodies, state: Rest, action: Action, wanted: Quantity) -> bool:
    reads = state.reads(action)
    if reads is None or reads.symbol != "R":
        return reads == wanted
    return wanted in (reads, *reads.components, *system.sizes_in(reads))


def _moves(drawing: HandDrawing, system: Bodies, state: Rest, found: Collection[Action]) -> list[_Move]:
    """The polygons that can be closed once these forces are found, the smallest free body first."""
    moves = []
    for free_body in free_bodies(system):
        acting = state.carried_by(free_body)
        known = [action for action in acting if action.load or action in found]
        sought = sorted((one for one in acting if one not in known), key=lambda one: one.line is None)
        move = _Move(free_body, known, sought)
        if known and (len(sought) == 1 or (len(sought) == 2 and _has_two_lines(drawing, system, move))):
            moves.append(move)
    return moves


def _has_two_lines(drawing: HandDrawing, system: Bodies, move: _Move) -> bool:
    """Both are given, or the three-force rule gives the second."""
    first, second = move.sought
    if first.line is None or sine(first.force, second.force) < _FLATTEST_CUT:
        return False
    if second.line is not None:
        return True
    given, line = drawing.straight(move.known[0].line), drawing.straight(first.line)
    if (
        len(move.known) > 1
        or given is None
        or line is None
        or sine(given.vector, line.vector) < _FLATTEST_CUT
    ):
        return False
    reach = (meet_straights(given, line) or 0j) - (drawing.point(second.point) or 0j)
    # A couple, or a contact that bears on a whole face, spoils the rule.
    return 0 < abs(reach) < _FAR_OFF * layout_of(system).size and sine(reach, second.force) < NEAR


def _leads_to(drawing: HandDrawing, system: Bodies, state: Rest, wanted: Quantity) -> bool:
    found: set[Action] = set()
    while moves := _moves(drawing, system, state, found):
        found.update(action for move in moves for action in move.sought)
    return any(_answers(system, state, action, wanted) for action in found)


def _drawn(drawing: HandDrawing, state: Rest) -> list[tuple[Side, Action]]:
    """The student's sides that are right, each with its force."""
    near = NEAR * state.largest
    return [
        (side, action)
        for side in sides_of(drawing)
        for action in meant_by(drawing, state, side)
        if min(abs(side.vector - action.force), abs(side.vector + action.force)) <= near
    ]


def _begun(drawing: HandDrawing, move: _Move, drawn: list[tuple[Side, Action]]) -> list[tuple[Side, Action]]:
    """The longest run of a free body's known forces that lie head to tail already."""
    usable = [
        (side, action)
        for side, action in drawn
        if action in move.known and (side.vector / action.on(move.free_body)).real > 0
        if not (action.load and side.is_backward)
    ]
    runs = [[one] for one in usable]
    for run in runs:
        runs += [
            [*run, (side, action)]
            for side, action in usable
            if drawing.coincide(run[-1][0].head, side.tail) and all(action != other for _, other in run)
        ]
    return max(reversed(runs), key=lambda run: (len(run), _laid_in(run)), default=[])


def _laid_in(run: list[tuple[Side, Action]]) -> int:
    return sum(side.is_laid and not side.is_backward for side, _ in run)


def _go_on(system: Bodies, state: Rest, work: Work) -> None:
    drawing = work.drawing
    drawn = _drawn(drawing, state)
    sides = {action: side for side, action in reversed(drawn) if isinstance(side.made, Joining)}
    for action, side in sides.items():
        if _answers(system, state, action, work.goal) and not side.made.reads:
            _read_it(system, state, work, side, action)
    moves = [(move, _begun(drawing, move, drawn)) for move in _moves(drawing, system, state, sides)]
    if not moves:
        return
    move, run = max(
        moves,
        key=lambda one: (
            _laid_in(one[1]) - len(one[0].free_body),
            any(_answers(system, state, action, work.goal) for action in one[0].sought),
        ),
    )
    for action in move.known:
        if all(action != laid for _, laid in run):
            _lay_off(
                system, work, move, action, action.load or sides[action].made.id, run[-1][0] if run else None
            )
    _close(system, state, work, move, run[-1][0].head, run[0][0].tail)


def _read_it(system: Bodies, state: Rest, work: Work, side: Side, action: Action) -> None:
    bodies = [frozenset([body]) for body in (action.first, action.second) if body in system.bodies]
    free_body = max(bodies, key=lambda body: (action.on(body) / work.vector(side.made.id)).real)
    look = reading_of(system, state, action, free_body)
    if (action.on(free_body) / work.vector(side.made.id)).real < 0 and (look.get("on") or look.get("along")):
        look["factor"] = -look.get("factor", 1.0)
    work.read(side.made.id, replace(side.made, **look))
    raise work.lacking_reading()


def _lay_off(system: Bodies, work: Work, move: _Move, action: Action, source: str, last: Side | None) -> None:
    if last is None:
        forces = [one.on(move.free_body) for one in (*move.known, *move.sought)]
        start, place = start_for(work, corners_of(forces))
    else:
        start, place = last.head, work.words(last.head)
    force = work.drawing.straight(source)
    assert force is not None
    is_reversed = (action.on(move.free_body) / force.vector).real < 0
    work.lay_off(start, source, -1.0 if is_reversed else 1.0, label=work.next_letter("force"))
    body = in_words(system, move.free_body)
    shift = f", with Shift held: on {body} it acts the other way" if is_reversed else ""
    raise work.lacking(
        f"{body}. Which of the forces on it are known, and are they all head to tail?",
        [*(Reference("body", name) for name in sorted(move.free_body)), source],
        f"With Lay off a force, click {work.words(source)}, then {place}{shift}.",
    )


def _close(system: Bodies, state: Rest, work: Work, move: _Move, head: str, tail: str) -> None:
    def look_of(action: Action) -> Look:
        look = reading_of(system, state, action, move.free_body)
        return Look() if is_read(work, look) else look

    lines = {action: action.line or "" for action in move.sought}
    if len(lines) == 1:
        look = look_of(move.sought[0])
        work.segment(head, tail, **look)
        reading = f", and press “It is {look['reads']}”" if look else ""
        task = f"With Segment, click {work.words(head)}, then {work.words(tail)}{reading}."
    else:
        if move.sought[1].line is None:
            lines[move.sought[1]] = _third_line(system, work, move)
        order = max(
            move.sought,
            move.sought[::-1],
            key=lambda two: begun(work.drawing, head, tail, [lines[one] for one in two]),
        )
        corner = Look(label=work.next_letter("force"))
        task = close_with_parallels(
            work, head, tail, [lines[one] for one in order], list(map(look_of, order)), corner
        )
    forces = listing(force_in_words(system, action) for action in move.sought)
    slips = any(action.line and action.line.kind == "edge" for action in move.sought)
    cone = " Where it is about to slip, the force lies on the cone's edge that opposes that." if slips else ""
    raise work.lacking(
        f"{in_words(system, move.free_body)}. Its polygon must be closed by {forces}.{cone}",
        [*filter(None, lines.values()), head, tail],
        task,
    )


def _third_line(system: Bodies, work: Work, move: _Move) -> str:
    """Through a pin or a rough contact, and the point where the other two forces meet."""
    lines, point = [move.known[0].line or "", move.sought[0].line or ""], move.sought[1].point
    drawing = work.drawing
    for line in drawing.on("form"):
        is_through = isinstance(line, Joining) and not line.hidden and drawing.lies_on(point, line.id)
        if is_through and sine(work.vector(line.id), move.sought[1].force) < NEAR:
            return line.id
    crossing = work.meet(*lines, label=work.next_letter("form"))
    task = f"With Intersection, click {work.list_of(lines)}."
    if not work.has_moved:
        work.line(point, crossing)
        task = f"With Line, click {work.words(point)}, then {work.words(crossing)}."
    raise work.lacking(
        f"{in_words(system, move.free_body)}. Three forces act on it, so their lines meet in one point.",
        [*lines, point],
        task,
    )
