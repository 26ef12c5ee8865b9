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


class Axis(NamedTuple):
    start: complex
    end: complex
    sweep: float = 0.0
    """The angle through which the tangent turns, anticlockwise, in radians."""

    @classmethod
    def through(cls, start: complex, middle: complex, end: complex) -> "Axis":
        before, after = middle - start, end - middle
        if abs(cross(before, after)) <= 1e-12 * abs(before) * abs(after):
            return cls(start, end)
        return cls(start, end, 2 * cmath.phase(after / before))

    @property
    def length(self) -> float:
        half = self.sweep / 2
        return abs(self.end - self.start) * (half / math.sin(half) if half else 1.0)

    @property
    def heading(self) -> complex:
        """The unit tangent at the start."""
        chord = self.end - self.start
        return chord / abs(chord) * cmath.exp(-0.5j * self.sweep)

    @property
    def centre(self) -> complex:
        return self.start + 1j * self.heading * self.length / self.sweep

    def tangents(self, at: _At) -> Points:
        return np.asarray(self.heading * np.exp(1j * self.sweep * at))

    def points(self, at: _At) -> Points:
        if not self.sweep:
            return np.asarray(self.start + (self.end - self.start) * at)
        # By the chord, not the centre, which is far away for a flat arc.
        chord = self.length * at * np.sinc(self.sweep * at / (2 * math.pi))
        return np.asarray(self.start + chord * self.tangents(at / 2))

    def point(self, at: float) -> complex:
        return complex(self.points(at))

    def tangent(self, at: float) -> complex:
        return complex(self.tangents(at))

    def fraction_nearest(self, point: complex) -> float:
        if self.sweep:
            at = 0.5 + cmath.phase((point - self.centre) / (self.point(0.5) - self.centre)) / self.sweep
        else:
            at = ((point - self.start) / (self.end - self.start)).real
        return min(1.0, max(0.0, at))

    def quarter_points(self) -> list[float]:
        """Where an arc's tangent is level or upright, so that a projected load has a kink."""
        if not self.sweep:
            return []
        first = cmath.phase(self.heading)
        fractions = ((turn * math.pi / 2 - first) / self.sweep for turn in range(-6, 7))
        return sorted(at for at in fractions if 1e-9 < at < 1 - 1e-9)
