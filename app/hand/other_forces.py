"""Telling a polygon for a force of the user's own from one for the given loads."""

from collections.abc import Iterable

from app.hand.drawing import HandDrawing
from graphics.construction.draft import Draft
from graphics.construction.operation import Operation
from graphics.construction.points import LayOff
from graphics.construction.straights import Arrow
from solvers.problems.reference import is_reference

# An arrow within this sine of a load was meant for that load, and is only badly drawn.
_MEANT_FOR_A_LOAD = 0.1


def own_forces(drawing: HandDrawing) -> Iterable[tuple[str, str]]:
    """The tail and head of each arrow that the user has made up, in no load's direction."""
    for operation in drawing.on("force"):
        if (ends := _ends_of_arrow(drawing, operation)) is None:
            continue
        tail, head = (drawing.point(end) or 0j for end in ends)
        loads = filter(None, map(drawing.straight, drawing.loads))
        if head != tail and all(
            abs((load.tangent(0) / (head - tail) * abs(head - tail)).imag) > _MEANT_FOR_A_LOAD
            for load in loads
        ):
            yield ends


def _ends_of_arrow(drawing: HandDrawing, operation: Operation) -> tuple[str, str] | None:
    if isinstance(operation, Arrow) and not operation.reads:
        return operation.start, operation.to
    if isinstance(operation, LayOff) and not is_reference(operation.force):
        force = drawing.construction.by_id[operation.force]
        return (operation.start, operation.id) if isinstance(force, Arrow) and not force.reads else None
    return None


def is_for_another_force(drawing: HandDrawing, draft: Draft) -> bool:
    """Whether the two sides that a draft ends with close the triangle of such a force."""
    first, second = (side.inputs() for side in draft.operations[-2:])
    return any({first[0], second[1]} == set(ends) for ends in own_forces(drawing))
