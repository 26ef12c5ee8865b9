"""What a new value in a dimension does, and where its chain is kept."""

from typing import NamedTuple

from msgspec.structs import replace

from app.document.edits.transform import tidy
from app.document.model import Document
from solvers.problems.base import Pair


class Stretch(NamedTuple):
    """The stretch from `low` to `high` along `way` gets another `length`. What lies beyond it shifts."""

    way: complex
    low: float
    high: float
    length: float

    def point(self, point: complex) -> complex:
        """Where a point goes. One within the stretch keeps its share of it."""
        old = self.high - self.low
        share = min(max(((point / self.way).real - self.low) / old, 0.0), 1.0)
        return complex(*tidy(point + self.way * share * (self.length - old))) if share else point

    def pair(self, point: Pair) -> Pair:
        """The same for a point as a file holds it."""
        moved = self.point(complex(*point))
        return moved.real, moved.imag

    def x(self, x: float) -> float:
        """Where the vertical at an x goes."""
        return self.point(complex(x)).real


def with_chain_at(document: Document, chain: str, distance: float | None) -> Document:
    """With a chain of dimensions at this distance from the problem; with None, where it finds room."""
    others = {name: old for name, old in document.dimensions.items() if name != chain}
    return replace(document, dimensions=others if distance is None else others | {chain: distance})
