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


class Noded(NamedTuple):
    points: dict[str, complex]
    pieces: list[HalfEdge]
    """Each keeps the name of the edge that it is a piece of."""


def _touching(points: Mapping[str, complex], edges: Sequence[HalfEdge]) -> list[tuple[int, int]]:
    """The pairs that meet, or all but meet, anywhere but at a node they share."""
    import shapely  # slow to import, and a blank sheet does not need it

    ends = np.array([(points[edge.tail], points[edge.head]) for edge in edges])
    lines = np.asarray(shapely.linestrings(np.stack([ends.real, ends.imag], axis=-1)))
    near = 1e-10 * float(abs(np.diff(ends)).min())
    found = []
    for one, two in shapely.STRtree(lines).query(lines, predicate="dwithin", distance=near).T.tolist():
        if one < two:
            shared = set(edges[one][1:]) & set(edges[two][1:])
            arms = [
                points[edges[i].tail] + points[edges[i].head] - 2 * points[node]
                for node in shared
                for i in (one, two)
            ]
            if not shared or abs(cmath.phase(arms[0] / arms[1])) < 1e-10:
                found.append((one, two))
    return found


def noded(points: Mapping[str, complex], edges: Sequence[HalfEdge]) -> Noded:
    """Only the order of things round the nodes matters to a reciprocal figure. So where edges cross, the
    nodes are first shaken a little, which parts triple crossings, overlaps and edges through nodes.
    """
    if not _touching(points, edges):
        return Noded(dict(points), list(edges))
    shake, rng = 1e-4 * min(abs(points[edge.head] - points[edge.tail]) for edge in edges), random.Random(1)
    moved = {
        name: at + shake * complex(rng.uniform(-1, 1), rng.uniform(-1, 1)) for name, at in points.items()
    }
    lines = [Straight(moved[edge.tail], moved[edge.head] - moved[edge.tail]) for edge in edges]
    stops: dict[int, list[tuple[float, str]]] = defaultdict(list)
    for number, pair in enumerate(_touching(moved, edges)):
        crossing = meet_straights(lines[pair[0]], lines[pair[1]])
        if crossing is not None and not set(edges[pair[0]][1:]) & set(edges[pair[1]][1:]):
            moved[f"@{number}"] = crossing
            for index in pair:
                stops[index].append((lines[index].locate(crossing), f"@{number}"))
    runs = (
        [edge.tail, *(node for _, node in sorted(stops[index])), edge.head]
        for index, edge in enumerate(edges)
    )
    return Noded(
        moved,
        [HalfEdge(edge.name, *ends) for edge, run in zip(edges, runs, strict=True) for ends in pairwise(run)],
    )
