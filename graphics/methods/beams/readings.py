"""What is read off a beam's closed link polygon: reactions, shear and moments."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from graphics.construction.notes import Trace
from graphics.methods.beams import lengthwise
from graphics.methods.beams.crest import Stretch, draw_crest, find_crest, find_peaks, where
from graphics.methods.beams.notable import BLANK, ends_and_turns, note_figure, note_values
from graphics.methods.beams.polygon import AxialForce, BeamPolygon, Ordinate
from graphics.methods.frames.telling import MOST_QUOTED
from graphics.methods.funicular import signed
from graphics.methods.strips import sections
from solvers.problems.base import listing
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.structure import LineLoad

# A border is at a point load if their fractions agree to so many decimals.
_DECIMALS = 9

_Side = tuple[str, str]
"""The tail and the head of a force on the force sheet."""


class Stop(NamedTuple):
    """A section at which a diagram has a corner."""

    member: str
    at: float
    is_after: bool = True


def _point_loads(beam: BeamPolygon, member: str) -> set[float]:
    """The fractions of a member at which a force or a couple acts."""
    return {
        round(load.at or 0.0, _DECIMALS)
        for load in beam.structure.loads.values()
        if load.member == member and not isinstance(load, LineLoad)
    }


def _landmarks(beam: BeamPolygon, member: str) -> set[float]:
    """The fractions at which a member ends, or its loading changes."""
    spread = (load for load in beam.structure.loads.values() if isinstance(load, LineLoad))
    ends = {round(at, _DECIMALS) for load in spread if load.member == member for at in load.span}
    return {0.0, 1.0, *ends, *_point_loads(beam, member)}


def stops(beam: BeamPolygon, member: str) -> list[Stop]:
    """From left to right: each border of a member, on both sides where a point load may make a jump."""
    jumps = _point_loads(beam, member)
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
    sheet, supports, tell = beam.sheet, beam.structure.supports, beam.tell
    closings_beside = dict(zip(beam.props, pairwise(beam.closings), strict=True))
    start = beam.fan.corners[0]
    sides: dict[str, _Side] = dict.fromkeys(supports, (start, start))
    sides |= {node: (right.corner, left.corner) for node, (left, right) in closings_beside.items()}
    slanted = [node for node in beam.props if beam.girder.slant(node)]
    for node in slanted:
        _read_slanted(beam, node, sides.pop(node))
    along = {node: size for node, size in lengthwise.hold(beam).items() if not tell.is_nil(size, "force")}
    square = [node for node in sides if node not in along]
    for first in range(0, len(square), MOST_QUOTED):
        with sheet.step(
            "The rays parallel to the closing lines cut the reactions off the load line:"
        ) as step:
            sizes = []
            for node in square[first : first + MOST_QUOTED]:
                reaction = sheet.segment(*sides[node], reads=Quantity("R", node))
                sizes.append(f"{Quantity('R', node)} = {tell.size(reaction, 'force')}")
            step.say(f"{listing(sizes)}.")
    for node, size in along.items():
        _read_with_axial_force(beam, node, sides[node], size)
    for node, (left, right) in closings_beside.items():
        if supports[node].clamps:
            _read_clamping_moment(beam, node, left.line, right.line)


def _read_slanted(beam: BeamPolygon, node: str, across: _Side) -> None:
    """An inclined roller's whole reaction, from its part across the beam. It pushes lengthwise too."""
    sheet, girder, tell = beam.sheet, beam.girder, beam.tell
    foot, head = across
    with sheet.step() as step:
        tail = sheet.meet(sheet.parallel(foot, beam.axis), sheet.parallel(head, Reference("support", node)))
        reaction = sheet.segment(tail, head, reads=Quantity("R", node))
        axial = sheet.component(reaction, beam.axis)
        beam.axial.append(AxialForce(girder.node_station(node), girder.node_x(node), axial))
        step.say(
            f"The closing rays cut off {tell.mark(foot, head, 'force')} across the beam at {node}. Along the "
            f"roller's line that makes {Quantity('R', node)} = {tell.size(reaction, 'force')}, of which "
            f"{tell.mark(tail, foot, 'force')} acts along the beam."
        )


def _read_with_axial_force(beam: BeamPolygon, node: str, across: _Side, axial: str) -> None:
    """The whole reaction of a support that holds the beam lengthwise."""
    sheet, girder, tell = beam.sheet, beam.girder, beam.tell
    tail, foot = across
    is_shared = len(girder.anchors(girder.node_station(node))) > 1
    reason = (
        "Its share of the lengthwise forces, by the lever rule on l/EA,"
        if is_shared
        else "What balances the lengthwise forces"
    )
    with sheet.step() as step:
        head = sheet.lay_off(foot, beam.axis, axial, style="thin")
        reaction = sheet.segment(tail, head, reads=Quantity("R", node))
        step.say(
            f"The closing rays cut off {tell.mark(tail, foot, 'force')} across the beam at {node}. {reason} "
            f"is {tell.mark(foot, head, 'force')}. Together they make {Quantity('R', node)} = "
            f"{tell.size(reaction, 'force')}."
        )


