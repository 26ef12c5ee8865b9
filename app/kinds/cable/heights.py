"""The height of a cable, or its force, at some x. The id holds that x: `y[4]`."""

from solvers.problems.quantity import Quantity
from solvers.problems.units import Conversion

ALONG = ("y", "T")


def height_at(x: float) -> Quantity:
    """The quantity y(x)."""
    return Quantity("y", repr(x))


def converted(wanted: Quantity, to: Conversion) -> Quantity:
    """At the same point, in other units."""
    if wanted.symbol not in ALONG:
        return wanted
    return Quantity(wanted.symbol, repr(to.number(float(wanted.of), "length")))
