"""The algebra of dimensions: what an operation uses to declare its constants, and to say what must agree."""

from collections.abc import Callable, Hashable, Mapping
from enum import IntEnum
from itertools import count
from typing import Any, NamedTuple, TypeVar, cast

from solvers.problems.units import POWERS, Dimension, Powers

# The bases of a monomial. Dimensions that are still unknown are numbered from 0, after these.
_LENGTH, _FORCE = -2, -1
# Powers such as 1/3 are floats, so they cancel only to this many decimals.
_POWER_DECIMALS = 12
_NO_POWER = 1e-9

Shared = TypeVar("Shared")


class Monomial:
    """A dimension: a product of powers of length, of force, and of dimensions that are still unknown."""

    __slots__ = ("powers",)

    def __init__(self, powers: Mapping[int, float]) -> None:
        self.powers = {base: power for base, power in powers.items() if abs(power) > _NO_POWER}

    @classmethod
    def of(cls, dimension: Dimension | Powers) -> "Monomial":
        """A dimension that is known."""
        length, force = POWERS[dimension] if isinstance(dimension, str) else dimension
        return cls({_LENGTH: length, _FORCE: force})

    def __mul__(self, other: "Monomial") -> "Monomial":
        if self is ANY or other is ANY:
            return ANY
        bases = self.powers.keys() | other.powers.keys()
        return Monomial({base: self.powers.get(base, 0) + other.powers.get(base, 0) for base in bases})

    def __pow__(self, exponent: float) -> "Monomial":
        if self is ANY and exponent:
            return ANY
        return Monomial({base: power * exponent for base, power in self.powers.items()})

    def __truediv__(self, other: "Monomial") -> "Monomial":
        return self * other**-1


PURE = Monomial({})
"""The dimension of a pure number, an angle or a unit vector."""
ANY = Monomial({})
"""The dimension of what is always zero, and so agrees with every other."""


class Mismatch(Exception):
    """Two dimensions that must agree cannot."""


class Equations:
    """Equations between dimensions, solved by elimination as they come: they are linear in the powers."""

    def __init__(self) -> None:
        self._bases = count()
        self._solved: dict[int, Monomial] = {}
        """Each unknown that was eliminated, in terms of earlier ones."""
        self._shared: dict[Hashable, Any] = {}

    def unknown(self) -> Monomial:
        """A new dimension that is yet to be found."""
        return Monomial({next(self._bases): 1})

    def reduced(self, dimension: Monomial) -> Monomial:
        """The same dimension, with all that has been found put in."""
        while solved := [base for base in dimension.powers if base in self._solved]:
            base = max(solved)
            power = dimension.powers[base]
            dimension = dimension * self._solved[base] ** power / Monomial({base: power})
        return dimension

    def make_pure(self, dimension: Monomial) -> bool:
        """Add the equation `dimension` = 1, unless it contradicts the others. Says whether it holds."""
        powers = self.reduced(dimension).powers
        if not powers:
            return True
        newest = max(powers)
        if newest in (_LENGTH, _FORCE):
            return False
        others = {base: power for base, power in powers.items() if base != newest}
        self._solved[newest] = Monomial(others) ** (-1 / powers[newest])
        return True

    def common(self, *terms: Monomial) -> Monomial:
        """The dimension of a sum, which all its terms must have. Raises Mismatch."""
        first, *others = [term for term in terms if term is not ANY] or [ANY]
        for other in others:
            if other.powers != first.powers and not self.make_pure(other / first):
                raise Mismatch
        return first

    def powers_of(self, dimension: Monomial) -> Powers:
        """The powers of length and force. An unknown that nothing has fixed counts as a pure number."""
        powers = self.reduced(dimension).powers
        length, force = (round(powers.get(base, 0.0), _POWER_DECIMALS) for base in (_LENGTH, _FORCE))
        return Powers(length, force)

    def once(self, key: Hashable, derive: Callable[[], Shared]) -> Shared:
        """What several operations have in common, derived for the first of them."""
        if key not in self._shared:
            self._shared[key] = derive()
        return cast(Shared, self._shared[key])


class Purity(IntEnum):
    """Where the equations leave a choice, constants are taken for pure numbers in this order."""

    UNWRITTEN = 0
    """The scale of 1 to which a measure is used where the operation has no field for a scale."""
    WHOLE_NUMBER = 1
    """In a formula, like the 2 in `2 * a`."""
    UNIT_SCALE = 2
    """A scale or factor of ±1, which is most often a mere sign."""
    DECIMAL = 3
    """In a formula. Older files have lengths, forces and scales written there."""
    SCALE = 4
    UNSTATED = 5
    """A number whose file does not give its dimension."""


class Constant(NamedTuple):
    """Where an operation holds a constant. A field that names an object holds its unwritten scale."""

    field: str
    position: int | None = None
    """Which one, where the field holds several of different dimensions."""


class Scope:
    """What one operation sees of the analysis, and where it declares its constants."""

    def __init__(self, equations: Equations, measures: Mapping[str, Monomial], sheet: Monomial) -> None:
        self.equations = equations
        self.sheet = sheet
        """The dimension of a distance on its sheet."""
        self.constants: dict[Constant, tuple[Monomial, Purity]] = {}
        self._measures = measures

    def measure(self, name: str) -> Monomial:
        """The dimension of an object's `magnitude`: of a straight's vector, of a polygon's area."""
        return self._measures[name]

    def declare(self, constant: Constant, dimension: Monomial, purity: Purity) -> None:
        """This constant has this dimension."""
        self.constants[constant] = dimension, purity

    def field(self, field: str, held: float | str, dimension: Monomial, position: int | None = None) -> None:
        """A field must have this dimension, whether it holds a number or names an object to measure."""
        constant = Constant(field, position)
        if isinstance(held, str):
            self.declare(constant, dimension / self.measure(held), Purity.UNWRITTEN)
        elif held:
            self.declare(constant, dimension, Purity.UNIT_SCALE if abs(held) == 1 else Purity.SCALE)
