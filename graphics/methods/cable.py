"""The cable polygon: a link polygon through both ends, whose pole is fixed by what is given."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphics.construction.curves import Circle
from graphics.construction.draft import Draft
from graphics.construction.notes import Handle
from graphics.construction.points import Meet
from graphics.methods.cable_plan import HungLoad, PlannedFunicular
from graphics.methods.funicular import KnownForce, Links, choose_pole, link_polygon, load_line, rays_from
from graphics.methods.options import InStrips
from solvers.problems.cable import END_FORCES, Cable, Weight
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference

STRIPS = 20


class CablePolygon(InStrips, frozen=True, tag="cable-polygon"):
    """Each line load, and the cable's own weight, is cut into `strips`."""


class _TrialPolygon(NamedTuple):
    """A link polygon from the left end, with any pole."""

    first_ray: str
    links: Links
    closing: str
    load_line: str
    cut: str
    """r, where the ray parallel to the closing line cuts the load line."""


class _CableDrawing:
    """The steps of the construction, with what they share."""

    def __init__(self, sheet: Draft, cable: Cable, plan: PlannedFunicular) -> None:
        self.sheet = sheet
        self.cable = cable
        self.plan = plan
        start, end = Reference("node", "from"), Reference("node", "to")
        self.left, self.right = (start, end) if cable.start < cable.end else (end, start)

    def draw(self, ask: Sequence[Quantity]) -> None:
        """The whole construction, with what is asked read off it."""
        sheet = self.sheet
        self._lay_off_loads()
        with sheet.scaffold():
            trial = self._draw_trial()
        locus = sheet.parallel(trial.cut, self.chord, style="dashed")
        pole = self._find_pole(trial, locus)
        sheet.marks.handles[pole] = Handle("thrust")
        sheet.marks.named["r"] = [trial.cut]
        links = self._draw_cable(pole)
        self._measure(pole, trial.load_line, links, [wanted for wanted in ask if wanted.symbol == "y"])
        self._read_rays(pole, [wanted for wanted in ask if wanted.symbol in ("T", *END_FORCES)])

    def _vertical(self, x: float) -> str:
        sheet = self.sheet
        on_chord = sheet.divide(self.left, self.right, (x - self.plan.left_x) / self.plan.span, hidden=True)
        return sheet.parallel(on_chord, Y_AXIS, hidden=True)

    def _ordinate(self, links: Links, closing: str, x: float) -> tuple[str, str]:
        """Where the vertical at x cuts a polygon's closing line, and where it cuts the polygon."""
        vertical = self._vertical(x)
        loads_passed = [load for load in self.plan.loads if load.x < x]
        link = links.lines[len(loads_passed)]
        return self.sheet.meet(closing, vertical, hidden=True), self.sheet.meet(link, vertical, hidden=True)

    def _action(self, load: HungLoad, start: str) -> KnownForce:
        """A piece of own weight is no part of the problem, so it is set off from the load line's `start`."""
        sheet = self.sheet
        if load.source is not None:
            return KnownForce(load.source, load.source)
        weight = sheet.segment(start, sheet.lay_off(start, Y_AXIS, -load.size, hidden=True), hidden=True)
        return KnownForce(weight, self._vertical(load.x))

    def _lay_off_loads(self) -> None:
        sheet = self.sheet
        caption = "Lay off the loads from left to right."
        if self.cable.weight:
            caption += " The cable's own weight is cut into equal lengths of cable."
        with sheet.step(caption):
            start = sheet.point("force", 0j)
            self.actions = [self._action(load, start) for load in self.plan.loads]
            self.corners = load_line(sheet, start, self.actions)
            self.chord = sheet.segment(self.left, self.right, style="dashed")

    def _draw_trial(self) -> _TrialPolygon:
        sheet = self.sheet
        corners = self.corners
        with sheet.step("Draw a trial polygon from the left end, with any pole O."):
            extent = max(abs(sheet.at(corner)) for corner in corners)
            pole = 1.1 * extent, sheet.at(corners[-1]).imag / 2
            fan = choose_pole(sheet, self.actions, corners, pole, is_handle=False)
            links = link_polygon(sheet, fan, self.left)
            end = sheet.meet(
                links.lines[-1], sheet.parallel(self.right, Y_AXIS, style="dotted"), style="link"
            )
            closing = sheet.segment(self.left, end, style="closing")
        with sheet.step(
            "The ray parallel to its closing line cuts the load line at r. Every polygon through "
            "both ends has its pole on the parallel to the chord through r."
        ):
            line = sheet.parallel(corners[0], Y_AXIS, hidden=True)
            cut = sheet.meet(sheet.parallel(fan.pole, closing, style="closing"), line, label="r")
        return _TrialPolygon(fan.rays[0], links, closing, line, cut)

    def _find_pole(self, trial: _TrialPolygon, locus: str) -> str:
        """The point of the `locus` whose polygon meets what is given."""
        sheet = self.sheet
        given = self.cable.given

        def pole_at(thrust: str | float) -> str:
            foot = sheet.carry(trial.cut, X_AXIS, thrust, self.plan.up, hidden=True)
            return sheet.meet(locus, sheet.parallel(foot, Y_AXIS, hidden=True), label="P")

        if given.tension is not None:
            with sheet.step(
                "No ray may be longer than the given tension. Strike that radius from the far end of "
                "the load line: it cuts the parallel in the pole P."
            ):
                centre = self.corners[self.plan.steepest_link]
                tension = Reference("given", "tension")
                circle = sheet.add(Circle(centre, radius=tension, id=sheet.id, style="thin"))
                return sheet.add(Meet((locus, circle), 0 if self.cable.arch else 1, id=sheet.id, label="P"))
        if given.H is not None:
            with sheet.step("Set off the given H from the load line. That fixes the pole P."):
                return pole_at(Reference("given", "H"))
        if given.length is not None:
            with sheet.step(
                "Move the pole along it, and redraw, until the polygon has the given length. That fixes "
                "the pole P."
            ):
                return pole_at(self.plan.thrust)
        with sheet.step(
            "Depths vary inversely as the pole distance: scale the trial distance by the trial depth "
            "over the depth that is given. That fixes the pole P."
        ):
            trial_depth = self._rise(*self._ordinate(trial.links, trial.closing, self.plan.fixing_x))
            given_depth = self._given_depth()
            trial_distance = sheet.component(trial.first_ray, X_AXIS)
            return pole_at(sheet.compute("abs(a * b / c)", trial_distance, trial_depth, given_depth))

    def _given_depth(self) -> str:
        """The sag, or how far the given point or the lowest level lies below the chord."""
        sheet = self.sheet
        given = self.cable.given
        if given.sag is not None:
            return Reference("given", "sag")
        level: str = Reference("given", "through")
        if given.lowest is not None:
            origin = sheet.point("form", 0j, hidden=True)
            level = sheet.carry(origin, Y_AXIS, Reference("given", "lowest"), hidden=True)
        return self._rise(level, sheet.meet(self.chord, self._vertical(self.plan.fixing_x), hidden=True))

    def _rise(self, start: str, end: str, reads: Quantity | None = None) -> str:
        """How much higher one point lies than another."""
        return self.sheet.component(self.sheet.segment(start, end, hidden=True), Y_AXIS, reads=reads)

    def _draw_cable(self, pole: str) -> Links:
        sheet = self.sheet
        if self.cable.arch:
            caption = "Draw the rays from P, and their links from the left end. This polygon is the arch."
        else:
            caption = "Draw the rays from P, and their links from the left end. This polygon is the cable."
        with sheet.step(caption):
            fan = rays_from(sheet, pole, self.actions, self.corners)
            links = link_polygon(sheet, fan, self.left, hidden=True)
            end = sheet.meet(links.lines[-1], sheet.parallel(self.right, Y_AXIS, hidden=True), hidden=True)
            polygon = sheet.polygon(
                [self.left, *links.corners, end],
                closed=False,
                style="compression" if self.cable.arch else "tension",
            )
            sheet.marks.named["cable"] = [polygon]
        return links

    def _measure(self, pole: str, line: str, links: Links, heights: Sequence[Quantity]) -> None:
        """`line` is the load line."""
        sheet = self.sheet
        with sheet.step(
            "H is the pole's distance from the load line, and the longest ray is the largest force. "
            "Measure the sag and the length."
        ):
            foot = sheet.meet(sheet.parallel(pole, X_AXIS, hidden=True), line, hidden=True)
            sheet.segment(foot, pole, style="dashed", reads=Quantity("H"))
            farthest = max(self.corners, key=lambda corner: abs(sheet.at(corner) - sheet.at(pole)))
            sheet.segment(pole, farthest, style="link", reads=Quantity("Tmax"))
            on_chord, deepest = self._ordinate(links, self.chord, self.plan.deepest_x)
            sheet.segment(on_chord, deepest, style="dashed", reads=Quantity("sag"))
            corners = [self.left, *links.corners, self.right]
            pieces = [sheet.segment(start, end, hidden=True) for start, end in pairwise(corners)]
            sheet.total(pieces, reads=Quantity("length"))
            for height in heights:
                _, point = self._ordinate(links, self.chord, float(height.of))
                self._rise(sheet.point("form", 0j, hidden=True), point, reads=height)

    def _reaction(self, pole: str, end: str) -> tuple[str, str]:
        """Its tail and head. A load on the end itself is in no link, so it is added to the outer ray."""
        is_left = self.cable.is_left(end)
        corner, x = (
            (self.corners[0], self.cable.ends[0].real)
            if is_left
            else (self.corners[-1], self.cable.ends[1].real)
        )
        for name, load in self.cable.loads.items():
            if isinstance(load, Weight) and load.x == x:
                corner = self.sheet.lay_off(corner, Reference("load", name), -1.0 if is_left else 1.0)
        return (pole, corner) if is_left else (corner, pole)

    def _read_rays(self, pole: str, forces: Sequence[Quantity]) -> None:
        if not forces:
            return
        sheet, corners = self.sheet, self.corners
        with sheet.step("Each ray is the force in its link, and the outer rays are the reactions."):
            for wanted in forces:
                if wanted.symbol == "T":
                    passed = sum(load.x < float(wanted.of) for load in self.plan.loads)
                    sheet.segment(pole, corners[passed], style="link", reads=wanted)
                    continue
                tail, head = self._reaction(pole, wanted.of)
                if wanted.symbol == "R":
                    sheet.segment(tail, head, reads=wanted)
                else:
                    axis = X_AXIS if wanted.symbol == "Rx" else Y_AXIS
                    sheet.component(sheet.segment(tail, head, hidden=True), axis, reads=wanted)


def draw(sheet: Draft, cable: Cable, options: CablePolygon, ask: Sequence[Quantity]) -> None:
    """A trial polygon gives the line on which the pole must lie, and what is given picks its point."""
    # A given that no polygon meets shows as a thrust that is not finite, which the plan refuses.
    with np.errstate(divide="ignore", invalid="ignore"):
        asked_xs = [float(wanted.of) for wanted in ask if wanted.symbol in ("y", "T")]
        plan = PlannedFunicular(sheet, cable, options.strips or STRIPS, asked_xs)
    _CableDrawing(sheet, cable, plan).draw(ask)
