"""A section's centroid by two link polygons, its second moments from their areas, and Mohr's circle."""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from graphics.construction.curves import Circle
from graphics.construction.draft import Draft
from graphics.construction.measures import Area, Protractor
from graphics.construction.notes import Plan
from graphics.construction.straights import Bisector
from graphics.geometry.scales import round_up
from graphics.geometry.slicing import figure_of, strips
from graphics.methods.funicular import Action, Fan, Links, link_polygon, load_line, rays_from
from graphics.methods.options import InStrips
from solvers.problems.section import Section

STRIPS = 16


class SectionPolygon(InStrips, frozen=True, tag="section-polygon"):
    pass


class _Polygon(NamedTuple):
    fan: Fan
    links: Links
    axis: str
    """The line through the centroid, along the strips."""
    tip: str
    total: str
    distance: str


def _link_polygon(sheet: Draft, section: Section, axis: str, count: int, edge: complex) -> _Polygon:
    """Its strips lie side by side along `axis`. `edge` is a point beside the section at which it starts."""
    way, words = (-1j, "upright") if axis == "x" else (1 + 0j, "level")
    actions = [
        Action(name, name)
        for index in range(len(strips(section, axis, count)))
        for name in [f"strip:{axis}@{index}:{count}"]
    ]
    whole = sum(abs(sheet.vector(one.value)) for one in actions)
    with sheet.step(
        f"Cut the figure into {words} strips. Lay off their sizes as parallel forces, and choose a pole."
    ):
        corners = load_line(sheet, sheet.point("force", 0j if axis == "x" else 0.75 * whole), actions)
        pole = sheet.offset(corners[0], whole * (way + 1j * way) / 2, label=f"O{axis}", style="ray")
        fan = rays_from(sheet, pole, actions, corners)
        total = sheet.segment(corners[0], corners[-1], hidden=True)
        distance = sheet.segment(pole, sheet.divide(corners[0], corners[-1], hidden=True), hidden=True)
    with sheet.step("Draw their link polygon. The outer links meet on a line through the centroid."):
        start = sheet.meet(
            sheet.perpendicular(sheet.point("form", edge, hidden=True), total, hidden=True),
            actions[0].value,
            hidden=True,
        )
        links = link_polygon(sheet, fan, start)
        tip = sheet.meet(links.lines[0], links.lines[-1], style="link")
        return _Polygon(fan, links, sheet.parallel(tip, total, style="dashed"), tip, total, distance)


def _second_moment(sheet: Draft, polygon: _Polygon, name: str) -> str:
    with sheet.step(
        f"Mohr: {name} is twice the pole distance times the area between the polygon and its outer links."
    ):
        area = sheet.add(
            Area(
                sheet.polygon([*polygon.links.corners, polygon.tip], style="hatch"), id=sheet.id, hidden=True
            )
        )
        return sheet.compute("2 * a * b", area, polygon.distance, reads=name)


def _product(sheet: Draft, polygon: _Polygon, centroid: str, size: float) -> str:
    with sheet.aside(
        "Culmann: the links cut the strips' moments A·x/H off the centre line. Let those act level "
        "through the strips; a second polygon's gap gives Ixy."
    ):
        cuts = [sheet.meet(line, polygon.axis) for line in polygon.links.lines]
        scale = sheet.number(polygon.total) / size
        corners, actions = [sheet.point("force", -1j * sheet.number(polygon.total))], []
        for (first, last), strip in zip(pairwise(cuts), polygon.fan.actions, strict=True):
            corners.append(
                sheet.carry(
                    corners[-1],
                    "axis:x",
                    sheet.component(sheet.segment(first, last, hidden=True), "axis:y"),
                    scale,
                    hidden=True,
                )
            )
            actions.append(
                Action(
                    sheet.segment(*corners[-2:]),
                    sheet.parallel(sheet.point_on(strip.value, 0.0, hidden=True), "axis:x", hidden=True),
                )
            )
        fan = rays_from(sheet, sheet.offset(corners[0], 0.4j * sheet.number(polygon.total)), actions, corners)
        last = link_polygon(sheet, fan, centroid).lines[-1]
        return sheet.compute(
            f"a * b / {scale!r}", sheet.moment(centroid, last, fan.rays[-1]), polygon.distance, reads="Ixy"
        )


