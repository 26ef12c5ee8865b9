"""Cones of friction, their overlap, and the limits of rest."""

import math
from collections.abc import Sequence
from itertools import combinations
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
from solvers.problems.base import cross, heading, pair
from solvers.problems.forces import Forces, UnknownForce


class FrictionCones(Options, frozen=True, tag="friction-cones"):
    pass


class _Edge(NamedTuple):
    point: complex
    angle: float
    name: str


def _edges(body: Forces, cone: float | None = None) -> list[_Edge]:
    edges = [
        _Edge(
            complex(*one.point),
            one.angle + way * (math.degrees(math.atan(one.mu)) if cone is None or not one.mu else cone),
            name,
        )
        for name, one in body.contacts.items()
        for way in ((1, -1) if one.mu else (0,))
    ]
    return edges + [
        _Edge(complex(*one.point), one.angle + turn, name)
        for name, one in body.unknowns.items()
        for turn in (0, 180)
    ]


def _closings(
    body: Forces, edges: Sequence[_Edge], varied: _Edge | None = None
) -> list[tuple[float, tuple[_Edge, ...]]]:
    """Each way in which up to three lines, all pushing, close both polygons. `varied` is always
    among them.
    """
    about, size = edges[0].point, body.size()

    def wrench(point: complex, force: complex) -> list[float]:
        return [force.real, force.imag, cross(point - about, force) / size]

    load = np.sum(
        [
            [0, 0, sum(body.couples.values()) / size],
            *(wrench(complex(*one.point), complex(*one.vector)) for one in body.forces.values()),
        ],
        axis=0,
    )
    found = []
    for count in range(varied is None, 4 - (varied is not None)):
        for some in combinations(edges, count):
            lines = (varied, *some) if varied else some
            matrix = np.array([wrench(line.point, heading(line.angle)) for line in lines]).T
            sizes, _, rank, _ = np.linalg.lstsq(matrix, -load, rcond=1e-10)
            slack = 1e-10 * np.linalg.norm(load)
            if (
                rank == len(lines)
                and np.linalg.norm(matrix @ sizes + load) <= slack
                and sizes.min() >= -slack
            ):
                found.append((float(sizes[0]), lines))
    return found


def _overlap(body: Forces, reach: float) -> list[complex]:
    """Of two cones. A force may slide along its line, so each cone also goes on behind its contact."""
    import shapely

    if len(body.contacts) != 2 or not all(one.mu for one in body.contacts.values()):
        return []
    wedges = [
        [
            shapely.Polygon(
                [
                    one.point,
                    *(
                        pair(
                            complex(*one.point)
                            + way * reach * heading(one.angle + share * math.degrees(math.atan(one.mu)))
                        )
                        for share in np.linspace(-1, 1, 9)
                    ),
                ]
            )
            for way in (1, -1)
        ]
        for one in body.contacts.values()
    ]
    # Of several overlaps, the one that matters lies nearest the load's line.
    load = max(body.forces.values(), key=lambda one: abs(complex(*one.vector)))
    along = complex(*load.vector) / abs(complex(*load.vector)) * 10 * reach
    line = shapely.LineString([pair(complex(*load.point) + way * along) for way in (1, -1)])
    pieces = [piece for one in wedges[0] for other in wedges[1] if (piece := one.intersection(other)).area]
    found = min(pieces, key=lambda one: (line.distance(one), -one.area), default=None)
    return [complex(x, y) for x, y in shapely.get_coordinates(found)[:-1].tolist()]


def _to_the_load(sheet: Draft, body: Forces, line: str) -> float:
    """How far along a line it meets that of a single load, if that is near."""
    own = sheet.straight(line)
    met = meet_straights(own, sheet.straight(f"load:{next(iter(body.forces))}"))
    is_near = len(body.forces) == 1 and met is not None and abs(met - own.origin) < 2 * body.size()
    return own.locate(met) if is_near and met is not None else 0.0


def _cones(sheet: Draft, body: Forces) -> None:
    size, lines = body.size(), []
    whole = _overlap(body, 3.5 * size)
    overlap = whole if len(whole) <= 4 else _overlap(body, 2 * size)  # one without an end is cut short
    with sheet.step("A rough contact can push along any line within its cone, of half angle ρ = arctan μ."):
        for edge in _edges(Forces(contacts=body.contacts)):
            point = f"contact:{edge.name}"
            lines.append(sheet.add(Heading(point, edge.angle, id=sheet.id, hidden=True)))
            reach = [
                0.0,
                0.5 * size,
                1.1 * max(_to_the_load(sheet, body, lines[-1]), 0.0),
                *(1.05 * sheet.straight(lines[-1]).locate(corner) for corner in overlap),
            ]
            sheet.segment(
                *(sheet.carry(point, lines[-1], end, hidden=True) for end in (min(reach), max(reach))),
                style="link",
            )
    with sheet.step(
        "Two such forces meet within the overlap of their cones. The body rests if its load's line "
        "passes through it."
    ):
        corners = []
        for corner in overlap:
            through = [
                line
                for line in lines
                if abs(cross(corner - sheet.straight(line).origin, sheet.vector(line))) < 1e-9 * size
            ]
            is_crossing = len(through) == 2 and sine(*map(sheet.vector, through)) > 1e-9
            corners.append(
                sheet.meet(*through, style="link")
                if is_crossing
                else sheet.point("form", corner, hidden=True)
            )
        if corners:
            sheet.polygon(corners, style="hatch")


