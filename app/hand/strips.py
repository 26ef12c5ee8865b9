"""Moves that cut a line load, a section or a moment area into strips."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from app.hand.drawing import HandDrawing
from app.hand.load_line import pole_distance_of
from app.hand.ordinates import fields_of, sides_at
from app.hand.parts import LinkPolygon
from app.hand.sketch import Sketch, indexed
from graphics.construction.measures import Area
from graphics.construction.points import Centre
from graphics.construction.straights import Weight
from graphics.geometry.scales import distinct
from solvers.problems.base import listing
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference, references

USUAL_STRIPS = 4
MOST_STRIPS = 40


def cut_into_strips(sketch: Sketch, part: Reference, count: int = USUAL_STRIPS) -> list[Reference]:
    """Mark the force of each strip on its own line. A section is cut one way, and then the other."""
    drawing = sketch.drawing
    ways = drawing.loading.strips(drawing.problem, part, drawing.document.ask, count)
    if not ways:
        raise Invalid("That cannot be cut into strips. Click a line load, a section or a moment diagram.")
    done = {strip.owner for strip in references(drawing.strips)}
    strips = next((way for way in ways if way and way[0].owner not in done), None)
    if strips is None:
        raise Invalid("That is cut into strips already. Undo it, or delete the strips, to cut it anew.")
    name = "A" if strips[0].kind == "strip" else strips[0].name
    for number, strip in enumerate(strips, 1):
        sketch.point_on(strip, 0.0, style="load", label=indexed(name, number))
    return strips


def cut_moment_area(
    sketch: Sketch,
    polygon: LinkPolygon,
    sections: Sequence[float],
    section_at: Callable[[float], tuple[str, str]],
    count: int = USUAL_STRIPS,
) -> None:
    """Mohr's elastic weights: W = H·A / EI for each strip of the moment area, through its centroid.

    `section_at` gives the upright line at an x, and the stiffness there. The corners of the polygon and the
    x in `sections` are borders.
    """
    drawing = sketch.drawing
    if any(isinstance(strip, Weight) for strip in drawing.strips.values()):
        raise Invalid("The moment area is cut into strips already. Undo it, or delete them, to cut it anew.")
    corners = [sketch.straight(line).origin.real for field in fields_of(drawing, polygon) for line in field]
    low, high = min(corners), max(corners)
    even = np.linspace(low, high, count + 1).tolist()
    borders = distinct([*corners, *even, *sections], 100 * drawing.tolerance("form"))
    distance, is_right = pole_distance_of(sketch, polygon.fan), (drawing.pole_distance(polygon.fan) or 0) > 0
    for number, (start, end) in enumerate(pairwise(borders), 1):
        right, left = sides_at(drawing, polygon, (start + end) / 2)
        (before, _), (after, _), (_, stiffness) = map(section_at, (start, end, (start + end) / 2))
        ends = ((before, right), (after, right), (after, left), (before, left))
        outline = [sketch.meet(line, side.line, hidden=True) for line, side in ends]
        strip = sketch.polygon(outline if is_right else outline[::-1], style="thin")
        area = sketch.add(Area(strip, signed=True, id=sketch.id, hidden=True))
        centre = sketch.add(Centre(strip, id=sketch.id, hidden=True))
        if sketch.values[centre] is not None:
            size = sketch.compute("a * b / c", area, distance, stiffness)
            sketch.add(Weight(centre, size, id=sketch.id, label=indexed("W", number)))


def uncut_at_a_section(drawing: HandDrawing) -> list[Reference]:
    """The line loads that are laid off only whole, although a marked section lies under them."""
    laid = references(step.force for line in drawing.load_lines for step in line.steps)
    in_strips = {force.owner for force in laid if force.at}

    def count(load: Reference, ask: Sequence[Quantity]) -> int:
        return sum(map(len, drawing.loading.strips(drawing.problem, load, ask, 1)))

    whole = (force for force in dict.fromkeys(laid) if not force.at and force not in in_strips)
    return [load for load in whole if count(load, drawing.document.ask) > count(load, ())]


def warning_for_uncut(drawing: HandDrawing) -> str:
    """Empty if there is no such load."""
    names = listing(load.name for load in uncut_at_a_section(drawing))
    return names and (
        f"The line load {names} is laid off as one force. That gives the reactions, but a section under it "
        "needs strips."
    )
