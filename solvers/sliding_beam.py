"""Biezeno's sliding beam, by integrating EI·β′ = N·(x + μ·y) from the support."""

import cmath
import math
from collections.abc import Callable
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, minimize_scalar

from solvers.problems.axis import Reals
from solvers.problems.elastica import BeamGiven, SlidingBeam
from solvers.problems.errors import NoEquilibrium
from solvers.solution import Solution


class State(NamedTuple):
    """Half of the beam, in the axes of the support: x along the beam there, y along N."""

    N: float
    half: float
    """The arc length from the support to the midspan."""
    point: complex
    slope: float
    lean: float

    @property
    def P(self) -> float:
        return 2 * self.N * (math.cos(self.slope) + self.lean * math.sin(self.slope))

    @property
    def level(self) -> complex:
        """The midspan, seen from the support with the span level."""
        return self.point * cmath.rect(1, -self.slope)

    @property
    def span(self) -> float:
        return 2 * self.level.real

    @property
    def f(self) -> float:
        return -self.level.imag

    def scaled(self, ratio: float) -> "State":
        return self._replace(N=self.N / ratio**2, half=self.half * ratio, point=self.point * ratio)


@lru_cache(maxsize=8)
def master_curve(lean: float) -> Callable[[float | Reals], Reals]:
    """x, y and β against arc length for N = EI. It serves every beam of constant EI."""

    def rates(_: float, state: Reals) -> list[float]:
        return [math.cos(state[2]), math.sin(state[2]), state[0] + lean * state[1]]

    curve = solve_ivp(
        rates, (0, 30), [0.0, 0.0, 0.0], "DOP853", rtol=1e-13, atol=1e-20, first_step=1e-4, dense_output=True
    ).sol
    assert curve is not None
    return lambda length: np.asarray(curve(length), float)


