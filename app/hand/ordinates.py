"""Moves that read a link polygon of upright forces: an ordinate, the hatching, the shear."""

import math
from itertools import pairwise
from typing import NamedTuple

from app.hand.drawing import SAME, HandDrawing
from app.hand.links import outline_of
from app.hand.load_line import pole_distance_of
from app.hand.parts import Link, LinkPolygon, Side
from app.hand.sketch import Sketch
from graphics.construction.points import LayOff
from graphics.construction.straights import Parallel
from graphics.geometry.intersect import meet_straights
from graphics.geometry.scales import round_up
from graphics.geometry.shapes import LINE, Straight
from solvers.problems.errors import Invalid
from solvers.problems.reference import X_AXIS, Y_AXIS

# The shear diagram is about this share of the span high.
_SHEAR_HEIGHT = 0.16


class Ordinate(NamedTuple):
    """Drawn from the side that runs right to the side that runs left, so that M = H·y with signed H and y."""

    segment: str
    section: str
    polygon: LinkPolygon
    distance: str
    """The segment H."""
    sign: float
    """Of H: 1 with the pole to the right of the load line."""


def is_upright(drawing: HandDrawing, polygon: LinkPolygon) -> bool:
    """Whether all its forces are vertical, so that every ray has the same level part H."""
    return all(drawing.are_parallel(step.force, Y_AXIS) for step in polygon.fan.line.steps)


def _x_of(drawing: HandDrawing, line: str, stop: str | None) -> float | None:
    link, across = drawing.straight(line), drawing.straight(stop)
    crossing = meet_straights(link, across) if link and across else None
    return None if crossing is None else crossing.real


def span_of(drawing: HandDrawing, polygon: LinkPolygon, link: Link) -> tuple[float, float] | None:
    """The x of its two ends, in the order of the load line. An open end lies where its line starts."""
    start, end = (_x_of(drawing, link.pieces[0], polygon.stops[link.slot + side]) for side in (0, 1))
    line = drawing.straight(link.pieces[0])
    if line is None or (start is None and end is None):
        return None
    return (line.origin.real if start is None else start, line.origin.real if end is None else end)


def _piece_at(drawing: HandDrawing, link: Link, x: float) -> str:
    """A link that couples have moved is in several pieces, each of which begins at a couple."""
    first, found = drawing.straight(link.pieces[0]), link.pieces[0]
    for piece in link.pieces[1:]:
        jump = next(map(drawing.point, drawing.construction.points_on.get(piece, ())), None)
        if first and jump is not None and (x - jump.real) * (jump.real - first.origin.real) >= 0:
            found = piece
    return found


def _links_across(drawing: HandDrawing, polygon: LinkPolygon, x: float) -> list[Side]:
    found = []
    for link in polygon.links.values():
        if (span := span_of(drawing, polygon, link)) and min(span) < x < max(span):
            found.append(Side(_piece_at(drawing, link, x), span[0] < span[1], link))
    return found


def _closing_across(drawing: HandDrawing, polygon: LinkPolygon, x: float) -> str | None:
    """The newest that spans x; else the nearest, extended."""

    def beyond(closing: str) -> float:
        ends = [(drawing.point(end) or 0j).real for end in drawing.construction.inputs[closing]]
        return max(min(ends) - x, x - max(ends), 0.0)

    return min(reversed(polygon.closing), key=beyond, default=None)


def sides_at(
    drawing: HandDrawing, polygon: LinkPolygon, x: float, base: str | None = None
) -> tuple[Side, Side]:
    """The two sides of the closed figure at x: the one that runs right, then the one that runs left.

    At a corner, those just to its right. `base` stands in for a closing line that the problem itself gives.
    """
    nudge = 10 * drawing.tolerance("form")
    links = _links_across(drawing, polygon, x + nudge) or _links_across(drawing, polygon, x - nudge)
    if not links:
        raise Invalid("No link reaches there. Draw the links first, or click between the polygon's ends.")
    if len(links) > 2:
        raise Invalid(
            "The polygon doubles back there. Lay off the loads from left to right, and draw it again."
        )
    if len(links) == 1:
        closing = _closing_across(drawing, polygon, x + nudge) or base
        if closing is None:
            raise Invalid("An ordinate is measured from the closing line. Draw that first.")
        links.append(Side(closing, not links[0].runs_right))
    first, second = links
    return (first, second) if first.runs_right else (second, first)


