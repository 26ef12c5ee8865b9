"""Bodies and the ground, as a book draws them."""

import math
from collections.abc import Sequence
from itertools import pairwise

from graphics.construction.givens.bodies import figure_of
from graphics.display import scenery
from graphics.display.plate import Dot, Fill, Ink, Label, Pen, Plate
from graphics.geometry.shapes import Arc
from solvers.problems.base import cross, dot
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.shapes import Bowl, Disc, Knot, Rod, Shape, Side
from solvers.problems.bodies.system import Bodies

_SHADE = 0.16
_EDGE, _BAR = 2.0, 4.2  # widths
# All in pixels.
_HALF_A_BAR = 3
_SMALLEST_HATCHED = 13  # radius
_ROOM_FOR_A_NAME = 24


def sides_of(shape: Shape) -> list[Side]:
    """Its straight faces."""
    return [face for face in shape.faces() if isinstance(face, Side)]


def distance_to(start: complex, end: complex, point: complex) -> float:
    """From a segment."""
    share = ((point - start) / (end - start)).real if end != start else 0.0
    return abs(point - start - (end - start) * min(max(share, 0.0), 1.0))


def covers(shape: Shape, point: complex, pixel: float) -> bool:
    """Whether a point lies within a shape, or under its line."""
    if isinstance(shape, Disc) and shape.angles is None:
        return abs(point - shape.centroid()) <= shape.radius
    points = shape.outline(16)
    if shape.is_solid and scenery.is_within(point, points):
        return True
    return runs_through(shape, point, pixel)


def runs_through(shape: Shape, point: complex, pixel: float) -> bool:
    """Whether one of a shape's straight faces would hide a point."""
    return any(distance_to(start, end, point) < _HALF_A_BAR * pixel for start, end, _ in sides_of(shape))


def draw_body(plate: Plate, shape: Shape, ink: Ink = "ink") -> None:
    """Shaded if it is solid, and else a heavy bar."""
    if isinstance(shape, Knot):
        plate.dots[Dot(ink, 4.5)].append(shape.centroid())
        return
    if shape.is_solid:
        plate.fills.append(Fill("muted", shape.outline(), _SHADE))
    pen = Pen(ink, _EDGE if shape.is_solid else _BAR)
    if isinstance(figure := figure_of(shape), Arc):
        plate.shape(pen, figure)
    else:
        points = shape.outline()
        plate.path(pen, [*points, points[0]] if shape.is_solid else points)


def name_label(name: str, shape: Shape, pixel: float) -> Label:
    """A number stands in a ring, as it does in the body's force polygon."""
    at, toward, slide = shape.centroid(), -1 + 1j, 0j
    if isinstance(shape, Rod):
        start, end, _ = max(sides_of(shape), key=lambda side: abs(side.end - side.start))
        at, slide = start + 0.7 * (end - start), 0.15 * (end - start)
        toward = slide * (1j if slide.real > 0 else -1j)
    elif isinstance(shape, Bowl):
        at = shape.rim.point(0.3)
        toward = at - shape.rim.centre
    elif isinstance(shape, Disc) and shape.radius < _ROOM_FOR_A_NAME * pixel:
        at += toward / abs(toward) * shape.radius
    return Label(name, at, "panel" if name.isdigit() else "text", "ink", toward, 6, slide)


def draw_ground(plate: Plate, system: Bodies, name: str) -> None:
    """Hatched within, or on the side away from the bodies."""
    shape = system.ground[name]
    if isinstance(shape, Knot):
        plate.dots[Dot("muted", 4.5)].append(shape.centroid())
        return
    if isinstance(shape, Disc | Bowl):
        rim = shape.rim
        start = rim.point(0)
        arc = Arc(start, 1j * (start - rim.centre) / rim.radius, 1 / rim.radius, rim.radius * rim.sweep)
        if shape.is_solid and rim.radius < _SMALLEST_HATCHED * plate.pixel:
            plate.fills.append(Fill("muted", shape.outline(16), 0.7))
            plate.shape(Pen("ink", 1.4), arc)
        else:
            scenery.curved_ground(plate, arc, shape.is_solid or _is_a_dome(system, name))
    sides = sides_of(shape)
    turn = 1j if shape.is_solid or not sides or _is_solid_to_the_left(system, name, sides) else -1j
    for start, end, _ in sides:
        scenery.ground(plate, start, end, turn * (end - start) / abs(end - start))


def _pushes(system: Bodies, name: str) -> list[tuple[complex, complex]]:
    """The point and the normal of each contact of a piece of ground."""
    contacts = layout_of(system).contacts.values()
    return [(one.patch.point, one.patch.normal) for one in contacts if one.second == name]


def _is_a_dome(system: Bodies, name: str) -> bool:
    bowl = system.ground[name]
    assert isinstance(bowl, Bowl)
    outward = sum(dot(normal, at - bowl.rim.centre) for at, normal in _pushes(system, name))
    return outward > 0 if outward else bowl.centroid().imag > bowl.rim.centre.imag


def _is_solid_to_the_left(system: Bodies, name: str, sides: Sequence[Side]) -> bool:
    """Its contacts decide; without any, the nearest body; and without one, the ground lies below."""

    def leftness(at: complex, way: complex) -> float:
        start, end, _ = min(sides, key=lambda side: distance_to(side.start, side.end, at))
        return cross((end - start) / abs(end - start), way)

    if pushed := sum(leftness(at, normal) for at, normal in _pushes(system, name)):
        return pushed < 0
    others = list(system.bodies.values())
    run = sides[-1].end - sides[0].start
    if not others and abs(run.real) < abs(run.imag) / 4:  # a wall stands at the edge of its floor
        others = [shape for other, shape in system.ground.items() if other != name]
    pairs = [(side, shape.centroid()) for side in sides for shape in others]
    if not pairs:
        return (run.real or -run.imag) < 0
    side, centroid = min(pairs, key=lambda pair: distance_to(pair[0].start, pair[0].end, pair[1]))
    return cross(side.end - side.start, centroid - side.start) < 0


def away_from(shape: Shape, at: complex) -> complex:
    """The unit vector that leaves a shape at one of its points; zero at its very middle."""
    away = at - shape.centroid()
    if isinstance(shape, Rod):
        points = shape.outline()
        inner = dict([next(pairwise(points)), next(pairwise(points[::-1]))])
        length = sum(abs(end - start) for start, end in pairwise(points))
        end = next((end for end in inner if math.isclose(abs(at - end), 0, abs_tol=1e-3 * length)), None)
        away = 0j if end is None else end - inner[end]
    return away / abs(away) if away else 0j
