"""The loads along a member as single forces and couples, with line loads cut into strips."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphics.construction.draft import Draft
from graphics.methods.funicular import Action
from solvers.problems.quantity import quantity
from solvers.problems.structure import Couple, LineLoad, PointLoad, Structure

STRIPS = 8
# Fractions closer than this are one place.
SAME = 1e-10


class Placed(NamedTuple):
    at: float
    action: Action
    is_strip: bool = False


def sections(ask: Iterable[str], symbols: str = "N V M") -> dict[tuple[str, float], list[str]]:
    """The quantities that are asked for at each section."""
    found: dict[tuple[str, float], list[str]] = {}
    for name in ask:
        parsed = quantity(name)
        symbol, member, at = parsed.symbol, parsed.of, parsed.at
        if at is not None and symbol in symbols.split():
            found.setdefault((member, at), []).append(name)
    return found


def distinct(values: Iterable[float], same: float = SAME) -> list[float]:
    found: list[float] = []
    for value in sorted(values):
        if not found or value - found[-1] > same:
            found.append(value)
    return found


def point_action(name: str, load: PointLoad | Couple) -> list[Action]:
    if isinstance(load, Couple):
        return [Action(f"load:{name}", None, name)] if load.value else []
    return [Action(f"load:{name}", f"load:{name}", name)] if any(load.vector) else []


def node_actions(structure: Structure) -> dict[str, list[Action]]:
    found: dict[str, list[Action]] = {node: [] for node in structure.nodes}
    for name, load in structure.loads.items():
        if not isinstance(load, LineLoad) and load.node is not None:
            found[load.node] += point_action(name, load)
    return found


def borders(structure: Structure, member: str, strips: int, extra: Sequence[float] = ()) -> list[float]:
    """Shared by all loads of the member, so that a section at a border cuts through no strip."""
    found, axis = [0.0, 1.0, *extra], structure.axis(member)
    for load in structure.loads.values():
        if load.member == member and not isinstance(load, LineLoad):
            found.append(load.at or 0.0)
        elif load.member == member and isinstance(load, LineLoad):
            found += np.linspace(*load.span, strips + 1).tolist()
            span = np.array(load.span)
            first, last = load.nominal(span) if axis.sweep else load.intensity(axis, span) / axis.heading
            for a, b in ((first.real, last.real), (first.imag, last.imag)):
                if a * b < -1e-20 * abs(first - last) ** 2:  # a strip of both signs might be a mere couple
                    found.append(float(span[0] + (span[1] - span[0]) * a / (a - b)))
    return distinct(found)


def member_actions(sheet: Draft, structure: Structure, member: str, cuts: Sequence[float]) -> list[Placed]:
    found = []
    for name, load in structure.loads.items():
        if load.member != member:
            continue
        if not isinstance(load, LineLoad):
            found += [Placed(load.at or 0.0, action) for action in point_action(name, load)]
            continue
        for low, high in pairwise(cuts):
            strip = f"load:{name}@{low!r}:{high!r}"
            if load.span[0] < (low + high) / 2 < load.span[1] and sheet.vector(strip):
                found.append(Placed((low + high) / 2, Action(strip, strip, name), True))
    return sorted(found, key=lambda placed: placed.at)
