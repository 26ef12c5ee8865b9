"""Sabathiel's single moves: the force's line, the parabola and circle, an ordinate, and crossing a strip.

They solve cos θ = cos θ₀ + y²/p². y is the distance from the force's line, θ the angle from the direction
against the force to the tangent, and p² = 2EI/P.
"""

from typing import NamedTuple

from graphics.construction.caption import quoted
from graphics.construction.curves import Circle, Parabola
from graphics.construction.draft import Draft, Look, NotApplicable
from graphics.construction.measures import Protractor
from graphics.construction.points import Meet
from graphics.geometry.intersect import meetings
from graphics.geometry.shapes import Path
from graphics.methods.elastica.arcs import indexed
from graphics.methods.elastica.planning import ROUND_LENGTHS, nearest_round
from graphics.methods.elastica.rod import CLAMP
from solvers.problems.elastica import Rod
from solvers.problems.reference import X_AXIS

# The direction circle's radius is about this share of the rod's length.
_CIRCLE_RADIUS = 0.25
# As shares of that radius: on a shorter chord D′ has no room for a dot, and the names stand off by leaders.
_CRAMPED, LEADER = 0.3, 0.3


class ForceLine(NamedTuple):
    """The force's line at a distance from the clamp."""

    force: str
    across: str
    """The perpendicular to it through the clamp."""
    distance: str
    foot: str
    line: str


class Ordinate(NamedTuple):
    """A level parallel to the force's line, and the curve's direction there."""

    y: str
    level: str
    on_parabola: str
    rim: str
    """Its point of the circle."""
    spoke: str


class Apparatus(NamedTuple):
    """The direction circle and the parabola for one place of the force's line."""

    base: ForceLine
    p: str
    centre: str
    circle: str
    vertex: str
    parabola: str
    at_clamp: Ordinate


class Strip(NamedTuple):
    """The curve between two ordinates. Its near side is the one toward the clamp."""

    number: int
    start: str
    """The curve's point on the near side."""
    near: Ordinate
    far: Ordinate
    at_crown: bool
    """The curve starts all but parallel to the force, like a parabola's top."""


class Crossing(NamedTuple):
    """The curve's next point, and how it was found."""

    end: str
    words: str
    """For a caption."""


def force_line(sheet: Draft, rod: Rod, force: str, distance: str, is_trial: bool = False) -> ForceLine:
    """On the side to which the rod bends."""
    across = sheet.perpendicular(CLAMP, force, hidden=True)
    foot = sheet.carry(CLAMP, across, distance, -rod.side, hidden=True)
    line = sheet.parallel(foot, force, style="dotted" if is_trial else "dashed", trim=is_trial)
    return ForceLine(force, across, distance, foot, line)


def circle_radius(rod: Rod) -> float:
    """Any would do; this one is round and suits the sheet."""
    return nearest_round(_CIRCLE_RADIUS * rod.length, ROUND_LENGTHS)


class Dial(NamedTuple):
    """The direction circle with its radius in the clamp's direction, and p."""

    p: str
    centre: str
    circle: str
    rim: str
    spoke: str


def dial(sheet: Draft, rod: Rod, base: ForceLine, run: float) -> Dial:
    """With its centre `run` along the force's line from the clamp's foot, against the force."""
    p = sheet.compute("sqrt(2 * a / b)", sheet.constant(rod.EI, "EI", hidden=True), base.force)
    centre = sheet.carry(base.foot, base.line, -run, label="O")
    rim = sheet.carry(centre, X_AXIS, circle_radius(rod))
    circle = sheet.add(Circle(centre, rim, id=sheet.id, style="link"))
    return Dial(p, centre, circle, rim, sheet.segment(centre, rim, style="ray"))


def apparatus(sheet: Draft, rod: Rod, base: ForceLine, run: float) -> Apparatus:
    """The circle and its parabola at once."""
    return with_parabola(sheet, base, dial(sheet, rod, base, run))


