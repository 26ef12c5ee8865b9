"""Plans that put a truss's known forces head to tail: round the whole truss, or round one joint."""

from collections.abc import Sequence
from itertools import pairwise, takewhile

from app.hand.parts import LoadLine
from app.kinds.structure.tutoring.known import Force, Known, Side
from app.kinds.structure.tutoring.spaces import Spaces
from app.verify.hints.laying import begin_line
from app.verify.hints.room import corners_of, start_for
from app.verify.hints.work import Work
from graphics.geometry.shapes import Straight
from solvers.problems.base import dot, listing
from solvers.problems.reference import Reference

# A source that is this close to its force, as a share, shows it to scale.
_TO_SCALE = 0.02


def lay_on(work: Work, start: str, forces: Sequence[Force], spot: str = "") -> tuple[str, str]:
    """Head to tail from a point. Gives the last head, and the words for the second stage."""
    corner, is_turned, is_carried, names = start, [], False, []
    for force in forces:
        source, label = work.value(force.source), work.next_letter("force")
        names.append(work.words(force.source))
        sense = 1.0 if isinstance(source, Straight) and dot(source.vector, force.vector) >= 0 else -1.0
        if isinstance(source, Straight) and abs(sense * source.vector - force.vector) <= _TO_SCALE * abs(
            force.vector
        ):
            corner = work.lay_off(corner, force.source, sense, label=label)
            is_turned += [names[-1]] * (sense < 0)
        else:  # a number, or a length to another scale
            scale = dot(force.vector, work.straight(force.line).tangent(0)) / work.number(force.source)
            tail, corner = corner, work.carry(corner, force.line, force.source, scale, label=label)
            work.segment(tail, corner, style="load")
            is_carried = True
    tool = "Lay off a force, or Dividers" if is_carried else "Lay off a force"
    task = f"With {tool}, click {names[0]}, then {spot or work.words(start)}."
    if len(names) > 1:
        task += f" Go on from each head with {listing(names[1:], len(names))}."
    if is_turned:
        task += f" Hold Shift for {listing(is_turned)}: a bar acts on its two joints in opposite senses."
    return corner, task


def lay_apart(work: Work, forces: Sequence[Force], room: Sequence[complex]) -> str:
    """A new polygon, clear of the rest, with `room` for what will close it. Gives the words."""
    start, spot = start_for(work, [*corners_of(force.vector for force in forces), *room])
    return lay_on(work, start, forces, spot)[1]


def lay_before(work: Work, end: str, loads: Sequence[Force]) -> str:
    """Loads that come before the start of a load line, the nearest first. Gives the words."""
    first = work.words(end)
    for load in loads:
        head, end = end, work.carry(end, load.source, load.source, -1.0, label=work.next_letter("force"))
        work.segment(end, head, style="load", label=load.part.name)
    names = work.list_of(load.source for load in loads)
    return (
        f"Going round, {names} must end at {first}. With Dividers, click the load, then that point, then the "
        "load's line on the side that it comes from."
    )


def orders_round(spaces: Spaces, known: Known) -> dict[tuple[str, ...], str]:
    """The orders in which the loads are met round the truss, each with the support that it starts from.

    If any meet all the loads before the other support, only those.
    """
    ring, truss = spaces.ring, spaces.truss
    loads = known.acting([force for force in known.outer if force.part.kind == "load"])
    unbroken: dict[tuple[str, ...], str] = {}
    broken: dict[tuple[str, ...], str] = {}
    for way in (ring, ring[::-1]):
        for support in sorted(truss.supports, key=truss.nodes.__getitem__) or ring[:1]:
            place = {joint: (index - way.index(support)) % len(way) for index, joint in enumerate(way)}
            met = sorted(loads, key=lambda force: place[force.joint])
            is_broken = any(
                0 < place[other] < place[force.joint] for other in truss.supports for force in met
            )
            (broken if is_broken else unbroken).setdefault(tuple(force.source for force in met), support)
    return unbroken or broken


def loads_round(spaces: Spaces, known: Known) -> list[str]:
    """The loads in their order round the truss, and from left to right if that is one."""
    orders, usual = orders_round(spaces, known), tuple(known.drawing.loads)
    return list(usual if usual in orders else next(iter(orders)))


def _stations(spaces: Spaces, known: Known, sense: int) -> list[list[Force] | None]:
    """Going round: the outer forces of each joint that has any, and None for a reaction that is not known."""
    found: list[list[Force] | None] = []
    for joint in spaces.ring[::sense]:
        if forces := known.acting([force for force in known.at[joint] if force.part.kind != "member"]):
            found.append(forces)
        if joint in spaces.truss.supports and Reference("support", joint) not in known.parts:
            found.append(None)
    return found


