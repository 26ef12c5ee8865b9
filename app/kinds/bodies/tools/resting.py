"""Snapping a shape into contact with one or two of its neighbours."""

import cmath
import math
from collections.abc import Mapping
from itertools import combinations

from app.kinds.bodies import holds
from app.kinds.bodies.carrying import key_points
from app.kinds.bodies.tools.spots import foot_on
from solvers.problems.base import cross, dot
from solvers.problems.bodies.layout import REACH
from solvers.problems.bodies.shapes import AnyShape, Disc, Plate, Pose, Side
from solvers.problems.bodies.touching import overlap, patches, touches

CATCH = 12
"""In pixels: a shape that comes this near to another is put against it."""
# A disc is caught from this share of its radius too, since the eye places a centre badly.
_CATCH_OF_A_DISC = 0.25
# A shape may go this many reaches to lie in a narrow groove.
_FARTHEST = 3
_MOST_TOUCHES = 6
# Two normals with a smaller sine between them make no groove.
_GROOVE = 0.1
_LARGEST_TURN = math.radians(46)


def _size(shape: AnyShape) -> float:
    points = shape.outline(4)
    return max(abs(point - points[0]) for point in points) or 1.0


def contacts_of(shape: AnyShape, others: Mapping[str, AnyShape]) -> list[tuple[str, complex]]:
    """Each neighbour that it touches, and where."""
    reach = REACH * _size(shape)
    return [(name, patch.point) for name, other in others.items() for patch in patches(shape, other, reach)]


def collides(shape: AnyShape, others: Mapping[str, AnyShape]) -> bool:
    """Whether it cuts into any of them."""
    return any(overlap(shape, other, REACH * _size(shape)) for other in others.values())


def _shift_into_contact(
    shape: AnyShape, others: Mapping[str, AnyShape], reach: float, start: complex
) -> complex | None:
    near = [(name, touch) for name, other in others.items() for touch in touches(shape, other, reach)]
    near = sorted(near, key=lambda found: abs(found[1].gap))[:_MOST_TOUCHES]
    grooves = [
        two for two in combinations(near, 2) if abs(cross(two[0][1].normal, two[1][1].normal)) > _GROOVE
    ]
    faces, size = shape.posed(Pose(start)).faces(), _size(shape)
    for chosen in (*grooves, *((one,) for one in near)):
        wanted = [
            holds.touching(
                "", faces[touch.faces[0]], None, others[name].faces()[touch.faces[1]], touch.normal
            )
            for name, touch in chosen
        ]
        poses = holds.least_movement(wanted, {"": 0j}, (), size)
        if poses is None or abs(shift := start + poses[""].shift) > _FARTHEST * reach + abs(start):
            continue
        there = shape.posed(Pose(shift))
        is_touching = all(touches(there, others[name], REACH * size) for name, _ in chosen)
        if is_touching and not collides(there, {name: others[name] for name, _ in near}):
            return shift
    return None


def rested(shape: AnyShape, others: Mapping[str, AnyShape], reach: float, to_grid: complex = 0j) -> complex:
    """The shift that puts it against what is within reach. Where that leaves it free, it goes `to_grid`."""
    shift = _shift_into_contact(shape, others, reach, to_grid)
    if shift is None and to_grid:
        return to_grid + rested(shape.posed(Pose(to_grid)), others, reach)
    return shift or 0j


def catch_for(shape: AnyShape, pixel: float) -> float:
    """The reach for a shape that is placed by eye. A small disc must not be caught from behind a wall."""
    if isinstance(shape, Disc):
        return min(max(CATCH * pixel, _CATCH_OF_A_DISC * shape.radius), shape.radius)
    return CATCH * pixel


def laid_flat(shape: AnyShape, others: Mapping[str, AnyShape], reach: float) -> Pose:
    """The least turn that makes a side of a plate parallel to a side that it then nearly lies on."""
    if not isinstance(shape, Plate):
        return Pose()
    centre, turns = shape.centroid(), []
    own = [face for face in shape.faces() if isinstance(face, Side)]
    for bed in (face for other in others.values() for face in other.faces() if isinstance(face, Side)):
        along, foot = bed.end - bed.start, foot_on(bed, centre)
        if not 0 < dot(centre - bed.start, along) < abs(along) ** 2:
            continue
        along *= math.copysign(1, cross(along, centre - bed.start))
        for side in own:
            base = side.end - side.start
            gap = abs(centre - foot) - cross(base, centre - side.start) / abs(base)
            if abs(gap) <= reach and abs(turn := cmath.phase(along / base)) <= _LARGEST_TURN:
                turns.append(turn)
    return Pose.about(centre, min(turns, key=abs, default=0.0))


def grip_of(shape: AnyShape) -> complex:
    """The point that stands for its place."""
    return key_points(shape)[0]
