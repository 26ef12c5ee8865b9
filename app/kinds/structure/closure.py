"""What a hand drawing of a truss says about itself, without the solver."""

from collections import defaultdict

from app.verify.figure import Figure, Gap
from graphics.construction.operation import Operation
from graphics.construction.points import Meet, PointOn
from graphics.construction.straights import Parallel
from graphics.geometry.intersect import sine
from graphics.geometry.shapes import Straight
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference, name_in
from solvers.problems.structure import PointLoad, Structure

# A gap below this share of the largest force at a joint is rounding error.
_CLOSED = 1e-6
# Sines of the angle between two lines: one constructed parallel, and one drawn so by eye.
_PARALLEL = 1e-6
_LOOKS_PARALLEL = 0.04


def bars_at(truss: Structure, joint: Reference) -> dict[Reference, Quantity]:
    """Each bar that ends at a joint, with its force."""
    return {
        Reference("member", name): Quantity("N", name)
        for name, member in truss.members.items()
        if member.kind == "bar" and joint.name in (member.start, member.end)
    }


def known_at_joints(figure: Figure, truss: Structure) -> dict[str, dict[Reference, complex]]:
    """The loads and the drawn forces on each joint. A bar's force is taken along the bar."""
    forces: dict[str, dict[Reference, complex]] = defaultdict(dict)
    for name, load in truss.loads.items():
        if isinstance(load, PointLoad) and load.node is not None:
            forces[load.node][Reference("load", name)] = complex(*load.vector)
    for wanted, drawn, *_ in figure.readings:
        if drawn is None:
            continue
        if wanted.symbol in ("Rx", "Ry"):
            axis = wanted.definition.subscript
            forces[wanted.of][Reference("reaction", axis)] = drawn * (1j if axis == "y" else 1)
        elif wanted.symbol == "N" and wanted.at is None:
            bar, pull = truss.members[wanted.of], truss.axis(wanted.of).heading * drawn
            forces[bar.start][Reference("member", wanted.of)] = pull
            forces[bar.end][Reference("member", wanted.of)] = -pull
    return forces


def closing_gaps(truss: Structure, figure: Figure) -> list[Gap]:
    """At each joint whose forces are all read, what is left over when they are added."""
    forces = known_at_joints(figure, truss)
    bars: dict[str, list[str]] = defaultdict(list)
    for name, member in truss.members.items():
        bars[member.start].append(name)
        bars[member.end].append(name)
    order = {reading.quantity: (index, reading.source) for index, reading in enumerate(figure.readings)}
    gaps = []
    for node, names in bars.items():
        known = forces[node]
        is_reaction_known = node not in truss.supports or Reference("reaction", "y") in known
        if is_reaction_known and all(Reference("member", name) in known for name in names):
            gap = sum(known.values())
            if abs(gap) > _CLOSED * max(map(abs, known.values())):
                _, last = max(order[Quantity("N", name)] for name in names)
                gaps.append(Gap(node, last, gap))
    return gaps


def bars_along(truss: Structure, figure: Figure, segment: Operation) -> list[str]:
    """The bar that a segment was constructed parallel to, or else those that it looks parallel to."""
    drawn, by_id = figure.values[segment.id], figure.construction.by_id
    if not isinstance(drawn, Straight) or not drawn.vector:
        return []
    bars = [name for name, member in truss.members.items() if member.kind == "bar"]
    slant = {name: sine(drawn.vector, truss.axis(name).heading) for name in bars}
    for corner in map(by_id.get, reversed(segment.inputs())):
        if isinstance(corner, Meet | PointOn):
            for line in map(by_id.get, corner.inputs()):
                bar = name_in(line.to, "member") if isinstance(line, Parallel) else None
                if bar is not None and slant.get(bar, 1) < _PARALLEL:
                    return [bar]
    read = {reading.quantity for reading in figure.readings}
    alike = (name for name in bars if slant[name] < _LOOKS_PARALLEL)
    return sorted(alike, key=lambda name: (Quantity("N", name) in read, round(slant[name], 6)))
