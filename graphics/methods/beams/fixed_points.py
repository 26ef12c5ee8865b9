"""Continuous beams by the method of fixed points, the graphical form of the three-moment equation.

Over a level base line the support moments form a polygon. In each span the slope at an end depends only
on that polygon's height at one upright, the "third line". So the beam is continuous over a support just
when the line through the two heights beside it passes through a known point W.
"""

from collections.abc import Sequence
from itertools import pairwise

from graphics.construction.draft import Draft
from graphics.methods.beams import determinate
from graphics.methods.beams.girder import Girder
from graphics.methods.beams.level_moments import End, LevelMoments, Span
from graphics.methods.beams.moment_area import (
    ASSUMED_EI,
    STRIPS,
    Strip,
    strips_of,
    weights_in_words,
)
from graphics.methods.beams.polygon import BeamPolygon
from graphics.methods.beams.readings import draw_moments, draw_shear, read_moments, read_reactions
from graphics.methods.beams.redundant import KnownMoment, close_by_force_method, closing_from
from graphics.methods.beams.stack import USUAL, Conventions, Stack
from graphics.methods.frames.telling import note_displacements, numbered
from graphics.methods.options import InStrips
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.structure import Structure
from solvers.problems.units import POWERS

# Indices of the outer supports, and of the links beyond them.
_FIRST, _LAST = 0, -1

# How the link polygon, the moments over a level line, and the shear share the room under the beam.
_WEIGHTS_WITH_LEVEL_LINE, _WEIGHTS = (1.0, 1.5, 1.0), (1.8, 1.0)

_TURN_PER_MOMENT = POWERS["rotation"].per(POWERS["moment"])
_LENGTH_PER_MOMENT = POWERS["length"].per(POWERS["moment"])


class ThreeMoments(InStrips, frozen=True, tag="three-moments"):
    """Options of the method of fixed points."""


