"""Cones of friction, their overlap, and the limits of rest."""

import math
from collections.abc import Callable, Sequence
from functools import cache
from itertools import combinations, product
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.measures import Protractor
from graphics.construction.straights import Heading
from graphics.geometry.intersect import meet_straights, sine
from graphics.geometry.shapes import Straight
from graphics.methods.embedding import embed
from graphics.methods.forces import link_polygon_of
from graphics.methods.funicular import LinkPolygon
from graphics.methods.options import Options
from solvers.problems.base import Pair, cross, heading, pair
from solvers.problems.forces import Contact, Forces, UnknownForce
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference

# Every choice of three edges is tried, and the number of choices grows fast.
_MOST_CONTACTS = 6
# An unbalanced rest or a pull this small against the load is rounding error.
_BALANCED = 1e-10
# Lines whose equations differ by less than this are not independent.
_DEPENDENT = 1e-10
# A corner this near an edge, in sizes of the body, lies on it but for rounding.
_ON_EDGE = 1e-9
# Lines with a smaller sine between them are parallel but for rounding.
_PARALLEL = 1e-9
# Half angles of a cone, in degrees: just short of a half plane, and how finely the least is found.
_WIDEST = 89.999
_ANGLE_PRECISION = 1e-8
# Lines pass through one point if they miss it by less, in sizes of the body. It allows for that precision.
_CONCURRENT = 1e-6


class FrictionCones(Options, frozen=True, tag="friction-cones"):
    """The friction cones have no options."""


class _Push(NamedTuple):
    """A line along which a force can push but not pull, such as the edge of a cone."""

    point: complex
    angle: float
    name: str


class _Equilibrium(NamedTuple):
    """Pushes that close both the force polygon and the link polygon."""

    pushes: tuple[_Push, ...]
    first_force: float


def draw(sheet: Draft, body: Forces, options: FrictionCones, ask: Sequence[Quantity]) -> None:
    """Draw the cones of half angle ρ = arctan μ, the least μ for rest, and the range of a varied force."""
    if not body.contacts or not any(any(force.vector) for force in body.forces.values()):
        raise NotApplicable("it needs a force and a rough contact. Add them with their tools.")
    if len(body.contacts) + len(body.unknowns) > _MOST_CONTACTS:
        raise NotApplicable("it is drawn for up to six contacts. The exact results are shown.")
    sheet.marks.redraws = True
    _draw_cones(sheet, body)
    load = _draw_load(sheet, body)
    _least_friction(sheet, body, load)
    if body.vary is not None and any(body.forces[body.vary].vector):
        _range_of_rest(sheet, body, body.vary)


def _friction_angle(contact: Contact) -> float:
    """ρ = arctan μ, in degrees."""
    return math.degrees(math.atan(contact.mu))


def _edges(body: Forces, half_angle: float | None = None) -> list[_Push]:
    """Both edges of each cone, and the normal of each smooth contact. `half_angle` replaces every ρ."""
    edges = []
    for name, contact in body.contacts.items():
        point = complex(*contact.point)
        if contact.mu:
            spread = _friction_angle(contact) if half_angle is None else half_angle
            edges += [_Push(point, contact.angle + spread, name), _Push(point, contact.angle - spread, name)]
        else:
            edges.append(_Push(point, contact.angle, name))
    return edges


def _pushes(body: Forces, half_angle: float | None = None) -> list[_Push]:
    """All that can hold the body: the edges of the cones, and each unknown force both ways."""
    pushes = _edges(body, half_angle)
    for name, unknown in body.unknowns.items():
        point = complex(*unknown.point)
        pushes += [_Push(point, unknown.angle, name), _Push(point, unknown.angle + 180, name)]
    return pushes


def _equilibria(body: Forces, pushes: Sequence[_Push], varied: _Push | None = None) -> list[_Equilibrium]:
    """Each way in which up to three pushes balance the loads. `varied` is always the first of them."""
    about = pushes[0].point
    size = body.size()

    def effect(point: complex, force: complex) -> list[float]:
        """What a force adds to ΣX, ΣY and ΣM."""
        return [force.real, force.imag, cross(point - about, force) / size]

    of_couples = [0.0, 0.0, sum(body.couples.values()) / size]
    of_forces = [effect(complex(*force.point), complex(*force.vector)) for force in body.forces.values()]
    load = np.sum([of_couples, *of_forces], axis=0)
    slack = _BALANCED * np.linalg.norm(load)
    if varied is None:
        choices = [chosen for count in (1, 2, 3) for chosen in combinations(pushes, count)]
    else:
        choices = [(varied, *others) for count in (0, 1, 2) for others in combinations(pushes, count)]
    found = []
    for chosen in choices:
        matrix = np.array([effect(push.point, heading(push.angle)) for push in chosen]).T
        forces, _, rank, _ = np.linalg.lstsq(matrix, -load, rcond=_DEPENDENT)
        if rank == len(chosen) and np.linalg.norm(matrix @ forces + load) <= slack and forces.min() >= -slack:
            found.append(_Equilibrium(chosen, float(forces[0])))
    return found


