"""The link polygon of a beam's loads. With closing lines it becomes the moment diagram."""

import itertools
from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.notes import Trace
from graphics.methods.beams.girder import NODE, SUPPORT, Girder, Station
from graphics.methods.funicular import Action, choose_pole, link_polygon, load_line
from graphics.methods.strips import borders, member_actions, node_actions
from solvers.problems.base import Pair, dot, pair
from solvers.problems.quantity import quantity


class Closing(NamedTuple):
    """The closing line from one support to the next, and where its ray meets the load line."""

    line: str
    corner: str


class BeamPolygon:
    def __init__(self, sheet: Draft, girder: Girder, strips: int, ask: Sequence[str]) -> None:
        self.sheet, self.girder, self.structure = sheet, girder, girder.structure
        asked = [wanted for wanted in map(quantity, ask) if wanted.at is not None]
        self.cuts = {
            m: borders(self.structure, m, strips, [q.at or 0.0 for q in asked if q.of == m])
            for m in girder.members
        }
        self.props, self.count = girder.props(), strips
        self.prop_stations = [Station(girder.node_x(node), SUPPORT) for node in self.props]
        self._uprights: dict[float, str] = {}
        self.axial: list[tuple[Station, str]] = []
        """The loads' parts along the beam, as numbers."""
        self.closings: list[Closing] = []
        self.is_axially_open = False
        self.bottom = 0.0
        """How far across the beam the lowest diagram so far reaches."""

    def upright(self, x: float, point: str, hidden: bool = False) -> str:
        if x not in self._uprights:
            self._uprights[x] = self.sheet.perpendicular(point, self.axis, style="dotted", hidden=hidden)
        return self._uprights[x]

    def at_node(self, node: str) -> str:
        return self.upright(self.girder.node_x(node), f"node:{node}")

    def at_section(self, member: str, at: float, hidden: bool = True) -> str:
        return self.upright(self.girder.section(member, at).x, f"member:{member}@{at!r}", hidden)

    def at_share(self, x: float) -> str:
        ends = (f"node:{node}" for node in (self.girder.nodes[0], self.girder.nodes[-1]))
        return self._uprights.get(x) or self.upright(
            x, self.sheet.divide(next(ends), next(ends), x, hidden=True), hidden=True
        )

    def link_at(self, station: Station) -> int:
        return bisect_left(self.stations, station)

    def closing_at(self, station: Station) -> Closing:
        return self.closings[bisect_left(self.prop_stations, station)]

    def lay_off(
        self, pole: Pair | None, is_handle: bool = True, headroom: float = 0.3, depth: float = 0.2
    ) -> None:
        """`headroom` and `depth` place and size the polygon, in lengths of the beam."""
        sheet, girder = self.sheet, self.girder
        loads = [
            (Station(girder.node_x(n), NODE), one)
            for n, some in node_actions(self.structure).items()
            for one in some
        ]
        for member in girder.members:
            loads += [
                (girder.load_station(member, one.at), one.action)
                for one in member_actions(sheet, self.structure, member, self.cuts[member])
            ]
        if not loads and not any(support.settlement for support in self.structure.supports.values()):
            raise NotApplicable("there is no load yet. Put one on the beam.")
        loads.sort(key=lambda entry: entry[0])
        is_oblique = any(one.line and abs(dot(sheet.vector(one.value), girder.along)) > 0 for _, one in loads)
        words = (
            "Cut line loads into strips. " * any("@" in one.value for _, one in loads)
            + "Resolve inclined loads along and across the beam. " * is_oblique
        )
        with sheet.step(f"{words}Lay off the loads across the beam, from left to right."):
            self.axis = sheet.line(f"node:{girder.nodes[0]}", f"node:{girder.nodes[-1]}", hidden=True)
            self.normal = sheet.perpendicular(f"node:{girder.nodes[0]}", self.axis, hidden=True)
            actions = [self._across(station, action) for station, action in loads]
            self.stations = [station for station, _ in loads]
            corners = load_line(sheet, sheet.point("force", 0j), actions)
        with sheet.step(
            "Choose a pole O at a distance H from the load line, and draw the rays. Drag it: M stays "
            "the same."
        ):
            self.fan = choose_pole(
                sheet, actions, corners, pole or self._fair_pole(actions, corners, depth), (), is_handle
            )
            self.load_line = sheet.parallel(corners[0], self.normal, style="thin")
            foot = sheet.meet(
                sheet.parallel(self.fan.pole, self.axis, hidden=True), self.load_line, hidden=True
            )
            self.thrust = sheet.component(
                sheet.segment(foot, self.fan.pole, style="dotted", label="H ="), self.axis
            )
        if abs(sheet.number(self.thrust)) < 1e-9 * max(abs(sheet.vector(ray)) for ray in self.fan.rays):
            raise NotApplicable(
                "the pole is on the load line, so every link is upright. Move the pole to one side."
            )
        with sheet.step(
            "Under the beam draw a link parallel to each ray, from one line of action to the next."
        ):
            start = sheet.carry(
                f"node:{girder.nodes[0]}",
                self.normal,
                -self._rise(actions, corners) - headroom * girder.length,
                hidden=True,
            )
            self.links = link_polygon(sheet, self.fan, start)

    def _across(self, station: Station, action: Action) -> Action:
        sheet = self.sheet
        if action.line is None or not dot(sheet.vector(action.value), self.girder.along):
            return action
        self.axial.append((station, sheet.component(action.value, self.axis)))
        foot = sheet.point_on(action.line, 0.0, hidden=True)
        part = sheet.segment(
            foot,
            sheet.lay_off(foot, self.normal, sheet.component(action.value, self.normal), hidden=True),
            hidden=True,
        )
        return Action(part, sheet.parallel(foot, self.normal, hidden=True), action.name)

    def _heights(
        self, actions: Sequence[Action], corners: list[str], level: float
    ) -> np.typing.NDArray[np.float64]:
        """H times the rise of the link polygon, for laying out the sheet."""
        sheet, heights, last = self.sheet, [0.0], 0.0
        for station, action, corner in zip(
            [*self.stations, Station(1.0, 0)], [*actions, None], corners, strict=True
        ):
            heights.append(
                heights[-1]
                + (level - dot(sheet.at(corner), self.girder.across))
                * (station.x - last)
                * self.girder.length
            )
            if action is not None and action.line is None:
                heights.append(heights[-1] + sheet.number(action.value))
            last = station.x
        return np.array(heights)

    def _fair_pole(self, actions: Sequence[Action], corners: list[str], share: float) -> Pair:
        """Level with the point that brings both ends of the polygon to one height."""
        length = self.girder.length
        level = -self._heights(actions, corners, 0.0)[-1] / length
        depth = float(np.ptp(self._heights(actions, corners, level)))
        reach = max(abs(self.sheet.at(corner)) for corner in corners)
        return pair(
            self.girder.across * level
            + self.girder.along
            * (max(depth / (share * length), 0.45 * reach, self._forced() / (share * length)) or 1.0)
        )

    def _forced(self) -> float:
        """A rough size of the moments that settlement forces on the beam."""
        stiffest, xs = (
            max(member.EI or 0.0 for member in self.structure.members.values()),
            [at.x for at in self.prop_stations],
        )
        spans = [(high - low) * self.girder.length for low, high in itertools.pairwise(xs)]
        return (
            3 * stiffest * max(abs(self.girder.sunk(node)) for node in self.props) / min(spans) ** 2
            if spans
            else 0.0
        )

    def _rise(self, actions: Sequence[Action], corners: list[str]) -> float:
        sheet = self.sheet
        heights = self._heights(
            actions, corners, dot(sheet.at(self.fan.pole), self.girder.across)
        ) / sheet.number(self.thrust)
        return float(heights.max())

    def outer(self) -> tuple[Closing, Closing]:
        """Beyond the outer supports the closing lines are the outer links."""
        return Closing(self.links.lines[0], self.fan.corners[0]), Closing(
            self.links.lines[-1], self.fan.corners[-1]
        )

    def close(self, line: str) -> Closing:
        return Closing(
            line, self.sheet.meet(self.sheet.parallel(self.fan.pole, line, style="closing"), self.load_line)
        )

    def ordinate(self, member: str, at: float, is_after: bool | None = None) -> tuple[str, str]:
        """The points on the link and on the closing line at a section."""
        station, upright = self.girder.section(member, at, is_after), self.at_section(member, at)
        lines = self.links.lines[self.link_at(station)], self.closing_at(station).line
        return self.sheet.meet(lines[0], upright, hidden=True), self.sheet.meet(
            lines[1], upright, hidden=True
        )

    def hatch(self) -> str:
        sheet, girder = self.sheet, self.girder
        ends = [self.at_node(node) for node in (girder.nodes[0], *self.props, girder.nodes[-1])]
        with sheet.step(
            "The figure between links and closing lines is the moment diagram: M is H times its height."
        ):
            rim, corners = [sheet.meet(self.links.lines[0], ends[0], hidden=True)], iter(self.links.corners)
            for index, (station, action) in enumerate(zip(self.stations, self.fan.actions, strict=True)):
                if action.line is None:
                    rim += [
                        sheet.meet(line, self.at_share(station.x), hidden=True)
                        for line in self.links.lines[index : index + 2]
                    ]
                elif sheet.vector(action.value):
                    rim.append(next(corners))
            rim.append(sheet.meet(self.links.lines[-1], ends[-1], hidden=True))
            back = [
                sheet.meet(closing.line, end, hidden=True)
                for index, closing in enumerate(self.closings)
                for end in ends[index : index + 2]
            ]
            figure = sheet.polygon(rim + back[::-1], style="hatch", label="M")
        for member in girder.members:
            base = self.closing_at(girder.section(member, 0.5)).line
            sheet.marks.traces.append(
                Trace("M", member, (0.0, 1.0), base, -girder.across * girder.way(member), self.thrust)
            )
        self.bottom = min(dot(sheet.at(point) - girder.origin, girder.across) for point in rim + back)
        return figure
