"""What every solver gives back."""

from solvers.problems.quantity import Quantity
from solvers.problems.units import Dimension


def amount(value: float, dimension: Dimension) -> str:
    """For a note: a force or a moment, with a mark where the document's unit goes."""
    return f"{value:.5g} <{dimension}>"


class Solution:
    """The exact answer to a problem. Unusual quantities are worked out when they are asked for."""

    def __init__(self, usual: dict[Quantity, float], state: str, notes: list[str]) -> None:
        self.usual = usual
        """The quantities that are reported without being asked for."""
        self.state = state
        """A word or two on the kind of answer, such as 'determinate'."""
        self.notes = notes
        self._found: dict[Quantity, float | None] = {}

    def value(self, wanted: Quantity) -> float | None:
        """None, with a note, where the problem does not fix the quantity."""
        if (known := self.usual.get(wanted)) is not None:
            return known
        if wanted not in self._found:
            self._found[wanted] = self._find(Quantity.parse(wanted))
        return self._found[wanted]

    def largest(self) -> dict[Dimension, float]:
        """The largest of the usual values of each dimension."""
        largest: dict[Dimension, float] = {}
        for quantity, value in self.usual.items():
            largest[quantity.dimension] = max(largest.get(quantity.dimension, 0.0), abs(value))
        return largest

    def _find(self, wanted: Quantity) -> float | None:
        """A quantity that is not among the usual ones."""
        return None

    def _note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)
