"""The numbers that a step quotes and marks, and the note on what a method has left undrawn."""

from collections.abc import Sequence
from typing import NamedTuple

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft
from solvers.problems.base import listing
from solvers.problems.quantity import Quantity
from solvers.problems.units import POWERS, Dimension

MOST_QUOTED = 4
"""So many values fit into a caption, beside its instruction."""
# A measure this small against the problem's own sizes is rounding error.
_NIL = 1e-11
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_DISPLACEMENTS = ("ux", "uy", "vmax", "rot")


class Teller(NamedTuple):
    """Quotes and marks measures of a sheet. It knows a typical length and force, to tell what is nil."""

    sheet: Draft
    length: float
    force: float

    def is_nil(self, name: str, dimension: Dimension) -> bool:
        """Whether a measure is mere rounding error."""
        powers = POWERS[dimension]
        typical = self.length**powers.length * self.force**powers.force
        return bool(abs(self.sheet.number(name)) <= _NIL * typical)

    def size(self, name: str, dimension: Dimension) -> str:
        """For a caption: a measure without its sign."""
        return "0" if self.is_nil(name, dimension) else quoted(name, dimension)

    def value(self, name: str, dimension: Dimension) -> str:
        """For a caption: a measure with its sign."""
        return "0" if self.is_nil(name, dimension) else quoted(name, dimension, signed=True)

    def mark(self, start: str, end: str, dimension: Dimension, label: str = "") -> str:
        """Dimension a distance for this step, and quote it. One that is nil gets a point instead."""
        sheet = self.sheet
        if not self.is_nil(sheet.segment(start, end, hidden=True), dimension):
            return quoted(sheet.mark(start, end, label), dimension)
        with sheet.fleeting():
            sheet.divide(start, end)
        return "0"


def numbered(letter: str, number: int) -> str:
    """Such as J₂."""
    return letter + str(number).translate(_SUBSCRIPTS)


def note_displacements(sheet: Draft, ask: Sequence[Quantity]) -> None:
    """For a method that finds forces alone: say so, if a displacement is asked for."""
    if undrawn := [wanted for wanted in ask if wanted.symbol in _DISPLACEMENTS]:
        sheet.marks.notes.append(
            f"This method finds forces and moments, so it does not draw {listing(undrawn, MOST_QUOTED)}. "
            "Mohr's deflection draws the displacements of a straight beam."
        )
