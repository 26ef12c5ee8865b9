"""Forces on a body: the force polygon, the link polygon, the three-force rule and Culmann's line."""

from collections.abc import Sequence
from itertools import pairwise, permutations
from typing import NamedTuple

from graphics.construction.draft import Draft, NotApplicable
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
from solvers.problems.forces import Forces
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Reference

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


class ForcePolygon(Options, frozen=True, tag="force-polygon"):
    """The force polygon has no options."""


class _Polygon(NamedTuple):
    """The known forces laid head to tail."""

    actions: list[KnownForce]
    corners: list[str]
    resultant: str


def force_polygon(sheet: Draft, body: Forces, options: ForcePolygon, ask: Sequence[Quantity]) -> None:
    """Draw the resultant R = ΣF, and those unknowns that need no link polygon."""
    actions, corners, _ = _lay_off(sheet, body)
    resultant_line = actions[0].line if len(actions) == 1 else None
    if not _find_directly(sheet, body, corners, resultant_line):
        sheet.marks.notes.append(
            "These unknowns depend on where the forces act. Choose the link polygon to find them."
        )


def link_polygon_of(sheet: Draft, body: Forces, options: LinkPolygon, ask: Sequence[Quantity]) -> None:
    """Draw the resultant with its line of action, and up to three unknowns: ΣF = 0 and ΣM = 0."""
    actions, corners, resultant = _lay_off(sheet, body)
    with sheet.step("Choose a pole O and draw a ray to each corner. Drag the pole: the result stays."):
        fan = choose_pole(sheet, actions, corners, options.pole)
    with sheet.step(
        "Across the form sheet draw a link parallel to each ray, from one line of action to the next."
    ):
        first_line = actions[0].line
        start = sheet.point_on(first_line, 0.0, hidden=True) if first_line else sheet.point("form", 0j)
        links = link_polygon(sheet, fan, start).lines
    resultant_line = _place_resultant(sheet, fan, links, resultant, body.size())
    if resultant_line is not None and (place := Quantity("xR")) in ask and sheet.vector(resultant).imag:
        with sheet.step("Measure where the resultant cuts the x axis."):
            origin = sheet.point("form", 0j, hidden=True)
            sheet.add(
                Ruler(origin, sheet.meet(X_AXIS, resultant_line), id=sheet.id, reads=place, along=X_AXIS)
            )
    if _find_directly(sheet, body, corners, resultant_line):
        return
    held = [Restraint(name, Reference("foot", name), Reference("unknown", name)) for name in body.unknowns]
    with sheet.scaffold():
        reactions = balance(sheet, fan, held)
    _read_unknowns(sheet, {reaction.restraint.name: (reaction.tail, reaction.head) for reaction in reactions})


def _lay_off(sheet: Draft, body: Forces) -> _Polygon:
    actions = [load_action(name) for name, force in body.forces.items() if any(force.vector)]
    actions += [KnownForce(Reference("couple", name), None, name) for name in body.couples]
    if body.contacts and body.unknowns:
        raise NotApplicable("a body on rough contacts is drawn with friction cones. Choose those.")
    if not actions:
        raise NotApplicable("there is no force yet. Drag one out on the form sheet.")
    with sheet.step("Lay off the forces to scale, head to tail. Their order does not matter."):
        corners = load_line(sheet, sheet.point("force", 0j), actions)
    if _closes(sheet, corners):
        caption = "The polygon closes: there is no resultant force."
    else:
        caption = "The resultant R runs from the first tail to the last head."
    with sheet.step(caption):
        resultant = sheet.segment(corners[0], corners[-1], style="resultant", reads=Quantity("R"))
    return _Polygon(actions, corners, resultant)


def _closes(sheet: Draft, corners: list[str]) -> bool:
    """Whether a force polygon that starts at the origin comes back to it."""
    return abs(sheet.at(corners[-1])) <= _CLOSED * max(abs(sheet.at(corner)) for corner in corners)


def _place_resultant(sheet: Draft, fan: Fan, links: list[str], resultant: str, size: float) -> str | None:
    """Read its moment about the origin. Gives its line of action, if it has one within reach."""
    origin = sheet.point("form", 0j, hidden=True)
    if sine(sheet.vector(fan.rays[0]), sheet.vector(fan.rays[-1])) <= _NEARLY_PARALLEL:
        _moment_of_parallel_links(sheet, fan, links, origin, size)
        return None
    with sheet.step("The first and the last link meet on the resultant. Times its lever arm it gives M0."):
        crossing = sheet.meet(links[0], links[-1], style="link")
        line = sheet.parallel(crossing, resultant, style="resultant", trim=False, label="R")
        sheet.moment(origin, line, resultant, reads=Quantity("M0"))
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
    with sheet.step(caption):
        on_last = sheet.point_on(links[-1], 0.0, hidden=True)
        on_first = sheet.meet(sheet.perpendicular(on_last, links[0], hidden=True), links[0])
        sheet.segment(on_last, on_first, style="dashed", label="d")
        first_moment = sheet.moment(origin, links[0], fan.rays[0])
        last_moment = sheet.moment(origin, links[-1], fan.rays[-1])
        sheet.compute("b - a", first_moment, last_moment, reads=Quantity("M0"))


def _read_unknowns(sheet: Draft, sides: dict[str, tuple[str, str]]) -> None:
    with sheet.step("Follow the arrows round the closed polygon: these sides are the unknown forces."):
        for name, (tail, head) in sides.items():
            sheet.segment(tail, head, reads=Quantity("F", name))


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
        with sheet.step(f"Close the polygon with parallels to {first.name} and {second.name}."):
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
    with sheet.step(caption):
        point_k = sheet.meet(line[first], line[second], label="K")
        point_d = sheet.meet(line[third], resultant_line, label="D")
        culmann = sheet.segment(point_k, point_d, style="closing")
    start, end = corners[0], corners[-1]
    with sheet.step(
        f"Balance the resultant along {third} and KD. Then resolve the force in KD along {first} and "
        f"{second}."
    ):
        corner = sheet.meet(sheet.parallel(end, line[third]), sheet.parallel(start, culmann, style="closing"))
        split = sheet.meet(sheet.parallel(corner, line[first]), sheet.parallel(start, line[second]))
    _read_unknowns(sheet, {third: (end, corner), first: (corner, split), second: (split, start)})
    return True
