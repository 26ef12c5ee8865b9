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

# Past this the rest of the rod is straight to within the smallest float.
_LONGEST = 150.0


class Bent:
    def __init__(self, rod: Rod) -> None:
        self.rod = rod
        bearing, reach = rod.bearing, rod.slenderness
        self._sine, self._cosine = math.sin(bearing / 2), math.sin((math.pi - bearing) / 2)
        self.is_straight = reach < 1e-100 or bearing < 1e-60 or (not self._cosine and reach <= math.pi / 2)

        def miss(logarithm: float) -> float:
            root = math.exp(logarithm)
            return float(self._from_tip(root, np.array([root]))[0][0]) - reach

        low, high = math.log(1e-120 if self._cosine else 1e-9), math.log(_LONGEST)
        self.is_straight = self.is_straight or miss(low) >= 0
        self.root = (
            0.0
            if self.is_straight
            else _LONGEST
            if miss(high) < 0
            else math.exp(brentq(miss, low, high, xtol=1e-15))
        )

    def _from_tip(self, root: float, t: Reals) -> tuple[Reals, Reals, Reals]:
        """Arc length, and the distances along and across the force, all times √(P/EI)."""
        tip = self._sine / math.cosh(root)
        rise, whole = tip * np.sinh(t), self._sine * math.tanh(root)
        rest = self._cosine**2 + whole**2
        a, b, c = (
            self._cosine**2 + np.maximum((whole - rise) * (whole + rise), 0) * (t < root),
            np.cosh(t) ** 2 * rest,
            rest,
        )
        arc = np.sinh(t) * elliprf(a, b, c)
        squares = tip**2 * (arc + c * np.sinh(t) ** 3 / 3 * elliprd(a, b, c))
        return arc, arc - 2 * squares, 2 * rise

    def curve(self, count: int = 161) -> Points:
        """From the clamp to the tip."""
        rod = self.rod
        if self.is_straight:
            return np.linspace(0, rod.length, count).astype(np.complex128)
        arc, along, across = self._from_tip(self.root, self.root * np.cos(np.linspace(0, math.pi / 2, count)))
        points = (along[0] - along) - 1j * (across[0] - across)
        points[-1] += rod.slenderness - arc[0]
        points *= cmath.rect(rod.length / rod.slenderness, rod.bearing)
        return np.asarray(points if rod.side > 0 else points.conjugate())

    @property
    def tip_angle(self) -> float:
        if self.is_straight:
            return 0.0
        half = math.atan2(
            self._sine / math.cosh(self.root), math.hypot(self._cosine, self._sine * math.tanh(self.root))
        )
        return self.rod.side * (self.rod.bearing - 2 * half)

    @property
    def moment(self) -> float:
        rod = self.rod
        return rod.side * 2 * self._sine * math.tanh(self.root) * rod.slenderness * rod.EI / rod.length


class RodSolution(Solution):
    def __init__(self, rod: Rod) -> None:
        self.rod, self.bent = rod, Bent(rod)
        tip = complex(self.bent.curve(2)[-1])
        usual = {
            "tip_x": tip.real,
            "tip_y": tip.imag,
            "tip_angle": math.degrees(self.bent.tip_angle),
            "Mroot": self.bent.moment,
        }
        super().__init__(usual, "straight" if self.bent.is_straight else "bent", [])
        if not any(rod.force):
            self._note("There is no force, so the rod stays straight.")
        elif self.bent.is_straight and rod.force[0] < 0:
            self._note(
                f"The force is below Euler's load, {math.pi**2 * rod.EI / (4 * rod.length**2):.5g}, "
                "so the rod stays straight."
            )
        if rod.thickness and rod.E:
            self.usual["stress"] = abs(self.bent.moment) / rod.EI * rod.E * rod.thickness / 2

    def _find(self, wanted: Quantity) -> None:
        self._note("The bending stress needs the rod's thickness and its modulus E.")
