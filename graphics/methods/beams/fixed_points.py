"""Continuous beams by the method of fixed points, the graphical form of the three-moment equation.

Over a level base line the support moments form a polygon. In each span the slope at an end depends only
on that polygon's height at one upright, the "third line". So the beam is continuous over a support just
when the line through the two heights beside it passes through a known point W.
"""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from graphics.construction.draft import Draft
from graphics.construction.notes import Trace
from graphics.methods.beams import determinate
from graphics.methods.beams.moment_area import ASSUMED_EI, STRIPS, strips_of
from graphics.methods.beams.polygon import BeamPolygon
from graphics.methods.beams.readings import all_stops, draw_shear, read_moments, read_reactions
from graphics.methods.frames import force_method
from graphics.methods.options import InStrips
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.structure import Structure
from solvers.problems.units import POWERS

# Statics finds two unknowns across a beam, and one more for each hinge.
_EQUATIONS = 2
# Indices of the outer supports, and of the links beyond them.
_FIRST, _LAST = 0, -1

_TURN_PER_MOMENT = POWERS["rotation"].per(POWERS["moment"])
_LENGTH_PER_MOMENT = POWERS["length"].per(POWERS["moment"])


class ThreeMoments(InStrips, frozen=True, tag="three-moments"):
    """Options of the method of fixed points."""


class _End(NamedTuple):
    """One end of a span."""

    third: float
    """Where its third line stands, as a share of the beam."""
    flexibility: float
    """The area of a moment triangle of height 1 at this end, divided by EI."""
    turn: str
    """How far the loads and the settlement turn this end, measured."""


class _Span(NamedTuple):
    left: _End
    right: _End


