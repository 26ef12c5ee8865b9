"""The lines and points of the sought forces, as they act on one free body."""

from collections.abc import Sequence

from graphics.methods.bodies import polygons
from graphics.methods.bodies.moves import Move
from graphics.methods.bodies.polygons import Chain
from graphics.methods.bodies.state import FreeBody, Sought, State
from graphics.methods.funicular import KnownForce


def unit_pulls(state: State, sought: Sought, free_body: FreeBody, unit: str) -> Chain:
    """A rope's pulls on a free body, each with a trial tension."""
    sheet = state.sheet
    chain = Chain([], [sheet.point("force", 0j, hidden=True)])
    for along, sense in state.acting(sought, free_body):
        size = sheet.compute("a * b", unit, along.times) if along.times else unit
        chain.corners.append(sheet.carry(chain.corners[-1], along.line, size, sense, hidden=True))
        chain.parts.append(KnownForce(sheet.segment(*chain.corners[-2:], hidden=True), along.line))
    return chain


def trial_tension(state: State) -> str:
    """A round force of the size of the others."""
    return state.sheet.constant(float(f"{state.largest() or 1:.1g}"), "force")


def line_of(state: State, sought: Sought, free_body: FreeBody) -> str:
    """Of a sought size; for several pulls of a rope, that of their resultant. Empty if they are a couple."""
    acting = list(state.acting(sought, free_body))
    if len(acting) == 1:
        return acting[0][0].line
    pulls = unit_pulls(state, sought, free_body, trial_tension(state))
    return polygons.resultant_line(state.sheet, pulls, state.size, may_shift=True) or ""


def lines_of(state: State, sought: Sequence[Sought], free_body: FreeBody) -> list[str]:
    """Of those that are sizes."""
    return list(filter(None, (line_of(state, one, free_body) for one in sought if one.kind == "size")))


def point_of(state: State, move: Move) -> str:
    """Through which the other sought forces pass."""
    if pinned := next((one for one in move.others if one.kind == "force"), None):
        return state.bearings[pinned.bearing].point
    lines = lines_of(state, move.others, move.free_body)
    point = polygons.common_point(state.sheet, lines, 100 * state.size, state.tolerance) if lines else None
    return point or state.bearings[move.target.bearing].point


def head_of(state: State, move: Move, chain: Chain, line: str) -> tuple[str, str]:
    """Of the target's side, which starts at the chain's head; and how it was found."""
    if move.has_point:
        return polygons.about_a_point(state.sheet, chain, line, point_of(state, move), state.size)
    others = lines_of(state, move.others, move.free_body)
    return polygons.two_parallels(state.sheet, chain, line, next(iter(others), None)), "the force polygon"
