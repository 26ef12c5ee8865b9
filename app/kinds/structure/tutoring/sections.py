"""Plans for what acts in a section, and for the moment at a clamp.

The forces on one side of a section follow each other in the force polygon, unless the student has mixed
them. Each such run is one force, from its first point to its last, and acts where their two sides meet.
"""

import math

from app.hand import ordinates
from app.hand.load_line import pole_distance_of
from app.hand.parts import LinkPolygon
from app.hand.strips import cut_into_strips
from app.kinds.structure.loading import cut_at
from app.kinds.structure.tutoring.layout import holding_of, is_level_beam, is_upright, reached
from app.kinds.structure.tutoring.reactions import Balance, balanced, load_line
from app.verify.hints.laying import is_in_turn
from app.verify.hints.linking import end_of
from app.verify.hints.work import Work
from graphics.construction.draft import Look
from graphics.geometry.intersect import sine
from solvers.problems.errors import Invalid
from solvers.problems.reference import Y_AXIS, Reference, references
from solvers.problems.structure import LineLoad, Structure

# As shares of a member's length: places this close are one, and the shear diagram lies this far down.
_SAME_PLACE = 1e-9
_SHEAR_BELOW = 0.3


def _marker(work: Work) -> Reference:
    return Reference("section", work.goal.of, work.goal.at or 0.0)


def _balance(structure: Structure, work: Work, with_sides: bool) -> Balance:
    """Only ordinates can be added up on the sheet, so other moments need the loads in turn."""
    is_order_free = work.goal.symbol != "M" or (
        is_upright(structure) and holding_of(structure) != "three-hinged"
    )
    line = load_line(structure, work, serves=lambda forces: is_order_free or is_in_turn(work.drawing, forces))
    return balanced(structure, work, line, with_sides)


def _stretch(structure: Structure, force: Reference) -> tuple[float, float] | None:
    """That of a line load, or of a strip of it."""
    load = structure.loads[force.name] if force.kind == "load" else None
    if not isinstance(load, LineLoad):
        return None
    low, high = force.at or load.span
    return max(low, load.span[0]), min(high, load.span[1])


def _lies_across(structure: Structure, work: Work, force: Reference) -> bool:
    stretch, at = _stretch(structure, force), work.goal.at or 0.0
    if stretch is None or structure.loads[force.name].member != work.goal.of:
        return False
    return stretch[0] + _SAME_PLACE < at < stretch[1] - _SAME_PLACE


def _is_before(structure: Structure, work: Work, force: Reference) -> bool:
    """Whether a force acts on the side of the member's start.

    A section lies just after a load, or at 1 just before.
    """
    member, at = work.goal.of, work.goal.at or 0.0
    side = reached(structure, structure.members[member].start, [member])
    if force.kind == "support":
        return force.name in side
    load = structure.loads[force.name]
    if load.member is None:
        return getattr(load, "node", None) in side
    if load.member != member:
        return structure.members[load.member].start in side
    if (stretch := _stretch(structure, force)) is not None:
        return stretch[1] <= at + _SAME_PLACE
    place = getattr(load, "at", None) or 0.0
    return place <= at and place < 1


def _runs(before: list[bool]) -> list[tuple[int, int]]:
    """The first and the last point of each unbroken run of forces, going round."""
    count, runs = len(before), []
    for first in (index for index in range(count) if before[index] and not before[index - 1]):
        last = next(index for index in range(first, first + count) if not before[index % count])
        runs.append((first, last % count))
    return runs or [(0, 0)]


def _runs_of(structure: Structure, work: Work, balance: Balance) -> list[tuple[int, int]]:
    return _runs([_is_before(structure, work, force) for force in references(balance.forces)])


def _parted(structure: Structure, work: Work, balance: Balance) -> Balance:
    """With each line load that was laid off across the section divided there, on the student's own figure."""
    while force := next(
        (one for one in references(balance.forces) if _lies_across(structure, work, one)), None
    ):
        index, pieces = balance.forces.index(force), _pieces(structure, work, force)
        if not _is_before(structure, work, references(balance.forces)[index - 1]):
            pieces.reverse()
        forces, points, sides, polygon = balance
        point, side = points[index], sides[index]
        for offset, piece in enumerate(pieces[:-1], 1):
            point, side = _divide(work, polygon, point, side, piece)
            points = [*points[: index + offset], point, *points[index + offset :]]
            sides = [*sides[: index + offset], side, *sides[index + offset :]]
        balance = Balance([*forces[:index], *pieces, *forces[index + 1 :]], points, sides, polygon)
    return balance