def with_parabola(sheet: Draft, base: ForceLine, drawn: Dial) -> Apparatus:
    """Add the parabola to a circle."""
    line = base.line
    p, centre, circle, rim, spoke = drawn
    # The parabola passes the clamp's level over that radius, and has its vertex r·f²/p² further on.
    level, over = sheet.parallel(CLAMP, line), sheet.perpendicular(rim, line)
    top = sheet.meet(level, over)
    depth = sheet.compute("a * (b / c)^2", spoke, base.distance, p)
    vertex = sheet.carry(sheet.meet(line, over, hidden=True), line, depth)
    parabola = sheet.add(Parabola(vertex, line, top, id=sheet.id, style="link", trim=True))
    return Apparatus(
        base, p, centre, circle, vertex, parabola, Ordinate(base.distance, level, top, rim, spoke)
    )


def _cut(sheet: Draft, line: str, curve: str, near: complex, hidden: bool) -> str:
    """Of the two points where a line cuts a curve, the one nearer to `near`."""
    path = sheet.value(curve)
    cuts = meetings(sheet.straight(line), path) if isinstance(path, Path) else []
    if not cuts:
        raise NotApplicable("the rod lies so nearly along the force that the circle gives no direction.")
    is_second = abs(cuts[1] - near) < abs(cuts[0] - near)
    return sheet.add(Meet((line, curve), 1 if is_second else 0, id=sheet.id, hidden=hidden))


def carry_over(sheet: Draft, rod: Rod, figure: Apparatus, mark: str, hidden: bool = False) -> Ordinate:
    """Carry the level of `mark`, a point between the clamp and its foot, to the parabola and the circle."""
    base, centre = figure.base, sheet.at(figure.centre)
    y = sheet.segment(base.foot, mark, hidden=True)
    level = sheet.parallel(mark, base.line, hidden=hidden)
    on_parabola = _cut(sheet, level, figure.parabola, centre, hidden)
    over = sheet.perpendicular(on_parabola, base.line, hidden=hidden)
    bending_side = centre - rod.side * sheet.vector(base.across) * circle_radius(rod)
    rim = _cut(sheet, over, figure.circle, bending_side, hidden)
    return Ordinate(y, level, on_parabola, rim, sheet.segment(figure.centre, rim, style="ray"))


def angle_to(sheet: Draft, figure: Apparatus, rim: str, label: str = "") -> str:
    """θ for a point of the circle. It is shown if it has a label."""
    against = sheet.carry(figure.centre, figure.base.line, figure.at_clamp.spoke, -1.0, hidden=True)
    return sheet.add(Protractor(against, figure.centre, rim, id=sheet.id, label=label, hidden=not label))


def are_cramped(sheet: Draft, one: Ordinate, other: Ordinate) -> bool:
    """Whether two points of the circle lie too close to be named where they are."""
    return abs(sheet.at(one.rim) - sheet.at(other.rim)) < _CRAMPED * abs(sheet.vector(one.spoke))


def name_by_leader(sheet: Draft, point: str, way: complex, name: str) -> None:
    """At the end of a thin line from the point."""
    end = sheet.offset(point, way, hidden=True)
    sheet.polygon([point, end], closed=False, style="thin")
    sheet.text([end], way, label=name)


