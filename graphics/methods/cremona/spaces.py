"""Bow's spaces of a truss: one between each two external forces, and one for each panel.

Crossing bars get a notional joint. A force on an inner joint is carried out by a notional bar, whose far
end is a notional joint that goes by the force's key.
"""

import cmath
import math
from collections import defaultdict
from typing import Literal, NamedTuple

from graphics.construction.draft import NotApplicable
from graphics.geometry.faces import HalfEdge, arrow_side, faces, ground_side
from graphics.geometry.noding import noded
from graphics.methods.cremona.pieces import pieces_of
from solvers.problems.base import heading
from solvers.problems.reference import Reference
from solvers.problems.structure import PointLoad, Structure

NO_FORCE = Reference("nothing", "")
"""The key of a mere connection, which makes one plane figure of separate pieces of a truss."""
# Notional bars end on a circle of this many times the truss's size, which is clear of every joint.
_CLEAR_RADIUS = 1.5


class External(NamedTuple):
    """A load or a reaction."""

    node: str
    load: str | None
    """None for the reaction of the node's support."""
    side: complex
    """The way in which it stands off the truss."""

    @property
    def key(self) -> Reference:
        """Its load, or its support."""
        return Reference("support", self.node) if self.load is None else Reference("load", self.load)


class Border(NamedTuple):
    """A force between two spaces. From `left` to `right` it acts on `nodes[0]`."""

    key: Reference
    """The member that it is a piece of, the external force's key, or `NO_FORCE`."""
    kind: Literal["bar", "roller", "known"]
    direction: complex
    left: int
    right: int
    nodes: tuple[str, ...]

    def beyond(self, space: int) -> int:
        """The space on its other side."""
        return self.left if space == self.right else self.right


