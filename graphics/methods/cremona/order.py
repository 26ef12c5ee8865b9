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
    """Two parallels that give the point of a space, each through the point of a known one."""

    space: int
    borders: tuple[Border, Border]
    through: tuple[int, int]
    joint: str | None


class Order:
    def __init__(self, spaces: Spaces, known: Iterable[int], borders: list[Border]) -> None:
        self.spaces = spaces
        self.moves: list[Move] = []
        self.known = set(known)
        self._at_joint: dict[str, list[Border]] = defaultdict(list)
        self._round_space: dict[int, list[Border]] = defaultdict(list)
        for border in borders:
            for node in border.nodes:
                self._at_joint[node].append(border)
            for space in (border.left, border.right):
                self._round_space[space].append(border)
        self._twins: dict[int, list[tuple[int, tuple[Border, Border], str]]] = defaultdict(list)
        self._find_idle_joints()
        self._queue = [(spaces.points[node].real, node) for node in self._at_joint]
        heapq.heapify(self._queue)
        while len(self.known) < spaces.count and (move := self._next_joint() or self._any_space()):
            self._make(move)

    @property
    def is_complete(self) -> bool:
        return len(self.known) == self.spaces.count

    def _find_idle_joints(self) -> None:
        """An unloaded inner joint with two bars: both are zero, so the spaces beside them coincide."""
        outer = {edge.tail for rim in self.spaces.rims for edge in rim}
        left = {node: list(bars) for node, bars in self._at_joint.items() if node not in outer}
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

    def _next_joint(self) -> Move | None:
        while self._queue:
            _, node = heapq.heappop(self._queue)
            borders = self._at_joint[node]
            unknown = {space for border in borders for space in (border.left, border.right)} - self.known
            if (
                unknown
                and unknown <= (group := self._group(min(unknown)))
                and (move := self._move(group, borders, node))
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

    def _make(self, first: Move) -> None:
        waiting = [first]
        while waiting:
            move = waiting.pop()
            if move.space in self.known:
                continue
            self.known.add(move.space)
            self.moves.append(move)
            for twin, bars, node in self._twins.get(move.space, ()):
                waiting.append(Move(twin, bars, (move.space, move.space), node))
            for node in {node for border in self._round_space[move.space] for node in border.nodes}:
                heapq.heappush(self._queue, (self.spaces.points[node].real, node))
