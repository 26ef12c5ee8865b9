"""The cable polygon in plain numbers, to plan its strips and its trials. No value is read from it."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphics.construction.draft import Draft, NotApplicable
from graphics.geometry.scales import distinct
from solvers.problems.axis import Reals
from solvers.problems.cable import Cable, Spread, Weight
from solvers.problems.reference import Reference

# Borders closer than this share of the span are one.
_SAME_BORDER = 1e-9
# A polygon under its own weight has settled when its length and its borders change by less than these
# shares, which are far below the error of the strips.
_LENGTH_SETTLED = 1e-6
_BORDERS_SETTLED = 1e-6
_MOST_REDRAWINGS = 200
# A given level this near an end's, in spans, is that end's.
_SAME_LEVEL = 1e-9
# One that has grown to this many spans is running away.
_RUNAWAY = 1e6
# For a given length, ln H is sought within this of the logarithm of the largest shear, to the last digit.
_LOG_THRUST_RANGE = 25.0
_LOG_THRUST_TOLERANCE = 1e-14


class HungLoad(NamedTuple):
    """A downward force on the polygon."""

    x: float
    size: float
    source: Reference | int
    """The load or strip of the problem; for a piece of the cable's own weight, the index of its strip."""


class _Course(NamedTuple):
    """The corners of a polygon: their x and y, and the length of cable up to each."""

    xs: Reals
    ys: Reals
    lengths: Reals

    @property
    def length(self) -> float:
        return float(self.lengths[-1])

    def x_at(self, lengths: Reals) -> Reals:
        return np.asarray(np.interp(lengths, self.lengths, self.xs))


