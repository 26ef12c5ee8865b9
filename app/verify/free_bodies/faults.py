"""What is wrong with the free-body diagrams, or still missing from them."""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from app.contract.cutting import Action
from app.document.edits.free_bodies import diagram_for, piece_of, pieces_of
from app.document.free_bodies import ARROW
from app.document.model import Document
from app.hand.wording import capitalised
from app.verify.audit import Mistake
from app.verify.free_bodies.friction import rubbing_backward
from app.verify.free_bodies.matching import SAME_LINE, Drawn, Matching, is_parallel
from solvers.problems.base import cross, dot
from solvers.problems.reference import Reference
from solvers.solution import Solution

PLACE = "free-place"
"""The kind of the reference to where an action is: the diagram's name, and the action's number."""
MISSING = ("missing-force", "missing-diagram")
"""The kinds of fault that only leave a diagram unfinished."""
_WRONG_SENSE = {
    "push": "pulls, but a contact can only push",
    "pull": "pushes, but a rope can only pull",
    "given": "has the wrong sense",
}
_WITH_THE_SLIPPING = "rubs the wrong way. At its limit, friction opposes the slipping: turn it round."
_ASSUMED = "may be assumed so, but will come out negative: for the forces in the table it rubs the other way."


class Fault(NamedTuple):
    mistake: Mistake
    decides: bool
    """In an exercise, only the diagrams that are asked for do."""


def matchings(document: Document) -> dict[str, Matching]:
    """For each diagram."""
    return {name: Matching(piece, document.free_bodies[name]) for name, piece in pieces_of(document).items()}


def faults_in(document: Document, solution: Solution | None = None) -> list[Fault]:
    """Wrong arrows first, then pairs that do not oppose, and then what is missing.

    With the solution, the sense of friction at its limit is judged too.
    """
    found = matchings(document)
    asked = {parts: diagram_for(document, parts) for parts in document.ask_free_bodies}
    deciding = set(found if document.exercise is None else asked.values())
    faults = [
        Fault(_explained(matching, arrow), name in deciding)
        for name, matching in found.items()
        for arrow in matching.over
    ]
    faults += [Fault(mistake, names <= deciding) for names, mistake in _unopposed(found)]
    faults += [
        Fault(_mistake(matching, arrow, "wrong-sense", _WITH_THE_SLIPPING), name in deciding)
        for name, matching in found.items()
        for arrow, friction in rubbing_backward(document, solution, matching)
        if friction.is_at_limit
    ]
    for name, matching in found.items():
        for index in range(len(matching.taken)):
            if not matching.is_met(index):
                words = f"On {matching.piece.title}, {lack_of(matching, index)}"
                faults.append(
                    Fault(Mistake(Reference(PLACE, name, index), "missing-force", words), name in deciding)
                )
    for parts, diagram in asked.items():
        if diagram is None:
            words = f"The diagram of {piece_of(document, parts).title} is missing. Take it with Cut out."
            faults.append(Fault(Mistake(parts[0], "missing-diagram", words), True))
    return faults


def remarks_on(document: Document, solution: Solution | None) -> list[str]:
    """On the first friction that is assumed in the other sense. That is no fault."""
    return [
        _mistake(matching, arrow, "wrong-sense", _ASSUMED).message
        for matching in matchings(document).values()
        for arrow, friction in rubbing_backward(document, solution, matching)
        if not friction.is_at_limit
    ][:1]


def lack_of(matching: Matching, index: int) -> str:
    """The end of a sentence on an action that is not drawn in full."""
    action, arrows = matching.piece.actions[index], matching.taken[index]
    if not arrows:
        return f"{action.words} is missing."
    if action.freedom == "plane":
        known = f" Or draw it as one arrow: {action.law[0].lower()}{action.law[1:]}" if action.way else ""
        return f"{action.words} lacks its second component, even if that turns out to be nil.{known}"
    part = "friction: the contact is rough" if is_parallel(arrows[0].way, action.way) else "normal part"
    return f"{action.words} lacks its {part}."


def _explained(matching: Matching, arrow: Drawn) -> Mistake:
    kind, words = _of_couple(matching, arrow) if arrow.is_couple else _of_force(matching, arrow)
    return _mistake(matching, arrow, kind, words)


def _mistake(matching: Matching, arrow: Drawn, kind: str, words: str) -> Mistake:
    called = arrow.label or f"the marked {'couple' if arrow.is_couple else 'arrow'}"
    return Mistake(Reference(ARROW, arrow.key), kind, f"On {matching.piece.title}, {called} {words}".strip())


def _wanting(matching: Matching, is_couple: bool) -> list[Action]:
    actions = enumerate(matching.piece.actions)
    return [
        one for index, one in actions if not matching.is_met(index) and (one.freedom == "couple") == is_couple
    ]


def _of_couple(matching: Matching, arrow: Drawn) -> tuple[str, str]:
    there = [one for one in matching.piece.actions if matching.is_at(arrow, one)]
    held = [one for one in there if one.sense != "given"]
    given = [one for one in _wanting(matching, is_couple=True) if one.sense == "given"]
    if given and (given[0] in there or not held):
        return "wrong-sense", f"turns the wrong way for {given[0].words}."
    if twice := next((one for one in there if one.freedom == "couple"), None):
        return "extra-force", f"is one too many: {twice.words} is drawn already."
    if held:
        return (
            "extra-force",
            f"is one too many. The part can turn freely there, so {held[0].words} has no moment with it.",
        )
    return (
        "extra-force",
        "is one too many: no couple acts there from outside. Only a clamp or a cut beam holds a moment.",
    )


