"""Area, centroid and second moments by Green's theorem, round a boundary of true straights and arcs."""

import cmath
import math
from collections.abc import Iterator
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from solvers.problems.axis import Points, Reals
from solvers.problems.base import cross
from solvers.problems.errors import Invalid
from solvers.problems.section import (
    AREA_QUANTITIES,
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

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(24)


class Crossed(Invalid):
    def __init__(self, name: str, where: complex) -> None:
        super().__init__(
            f"problem.parts.{name}: the outline crosses itself at ({where.real:.4g}, "
            f"{where.imag:.4g}). Move a corner."
        )
        self.where = where


class _Edge(NamedTuple):
    """origin + arm·t for a straight; origin + arm·e^(i·sweep·t) for an arc."""

    origin: complex
    arm: complex
    sweep: float = 0.0

    def at(self, t: Reals) -> tuple[Points, Points]:
        """Points and their derivatives."""
        if not self.sweep:
            return np.asarray(self.origin + self.arm * t), np.full(t.shape, self.arm)
        spokes = self.arm * np.exp(1j * self.sweep * t)
        return self.origin + spokes, 1j * self.sweep * spokes

    def share(self, point: complex) -> float:
        ratio = (point - self.origin) / self.arm
        return cmath.phase(ratio) % math.tau / self.sweep if self.sweep else ratio.real


def _edges(part: Part) -> list[_Edge]:
    if isinstance(part, PolygonPart | WirePart):
        points = corners(part)
        return [
            _Edge(a, b - a) for a, b in pairwise(points + points[: isinstance(part, PolygonPart)]) if a != b
        ]
    (start, sweep), centre = turn_of(part), complex(*part.centre)
    arc = _Edge(centre, cmath.rect(part.radius, start), sweep)
    has_radii = isinstance(part, SectorPart) and sweep < math.tau
    return [arc, *[_Edge(centre, arc.arm), _Edge(centre, cmath.rect(part.radius, start + sweep))] * has_radii]


def _inside(part: Part, points: Points) -> np.typing.NDArray[np.bool_]:
    if isinstance(part, CirclePart | SectorPart):
        (start, sweep), away = turn_of(part), points - complex(*part.centre)
        return (abs(away) < part.radius) & ((np.angle(away) - start) % math.tau <= sweep)
    ring = np.array(corners(part))[None, :] - points[:, None]
    return np.asarray(abs(np.angle(np.roll(ring, -1, axis=1) * ring.conjugate()).sum(axis=1)) > math.pi)


def _meetings(edge: _Edge, other: _Edge) -> Iterator[complex]:
    """Where the whole lines and circles meet or touch. A needless cut does no harm."""
    if not edge.sweep and not other.sweep:
        if abs(turn := cross(edge.arm, other.arm)) > 1e-13 * abs(edge.arm * other.arm):
            yield edge.origin + edge.arm * cross(other.origin - edge.origin, other.arm) / turn
        return
    line, circle = (edge, other) if other.sweep else (other, edge)
    if line.sweep:
        if not (apart := circle.origin - line.origin):
            return
        line = _Edge(
            line.origin + apart * (0.5 + (abs(line.arm) ** 2 - abs(circle.arm) ** 2) / (2 * abs(apart) ** 2)),
            1j * apart,
        )
    foot = line.origin + line.arm * line.share(circle.origin)
    half = (
        math.sqrt(max(abs(circle.arm) ** 2 - abs(foot - circle.origin) ** 2, 0.0)) * line.arm / abs(line.arm)
    )
    yield from (foot - half, foot + half)


def _check_simple(name: str, part: Part) -> None:
    import shapely

    ring = (
        shapely.LinearRing([(at.real, at.imag) for at in corners(part)])
        if isinstance(part, PolygonPart)
        else None
    )
    if ring is None or ring.is_simple:
        return
    for one, two in combinations(_edges(part), 2):
        for point in _meetings(one, two):
            if (
                1e-9 < one.share(point) < 1 - 1e-9
                and -1e-9 <= two.share(point) <= 1 + 1e-9
                and min(two.share(point), 1 - two.share(point)) > 1e-9
            ):
                raise Crossed(name, point)
    if not shapely.make_valid(shapely.Polygon(ring)).area <= shapely.Polygon(ring).area * (1 + 1e-9):
        points = corners(part)
        raise Crossed(name, next((at for at in points if points.count(at) > 1), points[0]))


def _boundary(section: Section, size: float) -> Iterator[tuple[Points, Points]]:
    """Gauss's points and weighted steps on each piece that has the section on one side, kept on its left."""
    owned = [(index, edge) for index, part in enumerate(section.parts.values()) for edge in _edges(part)]
    ends = [(index, complex(point)) for index, edge in owned for point in edge.at(np.array([0.0, 1.0]))[0]]

    def within(points: Points) -> np.typing.NDArray[np.bool_]:
        solid, hole = (
            np.any(
                [_inside(p, points) for p in section.parts.values() if getattr(p, "hole", False) == kind]
                or [np.zeros(len(points), bool)],
                axis=0,
            )
            for kind in (False, True)
        )
        return np.asarray(solid & ~hole)

    for index, edge in owned:
        spots = [point for other, two in owned if other != index for point in _meetings(edge, two)]
        spots += [
            point
            for other, point in ends
            if other != index and abs(edge.at(np.array([edge.share(point)]))[0][0] - point) < 1e-9 * size
        ]
        cuts = np.unique([0.0, 1.0, *(t for t in map(edge.share, spots) if 0 < t < 1)])
        low, width = cuts[:-1], np.diff(cuts)
        # Off the middle, where a symmetric figure might just touch.
        points, steps = edge.at(low + 0.4713 * width)
        aside = 1j * steps / abs(steps) * 1e-10 * size
        ways = within(points + aside).astype(int) - within(points - aside)
        for start, span, point, way in zip(
            low.tolist(), width.tolist(), points.tolist(), ways.tolist(), strict=True
        ):
            is_repeat = (
                any(
                    other < index
                    and 0 <= two.share(point) <= 1
                    and abs(two.at(np.array([two.share(point)]))[0][0] - point) < 1e-10 * size
                    for other, two in owned
                )
                if way
                else True
            )
            if not is_repeat:
                at, step = edge.at(start + span * (_NODES + 1) / 2)
                yield at, way * step * _WEIGHTS * span / 2


class SectionSolution(Solution):
    def __init__(self, section: Section) -> None:
        super().__init__({}, "wire" if section.is_wire else "section", [])
        if not section.parts:
            raise Invalid("problem.parts: the section has no parts yet. Draw one, or pick a profile.")
        if section.is_wire:
            pieces = [edge.at((_NODES + 1) / 2) for part in section.parts.values() for edge in _edges(part)]
            if not (length := float(sum(abs(steps) @ _WEIGHTS / 2 for _, steps in pieces))):
                raise Invalid("problem.parts: the wire has no length. Move its points apart.")
            middle = complex(sum((points * abs(steps)) @ _WEIGHTS / 2 for points, steps in pieces)) / length
            self.usual = {"length": length, "xc": middle.real, "yc": middle.imag}
            return
        for name, part in section.parts.items():
            _check_simple(name, part)
        every = np.array([point for part in section.parts.values() for point in corners(part, 8)])
        near, size = complex(every.mean()), float(abs(every - every.mean()).max())
        pieces = list(_boundary(section, size))
        points, steps = (
            np.concatenate([piece[part] for piece in pieces] or [np.zeros(0, complex)]) for part in (0, 1)
        )
        points = points - near
        if (area := float(points.real @ steps.imag)) <= 1e-12 * size**2:
            raise Invalid("problem.parts: no area is left. Add a solid part, or make the holes smaller.")
        centre = complex(points.real**2 @ steps.imag, -(points.imag**2) @ steps.real) / (2 * area)
        x, y = (points - centre).real, (points - centre).imag
        about_x, about_y, product = (
            float(-(y**3) @ steps.real / 3),
            float(x**3 @ steps.imag / 3),
            float(x**2 * y @ steps.imag / 2),
        )
        mean = (about_x + about_y) / 2
        half, product = (
            value if abs(value) > 1e-11 * mean else 0.0 for value in ((about_x - about_y) / 2, product)
        )
        radius = math.hypot(half, product)
        values = (
            area,
            (near + centre).real,
            (near + centre).imag,
            about_x,
            about_y,
            product,
            mean + radius,
            mean - radius,
            math.degrees(math.atan2(0.0 - product, half)) / 2,
        )
        self.usual = dict(zip(AREA_QUANTITIES, values, strict=True))

    def largest(self) -> dict[Dimension, float]:
        """A centroid at the origin is judged against the size of the section."""
        found = super().largest()
        return found | {"length": max(found["length"], math.sqrt(self.usual.get("A", 0.0)))}
