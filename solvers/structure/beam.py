"""One member as a free body.

Its three unknowns are the force S (as x and y) and the couple M that it exerts on its first node.
Further along, S(s) = S - (loads so far), and N = S·t, V = -S·n with t the tangent and n its left normal.
"""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from solvers.problems.axis import Axis, Points, Reals
from solvers.problems.structure import Couple, LineLoad, Load, PointLoad

# Exact for the polynomials of a straight member; at rounding error for an arc.
_RULES = {False: np.polynomial.legendre.leggauss(3), True: np.polynomial.legendre.leggauss(20)}
# So that a load at 1/3 and a section at 0.333333333333 count as the same place.
_SAME_PLACE = 1e-11


def _cross(first: Points, second: Points | complex) -> Reals:
    return (first.conjugate() * second).imag


class Beam:
    def __init__(self, axis: Axis, loads: Sequence[Load]) -> None:
        self.axis = axis
        self.loads = loads
        nodes, weights = _RULES[bool(axis.sweep)]
        self._nodes, self._weights = (nodes + 1) / 2, weights / 2

    @cached_property
    def borders(self) -> list[float]:
        """The fractions between which the internal forces are smooth."""
        places = {0.0, 1.0, *self.axis.quarter_points()}
        for load in self.loads:
            places.update(load.span if isinstance(load, LineLoad) else [load.at or 0.0])
        return sorted(places)

    def carried(self, at: Reals, after: bool = True) -> tuple[Points, Reals]:
        """The loads' share of S and M at each section, just after it or just before."""
        axis = self.axis
        force = np.zeros(at.shape, complex)
        moment = np.zeros(at.shape)  # about the member's start
        for load in self.loads:
            if isinstance(load, LineLoad):
                low, high = load.span
                kinks = [place for place in axis.quarter_points() if low < place < high]
                for first, last in pairwise([low, *kinks, high]):
                    reach = (np.clip(at, first, last) - first)[:, None]
                    samples = first + reach * self._nodes
                    parts = load.intensity(axis, samples) * reach * self._weights * axis.length
                    force += parts.sum(axis=1)
                    moment += _cross(axis.points(samples) - axis.start, parts).sum(axis=1)
                continue
            passed = at >= (load.at or 0.0) + (-_SAME_PLACE if after else _SAME_PLACE)
            if isinstance(load, Couple):
                moment += passed * load.value
            elif isinstance(load, PointLoad):
                vector = complex(*load.vector)
                force += passed * vector
                moment += passed * _cross(axis.points(load.at or 0.0) - axis.start, vector)
        return -force, _cross(axis.points(at) - axis.start, force) - moment

    def actions(self, unknowns: Reals, at: Reals, after: bool = True) -> tuple[Reals, Reals, Reals]:
        """N, V and M at each section."""
        start = complex(unknowns[0], unknowns[1])
        force, moment = self.carried(at, after)
        local = (start + force) / self.axis.tangents(at)
        lever = self.axis.points(at) - self.axis.start
        return local.real, -local.imag, unknowns[2] - _cross(lever, start) + moment

    def _quadrature(self, until: float = 1.0) -> tuple[Reals, Reals]:
        borders = np.array([place for place in self.borders if place < until] + [until])
        widths = np.diff(borders)[:, None]
        at = borders[:-1, None] + widths * self._nodes
        return at.ravel(), (widths * self._weights).ravel() * self.axis.length

    @cached_property
    def flexibility(self) -> tuple[Reals, Reals]:
        """∫ n·N ds and ∫ m·M ds, each 3 × 4: a column for each unknown and one for the loads."""
        at, lengths = self._quadrature()
        tangent, lever = self.axis.tangents(at), self.axis.points(at) - self.axis.start
        force, moment = self.carried(at)
        axial = np.array([tangent.real, tangent.imag, 0 * at, (force / tangent).real])
        bending = np.array([lever.imag, -lever.real, 1 + 0 * at, moment])
        return (axial[:3] * lengths) @ axial.T, (bending[:3] * lengths) @ bending.T

    def deformation(self, unknowns: Reals, at: float, stretch: float, bend: float) -> tuple[complex, float]:
        """The shift and turn of a section with the start held; `stretch` is 1/EA and `bend` 1/EI."""
        samples, lengths = self._quadrature(at)
        axial, _, moment = self.actions(unknowns, samples)
        turns = moment * bend * lengths
        lever = self.axis.point(at) - self.axis.points(samples)
        shifts = 1j * turns * lever + axial * stretch * lengths * self.axis.tangents(samples)
        return complex(shifts.sum()), float(turns.sum())

    def extremes(self, unknowns: Reals) -> list[tuple[float, float]]:
        """(fraction, M) on both sides of every border and wherever V passes through zero."""
        found: list[tuple[float, float]] = []
        for first, last in pairwise(self.borders):
            if last - first < 8 * _SAME_PLACE:
                continue
            at = np.linspace(first, last - 2 * _SAME_PLACE, 65)
            _, shear, moment = self.actions(unknowns, at)
            found += [(first, moment[0]), (last, self.actions(unknowns, np.array([last]), False)[2][0])]
            crossings = np.flatnonzero(np.sign(shear[:-1]) != np.sign(shear[1:]))
            if crossings.size:
                # M is level here, so two rounds of finer samples leave only rounding error.
                low, high = at[crossings], at[crossings + 1]
                for _ in range(2):
                    fine = np.linspace(low, high, 513, axis=1)
                    _, shear, moment = self.actions(unknowns, fine.ravel())
                    rows, best = np.arange(len(fine)), abs(shear).reshape(fine.shape).argmin(axis=1)
                    low, high = fine[rows, np.maximum(best - 1, 0)], fine[rows, np.minimum(best + 1, 512)]
                found += zip(fine[rows, best], moment.reshape(fine.shape)[rows, best], strict=True)
        return [(float(at), float(moment)) for at, moment in found]
