"""Biezeno's construction of the beam that slides over its supports.

One curve is drawn for an assumed reaction. Each of its points is the midspan of some beam; a plot of those
beams shows which is similar to the given one, and that is rescaled to the span.
"""

import math
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.notes import Handle
from graphics.methods.elastica import arcs, master
from graphics.methods.elastica.arcs import ELEMENTS, Biezeno, Element, Sizes
from graphics.methods.elastica.load_curve import HEIGHT, LoadCurve, plots_l_over_f
from graphics.methods.elastica.master import Assumption, Midspan
from graphics.methods.elastica.planning import ROUND_LENGTHS, nearest_round, round_trials
from graphics.methods.elastica.rescaling import SUPPORT, rescale
from graphics.methods.elastica.sliding_plan import FEWEST_ELEMENTS, Half, Outlook, outlook, stiffnesses_of
from graphics.methods.options import MAX_STRIPS
from solvers.problems.elastica import SlidingBeam
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS

# Shares of the span: how far above the beam the curve starts, and the longest radius that is drawn whole.
_ABOVE_THE_BEAM = 0.25
_REACH = 0.75
# The last element's arm is dimensioned this share of that radius under the curve's start.
_UNDER_THE_CURVE = 0.08
# In assumed reactions: the width of the plot, and above it the tails of the circle's and the beam's forces.
_PLOT_WIDTH = 3.2
_CIRCLE_TAIL = complex(1.0, HEIGHT * _PLOT_WIDTH + 0.45)
_BEAM_TAIL = _CIRCLE_TAIL + 1.3
# Beyond a small load's midspan, longer elements reach the peak, of which it takes at least so many.
_FEWEST_TO_THE_PEAK = 8
# However few are asked for, so many lie before the peak, or the curve of λ would not show it.
_FEWEST_UNDER_THE_PEAK = 3
# Besides those that the readings need, about so many points are plotted to show the curve's run.
_OUTLINE_POINTS = 5
# A midspan within this share of an element past a point of the curve counts as the end of that element.
_AT_A_POINT = 0.02
# The load reverses at 90°, and the points that are tried lie a little beyond the given slope.
_STEEPEST_ON_HALF_CIRCLE = math.radians(70)
# Under varying EI, the trial reactions differ by about this share.
_TRIAL_SPACING = 0.1


class _Layout(NamedTuple):
    """Where things go on the sheets."""

    start: str
    tail: complex
    plot_width: float
    reach: float
    is_whole_circle: bool


class _Found(NamedTuple):
    """The half beam that is similar to the given one, and what the peak load is read from."""

    assumed: Assumption
    normal: str
    half: list[Element]
    plot: LoadCurve
    highest: list[str]


def draw(sheet: Draft, beam: SlidingBeam, options: Biezeno, ask: Sequence[Quantity]) -> None:
    """Draw the curve, find the midspan on it, rescale the beam and read it; then read the peak load."""
    given = beam.given
    if not (given.load or given.slope or given.deflection):
        raise NotApplicable("with no load the beam stays straight. Give a load, a slope or a deflection.")
    expected = outlook(beam, options.elements or ELEMENTS)
    # At the peak load the curve of this reaction has about the beam's own size.
    normal = nearest_round(expected.peak.N)
    if options.reaction and not beam.EI_along:
        normal = options.reaction
    size = beam.span * math.sqrt(expected.peak.N / normal)
    start = SUPPORT if options.paper else sheet.offset(SUPPORT, 1j * _ABOVE_THE_BEAM * beam.span, label="A′")
    is_whole = bool(beam.lean) or expected.given.slope > _STEEPEST_ON_HALF_CIRCLE
    layout = _Layout(start, _CIRCLE_TAIL * normal, _PLOT_WIDTH * normal, _REACH * size, is_whole)
    if beam.EI_along:
        found = _by_trials(sheet, beam, options.elements or ELEMENTS, expected, layout)
    else:
        found = _by_one_curve(sheet, beam, options, expected, layout, normal)
    with sheet.step("At the midspan M,") as step:
        sheet.marks.handles[sheet.offset(found.half[-1].end, 0j, label="M")] = Handle("midspan")
        midspan = master.as_midspan(sheet, beam, found.assumed, found.half[-1].end, found.half[-1].tangent)
        master.mark_midspan(sheet, found.assumed, midspan)
        step.say(master.told(midspan))
    tail = (_BEAM_TAIL + 0.2 * is_whole) * normal
    rescale(sheet, beam, found.half, midspan, found.normal, tail, options.paper)
    found.plot.read_peak(found.highest)


def _open(sheet: Draft, beam: SlidingBeam, layout: _Layout, normal: str) -> Assumption:
    """The reaction, its circle, and the tangent at the start."""
    assumed = master.assume(sheet, beam, layout.start, sheet.point("force", layout.tail), normal)
    master.strike_circle(sheet, assumed, layout.is_whole_circle)
    sheet.segment(
        layout.start, sheet.carry(layout.start, X_AXIS, layout.reach / 2, hidden=True), style="thin"
    )
    return assumed


