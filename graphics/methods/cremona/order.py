"""The order in which the points of the diagram can be found. Nothing is drawn here."""

import heapq
from collections import defaultdict
from collections.abc import Iterable
from itertools import combinations
from typing import NamedTuple

from graphics.geometry.intersect import sine
from graphics.methods.cremona.spaces import Border, Spaces

_IN_LINE = 1e-8


class Move(NamedTuple):
    """The point of a space: by two parallels, or by laying off one force that is known or assumed."""

    space: int
    borders: tuple[Border, ...]
    through: tuple[int, ...]
    joint: str | None = None
    gives: tuple[Border, ...] = ()
    """The bars whose force can be read once this point is there."""


class Order:
    def __init__(
        self, spaces: Spaces, known: Iterable[int], borders: list[Border], most_assumed: int = 0
    ) -> None:
        self.spaces = spaces
        self.moves: list[Move] = []
        self.known = set(known)
        self.forces = {border.key for border in borders if border.kind == "known"}
        """The keys of the forces that are known."""
        self.assumed: list[str] = []
        """The bars that are taken out, where no joint is left with only two unknowns."""
        self._at_joint: dict[str, list[Border]] = defaultdict(list)
        self._round_space: dict[int, list[Border]] = defaultdict(list)
        self._pieces: dict[str, list[Border]] = defaultdict(list)
        for border in borders:
            self._pieces[border.key].append(border)
            for node in border.nodes:
                self._at_joint[node].append(border)
            for space in (border.left, border.right):
                self._round_space[space].append(border)
        self._twins: dict[int, list[tuple[int, tuple[Border, Border], str]]] = defaultdict(list)
        self._find_idle_joints()
        self._queue = sorted(self._rank(node) for node in self._at_joint)
        self._carriable = [border for border in borders if border.kind == "known"]
        while not self.is_complete:
            move = self._carry() or self._next_joint() or self._any_space()
            if not (move := move or (self._assume() if len(self.assumed) < most_assumed else None)):
                break
            self._make(move)

    @property
    def is_complete(self) -> bool:
        return len(self.known) == self.spaces.count

    def _rank(self, node: str) -> tuple[bool, float, str]:
        """True joints first, from left to right."""
        return node.startswith("@"), self.spaces.points[node].real, node

    def _find_idle_joints(self) -> None:
        """An unloaded inner joint with two bars: both are zero, so the spaces beside them coincide."""
        outer = {edge.tail for rim in self.spaces.rims for edge in rim}
        left = {
            node: list(bars) for node, bars in self._at_joint.items() if node not in outer and node[0] != "@"
        }
        waiting = list(left)
        while waiting:
            node = waiting.pop()
            bars = left.get(node, [])
            if len(bars) != 2 or sine(bars[0].direction, bars[1].direction) < _IN_LINE:
                continue
            del left[node]
            for bar in bars:
                self._twins[bar.left].append((bar.right, (bars[0], bars[1]), node))
                self._twins[bar.right].append((bar.left, (bars[0], bars[1]), node))
                for other in set(bar.nodes) & left.keys():
                    left[other].remove(bar)
                    waiting.append(other)

    def _group(self, space: int) -> set[int]:
        group, waiting = {space}, [space]
        while waiting:
            fresh = {twin for twin, _, _ in self._twins.get(waiting.pop(), ())} - group
            group |= fresh
            waiting += fresh
        return group

    def _move(self, group: set[int], borders: list[Border], joint: str | None) -> Move | None:
        usable = [
            (border, inside)
            for border in borders
            for inside in (border.left, border.right)
            if inside in group and border.beyond(inside) in self.known
        ]
        for (first, one), (second, two) in combinations(usable, 2):
            if sine(first.direction, second.direction) > _IN_LINE:
                return Move(one, (first, second), (first.beyond(one), second.beyond(two)), joint)
        return None

    def _across(self, border: Border) -> Move | None:
        known = [space for space in (border.left, border.right) if space in self.known]
        return Move(border.beyond(known[0]), (border,), (known[0],)) if len(known) == 1 else None

    def _carry(self) -> Move | None:
        while self._carriable:
            if move := self._across(self._carriable.pop()):
                return move
        return None

    def _next_joint(self) -> Move | None:
        while self._queue:
            node = heapq.heappop(self._queue)[2]
            borders = self._at_joint[node]
            unknown = {space for border in borders for space in (border.left, border.right)} - self.known
            if (
                unknown
                and unknown <= (group := self._group(min(unknown)))
                and (move := self._move(group, borders, None if node[0] == "@" else node))
            ):
                return move
        return None

    def _any_space(self) -> Move | None:
        for space in sorted(self._round_space.keys() - self.known):
            group = self._group(space)
            if move := self._move(
                group, [border for one in group for border in self._round_space[one]], None
            ):
                return move
        return None

    def _assume(self) -> Move | None:
        """Take out a bar at the joint that is nearest to being solved."""

        def unknowns(border: Border) -> tuple[int, float]:
            counts = (
                sum(one.key not in self.forces for one in self._at_joint[node]) + 9 * (node[0] == "@")
                for node in border.nodes
            )
            return min(counts), self.spaces.points[border.nodes[0]].real

        idle = {bar.key for twins in self._twins.values() for _, bars, _ in twins for bar in bars}
        edge = [
            one
            for key, some in self._pieces.items()
            if key not in idle
            for one in some
            if one.kind == "bar" and self._across(one)
        ]
        if not edge:
            return None
        bar = min(edge, key=unknowns)
        self.assumed.append(bar.key)
        self._learn(bar.key)
        return self._across(bar)

    def _learn(self, key: str) -> None:
        self.forces.add(key)
        self._carriable += self._pieces[key] * (len(self._pieces[key]) > 1)

    def _make(self, first: Move) -> None:
        waiting = [first]
        while waiting:
            move = waiting.pop()
            if move.space in self.known:
                continue
            self.known.add(move.space)
            gives = []
            for border in (*move.borders, *self._round_space[move.space]):
                if border.key in self.forces:
                    self._carriable.append(border)
                elif (
                    border.kind == "bar"
                    and {border.left, border.right} <= self.known
                    and (border in move.borders or len(self._pieces[border.key]) > 1)
                ):
                    gives.append(border)
                    self._learn(border.key)
            self.moves.append(move._replace(gives=tuple(gives)))
            for twin, bars, node in self._twins.get(move.space, ()):
                waiting.append(Move(twin, bars, (move.space, move.space), node))
            for node in {node for border in self._round_space[move.space] for node in border.nodes}:
                heapq.heappush(self._queue, self._rank(node))
