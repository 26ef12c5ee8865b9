"""Sabathiel's constructions: the rod is drawn strip by strip, from the clamp to the force's line.

That line's distance f is not known, so the curve is drawn for three, and an error curve gives the one at
which it has the rod's length.
"""

import math
from collections.abc import Sequence
from typing import Annotated

from msgspec import Meta

from graphics.construction.caption import quoted
from graphics.construction.curves import Circle
from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.measures import Area
from graphics.construction.notes import Handle
from graphics.methods.elastica import parabola as moves
from graphics.methods.elastica.parabola import Apparatus, Ordinate, Strip
from graphics.methods.elastica.planning import round_trials
from graphics.methods.elastica.rod import CLAMP, close_the_miss, draw_straight, lay_off_force, read_tip
from graphics.methods.elastica.sabathiel_plan import (
    PlainElastica,
    farthest_line,
    fitting,
    p_of,
)
from graphics.methods.error_curve import Trial
from graphics.methods.options import MAX_STRIPS, InStrips
from solvers.problems.elastica import Rod
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Y_AXIS

STRIPS = 8

# Shares of the rod's length: the largest circle of curvature that is shown, and the shortest base that a
# rectangle of equal area is shown on.
_LARGEST_CURVATURE_RADIUS = 0.6
_SHORTEST_BASE = 0.2
# The circle's centre lies so many radii beyond the curve.
_CLEAR_OF_THE_CURVE = 1.4
# In units of p. With the force's line nearer to the clamp, the parabola's depth is rounding error.
_NEAREST_LINE = 1e-5
# The finer the strips, the closer the trials, so that the error curve adds little to their error.
# These divide the room that they have.
_WIDEST_SPACING, _CLOSEST_SPACING = 8, 2000


class Sabathiel(InStrips, frozen=True):
    """`ordinates` are the strips' inner borders, as shares of the ordinate at the clamp."""

    ordinates: (
        Annotated[tuple[Annotated[float, Meta(gt=0, lt=1)], ...], Meta(max_length=MAX_STRIPS)] | None
    ) = None


class SabathielChords(Sabathiel, frozen=True, tag="sabathiel-chords"):
    """Each strip is crossed by a chord whose direction comes from the circle."""


class SabathielAreas(Sabathiel, frozen=True, tag="sabathiel-areas"):
    """Each strip's width is its area over its mean ordinate."""


