"""Which of a diagram's arrows stand for which of the things that act on it."""

import math
from collections.abc import Callable
from itertools import combinations, pairwise
from typing import NamedTuple

from app.contract.cutting import Action, Piece, foot_on
from app.document.free_bodies import FreeBody
from solvers.problems.base import cross, dot

SAME_LINE = math.sin(math.radians(3))
"""Directions with a smaller sine between them are parallel, in a sketch."""
NEAR = 0.025
"""Points within this share of a piece's size are the same."""


class Drawn(NamedTuple):
    """An arrow, where it acts in the problem."""

    key: str
    at: complex
    way: complex
    side: complex
    is_couple: bool
    label: str


def is_parallel(first: complex, second: complex) -> bool:
    """For unit vectors, in either sense."""
    return abs(cross(first, second)) <= SAME_LINE


class Matching:
    """Actions with the least freedom choose their arrows first. What none takes is left `over`."""

    def __init__(self, piece: Piece, diagram: FreeBody) -> None:
        self.piece, self.reach = piece, NEAR * piece.size
        self.over = [
            Drawn(key, piece.points[0] + complex(*one.at), one.way, one.side, one.turn is not None, one.label)
            for key, one in diagram.arrows.items()
        ]
        self.taken: list[list[Drawn]] = [[] for _ in piece.actions]
        passes: list[tuple[str, Callable[[Action], list[Drawn]]]] = [
            ("line spread", self._on_its_line),
            ("cone", self._in_its_cone),
            ("couple", self._turning_there),
            ("plane", self._in_the_plane),
            ("line", self._as_components),
            ("line spread", self._slid_along),
            ("spread", self._in_parts),
            ("couple", self._turning_elsewhere),
        ]
        order = sorted(
            enumerate(piece.actions), key=lambda one: (one[1].is_optional, one[1].sense == "either")
        )
        for freedoms, choose in passes:
            for index, action in order:
                if action.freedom in freedoms.split() and not self.taken[index]:
                    self._take(index, choose(action))
        for index, action in order:
            if action.sense == "push" and action.span and self.taken[index]:
                self._take(index, self._at_the_other_end(action, self.taken[index]))
            if action.freedom == "plane" and not action.is_optional and not self.is_met(index):
                self._borrow(index)

    def _take(self, index: int, arrows: list[Drawn]) -> None:
        self.taken[index] += arrows
        self.over = [arrow for arrow in self.over if arrow not in arrows]

    def _borrow(self, index: int) -> None:
        """A load that need not be drawn gives its arrow up to a pin that lacks one."""
        action, own = self.piece.actions[index], self.taken[index]
        for other, arrows in zip(self.piece.actions, self.taken, strict=True):
            for arrow in list(arrows) if other.is_optional else ():
                is_new = not any(is_parallel(arrow.way, mine.way) for mine in own)
                if is_new and not arrow.is_couple and self.is_at(arrow, action) and not self.is_met(index):
                    arrows.remove(arrow)
                    own.append(arrow)

    def is_at(self, arrow: Drawn, action: Action) -> bool:
        """Whether it is drawn where that acts."""
        span = action.span if action.span and action.freedom != "spread" else (action.at, action.at)
        return abs(foot_on(arrow.at, *span) - arrow.at) <= self.reach

    def is_met(self, index: int) -> bool:
        """Whether an action is drawn in full."""
        action, arrows = self.piece.actions[index], self.taken[index]
        if not arrows:
            return action.is_optional
        if action.freedom == "cone":
            return not any(all(is_parallel(one.way, action.way * turn) for one in arrows) for turn in (1, 1j))
        if action.freedom == "plane" and len(arrows) == 1 and not action.is_optional:
            way = arrows[0].way
            return is_parallel(way, action.way) if action.way else not self.is_component(way, action)
        return True

    def is_component(self, way: complex, action: Action) -> bool:
        """An arrow that is level, plumb, or along or across a member is not meant as a force of any
        direction.
        """
        axes = [1, action.axis]
        for outline in (outline for outline in self.piece.outlines if not outline.is_closed):
            for start, end in pairwise(outline.points):
                if start != end and abs(foot_on(action.at, start, end) - action.at) <= self.reach:
                    axes.append((end - start) / abs(end - start))
        return any(is_parallel(way, axis * turn) for axis in axes for turn in (1, 1j))

    def _there(self, action: Action) -> list[Drawn]:
        """The arrows at its place, the likeliest first."""
        is_couple = action.freedom == "couple"
        found = [one for one in self.over if one.is_couple == is_couple and self.is_at(one, action)]

        def unlikeliness(arrow: Drawn) -> tuple[bool, bool, float]:
            is_on_stump = abs(arrow.at - action.at) > self.reach
            return arrow.label not in action.names, not is_on_stump, -dot(arrow.side, action.outward)

        return sorted(found, key=unlikeliness)

    @staticmethod
    def _points_rightly(arrow: Drawn, action: Action) -> bool:
        return is_parallel(arrow.way, action.way) and (
            action.sense == "either" or dot(arrow.way, action.way) > 0
        )

    def _on_its_line(self, action: Action) -> list[Drawn]:
        found = [one for one in self._there(action) if self._points_rightly(one, action)]
        return [one for one in found if not self._suits_another(one, action)][:1]

    def _suits_another(self, arrow: Drawn, action: Action) -> bool:
        """Of two bars in line at a joint, an arrow belongs to the one on whose side it lies."""
        return dot(arrow.side, action.outward) < 0 and any(
            not taken
            and other is not action
            and (other.freedom, other.sense) == ("line", action.sense)
            and self.is_at(arrow, other)
            and self._points_rightly(arrow, other)
            and dot(arrow.side, other.outward) > 0
            and sum(is_parallel(one.way, arrow.way) for one in self._there(other)) < 2
            for other, taken in zip(self.piece.actions, self.taken, strict=True)
        )

    def _in_its_cone(self, action: Action) -> list[Drawn]:
        there = self._there(action)
        normal = [one for one in there if self._points_rightly(one, action)][:1]
        friction = [one for one in there if is_parallel(one.way, 1j * action.way)][:1]
        return normal + friction or [one for one in there if dot(one.way, action.way) > 0][:1]

    def _at_the_other_end(self, action: Action, taken: list[Drawn]) -> list[Drawn]:
        """A flat contact may be drawn as two, one at each end."""
        found: list[Drawn] = []
        for first in taken:
            for arrow in self._there(action):
                is_alike = is_parallel(arrow.way, first.way) and dot(arrow.way, first.way) > 0
                both_lean = action.freedom == "cone" and all(
                    dot(one.way, action.way) > SAME_LINE and not is_parallel(one.way, action.way)
                    for one in (arrow, first)
                )
                if (is_alike or both_lean) and abs(arrow.at - first.at) > self.reach:
                    found.append(arrow)
                    break
        return found

    def _turning_there(self, action: Action) -> list[Drawn]:
        return [one for one in self._there(action) if self._points_rightly(one, action)][:1]

    def _in_the_plane(self, action: Action) -> list[Drawn]:
        there = self._there(action)
        independent = [[a, b] for a, b in combinations(there, 2) if not is_parallel(a.way, b.way)]
        square = [two for two in independent if is_parallel(two[0].way, 1j * two[1].way)]
        return next(iter(square + independent), there[:1])

    def _as_components(self, action: Action) -> list[Drawn]:
        """A given load may be resolved."""
        leaning = [one for one in self._there(action) if dot(one.way, action.way) > SAME_LINE]
        square = ([a, b] for a, b in combinations(leaning, 2) if is_parallel(a.way, 1j * b.way))
        return next(square, []) if action.sense == "given" else []

    def _is_claimed(self, arrow: Drawn) -> bool:
        """Whether it stands where something is still wanted, and so is a wrong attempt at that."""
        actions = enumerate(self.piece.actions)
        return any(self.is_at(arrow, action) and not self.is_met(index) for index, action in actions)

    def _slid_along(self, action: Action) -> list[Drawn]:
        """A force may be moved along its line."""
        return [
            one
            for one in self.over
            if not one.is_couple and self._points_rightly(one, action) and not self._is_claimed(one)
            if abs(cross(action.way, one.at - action.at)) <= self.reach
        ][:1]

    def _in_parts(self, action: Action) -> list[Drawn]:
        """A line load may be drawn as the resultants of its parts, which lie on both sides of the whole's."""
        low, high = sorted(cross(action.way, end - action.at) for end in action.span or ())
        arms = {
            one: arm
            for one in self.over
            if not one.is_couple and self._points_rightly(one, action)
            if low - self.reach <= (arm := cross(action.way, one.at - action.at)) <= high + self.reach
        }
        return list(arms) if arms and min(arms.values()) < 0 < max(arms.values()) else []

    def _turning_elsewhere(self, action: Action) -> list[Drawn]:
        """A couple may be drawn anywhere. But an unknown one at another connection is meant for that."""
        connections = [one for one in self.piece.actions if one.sense != "given"]
        return [
            one
            for one in self.over
            if one.is_couple and self._points_rightly(one, action)
            if action.sense == "given" or not any(self.is_at(one, other) for other in connections)
        ][:1]
