"""The lines of a system of bodies that a hand draws from."""

from collections.abc import Sequence

from app.contract.loading import Loading
from graphics.construction.givens import parts
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.system import Bodies
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference


def edges_of(contact: str) -> tuple[Reference, Reference]:
    """Of its cone of friction: the one that lies clockwise from the normal, and the other."""
    return Reference("edge", contact, 0), Reference("edge", contact, 1)


class BodiesLoading(Loading[Bodies]):
    def guides(self, problem: Bodies, ask: Sequence[Quantity]) -> list[Reference]:
        lines = [part for part in parts(problem) if part.kind in ("normal", "line", "stretch")]
        rough = (name for name, contact in layout_of(problem).contacts.items() if contact.mu)
        return [*lines, *(edge for name in rough for edge in edges_of(name))]
