"""A structure under one load that is turned or moved, as direction circles and influence lines ask."""

import heapq
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from msgspec.structs import replace

from solvers.problems.axis import Axis
from solvers.problems.base import pair
from solvers.problems.structure import PointLoad, Structure

# A load within this share of the structure's size from a joint stands on the joint.
_ON_JOINT = 1e-11
# A fraction of an arc is found to the last digit.
_FRACTION_TOLERANCE = 1e-16


def turned_load(structure: Structure, name: str | None) -> str | None:
    """The force with that name; with no name, the first."""
    for key, load in structure.loads.items():
        if name in (None, key) and isinstance(load, PointLoad) and any(load.vector):
            return key
    return None


def unloaded(structure: Structure) -> Structure:
    """The structure with no loads and no settlement."""
    supports = {node: replace(support, settlement=None) for node, support in structure.supports.items()}
    return replace(structure, loads={}, supports=supports)


def alone(structure: Structure, load: str, vector: complex) -> Structure:
    """The structure under just that force, with a new size and direction."""
    return replace(unloaded(structure), loads={load: replace(structure.loads[load], vector=pair(vector))})


def others(structure: Structure, load: str) -> Structure:
    """The structure under all its loads but that one."""
    return replace(structure, loads={name: kept for name, kept in structure.loads.items() if name != load})


def usual_path(structure: Structure, is_upper: bool = False) -> tuple[str, ...]:
    """From the leftmost joint to the rightmost, always to the right, keeping low or keeping high.

    It is the path with the least area between it and the lowest (or highest) joint's level.
    """
    nodes = structure.nodes
    to_the_right = defaultdict(list)
    for member in structure.members.values():
        left, right = sorted((member.start, member.end), key=nodes.__getitem__)
        if nodes[left][0] < nodes[right][0]:
            to_the_right[left].append(right)
    if not to_the_right:
        return ()
    up = -1 if is_upper else 1
    floor = min(up * y for _, y in nodes.values())
    leftmost = min(nodes[node][0] for node in to_the_right)
    queue: list[tuple[float, tuple[str, ...]]] = sorted(
        (0.0, (node,)) for node in to_the_right if nodes[node][0] == leftmost
    )
    best_to: dict[str, tuple[str, ...]] = {}
    while queue:
        area, path = heapq.heappop(queue)
        if path[-1] in best_to:
            continue
        best_to[path[-1]] = path
        x, y = nodes[path[-1]]
        for node in to_the_right.get(path[-1], ()):
            next_x, next_y = nodes[node]
            trapezium = (next_x - x) * (up * (y + next_y) / 2 - floor)
            heapq.heappush(queue, (area + trapezium, (*path, node)))
    return max(best_to.values(), key=lambda path: nodes[path[-1]][0])


class LoadPosition(NamedTuple):
    """Where a travelling load stands: on a beam at a fraction, or shared between joints."""

    member: str | None
    at: float
    shares: dict[str, float]


def path_members(structure: Structure, path: Sequence[str]) -> list[str | None]:
    """The member from each joint of a path to the next; None where there is none."""
    between = {frozenset((member.start, member.end)): name for name, member in structure.members.items()}
    return [between.get(frozenset(ends)) for ends in pairwise(path)]


def spot_at(structure: Structure, path: Sequence[str], x: float) -> LoadPosition | None:
    """A load at x rides on beams, and along bars passes to the joints by the lever rule.

    None off the path.
    """
    near = _ON_JOINT * structure.size()
    for node in path:
        if abs(structure.nodes[node][0] - x) <= near:
            return LoadPosition(None, 0.0, {node: 1.0})
    for (first, last), name in zip(pairwise(path), path_members(structure, path), strict=True):
        start, end = structure.nodes[first][0], structure.nodes[last][0]
        if not min(start, end) < x < max(start, end):
            continue
        if name is not None and structure.members[name].kind == "beam":
            return LoadPosition(name, _fraction_at(structure.axis(name), x), {})
        return LoadPosition(None, 0.0, {first: (end - x) / (end - start), last: (x - start) / (end - start)})
    return None


def _fraction_at(axis: Axis, x: float) -> float:
    """Where an axis crosses the vertical at an x between its ends."""
    if not axis.sweep:
        return (x - axis.start.real) / (axis.end - axis.start).real
    from scipy.optimize import brentq

    def miss(at: float) -> float:
        # The end as given, since rounding could put the computed one on the wrong side of x.
        point = axis.end if at == 1 else axis.point(at)
        return point.real - x

    return float(brentq(miss, 0.0, 1.0, xtol=_FRACTION_TOLERANCE, disp=False))


def under_unit_load(structure: Structure, position: LoadPosition) -> Structure:
    """The structure under just a downward force of 1."""
    if position.member is None:
        loads = [PointLoad((0.0, -share), node) for node, share in position.shares.items()]
    else:
        loads = [PointLoad((0.0, -1.0), member=position.member, at=position.at)]
    return replace(unloaded(structure), loads={str(index): load for index, load in enumerate(loads)})
