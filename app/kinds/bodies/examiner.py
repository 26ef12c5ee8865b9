"""The law of a free body: all the forces on it, and no others, close a polygon, each along its own line."""

from collections.abc import Iterator
from typing import NamedTuple

from app.contract.examiner import Examiner
from app.kinds.bodies.actions import Action, force_in_words, in_words, states_of
from app.kinds.bodies.polygons import NEAR, Closing, Polygon, polygon_closed_by
from app.verify.audit import Audit
from graphics.construction.operation import Operation
from graphics.construction.points import Meet
from graphics.construction.straights import Joining, Parallel
from graphics.geometry.intersect import sine
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.system import Bodies
from solvers.problems.reference import name_in, reference


class _Fault(NamedTuple):
    culprit: str
    kind: str
    message: str


class BodiesExaminer(Examiner[Bodies]):
    def size(self, problem: Bodies) -> float | None:
        return layout_of(problem).size

    def examine(self, audit: Audit, problem: Bodies, reading: Operation) -> None:
        behind = audit.ancestry(reading.id)
        for made in behind.values():
            is_drawn = audit.drawing.sheet_of(made.id) == "force" and not made.hidden
            if not is_drawn or made.id in audit.sound or audit.is_tainted(made.id):
                continue
            if isinstance(made, Meet):
                lines = [line for name in made.of if isinstance(line := audit.by_id.get(name), Parallel)]
                if len(lines) == 2 and audit.drawing.point(made.id) is not None:
                    _check_corner(audit, problem, made, lines)
            elif isinstance(made, Joining) and made.id in audit.wrong and not _is_from_a_corner(audit, made):
                closing = Closing(audit.vector(made.id), made.id)
                _check(audit, problem, (made.start, made.to), [closing], [made.id])


def _is_from_a_corner(audit: Audit, side: Joining) -> bool:
    """Whether it lies on one of the two parallels of a corner, with which it is judged."""
    for corner, other in ((side.start, side.to), (side.to, side.start)):
        if isinstance(made := audit.by_id.get(corner), Meet):
            lines = (audit.by_id.get(name) for name in made.of)
            if any(isinstance(line, Parallel) and line.through == other for line in lines):
                return True
    return False


def _check_corner(audit: Audit, system: Bodies, corner: Meet, lines: list[Parallel]) -> None:
    first, second = lines
    closings = [
        Closing(audit.at(corner.id) - audit.at(first.through), first.to),
        Closing(audit.at(second.through) - audit.at(corner.id), second.to),
    ]
    if _check(audit, system, (first.through, second.through), closings, [first.id, second.id]):
        audit.sound.update([corner.id, first.id, second.id, first.through, second.through])


def _check(
    audit: Audit, system: Bodies, ends: tuple[str, str], closings: list[Closing], ids: list[str]
) -> bool:
    """Blame the first fault of a polygon, and say whether it is right. `ids` are of the closing lines."""
    states, first = states_of(audit.analysis, system), min(ids, key=audit.order.__getitem__)
    polygon = polygon_closed_by(audit.drawing, system, states, ends, closings, first)
    if polygon is None or polygon.is_right:
        return polygon is not None
    # Auxiliary forces and rays have laws of their own, and forces that statics leaves open have none.
    is_plain = all(action for _, action in polygon.known) and all(
        action or reference(closing.line) for closing, action in zip(closings, polygon.sought, strict=True)
    )
    actions = polygon.state.carried_by(polygon.free_body)
    is_fixed = all(not one.quantity or audit.analysis.exact(one.quantity) is not None for one in actions)
    if not (polygon.known and any(polygon.sought) and is_plain and (is_fixed or polygon.state.limit)):
        return False
    faults = [
        *_of_known_forces(system, polygon),
        *_of_lines(audit, system, polygon, closings, ids),
        *_of_omissions(system, polygon, first),
        *_of_leans(audit, system, polygon, closings, ids),
    ]
    for fault in faults[:1]:
        audit.behind_wrong.add(fault.culprit)
        audit.blame(*fault)
        for name in ids:
            audit.set_aside(name)
    return False


