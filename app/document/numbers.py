"""Numbers as people type them (`2,5`, `3/8`, `sqrt(2)`, `250 mm`), and as they are shown."""

import math
import re
from typing import NamedTuple

from app.document.text import LARGEST
from graphics.construction.formula import formula
from solvers.problems.base import heading
from solvers.problems.errors import Invalid
from solvers.problems.units import METRES, NEWTONS, POWERS, Dimension, Units


class _Unit(NamedTuple):
    """Its size in metres and newtons, and its powers of length and force."""

    size: float
    length: int
    force: int


_PASCALS = {"Pa": 1, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "psi": 6894.757293168, "ksi": 6894757.293168}
_UNITS = {
    **{name: _Unit(size, length=1, force=0) for name, size in METRES.items()},
    **{name: _Unit(size, length=0, force=1) for name, size in NEWTONS.items()},
    **{name: _Unit(size, length=-2, force=1) for name, size in _PASCALS.items()},
}
_ANY_UNIT = "|".join(sorted(_UNITS, key=len, reverse=True))  # the longest first, or mm would read as m
_FACTOR = re.compile(rf"\s*([*·/-]?)\s*({_ANY_UNIT})(?:\^?([24]))?")
_WITH_UNIT = re.compile(rf"(.*?(?:[\d.) ]|pi))\s*((?:{_ANY_UNIT})(?:\^?[24])?(?:{_FACTOR.pattern})*)")
_ANGLE_UNIT = re.compile(r"(°|deg|rad)$")
_TWO_DECIMAL_MARKS = re.compile(r"\d[.,]\d+[.,]\d")
_LEADING_ZEROS = re.compile(r"(?<![\d.])0+(?=\d)")
_MIXED_FRACTION = re.compile(r"^(-?)(\d+) +(\d+/\d+)\s*$")  # 2 1/2
_COMMA_IN_DIGITS = re.compile(r"\d,\d")
_NO_COORDINATE = re.compile(r"0\d")  # as in 3,05
_LONGEST_TEXT = 300
# From these sizes on, a number is too long to read without an exponent.
_LONGEST_FIXED, _LONGEST_SHORT = 1e10, 1e9
# Else noise in the last bits shows one 28.125 as 28.12 and another as 28.13.
_HALVES_UP = 1 + 1e-12
_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "×": "*", "²": "^2", "⁴": "^4", "π": "pi", "\xa0": " "})


def parse_number(text: str, dimension: Dimension = "number", units: Units | None = None) -> float:
    """The value in the document's units."""
    units = units or Units()
    plain = text[:_LONGEST_TEXT].translate(_TYPOGRAPHY).strip()
    if not plain:
        raise Invalid("A number is missing. Write it like 2.5, 2,5, 3/8 or sqrt(2).")
    plain, factor = _without_unit(plain, dimension, units)
    if _TWO_DECIMAL_MARKS.search(plain):
        raise Invalid(f"'{text[:40]}' has two decimal marks. Leave out the thousands separator.")
    plain = _LEADING_ZEROS.sub("", plain.replace(",", "."))
    plain = _MIXED_FRACTION.sub(r"\1(\2+\3)", plain)
    try:
        value = formula(plain)({}) * factor
    except (ArithmeticError, ValueError):
        value = math.nan
    if not abs(value) <= LARGEST:
        raise Invalid(f"'{text[:40]}' has no usable value. Check for a division by zero or a negative root.")
    return value


def _without_unit(text: str, dimension: Dimension, units: Units) -> tuple[str, float]:
    """The number's own text, and the factor from the unit typed after it to the document's."""
    if dimension == "angle":
        factor = 180 / math.pi if text.endswith("rad") else 1.0
        return _ANGLE_UNIT.sub("", text), factor
    if match := _WITH_UNIT.fullmatch(text):
        number, unit = match.group(1, 2)
        return number, _in_si(unit, dimension, units) / units.in_si(dimension)
    return text, 1.0


def _in_si(text: str, dimension: Dimension, units: Units) -> float:
    """The size of a unit such as kN/m², which must be one for this dimension."""
    size = 1.0
    length = force = 0
    for sign, name, exponent in _FACTOR.findall(text):
        unit = _UNITS[name]
        power = int(exponent or 1)
        if sign == "/":
            power = -power
        size *= unit.size**power
        length += unit.length * power
        force += unit.force * power
    if (length, force) == POWERS[dimension]:
        return size
    if usual := units.symbol(dimension):
        raise Invalid(f"'{text}' is not a unit for this {dimension}. Use {usual} or the like.")
    raise Invalid(f"'{text}' is not a unit for this {dimension}. Leave the unit out.")


