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
from solvers.problems.quantity import Quantity
from solvers.solution import Solution

# The master curve runs to this k, far past where any beam's ends have met.
_LARGEST_K = 30
# Its errors are relative even at the start, where y grows as k³, so that small loads keep their digits.
_RELATIVE_ERROR = 1e-13
_ABSOLUTE_ERROR = 1e-20
_FIRST_STEP = 1e-4

# A beam of varying EI is integrated again until it misses the span by this share, which is rounding error.
_SPAN_CLOSED = 1e-13
_MOST_ROUNDS = 60
# A state that misses the span by a larger share, or is this many spans long, has left the family.
_SPAN_MISSED = 1e-9
_LONGEST = 1e4

# The family is sampled in steps of k, which shrink where it ends. Under varying EI each sample is dear.
_MOST_SAMPLES = 400
_ENOUGH_DEAR_SAMPLES = 8
_K_STEP = 0.06
_SMALLEST_K_STEP = 1e-7

# The searches start from these values of k, since k = 0 has no length to be scaled to the span.
_SMALLEST_K = 1e-12
_SMALLEST_PEAK_K = 1e-6
# A given is met to about the last digit of k, however small k is.
_K_TOLERANCE = 1e-18
_K_RELATIVE_TOLERANCE = 1e-14
# The load is level at its peak, so k is found less sharply there, and so is the slope that goes with it.
_PEAK_K_TOLERANCE = 1e-9
_AT_PEAK = 1e-6


class State(NamedTuple):
    """Half of the beam, in the axes of the support: x along the beam there, y along N."""

    N: float
    half: float
    """The arc length from the support to the midspan."""
    point: complex
    """The midspan."""
    slope: float
    """β, the angle through which the tangent has turned there."""
    lean: float
    """μ, signed by the way that the beam slides."""

    @property
    def P(self) -> float:
        """The load: P = 2·N·(cos β + μ·sin β)."""
        return 2 * self.N * (math.cos(self.slope) + self.lean * math.sin(self.slope))

    @property
    def level(self) -> complex:
        """The midspan, seen from the support with the span level."""
        return self.point * cmath.rect(1, -self.slope)

    @property
    def span(self) -> float:
        """The distance between the supports."""
        return 2 * self.level.real

    @property
    def f(self) -> float:
        """The deflection at midspan."""
        return -self.level.imag

    def scaled(self, ratio: float) -> "State":
        """The similar curve of the same EI: lengths grow by the ratio, and N falls by its square."""
        return self._replace(N=self.N / ratio**2, half=self.half * ratio, point=self.point * ratio)


class Sample(NamedTuple):
    """A state of the beam with its parameter."""

    k: float
    state: State


@lru_cache(maxsize=8)
def master_curve(lean: float) -> Callable[[float | Reals], Reals]:
    """x, y and β against arc length for N = EI. It serves every beam of constant EI."""

    def rates(_: float, state: Reals) -> list[float]:
        x, y, slope = state
        return [math.cos(slope), math.sin(slope), x + lean * y]

    curve = solve_ivp(
        rates,
        (0, _LARGEST_K),
        [0.0, 0.0, 0.0],
        "DOP853",
        rtol=_RELATIVE_ERROR,
        atol=_ABSOLUTE_ERROR,
        first_step=_FIRST_STEP,
        dense_output=True,
    ).sol
    assert curve is not None
    return lambda length: np.asarray(curve(length), float)


