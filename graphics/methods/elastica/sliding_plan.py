"""The sliding beam in plain numbers, to choose a round reaction and element, and how far to draw."""

import cmath
import math
from typing import NamedTuple

from graphics.construction.draft import NotApplicable
from graphics.methods.elastica.arcs import end_of_arcs
from graphics.methods.elastica.planning import first_root
from solvers.problems.elastica import SlidingBeam

FEWEST_ELEMENTS = 24

# The values of k that are tried in turn, from a beam that is all but straight to one that has looped.
_TRIAL_KS = (1e-9, *(0.05 * 1.15**index for index in range(60)))
# Under varying EI the curve is redrawn until the element's length changes by rounding error only.
_SETTLED = 1e-12
_MOST_REDRAWINGS = 40


class Half(NamedTuple):
    """Half of the beam as the arcs give it, in plain numbers."""

    N: float
    length: float
    """Of all its arcs."""
    slope: float
    f: float
    P: float


# A curve that has looped spans nothing. It counts as past any slope or deflection, and below any load.
_LOOPED = Half(N=math.nan, length=math.nan, slope=math.pi, f=1e30, P=-1e30)


def stiffnesses_of(beam: SlidingBeam, element: float, count: int) -> list[float]:
    """EI at the middle of each element, from the support to the midspan."""
    if not beam.EI_along:
        return [beam.EI] * count
    return [beam.stiffness((count - index - 0.5) * element) for index in range(count)]


def _trial(beam: SlidingBeam, count: int, k: float) -> Half:
    """The curve for k = (half length)·√(N/EI), rescaled until it spans the supports."""
    element = beam.span / 2 / count
    # The curve is struck with elements of length 1, for which this is the reaction.
    reaction = complex(-beam.lean, 1) * beam.EI * (k / count) ** 2
    for _ in range(_MOST_REDRAWINGS):
        point, slope = end_of_arcs(reaction, 1.0, stiffnesses_of(beam, element, count))
        midspan = point * cmath.rect(1, -slope)
        if midspan.real <= 0:
            return _LOOPED
        assumed = element
        element = beam.span / 2 / midspan.real
        if not beam.EI_along or abs(element - assumed) < _SETTLED * element:
            break
    normal = beam.EI * (k / count / element) ** 2
    load = 2 * normal * (math.cos(slope) + beam.lean * math.sin(slope))
    return Half(normal, element * count, slope, f=-midspan.imag * element, P=load)


def _peak_k(beam: SlidingBeam, count: int) -> float:
    """The k at which the drawn beam carries the greatest load."""
    from scipy.optimize import minimize_scalar

    greatest = 0.0
    for past_peak in range(1, len(_TRIAL_KS)):
        load = _trial(beam, count, _TRIAL_KS[past_peak]).P
        if not load > greatest:
            break
        greatest = load
    bounds = _TRIAL_KS[max(past_peak - 2, 0)], _TRIAL_KS[past_peak]
    return float(minimize_scalar(lambda k: -_trial(beam, count, k).P, bounds=bounds, method="bounded").x)


def _fitting_trial(beam: SlidingBeam, count: int, peak_k: float) -> Half:
    """The curve that has the given load, slope or deflection. A load is met before the peak."""
    given = beam.given

    def miss(k: float) -> float:
        trial = _trial(beam, count, k)
        if given.load:
            return trial.P - given.load
        if given.slope:
            return math.degrees(trial.slope) - given.slope
        return trial.f - (given.deflection or 0)

    up_to_peak = [*(k for k in _TRIAL_KS if k < peak_k), peak_k]
    k = first_root(miss, up_to_peak if given.load else _TRIAL_KS)
    if k is None and given.load:  # all but the peak load: the drawing will show whether it is carried
        k = peak_k
    if k is None or (trial := _trial(beam, count, k)) is _LOOPED:
        raise NotApplicable("the drawn beam loops before it reaches what is given. Use more elements.")
    return trial


class Outlook(NamedTuple):
    """About where the drawing will find the given state, and the peak load."""

    given: Half
    peak: Half


def outlook(beam: SlidingBeam, count: int) -> Outlook:
    """From curves of `count` elements, or more if that is few."""
    count = max(count, FEWEST_ELEMENTS)
    peak_k = _peak_k(beam, count)
    return Outlook(_fitting_trial(beam, count, peak_k), _trial(beam, count, peak_k))
