"""Mohr's second link polygon, with the closing lines that the supports and joints give it."""

from bisect import bisect_left
from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from graphics.construction.draft import Draft, NotApplicable
from graphics.methods.beams.crest import Stretch
from graphics.methods.beams.moment_area import Strip, strip_borders, strip_fractions
from graphics.methods.beams.polygon import BeamPolygon
from graphics.methods.funicular import Fan, KnownForce, link_polygon, rays_from
from solvers.problems.structure import InternalForce


class Layout(NamedTuple):
    """The scales and the place of the second polygon."""

    per_radian: float
    """Units of the force sheet for one radian."""
    magnification: float = 1.0
    pole_level: float = 0.0
    """Along the load line."""
    start_height: float = 0.0
    """Of the first link, over the left end of the beam."""
    origin: complex = 0j
    """Where its load line starts."""


class Sinking(NamedTuple):
    """How far the beam moves across at a prop, upward."""

    size: str
    reason: str
    """For the caption."""


class _Known(NamedTuple):
    """A point of a closing line, or a line parallel to it, with its name in a caption."""

    drawn: str
    words: str


class _Part(NamedTuple):
    """The members from one support or joint to the next. They share a closing line."""

    left: str
    right: str
    members: list[str]


class SecondPolygon:
    """The link polygon of the strips of M/EI. Since v″ = M/EI, it is the deflected beam.

    Each part has a closing line of its own. Over a support two of them are in line but for the error
    of the strips, which so cannot lift the curve off a support.
    """

    def __init__(
        self,
        sheet: Draft,
        beam: BeamPolygon,
        strips: list[Strip],
        sinkings: Mapping[str, Sinking],
        layout: Layout,
    ) -> None:
        self.sheet = sheet
        self.beam = beam
        self.girder = beam.girder
        self.strips = strips
        self.layout = layout
        self.tell = beam.tell._replace(sheet=sheet)
        self._strip_xs = sorted(strip.x for strip in strips)
        self.fan = self._draw_fan()
        self._load_line = sheet.parallel(self.fan.corners[0], beam.normal, hidden=True)
        self._draw_links()
        self.parts = self._cut_into_parts()
        self._part_of = {member: index for index, part in enumerate(self.parts) for member in part.members}
        self._points = {node: self._point_under(node, sinkings.get(node)) for node in self.girder.props()}
        self._directions = {
            node: _Known(self.link_at(self.girder.node_x(node)), f"the link at the clamp {node}")
            for node, support in beam.structure.supports.items()
            if support.clamps
        }
        self.closing_lines: dict[int, str] = {}
        self.closing_corners: dict[int, str] = {}
        """Where the ray parallel to each part's closing line meets the load line."""
        while len(self.closing_lines) < len(self.parts):
            self._close_next_part()

    def _draw_fan(self) -> Fan:
        sheet, beam, girder, layout, tell = self.sheet, self.beam, self.girder, self.layout, self.tell
        with sheet.step() as step:
            corners = [sheet.point("force", layout.origin)]
            loads = []
            for strip in self.strips:
                tail = corners[-1]
                head = sheet.carry(tail, beam.normal, strip.weight, -layout.per_radian, hidden=True)
                corners.append(head)
                weight = sheet.segment(tail, head, style="plain")
                loads.append(KnownForce(weight, sheet.parallel(strip.centroid, beam.normal, hidden=True)))
            distance = layout.per_radian / layout.magnification
            offset = girder.across * layout.pole_level + girder.along * distance
            pole = sheet.offset(corners[0], offset, label="O₂", style="ray")
            foot = sheet.meet(
                sheet.parallel(pole, beam.axis, hidden=True),
                sheet.parallel(corners[0], beam.normal, hidden=True),
                hidden=True,
            )
            step.say(
                "Lay off the weights as loads, and choose a pole O₂. Its distance, drawn as "
                f"{tell.mark(foot, pole, 'force')}, stands for "
                f"{tell.size(sheet.constant(1 / layout.magnification, 'rotation'), 'rotation')}. One of "
                "1 rad would give the deflection at its true size, so this magnifies it "
                f"{layout.magnification:g} times."
            )
            return rays_from(sheet, pole, loads, corners)

    def _draw_links(self) -> None:
        sheet, beam = self.sheet, self.beam
        with sheet.step(
            "Draw the second link polygon: a link parallel to each ray of O₂, from the upright of one "
            "centroid to the next."
        ) as step:
            start = sheet.carry(beam.left_end, beam.normal, self.layout.start_height, hidden=True)
            with sheet.fleeting():
                self.links = link_polygon(sheet, self.fan, start)
            self.outline = [start, *self.links.corners, self.on_links(1.0)]
            sheet.marks.scaffold.add(sheet.polygon(self.outline, closed=False, style="link"))
            furthest = max(self.outline, key=lambda point: abs(self.height(point) - self.height(start)))
            foot = sheet.meet(
                sheet.parallel(start, beam.axis, hidden=True),
                sheet.parallel(furthest, beam.normal, hidden=True),
                hidden=True,
            )
            side = "below" if self.height(furthest) < self.height(start) else "above"
            step.say(f"It reaches {self.tell.mark(foot, furthest, 'length')} {side} its start.")

    def _cut_into_parts(self) -> list[_Part]:
        girder = self.girder
        joints = {node for _, node in girder.hinges() + girder.releases("V")}
        breaks = {girder.nodes[0], girder.nodes[-1], *self.beam.props, *joints}
        return [
            _Part(left, right, girder.members_between(girder.node_x(left), girder.node_x(right)))
            for left, right in pairwise(node for node in girder.nodes if node in breaks)
        ]

    def _point_under(self, node: str, sinking: Sinking | None) -> _Known:
        """The closing line passes through the polygon at a prop, or as far from it as the prop sinks."""
        sheet, magnification = self.sheet, self.layout.magnification
        on_links = self.on_links(self.girder.node_x(node))
        if sinking is None:
            return _Known(on_links, f"the polygon's point under {node}")
        with sheet.step(sinking.reason) as step:
            point = sheet.carry(on_links, self.beam.normal, sinking.size, -magnification, style="link")
            step.say(
                f"Set off {magnification:g} times that, {self.tell.mark(on_links, point, 'length')}, the "
                "other way from the polygon."
            )
        return _Known(point, f"the point set off under {node}")

    def _passes(self, member: str, node: str, action: InternalForce) -> bool:
        """Whether a member's end at a node passes this on, and so moves or turns with the node."""
        structure = self.beam.structure
        at_start, at_end = structure.released(member)
        return action not in (at_start if structure.members[member].start == node else at_end)

    def _ends(self, part: _Part, action: InternalForce) -> list[str]:
        """Those of a part's end nodes with which it shares a point (V), or a direction (M)."""
        ends = ((part.members[0], part.left), (part.members[-1], part.right))
        return [node for member, node in ends if self._passes(member, node, action)]

    def _close_next_part(self) -> None:
        """For choice one with two known points; else one with a point and a direction."""
        ready = []
        for index, part in enumerate(self.parts):
            points = [self._points[node] for node in self._ends(part, "V") if node in self._points]
            directions = [
                self._directions[node] for node in self._ends(part, "M") if node in self._directions
            ]
            if index not in self.closing_lines and points and len(points + directions) > 1:
                ready.append((index, points, directions))
        if not ready:
            raise NotApplicable("the beam can move freely, so its deflection is open. Add a support.")
        self._close(*max(ready, key=lambda choice: len(choice[1])))

    def _close(self, index: int, points: list[_Known], directions: list[_Known]) -> None:
        sheet, part, first = self.sheet, self.parts[index], points[0]
        with sheet.step(
            f"From {part.left} to {part.right} the closing line runs through {first.words}"
        ) as step:
            if len(points) > 1:
                line = sheet.line(first.drawn, points[1].drawn, hidden=True)
                step.say(f"and {points[1].words}.")
            else:
                line = sheet.parallel(first.drawn, directions[0].drawn, hidden=True)
                step.say(f"and parallel to {directions[0].words}.")
            ends = {
                node: sheet.meet(line, self.upright(self.girder.node_x(node)), hidden=True)
                for node in (part.left, part.right)
            }
            sheet.segment(*ends.values(), style="closing")
            corner = sheet.meet(sheet.parallel(self.fan.pole, line, style="closing"), self._load_line)
            self.closing_lines[index], self.closing_corners[index] = line, corner
            slope = self.slope(part.members[0], self.girder.node_x(part.left))
            step.say(f"Its ray gives the slope at {part.left}: {self.slope_in_words(slope)}.")
        for node in self._ends(part, "V"):
            self._points.setdefault(node, _Known(ends[node], f"its neighbour's end under {node}"))
        for node in self._ends(part, "M"):
            self._directions.setdefault(node, _Known(line, f"its neighbour at {node}"))

    def slope_in_words(self, slope: str) -> str:
        """Mark a slope on the load line, and quote the angle that it stands for."""
        sheet = self.sheet
        tail, head = (sheet.point_on(slope, end, hidden=True) for end in (0.0, 1.0))
        self.tell.mark(tail, head, "force")
        per_radian = sheet.constant(self.layout.per_radian, "force")
        angle = sheet.compute("a / b", sheet.component(slope, self.beam.normal), per_radian)
        return self.tell.value(angle, "rotation")

    def _strips_before(self, x: float) -> int:
        return bisect_left(self._strip_xs, x)

    def link_at(self, x: float) -> str:
        """The link under a share of the beam."""
        return self.links.lines[self._strips_before(x)]

    def upright(self, x: float) -> str:
        """A new upright at a share of the beam. The beam's own would be lengthened down to here."""
        sheet, beam = self.sheet, self.beam
        on_beam = sheet.divide(beam.left_end, beam.right_end, x, hidden=True)
        return sheet.parallel(on_beam, beam.normal, hidden=True)

    def on_links(self, x: float) -> str:
        """The point of this polygon at a share of the beam."""
        return self.sheet.meet(self.link_at(x), self.upright(x), hidden=True)

    def closing_line(self, member: str) -> str:
        """The line from which a member's deflection is measured."""
        return self.closing_lines[self._part_of[member]]

    def deflection(self, member: str, x: float) -> tuple[str, str]:
        """The ends of the magnified deflection: on the closing line, and on the polygon."""
        return self.sheet.meet(self.closing_line(member), self.upright(x), hidden=True), self.on_links(x)

    def deflection_of_node(self, node: str) -> tuple[str, str]:
        """The same for a node, which at a sliding joint goes with one side only."""
        girder = self.girder
        if node in self._points:
            return self._points[node].drawn, self.on_links(girder.node_x(node))
        return self.deflection(girder.members[max(girder.nodes.index(node) - 1, 0)], girder.node_x(node))

    def slope(self, member: str, x: float) -> str:
        """The slope as a segment of the load line, from the ray at x to the closing ray."""
        corner = self.fan.corners[self._strips_before(x)]
        return self.sheet.segment(corner, self.closing_corners[self._part_of[member]], hidden=True)

    def tangent_points(self) -> list[tuple[str, float]]:
        """By member and x, the borders of the strips, where the polygon touches the true curve."""
        return [(member, x) for member in self.girder.members for x in strip_borders(self.beam, member)]

    def stretches(self, member: str) -> list[Stretch]:
        """A member's curve, from border to border."""
        fractions = strip_fractions(self.beam, member)
        links = [self.link_at(self.girder.section(member, at).x) for at in fractions]
        return [
            Stretch(member, span, tangents, self.closing_line(member))
            for span, tangents in zip(pairwise(fractions), pairwise(links), strict=True)
        ]

    def height(self, point: str) -> float:
        """How far above the beam a point of this polygon's sheet lies."""
        return self.girder.height(self.sheet.at(point))
