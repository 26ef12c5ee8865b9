"""Where two shapes touch. A touch is between two faces, so its normal follows from them."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from solvers.problems.base import cross, dot, pair
from solvers.problems.bodies.shapes import Corner, Disc, Face, Round, Shape, Side

# Directions with a smaller sine between them are the same, for coordinates that were typed to four digits.
_SAME_WAY = 2e-3
# An outline's chords lie inside its arcs, by less than this share of the radius.
_CHORD_SAG = 0.004


class Touch(NamedTuple):
    """Two faces that touch, or nearly."""

    point: complex
    normal: complex
    """The unit vector along which the second shape pushes the first."""
    gap: float
    faces: tuple[int, int]
    """Their places among each shape's faces."""


class Patch(NamedTuple):
    """One contact: a single touch, or the two ends of a flat one."""

    touches: tuple[Touch, ...]

    @property
    def point(self) -> complex:
        """Its middle."""
        return sum(touch.point for touch in self.touches) / len(self.touches)

    @property
    def normal(self) -> complex:
        return self.touches[0].normal

    @property
    def is_flat(self) -> bool:
        return len(self.touches) > 1


def nearest(first: Face, second: Face, normal: complex) -> tuple[complex, complex, float] | None:
    """The point, the normal and the gap of two faces, taken as endless. None if such faces cannot touch.

    Of the two senses, that of `normal` is kept, so a gap stays smooth while the faces move.
    """
    if isinstance(first, Side) or (isinstance(first, Round) and isinstance(second, Corner)):
        found = None if isinstance(second, Side) else nearest(second, first, -normal)
        return found and (found[0], -found[1], found[2])
    centre, radius = (first.at, 0.0) if isinstance(first, Corner) else (first.centre, first.radius)
    if isinstance(second, Side):
        across = 1j * (second.end - second.start) / abs(second.end - second.start)
        across = across if dot(across, normal) >= 0 else -across
        return centre - across * radius, across, dot(centre - second.start, across) - radius
    if isinstance(second, Corner) or centre == second.centre:
        return None
    distance = abs(centre - second.centre)
    outward = (centre - second.centre) / distance
    if dot(outward, normal) >= 0:
        return centre - outward * radius, outward, distance - second.radius - radius
    # One lies inside the other.
    if radius < second.radius:
        return centre + outward * radius, -outward, second.radius - distance - radius
    return second.centre - outward * second.radius, -outward, radius - distance - second.radius


def _senses(first: Face, second: Face) -> list[complex]:
    """The normals that two faces may have."""
    if isinstance(second, Side):
        across = -1j * (second.end - second.start)
        return [across, -across]
    if isinstance(first, Side):
        return [-way for way in _senses(second, first)]
    one, other = (face.at if isinstance(face, Corner) else face.centre for face in (first, second))
    return [one - other, other - one]


def _can_push(face: Face, point: complex, outward: complex, reach: float) -> bool:
    """Whether the face has that point, with none of its shape beyond it along `outward`."""
    if isinstance(face, Corner):
        return all(dot(arm, outward) < _SAME_WAY for arm in face.arms)
    if isinstance(face, Side):
        along = face.end - face.start
        is_on_it = -reach <= dot(point - face.start, along) / abs(along) <= abs(along) + reach
        return is_on_it and not (face.is_solid and cross(along, outward) > 0)
    return face.covers(point - face.centre) and not (face.is_solid and dot(point - face.centre, outward) < 0)


def touches(first: Shape, second: Shape, reach: float) -> list[Touch]:
    """All whose gap, open or overlapping, is within reach."""
    found = []
    for (index, one), (other_index, other) in product(enumerate(first.faces()), enumerate(second.faces())):
        own = []
        for sense in _senses(one, other):
            if (near := nearest(one, other, sense)) is None or abs(near[2]) > reach:
                continue
            point, normal, gap = near
            if _can_push(one, point, -normal, reach) and _can_push(other, point, normal, reach):
                own.append(Touch(point, normal, gap, (index, other_index)))
        # Two thin things show no side, and then the second is taken to bear the first.
        found += sorted(own, key=lambda touch: (abs(touch.gap) > reach / 1e6, -touch.normal.imag))[:1]
    return found


def _is_on_a_side(shape: Shape, point: complex, reach: float) -> bool:
    for side in shape.faces():
        if isinstance(side, Side):
            along = side.end - side.start
            share = min(max(dot(point - side.start, along) / abs(along) ** 2, 0.0), 1.0)
            if abs(side.start + share * along - point) <= reach:
                return True
    return False


def patches(first: Shape, second: Shape, reach: float) -> list[Patch]:
    """Touches along one flat stretch are one contact, and so are those at one point."""
    groups: list[list[Touch]] = []

    def belongs(touch: Touch, other: Touch) -> bool:
        if abs(touch.normal - other.normal) > _SAME_WAY:
            return False
        middle = (touch.point + other.point) / 2
        is_flat = _is_on_a_side(first, middle, 2 * reach) and _is_on_a_side(second, middle, 2 * reach)
        return is_flat or abs(touch.point - other.point) <= 2 * reach

    for touch in touches(first, second, reach):
        group = next((group for group in groups if any(belongs(touch, other) for other in group)), None)
        if group is None:
            groups.append([touch])
        else:
            group.append(touch)
    found = [_ends(group, reach) for group in groups]
    flat_ends = [touch.point for patch in found if patch.is_flat for touch in patch.touches]
    return [
        patch
        for patch in found
        if patch.is_flat or not _is_corner_on_corner(first, second, patch.point, flat_ends, reach)
    ]


def _ends(group: Sequence[Touch], reach: float) -> Patch:
    ordered = sorted(group, key=lambda touch: cross(touch.normal, touch.point))
    is_flat = abs(ordered[-1].point - ordered[0].point) > 2 * reach
    return Patch((ordered[0], ordered[-1]) if is_flat else (group[0],))


def _is_corner_on_corner(
    first: Shape, second: Shape, point: complex, flat_ends: Sequence[complex], reach: float
) -> bool:
    """At the end of a flat contact, where two corners meet, their other sides do not bear on each other."""
    has_corner = (
        any(isinstance(face, Corner) and abs(face.at - point) <= 2 * reach for face in shape.faces())
        for shape in (first, second)
    )
    return any(abs(end - point) <= 2 * reach for end in flat_ends) and all(has_corner)


def overlap(first: Shape, second: Shape, reach: float) -> bool:
    """Whether one cuts into the other by more than the reach."""
    import shapely

    def figure(shape: Shape) -> shapely.Geometry:
        points = [pair(point) for point in shape.outline(96)]
        if shape.is_solid:
            sag = _CHORD_SAG * shape.radius if isinstance(shape, Disc) else 0.0
            return shapely.Polygon(points).buffer(-2 * reach - sag)
        return shapely.LineString(points) if len(points) > 1 else shapely.Point(points[0])

    shared = shapely.intersection(figure(first), figure(second))
    if first.is_solid or second.is_solid or shared.is_empty:
        return not shared.is_empty
    faces = [*first.faces(), *second.faces()]
    ends = [face.at for face in faces if isinstance(face, Corner)]
    ends += [touch.point for touch in touches(first, second, reach)]
    near = 4 * reach + max((0.05 * face.radius for face in faces if isinstance(face, Round)), default=0.0)
    crossings = (complex(x, y) for x, y in shapely.get_coordinates(shared).tolist())
    return any(all(abs(point - end) > near for end in ends) for point in crossings)
