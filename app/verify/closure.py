"""What a hand drawing says about itself, without the solver: closing gaps, and what a segment stands for."""

from collections import defaultdict
from typing import NamedTuple

from app.verify.analysis import Figure
from graphics.construction.points import Meet, PointOn
from graphics.construction.straights import Joining, Parallel
from graphics.geometry.intersect import sine
from graphics.geometry.shapes import Straight
from solvers.problems.quantity import quantity
from solvers.problems.structure import PointLoad, Structure


def known_at_joints(figure: Figure, truss: Structure) -> dict[str, dict[str, complex]]:
    """The loads and the drawn forces on each joint. A bar's force is taken along the bar."""
    forces: dict[str, dict[str, complex]] = defaultdict(dict)
    for name, load in truss.loads.items():
        if isinstance(load, PointLoad) and load.node is not None:
            forces[load.node][f"load:{name}"] = complex(*load.vector)
    for reading in figure.readings:
        parsed = quantity(reading.quantity)
        symbol, of, at = parsed.symbol, parsed.of, parsed.at
        if reading.drawn is not None and symbol in ("Rx", "Ry"):
            forces[of][symbol] = reading.drawn * (1j if symbol == "Ry" else 1)
        elif reading.drawn is not None and symbol == "N" and at is None:
            pull, bar = truss.axis(of).heading * reading.drawn, truss.members[of]
            forces[bar.start][f"member:{of}"], forces[bar.end][f"member:{of}"] = pull, -pull
    return forces


class Gap(NamedTuple):
    joint: str
    source: str
    """The last reading of that joint."""
    vector: complex


def closing_gaps(figure: Figure) -> list[Gap]:
    """At each joint whose forces are all read, what is left over when they are added."""
    truss = figure.problem
    if not isinstance(truss, Structure) or not figure.readings:
        return []
    forces, gaps = known_at_joints(figure, truss), []
    bars: dict[str, list[str]] = defaultdict(list)
    for name, member in truss.members.items():
        bars[member.start].append(name)
        bars[member.end].append(name)
    order = {reading.quantity: (index, reading.source) for index, reading in enumerate(figure.readings)}
    for node, names in bars.items():
        known = forces[node]
        if all(f"member:{name}" in known for name in names) and (node not in truss.supports or "Ry" in known):
            gap = sum(known.values())
            if abs(gap) > 1e-6 * max(map(abs, known.values())):
                gaps.append(Gap(node, max(order[f"N[{name}]"] for name in names)[1], gap))
    return gaps


def bars_along(figure: Figure, segment: Joining) -> list[str]:
    """The bars that a segment may stand for: the one it was constructed parallel to, or those it looks
    parallel to.
    """
    truss, drawn, by_id = figure.problem, figure.values[segment.id], figure.construction.by_id
    if not isinstance(truss, Structure) or not isinstance(drawn, Straight) or not drawn.vector:
        return []
    slant = {
        name: sine(drawn.vector, truss.axis(name).heading)
        for name, m in truss.members.items()
        if m.kind == "bar"
    }
    for end in (segment.to, segment.start):
        corner = by_id.get(end)
        for line in map(by_id.get, corner.inputs() if isinstance(corner, Meet | PointOn) else ()):
            if (
                isinstance(line, Parallel)
                and line.to.startswith("member:")
                and slant.get(line.to[7:], 1) < 1e-6
            ):
                return [line.to[7:]]
    read = {reading.quantity for reading in figure.readings}
    return sorted(
        (name for name in slant if slant[name] < 0.04),
        key=lambda name: (f"N[{name}]" in read, round(slant[name], 6)),
    )
