"""Plans for a truss: its reactions if it needs them, and then one joint after another."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from app.hand.drawing import SAME
from app.kinds.structure.tutoring.known import Force, Known, Side
from app.kinds.structure.tutoring.laying import (
    carried_on,
    lay_apart,
    loads_round,
    orders_round,
    outer_forces_round,
)
from app.kinds.structure.tutoring.layout import holding_of
from app.kinds.structure.tutoring.reactions import read_reactions
from app.kinds.structure.tutoring.spaces import LEFT, RIGHT, Spaces
from app.verify.hints.laying import laid_off
from app.verify.hints.room import start_for
from app.verify.hints.triangles import begun, close_with_parallels
from app.verify.hints.work import Work
from graphics.construction.draft import Look
from graphics.construction.straights import Parallel
from graphics.geometry.intersect import meet_straights, sine
from graphics.geometry.shapes import Straight
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.structure import Structure


class Joint(NamedTuple):
    """One whose polygon can be closed, with the bars or the support that this gives."""

    name: str
    unknown: list[Reference]


def _unknown(spaces: Spaces, joint: str, known: Collection[Reference]) -> list[Reference] | None:
    """None unless they are one force, or two with known and different directions."""
    support = spaces.truss.supports.get(joint)
    parts = [*spaces.bars[joint], *([Reference("support", joint)] if support else [])]
    unknown = [part for part in parts if part not in known]
    if len(unknown) != 2:
        return unknown if len(unknown) == 1 else None
    ways = [spaces.way(joint, part) for part in unknown if part.kind == "member"]
    if len(ways) == 1 and support and support.slides:
        ways.append(support.directions[0])
    return unknown if len(ways) == 2 and sine(*ways) > SAME else None


def reachable(spaces: Spaces, known: Collection[Reference]) -> set[Reference]:
    """All that joint after joint gives."""
    found, waiting = set(known), list(spaces.bars)
    for joint in waiting:
        for part in _unknown(spaces, joint, found) or ():
            found.add(part)
            waiting += [spaces.beyond(joint, part)] if part.kind == "member" else []
    return found


def _way_to(
    spaces: Spaces, known: Collection[Reference], goal: Reference, started: Collection[str]
) -> list[Joint]:
    """The joints that lead to a force: first one that is begun, then those next to what is done."""
    truss, found, order = spaces.truss, set(known), []
    target = truss.point(truss.members[goal.name].start if goal.kind == "member" else goal.name)

    def rank(joint: Joint) -> tuple[bool, bool, bool, float]:
        is_next = any(bar in found for bar in spaces.bars[joint.name])
        is_held = Reference("support", joint.name) in known
        return joint.name not in started, not is_next, not is_held, abs(truss.point(joint.name) - target)

    ready = {joint: _unknown(spaces, joint, found) for joint in spaces.bars}
    while goal not in found:
        joint = min((Joint(name, parts) for name, parts in ready.items() if parts), key=rank)
        order.append(joint)
        found.update(joint.unknown)
        for name in (joint.name, *(spaces.beyond(joint.name, bar) for bar in spaces.bars[joint.name])):
            ready[name] = _unknown(spaces, name, found)
    needed, way = {goal}, []
    for joint in reversed(order):
        if joint.name in started or not needed.isdisjoint(joint.unknown):
            needed.update(spaces.bars[joint.name], [Reference("support", joint.name)])
            way.append(joint)
    return way[::-1]


def _started(work: Work, spaces: Spaces, known: Known) -> list[str]:
    """The joints at which the student has drawn a parallel, or laid off a bar's force, and not gone on.

    One parallel may suit both joints of its bar, so only those count that have come furthest.
    """
    drawing = work.drawing
    parallels: dict[str, int] = {}
    followed = {one.to for one in drawing.on("force") if isinstance(one, Parallel) and not one.hidden}
    used = {name for inputs in drawing.construction.inputs.values() for name in inputs}
    loose = [line for line in drawing.load_lines if line.corners[-1] not in used]
    for joint in spaces.bars:
        unknown = _unknown(spaces, joint, known.parts)
        forces = known.acting(known.at[joint]) if unknown else []
        if unknown and len(unknown) == 2 and not followed.isdisjoint(unknown):
            ends = [
                (chain[-1].head, chain[0].tail) for chain in known.chains(forces) if len(chain) == len(forces)
            ]
            ways = (unknown, unknown[::-1])
            if count := max((begun(drawing, *two, way) for two in ends for way in ways), default=0):
                parallels[joint] = count
        sources = {force.source for force in forces}
        if known.parts & set(spaces.bars[joint]) and any(
            sources.issuperset(step.force for step in line.steps) for line in loose[-1:]
        ):
            parallels.setdefault(joint, 0)
    return [joint for joint, count in parallels.items() if count == max(parallels.values())]


def solve(truss: Structure, work: Work) -> None:
    """The plan for a bar's force or a reaction."""
    spaces, known = Spaces(truss), Known(work.analysis, truss)
    goal = Reference("member" if work.goal.symbol == "N" else "support", work.goal.of)
    if goal in known.parts:  # one component is read, and the other is zero
        known.parts.remove(goal)
        known.at[goal.name] = [force for force in known.at[goal.name] if force.part != goal]
    supports = {Reference("support", node) for node in truss.supports}
    has_bars, holding = bool(known.parts - supports), holding_of(truss)
    is_in_reach = goal in reachable(spaces, known.parts)
    started = _started(work, spaces, known)
    is_usual = (
        holding == "simple" and not has_bars and not started and (goal in supports or bool(work.drawing.fans))
    )
    if holding and not supports <= known.parts and (is_usual or not is_in_reach):
        _reactions(truss, work, spaces, known)
    if not is_in_reach:
        return
    if not has_bars and not started:
        outer_forces_round(work, spaces, known)
    joint = _way_to(spaces, known.parts, goal, started)[0]
    _close(work, spaces, known, joint, known.at[joint.name])


