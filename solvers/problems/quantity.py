"""The names of quantities, such as `R`, `N[3]` and `M[beam@0.5]`."""

import re
from collections.abc import Collection
from functools import lru_cache
from typing import NamedTuple

from solvers.problems.base import listing
from solvers.problems.errors import Invalid
from solvers.problems.units import Dimension

_NAME = re.compile(r"(\w+)(?:\[([^\[\]@]+)(?:@([^\[\]@]+))?\])?")
_DIMENSIONS: dict[Dimension, str] = {
    "force": "R Rx Ry N V F H Tmax P Pmax Fmin Fmax",
    "moment": "Rm M M0 Mmax Mmin Mroot",
    "length": "ux uy length sag y f le tip_x tip_y xc yc",
    "rotation": "rot",
    "angle": "slope tip_angle peak_angle angle1",
    "stress": "stress",
    "area": "A",
    "inertia": "Ix Iy Ixy I1 I2",
}
_DIMENSION_OF = {symbol: kind for kind, symbols in _DIMENSIONS.items() for symbol in symbols.split()}


class Quantity(NamedTuple):
    symbol: str
    of: str = ""
    at: float | None = None

    @property
    def dimension(self) -> Dimension:
        return _DIMENSION_OF.get(self.symbol, "number")


@lru_cache(maxsize=1 << 17)
def quantity(name: str) -> Quantity:
    match = _NAME.fullmatch(name)
    if match:
        symbol, of, at = match.groups()
        try:
            return Quantity(symbol, of or "", None if at is None else float(at))
        except ValueError:
            pass
    raise Invalid(f"'{name}' is not the name of a quantity. Write it like N[3], Ry[A] or M[1@0.5].")


def require_symbol(wanted: Quantity, plain: Collection[str], bracketed: Collection[str], place: str) -> None:
    """For a problem whose quantities have no position: some stand alone, and some name a thing in
    brackets.
    """
    if wanted.at is not None or wanted.symbol not in (bracketed if wanted.of else plain):
        known = [*plain, *(f"{symbol}[…]" for symbol in bracketed)]
        raise Invalid(f"{place}: this problem has no such quantity. Choose from {listing(known, 14)}.")
