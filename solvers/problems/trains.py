"""Where a train of loads does most on a given influence line, be that drawn or exact."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial

from solvers.problems.axis import Reals
from solvers.problems.base import Pair

BESIDE = 1e-9
"""A load that stands just beside a jump is this share of the structure's size from it."""
# Places closer than this share of the line's length are one, and so are effects, against the largest.
_SAME_PLACE = 1e-11
_SAME_EFFECT = 1e-9
# A cubic is fixed by its values at these shares of a stretch, none of which is at a jump.
_SAMPLES = (1 - np.cos(np.pi * (np.arange(4) + 0.5) / 4)) / 2
_TO_CUBIC = np.linalg.inv(polynomial.polyvander(_SAMPLES, 3)).T


class WorstCase(NamedTuple):
    """One of the two extremes, with the symbols of its effect and of the train's place."""

    sign: int
    word: str
    effect: str
    place: str


WORST_CASES = (
    WorstCase(1, "greatest", "train_max", "train_max_at"),
    WorstCase(-1, "least", "train_min", "train_min_at"),
)
WORST_SYMBOLS = {symbol: case for case in WORST_CASES for symbol in (case.effect, case.place)}


class PiecewiseLine(NamedTuple):
    """An influence line: between each two `breaks` a cubic in the share of that stretch, and nil beyond."""

    breaks: Reals
    cubics: Reals

    def at(self, xs: Reals) -> Reals:
        """The ordinates."""
        stretch = np.clip(np.searchsorted(self.breaks, xs) - 1, 0, len(self.cubics) - 1)
        share = (xs - self.breaks[stretch]) / np.diff(self.breaks)[stretch]
        ordinates = polynomial.polyval(share, np.moveaxis(self.cubics[stretch], -1, 0), tensor=False)
        return np.where((self.breaks[0] <= xs) & (xs <= self.breaks[-1]), ordinates, 0.0)


class Worst(NamedTuple):
    """An extreme of the effect, and the x from which the train's offsets then count."""

    effect: float
    place: float
    side: int
    """Where the effect jumps there: −1 if it is reached from the left, 1 if from the right. Else 0."""


def sampled_line(breaks: Sequence[float], ordinate: Callable[[float], float]) -> PiecewiseLine:
    """From a rule for the ordinate, which is a cubic at most between each two breaks."""
    xs = _distinct(np.array(breaks))
    samples = [
        [ordinate(low + (high - low) * at) for at in _SAMPLES.tolist()] for low, high in pairwise(xs.tolist())
    ]
    return PiecewiseLine(xs, np.array(samples) @ _TO_CUBIC)


def polygon_line(corners: Sequence[complex]) -> PiecewiseLine:
    """From its corners x + iη along the path. Two over one another make a jump."""

    def ordinate(x: float) -> float:
        for start, end in pairwise(corners):
            if min(start.real, end.real) < x < max(start.real, end.real):
                return start.imag + (end - start).imag * (x - start.real) / (end - start).real
        return 0.0

    return sampled_line([corner.real for corner in corners], ordinate)


def worst_position(line: PiecewiseLine, train: Sequence[Pair], sign: int) -> Worst:
    """The greatest effect (`sign` 1) or the least (−1). Of places that do equally, the leftmost.

    Between two places that put a load on a break, the effect is a cubic in the train's place.
    """
    offsets, weights = np.array(train).T
    places = _distinct((line.breaks[:, None] - offsets).ravel())
    widths = np.diff(places)
    sampled = places[:-1, None] + widths[:, None] * _SAMPLES
    cubics = (
        sum(weight * line.at(sampled + offset) for offset, weight in zip(offsets, weights, strict=True))
        @ _TO_CUBIC
    )
    starts, ends = cubics[:, 0], cubics.sum(axis=1)
    same = _SAME_EFFECT * (abs(weights).sum() * abs(line.cubics).max() or 1.0)
    # Before the first place and after the last, no load is on the line.
    jumps = abs(np.append(starts, 0.0) - np.append(0.0, ends)) > same
    found = []
    for index, cubic in enumerate(cubics):
        low, width = float(places[index]), float(widths[index])
        found.append(Worst(float(starts[index]), low, int(jumps[index])))
        found += [
            Worst(float(polynomial.polyval(at, cubic)), low + width * at, 0) for at in _summits(cubic, same)
        ]
        found.append(Worst(float(ends[index]), float(places[index + 1]), -int(jumps[index + 1])))
    extreme = max(sign * one.effect for one in found)
    return next(one for one in found if sign * one.effect >= extreme - same)


def _summits(cubic: Reals, noise: float) -> list[float]:
    """The shares within a stretch at which a cubic is level."""
    slope = polynomial.polytrim(polynomial.polyder(cubic), noise)
    return [float(root.real) for root in polynomial.polyroots(slope) if not root.imag and 0 < root.real < 1]


def _distinct(xs: Reals) -> Reals:
    rising = np.sort(xs)
    return np.asarray(rising[np.append(True, np.diff(rising) > _SAME_PLACE * (rising[-1] - rising[0]))])
