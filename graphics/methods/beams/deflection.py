"""Mohr's method: the moment area as a load, whose link polygon is the deflected beam."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.notes import Trace
from graphics.geometry.scales import distinct, round_up
from graphics.methods.beams import fixed_points
from graphics.methods.beams.determinate import plain_girder
from graphics.methods.beams.girder import LEFT_HINGE, RIGHT_HINGE, Station
from graphics.methods.beams.moment_area import STRIPS, Strip, strip_borders, strips_of
from graphics.methods.beams.polygon import BeamPolygon
from graphics.methods.beams.readings import draw_shear, read_moments, read_reactions
from graphics.methods.funicular import Fan, KnownForce, link_polygon, rays_from
from graphics.methods.options import InStrips
from solvers.problems.base import dot
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Y_AXIS
from solvers.problems.structure import Structure

# How deep the diagrams of shear, moment and slope are drawn, in lengths of the beam.
_DEPTH = 0.14


class MohrDeflection(InStrips, frozen=True, tag="mohr-deflection"):
    """Options of Mohr's method."""


class _Layout(NamedTuple):
    per_radian: float
    """Units of the force sheet for one radian."""
    magnification: float = 1.0
    pole_level: float = 0.0
    """Along the load line."""
    start_height: float = 0.0
    """Of the first link, over the left end of the beam."""


class _SecondPolygon:
    """The link polygon of the strips of M/EI. Since v″ = M/EI, it is the deflected beam.

    Hinges cut the beam into parts, and each part has a closing line of its own.
    """

    def __init__(self, sheet: Draft, beam: BeamPolygon, strips: list[Strip], layout: _Layout) -> None:
        self.sheet = sheet
        self.beam = beam
        self.girder = beam.girder
        self.strips = strips
        self.layout = layout
        self._strip_xs = sorted(strip.x for strip in strips)
        with sheet.step(
            "Lay off the strips, each divided by its EI, as loads. With a pole distance of 1 their "
            f"link polygon would be the deflected beam; this one magnifies it {layout.magnification:g} times."
        ):
            self.fan = self._draw_fan()
            load_line = sheet.parallel(self.fan.corners[0], beam.normal, hidden=True)
            start = sheet.carry(beam.left_end, beam.normal, layout.start_height, hidden=True)
            self.links = link_polygon(sheet, self.fan, start, hidden=True)
        hinges = distinct(station.x for station, _ in self.girder.hinges() if 0 < station.x < 1)
        self.part_borders = [0.0, *hinges, 1.0]
        self.closing_lines = self._draw_closing_lines()
        self.closing_corners = [
            sheet.meet(sheet.parallel(self.fan.pole, line, hidden=True), load_line, hidden=True)
            for line in self.closing_lines
        ]
        """Where the ray parallel to each closing line meets the load line."""

    def _draw_fan(self) -> Fan:
        sheet, beam, girder, layout = self.sheet, self.beam, self.girder, self.layout
        corners = [sheet.beside(0.3 * abs(sheet.number(beam.pole_distance)))]
        loads = []
        for strip in self.strips:
            tail = corners[-1]
            head = sheet.carry(tail, beam.normal, strip.weight, -layout.per_radian, hidden=True)
            corners.append(head)
            weight = sheet.segment(tail, head, style="plain")
            loads.append(KnownForce(weight, sheet.parallel(strip.centroid, beam.normal, hidden=True)))
        offset = girder.across * layout.pole_level + girder.along * layout.per_radian / layout.magnification
        pole = sheet.offset(corners[0], offset, label="O₂", style="ray")
        return rays_from(sheet, pole, loads, corners)

    def _draw_closing_lines(self) -> list[str]:
        """For each part, the line from which its deflection is measured.

        It passes through two points: under a support, or under a hinge that a neighbouring part holds.
        """
        sheet = self.sheet
        points, lines = self._held_by_supports()
        parts = range(len(points))
        while True:
            for part, known in enumerate(points):
                if len(known) > 1 and part not in lines:
                    lines[part] = sheet.line(known[min(known)], known[max(known)], hidden=True)
            if len(lines) == len(parts):
                return [lines[part] for part in parts]
            has_gained = False
            for part, line in lines.items():
                left, right = self.part_borders[part : part + 2]
                for neighbour, hinge in ((part - 1, left), (part + 1, right)):
                    if neighbour in parts and neighbour not in lines and hinge not in points[neighbour]:
                        points[neighbour][hinge] = sheet.meet(line, self.upright(hinge), hidden=True)
                        has_gained = True
            if not has_gained:
                raise NotApplicable("the beam can move freely, so its deflection is open. Add a support.")

    def _held_by_supports(self) -> tuple[list[dict[float, str]], dict[int, str]]:
        """For each part, the points of its closing line by their x; and the lines that a clamp fixes."""
        sheet, beam, girder = self.sheet, self.beam, self.girder
        parts = list(pairwise(self.part_borders))
        points: list[dict[float, str]] = [{} for _ in parts]
        lines = {}
        hinges = {station for station, _ in girder.hinges()}
        for node in beam.props:
            x = girder.node_x(node)
            settlement = girder.settlement(node) * self.layout.magnification
            point = sheet.carry(self.on_links(x), beam.normal, -settlement, hidden=True)
            for part, (left, right) in enumerate(parts):
                if not left <= x <= right:
                    continue
                points[part][x] = point
                starts_hinged = x == left and Station(x, RIGHT_HINGE) in hinges
                ends_hinged = x == right and Station(x, LEFT_HINGE) in hinges
                is_clamped = beam.structure.supports[node].clamps and not (starts_hinged or ends_hinged)
                if is_clamped and len(points[part]) == 1:
                    lines[part] = sheet.parallel(point, self.links.lines[self._strips_before(x)], hidden=True)
        return points, lines

    def _strips_before(self, x: float) -> int:
        return bisect_left(self._strip_xs, x)

    def upright(self, x: float) -> str:
        """A new upright at a share of the beam. The beam's own would be lengthened down to here."""
        sheet, beam = self.sheet, self.beam
        on_beam = sheet.divide(beam.left_end, beam.right_end, x, hidden=True)
        return sheet.parallel(on_beam, beam.normal, hidden=True)

    def on_links(self, x: float) -> str:
        """The point of this polygon at a share of the beam."""
        return self.sheet.meet(self.links.lines[self._strips_before(x)], self.upright(x), hidden=True)

    def part_of(self, member: str) -> int:
        """The number of the part that a member belongs to."""
        middle = self.girder.section(member, 0.5).x
        return bisect_left(self.part_borders[1:], middle)

    def deflection(self, member: str, x: float) -> tuple[str, str]:
        """The ends of the magnified deflection: on the closing line, and on the polygon."""
        closing_line = self.closing_lines[self.part_of(member)]
        return self.sheet.meet(closing_line, self.upright(x), hidden=True), self.on_links(x)

    def slope(self, member: str, x: float) -> str:
        """The slope as a segment of the load line, from the ray at x to the closing ray."""
        corner = self.fan.corners[self._strips_before(x)]
        return self.sheet.segment(corner, self.closing_corners[self.part_of(member)], hidden=True)

    def tangent_points(self) -> list[tuple[str, float]]:
        """By member and x, the borders of the strips, where the polygon touches the true curve."""
        return [(member, x) for member in self.girder.members for x in strip_borders(self.beam, member)]

    def height(self, point: str) -> float:
        """How far above the beam a point of this polygon's sheet lies."""
        return self.girder.height(self.sheet.at(point))


