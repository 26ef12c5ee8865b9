"""Sabathiel's constructions: cos θ = cos θ₀ + y²/p², solved by a parabola beside a direction circle.

y is the distance from the force's line, and θ the angle from the direction against the force to the tangent.
"""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated

from msgspec import Meta

from graphics.construction.curves import Circle, Parabola
from graphics.construction.draft import Draft
from graphics.construction.notes import Handle
from graphics.construction.points import Meet
from graphics.geometry.intersect import meetings
from graphics.geometry.shapes import Path
from graphics.methods.elastica.rod import lay_off_force, read_tip, straight, tip_bearing
from graphics.methods.options import MAX_STRIPS, InStrips
from solvers.problems.elastica import Rod

STRIPS = 8


class Sabathiel(InStrips, frozen=True):
    ordinates: (
        Annotated[tuple[Annotated[float, Meta(gt=0, lt=1)], ...], Meta(max_length=MAX_STRIPS)] | None
    ) = None


class SabathielChords(Sabathiel, frozen=True, tag="sabathiel-chords"):
    pass


class SabathielAreas(Sabathiel, frozen=True, tag="sabathiel-areas"):
    pass


def _mean_share(near: float, far: float) -> float:
    """Where a strip's mean ordinate lies, from its clamp side: a third of the way in the one at the crown."""
    return 1 / 3 if near < far / 4 else 1 / 2


def _centroid_share(near: float, far: float, is_crown: bool) -> float:
    """Where D′ lies from the clamp's side: as far as the centroid of a load growing with y is from
    the tip's.
    """
    return 1 / 2 if is_crown else (far + 2 * near) / (3 * (near + far))


class _Rough:
    """The construction in plain numbers, with p = 1, for one angle at the tip."""

    def __init__(self, rod: Rod, options: Sabathiel, bearing: float) -> None:
        crown = math.sqrt(2) * math.cos(bearing / 2)
        root = math.sqrt(2 * math.sin((rod.bearing + bearing) / 2) * math.sin((rod.bearing - bearing) / 2))
        count, start = options.strips or STRIPS, math.asin(min(1.0, root / crown))
        spaced = [crown * math.sin(start * index / count) / root for index in range(count - 1, 0, -1)]
        self.shares = [
            1.0,
            *(spaced if options.ordinates is None else sorted(set(options.ordinates), reverse=True)),
            0.0,
        ]
        self.ys = [root * share for share in self.shares]
        halves = [math.sqrt(math.sin(bearing / 2) ** 2 + y * y / 2) for y in self.ys[1:]]
        self.angles = [math.pi - rod.bearing, *(2 * math.acos(min(1.0, half)) for half in halves)]
        self.length = self.run = self.reach = 0.0
        for (near, far), (first, last) in zip(pairwise(self.ys), pairwise(self.angles), strict=True):
            if isinstance(options, SabathielAreas):
                run = (math.sin(last) - math.sin(first)) / (
                    2 * (near + (far - near) * _mean_share(first, last))
                )
            else:
                share = _centroid_share(near, far, first < last / 4)
                toward = cmath.rect(1 - share, first) + cmath.rect(share, last)
                run = (near - far) * toward.real / max(toward.imag, 1e-300)
            half = (last - first) / 2
            self.length += math.hypot(run, near - far) * (half / math.sin(half) if half else 1.0)
            self.run += run
            self.reach = max(self.reach, self.run)


