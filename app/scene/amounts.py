"""Values with their units, as a person would write them: 26 mm, not 0.02603 m."""

from functools import lru_cache
from typing import NamedTuple

from app.document.numbers import decimals_for, fixed, short
from solvers.problems.units import METRES, Dimension, Units

# For each unit of length: the smaller one, and the size below which it takes over.
_SMALLER_LENGTHS = {"m": ("mm", 0.1), "cm": ("mm", 0.1), "ft": ("in", 0.25)}
_SMALL_ROTATION = 0.1
# A given is written in full if, but for rounding, it ends within so many digits and decimals.
_MOST_DIGITS, _MOST_DECIMALS, _ROUNDING = 6, 4, 1e-9


class ShownUnit(NamedTuple):
    """The unit that a value is written in."""

    symbol: str
    factor: float = 1.0
    """From the document's unit to this one."""


def suited_unit(units: Units, dimension: Dimension, size: float) -> ShownUnit:
    """The unit for values up to `size`."""
    if dimension == "length" and units.length in _SMALLER_LENGTHS:
        smaller, limit = _SMALLER_LENGTHS[units.length]
        if 0 < size < limit:
            return ShownUnit(smaller, METRES[units.length] / METRES[smaller])
    if dimension == "rotation" and 0 < size < _SMALL_ROTATION:
        return ShownUnit("mrad", 1000.0)
    return ShownUnit(units.symbol(dimension))


def amount(value: float, dimension: Dimension, units: Units, scale: float | None = None) -> str:
    """Without trailing zeros, and with the digits that suit values up to `scale`."""
    size = abs(value) if scale is None else scale
    unit = suited_unit(units, dimension, size)
    text = fixed(value * unit.factor, decimals_for(size * unit.factor))
    if "." in text and "e" not in text:
        text = text.rstrip("0").rstrip(".")
    return text + unit.symbol if dimension == "angle" else f"{text} {unit.symbol}".strip()


@lru_cache(maxsize=1024)
def given_number(value: float) -> str:
    """Exact enough to work from: in full where it ends, as 23.475 does, and else to four digits."""
    ends = abs(round(float(f"{value:.{_MOST_DIGITS}g}"), _MOST_DECIMALS) - value) <= _ROUNDING * abs(value)
    return short(value, _MOST_DIGITS) if ends else short(value)


def given_amount(value: float, dimension: Dimension, units: Units) -> str:
    """A given with the document's own unit, in which the work is done."""
    space = "" if dimension == "angle" else " "
    return f"{given_number(value)}{space}{units.symbol(dimension)}".strip()
