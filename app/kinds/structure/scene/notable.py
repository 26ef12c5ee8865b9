"""Reading a sampled diagram: its lobes of one sign, and the values that a book would write on it."""

from typing import NamedTuple

import numpy as np

from app.kinds.structure.scene.along import SAME_PLACE, between_loads
from solvers.problems.axis import Reals

# Shares of the diagram's largest value: less is no difference, and less is not worth a label.
_SAME_VALUE, _SLIGHT = 1e-6, 0.02
# A member with more stretches between its loads gets only its end values and its extremes.
_MOST_STRETCHES = 6


class Notable(NamedTuple):
    """A value to write."""

    at: float
    value: float
    lean: int = 0
    """1 if it holds just after that place and -1 just before, so that its text can lean that way."""


def lobes(at: Reals, values: Reals, largest: float) -> list[tuple[Reals, Reals]]:
    """The places and values of each piece that keeps one sign, carried on to where it crosses the axis."""
    values = np.where(abs(values) > _SAME_VALUE * largest, values, 0.0)
    before = np.flatnonzero(values[:-1] * values[1:] < 0)
    zeros = at[before] + np.diff(at)[before] * values[before] / (values[before] - values[before + 1])
    at, values = np.insert(at, before + 1, zeros), np.insert(values, before + 1, 0.0)
    edges = np.flatnonzero(np.diff(np.concatenate([[0], values != 0, [0]])))
    pieces = [slice(max(first - 1, 0), last + 1) for first, last in edges.reshape(-1, 2)]
    return [(at[piece], values[piece]) for piece in pieces]


def notable_values(at: Reals, values: Reals, largest: float) -> list[Notable]:
    """Those at the ends, at the loads and at the peaks. A constant stretch has one, at its middle."""
    same = _SAME_VALUE * largest
    jumps = abs(np.diff(values)) > same
    is_level = np.concatenate([[True], ~jumps, [True]])
    # A load that leaves the diagram level on both sides does not divide it.
    divides = (np.diff(at) < SAME_PLACE) & ~(is_level[:-2] & is_level[1:-1] & is_level[2:])
    stretches = between_loads(at, divides)
    if len(stretches) > _MOST_STRETCHES:
        stretches = [np.arange(len(at))]
    found: list[Notable] = []
    for stretch in stretches:
        first, *rest = _of_stretch(at[stretch], values[stretch], same)
        if not found or abs(found[-1].value - first.value) > same:
            found.append(first)
        elif found[-1].lean:  # a kink and no jump, so one value serves both sides
            found[-1] = first._replace(lean=0)
        found += rest
    return [one for one in found if abs(one.value) > _SLIGHT * largest]


def _of_stretch(at: Reals, values: Reals, same: float) -> list[Notable]:
    if np.ptp(values) <= same:
        return [Notable(float(at[0] + at[-1]) / 2, float(values[0]))]
    low, high = sorted((values[0], values[-1]))
    extremes = sorted({int(values.argmin()), int(values.argmax())})
    peaks = [index for index in extremes if not low - same <= values[index] <= high + same]
    leans = [(0, 1), *((index, 0) for index in peaks), (-1, -1)]
    return [Notable(float(at[index]), float(values[index]), lean) for index, lean in leans]
