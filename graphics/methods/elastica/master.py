"""The single moves on Biezeno's one curve: assuming the reaction, and trying a point as the midspan."""

from typing import NamedTuple

from graphics.construction.caption import quoted
from graphics.construction.curves import Arc, Circle
from graphics.construction.draft import Draft
from graphics.construction.measures import Protractor
from graphics.methods.elastica.arcs import Force
from solvers.problems.elastica import SlidingBeam
from solvers.problems.reference import X_AXIS, Y_AXIS

# As a share of the half span: where the sag is dimensioned.
_BEYOND_THE_SUPPORT = 0.6


class Assumption(NamedTuple):
    """The curve leaves `start` along x, under a normal reaction along y."""

    start: str
    tail: str
    head: str
    """The ends of the whole reaction, with its friction."""
    force: Force


class Midspan(NamedTuple):
    """The beam that has its midspan at a point of the curve, to the curve's scale."""

    point: str
    foot: str
    """Where the normal there cuts the line of the supports."""
    chord_end: str
    """On the circle of the force sheet."""
    span: str
    f: str
    P: str
    slope: str
    load_factor: str
    """λ = P·l²/8EI, which no change of scale alters."""
    load_rule: str
    """How P follows from the reaction, for a caption."""


def assume(sheet: Draft, beam: SlidingBeam, start: str, tail: str, normal: str) -> Assumption:
    """Lay off the reaction from `tail`, and draw its line through `start`."""
    head = sheet.carry(tail, Y_AXIS, normal)
    reaction = sheet.segment(tail, head, style="reaction", label="N′ =")
    if beam.lean:
        tip, head = head, sheet.carry(head, X_AXIS, normal, -beam.lean)
        sheet.segment(tip, head, style="reaction", label="μN′")
        reaction = sheet.segment(tail, head, style="resultant")
    return Assumption(start, tail, head, Force(reaction, sheet.parallel(start, reaction, style="dashed")))


def strike_circle(sheet: Draft, assumed: Assumption, is_whole: bool) -> None:
    """On twice the reaction. Its left half holds every chord unless the reaction leans or P reverses."""
    tail, head, reaction = assumed.tail, assumed.head, assumed.force.segment
    sheet.segment(head, sheet.divide(tail, head, 2.0, hidden=True), style="dashed")
    if is_whole:
        sheet.add(Circle(head, tail, id=sheet.id, style="link"))
    else:
        sheet.add(Arc(tail, X_AXIS, reaction, sheet.compute("-pi * a", reaction), id=sheet.id, style="link"))


def as_midspan(sheet: Draft, beam: SlidingBeam, assumed: Assumption, point: str, level: str) -> Midspan:
    """Take the normal at a point, whose tangent is `level`, as the axis. P is the chord parallel to it."""
    start, tail = assumed.start, assumed.tail
    upright = sheet.perpendicular(point, level, hidden=True)
    foot = sheet.meet(upright, sheet.parallel(start, level, hidden=True), hidden=True)
    span = sheet.compute("2 * a", sheet.component(sheet.segment(start, foot, hidden=True), level))
    sag = sheet.component(sheet.segment(point, foot, hidden=True), upright)
    top = sheet.parallel(sheet.divide(tail, assumed.head, 2.0, hidden=True), level, hidden=True)
    chord_end = sheet.meet(sheet.parallel(tail, upright, hidden=True), top, style="ray")
    load = sheet.component(sheet.segment(tail, chord_end, style="ray"), upright)
    arms = [sheet.carry(start, line, beam.span / 5, hidden=True) for line in (X_AXIS, level)]
    slope = sheet.add(Protractor(arms[0], start, arms[1], id=sheet.id, hidden=True))
    factor = sheet.compute("a * b^2 / (8 * c)", load, span, sheet.constant(beam.EI, "EI", hidden=True))
    rule = f"2N′·(cos β {'+' if beam.lean > 0 else '−'} μ·sin β)" if beam.lean else "2N′·cos β"
    return Midspan(point, foot, chord_end, span, sag, load, slope, factor, rule)


def told(midspan: Midspan) -> str:
    """What is read at a midspan, for a caption. A prime tells the curve's values from the given beam's."""
    return (
        f"β = {quoted(midspan.slope, 'angle')}, l′ = {quoted(midspan.span, 'length', signed=True)} and "
        f"f′ = {quoted(midspan.f, 'length')}. The chord parallel to the normal is "
        f"P′ = {midspan.load_rule} = {quoted(midspan.P, 'force', signed=True)}, so "
        f"λ = P′·l′²/8EI = {quoted(midspan.load_factor, 'number', signed=True)}."
    )


def mark_midspan(sheet: Draft, assumed: Assumption, midspan: Midspan) -> None:
    """Half the span, the deflection and the load, for the present step."""
    sheet.mark(assumed.start, midspan.foot, "l′/2")
    # Beyond the support its text is clear of the curve.
    above = sheet.divide(assumed.start, midspan.foot, -_BEYOND_THE_SUPPORT, hidden=True)
    below = sheet.lay_off(above, sheet.segment(midspan.foot, midspan.point, hidden=True), hidden=True)
    with sheet.fleeting():
        sheet.polygon([above, midspan.foot, midspan.point, below], closed=False, style="dotted")
    sheet.mark(below, above, "f′")
    sheet.mark(assumed.tail, midspan.chord_end, "P′")
