"""A structure under one load that is turned or moved: what direction circles and influence lines
ask about.
"""

import heapq
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from msgspec.structs import replace

from solvers.problems.base import pair
from solvers.problems.structure import PointLoad, Structure


def turned_load(structure: Structure, name: str | None) -> str | None:
    """The force with that name; with no name, the first."""
    forces = [
        key for key, load in structure.loads.items() if isinstance(load, PointLoad) and any(load.vector)
    ]
    return next((key for key in forces if name in (None, key)), None)


def bare(structure: Structure) -> Structure:
    """With no loads and no settlement."""
    return replace(
        structure,
        loads={},
        supports={node: replace(one, settlement=None) for node, one in structure.supports.items()},
    )


def alone(structure: Structure, load: str, vector: complex) -> Structure:
    return replace(bare(structure), loads={load: replace(structure.loads[load], vector=pair(vector))})


def others(structure: Structure, load: str) -> Structure:
    return replace(structure, loads={name: one for name, one in structure.loads.items() if name != load})


def usual_path(structure: Structure, is_upper: bool = False) -> tuple[str, ...]:
    """From the leftmost joint to the rightmost, always to the right, keeping low or keeping high."""
    onward, points, sign = defaultdict(list), structure.nodes, -1 if is_upper else 1
    for member in structure.members.values():
        left, right = sorted((member.start, member.end), key=points.__getitem__)
        if points[left][0] < points[right][0]:
            onward[left].append(right)
    if not onward:
        return ()
    first, floor = min(points[node][0] for node in onward), min(sign * y for _, y in points.values())
    queue: list[tuple[float, tuple[str, ...]]] = sorted(
        (0.0, (node,)) for node in onward if points[node][0] == first
    )
    best: dict[str, tuple[str, ...]] = {}
    while queue:
        cost, path = heapq.heappop(queue)
        if best.setdefault(path[-1], path) is path:
            (x, y) = points[path[-1]]
            for node in onward.get(path[-1], ()):
                heapq.heappush(
                    queue,
                    (
                        cost + (points[node][0] - x) * (sign * (y + points[node][1]) / 2 - floor),
                        (*path, node),
                    ),
                )
    return max(best.values(), key=lambda path: points[path[-1]][0])


class Spot(NamedTuple):
    """Where a travelling load stands: on a beam, or shared between joints."""

    member: str | None
    at: float
    shares: dict[str, float]


def path_members(structure: Structure, path: Sequence[str]) -> list[str | None]:
    joining = {frozenset((member.start, member.end)): name for name, member in structure.members.items()}
    return [joining.get(frozenset(ends)) for ends in pairwise(path)]


def spot_at(structure: Structure, path: Sequence[str], x: float) -> Spot | None:
    """It rides on beams, and along bars passes to the joints by the lever rule. None off the path."""
    near = 1e-11 * structure.size()
    if node := next((node for node in path if abs(structure.nodes[node][0] - x) <= near), None):
        return Spot(None, 0.0, {node: 1.0})
    for (first, last), name in zip(pairwise(path), path_members(structure, path), strict=True):
        start, end = structure.nodes[first][0], structure.nodes[last][0]
        if min(start, end) < x < max(start, end):
            if name is None or structure.members[name].kind == "bar":
                return Spot(None, 0.0, {first: (end - x) / (end - start), last: (x - start) / (end - start)})
            axis, low, high = structure.axis(name), 0.0, 1.0
            for _ in range(55 if axis.sweep else 0):
                middle = (low + high) / 2
                low, high = (
                    (middle, high)
                    if (axis.point(middle).real < x) == (axis.start.real < x)
                    else (low, middle)
                )
            return Spot(name, low if axis.sweep else (x - axis.start.real) / (axis.end - axis.start).real, {})
    return None


def under_unit_load(structure: Structure, spot: Spot) -> Structure:
    loads = [PointLoad((0.0, -share), node) for node, share in spot.shares.items()] or [
        PointLoad((0.0, -1.0), None, spot.member, spot.at)
    ]
    return replace(bare(structure), loads={str(index): load for index, load in enumerate(loads)})
