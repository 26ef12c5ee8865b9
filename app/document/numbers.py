"""Numbers as people type them (`2,5`, `3/8`, `sqrt(2)`, `250 mm`), and as they are shown."""

import math
import re
from typing import NamedTuple

from app.document.text import LARGEST
from graphics.construction.formula import formula
from solvers.problems.base import heading
from solvers.problems.errors import Invalid
from solvers.problems.units import METRES, NEWTONS, POWERS, Dimension, Units

_UNITS = {name: (size, 1, 0) for name, size in METRES.items()} | {
    name: (size, 0, 1) for name, size in NEWTONS.items()
}
_UNITS |= {
    name: (size, -2, 1)
    for name, size in {
        "Pa": 1,
        "kPa": 1e3,
        "MPa": 1e6,
        "GPa": 1e9,
        "psi": 6894.757293168,
        "ksi": 6894757.293168,
    }.items()
}
_ONE = "|".join(sorted(_UNITS, key=len, reverse=True))
_FACTOR = re.compile(rf"\s*([*·/-]?)\s*({_ONE})(?:\^?([24]))?")
_WITH_UNIT = re.compile(rf"(.*?(?:[\d.) ]|pi))\s*((?:{_ONE})(?:\^?[24])?(?:{_FACTOR.pattern})*)")
_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "×": "*", "²": "^2", "⁴": "^4", "π": "pi", "\xa0": " "})


def parse_number(text: str, dimension: Dimension = "number", units: Units | None = None) -> float:
    """The value in the document's units."""
    units = units or Units()
    plain, factor = text[:300].translate(_TYPOGRAPHY).strip(), 1.0
    if not plain:
        raise Invalid("A number is missing. Write it like 2.5, 2,5, 3/8 or sqrt(2).")
    if dimension == "angle":
        factor = 180 / math.pi if plain.endswith("rad") else 1.0
        plain = re.sub(r"(°|deg|rad)$", "", plain)
    elif match := _WITH_UNIT.fullmatch(plain):
        plain, factor = match[1], _in_si(match[2], dimension, units) / units.in_si(dimension)
    if re.search(r"\d[.,]\d+[.,]\d", plain):
        raise Invalid(f"'{text[:40]}' has two decimal marks. Leave out the thousands separator.")
    plain = re.sub(r"(?<![\d.])0+(?=\d)", "", plain.replace(",", "."))
    plain = re.sub(r"^(-?)(\d+) +(\d+/\d+)\s*$", r"\1(\2+\3)", plain)  # 2 1/2
    try:
        value = formula(plain)({}) * factor
    except (ArithmeticError, ValueError):
        value = math.nan
    if not abs(value) <= LARGEST:
        raise Invalid(f"'{text[:40]}' has no usable value. Check for a division by zero or a negative root.")
    return value


def _in_si(unit: str, dimension: Dimension, units: Units) -> float:
    size, length, force = 1.0, 0, 0
    for sign, name, exponent in _FACTOR.findall(unit):
        power = int(exponent or 1) * (-1 if sign == "/" else 1)
        one, of_length, of_force = _UNITS[name]
        size, length, force = size * one**power, length + of_length * power, force + of_force * power
    if (length, force) != POWERS[dimension]:
        cure = (
            f"Use {units.symbol(dimension)} or the like."
            if units.symbol(dimension)
            else "Leave the unit out."
        )
        raise Invalid(f"'{unit}' is not a unit for this {dimension}. {cure}")
    return size


class Typed(NamedTuple):
    """What was typed in mid-gesture: `x; y`, `@dx; dy`, `length`, `length<angle` or `<angle`."""

    pair: complex | None = None
    is_relative: bool = False
    size: float | None = None
    direction: complex | None = None

    def way(self, held: complex | None, toward: complex) -> complex:
        """For a length: its own angle, else one typed before, else toward the pointer."""
        return self.direction or held or (toward / abs(toward) if toward else 1 + 0j)


def parse_typed(text: str, dimension: Dimension, units: Units, wants_pair: bool = False) -> Typed:
    plain = text.strip().removeprefix("@")
    if "<" in plain:
        size, _, angle = plain.partition("<")
        length = parse_number(size, dimension, units) if size.strip() else None
        return Typed(size=length, direction=heading(parse_number(angle, "angle")))
    # A bare comma is a decimal mark, unless only a pair would make sense.
    parts = re.split(r";|,\s", plain)
    if len(parts) == 1 and (wants_pair or plain != text.strip()):
        parts = plain.split() if len(plain.split()) == 2 else plain.split(",")
        if len(parts) != 2:
            raise Invalid(f"'{text[:40]}' is not a point. Type x; y, such as 3; 1,5.")
    if len(parts) == 1:
        return Typed(size=parse_number(plain, dimension, units))
    if len(parts) > 2:
        raise Invalid(f"'{text[:40]}' has more than two parts. Type x; y, such as 3; 1,5.")
    x, y = (parse_number(part, dimension, units) for part in parts)
    return Typed(complex(x, y), plain != text.strip())


def decimals_for(scale: float) -> int:
    """Enough decimals to show values up to `scale` with three or four digits."""
    if not scale or 1 <= scale < 1000:
        return 2
    return max(0, min(12, 3 - math.floor(math.log10(scale))))


def fixed(value: float | None, decimals: int = 2) -> str:
    if value is None:
        return "—"
    text = f"{value:.{decimals}f}" if abs(value) < 1e10 else f"{value:.3e}"
    return text.lstrip("-") if not float(text) else text.replace("-", "−")


def short(value: float, digits: int = 4) -> str:
    text = f"{value + 0.0:.{digits}g}"
    return (f"{value:.0f}" if "e+" in text and abs(value) < 1e9 else text).replace("-", "−")
