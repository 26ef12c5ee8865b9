"""Other loads for a variant of an exercise."""

from app.document.edits.transform import tidy
from solvers.problems.base import Pair

SHARES = (0.6, 0.8, 1.0, 1.2, 1.4, 1.6)


def share_of_vector(vector: Pair, share: float) -> Pair:
    """In the same direction, with a size of two digits."""
    size = abs(complex(*vector))
    return tidy(complex(*vector) * float(f"{size * share:.2g}") / size) if size else vector


def share_of(value: float, share: float) -> float:
    """To two digits."""
    return share_of_vector((value, 0), share)[0]
