"""The loads along a member as single forces and couples, with line loads cut into strips."""

from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphics.construction.draft import Draft
from graphics.geometry.scales import distinct
from graphics.methods.funicular import KnownForce, load_action
from solvers.problems.axis import Axis
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.structure import Couple, LineLoad, PointLoad, Structure

STRIPS = 8
# Fractions closer than this are one place.
SAME = 1e-10
# End intensities whose product is this small, against their difference squared, change sign by rounding only.
_NO_REVERSAL = 1e-20


class Placed(NamedTuple):
    """A force or couple at a fraction of a member."""

    at: float
    action: KnownForce
    is_strip: bool = False


def sections(
    ask: Iterable[Quantity], symbols: Collection[str] = ("N", "V", "M")
) -> dict[tuple[str, float], list[Quantity]]:
    """The quantities that are asked for at each section, by member and fraction."""
    found: dict[tuple[str, float], list[Quantity]] = {}
    for wanted in ask:
        if wanted.at is not None and wanted.symbol in symbols:
            found.setdefault((wanted.of, wanted.at), []).append(wanted)
    return found


def _point_action(name: str, load: PointLoad | Couple) -> KnownForce | None:
    """None for a load of size zero."""
    if isinstance(load, Couple):
        return KnownForce(Reference("load", name), None, name) if load.value else None
    return load_action(name) if any(load.vector) else None


def node_actions(structure: Structure) -> dict[str, list[KnownForce]]:
    """The forces and couples on each node."""
    found: dict[str, list[KnownForce]] = {node: [] for node in structure.nodes}
    for name, load in structure.loads.items():
        if isinstance(load, LineLoad) or load.node is None:
            continue
        if action := _point_action(name, load):
            found[load.node].append(action)
    return found


def borders(structure: Structure, member: str, strips: int, extra: Sequence[float] = ()) -> list[float]:
    """The fractions at which a member is cut into strips.

    All its loads share them, so that a section at a border cuts through no strip.
    """
    axis = structure.axis(member)
    found = [0.0, 1.0, *extra]
    for load in structure.loads.values():
        if load.member != member:
            continue
        if isinstance(load, LineLoad):
            found += np.linspace(*load.span, strips + 1).tolist()
            found += _reversals(load, axis)
        else:
            found.append(load.at or 0.0)
    return distinct(found)


def _reversals(load: LineLoad, axis: Axis) -> list[float]:
    """Where a component of a line load changes sign. A strip of both signs might be a mere couple."""
    span = np.array(load.span)
    first, last = load.nominal(span) if axis.sweep else load.intensity(axis, span) / axis.heading
    low, high = span
    return [
        float(low + (high - low) * start / (start - end))
        for start, end in ((first.real, last.real), (first.imag, last.imag))
        if start * end < -_NO_REVERSAL * abs(first - last) ** 2
    ]


def member_actions(sheet: Draft, structure: Structure, member: str, cuts: Sequence[float]) -> list[Placed]:
    """The loads of a member from its start to its end, with a force for each strip between `cuts`."""
    found = []
    for name, load in structure.loads.items():
        if load.member != member:
            continue
        if isinstance(load, LineLoad):
            for low, high in pairwise(cuts):
                middle = (low + high) / 2
                strip = Reference("load", name, low, high)
                if load.span[0] < middle < load.span[1] and sheet.vector(strip):
                    found.append(Placed(middle, KnownForce(strip, strip, name), is_strip=True))
        elif action := _point_action(name, load):
            found.append(Placed(load.at or 0.0, action))
    return sorted(found, key=lambda placed: placed.at)
