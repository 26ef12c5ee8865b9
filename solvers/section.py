"""Area, centroid and second moments by Green's theorem, round a boundary of true straights and arcs."""

import cmath
import math
from collections.abc import Iterator
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.problems.axis import Points, Reals
from solvers.problems.base import cross, pair
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.section import (
    RADII_OF_GYRATION,
    CirclePart,
    Part,
    PolygonPart,
    Section,
    SectorPart,
    WirePart,
    corners,
    turn_of,
)
from solvers.problems.units import Dimension
from solvers.solution import Solution

_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(24)

# Edges whose angle has a smaller sine are parallel, as far as rounding can tell.
_PARALLEL = 1e-13
# Edges that meet within this share of an end only touch, and do not cross.
_AT_END = 1e-9
# Areas that differ by less than this share differ by rounding.
_SAME_AREA = 1e-9
# A corner within this share of the section's size from an edge lies on it.
_ON_EDGE = 1e-9
# How far to each side of an edge we look for material, as a share of the size. Closer edges are one.
_BESIDE = 1e-10
# Where along a piece of edge we look: off the middle, where a symmetric figure might just touch.
_OFF_MIDDLE = 0.4713
# An area below this share of the size squared is what rounding leaves when the holes take all.
_NO_AREA = 1e-12
# A term below this share of the mean second moment is rounding, which must not turn the principal axes.
_NO_INERTIA = 1e-11
# A part with less than this share of its area outside the holes lies in them: arcs are polygons there.
_SWALLOWED = 1e-4


class Crossed(Invalid):
    """A polygon's outline crosses itself at the point `where`."""

    def __init__(self, name: str, where: complex) -> None:
        super().__init__(
            f"problem.parts.{name}: the outline crosses itself at ({where.real:.4g}, "
            f"{where.imag:.4g}). Move a corner."
        )
        self.where = where


class _Edge(NamedTuple):
    """origin + arm·t for a straight; origin + arm·e^(i·sweep·t) for an arc. It runs from t = 0 to 1."""

    origin: complex
    arm: complex
    sweep: float = 0.0

    def at(self, t: Reals) -> tuple[Points, Points]:
        """Points and their derivatives."""
        if not self.sweep:
            return np.asarray(self.origin + self.arm * t), np.full(t.shape, self.arm)
        radii = self.arm * np.exp(1j * self.sweep * t)
        return self.origin + radii, 1j * self.sweep * radii

    def share(self, point: complex) -> float:
        """The t of a point's foot on the whole line or circle."""
        ratio = (point - self.origin) / self.arm
        return cmath.phase(ratio) % math.tau / self.sweep if self.sweep else ratio.real

    def distance(self, point: complex) -> float:
        """From a point to the whole line or circle."""
        feet, _ = self.at(np.array([self.share(point)]))
        return float(abs(feet[0] - point))


def _edges(part: Part) -> list[_Edge]:
    if isinstance(part, PolygonPart | WirePart):
        points = corners(part)
        if isinstance(part, PolygonPart):
            points.append(points[0])
        return [_Edge(start, end - start) for start, end in pairwise(points) if start != end]
    start_angle, sweep = turn_of(part)
    centre = complex(*part.centre)
    arc = _Edge(centre, cmath.rect(part.radius, start_angle), sweep)
    if isinstance(part, SectorPart) and sweep < math.tau:
        return [arc, _Edge(centre, arc.arm), _Edge(centre, cmath.rect(part.radius, start_angle + sweep))]
    return [arc]


def _inside(part: Part, points: Points) -> NDArray[np.bool_]:
    """Which points lie in a part. Seen from inside, a polygon's outline turns by 2π; from outside, by 0."""
    if isinstance(part, CirclePart | SectorPart):
        start_angle, sweep = turn_of(part)
        radii = points - complex(*part.centre)
        return (abs(radii) < part.radius) & ((np.angle(radii) - start_angle) % math.tau <= sweep)
    to_corners = np.array(corners(part))[None, :] - points[:, None]
    turns = np.angle(np.roll(to_corners, -1, axis=1) * to_corners.conjugate())
    return np.asarray(abs(turns.sum(axis=1)) > math.pi)


def _in_material(section: Section, points: Points) -> NDArray[np.bool_]:
    """Which points lie in some solid part and in no hole."""
    in_solid = np.zeros(len(points), bool)
    in_hole = np.zeros(len(points), bool)
    for part in section.parts.values():
        if isinstance(part, PolygonPart | CirclePart | SectorPart) and part.hole:
            in_hole |= _inside(part, points)
        else:
            in_solid |= _inside(part, points)
    return in_solid & ~in_hole


