"""Which lengths and angles fix a system. A book gives the round ones, and leaves tangency to be seen."""

import math
from dataclasses import dataclass, field
from itertools import pairwise

from app.kinds.bodies.scene.ropes import courses_of
from app.kinds.bodies.scene.shapes import distance_to, sides_of
from app.scene.loads import inclination_of
from solvers.problems.base import heading
from solvers.problems.bodies.connections import AtAPoint, Force, Link, Slider, Spring, Stop
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.shapes import Bowl, Disc, Plate, Rod, Shape, Side
from solvers.problems.bodies.system import Bodies

_ROUND_DIGITS, _ROUNDING = 3, 1e-7
# A line within so many degrees of level or upright is so, but for the rounding of typed coordinates.
_SQUARE = 0.01


@dataclass
class Measures:
    """What the chains run through, and where an angle is marked."""

    points: list[complex] = field(default_factory=list)
    """For the level and the upright chain."""
    level: list[complex] = field(default_factory=list)
    upright: list[complex] = field(default_factory=list)
    """For that chain only, since an angle or a face fixes them the other way."""
    aligned: dict[str, tuple[complex, list[complex]]] = field(default_factory=dict)
    """The way and the points of each chain that follows a leaning body."""
    slopes: list[tuple[complex, complex]] = field(default_factory=list)
    """The vertex and the arm of each angle with the horizontal."""

    def add_slope(self, first: complex, second: complex) -> None:
        """At the lower end."""
        low, high = sorted((first, second), key=lambda point: point.imag)
        if _leans(high - low):
            self.slopes.append((low, high - low))


def _is_round(value: float) -> bool:
    return math.isclose(value, float(f"{value:.{_ROUND_DIGITS}g}"), rel_tol=_ROUNDING, abs_tol=1e-12)


def _leans(line: complex) -> bool:
    degrees = inclination_of(line)
    return degrees is not None and _SQUARE < degrees < 90 - _SQUARE


def _goes_by_angle(line: complex) -> bool:
    """Whether a line leans, and its run and rise are no round numbers."""
    return _leans(line) and not (_is_round(line.real) and _is_round(line.imag))


def _points_on(system: Bodies, name: str) -> list[complex]:
    """Where a shape is joined, tied or loaded."""
    stops = [stop for rope in system.ropes.values() for stop in rope.path]
    pairs = [load.at for load in system.loads.values() if isinstance(load, Force) and load.on == name]
    for joint in system.joints.values():
        if isinstance(joint, AtAPoint) and name in joint.between:
            pairs.insert(0, joint.at)
        elif isinstance(joint, Link | Spring):
            stops += joint.ends
    pairs += [stop.at for stop in stops if stop.at and stop.on == name]
    return [complex(*at) for at in pairs]


def _leaning_side(shape: Shape) -> Side | None:
    """Of a straight rod, or of a plate with no level or upright side: a long one at a right angle."""
    sides = sides_of(shape)
    if not (isinstance(shape, Plate) or (isinstance(shape, Rod) and len(sides) == 1)):
        return None
    lines = [end - start for start, end, _ in sides]
    if not all(map(_leans, lines)) or not any(map(_goes_by_angle, lines)):
        return None

    def merit(side: Side) -> tuple[bool, float, float]:
        line = side.end - side.start
        is_square = any(
            not _leans(other / line) and abs((other / line).real) < abs((other / line).imag)
            for other in lines
        )
        return is_square, round(abs(line), 9), -(side.start + side.end).imag

    return max(sides, key=merit)


def _measure_body(found: Measures, system: Bodies, name: str, placed: list[complex]) -> None:
    """`placed` are the points that a leaning body has fixed already, and it gets this one's."""
    shape, own = system.bodies[name], _points_on(system, name)
    own += [shape.rim.centre] if isinstance(shape, Disc | Bowl) else shape.outline()
    reach, side = layout_of(system).reach, _leaning_side(shape)
    free = [at for at in own if all(abs(at - other) > reach for other in placed)]
    if side is None:
        sloping = [(start, end) for start, end, _ in sides_of(shape) if _goes_by_angle(end - start)]
        for start, end in sloping:
            found.add_slope(start, end)
        if isinstance(shape, Plate) and len(sloping) == 1:  # a wedge has its length and its angle
            top = max(sloping[0], key=lambda point: point.imag)
            found.level.append(top)
            free = [at for at in free if at != top]
        found.points += free
        return
    way = (side.end - side.start) / abs(side.end - side.start)
    way = way if way.real > 0 else -way
    found.aligned[f"along {name}"] = way, own
    if any(distance_to(side.start, side.end, at) > reach for at in own):
        found.aligned[f"across {name}"] = 1j * way, own
    if not _lies_on_a_slope(system, name):
        found.add_slope(side.start, side.end)
    if len(free) == len(own):
        found.points.append(own[0])
    placed += own


def _lies_on_a_slope(system: Bodies, body: str) -> bool:
    """Flat on the ground, whose angle is marked."""
    contacts = layout_of(system).contacts.values()
    return any(one.first == body and one.second in system.ground and one.patch.is_flat for one in contacts)


def _measure_ground(found: Measures, system: Bodies, name: str) -> None:
    """Where a face ends matters only if a body rests on that edge."""
    shape, layout = system.ground[name], layout_of(system)
    if isinstance(shape, Disc | Bowl):
        normals = [one.patch.normal for one in layout.contacts.values() if one.second == name]
        is_beside = any(not _leans(normal) and abs(normal.real) > abs(normal.imag) for normal in normals)
        (found.upright if is_beside and shape.is_solid else found.points).append(shape.rim.centre)
        return
    touches = [one.patch.point for one in layout.contacts.values() if one.second == name]
    found.points += [at for at in shape.outline() if any(abs(at - one) < layout.reach for one in touches)]
    for start, end, _ in sides_of(shape):
        found.add_slope(start, end)


def _measure_line(
    found: Measures, system: Bodies, stops: tuple[Stop, Stop], ends: tuple[complex, complex]
) -> None:
    """Of a stretch of rope, a link or a spring, whose end in the ground matters only for its direction."""
    line = ends[1] - ends[0]
    anchors = [end for stop, end in zip(stops, ends, strict=True) if stop.at and stop.on not in system.bodies]
    if anchors and _leans(line) and not _goes_by_angle(line):
        found.points += [*anchors, *(end for stop, end in zip(stops, ends, strict=True) if stop.at)]
    elif anchors and _leans(line):
        found.slopes.append((anchors[0], ends[0] + ends[1] - 2 * anchors[0]))


def measures_of(system: Bodies) -> Measures:
    """Enough to work it on paper."""
    found = Measures()
    placed: list[complex] = []
    for name in sorted(system.bodies, key=lambda name: _leaning_side(system.bodies[name]) is None):
        _measure_body(found, system, name, placed)
    for name in system.ground:
        _measure_ground(found, system, name)
    for joint in system.joints.values():
        if isinstance(joint, Link | Spring):
            start, end = (complex(*stop.at or (0, 0)) for stop in joint.ends)
            _measure_line(found, system, joint.ends, (start, end))
        elif isinstance(joint, Slider):
            found.add_slope(at := complex(*joint.at), at + heading(joint.angle % 180))
    for name, course in courses_of(system).items():
        for stops, stretch in zip(pairwise(system.ropes[name].path), course.stretches, strict=True):
            _measure_line(found, system, stops, (stretch.start, stretch.end))
    return found
