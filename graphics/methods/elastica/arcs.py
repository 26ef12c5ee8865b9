"""Biezeno's element: go half its length along the tangent, measure the lever arm, and strike an arc."""

import cmath
import math
from collections.abc import Sequence
from typing import Annotated, NamedTuple

from msgspec import Meta

from graphics.construction.curves import Arc
from graphics.construction.draft import Draft
from graphics.construction.points import Centre
from graphics.construction.straights import Ruler, Tangent
from graphics.methods.options import Count, Options
from solvers.problems.base import cross

ELEMENTS = 12

# The centre of an arc is shown only if it lies within this many elements' lengths.
_FARTHEST_CENTRE = 1e4
# With a radius of this many times its length, an arc is straight to the last digit.
_STRAIGHT = 1e20


class Biezeno(Options, frozen=True, tag="biezeno"):
    """`beyond` more arcs continue the curve past the midspan. On `paper` it starts level, as he drew it."""

    elements: Count | None = None
    beyond: Annotated[int, Meta(ge=0, le=2000)] = 0
    paper: bool = False


def end_of_arcs(force: complex, length: float, stiffnesses: Sequence[float]) -> tuple[complex, float]:
    """The steps of `strike` in plain numbers, from the origin along +x: the last point and its slope."""
    point = 0j
    slope = 0.0
    for stiffness in stiffnesses:
        moment = cross(point + cmath.rect(length / 2, slope), force)
        half_turn = moment * length / (2 * stiffness)
        chord = length * (math.sin(half_turn) / half_turn if half_turn else 1.0)
        point += cmath.rect(chord, slope + half_turn)
        slope += 2 * half_turn
    return point, slope


class ArcCurve(NamedTuple):
    """A curve of arcs. It has a point and a tangent at its start, and at the end of each arc."""

    points: list[str]
    tangents: list[str]
    arcs: list[str]
    radii: list[str]


def strike(
    sheet: Draft,
    start: str,
    tangent: str,
    line: str,
    force: str,
    length: float,
    stiffnesses: Sequence[float],
    hidden: bool = False,
) -> ArcCurve:
    """An arc of radius EI / (force × b) for each stiffness. `force` acts along `line`, through the start."""
    curve = ArcCurve([start], [tangent], [], [])
    constants: dict[float, str] = {}
    for number, stiffness in enumerate(stiffnesses, 1):
        caption = (
            f"Element {number}: go a/2 along the tangent, measure the lever arm b to the force's line, and "
            "strike an arc of length a with the radius EI / (force × b)."
        )
        with sheet.step("" if hidden else caption):
            point, tangent = curve.points[-1], curve.tangents[-1]
            middle = _measure_lever_arm(sheet, point, tangent, line, length, hidden)
            if stiffness not in constants:
                constants[stiffness] = sheet.constant(stiffness, "EI", hidden=True)
            radius = _radius(sheet, constants[stiffness], sheet.moment(middle, line, force), length)
            arc = sheet.add(Arc(point, tangent, radius, length, id=sheet.id, style="bold", hidden=hidden))
            end = sheet.point_on(arc, 1.0, hidden=hidden)
            if not hidden and abs(sheet.number(radius)) < _FARTHEST_CENTRE * length:
                with sheet.fleeting():
                    centre = sheet.add(Centre(arc, id=sheet.id, label="C"))
                    sheet.polygon([point, centre, end], closed=False, style="thin")
            curve.points.append(end)
            curve.tangents.append(sheet.add(Tangent(arc, 1.0, id=sheet.id, hidden=True)))
            curve.arcs.append(arc)
            curve.radii.append(radius)
    return curve


def _measure_lever_arm(sheet: Draft, start: str, tangent: str, line: str, length: float, hidden: bool) -> str:
    """Go half an element along the tangent, and show b from there to the line. Gives that point."""
    with sheet.fleeting():
        middle = sheet.carry(start, tangent, length / 2, hidden=hidden)
        sheet.segment(start, middle, style="plain", hidden=hidden)
        foot = sheet.meet(sheet.perpendicular(middle, line, hidden=True), line, hidden=True)
        sheet.add(Ruler(middle, foot, id=sheet.id, label="b", hidden=hidden))
    return middle


def _radius(sheet: Draft, stiffness: str, moment: str, length: float) -> str:
    """−EI/M, positive for a turn to the left. An element with no lever arm stays straight."""
    if sheet.number(moment) == 0:
        return sheet.constant(_STRAIGHT * length, "length", hidden=True)
    return sheet.compute("-a / b", stiffness, moment)
