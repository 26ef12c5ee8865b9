"""Modes that draw rods, floors and walls."""

import cmath
import math
from collections.abc import Collection, Iterator
from dataclasses import replace

from app.canvas.picking import REACH
from app.canvas.pointer import Pointer
from app.document.numbers import parse_typed, short
from app.kinds.bodies.tools.base import as_spot
from app.kinds.bodies.tools.resting import CATCH, rested
from app.kinds.bodies.tools.shapes import Shaping
from app.kinds.bodies.tools.spots import Spot, crossing, sides_at, spot_at
from app.tools.placing import Place, round_distance
from solvers.problems.base import cross, dot, heading, pair
from solvers.problems.bodies.ropes import tangent
from solvers.problems.bodies.shapes import AnyShape, Corner, Pose, Rod, Round, Side
from solvers.problems.bodies.system import Bodies

# In degrees: the step of a slope that is drawn by eye.
_SLOPE_STEP = 5
# A rod with a typed length and angle slides along the ground by up to this share of its length, to lean.
_SLIDE = 0.3


def _rests(system: Bodies, start: complex, without: Collection[str]) -> Iterator[tuple[complex, str]]:
    """The points at which a rod from `start` could lie on something: corners, and points of tangency."""
    for name, shape in system.shapes.items():
        for face in () if name in without else shape.faces():
            if isinstance(face, Corner):
                yield face.at, f"over {system.called(name)}"
            elif isinstance(face, Round):
                for radius in (face.radius, -face.radius):
                    ends = tangent((start, 0.0), (face.centre, radius))
                    if ends and face.covers(ends[1] - face.centre):
                        yield ends[1], f"tangent to {system.called(name)}"


def end_of_rod(system: Bodies, start: complex, pointer: Pointer, without: Collection[str] = ()) -> Spot:
    """Where a rod from `start` ends: it takes the direction that lays it on a disc or a corner close by."""
    spot, span, near = spot_at(system, pointer, without), pointer.at - start, REACH * pointer.pixel
    if spot.is_point or pointer.is_free or not span:
        return spot
    way = span / abs(span)
    rests = [
        (abs(cross(way, at - start)), (at - start) / abs(at - start), words)
        for at, words in _rests(system, start, without)
        if 2 * near < dot(at - start, way) <= abs(span) + near and abs(cross(way, at - start)) <= near
    ]
    if not rests:
        return spot
    _, way, words = min(rests, key=lambda rest: rest[0])
    on_side = crossing(spot.face, start, way) if isinstance(spot.face, Side) else None
    if on_side is not None:
        return replace(spot, at=on_side, name=f"{words}, {spot.name}")
    return Spot(start + way * round_distance(pointer, dot(span, way), [0.0]), words)


class Rods(Shaping):
    """Adds thin bars, straight or bent."""

    steps = (
        "click one end, or type x; y",
        "click the other end, or type length or length<angle. Shift+click makes a bend",
    )

    def place(self, pointer: Pointer) -> Spot:
        if not self.places:
            return super().place(pointer)
        return end_of_rod(self.problem, self.places[-1].at, pointer)

    def take(self, spot: Place) -> None:
        if self.places and self.is_shifted and spot is self.hovered and spot.at != self.places[-1].at:
            self.places.append(spot)
        else:
            super().take(spot)

    def shape(self, spots: list[Spot]) -> AnyShape | None:
        points = [spot.at for spot in spots]
        if points[-1] == points[-2]:
            points.pop()
        return Rod(tuple(map(pair, points))) if len(points) > 1 else None

    def typed(self, text: str) -> None:
        if len(self.places) != 1 or self.is_fixed:
            super().typed(text)
            return
        typed, start = parse_typed(text, "length", self.session.document.units), self.spots[0]
        face = as_spot(self.hovered).face if self.hovered else None
        if (
            typed.size
            and typed.direction
            and start.face
            and sides_at(self.problem, start.at, self.problem.ground)
        ):
            rod = Rod((pair(start.at), pair(start.at + typed.size * typed.direction)))
            reach = max(CATCH * self.pixel, _SLIDE * abs(typed.size)) if self.pixel else 0.0
            self.add(rod.posed(Pose(rested(rod, self.problem.shapes, reach))))
        elif typed.size and not typed.direction and not self._direction and isinstance(face, Side):
            self._lean(start.at, typed.size, face, text)
        else:
            super().typed(text)

    def _lean(self, start: complex, length: float, wall: Side, text: str) -> None:
        """With its other end on the side that the pointer is on, if it is long enough to reach that."""
        assert self.hovered is not None
        way = (wall.end - wall.start) / abs(wall.end - wall.start)
        local = (start - wall.start) / way
        rise = math.sqrt(max(length**2 - local.imag**2, 0.0))
        along = local.real + math.copysign(rise, dot(self.hovered.at - start, way))
        if length < abs(local.imag) or not 0 <= along <= abs(wall.end - wall.start):
            super().typed(text)
        else:
            self.add(Rod((pair(start), pair(wall.start + way * along))))

    def sizes(self, shape: AnyShape) -> str:
        *_, start, end = shape.outline()
        return f"{self.length(abs(end - start))}, {short(math.degrees(cmath.phase(end - start)), 3)}°"


class Floors(Rods):
    """Adds straight pieces of the ground, at any slope."""

    is_fixed = True
    steps = (
        "click one end of a floor, a wall or a slope; or type x; y",
        "click the other end, or type length<angle, such as 6<30",
    )

    def place(self, pointer: Pointer) -> Spot:
        spot = super().place(pointer)
        if not self.places or spot.name or not pointer.takes_round_values:
            return spot
        start = self.places[-1].at
        span = pointer.at - start
        way = heading(_SLOPE_STEP * round(math.degrees(cmath.phase(span)) / _SLOPE_STEP))
        if way.real and way.imag:
            return Spot(start + way * self.rounded(abs(span)))
        return Spot(start + way * dot(spot.at - start, way))
