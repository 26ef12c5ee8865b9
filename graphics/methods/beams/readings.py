"""What is read off a beam's closed link polygon: reactions, shear and moments."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from graphics.construction.notes import Trace
from graphics.methods.beams.girder import SUPPORT, Station
from graphics.methods.beams.polygon import BeamPolygon
from graphics.methods.strips import sections
from solvers.problems.base import dot
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Y_AXIS, Reference
from solvers.problems.structure import LineLoad

# A border is at a point load if their fractions agree to so many decimals.
_DECIMALS = 9
# With so many stops it takes too long to look for a greatest moment that nobody asked for.
_TOO_MANY_STOPS = 80

_Side = tuple[str, str]
"""The tail and the head of a force on the force sheet."""


class Stop(NamedTuple):
    """A section at which a diagram has a corner."""

    member: str
    at: float
    is_after: bool = True


def stops(beam: BeamPolygon, member: str) -> list[Stop]:
    """From left to right: each border of a member, on both sides where a point load may make a jump."""
    jumps = {
        round(load.at or 0.0, _DECIMALS)
        for load in beam.structure.loads.values()
        if load.member == member and not isinstance(load, LineLoad)
    }
    found = []
    for at in beam.cuts[member]:
        if 0 < at < 1 and round(at, _DECIMALS) in jumps:
            found.append(Stop(member, at, is_after=False))
        found.append(Stop(member, at))
    if beam.girder.way(member) < 0:
        found.reverse()
    return found


def all_stops(beam: BeamPolygon) -> list[Stop]:
    """The stops of the whole girder, from left to right."""
    return [stop for member in beam.girder.members for stop in stops(beam, member)]


def read_reactions(beam: BeamPolygon) -> None:
    """Each reaction lies on the load line between the rays of the closing lines beside its support."""
    sheet, supports = beam.sheet, beam.structure.supports
    lengthwise = beam.girder.lengthwise_supports()
    closings_beside = dict(zip(beam.props, pairwise(beam.closings), strict=True))
    start = beam.fan.corners[0]
    sides: dict[str, _Side] = dict.fromkeys(supports, (start, start))
    sides |= {node: (right.corner, left.corner) for node, (left, right) in closings_beside.items()}
    with sheet.step("The rays parallel to the closing lines cut the reactions off the load line."):
        for node in beam.props:
            if node not in lengthwise:
                sides[node] = _along_roller(beam, node, sides[node])
        if beam.axial and len(lengthwise) == 1:
            (node,) = lengthwise
            sides[node] = _with_axial_force(beam, node, sides[node])
        beam.is_axially_open = bool(beam.axial) and len(lengthwise) > 1
        for node, (tail, head) in sides.items():
            if beam.is_axially_open and node in lengthwise:
                upward = Quantity("Ry", node) if beam.girder.across == 1j else None
                sheet.segment(tail, head, style="reaction", reads=upward, along=Y_AXIS)
            else:
                sheet.segment(tail, head, reads=Quantity("R", node))
        for node, (left, right) in closings_beside.items():
            if supports[node].clamps:
                _read_clamping_moment(beam, node, left.line, right.line)
    if beam.is_axially_open:
        sheet.marks.notes.append(
            "Two supports hold the beam lengthwise, so the polygon gives only their parts across it."
        )


def _along_roller(beam: BeamPolygon, node: str, across: _Side) -> _Side:
    """A roller's whole reaction, from its part across the beam. An inclined one pushes lengthwise too."""
    sheet = beam.sheet
    line = Reference("support", node)
    if not dot(sheet.vector(line), beam.girder.along):
        return across
    tail, head = across
    tail = sheet.meet(sheet.parallel(tail, beam.axis), sheet.parallel(head, line))
    axial = sheet.component(sheet.segment(tail, head, hidden=True), beam.axis)
    beam.axial.append((Station(beam.girder.node_x(node), SUPPORT), axial))
    return tail, head


def _with_axial_force(beam: BeamPolygon, node: str, across: _Side) -> _Side:
    """The whole reaction of the one support that balances all forces along the beam."""
    sheet = beam.sheet
    tail, head = across
    axial = sheet.compute("-a", sheet.total([force for _, force in beam.axial]))
    beam.axial.append((Station(beam.girder.node_x(node), SUPPORT), axial))
    return tail, sheet.lay_off(head, beam.axis, axial, style="thin")


def _read_clamping_moment(beam: BeamPolygon, node: str, left: str, right: str) -> None:
    """It is H times the jump from one closing line to the next."""
    sheet = beam.sheet
    on_left = sheet.meet(left, beam.at_node(node), hidden=True)
    on_right = sheet.meet(right, beam.at_node(node), hidden=True)
    sheet.segment(
        on_right,
        on_left,
        style="bold",
        reads=Quantity("Rm", node),
        along=beam.normal,
        times=beam.pole_distance,
    )