def cross_by_chord(
    sheet: Draft, figure: Apparatus, strip: Strip, hidden: bool, with_leader: bool = False
) -> Crossing:
    """The chord is parallel to the radius through D′, on the chord between the two points of the circle.

    The arc is a link polygon under a load that grows with y, and D′ parts that load as a beam's supports do.
    A leader to D′ is for a drawing that rubs it out again.
    """
    number, start, near, far, at_crown = strip
    near_name, far_name = f"{number - 1}′", f"{number}′"
    with sheet.fleeting():
        rims = sheet.segment(near.rim, far.rim, style="plain", hidden=hidden)
        is_cramped = with_leader and are_cramped(sheet, near, far)
        look: Look = {"label": "D′", "hidden": hidden or is_cramped}
        if at_crown:
            between = sheet.divide(near.rim, far.rim, **look)
            words = (
                "the rod starts almost along the force, where the moment hardly changes, so "
                f"D′ halves {near_name}{far_name}."
            )
        else:
            # A tenth of each is about the circle's size.
            first, second = (
                sheet.compute("(2 * a + b) / 10", near.y, far.y),
                sheet.compute("(a + 2 * b) / 10", near.y, far.y),
            )
            square = sheet.perpendicular(near.rim, rims, hidden=True)
            ends = (
                sheet.carry(near.rim, square, first, hidden=True),
                sheet.carry(far.rim, square, second, -1.0, hidden=True),
            )
            between = sheet.meet(sheet.segment(*ends, hidden=True), rims, **look)
            if not hidden:
                sheet.polygon([near.rim, *ends, far.rim], closed=False, style="closing")
            near_y, far_y = indexed("y", number - 1), indexed("y", number)
            words = (
                f"square to {near_name}{far_name} erect (2{near_y} + {far_y})/10 = {quoted(first, 'length')} "
                f"at {near_name}, and the opposite way ({near_y} + 2{far_y})/10 = {quoted(second, 'length')} "
                f"at {far_name}. The line through their ends cuts {near_name}{far_name} in D′."
            )
        spoke = sheet.segment(figure.centre, between, style="link", hidden=hidden)
        if is_cramped and not hidden:
            # Inside the circle, on the side that has no radii yet.
            onward = sheet.straight(rims).tangent(0) * abs(sheet.vector(spoke))
            name_by_leader(sheet, between, (onward - sheet.vector(spoke)) * LEADER, "D′")
    end = sheet.meet(sheet.parallel(start, spoke, hidden=True), far.level, hidden=hidden)
    return Crossing(end, f"{words} The rod's chord is parallel to OD′")


def area_between(sheet: Draft, rod: Rod, figure: Apparatus, near: Ordinate, far: Ordinate) -> list[str]:
    """sin θ at two ordinates, and the area under the curve between them: p²/2 times the change."""
    sine = "-a / b" if rod.side > 0 else "a / b"
    sines = [
        sheet.compute(sine, sheet.component(one.spoke, figure.base.across), one.spoke) for one in (near, far)
    ]
    return [*sines, sheet.compute("a^2 / 2 * (c - b)", figure.p, *sines)]


class Rectangle(NamedTuple):
    """The curve's next point, words for how it was found, and the strip's mean ordinate and width."""

    end: str
    words: str
    mean: str
    width: str


def cross_by_area(sheet: Draft, rod: Rod, figure: Apparatus, strip: Strip) -> Rectangle:
    """The strip's width is its area over its mean ordinate, which under a parabola's top is a third down."""
    _, start, near, far, at_crown = strip
    line = figure.base.line
    first, last, area = area_between(sheet, rod, figure, near, far)
    mean = sheet.compute("(2 * a + b) / 3" if at_crown else "(a + b) / 2", near.y, far.y)
    width = sheet.compute("a / b", area, mean)
    corner = sheet.carry(start, line, width, -1.0, hidden=True)
    end = sheet.meet(sheet.perpendicular(corner, line, hidden=True), far.level, hidden=True)
    where = ", a third down," if at_crown else ""
    way = "against" if sheet.number(width) > 0 else "along"
    words = (
        f"sin θ goes from {quoted(first, 'number')} to {quoted(last, 'number')}, so the area up to the "
        f"force's line is p²/2 times that change, {quoted(area, 'area')}. Over the mean "
        f"ordinate{where} {quoted(mean, 'length')} that is a width of {quoted(width, 'length')}, "
        f"{way} the force."
    )
    return Rectangle(end, words, mean, width)


def foot_of(sheet: Draft, figure: Apparatus, point: str) -> str:
    """Of the perpendicular from a point to the force's line."""
    line = figure.base.line
    return sheet.meet(sheet.perpendicular(point, line, hidden=True), line, hidden=True)


def arc_over(sheet: Draft, figure: Apparatus, chord: str, near: Ordinate, far: Ordinate) -> str:
    """The length of the circular arc on a chord that turns as much as the curve does."""
    turn = sheet.add(Protractor(near.rim, figure.centre, far.rim, id=sheet.id, hidden=True))
    return sheet.compute("a * (b * pi / 360) / sin(b / 2)", chord, turn) if sheet.number(turn) else chord
