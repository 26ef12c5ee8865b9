"""The link polygon of a beam's loads. With closing lines it becomes the moment diagram."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.notes import Trace
from graphics.methods.beams.girder import NODE, Girder, Station
from graphics.methods.beams.pole import Loading
from graphics.methods.beams.stack import Stack
from graphics.methods.frames.telling import MOST_QUOTED, Teller
from graphics.methods.funicular import KnownForce, choose_pole, link_polygon, load_line
from graphics.methods.strips import borders, member_actions, node_actions
from solvers.problems.base import Pair, dot, listing, pair
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference, reference
from solvers.problems.structure import LineLoad

# A pole distance this small against the longest ray is rounding error.
_ON_LOAD_LINE = 1e-9


class Closing(NamedTuple):
    """The closing line from one support to the next, and where its ray meets the load line."""

    line: str
    corner: str


class Ordinate(NamedTuple):
    """The two points of an upright between which the moment diagram is measured."""

    on_link: str
    on_closing: str


class AxialForce(NamedTuple):
    """The part of a force along the beam."""

    station: Station
    x: float
    """Where it acts, as a share of the beam. For a strip that is its centroid."""
    size: str
    """A number, positive to the right."""


class _Load(NamedTuple):
    station: Station
    action: KnownForce


class BeamPolygon:
    """M = H·y, where H is the pole distance and y the height between a link and its closing line.

    First `lay_off` draws the links. A method then finds the `closings`, and the rest is read off.
    """

    def __init__(
        self, sheet: Draft, girder: Girder, strips: int, ask: Sequence[Quantity], stack: Stack
    ) -> None:
        self.sheet = sheet
        self.stack = stack
        self.girder = girder
        self.structure = girder.structure
        self.strip_count = strips
        self.cuts: dict[str, list[float]] = {}
        """For each member, the fractions at which its strips begin and end."""
        for member in girder.members:
            asked = [wanted.at for wanted in ask if wanted.of == member and wanted.at is not None]
            self.cuts[member] = borders(self.structure, member, strips, asked)
        self.left_end = Reference("node", girder.nodes[0])
        self.right_end = Reference("node", girder.nodes[-1])
        supports = self.structure.supports
        self.props = [
            node
            for node in girder.nodes
            if node in supports and (girder.pushes_across(node) or supports[node].clamps)
        ]
        """The supports at which the closing line breaks or jumps."""
        self.prop_stations = [girder.node_station(node) for node in self.props]
        self.axial: list[AxialForce] = []
        self.closings: list[Closing] = []
        """One before the first prop, and one after each."""
        self.bottom = 0.0
        """How far across the beam the lowest diagram so far reaches."""
        self._uprights: dict[float, str] = {}

    def _upright(self, x: float, through: str, hidden: bool) -> str:
        if x not in self._uprights:
            self._uprights[x] = self.sheet.perpendicular(through, self.axis, style="dotted", hidden=hidden)
        return self._uprights[x]

    def at_node(self, node: str) -> str:
        """The upright through a node."""
        return self._upright(self.girder.node_x(node), Reference("node", node), hidden=False)

    def at_section(self, member: str, at: float) -> str:
        """The upright at a fraction of a member."""
        return self._upright(self.girder.section(member, at).x, Reference("member", member, at), hidden=True)

    def at_share(self, x: float) -> str:
        """The upright at a share of the whole length."""
        if x in self._uprights:
            return self._uprights[x]
        return self._upright(x, self.sheet.divide(self.left_end, self.right_end, x, hidden=True), hidden=True)

    def link_at(self, station: Station) -> str:
        """The link that runs under a station."""
        return self.links.lines[bisect_left(self.stations, station)]

    def corner_at(self, station: Station) -> str:
        """The corner of the load line that follows all loads to the left of a station."""
        return self.fan.corners[bisect_left(self.stations, station)]

    def closing_at(self, station: Station) -> Closing:
        """The closing line that runs under a station."""
        return self.closings[bisect_left(self.prop_stations, station)]

    def height(self, point: str) -> float:
        """How far above the beam a point of the form sheet lies."""
        return self.girder.height(self.sheet.at(point))

    def rise(self, start: str, end: str) -> float:
        """How far across the beam it is from one point to another, on either sheet."""
        return dot(self.sheet.at(end) - self.sheet.at(start), self.girder.across)

    def lay_off(self, pole: Pair | None, top: float, depth: float, is_handle: bool = True) -> None:
        """Draw the load line, the pole and the links.

        The polygon hangs from the height `top`. Unless the pole is given, it is about `depth` deep.
        """
        sheet = self.sheet
        loads = self._loads()
        self.stations = [load.station for load in loads]
        with sheet.step() as step:
            self.axis = sheet.line(self.left_end, self.right_end, hidden=True)
            self.normal = sheet.perpendicular(self.left_end, self.axis, hidden=True)
            actions = [self._resolve(load) for load in loads]
            corners = load_line(sheet, sheet.point("force", 0j), actions)
            step.say(self._loads_in_words(loads, actions))
        with sheet.step() as step:
            loading = self._loading(actions, corners)
            pole = pole or self._fair_pole(loading, depth)
            self.fan = choose_pole(sheet, actions, corners, pole, is_handle=is_handle)
            self.load_line = sheet.parallel(corners[0], self.normal, style="thin")
            level = sheet.parallel(self.fan.pole, self.axis, hidden=True)
            foot = sheet.meet(level, self.load_line, hidden=True)
            distance = sheet.segment(foot, self.fan.pole, style="dotted", label="H =")
            self.pole_distance = sheet.component(distance, self.axis)
            step.say(
                f"Choose a pole O at the distance H = {quoted(distance, 'force')} from the load line, and "
                "draw a ray to each corner."
            )
            if is_handle:
                step.say("Drag it: M stays the same.")
        self.tell = Teller(sheet, self.girder.length, abs(sheet.number(self.pole_distance)))
        longest_ray = max(abs(sheet.vector(ray)) for ray in self.fan.rays)
        if abs(sheet.number(self.pole_distance)) < _ON_LOAD_LINE * longest_ray:
            raise NotApplicable(
                "the pole is on the load line, so every link is upright. Move the pole to one side."
            )
        with sheet.step(
            "Under the beam draw a link parallel to each ray, from one line of action to the next."
        ) as step:
            pole_level = dot(sheet.at(self.fan.pole), self.girder.across)
            heights = loading.outline(pole_level) / sheet.number(self.pole_distance)
            self.bottom = top - float(np.ptp(heights))
            start = sheet.carry(self.left_end, self.normal, top - float(heights.max()), hidden=True)
            self.links = link_polygon(sheet, self.fan, start)
            if self.links.corners:
                furthest = max(self.links.corners, key=lambda corner: abs(self.rise(start, corner)))
                depth_reached = self.mark_height(sheet.parallel(start, self.axis, hidden=True), furthest)
                side = "below" if self.rise(start, furthest) < 0 else "above"
                step.say(f"The polygon reaches {depth_reached} {side} its start.")

    def mark_height(self, line: str, point: str, label: str = "") -> str:
        """Dimension a point's height over a line for this step, and quote it."""
        foot = self.sheet.meet(line, self.sheet.parallel(point, self.normal, hidden=True), hidden=True)
        return self.tell.mark(foot, point, "length", label)

    def _loads_in_words(self, loads: list[_Load], actions: list[KnownForce]) -> str:
        """The caption of the load line: each load's part across the beam, or the sum of many."""
        sheet = self.sheet
        parts: dict[str, list[str]] = {}
        for action in actions:
            if action.line is not None:
                parts.setdefault(action.name, []).append(sheet.component(action.value, self.normal))
        if not parts:
            return "No force acts across the beam, so the load line is a single point."
        if len(parts) > MOST_QUOTED:
            parts = {"their sum": [part for of_load in parts.values() for part in of_load]}
        sizes = []
        for name, of_load in parts.items():
            is_cut = isinstance(self.structure.loads.get(name), LineLoad) and len(of_load) > 1
            size = quoted(sheet.total(of_load), "force")
            sizes.append(f"{name} = {size} in {len(of_load)} strips" if is_cut else f"{name} = {size}")
        is_inclined = any(self._is_inclined(load.action) for load in loads)
        what = "the loads' parts across the beam" if is_inclined else "the loads"
        caption = f"Lay off {what}, from left to right: {listing(sizes)}."
        if any(action.line is None for action in actions):
            caption += " A couple adds nothing here; it makes the links jump by its moment over H."
        return caption

    def _loads(self) -> list[_Load]:
        """From left to right."""
        girder, structure = self.girder, self.structure
        loads = [
            _Load(Station(girder.node_x(node), NODE), action)
            for node, actions in node_actions(structure).items()
            for action in actions
        ]
        for member in girder.members:
            loads += [
                _Load(girder.load_station(member, placed.at), placed.action)
                for placed in member_actions(self.sheet, structure, member, self.cuts[member])
            ]
        if not loads and not any(support.settlement for support in structure.supports.values()):
            raise NotApplicable("there is no load yet. Put one on the beam.")
        return sorted(loads, key=lambda load: load.station)

    def _is_inclined(self, action: KnownForce) -> bool:
        return action.line is not None and dot(self.sheet.vector(action.value), self.girder.along) != 0

    def _resolve(self, load: _Load) -> KnownForce:
        """The part of a load across the beam. Its part along the beam is put by in `axial`."""
        sheet, action = self.sheet, load.action
        if action.line is None or not self._is_inclined(action):
            return action
        self.axial.append(
            AxialForce(load.station, self._axial_x(load), sheet.component(action.value, self.axis))
        )
        foot = sheet.point_on(action.line, 0.0, hidden=True)
        tip = sheet.carry(foot, self.normal, sheet.component(action.value, self.normal), hidden=True)
        across = sheet.segment(foot, tip, hidden=True)
        return KnownForce(across, sheet.parallel(foot, self.normal, hidden=True), action.name)

    def _axial_x(self, load: _Load) -> float:
        """Where a load's part along the beam acts: for a strip, at the centroid of that part's trapezium."""
        strip = reference(load.action.value)
        if strip is None or not isinstance(spread := self.structure.loads[strip.name], LineLoad):
            return load.station.x
        axis, (low, high) = self.structure.axis(spread.member), strip.at
        first, last = abs((spread.intensity(axis, np.array(strip.at)) / axis.heading).real).tolist()
        share = (first + 2 * last) / (3 * (first + last)) if first + last else 0.5
        return self.girder.x(axis.point(low + (high - low) * share))

    def _loading(self, actions: Sequence[KnownForce], corners: list[str]) -> Loading:
        sheet, length = self.sheet, self.girder.length
        return Loading(
            length,
            places=[station.x * length for station in self.stations],
            couples=[sheet.number(action.value) if action.line is None else 0.0 for action in actions],
            levels=[dot(sheet.at(corner), self.girder.across) for corner in corners],
            props=[station.x * length for station in self.prop_stations],
        )

    def _fair_pole(self, loading: Loading, depth: float) -> Pair:
        """To the right of the load line it puts the moments on the side in tension."""
        distance = self.stack.conventions.moment_side * loading.fair_distance(
            depth, self._settlement_moment()
        )
        return pair(self.girder.across * loading.fair_level() + self.girder.along * distance)

    def _settlement_moment(self) -> float:
        """A rough size of the moments that settlement forces on the beam: 3·EI·δ / l²."""
        girder = self.girder
        spans = [(right.x - left.x) * girder.length for left, right in pairwise(self.prop_stations)]
        if not spans:
            return 0.0
        stiffness = max(member.EI or 0.0 for member in self.structure.members.values())
        settlement = max((abs(girder.settlement(node)) for node in girder.props()), default=0.0)
        return 3 * stiffness * settlement / min(spans) ** 2

    def outer(self) -> tuple[Closing, Closing]:
        """Beyond the outer supports the closing lines are the outer links."""
        links, corners = self.links.lines, self.fan.corners
        return Closing(links[0], corners[0]), Closing(links[-1], corners[-1])

    def closing_along(self, line: str) -> Closing:
        """Draw the ray parallel to a closing line."""
        ray = self.sheet.parallel(self.fan.pole, line, style="closing")
        return Closing(line, self.sheet.meet(ray, self.load_line))

    def ray_in_words(self, closing: Closing) -> str:
        """Mark where a closing line's ray cuts the load line, and say so."""
        cut = self.tell.mark(self.fan.corners[0], closing.corner, "force")
        if cut == "0":
            return "Its ray passes through the start of the load line."
        side = "below" if self.rise(self.fan.corners[0], closing.corner) < 0 else "above"
        return f"Its ray cuts the load line {cut} {side} the start."

    def close_spans(self, spans: Sequence[Closing]) -> None:
        """Take these as the closing lines between the props."""
        first, last = self.outer()
        self.closings = [first, *spans, last]

    def ordinate(self, member: str, at: float, is_after: bool = True) -> Ordinate:
        """The points on the link and on the closing line at a section."""
        station = self.girder.section(member, at, is_after)
        upright = self.at_section(member, at)
        return Ordinate(
            self.sheet.meet(self.link_at(station), upright, hidden=True),
            self.sheet.meet(self.closing_at(station).line, upright, hidden=True),
        )

    def height_between(self, start: str, end: str) -> str:
        """Measure how far across the beam it is from one point to another."""
        return self.sheet.component(self.sheet.segment(start, end, hidden=True), self.normal)

    def moment_between(self, start: str, end: str) -> str:
        """M = H·y."""
        return self.sheet.compute("a * b", self.height_between(start, end), self.pole_distance)

    def hatch(self, label: str = "M") -> tuple[str, list[str]]:
        """Draw the figure between the links and the closing lines. Gives it, and the corners of the links."""
        sheet, girder = self.sheet, self.girder
        uprights = [self.at_node(node) for node in (girder.nodes[0], *self.props, girder.nodes[-1])]
        side = "below" if sheet.number(self.pole_distance) > 0 else "above"
        with sheet.step(
            "The figure between links and closing lines is the moment diagram: M is its height y times "
            f"H = {quoted(self.pole_distance, 'force')}. The beam sags where the links lie {side}."
        ):
            on_links = self._outline_of_links(uprights[0], uprights[-1])
            on_closings = [
                sheet.meet(closing.line, upright, hidden=True)
                for closing, ends in zip(self.closings, pairwise(uprights), strict=True)
                for upright in ends
            ]
            outline = on_links + on_closings[::-1]
            figure = sheet.polygon(outline, style="hatch", label=label)
        for member in girder.members:
            base = self.closing_at(girder.section(member, 0.5)).line
            across = -girder.across * girder.way(member)
            sheet.marks.traces.append(Trace("M", member, (0.0, 1.0), base, across, self.pole_distance))
        self.bottom = min(self.height(point) for point in outline)
        return figure, on_links

    def _outline_of_links(self, left: str, right: str) -> list[str]:
        """The corners of the link polygon between two uprights. At a couple it jumps."""
        sheet, links = self.sheet, self.links.lines
        corners = iter(self.links.corners)
        outline = [sheet.meet(links[0], left, hidden=True)]
        for station, action, beside in zip(self.stations, self.fan.actions, pairwise(links), strict=True):
            if action.line is None:
                outline += [sheet.meet(link, self.at_share(station.x), hidden=True) for link in beside]
            elif sheet.vector(action.value):
                outline.append(next(corners))
        outline.append(sheet.meet(links[-1], right, hidden=True))
        return outline
