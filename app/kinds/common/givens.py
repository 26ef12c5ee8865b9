"""What the kinds of problem share in stating their givens."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence

from app.contract.givens import LEVEL, UPRIGHT, Chain
from app.document.edits.stretching import Stretch
from app.document.model import Document
from app.scene.amounts import given_amount
from app.verify.analysis import Analysis
from solvers.problems import typeset
from solvers.problems.base import listing
from solvers.problems.units import Dimension, Units

MOST_POINTS = 90
"""A problem with more has only its overall sizes."""
# More values than this would fill the sheet with notes.
_MOST_VALUES = 30
# Values that agree in so many digits differ only by rounding, as the radii of two halves of an arch do.
_DIGITS = 10


def outer_chains(
    analysis: Analysis,
    level: Sequence[complex],
    upright: Sequence[complex],
    resized: Callable[[Stretch], Document],
) -> list[Chain]:
    """A chain over the problem and one to its left, since link polygons are hung under it."""
    if len(level) > MOST_POINTS:
        level = upright = _outermost([*level, *upright])
    return [
        Chain("level", LEVEL, level, resized, keeps_side=analysis.is_drawn_by_hand),
        Chain("upright", UPRIGHT, upright, resized),
    ]


def _outermost(points: Sequence[complex]) -> list[complex]:
    """Two opposite corners of the box round the points."""
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return [complex(min(xs), min(ys)), complex(max(xs), max(ys))]


def stated(letter: str, value: float, dimension: Dimension, units: Units) -> str:
    """Such as EI = 5000 kN·m²."""
    return f"{typeset.symbol(letter)} = {given_amount(value, dimension, units)}"


def by_value(
    words: str, values: Mapping[str, float | None], dimension: Dimension, units: Units, noun: str = "member"
) -> list[str]:
    """A note for each value with the names of those that have it; just the value if all have the same."""
    rounded = {value: float(f"{value:.{_DIGITS}g}") for value in set(values.values()) if value is not None}
    names = defaultdict(list)
    for name, value in values.items():
        if value is not None:
            names[rounded[value]].append(name)
    if len(names) > _MOST_VALUES:
        return [f"{words} differs from {noun} to {noun}"]
    notes = []
    for value, sharing in names.items():
        nouns = noun if len(sharing) == 1 else f"{noun}s"
        which = "" if len(sharing) == len(values) else f" ({nouns} {listing(sharing, _MOST_VALUES)})"
        notes.append(f"{words} = {given_amount(value, dimension, units)}{which}")
    return notes


def origin_note(points: Sequence[complex], units: Units) -> list[str]:
    """Where the chains begin, for a problem whose answers are coordinates. None if that is the origin."""
    corner = _outermost(points)[0] if points else 0j
    starts = [
        stated(letter, value, "length", units)
        for letter, value in (("x", corner.real), ("y", corner.imag))
        if value
    ]
    return [f"the dimensions begin at {', '.join(starts)}"] if starts else []
