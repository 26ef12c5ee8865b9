"""Conditions on where shapes lie, and the least movement that meets them."""

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence

import numpy as np

from solvers.problems.base import cross, dot, heading
from solvers.problems.bodies.connections import AtAPoint, Clamp, Slider
from solvers.problems.bodies.shapes import Corner, Face, Pose, Side
from solvers.problems.bodies.touching import nearest

Poses = Mapping[str | None, Pose]
"""It has one for every name; that of a shape which stays, and of the bare ground, moves nothing."""
Hold = Callable[[Poses], Sequence[float]]
"""The lengths by which a condition is missed."""

# As shares of the drawing's size: a miss that is none, and the step of the differences.
_MET, _NUDGE = 1e-13, 1e-7
# Coordinates typed to four digits can leave conditions that repeat one another this far at odds.
_NEARLY_MET = 2e-5
_MOST_STEPS = 30
# In radians. Newton's method is trusted with no larger turn in one step.
_LARGEST_TURN = 0.4
# Conditions that differ by less than this are one condition, stated twice.
_REPEATED = 1e-5


def _posed(face: Face, pose: Pose) -> Face:
    if isinstance(face, Corner):
        return Corner(pose.point(face.at))
    if isinstance(face, Side):
        return Side(pose.point(face.start), pose.point(face.end), face.is_solid)
    return face._replace(centre=pose.point(face.centre))


def touching(first: str, face: Face, second: str | None, other: Face, normal: complex) -> Hold:
    """Two faces have no gap. They keep the sides that the normal gives them."""

    def gap(poses: Poses) -> list[float]:
        found = nearest(_posed(face, poses[first]), _posed(other, poses[second]), normal)
        return [found[2] if found else 0.0]

    return gap


def jointed(joint: AtAPoint, own: complex, other: complex, size: float) -> Hold:
    """A joint's point on its first body stays at its point on the second, or on its track."""
    first, second = (*joint.between, None)[:2]

    def miss(poses: Poses) -> list[float]:
        apart = poses[first].point(own) - poses[second].point(other)
        twist = size * (poses[first].turn - poses[second].turn)
        if isinstance(joint, Slider):
            track = Pose(turn=poses[second].turn).point(heading(joint.angle))
            return [cross(track, apart), 0.0 if joint.turns else twist]
        return [apart.real, apart.imag, twist if isinstance(joint, Clamp) else 0.0]

    return miss


def spaced(first: str | None, start: complex, second: str | None, end: complex, length: float) -> Hold:
    """Two points are this far apart."""
    return lambda poses: [abs(poses[first].point(start) - poses[second].point(end)) - length]


def gauged(name: str, point: complex, way: complex, station: float) -> Hold:
    """A point lies this far along a direction."""
    return lambda poses: [dot(poses[name].point(point), way) - station]


def least_movement(
    holds: Sequence[Hold], centres: Mapping[str, complex], turning: Collection[str], size: float
) -> dict[str, Pose] | None:
    """Poses that meet the holds, for the shapes whose centres are given; None if none are found.

    Each of Newton's steps is the shortest that would do, so what need not move stays.
    """
    columns = [(name, axis) for name in centres for axis in range(3 if name in turning else 2)]

    def poses_at(values: Sequence[float]) -> dict[str, Pose]:
        amounts = dict(zip(columns, values, strict=True))
        return {
            name: Pose.about(
                centre, amounts.get((name, 2), 0.0), size * complex(amounts[name, 0], amounts[name, 1])
            )
            for name, centre in centres.items()
        }

    def misses(values: np.typing.NDArray[np.float64]) -> np.typing.NDArray[np.float64]:
        poses: dict[str | None, Pose] = defaultdict(Pose)
        poses.update(poses_at(values.tolist()).items())
        return np.array([0.0, *(miss / size for hold in holds for miss in hold(poses))])

    values = np.zeros(len(columns))
    for _ in range(_MOST_STEPS if columns else 0):
        now = misses(values)
        if abs(now).max() < _MET:
            break
        nudges = _NUDGE * np.eye(len(columns))
        slopes = np.array([misses(values + nudge) - misses(values - nudge) for nudge in nudges]).T
        step = np.linalg.lstsq(slopes / (2 * _NUDGE), -now, rcond=_REPEATED)[0]
        if abs(step).max() < _MET:
            break
        turn = max((abs(by) for by, (_, axis) in zip(step, columns, strict=True) if axis == 2), default=0.0)
        values += step * _LARGEST_TURN / max(turn, _LARGEST_TURN)
    return poses_at(values.tolist()) if abs(misses(values)).max() < _NEARLY_MET else None
