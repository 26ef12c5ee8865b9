"""The cable polygon: a link polygon through both ends, whose pole is fixed by what is given."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphics.construction.curves import Circle
from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.notes import Handle
from graphics.construction.points import Meet
from graphics.methods.funicular import Action, Links, choose_pole, link_polygon, load_line, rays_from
from graphics.methods.options import InStrips
from graphics.methods.strips import distinct
from solvers.problems.axis import Reals
from solvers.problems.base import only_key
from solvers.problems.cable import Cable, Spread, Weight
from solvers.problems.quantity import quantity

STRIPS = 20


class CablePolygon(InStrips, frozen=True, tag="cable-polygon"):
    pass


class _Load(NamedTuple):
    x: float
    size: float
    source: str | None
    """The load or strip of the problem; None for a piece of the cable's own weight."""


class _Rough:
    """The polygon in plain numbers, redrawn until its strips of own weight are equal lengths and it fits."""

    def __init__(self, sheet: Draft, cable: Cable, strips: int, asked: list[float]) -> None:
        self.cable, self.up = cable, -1 if cable.arch else 1
        left, right = cable.ends
        self.left, self.span, self.rise = left.real, (right - left).real, (right - left).imag
        spread = [
            x
            for load in cable.loads.values()
            if isinstance(load, Spread)
            for x in np.linspace(*load.x, strips + 1).tolist()
        ]
        fixed = [
            *cable.borders(),
            *asked,
            *spread,
            *([cable.given.through[0]] if cable.given.through else []),
        ]
        own = np.linspace(left.real, right.real, strips + 1) if cable.weight else np.zeros(0)
        xs, arc = np.array([left.real, right.real]), np.array([0.0, abs(right - left)])
        for _ in range(200 if cable.weight else 1):
            self.borders = np.array(distinct([*fixed, *own.tolist()], 1e-9 * self.span))
            self.loads = sorted(self._cut(sheet, xs, arc), key=lambda load: load.x)
            self._weigh()
            self.thrust = self._fit()
            before, (xs, arc) = arc[-1], self._lengths(self.thrust)
            own, old = np.interp(np.linspace(0, arc[-1], len(own)), arc, xs), own
            if abs(arc[-1] - before) < 1e-8 * before and np.allclose(own, old, atol=1e-7 * self.span, rtol=0):
                break
            if not arc[-1] < 1e6 * self.span:
                raise NotApplicable(
                    "the polygon does not settle: the cable is too slack for so few strips. Use more."
                )

    def _cut(self, sheet: Draft, xs: Reals, arc: Reals) -> list[_Load]:
        cable, names = self.cable, []
        for name, load in cable.loads.items():
            if isinstance(load, Weight):
                names += [f"load:{name}"] * (self.left < load.x < cable.ends[1].real)
            else:
                names += [
                    f"load:{name}@{a!r}:{b!r}"
                    for a, b in pairwise(self.borders.tolist())
                    if min(load.x) < (a + b) / 2 < max(load.x)
                ]
        loads = [
            _Load(force.origin.real, -force.vector.imag, name)
            for name in names
            if (force := sheet.straight(name)).vector
        ]
        if cable.weight:
            ends = np.interp(self.borders, xs, arc)
            middles = np.interp((ends[1:] + ends[:-1]) / 2, arc, xs)
            # Between the middle by length and the middle by span lies the centroid.
            middles = (middles + (self.borders[1:] + self.borders[:-1]) / 2) / 2
            loads += [
                _Load(x, cable.weight * piece, None)
                for x, piece in zip(middles.tolist(), np.diff(ends).tolist(), strict=True)
            ]
        if not loads:
            raise NotApplicable("there is no load yet. Hang one on the cable.")
        return loads

    def _weigh(self) -> None:
        """The links' slopes and depths below the chord for H = 1."""
        self.xs = np.array([self.left, *(load.x for load in self.loads), self.left + self.span])
        carried = np.concatenate([[0], np.cumsum([load.size for load in self.loads])])
        self.shears = carried @ np.diff(self.xs) / self.span - carried
        self.depths = np.concatenate([[0], np.cumsum(self.shears * np.diff(self.xs))])

    def _lengths(self, thrust: float) -> tuple[Reals, Reals]:
        slopes = self.rise / self.span - self.up * self.shears / thrust
        return self.xs, np.concatenate([[0], np.cumsum(np.diff(self.xs) * np.hypot(1, slopes))])

    def _fit(self) -> float:
        given, inner = self.cable.given, self.borders[1:-1]
        touches = inner if len(inner) else self.xs[1:-1]  # the polygon touches the true curve at the borders
        depths = np.interp(touches, self.xs, self.depths)
        chords = np.array([self.cable.chord(x) for x in touches])
        self.deepest = float(touches[depths.argmax()])
        if given.H is not None:
            return given.H
        if given.length is not None:
            low, high = -25.0, 25.0
            unit = float(abs(self.shears).max())
            for _ in range(60):
                middle = (low + high) / 2
                low, high = (
                    (middle, high)
                    if self._lengths(unit * math.exp(middle))[1][-1] > given.length
                    else (low, middle)
                )
            return unit * math.exp(low)
        if given.tension is not None:
            slope = self.up * self.rise / self.span
            reach = (1 + slope**2) * given.tension**2 - self.shears**2
            roots = (slope * self.shears + np.sqrt(np.maximum(reach, 0))) / (1 + slope**2)
            self.steepest, thrust = int(roots.argmin()), float(roots.min())
        elif given.through is not None:
            self.fixing = given.through[0]
            thrust = float(np.interp(self.fixing, self.xs, self.depths)) / (
                self.up * (self.cable.chord(self.fixing) - given.through[1])
            )
        else:
            ratios = depths / (given.sag or self.up * (chords - (given.lowest or 0.0)))
            self.fixing, thrust = float(touches[ratios.argmax()]), float(ratios.max())
        if not 0 < thrust < math.inf:
            raise NotApplicable("with so few strips no polygon meets what is given. Use more.")
        return thrust


