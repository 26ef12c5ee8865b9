"""A frame taken apart: its rigid bodies, the connections between them, and runs of beams to walk along."""

from collections import defaultdict
from collections.abc import Collection
from typing import NamedTuple

from graphics.construction.draft import Draft, NotApplicable
from graphics.methods.reactions import Restraint, restraints
from solvers.problems.base import Pair
from solvers.problems.reference import Reference
from solvers.problems.structure import Structure

Body = Reference
"""A rigid body goes by the name of one of its nodes or members."""


class Connection(NamedTuple):
    """An unknown force on `first`, and the opposite one on `second`. Each is a node or a member."""

    restraint: Restraint
    first: Reference
    second: Reference | None
    """None for the ground."""
    bar: str | None = None
    """The member, if the connection is a plain bar."""

    @property
    def is_support(self) -> bool:
        """Whether its force is a reaction."""
        return self.second is None

    @property
    def sides(self) -> list[Reference]:
        """What it acts on, apart from the ground."""
        return [self.first] if self.second is None else [self.first, self.second]


class CutEnd(NamedTuple):
    """The end of a member at which a closed ring is opened."""

    member: str
    node: str


Vertex = str | CutEnd
"""Where beams end once all rings are open: the name of a node, or a cut end."""


class Leg(NamedTuple):
    """A beam, in the direction in which it is walked."""

    member: str
    start: Vertex
    end: Vertex


Run = list[Leg]


class _BeamEnd(NamedTuple):
    member: str
    at: float
    node: str
    released: Collection[str]


class Parts:
    """The rigid bodies of a structure. An unloaded plain bar is no body, but a connection."""

    def __init__(self, sheet: Draft, structure: Structure) -> None:
        self.structure = structure
        loaded = {load.member for load in structure.loads.values()}
        self.beams = [
            name for name, member in structure.members.items() if not member.is_plain_bar or name in loaded
        ]
        self.connections: list[Connection] = []
        self.cuts: dict[CutEnd, Connection] = {}
        ends = self._beam_ends()
        stiff_nodes = {end.node for end in ends if "M" not in end.released}
        self._bodies = self._join_beams(sheet, ends, stiff_nodes)
        self._bodies_with_beams = {self.body(Reference("member", name)) for name in self.beams}
        for name, bar in structure.members.items():
            if name not in self.beams:
                start, end = Reference("node", bar.start), Reference("node", bar.end)
                restraint = Restraint(f"bar {name}", start, Reference("member", name))
                self.connections.append(Connection(restraint, start, end, name))
        for support in restraints(structure):
            # A clamp holds no couple where only hinged ends meet it.
            restraint = support._replace(clamps=support.clamps and support.name in stiff_nodes)
            self.connections.append(Connection(restraint, Reference("node", support.name), None))

    def _beam_ends(self) -> list[_BeamEnd]:
        """Those with the fewest releases first, so that a ring is opened at a hinge if it has one."""
        ends = []
        for name in self.beams:
            member = self.structure.members[name]
            at_start, at_end = self.structure.released(name)
            ends += [_BeamEnd(name, 0.0, member.start, at_start), _BeamEnd(name, 1.0, member.end, at_end)]
        return sorted(ends, key=lambda end: len(end.released))

    def _join_beams(self, sheet: Draft, ends: list[_BeamEnd], stiff_nodes: set[str]) -> dict[Reference, Body]:
        """Make each end one body with its node, or a connection to it. Gives the body of each."""
        from scipy.cluster.hierarchy import DisjointSet

        places = [Reference("node", name) for name in self.structure.nodes]
        places += [Reference("member", name) for name in self.beams]
        rigid, linked = DisjointSet(places), DisjointSet(places)
        nodes_on_a_body = set(stiff_nodes)
        for end in ends:
            member, node = Reference("member", end.member), Reference("node", end.node)
            closes_ring = not linked.merge(member, node)
            # A pin with nothing rigid on it may as well belong to one of its members.
            takes_pin = set(end.released) == {"M"} and end.node not in nodes_on_a_body
            if takes_pin:
                nodes_on_a_body.add(end.node)
            if (takes_pin or not end.released) and not closes_ring:
                rigid.merge(member, node)
                continue
            restraint = Restraint(end.node, node, _line_of_force(sheet, end), "M" not in end.released)
            connection = Connection(restraint, member, node)
            self.connections.append(connection)
            if closes_ring:
                self.cuts[CutEnd(end.member, end.node)] = connection
        return {place: rigid[place] for place in places}

    def body(self, place: Reference) -> Body:
        """The rigid body that a node or a beam belongs to."""
        return self._bodies[place]

    def bodies(self, connections: list[Connection]) -> list[Body]:
        """The bodies that these connections act on, each once."""
        return list(dict.fromkeys(self.body(side) for connection in connections for side in connection.sides))

    def is_pin(self, body: Body) -> bool:
        """Whether a body is a mere point, which has no equation of moments."""
        return body not in self._bodies_with_beams

    def sense(self, connection: Connection, bodies: Collection[Body]) -> int:
        """1 if a connection's force acts on these bodies, -1 if its opposite does, 0 if both or neither."""
        holds_first = self.body(connection.first) in bodies
        holds_second = connection.second is not None and self.body(connection.second) in bodies
        if holds_first == holds_second:
            return 0
        return 1 if holds_first else -1

    def vertex(self, member: str, node: str) -> Vertex:
        """Where a member ends at a node."""
        end = CutEnd(member, node)
        return end if end in self.cuts else node

    def legs_from(self) -> dict[Vertex, list[Leg]]:
        """The beams as a forest: the legs that leave each vertex."""
        legs = defaultdict(list)
        for name in self.beams:
            member = self.structure.members[name]
            start, end = self.vertex(name, member.start), self.vertex(name, member.end)
            legs[start].append(Leg(name, start, end))
            legs[end].append(Leg(name, end, start))
        return legs

    def runs(self) -> list[Run]:
        """Chains of legs that cover every beam, each from a free end, for choice a support on the left."""
        legs_from = self.legs_from()
        unwalked = set(self.beams)

        def onward(vertex: Vertex) -> list[Leg]:
            return [leg for leg in legs_from[vertex] if leg.member in unwalked]

        def rank(vertex: Vertex) -> tuple[bool, Pair]:
            node = vertex.node if isinstance(vertex, CutEnd) else vertex
            return node not in self.structure.supports, self.structure.nodes[node]

        runs = []
        while unwalked:
            here = min((vertex for vertex in legs_from if len(onward(vertex)) == 1), key=rank)
            run = []
            while choices := onward(here):
                leg = max(choices, key=lambda choice: len(legs_from[choice.end]))
                unwalked.remove(leg.member)
                run.append(leg)
                here = leg.end
            runs.append(run)
        return runs


def _line_of_force(sheet: Draft, end: _BeamEnd) -> str | None:
    """An end that passes on no V pushes along its member, and one that passes on no N across it."""
    if "N" in end.released and "V" in end.released:
        raise NotApplicable(f"member {end.member} has both N and V released at one end, which is not drawn.")
    tangent = Reference("tangent", end.member, end.at)
    if "V" in end.released:
        return tangent
    if "N" in end.released:
        return sheet.perpendicular(Reference("node", end.node), tangent, hidden=True)
    return None
