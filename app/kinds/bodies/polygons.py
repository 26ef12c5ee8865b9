"""Recognising in a hand drawing whose polygon is being closed, and which force each side is meant for."""

from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

from app.hand.drawing import HandDrawing
from app.kinds.bodies.actions import ALONG, Action, FreeBody, Rest, free_bodies
from graphics.construction.draft import Look
from graphics.construction.operation import Operation
from graphics.construction.points import Dividers, LayOff, Offset
from graphics.construction.straights import Arrow, Ruler, Segment
from graphics.geometry.intersect import sine
from solvers.problems.base import cross
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.system import Bodies
from solvers.problems.reference import Reference, reference

NEAR = 2e-3
"""Two forces are one if they differ by this share of the largest."""
# The search for the known forces between two points goes no further.
_MOST_SIDES, _MOST_CHAINS, _MOST_TRAILS = 8, 6, 3000
# How much speaks for a line being that of a force.
_NAMED, _ON_ITS_LINE, _PARALLEL, _POSSIBLE = 1.0, 0.9, 0.4, 0.3
# How much speaks against a polygon: a side that fits no force or lies askew, and bodies taken together.
_STRAY, _TOGETHER = 0.25, 1.5


class Side(NamedTuple):
    """A force that is drawn, taken in one of its two senses."""

    made: Operation
    tail: str
    head: str
    vector: complex
    source: str
    """The load or the side that was laid off for it; else its own id."""

    @property
    def is_laid(self) -> bool:
        """Whether it was set off from a point, and not drawn between two."""
        return self.made.gives == "point"

    @property
    def is_backward(self) -> bool:
        """Whether it was laid off in the other sense."""
        return self.is_laid and self.tail == self.made.id


class Closing(NamedTuple):
    """A side that closes a polygon."""

    vector: complex
    line: str
    """What it is parallel to; its own id, if it only joins two points."""


class Polygon(NamedTuple):
    """The likeliest meaning of some known forces and the sides that close them."""

    state: Rest
    free_body: FreeBody
    known: list[tuple[Side, Action | None]]
    """From the end of the closing sides to their start. None for what is no force of the system."""
    sought: list[Action | None]
    """For each closing side; None if it fits no force on the free body."""
    is_right: bool

    @property
    def missing(self) -> list[Action]:
        """The forces on the free body that have no side."""
        drawn = [*self.sought, *(action for _, action in self.known)]
        return [action for action in self.state.carried_by(self.free_body) if action not in drawn]


def sides_of(drawing: HandDrawing, before: str | None = None) -> list[Side]:
    """All that may be forces, each in both senses, as far as an object."""
    sides = []
    for made in drawing.construction.on_sheet["force"]:
        if made.id == before:
            break
        if isinstance(made, LayOff | Dividers | Offset):
            ends = made.start, made.id
        elif isinstance(made, Segment | Arrow) and not isinstance(made, Ruler) and made.style != "ray":
            ends = made.start, made.to
        else:
            continue
        tail, head = map(drawing.point, ends)
        if tail is not None and head is not None and tail != head and not made.hidden:
            source = made.force if isinstance(made, LayOff) else made.id
            sides += [
                Side(made, *ends, head - tail, source),
                Side(made, ends[1], ends[0], tail - head, source),
            ]
    return sides


def _chains(drawing: HandDrawing, sides: Sequence[Side], start: str, end: str) -> Iterator[list[Side]]:
    """The ways from one point to another, the shortest first."""
    places = {point: drawing.point(point) or 0j for side in sides for point in (side.tail, side.head)}
    near, origin, goal = drawing.tolerance("force"), drawing.point(start) or 0j, drawing.point(end) or 0j
    trails: list[list[Side]] = [[]]
    for trail in islice(trails, _MOST_TRAILS):
        visited = [origin, *(places[side.head] for side in trail)]
        if abs(visited[-1] - goal) <= near:
            yield trail
        elif len(trail) < _MOST_SIDES and len(trails) < _MOST_TRAILS:
            trails += [
                [*trail, side]
                for side in sides
                if abs(places[side.tail] - visited[-1]) <= near
                and all(abs(places[side.head] - place) > near for place in visited)
            ]


def meant_by(drawing: HandDrawing, state: Rest, side: Side) -> list[Action]:
    """The forces that a drawn side may stand for: by its name, or else by its size and direction."""
    part, source = reference(side.source), drawing.construction.by_id.get(side.source)
    if part is not None:
        return [action for action in state.actions if part in (action.load, action.line)]
    if source is not None and (reads := source.reads):
        named = [action for action in state.actions if action.quantity == reads]
        return [one for one in named if len(named) == 1 or sine(one.force, side.vector) < NEAR]
    near = NEAR * state.largest
    return [
        action
        for action in state.actions
        if min(abs(side.vector - action.force), abs(side.vector + action.force)) <= near
    ]