class FixedPoints:
    """The figure over a level base line in which the support moments are found.

    Span i runs from prop i to prop i + 1.
    """

    def __init__(self, beam: BeamPolygon) -> None:
        self.beam = beam
        self.sheet = sheet = beam.sheet
        self.girder = beam.girder
        self.prop_xs = [station.x for station in beam.prop_stations]
        self.under_props = [
            sheet.meet(beam.link_at(station), beam.at_node(node), style="link")
            for node, station in zip(beam.props, beam.prop_stations, strict=True)
        ]
        self.spans = [self._measure_span(span) for span in range(len(beam.props) - 1)]
        self._has_one_stiffness = len({member.EI for member in beam.structure.members.values()}) == 1
        overhangs = [sheet.number(self._overhang_moment(side)) for side in (_FIRST, _LAST)]
        self.level = LevelMoments(beam, self.spans, overhangs)

    def _measure_span(self, span: int) -> Span:
        """Take a span as a simple beam, and find how far its ends turn."""
        sheet, beam, tell = self.sheet, self.beam, self.beam.tell
        names = beam.props[span : span + 2]
        with sheet.step(f"Span {'–'.join(names)}:") as step:
            chord = sheet.segment(*self.under_props[span : span + 2], style="dashed")
            members = self.girder.members_between(*self.prop_xs[span : span + 2])
            with sheet.fleeting():
                strips = strips_of(beam, members, lambda _: chord)
            if strips:
                step.say(f"its chord cuts off a simple beam's moments. Cut them into {len(strips)} strips.")
                step.say(weights_in_words(beam, strips))
            else:
                step.say("draw its chord. With no load on it, that cuts off no moments.")
        with sheet.step() as step:
            left, right = ends = self._ends(span, strips)
            arms = []
            for end, under_prop in zip(ends, self.under_props[span : span + 2], strict=True):
                level = sheet.parallel(under_prop, beam.axis, hidden=True)
                third = sheet.meet(level, self._third_line(end), hidden=True)
                arms.append(tell.mark(under_prop, third, "length"))
            tilts = any(self.girder.settlement(node) for node in names)
            rule = "the lever rule, and with the tilt of settlement" if tilts else "the lever rule"
            step.say(
                f"Shared between {names[0]} and {names[1]} by {rule}, the weights turn the ends by "
                f"α = {tell.value(left.turn, 'rotation')} and β = {tell.value(right.turn, 'rotation')}. The "
                f"third lines stand {arms[0]} from {names[0]} and {arms[1]} from {names[1]}."
            )
        return ends

    def _third_line(self, end: End) -> str:
        """Shown for the present step."""
        sheet, beam = self.sheet, self.beam
        with sheet.fleeting():
            on_beam = sheet.divide(beam.left_end, beam.right_end, end.third, hidden=True)
            return sheet.perpendicular(on_beam, beam.axis, style="dashed")

    def _ends(self, span: int, strips: list[Strip]) -> Span:
        """A third line passes through the centroid of its end's moment triangle, divided by EI."""
        left, right = self.prop_xs[span : span + 2]
        width = right - left
        area, first_moment, second_moment = (self._integral(left, right, power) for power in range(3))
        left_flexibility = area - first_moment
        right_flexibility = first_moment
        left_third = left + width * (first_moment - second_moment) / left_flexibility
        right_third = left + width * second_moment / right_flexibility
        left_turn, right_turn = self._end_turns(span, strips)
        return Span(
            End(left_third, left_flexibility, left_turn), End(right_third, right_flexibility, right_turn)
        )

    def _integral(self, left: float, right: float, power: int) -> float:
        """∫ ξ^power / EI dx over a span, where ξ runs from 0 at its left end to 1 at its right."""
        girder = self.girder
        length = (right - left) * girder.length
        exponent = power + 1
        total = 0.0
        for member in girder.members:
            low, high = ((x - left) / (right - left) for x in girder.extent(member))
            if 0 < (low + high) / 2 < 1:
                stiffness = girder.structure.members[member].EI or ASSUMED_EI
                total += length * (high**exponent - low**exponent) / exponent / stiffness
        return total

    def _end_turns(self, span: int, strips: list[Strip]) -> tuple[str, str]:
        """By Mohr, a simple beam's ends turn by the reactions to its strips, and by the tilt of its chord."""
        sheet, beam, girder = self.sheet, self.beam, self.girder
        left_prop, right_prop = beam.props[span : span + 2]
        weights = [sheet.constant(0.0, "rotation")]
        moments = [sheet.constant(0.0, "length")]
        for strip in strips:
            to_centroid = sheet.segment(Reference("node", left_prop), strip.centroid, hidden=True)
            arm = sheet.component(to_centroid, beam.axis)
            weights.append(strip.weight)
            moments.append(sheet.compute("a * b", strip.weight, arm))
        weight, moment = sheet.total(weights), sheet.total(moments)
        length = sheet.segment(Reference("node", left_prop), Reference("node", right_prop), hidden=True)
        rise = sheet.constant(girder.settlement(right_prop) - girder.settlement(left_prop), "length")
        return (
            sheet.compute("a - b / c - d / c", weight, moment, length, rise),
            sheet.compute("a / b + c / b", moment, length, rise),
        )

    def _overhang_moment(self, side: int) -> str:
        """The moment that an overhang puts on the first or the last support."""
        sheet, beam = self.sheet, self.beam
        on_outer_link = sheet.meet(beam.links.lines[side], beam.at_node(beam.props[side]), hidden=True)
        return self.beam.moment_between(self.under_props[side], on_outer_link)

    def _is_clamped(self, prop: int) -> bool:
        return self.beam.structure.supports[self.beam.props[prop]].clamps

    def _plot_in_words(self, point: str, label: str) -> str:
        """Mark a plotted point's height, and say what it is."""
        height = self.beam.mark_height(self.level.base, point)
        if height == "0":
            return f"So {label} lies on the level line."
        side = "above" if self.beam.rise(self.level.start, point) > 0 else "below"
        return f"Set it off as {label}, {height} {side} the level line."

    def _known_point(self, prop: int, end: End, label: str) -> str:
        """Where a run of spans ends, a point of its polygon is known.

        At a clamp, the moment on the third line undoes the turn: M = -turn / flexibility.
        """
        sheet, tell, node = self.sheet, self.beam.tell, self.beam.props[prop]
        with sheet.step() as step:
            if prop == 0:
                height = tell.size(sheet.constant(1.0, "length"), "length")
                worth = tell.size(sheet.constant(1 / abs(self.level.scale), "moment"), "moment")
                way = "upward" if self.level.scale < 0 else "downward"
                step.say(f"Plot moments over a level line, hogging {way}, with {height} for {worth}.")
            if self._is_clamped(prop):
                x = end.third
                moment = sheet.compute("-a / b", end.turn, sheet.constant(end.flexibility, _TURN_PER_MOMENT))
                sheet.meet(self.level.base, self._third_line(end), hidden=True)
                rule = " −2EI·turn/l =" if self._has_one_stiffness else " −turn / Σ(ξ·Δx/EI) ="
                step.say(
                    f"The clamp {node} undoes the turn of {tell.value(end.turn, 'rotation')}, so the moment "
                    f"on the third line is{rule} {tell.value(moment, 'moment')}."
                )
            else:
                x, moment = self.prop_xs[prop], self._overhang_moment(_FIRST if prop == 0 else _LAST)
                step.say(f"At the outer support {node} the moment is {tell.value(moment, 'moment')}.")
            point = self.level.plot(x, moment, label)
            step.say(self._plot_in_words(point, label))
        return point

    def _point_w(self, prop: int) -> str:
        """The beam has no kink over a prop if the line between the third lines beside it passes here."""
        sheet, tell, node = self.sheet, self.beam.tell, self.beam.props[prop]
        before, after = self.spans[prop - 1].right, self.spans[prop].left
        flexibility = before.flexibility + after.flexibility
        x = (before.third * before.flexibility + after.third * after.flexibility) / flexibility
        with sheet.step() as step:
            moment = sheet.compute(
                "-(a + b) / c", before.turn, after.turn, sheet.constant(flexibility, _TURN_PER_MOMENT)
            )
            point = self.level.plot(x, moment, "W")
            sheet.marks.scaffold.add(point)
            rule = "−2EI·(β + α)/(l + l′)" if self._has_one_stiffness else "−(β + α) / Σ(ξ·Δx/EI)"
            aside = tell.mark(self.level.foot(self.prop_xs[prop]), self.level.foot(x), "length")
            side = "right" if x > self.prop_xs[prop] else "left"
            place = f"under {node}" if aside == "0" else f"{aside} to the {side} of {node}"
            step.say(
                f"At {node} the ends turn by β = {tell.value(before.turn, 'rotation')} and "
                f"α = {tell.value(after.turn, 'rotation')}. The kink closes if the moment {place} is "
                f"{rule} = {tell.value(moment, 'moment')}. {self._plot_in_words(point, 'W')}"
            )
        return point

    def _carry_over(self, fixed_point: str, prop: int) -> str:
        """From the fixed point of the span before a prop to that of the span after it."""
        sheet, beam, node = self.sheet, self.beam, self.beam.props[prop]
        point_w = self._point_w(prop)
        last_name, name = numbered("J", prop), numbered("J", prop + 1)
        with sheet.step() as step:
            before, after = map(self._third_line, (self.spans[prop - 1].right, self.spans[prop].left))
            foot = self.level.foot(self.prop_xs[prop])
            trials = []
            with sheet.fleeting():
                for share in (0.05, -0.05):  # any two support moments will do
                    over_prop = sheet.carry(foot, beam.normal, share * self.girder.length)
                    on_before = sheet.meet(sheet.line(fixed_point, over_prop), before)
                    on_after = sheet.meet(sheet.line(on_before, point_w), after)
                    trials.append(sheet.line(over_prop, on_after))
                    sheet.segment(fixed_point, over_prop, style="thin")
            point = sheet.meet(*trials, label=name)
            under = sheet.meet(self.level.base, sheet.parallel(point, beam.normal, hidden=True), hidden=True)
            step.say(
                f"Join {last_name} to any point under {node}. From the third line go through W to the next "
                f"third line, and join that to the same point. Two such trials cross in {name}, "
                f"{beam.tell.mark(foot, under, 'length')} beyond {node}, at a height of "
                f"{beam.mark_height(self.level.base, point)}."
            )
        return point

    def _moment_at(self, plotted: str) -> str:
        """What a point over the level line stands for."""
        scale = self.sheet.constant(self.level.scale, _LENGTH_PER_MOMENT)
        return self.sheet.compute("a / b", self.beam.height_between(self.level.start, plotted), scale)

    def _support_moments(self) -> list[tuple[str, str]]:
        """For each span, the ends of its line of support moments. A clamp parts the beam into runs."""
        last = len(self.spans)
        clamps = [prop for prop in range(1, last) if self._is_clamped(prop)]
        return [ends for run in pairwise([0, *clamps, last]) for ends in self._solve_run(*run)]

    def _solve_run(self, first: int, last: int) -> list[tuple[str, str]]:
        """Go right through the fixed points from one prop to another, and back with the true polygon."""
        sheet, beam = self.sheet, self.beam
        fixed_points = {first: self._known_point(first, self.spans[first].left, numbered("J", first + 1))}
        for prop in range(first + 1, last):
            fixed_points[prop] = self._carry_over(fixed_points[prop - 1], prop)
        known_name = numbered("K", last)
        known = self._known_point(last, self.spans[last - 1].right, known_name)
        sides = []
        for span in reversed(range(first, last)):
            with sheet.step(f"Go back from {known_name} through {numbered('J', span + 1)}.") as step:
                line = sheet.line(known, fixed_points[span], hidden=True)
                left, right = (
                    sheet.meet(line, beam.at_share(x), style="link") for x in self.prop_xs[span : span + 2]
                )
                sheet.segment(left, right, style="link")
                moments = [
                    f"at {node} it is {beam.mark_height(self.level.base, end)}, "
                    f"so M = {beam.tell.value(self._moment_at(end), 'moment')}"
                    for end, node in zip((left, right), beam.props[span : span + 2], strict=True)
                ]
                step.say(f"The line's height gives each support moment: {moments[0]}; {moments[1]}.")
                self.level.foot(1.0)  # so that the base line is drawn to the end of the beam
            sides.append((left, right))
            known, known_name = left, f"the point under {beam.props[span]}"
        return sides[::-1]

    def close(self) -> None:
        """Find the support moments, and draw each closing line at y = M / H from the link polygon."""
        closings = []
        for span, side in enumerate(self._support_moments()):
            with self.sheet.step() as step:
                ends = zip(
                    self.beam.props[span : span + 2], self.under_props[span : span + 2], side, strict=True
                )
                moments = [
                    KnownMoment(node, under, self._moment_at(plotted)) for node, under, plotted in ends
                ]
                closings.append(closing_from(self.beam, moments, step))
        self.beam.close_spans(closings)


