"""Sabathiel's constructions: cos θ = cos θ₀ + y²/p², solved by a parabola beside a direction circle.

y is the distance from the force's line, and θ the angle from the direction against the force to the tangent.
The unit of length is p, with p² = 2EI/P.
"""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, NamedTuple

from msgspec import Meta

from graphics.construction.curves import Circle, Parabola
from graphics.construction.draft import Draft
from graphics.construction.notes import Handle
from graphics.construction.points import Meet
from graphics.geometry.intersect import meetings
from graphics.geometry.shapes import Path
from graphics.methods.elastica.rod import CLAMP, draw_straight, lay_off_force, read_tip, tip_bearing
from graphics.methods.options import MAX_STRIPS, InStrips
from solvers.problems.elastica import Rod
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS

STRIPS = 8

# Shares of the rod's length: the direction circle's radius, the largest circle of curvature that is
# shown, and the shortest base that a rectangle of equal area is shown on.
_CIRCLE_RADIUS = 0.22
_LARGEST_CURVATURE_RADIUS = 0.6
_SHORTEST_BASE = 0.2
# A trial chord along the force's line would cross no strip; with this sine it is merely far too long.
_LEAST_SINE = 1e-300


class Sabathiel(InStrips, frozen=True):
    """`ordinates` are the strips' inner borders, as shares of the ordinate at the clamp."""

    ordinates: (
        Annotated[tuple[Annotated[float, Meta(gt=0, lt=1)], ...], Meta(max_length=MAX_STRIPS)] | None
    ) = None


class SabathielChords(Sabathiel, frozen=True, tag="sabathiel-chords"):
    """Each strip is crossed by a chord whose direction comes from the circle."""


class SabathielAreas(Sabathiel, frozen=True, tag="sabathiel-areas"):
    """Each strip's width is its area over its mean ordinate."""


class _Strip(NamedTuple):
    """The curve between two ordinates, with p = 1. Its near side is the one toward the clamp."""

    near_y: float
    far_y: float
    near_angle: float
    far_angle: float

    @property
    def is_at_crown(self) -> bool:
        """Whether it starts all but parallel to the force, so that the curve in it is a parabola's top."""
        return self.near_angle < self.far_angle / 4

    @property
    def mean_share(self) -> float:
        """Where its mean ordinate lies, from the near side."""
        return 1 / 3 if self.is_at_crown else 1 / 2

    @property
    def centroid_share(self) -> float:
        """Where the centroid of a load that grows with y lies, from the far side."""
        return (self.far_y + 2 * self.near_y) / (3 * (self.near_y + self.far_y))

    @property
    def chord_share(self) -> float:
        """Where D′ lies between the two tangents' points on the circle, from the near one."""
        return 1 / 2 if self.is_at_crown else self.centroid_share

    def width_by_area(self) -> float:
        """Along the force: the area, Δ(sin θ)/2, over the mean ordinate."""
        mean_y = self.near_y + (self.far_y - self.near_y) * self.mean_share
        return (math.sin(self.far_angle) - math.sin(self.near_angle)) / (2 * mean_y)

    def width_by_chord(self) -> float:
        """Along the force, for a chord parallel to the radius through D′."""
        share = self.chord_share
        radius = cmath.rect(1 - share, self.near_angle) + cmath.rect(share, self.far_angle)
        return (self.near_y - self.far_y) * radius.real / max(radius.imag, _LEAST_SINE)

    def arc_length(self, width: float) -> float:
        """Of the circular arc on its chord that turns as much as the curve does."""
        half_turn = (self.far_angle - self.near_angle) / 2
        chord = math.hypot(width, self.near_y - self.far_y)
        return chord * (half_turn / math.sin(half_turn) if half_turn else 1.0)


class _TrialElastica:
    """The construction in plain numbers, with p = 1, for one angle from the tip's tangent to the force."""

    def __init__(self, rod: Rod, options: Sabathiel, bearing: float) -> None:
        self.clamp_y = math.sqrt(
            2 * math.sin((rod.bearing + bearing) / 2) * math.sin((rod.bearing - bearing) / 2)
        )
        if options.ordinates is None:
            inner = self._even_ordinates(options.strips or STRIPS, bearing)
        else:
            inner = sorted(set(options.ordinates), reverse=True)
        self.shares = [1.0, *inner, 0.0]
        """The ordinates from the clamp to the tip, as shares of the first."""
        ys = [self.clamp_y * share for share in self.shares]
        half_cosines = [math.sqrt(math.sin(bearing / 2) ** 2 + y * y / 2) for y in ys[1:]]
        angles = [math.pi - rod.bearing, *(2 * math.acos(min(1.0, cosine)) for cosine in half_cosines)]
        self.strips = [
            _Strip(*sides, *slopes) for sides, slopes in zip(pairwise(ys), pairwise(angles), strict=True)
        ]
        self.length = 0.0
        self.reach = 0.0
        """How far the curve gets from the clamp, against the force."""
        run = 0.0
        for strip in self.strips:
            width = strip.width_by_area() if isinstance(options, SabathielAreas) else strip.width_by_chord()
            self.length += strip.arc_length(width)
            run += width
            self.reach = max(self.reach, run)

    def _even_ordinates(self, count: int, bearing: float) -> list[float]:
        """At even steps of φ in y = y_crown·sin φ, which gives pieces of about equal length."""
        crown_y = math.sqrt(2) * math.cos(bearing / 2)
        at_clamp = math.asin(min(1.0, self.clamp_y / crown_y))
        return [
            crown_y * math.sin(at_clamp * index / count) / self.clamp_y for index in range(count - 1, 0, -1)
        ]


