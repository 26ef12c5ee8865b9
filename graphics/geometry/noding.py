"""Making a plane graph of edges that cross, by a notional node at each crossing."""

import cmath
import random
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphics.geometry.faces import HalfEdge
from graphics.geometry.intersect import meet_straights
from graphics.geometry.shapes import Straight

# Edges touch within this share of the shortest edge, and overlap within this angle in radians.
TOUCHING = 1e-10
# The share of the shortest edge by which nodes are shaken: far above TOUCHING, and too little to see.
SHAKE = 1e-4


class Noded(NamedTuple):
    """A plane graph: its edges meet at its nodes only."""

    points: dict[str, complex]
    pieces: list[HalfEdge]
    """Each keeps the name of the edge that it is a piece of."""


def noded(points: Mapping[str, complex], edges: Sequence[HalfEdge]) -> Noded:
    """The graph with a node at each crossing.

    Only the order of things round the nodes matters to a reciprocal figure. So where edges cross, the
    nodes are first shaken a little, which parts triple crossings, overlaps and edges through nodes.
    """
    if not _touching(points, edges):
        return Noded(dict(points), list(edges))
    shaken = _shaken(points, edges)
    lines = [Straight(shaken[edge.tail], shaken[edge.head] - shaken[edge.tail]) for edge in edges]
    crossings_on: dict[int, list[tuple[float, str]]] = defaultdict(list)
    for number, (first, second) in enumerate(_touching(shaken, edges)):
        crossing = meet_straights(lines[first], lines[second])
        if crossing is not None and not _shared_nodes(edges[first], edges[second]):
            node = f"@{number}"  # no joint's name can hold an @
            shaken[node] = crossing
            for index in (first, second):
                crossings_on[index].append((lines[index].locate(crossing), node))
    pieces = []
    for index, edge in enumerate(edges):
        nodes = [edge.tail, *(node for _, node in sorted(crossings_on[index])), edge.head]
        pieces += [HalfEdge(edge.name, tail, head) for tail, head in pairwise(nodes)]
    return Noded(shaken, pieces)


def _shaken(points: Mapping[str, complex], edges: Sequence[HalfEdge]) -> dict[str, complex]:
    reach = SHAKE * min(abs(points[edge.head] - points[edge.tail]) for edge in edges)
    dice = random.Random(1)  # seeded, so that the same truss is always lettered alike
    return {
        name: at + reach * complex(dice.uniform(-1, 1), dice.uniform(-1, 1)) for name, at in points.items()
    }


def _shared_nodes(first: HalfEdge, second: HalfEdge) -> set[str]:
    return {first.tail, first.head} & {second.tail, second.head}


def _touching(points: Mapping[str, complex], edges: Sequence[HalfEdge]) -> list[tuple[int, int]]:
    """The pairs that meet, or all but meet, anywhere but at a node they share."""
    import shapely  # slow to import, and a blank sheet does not need it

    ends = np.array([(points[edge.tail], points[edge.head]) for edge in edges])
    lines = np.asarray(shapely.linestrings(np.stack([ends.real, ends.imag], axis=-1)))
    near = TOUCHING * float(abs(np.diff(ends)).min())
    pairs = shapely.STRtree(lines).query(lines, predicate="dwithin", distance=near).T.tolist()
    return [
        (first, second)
        for first, second in pairs
        if first < second and not _only_join(points, edges[first], edges[second])
    ]


def _only_join(points: Mapping[str, complex], first: HalfEdge, second: HalfEdge) -> bool:
    """Whether two edges leave a shared node in different directions."""
    shared = _shared_nodes(first, second)
    if not shared:
        return False
    node = shared.pop()
    arm, other_arm = (points[edge.tail] + points[edge.head] - 2 * points[node] for edge in (first, second))
    return abs(cmath.phase(arm / other_arm)) >= TOUCHING