def height_at(drawing: HandDrawing, line: str, x: float) -> float:
    """The y of a line, which is not upright."""
    straight = drawing.straight(line)
    crossing = straight and meet_straights(straight, Straight(complex(x), 1j, LINE))
    return math.nan if crossing is None else crossing.imag


def polygon_near(drawing: HandDrawing, at: complex) -> LinkPolygon:
    """Of the polygons of upright forces, the one that passes nearest above or below a point."""
    if not drawing.polygons:
        raise Invalid("There is no link polygon yet. Draw the load line, a pole and the links first.")
    upright = [polygon for polygon in drawing.polygons if is_upright(drawing, polygon)]
    if not upright:
        raise Invalid(
            "M = H·y holds for upright forces only. Here, measure a ray's moment with the Moment tool."
        )

    def distance(polygon: LinkPolygon) -> float:
        sides = _links_across(drawing, polygon, at.real + drawing.tolerance("form"))
        return min(
            (abs(height_at(drawing, side.line, at.real) - at.imag) for side in sides), default=math.inf
        )

    return min(reversed(upright), key=distance)


def draw_ordinate(sketch: Sketch, polygon: LinkPolygon, section: str, base: str | None = None) -> Ordinate:
    """The height of the closed figure on an upright line."""
    drawing = sketch.drawing
    right, left = sides_at(drawing, polygon, sketch.straight(section).origin.real, base)
    distance = pole_distance_of(sketch, polygon.fan)
    ends = [sketch.crossing(section, side.line, hidden=True) for side in (right, left)]
    segment = sketch.segment(ends[0], ends[1], style="bold", label="y =")
    return Ordinate(
        segment, section, polygon, distance, math.copysign(1, drawing.pole_distance(polygon.fan) or 1)
    )


def as_ordinate(sketch: Sketch, segment: str) -> Ordinate | None:
    """If a segment spans a closed figure upright, whichever instrument drew it and from whichever end."""
    drawing = sketch.drawing
    line, ends = drawing.straight(segment), drawing.construction.inputs[segment][:2]
    if line is None or drawing.sheet_of(segment) != "form" or not drawing.are_parallel(segment, Y_AXIS):
        return None
    section = drawing.loading.section(drawing.problem, float(f"{line.origin.real:.14g}"), line.origin)
    for polygon in reversed(drawing.polygons):
        if section is None or not is_upright(drawing, polygon):
            continue
        base = (
            drawing.loading.base(drawing.problem, section)
            if drawing.passes_through_bearings(polygon)
            else None
        )
        try:
            sides = sides_at(drawing, polygon, line.origin.real, base)
        except Invalid:
            continue
        for way in (1, -1):
            if all(drawing.lies_on(end, side.line) for end, side in zip(ends[::way], sides, strict=False)):
                sign = way * math.copysign(1, drawing.pole_distance(polygon.fan) or 1)
                return Ordinate(segment, section, polygon, pole_distance_of(sketch, polygon.fan), sign)
    return None


def hatch(sketch: Sketch, polygon: LinkPolygon) -> str:
    """The closed figure, shaded with ordinates."""
    if not polygon.is_complete:
        raise Invalid("The polygon is still open. Draw all its links first.")
    corners = outline_of(sketch, polygon)
    if len(polygon.closing) > 1:  # a girder's closing lines bend over its inner supports
        bends = {end for closing in polygon.closing for end in sketch.drawing.construction.inputs[closing]}
        inner = [end for end in bends if not any(sketch.drawing.coincide(end, corner) for corner in corners)]
        corners += sorted(inner, key=lambda end: abs(sketch.at(end).real - sketch.at(corners[-1]).real))
    return sketch.polygon(corners, style="hatch")