def _mohrs_circle(sheet: Draft, moments: Sequence[str], whole: float, count: int) -> tuple[str, str, str]:
    """The principal moments as segments, and the first principal axis."""
    about_x, about_y, product = moments
    per_unit = round_up((sheet.number(about_x) + sheet.number(about_y)) / (1.6 * whole))
    with sheet.step(
        f"Mohr's circle, with lengths that stand for {per_unit:g} times as much: plot (Ix, −Ixy) and "
        "(Iy, Ixy), and strike the circle on them."
    ):
        origin = sheet.point("force", -1.9j * whole, label="0")
        line = sheet.parallel(origin, "axis:x", style="thin")
        feet = [sheet.carry(origin, line, moment, 1 / per_unit, hidden=True) for moment in (about_x, about_y)]
        ends = [
            sheet.carry(foot, "axis:y", product, way / per_unit, label=label)
            for foot, way, label in zip(feet, (-1, 1), "XY", strict=True)
        ]
        centre, radius = sheet.divide(*ends), sheet.segment(*ends, style="thin")
        sheet.add(Circle(centre, ends[0], id=sheet.id, style="link"))
    with sheet.step(
        "It cuts the axis at I1 and I2. Half the angle from the axis to X is the direction of the "
        "first principal axis."
    ):
        far, near = (
            sheet.carry(centre, line, radius, way, label=label) for way, label in ((0.5, "I₁"), (-0.5, "I₂"))
        )
        first, second = (
            sheet.component(sheet.segment(origin, end, hidden=True), line, reads=name, factor=per_unit)
            for end, name in ((far, "I1"), (near, "I2"))
        )
        sheet.meet(line, sheet.perpendicular(far, line, hidden=True), hidden=True)
        # A circle as small as the strips' own error tells no direction.
        if sheet.number(radius) < 2 * sheet.number(first) / count**2:
            axis = sheet.parallel(centre, line, hidden=True)
        elif abs(sheet.number(product)) < 1e-6 * sheet.number(about_y) and sheet.number(
            about_x
        ) < sheet.number(about_y):
            axis = sheet.perpendicular(centre, line, hidden=True)
        else:
            axis = sheet.add(Bisector((far, centre, ends[0]), id=sheet.id, style="dashed", trim=True))
    return sheet.compute(f"{per_unit!r} * a", first), sheet.compute(f"{per_unit!r} * a", second), axis


def draw(sheet: Draft, section: Section, options: SectionPolygon, ask: Sequence[str]) -> None:
    count, (left, bottom, right, top) = options.strips or STRIPS, figure_of(section).bounds
    size = max(right - left, top - bottom)
    sheet.marks.plan, sheet.marks.redraws = (
        Plan("LENGTHS", "length") if section.is_wire else Plan("AREAS", "area"),
        True,
    )
    upright = _link_polygon(sheet, section, "x", count, complex(left, bottom - 0.2 * size))
    level = _link_polygon(sheet, section, "y", count, complex(right + 0.2 * size, bottom))
    with sheet.step("The two lines meet in the centroid G."):
        centroid = sheet.meet(upright.axis, level.axis, label="G")
        place = sheet.segment(sheet.point("form", 0j, hidden=True), centroid, hidden=True)
        sheet.component(place, "axis:x", reads="xc")
        sheet.component(place, "axis:y", reads="yc")
        whole = sheet.total([upright.total], reads="length" if section.is_wire else "A")
    if section.is_wire:
        return
    moments = (
        _second_moment(sheet, level, "Ix"),
        _second_moment(sheet, upright, "Iy"),
        _product(sheet, upright, centroid, size),
    )
    first, second, direction = _mohrs_circle(sheet, moments, sheet.number(whole), count)
    with sheet.step(
        "Draw the principal axes through G, and across each its radius of gyration √(I/A): the "
        "ellipse of inertia."
    ):
        axes = (
            sheet.parallel(centroid, direction, hidden=True),
            sheet.perpendicular(centroid, direction, hidden=True),
        )
        ends = [
            [sheet.carry(centroid, axis, 0.62 * size, way, hidden=True) for way in (-1.0, 1.0)]
            for axis in axes
        ]
        for (tail, head), name in zip(ends, "12", strict=True):
            sheet.segment(tail, head, style="compression" if name == "1" else "closing")
            sheet.text([head], sheet.at(head) - sheet.at(tail), label=name)
        sheet.add(
            Protractor(
                sheet.carry(centroid, "axis:x", 0.3 * size, hidden=True),
                centroid,
                ends[0][1],
                id=sheet.id,
                reads="angle1",
            )
        )
        radii = [sheet.compute("sqrt(abs(a) / b)", moment, whole) for moment in (second, first)]
        turns = (cmath.rect(1, math.tau * index / 48) for index in range(48))
        sheet.polygon(
            [
                sheet.carry(
                    sheet.carry(centroid, axes[0], radii[0], one.real, hidden=True),
                    axes[1],
                    radii[1],
                    one.imag,
                    hidden=True,
                )
                for one in turns
            ],
            style="compression",
        )
