"""Forces on a body: the force polygon, the link polygon, the three-force rule and Culmann's line."""

from collections.abc import Sequence
from itertools import permutations

from graphics.construction.draft import Draft, NotApplicable
from graphics.geometry.intersect import sine
from graphics.methods.funicular import (
    Action,
    Fan,
    LinkPolygon,
    choose_pole,
    link_polygon,
    load_action,
    load_line,
)
from graphics.methods.options import Options
from graphics.methods.reactions import Restraint, balance
from solvers.problems.forces import Forces


class ForcePolygon(Options, frozen=True, tag="force-polygon"):
    pass


def _polygon(sheet: Draft, body: Forces) -> tuple[list[Action], list[str], str]:
    actions = [load_action(name) for name, force in body.forces.items() if any(force.vector)]
    actions += [Action(f"couple:{name}", None, name) for name in body.couples]
    if body.contacts and body.unknowns:
        raise NotApplicable("a body on rough contacts is drawn with friction cones. Choose those.")
    if not actions:
        raise NotApplicable("there is no force yet. Drag one out on the form sheet.")
    with sheet.step("Lay off the forces to scale, head to tail. Their order does not matter."):
        corners = load_line(sheet, sheet.point("force", 0j), actions)
    closes = _closes(sheet, corners)
    with sheet.step(
        "The polygon closes: there is no resultant force."
        if closes
        else "The resultant R runs from the first tail to the last head."
    ):
        resultant = sheet.segment(corners[0], corners[-1], style="resultant", reads="R")
    return actions, corners, resultant


def _closes(sheet: Draft, corners: list[str]) -> bool:
    return abs(sheet.at(corners[-1])) <= 1e-9 * max(abs(sheet.at(corner)) for corner in corners)


def force_polygon(sheet: Draft, body: Forces, options: ForcePolygon, ask: Sequence[str]) -> None:
    actions, corners, _ = _polygon(sheet, body)
    line = actions[0].line if len(actions) == 1 else None
    if not (_by_closing(sheet, body, corners) or (line and _by_three_forces(sheet, body, corners, line))):
        sheet.marks.notes.append(
            "These unknowns depend on where the forces act. Choose the link polygon to find them."
        )


def link_polygon_of(sheet: Draft, body: Forces, options: LinkPolygon, ask: Sequence[str]) -> None:
    actions, corners, resultant = _polygon(sheet, body)
    with sheet.step("Choose a pole O and draw a ray to each corner. Drag the pole: the result stays."):
        fan = choose_pole(sheet, actions, corners, options.pole)
    with sheet.step(
        "Across the form sheet draw a link parallel to each ray, from one line of action to the next."
    ):
        start = (
            sheet.point_on(actions[0].line, 0.0, hidden=True) if actions[0].line else sheet.point("form", 0j)
        )
        links = link_polygon(sheet, fan, start).lines
    line = _place_resultant(sheet, fan, (links[0], links[-1]), resultant, body.size())
    if _by_closing(sheet, body, corners) or (line and _by_three_forces(sheet, body, corners, line)):
        return
    held = [Restraint(name, f"foot:{name}", f"unknown:{name}") for name in body.unknowns]
    with sheet.scaffold():
        reactions = balance(sheet, fan, held)
    _read(sheet, {one.restraint.name: (one.tail, one.head) for one in reactions})


