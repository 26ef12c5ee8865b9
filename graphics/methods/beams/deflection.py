"""Mohr's method: the moment area as a load, whose link polygon is the deflected beam."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.notes import Trace
from graphics.geometry.scales import distinct
from graphics.methods.beams import fixed_points, lengthwise
from graphics.methods.beams.crest import draw_crest, find_crest, find_peaks, where
from graphics.methods.beams.determinate import plain_girder
from graphics.methods.beams.moment_area import STRIPS, Strip, strips_of, weights_in_words
from graphics.methods.beams.notable import BLANK, ends_and_turns, note_figure, note_values
from graphics.methods.beams.polygon import BeamPolygon
from graphics.methods.beams.readings import draw_moments, draw_shear, read_moments, read_reactions
from graphics.methods.beams.second_layout import plan_layout
from graphics.methods.beams.second_polygon import SecondPolygon, Sinking
from graphics.methods.beams.stack import USUAL, Conventions, Stack
from graphics.methods.options import InStrips
from solvers.problems.base import dot
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS
from solvers.problems.structure import Structure

# Over more than two props the link polygon is much deeper than its moments, so it gets more room.
_WEIGHT_OVER_MANY_PROPS = 1.9


class _Slopes(NamedTuple):
    """The slope diagram: its base line, and the height for one unit of the second load line."""

    base: str
    scale: float


class MohrDeflection(InStrips, frozen=True, tag="mohr-deflection"):
    """Options of Mohr's method."""


def draw(
    sheet: Draft,
    structure: Structure,
    options: MohrDeflection,
    ask: Sequence[Quantity],
    conventions: Conventions = USUAL,
) -> None:
    """Draw a beam's shear and moments, and from those its slope θ = ∫ M/EI dx and deflection v = ∫ θ dx."""
    girder = plain_girder(structure)
    for member in girder.members:
        if structure.members[member].EI is None:
            raise NotApplicable(f"it needs the stiffness of every beam. Give member {member} an EI.")
    stack = Stack(girder, conventions, count=4)
    beam = BeamPolygon(sheet, girder, options.strips or STRIPS, ask, stack)
    weight = _WEIGHT_OVER_MANY_PROPS if len(beam.props) > 2 else 1.0
    under_shear = stack.top - stack.depth(stack.top, 1.0, weight, 1.0, 1.0)
    top = under_shear - stack.gap
    beam.lay_off(None, top, stack.depth(top, weight, 1.0, 1.0), is_handle=False)
    drawn_before = len(sheet.operations)
    if fixed_points.close(beam) is not None:
        sheet.marks.scaffold |= {operation.id for operation in sheet.operations[drawn_before:]}
    read_reactions(beam)
    draw_shear(beam, ask, stack.top, under_shear)
    draw_moments(beam)
    read_moments(beam, ask)
    strips = [strip for member in girder.members for strip in _cut_into_strips(beam, member)]
    sinkings = {node: sinking for node in girder.props() if (sinking := _sinking(beam, node))}
    layout, under_slopes = plan_layout(beam, strips, sinkings)
    second = SecondPolygon(sheet, beam, strips, sinkings, layout)
    slopes = _draw_slopes(second, under_slopes)
    _hatch_deflection(second)
    for wanted in ask:
        if wanted.symbol == "vmax":
            _read_largest(second, wanted)
        elif wanted.symbol == "rot" and wanted.at is not None:
            _read_rotation(second, slopes, wanted, wanted.at)
        elif wanted.symbol in ("ux", "uy"):
            _read_shift(second, wanted)


def _cut_into_strips(beam: BeamPolygon, member: str) -> list[Strip]:
    with beam.sheet.step() as step, beam.sheet.fleeting():
        strips = strips_of(beam, [member], lambda station: beam.closing_at(station).line)
        if strips:
            step.say(
                f"Cut the moments of member {member} into {len(strips)} strips, and mark their centroids."
            )
            step.say(weights_in_words(beam, strips))
    return strips


def _sinking(beam: BeamPolygon, node: str) -> Sinking | None:
    """A prop settles; and as the beam stretches, it rides up or down an inclined roller's track."""
    sheet, girder, tell = beam.sheet, beam.girder, beam.tell
    settlement, slant = girder.settlement(node), girder.slant(node)
    stretch = lengthwise.stretch_to(beam, girder.node_station(node)) if slant else None
    if not settlement and not stretch:
        return None
    size = sheet.constant(settlement, "length")
    if stretch is None:
        return Sinking(size, f"Settlement moves the beam across by {tell.value(size, 'length')} at {node}.")
    size = sheet.compute("a - b * c", size, stretch, sheet.constant(slant, "number"))
    return Sinking(
        size,
        f"At {node} the beam shifts lengthwise by Σ N·l/EA = {tell.value(stretch, 'length')}. On the "
        f"roller's track{', which settles,' if settlement else ''} it so moves across by "
        f"{tell.value(size, 'length')}.",
    )