def _triangle(sheet: Draft, load: tuple[str, str], edges: Sequence[_Edge]) -> None:
    with sheet.step("With that least μ, parallels to the two pushes close the force triangle."):
        lines = [
            sheet.add(Heading(end, edge.angle, id=sheet.id, hidden=True))
            for end, edge in zip(load[::-1], edges, strict=True)
        ]
        corner = sheet.meet(*lines)
        sheet.segment(load[1], corner, style="reaction", label=f"{edges[0].name} =")
        sheet.segment(corner, load[0], style="reaction", label=f"{edges[1].name} =")


def _least_friction(sheet: Draft, body: Forces, load: tuple[str, str] | None) -> None:
    """`load` is the tail and the head of the load on the force sheet, if there is but one."""
    low, high = 0.0, 89.999
    rough = next((name for name, one in body.contacts.items() if one.mu), None)
    if not _closings(body, _edges(body, high)):
        return
    if rough is None or _closings(body, _edges(body, 0.0)):
        sheet.constant(0.0, reads="mu_min")
        return
    for _ in range(34):
        middle = (low + high) / 2
        low, high = (low, middle) if _closings(body, _edges(body, middle)) else (middle, high)
    with sheet.step(
        "Narrow all cones alike, until the overlap just touches the load's line. The tangent of that "
        "half angle is the least μ."
    ):
        pushes = _closings(body, _edges(body, high))[0][1]
        used = [edge for edge in pushes if edge.name in body.contacts and body.contacts[edge.name].mu]
        for edge in used:
            point, normal = f"contact:{edge.name}", body.contacts[edge.name].angle
            reach = 1.1 * _to_the_load(
                sheet, body, sheet.add(Heading(point, edge.angle, id=sheet.id, hidden=True))
            )
            ends = [
                sheet.carry(
                    point,
                    sheet.add(Heading(point, angle, id=sheet.id, hidden=True)),
                    share * body.size(),
                    hidden=True,
                )
                for angle, share in ((normal, 0.15), (edge.angle, 1.3))
            ]
            far = sheet.divide(point, ends[1], reach / (1.3 * body.size()), hidden=True) if reach else ends[1]
            sheet.segment(point, far, style="closing")
            angle = sheet.add(Protractor(ends[0], point, ends[1], id=sheet.id, hidden=edge is not used[0]))
        sheet.compute("tan(abs(a))", angle, reads="mu_min")
    # Just inside the limit a contact may show both edges of its cone; the one that carries the load counts.
    two = next((some for some in combinations(pushes, 2) if load and _concur(sheet, body, some)), None)
    if load and two:
        _triangle(sheet, load, two)


def _concur(sheet: Draft, body: Forces, edges: Sequence[_Edge]) -> bool:
    met = meet_straights(*(Straight(edge.point, heading(edge.angle)) for edge in edges))
    line = sheet.straight(f"load:{next(iter(body.forces))}")
    return met is not None and abs(cross(met - line.origin, line.tangent(0))) < 1e-6 * body.size()


def _limits(sheet: Draft, body: Forces, varied: str) -> None:
    force = body.forces[varied]
    line = _Edge(complex(*force.point), math.degrees(math.atan2(*force.vector[::-1])), varied)
    rest = replace(
        body,
        forces={name: one for name, one in body.forces.items() if name != varied},
        contacts={},
        vary=None,
    )
    ways = _closings(rest, _edges(body), line)
    for name, extreme in (("Fmin", min), ("Fmax", max)):
        if name == "Fmin" and (_closings(rest, _edges(body)) or not rest.forces):
            sheet.constant(0.0, reads=name)
        elif ways and not (
            name == "Fmax" and _closings(Forces({varied: force}, contacts=body.contacts), _edges(body))
        ):
            _, lines = extreme(ways, key=lambda way: way[0])
            unknowns = {
                str(index): UnknownForce(pair(one.point), one.angle) for index, one in enumerate(lines)
            }
            stand_ins = {}
            for key, one in unknowns.items():
                stand_ins[f"foot:{key}"] = sheet.point("form", complex(*one.point), hidden=True)
                stand_ins[f"unknown:{key}"] = sheet.add(
                    Heading(stand_ins[f"foot:{key}"], one.angle, id=sheet.id, hidden=True)
                )
            caption = (
                f"At the {'least' if name == 'Fmin' else 'greatest'} {varied}, the contacts push along "
                "edges of their cones. Close the polygons with those lines."
            )
            limit = embed(
                sheet,
                link_polygon_of,
                replace(rest, unknowns=unknowns),
                LinkPolygon(),
                caption,
                (),
                stand_ins,
            )
            sheet.total([limit.number("F[0]")], reads=name)


def draw(sheet: Draft, body: Forces, options: FrictionCones, ask: Sequence[str]) -> None:
    if not body.contacts or not any(any(one.vector) for one in body.forces.values()):
        raise NotApplicable("it needs a force and a rough contact. Add them with their tools.")
    if len(body.contacts) + len(body.unknowns) > 6:
        raise NotApplicable("it is drawn for up to six contacts. The exact results are shown.")
    sheet.marks.redraws = True
    _cones(sheet, body)
    load = None
    if len(body.forces) == 1 and not body.couples:
        with sheet.step("Draw the line of the load."):
            (name,) = body.forces
            sheet.parallel(f"point:{name}", f"load:{name}", style="resultant", trim=False)
            load = (tail := sheet.point("force", 0j)), sheet.lay_off(tail, f"load:{name}")
    else:
        with sheet.scaffold():
            link_polygon_of(sheet, replace(body, unknowns={}), LinkPolygon(), ())
        sheet.marks.scaffold -= {one.id for one in sheet.operations if one.style == "resultant"}
    _least_friction(sheet, body, load)
    if body.vary is not None and any(body.forces[body.vary].vector):
        _limits(sheet, body, body.vary)
