"""A cable's quantities and parts, as a book names them. Its left end is A, and its right end B."""

from itertools import pairwise

from app.contract.kind import Naming
from app.document.numbers import short
from app.kinds.cable.heights import ALONG
from solvers.problems import typeset
from solvers.problems.cable import END_FORCES, ENDS, Cable
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.units import Units


def letter_of(cable: Cable, end: str) -> str:
    """The name of an end on the sheet."""
    return "A" if cable.is_left(end) else "B"


def _quantities(cable: Cable) -> list[Quantity]:
    usual = [Quantity(symbol) for symbol in ("H", "Tmax", "length", "sag")]
    return usual + [Quantity(symbol, end) for end in ENDS for symbol in END_FORCES]


def _quantities_at(cable: Cable, x: float) -> list[Quantity]:
    left, right = cable.ends
    return [Quantity(symbol, repr(x)) for symbol in ALONG] if left.real <= x <= right.real else []


def _spelt(cable: Cable, wanted: Quantity, units: Units) -> str | None:
    if wanted.symbol in ALONG:
        return f"{typeset.symbol(wanted.symbol)}({short(float(wanted.of))} {units.length})"
    if wanted.symbol not in END_FORCES:
        return None
    letter = letter_of(cable, wanted.of)
    return typeset.symbol("R", letter) if wanted.symbol == "R" else typeset.symbol(letter, wanted.symbol[1])


def _guess(cable: Cable, typed: str, distance: float | None) -> list[Quantity]:
    """T_A and V_A at an end, T₂ for the second stretch, and T for every stretch."""
    if distance is not None:
        return []
    for end, x in zip(ENDS, (cable.start[0], cable.end[0]), strict=True):
        letter = letter_of(cable, end)
        names = {
            f"T{letter}": Quantity("T", repr(x)),
            f"V{letter}": Quantity("Ry", end),
            f"H{letter}": Quantity("Rx", end),
        }
        if typed in names:
            return [names[typed]]
    middles = [Quantity("T", repr((left + right) / 2)) for left, right in pairwise(cable.borders())]
    return [middle for number, middle in enumerate(middles, 1) if typed in ("T", f"T{number}")]


def _topic_of(cable: Cable, wanted: Quantity) -> Reference | None:
    return Reference("node", wanted.of) if wanted.symbol in END_FORCES else None


def _called(cable: Cable, part: Reference, units: Units) -> str | None:
    if part.kind == "upright":
        return f"the vertical at x = {short(part.at[0])} {units.length}"
    if part.kind == "chord":
        return "the chord"
    if part.kind == "load":
        return f"a strip of load {part.name}" if part.at else None
    if part.name == "through":
        point = "the given point"
    elif part.kind == "given":
        return f"the given {part.name}"
    else:
        point = "the left end" if (part.name == "from") == (cable.start < cable.end) else "the right end"
    return f"the vertical through {point}" if part.kind == "plumb" else point


NAMING = Naming(_quantities, _quantities_at, _spelt, _called, topic_of=_topic_of, guess=_guess)
