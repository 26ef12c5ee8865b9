"""A section's centroid by two link polygons, its second moments from their areas, and Mohr's circle.

Areas are laid off on the force sheet, so in the dimension of a constant here an area counts as a force.
"""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from graphics.construction.caption import quoted
from graphics.construction.curves import Circle
from graphics.construction.draft import Draft
from graphics.construction.measures import Area, Protractor
from graphics.construction.operation import Plan
from graphics.construction.straights import Bisector
from graphics.geometry.scales import RULER, round_up
from graphics.geometry.slicing import figure_of, strips
from graphics.methods.funicular import Fan, KnownForce, Links, link_polygon, load_line, rays_from
from graphics.methods.options import InStrips
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference
from solvers.problems.section import RADII_OF_GYRATION, Section
from solvers.problems.units import Dimension, Powers

STRIPS = 16

# A product of area below this share of Iy is rounding error, whose sign must not choose between ±90°.
_NO_PRODUCT = 1e-6
_ELLIPSE_CORNERS = 48
# On the force sheet, in whole areas: the level load line starts under the upright one, so that their two
# triangles of rays nest. Beneath them comes the polygon for Ixy, and in its place Mohr's circle.
_LEVEL_START, _PRODUCT_START, _TOP_OF_THE_CIRCLE = 0.1 - 1.1j, -1.7j, -1.28j
_WIDEST_CIRCLE, _LONGEST_AXIS = 0.8, 1.2
# The link polygons keep this share of the section's size clear of it.
_CLEARANCE = 0.12
_HALF_AXIS = 0.5  # of a principal axis, likewise
MOHR_SCALE = "Mohr's scale"
"""The role of the area by which the second moments are divided for Mohr's circle."""


class SectionPolygon(InStrips, frozen=True, tag="section-polygon"):
    """The section is cut into `strips` twice, upright and level."""


class _StripPolygon(NamedTuple):
    """The link polygon of one set of strips."""

    fan: Fan
    links: Links
    centre_line: str
    """The line through the centroid, along the strips."""
    apex: str
    """Where the outer links meet."""
    resultant: str
    pole_distance: str


class _Inertia(NamedTuple):
    """The second moments about the centroid, as drawn."""

    about_x: str
    about_y: str
    product: str


class _Principal(NamedTuple):
    """The principal moments, and a line along the axis of the greater."""

    greater: str
    smaller: str
    direction: str


def _strip_polygon(
    sheet: Draft, section: Section, axis: Literal["x", "y"], count: int, beside: complex
) -> _StripPolygon:
    """Its strips lie side by side along `axis`. It starts abreast of the point `beside` the section."""
    pieces = [Reference("strip", axis, index, count) for index in range(len(strips(section, axis, count)))]
    actions = [KnownForce(piece, piece) for piece in pieces]
    area = sum(abs(sheet.vector(piece)) for piece in pieces)
    dimension: Dimension = "length" if section.is_wire else "area"
    way, along, first_corner, name = (
        ("upright", -1j, 0j, "O₁") if axis == "x" else ("level", 1 + 0j, _LEVEL_START * area, "O₂")
    )
    with sheet.step() as step:
        corners = load_line(sheet, sheet.point("force", first_corner), actions)
        # Half the load line from its middle, so that the outer rays are at 45°.
        pole = sheet.offset(corners[0], area * (along + 1j * along) / 2, label=name, style="ray")
        fan = rays_from(sheet, pole, actions, corners)
        resultant = sheet.segment(corners[0], corners[-1], hidden=True)
        middle = sheet.divide(corners[0], corners[-1], hidden=True)
        pole_distance = sheet.segment(pole, middle, hidden=True)
        sheet.mark(middle, pole, "H")
        first, last = (sheet.segment(*ends, hidden=True) for ends in (corners[:2], corners[-2:]))
        if section.is_wire:
            step.say(f"Lay off the lengths of the wire's {len(pieces)} pieces as {way} forces:")
        else:
            step.say(f"Cut the figure into {len(pieces)} {way} strips, and lay off their areas as forces:")
        step.say(
            f"the first {quoted(first, dimension)}, the last {quoted(last, dimension)}, "
            f"{quoted(resultant, dimension)} in all. Take a pole at H = {quoted(pole_distance, dimension)}."
        )
    with sheet.step(f"Draw the link polygon of the {way} forces.") as step:
        across = sheet.perpendicular(sheet.point("form", beside, hidden=True), resultant, hidden=True)
        links = link_polygon(sheet, fan, sheet.meet(across, pieces[0], hidden=True))
        apex = sheet.meet(links.lines[0], links.lines[-1], style="link")
        centre_line = sheet.parallel(apex, resultant, style="dashed")
        axis_line = sheet.parallel(sheet.point("form", 0j, hidden=True), resultant, hidden=True)
        foot = sheet.meet(axis_line, sheet.perpendicular(apex, resultant, hidden=True), hidden=True)
        step.say(
            "Its outer links meet on a line through the centroid, "
            f"{quoted(sheet.mark(foot, apex), 'length')} from the {'y' if axis == 'x' else 'x'} axis."
        )
    return _StripPolygon(fan, links, centre_line, apex, resultant, pole_distance)


