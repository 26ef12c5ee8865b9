"""Bow's spaces: going round a truss, and round its panels."""

import cmath
from collections import defaultdict
from functools import cached_property
from itertools import pairwise

from solvers.problems.base import cross
from solvers.problems.reference import Reference
from solvers.problems.structure import Structure

LEFT, RIGHT = -1, 1
# A walk that encloses less than this share of the truss's square goes out and back along the same bars.
_NO_AREA = 1e-9


class Spaces:
    """Where bars cross they are no true spaces, and Hint then falls back on separate polygons."""

    def __init__(self, truss: Structure) -> None:
        self.truss = truss
        self.bars: dict[str, list[Reference]] = defaultdict(list)
        """At each joint, anticlockwise."""
        for name, bar in truss.members.items():
            for joint in (bar.start, bar.end):
                self.bars[joint].append(Reference("member", name))
        for joint, bars in self.bars.items():
            angles = {bar: cmath.phase(self.way(joint, bar)) for bar in bars}
            bars.sort(key=angles.__getitem__)

    def beyond(self, joint: str, bar: Reference) -> str:
        """The joint at a bar's other end."""
        return self.truss.members[bar.name].other(joint)

    def way(self, joint: str, bar: Reference) -> complex:
        """Along a bar, away from a joint."""
        return self.truss.point(self.beyond(joint, bar)) - self.truss.point(joint)

    def next_bar(self, joint: str, bar: Reference, turn: int) -> Reference:
        """The neighbour at a joint: anticlockwise for 1, clockwise for -1."""
        bars = self.bars[joint]
        return bars[(bars.index(bar) + turn) % len(bars)]

    def walk(self, joint: str, bar: Reference, side: int) -> list[tuple[str, Reference]]:
        """Round the space on one side of a bar: each joint, with the bar by which it is left."""
        steps = [(joint, bar)]
        while True:
            joint = self.beyond(joint, bar)
            bar = self.next_bar(joint, bar, side)
            if (joint, bar) == steps[0]:
                return steps
            steps.append((joint, bar))

    def is_outside(self, walk: list[tuple[str, Reference]], side: int) -> bool:
        """A panel on the left is gone round anticlockwise."""
        corners = [self.truss.point(joint) - self.truss.point(walk[0][0]) for joint, _ in walk]
        area = sum(cross(*two) for two in pairwise(corners))
        return side * area >= -_NO_AREA * self.truss.size() ** 2

    @cached_property
    def ring(self) -> list[str]:
        """The joints clockwise round the outline from the leftmost, and then the inner ones."""
        start = min(self.bars, key=self.truss.nodes.__getitem__)
        outline = [joint for joint, _ in self.walk(start, self.bars[start][-1], LEFT)]
        return list(dict.fromkeys([*outline, *self.bars]))
