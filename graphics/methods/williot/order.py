"""The order in which the joints get their points in the plan. Nothing is drawn here."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import combinations
from typing import NamedTuple

from graphics.construction.draft import NotApplicable
from graphics.geometry.intersect import sine
from solvers.problems.structure import Structure

IN_LINE = 1e-6
"""Below this sine two lines are one, and their perpendiculars give no point."""


class Placing(NamedTuple):
    """How a joint gets its point in the plan."""

    joint: str
    bars: tuple[str, ...]
    """Two bars from known joints; one, whose turn is assumed; or none, for a start."""


def placings_of(truss: Structure) -> list[Placing]:
    """From the pins, or with none from the first roller, to every joint that has a bar."""
    pins = [node for node, support in truss.supports.items() if not support.slides]
    placings = _from(truss, pins or list(truss.supports)[:1])
    if len(pins) == 2 and sum(len(placing.bars) == 1 for placing in placings) > 1:
        # From one pin the halves of a three-hinged truss can be turned back one after the other.
        with suppress(NotApplicable):
            return _from(truss, pins[:1])
    return placings


def _from(truss: Structure, starts: Sequence[str]) -> list[Placing]:
    bars_at = defaultdict(list)
    for name, bar in truss.members.items():
        bars_at[bar.start].append(name)
        bars_at[bar.end].append(name)
    placings = [Placing(joint, ()) for joint in starts]
    known = set(starts)
    while not bars_at.keys() <= known:
        bars_to_known = {
            joint: [name for name in bars if truss.members[name].other(joint) in known]
            for joint, bars in bars_at.items()
            if joint not in known
        }
        placing = _next_placing(truss, bars_to_known)
        placings.append(placing)
        known.add(placing.joint)
    return placings


def _next_placing(truss: Structure, bars_to_known: Mapping[str, list[str]]) -> Placing:
    for joint, bars in bars_to_known.items():
        for first, second in combinations(bars, 2):
            if sine(truss.axis(first).heading, truss.axis(second).heading) > IN_LINE:
                return Placing(joint, (first, second))
    for joint, bars in bars_to_known.items():
        if bars:
            return Placing(joint, (bars[0],))
    raise NotApplicable("part of the truss has no pin to start from. Join it to the rest.")