def _sought(beam: SlidingBeam) -> str:
    given = beam.given
    unknown = "sag f" if given.load else "load P"
    return f"Sought are the {unknown}, the reaction N and the peak load. First draw a similar beam, marked ′."


def _about_friction(beam: SlidingBeam, assumed: Assumption) -> str:
    if not beam.lean:
        return ""
    return f"With friction μ·N′ it leans, and is R′ = {quoted(assumed.force.segment, 'force')}."


def _strike(
    sheet: Draft, beam: SlidingBeam, layout: _Layout, assumed: Assumption, sizes: Sizes
) -> list[Element]:
    symbol = "R′" if beam.lean else "N′"
    curve = arcs.strike(sheet, layout.start, X_AXIS, assumed.force, sizes, layout.reach, symbol)
    sheet.marks.named |= {
        "assumed arcs": [struck.arc for struck in curve],
        "assumed points": [layout.start, *(struck.end for struck in curve)],
    }
    return curve


class _Pacing(NamedTuple):
    """The elements of the one curve, and which of their ends matter. The start is point 0."""

    lengths: list[float]
    near_given: range
    near_peak: range


def _pacing(beam: SlidingBeam, options: Biezeno, expected: Outlook, normal: float) -> _Pacing:
    """Round elements to just past the midspan and the peak."""

    def on_the_curve(half: Half) -> float:
        return half.length * math.sqrt(half.N / normal)

    count = options.elements or ELEMENTS
    suited = min(on_the_curve(expected.given) / count, on_the_curve(expected.peak) / _FEWEST_UNDER_THE_PEAK)
    element = options.element or nearest_round(suited, ROUND_LENGTHS)
    if options.element:
        count = math.ceil(on_the_curve(expected.given) / element)
        if count > MAX_STRIPS:
            raise NotApplicable(f"it would take over {MAX_STRIPS:,} elements. Assume a longer element.")
        if count > FEWEST_ELEMENTS:
            expected = outlook(beam, count)
    to_peak = on_the_curve(expected.peak)
    middle = max(1, math.ceil(on_the_curve(expected.given) / element - _AT_A_POINT))
    lengths = [element] * (middle + max(options.beyond, 2 if middle < 3 else 1))
    onward = element
    if to_peak > element * (2 * len(lengths) + _FEWEST_TO_THE_PEAK):
        onward = nearest_round(to_peak / max(count, _FEWEST_TO_THE_PEAK), ROUND_LENGTHS)
    top = max(1, round(to_peak / element))
    if top >= len(lengths):
        more = max(0, round((to_peak - sum(lengths)) / onward))
        top = len(lengths) + more
        lengths += [onward] * (more + 1)
    # A level cuts the curve of λ twice; points on the rising side find the stable state.
    first = min(middle, top) - 2 if beam.given.load else middle - 2
    first = max(first, 1 if plots_l_over_f(beam) else 0)
    lengths += [element] * (first + 3 - len(lengths))
    return _Pacing(lengths, range(first, first + 4), range(top - 1, top + 2))


def _by_one_curve(
    sheet: Draft, beam: SlidingBeam, options: Biezeno, expected: Outlook, layout: _Layout, reaction: float
) -> _Found:
    """For a constant EI."""
    pacing = _pacing(beam, options, expected, reaction)
    with sheet.step() as step:
        normal = sheet.constant(reaction, "force", hidden=True)
        stiffness = sheet.constant(beam.EI, "EI", hidden=True)
        numbers = {
            size: sheet.constant(size, "length", hidden=True) for size in dict.fromkeys(pacing.lengths)
        }
        assumed = _open(sheet, beam, layout, normal)
        step.say(
            f"{_sought(beam)} Assume any N′ = {quoted(normal, 'force')}, square to its start, and elements "
            f"of a = {quoted(numbers[pacing.lengths[0]], 'length')}."
        )
        step.say(_about_friction(beam, assumed))
        step.say("Strike the circle on twice the reaction.")
    sheet.marks.named["assumed N"] = [normal]
    curve = _strike(sheet, beam, layout, assumed, [(numbers[size], stiffness) for size in pacing.lengths])
    last = max(pacing.near_given[-1], pacing.near_peak[-1])
    outline = range(0, last, math.ceil(last / _OUTLINE_POINTS))
    plot = LoadCurve(sheet, beam, layout.plot_width, sum(pacing.lengths[:last]), "length", expected.peak.P)
    plot.draw_axes(
        "s",
        "Each point of the curve is the midspan of some beam: plot its λ over the length s up to it.",
        pacing.lengths[0],
    )
    tried: dict[int, tuple[str, Midspan, str]] = {}
    for number in sorted({*outline, *pacing.near_given, *pacing.near_peak} - {0}):
        name = arcs.point_name(number)
        with sheet.step(f"Were {name} the midspan, its normal would be the axis:") as step:
            midspan = master.as_midspan(
                sheet, beam, assumed, curve[number - 1].end, curve[number - 1].tangent
            )
            master.mark_midspan(sheet, assumed, midspan)
            along = sheet.total([struck.length for struck in curve[:number]], hidden=True)
            tried[number] = along, midspan, plot.plot(along, midspan)
            with sheet.fleeting():
                sheet.text([midspan.point], 1 - 1j, label=name)
                sheet.text([tried[number][2]], -1 + 1j, label=name)
            step.say(f"{master.told(midspan)} Plot it over s = {quoted(along, 'length')}.")
    with sheet.step("Join the points.") as step:
        plot.join([plot.origin, *(point for _, _, point in tried.values())])
        along, words = plot.find_given([tried.get(number) for number in pacing.near_given])
        step.say(f"{words} at s = {quoted(along, 'length')}: there is the midspan.")
    half = _up_to(sheet, beam, layout, assumed, curve, along)
    highest = [
        tried[number][1].load_factor if number else sheet.constant(0.0, hidden=True)
        for number in pacing.near_peak
    ]
    return _Found(assumed, normal, half, plot, highest)