def affinity(drawing: HandDrawing, system: Bodies, closing: Closing, action: Action) -> float:
    """How much speaks for a closing side being this force; 0 if it cannot be."""
    part, made = reference(closing.line), drawing.construction.by_id.get(closing.line)
    if part is not None and part.name == action.name and part.kind != "stretch":
        return _NAMED
    if part == action.point or (made is not None and made.reads and made.reads == action.quantity):
        return _NAMED
    line, own = drawing.straight(closing.line), drawing.straight(action.line)
    if line is None:
        return 0.0
    is_on_form = drawing.sheet_of(closing.line) == "form"
    point = own.origin if own else drawing.point(action.point) or 0j
    passes = is_on_form and abs(cross(line.tangent(0), point - line.origin)) <= layout_of(system).reach
    if own is not None and sine(own.vector, line.vector) < (ALONG if is_on_form else NEAR):
        return _ON_ITS_LINE if passes else _PARALLEL
    is_whole = action.quantity is not None and action.quantity.symbol == "R"
    if is_whole and passes and part is None:
        return _ON_ITS_LINE
    return _POSSIBLE if is_whole and (passes or not is_on_form) else 0.0


def polygon_closed_by(
    drawing: HandDrawing,
    system: Bodies,
    states: Sequence[Rest],
    ends: tuple[str, str],
    closings: Sequence[Closing],
    before: str | None = None,
) -> Polygon | None:
    """The closing sides run from the first of the `ends` to the second."""
    chains = list(islice(_chains(drawing, sides_of(drawing, before), ends[1], ends[0]), _MOST_CHAINS))
    found: list[tuple[float, Polygon]] = []
    for state in states:
        fits = [
            [
                (affinity(drawing, system, closing, action), action)
                for action in state.actions
                if not action.load
            ]
            for closing in closings
        ]
        meanings = [[(side, meant_by(drawing, state, side)) for side in chain] for chain in chains or [[]]]
        for free_body, meant in product(free_bodies(system), meanings):
            known = [
                (side, max(actions, key=lambda one: abs(one.sense_on(free_body)), default=None))
                for side, actions in meant
            ]
            options: list[list[tuple[float, Action | None]]] = [
                [*((fit, one) for fit, one in each if fit and one.sense_on(free_body)), (-_STRAY, None)]
                for each in fits
            ]
            for picked in product(*options):
                sought = [action for _, action in picked]
                if len(sought) == 1 or sought[0] is None or sought[0] != sought[1]:
                    is_right = _are_exact(closings, sought, state, free_body)
                    polygon = Polygon(state, free_body, known, sought, is_right)
                    found.append((sum(fit for fit, _ in picked) + _merit(polygon, closings), polygon))
    return max(found, key=lambda one: (one[1].is_right, one[0]))[1] if found else None


def _are_exact(
    closings: Sequence[Closing], sought: Sequence[Action | None], state: Rest, free_body: FreeBody
) -> bool:
    near = NEAR * state.largest
    return any(
        all(
            action is not None and abs(way * closing.vector - action.on(free_body)) <= near
            for closing, action in zip(closings, sought, strict=True)
        )
        for way in (1, -1)
    )


def _merit(polygon: Polygon, closings: Sequence[Closing]) -> float:
    """Each force of the free body speaks for it; each that is foreign, missing or there twice against."""
    known = [action for _, action in polygon.known]
    own = {action for action in known if action and action.sense_on(polygon.free_body)} - {*polygon.sought}
    askew = sum(
        action is not None and bool(action.force and one.vector) and sine(action.force, one.vector) > NEAR
        for one, action in zip(closings, polygon.sought, strict=True)
    )
    doubts = len(polygon.missing) + _STRAY * askew + _TOGETHER * (len(polygon.free_body) > 1)
    return len(own) - (len(known) - len(own)) - doubts


def _centre_of(action: Action, free_body: FreeBody) -> Reference:
    """Of that one of a free body's bodies on which a force acts."""
    return Reference("centre", (action.first if action.first in free_body else action.second) or "")


def reading_of(system: Bodies, state: Rest, action: Action, free_body: FreeBody) -> Look:
    """For a side that points as the force acts on the free body."""
    wanted, body = state.reads(action), _centre_of(action, free_body)
    if wanted is None:
        return Look()
    if wanted.symbol == "R" or system.positive_direction(wanted, body) is not None:
        return Look(reads=wanted, on=body)
    if wanted.symbol == "S":  # the rope leaves this body more than once
        return Look(reads=wanted, along=action.point, factor=float(action.sense_on(free_body)))
    return Look(reads=wanted)
