"""Mohr's plan: the strips of the moment area are weights, and their link polygon is the bent beam."""

import math

from app.hand.load_line import pole_distance_of
from app.hand.parts import LinkPolygon
from app.hand.strips import cut_moment_area
from app.kinds.structure.tutoring.layout import holding_of
from app.kinds.structure.tutoring.reactions import balanced, load_line
from app.verify.hints.laying import FINE_STRIPS, is_in_turn, laid_off
from app.verify.hints.linking import closed, divided, point_on_link, with_links, with_pole
from app.verify.hints.work import Work
from graphics.construction.points import Centre
from graphics.construction.straights import Weight
from graphics.geometry.shapes import Polygon
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Y_AXIS, Reference
from solvers.problems.structure import LineLoad, Structure


def _line_at(wanted: Quantity) -> Reference:
    return Reference("plumb", wanted.of) if wanted.at is None else Reference("cut", wanted.of, wanted.at)


def displacement(structure: Structure, work: Work) -> None:
    """The deflection v = H·y, or the slope, which is to the weights what the shear is to the loads."""
    weights = _weights(structure, work)
    places = {weight: _middle_of_strip(work, weight) for weight in weights}
    weights.sort(key=places.__getitem__)
    line = laid_off(work, weights, lambda order: list(order) in (weights, weights[::-1]))
    polygon = with_links(work, with_pole(work, line))
    order = [places[step.force] for step in line.steps]
    stops = [work.straight(stop or "").origin.real for stop in (polygon.stops[0], polygon.stops[-1])]
    way = -1.0 if (order[0] > order[-1] if len(order) > 1 else stops[0] > stops[1]) else 1.0

    def slot_at(upright: str) -> int:
        return sum(way * place < way * work.straight(upright).origin.real for place in order)

    def link_at(upright: str) -> str:
        return polygon.links[slot_at(upright)].pieces[0]

    props = [bearing.line or "" for bearing in work.drawing.bearings]
    base = link_at(props[0])
    if holding_of(structure) == "simple":
        first, last = (point_on_link(work, link_at(prop), prop) for prop in props)
        base = closed(
            work, polygon, first, last, "the weights' polygon. At the supports the beam does not sink."
        )
    section, goal, scale = _line_at(work.goal), work.goal, line.steps[0].scale
    link = link_at(section)
    if goal.symbol == "uy":
        _deflection(work, polygon, section, (base, link), way / scale)
    level = (
        divided(work, polygon, base) if holding_of(structure) == "simple" else line.corners[slot_at(props[0])]
    )
    corner = line.corners[slot_at(section)]
    work.segment(corner, level, style="resultant", reads=goal, along=Y_AXIS, factor=way / scale)
    raise work.lacking(
        f"the slope of {work.words(link)} against {work.words(base)}. Where do their rays end?",
        [link, base],
        f"With Segment, click {work.words(corner)}, then {work.words(level)}. Select it, choose {goal} under "
        f"Reads, and make its Factor {way / scale:g}, for the weights' scale.",
    )


def _deflection(
    work: Work, polygon: LinkPolygon, section: Reference, sides: tuple[str, str], factor: float
) -> None:
    goal, distance = work.goal, pole_distance_of(work, polygon.fan)
    factor *= math.copysign(1, work.drawing.pole_distance(polygon.fan) or 1)
    start, end = (work.crossing(section, side, hidden=True) for side in sides)
    work.segment(start, end, style="bold", reads=goal, along=Y_AXIS, times=distance, factor=factor)
    props = [work.at(bearing.point).real for bearing in work.drawing.bearings]
    lines = (work.straight(step.force).origin.real for step in polygon.fan.line.steps)
    if goal.at is not None and all(min(props) <= x <= max(props) for x in lines):
        task = (
            f"With Ordinate, click between them on the line of the section, and press the button for {goal}."
        )
    else:
        task = (
            f"With Segment, join {work.words(sides[0])} to {work.words(sides[1])} on the vertical there. "
            f"Select it, choose {goal} under Reads and {work.words(distance)} under Times, and make its "
            "Factor "
            f"{factor:g}."
        )
    raise work.lacking(f"the height between {work.list_of(sides)}, under {work.words(section)}.", sides, task)


def _middle_of_strip(work: Work, name: str) -> float:
    """Its x. The weight of a strip in which the moment changes sign may lie outside that strip."""
    centre = work.drawing.construction.by_id.get(work.operation(name).inputs()[0])
    strip = work.value(centre.of) if isinstance(centre, Centre) else None
    if isinstance(strip, Polygon):
        return sum(corner.real for corner in strip.corners) / len(strip.corners)
    return work.straight(name).origin.real


def _weights(structure: Structure, work: Work) -> list[str]:
    drawing, loading = work.drawing, work.drawing.loading
    if weights := [name for name, strip in drawing.strips.items() if isinstance(strip, Weight)]:
        return [name for name in weights if drawing.straight(name)]
    spread = [Reference("load", name) for name, load in structure.loads.items() if isinstance(load, LineLoad)]
    whole = {step.force for line in drawing.load_lines for step in line.steps}.intersection(spread)
    line = load_line(
        structure,
        work,
        spread,
        FINE_STRIPS,
        lambda forces: is_in_turn(drawing, forces) and whole.isdisjoint(forces),
    )
    polygon = balanced(structure, work, line, with_sides=True).polygon
    assert polygon is not None

    def section_at(x: float) -> tuple[str, str]:
        section = loading.section(structure, x, 0j)
        stiffness = section and loading.stiffness(structure, section)
        if section is None or stiffness is None:
            raise Invalid("The beam has no EI there.")
        return section, stiffness

    stops = [work.straight(stop).origin.real for stop in polygon.stops if stop]
    guides = [guide for guide in loading.guides(structure, drawing.document.ask) if guide.kind == "cut"]
    marked = [
        *(work.straight(guide).origin.real for guide in guides),
        *(x for x, _ in structure.nodes.values()),
    ]
    cut_moment_area(work, polygon, [x for x in marked if min(stops) < x < max(stops)], section_at)
    raise work.lacking(
        "the moment area. By Mohr's analogy it is a load, whose moment is the deflection.",
        polygon.lines,
        "With Strips, click inside the closed link polygon. Each strip becomes a weight W = H·A / EI.",
    )
