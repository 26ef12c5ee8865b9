"""The exact elastica of a clamped rod, by Carlson's elliptic integrals.

With ψ the angle from the tangent to the force and u = sin(ψ/2), the rod obeys u = u₀·cosh t, where t is
zero at the tip. That parameter stays well conditioned from the smallest load to the largest, and the
one root for t at the clamp is the branch that is reached by loading from zero.
"""

import cmath
import math

import numpy as np
from scipy.optimize import brentq
from scipy.special import elliprd, elliprf

from solvers.problems.axis import Points, Reals
from solvers.problems.elastica import Rod
from solvers.problems.quantity import Quantity
from solvers.solution import Solution

# Past this t the rest of the rod is straight to within the smallest float.
_LARGEST_T = 150.0
# Below these the squares in the integrals would underflow, so the rod counts as straight.
_LEAST_SLENDERNESS = 1e-100
_LEAST_BEARING = 1e-60
_SMALLEST_T = 1e-120
# Under pure compression the length exceeds Euler's by a term in t², which a smaller t loses in rounding.
_SMALLEST_BUCKLED_T = 1e-9
# ln t is found to the last digit.
_LOG_TOLERANCE = 1e-15


class Bent:
    """The shape that a rod takes under its force."""

    def __init__(self, rod: Rod) -> None:
        self.rod = rod
        # Of ψ/2 at the clamp. Written as a sine, the cosine is exactly zero under pure compression.
        self._sine = math.sin(rod.bearing / 2)
        self._cosine = math.sin((math.pi - rod.bearing) / 2)
        self._clamp_t = self._find_clamp_t()
        self.is_straight = not self._clamp_t

    def _find_clamp_t(self) -> float:
        """The t at which the curve from the tip has the rod's length; zero for a straight rod."""
        slenderness = self.rod.slenderness
        is_pure_compression = not self._cosine
        if slenderness < _LEAST_SLENDERNESS or self.rod.bearing < _LEAST_BEARING:
            return 0.0
        if is_pure_compression and slenderness <= math.pi / 2:
            return 0.0

        def excess_length(log_t: float) -> float:
            t = math.exp(log_t)
            arc, _, _ = self._from_tip(t, np.array([t]))
            return float(arc[0]) - slenderness

        low = math.log(_SMALLEST_BUCKLED_T if is_pure_compression else _SMALLEST_T)
        high = math.log(_LARGEST_T)
        if excess_length(low) >= 0:
            return 0.0
        if excess_length(high) < 0:
            return _LARGEST_T
        return math.exp(brentq(excess_length, low, high, xtol=_LOG_TOLERANCE))

    def _from_tip(self, clamp_t: float, t: Reals) -> tuple[Reals, Reals, Reals]:
        """Arc length, and the distances along and across the force, all times √(P/EI)."""
        tip_u = self._sine / math.cosh(clamp_t)
        # Half of the lever arm, which is √(u² − u₀²).
        half_arm = tip_u * np.sinh(t)
        clamp_half_arm = self._sine * math.tanh(clamp_t)
        arm_to_come = np.where(t < clamp_t, (clamp_half_arm - half_arm) * (clamp_half_arm + half_arm), 0)
        # The arguments of R_F and R_D: x = 1 − u², and z = 1 − u₀².
        x = self._cosine**2 + np.maximum(arm_to_come, 0)
        z = self._cosine**2 + clamp_half_arm**2
        y = np.cosh(t) ** 2 * z
        arc = np.sinh(t) * elliprf(x, y, z)
        integral_of_u_squared = tip_u**2 * (arc + z * np.sinh(t) ** 3 / 3 * elliprd(x, y, z))
        return arc, arc - 2 * integral_of_u_squared, 2 * half_arm

    def curve(self, count: int = 161) -> Points:
        """Points of the rod, from the clamp to the tip."""
        rod = self.rod
        if self.is_straight:
            return np.linspace(0, rod.length, count).astype(np.complex128)
        t = self._clamp_t * np.cos(np.linspace(0, math.pi / 2, count))
        arc, along, across = self._from_tip(self._clamp_t, t)
        points = (along[0] - along) - 1j * (across[0] - across)
        # Where t was cut off, the length that is left runs straight along the force.
        points[-1] += rod.slenderness - arc[0]
        points *= cmath.rect(rod.length / rod.slenderness, rod.bearing)
        return np.asarray(points if rod.side > 0 else points.conjugate())

    @property
    def tip_angle(self) -> float:
        """The slope at the tip in radians: ψ at the clamp less ψ at the tip."""
        if self.is_straight:
            return 0.0
        tip_sine = self._sine / math.cosh(self._clamp_t)
        tip_cosine = math.hypot(self._cosine, self._sine * math.tanh(self._clamp_t))
        return self.rod.side * (self.rod.bearing - 2 * math.atan2(tip_sine, tip_cosine))

    @property
    def moment(self) -> float:
        """At the clamp: M = 2·u·tanh t·√(P·EI)."""
        rod = self.rod
        return rod.side * 2 * self._sine * math.tanh(self._clamp_t) * rod.slenderness * rod.EI / rod.length


class RodSolution(Solution):
    """The tip's place and slope, the moment at the clamp, and the stress σ = E·(M/EI)·thickness/2."""

    def __init__(self, rod: Rod) -> None:
        self.rod = rod
        self.bent = Bent(rod)
        tip = complex(self.bent.curve(2)[-1])
        usual = {
            Quantity("tip_x"): tip.real,
            Quantity("tip_y"): tip.imag,
            Quantity("tip_angle"): math.degrees(self.bent.tip_angle),
            Quantity("Mroot"): self.bent.moment,
        }
        if rod.thickness and rod.E:
            usual[Quantity("stress")] = abs(self.bent.moment) / rod.EI * rod.E * rod.thickness / 2
        super().__init__(usual, "straight" if self.bent.is_straight else "bent", [])
        if not any(rod.force):
            self._note("There is no force, so the rod stays straight.")
        elif self.bent.is_straight and rod.force[0] < 0:
            euler_load = math.pi**2 * rod.EI / (4 * rod.length**2)
            self._note(f"The force is below Euler's load, {euler_load:.5g}, so the rod stays straight.")

    def _find(self, wanted: Quantity) -> None:
        self._note("The bending stress needs the rod's thickness and its modulus E.")