def _read_clamping_moment(beam: BeamPolygon, node: str, left: str, right: str) -> None:
    """It is H times the jump from one closing line to the next."""
    sheet, wanted = beam.sheet, Quantity("Rm", node)
    with sheet.step(f"At the clamp {node} the closing line jumps by") as step:
        start, end = (sheet.meet(line, beam.at_node(node), hidden=True) for line in (right, left))
        step.say(_read_height(beam, wanted, start, end, 1))


def _read_height(beam: BeamPolygon, wanted: Quantity, start: str, end: str, sign: int) -> str:
    """Read a moment as H times a height. Gives the end of the caption."""
    sheet, tell = beam.sheet, beam.tell
    ordinate = sheet.segment(
        start,
        end,
        style="bold",
        label=BLANK,
        reads=wanted,
        along=beam.normal,
        times=beam.pole_distance,
        factor=sign,
    )
    height = sheet.component(ordinate, beam.normal)
    moment = sheet.compute("a * b" if sign > 0 else "-a * b", height, beam.pole_distance)
    return (
        f"y = {tell.mark(start, end, 'length', 'y')}. Times H = {tell.size(beam.pole_distance, 'force')}, "
        f"that gives {wanted} = {tell.value(moment, 'moment')}."
    )


def _shear(beam: BeamPolygon, stop: Stop) -> _Side:
    """V runs on the load line from the closing ray to the ray of the stretch."""
    station = beam.girder.section(*stop)
    return beam.closing_at(station).corner, beam.corner_at(station)


def draw_shear(beam: BeamPolygon, ask: Sequence[Quantity], top: float, foot: float | None = None) -> None:
    """Draw the shear diagram from the height `top` down, with its positive side up, and read V off it."""
    sheet, girder, sign = beam.sheet, beam.girder, beam.stack.conventions.shear_sign
    shears = {stop: _shear(beam, stop) for stop in all_stops(beam)}
    values = [0.0, *(beam.rise(tail, head) for tail, head in shears.values())]
    scale = sign * beam.stack.depth(top, 1.0, foot=foot) / (max(values) - min(values) or 1.0)
    level = top - max(scale * value for value in values)
    with sheet.step(
        "Project the shear across: V runs on the load line from the closing ray to the ray of that stretch."
    ) as step:
        left = sheet.carry(beam.left_end, beam.normal, level, hidden=True)
        base = sheet.parallel(left, beam.axis, hidden=True)
        segments = {side: sheet.segment(*side, hidden=True) for side in dict.fromkeys(shears.values())}
        places = dict.fromkeys((stop.member, stop.at) for stop in shears)
        feet = {place: sheet.meet(base, beam.at_section(*place), hidden=True) for place in places}
        tops = {
            stop: sheet.lay_off(feet[stop.member, stop.at], segments[side], scale, hidden=True)
            for stop, side in shears.items()
        }
        right = sheet.meet(base, beam.at_node(girder.nodes[-1]), hidden=True)
        _note_shears(beam, sheet.polygon([left, *tops.values(), right], style="hatch", label="V"), tops)
        least, greatest = (
            _shear_in_words(beam, segments[side])
            for side in (
                extreme(segments, key=lambda side: sign * beam.rise(*side)) for extreme in (min, max)
            )
        )
        step.say(f"Its greatest value is {greatest}, and its least {least}.")
    sheet.marks.traces += [
        Trace("V", member, (0.0, 1.0), base, girder.across * scale) for member in girder.members
    ]
    for (member, at), asked in sections(ask, ["V"]).items():
        with sheet.step("Measure on the load line, from the closing ray to the ray at the section:") as step:
            side = _shear(beam, Stop(member, at))
            shear = sheet.segment(*side, hidden=True)
            beam.tell.mark(*side, "force", "V")
            step.say(f"{asked[0]} = {_shear_in_words(beam, shear)}.")
            start = sheet.meet(base, beam.at_section(member, at), hidden=True)
            for wanted in asked:
                tip = sheet.lay_off(start, shear, scale, hidden=True)
                sheet.segment(
                    start, tip, style="bold", label=BLANK, reads=wanted, along=beam.normal, factor=1 / scale
                )


def _shear_in_words(beam: BeamPolygon, shear: str) -> str:
    size = beam.sheet.component(shear, beam.normal)
    return beam.tell.value(signed(beam.sheet, size, beam.stack.conventions.shear_sign), "force")