class _Rod:
    """What all the trials and the last drawing have in common."""

    def __init__(
        self, sheet: Draft, rod: Rod, shares: Sequence[float] | None, by_areas: bool, plan: PlainElastica
    ) -> None:
        self.sheet, self.rod, self.shares, self.by_areas = sheet, rod, shares, by_areas
        self.crowns = [strip.is_at_crown for strip in plan.strips]
        self.run = plan.reach * p_of(rod) + _CLEAR_OF_THE_CURVE * moves.circle_radius(rod)
        self.force = lay_off_force(sheet)
        self.length = sheet.constant(rod.length, "length", hidden=True)

    def marks(self, figure: Apparatus, hidden: bool) -> tuple[list[str], str]:
        """A point on each ordinate after the clamp's, and words for how they were chosen."""
        sheet, base, count = self.sheet, figure.base, len(self.crowns)
        shares: Sequence[float | str]
        if self.shares is None:
            clamp_angle = sheet.constant(180 - math.degrees(self.rod.bearing), "angle", hidden=True)
            crown = sheet.compute("sqrt(a^2 + b^2 * (1 - cos(c)))", base.distance, figure.p, clamp_angle)
            first = sheet.compute("asin(a / b)", base.distance, crown)
            shares = [
                sheet.compute(f"sin(a * {index} / {count}) / sin(a)", first)
                for index in range(count - 1, 0, -1)
            ]
            words = (
                "Choose ordinates that cut the rod about evenly: y = c·sin φ, where φ falls from "
                f"{quoted(first, 'angle')} to 0 in {count} equal steps, and c = √(f² + p²·(1 − cos θ)) = "
                f"{quoted(crown, 'length')} for the clamp's θ = {quoted(clamp_angle, 'angle')}. "
                "You can drag them."
            )
        else:
            shares = self.shares
            words = (
                "Mark the ordinates that you chose. They do best closer together where the rod is most bent."
            )
        inner = [sheet.divide(base.foot, CLAMP, share, hidden=hidden) for share in shares]
        return [*inner, base.foot], words

    def trial(self, number: int, distance: float) -> Trial:
        """The whole construction in one step. Its force's line and its curve stay, faint."""
        sheet, rod = self.sheet, self.rod
        with sheet.step(f"Trial {number}:") as step:
            tried = sheet.constant(distance, "length", hidden=True)
            base = moves.force_line(sheet, rod, self.force, tried, is_trial=True)
            sheet.mark(CLAMP, base.foot, "f")
            points: list[str] = [CLAMP]
            strips = []
            with sheet.fleeting():
                figure = moves.apparatus(sheet, rod, base, self.run)
                near = figure.at_clamp
                marks, _ = self.marks(figure, hidden=True)
                for index, (mark, at_crown) in enumerate(zip(marks, self.crowns, strict=True), 1):
                    far = moves.carry_over(sheet, rod, figure, mark, hidden=True)
                    strip = Strip(index, points[-1], near, far, at_crown)
                    if self.by_areas:
                        end = moves.cross_by_area(sheet, rod, figure, strip).end
                    else:
                        end = moves.cross_by_chord(sheet, figure, strip, hidden=True).end
                    strips.append(strip)
                    points.append(end)
                    near = far
                sheet.polygon(points, closed=False, style="plain")
            arcs = [
                moves.arc_over(sheet, figure, sheet.segment(one.start, end, style="thin"), one.near, one.far)
                for one, end in zip(strips, points[1:], strict=True)
            ]
            sheet.segment(base.foot, points[-1], style="dotted")
            miss = sheet.compute("a - b", sheet.total(arcs, hidden=True), self.length)
            step.say(
                f"put the force's line f = {quoted(tried, 'length')} from the clamp, and draw the curve "
                "strip by strip, as later steps show. Measured along its arcs, it misses the rod's length of "
                f"{quoted(self.length, 'length')} by {quoted(miss, 'length', signed=True)}."
            )
        return Trial(tried, miss)

    def set_out(self, distance: str) -> Apparatus:
        """The force's line, the circle and the parabola of the last drawing."""
        sheet = self.sheet
        with sheet.step() as step:
            base = moves.force_line(sheet, self.rod, self.force, distance)
            figure = moves.apparatus(sheet, self.rod, base, self.run)
            depth = self._mark_depth(figure, figure.at_clamp, "r·f²/p²")
            sheet.mark(CLAMP, base.foot, "f")
            self._name_rim(figure.at_clamp, 0)
            step.say(
                f"On the force's line, f = {quoted(distance, 'length')} off, centre a circle of r = "
                f"{quoted(figure.at_clamp.spoke, 'length')}; 0′ marks the clamp's direction. "
                f"With p = √(2EI/P) = {quoted(figure.p, 'length')}, draw the parabola r·y²/p², which at "
                f"y = f is {quoted(depth, 'length')}, in line with 0′."
            )
        return figure

    def _mark_depth(self, figure: Apparatus, ordinate: Ordinate, label: str) -> str:
        """How far along its axis the parabola has come at an ordinate."""
        return self.sheet.mark(figure.vertex, moves.foot_of(self.sheet, figure, ordinate.on_parabola), label)

    def _name_rim(self, ordinate: Ordinate, number: int) -> None:
        sheet = self.sheet
        with sheet.fleeting():
            sheet.text([ordinate.rim], sheet.straight(ordinate.spoke).tangent(0), label=f"{number}′")

    def carry_over(self, figure: Apparatus, mark: str, number: int) -> Ordinate:
        """One ordinate's tangent."""
        sheet = self.sheet
        with sheet.step(f"Ordinate {number}:") as step:
            ordinate = moves.carry_over(sheet, self.rod, figure, mark)
            sheet.mark(figure.base.foot, mark, "y")
            depth = self._mark_depth(figure, ordinate, "r·y²/p²")
            self._name_rim(ordinate, number)
            with sheet.fleeting():
                angle = moves.angle_to(sheet, figure, ordinate.rim, "θ")
            step.say(
                f"carry y = {quoted(ordinate.y, 'length')} to the parabola, where r·y²/p² = "
                f"{quoted(depth, 'length')}, and square across to the circle at {number}′. That radius is "
                f"the tangent there, at θ = {quoted(angle, 'angle')}."
            )
        return ordinate

    def by_chord(self, figure: Apparatus, strip: Strip) -> tuple[str, str]:
        """The curve's next point and words for it. The tangents should meet at the centroid's level."""
        sheet = self.sheet
        _, start, near, far, _ = strip
        end, words = moves.cross_by_chord(sheet, figure, strip, hidden=False)
        with sheet.fleeting():
            for number, one in enumerate((near, far), strip.number - 1):
                self._name_rim(one, number)
            tangents = [
                sheet.parallel(at, one.spoke, style="dotted") for at, one in ((start, near), (end, far))
            ]
            sheet.meet(*tangents, style="thin")
            share = sheet.compute("(a + 2 * b) / (3 * (a + b))", near.y, far.y)
            sheet.parallel(sheet.divide(start, end, share, hidden=True), figure.base.line, style="dotted")
        return end, words

    def by_area(self, figure: Apparatus, strip: Strip) -> tuple[str, str]:
        """The curve's next point and words for it. The strip is shown as the rectangle of its area."""
        sheet = self.sheet
        end, words, mean, _ = moves.cross_by_area(sheet, self.rod, figure, strip)
        feet = [moves.foot_of(sheet, figure, point) for point in (strip.start, end)]
        tops = [sheet.carry(foot, figure.base.across, mean, self.rod.side, hidden=True) for foot in feet]
        sheet.segment(feet[1], sheet.offset(end, 0j), style="thin")
        with sheet.fleeting():
            sheet.add(Area(sheet.polygon([*feet, *reversed(tops)], style="hatch"), id=sheet.id))
        sheet.mark(feet[0], feet[1], "width")
        return end, words

    def draw_curvature_and_equal_area(self, figure: Apparatus, tip: str, at_tip: Ordinate) -> None:
        """Each is left out where it would lie far from the rod."""
        sheet, rod, base = self.sheet, self.rod, figure.base
        with sheet.step() as step:
            radius = sheet.compute("a^2 / (2 * b)", figure.p, base.distance)
            if sheet.number(radius) < _LARGEST_CURVATURE_RADIUS * rod.length:
                centre = sheet.carry(CLAMP, Y_AXIS, radius, rod.side, style="thin")
                sheet.add(Circle(centre, CLAMP, id=sheet.id, style="thin"))
                step.say(
                    f"The circle of curvature at the clamp has the radius p²/2f = {quoted(radius, 'length')}."
                )
            run = sheet.component(sheet.segment(tip, base.foot, hidden=True), base.line)
            if abs(sheet.number(run)) > _SHORTEST_BASE * rod.length:
                *_, area = moves.area_between(sheet, rod, figure, figure.at_clamp, at_tip)
                height = sheet.compute("a / b", area, run)
                ends = [
                    sheet.carry(at, base.across, height, rod.side, hidden=True) for at in (base.foot, tip)
                ]
                sheet.segment(*ends, style="dashed", label="equal area")
                step.say(
                    f"The area under the curve, p²/2 times the change of sin θ, is {quoted(area, 'area')}: "
                    f"that of a rectangle {quoted(run, 'length')} by {quoted(height, 'length')}."
                )


