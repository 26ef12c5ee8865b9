"""Cones of friction, their overlap, and the limits of rest."""

import math
from collections.abc import Sequence
from itertools import product

import numpy as np
from msgspec.structs import replace

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft, NotApplicable
from graphics.geometry.intersect import meet_straights, sine
from graphics.geometry.shapes import Straight
from graphics.methods.embedding import embed
from graphics.methods.forces import (
    ForcePolygon,
    force_polygon,
    lay_off,
    line_across,
    link_polygon_of,
    resultant_by_links,
)
from graphics.methods.friction_plan import (
    Equilibrium,
    Push,
    all_pushes,
    cone_edges,
    equilibria,
    friction_angle,
)
from graphics.methods.funicular import LinkPolygon
from graphics.methods.least_friction import Load, apex_of, draw_least_friction, line_at
from graphics.methods.options import Options
from solvers.problems.base import Pair, cross, heading, pair
from solvers.problems.forces import Contact, Forces, UnknownForce
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference

# Every choice of three edges is tried, and the number of choices grows fast.
_MOST_CONTACTS = 6
# A corner this near an edge, in sizes of the body, lies on it but for rounding.
_ON_EDGE = 1e-9
# Lines with a smaller sine between them are parallel but for rounding.
_PARALLEL = 1e-9
# In sizes of the body: how far the cones are searched for an overlap, how far off it is still drawn, how much
# of it is drawn round the body, and the least length of an edge.
_CONE_REACH, _FARTHEST_OVERLAP, _ROUND_THE_BODY, _SHORTEST_EDGE = 6.0, 1.3, 0.19, 0.35
OVERLAP = "overlap"
"""The role of the polygon in which two cones overlap."""
_OF_THE_RESULTANT = ("R", "Rx", "Ry", "M0", "xR")


class FrictionCones(Options, frozen=True, tag="friction-cones"):
    """The friction cones have no options."""


def draw(sheet: Draft, body: Forces, options: FrictionCones, ask: Sequence[Quantity]) -> None:
    """Draw the cones of half angle ρ = arctan μ, the least μ for rest, and the range of a varied force."""
    if not body.contacts or not any(any(force.vector) for force in body.forces.values()):
        raise NotApplicable("it needs a force and a rough contact. Add them with their tools.")
    if len(body.contacts) + len(body.unknowns) > _MOST_CONTACTS:
        raise NotApplicable("it is drawn for up to six contacts. The exact results are shown.")
    sheet.marks.redraws = True
    _draw_cones(sheet, body)
    draw_least_friction(sheet, body, _draw_load(sheet, body, ask))
    if body.vary is not None and any(body.forces[body.vary].vector):
        _range_of_rest(sheet, body, body.vary)


def _sector(contact: Contact, radius: float) -> list[Pair]:
    """The outline of a cone. With a negative radius it lies behind the contact."""
    apex = complex(*contact.point)
    angles = contact.angle + np.linspace(-1, 1, 9) * friction_angle(contact)
    return [contact.point, *(pair(apex + radius * heading(angle)) for angle in angles)]


def _overlap(body: Forces, near: Sequence[complex]) -> list[complex]:
    """The corners of the overlap of two cones, cut off a little beyond the body and the points `near` it.

    A force may slide along its line, so each cone also goes on behind its contact.
    """
    import shapely

    if len(body.contacts) != 2 or not all(contact.mu for contact in body.contacts.values()):
        return []
    size = body.size()
    reach = _CONE_REACH * size
    first_cone, second_cone = (
        [shapely.Polygon(_sector(contact, radius)) for radius in (reach, -reach)]
        for contact in body.contacts.values()
    )
    pieces = [first.intersection(second) for first, second in product(first_cone, second_cone)]
    # Of several overlaps, the one that matters lies nearest the load's line.
    load = max(body.forces.values(), key=lambda force: abs(complex(*force.vector)))
    point, vector = complex(*load.point), complex(*load.vector)
    along = vector / abs(vector) * 10 * reach
    line = shapely.LineString([pair(point + along), pair(point - along)])
    acting = [one.point for group in (body.forces, body.contacts) for one in group.values()]
    frame = shapely.MultiPoint([*body.outline, *acting, *map(pair, near)]).envelope
    nearest = min(
        (piece for piece in pieces if piece.area and frame.distance(piece) < _FARTHEST_OVERLAP * size),
        key=lambda piece: (line.distance(piece), -piece.area),
        default=None,
    )
    if nearest is None:
        return []
    left, bottom, right, top = frame.bounds
    margin = frame.distance(nearest) + _ROUND_THE_BODY * math.hypot(right - left, top - bottom)
    shown = nearest.intersection(frame.buffer(margin).envelope).convex_hull
    return [complex(x, y) for x, y in shapely.get_coordinates(shown)[:-1].tolist()] if shown.area else []


