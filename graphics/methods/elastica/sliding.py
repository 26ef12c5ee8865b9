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
from graphics.methods.elastica.arcs import ELEMENTS, Biezeno, Chain, rough, strike
from graphics.methods.elastica.redraw import first_root
from solvers.problems.elastica import SlidingBeam


class Trial(NamedTuple):
    N: float
    element: float
    slope: float
    f: float
    P: float


def _stiffnesses(beam: SlidingBeam, element: float, count: int) -> list[float]:
    return (
        [beam.stiffness((count - index - 0.5) * element) for index in range(count)]
        if beam.EI_along
        else [beam.EI] * count
    )


def trial(beam: SlidingBeam, count: int, k: float) -> Trial:
    """The curve for k = (half length)·√(N/EI), rescaled until it spans the supports."""
    element = beam.span / 2 / count
    for _ in range(40 if beam.EI_along else 1):
        point, slope = rough(
            complex(-beam.lean, 1) * beam.EI * (k / count) ** 2, 1.0, _stiffnesses(beam, element, count)
        )
        level = point * cmath.rect(1, -slope)
        if level.real <= 0:
            return Trial(math.nan, math.nan, math.pi, 1e30, -1e30)
        element, before = beam.span / 2 / level.real, element
        if abs(element - before) < 1e-12 * element:
            break
    force = beam.EI * (k / count / element) ** 2
    return Trial(
        force,
        element,
        slope,
        -level.imag * element,
        2 * force * (math.cos(slope) + beam.lean * math.sin(slope)),
    )


def _peak(beam: SlidingBeam, count: int, ks: list[float]) -> float:
    from scipy.optimize import minimize_scalar

    index, load = 1, 0.0
    while index < len(ks) - 1 and (next_load := trial(beam, count, ks[index]).P) > load:
        index, load = index + 1, next_load
    bounds = ks[max(index - 2, 0)], ks[index]
    return float(minimize_scalar(lambda k: -trial(beam, count, k).P, bounds=bounds, method="bounded").x)


def draw(sheet: Draft, beam: SlidingBeam, options: Biezeno, ask: Sequence[str]) -> None:
    count, given = options.elements or ELEMENTS, beam.given
    if not (given.load or given.slope or given.deflection):
        raise NotApplicable("with no load the beam stays straight. Give a load, a slope or a deflection.")
    ks = [1e-9, *(0.05 * 1.15**index for index in range(60))]
    summit = _peak(beam, count, ks)

    def miss(k: float) -> float:
        one = trial(beam, count, k)
        return (
            one.P - given.load
            if given.load
            else math.degrees(one.slope) - given.slope
            if given.slope
            else one.f - (given.deflection or 0)
        )

    k = first_root(miss, [*(k for k in ks if k < summit), summit] if given.load else ks)
    if k is None or math.isnan(trial(beam, count, k).N):
        raise NotApplicable(
            f"with {count} elements the drawn beam does not reach what is given. Use more elements."
        )
    found = trial(beam, count, k)
    chain = _half(sheet, beam, found, count, options)
    sheet.marks.named |= {"points": chain.points, "tangents": chain.tangents, "curve": chain.arcs[:count]}
    _mirror_and_read(sheet, beam, found, chain, count)
    with sheet.step(
        "The peak load is read in the same way, off the curve whose half circle gives the longest chord."
    ):
        peak = trial(beam, count, summit)
        start = sheet.point("form", 0j, hidden=True)
        tail = sheet.point("force", 0j, hidden=True)
        force = sheet.segment(
            tail, sheet.offset(tail, complex(-beam.lean, 1) * peak.N, hidden=True), hidden=True
        )
        other = strike(
            sheet,
            start,
            "axis:x",
            sheet.parallel(start, force, hidden=True),
            force,
            peak.element,
            _stiffnesses(beam, peak.element, count),
            True,
        )
        sheet.component(
            force, sheet.perpendicular(start, other.tangents[-1], hidden=True), reads="Pmax", factor=2.0
        )


def _half(sheet: Draft, beam: SlidingBeam, found: Trial, count: int, options: Biezeno) -> Chain:
    words = " With friction the reaction leans by arctan μ." * bool(beam.lean)
    with sheet.step(
        f"Assume the normal reaction N = {found.N:.4g} and elements of length a = "
        f"{found.element:.4g}: these make the curve fit the span.{words}"
    ):
        tangent = sheet.add(
            Heading(
                "node:A", 0.0 if options.paper else -math.degrees(found.slope), id=sheet.id, style="dotted"
            )
        )
        normal = sheet.perpendicular("node:A", tangent, hidden=True)
        tail = sheet.point("force", 0j)
        head = sheet.lay_off(tail, normal, found.N, style="bow")
        sheet.segment(tail, head, style="reaction", reads="N", along=normal)
        tip = sheet.lay_off(head, tangent, -beam.lean * found.N, style="reaction") if beam.lean else head
        force = sheet.segment(tail, tip, style="resultant", hidden=not beam.lean)
        line = sheet.parallel("node:A", force, trim=False, style="dashed")
    sheet.marks.named["reaction"] = [tail, tip]
    stiffnesses = _stiffnesses(beam, found.element, count) + [beam.EI] * options.beyond
    return strike(sheet, "node:A", tangent, line, force, found.element, stiffnesses)


def _mirror_and_read(sheet: Draft, beam: SlidingBeam, found: Trial, chain: Chain, count: int) -> None:
    middle, level = chain.points[count], chain.tangents[count]
    with sheet.step(
        "Any point can be the midspan: drag M. Mirror the arcs in the normal there, and the beam "
        "stands on its supports."
    ):
        sheet.marks.handles[sheet.offset(middle, 0j, label="M")] = Handle("midspan")
        upright = sheet.perpendicular(middle, level, style="dotted")
        point, path = middle, level
        for radius in chain.radii[count - 1 :: -1]:
            path = sheet.add(Arc(point, path, radius, found.element, id=sheet.id, style="plain"))
            point = sheet.point_on(path, 1.0, hidden=True)
        sheet.marks.named["far support"] = [point]
        chord = sheet.segment("node:A", point, style="dashed")
    with sheet.step("Measure the deflection f, the slope at the support, and the length of the arcs."):
        sheet.add(
            Ruler(middle, sheet.meet(upright, chord, hidden=True), id=sheet.id, reads="f", along=upright)
        )
        ahead = sheet.carry("node:A", chain.tangents[0], beam.span / 5, hidden=True)
        sheet.add(Protractor(ahead, "node:A", point, id=sheet.id, reads="slope"))
        sheet.total(chain.arcs[:count], reads="le", factor=2.0)
    with sheet.step("Strike the circle on twice the reaction. Its chord along the load is P."):
        tail, tip = sheet.marks.named["reaction"]
        sheet.add(Circle(tip, tail, id=sheet.id, style="thin"))
        far = sheet.divide(tail, tip, 2.0)
        foot = sheet.meet(sheet.parallel(tail, upright, hidden=True), sheet.parallel(far, level))
        sheet.segment(foot, tail, style="load", reads="P", along=upright, factor=-1.0)
        sheet.segment(tip, far, style="dashed")
