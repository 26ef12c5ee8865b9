"""The polygon of external forces: the loads and reactions in their order round the truss."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphics.construction.draft import Draft
from graphics.methods.cremona.spaces import Spaces, letter, pieces_of
from graphics.methods.funicular import Action, choose_pole, load_action, load_line
from graphics.methods.reactions import Restraint, balance, pole_through, restraints
from solvers.problems.base import Pair, cross, listing


class Release(NamedTuple):
    """A component of a reaction that statics on the whole truss cannot give."""

    node: str
    line: str


class Supports:
    """The supports in their order round the truss, cut down to what a link polygon can find."""

    def __init__(self, sheet: Draft, spaces: Spaces) -> None:
        self.spaces, truss = spaces, spaces.truss
        by_node = {restraint.name: restraint for restraint in restraints(truss, couples=False)}
        self.held = [by_node[force.node] for force in spaces.externals if force.load is None]
        self.released: list[Release] = []
        self.hinge: tuple[str, set[str]] | None = None
        """Of a three-hinged truss: the crown, and the joints of the first half."""
        if self._unknowns() > 3:
            self.hinge = self._crown(sheet)
        if self._unknowns() > 3 and self.hinge is None:
            self._release(sheet)

    def _unknowns(self) -> int:
        return sum(restraint.unknowns for restraint in self.held)

    def _crown(self, sheet: Draft) -> tuple[str, set[str]] | None:
        truss = self.spaces.truss
        if len(self.held) != 2 or self._unknowns() != 4 or len(truss.members) > 400:
            return None
        left, right = sorted((one.name for one in self.held), key=truss.nodes.__getitem__)
        for node in (node for node in truss.nodes if node not in (left, right)):
            bars = [
                (bar.start, bar.end) for bar in truss.members.values() if node not in (bar.start, bar.end)
            ]
            first = set(pieces_of([left], bars)[0])
            arms = (truss.point(end) - truss.point(node) for end in (left, right))
            if right not in first and abs(cross(*arms)) > 1e-6 * truss.size() ** 2:
                return node, first
        return None

    def _release(self, sheet: Draft) -> None:
        """Keep the three components that hold the truss best."""
        from scipy.linalg import qr

        parts = [
            (one, line) for one in self.held for line in ([one.line] if one.line else ["axis:y", "axis:x"])
        ]
        centre, size = (
            sum(sheet.at(one.point) for one in self.held) / len(self.held),
            self.spaces.truss.size(),
        )
        columns = [
            [(way := sheet.vector(line)).real, way.imag, cross(sheet.at(one.point) - centre, way) / size]
            for one, line in parts
        ]
        triangle, order = qr(np.array(columns).T, mode="r", pivoting=True)
        kept = set(order[: int((abs(np.diag(triangle)) > 1e-9).sum())].tolist())
        self.released = [
            Release(one.name, line) for index, (one, line) in enumerate(parts) if index not in kept
        ]
        lines = {
            one: [line for index, (other, line) in enumerate(parts) if other is one and index in kept]
            for one in self.held
        }
        self.held = [
            one._replace(line=some[0] if len(some) == 1 else None) for one, some in lines.items() if some
        ]


def leading_loads(spaces: Spaces) -> int:
    return next(index for index, force in enumerate(spaces.externals) if force.load is None)


def lay_off_loads(sheet: Draft, spaces: Spaces) -> list[str]:
    """The loads alone, head to tail. Corners are lettered as far as they are Bow's points."""
    loads = [load_action(force.load) for force in spaces.externals if force.load is not None]
    run = leading_loads(spaces)
    with sheet.step("Lay off the loads to scale, head to tail, in their clockwise order round the truss."):
        start = sheet.point("force", 0j, label="a", style="bow")
        corners = load_line(sheet, start, loads[:run], [letter(index + 1) for index in range(run)])
        return corners + load_line(sheet, corners[-1], loads[run:], style="thin")[1:]


def outer_points(
    sheet: Draft,
    supports: Supports,
    is_loaded: bool,
    extra: Sequence[tuple[str, Action]],
    pole: Pair | None,
    is_final: bool,
) -> list[str]:
    """Find the reactions, and give the point of every outer space. `extra` are released reactions,
    by node.
    """
    spaces, held = supports.spaces, supports.held
    externals, run = spaces.externals, leading_loads(spaces) * is_loaded
    corners = lay_off_loads(sheet, spaces) if is_loaded else [sheet.point("force", 0j)]
    loads = [
        (force.node, load_action(force.load)) for force in externals if force.load is not None and is_loaded
    ]
    found: dict[str, list[str]] = {force.node: [] for force in externals}
    for node, action in extra:
        found[node].append(action.value)
    if supports.hinge is not None and loads:
        for node, reaction in _by_thrust_line(sheet, supports, loads).items():
            found[node].append(reaction)
    elif loads or extra:
        known = [action for _, action in (*loads, *extra)]
        with sheet.step(
            "Choose a pole O and draw a ray to each corner of the load line. Any pole will do: drag it."
        ):
            every = corners + load_line(sheet, corners[-1], known[len(loads) :], style="thin")[1:]
            fan = choose_pole(
                sheet,
                known,
                every,
                pole if is_final else None,
                [one.line for one in held if one.line],
                is_final,
            )
        in_place = run == len(loads) > 0 and not supports.released and len(held) < 3
        reactions = balance(sheet, fan, held, [letter(run + 1)] if in_place else [])
        if in_place and [reaction.restraint for reaction in reactions] == held:
            return corners + [reaction.head for reaction in reactions[:-1]]
        with sheet.step("These sides close the polygon of forces, so they are the reactions."):
            for one in reactions:
                found[one.restraint.name].append(sheet.segment(one.tail, one.head, style="dashed"))
    with sheet.step("Carry on round the truss: lay off each reaction and load in its turn, back to a."):
        points = corners[: run + 1]
        for index, force in enumerate(externals[run:-1], run + 1):
            point = points[-1]
            for value in found[force.node] if force.load is None else [force.key] * is_loaded:
                point = sheet.lay_off(point, value, style="load" if force.load else "bow")
            points.append(sheet.offset(point, 0j, label=letter(index), style="bow"))
    return points


def _by_thrust_line(sheet: Draft, supports: Supports, loads: list[tuple[str, Action]]) -> dict[str, str]:
    assert supports.hinge is not None
    crown, half = supports.hinge
    left, right = sorted(supports.held, key=lambda one: one.name not in half)
    first, second = ([action for node, action in loads if (node in half) == side] for side in (True, False))
    with sheet.scaffold():
        with sheet.step(
            "Four reactions, but the thrust must pass through the three hinges "
            f"{listing([left.name, crown, right.name])}. Lay off the loads half by half, with a "
            "trial pole."
        ):
            corners = load_line(sheet, sheet.point("force", 0j, style="thin"), first + second, style="thin")
            fan = choose_pole(sheet, first + second, corners, None, is_handle=False)
        start = len(sheet.operations)
        pole = pole_through(sheet, fan, len(first), [left, Restraint(crown, f"node:{crown}"), right])
        sheet.marks.scaffold |= {one.id for one in sheet.operations[start:]}
        with sheet.step("The outer rays from P are the reactions."):
            return {
                left.name: sheet.segment(pole, corners[0], style="link"),
                right.name: sheet.segment(corners[-1], pole, style="link"),
            }
