"""Bow's spaces of a truss: one between each two external forces, and one for each panel."""

import cmath
import math
from collections import defaultdict
from string import ascii_lowercase
from typing import NamedTuple

from graphics.construction.draft import NotApplicable
from graphics.geometry.faces import HalfEdge, arrow_side, faces, first_crossing, ground_side
from solvers.problems.structure import PointLoad, Structure, heading


class External(NamedTuple):
    node: str
    load: str | None
    """None for the reaction of the node's support."""
    side: complex
    """The way in which it stands off the truss."""


class Border(NamedTuple):
    """A force of known direction between two spaces. From `left` to `right` it acts on `nodes[0]`."""

    name: str
    line: str
    direction: complex
    left: int
    right: int
    nodes: tuple[str, ...]

    @property
    def is_bar(self) -> bool:
        return len(self.nodes) == 2

    def beyond(self, space: int) -> int:
        return self.left if space == self.right else self.right


def letter(index: int) -> str:
    return (letter(index // 26 - 1) if index >= 26 else "") + ascii_lowercase[index % 26]


class Spaces:
    """Outer space i comes before external force i, going clockwise. The panels are numbered after them."""

    def __init__(self, truss: Structure) -> None:
        self.truss = truss
        self.points = {name: truss.point(name) for name in truss.nodes}
        edges = [HalfEdge(name, member.start, member.end) for name, member in truss.members.items()]
        if crossing := first_crossing(self.points, edges):
            raise NotApplicable(f"bars {crossing[0]} and {crossing[1]} cross or overlap. Put a joint there.")
        outline, *self.panels = faces(self.points, edges)
        if len({node for edge in edges for node in edge[1:]}) - len(edges) + len(self.panels) != 1:
            raise NotApplicable("the bars form separate pieces. Join them into one truss.")
        self.externals: list[External] = []
        self.rims: list[list[HalfEdge]] = []
        """The bars along each outer space."""
        self._walk(outline)
        space = {edge: index for index, walk in enumerate([*self.rims, *self.panels]) for edge in walk}
        self.bars = [
            Border(
                edge.name,
                f"member:{edge.name}",
                self.points[edge.head] - self.points[edge.tail],
                space[edge],
                space[HalfEdge(edge.name, edge.head, edge.tail)],
                (edge.tail, edge.head),
            )
            for edge in edges
        ]
        self.count = len(self.rims) + len(self.panels)

    def _standing_off(self) -> list[External]:
        taken: dict[str, list[complex]] = defaultdict(list)
        for member in self.truss.members.values():
            chord = self.points[member.end] - self.points[member.start]
            taken[member.start].append(chord)
            taken[member.end].append(-chord)
        found = [
            External(node, None, ground_side(taken[node], heading(support.angle)))
            for node, support in self.truss.supports.items()
        ]
        for external in found:
            taken[external.node].append(external.side)
        for name, load in self.truss.loads.items():
            if isinstance(load, PointLoad) and load.node is not None and any(load.vector):
                found.append(External(load.node, name, arrow_side(taken[load.node], complex(*load.vector))))
        return found

    def _walk(self, outline: list[HalfEdge]) -> None:
        corners: dict[str, list[int]] = defaultdict(list)
        for index, edge in enumerate(outline):
            corners[edge.tail].append(index)

        def turn(index: int, side: complex) -> tuple[float, float]:
            """How far `side` lies beyond that corner's wedge, and how far clockwise into it."""
            here = self.points[outline[index].tail]
            back, ahead = self.points[outline[index - 1].tail] - here, self.points[outline[index].head] - here
            wedge, into = (
                cmath.phase(back / ahead) % math.tau or math.tau,
                cmath.phase(back / side) % math.tau,
            )
            return max(0.0, into - wedge), into

        at_corner: dict[int, list[tuple[float, External]]] = defaultdict(list)
        for external in self._standing_off():
            if external.node not in corners:
                what = f"load {external.load}" if external.load else "a support"
                raise NotApplicable(
                    f"{what} is at joint {external.node}, which is not on the outline of the truss."
                )
            (_, into), index = min((turn(index, external.side), index) for index in corners[external.node])
            at_corner[index].append((into, external))
        ring: list[External | HalfEdge] = []
        for index, edge in enumerate(outline):
            ring += [
                *(external for _, external in sorted(at_corner[index], key=lambda entry: entry[0])),
                edge,
            ]
        start = self._start(ring)
        rim: list[HalfEdge] = []
        for item in ring[start:] + ring[:start]:
            if isinstance(item, HalfEdge):
                rim.append(item)
            else:
                self.externals.append(item)
                self.rims.append(rim)
                rim = []

    def _start(self, ring: list[External | HalfEdge]) -> int:
        """Just after a support that a load follows, so that the load line begins with the loads."""
        forces = [(index, item) for index, item in enumerate(ring) if isinstance(item, External)]
        starts = [
            (self.points[item.node].real, index)
            for (index, item), (_, after) in zip(forces, forces[1:] + forces[:1], strict=True)
            if item.load is None and after.load is not None
        ]
        return min(starts)[1] + 1

    def rollers(self) -> list[Border]:
        count, supports = len(self.externals), self.truss.supports
        return [
            Border(
                node, f"support:{node}", heading(supports[node].angle), index, (index + 1) % count, (node,)
            )
            for index, (node, load, _) in enumerate(self.externals)
            if load is None and supports[node].slides
        ]
