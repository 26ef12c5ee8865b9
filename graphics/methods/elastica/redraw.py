"""Redrawing a construction in plain numbers until its own miss closes."""

import math
from collections.abc import Callable, Iterable

# The varied number is of order one, and the miss must close far below what a drawing can show.
_ROOT_TOLERANCE = 1e-14


def first_root(miss: Callable[[float], float], trials: Iterable[float]) -> float | None:
    """Where `miss` first passes from negative to positive along the trials; None if it never does."""
    from scipy.optimize import brentq

    last_short = None
    for trial in trials:
        value = miss(trial)
        if math.isnan(value):
            return None
        if value >= 0:
            if last_short is None:
                return None
            return float(brentq(miss, last_short, trial, xtol=_ROOT_TOLERANCE))
        last_short = trial
    return None
