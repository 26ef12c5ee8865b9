"""The exact cable: H·y″ = q(x) + w·√(1 + y′²), with a kink under each point load.

An arch is solved as the cable that is its mirror image.
"""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, minimize_scalar

from solvers.problems.axis import Reals
from solvers.problems.base import only_key
from solvers.problems.cable import END_FORCES, Cable, Spread, Weight
from solvers.problems.errors import NoEquilibrium
from solvers.problems.quantity import Quantity
from solvers.solution import Solution

_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(96)

# The first slope (as its asinh) and ln H are found to about the last digit.
_SLOPE_TOLERANCE = 1e-15
_LOG_THRUST_TOLERANCE = 1e-14
# The integration's errors, relative and absolute, lie far below the digits that are reported.
_RELATIVE_ERROR = 1e-11
_ABSOLUTE_ERROR = 1e-13
# The depth is stationary at the deepest point, so this share of a stretch places it well enough.
_DEEPEST_TOLERANCE = 1e-9

# With weight·span/H past this, the cable is 10¹¹ spans long.
_SLACKEST_CATENARY = 60
# H is sought between these multiples of the whole load.
_TAUTEST = 1e9
_SLACKEST = 1e-9
# The search strides in ln H while H is above this multiple, where the cable is all but straight.
_NEARLY_STRAIGHT = 100
_LONG_STEP = 3.0
_SHORT_STEP = 0.6


class _Stretch(NamedTuple):
    """A part of the span with no point load inside it, under q = load + growth·(x − start)."""

    start: float
    width: float
    load: float
    growth: float
    point_load: float
    """At its start."""


class _Point(NamedTuple):
    """The cable's height and slope somewhere."""

    y: float
    slope: float


