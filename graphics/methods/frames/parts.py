"""A frame taken apart: its rigid parts, the joints between them, and runs of beams to walk along."""

from collections import defaultdict
from collections.abc import Hashable
from typing import NamedTuple

from graphics.construction.draft import Draft, NotApplicable
from graphics.methods.reactions import Restraint, restraints
from solvers.problems.structure import Structure

Place = tuple[str, str]
"""("node", name) or ("member", name)."""


class Joining(NamedTuple):
    """An unknown force on `first`, and the opposite one on `second` (None for the ground)."""

    restraint: Restraint
    first: Place
    second: Place | None
    bar: str | None = None


class _Groups:
    def __init__(self) -> None:
        self._parent: dict[Hashable, Hashable] = {}

    def of(self, item: Hashable) -> Hashable:
        while item in self._parent:
            item = self._parent[item]
        return item

    def join(self, first: Hashable, second: Hashable) -> bool:
        first, second = self.of(first), self.of(second)
        if first != second:
            self._parent[first] = second
        return first != second


class Parts:
    def __init__(self, sheet: Draft, frame: Structure) -> None:
        self.frame = frame
        loaded = {load.member for load in frame.loads.values()}
        self.beams = [
            name for name, member in frame.members.items() if not member.is_plain_bar or name in loaded
        ]
        self._rigid, whole = _Groups(), _Groups()
        self.joinings: list[Joining] = []
        self.cuts: dict[tuple[str, str], Joining] = {}
        """The ends of members at which a closed ring is opened."""
        ends = [
            (name, at, node, released)
            for name in self.beams
            for at, node, released in zip(
                (0, 1),
                (frame.members[name].start, frame.members[name].end),
                frame.released(name),
                strict=True,
            )
        ]
        self.stiff = {node for _, _, node, released in ends if "M" not in released}
        attached = set(self.stiff)
        for name, at, node, released in sorted(ends, key=lambda end: len(end[3])):
            member: Place = ("member", name)
            is_open = whole.join(member, ("node", node))
            # A pin with nothing rigid on it may as well belong to one of its members.
            if not released or (released == {"M"} and node not in attached):
                attached.add(node)
                if is_open:
                    self._rigid.join(member, ("node", node))
                else:
                    self.joinings.append(
                        Joining(
                            Restraint(node, f"node:{node}", None, "M" not in released), member, ("node", node)
                        )
                    )
                    self.cuts[name, node] = self.joinings[-1]
                continue
            if {"N", "V"} <= released:
                raise NotApplicable(
                    f"member {name} has both N and V released at one end, which is not drawn."
                )
            line = f"tangent:{name}@{at}" if "V" in released else None
            if "N" in released:
                line = sheet.perpendicular(f"node:{node}", f"tangent:{name}@{at}", hidden=True)
            self.joinings.append(
                Joining(Restraint(node, f"node:{node}", line, "M" not in released), member, ("node", node))
            )
            if not is_open:
                self.cuts[name, node] = self.joinings[-1]
        for name, bar in frame.members.items():
            if name not in self.beams:
                held = Restraint(f"bar {name}", f"node:{bar.start}", f"member:{name}")
                self.joinings.append(Joining(held, ("node", bar.start), ("node", bar.end), name))
        for held in restraints(frame):
            self.joinings.append(
                Joining(
                    held._replace(clamps=held.clamps and held.name in self.stiff), ("node", held.name), None
                )
            )

    def body(self, place: Place) -> Hashable:
        return self._rigid.of(place)

    def links(self) -> dict[Hashable, list[tuple[str, Hashable]]]:
        """The beams as a forest. An end that is cut is a vertex of its own."""
        found = defaultdict(list)
        for name in self.beams:
            first, last = (
                self.vertex(name, node)
                for node in (self.frame.members[name].start, self.frame.members[name].end)
            )
            found[first].append((name, last))
            found[last].append((name, first))
        return found

    def vertex(self, member: str, node: str) -> Hashable:
        return (member, node) if (member, node) in self.cuts else node

    def runs(self) -> list[list[tuple[str, Hashable, Hashable]]]:
        """Chains of (member, from, to) that cover every beam, each from a free end, for choice a
        support on the left.
        """
        links, left, found = self.links(), set(self.beams), []

        def rank(vertex: Hashable) -> tuple[bool, tuple[float, float]]:
            node = vertex[1] if isinstance(vertex, tuple) else str(vertex)
            return node not in self.frame.supports, self.frame.nodes[node]

        while left:
            here = min(
                (v for v, some in links.items() if sum(name in left for name, _ in some) == 1), key=rank
            )
            run = []
            while onward := [(name, there) for name, there in links[here] if name in left]:
                name, there = max(onward, key=lambda step: len(links[step[1]]))
                left.remove(name)
                run.append((name, here, there))
                here = there
            found.append(run)
        return found
