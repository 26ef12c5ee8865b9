"""Where superposition fails, the figure is no circle. Each curve is built from the circle's chords."""

import cmath
import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from graphics.construction.caption import quoted
from graphics.construction.curves import Circle
from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.operation import Plan
from graphics.construction.straights import Heading
from graphics.geometry.intersect import sine
from graphics.methods.direction import roles
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.structure import PointLoad, Structure

_SIDES = 72
"""Of the polygon that stands for a curve."""
# In degrees: the direction for which a caption works out the radius.
_SAMPLE = 30
# The note on a whole reaction gives its angles to a hundredth of a degree.
_SEARCHED_PER_DEGREE = 100
# A reaction below this share of its components' peaks is rounding, and has no direction.
_NO_REACTION = 1e-9
# Angles that agree to this many decimals are equal, so that rounding does not choose among them.
_ANGLE_DECIMALS = 9
# Below this sine two bars lie in one line.
_IN_LINE = 1e-9


class CirclePair(NamedTuple):
    """The two direction circles of one effect."""

    diameter: str
    """Of the positive circle, from the pole."""
    scale: str
    """The number that turns a chord into the effect."""


def _whole_turn() -> list[float]:
    return [360 * (index / _SIDES) for index in range(_SIDES + 1)]


def _half_turn(start: float) -> list[float]:
    """Closer near the ends, where these curves leave the pole steeply."""
    return [start + 90 * (1 - math.cos(math.pi * index / _SIDES)) for index in range(_SIDES + 1)]


def _tangent_angle(sheet: Draft, diameter: str) -> float:
    """The direction, in degrees, in which the circle on this diameter leaves the pole anticlockwise."""
    return math.degrees(cmath.phase(sheet.vector(diameter))) - 90


def _polar_curve(
    sheet: Draft, pole: str, angles: Sequence[float], radius: Callable[[str], str], label: str = ""
) -> None:
    """`radius` measures the length for the line of one direction."""
    points = []
    for angle in angles:
        line = sheet.add(Heading(pole, angle, id=sheet.id, hidden=True))
        points.append(sheet.carry(pole, line, radius(line), hidden=True))
    curve = sheet.polygon(points, closed=False, style="bold", label=label)
    sheet.marks.named.setdefault("polar", []).append(curve)


def _sample(sheet: Draft, pole: str, angle: float, radius: Callable[[str], str]) -> tuple[str, str]:
    """One radius of a curve, drawn to show how all are found. Gives its line and its length."""
    line = sheet.add(Heading(pole, angle, id=sheet.id, hidden=True))
    length = radius(line)
    with sheet.fleeting():
        sheet.segment(pole, sheet.carry(pole, line, length), label="r")
    return line, length


def contact_pressure(sheet: Draft, pole: str, circles: CirclePair) -> None:
    """Hertz's pressure under a roller, to the scale of the peak: r = √(chord · diameter)."""
    diameter = circles.diameter

    def radius(line: str) -> str:
        return sheet.compute("sqrt(abs(a * b))", sheet.component(diameter, line), diameter)

    start = _tangent_angle(sheet, diameter)
    with sheet.step("The pressure under a roller goes with the square root of its load.") as step:
        _polar_curve(sheet, pole, _half_turn(start), radius, "contact pressure")
        line, length = _sample(sheet, pole, start + _SAMPLE, radius)
        step.say(
            f"To the scale of the peak, r = √(chord · diameter): {_SAMPLE}° from the tangent the chord is "
            f"{quoted(sheet.component(diameter, line), 'force')}, so r = {quoted(length, 'force')}."
        )


def lift_off(sheet: Draft, pole: str, circles: CirclePair, dead_reaction: str | None) -> None:
    """A support that cannot pull: on the negative side, r = min(|chord|, the dead load's reaction)."""
    if dead_reaction:
        reserve = sheet.compute("(a + abs(a)) / (2 * b)", dead_reaction, circles.scale)  # max(a, 0) / b
        caption = (
            "A support that can lift off cannot pull. It keeps only the part of the negative circle "
            f"within the dead load's reaction, {quoted(reserve, 'force')}, of O."
        )
    else:
        reserve = sheet.constant(0.0, "force")
        caption = "A support that can lift off cannot pull. It keeps none of the negative circle."

    def chord(line: str) -> str:
        return sheet.component(circles.diameter, line)

    def relief(line: str) -> str:
        return sheet.compute("(b - a - abs(a + b)) / 2", chord(line), reserve)  # min(−a, b)

    start = _tangent_angle(sheet, circles.diameter)
    with sheet.step(caption):
        _polar_curve(sheet, pole, _half_turn(start), chord)
        _polar_curve(sheet, pole, _half_turn(start + 180), relief, "can lift off")


