"""Sabathiel's constructions in plain numbers, to choose round trials and a place for the circle."""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from graphics.methods.elastica.rod import tip_bearing
from solvers.problems.elastica import Rod

# A trial chord along the force's line would cross no strip; with this sine it is merely far too long.
_LEAST_SINE = 1e-300


def starts_at_crown(near_angle: float, far_angle: float) -> bool:
    """Whether a strip with these θ starts all but parallel to the force."""
    return near_angle < far_angle / 4


class _PlainStrip(NamedTuple):
    """The curve between two ordinates, with p = 1. Its near side is the one toward the clamp."""

    near_y: float
    far_y: float
    near_angle: float
    far_angle: float

    @property
    def is_at_crown(self) -> bool:
        """Whether the curve in it is a parabola's top."""
        return starts_at_crown(self.near_angle, self.far_angle)

    @property
    def mean_share(self) -> float:
        """Where its mean ordinate lies, from the near side."""
        return 1 / 3 if self.is_at_crown else 1 / 2

    @property
    def centroid_share(self) -> float:
        """Where the centroid of a load that grows with y lies, from the far side."""
        return (self.far_y + 2 * self.near_y) / (3 * (self.near_y + self.far_y))

    @property
    def chord_share(self) -> float:
        """Where D′ lies between the two tangents' points on the circle, from the near one."""
        return 1 / 2 if self.is_at_crown else self.centroid_share

    def width_by_area(self) -> float:
        """Along the force: the area, Δ(sin θ)/2, over the mean ordinate."""
        mean_y = self.near_y + (self.far_y - self.near_y) * self.mean_share
        return (math.sin(self.far_angle) - math.sin(self.near_angle)) / (2 * mean_y)

    def width_by_chord(self) -> float:
        """Along the force, for a chord parallel to the radius through D′."""
        share = self.chord_share
        radius = cmath.rect(1 - share, self.near_angle) + cmath.rect(share, self.far_angle)
        return (self.near_y - self.far_y) * radius.real / max(radius.imag, _LEAST_SINE)

    def arc_length(self, width: float) -> float:
        """Of the circular arc on its chord that turns as much as the curve does."""
        half_turn = (self.far_angle - self.near_angle) / 2
        chord = math.hypot(width, self.near_y - self.far_y)
        return chord * (half_turn / math.sin(half_turn) if half_turn else 1.0)


class PlainElastica:
    """The construction in plain numbers, with p = 1, for one angle from the tip's tangent to the force."""

    def __init__(self, rod: Rod, ordinates: int | Sequence[float], by_areas: bool, bearing: float) -> None:
        self.clamp_y = math.sqrt(
            2 * math.sin((rod.bearing + bearing) / 2) * math.sin((rod.bearing - bearing) / 2)
        )
        inner = self._even_ordinates(ordinates, bearing) if isinstance(ordinates, int) else ordinates
        ys = [self.clamp_y * share for share in (1.0, *inner, 0.0)]
        half_cosines = [math.sqrt(math.sin(bearing / 2) ** 2 + y * y / 2) for y in ys[1:]]
        angles = [math.pi - rod.bearing, *(2 * math.acos(min(1.0, cosine)) for cosine in half_cosines)]
        self.strips = [
            _PlainStrip(*sides, *slopes) for sides, slopes in zip(pairwise(ys), pairwise(angles), strict=True)
        ]
        self.length = 0.0
        self.reach = 0.0
        """How far the curve gets from the clamp, against the force."""
        run = 0.0
        for strip in self.strips:
            width = strip.width_by_area() if by_areas else strip.width_by_chord()
            self.length += strip.arc_length(width)
            run += width
            self.reach = max(self.reach, run)

    def _even_ordinates(self, count: int, bearing: float) -> list[float]:
        """At even steps of φ in y = y_crown·sin φ, which gives pieces of about equal length."""
        crown_y = math.sqrt(2) * math.cos(bearing / 2)
        at_clamp = math.asin(min(1.0, self.clamp_y / crown_y))
        return [
            crown_y * math.sin(at_clamp * index / count) / self.clamp_y for index in range(count - 1, 0, -1)
        ]


def p_of(rod: Rod) -> float:
    """√(2EI/P)."""
    return rod.length * math.sqrt(2) / rod.slenderness


def farthest_line(rod: Rod) -> float:
    """The distance from the clamp at which the force's line would need an endless rod."""
    return p_of(rod) * math.sqrt(2) * math.sin(rod.bearing / 2)


def fitting(rod: Rod, ordinates: int | Sequence[float], by_areas: bool) -> PlainElastica | None:
    """The curve that has the rod's length; None for a straight rod.

    `ordinates` is the number of strips, or their inner borders as falling shares of the one at the clamp.
    """
    length_in_p = rod.slenderness / math.sqrt(2)
    bearing = tip_bearing(rod, lambda at: length_in_p - PlainElastica(rod, ordinates, by_areas, at).length)
    return None if bearing is None else PlainElastica(rod, ordinates, by_areas, bearing)
