"""Values with their units, as a person would write them: 26 mm, not 0.02603 m."""

import math
from functools import lru_cache
from typing import NamedTuple

from app.document.model import Document
from app.document.numbers import decimals_for, fixed, short
from solvers.problems.units import METRES, Dimension, Units


class ShownUnit(NamedTuple):
    """The unit that a value is written in."""

    symbol: str
    factor: float = 1.0
    """From the document's unit to this one."""


# For each unit of length: the smaller one, and the size below which it takes over.
_SMALLER_LENGTHS = {"m": ("mm", 0.1), "cm": ("mm", 0.1), "ft": ("in", 0.25)}
_SMALL_ROTATION = 0.1
# Values that stand together keep the document's unit while their largest lies between these.
_LEAST_PLAIN, _MOST_PLAIN = 0.01, 1e5
# Smaller ones are rounding error, which no unit should blow up.
_LEAST_REAL = 1e-12
_LARGER_UNITS = {
    "mm": ShownUnit("m", 1e-3),
    "N": ShownUnit("kN", 1e-3),
    "lbf": ShownUnit("kip", 1e-3),
    "N·mm": ShownUnit("kN·m", 1e-6),
    "N·m": ShownUnit("kN·m", 1e-3),
    "kN·mm": ShownUnit("kN·m", 1e-3),
    "kN·cm": ShownUnit("kN·m", 1e-2),
    "kgf·cm": ShownUnit("kgf·m", 1e-2),
    "lbf·ft": ShownUnit("kip·ft", 1e-3),
    "lbf·in": ShownUnit("kip·in", 1e-3),
    "kN/m²": ShownUnit("MPa", 1e-3),
}
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
# A given is written in full if, but for rounding, it ends within so many digits and decimals.
_MOST_DIGITS, _MOST_DECIMALS, _ROUNDING = 6, 4, 1e-9


def suited_unit(units: Units, dimension: Dimension, size: float) -> ShownUnit:
    """The unit for values up to `size`."""
    if dimension == "length" and units.length in _SMALLER_LENGTHS:
        smaller, limit = _SMALLER_LENGTHS[units.length]
        if 0 < size < limit:
            return ShownUnit(smaller, METRES[units.length] / METRES[smaller])
    if dimension == "rotation" and 0 < size < _SMALL_ROTATION:
        return ShownUnit("mrad", 1000.0)
    return ShownUnit(units.symbol(dimension))


def common_unit(units: Units, dimension: Dimension, size: float) -> ShownUnit:
    """For values up to `size` that stand together, in a column or a diagram. None needs an exponent."""
    unit = suited_unit(units, dimension, size)
    return unit if dimension == "angle" else within_reach(unit, size)


def within_reach(unit: ShownUnit, size: float) -> ShownUnit:
    """That unit; or if the numbers would be long, a larger one, or one such as 10⁶ mm⁴."""
    shown = size * unit.factor
    if _LEAST_PLAIN <= shown < _MOST_PLAIN or not _LEAST_REAL < size < math.inf:
        return unit
    larger = _LARGER_UNITS.get(unit.symbol)
    if larger and _LEAST_PLAIN <= shown * larger.factor < _MOST_PLAIN:
        return ShownUnit(larger.symbol, unit.factor * larger.factor)
    power = 3 * math.floor(math.log10(shown) / 3)
    return ShownUnit(
        f"10{str(power).translate(_SUPERSCRIPTS)} {unit.symbol}".strip(), unit.factor / 10.0**power
    )


def in_unit(value: float, unit: ShownUnit, size: float) -> str:
    """The bare number, without trailing zeros, and with the digits that suit values up to `size`."""
    text = fixed(value * unit.factor, decimals_for(size * unit.factor))
    return text.rstrip("0").rstrip(".") if "." in text and "e" not in text else text


def shown_sign(document: Document, symbol: str) -> int:
    """-1 if a person sees this quantity with the other sign than files and the solver give it."""
    return -1 if symbol == "V" and document.diagrams.positive_shear == "anticlockwise" else 1


def amount(value: float, dimension: Dimension, units: Units, scale: float | None = None) -> str:
    """Without trailing zeros, and with the digits that suit values up to `scale`."""
    size = abs(value) if scale is None else scale
    unit = suited_unit(units, dimension, size)
    text = in_unit(value, unit, size)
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
