"""Closing lines for simple beams, overhangs, cantilevers and hinged girders."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

from graphics.construction.draft import Draft, NotApplicable
from graphics.methods.beams.girder import Girder
from graphics.methods.beams.polygon import BeamPolygon, Closing
from graphics.methods.beams.readings import draw_shear, read_moments, read_reactions
from graphics.methods.frames.thrust_line import reactions_only
from graphics.methods.funicular import LinkPolygon
from graphics.methods.strips import STRIPS
from solvers.problems.base import dot
from solvers.problems.quantity import Quantity
from solvers.problems.structure import Structure

# A reaction with a smaller part along the beam stands square to it but for rounding.
_SQUARE = 1e-12


class _KnownPoint(NamedTuple):
    """A point of a closing line: where `line` passes under `node`."""

    line: str
    node: str


def draw(sheet: Draft, structure: Structure, options: LinkPolygon, ask: Sequence[Quantity]) -> None:
    """Draw a beam's reactions, moments and shear. Any other structure gets its reactions."""
    try:
        girder = plain_girder(structure)
    except NotApplicable:
        reactions_only(sheet, structure, options, ask)
        return
    beam = BeamPolygon(sheet, girder, options.strips or STRIPS, ask)
    beam.lay_off(options.pole)
    close(beam)
    read_reactions(beam)
    beam.hatch()
    read_moments(beam, ask)
    draw_shear(beam, ask)


def plain_girder(structure: Structure) -> Girder:
    """A girder whose reactions across the beam follow from its closing lines alone."""
    girder = Girder(structure)
    girder.hinges()  # refuses the releases that are no hinges
    pushes_lengthwise = any(
        abs(dot(direction, girder.along)) > _SQUARE
        for support in structure.supports.values()
        for direction in support.directions
    )
    if not girder.lengthwise_supports() and pushes_lengthwise:
        raise NotApplicable("inclined rollers alone hold this beam. Use the thrust line.")
    return girder


def close(beam: BeamPolygon) -> None:
    """Draw the closing lines by statics.

    Each needs two points: under a hinge, where M = 0, or where its neighbour reaches a support.
    """
    props, supports = beam.props, beam.structure.supports
    if not props:
        raise NotApplicable("nothing holds the beam yet. Add its supports.")
    # Span i lies to the left of prop i. The first and the last are the overhangs.
    spans = range(len(props) + 1)
    first, last = beam.outer()
    closings = {spans[0]: first, spans[-1]: last}
    points: list[dict[float, _KnownPoint]] = [{} for _ in spans]
    for station, node in beam.girder.hinges():
        span = bisect_left(beam.prop_stations, station)
        points[span][station.x] = _KnownPoint(beam.link_at(station), node)
    while len(closings) < len(spans):
        for left, (node, station) in enumerate(zip(props, beam.prop_stations, strict=True)):
            right = left + 1
            for span, neighbour in ((left, right), (right, left)):
                if span in closings and not supports[node].clamps:
                    points[neighbour].setdefault(station.x, _KnownPoint(closings[span].line, node))
        ready = [span for span in spans if span not in closings and len(points[span]) > 1]
        if not ready:
            raise NotApplicable(
                "the beam is indeterminate, so statics gives no closing lines. Choose three moments."
            )
        span = ready[0]
        start, end, *_ = points[span].values()
        closings[span] = _draw_closing(beam, start, end)
    beam.closings = [closings[span] for span in spans]


def _draw_closing(beam: BeamPolygon, start: _KnownPoint, end: _KnownPoint) -> Closing:
    sheet = beam.sheet
    with sheet.step(
        f"The moment is known under {start.node} and {end.node}. Draw the closing line through "
        "those points, and its ray."
    ):
        points = [sheet.meet(line, beam.at_node(node), style="link") for line, node in (start, end)]
        return beam.closing_along(sheet.line(*points, style="closing"))
