"""Fitting the numbers on to a chain of dimensions. Distances along it are in pixels here."""

import math
from collections.abc import Callable, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from app.scene.amounts import given_number

_BETWEEN_TEXTS = 8
# A text on a line of its own may be this much longer than its dimension, and still be taken for it.
_MOST_OVERHANG = 8
# Dimensions that differ by less than this share are equal.
_EQUAL = 1e-9
_LEAST_RUN = 3


class Figured(NamedTuple):
    """One dimension, between two stations by their numbers."""

    first: int
    last: int
    text: str
    is_inward: bool = False
    """Its text has had to go to the side of the line that faces the problem."""


class Figuring(NamedTuple):
    """The dimensions of a chain as they can be read at one scale."""

    dimensions: list[Figured]
    has_units: bool
    is_thinned: bool = False
    """Some stations are left out."""


def figured(stations: Sequence[float], pixel: float, unit: str, width: Callable[[str], float]) -> Figuring:
    """The fullest way that fits: with units, without, on both sides of the line, as 6 × 3, or thinned.

    `width` is how much of the chain a text covers.
    """
    places = [station / pixel for station in stations]
    lengths = [high - low for low, high in pairwise(stations)]
    single = [Figured(index, index + 1, given_number(length)) for index, length in enumerate(lengths)]
    runs = _in_runs(lengths)
    for dimensions, may_stagger in ((single, False), (runs, False), (single, True), (runs, True)):
        for has_units in (True, False):
            texts = (
                [one._replace(text=f"{one.text} {unit}") for one in dimensions] if has_units else dimensions
            )
            if fitted := _arranged(texts, places, width, may_stagger):
                return Figuring(fitted, has_units)
    return Figuring(_thinned(stations, places, unit, width), has_units=True, is_thinned=True)


def spelt_out(stations: Sequence[float]) -> str:
    """All the dimensions of a chain in a row, such as 2, 0.5, 6 × 3."""
    return ", ".join(run.text for run in _in_runs([high - low for low, high in pairwise(stations)]))


def _in_runs(lengths: Sequence[float]) -> list[Figured]:
    """Equal dimensions in a row are taken together."""
    step = _EQUAL * max(lengths)
    found: list[Figured] = []
    for _, group in groupby(range(len(lengths)), key=lambda index: round(lengths[index] / step)):
        indices = list(group)
        text = given_number(lengths[indices[0]])
        if len(indices) >= _LEAST_RUN:
            found.append(Figured(indices[0], indices[-1] + 1, f"{len(indices)} × {text}"))
        else:
            found += [Figured(index, index + 1, text) for index in indices]
    return found


def _arranged(
    dimensions: Sequence[Figured], places: Sequence[float], width: Callable[[str], float], may_stagger: bool
) -> list[Figured] | None:
    """Each text at the middle of its dimension; None if two would touch."""
    taken_to = {False: -math.inf, True: -math.inf} if may_stagger else {False: -math.inf}
    found = []
    for dimension in dimensions:
        low, high = places[dimension.first], places[dimension.last]
        middle, half = (low + high) / 2, width(dimension.text) / 2
        if not may_stagger and len(dimensions) > 1 and 2 * half > high - low + _MOST_OVERHANG:
            return None
        is_inward = next((side for side, end in taken_to.items() if middle - half >= end), None)
        if is_inward is None:
            return None
        taken_to[is_inward] = middle + half + _BETWEEN_TEXTS
        found.append(dimension._replace(is_inward=is_inward))
    return found


def _thinned(
    stations: Sequence[float], places: Sequence[float], unit: str, width: Callable[[str], float]
) -> list[Figured]:
    """Only those stations between which a text has room."""

    def between(first: int, last: int) -> Figured:
        return Figured(first, last, f"{given_number(stations[last] - stations[first])} {unit}")

    def has_room(first: int, last: int) -> bool:
        return places[last] - places[first] >= width(between(first, last).text) + _BETWEEN_TEXTS

    end = len(stations) - 1
    kept = [0]
    for index in range(1, end):
        if has_room(kept[-1], index) and has_room(index, end):
            kept.append(index)
    return [between(first, last) for first, last in pairwise([*kept, end])]
