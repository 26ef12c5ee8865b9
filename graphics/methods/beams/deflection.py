"""Mohr's method: the moment area as a load, whose link polygon is the deflected beam."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.notes import Trace
from graphics.geometry.scales import round_up
from graphics.methods.beams import fixed_points
from graphics.methods.beams.determinate import plain_girder
from graphics.methods.beams.girder import LEFT_HINGE, RIGHT_HINGE, Station
from graphics.methods.beams.moment_area import STRIPS, Strip, strips_of
from graphics.methods.beams.polygon import BeamPolygon
from graphics.methods.beams.readings import draw_shear, read_moments, read_reactions
from graphics.methods.funicular import Action, link_polygon, rays_from
from graphics.methods.options import InStrips
from graphics.methods.strips import distinct
from solvers.problems.base import dot
from solvers.problems.quantity import quantity
from solvers.problems.structure import Structure


class MohrDeflection(InStrips, frozen=True, tag="mohr-deflection"):
    pass


class _Layout(NamedTuple):
    scale: float
    """Units of the force sheet for one radian."""
    times: float = 1.0
    """The magnification."""
    level: float = 0.0
    """Of the pole, on the load line."""
    top: float = 0.0


class _SecondPolygon:
    def __init__(self, sheet: Draft, beam: BeamPolygon, strips: list[Strip], layout: _Layout) -> None:
        self.sheet, self.beam, self.girder, self.strips, self.layout = (
            sheet,
            beam,
            beam.girder,
            strips,
            layout,
        )
        self.left, self.right = (f"node:{node}" for node in (self.girder.nodes[0], self.girder.nodes[-1]))
        with sheet.step(
            "Lay off the strips, each divided by its EI, as loads. With a pole distance of 1 their "
            f"link polygon would be the deflected beam; this one magnifies it {layout.times:g} times."
        ):
            corners, actions = [sheet.beside(0.3 * abs(sheet.number(beam.thrust)))], []
            for strip in strips:
                corners.append(
                    sheet.carry(corners[-1], beam.normal, strip.weight, -layout.scale, hidden=True)
                )
                actions.append(
                    Action(
                        sheet.segment(*corners[-2:], style="plain"),
                        sheet.parallel(strip.centroid, beam.normal, hidden=True),
                    )
                )
            pole = sheet.offset(
                corners[0],
                self.girder.across * layout.level + self.girder.along * layout.scale / layout.times,
                label="O₂",
                style="ray",
            )
            self.fan = rays_from(sheet, pole, actions, corners)
            self.load_line = sheet.parallel(corners[0], beam.normal, hidden=True)
            self.links = link_polygon(
                sheet, self.fan, sheet.carry(self.left, beam.normal, layout.top, hidden=True), hidden=True
            )
        self.breaks = [
            0.0,
            *distinct(station.x for station, _ in self.girder.hinges() if 0 < station.x < 1),
            1.0,
        ]
        self.bases = self._bases()
        self.cuts = [
            sheet.meet(sheet.parallel(pole, base, hidden=True), self.load_line, hidden=True)
            for base in self.bases
        ]

    def upright(self, x: float) -> str:
        return self.sheet.parallel(
            self.sheet.divide(self.left, self.right, x, hidden=True), self.beam.normal, hidden=True
        )

    def index(self, x: float) -> int:
        return sum(strip.x < x for strip in self.strips)

    def on_links(self, x: float) -> str:
        return self.sheet.meet(self.links.lines[self.index(x)], self.upright(x), hidden=True)

    def _bases(self) -> list[str]:
        """For each part between hinges, the line from which its deflection is measured."""
        sheet, girder, supports = self.sheet, self.girder, self.beam.structure.supports
        points: list[dict[float, str]] = [{} for _ in self.breaks[1:]]
        found: dict[int, str] = {}
        hinged = {station for station, _ in girder.hinges()}
        for node in self.beam.props:
            x = girder.node_x(node)
            point = sheet.carry(
                self.on_links(x), self.beam.normal, -girder.sunk(node) * self.layout.times, hidden=True
            )
            for part, (low, high) in enumerate(pairwise(self.breaks)):
                if low <= x <= high:
                    points[part][x] = point
                    is_released = (x == low and Station(x, RIGHT_HINGE) in hinged) or (
                        x == high and Station(x, LEFT_HINGE) in hinged
                    )
                    if supports[node].clamps and not is_released and len(points[part]) == 1:
                        found[part] = sheet.parallel(point, self.links.lines[self.index(x)], hidden=True)
        while True:
            for part, some in enumerate(points):
                if len(some) > 1 and part not in found:
                    found[part] = sheet.line(some[min(some)], some[max(some)], hidden=True)
            if len(found) == len(points):
                return [found[part] for part in range(len(points))]
            reach = [
                (known, other, self.breaks[max(known, other)])
                for known in found
                for other in (known - 1, known + 1)
                if 0 <= other < len(points)
            ]
            if not (fresh := [one for one in reach if one[1] not in found and one[2] not in points[one[1]]]):
                raise NotApplicable("the beam can move freely, so its deflection is open. Add a support.")
            for known, other, x in fresh:
                points[other][x] = sheet.meet(found[known], self.upright(x), hidden=True)

    def part(self, member: str) -> int:
        middle = self.girder.section(member, 0.5).x
        return sum(x < middle for x in self.breaks[1:])

    def deflection(self, member: str, x: float) -> tuple[str, str]:
        return self.sheet.meet(self.bases[self.part(member)], self.upright(x), hidden=True), self.on_links(x)

    def slope(self, member: str, x: float) -> str:
        return self.sheet.segment(self.fan.corners[self.index(x)], self.cuts[self.part(member)], hidden=True)

    def stops(self) -> list[tuple[str, float]]:
        """The borders of the strips, where the polygon touches the true curve."""
        girder, count = self.girder, self.beam.count
        places = (
            (
                m,
                distinct(
                    (
                        girder.x(self.beam.structure.axis(m).point(at))
                        for at in (*self.beam.cuts[m], *(i / count for i in range(count)))
                    ),
                    1e-9,
                ),
            )
            for m in girder.members
        )
        return [(member, x) for member, xs in places for x in xs]

    def height(self, point: str) -> float:
        return dot(self.sheet.at(point) - self.girder.origin, self.girder.across)


def _layout(beam: BeamPolygon, strips: list[Strip]) -> _Layout:
    """From a trial polygon: a level closing line, a round magnification, and room under the slopes."""
    sheet, length = beam.sheet, beam.girder.length
    turns = list(accumulate((sheet.number(strip.weight) for strip in strips), initial=0.0))
    scale = 10.0 ** round(math.log10(1.5 * abs(sheet.number(beam.thrust)) / (max(turns) - min(turns) or 1.0)))
    trial = _SecondPolygon(sheet.scratch(), beam, strips, _Layout(scale))
    depth = max(
        abs(trial.height(top) - trial.height(base))
        for base, top in (trial.deflection(*stop) for stop in trial.stops())
    )
    level = sum(dot(trial.sheet.at(cut), beam.girder.across) for cut in trial.cuts) / len(trial.cuts)
    layout = _Layout(scale, round_up(0.06 * length / (depth or length)), level)
    trial = _SecondPolygon(sheet.scratch(), beam, strips, layout)
    highest = max(trial.height(point) for stop in trial.stops() for point in trial.deflection(*stop))
    return layout._replace(top=beam.bottom - 0.3 * length - highest)


def _draw_curves(second: _SecondPolygon) -> None:
    sheet, beam, girder, layout, stops = (
        second.sheet,
        second.beam,
        second.girder,
        second.layout,
        second.stops(),
    )
    with sheet.step(
        "Project the slope across, as the shear was: it runs on this load line from each ray to the "
        "closing ray."
    ):
        slopes = [second.slope(*stop) for stop in stops]
        values = [0.0, *(dot(sheet.vector(slope), girder.across) for slope in slopes)]
        size = 0.14 * girder.length / (max(values) - min(values) or 1.0)
        left = sheet.carry(
            second.left, beam.normal, beam.bottom - 0.08 * girder.length - size * max(values), hidden=True
        )
        base = sheet.parallel(left, beam.axis, hidden=True)
        feet = [sheet.meet(base, second.upright(x), hidden=True) for _, x in stops]
        sheet.polygon(
            [
                left,
                *(
                    sheet.lay_off(foot, slope, size, hidden=True)
                    for foot, slope in zip(feet, slopes, strict=True)
                ),
                feet[-1],
            ],
            style="hatch",
            label="θ",
        )
    with sheet.step(
        "Draw the second link polygon, and its closing line through the supports: the deflected beam."
    ):
        ends = [
            sheet.meet(line, second.upright(x), hidden=True)
            for line, span in zip(second.bases, pairwise(second.breaks), strict=True)
            for x in span
        ]
        sheet.polygon(
            [second.on_links(0.0), *second.links.corners, second.on_links(1.0), *ends[::-1]],
            style="hatch",
            label="v",
        )
    for member in girder.members:
        sheet.marks.traces.append(Trace("rot", member, (0.0, 1.0), base, girder.across * size * layout.scale))
        if girder.across.imag:
            sheet.marks.traces.append(
                Trace(
                    "uy",
                    member,
                    (0.0, 1.0),
                    second.bases[second.part(member)],
                    girder.across * layout.times / girder.across.imag,
                )
            )


def _read(second: _SecondPolygon, ask: Sequence[str]) -> None:
    sheet, beam, girder, layout, structure = (
        second.sheet,
        second.beam,
        second.girder,
        second.layout,
        second.beam.structure,
    )
    for name in ask:
        parsed = quantity(name)
        symbol, of, at = parsed.symbol, parsed.of, parsed.at
        if symbol not in ("uy", "rot") or (at is None and of not in girder.nodes):
            continue
        member = (
            of
            if at is not None
            else next(
                m for m in girder.members if of in (structure.members[m].start, structure.members[m].end)
            )
        )
        x = girder.node_x(of) if at is None else girder.section(member, at).x
        with sheet.step(f"Measure {name}."):
            if symbol == "rot":
                sheet.component(second.slope(member, x), beam.normal, reads=name, factor=1 / layout.scale)
            else:
                sheet.segment(
                    *second.deflection(member, x),
                    style="bold",
                    reads=name,
                    along="axis:y",
                    factor=1 / layout.times,
                )
    with sheet.step(
        "Find the largest deflection. Each strip stores its area times the height of its centroid, "
        "times H²/EI."
    ):
        ends = {stop: second.deflection(*stop) for stop in second.stops()}
        (_, x), widest = max(ends.items(), key=lambda item: abs(sheet.at(item[1][1]) - sheet.at(item[1][0])))
        largest = sheet.number(sheet.segment(*widest, style="dashed", label="largest")) / layout.times
        arms = (
            sheet.segment(one.centroid, sheet.meet(one.base, second.upright(one.x), hidden=True), hidden=True)
            for one in second.strips
        )
        work = sum(
            abs(sheet.number(sheet.compute("a * b * c", one.weight, arm, beam.thrust)))
            for one, arm in zip(second.strips, arms, strict=True)
        )
    marks = distinct([0.0, 1.0, *(station.x for station in beam.prop_stations)])
    span = girder.length * min(high - low for low, high in pairwise(marks) if low <= x <= high)
    ratio = f", 1/{span / largest:.0f} of its span" if largest else ""
    sheet.marks.notes.append(
        f"The deflection is magnified {layout.times:g} times. The largest is {largest:.4g} <length>{ratio}. "
        f"The work stored is {work:.4g} <moment>."
    )


def draw(sheet: Draft, structure: Structure, options: MohrDeflection, ask: Sequence[str]) -> None:
    girder, count = plain_girder(structure), options.strips or STRIPS
    if lacking := next((name for name in girder.members if structure.members[name].EI is None), None):
        raise NotApplicable(f"it needs the stiffness of every beam. Give member {lacking} an EI.")
    beam = BeamPolygon(sheet, girder, count, ask)
    beam.lay_off(None, is_handle=False, headroom=0.52, depth=0.14)
    first = len(sheet.operations)
    if fixed_points.close(beam, count) is not None:
        sheet.marks.scaffold |= {one.id for one in sheet.operations[first:]}
    read_reactions(beam)
    beam.bottom = -0.16 * girder.length
    draw_shear(beam, ask, 0.14)
    beam.hatch()
    read_moments(beam, ask)
    with sheet.step("Cut the moment diagram into strips, and mark their centroids."), sheet.fleeting():
        strips = strips_of(beam, lambda station: beam.closing_at(station).line, count, True)
    second = _SecondPolygon(sheet, beam, strips, _layout(beam, strips))
    _draw_curves(second)
    _read(second, ask)
