"""What every solver gives back."""

from solvers.problems.quantity import Quantity, quantity
from solvers.problems.units import Dimension


class Solution:
    def __init__(self, usual: dict[str, float], state: str, notes: list[str]) -> None:
        self.usual = usual
        """The quantities that are reported without being asked for."""
        self.state = state
        """A word or two on the kind of answer, such as 'determinate'."""
        self.notes = notes

    def value(self, name: str) -> float | None:
        """None, with a note, where the problem does not fix the quantity."""
        known = self.usual.get(name)
        return self._find(quantity(name)) if known is None else known

    def largest(self) -> dict[Dimension, float]:
        """The largest of the usual values of each kind."""
        found: dict[Dimension, float] = {}
        for name, value in self.usual.items():
            dimension = quantity(name).dimension
            found[dimension] = max(found.get(dimension, 0.0), abs(value))
        return found

    def _find(self, wanted: Quantity) -> float | None:
        """A quantity that is not among the usual ones."""
        return None

    def _note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)
