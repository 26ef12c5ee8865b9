"""Exact answers to what a construction itself defines: a peak over all directions, an influence ordinate."""

import cmath
import math
from functools import lru_cache

import msgspec

from graphics.methods.direction.circles import DirectionCircle
from graphics.methods.kinematics.figures import InfluenceLine
from graphics.methods.options import Options
from solvers.problems.base import heading
from solvers.problems.errors import Refusal
from solvers.problems.quantity import Quantity
from solvers.problems.structure import PointLoad, Structure
from solvers.problems.variation import alone, spot_at, turned_load, under_unit_load, usual_path
from solvers.solve import solve

SYMBOLS = ("peak", "peak_angle", "ordinate", "train")


@lru_cache(maxsize=2048)
def _value(encoded: bytes, effect: str) -> float | None:
    try:
        return solve(msgspec.json.decode(encoded, type=Structure)).value(effect)
    except Refusal:
        return None


def effect_of(case: Structure, effect: str) -> float | None:
    """Remembered by the case's content, so that turning a force solves nothing twice."""
    return _value(msgspec.json.encode(case), effect)


def in_direction(structure: Structure, options: DirectionCircle, effect: str, degrees: float) -> float | None:
    load = turned_load(structure, options.load)
    force = structure.loads.get(load or "")
    if load is None or not isinstance(force, PointLoad):
        return None
    value = effect_of(alone(structure, load, heading(degrees)), effect)
    return None if value is None else value * abs(complex(*force.vector))


def ordinate(structure: Structure, options: InfluenceLine, x: float) -> float | None:
    spot = spot_at(structure, options.path or usual_path(structure), x)
    return (
        None
        if options.effect is None
        else 0.0
        if spot is None
        else effect_of(under_unit_load(structure, spot), options.effect)
    )


def answer(structure: Structure, options: Options, wanted: Quantity) -> float | None:
    if isinstance(options, InfluenceLine):
        if wanted.at is not None:
            return ordinate(structure, options, wanted.at)
        path = options.path or usual_path(structure)
        start = (structure.nodes[path[0]][0] if path else 0.0) if options.at is None else options.at
        parts = [(ordinate(structure, options, start + offset), weight) for offset, weight in options.train]
        return (
            None
            if any(value is None for value, _ in parts)
            else sum((value or 0.0) * weight for value, weight in parts)
        )
    if not isinstance(options, DirectionCircle) or options.effect is None or options.effect.startswith("R["):
        return None
    x, y = (in_direction(structure, options, options.effect, angle) for angle in (0, 90))
    if x is None or y is None:
        return None
    force = structure.loads[turned_load(structure, options.load) or ""]
    noise = (
        1e-11
        * abs(complex(*getattr(force, "vector", (1, 0))))
        * (structure.size() if "M" in options.effect[:2].upper() else options.effect[0] in "RNV")
    )
    if math.hypot(x, y) <= noise:
        return 0.0 if wanted.symbol == "peak" else None
    return (
        math.hypot(x, y)
        if wanted.symbol == "peak"
        else round(math.degrees(cmath.phase(complex(x, y))), 9) % 360
    )