class _Shape:
    """The cable through both ends for one value of H."""

    def __init__(
        self, stretches: list[_Stretch], weight: float, heights: tuple[float, float], thrust: float
    ) -> None:
        self.stretches = stretches
        self.weight = weight
        self.thrust = thrust
        self.left_y, self.right_y = heights
        self.span = sum(stretch.width for stretch in stretches)
        self.chord_slope = (self.right_y - self.left_y) / self.span
        self.ends = self._shoot(self._first_slope())
        """The first and the last point of each stretch."""

    def _first_slope(self) -> float:
        """The slope with which the cable must leave its left end to reach its right."""

        def overshoot(slope: float) -> float:
            _, last = self._shoot(slope)[-1]
            return (last.y - self.right_y) / self.span

        if not self.weight:
            return -overshoot(0.0)

        # In asinh, as a catenary's slopes and heights grow exponentially.
        def miss(asinh_slope: float) -> float:
            return math.asinh(overshoot(math.sinh(asinh_slope)))

        guess = math.asinh(self.chord_slope) - self.weight * self.span / (2 * self.thrust)
        reach = 0.5
        while miss(guess - reach) > 0 or miss(guess + reach) < 0:
            reach *= 2
        return math.sinh(brentq(miss, guess - reach, guess + reach, xtol=_SLOPE_TOLERANCE))

    def _shoot(self, slope: float) -> list[tuple[_Point, _Point]]:
        """The ends of each stretch, for a cable that leaves the left end with that slope."""
        ends = []
        last = _Point(self.left_y, slope)
        for stretch in self.stretches:
            first = _Point(last.y, last.slope + stretch.point_load / self.thrust)
            last = self._advance(stretch, first, stretch.width)
            ends.append((first, last))
        return ends

    def _advance(self, stretch: _Stretch, first: _Point, run: float) -> _Point:
        """The point at `run` into a stretch: on a cubic, on a catenary, or else by integration."""
        y, slope = first
        weight = self.weight / self.thrust
        load = stretch.load / self.thrust
        growth = stretch.growth / self.thrust
        if not weight or not run:
            rise = run * (slope + run * (load / 2 + run * growth / 6))
            return _Point(y + rise, slope + run * (load + run * growth / 2))
        if not load and not growth:
            asinh_slope = math.asinh(slope)
            half_gain = weight * run / 2
            rise = 2 * math.sinh(asinh_slope + half_gain) * math.sinh(half_gain) / weight
            return _Point(y + rise, math.sinh(asinh_slope + 2 * half_gain))
        rise, last_slope, _ = self._integrate(stretch, slope, run)
        return _Point(y + rise, last_slope)

    def _integrate(self, stretch: _Stretch, slope: float, run: float) -> list[float]:
        """The rise, the last slope and the length over `run`, under both load and own weight."""

        def rates(x: float, state: Reals) -> list[float]:
            length_per_run = math.hypot(1, state[1])
            load = stretch.load + stretch.growth * x + self.weight * length_per_run
            return [state[1], load / self.thrust, length_per_run]

        errors = [_ABSOLUTE_ERROR * run, _ABSOLUTE_ERROR, _ABSOLUTE_ERROR * run]
        course = solve_ivp(rates, (0, run), [0.0, slope, 0.0], "DOP853", rtol=_RELATIVE_ERROR, atol=errors)
        return [float(value) for value in course.y[:, -1]]

    def at(self, x: float) -> _Point:
        """Under a point load, the slope is that on its left."""
        begun = [index for index, stretch in enumerate(self.stretches) if stretch.start < x]
        index = max(begun, default=0)
        stretch = self.stretches[index]
        first, _ = self.ends[index]
        return self._advance(stretch, first, x - stretch.start)

    def y(self, x: float) -> float:
        """The height at x."""
        return self.at(x).y

    def length(self) -> float:
        """∫ √(1 + y′²) dx."""
        total = 0.0
        for stretch, (first, last) in zip(self.stretches, self.ends, strict=True):
            if not self.weight:
                x = stretch.width * (_GAUSS_POINTS + 1) / 2
                slopes = first.slope + x * (stretch.load + x * stretch.growth / 2) / self.thrust
                length = float(np.hypot(1, slopes) @ _GAUSS_WEIGHTS) * stretch.width / 2
            elif stretch.load or stretch.growth:
                _, _, length = self._integrate(stretch, first.slope, stretch.width)
            else:
                length = (last.slope - first.slope) * self.thrust / self.weight
            total += length
        return total

    def tension(self) -> float:
        """The greatest force, H·√(1 + y′²) where the cable is steepest."""
        steepest = max(abs(point.slope) for ends in self.ends for point in ends)
        return self.thrust * math.hypot(1, steepest)

    def sag(self) -> float:
        """How far it reaches below its chord."""
        return self.depth(self.chord_slope)

    def depth(self, slope: float) -> float:
        """How far it reaches below the line of that slope through its left end."""
        left_x = self.stretches[0].start
        depths = [0.0]
        for stretch, (first, last) in zip(self.stretches, self.ends, strict=True):
            runs = [stretch.width]
            if first.slope < slope < last.slope:
                runs.append(self._run_to_slope(stretch, first, slope))
            for run in runs:
                line_y = self.left_y + slope * (stretch.start + run - left_x)
                depths.append(line_y - self._advance(stretch, first, run).y)
        return max(depths)

    def _run_to_slope(self, stretch: _Stretch, first: _Point, slope: float) -> float:
        def miss(run: float) -> float:
            return self._advance(stretch, first, run).slope - slope

        return brentq(miss, 0, stretch.width, xtol=_DEEPEST_TOLERANCE * stretch.width)


def _stretch(cable: Cable, start: float, end: float) -> _Stretch:
    """The loads between two neighbouring borders."""
    loads = cable.loads.values()
    line_loads = [
        load for load in loads if isinstance(load, Spread) and min(load.x) <= start and end <= max(load.x)
    ]
    at_start = sum(load.at(start) for load in line_loads)
    at_end = sum(load.at(end) for load in line_loads)
    left, _ = cable.ends
    point_load = 0.0
    if start != left.real:  # a load on the end goes straight into the support
        point_load = sum(load.value for load in loads if isinstance(load, Weight) and load.x == start)
    return _Stretch(start, end - start, at_start, (at_end - at_start) / (end - start), point_load)