class FixedPoints:
    """The figure over a level base line in which the support moments are found.

    Span i runs from prop i to prop i + 1.
    """

    def __init__(self, beam: BeamPolygon) -> None:
        self.beam = beam
        self.sheet = sheet = beam.sheet
        self.girder = girder = beam.girder
        self.prop_xs = [station.x for station in beam.prop_stations]
        with sheet.step(
            "Join the points of the polygon under the supports. Between chords and links lie the "
            "moments of simple beams; cut them into strips."
        ):
            self.under_props = [
                sheet.meet(beam.link_at(station), beam.at_node(node), style="link")
                for node, station in zip(beam.props, beam.prop_stations, strict=True)
            ]
            chords = [sheet.line(*ends, style="dashed") for ends in pairwise(self.under_props)]
            bases = [beam.links.lines[_FIRST], *chords, beam.links.lines[_LAST]]
            self.strips = strips_of(
                beam, lambda station: bases[bisect_left(self.prop_xs, station.x)], is_shown=False
            )
            self.spans = [self._measure_span(span) for span in range(len(chords))]
        moments = [abs(sheet.number(end.turn)) / end.flexibility for span in self.spans for end in span]
        moments += [abs(sheet.number(self._overhang_moment(side))) for side in (_FIRST, _LAST)]
        self.scale = -0.075 * girder.length / (max(moments) or 1.0)
        """The height of a unit moment. It is negative, so that hogging moments stand above the line."""
        lowest = min(beam.height(point) for point in (*self.under_props, *beam.links.corners))
        self.start = sheet.carry(beam.left_end, beam.normal, lowest - 0.17 * girder.length, hidden=True)
        self.base = sheet.parallel(self.start, beam.axis, style="plain")

    def _measure_span(self, span: int) -> _Span:
        """A third line passes through the centroid of its end's moment triangle, divided by EI."""
        left, right = self.prop_xs[span : span + 2]
        width = right - left
        area, first_moment, second_moment = (self._integral(left, right, power) for power in range(3))
        left_flexibility = area - first_moment
        right_flexibility = first_moment
        left_third = left + width * (first_moment - second_moment) / left_flexibility
        right_third = left + width * second_moment / right_flexibility
        left_turn, right_turn = self._end_turns(span)
        return _Span(
            _End(left_third, left_flexibility, left_turn), _End(right_third, right_flexibility, right_turn)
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

    def _end_turns(self, span: int) -> tuple[str, str]:
        """By Mohr, a simple beam's ends turn by the reactions to its strips, and by the tilt of its chord."""
        sheet, beam, girder = self.sheet, self.beam, self.girder
        left, right = self.prop_xs[span : span + 2]
        left_prop, right_prop = beam.props[span : span + 2]
        weights = [sheet.constant(0.0, "rotation")]
        moments = [sheet.constant(0.0, "length")]
        for strip in self.strips:
            if left < strip.x < right:
                to_centroid = sheet.segment(Reference("node", left_prop), strip.centroid, hidden=True)
                arm = sheet.component(to_centroid, beam.axis)
                weights.append(strip.weight)
                moments.append(sheet.compute("a * b", strip.weight, arm))
        weight, moment = sheet.total(weights), sheet.total(moments)
        length = sheet.constant((right - left) * girder.length, "length")
        rise = sheet.constant(girder.settlement(right_prop) - girder.settlement(left_prop), "length")
        return (
            sheet.compute("a - b / c - d / c", weight, moment, length, rise),
            sheet.compute("a / b + c / b", moment, length, rise),
        )

    def _overhang_moment(self, side: int) -> str:
        """The moment that an overhang puts on the first or the last support."""
        sheet, beam = self.sheet, self.beam
        on_outer_link = sheet.meet(beam.links.lines[side], beam.at_node(beam.props[side]), hidden=True)
        return self._moment_between(self.under_props[side], on_outer_link)

    def _height_between(self, start: str, end: str) -> str:
        return self.sheet.component(self.sheet.segment(start, end, hidden=True), self.beam.normal)

    def _moment_between(self, start: str, end: str) -> str:
        """M = H·y."""
        return self.sheet.compute("a * b", self._height_between(start, end), self.beam.pole_distance)

    def _foot(self, x: float) -> str:
        return self.sheet.meet(self.base, self.beam.at_share(x), hidden=True)

    def _plot(self, x: float, moment: str, label: str = "", hidden: bool = False) -> str:
        """Set a moment off from the base line."""
        return self.sheet.carry(
            self._foot(x), self.beam.normal, moment, self.scale, label=label, hidden=hidden
        )

    def _is_clamped(self, prop: int) -> bool:
        return self.beam.structure.supports[self.beam.props[prop]].clamps

    def _known_point(self, prop: int, end: _End) -> str:
        """Where a run of spans ends, a point J of its polygon is known.

        At a clamp, the moment on the third line undoes the turn: M = -turn / flexibility.
        """
        sheet = self.sheet
        if self._is_clamped(prop):
            flexibility = sheet.constant(end.flexibility, _TURN_PER_MOMENT)
            return self._plot(end.third, sheet.compute("-a / b", end.turn, flexibility), "J")
        side = _FIRST if prop == 0 else _LAST
        return self._plot(self.prop_xs[prop], self._overhang_moment(side), "J")

    def _carry_over(self, fixed_point: str, prop: int) -> str:
        """From the fixed point of the span before a prop to that of the span after it."""
        sheet, beam = self.sheet, self.beam
        before, after = self.spans[prop - 1].right, self.spans[prop].left
        flexibility = before.flexibility + after.flexibility
        x = (before.third * before.flexibility + after.third * after.flexibility) / flexibility
        moment = sheet.compute(
            "-(a + b) / c", before.turn, after.turn, sheet.constant(flexibility, _TURN_PER_MOMENT)
        )
        point_w = self._plot(x, moment, "W")
        sheet.marks.scaffold.add(point_w)
        trials = []
        with sheet.fleeting():
            for share in (0.05, -0.05):  # any two support moments will do
                foot = self._foot(self.prop_xs[prop])
                over_prop = sheet.carry(foot, beam.normal, share * self.girder.length, hidden=True)
                on_before = sheet.meet(sheet.line(fixed_point, over_prop), beam.at_share(before.third))
                on_after = sheet.meet(sheet.line(on_before, point_w), beam.at_share(after.third))
                trials.append(sheet.line(over_prop, on_after))
                sheet.segment(fixed_point, over_prop, style="thin")
        return sheet.meet(*trials, label="J")

    def _support_moments(self) -> list[tuple[str, str]]:
        """For each span, the ends of its line of support moments. A clamp parts the beam into runs."""
        last = len(self.spans)
        clamps = [prop for prop in range(1, last) if self._is_clamped(prop)]
        return [ends for run in pairwise([0, *clamps, last]) for ends in self._solve_run(*run)]

    def _solve_run(self, first: int, last: int) -> list[tuple[str, str]]:
        """Go right through the fixed points from one prop to another, and back with the true polygon."""
        sheet, beam = self.sheet, self.beam
        with sheet.step(
            f"Plot the support moments over a level line. At {beam.props[first]} one point J of "
            "their polygon is known."
        ):
            fixed_points = {first: self._known_point(first, self.spans[first].left)}
        for prop in range(first + 1, last):
            with sheet.step(
                f"Support {beam.props[prop]}: set off W from the turn of the loads. Any line "
                "through J, carried through W and the third lines, passes through the next "
                "fixed point."
            ):
                fixed_points[prop] = self._carry_over(fixed_points[prop - 1], prop)
        sides = []
        with sheet.step(
            f"At {beam.props[last]} a second point is known. Go back through the fixed points: "
            "this polygon gives the support moments."
        ):
            known = self._known_point(last, self.spans[last - 1].right)
            for span in reversed(range(first, last)):
                line = sheet.line(known, fixed_points[span], hidden=True)
                left = sheet.meet(line, beam.at_share(self.prop_xs[span]), style="link")
                right = sheet.meet(line, beam.at_share(self.prop_xs[span + 1]), style="link")
                sheet.segment(left, right, style="link")
                sides.append((left, right))
                known = left
            self._foot(1.0)  # so that the base line is drawn to the end of the beam
        return sides[::-1]

    def close(self) -> None:
        """Find the support moments, and draw each closing line at y = M / H from the link polygon."""
        sheet, beam = self.sheet, self.beam
        sides = self._support_moments()
        closings = []
        with sheet.step(
            "Set the support moments off from the link polygon, divided by H. These are the true "
            "closing lines."
        ):
            scale = sheet.constant(self.scale, _LENGTH_PER_MOMENT)
            for side, under_props in zip(sides, pairwise(self.under_props), strict=True):
                ends = []
                for plotted, under_prop in zip(side, under_props, strict=True):
                    height = self._height_between(self.start, plotted)
                    ordinate = sheet.compute("a / b / c", height, beam.pole_distance, scale)
                    ends.append(sheet.carry(under_prop, beam.normal, ordinate, style="link"))
                closings.append(beam.closing_along(sheet.segment(*ends, style="closing")))
        beam.close_spans(closings)

    def rectify(self) -> None:
        """Draw the moment diagram again, over the level base line."""
        sheet, beam, girder = self.sheet, self.beam, self.girder
        with sheet.step(
            "Carry the heights of that figure to the level line. They hang from the polygon of "
            "support moments."
        ):
            outline = [self.start]
            for stop in all_stops(beam):
                moment = self._moment_between(*beam.ordinate(*stop))
                outline.append(self._plot(girder.section(*stop).x, moment, hidden=True))
            sheet.polygon([*outline, self._foot(1.0)], style="hatch", label="M")
        sheet.marks.traces += [
            Trace("M", member, (0.0, 1.0), self.base, girder.across * self.scale * girder.way(member))
            for member in girder.members
        ]
        beam.bottom = min(beam.height(point) for point in outline)


def _close_by_force_method(beam: BeamPolygon) -> None:
    """A hinge breaks the chain of fixed points, so find the moments at two places in each span otherwise."""
    sheet, girder = beam.sheet, beam.girder
    first_members = [
        next(member for member in girder.members if left.x < girder.section(member, 0.5).x < right.x)
        for left, right in pairwise(beam.prop_stations)
    ]
    ends = (0.0, 1.0)
    wanted = [Quantity("M", member, at) for member in first_members for at in ends]
    moments = force_method.effects(
        sheet, beam.structure, wanted, {}, "With a hinge in it, find the support moments by the force method"
    )
    closings = []
    with sheet.step(
        "Set these moments off from the link polygon, divided by H. They give the closing lines."
    ):
        for member in first_members:
            points = []
            for at in ends:
                link = beam.link_at(girder.section(member, at))
                on_link = sheet.meet(link, beam.at_section(member, at), hidden=True)
                ordinate = sheet.compute("a / b", moments[Quantity("M", member, at)], beam.pole_distance)
                points.append(sheet.carry(on_link, beam.normal, ordinate, girder.way(member)))
            closings.append(beam.closing_along(sheet.line(*points, style="closing")))
    beam.close_spans(closings)


def close(beam: BeamPolygon) -> FixedPoints | None:
    """Draw the closing lines of any girder. Gives the figure of fixed points, if it took one."""
    unknowns = sum(2 if beam.structure.supports[node].clamps else 1 for node in beam.props)
    hinges = {station.x for station, _ in beam.girder.hinges()}
    if unknowns <= _EQUATIONS + len(hinges):
        determinate.close(beam)
        return None
    if hinges:
        _close_by_force_method(beam)
        return None
    figure = FixedPoints(beam)
    figure.close()
    return figure


def draw(sheet: Draft, structure: Structure, options: ThreeMoments, ask: Sequence[Quantity]) -> None:
    """Draw a continuous beam's reactions, moments and shear."""
    beam = BeamPolygon(sheet, determinate.plain_girder(structure), options.strips or STRIPS, ask)
    beam.lay_off(None, is_handle=False, headroom=0.24, depth=0.16)
    figure = close(beam)
    read_reactions(beam)
    beam.hatch()
    if figure is not None:
        figure.rectify()
    read_moments(beam, ask)
    draw_shear(beam, ask, depth=0.15)