def whole_reaction(
    sheet: Draft, pole: str, components: Sequence[CirclePair | None], reaction: Quantity
) -> None:
    """r = √(Rx² + Ry²), from the circles of the two components; one that is always zero has none."""
    level, upright = (
        circles.diameter if circles else sheet.segment(pole, pole, hidden=True) for circles in components
    )

    def hypotenuse(line: str) -> str:
        return sheet.compute("sqrt(a^2 + b^2)", sheet.component(level, line), sheet.component(upright, line))

    with sheet.step(f"In each direction the two chords are the components of {reaction}.") as step:
        _polar_curve(sheet, pole, _whole_turn(), hypotenuse, f"|{reaction}|")
        line, length = _sample(sheet, pole, _SAMPLE, hypotenuse)
        legs = (quoted(sheet.component(diameter, line), "force") for diameter in (level, upright))
        step.say(
            f"Set off their hypotenuse: at {_SAMPLE}° they are {' and '.join(legs)}, so r = "
            f"{quoted(length, 'force')}. The curve is a quartic."
        )
    deviation, angle = _largest_deviation(sheet.vector(level), sheet.vector(upright))
    sheet.marks.notes.append(
        f"{reaction} turns furthest from the line of the force, by {deviation:.2f}°, when that is at "
        f"{angle:.2f}°."
    )


def _largest_deviation(level: complex, upright: complex) -> tuple[float, float]:
    """From the components' diameters: the largest angle between reaction and force, and the force's own."""
    angles = np.arange(0, 180, 1 / _SEARCHED_PER_DEGREE)
    forces = np.exp(1j * np.radians(angles))
    reactions = (forces.conjugate() * level).real + 1j * (forces.conjugate() * upright).real
    has_direction = abs(reactions) > _NO_REACTION * (abs(level) + abs(upright))
    deviations = np.where(has_direction, abs(np.degrees(np.angle(-reactions / forces))), 0)
    largest = np.round(deviations, _ANGLE_DECIMALS).argmax()
    return float(deviations[largest]), float(angles[largest])


def collinear(sheet: Draft, structure: Structure, load: str) -> None:
    """Two bars in line carry a force across them only by sagging, as the cube root of it.

    δ³ = 2·P·(l₁/EA₁ + l₂/EA₂) / (1/l₁ + 1/l₂)²
    """
    force = structure.loads[load]
    node = force.node if isinstance(force, PointLoad) else None
    bars = [
        name
        for name, bar in structure.members.items()
        if node in (bar.start, bar.end) and bar.is_plain_bar and bar.EA
    ]
    if len(bars) != 2 or sine(*(structure.axis(name).heading for name in bars)) > _IN_LINE:
        raise NotApplicable("this law is for a force on the joint of two bars in one line, each with an EA.")
    with sheet.step("Square to the bars the joint sags most: for equal bars δ = l·(P/EA)^(1/3).") as step:
        lengths = [Reference("member", name) for name in bars]
        stiffnesses = [Reference("EA", name) for name in bars]
        largest_sag = sheet.compute(
            "(2 * a * (b / d + c / e) / (1 / b + 1 / c)^2)^(1 / 3)",
            Reference("load", load),
            *lengths,
            *stiffnesses,
        )
        pole = sheet.point("force", 0j, label="O")
        across = sheet.perpendicular(pole, lengths[0], hidden=True)
        diameter = sheet.segment(pole, sheet.carry(pole, across, largest_sag), style="dashed", label="δ")
        for share in (0.5, -0.5):
            centre = sheet.point_on(diameter, share, hidden=True)
            sheet.add(Circle(centre, pole, id=sheet.id, style="link", label="if linear" if share > 0 else ""))
        step.say(
            f"With l = {quoted(lengths[0], 'length')}, P = {quoted(Reference('load', load), 'force')} and "
            f"EA = {quoted(stiffnesses[0], 'force')}, δ = {quoted(largest_sag, 'length')}. Superposition "
            "would give circles on that diameter."
        )

    def sag(line: str) -> str:
        return sheet.compute("(abs(a) * b^2)^(1 / 3)", sheet.component(diameter, line), diameter)

    start = _tangent_angle(sheet, across)
    with sheet.step("But the sag goes with the cube root of the force across the bars.") as step:
        _polar_curve(sheet, pole, _half_turn(start), sag, "sag")
        _polar_curve(sheet, pole, _half_turn(start + 180), sag)
        line, length = _sample(sheet, pole, start + _SAMPLE, sag)
        chord = sheet.compute("a * b / c", sheet.component(diameter, line), largest_sag, diameter)
        sagged = sheet.compute("a * b / c", length, largest_sag, diameter)
        step.say(
            f"So r = (chord · δ²)^(1/3): {_SAMPLE}° from the bars the chord is {quoted(chord, 'length')}, "
            f"and r = {quoted(sagged, 'length')}."
        )
    sheet.marks.plan = Plan("SAG", "length")
    sheet.marks.named[roles.SAG] = [largest_sag]
