"""The sense of friction: it may be assumed at rest, but at the limit it opposes the slipping."""

from collections.abc import Iterator

from app.contract.cutting import Action, Friction
from app.document.edits.free_bodies import cutting_of
from app.document.model import Document
from app.verify.free_bodies.matching import SAME_LINE, Drawn, Matching
from solvers.problems.base import dot
from solvers.solution import Solution


def friction_of(document: Document, solution: Solution | None, action: Action) -> Friction | None:
    """None but for a rough contact whose friction is known."""
    cutting = cutting_of(document)
    if cutting is None or solution is None or action.freedom != "cone":
        return None
    return cutting.friction(document.problem, solution, action)


def rubbing_backward(
    document: Document, solution: Solution | None, matching: Matching
) -> Iterator[tuple[Drawn, Friction]]:
    """Each arrow that rubs against the true sense."""
    for action, arrows in zip(matching.piece.actions, matching.taken, strict=True):
        if arrows and (friction := friction_of(document, solution, action)):
            yield from ((one, friction) for one in arrows if dot(one.way, friction.way) < -SAME_LINE)
