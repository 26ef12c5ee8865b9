"""Where to put the pole of a beam's link polygon, and how high the polygon will then stand."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from solvers.problems.axis import Reals

# A pole that is nearer than this share of the load line would make the links too steep to draw.
_NEAREST = 0.25
# A level closing line is worth a polygon that is so much deeper.
_WORTH_LEVEL = 1.2
# Under an inner prop the closing lines lie beyond the links, by about this share of the polygon's depth.
_BEYOND_LINKS = 0.25


class Loading(NamedTuple):
    """A beam's loads as plain numbers. Places are lengths from its left end."""

    length: float
    places: Sequence[float]
    couples: Sequence[float]
    """For each load; nil for a force."""
    levels: Sequence[float]
    """Of the corners of the load line, across the beam."""
    props: Sequence[float]

    def _moments(self, pole_level: float) -> list[float]:
        """H times the height of both ends of each link over the start of the first."""
        moments = [0.0]
        stretches = pairwise([0.0, *self.places, self.length])
        for (left, right), level, couple in zip(stretches, self.levels, [*self.couples, 0.0], strict=True):
            end = moments[-1] + (pole_level - level) * (right - left)
            moments += [end, end + couple]
        return moments

    def _under_outer_props(self, pole_level: float) -> tuple[float, float]:
        """The same for the outer links, produced to the first prop and to the last."""
        first, last = (self.props[0], self.props[-1]) if self.props else (0.0, self.length)
        return (
            (pole_level - self.levels[0]) * first,
            self._moments(pole_level)[-1] - (pole_level - self.levels[-1]) * (self.length - last),
        )

    def outline(self, pole_level: float) -> Reals:
        """H times the heights that the links reach over their start."""
        return np.array([*self._moments(pole_level), *self._under_outer_props(pole_level)])

    def fair_level(self) -> float:
        """For the pole, so that the line between the outer props is level, or else the polygon's chord.

        A cantilever has no such line. There the link at its free end is the base of the moments.
        """
        if len(self.props) == 1:
            return self.levels[-1 if self.props[0] < self.length / 2 else 0]
        for_chord = -self._moments(0.0)[-1] / self.length
        if not self.props:
            return for_chord
        first, last = self._under_outer_props(0.0)
        for_closing = (first - last) / (self.props[-1] - self.props[0])
        is_compact = np.ptp(self.outline(for_closing)) <= _WORTH_LEVEL * np.ptp(self.outline(for_chord))
        return for_closing if is_compact else for_chord

    def fair_distance(self, depth: float, least_moment: float) -> float:
        """For a pole at the fair level, so that the polygon is about `depth` deep."""
        moment = max(float(np.ptp(self.outline(self.fair_level()))), least_moment)
        if len(self.props) > 2:
            moment *= 1 + _BEYOND_LINKS
        return _handy(max(moment / depth, _NEAREST * float(np.ptp(self.levels))) or 1.0)


def _handy(size: float) -> float:
    """The nearest of 10, 15, 20 ... 95 times a power of ten, which is easy to multiply by."""
    unit = 10.0 ** math.floor(math.log10(size)) / 2
    return unit * round(size / unit)