def _pieces(structure: Structure, work: Work, force: Reference) -> list[Reference]:
    """The strips that the student sees, if they have a border at the section; else the two parts."""
    low, high = _stretch(structure, force) or (0.0, 1.0)
    marked = [strip for strip in references(work.drawing.strips) if strip.owner == force.owner]
    if not marked:
        cut_into_strips(work, force.owner, 1)
        name = work.words(force.owner)
        raise work.lacking(
            f"{name}. The section lies under it, so only a part of it acts on either side.",
            [force.owner, _marker(work)],
            f"Cut it at the section: with Strips, type 1 and press Enter, then click {name}.",
        )
    within = [strip for strip in marked if low <= strip.at[0] and strip.at[1] <= high]
    if within and not any(_lies_across(structure, work, strip) for strip in within):
        return within
    at = work.goal.at or 0.0
    return [Reference("load", force.name, low, at), Reference("load", force.name, at, high)]


def _divide(
    work: Work, polygon: LinkPolygon | None, start: str, side: str | None, piece: Reference
) -> tuple[str, str | None]:
    """A new point within a load of the load line, with its ray and its link."""
    point, link = work.carry(start, piece, piece, label=work.next_letter("force")), None
    name = work.words(piece)
    task = f"With Dividers, click {name}, then {work.words(start)}, then the load line onward from there."
    if polygon is not None and side is not None:
        ray = work.segment(polygon.fan.pole, point, style="dashed")
        link = work.parallel(work.crossing(side, piece, style="link"), ray, style="link")
        task += (
            f" With Segment, join the pole to the new point. With Parallel, click that ray, then where "
            f"{work.words(side)} meets the line of {name}."
        )
    if work.has_moved:
        raise work.lacking(f"{name}. Which part of your load line is it?", [piece, start], task)
    return point, link


def _by_instrument(structure: Structure, work: Work) -> LinkPolygon:
    """The polygon, if the Ordinate and Shear tools can work on it as it is."""
    balance = _balance(structure, work, with_sides=True)
    if balance.polygon is None or any(
        _lies_across(structure, work, one) for one in references(balance.forces)
    ):
        raise Invalid("A line load lies across the section in one piece.")
    return balance.polygon


def ordinate(structure: Structure, work: Work) -> None:
    """M = H·y."""
    polygon, goal, drawing = _by_instrument(structure, work), work.goal, work.drawing
    section, axis = cut_at(goal), structure.axis(goal.of)
    if sine(work.vector(section), 1j):
        return
    base = drawing.loading.base(structure, section) if holding_of(structure) == "three-hinged" else None
    sides = ordinates.sides_at(drawing, polygon, work.straight(section).origin.real, base)
    distance = pole_distance_of(work, polygon.fan)
    sign = math.copysign(1, (drawing.pole_distance(polygon.fan) or 1) * axis.tangent(goal.at or 0.0).real)
    start, end = (work.crossing(section, side.line, hidden=True) for side in sides)
    work.segment(start, end, style="bold", reads=goal, along=Y_AXIS, times=distance, factor=sign)
    raise work.lacking(
        f"the height of the figure at the section, between {work.list_of(side.line for side in sides)}.",
        [_marker(work), *(side.line for side in sides)],
        f"With Ordinate, click between them on the line of the section, and press “{goal} = H·y”.",
    )


