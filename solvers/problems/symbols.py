"""Every symbol that a quantity can have: its dimension, how a book writes it, and what it means."""

from typing import NamedTuple

from solvers.problems.units import Dimension


class Symbol(NamedTuple):
    dimension: Dimension
    letter: str
    subscript: str
    meaning: str
    is_size: bool = False
    """It has no sign."""
    period: float | None = None
    """For a direction: after how many degrees it is the same again."""


SYMBOLS = {
    "R": Symbol("force", "R", "", "whole force"),
    "Rx": Symbol("force", "R", "x", "force to the right"),
    "Ry": Symbol("force", "R", "y", "force upward"),
    "Rm": Symbol("moment", "M", "", "clamping moment, anticlockwise"),
    "N": Symbol("force", "N", "", "normal force, positive in tension"),
    "V": Symbol("force", "V", "", "shear force"),
    "M": Symbol(
        "moment", "M", "", "bending moment, positive with tension below a beam that runs to the right"
    ),
    "Mmax": Symbol("moment", "M", "max", "greatest bending moment"),
    "Mmin": Symbol("moment", "M", "min", "least bending moment"),
    "ux": Symbol("length", "u", "", "displacement to the right"),
    "uy": Symbol("length", "v", "", "displacement upward"),
    "vmax": Symbol("length", "v", "max", "largest deflection, square to the member", is_size=True),
    "rot": Symbol("rotation", "θ", "", "rotation, anticlockwise"),
    "F": Symbol("force", "F", "", "unknown force"),
    "M0": Symbol("moment", "M", "0", "moment about the origin"),
    "xR": Symbol("length", "x", "R", "x where the resultant cuts the x axis"),
    "mu_min": Symbol("number", "μ", "min", "least coefficient of friction"),
    "Fmin": Symbol("force", "F", "min", "least force at rest", is_size=True),
    "Fmax": Symbol("force", "F", "max", "greatest force at rest", is_size=True),
    "Cmin": Symbol("moment", "M", "min", "least couple at rest", is_size=True),
    "Cmax": Symbol("moment", "M", "max", "greatest couple at rest", is_size=True),
    "Fn": Symbol("force", "N", "", "normal force", is_size=True),
    "Ft": Symbol("force", "f", "", "force along the faces: friction, or that of teeth", is_size=True),
    "S": Symbol("force", "S", "", "force in it, positive in tension"),
    "H": Symbol("force", "H", "", "horizontal pull or thrust", is_size=True),
    "Tmax": Symbol("force", "T", "max", "greatest force in the cable", is_size=True),
    "T": Symbol("force", "T", "", "force in the cable; under a point load, just left of it", is_size=True),
    "length": Symbol("length", "L", "", "length, measured along the cable or wire", is_size=True),
    "sag": Symbol("length", "f", "", "sag: the greatest depth below the chord", is_size=True),
    "y": Symbol("length", "y", "", "height of the cable"),
    "P": Symbol("force", "P", "", "load"),
    "Pmax": Symbol("force", "P", "max", "greatest load"),
    "slope": Symbol("angle", "β", "", "slope at the support"),
    "f": Symbol("length", "f", "", "deflection at midspan", is_size=True),
    "le": Symbol("length", "l", "e", "length of beam between the supports", is_size=True),
    "tip_x": Symbol("length", "x", "tip", "x of the tip"),
    "tip_y": Symbol("length", "y", "tip", "y of the tip"),
    "tip_angle": Symbol("angle", "α", "tip", "slope at the tip"),
    "Mroot": Symbol("moment", "M", "root", "moment at the clamp"),
    "stress": Symbol("stress", "σ", "", "greatest bending stress"),
    "A": Symbol("area", "A", "", "area"),
    "xc": Symbol("length", "x", "G", "x of the centroid"),
    "yc": Symbol("length", "y", "G", "y of the centroid"),
    "Ix": Symbol("inertia", "I", "x", "second moment about the level axis through the centroid G"),
    "Iy": Symbol("inertia", "I", "y", "second moment about the upright axis through the centroid G"),
    "Ixy": Symbol("inertia", "I", "xy", "product of area, for the axes through the centroid G"),
    "I1": Symbol("inertia", "I", "1", "greater principal moment"),
    "I2": Symbol("inertia", "I", "2", "smaller principal moment"),
    "Ip": Symbol("inertia", "I", "p", "polar second moment about the centroid G"),
    "ix": Symbol("length", "i", "x", "radius of gyration √(Ix/A)", is_size=True),
    "iy": Symbol("length", "i", "y", "radius of gyration √(Iy/A)", is_size=True),
    "i1": Symbol("length", "i", "1", "greater principal radius of gyration", is_size=True),
    "i2": Symbol("length", "i", "2", "smaller principal radius of gyration", is_size=True),
    "angle1": Symbol("angle", "φ", "1", "direction of the first principal axis", period=180),
    # A construction defines these. Most take their true dimension from its effect.
    "peak": Symbol("number", "S", "max", "greatest effect over all directions", is_size=True),
    "peak_angle": Symbol("angle", "α", "worst", "worst direction of the force", period=360),
    "ordinate": Symbol("number", "η", "", "influence ordinate"),
    "train": Symbol("number", "S", "train", "effect of the train"),
    "train_max": Symbol("number", "S", "max", "greatest effect of the train"),
    "train_min": Symbol("number", "S", "min", "least effect of the train"),
    "train_max_at": Symbol("length", "x", "max", "place of the train for its greatest effect"),
    "train_min_at": Symbol("length", "x", "min", "place of the train for its least effect"),
}

RANGED = ("Fn", "Ft", "S", "Rx", "Ry", "Rm")
"""Where statics leaves such a force open, it has a least and a greatest value, such as `Fn_min[A]`."""
SYMBOLS |= {
    f"{name}_{end}": SYMBOLS[name]._replace(subscript=end, meaning=f"{words} {SYMBOLS[name].meaning}")
    for name in RANGED
    for end, words in (("min", "least"), ("max", "greatest"))
}

_FAMILIES = (
    ("N", "V", "R", "Rx", "Ry", "F", "Fn", "Ft", "S"),
    ("M", "Mmax", "Mmin", "Rm"),
    ("ux", "uy"),
    ("tip_x", "tip_y"),
    ("xc", "yc"),
    ("Ix", "Iy", "Ixy", "I1", "I2", "Ip"),
    ("ix", "iy", "i1", "i2"),
    ("T", "Tmax"),
    ("train", "train_max", "train_min"),
    ("train_max_at", "train_min_at"),
)
_FAMILY_OF = {symbol: frozenset(family) for family in _FAMILIES for symbol in family}
# A cable may pass near y = 0 by chance. Its sag, though, is never judged against a height.
_FAMILY_OF["y"] = frozenset(["y", "sag"])


def family_of(symbol: str) -> frozenset[str]:
    """The symbols that are judged against one largest value. Most stand alone."""
    return _FAMILY_OF.get(symbol) or frozenset([symbol])
