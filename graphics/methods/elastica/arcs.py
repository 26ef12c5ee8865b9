"""Biezeno's element: go half its length along the tangent, measure the lever arm, and strike an arc."""

import cmath
import math
from collections.abc import Sequence
from typing import Annotated, NamedTuple

from msgspec import Meta

from graphics.construction.caption import quoted
from graphics.construction.curves import Arc
from graphics.construction.draft import Draft
from graphics.construction.points import Centre
from graphics.construction.straights import Tangent
from graphics.methods.options import Count, Options
from solvers.problems.base import Positive, cross

ELEMENTS = 12
MOST_BEYOND = 2000

# A radius whose centre is off the sheet is drawn for this share of the reach.
_BROKEN_RADIUS = 0.6
# With a radius of this many times its length, an arc is straight to the last digit.
_STRAIGHT = 1e20
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class Biezeno(Options, frozen=True, tag="biezeno"):
    """`beyond` more arcs continue the curve past the midspan. On `paper` the beam keeps its axes.

    `reaction` and `element` are the assumed N and a. Without them round ones are taken, so that about
    `elements` reach the midspan.
    """

    elements: Count | None = None
    beyond: Annotated[int, Meta(ge=0, le=MOST_BEYOND)] = 0
    paper: bool = False
    reaction: Positive | None = None
    element: Positive | None = None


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


class Force(NamedTuple):
    """The force that bends the curve."""

    segment: str
    """On the force sheet."""
    line: str
    """Its line of action, through the curve's start."""


class Element(NamedTuple):
    """One arc, with what it was struck from."""

    start: str
    middle: str
    """Half its length along the tangent at the start."""
    length: str
    stiffness: str
    radius: str
    """Positive for a turn to the left."""
    arc: str
    end: str
    tangent: str
    """At the end."""


class Shown(NamedTuple):
    """An element's arm and centre on the sheet."""

    foot: str
    arm: str
    centre: str | None
    """None if it is out of reach."""
    turn: str
    """In degrees."""


def indexed(letter: str, number: int) -> str:
    """Such as y₂."""
    return letter + str(number).translate(_LOWERED)


def point_name(number: int) -> str:
    """Of the end of an element."""
    return indexed("T", number)


def element(
    sheet: Draft, start: str, tangent: str, force: Force, length: str, stiffness: str, is_trial: bool = False
) -> Element:
    """An arc of radius EI / (force × b), where b is the arm of the point half way along the tangent."""
    middle = sheet.carry(start, tangent, length, 0.5, hidden=True)
    moment = sheet.moment(middle, force.line, force.segment)
    if sheet.number(moment):
        radius = sheet.compute("-a / b", stiffness, moment)
    else:  # with no lever arm it stays straight
        radius = sheet.constant(_STRAIGHT * sheet.number(length), "length", hidden=True)
    arc = sheet.add(Arc(start, tangent, radius, length, id=sheet.id, style="thin" if is_trial else "bold"))
    end = sheet.point_on(arc, 1.0, hidden=is_trial)
    onward = sheet.add(Tangent(arc, 1.0, id=sheet.id, hidden=True))
    return Element(start, middle, length, stiffness, radius, arc, end, onward)


def show_arm_and_centre(sheet: Draft, struck: Element, force: Force, reach: float) -> Shown:
    """Faintly. A centre that lies further off than `reach` gets only the start of its radius."""
    foot = sheet.meet(sheet.perpendicular(struck.middle, force.line, hidden=True), force.line, hidden=True)
    arm = sheet.segment(struck.middle, foot, style="thin")
    radius = sheet.number(struck.radius)
    centre = None
    if abs(radius) <= reach:
        centre = sheet.add(Centre(struck.arc, id=sheet.id, style="thin"))
        sheet.polygon([struck.start, centre, struck.end], closed=False, style="thin")
    else:
        normal = sheet.perpendicular(struck.end, struck.tangent, hidden=True)
        toward = sheet.carry(struck.end, normal, math.copysign(_BROKEN_RADIUS * reach, radius), hidden=True)
        sheet.segment(struck.end, toward, style="dotted")
    return Shown(foot, arm, centre, sheet.compute("a / b * 180 / pi", struck.length, struck.radius))


def told(struck: Element, shown: Shown, force: Force, symbol: str) -> str:
    """An element's arithmetic, for a caption. `symbol` is the force's."""
    return (
        f"a/2 along the tangent the arm from the line of {symbol} is b = {quoted(shown.arm, 'length')}, so "
        f"ρ = EI/({symbol}·b) = {quoted(struck.stiffness, 'EI')}/({quoted(force.segment, 'force')} × b) = "
        f"{quoted(struck.radius, 'length')}. Over a = {quoted(struck.length, 'length')} the tangent turns "
        f"by {quoted(shown.turn, 'angle')}."
    )


def mark_element(sheet: Draft, struck: Element, shown: Shown, name: str, arm_from: str = "") -> None:
    """Its tangent, arm and radius, for the present step.

    Where the curve is in the way, the arm is dimensioned from `arm_from`, another point of the force's line.
    """
    with sheet.fleeting():
        sheet.segment(struck.start, struck.middle, style="link")
        sheet.text([struck.end], 1 - 1j, label=name)
        if shown.centre is not None:
            sheet.text([shown.centre], 1 + 1j, label="centre")
    if arm_from:
        end = sheet.lay_off(arm_from, sheet.segment(shown.foot, struck.middle, hidden=True), hidden=True)
        with sheet.fleeting():
            sheet.segment(struck.middle, end, style="dotted")
        sheet.mark(end, arm_from, "b")
    else:
        sheet.mark(shown.foot, struck.middle, "b")
    if shown.centre is not None:
        sheet.mark(struck.end, shown.centre, "ρ")


Sizes = Sequence[tuple[str, str]]
"""For each element, the numbers that are its length and its EI."""


def strike(
    sheet: Draft, start: str, tangent: str, force: Force, sizes: Sizes, reach: float, symbol: str
) -> list[Element]:
    """The curve, with a step for each element."""
    curve = []
    for number, (length, stiffness) in enumerate(sizes, 1):
        with sheet.step(f"Element {number}:") as step:
            struck = element(sheet, start, tangent, force, length, stiffness)
            shown = show_arm_and_centre(sheet, struck, force, reach)
            mark_element(sheet, struck, shown, point_name(number))
            step.say(told(struck, shown, force, symbol))
        if shown.centre is not None:
            sheet.marks.named.setdefault("centres", []).append(shown.centre)
        curve.append(struck)
        start, tangent = struck.end, struck.tangent
    return curve


def strike_trial(sheet: Draft, start: str, tangent: str, force: Force, sizes: Sizes) -> Element:
    """The whole curve at once, faint. Gives its last element."""
    for length, stiffness in sizes:
        struck = element(sheet, start, tangent, force, length, stiffness, is_trial=True)
        start, tangent = struck.end, struck.tangent
    return struck
