"""The faces of a plane graph, and the room round its nodes."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from graphics.geometry.shapes import Polygon

# In radians. An arrow pulls only if it lacks this room to push, and pulling gains it at least that much.
ROOM_TO_PUSH = 1.3
GAIN_TO_PULL = 0.05
# A support needs this much room to stand behind its reaction.
ROOM_FOR_A_SUPPORT = 0.3
# Up and to the left, for a node at which nothing is in the way.
OPEN_DIRECTION = 2.2


class HalfEdge(NamedTuple):
    """An edge, walked from the node `tail` to the node `head`."""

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
        walk = []
        edge = first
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
    room_behind = clearance(taken, -along)
    pulls = room_behind < ROOM_TO_PUSH and clearance(taken, along) > room_behind + GAIN_TO_PULL
    return along if pulls else -along


def widest_gap(taken: Iterable[complex]) -> complex:
    """The unit vector in the middle of the widest angle between the directions that are taken."""
    angles = sorted(cmath.phase(direction) for direction in taken)
    if not angles:
        return cmath.rect(1, OPEN_DIRECTION)
    following = [*angles[1:], angles[0] + math.tau]
    low, high = max(zip(angles, following, strict=True), key=lambda gap: gap[1] - gap[0])
    return cmath.rect(1, (low + high) / 2)


def ground_side(taken: list[complex], reaction: complex) -> complex:
    """Where a support stands: behind its reaction, unless a member is in the way."""
    return -reaction if clearance(taken, -reaction) > ROOM_FOR_A_SUPPORT else arrow_side(taken, reaction)
