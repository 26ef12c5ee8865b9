"""What a body stands on, leans on and hangs from. Lengths are the sheet's; hatching and widths are pixels."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from graphics.display.plate import Dot, Fill, Pen, Plate
from graphics.geometry.shapes import Arc
from solvers.problems.base import cross

_FACE, _HATCH = Pen("ink", 1.4), Pen("muted")
_ROPE, _BAR, _STRUT = Pen("ink", 1.8), Pen("ink", 4.5), Pen("ink", 2.6)
_EYE = Dot("ink", 3.6, True)
# All in pixels.
_HATCH_SPACING, _HATCH_DEPTH = 7, 7
_HALF_ANCHOR = 16
_KNIFE_EDGE = (0, 18 + 6j, 18 - 6j)
_HALF_A_COIL, _STRAIGHT_END = 6, 12
_COILS = 6
# On one face, however far it is zoomed.
_MOST_HATCHES = 400


def _hatch_shares(plate: Plate, length: float) -> list[float]:
    count = min(max(round(length / plate.pixel / _HATCH_SPACING), 1), _MOST_HATCHES)
    return [(index + 0.5) / count for index in range(count)]


def _hatch(plate: Plate, at: complex, inward: complex) -> None:
    """One stroke, at 45° to the face."""
    plate.stroke(_HATCH, at, at + inward * (1 - 1j) * _HATCH_DEPTH * plate.pixel)


def ground(plate: Plate, start: complex, end: complex, inward: complex) -> None:
    """A straight face of floor, wall or slope. `inward` is the unit vector into what is solid."""
    plate.stroke(_FACE, start, end)
    for share in _hatch_shares(plate, abs(end - start)):
        _hatch(plate, start + (end - start) * share, inward)


def curved_ground(plate: Plate, face: Arc, is_solid_inside: bool = True) -> None:
    """A round face: a post if it is solid inside, and otherwise a bowl."""
    plate.shape(_FACE, face)
    side = math.copysign(1, face.curvature) * (1j if is_solid_inside else -1j)
    for share in _hatch_shares(plate, face.length):
        _hatch(plate, face.point(share), side * face.tangent(share))


def anchor(plate: Plate, at: complex, inward: complex) -> None:
    """An eye on a short piece of ground."""
    across = 1j * inward * _HALF_ANCHOR * plate.pixel
    ground(plate, at - across, at + across, inward)
    plate.dots[_EYE].append(at)


def nearest_axis(way: complex) -> complex:
    """The level or upright unit vector that lies nearest, since walls and ceilings are built so."""
    if abs(way.real) > abs(way.imag) * math.sqrt(2):
        return complex(math.copysign(1, way.real))
    return complex(0, math.copysign(1, way.imag))


def rope(plate: Plate, at: complex, end: complex) -> None:
    """From a point of a body to an anchor in a wall, a ceiling or the floor."""
    plate.stroke(_ROPE, at, end)
    anchor(plate, end, nearest_axis(end - at))


def strut(plate: Plate, at: complex, end: complex) -> None:
    """A link with a hinge at each end, from a point of a body to an anchor."""
    plate.stroke(_STRUT, at, end)
    plate.dots[_EYE].append(at)
    anchor(plate, end, nearest_axis(end - at))


def spring(plate: Plate, start: complex, end: complex) -> None:
    """A zigzag between two straight ends."""
    way = (end - start) / abs(end - start)
    straight = way * min(_STRAIGHT_END * plate.pixel, abs(end - start) / 4)
    first, last, across = start + straight, end - straight, 1j * way * _HALF_A_COIL * plate.pixel
    bends = [
        first + (last - first) * (index + 0.5) / (2 * _COILS) + across * (-1) ** index
        for index in range(2 * _COILS)
    ]
    plate.path(_FACE, [start, first, *bends, last, end])


def knife_edge(plate: Plate, at: complex, inward: complex) -> None:
    """A sharp, solid wedge, over which a beam is free to slide."""
    corners = [at + inward * corner * plate.pixel for corner in _KNIFE_EDGE]
    plate.fills.append(Fill("ink", corners))
    foot, across = (corners[1] + corners[2]) / 2, 1j * inward * _HALF_ANCHOR * plate.pixel
    ground(plate, foot - across, foot + across, inward)


def body(plate: Plate, corners: Sequence[complex]) -> None:
    """A shaded plate. An outline that encloses nothing, such as a ladder's, is a heavy bar."""
    if encloses_area(corners):
        plate.fills.append(Fill("muted", corners, 0.16))
        plate.path(Pen("ink", 2.2), [*corners, corners[0]])
    else:
        plate.path(_BAR, corners)


def is_within(point: complex, corners: Sequence[complex]) -> bool:
    """A level ray from a point within an outline crosses it an odd number of times."""
    crossings = sum(
        (start.imag > point.imag) != (end.imag > point.imag)
        and (cross(end - start, point - start) > 0) == (end.imag > start.imag)
        for start, end in pairwise([*corners, *corners[:1]])
    )
    return crossings % 2 == 1


def encloses_area(corners: Sequence[complex], least_share: float = 1e-9) -> bool:
    """Whether an outline holds more than that share of the square on its size."""
    points = np.array(corners, complex) - corners[0]
    area = abs((points.conjugate() * np.roll(points, -1)).imag.sum()) / 2
    return bool(area > least_share * abs(points).max() ** 2)
