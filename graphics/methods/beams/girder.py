"""A straight run of beams, read from left to right."""

from typing import NamedTuple

from graphics.construction.draft import NotApplicable
from solvers.problems.base import dot
from solvers.problems.structure import Structure

# The order of things that share a place: the end of the left member, its hinge, the node, and so on.
LEFT_END, LEFT_HINGE, NODE, SUPPORT, RIGHT_HINGE, RIGHT_END = range(6)


class Station(NamedTuple):
    x: float
    """As a share of the whole length, rounded so that one place has one value."""
    rank: float


class Girder:
    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        members = structure.members
        if not members or any(
            member.kind != "beam" or structure.axis(name).sweep for name, member in members.items()
        ):
            raise NotApplicable("it is for straight beams. Use the thrust line for frames and arches.")
        along = structure.axis(next(iter(members))).heading
        self.along = along if (along * (1 - 1e-9j)).real > 0 else -along
        self.across = 1j * self.along
        self.nodes = sorted(
            {n for m in members.values() for n in (m.start, m.end)},
            key=lambda n: dot(structure.point(n), self.along),
        )
        self.origin = structure.point(self.nodes[0])
        self.length = abs(structure.point(self.nodes[-1]) - self.origin)
        joining = {frozenset((member.start, member.end)): name for name, member in members.items()}
        self.members = [
            joining.get(frozenset(ends), "") for ends in zip(self.nodes, self.nodes[1:], strict=False)
        ]
        is_straight = all(
            abs(dot(structure.point(node) - self.origin, self.across)) < 1e-9 * self.length
            for node in self.nodes
        )
        if (
            not is_straight
            or sorted(self.members) != sorted(members)
            or not structure.supports.keys() <= set(self.nodes)
        ):
            raise NotApplicable("it is for beams in one straight line. Use the thrust line for frames.")

    def x(self, point: complex) -> float:
        return round(dot(point - self.origin, self.along) / self.length, 10) + 0.0

    def node_x(self, node: str) -> float:
        return self.x(self.structure.point(node))

    def way(self, member: str) -> int:
        """1 if the member runs from left to right."""
        return 1 if dot(self.structure.axis(member).heading, self.along) > 0 else -1

    def fraction(self, member: str, x: float) -> float:
        return self.structure.axis(member).fraction_nearest(self.origin + self.along * self.length * x)

    def load_station(self, member: str, at: float) -> Station:
        x = self.x(self.structure.axis(member).point(at))
        left, right = sorted(
            map(self.node_x, (self.structure.members[member].start, self.structure.members[member].end))
        )
        return Station(x, RIGHT_END if x == left else LEFT_END if x == right else NODE)

    def section(self, member: str, at: float, is_after: bool | None = None) -> Station:
        """Just after the position along the member, and at its end just before."""
        x, rank = self.load_station(member, at)
        if rank != NODE:
            return Station(x, rank + (0.5 if rank == RIGHT_END else -0.5))
        return Station(x, NODE + (0.5 if (self.way(member) > 0) == (is_after is not False) else -0.5))

    def hinges(self) -> list[tuple[Station, str]]:
        found = []
        for name in self.members:
            member = self.structure.members[name]
            for at, node, released in zip(
                (0.0, 1.0), (member.start, member.end), self.structure.released(name), strict=True
            ):
                if released - {"M"}:
                    raise NotApplicable("it takes hinges, but no releases of N or V. Use the thrust line.")
                if released:
                    x, rank = self.load_station(name, at)
                    found.append((Station(x, RIGHT_HINGE if rank == RIGHT_END else LEFT_HINGE), node))
        return found

    def sunk(self, node: str) -> float:
        """How far a support settles across the beam."""
        support = self.structure.supports[node]
        way = support.directions[0] if support.slides else self.across
        return dot(complex(*support.settlement or (0, 0)), way) / dot(self.across, way)

    def props(self) -> list[str]:
        """The supports that push across the beam, from left to right."""
        supports = self.structure.supports
        if any(support.type == "guided" for support in supports.values()):
            raise NotApplicable("it takes no guided supports. Use the thrust line.")
        return [
            n
            for n in self.nodes
            if n in supports and any(abs(dot(way, self.across)) > 1e-9 for way in supports[n].directions)
        ]