def _place_resultant(
    sheet: Draft, fan: Fan, outer: tuple[str, str], resultant: str, size: float
) -> str | None:
    """Its line of action, if it has one within reach, and its moment about the origin."""
    rays, origin = (fan.rays[0], fan.rays[-1]), sheet.point("form", 0j, hidden=True)
    if sine(*map(sheet.vector, rays)) > 1e-4:
        with sheet.step(
            "The first and the last link meet on the resultant. Times its lever arm it gives M0."
        ):
            crossing = sheet.meet(*outer, style="link")
            line = sheet.parallel(crossing, resultant, style="resultant", trim=False, label="R")
            sheet.moment(origin, line, resultant, reads="M0")
        if abs(sheet.at(crossing) - sheet.straight(outer[0]).origin) > 6 * size:
            sheet.marks.notes.append(
                "The outer links meet far off the sheet. Move the pole nearer the load line."
            )
        return line
    gap = abs(
        ((sheet.straight(outer[1]).origin - sheet.straight(outer[0]).origin) / sheet.vector(outer[0])).imag
    )
    if not _closes(sheet, fan.corners):
        caption = (
            "The outer links are parallel, or nearly, and do not meet on the sheet. Their rays times "
            "their lever arms give M0."
        )
    elif gap > 1e-9 * size:
        caption = (
            "The outer links are parallel but apart: a pure couple, the first ray times the distance d "
            "between them."
        )
    else:
        caption = "The first and the last link coincide. Both polygons close: the forces are in equilibrium."
    sheet.marks.notes.append(caption)
    with sheet.step(caption):
        foot = sheet.point_on(outer[1], 0.0, hidden=True)
        sheet.segment(
            foot,
            sheet.meet(sheet.perpendicular(foot, outer[0], hidden=True), outer[0]),
            style="dashed",
            label="d",
        )
        first, last = (sheet.moment(origin, link, ray) for link, ray in zip(outer, rays, strict=True))
        sheet.compute("b - a", first, last, reads="M0")
    return None


def _read(sheet: Draft, sides: dict[str, tuple[str, str]]) -> None:
    with sheet.step("Follow the arrows round the closed polygon: these sides are the unknown forces."):
        for name, (tail, head) in sides.items():
            sheet.segment(tail, head, reads=f"F[{name}]")


def _by_closing(sheet: Draft, body: Forces, corners: list[str]) -> bool:
    """None, one, or two that are not parallel: the force polygon is enough."""
    names, lines = list(body.unknowns), [f"unknown:{name}" for name in body.unknowns]
    if len(names) > 2 or (len(names) == 2 and sine(*map(sheet.vector, lines)) < 1e-9):
        return False
    path = [corners[-1], corners[0]]
    if len(names) == 2:
        with sheet.step(f"Close the polygon with parallels to {names[0]} and {names[1]}."):
            path.insert(1, sheet.meet(sheet.parallel(path[0], lines[0]), sheet.parallel(path[1], lines[1])))
    _read(sheet, {name: (path[index], path[index + 1]) for index, name in enumerate(names)})
    return True


def _by_three_forces(sheet: Draft, body: Forces, corners: list[str], resultant: str) -> bool:
    if len(body.unknowns) != 3:
        return False

    def merit(order: tuple[str, ...]) -> float:
        first, second, third = (sheet.vector(f"unknown:{name}") for name in order)
        is_pin = body.unknowns[order[0]].point == body.unknowns[order[1]].point
        return min(sine(first, second), sine(third, sheet.vector(resultant))) * (4 if is_pin else 1)

    first, second, third = order = max(permutations(body.unknowns), key=merit)
    if merit(order) < 0.02:
        return False
    line = {name: sheet.parallel(f"foot:{name}", f"unknown:{name}", style="dotted") for name in order}
    rule = (
        "Three forces in equilibrium meet in one point"
        if body.unknowns[first].point == body.unknowns[second].point
        else "Culmann's line"
    )
    with sheet.step(
        f"{rule}: join K, where {first} and {second} meet, to D, where {third} meets the resultant."
    ):
        ends = sheet.meet(line[first], line[second], label="K"), sheet.meet(line[third], resultant, label="D")
        culmann = sheet.segment(*ends, style="closing")
    with sheet.step(
        f"Balance the resultant along {third} and KD. Then resolve the force in KD along {first} and "
        f"{second}."
    ):
        corner = sheet.meet(
            sheet.parallel(corners[-1], line[third]), sheet.parallel(corners[0], culmann, style="closing")
        )
        split = sheet.meet(sheet.parallel(corner, line[first]), sheet.parallel(corners[0], line[second]))
    _read(sheet, {third: (corners[-1], corner), first: (corner, split), second: (split, corners[0])})
    return True