def _reactions(truss: Structure, work: Work, spaces: Spaces, known: Known) -> None:
    unknown = [part for node in truss.supports if (part := Reference("support", node)) not in known.parts]
    if len(unknown) == 1 and not work.drawing.fans:
        _close(work, spaces, known, Joint("", unknown), known.outer)
    if holding_of(truss) != "simple":
        read_reactions(truss, work)
    line = laid_off(work, loads_round(spaces, known))
    read_reactions(
        truss, work, line, orders_round(spaces, known).get(tuple(step.force for step in line.steps))
    )


def _close(work: Work, spaces: Spaces, known: Known, joint: Joint, forces: Sequence[Force]) -> None:
    """The move that closes a polygon, or the one that lays off what it lacks. The whole truss has no name."""
    acting, unknown, node = known.acting(forces), joint.unknown, Reference("node", joint.name)
    place = f"joint {joint.name}" if joint.name else "the whole truss"
    count = "one force is" if len(unknown) == 1 else "two forces are"
    look, parts = f"{place}, where only {count} unknown.", [*([node] if joint.name else []), *unknown]
    chains = list(known.chains(acting)) or [
        [side] for force in forces if not acting for side in known.sides(force)
    ]
    whole = [chain for chain in chains if len(chain) >= len(acting)]
    if acting and not whole:
        raise work.lacking(look, parts, _lay_off(work, known, joint, acting, chains))

    def merit(choice: tuple[list[Side], list[Reference]]) -> tuple[int, bool, int]:
        chain, way = choice
        is_drawn = all(side in known.sides(side.force) for side in chain)
        if len(way) == 1:
            return 0, is_drawn, 0
        return (
            begun(work.drawing, chain[-1].head, chain[0].tail, way),
            is_drawn,
            _sense(spaces, known, joint, chain, way),
        )

    if whole:
        chain, way = max(((chain, way) for chain in whole for way in (unknown, unknown[::-1])), key=merit)
        head, tail = chain[-1].head, chain[0].tail
    else:  # nothing acts on the joint, and its polygon is a point
        lines = work.drawing.load_lines
        head = tail = lines[-1].corners[0] if lines else start_for(work, [0j])[0]
        way = unknown
    sides = [
        Look(reads=Quantity("N", part.name), on=node)
        if part.kind == "member"
        else Look(reads=Quantity("R", part.name))
        for part in way
    ]
    opening = f"The known forces on {place} run from {work.words(tail)} to {work.words(head)}."
    if work.drawing.coincide(head, tail):
        opening = f"The polygon of {place} begins and ends at {work.words(tail)}."
    if len(way) == 2:
        task = close_with_parallels(work, head, tail, way, sides, Look(style="bow", label=work.next_panel()))
    else:
        work.segment(head, tail, **sides[0])
        name = work.words(way[0]) if way[0].kind == "member" else sides[0]["reads"]
        task = f"With Segment, click {work.words(head)}, then {work.words(tail)}, and read it as {name}."
    raise work.lacking(look, parts, f"{opening} {task}")