class _Figure:
    """The force's line, the direction circle and the parabola, with what has been carried over so far."""

    def __init__(self, sheet: Draft, rod: Rod, trial: _TrialElastica, p: float) -> None:
        self.sheet = sheet
        self.rod = rod
        self.trial = trial
        radius = _CIRCLE_RADIUS * rod.length
        with sheet.step(
            f"Draw the force's line at f = {trial.clamp_y * p:.4g} from the clamp. This distance is "
            "varied until the curve has the rod's length."
        ):
            self.force = lay_off_force(sheet)
            self.across = sheet.perpendicular(CLAMP, self.force, hidden=True)
            self.foot = sheet.carry(CLAMP, self.across, trial.clamp_y * p, -rod.side, hidden=True)
            self.line = sheet.parallel(self.foot, self.force, style="dashed", trim=False)
        with sheet.step(
            "On that line centre the direction circle. Its radius along the clamp gives one point of "
            "the parabola y²/p², with p² = 2EI/P; draw the parabola."
        ):
            self.p = sheet.constant(p, "length", hidden=True)
            self.radius = sheet.constant(radius, "length", hidden=True)
            self.centre = sheet.carry(self.foot, self.line, -(trial.reach * p + 1.5 * radius), label="O")
            along_clamp = sheet.carry(self.centre, X_AXIS, self.radius)
            self.circle = sheet.add(Circle(self.centre, along_clamp, id=sheet.id, style="link"))
            self.parabola = self._parabola(along_clamp)
            self.rim = [along_clamp]
            """For each ordinate so far, the point of the circle in the direction of its tangent."""
            self.spokes = [sheet.segment(self.centre, along_clamp, style="ray")]
            self.levels = [sheet.parallel(CLAMP, self.line, hidden=True)]

    def _parabola(self, along_clamp: str) -> str:
        """Through the clamp's level over its point of the circle, with the vertex r·f²/p² further on."""
        sheet = self.sheet
        top = sheet.meet(sheet.parallel(CLAMP, self.line), sheet.perpendicular(along_clamp, self.line))
        clamp_y = sheet.segment(self.foot, CLAMP, hidden=True)
        depth = sheet.compute("a * (b / c)^2", self.radius, clamp_y, self.p)
        below_top = sheet.meet(self.line, sheet.perpendicular(top, self.line, hidden=True), hidden=True)
        vertex = sheet.carry(below_top, self.line, depth, hidden=True)
        return sheet.add(Parabola(vertex, self.line, top, id=sheet.id, style="link", trim=True))

    def _cut(self, line: str, curve: str, near: complex) -> str:
        """Of the two points where a line cuts a curve, the one nearer to `near`."""
        sheet = self.sheet
        path = sheet.value(curve)
        cuts = meetings(sheet.straight(line), path) if isinstance(path, Path) else []
        is_second = bool(cuts) and abs(cuts[1] - near) < abs(cuts[0] - near)
        return sheet.add(Meet((line, curve), 1 if is_second else 0, id=sheet.id))

    def carry_over(self, index: int) -> None:
        """Carry an ordinate to the parabola, and from there to the circle, which gives its tangent."""
        sheet = self.sheet
        share = self.trial.shares[index]
        is_tip = share == 0
        mark = sheet.divide(self.foot, CLAMP, share, hidden=is_tip)
        if not is_tip:
            sheet.marks.handles[mark] = Handle("ordinate", index)
        self.levels.append(sheet.parallel(mark, self.line))
        centre = sheet.at(self.centre)
        over = sheet.perpendicular(self._cut(self.levels[-1], self.parabola, centre), self.line)
        bending_side = centre - self.rod.side * sheet.vector(self.across) * sheet.number(self.radius)
        self.rim.append(self._cut(over, self.circle, bending_side))
        self.spokes.append(sheet.segment(self.centre, self.rim[-1], style="ray"))

    def cross_by_chord(self, start: str, strip: _Strip) -> str:
        """The curve's next point, on a parallel to the radius through D′."""
        sheet = self.sheet
        with sheet.fleeting():
            sheet.segment(self.rim[-2], self.rim[-1], style="thin")
            between = sheet.divide(self.rim[-2], self.rim[-1], strip.chord_share, label="D′")
            spoke = sheet.segment(self.centre, between, style="link")
        end = sheet.meet(sheet.parallel(start, spoke, hidden=True), self.levels[-1])
        with sheet.fleeting():  # the check: the two tangents should meet at the centroid's level
            near_tangent = sheet.parallel(start, self.spokes[-2], style="dashed")
            far_tangent = sheet.parallel(end, self.spokes[-1], style="dashed")
            sheet.meet(near_tangent, far_tangent)
            centroid = sheet.divide(start, end, 1 - strip.centroid_share, hidden=True)
            sheet.parallel(centroid, self.line, style="closing")
        return end

    def cross_by_area(self, start: str, strip: _Strip) -> str:
        """The curve's next point, at the width that is the strip's area over its mean ordinate."""
        sheet = self.sheet
        area = self._area_between(self.rim[-2], self.rim[-1])
        near_y, far_y = self._ordinate(self.levels[-2]), self._ordinate(self.levels[-1])
        width = sheet.compute(f"a / (b + (c - b) * {strip.mean_share!r})", area, near_y, far_y)
        corner = sheet.carry(start, self.line, width, self.rod.side, hidden=True)
        end = sheet.meet(sheet.perpendicular(corner, self.line, hidden=True), self.levels[-1])
        with sheet.fleeting():
            sheet.polygon([start, end, self._foot_of(end), self._foot_of(start)], style="hatch")
        return end

    def _area_between(self, first: str, last: str) -> str:
        """Under the curve between two tangents, given as points of the circle: p²/2 · Δ(sin θ)."""
        sheet = self.sheet
        rise = sheet.component(sheet.segment(first, last, hidden=True), self.across)
        return sheet.compute("a^2 / 2 * b / c", self.p, rise, self.radius)

    def _ordinate(self, level: str) -> str:
        sheet = self.sheet
        return sheet.segment(self.foot, sheet.meet(level, self.across, hidden=True), hidden=True)

    def _foot_of(self, point: str) -> str:
        sheet = self.sheet
        return sheet.meet(sheet.perpendicular(point, self.line, hidden=True), self.line, hidden=True)

    def draw_curvature_and_equal_area(self, tip: str) -> None:
        """Each is left out where it would lie far from the rod."""
        sheet = self.sheet
        with sheet.step(
            "The circle of curvature at the clamp has the radius p²/2f. The line of equal area "
            "bounds a rectangle as large as the area under the curve."
        ):
            clamp_y = sheet.segment(self.foot, CLAMP, hidden=True)
            radius = sheet.compute("a^2 / (2 * b)", self.p, clamp_y)
            if sheet.number(radius) < _LARGEST_CURVATURE_RADIUS * self.rod.length:
                centre = sheet.carry(CLAMP, Y_AXIS, radius, self.rod.side, style="thin")
                sheet.add(Circle(centre, CLAMP, id=sheet.id, style="thin", label="circle of curvature"))
            base = sheet.component(sheet.segment(self.foot, tip, hidden=True), self.line)
            if abs(sheet.number(base)) > _SHORTEST_BASE * self.rod.length:
                height = sheet.compute("a / b", self._area_between(self.rim[0], self.rim[-1]), base)
                over_foot = sheet.carry(self.foot, self.across, height, hidden=True)
                over_tip = sheet.carry(tip, self.across, height, hidden=True)
                sheet.segment(over_foot, over_tip, style="dashed", label="equal area")