def _second_moment(sheet: Draft, polygon: _StripPolygon, moment: Quantity) -> str:
    """I = 2·H·(the area between the polygon and its outer links)."""
    with sheet.step() as step:
        enclosed = sheet.polygon([*polygon.links.corners, polygon.apex], style="hatch")
        area = sheet.add(Area(enclosed, id=sheet.id, hidden=True))
        found = sheet.compute("2 * a * b", area, polygon.pole_distance, reads=moment)
        step.say(
            f"Mohr: the polygon and its outer links enclose F = {quoted(area, 'area')}. With H = "
            f"{quoted(polygon.pole_distance, 'area')}, {moment} = 2·H·F = {quoted(found, 'inertia')}."
        )
    return found


def _product_of_area(sheet: Draft, upright: _StripPolygon, centroid: str, size: float) -> str:
    """Ixy = H·Σ (A·x/H)·y: the moment of the first polygon's intercepts, taken as level forces."""
    with sheet.aside(
        "Culmann: the links cut each strip's A·x/H off the centre line. Let those act level through the "
        "strips, and draw a second polygon."
    ) as step:
        cuts = [sheet.meet(link, upright.centre_line) for link in upright.links.lines]
        area = sheet.number(upright.resultant)
        force_per_length = area / size
        corners = [sheet.point("force", _PRODUCT_START * area)]
        actions = []
        for (first, last), strip in zip(pairwise(cuts), upright.fan.actions, strict=True):
            intercept = sheet.component(sheet.segment(first, last, hidden=True), Y_AXIS)
            corners.append(sheet.carry(corners[-1], X_AXIS, intercept, force_per_length, hidden=True))
            force = sheet.segment(corners[-2], corners[-1])
            strip_centroid = sheet.point_on(strip.value, 0.0, hidden=True)
            actions.append(KnownForce(force, sheet.parallel(strip_centroid, X_AXIS, hidden=True)))
        fan = rays_from(sheet, sheet.offset(corners[0], 0.4j * area), actions, corners)
        last_link = link_polygon(sheet, fan, centroid).lines[-1]
        moment = sheet.moment(centroid, last_link, fan.rays[-1])
        scale = sheet.constant(force_per_length, Powers(length=-1, force=1), hidden=True)
        couple = sheet.compute("a / b", moment, scale)
        product = sheet.compute("a * b", couple, upright.pole_distance, reads=Quantity("Ixy"))
        step.say(
            f"Its gap gives their couple, {quoted(couple, 'area', signed=True)}; times H, Ixy = "
            f"{quoted(product, 'inertia', signed=True)}."
        )
    return product


