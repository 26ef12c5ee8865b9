"""Hint's plans for a body: the resultant with its place, and one or two unknown forces."""

from collections.abc import Sequence
from functools import partial

from app.contract.tutor import Plan
from app.kinds.common.tutor import PolygonTutor
from app.kinds.forces.loading import PLACE
from app.verify.analysis import Analysis
from app.verify.hints.laying import loads_laid_off
from app.verify.hints.linking import parallel_drawn
from app.verify.hints.resultants import placed_resultant
from app.verify.hints.triangles import begun, close_with_parallels
from app.verify.hints.work import Work
from graphics.construction.draft import Look
from graphics.geometry.intersect import sine
from solvers.problems.base import heading
from solvers.problems.forces import Forces
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference

RESULTANT, MOMENT = Quantity("R"), Quantity("M0")
# A resultant below this share of the forces is none, and lines with this sine are parallel.
_NOTHING = 1e-9


class BodyTutor(PolygonTutor[Forces]):
    def plans(self, analysis: Analysis, problem: Forces, wanted: Quantity) -> Sequence[Plan]:
        forces = [complex(*force.vector) for force in problem.forces.values()]
        if problem.contacts or abs(sum(forces)) <= _NOTHING * sum(map(abs, forces)):
            return ()
        if wanted.symbol == "F":
            return [partial(_unknowns, problem)] if _closes_the_polygon(problem) else ()
        placing = [] if problem.couples else [partial(_place, problem)]
        return placing if wanted in (PLACE, MOMENT) else [*placing, _size]


def _closes_the_polygon(body: Forces) -> bool:
    """Whether the force polygon alone gives the unknowns."""
    ways = [heading(unknown.angle) for unknown in body.unknowns.values()]
    return len(ways) == 1 or (len(ways) == 2 and sine(*ways) > _NOTHING)


def _size(work: Work) -> None:
    corners = loads_laid_off(work).corners
    work.segment(corners[0], corners[-1], style="resultant", reads=RESULTANT)
    raise work.lacking(
        "the two ends of the load line. Which one force does what they all do?",
        [corners[0], corners[-1]],
        f"With Segment, click {work.words(corners[0])}, then {work.words(corners[-1])}, and press “It is R”.",
    )


def _place(body: Forces, work: Work) -> None:
    """It comes before the resultant's size if both are wanted, as one move gives both."""
    if {PLACE, MOMENT}.isdisjoint(work.wanted):
        return
    line = loads_laid_off(work)
    if len({force.point for force in body.forces.values()}) > 1 or work.drawing.fans:
        force, action = placed_resultant(work, line)
    else:
        force, action = _through_the_common_point(body, work, line.corners)
    if MOMENT in work.wanted:
        work.moment(work.meet(X_AXIS, Y_AXIS, hidden=True), action, force, reads=MOMENT)
        raise work.lacking(
            "the resultant's line. How far does it pass from the origin?",
            [action, force],
            "With Moment, type 0; 0 on the form sheet, click the resultant's line, then "
            f"{work.words(force)}. Select the moment, and choose {MOMENT} under Reads.",
        )


def _through_the_common_point(body: Forces, work: Work, corners: Sequence[str]) -> tuple[str, str]:
    if work.joining(corners[0], corners[-1]) is None:
        _size(work)
    force, point = (
        work.segment(corners[0], corners[-1], hidden=True),
        Reference("point", next(iter(body.forces))),
    )
    task = parallel_drawn(work, point, force, style="resultant", trim=False)
    action = work.parallel(point, force)
    if task:
        raise work.lacking(
            "the point where all the forces act. Their resultant acts there too.", [point], task.strip()
        )
    if PLACE in work.wanted:
        origin = work.meet(X_AXIS, Y_AXIS, hidden=True)
        work.segment(origin, work.meet(X_AXIS, action), reads=PLACE, along=X_AXIS)
        raise work.lacking(
            "where the resultant's line meets the x axis.",
            [action],
            f"With Segment, click the origin, then that crossing, and press “It is {PLACE}”.",
        )
    return force, action


def _unknowns(body: Forces, work: Work) -> None:
    corners = loads_laid_off(work).corners
    head, tail = corners[-1], corners[0]
    lines = [Reference("unknown", name) for name in body.unknowns]
    lines = max(lines, lines[::-1], key=lambda way: len(way) > 1 and begun(work.drawing, head, tail, way))
    sides = [Look(reads=Quantity("F", line.name)) for line in lines]
    if len(lines) == 1:
        work.segment(head, tail, **sides[0])
        task = (
            f"With Segment, click {work.words(head)}, then {work.words(tail)}, and press “It is {work.goal}”."
        )
    else:
        task = close_with_parallels(work, head, tail, lines, sides, Look(label=work.next_letter("force")))
    raise work.lacking(
        f"{work.list_of(lines)}. In equilibrium the polygon of all the forces is closed.",
        [*lines, head, tail],
        task,
    )