def _of_force(matching: Matching, arrow: Drawn) -> tuple[str, str]:
    wanting = _wanting(matching, is_couple=False)
    there = [one for one in wanting if matching.is_at(arrow, one) and one.freedom != "plane"]
    if action := min(there, key=lambda one: abs(cross(one.way, arrow.way)), default=None):
        pulls_away = action.freedom == "cone" and dot(arrow.way, action.way) < -SAME_LINE
        is_backward = is_parallel(arrow.way, action.way) and dot(arrow.way, action.way) < 0
        if action.sense != "either" and (is_backward or pulls_away):
            return "wrong-sense", f"{_WRONG_SENSE[action.sense]}. It stands for {action.words}."
        if action.freedom != "cone" or not any(is_parallel(arrow.way, action.way * turn) for turn in (1, 1j)):
            return "wrong-line", f"has the wrong line for {action.words}. {action.law}"
    strangers = [
        one
        for one in matching.piece.strangers
        if abs(one.at - arrow.at) <= matching.reach and (not one.way or is_parallel(one.way, arrow.way))
    ]
    met = [one for one in matching.piece.actions if one.freedom != "couple" and matching.is_at(arrow, one)]
    if strangers and (not met or strangers[0].way):
        words = strangers[0].words
        if strangers[0].kind == "inner-force":
            return (
                "inner-force",
                f"is one too many: {words} is an inner force, and cancels with its opposite.",
            )
        return "on-neighbour", f"is one too many: {words} does not act on this part."
    astray = [
        one for one in wanting if one.way and is_parallel(one.way, arrow.way) and dot(one.way, arrow.way) > 0
    ]
    # An arrow that starts on a connection is meant for that one.
    is_on_one = any(one.sense != "given" and abs(one.at - arrow.at) <= matching.reach for one in met)
    if not is_on_one and (action := min(astray, key=lambda one: abs(one.at - arrow.at), default=None)):
        return "wrong-line", f"is in the wrong place for {action.words}. {action.law}"
    if action := next((one for one in met if one.freedom != "line" or is_parallel(one.way, arrow.way)), None):
        if action.freedom in ("plane", "cone"):
            return (
                "extra-force",
                f"is one too many: {action.words} takes one leaning arrow, or two components.",
            )
        return "extra-force", f"is one too many: {action.words} is drawn already."
    if met:
        return "extra-force", f"is one too many: {met[0].words} is drawn already. {met[0].law}"
    for stranger in matching.piece.strangers:
        is_in_line = stranger.way and abs(cross(stranger.way, arrow.at - stranger.at)) <= matching.reach
        if stranger.kind == "on-neighbour" and is_in_line and is_parallel(stranger.way, arrow.way):
            return "on-neighbour", f"is one too many: {stranger.words} does not act on this part."
    return (
        "extra-force",
        "acts where nothing touches or loads the part. Move it to where a force acts, or delete it.",
    )


def _unopposed(found: dict[str, Matching]) -> Iterator[tuple[set[str], Mistake]]:
    """Each arrow that does not oppose its partner, with the two diagrams."""
    drawn = [
        (name, action, matching.taken[index], matching.is_met(index))
        for name, matching in found.items()
        for index, action in enumerate(matching.piece.actions)
        if action.pairs and matching.taken[index]
    ]
    for (name, action, arrows, is_met), (other, partner, others, is_other_met) in combinations(drawn, 2):
        if are_partners(action, partner):
            is_whole = is_met and is_other_met and len(arrows) == len(others) == 1
            if arrow := _not_opposing(action, arrows, others, is_whole):
                where = "at the other end" if name == other else f"on {found[name].piece.title}"
                words = (
                    f"On {found[other].piece.title}, {arrow.label or 'the marked arrow'} "
                    "does not oppose its partner "
                    f"{where}. {capitalised(partner.words)} acts on the two in opposite "
                    "senses, along one line."
                )
                yield {name, other}, Mistake(Reference(ARROW, arrow.key), "not-opposite", words)


def are_partners(first: Action, second: Action) -> bool:
    """Whether they are action and reaction."""
    is_alike = (first.freedom == "couple") == (second.freedom == "couple")
    return is_alike and any((key, -sign) in second.pairs for key, sign in first.pairs)


def _not_opposing(action: Action, firsts: list[Drawn], seconds: list[Drawn], is_whole: bool) -> Drawn | None:
    """One of the seconds. A force that is resolved in two different ways cannot be compared without sizes."""
    for second in seconds:
        for first in firsts:
            is_in_line = is_parallel(first.way, second.way)
            if (is_in_line and dot(first.way, second.way) > 0) or (is_whole and not is_in_line):
                return second
            rubs = cross(action.way, first.way), cross(action.way, second.way)
            if action.freedom == "cone" and min(map(abs, rubs)) > SAME_LINE and rubs[0] * rubs[1] > 0:
                return second
    return None
