"""The height of a cable at some x. Its id holds that x: `y[4]`."""

from app.document.numbers import short
from solvers.problems import typeset
from solvers.problems.cable import Cable
from solvers.problems.quantity import Quantity
from solvers.problems.units import Conversion, Units


def height_at(x: float) -> Quantity:
    """The quantity y(x)."""
    return Quantity("y", repr(x))


def heights_at(cable: Cable, x: float) -> list[Quantity]:
    """None beyond the ends."""
    left, right = cable.ends
    return [height_at(x)] if left.real <= x <= right.real else []


def spelt(cable: Cable, wanted: Quantity, units: Units) -> str | None:
    """Such as y(4 m)."""
    if wanted.symbol != "y":
        return None
    return f"{typeset.symbol('y')}({short(float(wanted.of))} {units.length})"


def converted(wanted: Quantity, to: Conversion) -> Quantity:
    """At the same point, in other units."""
    return height_at(to.number(float(wanted.of), "length")) if wanted.symbol == "y" else wanted
