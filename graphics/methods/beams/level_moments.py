"""A continuous beam's moments over a level line, where they are easier to read than between the links."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphics.construction.notes import Trace
from graphics.geometry.scales import RULER, round_up
from graphics.methods.beams.notable import note_figure, note_values
from graphics.methods.beams.polygon import BeamPolygon
from graphics.methods.beams.readings import Stop, notable_moments, stops
from graphics.methods.beams.stack import OVERGROWTH
from graphics.methods.strips import sections
from solvers.problems.quantity import Quantity

# How these moments and the shear share the room that is left.
_WEIGHTS = (1.5, 1.0)


class End(NamedTuple):
    """One end of a span."""

    third: float
    """Where its third line stands, as a share of the beam."""
    flexibility: float
    """The area of a moment triangle of height 1 at this end, divided by EI."""
    turn: str
    """How far the loads and the settlement turn this end, measured."""


class Span(NamedTuple):
    """From one prop to the next."""

    left: End
    right: End


def _planned_support_moments(
    beam: BeamPolygon, spans: Sequence[Span], overhangs: Sequence[float]
) -> list[list[float]]:
    """At both ends of each span, by the three-moment equation. They serve only to lay out the sheet."""
    xs = [station.x for station in beam.prop_stations]
    count = 2 * len(spans)
    # A row is an expression in the moments at the ends, with its constant last.
    moments, turns = np.eye(count, count + 1), np.zeros((count, count + 1))
    for index, span in enumerate(spans):
        for row, end in enumerate(span, 2 * index):
            share = (end.third - xs[index]) / (xs[index + 1] - xs[index])
            turns[row, 2 * index : 2 * index + 2] = end.flexibility * (1 - share), end.flexibility * share
            turns[row, -1] = beam.sheet.number(end.turn)
    equations = []
    for prop, node in enumerate(beam.props):
        beside = [row for row in (2 * prop - 1, 2 * prop) if 0 <= row < count]
        if beam.structure.supports[node].clamps:
            equations += [turns[row] for row in beside]
        elif len(beside) == 2:
            equations += [turns[beside].sum(axis=0), moments[beside[0]] - moments[beside[1]]]
        else:
            equations.append(np.append(moments[beside[0], :-1], -overhangs[0 if prop == 0 else -1]))
    system = np.array(equations)
    solved: list[list[float]] = np.linalg.solve(system[:, :-1], -system[:, -1]).reshape(-1, 2).tolist()
    return solved


def _planned_moments(beam: BeamPolygon, spans: Sequence[Span], overhangs: Sequence[float]) -> list[float]:
    """Enough of them to tell how far the diagram will reach on either side of its line."""
    sheet, girder = beam.sheet, beam.girder
    pole_distance = sheet.number(beam.pole_distance)
    props = beam.prop_stations
    links = [sheet.straight(link) for link in beam.links.lines]
    # For both sides of each load: its station, and the height of the link there.
    corners = [
        (station, girder.level(link, station.x))
        for index, station in enumerate(beam.stations)
        for link in links[index : index + 2]
    ]
    found = [0.0, *overhangs]
    for index, ends in enumerate(_planned_support_moments(beam, spans, overhangs)):
        left, right = props[index : index + 2]
        closing = [
            girder.level(sheet.straight(beam.link_at(prop)), prop.x) + moment / pole_distance
            for prop, moment in zip((left, right), ends, strict=True)
        ]
        found += ends
        found += [
            (float(np.interp(station.x, (left.x, right.x), closing)) - height) * pole_distance
            for station, height in corners
            if left < station < right
        ]
    return found


class LevelMoments:
    """A level line under the link polygon, and the scale at which moments are set off from it."""

    def __init__(self, beam: BeamPolygon, spans: Sequence[Span], overhangs: Sequence[float]) -> None:
        self.beam = beam
        self.sheet = sheet = beam.sheet
        moments = _planned_moments(beam, spans, overhangs)
        top = beam.bottom - beam.stack.gap
        depth = OVERGROWTH * beam.stack.depth(top, *_WEIGHTS)
        per_length = round_up((max(moments) - min(moments) or 1.0) / depth, RULER)
        self.scale = -beam.stack.conventions.moment_side / per_length
        """The height of a unit sagging moment."""
        level = top - max(self.scale * moment for moment in moments)
        self.start = sheet.carry(beam.left_end, beam.normal, level, hidden=True)
        self.base = sheet.parallel(self.start, beam.axis, style="plain")

    def foot(self, x: float) -> str:
        """The line's point at a share of the beam."""
        return self.sheet.meet(self.base, self.beam.at_share(x), hidden=True)

    def plot(self, x: float, moment: str, label: str = "", hidden: bool = False) -> str:
        """Set a moment off from the line."""
        return self.sheet.carry(
            self.foot(x), self.beam.normal, moment, self.scale, label=label, hidden=hidden
        )

    def rectify(self, ask: Sequence[Quantity]) -> None:
        """Draw the moment diagram again, over this line, with an ordinate at each section that is asked."""
        sheet, beam, girder = self.sheet, self.beam, self.beam.girder
        with sheet.step(
            "Carry the heights of that figure to the level line. They start from the polygon of "
            "support moments."
        ) as step:
            curve: list[str] = []
            moments = {}
            for member in girder.members:
                asked = [at for owner, at in sections(ask, ["M"]) if owner == member]
                notable = notable_moments(beam, member, asked)
                ordinates = {stop: notable.get(stop) or beam.ordinate(*stop) for stop in stops(beam, member)}
                ordinates |= notable
                points = {}
                for stop in sorted(ordinates, key=lambda stop: girder.section(*stop)):
                    moment = beam.moment_between(*ordinates[stop])
                    points[stop] = self.plot(girder.section(*stop).x, moment, hidden=True)
                    moments[points[stop]] = moment
                curve += points.values()
                for stop in (Stop(member, at) for at in asked):
                    if stop in points:
                        sheet.segment(self.foot(girder.section(*stop).x), points[stop], style="bold")
                note_values(sheet, "M", member, (points[stop] for stop in notable))
            figure = sheet.polygon([self.start, *curve, self.foot(1.0)], style="hatch", label="M")
            note_figure(sheet, "M", figure, curve)
            lowest = min(curve, key=beam.height)
            step.say(
                f"The lowest point, {beam.mark_height(self.base, lowest)} from the line, stands for "
                f"{beam.tell.value(moments[lowest], 'moment')}."
            )
        sheet.marks.traces += [
            Trace("M", member, (0.0, 1.0), self.base, girder.across * self.scale * girder.way(member))
            for member in girder.members
        ]
        beam.bottom = min(beam.height(self.start), beam.height(lowest))