def _sector(contact: Contact, radius: float) -> list[Pair]:
    """The outline of a cone. With a negative radius it lies behind the contact."""
    apex = complex(*contact.point)
    angles = contact.angle + np.linspace(-1, 1, 9) * _friction_angle(contact)
    return [contact.point, *(pair(apex + radius * heading(angle)) for angle in angles)]


def _overlap(body: Forces, reach: float) -> list[complex]:
    """The corners of the overlap of two cones.

    A force may slide along its line, so each cone also goes on behind its contact.
    """
    import shapely

    if len(body.contacts) != 2 or not all(contact.mu for contact in body.contacts.values()):
        return []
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
    nearest = min(
        (piece for piece in pieces if piece.area),
        key=lambda piece: (line.distance(piece), -piece.area),
        default=None,
    )
    return [complex(x, y) for x, y in shapely.get_coordinates(nearest)[:-1].tolist()]


def _line_at(sheet: Draft, point: str, angle: float) -> str:
    return sheet.add(Heading(point, angle, id=sheet.id, hidden=True))


def _first_load(sheet: Draft, body: Forces) -> Straight:
    return sheet.straight(Reference("load", next(iter(body.forces))))


def _distance_to_load(sheet: Draft, body: Forces, line: str) -> float:
    """How far along a line it meets that of a single load, if that is near; otherwise 0."""
    if len(body.forces) != 1:
        return 0.0
    edge = sheet.straight(line)
    crossing = meet_straights(edge, _first_load(sheet, body))
    if crossing is None or abs(crossing - edge.origin) >= 2 * body.size():
        return 0.0
    return edge.locate(crossing)


def _draw_cones(sheet: Draft, body: Forces) -> None:
    size = body.size()
    overlap = _overlap(body, 3.5 * size)
    if len(overlap) > 4:  # one without an end is cut short
        overlap = _overlap(body, 2 * size)
    lines = []
    with sheet.step("A rough contact can push along any line within its cone, of half angle ρ = arctan μ."):
        for edge in _edges(body):
            apex = Reference("contact", edge.name)
            line = _line_at(sheet, apex, edge.angle)
            lines.append(line)
            # An edge runs a little past the load's line and the overlap.
            reaches = [0.0, 0.5 * size, 1.1 * max(_distance_to_load(sheet, body, line), 0.0)]
            reaches += [1.05 * sheet.straight(line).locate(corner) for corner in overlap]
            start = sheet.carry(apex, line, min(reaches), hidden=True)
            end = sheet.carry(apex, line, max(reaches), hidden=True)
            sheet.segment(start, end, style="link")
    with sheet.step(
        "Two such forces meet within the overlap of their cones. The body rests if its load's line "
        "passes through it."
    ):
        if overlap:
            sheet.polygon([_draw_corner(sheet, corner, lines, size) for corner in overlap], style="hatch")


def _draw_corner(sheet: Draft, corner: complex, edges: Sequence[str], size: float) -> str:
    """A corner of the overlap: where two edges cross, or a free point where it is cut short."""
    through = [
        edge
        for edge in edges
        if abs(cross(corner - sheet.straight(edge).origin, sheet.vector(edge))) < _ON_EDGE * size
    ]
    if len(through) == 2 and sine(*map(sheet.vector, through)) > _PARALLEL:
        return sheet.meet(*through, style="link")
    return sheet.point("form", corner, hidden=True)


def _draw_load(sheet: Draft, body: Forces) -> tuple[str, str] | None:
    """Draw the line of the loads. Gives the tail and the head on the force sheet, if there is one load."""
    if len(body.forces) == 1 and not body.couples:
        (name,) = body.forces
        load = Reference("load", name)
        with sheet.step("Draw the line of the load."):
            sheet.parallel(Reference("point", name), load, style="resultant", trim=False)
            tail = sheet.point("force", 0j)
            head = sheet.lay_off(tail, load)
        return tail, head
    with sheet.scaffold():
        link_polygon_of(sheet, replace(body, unknowns={}), LinkPolygon(), ())
    sheet.marks.scaffold -= {operation.id for operation in sheet.operations if operation.style == "resultant"}
    return None


def _least_friction(sheet: Draft, body: Forces, load: tuple[str, str] | None) -> None:
    """Read μ = tan ρ off the narrowest cones that hold the body, if any do."""

    @cache
    def equilibria(half_angle: float) -> list[_Equilibrium]:
        return _equilibria(body, _pushes(body, half_angle))

    least_mu = Quantity("mu_min")
    rough = {name for name, contact in body.contacts.items() if contact.mu}
    if not equilibria(_WIDEST):
        return
    if not rough or equilibria(0.0):
        sheet.constant(0.0, "number", reads=least_mu)
        return
    pushes = equilibria(_least_half_angle(equilibria))[0].pushes
    with sheet.step(
        "Narrow all cones alike, until the overlap just touches the load's line. The tangent of that "
        "half angle is the least μ."
    ):
        edges = [push for push in pushes if push.name in rough]
        angles = [_draw_narrowed(sheet, body, edge, shows_angle=edge is edges[0]) for edge in edges]
        sheet.compute("tan(abs(a))", angles[-1], reads=least_mu)
    if load is None:
        return
    # Just inside the limit a contact may show both edges of its cone; the one that carries the load counts.
    for first, second in combinations(pushes, 2):
        if _meet_on_load(sheet, body, first, second):
            _draw_triangle(sheet, load, first, second)
            return


