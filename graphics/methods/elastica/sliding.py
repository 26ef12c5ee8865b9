"""Biezeno's construction of the beam that slides over its supports."""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

from graphics.construction.curves import Arc, Circle
from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.measures import Protractor
from graphics.construction.notes import Handle
from graphics.construction.straights import Heading, Ruler
from graphics.methods.elastica.arcs import ELEMENTS, ArcCurve, Biezeno, end_of_arcs, strike
from graphics.methods.elastica.redraw import first_root
from solvers.problems.elastica import SlidingBeam
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Reference

_SUPPORT = Reference("node", "A")

# The values of k that are tried in turn, from a beam that is all but straight to one that has looped.
_TRIAL_KS = (1e-9, *(0.05 * 1.15**index for index in range(60)))
# Under varying EI the curve is redrawn until the element's length changes by rounding error only.
_SETTLED = 1e-12
_MOST_REDRAWINGS = 40


class _Trial(NamedTuple):
    """Half of the beam as the arcs give it, in plain numbers."""

    N: float
    element: float
    """The length of each arc."""
    slope: float
    f: float
    P: float


# A curve that has looped spans nothing. It counts as past any slope or deflection, and below any load.
_LOOPED = _Trial(N=math.nan, element=math.nan, slope=math.pi, f=1e30, P=-1e30)


def _stiffnesses(beam: SlidingBeam, element: float, count: int) -> list[float]:
    """EI at the middle of each element, from the support to the midspan."""
    if not beam.EI_along:
        return [beam.EI] * count
    return [beam.stiffness((count - index - 0.5) * element) for index in range(count)]


def _trial(beam: SlidingBeam, count: int, k: float) -> _Trial:
    """The curve for k = (half length)·√(N/EI), rescaled until it spans the supports."""
    element = beam.span / 2 / count
    # The curve is struck with elements of length 1, for which this is the reaction.
    reaction = complex(-beam.lean, 1) * beam.EI * (k / count) ** 2
    for _ in range(_MOST_REDRAWINGS):
        point, slope = end_of_arcs(reaction, 1.0, _stiffnesses(beam, element, count))
        midspan = point * cmath.rect(1, -slope)
        if midspan.real <= 0:
            return _LOOPED
        assumed = element
        element = beam.span / 2 / midspan.real
        if not beam.EI_along or abs(element - assumed) < _SETTLED * element:
            break
    normal = beam.EI * (k / count / element) ** 2
    load = 2 * normal * (math.cos(slope) + beam.lean * math.sin(slope))
    return _Trial(normal, element, slope, f=-midspan.imag * element, P=load)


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


def _fitting_trial(beam: SlidingBeam, count: int, peak_k: float) -> _Trial:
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
    if k is None or (trial := _trial(beam, count, k)) is _LOOPED:
        raise NotApplicable(
            f"with {count} elements the drawn beam does not reach what is given. Use more elements."
        )
    return trial


def draw(sheet: Draft, beam: SlidingBeam, options: Biezeno, ask: Sequence[Quantity]) -> None:
    """Strike half of the beam from a support, mirror it, and read it; then read the peak load likewise."""
    count = options.elements or ELEMENTS
    given = beam.given
    if not (given.load or given.slope or given.deflection):
        raise NotApplicable("with no load the beam stays straight. Give a load, a slope or a deflection.")
    peak_k = _peak_k(beam, count)
    trial = _fitting_trial(beam, count, peak_k)
    curve = _strike_half(sheet, beam, trial, count, options)
    sheet.marks.named |= {"points": curve.points, "tangents": curve.tangents, "curve": curve.arcs[:count]}
    _mirror_and_read(sheet, beam, trial, curve, count)
    _read_peak_load(sheet, beam, _trial(beam, count, peak_k), count)


