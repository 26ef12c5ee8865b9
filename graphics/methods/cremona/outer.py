"""The polygon of external forces: the loads and reactions in their order round the truss."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft
from graphics.methods.cremona.clearing import Clearing, is_on_pin_and_roller
from graphics.methods.cremona.spaces import Spaces
from graphics.methods.cremona.supports import Crown, Supports
from graphics.methods.funicular import KnownForce, choose_pole, load_action, load_line
from graphics.methods.letters import letter
from graphics.methods.reactions import Restraint, balance, pole_through
from solvers.problems.base import Pair, listing
from solvers.problems.reference import Reference

# A caption has room for the sizes of so many forces.
_MOST_QUOTED = 5


class JointForce(NamedTuple):
    """A known force, and the joint on which it acts."""

    node: str
    action: KnownForce


def leading_loads(spaces: Spaces) -> int:
    """How many loads come before the first reaction, going round the truss."""
    reactions = (index for index, force in enumerate(spaces.externals) if force.load is None)
    return next(reactions, len(spaces.externals))


def _loads(spaces: Spaces) -> list[JointForce]:
    return [
        JointForce(force.node, load_action(force.load))
        for force in spaces.externals
        if force.load is not None
    ]


def lay_off_loads(sheet: Draft, spaces: Spaces) -> list[str]:
    """The loads alone, head to tail. Corners are lettered as far as they are Bow's points."""
    loads = [load.action for load in _loads(spaces)]
    leading = leading_loads(spaces)
    is_free = not spaces.truss.supports
    labels = [letter(index + 1) for index in range(leading)]
    if is_free:  # the last load ends in a
        labels[-1] = ""
    sizes = listing([f"{load.name} = {quoted(load.value, 'force')}" for load in loads], _MOST_QUOTED)
    with sheet.step(
        "Lay off the loads to scale, head to tail, in their clockwise order round the truss"
    ) as step:
        step.caption += f": {sizes}." if loads else "."
        if is_free:
            step.say("They balance, so they end in a and need no reactions.")
        start = sheet.point("force", 0j, label="a", style="bow")
        corners = load_line(sheet, start, loads[:leading], labels)
        return corners + load_line(sheet, corners[-1], loads[leading:], style="thin")[1:]


def outer_points(
    sheet: Draft,
    supports: Supports,
    released: Sequence[JointForce],
    pole: Pair | None,
    *,
    is_loaded: bool,
    is_final: bool,
    stands_clear: bool,
) -> list[str]:
    """Find the reactions, and give the point of every outer space.

    `released` are the components of reactions that are taken as known. Only the final diagram has its
    pole at `pole`, where the user may drag it. With `stands_clear` the link polygon keeps off the truss.
    """
    spaces, held = supports.spaces, supports.held
    if is_loaded:
        loads = _loads(spaces)
        leading = leading_loads(spaces)
        corners = lay_off_loads(sheet, spaces)
    else:
        loads = []
        leading = 0
        corners = [sheet.point("force", 0j)]
    if not held:
        return corners[:-1] if is_loaded else corners * len(spaces.rims)
    reaction_parts: dict[str, list[str]] = defaultdict(list)
    for node, action in released:
        reaction_parts[node].append(action.value)
    if supports.crown is not None and loads:
        for node, force in _by_thrust_line(sheet, held, supports.crown, loads).items():
            reaction_parts[node].append(force)
    elif loads or released:
        known = [force.action for force in (*loads, *released)]
        clearing = (
            Clearing(sheet, spaces, known, held) if stands_clear and is_on_pin_and_roller(held) else None
        )
        with sheet.step("Choose a pole O and draw a ray to each corner of the load line.") as step:
            further = load_line(sheet, corners[-1], known[len(loads) :], style="thin")[1:]
            lines = [restraint.line for restraint in held if restraint.line]
            if clearing and pole is None:
                pole = clearing.pole([sheet.at(corner) for corner in corners + further])
            fan = choose_pole(sheet, known, corners + further, pole if is_final else None, lines, is_final)
            step.say(f"Here it is {quoted(fan.rays[0], 'force')} from a. Any pole will do: drag it.")
        # If all loads come first, the corner between two reactions is one of Bow's points already.
        is_in_order = 0 < leading == len(loads) and not supports.released and len(held) < 3
        drop = clearing.drop([sheet.vector(ray) for ray in fan.rays]) if clearing else 0.0
        reactions = balance(sheet, fan, held, [letter(leading + 1)] if is_in_order else [], drop)
        if is_in_order and [reaction.restraint for reaction in reactions] == held:
            return corners + [reaction.head for reaction in reactions[:-1]]
        with sheet.step("These sides close the polygon of forces, so they are the reactions:") as step:
            sizes = []
            for reaction in reactions:
                side = sheet.segment(reaction.tail, reaction.head, style="dashed")
                reaction_parts[reaction.restraint.name].append(side)
                sizes.append(f"{quoted(side, 'force')} at {reaction.restraint.name}")
            step.say(f"{listing(sizes)}.")
    return _go_round(sheet, spaces, corners[: leading + 1], reaction_parts, is_loaded)