def _shear(beam: BeamPolygon, stop: Stop) -> _Side:
    """V runs on the load line from the closing ray to the ray of the stretch."""
    station = beam.girder.section(*stop)
    return beam.closing_at(station).corner, beam.corner_at(station)


def draw_shear(beam: BeamPolygon, ask: Sequence[Quantity], depth: float = 0.2) -> None:
    """Draw the shear diagram below the others, `depth` lengths of the beam deep, and read V off it."""
    sheet, girder = beam.sheet, beam.girder
    shears = {stop: _shear(beam, stop) for stop in all_stops(beam)}
    values = [0.0, *(beam.rise(tail, head) for tail, head in shears.values())]
    scale = depth * girder.length / (max(values) - min(values) or 1.0)
    level = beam.bottom - 0.09 * girder.length - scale * max(values)
    with sheet.step(
        "Project the shear across: V runs on the load line from the closing ray to the ray of that stretch."
    ):
        left = sheet.carry(beam.left_end, beam.normal, level, hidden=True)
        base = sheet.parallel(left, beam.axis, hidden=True)
        segments = {side: sheet.segment(*side, hidden=True) for side in dict.fromkeys(shears.values())}
        places = dict.fromkeys((stop.member, stop.at) for stop in shears)
        feet = {place: sheet.meet(base, beam.at_section(*place), hidden=True) for place in places}
        tops = [
            sheet.lay_off(feet[stop.member, stop.at], segments[side], scale, hidden=True)
            for stop, side in shears.items()
        ]
        right = sheet.meet(base, beam.at_node(girder.nodes[-1]), hidden=True)
        sheet.polygon([left, *tops, right], style="hatch", label="V")
    sheet.marks.traces += [
        Trace("V", member, (0.0, 1.0), base, girder.across * scale) for member in girder.members
    ]
    beam.bottom = level + scale * min(values)
    for (member, at), asked in sections(ask, ["V"]).items():
        with sheet.step(f"At the section, read {asked[0]}."):
            shear = sheet.segment(*_shear(beam, Stop(member, at)), hidden=True)
            foot = sheet.meet(base, beam.at_section(member, at), hidden=True)
            for wanted in asked:
                top = sheet.lay_off(foot, shear, scale, hidden=True)
                sheet.segment(foot, top, style="bold", reads=wanted, along=beam.normal, factor=1 / scale)


def read_moments(beam: BeamPolygon, ask: Sequence[Quantity]) -> None:
    """Read M = H·y and N where they are asked for; with nothing asked, the greatest moment."""
    for wanted in ask or _greatest_moment(beam):
        if wanted.symbol in ("M", "Mmax", "Mmin"):
            _read_moment(beam, wanted)
        elif wanted.symbol == "N" and wanted.at is not None and not beam.is_axially_open:
            _read_normal_force(beam, wanted, beam.girder.section(wanted.of, wanted.at))


def _moment_per_height(beam: BeamPolygon, member: str) -> float:
    """H, with the sign that the member's own direction gives to its moments."""
    return beam.girder.way(member) * beam.sheet.number(beam.pole_distance)


def _greatest_moment(beam: BeamPolygon) -> list[Quantity]:
    """The moment that a designer would look for, if there is any."""
    candidates = all_stops(beam)
    if len(candidates) >= _TOO_MANY_STOPS:
        return []
    moments = []
    for stop in candidates:
        height = beam.rise(*beam.ordinate(*stop))
        is_sagging = height * _moment_per_height(beam, stop.member) > 0
        moments.append((abs(height), is_sagging, stop.member))
    height, is_sagging, member = max(moments)
    if not height:
        return []
    return [Quantity("Mmax" if is_sagging else "Mmin", member)]


def _read_moment(beam: BeamPolygon, wanted: Quantity) -> None:
    sheet, member = beam.sheet, wanted.of
    candidates = stops(beam, member) if wanted.at is None else [Stop(member, wanted.at)]
    per_height = _moment_per_height(beam, member)
    extreme = min if wanted.symbol == "Mmin" else max
    with sheet.step(f"Measure the height of the figure. Times H it is {wanted}."):
        ordinates = [beam.ordinate(*stop) for stop in candidates]
        chosen = extreme(ordinates, key=lambda ordinate: per_height * beam.rise(*ordinate))
        sheet.segment(
            *chosen,
            style="bold",
            reads=wanted,
            along=beam.normal,
            times=beam.pole_distance,
            factor=beam.girder.way(member),
        )


def _read_normal_force(beam: BeamPolygon, wanted: Quantity, section: Station) -> None:
    """N balances the forces along the beam to the left of the section."""
    sheet = beam.sheet
    to_the_left = [force for station, force in beam.axial if station < section]
    sheet.total(to_the_left or [sheet.constant(0.0, "force")], reads=wanted, factor=-1.0)
