"""The order in which the points of the diagram can be found. Nothing is drawn here."""

import heapq
from collections import defaultdict
from collections.abc import Iterable
from itertools import combinations
from typing import NamedTuple

from graphics.geometry.intersect import sine
from graphics.methods.cremona.pieces import pieces_of
from graphics.methods.cremona.spaces import Border, Spaces
from solvers.problems.reference import Reference

# Below this sine two bars lie in one line, and parallels to them give no point.
_IN_LINE = 1e-8
# A notional joint counts as having this many more unknowns, so that bars are taken out at true joints.
_NOTIONAL_UNKNOWNS = 9


class Move(NamedTuple):
    """The point of a space: by two parallels, or by laying off one force that is known or assumed."""

    space: int
    borders: tuple[Border, ...]
    through: tuple[int, ...]
    """For each border, the known space from whose point it is drawn."""
    joint: str | None = None
    gives: tuple[Border, ...] = ()
    """The bars whose force can be read once this point is there."""


class _Twin(NamedTuple):
    """A space whose point coincides with another's, as the two bars of a joint between them are idle."""

    space: int
    bars: tuple[Border, Border]
    joint: str


class Order:
    """The moves that lead from the points of the `known` spaces to all others, as far as any do.

    Where no joint is left with only two unknowns, up to `most_assumed` bars are taken out.
    """

    def __init__(
        self, spaces: Spaces, known: Iterable[int], borders: list[Border], most_assumed: int = 0
    ) -> None:
        self.spaces = spaces
        self.moves: list[Move] = []
        self.assumed: list[Reference] = []
        """The bars that are taken out."""
        self._known_spaces = set(known)
        self._carriable = [border for border in borders if border.kind == "known"]
        """Borders whose force is known, so that it may be laid off from one side to the other."""
        self._known_forces = {border.key for border in self._carriable}
        self._at_joint: dict[str, list[Border]] = defaultdict(list)
        self._round_space: dict[int, list[Border]] = defaultdict(list)
        self._pieces: dict[Reference, list[Border]] = defaultdict(list)
        for border in borders:
            self._pieces[border.key].append(border)
            for node in border.nodes:
                self._at_joint[node].append(border)
            for space in (border.left, border.right):
                self._round_space[space].append(border)
        self._twins = self._find_twins()
        self._coinciding = self._group_twins()
        self._queue = sorted(self._rank(node) for node in self._at_joint)
        while not self.is_complete:
            move = self._by_known_force() or self._at_next_joint() or self._at_any_space()
            if move is None and len(self.assumed) < most_assumed:
                move = self._by_assumed_force()
            if move is None:
                break
            self._make(move)

    @property
    def is_complete(self) -> bool:
        """Whether every space gets its point."""
        return len(self._known_spaces) == self.spaces.count

    def _rank(self, node: str) -> tuple[bool, float, str]:
        """True joints first, from left to right."""
        return self.spaces.is_notional(node), self.spaces.points[node].real, node

    def _find_twins(self) -> dict[int, list[_Twin]]:
        """An unloaded inner joint with two bars: both are zero, so the spaces beside them coincide."""
        on_outline = {edge.tail for rim in self.spaces.rims for edge in rim}
        live_bars = {
            joint: list(bars)
            for joint, bars in self._at_joint.items()
            if joint not in on_outline and not self.spaces.is_notional(joint)
        }
        twins: dict[int, list[_Twin]] = defaultdict(list)
        waiting = list(live_bars)
        while waiting:
            joint = waiting.pop()
            if len(live_bars.get(joint, ())) != 2:
                continue
            first, second = live_bars[joint]
            if sine(first.direction, second.direction) < _IN_LINE:
                continue
            del live_bars[joint]
            for bar in (first, second):
                twins[bar.left].append(_Twin(bar.right, (first, second), joint))
                twins[bar.right].append(_Twin(bar.left, (first, second), joint))
                for neighbour in set(bar.nodes) & live_bars.keys():
                    live_bars[neighbour].remove(bar)
                    waiting.append(neighbour)
        return dict(twins)

    def _group_twins(self) -> dict[int, set[int]]:
        if not self._twins:
            return {}
        pairs = [(space, twin.space) for space, twins in self._twins.items() for twin in twins]
        groups = [set(piece) for piece in pieces_of(self._twins, pairs)]
        return {space: group for group in groups for space in group}

    def _group(self, space: int) -> set[int]:
        """All the spaces that share its point."""
        return self._coinciding.get(space) or {space}

    def _by_parallels(self, group: set[int], borders: list[Border], joint: str | None) -> Move | None:
        """The group's point, from two borders that lead to known spaces and are not in line."""
        usable = [
            (border, inside)
            for border in borders
            for inside in (border.left, border.right)
            if inside in group and border.beyond(inside) in self._known_spaces
        ]
        for (first, space), (second, twin) in combinations(usable, 2):
            if sine(first.direction, second.direction) > _IN_LINE:
                return Move(space, (first, second), (first.beyond(space), second.beyond(twin)), joint)
        return None

    def _across(self, border: Border) -> Move | None:
        """The move that lays off the border's force, if just one of its sides is known."""
        known = [space for space in (border.left, border.right) if space in self._known_spaces]
        if len(known) != 1:
            return None
        return Move(border.beyond(known[0]), (border,), (known[0],))

    def _by_known_force(self) -> Move | None:
        while self._carriable:
            if move := self._across(self._carriable.pop()):
                return move
        return None

    def _at_next_joint(self) -> Move | None:
        """At the first joint round which just one point is missing."""
        while self._queue:
            is_notional, _, joint = heapq.heappop(self._queue)
            borders = self._at_joint[joint]
            around = {space for border in borders for space in (border.left, border.right)}
            unknown = around - self._known_spaces
            if not unknown:
                continue
            group = self._group(min(unknown))
            if unknown <= group and (
                move := self._by_parallels(group, borders, None if is_notional else joint)
            ):
                return move
        return None

    def _at_any_space(self) -> Move | None:
        """From two known neighbours that share no joint."""
        for space in sorted(self._round_space.keys() - self._known_spaces):
            group = self._group(space)
            borders = [border for twin in group for border in self._round_space[twin]]
            if move := self._by_parallels(group, borders, None):
                return move
        return None

    def _unknowns_at(self, joint: str) -> int:
        count = sum(1 for border in self._at_joint[joint] if border.key not in self._known_forces)
        return count + _NOTIONAL_UNKNOWNS if self.spaces.is_notional(joint) else count

    def _by_assumed_force(self) -> Move | None:
        """Take out a bar at the joint that is nearest to being solved; of equals, the leftmost."""

        def rank(bar: Border) -> tuple[int, float]:
            return min(map(self._unknowns_at, bar.nodes)), self.spaces.points[bar.nodes[0]].real

        idle = {bar.key for twins in self._twins.values() for twin in twins for bar in twin.bars}
        candidates = [
            piece
            for key, pieces in self._pieces.items()
            if key not in idle
            for piece in pieces
            if piece.kind == "bar" and self._across(piece)
        ]
        if not candidates:
            return None
        bar = min(candidates, key=rank)
        self.assumed.append(bar.key)
        self._learn(bar.key)
        return self._across(bar)

    def _is_crossed(self, key: Reference) -> bool:
        return len(self._pieces[key]) > 1

    def _learn(self, key: Reference) -> None:
        """A bar's force is now known, and holds for all its pieces."""
        self._known_forces.add(key)
        if self._is_crossed(key):
            self._carriable += self._pieces[key]

    def _make(self, first: Move) -> None:
        """Record a move, and those for the spaces that coincide with its space."""
        waiting = [first]
        while waiting:
            move = waiting.pop()
            if move.space in self._known_spaces:
                continue
            self._known_spaces.add(move.space)
            self.moves.append(move._replace(gives=self._learn_from(move)))
            for twin in self._twins.get(move.space, ()):
                waiting.append(Move(twin.space, twin.bars, (move.space, move.space), twin.joint))
            for node in {node for border in self._round_space[move.space] for node in border.nodes}:
                heapq.heappush(self._queue, self._rank(node))

    def _learn_from(self, move: Move) -> tuple[Border, ...]:
        """The bars whose force the new point gives."""
        bars = []
        for border in (*move.borders, *self._round_space[move.space]):
            if border.key in self._known_forces:
                self._carriable.append(border)
            elif (
                border.kind == "bar"
                and {border.left, border.right} <= self._known_spaces
                and (border in move.borders or self._is_crossed(border.key))
            ):
                bars.append(border)
                self._learn(border.key)
        return tuple(bars)
