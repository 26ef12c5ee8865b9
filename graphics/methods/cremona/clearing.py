"""Keeping the link polygon for the reactions clear of the truss. This is planning: nothing is drawn here."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from graphics.construction.draft import Draft
from graphics.methods.cremona.spaces import Spaces
from graphics.methods.funicular import KnownForce, good_pole, trial_corners
from graphics.methods.reactions import Restraint
from solvers.problems.axis import Points, Reals
from solvers.problems.base import Pair, pair

# A line whose run is below this share of its length is upright, but for rounding.
_UPRIGHT = 1e-12
# The room under a truss, in shares of its size: for the reactions' arrows, and for loads that hang there.
_UNDER_SUPPORTS, _UNDER_LOADS = 0.3, 0.38
# The outline of a truss is taken as the polygon with sides square to these directions.
_NORMALS = np.exp(1j * np.radians(np.arange(0, 360, 15)))
# A link this close to the outline, as a share of the truss's size, is not clear of it.
_MARGIN = 0.03
_ALONG_A_LINK = np.linspace(0.1, 0.9, 5)
# What a pole's merit is divided by, less 1, for each size of the truss that its links run through it.
_COST_OF_CROSSING = 3.0
_MOST_FORCES = 40


class Clearing:
    """For a truss on a pin and a roller, whose reactions come in the order of `held`."""

    def __init__(
        self, sheet: Draft, spaces: Spaces, known: Sequence[KnownForce], held: Sequence[Restraint]
    ) -> None:
        self._spaces = spaces
        self._joints = np.array([complex(*at) for at in spaces.truss.nodes.values()])
        self._size = spaces.truss.size()
        self._forces = [sheet.straight(force.line) for force in known if force.line]
        (self._roller,) = (sheet.straight(restraint.line) for restraint in held if restraint.line)
        (self._pin,) = (sheet.at(restraint.point) for restraint in held if not restraint.line)
        # The polygon runs from the pin, so backward through the loads if the pin's reaction follows them.
        self._way = 1 if held[0].line else -1
        self.can_hang = all(is_upright(line.vector) for line in (*self._forces, self._roller))
        """Under upright forces the pin's reaction is upright too, so the polygon may start below the pin."""

    def pole(self, corners: Sequence[complex]) -> Pair | None:
        """From the start of the load line: one whose links go round the truss. None if any pole will do."""
        if self.can_hang or len(self._forces) > _MOST_FORCES:
            return None

        def handicap(rays: Points) -> Reals:
            return 1 + _COST_OF_CROSSING * self._crossing(self._polygons(rays))

        return pair(good_pole(corners, self._forces, [self._roller], handicap) - corners[0])

    def drop(self, rays: Sequence[complex]) -> float:
        """How far under the pin the polygon with these rays starts, to clear the truss and its arrows."""
        if not self.can_hang:
            return 0.0
        highest = self._polygons(np.array([rays])).imag.max()
        hangs = any(force.load is not None and force.side.imag < 0 for force in self._spaces.externals)
        room = (_UNDER_LOADS if hangs else _UNDER_SUPPORTS) * self._size
        return float(highest - self._joints.imag.min() + room)

    def _polygons(self, rays: Points) -> Points:
        """A row of corners, from the pin to the roller's line, for each row of rays."""
        lines = [*self._forces[:: self._way], self._roller]
        return trial_corners(self._pin, rays[:, :: self._way], lines)

    def _crossing(self, polygons: Points) -> Reals:
        """For each polygon, in sizes of the truss: how far its links run through it, and stray from it."""
        reach = (self._joints[:, None] / _NORMALS).real.max(axis=0)
        inside = np.zeros(len(polygons))
        for starts, ends in pairwise(polygons.T):
            spots = starts[:, None] + (ends - starts)[:, None] * _ALONG_A_LINK
            beyond = ((spots[:, :, None] / _NORMALS).real - reach).max(axis=2)
            inside += (beyond < _MARGIN * self._size).mean(axis=1) * abs(ends - starts)
        furthest = ((polygons[:, :, None] / _NORMALS).real - reach).max(axis=(1, 2))
        return np.asarray(inside / self._size + (furthest / self._size) ** 2)


def is_upright(force: complex) -> bool:
    """Whether it is vertical."""
    return abs(force.real) <= _UPRIGHT * abs(force)


def is_on_pin_and_roller(held: Sequence[Restraint]) -> bool:
    """Whether one closing line gives the reactions."""
    return sorted(restraint.unknowns for restraint in held) == [1, 2]
