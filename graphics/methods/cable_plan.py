"""The cable polygon in plain numbers, to plan its strips and the point that fixes its pole."""

import math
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
_LENGTH_SETTLED = 1e-8
_BORDERS_SETTLED = 1e-7
_MOST_REDRAWINGS = 200
# One that has grown to this many spans is running away.
_RUNAWAY = 1e6
# For a given length, ln H is sought within this of the logarithm of the largest shear, to the last digit.
_LOG_THRUST_RANGE = 25.0
_LOG_THRUST_TOLERANCE = 1e-14


class HungLoad(NamedTuple):
    """A downward force on the polygon."""

    x: float
    size: float
    source: Reference | None
    """The load or strip of the problem; None for a piece of the cable's own weight."""


class _Course(NamedTuple):
    """The corners of a polygon: their x, and the length of cable up to each."""

    xs: Reals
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
    thrust: float
    deepest_x: float
    fixing_x: float
    """Where the given sag, lowest level or point fixes the depth."""
    steepest_link: int
    """The one that carries the given tension."""

    def __init__(self, sheet: Draft, cable: Cable, strips: int, asked_xs: Sequence[float]) -> None:
        self._sheet = sheet
        self._cable = cable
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
        course = _Course(np.array([left.real, right.real]), np.array([0.0, abs(right - left)]))
        for _ in range(_MOST_REDRAWINGS if cable.weight else 1):
            last_course, last_borders = course, weight_borders
            course = self._redraw([*fixed_borders, *weight_borders.tolist()], last_course)
            weight_borders = course.x_at(np.linspace(0, course.length, len(last_borders)))
            keeps_length = abs(course.length - last_course.length) < _LENGTH_SETTLED * last_course.length
            keeps_borders = (abs(weight_borders - last_borders) <= _BORDERS_SETTLED * self.span).all()
            if keeps_length and keeps_borders:
                break
            if not course.length < _RUNAWAY * self.span:
                raise NotApplicable(
                    "the polygon does not settle: the cable is too slack for so few strips. Use more."
                )

    def _redraw(self, borders: list[float], last_course: _Course) -> _Course:
        """The polygon for strips between those borders, with its own weight taken from the last one."""
        self._borders = np.array(distinct(borders, _SAME_BORDER * self.span))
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
        """The weight of the cable in each strip."""
        lengths = np.interp(self._borders, course.xs, course.lengths)
        middles_by_length = course.x_at((lengths[1:] + lengths[:-1]) / 2)
        middles_by_span = (self._borders[1:] + self._borders[:-1]) / 2
        # Between the middle by length and the middle by span lies the centroid.
        centroids = (middles_by_length + middles_by_span) / 2
        return [
            HungLoad(x, self._cable.weight * length, None)
            for x, length in zip(centroids.tolist(), np.diff(lengths).tolist(), strict=True)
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
        slopes = self._chord_slope - self.up * self._shears / thrust
        links = np.diff(self._corner_xs) * np.hypot(1, slopes)
        return _Course(self._corner_xs, np.concatenate([[0], np.cumsum(links)]))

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
        if not 0 < self.thrust < math.inf:
            raise NotApplicable("with so few strips no polygon meets what is given. Use more.")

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