def draw(sheet: Draft, rod: Rod, options: Sabathiel, ask: Sequence[Quantity]) -> None:
    """Cross the strips from the clamp to the force's line, set where the curve has the rod's length."""
    length_in_p = rod.slenderness / math.sqrt(2)
    bearing = tip_bearing(rod, lambda bearing: length_in_p - _TrialElastica(rod, options, bearing).length)
    if bearing is None:
        draw_straight(sheet, rod)
        return
    trial = _TrialElastica(rod, options, bearing)
    figure = _Figure(sheet, rod, trial, p=rod.length / length_in_p)
    if isinstance(options, SabathielAreas):
        cross_strip = figure.cross_by_area
        rule = (
            "The strip's area is p²/2 times the change of sin θ; over its mean ordinate that gives its width."
        )
    else:
        cross_strip = figure.cross_by_chord
        rule = (
            "The chord is parallel to the radius through D′. The tangents should meet at the "
            "centroid's level."
        )
    points: list[str] = [CLAMP]
    chords = []
    for number, strip in enumerate(trial.strips, 1):
        with sheet.step(
            f"Strip {number}: carry the ordinate to the parabola and over to the circle; that radius "
            f"is the tangent. {rule}"
        ):
            figure.carry_over(number)
            points.append(cross_strip(points[-1], strip))
            chords.append(sheet.segment(points[-2], points[-1], style="bold"))
    sheet.marks.named |= {"curve": chords, "points": points, "ordinates": [figure.foot]}
    read_tip(sheet, CLAMP, points[-1], figure.spokes[-1], figure.force)
    figure.draw_curvature_and_equal_area(points[-1])
