"""Units of length and force, and what follows from them."""

from typing import Literal

from solvers.problems.base import Record

METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
NEWTONS = {"kN": 1e3, "N": 1.0, "MN": 1e6, "kgf": 9.80665, "lbf": 4.4482216152605, "kip": 4448.2216152605}

Dimension = Literal[
    "number", "length", "area", "force", "moment", "line load", "EI", "stress", "inertia", "angle", "rotation"
]

# Powers of length and of force.
POWERS: dict[Dimension, tuple[int, int]] = {
    "number": (0, 0),
    "length": (1, 0),
    "area": (2, 0),
    "force": (0, 1),
    "moment": (1, 1),
    "line load": (-1, 1),
    "EI": (2, 1),
    "stress": (-2, 1),
    "inertia": (4, 0),
    "angle": (0, 0),
    "rotation": (0, 0),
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
        return METRES[self.length] ** length * NEWTONS[self.force] ** force


SYSTEMS = {
    "SI (kN, m)": Units(),
    "SI (N, mm)": Units("mm", "N"),
    "kgf, cm": Units("cm", "kgf"),
    "lbf, ft": Units("ft", "lbf"),
    "kip, in": Units("in", "kip"),
}
