"""What a click means among the shapes: one of their points, a place on a face, or a place within."""

import cmath
import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import combinations

from app.canvas.picking import REACH
from app.canvas.pointer import Pointer
from app.kinds.bodies.carrying import clean, stops_of
from app.tools.placing import Place, round_distance
from solvers.problems.base import cross, heading
from solvers.problems.bodies.connections import AtAPoint, Force
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.shapes import Bowl, Corner, Disc, Face, Knot, Rod, Round, Shape, Side
from solvers.problems.bodies.system import Bodies

# In degrees: the step of a place on a rim.
_RIM_STEP = 5
# Sides with a smaller sine between them have no crossing worth the name.
_PARALLEL = 1e-6


@dataclass(frozen=True)
class Spot(Place):
    """A place, with what has caught it."""

    is_point: bool = False
    """It is a corner, a centre or the like, and must stay where it is."""
    face: Side | Round | None = None
    is_typed: bool = False

    @property
    def is_caught(self) -> bool:
        return self.is_point or self.face is not None


def foot_on(face: Face, point: complex) -> complex:
    """The point of a face that is nearest to another."""
    if isinstance(face, Corner):
        return face.at
    if isinstance(face, Side):
        along = face.end - face.start
        return face.start + along * min(max(((point - face.start) / along).real, 0.0), 1.0)
    if point != face.centre and face.covers(point - face.centre):
        return face.centre + face.radius * (point - face.centre) / abs(point - face.centre)
    return min(face.point(0), face.point(1), key=lambda end: abs(end - point))


def covers(shape: Shape, point: complex, reach: float) -> bool:
    """Whether a point is in a shape, or within a reach of it."""
    if any(abs(foot_on(face, point) - point) <= reach for face in shape.faces()):
        return True
    ring = shape.outline() if shape.is_solid else []
    winding = sum(cmath.phase((end - point) / (ring[index - 1] - point)) for index, end in enumerate(ring))
    return abs(winding) > math.pi


def shapes_at(system: Bodies, point: complex) -> list[str]:
    """Bodies before the ground, thin ones before those that they lie across, and then the newest first."""
    reach = layout_of(system).reach
    found = [name for name, shape in reversed(system.shapes.items()) if covers(shape, point, reach)]
    return sorted(
        found,
        key=lambda name: (
            name in system.ground,
            not isinstance(system.shapes[name], Knot),
            system.shapes[name].is_solid,
        ),
    )


def bodies_at(system: Bodies, point: complex) -> list[str]:
    """Likewise, without the ground."""
    return [name for name in shapes_at(system, point) if name in system.bodies]


def sides_at(system: Bodies, point: complex, names: Collection[str]) -> list[Side]:
    """The straight faces of these shapes that pass through a point."""
    reach = layout_of(system).reach
    faces = (face for name in names for face in system.shapes[name].faces())
    return [face for face in faces if isinstance(face, Side) and abs(foot_on(face, point) - point) <= reach]


def crossing(side: Side, point: complex, way: complex) -> complex | None:
    """Where a line meets a side, if it does."""
    along = side.end - side.start
    if abs(cross(way, along)) <= _PARALLEL * abs(way * along):
        return None
    share = cross(way, point - side.start) / cross(way, along)
    return side.start + share * along if 0 <= share <= 1 else None


def _landmarks(system: Bodies, without: Collection[str]) -> Iterator[tuple[complex, str]]:
    for name, shape in system.shapes.items():
        if name in without:
            continue
        called = system.called(name)
        if isinstance(shape, Knot):
            yield shape.centroid(), called
            continue
        if isinstance(shape, Disc | Bowl):
            yield complex(*shape.centre), f"centre of {called}"
        elif shape.is_solid and name in system.bodies:
            yield shape.centroid(), f"centre of {called}"
        for face in shape.faces():
            if isinstance(face, Corner):
                yield face.at, f"{'end' if isinstance(shape, Rod | Bowl) else 'corner'} of {called}"
            elif isinstance(face, Side) and name in system.bodies:
                yield (face.start + face.end) / 2, f"middle of {'a side of ' * shape.is_solid}{called}"
    for name, part in (system.joints | system.loads).items():
        if isinstance(part, AtAPoint | Force) and name not in without:
            yield complex(*part.at), system.called(name)
    for name in (*system.ropes, *system.joints):
        for stop in () if name in without else stops_of(system, name):
            if stop.at:
                yield complex(*stop.at), f"end of {system.called(name)}"


def _on_face(face: Side | Round, pointer: Pointer) -> complex:
    """At a line of the grid, a round distance along a side, or a round angle on a rim."""
    foot = foot_on(face, pointer.at)
    if not pointer.takes_round_values:
        return foot
    if isinstance(face, Round):
        angle = _RIM_STEP * round(math.degrees(cmath.phase(foot - face.centre)) / _RIM_STEP)
        return foot_on(face, face.centre + face.radius * heading(angle))
    way = (face.end - face.start) / abs(face.end - face.start)
    if abs(way.real * way.imag) < _PARALLEL:
        on_grid = ((pointer.on_grid() - face.start) / way).real
        distance = on_grid + round_distance(pointer, abs(foot - face.start) - on_grid, [0.0])
    else:
        distance = round_distance(pointer, abs(foot - face.start), [0.0])
    return foot_on(face, face.start + way * distance)


def spot_at(system: Bodies, pointer: Pointer, without: Collection[str] = (), on_faces: bool = True) -> Spot:
    """By strength: a point, a crossing of two sides, a face, the grid. Parts in `without` are passed over."""
    if pointer.is_free:
        return Spot(pointer.at)
    size = layout_of(system).size
    points = [(at, words) for at, words in _landmarks(system, without) if pointer.pixels_from(at) <= REACH]
    faces = [
        (face, system.called(name))
        for name, shape in system.shapes.items()
        for face in shape.faces()
        if name not in without and not isinstance(face, Corner)
        if pointer.pixels_from(foot_on(face, pointer.at)) <= REACH
    ]
    for (one, first), (other, second) in () if points else combinations(faces, 2):
        if isinstance(one, Side) and isinstance(other, Side):
            at = crossing(one, other.start, other.end - other.start)
            if at is not None and pointer.pixels_from(at) <= REACH:
                points.append((at, f"{first} meets {second}"))
    if points:
        at, words = min(points, key=lambda point: round(pointer.pixels_from(point[0]), 3))
        return Spot(clean(at, size), words, is_point=True)
    if faces and on_faces:
        face, called = min(
            faces, key=lambda near: round(pointer.pixels_from(foot_on(near[0], pointer.at)), 3)
        )
        return Spot(clean(_on_face(face, pointer), size), f"on {called}", face=face)
    at, inside = (
        clean(pointer.on_grid(), size),
        [one for one in bodies_at(system, pointer.at) if one not in without],
    )
    if not inside or not on_faces:
        return Spot(at)
    is_within = covers(system.shapes[inside[0]], at, 0.0)
    return Spot(at if is_within else pointer.at, f"in {system.called(inside[0])}")
