"""How one force reaches the ground, and which cut lays an effect bare. Nothing is drawn here."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import NamedTuple

from graphics.geometry.intersect import meet_straights, sine
from graphics.geometry.shapes import LINE, Straight
from graphics.methods.strips import SAME
from solvers.problems.base import cross, heading
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.structure import PointLoad, Structure

PARALLEL = 1e-6
"""Below this sine two lines are parallel."""
NEAR = 1e-6
"""Points this close, as a share of the structure's size, are one."""
# A part of a truss has three equations, so a cut may take so many bars.
_MOST_BARS_CUT = 3


class Hold(NamedTuple):
    """Two supports that hold a force by the three-force rule."""

    pin: str
    """Its reaction may have any direction."""
    strut: str
    """Its reaction has a known line: it is a roller, or the pin of an unloaded part."""
    hinge: str | None = None
    """Where that unloaded part leans on the loaded one."""

    def strut_line(self, structure: Structure) -> Straight:
        """The known line of action."""
        foot = structure.point(self.strut)
        if self.hinge is None:
            return Straight(foot, heading(structure.supports[self.strut].angle), LINE)
        return Straight(foot, structure.point(self.hinge) - foot, LINE)


class Cut(NamedTuple):
    """A cut through a member, and the part that is kept, on which one outer force acts at most."""

    force: Reference | None
    """The load or the support that exerts it."""
    way: int
    """1 if the part holds the member's start, else -1."""
    others: tuple[str, ...] = ()
    """The other bars that are cut."""


class _Network:
    """Which members meet at each node."""

    def __init__(self, structure: Structure) -> None:
        self._members = structure.members
        self.at: dict[str, list[str]] = defaultdict(list)
        for name, member in structure.members.items():
            self.at[member.start].append(name)
            self.at[member.end].append(name)

    def reached(self, start: str, without: Collection[str] = ()) -> dict[str, str]:
        """The nodes that hang together with one, each with the member by which it is reached soonest."""
        found, queue = {start: ""}, [start]
        for node in queue:  # it grows as the members are followed
            for name in self.at[node]:
                if name not in without and (other := self._members[name].other(node)) not in found:
                    found[other] = name
                    queue.append(other)
        return found

    def way_back(self, reached: dict[str, str], node: str) -> Iterator[tuple[str, str]]:
        """Each member and node on the way from a node to where `reached` began."""
        while name := reached.get(node):
            node = self._members[name].other(node)
            yield name, node

    def cuts(self, members: tuple[str, ...], most: int) -> Iterator[tuple[tuple[str, ...], set[str]]]:
        """Cuts through these members and others that part the ends of the first; and its start's side."""
        first = self._members[members[0]]
        side = self.reached(first.start, members)
        if first.end not in side:
            yield members, set(side)
        elif len(members) < most:
            # Every way round must be cut, so one member of the shortest is.
            for name, _ in self.way_back(side, first.end):
                if self._members[name].is_plain_bar:
                    yield from self.cuts((*members, name), most)


def hold_of(structure: Structure, load: str) -> Hold | None:
    """On a pin and a roller, or on three hinges. None for any other structure."""
    types = sorted((support.type, node) for node, support in structure.supports.items())
    if len(types) != 2 or _has_too_few_restraints(structure):
        return None
    (first_type, first), (second_type, second) = types
    hold = None
    if (first_type, second_type) == ("pin", "roller") and second in _Network(structure).reached(first):
        hold = Hold(first, second)
    elif first_type == second_type == "pin":
        hold = _three_hinges(structure, _carrying_node(structure, load), load, first, second)
    if hold is None:
        return None
    line = hold.strut_line(structure)
    miss = cross(line.tangent(0), structure.point(hold.pin) - line.origin) if line.vector else 0.0
    return hold if abs(miss) > NEAR * structure.size() else None


def _has_too_few_restraints(structure: Structure) -> bool:
    """By counting. Such a structure may carry the force as it is given, but not once it has turned."""
    unknowns = sum(len(support.directions) for support in structure.supports.values())
    rigid_nodes = set()
    for name, member in structure.members.items():
        released = structure.released(name)
        unknowns += 3 - sum(map(len, released))
        ends = zip((member.start, member.end), released, strict=True)
        rigid_nodes |= {node for node, actions in ends if "M" not in actions}
    return unknowns < 2 * len(structure.nodes) + len(rigid_nodes)


def _carrying_node(structure: Structure, load: str) -> str:
    """The node that a force acts on, or the start of its member."""
    force = structure.loads[load]
    if isinstance(force, PointLoad) and force.node is not None:
        return force.node
    return structure.members[force.member or ""].start


def _three_hinges(structure: Structure, node: str, load: str, first: str, second: str) -> Hold | None:
    """Look for the one node that joins the two pins' parts, and passes no moment."""
    network = _Network(structure)

    def is_hinged(name: str, hinge: str) -> bool:
        return "M" in structure.released(name)[structure.members[name].end == hinge]

    for _, hinge in network.way_back(network.reached(first), second):
        meeting = network.at[hinge]
        if hinge == first or sum(not is_hinged(name, hinge) for name in meeting) > 1:
            continue
        near, far = (network.reached(pin, meeting) for pin in (first, second))
        if second in near:
            continue
        if node == hinge and (member := structure.loads[load].member) is not None:
            node = structure.members[member].end
        if node in near or node == hinge:
            return Hold(first, second, hinge)
        if node in far:
            return Hold(second, first, hinge)
    return None


def cut_for(structure: Structure, load: str, effect: Quantity) -> Cut | None:
    """For N, V or M in a member: the cut through fewest members that gives it from one outer force."""
    if effect.symbol not in ("N", "V", "M"):
        return None
    is_truss_bar = effect.symbol == "N" and structure.members[effect.of].is_plain_bar
    network = _Network(structure)
    found = network.cuts((effect.of,), _MOST_BARS_CUT if is_truss_bar else 1)
    for members, start_side in sorted(found, key=lambda cut: len(cut[0])):
        if len(members) > 1 and not _gives_first_bar(structure, load, members, start_side):
            continue
        is_on_start_side = {Reference("support", node): node in start_side for node in structure.supports}
        is_on_start_side[Reference("load", load)] = _is_before(structure, load, effect, start_side)
        for way in (1, -1):
            forces = [force for force, is_on in is_on_start_side.items() if is_on == (way > 0)]
            if len(forces) <= 1:
                return Cut(next(iter(forces), None), way, members[1:])
    return None


def _is_before(structure: Structure, load: str, effect: Quantity, start_side: set[str]) -> bool:
    """A section lies just after a force at its own place, but just before one at the member's end."""
    force = structure.loads[load]
    if not isinstance(force, PointLoad) or force.member != effect.of or force.at is None:
        return _carrying_node(structure, load) in start_side
    section = 0.5 if effect.at is None else effect.at
    return force.at <= section + SAME and force.at < 1 - SAME


def _gives_first_bar(structure: Structure, load: str, bars: tuple[str, ...], side: set[str]) -> bool:
    """Whether one equation of the part holds the first bar's force and not the others'."""
    members = [structure.members[name] for name in bars]
    if structure.loads[load].member in bars or any(
        (bar.start in side) == (bar.end in side) for bar in members
    ):
        return False
    own, *others = (Straight(axis.start, axis.heading, LINE) for axis in map(structure.axis, bars))
    if sine(others[0].vector, others[-1].vector) < PARALLEL:
        return sine(own.vector, others[0].vector) > PARALLEL
    point = meet_straights(*others)
    return point is not None and abs(cross(own.vector, point - own.origin)) > NEAR * structure.size()
