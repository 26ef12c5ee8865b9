"""What a typed dimension does to a system of bodies."""

from collections.abc import Callable
from itertools import pairwise

from app.document.edits.stretching import Stretch
from app.document.model import Document
from app.kinds.bodies.carrying import key_points, listed, with_points, with_system
from app.kinds.bodies.holds import gauged
from app.kinds.bodies.settling import Reshaping, refuse_faults
from solvers.problems.base import cross, dot
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.shapes import AnyShape, Plate, Rod, Side
from solvers.problems.bodies.system import Bodies
from solvers.problems.errors import Invalid

# Directions with a smaller sine or cosine between them are parallel or square.
_SQUARE = 1e-6


def is_block(shape: AnyShape) -> bool:
    """Whether it is a rectangle."""
    if not isinstance(shape, Plate) or len(shape.corners) != 4:
        return False
    ring = shape.outline()
    sides = [end - start for start, end in pairwise([*ring, ring[0]])]
    return all(abs(dot(one, other)) <= _SQUARE * abs(one * other) for one, other in pairwise(sides))


def _is_rigid(shape: AnyShape, way: complex) -> bool:
    """A round shape would become an oval, and a block that lies askew would be sheared."""
    if not is_block(shape):
        return not isinstance(shape, Rod | Plate)
    first, second, *_ = shape.outline()
    side = (second - first) / abs(second - first) / way
    return abs(side.real * side.imag) > _SQUARE


def _mover(shape: AnyShape, stretch: Stretch, reach: float) -> Callable[[complex], complex]:
    """Where the points of a shape go. One on a side stays on it, at its new station."""
    way, points = stretch.way, key_points(shape)
    if _is_rigid(shape, way):
        ends = [
            at for at in points for end in (stretch.high, stretch.low) if abs(dot(at, way) - end) <= reach
        ]
        grip = ends[0] if ends else sum(points) / len(points)
        return lambda point: point + stretch.point(grip) - grip

    def move(point: complex) -> complex:
        moved = stretch.point(point)
        for side in shape.faces():
            if not isinstance(side, Side):
                continue
            along, start = side.end - side.start, stretch.point(side.start)
            is_beside = -reach <= dot(point - side.start, along) / abs(along) <= abs(along) + reach
            is_on_it = is_beside and abs(cross(along, point - side.start)) <= reach * abs(along)
            now = stretch.point(side.end) - start
            if is_on_it and abs(dot(now, way)) > reach:
                return start + now * dot(moved - start, way) / dot(now, way)
        return moved

    return move


def stretched(document: Document, stretch: Stretch) -> Document:
    """With another length for a dimension. Bodies move as little as they must to stay in contact."""
    assert isinstance(document.problem, Bodies)
    system = listed(document.problem)
    reach, way = layout_of(system).reach, stretch.way
    movers = {name: _mover(shape, stretch, reach) for name, shape in system.shapes.items()}
    shapes = {name: with_points(shape, movers[name]) for name, shape in system.shapes.items()}
    refuse_faults(shapes.values())
    gauges = [
        gauged(name, movers[name](point), way, dot(stretch.point(point), way))
        for name, shape in system.bodies.items()
        for point in key_points(shape)
        if min(abs(dot(point, way) - end) for end in (stretch.low, stretch.high)) <= reach
    ]
    change = Reshaping(system, shapes, lambda on, at: movers[on](at) if on else stretch.point(at))
    if (kept := change.kept(gauges)) is None:
        raise Invalid(
            "With that length the bodies could not touch and be joined as they are. Select a body and "
            "change its size, or drag it away first."
        )
    return with_system(document, kept)
