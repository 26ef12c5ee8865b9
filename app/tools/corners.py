"""The corner that Two parallels draws: two lines, their crossing, and a side along each.

To the user a line and its side are one thing, so the sides are drawn and read again when a line changes.
"""

from msgspec.structs import replace

from app.contract.lookup import kind_of
from app.document.edits.whole import unread, with_operation
from app.document.model import Document
from app.hand.drawing import HandDrawing
from app.verify.analysis import Analysis
from graphics.construction.draft import Draft
from graphics.construction.operation import Operation
from graphics.construction.points import Meet
from graphics.construction.straights import Parallel, Segment

# Each is read again from all that was drawn before it, which would take too long in a huge diagram.
_MOST_CORNERS = 60


def _run_of(drawing: HandDrawing, corner: str) -> list[Operation] | None:
    """The five objects, in the order in which they were drawn."""
    point, order = drawing.construction.by_id.get(corner), list(drawing.construction.by_id)
    if not isinstance(point, Meet) or drawing.sheet_of(corner) != "force":
        return None
    lines = [drawing.construction.by_id.get(name) for name in point.of]
    after = order.index(corner) + 1
    sides = drawing.document.drawing[after : after + 2]
    are_sides = len(sides) == 2 and all(
        isinstance(side, Segment) and corner in side.inputs() for side in sides
    )
    parallels = [line for line in lines if isinstance(line, Parallel)]
    return [*parallels, point, *sides] if are_sides and len(parallels) == 2 else None


def parallels_of(drawing: HandDrawing, corner: str) -> list[Parallel]:
    """Empty for any other point."""
    return [line for line in _run_of(drawing, corner) or () if isinstance(line, Parallel)]


def line_under(drawing: HandDrawing, side: Operation) -> Operation:
    """The parallel that a corner's side lies on; any other object stands for itself."""
    for end in side.inputs() if isinstance(side, Segment) else ():
        if (run := _run_of(drawing, end)) and side in run[3:]:
            return run[run.index(side) - 3]
    return side


def with_corners_redrawn(document: Document, changed: set[str]) -> Document:
    """Each corner in `changed` gets its sides from its lines again, in the sense that closes its polygon."""
    problem = document.problem
    complete = None if problem is None else kind_of(problem).controls().completed
    analysis = Analysis(replace(document, constructions={}))
    runs = [
        run
        for name in analysis.hand.construction.by_id
        if name in changed and (run := _run_of(analysis.drawing, name))
    ]
    for first, second, corner, near, far in runs[:_MOST_CORNERS]:
        assert isinstance(first, Parallel) and isinstance(second, Parallel)
        index = [operation.id for operation in document.drawing].index(corner.id)
        before = Analysis(replace(analysis.document, drawing=document.drawing[:index], steps=()), analysis)
        draft = Draft(problem)
        draft.values.update(analysis.hand.values)
        draft.operations += [first, second, corner]
        draft.add(replace(unread(near), start=first.through, to=corner.id))
        draft.add(replace(unread(far), start=corner.id, to=second.through))
        if any(draft.values[side.id] is None for side in (near, far)):
            continue
        sides = complete(before, problem, draft) if complete else draft.operations[-2:]
        for side, old in zip(sides, (near, far), strict=True):
            is_read_by_hand = old.reads is not None and side.reads is None and old.on is None
            document = with_operation(document, replace(side, reads=old.reads) if is_read_by_hand else side)
    return document


def exchanged(analysis: Analysis, corner: str) -> Document:
    """With each of a corner's two parallels through the other's point."""
    first, second = parallels_of(analysis.drawing, corner)
    document = with_operation(analysis.document, replace(first, through=second.through))
    document = with_operation(document, replace(second, through=first.through))
    return with_corners_redrawn(document, analysis.drawing.dependents_of(corner))