class _Polygon:
    def __init__(self, sheet: Draft, cable: Cable, rough: _Rough) -> None:
        self.sheet, self.cable, self.rough = sheet, cable, rough
        self.left, self.right = ("node:from", "node:to")[:: 1 if cable.start < cable.end else -1]

    def upright(self, x: float) -> str:
        sheet = self.sheet
        return sheet.parallel(
            sheet.divide(self.left, self.right, (x - self.rough.left) / self.rough.span, hidden=True),
            "axis:y",
            hidden=True,
        )

    def ordinate(self, links: Links, chord: str, x: float) -> tuple[str, str]:
        upright, link = self.upright(x), links.lines[sum(load.x < x for load in self.rough.loads)]
        return self.sheet.meet(chord, upright, hidden=True), self.sheet.meet(link, upright, hidden=True)

    def _action(self, load: _Load) -> Action:
        sheet = self.sheet
        if load.source is not None:
            return Action(load.source, load.source)
        upright = self.upright(load.x)
        foot = sheet.point_on(upright, 0.0, hidden=True)
        return Action(
            sheet.segment(foot, sheet.lay_off(foot, "axis:y", -load.size, hidden=True), hidden=True), upright
        )

    def draw(self, ask: Sequence[str]) -> None:
        sheet, rough = self.sheet, self.rough
        words = " The cable's own weight is cut into equal lengths of cable." * bool(self.cable.weight)
        with sheet.step(f"Lay off the loads from left to right.{words}"):
            actions = [self._action(load) for load in rough.loads]
            corners = load_line(sheet, sheet.point("force", 0j), actions)
            self.chord = sheet.segment(self.left, self.right, style="dashed")
        with sheet.scaffold():
            with sheet.step("Draw a trial polygon from the left end, with any pole O."):
                size = max(abs(sheet.at(corner)) for corner in corners)
                fan = choose_pole(
                    sheet, actions, corners, (1.1 * size, sheet.at(corners[-1]).imag / 2), is_handle=False
                )
                trial = link_polygon(sheet, fan, self.left)
                closing = sheet.segment(
                    self.left,
                    sheet.meet(
                        trial.lines[-1], sheet.parallel(self.right, "axis:y", style="dotted"), style="link"
                    ),
                    style="closing",
                )
            with sheet.step(
                "The ray parallel to its closing line cuts the load line at r. Every polygon through "
                "both ends has its pole on the parallel to the chord through r."
            ):
                line = sheet.parallel(corners[0], "axis:y", hidden=True)
                cut = sheet.meet(sheet.parallel(fan.pole, closing, style="closing"), line, label="r")
        locus = sheet.parallel(cut, self.chord, style="dashed")
        pole = self._pole(locus, cut, corners, fan.rays[0], trial, closing)
        sheet.marks.handles[pole], sheet.marks.named["r"] = Handle("thrust"), [cut]
        with sheet.step(
            "Draw the rays from P, and their links from the left end. This polygon is the "
            f"{'arch' if self.cable.arch else 'cable'}."
        ):
            fan = rays_from(sheet, pole, actions, corners)
            links = link_polygon(sheet, fan, self.left, hidden=True)
            shape = sheet.polygon(
                [
                    self.left,
                    *links.corners,
                    sheet.meet(
                        links.lines[-1], sheet.parallel(self.right, "axis:y", hidden=True), hidden=True
                    ),
                ],
                False,
                style="compression" if self.cable.arch else "tension",
            )
            sheet.marks.named["cable"] = [shape]
        with sheet.step(
            "H is the pole's distance from the load line, and the longest ray is the largest force. "
            "Measure the sag and the length."
        ):
            sheet.segment(
                sheet.meet(sheet.parallel(pole, "axis:x", hidden=True), line, hidden=True),
                pole,
                style="dashed",
                reads="H",
            )
            sheet.segment(
                pole,
                max(corners, key=lambda corner: abs(sheet.at(corner) - sheet.at(pole))),
                style="link",
                reads="Tmax",
            )
            sheet.segment(*self.ordinate(links, self.chord, rough.deepest), style="dashed", reads="sag")
            sheet.total(
                [
                    sheet.segment(a, b, hidden=True)
                    for a, b in pairwise([self.left, *links.corners, self.right])
                ],
                reads="length",
            )
            for name in (name for name in ask if name.startswith("y[")):
                _, point = self.ordinate(links, self.chord, float(quantity(name).of))
                sheet.component(
                    sheet.segment(sheet.point("form", 0j, hidden=True), point, hidden=True),
                    "axis:y",
                    reads=name,
                )

    def _pole(self, locus: str, cut: str, corners: list[str], ray: str, trial: Links, closing: str) -> str:
        sheet, rough, key = self.sheet, self.rough, only_key(self.cable.given)
        if key == "tension":
            with sheet.step(
                "No ray may be longer than the given tension. Strike that radius from the far end of "
                "the load line: it cuts the parallel in the pole P."
            ):
                circle = sheet.add(
                    Circle(corners[rough.steepest], radius="given:tension", id=sheet.id, style="thin")
                )
                return sheet.add(Meet((locus, circle), 1 if rough.up > 0 else 0, id=sheet.id, label="P"))
        captions = {
            "H": "Set off the given H from the load line.",
            "length": "Move the pole along it, and redraw, until the polygon has the given length.",
        }
        with sheet.step(
            captions.get(
                key,
                "Depths vary inversely as the pole distance: scale the trial distance by the trial "
                "depth over the depth that is given.",
            )
            + " That fixes the pole P."
        ):
            thrust: str | float = "given:H" if key == "H" else rough.thrust
            if key not in captions:
                depth = sheet.component(
                    sheet.segment(*self.ordinate(trial, closing, rough.fixing), hidden=True), "axis:y"
                )
                wanted = "given:sag"
                if key != "sag":
                    level = (
                        "given:through"
                        if key == "through"
                        else sheet.carry(
                            sheet.point("form", 0j, hidden=True), "axis:y", "given:lowest", hidden=True
                        )
                    )
                    wanted = sheet.component(
                        sheet.segment(
                            level,
                            sheet.meet(self.chord, self.upright(rough.fixing), hidden=True),
                            hidden=True,
                        ),
                        "axis:y",
                    )
                thrust = sheet.compute("abs(a * b / c)", sheet.component(ray, "axis:x"), depth, wanted)
            foot = sheet.carry(cut, "axis:x", thrust, rough.up, hidden=True)
            return sheet.meet(locus, sheet.parallel(foot, "axis:y", hidden=True), label="P")


def draw(sheet: Draft, cable: Cable, options: CablePolygon, ask: Sequence[str]) -> None:
    asked = [float(quantity(name).of) for name in ask if name.startswith("y[")]
    with np.errstate(divide="ignore", invalid="ignore"):
        rough = _Rough(sheet, cable, options.strips or STRIPS, asked)
    _Polygon(sheet, cable, rough).draw(ask)
