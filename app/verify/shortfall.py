"""Notes on what an automatic construction leaves undrawn, or draws less well than it should."""

from collections.abc import Callable, Sequence
from typing import Any

from app.contract.method import Method
from app.verify.figure import Figure
from graphics.construction.readings import Reading
from solvers.problems.base import listing
from solvers.problems.quantity import Quantity

# Shares of a quantity's yardstick: how far off a method with strips or elements may be, and any other.
STATED_ERROR = 0.01
_EXACT = 1e-4
# A larger figure is a truss, which is drawn exactly, and measuring all of it would slow a drag.
_MOST_READINGS = 200
_NAMED = 3


def undrawn(quantities: Sequence[Quantity]) -> list[str]:
    """For the rows that have an exact value only."""
    if not quantities:
        return []
    verb = "has" if len(quantities) == 1 else "have"
    names = listing(quantities, _NAMED)
    return [f"{names} {verb} only an exact value: this construction is drawn for other quantities."]


def inexact(figure: Figure, method: Method[Any, Any], miss: Callable[[Reading], complex | None]) -> list[str]:
    """For the readings that are off by more than the stated error."""
    if len(figure.construction.readings) > _MOST_READINGS:
        return []
    limit = STATED_ERROR if method.usual_count else _EXACT
    misses = {one.quantity: share for one in figure.readings if (share := abs(miss(one) or 0)) > limit}
    if not misses:
        return []
    off = f"{method.title} is off in {listing(misses, _NAMED)} by more than {limit * 100:g}%"
    if method.usual_count:
        return [f"{off}, as it is drawn with few {method.count_option}. More bring it closer."]
    if figure.marks.notes:  # it has said why
        return []
    return [f"{off}. The construction does not suit this problem, so trust the exact values."]