def _draw_slopes(second: SecondPolygon, foot: float) -> _Slopes:
    sheet, beam, girder = second.sheet, second.beam, second.girder
    places = second.tangent_points()
    with sheet.step(
        "Project the slope across, as the shear was: it runs on this load line from each ray to the "
        "closing ray."
    ) as step:
        slopes = [second.slope(member, x) for member, x in places]
        values = [0.0, *(dot(sheet.vector(slope), girder.across) for slope in slopes)]
        top = beam.bottom - beam.stack.gap
        scale = beam.stack.depth(top, 1.0, foot=foot) / (max(values) - min(values) or 1.0)
        level = top - scale * max(values)
        left = sheet.carry(beam.left_end, beam.normal, level, hidden=True)
        base = sheet.parallel(left, beam.axis, hidden=True)
        feet = [sheet.meet(base, second.upright(x), hidden=True) for _, x in places]
        tops = [
            sheet.lay_off(start, slope, scale, hidden=True) for start, slope in zip(feet, slopes, strict=True)
        ]
        note_figure(sheet, "rot", sheet.polygon([left, *tops, feet[-1]], style="hatch", label="θ"), tops)
        for member in girder.members:
            curve = [point for (owner, _), point in zip(places, tops, strict=True) if owner == member]
            notable = sorted(ends_and_turns([beam.height(point) for point in curve]))
            note_values(sheet, "rot", member, (curve[index] for index in notable))
        steepest = max(slopes, key=sheet.number)
        step.say(f"The steepest is {second.slope_in_words(steepest)}.")
    across = girder.across * scale * second.layout.per_radian
    sheet.marks.traces += [Trace("rot", member, (0.0, 1.0), base, across) for member in girder.members]
    return _Slopes(base, scale)


def _hatch_deflection(second: SecondPolygon) -> None:
    """Draw the deflected beam, and put its largest deflection in a note with the stored work."""
    sheet, beam, girder = second.sheet, second.beam, second.girder
    magnification = second.layout.magnification
    with sheet.step(
        "The figure between the second polygon and its closing lines is the deflected beam."
    ) as step:
        on_closings = [
            sheet.meet(second.closing_lines[index], second.upright(girder.node_x(node)), hidden=True)
            for index, part in enumerate(second.parts)
            for node in (part.left, part.right)
        ]
        figure = sheet.polygon(second.outline + on_closings[::-1], style="hatch", label="v")
        note_figure(sheet, "v", figure, second.outline)
        for member in girder.members:
            peaks = [draw_crest(beam, peak).on_link for peak in find_peaks(beam, second.stretches(member))]
            left, right = map(second.on_links, girder.extent(member))
            note_values(sheet, "v", member, [left, *peaks[:: girder.way(member)], right])
        everywhere = (stretch for member in girder.members for stretch in second.stretches(member))
        crest = find_crest(beam, everywhere, abs)
        on_curve, on_closing = draw_crest(beam, crest)
        height = sheet.segment(on_closing, on_curve, hidden=True)
        largest = _true_size(second, height)
        drawn = beam.tell.mark(on_closing, on_curve, "length")
        step.say(
            f"Its greatest height, {where(beam, crest)}, is {drawn}: "
            f"{magnification:g} times the deflection of {beam.tell.size(largest, 'length')}."
        )
        work = sum(_stored_work(second, strip) for strip in second.strips)
    sheet.marks.traces += [
        Trace("v", member, (0.0, 1.0), second.closing_line(member), girder.across * magnification)
        for member in girder.members
    ]
    _note_largest(second, girder.section(crest.stretch.member, crest.at).x, sheet.number(largest), work)


def _true_size(second: SecondPolygon, magnified: str) -> str:
    sheet = second.sheet
    return sheet.compute("a / b", magnified, sheet.constant(second.layout.magnification, "number"))


