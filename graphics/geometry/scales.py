"""Round numbers for scales, and distinct ones for borders."""

import math
from collections.abc import Iterable, Sequence

FINE = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5)
RULER = (1, 2, 2.5, 4, 5)
"""The scales that a scale ruler has."""
COARSE = (1, 2, 5)
# A value that exceeds a step by this share is that step, but for rounding.
_SAME = 1e-10
_ROUNDING = 1e-9


def round_up(value: float, series: Sequence[float] = COARSE) -> float:
    """The least step of the series, times a power of ten, that is not below the value."""
    decade = 10.0 ** math.floor(math.log10(value))
    return next((step * decade for step in series if step * decade >= value * (1 - _ROUNDING)), 10 * decade)


def next_scale(scale: float, way: int) -> float:
    """The ruler's nearest scale above (1) or below (-1) this one."""
    decade = 10.0 ** math.floor(math.log10(scale))
    near = [step * decade * shift for shift in (0.1, 1, 10) for step in RULER]
    beyond = [other for other in near if way * (other - scale) > _ROUNDING * scale]
    return min(beyond) if way > 0 else max(beyond)


def distinct(values: Iterable[float], same: float = _SAME) -> list[float]:
    """The values in rising order, without those that lie within `same` of the one before."""
    found: list[float] = []
    for value in sorted(values):
        if not found or value - found[-1] > same:
            found.append(value)
    return found
