"""Quantities, such as `R`, `N[3]` and `M[beam@0.5]`."""

import re
from collections.abc import Collection
from functools import lru_cache

from solvers.problems.base import listing
from solvers.problems.errors import Invalid
from solvers.problems.symbols import SYMBOLS, Symbol
from solvers.problems.units import Dimension

_ID = re.compile(r"(\w+)(?:\[([^\[\]@]+)(?:@([^\[\]@]+))?\])?")
_UNKNOWN = Symbol("number", "?", "", "")
_REMEMBERED = 1 << 17


class Quantity(str):
    """A symbol, perhaps of a part, perhaps at a position: `Quantity("M", "beam", 0.5)`.

    As text it is its id, spelt as the file spelt it, so it serves as a key and goes into JSON unchanged.
    """

    __slots__ = ("at", "of", "symbol")
    __match_args__ = ("symbol", "of", "at")
    symbol: str
    of: str
    at: float | None

    def __new__(cls, symbol: str, of: str = "", at: float | None = None) -> "Quantity":
        return _built(symbol, of, at)

    @staticmethod
    def parse(text: str) -> "Quantity":
        """From an id in a file or a text field."""
        return text if isinstance(text, Quantity) else _parsed(text)

    def __reduce__(self) -> tuple[object, tuple[str]]:
        return Quantity.parse, (str(self),)

    @property
    def definition(self) -> Symbol:
        """Its line in the table of symbols."""
        return SYMBOLS.get(self.symbol, _UNKNOWN)

    @property
    def dimension(self) -> Dimension:
        return self.definition.dimension

    def with_symbol(self, symbol: str) -> "Quantity":
        """Another quantity at the same place."""
        return _spelt(symbol + self[len(self.symbol) :], symbol, self.of, self.at)

    def with_part(self, of: str) -> "Quantity":
        """The same quantity of a part that was renamed."""
        rest = self[len(self.symbol) + 1 + len(self.of) :]
        return _spelt(f"{self.symbol}[{of}{rest}", self.symbol, of, self.at)

    @property
    def components(self) -> tuple["Quantity", "Quantity"]:
        """The x and y components of a whole force such as `R[A]`."""
        return Quantity("Rx", self.of), Quantity("Ry", self.of)


def _spelt(text: str, symbol: str, of: str, at: float | None) -> Quantity:
    made = str.__new__(Quantity, text)
    made.symbol, made.of, made.at = symbol, of, at
    return made


@lru_cache(maxsize=_REMEMBERED)
def _built(symbol: str, of: str, at: float | None) -> Quantity:
    if at is None:
        return _spelt(f"{symbol}[{of}]" if of else symbol, symbol, of, None)
    at = float(at) + 0.0
    return _spelt(f"{symbol}[{of}@{repr(at).removesuffix('.0')}]", symbol, of, at)


@lru_cache(maxsize=_REMEMBERED)
def _parsed(text: str) -> Quantity:
    if match := _ID.fullmatch(text):
        symbol, of, at = match.groups()
        try:
            return _spelt(text, symbol, of or "", None if at is None else float(at))
        except ValueError:
            pass
    raise Invalid(f"'{text}' is not the name of a quantity. Write it like N[3], Ry[A] or M[1@0.5].")


def require_symbol(wanted: Quantity, plain: Collection[str], bracketed: Collection[str], place: str) -> None:
    """For a problem whose quantities have no position: some stand alone, and some name a part."""
    if wanted.at is not None or wanted.symbol not in (bracketed if wanted.of else plain):
        known = [*plain, *(f"{symbol}[…]" for symbol in bracketed)]
        raise Invalid(f"{place}: this problem has no such quantity. Choose from {listing(known, 14)}.")
