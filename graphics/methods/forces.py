"""Forces on a body: the force polygon, the link polygon, the three-force rule and Culmann's line."""

from collections.abc import Sequence
from itertools import pairwise, permutations
from typing import NamedTuple, Unpack

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft, Look, NotApplicable
from graphics.construction.straights import Ruler
from graphics.geometry.intersect import sine
from graphics.methods.funicular import (
    Fan,
    KnownForce,
    LinkPolygon,
    choose_pole,
    link_polygon,
    load_action,
    load_line,
)
from graphics.methods.options import Options
from graphics.methods.reactions import Restraint, balance
from solvers.problems.base import Pair, dot
from solvers.problems.forces import Forces
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference

# A gap this small against the figure is rounding error: the polygon closes.
_CLOSED = 1e-9
# Lines with a smaller sine between them are parallel but for rounding.
_PARALLEL = 1e-9
# Outer links with a smaller sine between them meet too far off to be drawn.
_NEARLY_PARALLEL = 1e-4
# With flatter cuts than this at K or D, the link polygon does better than Culmann's line.
_FLATTEST_CUT = 0.02
# A point so many sizes of the body away is off the sheet.
_FAR_OFF = 6
# A line of action runs past the body by this share of its size.
_PAST_THE_BODY = 0.15
# A caption has room for the sizes of so many forces.
_MOST_QUOTED = 5


class ForcePolygon(Options, frozen=True, tag="force-polygon"):
    """The force polygon has no options."""


class KnownForces(NamedTuple):
    """The known forces laid head to tail."""

    actions: list[KnownForce]
    corners: list[str]
    resultant: str


def force_polygon(sheet: Draft, body: Forces, options: ForcePolygon, ask: Sequence[Quantity]) -> None:
    """Draw the resultant R = ΣF, and those unknowns that need no link polygon."""
    actions, corners, _ = lay_off(sheet, body)
    resultant_line = actions[0].line if len(actions) == 1 else None
    if not _find_directly(sheet, body, corners, resultant_line):
        sheet.marks.notes.append(
            "These unknowns depend on where the forces act. Choose the link polygon to find them."
        )


def resultant_by_links(
    sheet: Draft, body: Forces, known: KnownForces, pole: Pair | None, ask: Sequence[Quantity]
) -> tuple[Fan, str | None]:
    """Draw the link polygon. Gives its fan, and the resultant's line if it has one within reach."""
    actions, corners, resultant = known
    with sheet.step() as step:
        fan = choose_pole(sheet, actions, corners, pole)
        step.say(
            f"Choose a pole O and draw a ray to each corner; the first is {quoted(fan.rays[0], 'force')} and "
            f"the last {quoted(fan.rays[-1], 'force')}. Drag the pole: the result stays."
        )
    with sheet.step(
        f"Across the form sheet draw a link parallel to each of the {len(set(fan.rays))} rays, from one line "
        "of action to the next."
    ) as step:
        first_line = actions[0].line
        start = sheet.point_on(first_line, 0.0, hidden=True) if first_line else sheet.point("form", 0j)
        links = link_polygon(sheet, fan, start).lines
        if body.couples:
            step.say("A couple moves the link sideways by the couple over its ray.")
    line = _place_resultant(sheet, body, fan, links, resultant)
    if (place := Quantity("xR")) in ask and sheet.vector(resultant).imag and not _closes(sheet, corners):
        if line is None:
            sheet.marks.notes.append("The resultant lies too far off the sheet for xR to be drawn.")
        else:
            with sheet.step() as step:
                origin = sheet.point("form", 0j, hidden=True)
                cut = sheet.add(
                    Ruler(origin, sheet.meet(X_AXIS, line), id=sheet.id, reads=place, along=X_AXIS)
                )
                step.say(f"The resultant cuts the x axis {quoted(cut, 'length')} from the origin.")
    return fan, line


def link_polygon_of(sheet: Draft, body: Forces, options: LinkPolygon, ask: Sequence[Quantity]) -> None:
    """Draw the resultant with its line of action, and up to three unknowns: ΣF = 0 and ΣM = 0."""
    known = lay_off(sheet, body)
    fan, resultant_line = resultant_by_links(sheet, body, known, options.pole, ask)
    if _find_directly(sheet, body, known.corners, resultant_line):
        return
    held = [Restraint(name, Reference("foot", name), Reference("unknown", name)) for name in body.unknowns]
    with sheet.scaffold():
        reactions = balance(sheet, fan, held)
    _read_unknowns(sheet, {reaction.restraint.name: (reaction.tail, reaction.head) for reaction in reactions})


def _listed(forces: dict[str, str]) -> str:
    """The first few by name, each with the size of its side of the polygon."""
    sizes = [f"{name} = {quoted(side, 'force', signed=True)}" for name, side in forces.items()]
    return ", ".join(sizes[:_MOST_QUOTED]) + (" and the rest" if len(sizes) > _MOST_QUOTED else "")