def _read_largest(second: SecondPolygon, wanted: Quantity) -> None:
    """It lies at an end of the member, or where the curve runs parallel to the closing line."""
    sheet, beam, magnification = second.sheet, second.beam, second.layout.magnification
    with sheet.step() as step:
        crest = find_crest(beam, second.stretches(wanted.of), abs)
        on_curve, on_closing = draw_crest(beam, crest)
        height = sheet.segment(
            on_closing, on_curve, style="bold", label=BLANK, reads=wanted, factor=1 / magnification
        )
        how = "lies furthest from" if crest.at in (0.0, 1.0) else "runs parallel to"
        step.say(
            f"The curve that touches the links {how} the closing line {where(beam, crest)}. Its height "
            f"there, {beam.tell.mark(on_closing, on_curve, 'length')}, divided by {magnification:g}, is "
            f"{wanted} = {beam.tell.size(_true_size(second, height), 'length')}."
        )


def _read_rotation(second: SecondPolygon, slopes: _Slopes, wanted: Quantity, at: float) -> None:
    sheet = second.sheet
    with sheet.step(
        "Measure on the second load line, from the ray at the section to the closing ray:"
    ) as step:
        x = second.girder.section(wanted.of, at).x
        slope = second.slope(wanted.of, x)
        foot = sheet.meet(slopes.base, second.upright(x), hidden=True)
        tip = sheet.lay_off(foot, slope, slopes.scale, hidden=True)
        factor = 1 / (slopes.scale * second.layout.per_radian)
        sheet.segment(
            foot, tip, style="bold", label=BLANK, reads=wanted, along=second.beam.normal, factor=factor
        )
        step.say(f"{second.tell.size(slope, 'force')} stands for {wanted} = {second.slope_in_words(slope)}.")


def _read_shift(second: SecondPolygon, wanted: Quantity) -> None:
    """Read ux or uy, at a section or at a node: the deflection, with the shift along the beam added."""
    sheet, beam, girder, tell = second.sheet, second.beam, second.girder, second.tell
    magnification = second.layout.magnification
    if wanted.at is None and wanted.of not in girder.nodes:
        sheet.marks.notes.append(f"Joint {wanted.of} is not on the beam, so {wanted} is not drawn.")
        return
    axis = X_AXIS if wanted.symbol == "ux" else Y_AXIS
    with sheet.step() as step:
        if wanted.at is None:
            station = girder.node_station(wanted.of)
            start, end = second.deflection_of_node(wanted.of)
        else:
            station = girder.section(wanted.of, wanted.at)
            start, end = second.deflection(wanted.of, station.x)
        step.say(f"From the closing line to the second polygon it is {tell.mark(start, end, 'length')}.")
        shift = lengthwise.shift_at(beam, station) if dot(girder.along, sheet.vector(axis)) else None
        if shift is not None:
            end = sheet.carry(end, beam.axis, shift, magnification)
            step.say(
                f"Along the beam, add {magnification:g} times its shift of {tell.value(shift, 'length')} "
                "by settlement and Σ N·l/EA."
            )
        moved = sheet.segment(
            start, end, style="bold", label=BLANK, reads=wanted, along=axis, factor=1 / magnification
        )
        if shift is not None or dot(girder.along, sheet.vector(axis)):
            step.say(f"Take the {'level' if wanted.symbol == 'ux' else 'upright'} part.")
        value = _true_size(second, sheet.component(moved, axis))
        step.say(f"Divided by {magnification:g}, that gives {wanted} = {tell.value(value, 'length')}.")


def _note_largest(second: SecondPolygon, x: float, largest: float, work: float) -> None:
    girder = second.girder
    span_ends = distinct([0.0, 1.0, *map(girder.node_x, girder.props())])
    span = girder.length * min(right - left for left, right in pairwise(span_ends) if left <= x <= right)
    sentences = [f"The deflection is magnified {second.layout.magnification:g} times."]
    if largest:
        sentences.append(f"The largest is {largest:.4g} <length>, 1/{span / largest:.0f} of its span.")
    else:
        sentences.append("The largest is 0 <length>.")
    sentences.append(f"The work stored is {work:.4g} <moment>.")
    second.sheet.marks.notes.append(" ".join(sentences))


def _stored_work(second: SecondPolygon, strip: Strip) -> float:
    """∫ M² / 2EI over a strip: its weight, times the height of its centroid, times H."""
    sheet = second.sheet
    foot = sheet.meet(strip.base, second.upright(strip.x), hidden=True)
    height = sheet.segment(strip.centroid, foot, hidden=True)
    return abs(sheet.number(sheet.compute("a * b * c", strip.weight, height, second.beam.pole_distance)))
