"""One effect, measured off the polygon of a turned force."""

from typing import NamedTuple

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft
from graphics.geometry.intersect import sine
from graphics.methods.direction.free_bodies import NEAR, PARALLEL, Cut
from graphics.methods.direction.turns import NO_FORCE, Side, Turn
from graphics.methods.funicular import signed
from solvers.problems.base import listing
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference
from solvers.problems.structure import Structure

COMPONENTS = {"Rx": (X_AXIS, "level"), "Ry": (Y_AXIS, "upright")}
"""The effects that are parts of a side of the polygon."""


class Measured(NamedTuple):
    """An effect as a number of the drawing."""

    number: str
    reason: str
    """The words that lead up to its value."""


def measure(sheet: Draft, structure: Structure, turn: Turn, effect: Quantity, cut: Cut | None) -> Measured:
    """Draw and mark what it takes. `cut` is for a force or moment in a member."""
    if side_in_diagram := turn.in_diagram.get(effect):
        sheet.mark(side_in_diagram.start, side_in_diagram.to)
        return Measured(turn.values[effect], f"the side parallel to bar {effect.of} is")
    if effect.symbol in COMPONENTS and turn.sides:
        side = turn.sides.get(Reference("support", effect.of))
        if side is None:
            return Measured(_nil(sheet, turn), f"{effect.of} takes nothing, so")
        axis, word = COMPONENTS[effect.symbol]
        return Measured(_part(sheet, side, axis), f"the {word} part of {side.name} is")
    if cut is None or not turn.sides:
        return Measured(turn.values[effect], "the diagrams give")
    side = turn.sides.get(cut.force) if cut.force else None
    where = f"cut bars {listing((effect.of, *cut.others))}" if cut.others else f"cut member {effect.of}"
    if cut.others:
        _draw_stroke(sheet, (cut.others[0], effect.of, *cut.others[1:]))
    if side is None:
        return Measured(_nil(sheet, turn), f"{where}. No force acts on one part, so")
    if cut.others:
        number, how = _in_cut_bar(sheet, structure, side, effect.of, cut)
    else:
        number, how = _at_section(sheet, structure, side, effect, cut.way)
    force = f"{side.name} = {quoted(side.segment, 'force')}"
    return Measured(number, f"{where}. Only {force} acts on one part{how}")


def _nil(sheet: Draft, turn: Turn) -> str:
    """A force that the polygon shows to be absent: a side of no length, at the tip of the turned force."""
    tip = next(iter(turn.sides.values())).head
    return sheet.component(sheet.segment(tip, tip, hidden=True), X_AXIS)


def _part(sheet: Draft, side: Side, direction: str) -> str:
    """A force's part along a line."""
    if sine(sheet.vector(side.segment), sheet.vector(direction)) > PARALLEL:
        along = sheet.parallel(side.tail, direction, hidden=True)
        with sheet.fleeting():
            foot = sheet.meet(along, sheet.perpendicular(side.head, direction, style="dotted"), hidden=True)
        if abs(sheet.at(foot) - sheet.at(side.tail)) > NO_FORCE * sheet.number(side.segment):
            sheet.mark(side.tail, foot)
    return sheet.component(side.segment, direction)


def _arm(sheet: Draft, structure: Structure, point: str, line: str, name: str) -> tuple[str, str]:
    """The distance from a point to a line, and the perpendicular along which it is measured."""
    across = sheet.perpendicular(point, line, hidden=True)
    foot = sheet.meet(across, line, hidden=True)
    if line in sheet.marks.fleeting:  # it may be rubbed out by now
        with sheet.fleeting():
            sheet.segment(sheet.point_on(line, 0.0, hidden=True), foot, style="dashed")
    if abs(sheet.at(foot) - sheet.at(point)) > NEAR * structure.size():
        return sheet.mark(point, foot, name), across
    return sheet.segment(point, point, hidden=True), across


def _at_section(
    sheet: Draft, structure: Structure, side: Side, effect: Quantity, way: int
) -> tuple[str, str]:
    at = 0.5 if effect.at is None else effect.at
    point, tangent = Reference("member", effect.of, at), Reference("tangent", effect.of, at)
    if effect.symbol == "N":
        return signed(sheet, _part(sheet, side, tangent), -way), "; along the member that is"
    if effect.symbol == "V":
        normal = sheet.perpendicular(point, tangent, hidden=True)
        return signed(sheet, _part(sheet, side, normal), way), "; across the member that is"
    arm, _ = _arm(sheet, structure, point, side.line, "e")
    moment = sheet.moment(point, side.line, side.segment)
    return signed(sheet, moment, -way), f", with the arm e = {quoted(arm, 'length')}, so"


def _in_cut_bar(sheet: Draft, structure: Structure, side: Side, name: str, cut: Cut) -> tuple[str, str]:
    """By a triangle where the other bars have one direction; else by moments about their Ritter point."""
    bar, others = Reference("member", name), [Reference("member", other) for other in cut.others]
    if sine(sheet.vector(others[0]), sheet.vector(others[-1])) < PARALLEL:
        with sheet.scaffold():
            corner = sheet.meet(sheet.parallel(side.head, bar), sheet.parallel(side.tail, others[0]))
        sheet.segment(corner, side.tail, style="thin")
        force = sheet.segment(side.head, corner, label=f"{Quantity('N', name)} =")
        return signed(sheet, sheet.component(force, bar), cut.way), "; parallels to the bars resolve it:"

    def produced(member: Reference) -> str:
        return sheet.parallel(Reference("member", member.name, 0.0), member, style="dotted")

    with sheet.fleeting():
        point = sheet.meet(*map(produced, others), label="Q")
        arm, _ = _arm(sheet, structure, point, side.line, "e")
        depth, across = _arm(sheet, structure, point, produced(bar), "h")
    force = sheet.compute(
        "a / b", sheet.moment(point, side.line, side.segment), sheet.component(depth, across)
    )
    arms = f"e = {quoted(arm, 'length')}, the bar's h = {quoted(depth, 'length')}"
    return signed(sheet, force, cut.way), f". About Q its arm is {arms}, so"


def _draw_stroke(sheet: Draft, bars: tuple[str, ...]) -> None:
    with sheet.fleeting():
        middles = [sheet.point_on(Reference("member", bar), 0.5, hidden=True) for bar in bars]
        ends = [
            sheet.divide(middles[inner], middles[outer], 1.4, hidden=True)
            for inner, outer in ((1, 0), (-2, -1))
        ]
        sheet.polygon([ends[0], *middles, ends[1]], closed=False, style="resultant")