class CableSolution(Solution):
    """The cable whose H meets what is given. Of two that do, it is the shallower."""

    def __init__(self, cable: Cable) -> None:
        self.cable = cable
        self._up = -1.0 if cable.arch else 1.0
        self._stretches = [_stretch(cable, start, end) for start, end in pairwise(cable.borders())]
        thrust = self._find_thrust()
        if thrust is None:
            raise NoEquilibrium(
                f"problem.given.{only_key(cable.given)}: no cable under these loads can meet this value. "
                "Change it, or the loads."
            )
        self._shape = self._hang(thrust)
        usual = {
            Quantity("H"): thrust,
            Quantity("Tmax"): self._shape.tension(),
            Quantity("length"): self._shape.length(),
            Quantity("sag"): self._shape.sag(),
        }
        super().__init__(usual, "arch" if cable.arch else "cable", [])

    def y(self, x: float) -> float:
        """The height of the cable or arch at x."""
        return self._up * self._shape.y(x)

    def _find(self, wanted: Quantity) -> float:
        if wanted.symbol in END_FORCES:
            force = self._reaction(wanted.of)
            return {"R": abs(force), "Rx": force.real, "Ry": force.imag}[wanted.symbol]
        x = float(wanted.of)
        return (
            self.y(x) if wanted.symbol == "y" else self._shape.thrust * math.hypot(1, self._shape.at(x).slope)
        )

    def _reaction(self, end: str) -> complex:
        """It pulls a cable outward and pushes an arch inward, and also carries any load on the end itself."""
        left, right = self.cable.ends
        x, outward = (left.real, -1) if self.cable.is_left(end) else (right.real, 1)
        loads = self.cable.loads.values()
        on_the_end = sum(load.value for load in loads if isinstance(load, Weight) and load.x == x)
        return outward * self._shape.thrust * complex(self._up, self._shape.at(x).slope) + 1j * on_the_end

    def _hang(self, thrust: float) -> _Shape:
        left, right = self.cable.ends
        heights = self._up * left.imag, self._up * right.imag
        return _Shape(self._stretches, self.cable.weight, heights, thrust)

    def _slackness(self) -> Callable[[_Shape], float]:
        """A measure that is zero for a shape that meets what is given, and negative for one too taut."""
        given = self.cable.given
        up = self._up
        left, right = self.cable.ends
        if (length := given.length) is not None:
            if length <= abs(right - left):
                raise NoEquilibrium(
                    "problem.given.length: the cable must be longer than its chord, "
                    f"{abs(right - left):.6g}. Lengthen it."
                )
            return lambda shape: shape.length() - length
        if given.through is not None:
            x, y = given.through
            side = math.copysign(1, self.cable.chord(x) - y)
            return lambda shape: side * (y - up * shape.y(x))
        if given.lowest is not None:
            below_left = up * (left.imag - given.lowest)
            below_right = up * (right.imag - given.lowest)
            # If an end is the lowest point, the cable is level there.
            if below_left == 0 and below_right >= 0:
                return lambda shape: -shape.ends[0][0].slope
            if below_right == 0 and below_left >= 0:
                return lambda shape: shape.ends[-1][1].slope
            return lambda shape: shape.depth(0.0) - below_left
        if (tension := given.tension) is not None:
            return lambda shape: tension - shape.tension()
        sag = given.sag or 0.0
        return lambda shape: shape.sag() - sag

    def _find_thrust(self) -> float | None:
        """H, or None if no cable meets what is given."""
        given = self.cable.given
        own_weight = self.cable.weight * sum(stretch.width for stretch in self._stretches)
        least_thrust = own_weight / _SLACKEST_CATENARY
        if given.H is not None:
            return given.H if least_thrust <= given.H else None
        slackness = self._slackness()

        def miss(log_thrust: float) -> float:
            return slackness(self._hang(math.exp(log_thrust)))

        whole_load = own_weight + sum(
            abs(point_load) + width * (abs(load) + abs(growth) * width)
            for _, width, load, growth, point_load in self._stretches
        )
        if not whole_load and not given.tension:
            raise NoEquilibrium("problem.loads: a cable with no load and no weight has no shape. Add a load.")
        slackest = max(2 * least_thrust, _SLACKEST * whole_load)
        # Values of ln H from taut to slack, so that of two cables that fit the shallower is found.
        trials = [math.log(2 * given.tension if given.tension else _TAUTEST * whole_load)]
        misses = [miss(trials[0])]
        while misses[-1] < 0 and (thrust := math.exp(trials[-1])) > slackest:
            is_nearly_straight = whole_load and thrust > _NEARLY_STRAIGHT * whole_load
            trials.append(trials[-1] - (_LONG_STEP if is_nearly_straight else _SHORT_STEP))
            misses.append(miss(trials[-1]))
            if given.tension and len(trials) > 2 and misses[-1] < misses[-2] > misses[-3]:
                # The tension has passed its least, and may have dipped below the given one in between.
                least = minimize_scalar(
                    lambda log_thrust: -miss(log_thrust), bounds=(trials[-1], trials[-3]), method="bounded"
                )
                trials[-2:] = [float(least.x)]
                misses[-2:] = [-float(least.fun)]
                break
        if misses[0] >= 0 or misses[-1] < 0:
            return None
        return math.exp(brentq(miss, trials[-1], trials[-2], xtol=_LOG_THRUST_TOLERANCE))