def _mohrs_circle(sheet: Draft, inertia: _Inertia, area: float, count: int) -> _Principal:
    """I₁,₂ = (Ix + Iy)/2 ± the radius of the circle through (Ix, −Ixy) and (Iy, Ixy)."""
    about_x, about_y = sheet.number(inertia.about_x), sheet.number(inertia.about_y)
    # Only to choose the scale and the place; the circle is struck on X and Y.
    width = math.hypot(about_x - about_y, 2 * sheet.number(inertia.product))
    reach = (about_x + about_y + width) / 2
    per_unit = round_up(max(width / _WIDEST_CIRCLE, reach / _LONGEST_AXIS) / area, RULER)
    with sheet.step() as step:
        scale = sheet.constant(per_unit, "area", hidden=True)
        step.say(
            f"Mohr's circle, with each moment divided by {quoted(scale, 'area')}: plot X at (Ix, −Ixy) and "
            "Y at (Iy, Ixy), and strike the circle on them."
        )
        sheet.marks.named[MOHR_SCALE] = [scale]
        origin = sheet.point("force", _TOP_OF_THE_CIRCLE * area - 0.5j * width / per_unit, label="0")
        axis = sheet.parallel(origin, X_AXIS, style="thin")
        x_foot = sheet.carry(origin, axis, inertia.about_x, 1 / per_unit, hidden=True)
        y_foot = sheet.carry(origin, axis, inertia.about_y, 1 / per_unit, hidden=True)
        x_point = sheet.carry(x_foot, Y_AXIS, inertia.product, -1 / per_unit, label="X")
        y_point = sheet.carry(y_foot, Y_AXIS, inertia.product, 1 / per_unit, label="Y")
        centre = sheet.divide(x_point, y_point)
        diameter = sheet.segment(x_point, y_point, style="thin")
        sheet.add(Circle(centre, x_point, id=sheet.id, style="link"))
        middle = sheet.compute("a * b", sheet.segment(origin, centre, hidden=True), scale)
        radius = sheet.compute("a * b / 2", diameter, scale)
        step.say(
            f"Its centre stands for {quoted(middle, 'inertia')} and its radius for "
            f"{quoted(radius, 'inertia')}."
        )

    def measure(point: str, moment: Quantity) -> str:
        return sheet.component(sheet.segment(origin, point, hidden=True), axis, reads=moment, factor=per_unit)

    with sheet.step() as step:
        far = sheet.carry(centre, axis, diameter, 0.5, label="I₁")
        near = sheet.carry(centre, axis, diameter, -0.5, label="I₂")
        greater = sheet.compute("a * b", scale, measure(far, Quantity("I1")))
        smaller = sheet.compute("a * b", scale, measure(near, Quantity("I2")))
        step.say(
            f"It cuts the axis at I1 = {quoted(greater, 'inertia')} and I2 = {quoted(smaller, 'inertia')}. "
            "Half the angle from the axis to X is the direction of the first principal axis."
        )
        # The axis is trimmed to the points where lines meet it, and should reach I₁.
        sheet.meet(axis, sheet.perpendicular(far, axis, hidden=True), hidden=True)
        # A circle as small as the strips' own error tells no direction.
        if sheet.number(diameter) * per_unit < 2 * sheet.number(greater) / count**2:
            sheet.marks.notes.append(
                "Mohr's circle is smaller than the error of the strips, so it shows no principal direction. "
                "The x axis is taken."
            )
            direction = sheet.parallel(centre, axis, hidden=True)
        elif abs(sheet.number(inertia.product)) < _NO_PRODUCT * about_y and about_x < about_y:
            direction = sheet.perpendicular(centre, axis, hidden=True)
        else:
            direction = sheet.add(Bisector((far, centre, x_point), id=sheet.id, style="dashed", trim=True))
    return _Principal(greater, smaller, direction)


