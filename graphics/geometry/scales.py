"""Round numbers for scales."""

import math
from collections.abc import Sequence

FINE = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5)
COARSE = (1, 2, 5)
# A value that exceeds a step by this share is that step, but for rounding.
_ROUNDING = 1e-9


def round_up(value: float, series: Sequence[float] = COARSE) -> float:
    """The least step of the series, times a power of ten, that is not below the value."""
    decade = 10.0 ** math.floor(math.log10(value))
    return next((step * decade for step in series if step * decade >= value * (1 - _ROUNDING)), 10 * decade)
