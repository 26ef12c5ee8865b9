"""The forces along a beam: how its supports share them, and how far they make it shift."""

from itertools import pairwise

from graphics.methods.beams.girder import Station
from graphics.methods.beams.polygon import AxialForce, BeamPolygon
from solvers.problems.reference import Reference


def hold(beam: BeamPolygon) -> dict[str, str]:
    """The force along the beam at each lengthwise support that takes any. They join `beam.axial`.

    A force between two such supports is shared so that the beam keeps the distance between them.
    """
    sheet, girder = beam.sheet, beam.girder
    taken: dict[str, list[str]] = {node: [] for node in girder.lengthwise_supports()}
    for force in beam.axial:
        anchors = girder.anchors(force.station)
        before = [node for node in anchors if girder.node_x(node) <= force.x]
        after = [node for node in anchors if girder.node_x(node) >= force.x]
        if before and after and before[-1] != after[0]:
            left, right = before[-1], after[0]
            share = _share_of_right(beam, girder.node_x(left), force.x, girder.node_x(right))
            taken[left].append(sheet.compute("a * (1 - b)", force.size, share))
            taken[right].append(sheet.compute("a * b", force.size, share))
        elif anchors:
            taken[before[-1] if before else after[0]].append(force.size)
    for left, right in pairwise(list(taken)):
        if pull := _pull_of_settlement(beam, left, right):
            taken[left].append(pull)
            taken[right].append(sheet.compute("-a", pull))
    reactions = {node: sheet.compute("-a", sheet.total(forces)) for node, forces in taken.items() if forces}
    beam.axial += [
        AxialForce(girder.node_station(node), girder.node_x(node), size) for node, size in reactions.items()
    ]
    return reactions


def _length(beam: BeamPolygon, left: float, right: float) -> str:
    ends = (beam.sheet.divide(beam.left_end, beam.right_end, x, hidden=True) for x in (left, right))
    return beam.sheet.segment(*ends, hidden=True)


def _flexibility(beam: BeamPolygon, left: float, right: float) -> str | None:
    """Σ l / EA between two shares of the beam; None if nothing there stretches."""
    sheet, terms = beam.sheet, []
    for member in beam.girder.members:
        start, end = beam.girder.extent(member)
        low, high = max(start, left), min(end, right)
        if low < high and beam.structure.members[member].EA:
            terms.append(sheet.compute("a / b", _length(beam, low, high), Reference("EA", member)))
    return sheet.total(terms) if terms else None


def _share_of_right(beam: BeamPolygon, left: float, x: float, right: float) -> str:
    """The lever rule on l / EA; on the lengths alone where no EA is given."""
    sheet = beam.sheet
    whole = _flexibility(beam, left, right)
    if whole is None:
        return sheet.compute("a / b", _length(beam, left, x), _length(beam, left, right))
    part = _flexibility(beam, left, x)
    return sheet.compute("a / b", part, whole) if part else sheet.constant(0.0, "number")


def _pull_of_settlement(beam: BeamPolygon, left: str, right: str) -> str | None:
    """The N between two neighbouring lengthwise supports that move apart."""
    sheet, girder = beam.sheet, beam.girder
    gap = girder.movement(right, girder.along) - girder.movement(left, girder.along)
    if not gap or right not in girder.anchors(girder.node_station(left)):
        return None
    flexibility = _flexibility(beam, girder.node_x(left), girder.node_x(right))
    return flexibility and sheet.compute("a / b", sheet.constant(gap, "length"), flexibility)


def stretch_to(beam: BeamPolygon, station: Station) -> str | None:
    """How far a station shifts to the right against its first anchor, ∫ N / EA dx; None if not at all."""
    sheet, girder = beam.sheet, beam.girder
    anchors = girder.anchors(station)
    if not anchors or not girder.stretches():
        return None
    start = girder.node_x(anchors[0])
    left, right = sorted((start, station.x))
    # A force to the right shortens all that lies to the right of it.
    shortenings = [
        sheet.compute("a * b", force.size, flexibility)
        for force in beam.axial
        if (flexibility := _flexibility(beam, max(force.x, left), right))
    ]
    if not shortenings:
        return None
    total = sheet.total(shortenings)
    return sheet.compute("-a", total) if station.x > start else total


def shift_at(beam: BeamPolygon, station: Station) -> str | None:
    """How far a station shifts to the right, with its anchor and by stretching; None if not at all."""
    sheet, girder = beam.sheet, beam.girder
    anchors = girder.anchors(station)
    drift = girder.movement(anchors[0], girder.along) if anchors else 0.0
    stretch = stretch_to(beam, station)
    if not drift:
        return stretch
    given = sheet.constant(drift, "length")
    return sheet.total([given, stretch]) if stretch else given
