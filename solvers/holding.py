"""Whether pushes that cannot pull are able to hold a load. Every problem of friction comes down to this."""

import math
from collections.abc import Callable

import numpy as np
from scipy.optimize import bisect, linprog, nnls

from solvers.problems.axis import Reals

ROUGHEST = math.radians(89.999)
"""The angle of friction that stands for no limit.

At 90° a cone's edges would be in line, and span nothing.
"""
BALANCED = 1e-11
"""What is left unbalanced is rounding error when it is below this share of the load."""
# The least angle of friction is found to about the last digit, in radians.
_ANGLE_TOLERANCE = 5e-15
_UNBOUNDED = 3  # as linprog reports it


def unbalanced(pushes: Reals, load: Reals) -> Reals:
    """What the best choice of pushes leaves of a load. It is also the way in which things start to move."""
    if not pushes.size:
        return load
    sizes, _ = nnls(pushes, -load, maxiter=50 * pushes.shape[1])
    return np.asarray(load + pushes @ sizes)


def holds(pushes: Reals, load: Reals, tolerance: float = BALANCED) -> bool:
    """Whether the columns, each taken no less than nil times, can balance the load."""
    left = nnls(pushes, -load, maxiter=50 * pushes.shape[1])[1] if pushes.size else np.linalg.norm(load)
    return bool(left <= tolerance * np.linalg.norm(load))


def least_friction(holds_with: Callable[[float], bool]) -> float | None:
    """The least μ, from a test of each angle of friction in radians; None if none is enough."""
    if holds_with(0.0):
        return 0.0
    if not holds_with(ROUGHEST):
        return None
    angle = bisect(lambda angle: 1.0 if holds_with(angle) else -1.0, 0.0, ROUGHEST, xtol=_ANGLE_TOLERANCE)
    return math.tan(float(angle))


def extreme(matrix: Reals, load: Reals, cost: Reals) -> Reals | float:
    """The sizes, none negative, that balance a load at the least cost: a linear programme.

    Minus infinity if the cost has no floor, and NaN if nothing balances the load.
    """
    scale = float(np.linalg.norm(load)) or 1.0
    answer = linprog(cost, A_eq=matrix, b_eq=-load / scale, method="highs-ds", options={"presolve": False})
    if answer.x is not None and answer.success:
        return np.asarray(answer.x * scale)
    return -math.inf if answer.status == _UNBOUNDED else math.nan


def limits_of(pushes: Reals, unit_load: Reals, other_loads: Reals) -> tuple[Reals | None, Reals | None]:
    """At the least and at the greatest size of one load: that size, followed by the sizes of the pushes."""
    matrix = np.column_stack([unit_load, pushes])
    only_the_load = np.eye(matrix.shape[1])[0]
    least, greatest = (extreme(matrix, other_loads, sense * only_the_load) for sense in (1, -1))
    return (None if isinstance(least, float) else least), (None if isinstance(greatest, float) else greatest)