def lay_off(sheet: Draft, body: Forces) -> KnownForces:
    """Draw the known forces head to tail, and their resultant."""
    actions = [load_action(name) for name, force in body.forces.items() if any(force.vector)]
    actions += [KnownForce(Reference("couple", name), None, name) for name in body.couples]
    if body.contacts and body.unknowns:
        raise NotApplicable("a body on rough contacts is drawn with friction cones. Choose those.")
    if not actions:
        raise NotApplicable("there is no force yet. Drag one out on the form sheet.")
    with sheet.step() as step:
        corners = load_line(sheet, sheet.point("force", 0j), actions)
        sides = {
            action.name: sheet.segment(tail, head, hidden=True)
            for action, (tail, head) in zip(actions, pairwise(corners), strict=True)
            if action.line
        }
        if len(sides) > 1:
            step.say(f"Lay off the forces to scale, head to tail and in any order: {_listed(sides)}.")
        elif sides:
            step.say(f"Lay off {_listed(sides)} to scale.")
        if _closes(sheet, corners):
            step.say("The polygon closes: there is no resultant force.")
            nil = sheet.segment(corners[0], corners[-1], style="resultant", reads=Quantity("R"))
            return KnownForces(actions, corners, nil)
    with sheet.step() as step:
        resultant = sheet.segment(corners[0], corners[-1], style="resultant", reads=Quantity("R"))
        if len(actions) == 1 and body.unknowns:  # it would only repeat the one load in the closed polygon
            sheet.marks.fleeting.add(resultant)
        across, up = (
            quoted(sheet.component(resultant, axis), "force", signed=True) for axis in (X_AXIS, Y_AXIS)
        )
        step.say(
            f"The resultant runs from the first tail to the last head: R = {quoted(resultant, 'force')}, "
            f"with Rx = {across} and Ry = {up}."
        )
    return KnownForces(actions, corners, resultant)


def _closes(sheet: Draft, corners: list[str]) -> bool:
    """Whether a force polygon that starts at the origin comes back to it."""
    return abs(sheet.at(corners[-1])) <= _CLOSED * max(abs(sheet.at(corner)) for corner in corners)


def line_across(sheet: Draft, body: Forces, through: str, force: str, **look: Unpack[Look]) -> str:
    """A line of action, drawn a little past the body at both ends and not across the whole sheet."""
    line = sheet.parallel(through, force, **look)
    path = sheet.straight(line)
    groups = (body.forces, body.unknowns, body.contacts)
    points = [*body.outline, *(acting.point for group in groups for acting in group.values())]
    distances = [dot(complex(*point) - path.origin, path.tangent(0)) for point in points]
    spare = _PAST_THE_BODY * body.size()
    for distance in (min(distances) - spare, max(distances) + spare):
        end = sheet.carry(through, line, distance, hidden=True)
        sheet.meet(line, sheet.perpendicular(end, line, hidden=True), hidden=True)
    return line


def _place_resultant(sheet: Draft, body: Forces, fan: Fan, links: list[str], resultant: str) -> str | None:
    """Read its moment about the origin. Gives its line of action, if it has one within reach."""
    size = body.size()
    origin = sheet.point("form", 0j, hidden=True)
    if sine(sheet.vector(fan.rays[0]), sheet.vector(fan.rays[-1])) <= _NEARLY_PARALLEL:
        _moment_of_parallel_links(sheet, fan, links, origin, size)
        return None
    with sheet.step("The first and the last link meet on the resultant.") as step:
        crossing = sheet.meet(links[0], links[-1], style="link")
        line = line_across(sheet, body, crossing, resultant, style="resultant", label="R")
        moment = sheet.moment(origin, line, resultant, reads=Quantity("M0"))
        foot = sheet.meet(sheet.perpendicular(origin, line, hidden=True), line, hidden=True)
        step.say(
            f"Its arm about the origin is a = {quoted(sheet.mark(origin, foot, 'a'), 'length')}, and R·a "
            f"gives M0 = {quoted(moment, 'moment', signed=True)}, anticlockwise positive."
        )
    if abs(sheet.at(crossing) - sheet.straight(links[0]).origin) > _FAR_OFF * size:
        sheet.marks.notes.append(
            "The outer links meet far off the sheet. Move the pole nearer the load line."
        )
    return line