def draw(sheet: Draft, rod: Rod, options: Sabathiel, ask: Sequence[Quantity]) -> None:
    """Find the force's line by trials, and cross the strips from the clamp to it."""
    by_areas = isinstance(options, SabathielAreas)
    shares = None if options.ordinates is None else sorted(set(options.ordinates), reverse=True)
    plan = fitting(rod, (options.strips or STRIPS) if shares is None else shares, by_areas)
    if plan is None:
        draw_straight(sheet, rod)
    elif plan.clamp_y < _NEAREST_LINE:
        raise NotApplicable("the force lies so nearly along the rod that the circle shows no turn. Use arcs.")
    else:
        drawing = _Rod(sheet, rod, shares, by_areas, plan)
        _cross_the_strips(drawing, drawing.set_out(_find_the_line(drawing, plan.clamp_y * p_of(rod))))


def _find_the_line(drawing: _Rod, expected: float) -> str:
    """The distance of the force's line, from three round ones about that which is `expected`."""
    sheet = drawing.sheet
    room = min(expected, farthest_line(drawing.rod) - expected)
    if room <= 0:
        raise NotApplicable(
            "the rod is pulled so straight that its tip lies along the force. Lower the force."
        )
    spacing = room / min(_WIDEST_SPACING + len(drawing.crowns) ** 2 / 2, _CLOSEST_SPACING)
    trials = [drawing.trial(number, one) for number, one in enumerate(round_trials(expected, spacing), 1)]
    with sheet.step() as step:
        distance = close_the_miss(sheet, trials, drawing.force, "no miss", "length")
        misses = ", ".join(
            f"{quoted(miss, 'length', signed=True)} at {quoted(tried, 'length')}" for tried, miss in trials
        )
        step.say(
            f"Plot the misses over f: {misses}. Their curve crosses zero at f = {quoted(distance, 'length')}."
        )
    return distance


def _cross_the_strips(drawing: _Rod, figure: Apparatus) -> None:
    sheet = drawing.sheet
    with sheet.step() as step:
        marks, words = drawing.marks(figure, hidden=False)
        sheet.segment(CLAMP, figure.base.foot, style="thin")
        sheet.marks.handles |= {mark: Handle("ordinate", number) for number, mark in enumerate(marks[:-1], 1)}
        step.say(words)
    cross = drawing.by_area if drawing.by_areas else drawing.by_chord
    near = figure.at_clamp
    points: list[str] = [CLAMP]
    chords = []
    for number, (mark, at_crown) in enumerate(zip(marks, drawing.crowns, strict=True), 1):
        far = drawing.carry_over(figure, mark, number)
        with sheet.step(f"Strip {number}:") as step:
            end, words = cross(figure, Strip(number, points[-1], near, far, at_crown))
            chords.append(sheet.segment(points[-1], end, style="bold"))
            if drawing.by_areas:
                step.say(words)
            else:
                slope = moves.angle_to(sheet, figure, sheet.lay_off(figure.centre, chords[-1], hidden=True))
                sheet.mark(points[-1], end)
                step.say(
                    f"{words}, at θ = {quoted(slope, 'angle')}, and {quoted(chords[-1], 'length')} long."
                )
        points.append(end)
        near = far
    sheet.marks.named |= {"curve": chords, "points": points}
    read_tip(sheet, drawing.rod, CLAMP, points[-1], near.spoke, drawing.force)
    drawing.draw_curvature_and_equal_area(figure, points[-1], near)
