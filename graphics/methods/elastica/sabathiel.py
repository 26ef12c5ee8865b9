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
from graphics.construction.measures import Area, Protractor
from graphics.construction.notes import Handle
from graphics.methods.elastica import parabola as moves
from graphics.methods.elastica.arcs import indexed
from graphics.methods.elastica.parabola import Apparatus, Ordinate, Strip
from graphics.methods.elastica.planning import round_trials
from graphics.methods.elastica.rod import (
    CLAMP,
    TRIAL_TIPS,
    close_the_miss,
    draw_straight,
    lay_off_force,
    read_tip,
)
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
# An ordinate is dimensioned this share of the rod's length aside, clear of the other ordinates' marks.
_ASIDE = 0.08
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
        self.vertex_offset = ""
        """OV for a caption, once the last drawing is set out."""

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
                f"{quoted(crown, 'length')} for the clamp's θ = {quoted(clamp_angle, 'angle')}."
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
            sheet.marks.named.setdefault(TRIAL_TIPS, []).append(points[-1])
            miss = sheet.compute("a - b", sheet.total(arcs, hidden=True), self.length)
            if number == 1:
                step.say(
                    "the distance f of the force's line from the clamp is unknown. A trial guesses it and "
                    "draws the curve, as the steps after the trials show in full."
                )
            step.say(
                f"{'With' if number == 1 else 'with'} f = {quoted(tried, 'length')} the sum of the strips' "
                f"arcs misses the rod's {quoted(self.length, 'length')} by "
                f"{quoted(miss, 'length', signed=True)}."
            )
        return Trial(tried, miss)

    def set_out(self, distance: str) -> Apparatus:
        """The force's line, the circle and the parabola of the last drawing."""
        sheet = self.sheet
        with sheet.step() as step:
            base = moves.force_line(sheet, self.rod, self.force, distance)
            dial = moves.dial(sheet, self.rod, base, self.run)
            sheet.mark(CLAMP, base.foot, "f")
            with sheet.fleeting():
                sheet.text([dial.rim], 1 + 0j, label="0′")
            stiffness = quoted(sheet.constant(self.rod.EI, "EI", hidden=True), "EI")
            step.say(
                f"Now in full, with the force's line at f = {quoted(distance, 'length')}. About O on it "
                f"strike any circle, here of r = {quoted(dial.spoke, 'length')}; O0′ has the clamp's "
                f"direction. Work out p = √(2EI/P) = √(2 × {stiffness}/{quoted(self.force, 'force')}) = "
                f"{quoted(dial.p, 'length')}."
            )
        with sheet.step() as step:
            figure = moves.with_parabola(sheet, base, dial)
            depth = self._mark_depth(figure, figure.at_clamp, "r·f²/p²")
            self._name_rim(figure.at_clamp, 0)
            with sheet.fleeting():
                sheet.text([figure.vertex], -1 - 1j, label="V")
            from_vertex = sheet.segment(figure.vertex, figure.centre, hidden=True)
            self.vertex_offset = quoted(sheet.component(from_vertex, base.line), "length", signed=True)
            step.say(
                "At y from the force's line the rod has cos θ = cos θ(clamp) − (f² − y²)/p². So draw the "
                f"parabola r·y²/p², whose vertex V lies r·f²/p² = {quoted(depth, 'length')} from the foot "
                f"of 0′, and so off O: against the force, OV = {self.vertex_offset}."
            )
        return figure

    def _mark_depth(self, figure: Apparatus, ordinate: Ordinate, label: str) -> str:
        """How far along its axis the parabola has come at an ordinate."""
        return self.sheet.mark(figure.vertex, moves.foot_of(self.sheet, figure, ordinate.on_parabola), label)

    def _name_rim(self, ordinate: Ordinate, number: int, beside: Ordinate | None = None) -> None:
        """Outside the circle, and leaning away from the point `beside` it."""
        sheet = self.sheet
        toward = sheet.straight(ordinate.spoke).tangent(0)
        if beside is not None and (apart := sheet.at(ordinate.rim) - sheet.at(beside.rim)):
            toward += 2 * apart / abs(apart)
        with sheet.fleeting():
            if beside is not None and moves.are_cramped(sheet, ordinate, beside):
                length = moves.LEADER * moves.circle_radius(self.rod)
                moves.name_by_leader(sheet, ordinate.rim, toward / abs(toward) * length, f"{number}′")
            else:
                sheet.text([ordinate.rim], toward, label=f"{number}′")

    def _mark_ordinate(self, base: moves.ForceLine, mark: str, number: int) -> None:
        """On the side that the curve leaves free."""
        sheet = self.sheet
        way = 1.0 if self.rod.bearing > math.pi / 2 else -1.0
        aside = way * _ASIDE * self.rod.length
        top, end = (sheet.carry(at, base.line, aside, hidden=True) for at in (base.foot, mark))
        with sheet.fleeting():
            sheet.segment(mark, end, style="thin")
        # A dimension has its text on its left.
        sheet.mark(*((end, top) if way * self.rod.side > 0 else (top, end)), indexed("y", number))

    def carry_over(self, figure: Apparatus, mark: str, number: int) -> Ordinate:
        """One ordinate's tangent."""
        sheet = self.sheet
        with sheet.step(f"Ordinate {number}:") as step:
            ordinate = moves.carry_over(sheet, self.rod, figure, mark)
            self._mark_ordinate(figure.base, mark, number)
            depth = self._mark_depth(figure, ordinate, "r·y²/p²")
            self._name_rim(ordinate, number)
            with sheet.fleeting():
                angle = moves.angle_to(sheet, figure, ordinate.rim, "θ")
            step.say(
                f"carry {indexed('y', number)} = {quoted(ordinate.y, 'length')} to the parabola, where "
                f"r·y²/p² = {quoted(depth, 'length')}, and square across to the circle at {number}′. That "
                f"radius is the tangent there: cos θ = ({quoted(depth, 'length')} + OV)/r with "
                f"OV = {self.vertex_offset}, so θ = {quoted(angle, 'angle')}."
            )
        return ordinate

    def by_chord(self, figure: Apparatus, strip: Strip) -> tuple[str, str]:
        """The curve's next point and words for it. The tangents should meet at the centroid's level."""
        sheet = self.sheet
        _, start, near, far, _ = strip
        end, words = moves.cross_by_chord(sheet, figure, strip, hidden=False, with_leader=True)
        with sheet.fleeting():
            self._name_rim(near, strip.number - 1, far)
            self._name_rim(far, strip.number, near)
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

    def measure_arc(self, figure: Apparatus, strip: Strip, end: str, rule: str, arcs: list[str]) -> None:
        """Turn a strip's chord, which `rule` gives, into its arc, and add that to the `arcs` before it."""
        sheet, near, far = self.sheet, strip.near, strip.far
        with sheet.step(f"Arc {strip.number}:") as step:
            chord = sheet.mark(strip.start, end, "chord")
            with sheet.fleeting():
                turn = sheet.add(Protractor(near.rim, figure.centre, far.rim, id=sheet.id, label="Δθ"))
            arcs.append(moves.arc_over(sheet, figure, chord, near, far))
            summed = sheet.total(arcs, hidden=True)
            total = quoted(summed, "length")
            step.say(
                f"the chord is {rule} = {quoted(chord, 'length')}. The tangent turns by "
                f"Δθ = {quoted(turn, 'angle')}, so in radians the arc is chord × (Δθ/2)/sin(Δθ/2) = "
                f"{quoted(arcs[-1], 'length')}."
            )
            if strip.number < len(self.crowns):
                step.say(f"The arcs so far add up to {total}.")
            else:
                miss = quoted(sheet.compute("a - b", summed, self.length), "length")
                step.say(f"All the arcs add up to {total}, within {miss} of the rod's length.")

    def draw_curvature_and_equal_area(self, figure: Apparatus, curve: list[str], at_tip: Ordinate) -> None:
        """Each is left out where it would lie far from the rod."""
        sheet, rod, base, tip = self.sheet, self.rod, figure.base, curve[-1]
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
                first, last, area = moves.area_between(sheet, rod, figure, figure.at_clamp, at_tip)
                height = sheet.compute("a / b", area, run)
                ends = [
                    sheet.carry(at, base.across, height, rod.side, hidden=True) for at in (base.foot, tip)
                ]
                sheet.segment(*ends, style="dashed", label="equal area")
                with sheet.fleeting():
                    sheet.polygon([base.foot, *curve], style="hatch")
                sheet.mark(ends[0], base.foot)
                step.say(
                    "The shaded area between the curve and the force's line is p²/2 times the change of "
                    f"sin θ, from {quoted(first, 'number')} to {quoted(last, 'number')}: "
                    f"{quoted(area, 'area')}, as a rectangle {quoted(run, 'length')} by "
                    f"{quoted(height, 'length')}."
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
    chords: list[str] = []
    arcs: list[str] = []
    for number, (mark, at_crown) in enumerate(zip(marks, drawing.crowns, strict=True), 1):
        far = drawing.carry_over(figure, mark, number)
        strip = Strip(number, points[-1], near, far, at_crown)
        with sheet.step(f"Strip {number}:") as step:
            end, words = cross(figure, strip)
            chords.append(sheet.segment(points[-1], end, style="bold"))
            rise = quoted(sheet.compute("a - b", near.y, far.y), "length")
            if drawing.by_areas:
                rule = f"√(width² + Δy²) = √(width² + ({rise})²)"
                step.say(words)
            else:
                slope = moves.angle_to(sheet, figure, sheet.lay_off(figure.centre, chords[-1], hidden=True))
                rule = f"Δy/sin θ = {rise}/sin {quoted(slope, 'angle')}"
                step.say(f"{words}, at θ = {quoted(slope, 'angle')}.")
        drawing.measure_arc(figure, strip, end, rule, arcs)
        points.append(end)
        near = far
    sheet.marks.named |= {"curve": chords, "points": points}
    read_tip(sheet, drawing.rod, CLAMP, points[-1], near.spoke, drawing.force)
    drawing.draw_curvature_and_equal_area(figure, points, near)