def _note_shears(beam: BeamPolygon, figure: str, tops: dict[Stop, str]) -> None:
    """The shear is written wherever it steps, bends or turns."""
    note_figure(beam.sheet, "V", figure, list(tops.values()))
    for member in beam.girder.members:
        along, landmarks = stops(beam, member), _landmarks(beam, member)
        turns = ends_and_turns([beam.height(tops[stop]) for stop in along])
        notable = [
            stop
            for index, stop in enumerate(along)
            if index in turns or round(stop.at, _DECIMALS) in landmarks
        ]
        note_values(beam.sheet, "V", member, (tops[stop] for stop in notable))


def notable_moments(beam: BeamPolygon, member: str, also: Sequence[float] = ()) -> dict[Stop, Ordinate]:
    """From left to right: the ordinates at a member's ends, under its single loads, and at its peaks."""
    corners = {0.0, 1.0, *_point_loads(beam, member), *(round(at, _DECIMALS) for at in also)}
    found = {
        stop: beam.ordinate(*stop) for stop in stops(beam, member) if round(stop.at, _DECIMALS) in corners
    }
    for crest in find_peaks(beam, _stretches(beam, member)):
        if round(crest.at, _DECIMALS) not in corners:
            found[Stop(member, crest.at)] = draw_crest(beam, crest)
    return {stop: found[stop] for stop in sorted(found, key=lambda stop: beam.girder.section(*stop))}


def draw_moments(beam: BeamPolygon) -> None:
    """Hatch the figure between links and closing lines, as the diagram that carries the values of M."""
    for member in beam.girder.members:
        ordinates = notable_moments(beam, member).values()
        note_values(beam.sheet, "M", member, (ordinate.on_link for ordinate in ordinates))
    note_figure(beam.sheet, "M", *beam.hatch())


def read_moments(beam: BeamPolygon, ask: Sequence[Quantity]) -> None:
    """Read M = H·y and N where they are asked for; with nothing asked, the greatest moment."""
    for wanted in ask or _greatest_moment(beam):
        if wanted.symbol in ("M", "Mmax", "Mmin"):
            _read_moment(beam, wanted)
        elif wanted.symbol == "N" and wanted.at is not None:
            _read_normal_force(beam, wanted, wanted.at)


def _moment_per_height(beam: BeamPolygon, member: str) -> float:
    """H, with the sign that the member's own direction gives to its moments."""
    return beam.girder.way(member) * beam.sheet.number(beam.pole_distance)


def _stretches(beam: BeamPolygon, member: str) -> list[Stretch]:
    """A member's moment diagram, from border to border."""
    section = beam.girder.section
    closing = beam.closing_at(section(member, 0.5)).line
    return [
        Stretch(
            member,
            (low, high),
            (beam.link_at(section(member, low)), beam.link_at(section(member, high, is_after=False))),
            closing,
        )
        for low, high in pairwise(beam.cuts[member])
    ]


def _greatest_moment(beam: BeamPolygon) -> list[Quantity]:
    """The moment that a designer would look for, if there is any."""
    everywhere = (stretch for member in beam.girder.members for stretch in _stretches(beam, member))
    crest = find_crest(beam, everywhere, abs)
    if not crest.height:
        return []
    member = crest.stretch.member
    return [Quantity("Mmax" if crest.height * _moment_per_height(beam, member) < 0 else "Mmin", member)]


def _read_moment(beam: BeamPolygon, wanted: Quantity) -> None:
    member = wanted.of
    with beam.sheet.step() as step:
        if wanted.at is not None:
            ordinate = beam.ordinate(member, wanted.at)
            step.say("Under the section, measure from the link to the closing line:")
        else:
            sense = _moment_per_height(beam, member) * (1 if wanted.symbol == "Mmin" else -1)
            crest = find_crest(beam, _stretches(beam, member), lambda height: sense * height)
            ordinate = draw_crest(beam, crest)
            if crest.is_at_border:
                step.say(f"The moment of member {member} peaks {where(beam, crest)}, with the height")
            else:
                step.say(
                    f"The curve that touches the links runs parallel to the closing line "
                    f"{where(beam, crest)}. There its height is"
                )
        step.say(_read_height(beam, wanted, *ordinate, beam.girder.way(member)))


def _read_normal_force(beam: BeamPolygon, wanted: Quantity, at: float) -> None:
    """N balances the forces along the beam to the left of the section."""
    sheet, section = beam.sheet, beam.girder.section(wanted.of, at)
    with sheet.step(
        "Add up the forces along the beam to the left of the section. What balances them is"
    ) as step:
        to_the_left = [force.size for force in beam.axial if force.station < section]
        total = sheet.total(to_the_left or [sheet.constant(0.0, "force")], reads=wanted, factor=-1.0)
        start = beam.fan.corners[0]
        beam.tell.mark(start, sheet.carry(start, beam.axis, total, hidden=True), "force", "N")
        step.say(f"{wanted} = {beam.tell.value(sheet.compute('-a', total), 'force')}.")
