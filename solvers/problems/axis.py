"""The axis of a member, straight or circular, by the fraction of its length."""

import cmath
import math
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from solvers.problems.base import cross

Reals = NDArray[np.float64]
Points = NDArray[np.complex128]
_At = TypeVar("_At", float, Reals)

# Three points whose bend has a smaller sine are in line, as far as rounding can tell.
_IN_LINE = 1e-12
# A fraction this close to 0 or 1 is the end itself.
_AT_END = 1e-9


class Axis(NamedTuple):
    """A straight or an arc. A place on it is the fraction `at` of its length, from 0 to 1."""

    start: complex
    end: complex
    sweep: float = 0.0
    """The angle through which the tangent turns, anticlockwise, in radians."""

    @classmethod
    def through(cls, start: complex, middle: complex, end: complex) -> "Axis":
        """The arc through three points; a straight if they are in line."""
        before, after = middle - start, end - middle
        if abs(cross(before, after)) <= _IN_LINE * abs(before) * abs(after):
            return cls(start, end)
        return cls(start, end, 2 * cmath.phase(after / before))

    @property
    def length(self) -> float:
        """chord·(φ/2)/sin(φ/2), for the sweep φ."""
        half = self.sweep / 2
        return abs(self.end - self.start) * (half / math.sin(half) if half else 1.0)

    @property
    def heading(self) -> complex:
        """The unit tangent at the start."""
        chord = self.end - self.start
        return chord / abs(chord) * cmath.exp(-0.5j * self.sweep)

    @property
    def centre(self) -> complex:
        """The centre of an arc. A straight has none."""
        return self.start + 1j * self.heading * self.length / self.sweep

    def tangents(self, at: _At) -> Points:
        """The unit tangents at some fractions."""
        if not self.sweep:
            return np.full(np.shape(at), self.heading)
        return np.asarray(self.heading * np.exp(1j * self.sweep * at))

    def points(self, at: _At) -> Points:
        """The points at some fractions."""
        if not self.sweep:
            return np.asarray(self.start + (self.end - self.start) * at)
        # By the chord, not the centre, which is far away for a flat arc.
        chord = self.length * at * np.sinc(self.sweep * at / (2 * math.pi))
        return np.asarray(self.start + chord * self.tangents(at / 2))

    def point(self, at: float) -> complex:
        """The point at one fraction."""
        return complex(self.points(at) if self.sweep else self.start + (self.end - self.start) * at)

    def tangent(self, at: float) -> complex:
        """The unit tangent at one fraction."""
        return complex(self.tangents(at)) if self.sweep else self.heading

    def fraction_nearest(self, point: complex) -> float:
        """Where the axis comes closest to a point."""
        if self.sweep:
            at = 0.5 + cmath.phase((point - self.centre) / (self.point(0.5) - self.centre)) / self.sweep
        else:
            at = ((point - self.start) / (self.end - self.start)).real
        return min(1.0, max(0.0, at))

    def quarter_points(self) -> list[float]:
        """Where an arc's tangent is level or upright, so that a projected load has a kink."""
        if not self.sweep:
            return []
        start_angle = cmath.phase(self.heading)
        fractions = ((quarter * math.pi / 2 - start_angle) / self.sweep for quarter in range(-6, 7))
        return sorted(at for at in fractions if _AT_END < at < 1 - _AT_END)