def fields_of(drawing: HandDrawing, polygon: LinkPolygon) -> list[tuple[str, str]]:
    """Each stretch between two neighbouring lines of action, by those lines."""
    places: dict[float, str] = {}
    for stop in (*polygon.stops, *(bearing.line for bearing in drawing.bearings)):
        if stop and (line := drawing.straight(stop)):
            places.setdefault(round(line.origin.real / drawing.tolerance("form")), stop)
    return list(pairwise(stop for _, stop in sorted(places.items())))


class ShearStep(NamedTuple):
    field: tuple[str, str]
    base: str
    top: str
    """The line at the height of the shear."""
    scale: float


def _shear_base(sketch: Sketch, polygon: LinkPolygon, at: complex) -> tuple[str, float]:
    """The base line and the scale of the shear diagram: those that are there, or new ones through `at`."""
    drawing = sketch.drawing
    for step in drawing.on("form"):
        if isinstance(step, LayOff) and isinstance(step.scale, float) and step.style == "bow":
            for line in drawing.construction.inputs.get(step.start, ()):
                if isinstance(base := drawing.construction.by_id.get(line), Parallel) and base.label == "V":
                    return line, step.scale
    fields = fields_of(drawing, polygon)
    span = sketch.straight(fields[-1][1]).origin.real - sketch.straight(fields[0][0]).origin.real
    heights = [sketch.at(corner).imag for corner in polygon.fan.line.corners]
    start = sketch.point_on(fields[0][0], sketch.straight(fields[0][0]).locate(at))
    return sketch.parallel(start, X_AXIS, style="plain", label="V"), round_up(
        _SHEAR_HEIGHT * span / (max(heights) - min(heights))
    )


def project_shear(sketch: Sketch, polygon: LinkPolygon, at: complex, corner: str) -> ShearStep:
    """Carry a point of the load line across to the field at `at`, whether it belongs there or not.

    V is the height of that point over the end of the ray of the figure's other side.
    """
    drawing = sketch.drawing
    fields = fields_of(drawing, polygon)
    field = next(
        (
            ends
            for ends in fields
            if sketch.straight(ends[0]).origin.real <= at.real <= sketch.straight(ends[1]).origin.real
        ),
        None,
    )
    if field is None:
        raise Invalid("That is beside the beam. Click under it, between two lines of action.")
    right, left = sides_at(drawing, polygon, sum(sketch.straight(line).origin.real for line in field) / 2)
    outer = (0, len(polygon.stops) - 2)
    is_left_fixed = left.link is None or (right.link is not None and left.link.slot in outer)
    fixed = left if is_left_fixed else right
    if fixed.link is not None:
        zero: str | None = polygon.fan.line.corners[polygon.fan.rays[fixed.link.ray]]
    else:
        zero = drawing.dividing_point(polygon.fan, fixed.line)
    if zero is None:
        raise Invalid(
            "The shear is measured from the end of the closing ray. Draw it with the Closing line tool."
        )
    shear = sketch.segment(*((zero, corner) if is_left_fixed else (corner, zero)), hidden=True)
    base, scale = _shear_base(sketch, polygon, at)
    feet = [sketch.crossing(base, line, hidden=True) for line in field]
    tops = [sketch.lay_off(foot, shear, scale, style="bow", hidden=True) for foot in feet]
    sketch.polygon([feet[0], *tops, feet[1]], style="hatch")
    return ShearStep(field, base, sketch.parallel(tops[0], X_AXIS, hidden=True), scale)


def is_within(drawing: HandDrawing, field: tuple[str, str], line: str) -> bool:
    """Whether an upright line is in a field, or on its left border."""
    left, right, here = ((drawing.straight(key) or Straight(0j, 1j)).origin.real for key in (*field, line))
    return left - SAME * (right - left) <= here < right - SAME * (right - left)
