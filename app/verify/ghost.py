"""The exact figure, laid on a drawn one wherever that began and whichever way round it goes."""

from collections import defaultdict

from app.verify.analysis import Analysis
from app.verify.figure import Figure
from graphics.construction.points import LayOff
from graphics.construction.readings import Reading
from graphics.construction.straights import Joining
from graphics.geometry.shapes import Straight
from solvers.problems.reference import name_in

Side = tuple[str, str, complex]
"""The ids of its tail and head, and the exact vector between them."""


def _sides(analysis: Analysis, figure: Figure) -> tuple[dict[str, Side], list[Side]]:
    """The exact vector between the ends of each force that is read, and of each load that is laid off."""
    read: dict[str, Side] = {}
    for reading in figure.readings:
        operation, drawn = figure.construction.by_id[reading.source], figure.values[reading.source]
        if not isinstance(operation, Joining) or not isinstance(drawn, Straight) or not operation.factor:
            continue
        exact = analysis.exact_vector(reading)
        if reading.quantity.symbol == "R":
            exact = complex(*(analysis.exact(component) or 0.0 for component in reading.quantity.components))
        if exact is not None and figure.construction.sheets[operation.id] == "force":
            exact /= operation.factor
            # A reading turned end for end still joins the right points.
            read[operation.id] = (
                operation.start,
                operation.to,
                min(exact, -exact, key=lambda vector: abs(vector - drawn.vector)),
            )
    laid: list[Side] = []
    for operation in figure.construction.operations:
        if isinstance(operation, LayOff) and name_in(operation.force, "load"):
            load = figure.values[operation.force]
            if isinstance(load, Straight):
                turned = isinstance(operation.scale, float | int) and operation.scale < 0
                laid.append((operation.start, operation.id, -load.vector if turned else load.vector))
    return read, laid


def _places(figure: Figure, sides: list[Side]) -> dict[str, complex]:
    """Where each point should be. Of points joined by sides, the first drawn stays where it is."""
    links: dict[str, list[tuple[str, complex]]] = defaultdict(list)
    for tail, head, vector in sides:
        links[tail].append((head, vector))
        links[head].append((tail, -vector))
    places: dict[str, complex] = {}
    for operation in figure.construction.operations:
        start = figure.values[operation.id]
        if operation.id in links and operation.id not in places and isinstance(start, complex):
            places[operation.id] = start
            waiting = [operation.id]
            for name in waiting:
                for other, vector in links[name]:
                    if other not in places:
                        places[other] = places[name] + vector
                        waiting.append(other)
    return places


def ghost(analysis: Analysis, figure: Figure) -> list[tuple[str, Straight]]:
    """For each reading, its id and the segment that it should have been."""
    read, laid = _sides(analysis, figure)
    places = _places(figure, [*read.values(), *laid])
    found = [
        (name, Straight(places[tail], vector)) for name, (tail, _, vector) in read.items() if tail in places
    ]
    for reading in figure.readings:
        operation = figure.construction.by_id[reading.source]
        if isinstance(operation, Joining) and operation.id not in read:
            found += _ordinate(analysis, figure, reading)
    return found


def _ordinate(analysis: Analysis, figure: Figure, reading: Reading) -> list[tuple[str, Straight]]:
    drawn, exact = figure.values[reading.source], analysis.exact(reading.quantity)
    if not isinstance(drawn, Straight) or exact is None or not reading.drawn:
        return []
    return [(reading.source, Straight(drawn.origin, drawn.vector * exact / reading.drawn))]
