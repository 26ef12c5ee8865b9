"""The exact cable: H·y″ = q(x) + w·√(1 + y′²), with a kink under each point load.

An arch is solved as the cable that is its mirror image.
"""

import math
from collections.abc import Callable
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, minimize_scalar

from solvers.problems.base import only_key
from solvers.problems.cable import Cable, Spread, Weight
from solvers.problems.errors import NoEquilibrium
from solvers.problems.quantity import Quantity
from solvers.solution import Solution

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(96)


class _Stretch(NamedTuple):
    """A part with no point load inside it."""

    start: float
    width: float
    load: float
    growth: float
    kink: float
    """The point load at its start."""


class _State(NamedTuple):
    y: float
    slope: float


class _Hanging:
    """The shape for one value of H."""

    def __init__(
        self, stretches: list[_Stretch], weight: float, heights: tuple[float, float], thrust: float
    ) -> None:
        self.stretches, self.weight, self.thrust = stretches, weight, thrust
        self.start, span = stretches[0].start, sum(stretch.width for stretch in stretches)
        self.height, self.chord = heights[0], (heights[1] - heights[0]) / span

        def miss(turn: float) -> float:
            return math.asinh((self._shoot(math.sinh(turn)) - heights[1]) / span)

        if weight:
            guess, reach = math.asinh(self.chord) - weight * span / (2 * thrust), 0.5
            while miss(guess - reach) > 0 or miss(guess + reach) < 0:
                reach *= 2
            self._shoot(math.sinh(brentq(miss, guess - reach, guess + reach, xtol=1e-15)))
        else:
            self._shoot((heights[1] - self._shoot(0.0)) / span)

    def _shoot(self, slope: float) -> float:
        self.states: list[tuple[_State, _State]] = []
        state = _State(self.height, slope)
        for stretch in self.stretches:
            first = _State(state.y, state.slope + stretch.kink / self.thrust)
            state = self._advance(stretch, first, stretch.width)
            self.states.append((first, state))
        return state.y

    def _advance(self, stretch: _Stretch, state: _State, run: float) -> _State:
        (y, slope), bend = state, self.weight / self.thrust
        load, growth = stretch.load / self.thrust, stretch.growth / self.thrust
        if not bend or not run:
            return _State(
                y + run * (slope + run * (load / 2 + run * growth / 6)),
                slope + run * (load + run * growth / 2),
            )
        if not load and not growth:
            turn, half = math.asinh(slope), bend * run / 2
            return _State(y + 2 * math.sinh(turn + half) * math.sinh(half) / bend, math.sinh(turn + 2 * half))
        rise, slope, _ = self._integrate(stretch, slope, run)
        return _State(y + rise, slope)

    def _integrate(self, stretch: _Stretch, slope: float, run: float) -> list[float]:
        def rates(x: float, state: np.typing.NDArray[np.float64]) -> list[float]:
            along = math.hypot(1, state[1])
            return [state[1], (stretch.load + stretch.growth * x + self.weight * along) / self.thrust, along]

        tiny = [1e-13 * run, 1e-13, 1e-13 * run]
        return [
            float(v)
            for v in solve_ivp(rates, (0, run), [0.0, slope, 0.0], "DOP853", rtol=1e-11, atol=tiny).y[:, -1]
        ]

    def y(self, x: float) -> float:
        index = max(0, sum(stretch.start <= x for stretch in self.stretches) - 1)
        return self._advance(self.stretches[index], self.states[index][0], x - self.stretches[index].start).y

    def length(self) -> float:
        total = 0.0
        for stretch, (first, last) in zip(self.stretches, self.states, strict=True):
            if not self.weight:
                x = stretch.width * (_NODES + 1) / 2
                slopes = first.slope + x * (stretch.load + x * stretch.growth / 2) / self.thrust
                total += float(np.hypot(1, slopes) @ _WEIGHTS) * stretch.width / 2
            elif stretch.load or stretch.growth:
                total += self._integrate(stretch, first.slope, stretch.width)[2]
            else:
                total += (last.slope - first.slope) * self.thrust / self.weight
        return total

    def tension(self) -> float:
        return self.thrust * math.hypot(1, max(abs(state.slope) for pair in self.states for state in pair))

    def depth(self, slope: float) -> float:
        """How far it reaches below the line of that slope through its left end."""
        spots = [0.0]
        for stretch, (first, last) in zip(self.stretches, self.states, strict=True):
            runs = [stretch.width]
            if first.slope < slope < last.slope:
                runs.append(self._where(stretch, first, slope))
            spots += [
                self.height
                + slope * (stretch.start + run - self.start)
                - self._advance(stretch, first, run).y
                for run in runs
            ]
        return max(spots)

    def _where(self, stretch: _Stretch, first: _State, slope: float) -> float:
        return brentq(
            lambda run: self._advance(stretch, first, run).slope - slope,
            0,
            stretch.width,
            xtol=1e-9 * stretch.width,
        )


