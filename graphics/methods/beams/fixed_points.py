"""Continuous beams by the method of fixed points, the graphical form of the three-moment equation.

Over a level base line the support moments form a polygon. In each span the slope at an end depends only
on that polygon's height at one upright, the "third line". So the beam is continuous over a support just
when the line through the two heights beside it passes through a known point W.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from graphics.construction.draft import Draft
from graphics.construction.notes import Trace
from graphics.methods.beams import determinate
from graphics.methods.beams.moment_area import STRIPS, strips_of
from graphics.methods.beams.polygon import BeamPolygon
from graphics.methods.beams.readings import draw_shear, read_moments, read_reactions, stops
from graphics.methods.frames import force_method
from graphics.methods.options import InStrips
from solvers.problems.base import dot
from solvers.problems.structure import Structure


class ThreeMoments(InStrips, frozen=True, tag="three-moments"):
    pass


class _End(NamedTuple):
    """One end of a span."""

    third: float
    """Where its third line stands, as a share of the beam."""
    area: float
    """Of a moment triangle of height 1 at this end, divided by EI."""
    turn: str
    """How far the loads and the settlement turn this end, measured."""


class _FixedPoints:
    def __init__(self, beam: BeamPolygon, strips: int) -> None:
        self.beam, self.sheet, self.girder = beam, beam.sheet, beam.girder
        sheet, props = self.sheet, beam.props
        self.xs = [station.x for station in beam.prop_stations]
        with sheet.step(
            "Join the points of the polygon under the supports. Between chords and links lie the "
            "moments of simple beams; cut them into strips."
        ):
            self.tops = [
                sheet.meet(beam.links.lines[beam.link_at(at)], beam.at_node(node), style="link")
                for node, at in zip(props, beam.prop_stations, strict=True)
            ]
            self.chords = [sheet.line(*ends, style="dashed") for ends in pairwise(self.tops)]
            lines = [beam.links.lines[0], *self.chords, beam.links.lines[-1]]
            self.strips = strips_of(
                beam, lambda station: lines[sum(x < station.x for x in self.xs)], strips, False
            )
            self.ends = [self._ends(span) for span in range(len(props) - 1)]
        lowest = min(
            dot(sheet.at(point) - self.girder.origin, self.girder.across)
            for point in (*self.tops, *beam.links.corners)
        )
        sizes = [abs(sheet.number(end.turn)) / end.area for pair in self.ends for end in pair]
        sizes += [abs(sheet.number(self._overhang(side))) for side in (0, -1)]
        # Negative, so that hogging moments stand above the line.
        self.scale = -0.075 * self.girder.length / (max(sizes) or 1.0)
        self.start = sheet.carry(
            f"node:{self.girder.nodes[0]}", beam.normal, lowest - 0.17 * self.girder.length, hidden=True
        )
        self.base = sheet.parallel(self.start, beam.axis, style="plain")

    def _ends(self, span: int) -> tuple[_End, _End]:
        sheet, girder, structure = self.sheet, self.girder, self.beam.structure
        left, right = self.xs[span : span + 2]
        length, powers = (right - left) * girder.length, [0.0, 0.0, 0.0]
        for name in girder.members:
            member = structure.members[name]
            low, high = sorted(
                (girder.node_x(node) - left) / (right - left) for node in (member.start, member.end)
            )
            for power in range(3) if 0 < low + high < 2 else ():
                powers[power] += (
                    length * (high ** (power + 1) - low ** (power + 1)) / (power + 1) / (member.EI or 1.0)
                )
        own, foot = (
            [strip for strip in self.strips if left < strip.x < right],
            f"node:{self.beam.props[span]}",
        )
        arms = [
            sheet.component(sheet.segment(foot, strip.centroid, hidden=True), self.beam.axis) for strip in own
        ]
        nothing = sheet.constant(0.0)
        moment = sheet.total(
            [
                nothing,
                *(sheet.compute("a * b", strip.weight, arm) for strip, arm in zip(own, arms, strict=True)),
            ]
        )
        weight = sheet.total([nothing, *(strip.weight for strip in own)])
        tilt = (girder.sunk(self.beam.props[span + 1]) - girder.sunk(self.beam.props[span])) / length
        near, far = powers[0] - powers[1], powers[1]
        return (
            _End(
                left + (right - left) * (powers[1] - powers[2]) / near,
                near,
                sheet.compute(f"a - b / {length!r} - {tilt!r}", weight, moment),
            ),
            _End(
                left + (right - left) * powers[2] / far,
                far,
                sheet.compute(f"a / {length!r} + {tilt!r}", moment),
            ),
        )

    def _overhang(self, side: int) -> str:
        """The moment that an overhang puts on the outer support."""
        sheet, beam = self.sheet, self.beam
        outer = sheet.meet(beam.links.lines[side], beam.at_node(beam.props[side]), hidden=True)
        return sheet.compute(
            "a * b",
            sheet.component(sheet.segment(self.tops[side], outer, hidden=True), beam.normal),
            beam.thrust,
        )

    def _plot(self, x: float, moment: str | float, label: str = "", hidden: bool = False) -> str:
        foot = self.sheet.meet(self.base, self.beam.at_share(x), hidden=True)
        return self.sheet.carry(foot, self.beam.normal, moment, self.scale, label=label, hidden=hidden)

    def _known_point(self, support: int, end: _End) -> str:
        """Where a run of spans ends, a point of its closing line is known."""
        if self.beam.structure.supports[self.beam.props[support]].clamps:
            return self._plot(end.third, self.sheet.compute(f"-a / {end.area!r}", end.turn), "J")
        return self._plot(self.xs[support], self._overhang(0 if support == 0 else -1), "J")

    def _carry_over(self, point: str, span: int) -> str:
        """From the fixed point of one span to that of the next."""
        sheet, beam, (before, after) = self.sheet, self.beam, (self.ends[span][1], self.ends[span + 1][0])
        area = before.area + after.area
        x = (before.third * before.area + after.third * after.area) / area
        through = self._plot(x, sheet.compute(f"-(a + b) / {area!r}", before.turn, after.turn), "W")
        lines = []
        with sheet.fleeting():
            for height in (0.05, -0.05):
                top = self._plot(self.xs[span + 1], height * self.girder.length / self.scale, hidden=True)
                first = sheet.meet(sheet.line(point, top), beam.at_share(before.third))
                lines.append(
                    sheet.line(top, sheet.meet(sheet.line(first, through), beam.at_share(after.third)))
                )
                sheet.segment(point, top, style="thin")
        return sheet.meet(*lines, label="J")

    def solve(self) -> list[tuple[str, str]]:
        """For each span, the ends of its line of support moments."""
        sheet, beam, count = self.sheet, self.beam, len(self.ends)
        breaks = [0, *(i for i in range(1, count) if beam.structure.supports[beam.props[i]].clamps), count]
        found: dict[int, tuple[str, str]] = {}
        for first, last in pairwise(breaks):
            with sheet.step(
                f"Plot the support moments over a level line. At {beam.props[first]} one point J of "
                "their polygon is known."
            ):
                fixed = [self._known_point(first, self.ends[first][0])]
            for span in range(first, last - 1):
                with sheet.step(
                    f"Support {beam.props[span + 1]}: set off W from the turn of the loads. Any line "
                    "through J, carried through W and the third lines, passes through the next "
                    "fixed point."
                ):
                    fixed.append(self._carry_over(fixed[-1], span))
            with sheet.step(
                f"At {beam.props[last]} a second point is known. Go back through the fixed points: "
                "this polygon gives the support moments."
            ):
                point = self._known_point(last, self.ends[last - 1][1])
                for span in range(last - 1, first - 1, -1):
                    line = sheet.line(point, fixed[span - first], hidden=True)
                    point, right = (
                        sheet.meet(line, beam.at_share(x), style="link") for x in self.xs[span : span + 2]
                    )
                    sheet.segment(point, right, style="link")
                    found[span] = point, right
                sheet.meet(self.base, beam.at_share(1.0), hidden=True)
        return [found[span] for span in range(count)]

    def rectify(self) -> None:
        sheet, beam, girder = self.sheet, self.beam, self.girder
        with sheet.step(
            "Carry the heights of that figure to the level line. They hang from the polygon of "
            "support moments."
        ):
            tops = []
            for member, at, after in [(name, *stop) for name in girder.members for stop in stops(beam, name)]:
                height = sheet.component(
                    sheet.segment(*beam.ordinate(member, at, after), hidden=True), beam.normal
                )
                tops.append(
                    self._plot(
                        girder.section(member, at).x, sheet.compute("a * b", height, beam.thrust), hidden=True
                    )
                )
            sheet.polygon([self.start, *tops, self._plot(1.0, 0.0, hidden=True)], style="hatch", label="M")
        sheet.marks.traces += [
            Trace("M", m, (0.0, 1.0), self.base, girder.across * self.scale * girder.way(m))
            for m in girder.members
        ]
        beam.bottom = min(dot(sheet.at(top) - girder.origin, girder.across) for top in (self.start, *tops))

    def close(self) -> None:
        sheet, beam, closings = self.sheet, self.beam, []
        first = len(sheet.operations)
        spans = self.solve()
        sheet.marks.scaffold |= {one.id for one in sheet.operations[first:] if one.label == "W"}
        with sheet.step(
            "Set the support moments off from the link polygon, divided by H. These are the true "
            "closing lines."
        ):
            for span, ends in enumerate(spans):
                points = []
                for support, end in enumerate(ends, span):
                    height = sheet.component(sheet.segment(self.start, end, hidden=True), beam.normal)
                    points.append(
                        sheet.carry(
                            self.tops[support],
                            beam.normal,
                            sheet.compute(f"a / b / {self.scale!r}", height, beam.thrust),
                            style="link",
                        )
                    )
                closings.append(beam.close(sheet.segment(*points, style="closing")))
        beam.closings = [beam.outer()[0], *closings, beam.outer()[1]]


def _by_force_method(beam: BeamPolygon) -> None:
    """A hinge breaks the chain of fixed points, so the moment at two places in each span is found
    otherwise.
    """
    sheet, girder, structure = beam.sheet, beam.girder, beam.structure
    spans = [
        next(m for m in girder.members if low.x < girder.section(m, 0.5).x < high.x)
        for low, high in pairwise(beam.prop_stations)
    ]
    names = [f"M[{member}@{at}]" for member in spans for at in (0, 1)]
    moments = force_method.effects(
        sheet, structure, names, {}, "With a hinge in it, find the support moments by the force method"
    )
    with sheet.step(
        "Set these moments off from the link polygon, divided by H. They give the closing lines."
    ):
        closings = []
        for member in spans:
            links = {
                at: sheet.meet(
                    beam.links.lines[beam.link_at(girder.section(member, at))],
                    beam.at_section(member, at),
                    hidden=True,
                )
                for at in (0, 1)
            }
            ends = (
                sheet.carry(
                    link,
                    beam.normal,
                    sheet.compute("a / b", moments[f"M[{member}@{at}]"], beam.thrust),
                    girder.way(member),
                )
                for at, link in links.items()
            )
            closings.append(beam.close(sheet.line(*ends, style="closing")))
    beam.closings = [beam.outer()[0], *closings, beam.outer()[1]]


def close(beam: BeamPolygon, strips: int) -> _FixedPoints | None:
    """By statics if that is enough. Otherwise by fixed points, whose figure it gives."""
    girder = beam.girder
    holds = sum(1 + beam.structure.supports[node].clamps for node in beam.props)
    if girder.hinges() or holds <= 2:
        if holds - len({station.x for station, _ in girder.hinges()}) > 2:
            _by_force_method(beam)
        else:
            determinate.close(beam)
        return None
    points = _FixedPoints(beam, strips)
    points.close()
    return points


def draw(sheet: Draft, structure: Structure, options: ThreeMoments, ask: Sequence[str]) -> None:
    beam = BeamPolygon(sheet, determinate.plain_girder(structure), options.strips or STRIPS, ask)
    beam.lay_off(None, is_handle=False, headroom=0.24, depth=0.16)
    points = close(beam, options.strips or STRIPS)
    read_reactions(beam)
    beam.hatch()
    if points is not None:
        points.rectify()
    read_moments(beam, ask)
    draw_shear(beam, ask, 0.15)