class Family:
    """All the states of one beam, by the parameter k = (half length)·√(N/EI)."""

    def __init__(self, beam: SlidingBeam) -> None:
        self.beam = beam

    def unscaled(self, k: float) -> State:
        x, y, slope = master_curve(self.beam.lean)(k).tolist()
        return State(self.beam.EI, k, complex(x, y), slope, self.beam.lean)

    def state(self, k: float) -> State:
        beam = self.beam
        if not beam.EI_along:
            return (one := self.unscaled(k)).scaled(beam.span / one.span)
        half, before = beam.span / 2, None
        for _ in range(60):  # each length needs a curve of its own, so it is redrawn until the span closes
            one = self._varying(k, half)[-1]
            miss = one.span - beam.span
            if abs(miss) < 1e-13 * beam.span or one.span <= 0:
                break
            secant = (
                half - miss * (half - before[0]) / (miss - before[1]) if before and miss != before[1] else 0.0
            )
            before, half = (
                (half, miss),
                secant if half / 2 < secant < 2 * half else half * beam.span / one.span,
            )
        return one

    def _varying(self, k: float, half: float) -> list[State]:
        """Runge and Kutta's rule, with a step ending at every change in the run of EI."""
        beam, force = self.beam, self.beam.EI * (k / half) ** 2
        point, slope, states = 0j, 0.0, []
        for low, high in pairwise(sorted({0.0, half, *(half - s for s, _ in beam.EI_along if s < half)})):
            first, last = beam.stiffness(half - low), beam.stiffness(half - high)
            count = 8 + int(240 * (high - low) / half + 40 * abs(math.log(last / first)))
            step = (high - low) / count
            for index in range(count):
                moves, turns = [0j], [0.0]
                for share in (0.0, 0.5, 0.5, 1.0):
                    here = point + moves[-1] * share
                    moves.append(cmath.rect(step, slope + turns[-1] * share))
                    turns.append(
                        step
                        * force
                        * (here.real + beam.lean * here.imag)
                        / (first + (last - first) * (index + share) / count)
                    )
                point += (moves[1] + 2 * (moves[2] + moves[3]) + moves[4]) / 6
                slope += (turns[1] + 2 * (turns[2] + turns[3]) + turns[4]) / 6
                states.append(State(force, low + step * (index + 1), point, slope, beam.lean))
        return states

    def along(self, state: State, lengths: Reals) -> list[State]:
        """Other points of that state's curve, by their arc length from the support."""
        k = state.half * math.sqrt(state.N / self.beam.EI)
        if not k:
            return [state._replace(half=s, point=complex(s)) for s in lengths.tolist()]
        if not self.beam.EI_along:
            columns = master_curve(self.beam.lean)(np.minimum(lengths * k / state.half, 30)).T.tolist()
            return [
                State(state.N, s, complex(x, y) * state.half / k, slope, state.lean)
                for s, (x, y, slope) in zip(lengths.tolist(), columns, strict=True)
            ]
        table = np.array(
            [(0, 0, 0), *((one.half, one.point, one.slope) for one in self._varying(k, state.half))], complex
        )
        points, slopes = (np.interp(lengths, table[:, 0].real, table[:, column]) for column in (1, 2))
        return [
            State(state.N, s, p, b.real, state.lean)
            for s, p, b in zip(lengths.tolist(), points.tolist(), slopes.tolist(), strict=True)
        ]

    @cached_property
    def samples(self) -> list[tuple[float, State]]:
        """From the straight beam until its ends nearly touch, or its slope no longer grows."""
        beam = self.beam
        found: list[tuple[float, State]] = []
        softest = min([1.0, *(value / beam.EI for _, value in beam.EI_along)])
        k, step = 0.0, 0.06 * math.sqrt(softest)
        while len(found) < 400 and step > 1e-7:
            one = self.state(k + step)
            if not (
                abs(one.span / beam.span - 1) < 1e-9 and one.N > 0 and 0 < one.half < 1e4 * beam.span
            ) or (found and one.slope <= found[-1][1].slope):
                step /= 8 if beam.EI_along else 2
                step *= not beam.EI_along or len(found) < 8
                continue
            k += step
            found.append((k, one))
            step *= 1.15 if beam.EI_along else 1
        return found

    @cached_property
    def peak(self) -> tuple[float, State]:
        ks = [1e-6, *(k for k, _ in self.samples), self.samples[-1][0]]
        best = max(range(len(self.samples)), key=lambda index: self.samples[index][1].P)
        k = float(
            minimize_scalar(
                lambda k: -self.state(k).P,
                bounds=(ks[best], ks[best + 2]),
                method="bounded",
                options={"xatol": 1e-9},
            ).x
        )
        return k, self.state(k)

    def where(self, measure: Callable[[State], float], value: float, until: float = math.inf) -> State | None:
        """The first state at which `measure` reaches `value`."""
        low = 1e-12
        for k, one in [
            *(sample for sample in self.samples if sample[0] < until),
            *[self.peak] * (until < math.inf),
        ]:
            if measure(one) >= value:
                is_tiny = measure(self.state(low)) >= value
                return self.state(
                    low
                    if is_tiny
                    else brentq(lambda k: measure(self.state(k)) - value, low, k, xtol=1e-18, rtol=1e-14)
                )
            low = k
        return None


@lru_cache(maxsize=4)
def _family(beam: SlidingBeam) -> Family:
    return Family(beam)


class SlidingBeamSolution(Solution):
    def __init__(self, beam: SlidingBeam) -> None:
        self.family = family = _family(replace(beam, given=BeamGiven()))
        given, (summit, peak) = beam.given, family.peak
        if not (given.load or given.slope or given.deflection):
            state: State | None = State(0.0, beam.span / 2, complex(beam.span / 2), 0.0, beam.lean)
        elif given.load:
            state = family.where(lambda one: one.P, given.load, summit)
        else:
            state = family.where(
                lambda one: math.degrees(one.slope) if given.slope else one.f,
                given.slope or given.deflection or 0.0,
            )
        if state is None and given.load:
            raise NoEquilibrium(
                f"problem.given.load: the beam slips through the supports at P = {peak.P:.5g}. Give a "
                "smaller load."
            )
        if state is None:
            last = family.samples[-1][1]
            raise NoEquilibrium(
                "problem.given: no such beam spans the supports; the slope reaches "
                f"{math.degrees(last.slope):.4g}° at most. Give less."
            )
        self.found = state
        usual = {
            "P": state.P,
            "N": state.N,
            "slope": math.degrees(state.slope),
            "f": state.f + 0.0,
            "le": 2 * state.half,
            "Pmax": peak.P,
        }
        is_stable = state.slope <= peak.slope * (1 + 1e-6)
        super().__init__(usual, "stable" if is_stable else "past the peak", [])
        if not is_stable:
            self._note("This state lies past the peak load. Under a dead load the beam would slip through.")