def _meetings(edge: _Edge, other: _Edge) -> list[complex]:
    """Where the whole lines and circles meet or touch. A needless cut does no harm."""
    if not edge.sweep and not other.sweep:
        turn = cross(edge.arm, other.arm)
        if abs(turn) <= _PARALLEL * abs(edge.arm * other.arm):
            return []
        return [edge.origin + edge.arm * cross(other.origin - edge.origin, other.arm) / turn]
    if not edge.sweep:
        return _line_meets_circle(edge, other)
    if not other.sweep:
        return _line_meets_circle(other, edge)
    apart = other.origin - edge.origin
    if not apart:
        return []
    # Two circles meet on their radical axis.
    share = 0.5 + (abs(edge.arm) ** 2 - abs(other.arm) ** 2) / (2 * abs(apart) ** 2)
    return _line_meets_circle(_Edge(edge.origin + apart * share, 1j * apart), other)


def _line_meets_circle(line: _Edge, circle: _Edge) -> list[complex]:
    foot = line.origin + line.arm * line.share(circle.origin)
    half_chord = math.sqrt(max(abs(circle.arm) ** 2 - abs(foot - circle.origin) ** 2, 0.0))
    along = half_chord * line.arm / abs(line.arm)
    return [foot - along, foot + along]


def _check_uncrossed(name: str, polygon: PolygonPart) -> None:
    """Refuse an outline that crosses itself. It may touch itself."""
    import shapely

    ring = shapely.LinearRing(polygon.points)
    if ring.is_simple:
        return
    for edge, other in combinations(_edges(polygon), 2):
        for point in _meetings(edge, other):
            if _AT_END < edge.share(point) < 1 - _AT_END and _AT_END < other.share(point) < 1 - _AT_END:
                raise Crossed(name, point)
    # It may still cross at a corner. Its loops then turn opposite ways, and their areas cancel.
    figure = shapely.Polygon(ring)
    if not shapely.make_valid(figure).area <= figure.area * (1 + _SAME_AREA):
        points = corners(polygon)
        raise Crossed(name, next((point for point in points if points.count(point) > 1), points[0]))


def _cuts(edge: _Edge, others: list[_Edge], their_ends: list[complex], size: float) -> Reals:
    """The values of t, from 0 to 1, between which no other part's edge meets this one."""
    points = [point for other in others for point in _meetings(edge, other)]
    points += [end for end in their_ends if edge.distance(end) < _ON_EDGE * size]
    return np.unique([0.0, 1.0, *(t for t in map(edge.share, points) if 0 < t < 1)])


def _boundary(section: Section, size: float) -> Iterator[tuple[Points, Points]]:
    """Gauss's points and weighted steps on each piece that has the section on one side, kept on its left."""
    outlines = [_edges(part) for part in section.parts.values()]
    ends = [
        [complex(end) for edge in outline for end in edge.at(np.array([0.0, 1.0]))[0]] for outline in outlines
    ]
    for index, outline in enumerate(outlines):
        earlier = [edge for edges in outlines[:index] for edge in edges]
        later = [edge for edges in outlines[index + 1 :] for edge in edges]
        other_ends = [end for points in ends[:index] + ends[index + 1 :] for end in points]
        for edge in outline:
            cuts = _cuts(edge, earlier + later, other_ends, size)
            probes, tangents = edge.at(cuts[:-1] + _OFF_MIDDLE * np.diff(cuts))
            leftward = 1j * tangents / abs(tangents) * _BESIDE * size
            on_left = _in_material(section, probes + leftward)
            on_right = _in_material(section, probes - leftward)
            for piece in np.flatnonzero(on_left != on_right):
                if _lies_on_any(complex(probes[piece]), earlier, size):
                    continue  # an earlier part has given this piece already
                width = cuts[piece + 1] - cuts[piece]
                points, derivatives = edge.at(cuts[piece] + width * (_GAUSS_POINTS + 1) / 2)
                steps = derivatives * _GAUSS_WEIGHTS * width / 2
                yield points, steps if on_left[piece] else -steps


def _lies_on_any(point: complex, edges: list[_Edge], size: float) -> bool:
    return any(0 <= edge.share(point) <= 1 and edge.distance(point) < _BESIDE * size for edge in edges)


def _wire_properties(section: Section) -> dict[Quantity, float]:
    """L = ∫ ds, and the centroid ∫ r ds / L."""
    pieces = [edge.at((_GAUSS_POINTS + 1) / 2) for part in section.parts.values() for edge in _edges(part)]
    length = float(sum(abs(derivatives) @ _GAUSS_WEIGHTS / 2 for _, derivatives in pieces))
    if not length:
        raise Invalid("problem.parts: the wire has no length. Move its points apart.")
    first_moment = sum((points * abs(derivatives)) @ _GAUSS_WEIGHTS / 2 for points, derivatives in pieces)
    centroid = complex(first_moment) / length
    return {Quantity("length"): length, Quantity("xc"): centroid.real, Quantity("yc"): centroid.imag}