def _first_load(sheet: Draft, body: Forces) -> Straight:
    return sheet.straight(Reference("load", next(iter(body.forces))))


def _distance_to_load(sheet: Draft, body: Forces, push: Push) -> float:
    """How far along its line a push meets that of a single load, if that is near; otherwise 0."""
    if len(body.forces) != 1:
        return 0.0
    edge = Straight(push.point, heading(push.angle))
    crossing = meet_straights(edge, _first_load(sheet, body))
    if crossing is None or abs(crossing - edge.origin) >= _FARTHEST_OVERLAP * body.size():
        return 0.0
    return edge.locate(crossing)


def _draw_cones(sheet: Draft, body: Forces) -> None:
    size = body.size()
    edges = cone_edges(body)
    to_load = [max(_distance_to_load(sheet, body, edge), 0.0) for edge in edges]
    overlap = _overlap(
        body, [edge.point + heading(edge.angle) * run for edge, run in zip(edges, to_load, strict=True)]
    )
    lines = []
    cones = ", ".join(f"{friction_angle(contact):.4g}° at {name}" for name, contact in body.contacts.items())
    with sheet.step(
        f"A contact can push along any line within its cone, of half angle ρ = arctan μ: {cones}."
    ):
        for edge, run in zip(edges, to_load, strict=True):
            apex = Reference("contact", edge.name)
            line = line_at(sheet, apex, edge.angle)
            lines.append(line)
            # An edge runs a little past the load's line, and as far as it borders the overlap.
            reaches = [0.0, _SHORTEST_EDGE * size, 1.1 * run]
            reaches += [
                sheet.straight(line).locate(corner) for corner in overlap if _is_on(sheet, corner, line, size)
            ]
            if any(sheet.straight(line).locate(corner) < 0 for corner in overlap):  # it lies behind
                reaches.append(1.1 * _distance_to_load(sheet, body, edge))
            start = sheet.carry(apex, line, min(reaches), hidden=True)
            end = sheet.carry(apex, line, max(reaches), hidden=True)
            sheet.segment(start, end, style="ray")
    with sheet.step(
        "Two such forces meet within the overlap of their cones. The body rests if its load's line "
        "passes through it."
    ):
        if overlap:
            corners = [_draw_corner(sheet, corner, lines, size) for corner in overlap]
            sheet.marks.named[OVERLAP] = [sheet.polygon(corners, style="ray")]


def _is_on(sheet: Draft, corner: complex, edge: str, size: float) -> bool:
    return abs(cross(corner - sheet.straight(edge).origin, sheet.vector(edge))) < _ON_EDGE * size


def _draw_corner(sheet: Draft, corner: complex, edges: Sequence[str], size: float) -> str:
    """A corner of the overlap: where two edges cross, or a free point where it is cut short."""
    through = [edge for edge in edges if _is_on(sheet, corner, edge, size)]
    if len(through) == 2 and sine(*map(sheet.vector, through)) > _PARALLEL:
        return sheet.meet(*through, hidden=True)
    return sheet.point("form", corner, hidden=True)


def _draw_load(sheet: Draft, body: Forces, ask: Sequence[Quantity]) -> Load:
    """Draw the resultant of the loads, and its line."""
    loads = replace(body, unknowns={})
    points = {force.point for force in body.forces.values()}
    is_asked = any(wanted.symbol in _OF_THE_RESULTANT for wanted in ask)
    if len(body.forces) == 1 and not body.couples and not is_asked:
        (name,) = body.forces
        load = Reference("load", name)
        with sheet.step() as step:
            line = line_across(sheet, body, Reference("point", name), load, style="dashed")
            tail = sheet.point("force", 0j)
            head = sheet.lay_off(tail, load)
            size = quoted(sheet.segment(tail, head, hidden=True), "force")
            step.say(f"Lay off the load, {name} = {size}, and draw its line.")
        return Load(tail, head, line)
    known = lay_off(sheet, loads)
    tail, head = known.corners[0], known.corners[-1]
    if len(points) == 1 and not body.couples and not is_asked and sheet.vector(known.resultant):
        with sheet.step(
            f"The loads act at one point. Draw their resultant of {quoted(known.resultant, 'force')} "
            "through it."
        ):
            point = Reference("point", next(iter(body.forces)))
            return Load(tail, head, line_across(sheet, body, point, known.resultant, style="dashed"))
    with sheet.scaffold():
        _, resultant_line = resultant_by_links(sheet, loads, known, None, ask)
    sheet.marks.scaffold -= {operation.id for operation in sheet.operations if operation.style == "resultant"}
    return Load(tail, head, resultant_line)


