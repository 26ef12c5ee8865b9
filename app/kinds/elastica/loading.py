"""The size of a rod's force."""

import math

from solvers.problems.elastica import Rod

EULER_LOAD = math.pi**2 / 4
"""The Pl²/EI at which a cantilever buckles."""


def force_scale(rod: Rod) -> float:
    """Euler's load gets a full arrow, unless the force is far larger."""
    return max(math.pi**2 * rod.EI / (4 * rod.length**2), abs(complex(*rod.force)) / 3)