def _why_no_fixed_points(beam: BeamPolygon) -> str | None:
    """They need an unbroken beam, whose supports stand at heights that are known beforehand."""
    girder = beam.girder
    if girder.hinges():
        return "With a hinge in the beam"
    if girder.releases("V") or beam.props != girder.props():
        return "As the beam can slide across at a joint or a support"
    if girder.rests_on_slants() or (girder.stretches() and any(map(girder.slant, beam.props))):
        return "As the beam rides along an inclined roller"
    return None


def close(beam: BeamPolygon) -> FixedPoints | None:
    """Draw the closing lines of any girder. Gives the figure of fixed points, if it took one."""
    if not beam.props or (determinate.is_determinate(beam) and not beam.girder.rests_on_slants()):
        determinate.close(beam)
        return None
    if reason := _why_no_fixed_points(beam):
        close_by_force_method(beam, reason)
        return None
    figure = FixedPoints(beam)
    figure.close()
    return figure


def draw(
    sheet: Draft,
    structure: Structure,
    options: ThreeMoments,
    ask: Sequence[Quantity],
    conventions: Conventions = USUAL,
) -> None:
    """Draw a continuous beam's reactions, moments and shear."""
    girder = Girder(structure)
    stack = Stack(girder, conventions, count=len(_WEIGHTS_WITH_LEVEL_LINE))
    beam = BeamPolygon(sheet, girder, options.strips or STRIPS, ask, stack)
    has_level_line = _why_no_fixed_points(beam) is None and not determinate.is_determinate(beam)
    weights = _WEIGHTS_WITH_LEVEL_LINE if has_level_line else _WEIGHTS
    beam.lay_off(None, stack.top, stack.depth(stack.top, *weights), is_handle=False)
    figure = close(beam)
    read_reactions(beam)
    if figure is None:
        draw_moments(beam)
    else:
        beam.hatch("M/H")
        figure.level.rectify(ask)
    read_moments(beam, ask)
    if figure is not None:  # the finished drawing has these values on the level line
        sheet.marks.scaffold |= {
            operation.id
            for operation in sheet.operations
            if operation.reads and operation.reads.dimension == "moment"
        }
    draw_shear(beam, ask, beam.bottom - stack.gap)
    note_displacements(sheet, ask)