def _lay_off(work: Work, known: Known, joint: Joint, forces: list[Force], chains: list[list[Side]]) -> str:
    for chain in sorted(chains, key=len, reverse=True):
        missing = [force for force in forces if all(side.force != force for side in chain)]
        if task := carried_on(work, known, chain, missing):
            return f"Its known forces must lie head to tail. {task}"
    total, room = sum(force.vector for force in forces), []
    if len(joint.unknown) == 2:
        first, second = (work.vector(part) for part in joint.unknown)
        crossings = (
            meet_straights(Straight(total, one), Straight(0j, other))
            for one, other in ((first, second), (second, first))
        )
        room = [at for at in crossings if at is not None]
    return f"Draw a polygon of its own for it. {lay_apart(work, forces, room)}"


def _sense(spaces: Spaces, known: Known, joint: Joint, chain: list[Side], way: list[Reference]) -> int:
    """How well it suits the student's sense of going round if the first bar of `way` starts at the head.

    The new point is the panel between the two bars. The other end of each is the space on its far side,
    which is known by the forces that border on it.
    """
    if any(part.kind != "member" for part in way):
        return 0
    name = joint.name
    pairs = [(one, other) for one, other in (way, way[::-1]) if spaces.next_bar(name, one, 1) == other]
    pairs.sort(key=lambda two: spaces.is_outside(spaces.walk(name, two[0], LEFT), LEFT))
    votes = 0
    for bar, side in zip(pairs[0], (RIGHT, LEFT), strict=True) if pairs else ():
        walk = spaces.walk(name, bar, side)
        is_outside = spaces.is_outside(walk, side)
        borders = [_bordering(spaces, known, node, edge, is_outside) for node, edge in walk[1:]]
        onward = next((forces for forces in borders if forces != []), None)
        here = _bordering(spaces, known, name, walk[-1][1], is_outside) or []
        at_head = 2 * ((chain[-1].force in here) - (chain[0].force in here))
        ends = [end for force in onward or () for one in known.sides(force) for end in (one.tail, one.head)]
        for point, sign in ((chain[-1].head, 1), (chain[0].tail, -1)):
            at_head += sign * any(known.drawing.coincide(end, point) for end in ends)
        votes += at_head if bar == way[0] else -at_head
    return votes


def _bordering(
    spaces: Spaces, known: Known, joint: str, bar: Reference, is_outside: bool
) -> list[Force] | None:
    """The known forces that a walk round a space meets at a joint. None at a reaction that is not known."""
    if is_outside:
        if outer := known.acting([force for force in known.at[joint] if force.part.kind != "member"]):
            return outer
        if joint in spaces.truss.supports and Reference("support", joint) not in known.parts:
            return None
    return [force for force in known.at[joint] if force.part == bar]