def _strike_half(sheet: Draft, beam: SlidingBeam, trial: _Trial, count: int, options: Biezeno) -> ArcCurve:
    """The reaction, and the arcs from the support to the midspan and `beyond`."""
    caption = (
        f"Assume the normal reaction N = {trial.N:.4g} and elements of length a = "
        f"{trial.element:.4g}: these make the curve fit the span."
    )
    if beam.lean:
        caption += " With friction the reaction leans by arctan μ."
    with sheet.step(caption):
        start_angle = 0.0 if options.paper else -math.degrees(trial.slope)
        tangent = sheet.add(Heading(_SUPPORT, start_angle, id=sheet.id, style="dotted"))
        normal = sheet.perpendicular(_SUPPORT, tangent, hidden=True)
        tail = sheet.point("force", 0j)
        head = sheet.lay_off(tail, normal, trial.N, style="bow")
        sheet.segment(tail, head, style="reaction", reads=Quantity("N"), along=normal)
        if beam.lean:
            head = sheet.lay_off(head, tangent, -beam.lean * trial.N, style="reaction")
        reaction = sheet.segment(tail, head, style="resultant", hidden=not beam.lean)
        line = sheet.parallel(_SUPPORT, reaction, trim=False, style="dashed")
    sheet.marks.named["reaction"] = [tail, head]
    stiffnesses = _stiffnesses(beam, trial.element, count) + [beam.EI] * options.beyond
    return strike(sheet, _SUPPORT, tangent, line, reaction, trial.element, stiffnesses)


def _mirror_and_read(sheet: Draft, beam: SlidingBeam, trial: _Trial, curve: ArcCurve, count: int) -> None:
    """The other half of the beam; then f, the slope, the length, and P = 2·N·(cos β + μ·sin β)."""
    midspan, level = curve.points[count], curve.tangents[count]
    with sheet.step(
        "Any point can be the midspan: drag M. Mirror the arcs in the normal there, and the beam "
        "stands on its supports."
    ):
        sheet.marks.handles[sheet.offset(midspan, 0j, label="M")] = Handle("midspan")
        upright = sheet.perpendicular(midspan, level, style="dotted")
        end, path = midspan, level
        for radius in reversed(curve.radii[:count]):
            path = sheet.add(Arc(end, path, radius, trial.element, id=sheet.id, style="plain"))
            end = sheet.point_on(path, 1.0, hidden=True)
        sheet.marks.named["far support"] = [end]
        chord = sheet.segment(_SUPPORT, end, style="dashed")
    with sheet.step("Measure the deflection f, the slope at the support, and the length of the arcs."):
        on_chord = sheet.meet(upright, chord, hidden=True)
        sheet.add(Ruler(midspan, on_chord, id=sheet.id, reads=Quantity("f"), along=upright))
        ahead = sheet.carry(_SUPPORT, curve.tangents[0], beam.span / 5, hidden=True)
        sheet.add(Protractor(ahead, _SUPPORT, end, id=sheet.id, reads=Quantity("slope")))
        sheet.total(curve.arcs[:count], reads=Quantity("le"), factor=2.0)
    with sheet.step("Strike the circle on twice the reaction. Its chord along the load is P."):
        tail, head = sheet.marks.named["reaction"]
        sheet.add(Circle(head, tail, id=sheet.id, style="thin"))
        doubled = sheet.divide(tail, head, 2.0)
        foot = sheet.meet(sheet.parallel(tail, upright, hidden=True), sheet.parallel(doubled, level))
        sheet.segment(foot, tail, style="load", reads=Quantity("P"), along=upright, factor=-1.0)
        sheet.segment(head, doubled, style="dashed")


def _read_peak_load(sheet: Draft, beam: SlidingBeam, peak: _Trial, count: int) -> None:
    """Twice the reaction's part along the normal at midspan, on a hidden curve of its own."""
    with sheet.step(
        "The peak load is read in the same way, off the curve whose half circle gives the longest chord."
    ):
        start = sheet.point("form", 0j, hidden=True)
        tail = sheet.point("force", 0j, hidden=True)
        head = sheet.offset(tail, complex(-beam.lean, 1) * peak.N, hidden=True)
        reaction = sheet.segment(tail, head, hidden=True)
        line = sheet.parallel(start, reaction, hidden=True)
        stiffnesses = _stiffnesses(beam, peak.element, count)
        curve = strike(sheet, start, X_AXIS, line, reaction, peak.element, stiffnesses, hidden=True)
        upright = sheet.perpendicular(start, curve.tangents[-1], hidden=True)
        sheet.component(reaction, upright, reads=Quantity("Pmax"), factor=2.0)