class Family:
    """All the states of one beam, by the parameter k = (half length)·√(N/EI)."""

    def __init__(self, beam: SlidingBeam) -> None:
        self.beam = beam

    def state(self, k: float) -> State:
        """The state for k that spans the supports."""
        beam = self.beam
        if beam.EI_along:
            return self._state_of_varying_beam(k)
        x, y, slope = master_curve(beam.lean)(k).tolist()
        master = State(beam.EI, k, complex(x, y), slope, beam.lean)
        return master.scaled(beam.span / master.span)

    def _state_of_varying_beam(self, k: float) -> State:
        """Each length needs a curve of its own, so the length is varied until the span closes."""
        span = self.beam.span
        half = span / 2
        last_half = last_miss = None
        for _ in range(_MOST_ROUNDS):
            state = self._integrate(k, half)[-1]
            miss = state.span - span
            if abs(miss) < _SPAN_CLOSED * span or state.span <= 0:
                break
            next_half = half * span / state.span
            if last_half is not None and last_miss is not None and miss != last_miss:
                by_secant = half - miss * (half - last_half) / (miss - last_miss)
                if half / 2 < by_secant < 2 * half:
                    next_half = by_secant
            last_half, last_miss = half, miss
            half = next_half
        return state

    def _integrate(self, k: float, half: float) -> list[State]:
        """Runge and Kutta's rule, with a step ending at every change in the run of EI."""
        beam = self.beam
        lean = beam.lean
        reaction = beam.EI * (k / half) ** 2
        borders = {0.0, half, *(half - distance for distance, _ in beam.EI_along if distance < half)}
        point = 0j
        slope = 0.0
        states = []
        for start, end in pairwise(sorted(borders)):
            start_EI, end_EI = beam.stiffness(half - start), beam.stiffness(half - end)
            # A longer piece takes more steps, and so does one whose EI changes more.
            count = 8 + int(240 * (end - start) / half + 40 * abs(math.log(end_EI / start_EI)))
            step = (end - start) / count
            gain, bending = end_EI - start_EI, step * reaction
            for index in range(count):
                first_EI = start_EI + gain * index / count
                middle_EI = start_EI + gain * (index + 0.5) / count
                last_EI = start_EI + gain * (index + 1) / count
                move_1 = cmath.rect(step, slope)
                turn_1 = bending * (point.real + lean * point.imag) / first_EI
                here, move_2 = point + move_1 * 0.5, cmath.rect(step, slope + turn_1 * 0.5)
                turn_2 = bending * (here.real + lean * here.imag) / middle_EI
                here, move_3 = point + move_2 * 0.5, cmath.rect(step, slope + turn_2 * 0.5)
                turn_3 = bending * (here.real + lean * here.imag) / middle_EI
                here, move_4 = point + move_3, cmath.rect(step, slope + turn_3)
                turn_4 = bending * (here.real + lean * here.imag) / last_EI
                point += (move_1 + 2 * (move_2 + move_3) + move_4) / 6
                slope += (turn_1 + 2 * (turn_2 + turn_3) + turn_4) / 6
                states.append(State(reaction, start + step * (index + 1), point, slope, lean))
        return states

    def along(self, state: State, lengths: Reals) -> list[State]:
        """Other points of that state's curve, by their arc length from the support."""
        k = state.half * math.sqrt(state.N / self.beam.EI)
        if not k:
            return [state._replace(half=length, point=complex(length)) for length in lengths.tolist()]
        if self.beam.EI_along:
            steps = [State(state.N, 0.0, 0j, 0.0, state.lean), *self._integrate(k, state.half)]
            step_lengths = [step.half for step in steps]
            points = np.interp(lengths, step_lengths, [step.point for step in steps])
            slopes = np.interp(lengths, step_lengths, [step.slope for step in steps])
        else:
            x, y, slopes = master_curve(self.beam.lean)(np.minimum(lengths * k / state.half, _LARGEST_K))
            points = (x + 1j * y) * state.half / k
        return [
            State(state.N, length, point, slope, state.lean)
            for length, point, slope in zip(lengths.tolist(), points.tolist(), slopes.tolist(), strict=True)
        ]

    def _spans_the_supports(self, state: State) -> bool:
        span = self.beam.span
        return abs(state.span / span - 1) < _SPAN_MISSED and state.N > 0 and 0 < state.half < _LONGEST * span

    @cached_property
    def samples(self) -> list[Sample]:
        """From the straight beam until its ends nearly touch, or its slope no longer grows."""
        beam = self.beam
        samples: list[Sample] = []
        softest = min([1.0, *(stiffness / beam.EI for _, stiffness in beam.EI_along)])
        k = 0.0
        step = _K_STEP * math.sqrt(softest)
        while len(samples) < _MOST_SAMPLES and step > _SMALLEST_K_STEP:
            state = self.state(k + step)
            is_steeper = not samples or state.slope > samples[-1].state.slope
            if is_steeper and self._spans_the_supports(state):
                k += step
                samples.append(Sample(k, state))
                if beam.EI_along:
                    step *= 1.15
            elif not beam.EI_along:
                step /= 2
            elif len(samples) < _ENOUGH_DEAR_SAMPLES:
                step /= 8
            else:
                break
        return samples

    @cached_property
    def peak(self) -> Sample:
        """The state that carries the greatest load."""
        samples = self.samples
        best = max(range(len(samples)), key=lambda index: samples[index].state.P)
        low = samples[best - 1].k if best else _SMALLEST_PEAK_K
        high = samples[min(best + 1, len(samples) - 1)].k
        answer = minimize_scalar(
            lambda k: -self.state(k).P,
            bounds=(low, high),
            method="bounded",
            options={"xatol": _PEAK_K_TOLERANCE},
        )
        return Sample(float(answer.x), self.state(float(answer.x)))

    def under_load(self, load: float) -> State | None:
        """The stable state that carries a load; None past the peak."""
        rising = [sample for sample in self.samples if sample.k < self.peak.k]
        return self._first([*rising, self.peak], lambda state: state.P - load)

    def with_slope(self, degrees: float) -> State | None:
        """The state with that slope at the support, if there is one."""
        return self._first(self.samples, lambda state: math.degrees(state.slope) - degrees)

    def with_deflection(self, deflection: float) -> State | None:
        """The first state with that deflection, if there is one."""
        return self._first(self.samples, lambda state: state.f - deflection)

    def _first(self, samples: list[Sample], miss: Callable[[State], float]) -> State | None:
        """The first state, up to the last of the samples, at which `miss` rises to zero."""

        def miss_at(k: float) -> float:
            return miss(self.state(k))

        low = _SMALLEST_K
        for high, state in samples:
            if miss(state) >= 0:
                if miss_at(low) >= 0:
                    return self.state(low)
                return self.state(brentq(miss_at, low, high, xtol=_K_TOLERANCE, rtol=_K_RELATIVE_TOLERANCE))
            low = high
        return None


