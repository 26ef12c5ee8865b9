"""The next move on the free-body diagrams: a part to cut out, or a force to draw."""

import cmath
import math
from typing import NamedTuple

from app.contract.cutting import Action, Friction
from app.document.edits.free_bodies import cut_out, diagram_for, fresh_arrow, piece_of, with_arrow
from app.document.edits.transform import tidy
from app.document.free_bodies import Arrow
from app.document.model import Document
from app.verify.free_bodies.faults import PLACE, are_partners, lack_of, matchings
from app.verify.free_bodies.friction import friction_of
from app.verify.free_bodies.matching import SAME_LINE, Drawn, Matching, is_parallel
from solvers.problems.base import dot
from solvers.problems.reference import Reference
from solvers.solution import Solution


class DiagramHint(NamedTuple):
    words: str
    parts: tuple[str, ...]
    """What to look at."""
    drawn: Document
    """The document with that move made."""


def diagram_hint(document: Document, solution: Solution | None = None) -> DiagramHint | None:
    """None if nothing is missing."""
    found = matchings(document)
    for name, matching in found.items():
        for index, action in enumerate(matching.piece.actions):
            if not matching.is_met(index):
                drawn, friction = document, friction_of(document, solution, action)
                for arrow in _arrows_for(matching, index, _partners(action, found), friction):
                    drawn = with_arrow(drawn, name, fresh_arrow(drawn), arrow)
                law = action.law if action.freedom != "plane" else ""
                words = f"On {matching.piece.title}, {lack_of(matching, index)} {law}".strip()
                return DiagramHint(words, (Reference(PLACE, name, index),), drawn)
    for parts in document.ask_free_bodies:
        if diagram_for(document, parts) is None:
            words = f"Take the tool Cut out, and cut {piece_of(document, parts).title} free."
            return DiagramHint(words, parts, cut_out(document, parts))
    return None


def _partners(action: Action, found: dict[str, Matching]) -> list[Drawn]:
    return [
        arrow
        for matching in found.values()
        for other, arrows in zip(matching.piece.actions, matching.taken, strict=True)
        if are_partners(action, other)
        for arrow in arrows
    ]


def _ways(action: Action, drawn: list[Drawn]) -> list[tuple[complex, str]]:
    """The arrows that a book would add to those that are drawn, with their names."""
    if action.freedom == "plane" and action.way and not drawn:
        return [(action.way, action.names[-1])]
    if action.freedom not in ("plane", "cone"):
        return [(action.way, action.names[0])]
    first = action.way if action.freedom == "cone" else complex(action.axis)
    # The shear force of a section is positive clockwise.
    second = first * (-1j if action.names[1] == "V" else 1j)
    both = zip((first, second), action.names, strict=False)
    lacking = [(way, name) for way, name in both if not any(is_parallel(way, one.way) for one in drawn)]
    return lacking[: 2 - len(drawn)]


def _arrows_for(
    matching: Matching, index: int, partners: list[Drawn], friction: Friction | None
) -> list[Arrow]:
    action, arrows = matching.piece.actions[index], []
    for way, label in _ways(action, matching.taken[index]):
        if friction and dot(way, friction.way) < -SAME_LINE:
            way = -way
        nearest = max(partners, key=lambda one: abs(dot(one.way, way)), default=None)
        if nearest is not None and dot(nearest.way, way) > SAME_LINE:
            way = -way
        is_on_stump = action.span is not None and action.sense == "either"
        place = action.span[1] if action.span and is_on_stump else action.at
        at = tidy(place - matching.piece.points[0])
        if action.freedom == "couple":
            arrows.append(Arrow(at, turn="anticlockwise" if way.real > 0 else "clockwise", label=label))
            continue
        low, high = matching.piece.box
        # An arrow is clearest outside the body.
        outward = action.outward or (place - (low + high) / 2) / matching.piece.size
        ends_there = dot(way, outward) < -SAME_LINE
        arrows.append(Arrow(at, round(math.degrees(cmath.phase(way)), 9), ends_there=ends_there, label=label))
    return arrows
