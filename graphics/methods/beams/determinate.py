"""Closing lines for simple beams, overhangs, cantilevers and hinged girders."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

from graphics.construction.draft import Draft, NotApplicable
from graphics.methods.beams.girder import Girder, Station
from graphics.methods.beams.polygon import BeamPolygon, Closing
from graphics.methods.beams.readings import draw_moments, draw_shear, read_moments, read_reactions
from graphics.methods.beams.stack import USUAL, Conventions, Stack
from graphics.methods.frames.telling import note_displacements
from graphics.methods.frames.thrust_line import reactions_only
from graphics.methods.funicular import LinkPolygon
from graphics.methods.strips import STRIPS
from solvers.problems.quantity import Quantity
from solvers.problems.structure import Structure

# How the moments and the shear share the room under the beam.
_WEIGHTS = (1.4, 1.0)


class _Condition(NamedTuple):
    """What is known of a closing line at a node: a point of it, or its direction."""

    node: str
    source: Station | int
    """The station whose link, or the span whose closing line, gives that."""
    is_direction: bool


_Plan = list[tuple[int, _Condition, _Condition]]
"""The spans in the order in which they can be closed, each with a point and one more condition."""


def draw(
    sheet: Draft,
    structure: Structure,
    options: LinkPolygon,
    ask: Sequence[Quantity],
    conventions: Conventions = USUAL,
) -> None:
    """Draw a beam's reactions, moments and shear. Any other structure gets its reactions."""
    try:
        girder = plain_girder(structure)
    except NotApplicable:
        reactions_only(sheet, structure, options, ask, conventions.shear_sign)
        return
    stack = Stack(girder, conventions, count=len(_WEIGHTS))
    beam = BeamPolygon(sheet, girder, options.strips or STRIPS, ask, stack)
    beam.lay_off(options.pole, stack.top, stack.depth(stack.top, *_WEIGHTS))
    close(beam)
    read_reactions(beam)
    draw_moments(beam)
    read_moments(beam, ask)
    draw_shear(beam, ask, beam.bottom - stack.gap)
    note_displacements(sheet, ask)


def plain_girder(structure: Structure) -> Girder:
    """A girder whose reactions across the beam follow from its closing lines alone."""
    girder = Girder(structure)
    if girder.rests_on_slants():
        raise NotApplicable(
            "inclined rollers alone hold this beam lengthwise, so no point of a closing line is known "
            "under them. Make one of them a pin."
        )
    return girder


def is_determinate(beam: BeamPolygon) -> bool:
    """Whether statics gives all closing lines."""
    return _plan(beam) is not None


def _plan(beam: BeamPolygon) -> _Plan | None:
    """Span i lies to the left of prop i. The first and the last are overhangs, closed by the outer links.

    A closing line meets the link under a hinge, where M = 0, and is parallel to it at a sliding joint,
    where V = 0. It meets its neighbour under a support that takes no couple, and is parallel to it at one
    that takes no force across the beam.
    """
    girder, supports = beam.girder, beam.structure.supports
    spans = range(len(beam.props) + 1)
    closed = {spans[0], spans[-1]}
    # By the x of the point. A line has only one direction, which goes by None.
    known: list[dict[float | None, _Condition]] = [{} for _ in spans]
    for station, node in girder.hinges():
        known[bisect_left(beam.prop_stations, station)][station.x] = _Condition(node, station, False)
    for station, node in girder.releases("V"):
        known[bisect_left(beam.prop_stations, station)][None] = _Condition(node, station, True)
    plan: _Plan = []
    while len(closed) < len(spans):
        for left, (node, station) in enumerate(zip(beam.props, beam.prop_stations, strict=True)):
            for span, neighbour in ((left, left + 1), (left + 1, left)):
                if span in closed and not supports[node].clamps:
                    known[neighbour].setdefault(station.x, _Condition(node, span, False))
                elif span in closed and not girder.pushes_across(node):
                    known[neighbour].setdefault(None, _Condition(node, span, True))
        ready = [span for span in spans if span not in closed and len(known[span]) > 1]
        if not ready:
            return None
        first, second, *_ = sorted(known[ready[0]].values(), key=lambda condition: condition.is_direction)
        plan.append((ready[0], first, second))
        closed.add(ready[0])
    return plan


def close(beam: BeamPolygon) -> None:
    """Draw the closing lines by statics."""
    if not beam.props:
        raise NotApplicable("nothing holds the beam yet. Add its supports.")
    plan = _plan(beam)
    if plan is None:
        raise NotApplicable(
            "the beam is indeterminate, so statics gives no closing lines. Choose three moments."
        )
    first, last = beam.outer()
    closings = {0: first, len(beam.props): last}
    for span, *conditions in plan:
        closings[span] = _draw_closing(beam, closings, *conditions)
    beam.closings = [closings[span] for span in sorted(closings)]


def _draw_closing(
    beam: BeamPolygon, closings: dict[int, Closing], first: _Condition, second: _Condition
) -> Closing:
    sheet = beam.sheet

    def line_of(condition: _Condition) -> str:
        source = condition.source
        return beam.link_at(source) if isinstance(source, Station) else closings[source].line

    def name_of(condition: _Condition) -> str:
        if isinstance(condition.source, Station):
            joint = "sliding joint" if condition.is_direction else "hinge"
            return f"the link at the {joint} {condition.node}"
        outer = {0: "first link", len(beam.props): "last link"}
        return f"the {outer.get(condition.source, 'neighbouring closing line')} at {condition.node}"

    with sheet.step() as step:
        point = sheet.meet(line_of(first), beam.at_node(first.node), style="link")
        if second.is_direction:
            line = sheet.parallel(point, line_of(second), style="closing")
            step.say(f"Draw a closing line from {name_of(first)}, parallel to {name_of(second)}.")
        else:
            other = sheet.meet(line_of(second), beam.at_node(second.node), style="link")
            line = sheet.line(point, other, style="closing")
            step.say(f"Draw a closing line from {name_of(first)} to {name_of(second)}.")
        closing = beam.closing_along(line)
        step.say(beam.ray_in_words(closing))
    return closing