class CableSolution(Solution):
    def __init__(self, cable: Cable) -> None:
        self.cable, self._up = cable, -1.0 if cable.arch else 1.0
        self._stretches = [self._stretch(first, last) for first, last in pairwise(cable.borders())]
        shape = self._shape
        usual = {
            "H": shape.thrust,
            "Tmax": shape.tension(),
            "length": shape.length(),
            "sag": shape.depth(shape.chord),
        }
        super().__init__(usual, "arch" if cable.arch else "cable", [])

    def _stretch(self, first: float, last: float) -> _Stretch:
        loads = self.cable.loads.values()
        over = [
            load
            for load in loads
            if isinstance(load, Spread) and min(load.x) <= first and last <= max(load.x)
        ]
        start, end = (sum(load.at(x) for load in over) for x in (first, last))
        kink = sum(
            load.value
            for load in loads
            if isinstance(load, Weight) and load.x == first != self.cable.ends[0].real
        )
        return _Stretch(first, last - first, start, (end - start) / (last - first), kink)

    def _hang(self, thrust: float) -> _Hanging:
        left, right = self.cable.ends
        return _Hanging(
            self._stretches, self.cable.weight, (self._up * left.imag, self._up * right.imag), thrust
        )

    def _excess(self) -> Callable[[_Hanging], float]:
        """Negative for a cable that is too taut for what is given."""
        given, up, (left, right) = self.cable.given, self._up, self.cable.ends
        if given.length is not None:
            if given.length <= abs(right - left):
                raise NoEquilibrium(
                    "problem.given.length: the cable must be longer than its chord, "
                    f"{abs(right - left):.6g}. Lengthen it."
                )
            return lambda shape: shape.length() - (given.length or 0)
        if given.through is not None:
            x, y = given.through
            side = math.copysign(1, self.cable.chord(x) - y)
            return lambda shape: side * (y - up * shape.y(x))
        if given.lowest is not None:
            drop = up * (left.imag - given.lowest)
            if given.lowest in (left.imag, right.imag) and up * given.lowest == min(
                up * left.imag, up * right.imag
            ):
                return lambda shape: (
                    -shape.states[0][0].slope if not drop else shape.states[-1][1].slope
                )  # level at that end
            return lambda shape: shape.depth(0.0) - drop
        if given.tension is not None:
            return lambda shape: (given.tension or 0) - shape.tension()
        return lambda shape: shape.depth(shape.chord) - (given.sag or 0)

    @cached_property
    def _shape(self) -> _Hanging:
        cable, span = self.cable, sum(stretch.width for stretch in self._stretches)
        key = only_key(cable.given)
        refusal = NoEquilibrium(
            f"problem.given.{key}: no cable under these loads can meet this value. Change it, or the loads."
        )
        least = cable.weight * span / 60  # slacker than this, its length overflows all sense
        if cable.given.H is not None:
            if least > cable.given.H:
                raise refusal
            return self._hang(cable.given.H)
        excess = self._excess()

        def miss(logarithm: float) -> float:
            return excess(self._hang(math.exp(logarithm)))

        total = cable.weight * span + sum(
            abs(s.kink) + s.width * (abs(s.load) + abs(s.growth) * s.width) for s in self._stretches
        )
        if not total and not cable.given.tension:
            raise NoEquilibrium("problem.loads: a cable with no load and no weight has no shape. Add a load.")
        # From taut to slack, so that of two cables that fit the shallower is found.
        trail = [math.log(2 * cable.given.tension if cable.given.tension else 1e9 * total)]
        misses = [miss(trail[0])]
        while misses[-1] < 0 and math.exp(trail[-1]) > max(2 * least, 1e-9 * total):
            trail.append(trail[-1] - (3.0 if total and math.exp(trail[-1]) > 100 * total else 0.6))
            misses.append(miss(trail[-1]))
            if (
                key == "tension" and len(trail) > 2 and misses[-1] < misses[-2] > misses[-3]
            ):  # a narrow window may lie between
                peak = minimize_scalar(lambda at: -miss(at), bounds=(trail[-1], trail[-3]), method="bounded")
                trail[-2:], misses[-2:] = [float(peak.x)], [-float(peak.fun)]
                break
        if misses[0] >= 0 or misses[-1] < 0:
            raise refusal
        return self._hang(math.exp(brentq(miss, trail[-1], trail[-2], xtol=1e-14)))

    def y(self, x: float) -> float:
        return self._up * self._shape.y(x)

    def _find(self, wanted: Quantity) -> float:
        return self.y(float(wanted.of))
