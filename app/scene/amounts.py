"""Values with their units, as a person would write them: 26 mm, not 0.02603 m."""

from typing import NamedTuple

from app.document.numbers import decimals_for, fixed
from solvers.problems.units import METRES, Dimension, Units

# For each unit of length: the smaller one, and the size below which it takes over.
_SMALLER_LENGTHS = {"m": ("mm", 0.1), "cm": ("mm", 0.1), "ft": ("in", 0.25)}
_SMALL_ROTATION = 0.1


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
