"""What is read off a beam's closed link polygon: reactions, shear and moments."""

from collections.abc import Sequence

from graphics.construction.notes import Trace
from graphics.methods.beams.girder import SUPPORT, Station
from graphics.methods.beams.polygon import BeamPolygon
from graphics.methods.strips import sections
from solvers.problems.base import dot
from solvers.problems.quantity import quantity
from solvers.problems.structure import LineLoad


def read_reactions(beam: BeamPolygon) -> None:
    sheet, supports, girder = beam.sheet, beam.structure.supports, beam.girder
    holders = [node for node, support in supports.items() if not support.slides or node not in beam.props]
    sides = {
        node: (beam.closings[index + 1].corner, beam.closings[index].corner)
        for index, node in enumerate(beam.props)
    }
    with sheet.step("The rays parallel to the closing lines cut the reactions off the load line."):
        for node in sides.keys() - set(holders):
            tail, head = sides[node]
            if dot(sheet.vector(f"support:{node}"), girder.along):  # an inclined roller
                tail = sheet.meet(sheet.parallel(tail, beam.axis), sheet.parallel(head, f"support:{node}"))
                beam.axial.append(
                    (
                        Station(girder.node_x(node), SUPPORT),
                        sheet.component(sheet.segment(tail, head, hidden=True), beam.axis),
                    )
                )
                sides[node] = tail, head
        if beam.axial and len(holders) == 1:
            tail, head = sides.get(holders[0], (beam.fan.corners[0],) * 2)
            rest = sheet.compute("-a", sheet.total([part for _, part in beam.axial]))
            sides[holders[0]] = tail, sheet.lay_off(head, beam.axis, rest, style="thin")
            beam.axial.append((Station(girder.node_x(holders[0]), SUPPORT), rest))
        is_open = bool(beam.axial) and len(holders) > 1
        for node in supports:
            tail, head = sides.get(node, (beam.fan.corners[0],) * 2)
            if is_open and node in holders:
                sheet.segment(
                    tail,
                    head,
                    style="reaction",
                    reads=f"Ry[{node}]" if girder.across == 1j else None,
                    along="axis:y",
                )
            else:
                sheet.segment(tail, head, reads=f"R[{node}]")
        for index, node in enumerate(beam.props):
            if supports[node].clamps:
                left, right = (
                    sheet.meet(one.line, beam.at_node(node), hidden=True)
                    for one in beam.closings[index : index + 2]
                )
                sheet.segment(
                    right, left, style="bold", reads=f"Rm[{node}]", along=beam.normal, times=beam.thrust
                )
    if is_open:
        beam.axial = []
        sheet.marks.notes.append(
            "Two supports hold the beam lengthwise, so the polygon gives only their parts across it."
        )
    beam.is_axially_open = is_open


def stops(beam: BeamPolygon, member: str) -> list[tuple[float, bool]]:
    """From left to right: each border of a member, on both sides where a point load may make a jump."""
    jumps = {
        round(load.at or 0.0, 9)
        for load in beam.structure.loads.values()
        if load.member == member and not isinstance(load, LineLoad)
    }
    found = [
        (at, after)
        for at in beam.cuts[member]
        for after in ((False, True) if 0 < at < 1 and round(at, 9) in jumps else (True,))
    ]
    return found[:: beam.girder.way(member)]


def _shear(beam: BeamPolygon, station: Station) -> tuple[str, str]:
    return beam.closing_at(station).corner, beam.fan.corners[beam.link_at(station)]


def draw_shear(beam: BeamPolygon, ask: Sequence[str], depth: float = 0.2) -> None:
    sheet, girder = beam.sheet, beam.girder
    spots = [
        (m, at, _shear(beam, girder.section(m, at, after)))
        for m in girder.members
        for at, after in stops(beam, m)
    ]
    values = [dot(sheet.at(head) - sheet.at(tail), girder.across) for _, _, (tail, head) in spots] + [0.0]
    scale = depth * girder.length / (max(values) - min(values) or 1.0)
    with sheet.step(
        "Project the shear across: V runs on the load line from the closing ray to the ray of that stretch."
    ):
        level = beam.bottom - 0.09 * girder.length - scale * max(values)
        left = sheet.carry(f"node:{girder.nodes[0]}", beam.normal, level, hidden=True)
        base = sheet.parallel(left, beam.axis, hidden=True)
        sides = {
            ends: sheet.segment(*ends, hidden=True) for ends in dict.fromkeys(ends for _, _, ends in spots)
        }
        feet = {
            (m, at): sheet.meet(base, beam.at_section(m, at), hidden=True)
            for m, at in dict.fromkeys(spot[:2] for spot in spots)
        }
        tops = [sheet.lay_off(feet[m, at], sides[ends], scale, hidden=True) for m, at, ends in spots]
        sheet.polygon(
            [left, *tops, sheet.meet(base, beam.at_node(girder.nodes[-1]), hidden=True)],
            style="hatch",
            label="V",
        )
    sheet.marks.traces += [
        Trace("V", member, (0.0, 1.0), base, girder.across * scale) for member in girder.members
    ]
    beam.bottom = level + scale * min(values)
    for (member, at), names in sections(ask, "V").items():
        with sheet.step(f"At the section, read {names[0]}."):
            side = sheet.segment(*_shear(beam, girder.section(member, at)), hidden=True)
            foot = sheet.meet(base, beam.at_section(member, at), hidden=True)
            for name in names:
                sheet.segment(
                    foot,
                    sheet.lay_off(foot, side, scale, hidden=True),
                    style="bold",
                    reads=name,
                    along=beam.normal,
                    factor=1 / scale,
                )


def _greatest(beam: BeamPolygon) -> list[str]:
    """With nothing asked, the moment that a designer would look for."""
    sheet, girder = beam.sheet, beam.girder
    spots = [(member, stop) for member in girder.members for stop in stops(beam, member)]
    moments = []
    for member, stop in spots if len(spots) < 80 else ():
        link, closing = map(sheet.at, beam.ordinate(member, *stop))
        height = dot(closing - link, girder.across)
        moments.append((abs(height), height * girder.way(member) * sheet.number(beam.thrust) > 0, member))
    return [
        f"{'Mmax' if sags else 'Mmin'}[{member}]" for height, sags, member in sorted(moments)[-1:] if height
    ]


def read_moments(beam: BeamPolygon, ask: Sequence[str]) -> None:
    sheet, girder = beam.sheet, beam.girder
    for name in ask or _greatest(beam):
        parsed = quantity(name)
        symbol, member, at = parsed.symbol, parsed.of, parsed.at
        if symbol == "N" and at is not None and not beam.is_axially_open:
            behind = [part for station, part in beam.axial if station < girder.section(member, at)]
            sheet.total(behind or [sheet.constant(0.0)], reads=name, factor=-1.0)
        if symbol not in ("M", "Mmax", "Mmin"):
            continue
        factor = girder.way(member) * sheet.number(beam.thrust) * (-1 if symbol == "Mmin" else 1)
        with sheet.step(f"Measure the height of the figure. Times H it is {name}."):
            ends = [
                beam.ordinate(member, *stop) for stop in (stops(beam, member) if at is None else [(at, True)])
            ]
            link, closing = max(
                ends, key=lambda two: factor * dot(sheet.at(two[1]) - sheet.at(two[0]), girder.across)
            )
            sheet.segment(
                link,
                closing,
                style="bold",
                reads=name,
                along=beam.normal,
                times=beam.thrust,
                factor=girder.way(member),
            )