def _range_of_rest(sheet: Draft, body: Forces, varied: str) -> None:
    """Read the least and the greatest size of one force at which the body rests."""
    force = body.forces[varied]
    across, up = force.vector
    line = Push(complex(*force.point), math.degrees(math.atan2(up, across)), varied)
    others = {name: other for name, other in body.forces.items() if name != varied}
    without = replace(body, forces=others, contacts={}, vary=None)
    pushes = all_pushes(body)
    limits = equilibria(without, pushes, line)

    is_alone = not any(any(other.vector) for other in others.values()) and not any(body.couples.values())
    if is_alone or equilibria(without, pushes):
        sheet.constant(0.0, "force", reads=Quantity("Fmin"))
    elif limits:
        _draw_limit(sheet, without, min(limits, key=lambda limit: limit.forces[0]), Quantity("Fmin"))

    # If the contacts can hold this force alone, it jams the body however great it is.
    alone = Forces({varied: force}, contacts=body.contacts)
    if equilibria(alone, pushes):
        return
    if is_alone:
        sheet.constant(0.0, "force", reads=Quantity("Fmax"))
    elif limits:
        _draw_limit(sheet, without, max(limits, key=lambda limit: limit.forces[0]), Quantity("Fmax"))


def _draw_limit(sheet: Draft, body: Forces, limit: Equilibrium, wanted: Quantity) -> None:
    """Take the pushes as unknown forces, find them by link polygon, and read the first."""
    varied, *holding = limit.pushes
    lines = ", ".join(f"{push.name} at {push.angle % 360:.4g}°" for push in holding)
    with sheet.step(f"At the {'least' if wanted.symbol == 'Fmin' else 'greatest'} {varied.name},") as step:
        unknowns = {}
        stand_ins: dict[str, str] = {}
        first, *others = [heading(push.angle) for push in holding] or [0j]
        # Parallel pushes are one side of the force polygon, so how they share it does not matter.
        is_one_side = sine(first, heading(varied.angle)) > _PARALLEL and all(
            sine(first, other) < _PARALLEL for other in others
        )
        for index, push in enumerate(limit.pushes[:2] if is_one_side else limit.pushes):
            name = str(index)
            unknowns[name] = UnknownForce(pair(push.point), push.angle)
            foot = apex_of(push) if index else Reference("point", push.name)
            stand_ins[Reference("foot", name)] = foot
            stand_ins[Reference("unknown", name)] = line_at(sheet, foot, push.angle)
        drawn = embed(sheet, _hold, replace(body, unknowns=unknowns), LinkPolygon(), "", (), stand_ins)
        size = drawn.number(Quantity("F", "0"))
        inputs = sheet.finish().inputs
        side, _ = inputs[size]
        tail, head = inputs[side]
        with sheet.fleeting():
            sheet.segment(tail, head, style="reaction", reads=wanted)
        if holding:
            step.say(f"the contacts push along edges of their cones: {lines}.")
        else:
            step.say("the contacts carry nothing.")
        step.say(
            f"Close the polygon of the other loads with those lines: {wanted} = {quoted(size, 'force')}."
        )


def _hold(sheet: Draft, body: Forces, options: LinkPolygon, ask: Sequence[Quantity]) -> None:
    """The unknown forces, by the force polygon alone where that is enough."""
    attempt = Draft(body)
    force_polygon(attempt, body, ForcePolygon(), ask)
    if any(operation.reads == Quantity("F", "0") for operation in attempt.operations):
        force_polygon(sheet, body, ForcePolygon(), ask)
    else:
        link_polygon_of(sheet, body, options, ask)