def draw(sheet: Draft, structure: Structure, options: MohrDeflection, ask: Sequence[Quantity]) -> None:
    """Draw a beam's shear and moments, and from those its slope θ = ∫ M/EI dx and deflection v = ∫ θ dx."""
    girder = plain_girder(structure)
    for member in girder.members:
        if structure.members[member].EI is None:
            raise NotApplicable(f"it needs the stiffness of every beam. Give member {member} an EI.")
    beam = BeamPolygon(sheet, girder, options.strips or STRIPS, ask)
    beam.lay_off(None, is_handle=False, headroom=0.52, depth=_DEPTH)
    drawn_before = len(sheet.operations)
    if fixed_points.close(beam) is not None:
        sheet.marks.scaffold |= {operation.id for operation in sheet.operations[drawn_before:]}
    read_reactions(beam)
    beam.bottom = -0.16 * girder.length  # the shear goes in the headroom, above the moments
    draw_shear(beam, ask, _DEPTH)
    beam.hatch()
    read_moments(beam, ask)
    with sheet.step("Cut the moment diagram into strips, and mark their centroids."), sheet.fleeting():
        strips = strips_of(beam, lambda station: beam.closing_at(station).line, is_shown=True)
    second = _SecondPolygon(sheet, beam, strips, _plan_layout(beam, strips))
    _draw_curves(second)
    for wanted in ask:
        if wanted.symbol in ("uy", "rot"):
            _read_displacement(second, wanted)
    _note_largest(second)


def _plan_layout(beam: BeamPolygon, strips: list[Strip]) -> _Layout:
    """From trial polygons: a level closing line, a round magnification, and room under the slopes."""
    sheet, girder = beam.sheet, beam.girder
    turns = list(accumulate((sheet.number(strip.weight) for strip in strips), initial=0.0))
    whole_turn = max(turns) - min(turns) or 1.0
    per_radian = 10.0 ** round(math.log10(1.5 * abs(sheet.number(beam.pole_distance)) / whole_turn))

    trial = _SecondPolygon(sheet.scratch(), beam, strips, _Layout(per_radian))
    deflections = [trial.deflection(member, x) for member, x in trial.tangent_points()]
    largest = max(abs(trial.height(end) - trial.height(start)) for start, end in deflections)
    magnification = round_up(0.06 * girder.length / (largest or girder.length))
    levels = [dot(trial.sheet.at(corner), girder.across) for corner in trial.closing_corners]
    layout = _Layout(per_radian, magnification, sum(levels) / len(levels))

    trial = _SecondPolygon(sheet.scratch(), beam, strips, layout)
    highest = max(
        trial.height(point) for member, x in trial.tangent_points() for point in trial.deflection(member, x)
    )
    return layout._replace(start_height=beam.bottom - 0.3 * girder.length - highest)