class Typed(NamedTuple):
    """What was typed in mid-gesture: `x; y`, `@dx; dy`, `length`, `length<angle` or `<angle`."""

    pair: complex | None = None
    is_relative: bool = False
    size: float | None = None
    direction: complex | None = None

    def way(self, held: complex | None, toward: complex) -> complex:
        """For a length: its own angle, else one typed before, else toward the pointer."""
        return self.direction or held or (toward / abs(toward) if toward else 1 + 0j)


class Ambiguous(Invalid):
    """A comma that may part two numbers, or be a decimal mark. It holds the text for either meaning."""

    def __init__(self, first: str, second: str, dimension: Dimension) -> None:
        self.as_pair, self.as_size = f"{first}; {second}", f"{first}.{second}"
        self.is_whole = second == "0"
        """Nobody writes a size as 3,0, whichever decimal mark they use."""
        self.nouns = ("point", "length") if dimension == "length" else ("pair", "size")
        super().__init__(
            f"'{first},{second}' can be the {self.nouns[0]} {self.as_pair} or the {self.nouns[1]} "
            f"{self.as_size}. Type the one that you mean."
        )


def _parted_by_comma(text: str, dimension: Dimension, units: Units) -> list[str]:
    """One number or two, where either would do. Raises Ambiguous if the text does not tell."""

    def is_number(part: str) -> bool:
        try:
            parse_number(part, dimension, units)
        except Invalid:
            return False
        return True

    first, *rest = text.split(",")
    if len(rest) != 1 or not (is_number(first) and is_number(rest[0])):
        return [text]
    if not (_COMMA_IN_DIGITS.search(text) and is_number(text)):
        return [first, rest[0]]  # 3,-2 or 1.5,2
    if _WITH_UNIT.fullmatch(text) or _NO_COORDINATE.match(rest[0]):
        return [text]
    raise Ambiguous(first, rest[0], dimension)


def parse_typed(text: str, dimension: Dimension, units: Units, wants_pair: bool = False) -> Typed:
    """A point, a step, a length or a direction, in any of the forms of `Typed`."""
    is_relative = text.strip().startswith("@")
    plain = text.strip().removeprefix("@")
    if "<" in plain:
        size, _, angle = plain.partition("<")
        length = parse_number(size, dimension, units) if size.strip() else None
        return Typed(size=length, direction=heading(parse_number(angle, "angle")))
    parts = re.split(r";|,\s", plain)
    if len(parts) == 1 and (wants_pair or is_relative):
        parts = plain.split() if len(plain.split()) == 2 else plain.split(",")
        if len(parts) != 2:
            raise Invalid(f"'{text[:40]}' is not a point. Type x; y, such as 3; 1,5.")
    elif len(parts) == 1:
        parts = _parted_by_comma(plain, dimension, units)
    if len(parts) == 1:
        return Typed(size=parse_number(plain, dimension, units))
    if len(parts) > 2:
        raise Invalid(f"'{text[:40]}' has more than two parts. Type x; y, such as 3; 1,5.")
    x, y = (parse_number(part, dimension, units) for part in parts)
    return Typed(complex(x, y), is_relative)


def decimals_for(scale: float) -> int:
    """Enough decimals to show values up to `scale` with three or four digits."""
    if not scale or 1 <= scale < 1000:
        return 2
    return max(0, min(12, 3 - math.floor(math.log10(scale))))


def fixed(value: float | None, decimals: int = 2) -> str:
    """With so many decimals and a true minus sign; a dash for no value."""
    if value is None:
        return "—"
    value *= _HALVES_UP
    text = f"{value:.{decimals}f}" if abs(value) < _LONGEST_FIXED else f"{value:.3e}"
    if float(text) == 0:
        return text.removeprefix("-")
    return text.replace("-", "−")


def short(value: float, digits: int = 4) -> str:
    """With so many significant digits, no trailing zeros and a true minus sign."""
    text = f"{value + 0.0:.{digits}g}"  # adding zero turns −0 into 0
    if "e+" in text and abs(value) < _LONGEST_SHORT:
        text = f"{value:.0f}"
    return text.replace("-", "−")