def _least_half_angle(equilibria: Callable[[float], list[_Equilibrium]]) -> float:
    """By bisection between cones that are too narrow and cones that hold."""
    from scipy.optimize import bisect

    holding = []

    def verdict(half_angle: float) -> float:
        if not equilibria(half_angle):
            return -1.0
        holding.append(half_angle)
        return 1.0

    # The root itself may lie just on the side that slips.
    bisect(verdict, 0.0, _WIDEST, xtol=_ANGLE_PRECISION)
    return min(holding)


def _draw_narrowed(sheet: Draft, body: Forces, edge: _Push, shows_angle: bool) -> str:
    """Draw the edge of a narrowed cone. Gives its angle with the contact's normal."""
    apex = Reference("contact", edge.name)
    length = 1.3 * body.size()
    normal = _line_at(sheet, apex, body.contacts[edge.name].angle)
    line = _line_at(sheet, apex, edge.angle)
    on_normal = sheet.carry(apex, normal, 0.15 * body.size(), hidden=True)
    on_edge = sheet.carry(apex, line, length, hidden=True)
    reach = 1.1 * _distance_to_load(sheet, body, line)
    end = sheet.divide(apex, on_edge, reach / length, hidden=True) if reach else on_edge
    sheet.segment(apex, end, style="closing")
    return sheet.add(Protractor(on_normal, apex, on_edge, id=sheet.id, hidden=not shows_angle))


def _meet_on_load(sheet: Draft, body: Forces, first: _Push, second: _Push) -> bool:
    """Whether two pushes and the load pass through one point, as three forces in equilibrium do."""
    crossing = meet_straights(*(Straight(push.point, heading(push.angle)) for push in (first, second)))
    if crossing is None:
        return False
    load = _first_load(sheet, body)
    return abs(cross(crossing - load.origin, load.tangent(0))) < _CONCURRENT * body.size()


def _draw_triangle(sheet: Draft, load: tuple[str, str], first: _Push, second: _Push) -> None:
    tail, head = load
    with sheet.step("With that least μ, parallels to the two pushes close the force triangle."):
        corner = sheet.meet(_line_at(sheet, head, first.angle), _line_at(sheet, tail, second.angle))
        sheet.segment(head, corner, style="reaction", label=f"{first.name} =")
        sheet.segment(corner, tail, style="reaction", label=f"{second.name} =")


def _range_of_rest(sheet: Draft, body: Forces, varied: str) -> None:
    """Read the least and the greatest size of one force at which the body rests."""
    force = body.forces[varied]
    across, up = force.vector
    line = _Push(complex(*force.point), math.degrees(math.atan2(up, across)), varied)
    others = {name: other for name, other in body.forces.items() if name != varied}
    without = replace(body, forces=others, contacts={}, vary=None)
    pushes = _pushes(body)
    limits = _equilibria(without, pushes, line)

    if not others or _equilibria(without, pushes):
        sheet.constant(0.0, "force", reads=Quantity("Fmin"))
    elif limits:
        least = min(limits, key=lambda limit: limit.first_force)
        caption = (
            f"At the least {varied}, the contacts push along edges of their cones. Close the polygons "
            "with those lines."
        )
        _draw_limit(sheet, without, least, caption, Quantity("Fmin"))

    # If the contacts can hold this force alone, it jams the body however great it is.
    alone = Forces({varied: force}, contacts=body.contacts)
    if limits and not _equilibria(alone, pushes):
        greatest = max(limits, key=lambda limit: limit.first_force)
        caption = (
            f"At the greatest {varied}, the contacts push along edges of their cones. Close the polygons "
            "with those lines."
        )
        _draw_limit(sheet, without, greatest, caption, Quantity("Fmax"))


def _draw_limit(sheet: Draft, body: Forces, limit: _Equilibrium, caption: str, wanted: Quantity) -> None:
    """Take the pushes as unknown forces, find them by link polygon, and read the first."""
    unknowns = {}
    stand_ins: dict[str, str] = {}
    for index, push in enumerate(limit.pushes):
        name = str(index)
        unknowns[name] = UnknownForce(pair(push.point), push.angle)
        foot = sheet.point("form", push.point, hidden=True)
        stand_ins[Reference("foot", name)] = foot
        stand_ins[Reference("unknown", name)] = _line_at(sheet, foot, push.angle)
    held = replace(body, unknowns=unknowns)
    drawn = embed(sheet, link_polygon_of, held, LinkPolygon(), caption, (), stand_ins)
    sheet.total([drawn.number(Quantity("F", "0"))], reads=wanted)