def _go_round(
    sheet: Draft, spaces: Spaces, first: list[str], reaction_parts: Mapping[str, list[str]], is_loaded: bool
) -> list[str]:
    """The points of all outer spaces, given the `first` few and the parts of each reaction."""
    points = list(first)
    with sheet.step("Carry on round the truss: lay off each reaction and load in its turn.") as step:
        for force in spaces.externals[len(first) - 1 : -1]:
            point = points[-1]
            if force.load is None:
                for part in reaction_parts.get(force.node, ()):
                    point = sheet.lay_off(point, part, style="bow")
            elif is_loaded:
                point = sheet.lay_off(point, force.key, style="load")
            points.append(sheet.offset(point, 0j, label=letter(len(points)), style="bow"))
        sides = [
            f"{letter(index - 1)}–{letter(index)} = "
            + quoted(sheet.segment(points[index - 1], points[index], hidden=True), "force")
            for index in range(len(first), len(points))[:_MOST_QUOTED]
        ]
        is_all = len(first) + len(sides) == len(points)
        step.say(f"So {listing(sides)}{'' if is_all else ', and so on'}. The last force leads back to a.")
    return points


def _by_thrust_line(
    sheet: Draft, pins: Sequence[Restraint], crown: Crown, loads: Sequence[JointForce]
) -> dict[str, str]:
    """The reactions of a three-hinged truss, by their joints."""
    left, right = sorted(pins, key=lambda pin: pin.name not in crown.first_half)
    hinges = [left, Restraint(crown.node, Reference("node", crown.node)), right]
    on_left = [load.action for load in loads if load.node in crown.first_half]
    on_right = [load.action for load in loads if load.node not in crown.first_half]
    with sheet.scaffold():
        with sheet.step(
            "Four reactions, but the thrust must pass through the three hinges "
            f"{listing(hinge.name for hinge in hinges)}. Lay off the loads half by half, with a trial pole"
        ) as step:
            start = sheet.point("force", 0j, style="thin")
            corners = load_line(sheet, start, on_left + on_right, style="thin")
            fan = choose_pole(sheet, on_left + on_right, corners, None, is_handle=False)
            step.say(f"{quoted(fan.rays[0], 'force')} from their start.")
        drawn_before = len(sheet.operations)
        pole = pole_through(sheet, fan, len(on_left), hinges)
        sheet.marks.scaffold |= {operation.id for operation in sheet.operations[drawn_before:]}
        with sheet.step("The outer rays from P are the reactions:") as step:
            rays = {
                left.name: sheet.segment(pole, corners[0], style="link"),
                right.name: sheet.segment(corners[-1], pole, style="link"),
            }
            step.say(listing(f"{quoted(ray, 'force')} at {node}" for node, ray in rays.items()) + ".")
            return rays