def extreme(structure: Structure, work: Work, on_borders: bool = False) -> None:
    """The greatest or least M of a level member lies at one of its ends, or under a corner of the polygon.

    Under strips a corner overshoots, so it may be nearer at a border, where the polygon touches the curve.
    """
    polygon, goal, drawing = _by_instrument(structure, work), work.goal, work.drawing
    axis = structure.axis(goal.of)
    low, high = sorted((axis.start.real, axis.end.real))
    corners = []
    for stop in references(filter(None, polygon.stops)):
        if on_borders and stop.at and structure.loads[stop.name].member == goal.of:
            corners += [axis.point(border).real for border in stop.at]
        else:
            corners.append(work.straight(stop).origin.real)
    sign = math.copysign(1, (drawing.pole_distance(polygon.fan) or 1) * axis.heading.real)

    def height(x: float) -> float:
        first, second = (
            ordinates.height_at(drawing, side.line, x) for side in ordinates.sides_at(drawing, polygon, x)
        )
        return sign * (second - first) * (1 if goal.symbol == "Mmax" else -1)

    x = max([low, high, *(x for x in corners if low < x < high)], key=height)
    section = Reference("cut", goal.of, float(f"{(x - axis.start.real) / (axis.end - axis.start).real:.12g}"))
    sides, distance = ordinates.sides_at(drawing, polygon, x), pole_distance_of(work, polygon.fan)
    start, end = (work.crossing(section, side.line, hidden=True) for side in sides)
    work.segment(start, end, style="bold", reads=goal, along=Y_AXIS, times=distance, factor=sign)
    spot = "the border of two strips" if on_borders else "the corner"
    raise work.lacking(
        f"the height of the figure under {work.words(Reference('member', goal.of))}. Where is it extreme?",
        [side.line for side in sides],
        f"With Ordinate, click {spot} where M is {'greatest' if goal.symbol == 'Mmax' else 'least'}, "
        f"and press “{goal} = H·y”.",
    )


def moment(structure: Structure, work: Work) -> None:
    """From the runs of forces, where the Ordinate tool does not serve."""
    balance = _parted(structure, work, _balance(structure, work, with_sides=True))
    about = Reference("member", work.goal.of, work.goal.at or 0.0)
    _moment_of(structure, work, balance, _runs_of(structure, work, balance), about)


def clamping_moment(structure: Structure, work: Work) -> None:
    """It balances the moment of all the loads."""
    balance = balanced(structure, work, load_line(structure, work), with_sides=True)
    polygon, clamp = balance.polygon, Reference("node", work.goal.of)
    if polygon is None or not is_upright(structure):
        _moment_of(structure, work, balance, [(0, len(balance.points) - 1)], clamp)
        return
    ends = end_of(work, polygon, False), end_of(work, polygon, True)
    work.segment(*ends, **_as_moment(work, polygon))
    raise work.lacking(
        f"the gap between the two outer links, on the vertical through {clamp.name}.",
        [clamp, *ends],
        f"With Segment, click {work.words(ends[0])}, then {work.words(ends[1])}. "
        f"{_read_ordinate(work, polygon)}",
    )


def _as_moment(work: Work, polygon: LinkPolygon) -> Look:
    """A run has the clockwise moment −H·y, with y from its first side to its last."""
    sign = -math.copysign(1, work.drawing.pole_distance(polygon.fan) or 1)
    return Look(
        style="bold", reads=work.goal, along=Y_AXIS, times=pole_distance_of(work, polygon.fan), factor=sign
    )


def _read_ordinate(work: Work, polygon: LinkPolygon) -> str:
    turn = " Its Factor must be −1." if (work.drawing.pole_distance(polygon.fan) or 1) > 0 else ""
    return f"Select it, and choose {work.goal} under Reads, which multiplies it by H.{turn}"


def _moment_of(
    structure: Structure, work: Work, balance: Balance, runs: list[tuple[int, int]], about: Reference
) -> None:
    """The move that reads the clockwise moment of some runs."""
    polygon, pairs = balance.polygon, [(balance.sides[first], balance.sides[last]) for first, last in runs]
    sides = [side for pair in pairs for side in pair if side]
    if polygon is not None and is_upright(structure) and len(sides) == 2 * len(runs):
        _add_ordinates(work, polygon, sides, about)
    if len(runs) > 1:
        return
    tail, head = (balance.points[index] for index in runs[0])
    is_drawn = work.joining(tail, head) is not None
    force = work.segment(tail, head, style="dashed", hidden=is_drawn)
    line, task = (
        sides[0],
        "" if is_drawn else f"With Segment, join {work.words(tail)} to {work.words(head)}. ",
    )
    if len(set(sides)) == 2:
        line = work.parallel(work.crossing(*sides, style="link"), force, style="dashed", trim=False)
        task += f"With Parallel, click {work.words(force)}, then where {work.list_of(sides)} meet. "
    work.moment(about, line, force, reads=work.goal, factor=-1.0, label="a")
    raise work.lacking(
        f"{work.list_of(dict.fromkeys(sides))}. The forces on one side of {work.words(about)} make one "
        "force. Where does it act?",
        [about, *sides],
        f"{task}With Moment, click {work.words(about)}, {work.words(line)}, and the force from "
        f"{work.words(tail)} to {work.words(head)}. Select the moment, choose {work.goal} under Reads, and "
        "press Change its "
        "sign.",
    )


