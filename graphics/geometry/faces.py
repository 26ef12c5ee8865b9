"""The faces of a plane graph, and the room round its nodes."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from graphics.geometry.shapes import Polygon


class HalfEdge(NamedTuple):
    name: str
    tail: str
    head: str


def faces(points: Mapping[str, complex], edges: Iterable[HalfEdge]) -> list[list[HalfEdge]]:
    """Each face as the half-edges that have it on their left. The outside comes first, clockwise."""
    leaving: dict[str, list[HalfEdge]] = defaultdict(list)
    for edge in edges:
        leaving[edge.tail].append(edge)
        leaving[edge.head].append(HalfEdge(edge.name, edge.head, edge.tail))
    following: dict[HalfEdge, HalfEdge] = {}
    for node, fan in leaving.items():
        fan.sort(key=lambda edge: cmath.phase(points[edge.head] - points[edge.tail]))
        for index, edge in enumerate(fan):
            following[HalfEdge(edge.name, edge.head, node)] = fan[index - 1]
    found = []
    for first in list(following):
        walk, edge = [], first
        while edge in following:
            walk.append(edge)
            edge = following.pop(edge)
        if walk:
            found.append(walk)
    return sorted(found, key=lambda walk: Polygon(tuple(points[edge.tail] for edge in walk)).area)


def clearance(taken: Iterable[complex], direction: complex) -> float:
    """The angle from a direction to the nearest one that is taken."""
    return min((abs(cmath.phase(other / direction)) for other in taken), default=math.pi)


def arrow_side(taken: list[complex], force: complex) -> complex:
    """The way in which a force's arrow stands off its node: pushing, unless pulling has more room."""
    along = force / abs(force)
    pushing = clearance(taken, -along)
    return along if pushing < 1.3 and clearance(taken, along) > pushing + 0.05 else -along


def widest_gap(taken: Iterable[complex]) -> complex:
    angles = sorted(cmath.phase(direction) for direction in taken)
    if not angles:
        return cmath.rect(1, 2.2)
    following = [*angles[1:], angles[0] + math.tau]
    low, high = max(zip(angles, following, strict=True), key=lambda gap: gap[1] - gap[0])
    return cmath.rect(1, (low + high) / 2)


def ground_side(taken: list[complex], reaction: complex) -> complex:
    """Where a support stands: behind its reaction, unless a member is in the way."""
    return -reaction if clearance(taken, -reaction) > 0.3 else arrow_side(taken, reaction)
