"""Free-body diagrams that are drawn by hand, as a file holds them."""

from typing import Annotated, Literal

from msgspec import Meta, field

from solvers.problems.base import Pair, Record, heading
from solvers.problems.reference import Reference, name_in, references

DIAGRAM, ARROW = "free-body", "free-arrow"
"""The kinds of the references to a diagram and to one of its arrows."""
Parts = Annotated[tuple[str, ...], Meta(min_length=1)]


class Arrow(Record, frozen=True):
    """A force or a couple with no size. `at` is measured from the first point of its diagram's first part."""

    at: Pair
    angle: float = 0.0
    """The way that a force points, in degrees."""
    turn: Literal["clockwise", "anticlockwise"] | None = None
    """It makes the arrow a couple."""
    ends_there: bool = False
    """Its head is at the point, and not its tail."""
    label: str = ""

    @property
    def way(self) -> complex:
        """A unit vector; for a couple 1 if it is anticlockwise, and else −1."""
        if self.turn is None:
            return heading(self.angle)
        return 1 if self.turn == "anticlockwise" else -1

    @property
    def side(self) -> complex:
        """From its point toward its other end."""
        return -self.way if self.ends_there else self.way


class FreeBody(Record, frozen=True):
    """Parts of the problem that are cut out together. No two arrows of a document have the same key."""

    parts: Parts
    arrows: dict[str, Arrow] = field(default_factory=dict)

    @property
    def references(self) -> list[Reference]:
        """Its parts."""
        return references(self.parts)


def is_sketched(key: str) -> bool:
    """Whether a key is that of a diagram or of an arrow on one."""
    return name_in(key, DIAGRAM, ARROW) is not None