def _area_properties(section: Section) -> dict[Quantity, float]:
    """A = ∮ x dy and the centroid; about it Ix = −∮ y³/3 dx, Iy = ∮ x³/3 dy and Ixy = ∮ x²y/2 dy."""
    for name, part in section.parts.items():
        if isinstance(part, PolygonPart):
            _check_uncrossed(name, part)
    outline = np.array([point for part in section.parts.values() for point in corners(part, per_turn=8)])
    # Coordinates are taken from amid the section, so that no digits are lost far from the origin.
    origin = complex(outline.mean())
    size = float(abs(outline - origin).max())
    pieces = list(_boundary(section, size))
    points = np.array([points for points, _ in pieces], complex).ravel() - origin
    steps = np.array([steps for _, steps in pieces], complex).ravel()
    dx, dy = steps.real, steps.imag
    area = float(points.real @ dy)
    if area <= _NO_AREA * size**2:
        raise Invalid("problem.parts: no area is left. Add a solid part, or make the holes smaller.")
    centroid = complex(points.real**2 @ dy, -(points.imag**2) @ dx) / (2 * area)
    x, y = (points - centroid).real, (points - centroid).imag
    placed = {
        Quantity("A"): area,
        Quantity("xc"): (origin + centroid).real,
        Quantity("yc"): (origin + centroid).imag,
    }
    return placed | _second_moments(
        about_x=float(-(y**3) @ dx / 3), about_y=float(x**3 @ dy / 3), product=float(x**2 * y @ dy / 2)
    )


def _second_moments(about_x: float, about_y: float, product: float) -> dict[Quantity, float]:
    """With Mohr's circle: I₁,₂ = (Ix + Iy)/2 ± √(((Ix − Iy)/2)² + Ixy²), tan 2φ = −2·Ixy/(Ix − Iy)."""
    mean = (about_x + about_y) / 2
    half_difference = (about_x - about_y) / 2
    if abs(half_difference) <= _NO_INERTIA * mean:
        half_difference = 0.0
    if abs(product) <= _NO_INERTIA * mean:
        product = 0.0
    radius = math.hypot(half_difference, product)
    # Taken from zero, since -0.0 would turn 90° into -90°.
    double_angle = math.atan2(0.0 - product, half_difference)
    return {
        Quantity("Ix"): about_x,
        Quantity("Iy"): about_y,
        Quantity("Ixy"): product,
        Quantity("I1"): mean + radius,
        Quantity("I2"): mean - radius,
        Quantity("angle1"): math.degrees(double_angle) / 2,
    }


def _parts_in_holes(section: Section) -> list[str]:
    """The solid parts of which the holes leave nothing."""
    holes = {name for name, part in section.parts.items() if getattr(part, "hole", False)}
    if not holes:
        return []
    import shapely

    figures = {
        name: shapely.make_valid(shapely.Polygon([pair(corner) for corner in corners(part)]))
        for name, part in section.parts.items()
    }
    cut_out = shapely.union_all([figures[name] for name in holes])
    return [
        name
        for name, figure in figures.items()
        if name not in holes and figure.difference(cut_out).area < _SWALLOWED * figure.area
    ]


class SectionSolution(Solution):
    """A section's area, centroid and second moments, or a wire's length and centroid."""

    def __init__(self, section: Section) -> None:
        if not section.parts:
            raise Invalid("problem.parts: the section has no parts yet. Draw one, or pick a profile.")
        if section.is_wire:
            super().__init__(_wire_properties(section), "wire", [])
        else:
            super().__init__(_area_properties(section), "section", [])
            for name in _parts_in_holes(section):
                self._note(
                    f"Part {name} lies inside a hole, so it is not counted: a hole cuts through every part. "
                    "To keep it, draw the hole round it."
                )

    def _find(self, wanted: Quantity) -> float:
        """Ip = Ix + Iy, and i = √(I/A)."""
        usual = self.usual
        if wanted.symbol == "Ip":
            return usual[Quantity("Ix")] + usual[Quantity("Iy")]
        return math.sqrt(max(usual[Quantity(RADII_OF_GYRATION[wanted.symbol])], 0.0) / usual[Quantity("A")])

    def largest(self) -> dict[Dimension, float]:
        """A centroid at the origin is judged against the size of the section."""
        largest = super().largest()
        largest["length"] = max(largest["length"], math.sqrt(self.usual.get(Quantity("A"), 0.0)))
        return largest
