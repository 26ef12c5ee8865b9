"""Plans that close the polygon of the outer forces: on two supports, at a clamp, on a hinged girder."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from app.contract.loading import Bearing
from app.hand.parts import LinkPolygon, LoadLine
from app.hand.strips import USUAL_STRIPS
from app.kinds.structure.tutoring.layout import holding_of
from app.kinds.structure.tutoring.three_hinges import exact_reaction, halves, true_pole
from app.verify.hints.laying import Serves, is_in_turn, loads_laid_off
from app.verify.hints.linking import (
    closed,
    divided,
    end_of,
    point_at,
    point_on_link,
    with_links,
    with_pole,
    with_rays,
)
from app.verify.hints.work import Work, right_readings
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.structure import LineLoad, Structure


class Balance(NamedTuple):
    """The closed polygon of loads and reactions. Force i runs from point i to the next, and round."""

    forces: list[str]
    """The loads, and then the supports."""
    points: list[str]
    sides: list[str | None]
    """For each point, the link or closing line that is parallel to its ray; None if there is none."""
    polygon: LinkPolygon | None


def is_inside(load: LineLoad, wanted: Quantity) -> bool:
    """Whether a section lies under a line load, and not at its border."""
    if wanted.symbol in ("Mmax", "Mmin"):
        return wanted.of == load.member
    return wanted.of == load.member and wanted.at is not None and load.span[0] < wanted.at < load.span[1]


def load_line(
    structure: Structure,
    work: Work,
    in_strips: Sequence[Reference] | None = None,
    count: int = USUAL_STRIPS,
    serves: Serves = lambda forces: True,
) -> LoadLine:
    """By default a line load is cut only if an asked section lies under it."""
    holding = holding_of(structure)
    if in_strips is None:
        in_strips = [
            Reference("load", name)
            for name, load in structure.loads.items()
            if isinstance(load, LineLoad) and any(is_inside(load, wanted) for wanted in work.wanted)
        ]

    def suits(forces: Sequence[str]) -> bool:
        if holding == "three-hinged" and not halves(structure, work, forces):
            return False
        is_order_free = holding != "girder" and not work.drawing.loading.couples(structure)
        return serves(forces) and (is_order_free or is_in_turn(work.drawing, forces))

    return loads_laid_off(work, in_strips, count, suits)


def balanced(
    structure: Structure, work: Work, line: LoadLine, with_sides: bool, first: str | None = None
) -> Balance:
    """A clamp's force, and an arch's once its pole is found, need links only `with_sides`.

    `first` is the support whose force should come before the first load, if the choice is still open.
    """
    holding, drawing = holding_of(structure), work.drawing
    loads, polygon = [step.force for step in line.steps], None
    closings: list[str | None] = []
    cuts: list[str] = []
    supports = [bearing.point for bearing in drawing.bearings]
    if holding == "clamped":
        polygon = with_links(work, with_pole(work, line)) if with_sides else None
    elif holding == "three-hinged":
        pole, supports = true_pole(structure, work, line)
        cuts, closings = [pole], [None]
        if with_sides:
            through = {0: supports[0], len(loads): supports[1]}
            polygon = with_links(work, with_rays(work, line, pole), through)
    elif holding == "simple" and not with_sides and (found := _divided_otherwise(work, line, first)):
        cuts, supports, closings = [found[0]], found[1], [None]
    else:
        polygon = _between_supports(work, line, first)
        bearings = _in_the_polygons_sense(work, polygon)
        supports = [bearing.point for bearing in bearings]
        for closing in _closing_lines(structure, work, polygon, bearings):
            closings.insert(0, closing)
            cuts.insert(0, divided(work, polygon, closing))
    links = [polygon.links[slot].pieces[0] if polygon else None for slot in range(len(line.corners))]
    held = [Reference("support", point.name) for point in reversed(supports)]
    return Balance([*loads, *held], [*line.corners, *cuts], [*links, *closings], polygon)


def _divided_otherwise(work: Work, line: LoadLine, first: str | None) -> tuple[str, list[Reference]] | None:
    """The point between the reactions, if the student has it without a polygon: by symmetry, or by moments.

    The supports come in the order of their forces.
    """
    drawing = work.drawing
    if any(polygon.fan.line is line for polygon in drawing.polygons):
        return None
    supports = [bearing.point for bearing in drawing.bearings]
    if first == supports[1].name or (first is None and drawing.loads[0] != line.steps[0].force):
        supports.reverse()
    for way in (supports, supports[::-1]):
        force = exact_reaction(work, way[0])
        cut = point_at(work, work.at(line.corners[0]) - force, force) if force else None
        if cut is not None and cut not in line.corners:
            return cut, way
    return None


def _between_supports(work: Work, line: LoadLine, first: str | None) -> LinkPolygon:
    """The line of a pin's force is not known, so an outer link must pass through the pin itself."""
    fan, drawing = with_pole(work, line), work.drawing
    pin = next((bearing for bearing in drawing.bearings if bearing.line is None), None)
    if pin is None:
        return with_links(work, fan)
    polygon = next((polygon for polygon in reversed(drawing.polygons) if polygon.fan is fan), None)
    first = first or drawing.outer_bearings(fan, 0, None)[0].point.name
    is_first = first == pin.point.name if polygon is None else polygon.stops[0] is None
    return with_links(work, fan, {0 if is_first else len(line.steps): pin.point})


