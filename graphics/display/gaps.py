"""Breaking lines off where a text stands on them, as a draughtsman does."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

# As a share of a gap's size; stands in for zero, so that level and upright lines need no case of their own.
_LEAST_STEP = 1e-12


class Gap(NamedTuple):
    """An upright box on the sheet that thin lines do not enter."""

    centre: complex
    half: complex
    stops_heavy_lines: bool = False


def broken(
    lots: Sequence[list[complex]], are_heavy: Sequence[bool], gaps: Sequence[Gap]
) -> list[list[complex]]:
    """Each lot of segments, given by their ends two by two, without what lies in the gaps."""
    counts = [len(ends) // 2 for ends in lots]
    rows = np.array([end for ends in lots for end in ends], complex).reshape(-1, 2)
    hidden = _hidden_shares(rows, np.repeat(are_heavy, counts), gaps)
    lot_of = np.repeat(np.arange(len(lots)), counts).tolist()
    first_of = np.cumsum([0, *counts]).tolist()
    found = [list(ends) for ends in lots]
    for row in sorted(hidden, reverse=True):  # from the back, so that the others keep their places
        ends, index = found[lot_of[row]], 2 * (row - first_of[lot_of[row]])
        start, step = ends[index], ends[index + 1] - ends[index]
        pieces, reached = [], 0.0
        for enters, leaves in [*sorted(hidden[row]), (1.0, 1.0)]:
            if enters > reached:
                pieces += [start + step * reached, start + step * enters]
            reached = max(reached, leaves)
        ends[index : index + 2] = pieces
    return found


def _hidden_shares(
    rows: np.typing.NDArray[np.complex128], is_heavy: np.typing.NDArray[np.bool_], gaps: Sequence[Gap]
) -> dict[int, list[tuple[float, float]]]:
    """For each segment that meets a gap, the shares of its length at which it enters and leaves."""
    centres, halves, stops_heavy = (np.array(column) for column in zip(*gaps, strict=True))
    middles, steps = (rows[:, 0] + rows[:, 1]) / 2, rows[:, 1] - rows[:, 0]
    may_meet = stops_heavy[:, None] | ~is_heavy
    for part in (np.real, np.imag):
        may_meet &= abs(part(centres)[:, None] - part(middles)) < part(halves)[:, None] + abs(part(steps)) / 2
    gap, row = may_meet.nonzero()
    enters, leaves = np.zeros(len(row)), np.ones(len(row))
    for part in (np.real, np.imag):
        half = part(halves[gap])
        start, step = part(rows[row, 0] - centres[gap]) / half, part(steps[row]) / half
        step = np.where(abs(step) < _LEAST_STEP, _LEAST_STEP, step)
        first, second = (-1 - start) / step, (1 - start) / step
        enters = np.maximum(enters, np.minimum(first, second))
        leaves = np.minimum(leaves, np.maximum(first, second))
    meets = enters < leaves
    hidden = defaultdict(list)
    for index, *shares in zip(*(column[meets].tolist() for column in (row, enters, leaves)), strict=True):
        hidden[index].append((shares[0], shares[1]))
    return hidden