def _ellipse_of_inertia(sheet: Draft, centroid: str, principal: _Principal, area: str, size: float) -> None:
    """The principal axes, and the ellipse whose half axes are the radii of gyration i = √(I/A)."""

    def show_axis(axis: str, label: str) -> str:
        tail = sheet.carry(centroid, axis, _HALF_AXIS * size, -1.0, hidden=True)
        head = sheet.carry(centroid, axis, _HALF_AXIS * size, hidden=True)
        sheet.segment(tail, head, style="plain")
        sheet.text([head], sheet.at(head) - sheet.at(tail), label=label)
        return head

    with sheet.step() as step:
        first_axis = sheet.parallel(centroid, principal.direction, hidden=True)
        second_axis = sheet.perpendicular(centroid, principal.direction, hidden=True)
        on_first_axis = show_axis(first_axis, "1")
        show_axis(second_axis, "2")
        level = sheet.carry(centroid, X_AXIS, 0.3 * size, hidden=True)
        angle = sheet.add(Protractor(level, centroid, on_first_axis, id=sheet.id, reads=Quantity("angle1")))
        smaller_radius = sheet.compute("sqrt(abs(a) / b)", principal.smaller, area)
        greater_radius = sheet.compute("sqrt(abs(a) / b)", principal.greater, area)
        step.say(
            f"Draw the principal axes through G, the first at {quoted(angle, 'angle', signed=True)}. "
            f"Across each set off its radius of gyration √(I/A), {quoted(greater_radius, 'length')} and "
            f"{quoted(smaller_radius, 'length')}: the half axes of the ellipse of inertia."
        )
        corners = []
        for index in range(_ELLIPSE_CORNERS):
            on_circle = cmath.rect(1, math.tau * index / _ELLIPSE_CORNERS)
            foot = sheet.carry(centroid, first_axis, smaller_radius, on_circle.real, hidden=True)
            corners.append(sheet.carry(foot, second_axis, greater_radius, on_circle.imag, hidden=True))
        sheet.polygon(corners, style="compression")


def draw(sheet: Draft, section: Section, options: SectionPolygon, ask: Sequence[Quantity]) -> None:
    """The centroid; and for an area its second moments, principal axes and ellipse of inertia."""
    count = options.strips or STRIPS
    figure = figure_of(section)
    left, bottom, right, top = figure.bounds
    size = max(right - left, top - bottom)
    sheet.marks.plan = Plan("LENGTHS", "length") if section.is_wire else Plan("AREAS", "area")
    sheet.marks.redraws = True
    # With outer links at 45°, a polygon ends nearer the section by twice the centroid's way from the middle.
    lower = _CLEARANCE * size + max(0.0, left + right - 2 * figure.centroid.x)
    further = _CLEARANCE * size + max(0.0, bottom + top - 2 * figure.centroid.y)
    upright = _strip_polygon(sheet, section, "x", count, complex(left, bottom - lower))
    level = _strip_polygon(sheet, section, "y", count, complex(right + further, bottom))
    with sheet.step() as step:
        centroid = sheet.meet(upright.centre_line, level.centre_line, label="G")
        from_origin = sheet.segment(sheet.point("form", 0j, hidden=True), centroid, hidden=True)
        x = sheet.component(from_origin, X_AXIS, reads=Quantity("xc"))
        y = sheet.component(from_origin, Y_AXIS, reads=Quantity("yc"))
        step.say(
            f"The two lines meet in the centroid G, at x = {quoted(x, 'length', signed=True)} and "
            f"y = {quoted(y, 'length', signed=True)}."
        )
        total = sheet.total([upright.resultant], reads=Quantity("length" if section.is_wire else "A"))
    if section.is_wire:
        return
    inertia = _Inertia(
        about_x=_second_moment(sheet, level, Quantity("Ix")),
        about_y=_second_moment(sheet, upright, Quantity("Iy")),
        product=_product_of_area(sheet, upright, centroid, size),
    )
    principal = _mohrs_circle(sheet, inertia, sheet.number(total), count)
    _ellipse_of_inertia(sheet, centroid, principal, total, size)
    moments = {"Ix": inertia.about_x, "Iy": inertia.about_y, "I1": principal.greater, "I2": principal.smaller}
    for wanted in ask:
        if wanted.symbol in RADII_OF_GYRATION:
            sheet.compute("sqrt(abs(a) / b)", moments[RADII_OF_GYRATION[wanted.symbol]], total, reads=wanted)
        elif wanted.symbol == "Ip":
            sheet.compute("a + b", inertia.about_x, inertia.about_y, reads=wanted)