def _in_the_polygons_sense(work: Work, polygon: LinkPolygon) -> list[Bearing]:
    bearings = work.drawing.bearings
    return bearings if polygon.stops[0] == bearings[0].line else bearings[::-1]


def _closing_lines(
    structure: Structure, work: Work, polygon: LinkPolygon, bearings: list[Bearing]
) -> list[str]:
    """One for each span. A hinge has no moment, so there the closing line crosses the polygon."""
    ends = [
        bearing.point if bearing.line is None else end_of(work, polygon, is_last)
        for is_last, bearing in ((False, bearings[0]), (True, bearings[-1]))
    ]
    if len(bearings) == 2:
        return [
            closed(work, polygon, ends[0], ends[1], "where the two outer links meet the supports' lines.")
        ]
    over: dict[Bearing, str] = {bearings[0]: ends[0], bearings[-1]: ends[1]}
    found: dict[tuple[Bearing, Bearing], str] = {}
    spans = list(pairwise(bearings))
    while len(found) < len(spans):
        ready = (span for span in spans if span not in found)
        span = next(
            (one for one in ready if sum(map(over.__contains__, one)) + len(_hinges(structure, one)) == 2),
            None,
        )
        if span is None:
            raise Invalid("No span of this girder has two points of its closing line.")
        hinges = [Reference("plumb", hinge) for hinge in _hinges(structure, span)]
        points = [over[bearing] for bearing in span if bearing in over]
        points += [
            point_on_link(work, link_across(work, polygon, work.straight(one).origin.real), one)
            for one in hinges
        ]
        names = " and ".join(bearing.point.name for bearing in span)
        why = (
            "The moment is zero at a hinge."
            if hinges
            else "Its closing line meets its neighbour's over the support."
        )
        closing = found[span] = closed(
            work, polygon, points[0], points[1], f"the span between {names}. {why}"
        )
        for bearing in span:
            if bearing not in over:
                over[bearing] = _extended(work, closing, bearing)
    return [found[span] for span in spans]


def _hinges(structure: Structure, span: tuple[Bearing, Bearing]) -> list[str]:
    low, high = sorted(structure.point(bearing.point.name).real for bearing in span)
    return [hinge for hinge in structure.hinges if low < structure.point(hinge).real < high]


def _extended(work: Work, closing: str, bearing: Bearing) -> str:
    """Where a closing line, carried on, meets an inner support's line."""
    end = work.crossing(closing, bearing.line or "", style="link", label=work.next_letter("form"))
    if not work.has_moved:
        return end
    near = min(work.operation(closing).inputs(), key=lambda point: abs(work.at(point) - work.at(end)))
    work.segment(near, end, style="closing")
    raise work.lacking(
        f"the newest closing line. Where does it reach {work.words(bearing.line or '')}?",
        [closing, bearing.point],
        f"With Intersection, click that closing line and {work.words(bearing.line or '')}.",
    )


def link_across(work: Work, polygon: LinkPolygon, x: float) -> str:
    """Of a polygon whose upright forces are in turn."""
    places = [work.straight(step.force).origin.real for step in polygon.fan.line.steps]
    ends = [work.straight(stop or "").origin.real for stop in (polygon.stops[0], polygon.stops[-1])]
    is_backward = ends[0] > ends[1]
    return polygon.links[sum((place < x) != is_backward for place in places)].pieces[0]


def read_reactions(
    structure: Structure, work: Work, line: LoadLine | None = None, first: str | None = None
) -> None:
    """The move that reads every reaction that is not read yet, after all that leads to it."""
    balance = balanced(structure, work, line or load_line(structure, work), with_sides=False, first=first)
    known, clicks, ends = right_readings(work.analysis), [], []
    following = [*balance.points[1:], balance.points[0]]
    for force, tail, head in zip(balance.forces, balance.points, following, strict=True):
        whole = (
            Quantity("R", force.name) if isinstance(force, Reference) and force.kind == "support" else None
        )
        if whole is not None and not all(part in known for part in (*whole.components, whole)):
            before = len(work.operations)
            work.segment(tail, head, reads=whole)
            if len(work.operations) > before:
                clicks.append(f"click {work.words(tail)}, then {work.words(head)}, and press “It is {whole}”")
                ends += [tail, head]
    raise work.lacking(
        f"{work.list_of(dict.fromkeys(ends))}. The reactions close the polygon of the loads.",
        ends,
        f"With Segment, {'; '.join(clicks)}.",
    )