class _Figure:
    def __init__(self, sheet: Draft, rod: Rod, rough: _Rough, unit: float) -> None:
        """`unit` is p."""
        self.sheet, self.rod, self.rough, self.unit = sheet, rod, rough, unit
        self.radius = 0.22 * rod.length
        with sheet.step(
            f"Draw the force's line at f = {rough.ys[0] * unit:.4g} from the clamp. This distance is "
            "varied until the curve has the rod's length."
        ):
            self.force = lay_off_force(sheet)
            self.across = sheet.perpendicular("node:A", self.force, hidden=True)
            self.foot = sheet.carry("node:A", self.across, rough.ys[0] * unit, -rod.side, hidden=True)
            self.line = sheet.parallel(self.foot, self.force, style="dashed", trim=False)
        with sheet.step(
            "On that line centre the direction circle. Its radius along the clamp gives one point of "
            "the parabola y²/p², with p² = 2EI/P; draw the parabola."
        ):
            self.centre = sheet.carry(
                self.foot, self.line, -(rough.reach * unit + 1.5 * self.radius), label="O"
            )
            first = sheet.carry(self.centre, "axis:x", self.radius)
            self.circle = sheet.add(Circle(self.centre, first, id=sheet.id, style="link"))
            top = sheet.meet(sheet.parallel("node:A", self.line), sheet.perpendicular(first, self.line))
            depth = sheet.compute(
                f"{self.radius!r} * (a / {unit!r})^2", sheet.segment(self.foot, "node:A", hidden=True)
            )
            vertex = sheet.carry(
                sheet.meet(self.line, sheet.perpendicular(top, self.line, hidden=True), hidden=True),
                self.line,
                depth,
                hidden=True,
            )
            self.parabola = sheet.add(Parabola(vertex, self.line, top, id=sheet.id, style="link", trim=True))
            self.spokes, self.levels = (
                [sheet.segment(self.centre, first, style="ray")],
                [sheet.parallel("node:A", self.line, hidden=True)],
            )
            self.rim = [first]

    def _cut(self, line: str, curve: str, near: complex) -> str:
        one, two = self.sheet.straight(line), self.sheet.value(curve)
        found = meetings(one, two) if isinstance(two, Path) else []
        return self.sheet.add(
            Meet(
                (line, curve),
                1 if found and abs(found[1] - near) < abs(found[0] - near) else 0,
                id=self.sheet.id,
            )
        )

    def carry_over(self, index: int) -> None:
        sheet, share = self.sheet, self.rough.shares[index]
        mark = sheet.divide(self.foot, "node:A", share, hidden=not share)
        if share:
            sheet.marks.handles[mark] = Handle("ordinate", index)
        self.levels.append(sheet.parallel(mark, self.line))
        over = sheet.perpendicular(
            self._cut(self.levels[-1], self.parabola, sheet.at(self.centre)), self.line
        )
        self.rim.append(
            self._cut(
                over,
                self.circle,
                sheet.at(self.centre) - self.rod.side * sheet.vector(self.across) * self.radius,
            )
        )
        self.spokes.append(sheet.segment(self.centre, self.rim[-1], style="ray"))

    def by_chord(self, start: str, index: int) -> str:
        sheet, ys, angles = self.sheet, self.rough.ys, self.rough.angles
        share = _centroid_share(ys[index - 1], ys[index], angles[index - 1] < angles[index] / 4)
        with sheet.fleeting():
            sheet.segment(self.rim[-2], self.rim[-1], style="thin")
            spoke = sheet.segment(
                self.centre, sheet.divide(self.rim[-2], self.rim[-1], share, label="D′"), style="link"
            )
        end = sheet.meet(sheet.parallel(start, spoke, hidden=True), self.levels[-1])
        with sheet.fleeting():  # the check: the two tangents should meet at the centroid's level
            sheet.meet(
                sheet.parallel(start, self.spokes[-2], style="dashed"),
                sheet.parallel(end, self.spokes[-1], style="dashed"),
            )
            centroid = sheet.divide(
                start,
                end,
                1 - (ys[index] + 2 * ys[index - 1]) / (3 * (ys[index] + ys[index - 1])),
                hidden=True,
            )
            sheet.parallel(centroid, self.line, style="closing")
        return end

    def by_area(self, start: str, index: int) -> str:
        sheet, angles = self.sheet, self.rough.angles
        rise = sheet.component(sheet.segment(self.rim[-2], self.rim[-1], hidden=True), self.across)
        near, far = (
            sheet.segment(self.foot, sheet.meet(level, self.across, hidden=True), hidden=True)
            for level in self.levels[-2:]
        )
        share = _mean_share(angles[index - 1], angles[index])
        run = sheet.compute(
            f"{self.rod.side * self.unit**2 / (2 * self.radius)!r} * a / (b + (c - b) * {share!r})",
            rise,
            near,
            far,
        )
        corner = sheet.carry(start, self.line, run, hidden=True)
        end = sheet.meet(sheet.perpendicular(corner, self.line, hidden=True), self.levels[-1])
        with sheet.fleeting():
            feet = [
                sheet.meet(sheet.perpendicular(point, self.line, hidden=True), self.line, hidden=True)
                for point in (end, start)
            ]
            sheet.polygon([start, end, *feet], style="hatch")
        return end

    def add_extras(self, tip: str) -> None:
        sheet, side = self.sheet, self.rod.side
        with sheet.step(
            "The circle of curvature at the clamp has the radius p²/2f. The line of equal area "
            "bounds a rectangle as large as the area under the curve."
        ):
            radius = sheet.compute(
                f"{self.unit**2!r} / (2 * a)", sheet.segment(self.foot, "node:A", hidden=True)
            )
            if sheet.number(radius) < 0.6 * self.rod.length:
                sheet.add(
                    Circle(
                        sheet.carry("node:A", "axis:y", radius, side, style="thin"),
                        "node:A",
                        id=sheet.id,
                        style="thin",
                        label="circle of curvature",
                    )
                )
            run = sheet.component(sheet.segment(self.foot, tip, hidden=True), self.line)
            rise = sheet.component(sheet.segment(self.rim[0], self.rim[-1], hidden=True), self.across)
            if abs(sheet.number(run)) > 0.2 * self.rod.length:
                height = sheet.compute(f"{self.unit**2 / (2 * self.radius)!r} * a / b", rise, run)
                sheet.segment(
                    *(sheet.carry(end, self.across, height, hidden=True) for end in (self.foot, tip)),
                    style="dashed",
                    label="equal area",
                )


def draw(sheet: Draft, rod: Rod, options: Sabathiel, ask: Sequence[str]) -> None:
    wanted = rod.slenderness / math.sqrt(2)
    bearing = tip_bearing(rod, lambda bearing: wanted - _Rough(rod, options, bearing).length)
    if bearing is None:
        straight(sheet, rod)
        return
    figure = _Figure(sheet, rod, _Rough(rod, options, bearing), rod.length / wanted)
    points, pieces, by_areas = ["node:A"], [], isinstance(options, SabathielAreas)
    rule = (
        "The strip's area is p²/2 times the change of sin θ; over its mean ordinate that gives its width."
        if by_areas
        else (
            "The chord is parallel to the radius through D′. The tangents should meet at the "
            "centroid's level."
        )
    )
    for index in range(1, len(figure.rough.ys)):
        with sheet.step(
            f"Strip {index}: carry the ordinate to the parabola and over to the circle; that radius "
            f"is the tangent. {rule}"
        ):
            figure.carry_over(index)
            points.append((figure.by_area if by_areas else figure.by_chord)(points[-1], index))
            pieces.append(sheet.segment(points[-2], points[-1], style="bold"))
    sheet.marks.named |= {"curve": pieces, "points": points, "ordinates": [figure.foot]}
    read_tip(sheet, "node:A", points[-1], figure.spokes[-1], figure.force)
    figure.add_extras(points[-1])
