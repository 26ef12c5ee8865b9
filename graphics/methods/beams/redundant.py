"""Closing lines from support moments, and the force method for beams that have no fixed points."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from graphics.construction.draft import Saying
from graphics.methods.beams.polygon import BeamPolygon, Closing
from graphics.methods.frames import force_method
from graphics.methods.funicular import signed
from solvers.problems.quantity import Quantity


class KnownMoment(NamedTuple):
    """A moment at a node, sagging positive, with the point of the link polygon under that node."""

    node: str
    on_link: str
    moment: str


def closing_from(beam: BeamPolygon, ends: Sequence[KnownMoment], step: Saying) -> Closing:
    """The closing line that lies y = M / H from the link polygon at both ends of a span."""
    sheet, tell = beam.sheet, beam.tell
    points, heights = [], []
    for node, on_link, moment in ends:
        ordinate = sheet.compute("a / b", moment, beam.pole_distance)
        points.append(sheet.carry(on_link, beam.normal, ordinate, style="link"))
        tell.mark(on_link, points[-1], "length", "y")
        heights.append(
            f"at {node}, M = {tell.value(moment, 'moment')} and y = {tell.value(ordinate, 'length')}"
        )
    closing = beam.closing_along(sheet.segment(*points, style="closing"))
    step.say(
        f"Set off y = M/H from the link polygon, with H = {tell.size(beam.pole_distance, 'force')}: "
        f"{heights[0]}; {heights[1]}. Draw the closing line. {beam.ray_in_words(closing)}"
    )
    return closing


def close_by_force_method(beam: BeamPolygon, reason: str) -> None:
    """Find the moments at both ends of each span by the force method. `reason` opens the first caption."""
    sheet, girder = beam.sheet, beam.girder
    spans = []
    for (left, start), (right, end) in pairwise(zip(beam.props, beam.prop_stations, strict=True)):
        members = girder.members_between(start.x, end.x)
        first, last = members[0], members[-1]
        spans.append(
            {
                left: (first, 0.0 if girder.way(first) > 0 else 1.0),
                right: (last, 1.0 if girder.way(last) > 0 else 0.0),
            }
        )
    wanted = [Quantity("M", *section) for span in spans for section in span.values()]
    moments = force_method.effects(
        sheet, beam.structure, wanted, {}, f"{reason}, use the force method", marks_outcome=True
    )
    closings = []
    for span in spans:
        with sheet.step() as step:
            ends = []
            for node, (member, at) in span.items():
                on_link = sheet.meet(
                    beam.link_at(girder.section(member, at)), beam.at_node(node), hidden=True
                )
                sagging = signed(sheet, moments[Quantity("M", member, at)], girder.way(member))
                ends.append(KnownMoment(node, on_link, sagging))
            closings.append(closing_from(beam, ends, step))
    beam.close_spans(closings)
