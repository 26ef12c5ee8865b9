"""Planning in plain numbers: which round values are worth drawing. No result comes from here."""

import math
from collections.abc import Callable, Iterable, Sequence

from graphics.geometry.scales import COARSE

# The varied number is of order one, and the miss must close far below what a drawing can show.
_ROOT_TOLERANCE = 1e-14

ROUND_LENGTHS = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)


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


def nearest_round(value: float, series: Sequence[float] = COARSE) -> float:
    """The step of the series, times a power of ten, whose ratio to the value is nearest to 1."""
    power = math.floor(math.log10(value))
    steps = (float(f"{step}e{power}") for step in (*series, 10))
    return min(steps, key=lambda step: abs(math.log(step / value)))


def round_trials(near: float, spacing: float, offsets: Iterable[int] = (-1, 0, 1)) -> list[float]:
    """Multiples of a round step of about `spacing`, counted from the one that is nearest to `near`."""
    step = nearest_round(spacing)
    return [(round(near / step) + offset) * step for offset in offsets]
