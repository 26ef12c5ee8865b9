"""Closing lines for simple beams, overhangs, cantilevers and hinged girders."""

from bisect import bisect_left
from collections.abc import Sequence

from graphics.construction.draft import Draft, NotApplicable
from graphics.methods.beams.girder import Girder
from graphics.methods.beams.polygon import BeamPolygon
from graphics.methods.beams.readings import draw_shear, read_moments, read_reactions
from graphics.methods.frames.thrust_line import reactions_only
from graphics.methods.funicular import LinkPolygon
from graphics.methods.strips import STRIPS
from solvers.problems.base import dot
from solvers.problems.structure import Structure


def draw(sheet: Draft, structure: Structure, options: LinkPolygon, ask: Sequence[str]) -> None:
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
    """One whose reactions across the beam follow from its closing lines alone."""
    girder = Girder(structure)
    girder.hinges()
    props, supports = girder.props(), structure.supports
    is_held = any(not support.slides or node not in props for node, support in supports.items())
    if not is_held and any(
        abs(dot(way, girder.along)) > 1e-12 for support in supports.values() for way in support.directions
    ):
        raise NotApplicable("inclined rollers alone hold this beam. Use the thrust line.")
    return girder


def close(beam: BeamPolygon) -> None:
    """Each closing line needs two points: under a hinge, or where its neighbour reaches a support."""
    sheet, props, supports = beam.sheet, beam.props, beam.structure.supports
    if not props:
        raise NotApplicable("nothing holds the beam yet. Add its supports.")
    found = dict(zip((0, len(props)), beam.outer(), strict=True))
    points: list[dict[float, tuple[str, str]]] = [{} for _ in range(len(props) + 1)]
    for station, node in beam.girder.hinges():
        points[bisect_left(beam.prop_stations, station)][station.x] = (
            beam.links.lines[beam.link_at(station)],
            node,
        )
    while len(found) <= len(props):
        for index, node in enumerate(props):
            for known, other in ((index, index + 1), (index + 1, index)):
                if known in found and not supports[node].clamps:
                    points[other].setdefault(beam.prop_stations[index].x, (found[known].line, node))
        span = next((span for span, some in enumerate(points) if span not in found and len(some) > 1), None)
        if span is None:
            raise NotApplicable(
                "the beam is indeterminate, so statics gives no closing lines. Choose three moments."
            )
        ends = list(points[span].values())[:2]
        with sheet.step(
            f"The moment is known under {ends[0][1]} and {ends[1][1]}. Draw the closing line through "
            "those points, and its ray."
        ):
            line = sheet.line(
                *(sheet.meet(line, beam.at_node(node), style="link") for line, node in ends), style="closing"
            )
            found[span] = beam.close(line)
    beam.closings = [found[span] for span in range(len(props) + 1)]