@lru_cache(maxsize=4)
def _family(beam: SlidingBeam) -> Family:
    """Kept, since a drag changes only what is given."""
    return Family(beam)


class SlidingBeamSolution(Solution):
    """The state that has the given load, slope or deflection, as `found`, and the peak load."""

    def __init__(self, beam: SlidingBeam) -> None:
        self.family = _family(replace(beam, given=BeamGiven()))
        peak = self.family.peak.state
        self.found = state = self._given_state(beam)
        usual = {
            Quantity("P"): state.P,
            Quantity("N"): state.N,
            Quantity("slope"): math.degrees(state.slope),
            Quantity("f"): state.f + 0.0,  # adding zero turns -0.0 into 0.0
            Quantity("le"): 2 * state.half,
            Quantity("Pmax"): peak.P,
        }
        is_stable = state.slope <= peak.slope * (1 + _AT_PEAK)
        super().__init__(usual, "stable" if is_stable else "past the peak", [])
        if not is_stable:
            self._note("This state lies past the peak load. Under a dead load the beam would slip through.")

    def _given_state(self, beam: SlidingBeam) -> State:
        family = self.family
        given = beam.given
        if given.load:
            state = family.under_load(given.load)
        elif given.slope:
            state = family.with_slope(given.slope)
        elif given.deflection:
            state = family.with_deflection(given.deflection)
        else:
            state = State(0.0, beam.span / 2, complex(beam.span / 2), 0.0, beam.lean)
        if state is not None:
            return state
        if given.load:
            raise NoEquilibrium(
                "problem.given.load: the beam slips through the supports at "
                f"P = {family.peak.state.P:.5g}. Give a smaller load."
            )
        steepest = math.degrees(family.samples[-1].state.slope)
        raise NoEquilibrium(
            f"problem.given: no such beam spans the supports; the slope reaches {steepest:.4g}° at most. "
            "Give less."
        )
