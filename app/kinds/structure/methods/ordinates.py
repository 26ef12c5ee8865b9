"""Exact influence lines, by solving for a unit load at each place."""

from itertools import pairwise

import numpy as np

from app.kinds.structure.methods.base import effect_of
from graphics.methods.kinematics.figures import InfluenceLine
from solvers.problems.structure import Structure
from solvers.problems.trains import PiecewiseLine, Worst, sampled_line, worst_position
from solvers.problems.variation import path_members, spot_at, under_unit_load, usual_path

# To stand on either side of a jump: a share of the member's span.
_BESIDE = 1e-8
# Over an arc the line is no cubic, so it is followed by one for each of so many stretches.
_STRETCHES_ON_ARC = 16


def path_of_load(structure: Structure, options: InfluenceLine) -> tuple[str, ...]:
    """The joints that the load passes."""
    return options.path or usual_path(structure)


def train_start(structure: Structure, options: InfluenceLine) -> float:
    """The x from which the train's distances count."""
    if options.at is not None:
        return options.at
    path = path_of_load(structure, options)
    return structure.nodes[path[0]][0] if path else 0.0


def ordinate(structure: Structure, options: InfluenceLine, x: float) -> float | None:
    """The effect of a unit load at x; 0 off the path."""
    if options.effect is None:
        return None
    spot = spot_at(structure, path_of_load(structure, options), x)
    return 0.0 if spot is None else effect_of(under_unit_load(structure, spot), options.effect)


def train_effect(structure: Structure, options: InfluenceLine) -> float | None:
    """S = Σ P·η(x)."""
    start = train_start(structure, options)
    total = 0.0
    for offset, weight in options.train:
        if (under := ordinate(structure, options, start + offset)) is None:
            return None
        total += under * weight
    return total


def piecewise_line(structure: Structure, options: InfluenceLine) -> PiecewiseLine | None:
    """The exact line, which over a straight beam is a cubic at most. None where there is no line."""
    path, effect = path_of_load(structure, options), options.effect
    breaks = [structure.nodes[node][0] for node in path]
    if effect is None or len(set(breaks)) < 2 or ordinate(structure, options, breaks[0]) is None:
        return None
    low, high = min(breaks), max(breaks)
    for name in path_members(structure, path):
        if name is None or structure.members[name].kind != "beam":
            continue
        axis = structure.axis(name)
        fractions = np.linspace(0, 1, _STRETCHES_ON_ARC + 1).tolist() if axis.sweep else []
        if effect.of == name and effect.at is not None:
            fractions.append(effect.at)
        breaks += [x for at in fractions if low < (x := axis.point(at).real) < high]
    return sampled_line(breaks, lambda x: ordinate(structure, options, x) or 0.0)


def worst(structure: Structure, options: InfluenceLine, sign: int) -> Worst | None:
    """The train's greatest effect (`sign` 1) or its least (−1) on the exact line, and its place."""
    line = piecewise_line(structure, options) if options.train else None
    return None if line is None else worst_position(line, options.train, sign)


def exact_line(structure: Structure, options: InfluenceLine) -> list[complex]:
    """Points x + iη, close enough to be joined by straights."""
    path, effect = path_of_load(structure, options), options.effect
    places: set[float] = set()
    for ends, name in zip(pairwise(path), path_members(structure, path), strict=True):
        low, high = sorted(structure.nodes[node][0] for node in ends)
        places |= {low, high}
        if name is None or structure.members[name].kind != "beam":
            continue
        jumps = [low, high]
        if effect is not None and effect.of == name and effect.at is not None:
            jumps.append(structure.axis(name).point(effect.at).real)
        beside = (x + side * _BESIDE * (high - low) for x in jumps for side in (1, -1))
        places |= {*np.linspace(low, high, 13).tolist(), *(x for x in beside if low < x < high)}
    return [complex(x, ordinate(structure, options, x) or 0.0) for x in sorted(places)]
