"""The move for continuous beams: a span's third lines, and the fixed point on each.

The slope at one end of a span depends only on the height of its closing line on the nearer third line.
So the end stays level, as in a clamp, just when the closing line passes through one point J there.
"""

from itertools import count, pairwise

import numpy as np

from app.canvas.pointer import Pointer
from app.hand import ordinates
from app.hand.drawing import HandDrawing
from app.hand.links import corner_of
from app.hand.parts import Link, LinkPolygon
from app.hand.sketch import Sketch, indexed
from app.tools.moves import Move
from graphics.construction.measures import Area
from graphics.construction.points import Centre
from solvers.problems.errors import Invalid
from solvers.problems.reference import X_AXIS, Y_AXIS

# At so many places along a span its EI is compared.
_STIFFNESS_SAMPLES = 24


def _x_of(drawing: HandDrawing, line: str | None) -> float:
    upright = drawing.straight(line)
    if upright is None or line is None or not drawing.are_parallel(line, Y_AXIS):
        raise Invalid("Third lines are for a beam whose loads and reactions are all upright.")
    return upright.origin.real


def _span_at(drawing: HandDrawing, x: float) -> tuple[str, str]:
    """The lines of the supports to the left and to the right."""
    for left, right in pairwise(bearing.line or "" for bearing in drawing.bearings):
        if left and right and _x_of(drawing, left) <= x <= _x_of(drawing, right):
            return left, right
    raise Invalid("That is in no span. Click the link polygon between the lines of two supports.")


def _require_one_stiffness(drawing: HandDrawing, left: float, right: float, near: complex) -> None:
    loading, problem = drawing.loading, drawing.problem
    places = np.linspace(left, right, _STIFFNESS_SAMPLES + 2)[1:-1].tolist()
    sections = filter(None, (loading.section(problem, x, near) for x in places))
    stiffnesses = (loading.stiffness(problem, section) for section in sections)
    if len({stiffness and drawing.value(stiffness) for stiffness in stiffnesses}) > 1:
        raise Invalid("The EI changes within this span, so its lines are not at the thirds. Use Strips.")


def _simple_moments(sketch: Sketch, polygon: LinkPolygon, span: tuple[str, str]) -> list[str]:
    """The polygon's points under a span, from left to right. With their chord they bound its moment area."""
    drawing = sketch.drawing
    left, right = (_x_of(drawing, line) for line in span)
    margin = drawing.tolerance("form")
    under: list[tuple[float, Link, int]] = []
    for link in polygon.links.values():
        xs = [_x_of(drawing, polygon.stops[link.slot + side]) for side in (0, 1)]
        if min(xs) < right - margin and max(xs) > left + margin and xs[0] != xs[1]:
            if len(link.pieces) > 1:
                raise Invalid("A couple breaks the polygon in this span. Cut its moment area with Strips.")
            under.append((min(xs), link, link.slot + (xs[1] > xs[0])))
    under.sort(key=lambda found: found[0])
    if not under or under[0][0] > left + margin:
        raise Invalid("The links do not reach across this span. Lay off the loads from left to right.")
    corners = [corner_of(sketch, polygon, link, stop) for _, link, stop in under[:-1]]

    def on_support(link: Link, line: str) -> str:
        if line in polygon.stops:
            return corner_of(sketch, polygon, link, polygon.stops.index(line))
        return sketch.crossing(link.pieces[0], line, style="link")

    return [on_support(under[0][1], span[0]), *corners, on_support(under[-1][1], span[1])]


def draw_third_lines(sketch: Sketch, polygon: LinkPolygon, at: complex) -> None:
    """J lies 2·A·e / l² off the chord: A is the moment area, and e its centroid's way from the far end."""
    drawing = sketch.drawing
    if not polygon.is_complete:
        raise Invalid("The polygon is still open. Draw all its links first.")
    span = _span_at(drawing, at.real)
    _require_one_stiffness(drawing, _x_of(drawing, span[0]), _x_of(drawing, span[1]), at)
    outline = _simple_moments(sketch, polygon, span)
    start, end = outline[0], outline[-1]
    if len(outline) > 2:
        figure = sketch.polygon(outline, style="hatch")
        area = sketch.add(Area(figure, signed=True, id=sketch.id, hidden=True))
        centroid = sketch.add(Centre(figure, id=sketch.id, hidden=True))
    for near, far in ((start, end), (end, start)):
        point = sketch.divide(near, far, 1 / 3, hidden=len(outline) > 2)
        sketch.parallel(point, Y_AXIS, style="dotted", trim=False)
        if len(outline) > 2:  # in an unloaded span J lies on the chord
            arm, length = (
                sketch.component(sketch.segment(far, to, hidden=True), X_AXIS, hidden=True)
                for to in (centroid, near)
            )
            height = sketch.compute("2 * a * b / (c * abs(c))", area, arm, length, hidden=True)
            point = sketch.carry(point, Y_AXIS, height, -1.0)
        sketch.change(point, label=sketch.unused(indexed("J", number) for number in count(1)))


class MarkingThirds(Move):
    """One click in a span of the link polygon."""

    undo_text = "Draw the third lines"

    def prompt(self) -> str:
        return "click the link polygon in a span. A closing line through J leaves the nearer end level"

    def move(self, sketch: Sketch, pointer: Pointer) -> None:
        if pointer.sheet != "form":
            raise Invalid("This works on the link polygon, on the form sheet. Click there.")
        draw_third_lines(sketch, ordinates.polygon_near(self.drawing, pointer.at), pointer.at)
