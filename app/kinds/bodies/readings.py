"""Reading the connections' forces off the sides that close a body's polygon."""

from msgspec.structs import replace

from app.document.edits.whole import unread
from app.kinds.bodies.actions import in_words, states_of
from app.kinds.bodies.polygons import Closing, affinity, polygon_closed_by, reading_of
from app.tools.offers import Offer
from app.verify.analysis import Analysis
from graphics.construction.draft import Draft, Look
from graphics.construction.operation import Operation
from graphics.construction.straights import Joining, Parallel
from solvers.problems.base import dot
from solvers.problems.bodies.system import Bodies
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference, reference

_MOST_OFFERS = 3


def _read(side: Operation, look: Look, is_backward: bool) -> Operation:
    assert isinstance(side, Joining)
    turned = replace(side, start=side.to, to=side.start) if is_backward else side
    return replace(unread(turned), **look)


def completed(analysis: Analysis, system: Bodies, draft: Draft) -> list[Operation]:
    """Two parallels to forces on one body read both, in the sense that closes that body's polygon."""
    sides, drawing = draft.operations[-2:], analysis.drawing
    lines = [line for line in draft.operations[-5:-3] if isinstance(line, Parallel)]
    if len(lines) != 2:
        return sides
    closings = [Closing(draft.vector(side.id), line.to) for side, line in zip(sides, lines, strict=True)]
    ends = lines[0].through, lines[1].through
    if contact := _resolved_at(system, analysis, closings):
        return [replace(side, reads=size) for side, size in zip(sides, contact, strict=True)]
    polygon = polygon_closed_by(drawing, system, states_of(analysis, system), ends, closings)
    if polygon is None or not any(polygon.sought):
        return sides
    state, free_body = polygon.state, polygon.free_body
    # A side along no force of the body may be an auxiliary force; then the other's sense is still plain.
    agreement = sum(
        dot(closing.vector, action.on(free_body))
        for closing, action in zip(closings, polygon.sought, strict=True)
        if action
    )
    laid = [side for side, action in polygon.known if action and action.load and side.is_laid]
    is_backward = laid[0].is_backward if laid and not polygon.is_right else agreement < 0
    return [
        _read(side, reading_of(system, state, action, free_body) if action else Look(), is_backward)
        for side, action in zip(sides, polygon.sought, strict=True)
    ]


def _resolved_at(system: Bodies, analysis: Analysis, closings: list[Closing]) -> list[Quantity]:
    """N and f in the order of two sides that lie along a rough contact's normal and its face."""
    for order in (1, -1):
        across, along = (closing.line for closing in closings[::order])
        normal, face, part = reference(across), analysis.drawing.straight(along), reference(along)
        if normal is None or normal.kind != "normal" or face is None:
            continue
        if part is not None and part.kind not in ("ground", "body", "side"):
            continue
        sizes = system.sizes_in(Quantity("R", normal.name))
        if sizes and analysis.drawing.lies_on(Reference("contact", normal.name), along):
            return list(sizes)[::order]
    return []


def offers(analysis: Analysis, system: Bodies, segment: Operation) -> Offer | None:
    """The forces that a segment could be, in the polygon that it closes."""
    drawing = analysis.drawing
    drawn = drawing.straight(segment.id)
    if drawn is None or not isinstance(segment, Joining):
        return None
    closing, ends = Closing(drawn.vector, segment.id), (segment.start, segment.to)
    polygon = polygon_closed_by(drawing, system, states_of(analysis, system), ends, [closing], segment.id)
    if polygon is None or polygon.sought[0] is None:
        return None
    state, free_body = polygon.state, polygon.free_body
    others = [one for one in polygon.missing if not one.load and affinity(drawing, system, closing, one)]
    choices = [
        (
            f"It is {analysis.notation.name(wanted)}",
            _read(
                segment,
                reading_of(system, state, action, free_body),
                dot(drawn.vector, action.on(free_body)) < 0,
            ),
        )
        for action in (polygon.sought[0], *others)
        if (wanted := state.reads(action))
    ]
    return (
        Offer(f"Is it a force on {in_words(system, free_body)}?", choices[:_MOST_OFFERS]) if choices else None
    )


def as_reading(analysis: Analysis, system: Bodies, reading: Operation) -> Operation:
    """A side serves both bodies of a connection, so it is read on the one for which it points rightly."""
    drawn = analysis.drawing.straight(reading.id)
    if drawn is None or not isinstance(reading, Joining) or analysis.drawing.sheet_of(reading.id) != "force":
        return reading
    meanings = [
        (dot(drawn.vector, action.on(free_body)), state, action, free_body)
        for state in states_of(analysis, system)
        for action in state.actions
        if state.reads(action) == reading.reads
        for body in (action.first, action.second)
        if body in system.bodies and (free_body := frozenset([body]))
    ]
    if not meanings:
        return reading
    agreement, state, action, free_body = max(meanings, key=lambda one: (abs(one[0]), one[0]))
    return _read(reading, reading_of(system, state, action, free_body), agreement < 0)