def _of_known_forces(system: Bodies, polygon: Polygon) -> Iterator[_Fault]:
    free_body, near = polygon.free_body, NEAR * polygon.state.largest
    body = in_words(system, free_body)
    known = [(side, action) for side, action in polygon.known if action]
    for index, (side, action) in enumerate(known):
        force = force_in_words(system, action)
        if not action.sense_on(free_body):
            message = f"{force} does not act on {body}. Its polygon has only the forces on that free body."
            yield _Fault(side.made.id, "wrong-force", message)
        elif action.quantity and action.quantity == polygon.state.limit and name_in(side.source, "load"):
            message = f"{force} is what is sought, so it is not laid off. Draw a parallel to it."
            yield _Fault(side.made.id, "wrong-force", message)
        elif any(action == earlier for _, earlier in known[:index]):
            yield _Fault(
                side.made.id, "wrong-force", f"{force} is twice in the polygon of {body}. Use it once."
            )
    # The polygon may be gone round either way. A load, or else the first force, says which.
    leader, _ = max(known, key=lambda one: (one[1].load is not None, one[0].is_laid))
    way = -1 if leader.is_backward else 1
    if not leader.is_laid and abs(leader.vector + known[0][1].on(free_body)) <= near:
        way = -1
    for side, action in known:
        if abs(way * side.vector + action.on(free_body)) <= near < abs(side.vector):
            cure = (
                "Follow its arrow, from the head of the force before it."
                if action.load or not {action.first, action.second} <= system.bodies.keys()
                else f"It acts on {body} opposite to the way it acts on the neighbour."
            )
            message = (
                f"{force_in_words(system, action)} points the wrong way in the polygon of {body}. {cure}"
            )
            yield _Fault(side.made.id, "wrong-sense", message)


def _of_lines(
    audit: Audit, system: Bodies, polygon: Polygon, closings: list[Closing], ids: list[str]
) -> Iterator[_Fault]:
    body = in_words(system, polygon.free_body)
    for closing, action, name in zip(closings, polygon.sought, ids, strict=True):
        if action is None:
            lacking = [one for one in polygon.missing if not one.load]
            cure = f" It needs a side for {force_in_words(system, lacking[0])}." if len(lacking) == 1 else ""
            message = (
                f"this side is parallel to the wrong line: {audit.say(closing.line)}. No unknown force on "
                f"{body} acts along that.{cure}"
            )
            yield _Fault(name, "wrong-direction", message)


def _of_omissions(system: Bodies, polygon: Polygon, closing: str) -> Iterator[_Fault]:
    for action in sorted(polygon.missing, key=lambda one: one.load is None):
        cure = (
            "Lay it off too." if action.load else "If it is not known yet, find it first from another body."
        )
        force, body = force_in_words(system, action), in_words(system, polygon.free_body)
        yield _Fault(closing, "force-left-out", f"{force} is missing from the polygon of {body}. {cure}")


def _of_leans(
    audit: Audit, system: Bodies, polygon: Polygon, closings: list[Closing], ids: list[str]
) -> Iterator[_Fault]:
    for closing, action, name in zip(closings, polygon.sought, ids, strict=True):
        if action and action.force and closing.line != name and sine(closing.vector, action.force) > NEAR:
            yield _Fault(name, "wrong-direction", _wrong_lean(audit, system, action, closing.line))


def _wrong_lean(audit: Audit, system: Bodies, action: Action, line: str) -> str:
    force, is_on_an_edge = force_in_words(system, action), name_in(action.line or "", "edge")
    if is_on_an_edge and name_in(line, "edge"):
        return (
            f"{force} is drawn along the wrong edge of its cone. Friction opposes the slipping that is about "
            "to begin, so take the other edge."
        )
    if is_on_an_edge:
        return (
            f"{force} is drawn along {audit.say(line)}. That contact is about to slip, so its force lies "
            "on an edge of the cone."
        )
    if name_in(line, "edge"):
        return f"{force} is drawn along an edge of its cone, but that contact is not about to slip."
    return (
        f"{force} does not act along {audit.say(line)}. Its direction is not given: of three forces on a "
        "body, it passes through the point where the other two meet."
    )
