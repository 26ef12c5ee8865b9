"""Redrawing a construction in plain numbers until its own miss closes."""

from collections.abc import Callable, Iterable


def first_root(miss: Callable[[float], float], trials: Iterable[float]) -> float | None:
    """Where `miss` first passes from negative to positive along the trials."""
    from scipy.optimize import brentq

    last = None
    for trial in trials:
        if (value := miss(trial)) >= 0:
            return None if last is None else float(brentq(miss, last, trial, xtol=1e-14))
        if value != value:
            return None
        last = trial
    return None
