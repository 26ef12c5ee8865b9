"""A straight run of beams, read from left to right."""

from itertools import pairwise
from typing import NamedTuple

from graphics.construction.draft import NotApplicable
from graphics.geometry.shapes import Straight
from solvers.problems.base import dot
from solvers.problems.structure import InternalForce, Structure

# The order of things that share a place: the end of the left member, its hinge, the node, and so on.
LEFT_END, LEFT_HINGE, NODE, SUPPORT, RIGHT_HINGE, RIGHT_END = range(6)
# A section lies between two of those.
_BESIDE = 0.5

# Directions with a smaller sine between them are parallel but for rounding.
_PARALLEL = 1e-9
# Shares of the length keep so many decimals, so that one place has one value.
_DECIMALS = 10

_FOR_FRAMES = "The thrust line draws frames and arches, if they are determinate."


class Station(NamedTuple):
    """A place on the girder. Stations sort from left to right."""

    x: float
    """As a share of the whole length."""
    rank: float
    """Its order among the things at that very place."""


class Girder:
    """Beams in one straight line. `along` points to the right, or up if it is upright."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        members = structure.members
        if not members or any(
            member.kind != "beam" or structure.axis(name).sweep for name, member in members.items()
        ):
            raise NotApplicable(f"it is for straight beams. {_FOR_FRAMES}")
        heading = structure.axis(next(iter(members))).heading
        is_rightward = heading.real + _PARALLEL * heading.imag > 0
        self.along = heading if is_rightward else -heading
        self.across = 1j * self.along
        ends = {node for member in members.values() for node in (member.start, member.end)}
        self.nodes = sorted(ends, key=lambda node: dot(structure.point(node), self.along))
        self.origin = structure.point(self.nodes[0])
        self.length = abs(structure.point(self.nodes[-1]) - self.origin)
        # These are asked for again and again, in every frame of a drag.
        self._node_xs = {node: self.x(structure.point(node)) for node in structure.nodes}
        self._load_stations: dict[tuple[str, float], Station] = {}
        between = {frozenset((member.start, member.end)): name for name, member in members.items()}
        self.members = [between.get(frozenset(neighbours), "") for neighbours in pairwise(self.nodes)]

        is_straight = all(abs(self.height(structure.point(node))) < _PARALLEL * self.length for node in ends)
        is_one_run = sorted(self.members) == sorted(members)
        if not (is_straight and is_one_run and structure.supports.keys() <= ends):
            raise NotApplicable(f"it is for beams in one straight line. {_FOR_FRAMES}")

    def x(self, point: complex) -> float:
        """How far along the girder a point lies, as a share of its length."""
        share = dot(point - self.origin, self.along) / self.length
        return round(share, _DECIMALS) + 0.0  # adding zero turns -0.0 into 0.0

    def height(self, point: complex) -> float:
        """How far above the girder's axis a point lies."""
        return dot(point - self.origin, self.across)

    def level(self, line: Straight, x: float) -> float:
        """How far above the girder's axis a line passes, at a share of the length."""
        slope = dot(line.vector, self.across) / dot(line.vector, self.along)
        run = x * self.length - dot(line.origin - self.origin, self.along)
        return self.height(line.origin) + slope * run

    def node_station(self, node: str) -> Station:
        """Where a node's support acts: between the ends of the members beside it."""
        return Station(self.node_x(node), SUPPORT)

    def node_x(self, node: str) -> float:
        """How far along the girder a node lies, as a share of its length."""
        return self._node_xs[node]

    def way(self, member: str) -> int:
        """1 if the member runs from left to right, otherwise -1."""
        return 1 if dot(self.structure.axis(member).heading, self.along) > 0 else -1

    def extent(self, member: str) -> tuple[float, float]:
        """The x of a member's left end, and of its right end."""
        beam = self.structure.members[member]
        left, right = sorted((self.node_x(beam.start), self.node_x(beam.end)))
        return left, right

    def load_station(self, member: str, at: float) -> Station:
        """Where a load at a fraction of a member acts. At an end it acts on the member, not on the node."""
        if (member, at) not in self._load_stations:
            self._load_stations[member, at] = self._find_station(member, at)
        return self._load_stations[member, at]

    def _find_station(self, member: str, at: float) -> Station:
        x = self.x(self.structure.axis(member).point(at))
        left, right = self.extent(member)
        if x == left:
            return Station(x, RIGHT_END)
        if x == right:
            return Station(x, LEFT_END)
        return Station(x, NODE)

    def section(self, member: str, at: float, is_after: bool = True) -> Station:
        """Just after a fraction of the member, or just before it; at an end, just inside the member."""
        x, rank = self.load_station(member, at)
        if rank == NODE:
            runs_right = self.way(member) > 0
            is_to_the_right = runs_right == is_after
        else:
            is_to_the_right = rank == RIGHT_END
        return Station(x, rank + _BESIDE if is_to_the_right else rank - _BESIDE)

    def releases(self, action: InternalForce) -> list[tuple[Station, str]]:
        """Each end of a member that does not pass this on, with its node."""
        found = []
        for name in self.members:
            member = self.structure.members[name]
            ends = ((0.0, member.start), (1.0, member.end))
            for (at, node), released in zip(ends, self.structure.released(name), strict=True):
                if action in released:
                    x, rank = self.load_station(name, at)
                    found.append((Station(x, RIGHT_HINGE if rank == RIGHT_END else LEFT_HINGE), node))
        return found

    def hinges(self) -> list[tuple[Station, str]]:
        """Each hinged end of a member, with its node."""
        return self.releases("M")

    def members_between(self, left: float, right: float) -> list[str]:
        """Those from one node's x to another's."""
        return [member for member in self.members if left < sum(self.extent(member)) / 2 < right]

    def pushes_across(self, node: str) -> bool:
        """Whether a node has a support that holds it across the beam."""
        support = self.structure.supports.get(node)
        directions = support.directions if support else ()
        return any(abs(dot(direction, self.across)) > _PARALLEL for direction in directions)

    def props(self) -> list[str]:
        """The supports that push across the beam, from left to right."""
        return [node for node in self.nodes if self.pushes_across(node)]

    def lengthwise_supports(self) -> list[str]:
        """From left to right, those whose force along the beam does not follow from their force across it."""
        supports = self.structure.supports
        return [
            node
            for node in self.nodes
            if node in supports and not (supports[node].slides and self.pushes_across(node))
        ]

    def slant(self, node: str) -> float:
        """Of a sliding prop: its force along the beam, for each unit across. Nil for any other support."""
        support = self.structure.supports[node]
        if not (support.slides and self.pushes_across(node)):
            return 0.0
        (direction,) = support.directions
        along = dot(direction, self.along)
        return along / dot(direction, self.across) if abs(along) > _PARALLEL else 0.0

    def anchors(self, station: Station) -> list[str]:
        """The lengthwise supports that hold a station: those that no release of N parts from it."""
        gaps = [gap for gap, _ in self.releases("N")]
        return [
            node
            for node in self.lengthwise_supports()
            if all((gap < station) == (gap < self.node_station(node)) for gap in gaps)
        ]

    def rests_on_slants(self) -> bool:
        """Whether some part of the beam is held lengthwise by inclined rollers alone."""
        return any(self.slant(node) and not self.anchors(self.node_station(node)) for node in self.props())

    def stretches(self) -> bool:
        """Whether any member has an EA. A beam without one keeps its length."""
        return any(member.EA for member in self.structure.members.values())

    def movement(self, node: str, direction: complex) -> float:
        """The part of a support's given settlement in a direction."""
        return dot(complex(*self.structure.supports[node].settlement or (0, 0)), direction)

    def settlement(self, node: str) -> float:
        """How far a prop moves the beam across, upward, as long as the beam keeps its length.

        The beam goes lengthwise with its anchor, and so rides up or down an inclined roller's track.
        """
        anchors = self.anchors(self.node_station(node))
        drift = self.movement(anchors[0], self.along) if anchors else 0.0
        slip = self.movement(node, self.along) - drift
        return self.movement(node, self.across) + self.slant(node) * slip