def _add_ordinates(work: Work, polygon: LinkPolygon, sides: list[str], about: Reference) -> None:
    section = cut_at(work.goal)
    upright = work.parallel(about, Y_AXIS, style="dotted") if sine(work.vector(section), 1j) else section
    points = [work.crossing(upright, side, hidden=True) for side in sides]
    end = points[1]
    task = f"With Segment, join {work.words(sides[0])} to {work.words(sides[1])} on the section's vertical. "
    for index in range(2, len(sides), 2):
        end = work.lay_off(end, work.segment(points[index], points[index + 1], hidden=True), style="bow")
        task += (
            f"With Dividers, add the step from {work.words(sides[index])} to {work.words(sides[index + 1])}. "
        )
    work.segment(points[0], end, **_as_moment(work, polygon))
    raise work.lacking(
        f"{work.list_of(sides)}, under the section. Between them lie the forces on one side of it.",
        [_marker(work), *sides],
        task + _read_ordinate(work, polygon),
    )


def shear_step(structure: Structure, work: Work) -> None:
    """The step of the shear diagram that the section lies in."""
    polygon, drawing = _by_instrument(structure, work), work.drawing
    section = cut_at(work.goal)
    fields = ordinates.fields_of(drawing, polygon)
    field = next((field for field in fields if ordinates.is_within(drawing, field, section)), None)
    if field is None:
        return
    x = sum(work.straight(line).origin.real for line in field) / 2
    right, left = ordinates.sides_at(drawing, polygon, x)
    is_left_fixed = left.link is None or (
        right.link is not None and left.link.slot in (0, len(polygon.links) - 1)
    )
    link = (right if is_left_fixed else left).link
    if link is None:
        return
    corner = polygon.fan.line.corners[link.slot]
    lowest = min(at.imag for one in drawing.on("form") if (at := drawing.point(one.id)) is not None)
    step = ordinates.project_shear(
        work, polygon, complex(x, lowest - _SHEAR_BELOW * structure.size()), corner
    )
    for choice in drawing.loading.shear_readings(drawing, structure, step):
        if choice.quantity == work.goal:
            choice.read(work)
            raise work.lacking(
                f"{work.words(link.pieces[0])}, under the section. Where does its ray end on the load line?",
                [_marker(work), link.pieces[0]],
                f"With Shear, click below the polygon at the section, then {work.words(corner)}, and press "
                f"“{choice.words}”.",
            )


def resolved(structure: Structure, work: Work) -> None:
    """V and N are the parts, across and along the member, of the forces on one side."""
    balance = _parted(structure, work, _balance(structure, work, with_sides=False))
    goal, runs = work.goal, _runs_of(structure, work, balance)
    tail, head = (balance.points[index] for index in runs[0])
    task = f"The forces on one side run from {work.words(tail)} to {work.words(head)}. "
    for first, last in ([balance.points[index] for index in run] for run in runs[1:]):
        head = work.lay_off(
            head, work.segment(first, last, hidden=True), style="bow", label=work.next_letter("force")
        )
        task += f"With Dividers, add those from {work.words(first)} to {work.words(last)}. "
    tangent = Reference("tangent", goal.of, goal.at or 0.0)
    is_all_shear = is_level_beam(structure) and is_upright(structure)
    across = work.perpendicular(head, tangent, hidden=is_all_shear)
    corner = tail
    if not is_all_shear:
        corner = work.meet(work.parallel(tail, tangent), across, label=work.next_letter("force"))
        task += "Draw a Parallel to the member through the first, and a Perpendicular through the last. "
    if goal.symbol == "V":
        work.segment(corner, head, style="resultant", reads=goal, along=across)
    else:
        work.segment(corner, tail, style="resultant", reads=goal, along=tangent)
    side, end = ("across", head) if goal.symbol == "V" else ("along", tail)
    way = f", from {work.words(corner) if is_all_shear else 'where they cross'} to {work.words(end)}"
    raise work.lacking(
        "the forces on one side of the section. Where are they in the force polygon?",
        [_marker(work), tail],
        f"{task}With Segment, draw their part {side} the member{way}, and press “It is {goal}”.",
    )