def _up_to(
    sheet: Draft, beam: SlidingBeam, layout: _Layout, assumed: Assumption, curve: list[Element], along: str
) -> list[Element]:
    """The whole elements within a length of the curve, and a last one for the rest."""
    ends = accumulate(sheet.number(struck.length) for struck in curve)
    slack = _AT_A_POINT * sheet.number(curve[0].length)
    whole = [struck for struck, end in zip(curve, ends, strict=True) if end + slack < sheet.number(along)]
    origin = arcs.point_name(len(whole)) if whole else "the start"
    with sheet.step(f"From {origin} strike the rest of s:") as step:
        start, tangent, rest = layout.start, str(X_AXIS), along
        if whole:
            start, tangent = whole[-1].end, whole[-1].tangent
            rest = sheet.compute("a - b", along, sheet.total([one.length for one in whole], hidden=True))
        last = arcs.element(sheet, start, tangent, assumed.force, rest, curve[0].stiffness)
        with sheet.fleeting():
            shown = arcs.show_arm_and_centre(sheet, last, assumed.force, layout.reach)
        under = sheet.carry(layout.start, assumed.force.line, -_UNDER_THE_CURVE * layout.reach, hidden=True)
        arcs.mark_element(sheet, last, shown, "M", under)
        step.say(arcs.told(last, shown, assumed.force, "R′" if beam.lean else "N′"))
    return [*whole, last]


def _by_trials(sheet: Draft, beam: SlidingBeam, count: int, expected: Outlook, layout: _Layout) -> _Found:
    """A varying EI is tied to the midspan, so each beam needs a curve of its own. N is tried in turn."""
    near_given = round_trials(expected.given.N, _TRIAL_SPACING * expected.given.N, (-2, -1, 0, 1))
    near_peak = round_trials(expected.peak.N, _TRIAL_SPACING * expected.peak.N)
    plot = LoadCurve(sheet, beam, layout.plot_width, max(near_given + near_peak), "force", expected.peak.P)

    def sizes_for(half: Half) -> Sizes:
        """Elements that about reach the midspan; the rescaling takes up the rest."""
        element = float(f"{half.length / count:.3g}")
        length = sheet.constant(element, "length", hidden=True)
        return [
            (length, sheet.constant(EI, "EI", hidden=True)) for EI in stiffnesses_of(beam, element, count)
        ]

    def try_out(title: str, reaction: float, sizes: Sizes) -> tuple[str, Midspan, str]:
        with sheet.step(title) as step:
            normal = sheet.constant(reaction, "force", hidden=True)
            with sheet.fleeting():
                assumed = _open(sheet, beam, layout, normal)
            last = arcs.strike_trial(sheet, layout.start, X_AXIS, assumed.force, sizes)
            with sheet.fleeting():
                midspan = master.as_midspan(sheet, beam, assumed, last.end, last.tangent)
            master.mark_midspan(sheet, assumed, midspan)
            step.say(
                f"under N′ = {quoted(normal, 'force')}, {count} elements of {quoted(last.length, 'length')}, "
                f"each with its own EI, end at {master.told(midspan)}"
            )
            return normal, midspan, plot.plot(normal, midspan)

    plot.draw_axes("N′", f"{_sought(beam)} Plot its λ over N′.")
    sizes = sizes_for(expected.given)
    tried = [try_out(f"Trial {number}:", one, sizes) for number, one in enumerate(near_given, 1)]
    peak_sizes = sizes_for(expected.peak)
    highest = [try_out("For the peak load:", one, peak_sizes) for one in near_peak]
    with sheet.step("Join the points.") as step:
        for group in (tried, highest):
            plot.join([point for _, _, point in group])
        normal, words = plot.find_given(tried)
        step.say(f"{words} at N′ = {quoted(normal, 'force')}.")
    with sheet.step(f"Draw once more, element by element, under N′ = {quoted(normal, 'force')}.") as step:
        assumed = _open(sheet, beam, layout, normal)
        step.say(_about_friction(beam, assumed))
        step.say("Each element takes the EI at its middle, by its distance from the midspan.")
    sheet.marks.named["assumed N"] = [normal]
    curve = _strike(sheet, beam, layout, assumed, sizes)
    return _Found(assumed, normal, curve, plot, [midspan.load_factor for _, midspan, _ in highest])
