"""One member as a free body.

Its three unknowns are the force S (as x and y) and the couple M that it exerts on its first node.
Further along, S(s) = S - (loads so far), and N = S·t, V = -S·n with t the tangent and n its left normal.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from solvers.problems.axis import Axis, Points, Reals
from solvers.problems.structure import Couple, LineLoad, Load, PointLoad

# Exact for the polynomials of a straight member; at rounding error for an arc.
_STRAIGHT_RULE = np.polynomial.legendre.leggauss(3)
_ARC_RULE = np.polynomial.legendre.leggauss(20)
# So that a load at 1/3 and a section at 0.333333333333 count as the same place.
_SAME_PLACE = 1e-11
# The sections at which V is searched for a change of sign, and those that then close in on its zero.
_COARSE_SECTIONS = 65
_FINE_SECTIONS = 513
# The degree of a straight member's deflection under a line load, and one that fits an arc's to rounding.
_STRAIGHT_DEGREE, _ARC_DEGREE = 5, 16
# A coefficient this small against the largest is rounding error, and would spoil the roots.
_NO_COEFFICIENT = 1e-12


def _cross(first: Points, second: Points | complex) -> Reals:
    return (first.conjugate() * second).imag


class Beam:
    """A member with the loads along it. `unknowns` is always (Sx, Sy, M) at its start."""

    def __init__(self, axis: Axis, loads: Sequence[Load]) -> None:
        self.axis = axis
        self.loads = loads
        nodes, weights = _ARC_RULE if axis.sweep else _STRAIGHT_RULE
        self._gauss_points = (nodes + 1) / 2
        self._gauss_weights = weights / 2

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
                    samples = first + reach * self._gauss_points
                    parts = load.intensity(axis, samples) * reach * self._gauss_weights * axis.length
                    force += parts.sum(axis=1)
                    moment += _cross(axis.points(samples) - axis.start, parts).sum(axis=1)
                continue
            passed = at >= (load.at or 0.0) + (-_SAME_PLACE if after else _SAME_PLACE)
            if isinstance(load, Couple):
                moment[passed] += load.value
            elif isinstance(load, PointLoad):
                vector = complex(*load.vector)
                force[passed] += vector
                moment[passed] += _cross(axis.points(load.at or 0.0) - axis.start, vector)
        return -force, _cross(axis.points(at) - axis.start, force) - moment

    def actions(self, unknowns: Reals, at: Reals, after: bool = True) -> tuple[Reals, Reals, Reals]:
        """N, V and M at each section."""
        start_force = complex(unknowns[0], unknowns[1])
        force, moment = self.carried(at, after)
        local = (start_force + force) / self.axis.tangents(at)
        lever = self.axis.points(at) - self.axis.start
        return local.real, -local.imag, unknowns[2] - _cross(lever, start_force) + moment

    def _quadrature(self, until: float = 1.0) -> tuple[Reals, Reals]:
        """Gauss's sections from the start to `until`, and the length ds that each stands for."""
        borders = np.array([place for place in self.borders if place < until] + [until])
        widths = np.diff(borders)[:, None]
        at = borders[:-1, None] + widths * self._gauss_points
        return at.ravel(), (widths * self._gauss_weights).ravel() * self.axis.length

    @cached_property
    def flexibility(self) -> tuple[Reals, Reals]:
        """∫ n·N ds and ∫ m·M ds, each 3 × 4: a column for each unknown and one for the loads."""
        at, lengths = self._quadrature()
        tangent = self.axis.tangents(at)
        lever = self.axis.points(at) - self.axis.start
        force, moment = self.carried(at)
        axial = np.array([tangent.real, tangent.imag, np.zeros_like(at), (force / tangent).real])
        bending = np.array([lever.imag, -lever.real, np.ones_like(at), moment])
        return (axial[:3] * lengths) @ axial.T, (bending[:3] * lengths) @ bending.T

    def deformation(self, unknowns: Reals, at: float, stretch: float, bend: float) -> tuple[complex, float]:
        """The shift and turn of a section with the start held; `stretch` is 1/EA and `bend` 1/EI."""
        samples, lengths = self._quadrature(at)
        axial, _, moment = self.actions(unknowns, samples)
        turns = moment * bend * lengths
        lever = self.axis.point(at) - self.axis.points(samples)
        shifts = 1j * turns * lever + axial * stretch * lengths * self.axis.tangents(samples)
        return complex(shifts.sum()), float(turns.sum())

    def largest(self, deflection: Callable[[float], float]) -> float:
        """The greatest size of a displacement, given by fraction: at a border, or where its slope is nil."""
        degree = _ARC_DEGREE if self.axis.sweep else _STRAIGHT_DEGREE
        sizes = []
        for ends in pairwise(self.borders):
            if ends[1] - ends[0] > _SAME_PLACE:
                curve = np.polynomial.Chebyshev.interpolate(np.vectorize(deflection), degree, ends)
                slope = curve.trim(_NO_COEFFICIENT * float(np.abs(curve.coef).max())).deriv()
                places = np.clip([*ends, *slope.roots().real], *ends)
                sizes.append(float(abs(curve(places)).max()))
        return max(sizes)

    def extremes(self, unknowns: Reals) -> list[tuple[float, float]]:
        """(fraction, M) on both sides of every border and wherever V passes through zero."""
        found: list[tuple[float, float]] = []
        for first, last in pairwise(self.borders):
            if last - first < 8 * _SAME_PLACE:
                continue
            at = np.linspace(first, last - 2 * _SAME_PLACE, _COARSE_SECTIONS)
            _, shear, moment = self.actions(unknowns, at)
            _, _, end_moment = self.actions(unknowns, np.array([last]), after=False)
            found += [(first, moment[0]), (last, end_moment[0])]
            crossings = np.flatnonzero(np.sign(shear[:-1]) != np.sign(shear[1:]))
            if crossings.size:
                found += zip(*self._at_zero_shear(unknowns, at[crossings], at[crossings + 1]), strict=True)
        return [(float(at), float(moment)) for at, moment in found]

    def _at_zero_shear(self, unknowns: Reals, low: Reals, high: Reals) -> tuple[Reals, Reals]:
        """The fraction and M where V vanishes in each bracket from `low` to `high`."""
        brackets = np.arange(len(low))
        # M is level here, so two rounds of finer sections leave only rounding error.
        for _ in range(2):
            at = np.linspace(low, high, _FINE_SECTIONS, axis=1)
            _, shear, moment = self.actions(unknowns, at.ravel())
            nearest = abs(shear).reshape(at.shape).argmin(axis=1)
            low = at[brackets, np.maximum(nearest - 1, 0)]
            high = at[brackets, np.minimum(nearest + 1, _FINE_SECTIONS - 1)]
        return at[brackets, nearest], moment.reshape(at.shape)[brackets, nearest]