def _is_round(spaces: Spaces, known: Known) -> bool:
    """Whether the outer forces of neighbouring joints touch on the force sheet, as Cremona needs them to."""
    stations = _stations(spaces, known, 1)
    for forces in filter(None, stations):
        if not any(len(chain) == len(forces) for chain in known.chains(forces)):
            return False

    def ends(forces: list[Force]) -> list[str]:
        return [end for force in forces for side in known.sides(force) for end in (side.tail, side.head)]

    gaps = sum(
        not any(known.drawing.coincide(mine, theirs) for mine in ends(here) for theirs in ends(there))
        for here, there in pairwise([*stations, *stations[:1]])
        if here and there
    )
    # A polygon in pencil does not quite close.
    return gaps <= (None not in stations)


def _rest_of(spaces: Spaces, known: Known, line: LoadLine) -> tuple[list[Force], list[Force]] | None:
    """What a load line lacks after its end and before its start, if it goes round the truss so far."""
    by_source = {force.source: force for force in known.outer}
    if not all(step.force in by_source and step.scale == 1 for step in line.steps):
        return None
    laid, found = [by_source[step.force] for step in line.steps], []
    for sense in (1, -1):
        order: list[Force | None] = []
        for forces in _stations(spaces, known, sense):
            own = [force for force in laid if force in (forces or ())]
            others = [force for force in forces or () if force not in own]
            is_start = laid[0] in own and laid[-1] not in own
            order += [None] if forces is None else [*others, *own] if is_start else [*own, *others]
        if laid[0] not in order:
            return None
        order = order[order.index(laid[0]) :] + order[: order.index(laid[0])]
        if order[: len(laid)] == laid:
            rest = order[len(laid) :]
            after = list(filter(None, takewhile(bool, rest)))
            before = list(filter(None, takewhile(bool, reversed(rest)))) if None in rest else []
            found.append((after, before))
    return min(found, key=lambda rest: len(rest[1]), default=None)


def outer_forces_round(work: Work, spaces: Spaces, known: Known) -> None:
    """Before the first joint: the loads and known reactions head to tail, in their order round the truss."""
    if _is_round(spaces, known):
        return
    drawing = work.drawing
    look = "the outer forces. For Cremona's diagram they follow each other as they do round the truss."
    for line in reversed(drawing.load_lines):
        rest = None if any(fan.line is line for fan in drawing.fans) else _rest_of(spaces, known, line)
        if rest is None:
            continue
        after, before = rest[0], [force for force in rest[1] if not known.sides(force)]
        if after:
            raise work.lacking(
                look, [force.part for force in after], lay_on(work, line.corners[-1], after)[1]
            )
        if before and all(force.part.kind == "load" for force in before):
            raise work.lacking(
                look, [force.part for force in before], lay_before(work, line.corners[0], before)
            )
        return
    if all(force.part.kind == "load" for force in known.outer):
        begin_line(work, loads_round(spaces, known))
    stations = _stations(spaces, known, 1)
    first = stations.index(None) if None in stations else 0
    forces = [force for station in stations[first:] + stations[:first] for force in station or ()]
    reach = sum(abs(force.vector) for force in forces) / 2
    raise work.lacking(look, [force.part for force in forces], lay_apart(work, forces, [-reach, reach]))


def carried_on(work: Work, known: Known, chain: Sequence[Side], missing: Sequence[Force]) -> str | None:
    """Add what a joint lacks to the student's own chain, if one of its ends is free. Gives the words."""
    drawing, tail, head = work.drawing, chain[0].tail, chain[-1].head
    own = {side.force.source for side in chain}
    are_new_loads = all(force.part.kind == "load" and not known.sides(force) for force in missing)
    outer = {force.source for force in known.outer}
    for line in reversed(drawing.load_lines):
        forces = {step.force for step in line.steps}
        is_begun_for_it = forces == own and not any(
            line.corners[-1] in inputs for inputs in drawing.construction.inputs.values()
        )
        goes_round = are_new_loads and forces <= outer
        if (is_begun_for_it or goes_round) and drawing.coincide(line.corners[-1], head):
            return lay_on(work, head, missing)[1]
    corners = [end for force in known.outer for side in known.sides(force) for end in (side.tail, side.head)]
    if are_new_loads and sum(drawing.coincide(corner, tail) for corner in corners) == 1:
        return lay_before(work, tail, missing)
    return None