def _draw_curves(second: _SecondPolygon) -> None:
    """Draw the diagrams of slope and deflection, and say where the exact curves go."""
    sheet, girder = second.sheet, second.girder
    slope_base, per_radian = _draw_slopes(second)
    with sheet.step(
        "Draw the second link polygon, and its closing line through the supports: the deflected beam."
    ):
        on_closings = [
            sheet.meet(line, second.upright(x), hidden=True)
            for line, ends in zip(second.closing_lines, pairwise(second.part_borders), strict=True)
            for x in ends
        ]
        on_links = [second.on_links(0.0), *second.links.corners, second.on_links(1.0)]
        sheet.polygon(on_links + on_closings[::-1], style="hatch", label="v")
    for member in girder.members:
        sheet.marks.traces.append(Trace("rot", member, (0.0, 1.0), slope_base, girder.across * per_radian))
        if girder.across.imag:  # an upright beam does not deflect in y
            base = second.closing_lines[second.part_of(member)]
            across = girder.across * second.layout.magnification / girder.across.imag
            sheet.marks.traces.append(Trace("uy", member, (0.0, 1.0), base, across))


def _draw_slopes(second: _SecondPolygon) -> tuple[str, float]:
    """Gives the diagram's base line, and its height for one radian."""
    sheet, beam, girder = second.sheet, second.beam, second.girder
    places = second.tangent_points()
    with sheet.step(
        "Project the slope across, as the shear was: it runs on this load line from each ray to the "
        "closing ray."
    ):
        slopes = [second.slope(member, x) for member, x in places]
        values = [0.0, *(dot(sheet.vector(slope), girder.across) for slope in slopes)]
        scale = _DEPTH * girder.length / (max(values) - min(values) or 1.0)
        level = beam.bottom - 0.08 * girder.length - scale * max(values)
        left = sheet.carry(beam.left_end, beam.normal, level, hidden=True)
        base = sheet.parallel(left, beam.axis, hidden=True)
        feet = [sheet.meet(base, second.upright(x), hidden=True) for _, x in places]
        tops = [
            sheet.lay_off(foot, slope, scale, hidden=True) for foot, slope in zip(feet, slopes, strict=True)
        ]
        sheet.polygon([left, *tops, feet[-1]], style="hatch", label="θ")
    return base, scale * second.layout.per_radian


def _read_displacement(second: _SecondPolygon, wanted: Quantity) -> None:
    """Read a deflection or a rotation, at a section or at a node of the girder."""
    sheet, girder, layout = second.sheet, second.girder, second.layout
    if wanted.at is not None:
        member = wanted.of
        x = girder.section(member, wanted.at).x
    elif wanted.of in girder.nodes:
        # The member to the left of the node, where there is one.
        member = girder.members[max(girder.nodes.index(wanted.of) - 1, 0)]
        x = girder.node_x(wanted.of)
    else:
        return
    with sheet.step(f"Measure {wanted}."):
        if wanted.symbol == "rot":
            slope = second.slope(member, x)
            sheet.component(slope, second.beam.normal, reads=wanted, factor=1 / layout.per_radian)
        else:
            start, end = second.deflection(member, x)
            sheet.segment(
                start, end, style="bold", reads=wanted, along=Y_AXIS, factor=1 / layout.magnification
            )


def _note_largest(second: _SecondPolygon) -> None:
    """Mark the largest deflection, and put it in a note with the stored work."""
    sheet, beam = second.sheet, second.beam
    magnification = second.layout.magnification
    with sheet.step(
        "Find the largest deflection. Each strip stores its area times the height of its centroid, "
        "times H²/EI."
    ):
        deflections = [(x, *second.deflection(member, x)) for member, x in second.tangent_points()]
        sizes = [abs(sheet.at(end) - sheet.at(start)) for _, start, end in deflections]
        x, start, end = deflections[sizes.index(max(sizes))]
        largest = sheet.number(sheet.segment(start, end, style="dashed", label="largest")) / magnification
        work = sum(_stored_work(second, strip) for strip in second.strips)
    span_ends = distinct([0.0, 1.0, *(station.x for station in beam.prop_stations)])
    span = beam.girder.length * min(right - left for left, right in pairwise(span_ends) if left <= x <= right)
    sentences = [f"The deflection is magnified {magnification:g} times."]
    if largest:
        sentences.append(f"The largest is {largest:.4g} <length>, 1/{span / largest:.0f} of its span.")
    else:
        sentences.append("The largest is 0 <length>.")
    sentences.append(f"The work stored is {work:.4g} <moment>.")
    sheet.marks.notes.append(" ".join(sentences))


def _stored_work(second: _SecondPolygon, strip: Strip) -> float:
    """∫ M² / 2EI over a strip: its weight, times the height of its centroid, times H."""
    sheet = second.sheet
    foot = sheet.meet(strip.base, second.upright(strip.x), hidden=True)
    height = sheet.segment(strip.centroid, foot, hidden=True)
    return abs(sheet.number(sheet.compute("a * b * c", strip.weight, height, second.beam.pole_distance)))