def _moment_of_parallel_links(sheet: Draft, fan: Fan, links: list[str], origin: str, size: float) -> None:
    """M0 is the moment of the last ray along its link, less that of the first."""
    first, last = sheet.straight(links[0]), sheet.straight(links[-1])
    gap = abs(((last.origin - first.origin) / first.vector).imag)
    if not _closes(sheet, fan.corners):
        caption = (
            "The outer links are parallel, or nearly, and do not meet on the sheet. Their rays times "
            "their lever arms give M0."
        )
    elif gap > _CLOSED * size:
        caption = (
            "The outer links are parallel but apart: a pure couple, the first ray times the distance d "
            "between them."
        )
    else:
        caption = "The first and the last link coincide. Both polygons close: the forces are in equilibrium."
    sheet.marks.notes.append(caption)
    with sheet.step(caption) as step:
        on_last = sheet.point_on(links[-1], 0.0, hidden=True)
        on_first = sheet.meet(sheet.perpendicular(on_last, links[0], hidden=True), links[0])
        apart = sheet.segment(on_last, on_first, style="dashed", label="d")
        first_moment = sheet.moment(origin, links[0], fan.rays[0])
        last_moment = sheet.moment(origin, links[-1], fan.rays[-1])
        moment = sheet.compute("b - a", first_moment, last_moment, reads=Quantity("M0"))
        step.say(
            f"The ray is {quoted(fan.rays[0], 'force')} and d = {quoted(apart, 'length')}; "
            f"M0 = {quoted(moment, 'moment', signed=True)}."
        )


def _read_unknowns(sheet: Draft, sides: dict[str, tuple[str, str]]) -> None:
    with sheet.step() as step:
        sizes = {}
        for name, (tail, head) in sides.items():
            side = sheet.segment(tail, head, reads=Quantity("F", name))
            sizes[name] = sheet.component(side, Reference("unknown", name))
        step.say(f"Follow the arrows round the closed polygon, and measure its new sides: {_listed(sizes)}.")


def _find_directly(sheet: Draft, body: Forces, corners: list[str], resultant_line: str | None) -> bool:
    """Find the unknowns without a closing line, and say whether that could be done."""
    if _by_closing(sheet, body, corners):
        return True
    return resultant_line is not None and _by_three_forces(sheet, body, corners, resultant_line)


def _by_closing(sheet: Draft, body: Forces, corners: list[str]) -> bool:
    """No unknown, one, or two that are not parallel: the force polygon is enough."""
    names = list(body.unknowns)
    if len(names) > 2:
        return False
    start, end = corners[0], corners[-1]
    way_back = [end, start]
    if len(names) == 2:
        first, second = (Reference("unknown", name) for name in names)
        if sine(sheet.vector(first), sheet.vector(second)) < _PARALLEL:
            return False
        with sheet.step(
            f"Close the polygon with a parallel to {first.name}, at {body.unknowns[first.name].angle:g}°, "
            f"through the last head, and one to {second.name}, at {body.unknowns[second.name].angle:g}°, "
            "through the first tail."
        ):
            corner = sheet.meet(sheet.parallel(end, first), sheet.parallel(start, second))
        way_back = [end, corner, start]
    _read_unknowns(sheet, dict(zip(names, pairwise(way_back), strict=False)))
    return True


def _by_three_forces(sheet: Draft, body: Forces, corners: list[str], resultant_line: str) -> bool:
    """Three unknowns: two of them balance the third and the resultant along Culmann's line KD."""
    if len(body.unknowns) != 3:
        return False

    def is_pin(first: str, second: str) -> bool:
        return body.unknowns[first].point == body.unknowns[second].point

    def merit(order: tuple[str, ...]) -> float:
        """The sine of the flatter cut, at K or at D. A pin is the natural K, so it is favoured."""
        first, second, third = (sheet.vector(Reference("unknown", name)) for name in order)
        cut = min(sine(first, second), sine(third, sheet.vector(resultant_line)))
        return 4 * cut if is_pin(order[0], order[1]) else cut

    order = max(permutations(body.unknowns), key=merit)
    if merit(order) < _FLATTEST_CUT:
        return False
    first, second, third = order
    line = {
        name: sheet.parallel(Reference("foot", name), Reference("unknown", name), style="dotted")
        for name in order
    }
    if is_pin(first, second):
        caption = (
            f"Three forces in equilibrium meet in one point: join K, where {first} and {second} meet, "
            f"to D, where {third} meets the resultant."
        )
    else:
        caption = (
            f"Culmann's line: join K, where {first} and {second} meet, to D, where {third} meets the "
            "resultant."
        )
    with sheet.step(caption) as step:
        point_k = sheet.meet(line[first], line[second], label="K")
        point_d = sheet.meet(line[third], resultant_line, label="D")
        culmann = sheet.segment(point_k, point_d, style="closing")
        step.say(f"KD is {quoted(culmann, 'length')} long.")
    start, end = corners[0], corners[-1]
    with sheet.step() as step:
        corner = sheet.meet(sheet.parallel(end, line[third]), sheet.parallel(start, culmann, style="closing"))
        step.say(
            f"Balance the resultant along {third} and KD, which takes "
            f"{quoted(sheet.mark(corner, start, 'KD'), 'force')}. Then resolve that force along {first} and "
            f"{second}."
        )
        split = sheet.meet(sheet.parallel(corner, line[first]), sheet.parallel(start, line[second]))
    _read_unknowns(sheet, {third: (end, corner), first: (corner, split), second: (split, start)})
    return True
