"""Bow's spaces of a truss: one between each two external forces, and one for each panel.

Crossing bars get a notional joint. A force on an inner joint is carried out by a notional bar.
"""

import cmath
import math
from collections import defaultdict
from string import ascii_lowercase
from typing import Literal, NamedTuple

from graphics.construction.draft import NotApplicable
from graphics.geometry.faces import HalfEdge, arrow_side, faces, ground_side
from graphics.geometry.noding import noded
from solvers.problems.base import heading
from solvers.problems.structure import PointLoad, Structure


class External(NamedTuple):
    node: str
    load: str | None
    """None for the reaction of the node's support."""
    side: complex
    """The way in which it stands off the truss."""

    @property
    def key(self) -> str:
        return f"support:{self.node}" if self.load is None else f"load:{self.load}"


class Border(NamedTuple):
    """A force between two spaces. From `left` to `right` it acts on `nodes[0]`."""

    key: str
    """`member:3` for a piece of a bar, the external force's key, or `nothing:` for a mere connection."""
    kind: Literal["bar", "roller", "known"]
    direction: complex
    left: int
    right: int
    nodes: tuple[str, ...]

    @property
    def name(self) -> str:
        return self.key.partition(":")[2]

    def beyond(self, space: int) -> int:
        return self.left if space == self.right else self.right


def letter(index: int) -> str:
    return (letter(index // 26 - 1) if index >= 26 else "") + ascii_lowercase[index % 26]


def pieces_of(nodes: list[str], bars: list[tuple[str, str]]) -> list[list[str]]:
    """The sets of nodes that these bars hold together."""
    joined, seen, found = defaultdict(list), set(), []
    for first, second in bars:
        joined[first].append(second)
        joined[second].append(first)
    for start in nodes:
        if start not in seen:
            seen.add(start)
            found.append([start])
            for node in found[-1]:
                fresh = [other for other in dict.fromkeys(joined[node]) if other not in seen]
                seen.update(fresh)
                found[-1] += fresh
    return found


class Spaces:
    """Outer space i comes before external force i, going clockwise. The panels are numbered after them."""

    def __init__(self, truss: Structure) -> None:
        self.truss = truss
        self._true = {name: truss.point(name) for name in truss.nodes}
        forces = self._standing_off()
        edges = self._edges(forces)
        self.points, pieces = noded(self._true, edges)
        outline, *self.panels = faces(self.points, pieces)
        on_outline = {edge.tail for edge in outline}
        self.carried = {force.key: force for force in forces if force.node not in on_outline}
        while self.carried.keys() != {edge.name for edge in edges if edge.head[0] == "@"}:
            edges = [edge for edge in edges if edge.head[0] != "@"]
            leaves = {f"@{key}": self._far_end(force) for key, force in self.carried.items()}
            edges += [HalfEdge(key, force.node, f"@{key}") for key, force in self.carried.items()]
            self.points, pieces = noded(self._true | leaves, edges)
            outline, *self.panels = faces(self.points, pieces)
            # Notional bars that cross outside the truss may shut in a joint that was on the outline.
            on_outline = {edge.tail for edge in outline}
            self.carried |= {force.key: force for force in forces if force.node not in on_outline}
        self.has_crossings = len(pieces) > len(edges)
        self.externals: list[External] = []
        self.rims: list[list[HalfEdge]] = []
        """The bars along each outer space."""
        self._walk(outline, forces)
        space = {edge: index for index, walk in enumerate([*self.rims, *self.panels]) for edge in walk}
        self.borders = [
            self._border(edge, space[edge], space[HalfEdge(edge.name, edge.head, edge.tail)])
            for edge in pieces
        ]
        self.count = len(self.rims) + len(self.panels)

    def _edges(self, forces: list[External]) -> list[HalfEdge]:
        edges = [HalfEdge(f"member:{name}", bar.start, bar.end) for name, bar in self.truss.members.items()]
        if len({frozenset(edge[1:]) for edge in edges}) < len(edges):
            raise NotApplicable("two bars join the same two joints. Remove one.")
        used = [*(edge.tail for edge in edges), *(force.node for force in forces)]
        first, *others = pieces_of(used, [edge[1:] for edge in edges])
        return edges + [HalfEdge("nothing:", first[0], other[0]) for other in others]

    def _far_end(self, force: External) -> complex:
        """On a circle round the whole truss, so that no notional bar can shut in the end of another."""
        centre, start = next(iter(self._true.values())), self._true[force.node]
        local = (start - centre) / force.side
        return centre + force.side * complex(
            math.sqrt((1.5 * self.truss.size()) ** 2 - local.imag**2), local.imag
        )

    def _border(self, edge: HalfEdge, left: int, right: int) -> Border:
        bar = self.truss.members.get(edge.name[7:]) if edge.name.startswith("member:") else None
        direction = self._true[bar.end] - self._true[bar.start] if bar else 0j
        return Border(edge.name, "bar" if bar else "known", direction, left, right, edge[1:])

    def _standing_off(self) -> list[External]:
        taken: dict[str, list[complex]] = defaultdict(list)
        for member in self.truss.members.values():
            chord = self._true[member.end] - self._true[member.start]
            taken[member.start].append(chord)
            taken[member.end].append(-chord)
        found = [
            External(node, None, ground_side(taken[node], heading(one.angle)))
            for node, one in self.truss.supports.items()
        ]
        for external in found:
            taken[external.node].append(external.side)
        for name, load in self.truss.loads.items():
            if isinstance(load, PointLoad) and load.node is not None and any(load.vector):
                found.append(External(load.node, name, arrow_side(taken[load.node], complex(*load.vector))))
        return found

    def _walk(self, outline: list[HalfEdge], forces: list[External]) -> None:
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
        for force in forces:
            places = corners[f"@{force.key}" if force.key in self.carried else force.node]
            (_, into), index = min((turn(index, force.side), index) for index in places)
            at_corner[index].append((into, force))
        ring: list[External | HalfEdge] = []
        for index, edge in enumerate(outline):
            ring += [*(force for _, force in sorted(at_corner[index], key=lambda entry: entry[0])), edge]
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
        following = zip(forces, forces[1:] + forces[:1], strict=True)
        starts = [
            (after.load is None, self._true[item.node].real, index)
            for (index, item), (_, after) in following
            if item.load is None
        ]
        return min(starts)[2] + 1

    def rollers(self) -> list[Border]:
        count, supports = len(self.externals), self.truss.supports
        return [
            Border(
                force.key,
                "roller",
                heading(supports[force.node].angle),
                index,
                (index + 1) % count,
                (force.node,),
            )
            for index, force in enumerate(self.externals)
            if force.load is None and supports[force.node].slides
        ]