class PlannedFunicular:
    """The polygon, redrawn until it meets what is given and its strips of own weight are equally long.

    It hangs M/H below its chord, where M is the moment of a simple beam under the same loads.
    """

    loads: list[HungLoad]
    """From left to right."""
    borders: list[float]
    """The x of the ends, and of the borders between the strips."""
    thrust: float
    """Only to choose round trial values near it."""
    deepest_x: float
    fixing_x: float
    """Where the given sag, lowest level or point fixes the depth."""
    steepest_link: int
    """The one that carries the given tension."""
    level_link: int | None = None
    """The first or the last, if the given level is that of its end."""

    def __init__(self, sheet: Draft, cable: Cable, strips: int, asked_xs: Sequence[float]) -> None:
        self._sheet = sheet
        self._cable = cable
        self.asked_xs = asked_xs
        self.up = -1 if cable.arch else 1
        left, right = cable.ends
        self.left_x = left.real
        self.span = (right - left).real
        self._chord_slope = (right - left).imag / self.span
        fixed_borders = [*cable.borders(), *asked_xs]
        for load in cable.loads.values():
            if isinstance(load, Spread):
                fixed_borders += np.linspace(*load.x, strips + 1).tolist()
        if cable.given.through:
            fixed_borders.append(cable.given.through[0])
        weight_borders = np.linspace(left.real, right.real, strips + 1) if cable.weight else np.zeros(0)
        ends = np.array([left, right])
        course = _Course(ends.real, ends.imag, np.array([0.0, abs(right - left)]))
        level_borders = np.zeros(0)
        for _ in range(_MOST_REDRAWINGS):
            last_course, last_borders = course, np.concatenate([weight_borders, level_borders])
            course = self._redraw([*fixed_borders, *last_borders.tolist()], last_course)
            weight_borders = course.x_at(np.linspace(0, course.length, len(weight_borders)))
            level_borders = self._level_place()
            borders = np.concatenate([weight_borders, level_borders])
            keeps_length = abs(course.length - last_course.length) < _LENGTH_SETTLED * last_course.length
            keeps_borders = len(borders) == len(last_borders) and bool(
                (abs(borders - last_borders) <= _BORDERS_SETTLED * self.span).all()
            )
            if keeps_borders and (keeps_length or not cable.weight):
                break
            if not course.length < _RUNAWAY * self.span:
                raise NotApplicable(
                    "the polygon does not settle: the cable is too slack for so few strips. Use more."
                )

    def link_at(self, x: float) -> int:
        """The index of the link at x; at a point load, of the one to its left."""
        return bisect_left(self.loads, x, key=lambda load: load.x)

    def _slopes(self, thrust: float) -> Reals:
        return np.asarray(self._chord_slope - self.up * self._shears / thrust)

    def _slopes_in_strips(self) -> tuple[Reals, Reals]:
        """Just inside the left border of each strip, and just inside its right one."""
        slopes, load_xs = self._slopes(self.thrust), self._corner_xs[1:-1]
        inside = _SAME_BORDER * self.span
        first = np.searchsorted(load_xs, self._borders[:-1] + inside)
        last = np.searchsorted(load_xs, self._borders[1:] - inside)
        return slopes[first], slopes[last]

    def _level_place(self) -> Reals:
        """Where a curve touches the given level, if it does so inside a strip. A border belongs there."""
        if self._cable.given.lowest is None or self.level_link is not None:
            return np.zeros(0)
        first, last = (self.up * slopes for slopes in self._slopes_in_strips())
        turning = np.flatnonzero((first <= 0) & (last >= 0) & (first < last))
        shares = first[turning] / (first[turning] - last[turning])
        places = self._borders[turning] + shares * np.diff(self._borders)[turning]
        return np.asarray(places[np.argsort(abs(places - self.fixing_x))[:1]])

    def _redraw(self, borders: list[float], last_course: _Course) -> _Course:
        """The polygon for strips between those borders, with its own weight taken from the last one."""
        self._borders = np.array(distinct(borders, _SAME_BORDER * self.span))
        self.borders = self._borders.tolist()
        loads = self._given_loads()
        if self._cable.weight:
            loads += self._own_weights(last_course)
        if not loads:
            raise NotApplicable("there is no load yet. Hang one on the cable.")
        self.loads = sorted(loads, key=lambda load: load.x)
        self._load_simple_beam()
        self._fit_thrust()
        return self._course(self.thrust)

    def _given_loads(self) -> list[HungLoad]:
        """The point loads between the ends, and the strips of the line loads."""
        left, right = self._cable.ends
        sources = []
        for name, load in self._cable.loads.items():
            if isinstance(load, Weight):
                if left.real < load.x < right.real:
                    sources.append(Reference("load", name))
                continue
            for start, end in pairwise(self._borders.tolist()):
                if min(load.x) < (start + end) / 2 < max(load.x):
                    sources.append(Reference("load", name, start, end))
        forces = {source: self._sheet.straight(source) for source in sources}
        return [
            HungLoad(force.origin.real, -force.vector.imag, source)
            for source, force in forces.items()
            if force.vector
        ]

    def _own_weights(self, course: _Course) -> list[HungLoad]:
        """The weight of the cable in each strip, taken as straight from border to border."""
        cable = self._cable
        heights = np.interp(self._borders, course.xs, course.ys)
        lengths = np.hypot(np.diff(self._borders), np.diff(heights))
        if cable.given.length is not None:
            lengths *= cable.given.length / lengths.sum()
        middles = (self._borders[1:] + self._borders[:-1]) / 2
        return [
            HungLoad(x, cable.weight * length, strip)
            for strip, (x, length) in enumerate(zip(middles.tolist(), lengths.tolist(), strict=True))
        ]

    def _load_simple_beam(self) -> None:
        """V along each link and M at each corner. Over H they are its slope and its depth from the chord."""
        self._corner_xs = np.array([self.left_x, *(load.x for load in self.loads), self.left_x + self.span])
        widths = np.diff(self._corner_xs)
        carried = np.concatenate([[0], np.cumsum([load.size for load in self.loads])])
        left_reaction = carried @ widths / self.span
        self._shears = left_reaction - carried
        self._moments = np.concatenate([[0], np.cumsum(self._shears * widths)])

    def _course(self, thrust: float) -> _Course:
        widths = np.diff(self._corner_xs)
        rises = widths * self._slopes(thrust)
        heights = self._cable.ends[0].imag + np.concatenate([[0], np.cumsum(rises)])
        return _Course(self._corner_xs, heights, np.concatenate([[0], np.cumsum(np.hypot(widths, rises))]))

    def _fit_thrust(self) -> None:
        """Find the H that meets what is given, and the place that decides it."""
        cable = self._cable
        given = cable.given
        # The polygon touches the true curve at the borders, so depths are taken there.
        xs = self._borders[1:-1] if len(self._borders) > 2 else self._corner_xs[1:-1]
        moments = np.interp(xs, self._corner_xs, self._moments)
        self.deepest_x = float(xs[moments.argmax()])
        if given.H is not None:
            self.thrust = given.H
            return
        if given.length is not None:
            self.thrust = self._thrust_for_length(given.length)
            return
        if given.tension is not None:
            thrusts = self._thrusts_for_tension(given.tension)
            self.steepest_link = int(thrusts.argmin())
            self.thrust = float(thrusts.min())
        elif given.through is not None:
            self.fixing_x, y = given.through
            moment = float(np.interp(self.fixing_x, self._corner_xs, self._moments))
            self.thrust = moment / (self.up * (cable.chord(self.fixing_x) - y))
        else:
            if given.lowest is not None:
                thrusts = moments / (self.up * (np.array([cable.chord(x) for x in xs]) - given.lowest))
            else:
                thrusts = moments / (given.sag or 0.0)
            self.fixing_x = float(xs[thrusts.argmax()])
            self.thrust = float(thrusts.max())
            self._fit_level_end()
        if not 0 < self.thrust < math.inf:
            raise NotApplicable("with so few strips no polygon meets what is given. Use more.")

    def _fit_level_end(self) -> None:
        """Where the given level is that of an end, the depth there is nil, and the link must be level."""
        self.level_link = None
        lowest = self._cable.given.lowest
        if lowest is None or not self._chord_slope:
            return
        for end, link in zip(self._cable.ends, (0, len(self.loads)), strict=True):
            thrust = float(self._shears[link]) / (self.up * self._chord_slope)
            if abs(end.imag - lowest) <= _SAME_LEVEL * self.span and thrust >= self.thrust:
                self.thrust, self.level_link = thrust, link

    def _thrust_for_length(self, length: float) -> float:
        """The H at which the polygon has that length, or comes nearest to it."""
        from scipy.optimize import brentq

        largest_shear = float(abs(self._shears).max())

        # In logarithms, since a slack polygon's length goes as 1/H.
        def excess(log_thrust: float) -> float:
            return math.log(self._course(largest_shear * math.exp(log_thrust)).length / length)

        slackest, tautest = -_LOG_THRUST_RANGE, _LOG_THRUST_RANGE
        if not excess(slackest) > 0:
            log_thrust = slackest
        elif excess(tautest) > 0:
            log_thrust = tautest
        else:
            log_thrust = brentq(excess, slackest, tautest, xtol=_LOG_THRUST_TOLERANCE, disp=False)
        return largest_shear * math.exp(log_thrust)

    def _thrusts_for_tension(self, tension: float) -> Reals:
        """For each link, the larger root of H² + (H·s − V)² = T², where s is the chord's slope."""
        slope = self.up * self._chord_slope
        discriminants = (1 + slope**2) * tension**2 - self._shears**2
        return np.asarray((slope * self._shears + np.sqrt(np.maximum(discriminants, 0))) / (1 + slope**2))
