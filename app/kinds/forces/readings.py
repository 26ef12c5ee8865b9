"""Reading two unknown forces off the sides that close their polygon."""

from msgspec.structs import replace

from app.verify.analysis import Analysis
from graphics.construction.draft import Draft
from graphics.construction.operation import Operation
from graphics.construction.straights import Parallel, Segment
from solvers.problems.base import dot
from solvers.problems.forces import Forces
from solvers.problems.quantity import Quantity
from solvers.problems.reference import name_in


def completed(analysis: Analysis, body: Forces, draft: Draft) -> list[Operation]:
    """Two parallels to unknowns read both, in the sense that opposes the known forces."""
    sides = draft.operations[-2:]
    lines = [line.to for line in draft.operations[-5:-3] if isinstance(line, Parallel)]
    unknowns = [name for line in lines if (name := name_in(line, "unknown"))]
    if len(set(unknowns)) != 2:
        return sides
    known = sum(complex(*force.vector) for force in body.forces.values())
    is_backward = dot(sum(draft.vector(side.id) for side in sides), known) > 0
    read: list[Operation] = []
    for side, name in zip(sides, unknowns, strict=True):
        assert isinstance(side, Segment)
        turned = replace(side, start=side.to, to=side.start) if is_backward else side
        read.append(replace(turned, reads=Quantity("F", name)))
    return read