class Spaces:
    """Outer space i comes before external force i, going clockwise. The panels are numbered after them."""

    def __init__(self, truss: Structure) -> None:
        self.truss = truss
        self._joints = {name: truss.point(name) for name in truss.nodes}
        self.bars: set[str] = {Reference("member", name) for name in truss.members}
        """The keys of the true bars."""
        self.carried: dict[str, External] = {}
        """The forces that a notional bar carries out, by their keys."""
        forces = self._external_forces()
        edges = self._edges(forces)
        self.is_one_piece = all(edge.name != NO_FORCE for edge in edges)
        while True:
            far_ends = {key: self._far_end(force) for key, force in self.carried.items()}
            notional_bars = [HalfEdge(key, force.node, key) for key, force in self.carried.items()]
            self.points, pieces = noded(self._joints | far_ends, edges + notional_bars)
            outline, *self.panels = faces(self.points, pieces)
            # Notional bars that cross outside the truss may shut in a joint that was on the outline.
            on_outline = {edge.tail for edge in outline}
            shut_in = [force for force in forces if force.node not in on_outline]
            if all(force.key in self.carried for force in shut_in):
                break
            self.carried.update((force.key, force) for force in shut_in)
        self.has_crossings = len(pieces) > len(edges) + len(notional_bars)
        self.externals: list[External] = []
        """The loads and reactions, clockwise."""
        self.rims: list[list[HalfEdge]] = []
        """The bars along each outer space."""
        self._divide_outline(outline, forces)
        self.borders = self._borders(pieces)
        self.count = len(self.rims) + len(self.panels)

    def is_notional(self, node: str) -> bool:
        """Whether it is a crossing or the far end of a notional bar, and no joint of the truss."""
        return node not in self._joints

    def spaces_beside(self, external: int) -> tuple[int, int]:
        """The outer spaces before and after the external force with this index."""
        return external, (external + 1) % len(self.externals)

    def rollers(self) -> list[Border]:
        """The reactions whose direction is known, each as a border between two outer spaces."""
        borders = []
        for index, force in enumerate(self.externals):
            if force.load is None and (support := self.truss.supports[force.node]).slides:
                before, after = self.spaces_beside(index)
                direction = heading(support.angle)
                borders.append(Border(force.key, "roller", direction, before, after, (force.node,)))
        return borders

    def _external_forces(self) -> list[External]:
        """Each stands off its joint where the bars leave room."""
        taken: dict[str, list[complex]] = defaultdict(list)
        for bar in self.truss.members.values():
            chord = self._joints[bar.end] - self._joints[bar.start]
            taken[bar.start].append(chord)
            taken[bar.end].append(-chord)
        forces = [
            External(node, None, ground_side(taken[node], heading(support.angle)))
            for node, support in self.truss.supports.items()
        ]
        for reaction in forces:
            taken[reaction.node].append(reaction.side)
        for name, load in self.truss.loads.items():
            if isinstance(load, PointLoad) and load.node is not None and any(load.vector):
                forces.append(External(load.node, name, arrow_side(taken[load.node], complex(*load.vector))))
        return forces

    def _edges(self, forces: list[External]) -> list[HalfEdge]:
        """The bars, and a mere connection to each piece that no bar reaches."""
        members = self.truss.members
        ends = [(bar.start, bar.end) for bar in members.values()]
        if len(set(map(frozenset, ends))) < len(ends):
            raise NotApplicable("two bars join the same two joints. Remove one.")
        bars = [HalfEdge(Reference("member", name), bar.start, bar.end) for name, bar in members.items()]
        used = [bar.tail for bar in bars] + [force.node for force in forces]
        first, *others = pieces_of(used, ends)
        return bars + [HalfEdge(NO_FORCE, first[0], other[0]) for other in others]

    def _far_end(self, force: External) -> complex:
        """On a circle round the whole truss, so that no notional bar can shut in the end of another."""
        centre = next(iter(self._joints.values()))
        radius = _CLEAR_RADIUS * self.truss.size()
        across = ((self._joints[force.node] - centre) / force.side).imag
        return centre + force.side * complex(math.sqrt(radius**2 - across**2), across)

    def _borders(self, pieces: list[HalfEdge]) -> list[Border]:
        space_of = {edge: space for space, walk in enumerate([*self.rims, *self.panels]) for edge in walk}
        borders = []
        for piece in pieces:
            key, nodes = piece.name, (piece.tail, piece.head)
            assert isinstance(key, Reference)
            left, right = space_of[piece], space_of[HalfEdge(key, piece.head, piece.tail)]
            if key.kind == "member":
                bar = self.truss.members[key.name]
                direction = self._joints[bar.end] - self._joints[bar.start]
                borders.append(Border(key, "bar", direction, left, right, nodes))
            else:
                borders.append(Border(key, "known", 0j, left, right, nodes))
        return borders

    def _divide_outline(self, outline: list[HalfEdge], forces: list[External]) -> None:
        """Each external force ends the rim of one outer space."""
        ring = self._ring(outline, forces)
        start = self._start(ring)
        rim: list[HalfEdge] = []
        for item in ring[start:] + ring[:start]:
            if isinstance(item, HalfEdge):
                rim.append(item)
            else:
                self.externals.append(item)
                self.rims.append(rim)
                rim = []

    def _ring(self, outline: list[HalfEdge], forces: list[External]) -> list[External | HalfEdge]:
        """The bars of the outline and the external forces, as they are met going clockwise."""
        corners_at: dict[str, list[int]] = defaultdict(list)
        for corner, edge in enumerate(outline):
            corners_at[edge.tail].append(corner)

        def angles(corner: int, side: complex) -> tuple[float, float]:
            """How far `side` lies beyond that corner's wedge, and how far clockwise into it."""
            here = self.points[outline[corner].tail]
            back = self.points[outline[corner - 1].tail] - here
            ahead = self.points[outline[corner].head] - here
            wedge = cmath.phase(back / ahead) % math.tau or math.tau
            into = cmath.phase(back / side) % math.tau
            return max(0.0, into - wedge), into

        standing: dict[int, list[tuple[float, External]]] = defaultdict(list)
        for force in forces:
            node = force.key if force.key in self.carried else force.node
            (_, into), corner = min((angles(corner, force.side), corner) for corner in corners_at[node])
            standing[corner].append((into, force))
        ring: list[External | HalfEdge] = []
        for corner, edge in enumerate(outline):
            ring += [force for _, force in sorted(standing[corner], key=lambda entry: entry[0])]
            ring.append(edge)
        return ring

    def _start(self, ring: list[External | HalfEdge]) -> int:
        """Just after a support that a load follows, so that the load line begins with the loads.

        With no supports, just after the leftmost load.
        """
        forces = [(index, item) for index, item in enumerate(ring) if isinstance(item, External)]
        following = [force for _, force in forces[1:] + forces[:1]]
        *_, leftmost = min(
            (force.load is not None, after.load is None, self._joints[force.node].real, index)
            for (index, force), after in zip(forces, following, strict=True)
        )
        return leftmost + 1
