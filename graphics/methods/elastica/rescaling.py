"""From Biezeno's curve to the given beam: lengths grow with the span, and forces fall with its square."""

from collections.abc import Sequence

from graphics.construction.caption import quoted
from graphics.construction.curves import Arc
from graphics.construction.draft import Draft
from graphics.construction.measures import Protractor
from graphics.construction.operation import Style
from graphics.construction.straights import Heading, Ruler, Tangent
from graphics.methods.elastica.arcs import Element
from graphics.methods.elastica.master import Midspan
from solvers.problems.elastica import SlidingBeam
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference

SUPPORT = Reference("node", "A")


def rescale(
    sheet: Draft,
    beam: SlidingBeam,
    half: Sequence[Element],
    midspan: Midspan,
    normal: str,
    tail: complex,
    keeps_axes: bool,
) -> None:
    """Draw the beam on its supports and its forces from `tail`, and read them."""
    with sheet.step() as step:
        span = sheet.constant(beam.span, "length", hidden=True)
        scale = sheet.compute("a / b", span, midspan.span)
        angle = 0.0 if keeps_axes else sheet.compute("-a", midspan.slope)
        tangent = sheet.add(Heading(SUPPORT, angle, id=sheet.id, hidden=True))
        sizes = [
            (sheet.compute("a * b", struck.radius, scale), sheet.compute("a * b", struck.length, scale))
            for struck in half
        ]
        points: list[str] = [SUPPORT]
        arcs = [tangent]
        # In the same axes the beam lies over the assumed curve, and the two must be told apart.
        style: Style = "plain" if keeps_axes else "bold"
        for radius, length in (*sizes, *reversed(sizes)):
            arcs.append(sheet.add(Arc(points[-1], arcs[-1], radius, length, id=sheet.id, style=style)))
            points.append(sheet.point_on(arcs[-1], 1.0, hidden=True))
        chord = sheet.segment(SUPPORT, points[-1], style="dashed")
        ratio = f"{quoted(span, 'length')}/{quoted(midspan.span, 'length')}"
        step.say(
            f"Rescale to the given span: take every radius and arc l/l′ = {ratio} times, strike them from A "
            f"at β = {quoted(midspan.slope, 'angle')} to the span, and mirror them at the midspan."
        )
    count = len(half)
    to_midspan = arcs[1 : count + 1]
    sheet.marks.named |= {"curve": to_midspan, "points": points[: count + 1], "far support": points[-1:]}
    with sheet.step() as step:
        level = sheet.add(Tangent(to_midspan[-1], 1.0, id=sheet.id, hidden=True))
        upright = sheet.perpendicular(points[count], level, hidden=True)
        on_chord = sheet.meet(upright, chord, hidden=True)
        sag = sheet.add(Ruler(points[count], on_chord, id=sheet.id, reads=Quantity("f"), along=upright))
        # At the far support the angle is clear of the sag's text.
        at_far_end = sheet.add(Tangent(arcs[-1], 1.0, id=sheet.id, hidden=True))
        behind = sheet.carry(points[-1], at_far_end, -beam.span / 5, hidden=True)
        slope = sheet.add(Protractor(SUPPORT, points[-1], behind, id=sheet.id, reads=Quantity("slope")))
        length = sheet.total(arcs[1:], reads=Quantity("le"))
        step.say(
            f"Measure the beam: it sags by f = f′·l/l′ = {quoted(midspan.f, 'length')} × {ratio} = "
            f"{quoted(sag, 'length')}, its slope at the supports is {quoted(slope, 'angle')}, and its arcs "
            f"add up to {quoted(length, 'length')}."
        )
    with sheet.step() as step:
        size = sheet.compute("a / b^2", normal, scale)
        load = _close_the_forces(sheet, beam, sheet.point("force", tail), size, tangent, level)
        step.say(
            f"Forces go with the inverse square of the scale: N = N′/(l/l′)² = "
            f"{quoted(normal, 'force')}/({ratio})² = "
            f"{quoted(size, 'force')}. The two reactions close on the load, "
            f"P = {quoted(load, 'force', signed=True)}."
        )


def _close_the_forces(sheet: Draft, beam: SlidingBeam, tail: str, size: str, tangent: str, level: str) -> str:
    """The triangle of the two reactions and the load. Gives the load."""
    normal = sheet.perpendicular(tail, tangent, hidden=True)
    head = sheet.carry(tail, normal, size)
    sheet.segment(tail, head, style="reaction", reads=Quantity("N"), along=normal)
    if beam.lean:
        tip, head = head, sheet.carry(head, tangent, size, -beam.lean)
        sheet.segment(tip, head, style="reaction")
    upright = sheet.perpendicular(tail, level, hidden=True)
    top = sheet.divide(tail, sheet.meet(upright, sheet.parallel(head, level, hidden=True), hidden=True), 2.0)
    sheet.segment(head, top, style="reaction")
    sheet.segment(top, tail, style="load", reads=Quantity("P"), along=upright, factor=-1.0)
    return sheet.component(sheet.segment(tail, top, hidden=True), upright)
