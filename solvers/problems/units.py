"""Units of length and force, and what follows from them."""

from typing import Literal, NamedTuple

from solvers.problems.base import Pair, Record

METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
NEWTONS = {"kN": 1e3, "N": 1.0, "MN": 1e6, "kgf": 9.80665, "lbf": 4.4482216152605, "kip": 4448.2216152605}

Dimension = Literal[
    "number", "length", "area", "force", "moment", "line load", "EI", "stress", "inertia", "angle", "rotation"
]


class Powers(NamedTuple):
    """A dimension as the powers of length and of force: a moment is (1, 1)."""

    length: float = 0
    force: float = 0

    def times(self, other: "Powers") -> "Powers":
        """The dimension of a product."""
        return Powers(self.length + other.length, self.force + other.force)

    def per(self, other: "Powers") -> "Powers":
        """The dimension of a quotient."""
        return Powers(self.length - other.length, self.force - other.force)


POWERS: dict[Dimension, Powers] = {
    "number": Powers(0, 0),
    "length": Powers(1, 0),
    "area": Powers(2, 0),
    "force": Powers(0, 1),
    "moment": Powers(1, 1),
    "line load": Powers(-1, 1),
    "EI": Powers(2, 1),
    "stress": Powers(-2, 1),
    "inertia": Powers(4, 0),
    "angle": Powers(0, 0),
    "rotation": Powers(0, 0),
}


class Units(Record, frozen=True):
    length: Literal["m", "cm", "mm", "ft", "in"] = "m"
    force: Literal["kN", "N", "MN", "kgf", "lbf", "kip"] = "kN"

    def symbol(self, dimension: Dimension) -> str:
        length, force = self.length, self.force
        symbols = {
            "length": length,
            "area": f"{length}²",
            "force": force,
            "moment": f"{force}·{length}",
            "line load": f"{force}/{length}",
            "EI": f"{force}·{length}²",
            "stress": f"{force}/{length}²",
            "inertia": f"{length}⁴",
            "angle": "°",
            "rotation": "rad",
        }
        return symbols.get(dimension, "")

    def in_si(self, dimension: Dimension) -> float:
        length, force = POWERS[dimension]
        return float(METRES[self.length] ** length * NEWTONS[self.force] ** force)


SYSTEMS = {
    "SI (kN, m)": Units(),
    "SI (N, mm)": Units("mm", "N"),
    "SI (kN, cm)": Units("cm", "kN"),
    "kgf, cm": Units("cm", "kgf"),
    "lbf, ft": Units("ft", "lbf"),
    "kip, in": Units("in", "kip"),
}


class Conversion(NamedTuple):
    """The ratios by which all lengths and all forces change."""

    length: float
    force: float

    @classmethod
    def between(cls, old: Units, new: Units) -> "Conversion":
        return cls(old.in_si("length") / new.in_si("length"), old.in_si("force") / new.in_si("force"))

    def ratio(self, dimension: Dimension | Powers) -> float:
        """By which a value of that dimension changes."""
        powers = POWERS[dimension] if isinstance(dimension, str) else dimension
        return float(self.length**powers.length * self.force**powers.force)

    def number(self, value: float, dimension: Dimension | Powers) -> float:
        return float(f"{value * self.ratio(dimension):.15g}")

    def optional(self, value: float | None, dimension: Dimension | Powers) -> float | None:
        return None if value is None else self.number(value, dimension)

    def pair(self, value: Pair, dimension: Dimension | Powers) -> Pair:
        return self.number(value[0], dimension), self.number(value[1], dimension)
