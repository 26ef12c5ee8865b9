"""The polygon of external forces: the loads and reactions in their order round the truss."""

import itertools
from collections import defaultdict

from graphics.construction.draft import Draft, NotApplicable
from graphics.geometry.intersect import sine
from graphics.methods.cremona.spaces import Spaces, letter
from graphics.methods.funicular import Action, choose_pole, load_action, load_line
from graphics.methods.reactions import Restraint, balance, restraints
from solvers.problems.base import Pair, listing

STALLED = (
    "it cannot be taken joint by joint: every joint that is left has three or more unknown forces. "
    "Remove a redundant bar or support, or use the exact values."
)


def lay_off_loads(sheet: Draft, spaces: Spaces) -> list[str]:
    """The loads alone, head to tail. Corners are lettered as far as they are Bow's points."""
    loads = [load_action(force.load) for force in spaces.externals if force.load is not None]
    run = leading_loads(spaces)
    with sheet.step("Lay off the loads to scale, head to tail, in their clockwise order round the truss."):
        start = sheet.point("force", 0j, label="a", style="bow")
        corners = load_line(sheet, start, loads[:run], [letter(index + 1) for index in range(run)])
        return corners + load_line(sheet, corners[-1], loads[run:], style="thin")[1:]


def leading_loads(spaces: Spaces) -> int:
    return next(index for index, force in enumerate(spaces.externals) if force.load is None)


def with_reactions(sheet: Draft, spaces: Spaces, corners: list[str], pole: Pair | None) -> list[str]:
    """Find the reactions, and give the point of every outer space."""
    truss, externals, run = spaces.truss, spaces.externals, leading_loads(spaces)
    by_node = {restraint.name: restraint for restraint in restraints(truss, couples=False)}
    held = [by_node[force.node] for force in externals if force.load is None]
    loads = [load_action(force.load) for force in externals if force.load is not None]
    found: dict[str, str] = {}
    if sum(restraint.unknowns for restraint in held) > 3:
        held = [_along_its_bar(spaces, restraint) for restraint in held]
    if sum(restraint.unknowns for restraint in held) > 3:
        found = _JointPolygons(sheet, spaces, corners).reactions(held)
        held = [restraint for restraint in held if restraint.name not in found]
    if held:
        with sheet.step(
            "Choose a pole O and draw a ray to each corner of the load line. Any pole will do: drag it."
        ):
            known = [
                Action(force, sheet.parallel(f"node:{node}", force, hidden=True), node)
                for node, force in found.items()
                if abs(sheet.vector(force)) > 1e-12 * abs(sheet.vector(loads[0].value))
            ]
            every = corners + load_line(sheet, corners[-1], known, style="thin")[1:]
            fan = choose_pole(sheet, loads + known, every, pole, [one.line for one in held if one.line])
        in_place = run == len(loads) and not found and len(held) < 3
        reactions = balance(sheet, fan, held, [letter(run + 1)] if in_place else [])
        if in_place and [reaction.restraint for reaction in reactions] == held:
            return corners + [reaction.head for reaction in reactions[:-1]]
        with sheet.step("These sides close the polygon of forces, so they are the reactions."):
            found |= {
                one.restraint.name: sheet.segment(one.tail, one.head, style="dashed") for one in reactions
            }
    with sheet.step("Carry on round the truss: lay off each reaction and load in its turn, back to a."):
        points = corners[: run + 1]
        for index, force in enumerate(externals[run:-1], run + 1):
            value = found[force.node] if force.load is None else f"load:{force.load}"
            points.append(
                sheet.lay_off(points[-1], value, label=letter(index), style="load" if force.load else "bow")
            )
    return points


def _along_its_bar(spaces: Spaces, pin: Restraint) -> Restraint:
    """An unloaded pin that holds one bar pushes along that bar."""
    bars = [bar for bar in spaces.bars if pin.name in bar.nodes]
    is_loaded = any(force.node == pin.name and force.load for force in spaces.externals)
    return pin._replace(line=bars[0].line) if len(bars) == 1 and not pin.line and not is_loaded else pin


class _JointPolygons:
    """Reactions from a force polygon for each joint, drawn one beside another, from the free ends inward."""

    def __init__(self, sheet: Draft, spaces: Spaces, corners: list[str]) -> None:
        self.sheet = sheet
        self.supports = spaces.truss.supports
        self.known: dict[str, list[Action]] = defaultdict(list)
        for force in spaces.externals:
            if force.load is not None:
                self.known[force.node].append(load_action(force.load))
        self.open: dict[str, dict[str, str]] = defaultdict(dict)
        for bar in spaces.bars:
            for node, other in (bar.nodes, bar.nodes[::-1]):
                self.open[node][bar.line] = other
        self.pitch = 1.5 * max(abs(sheet.at(corner)) for corner in corners)
        self.count = 0

    def reactions(self, held: list[Restraint]) -> dict[str, str]:
        left, found = {restraint.name: restraint for restraint in held}, {}
        while sum(restraint.unknowns for restraint in left.values()) > 3:
            node = next((node for node in self.open if self._can_take(node, left.get(node))), None)
            if node is None:
                raise NotApplicable(STALLED)
            if reaction := self._take(node, left.pop(node, None)):
                found[node] = reaction
        return found

    def _lines(self, node: str, support: Restraint | None) -> list[str]:
        return [*self.open[node], *([f"support:{node}"] if support and self._slides(node) else [])]

    def _slides(self, node: str) -> bool:
        return self.supports[node].slides

    def _can_take(self, node: str, support: Restraint | None) -> bool:
        lines = self._lines(node, support)
        if support and not self._slides(node):
            return not lines
        return len(lines) < 2 or (len(lines) == 2 and sine(*map(self.sheet.vector, lines)) > 1e-8)

    def _take(self, node: str, support: Restraint | None) -> str | None:
        sheet, lines = self.sheet, self._lines(node, support)
        self.count += 1
        names = listing(
            line.replace("member:", "bar ").replace("support:", "the reaction at ") for line in lines
        )
        with sheet.step(
            f"To reach the reactions, draw joint {node}'s own force polygon. It gives "
            f"{names or 'the reaction'}."
        ):
            start = sheet.point("force", complex(self.count * self.pitch), label=node, style="thin")
            path = [load_line(sheet, start, self.known[node], style="thin")[-1], start]
            if len(lines) == 2:
                path.insert(1, sheet.meet(sheet.parallel(path[0], lines[0]), sheet.parallel(start, lines[1])))
            sides = [sheet.segment(tail, head, style="thin") for tail, head in itertools.pairwise(path)]
        for (line, other), side in zip(self.open.pop(node).items(), sides, strict=False):
            del self.open[other][line]
            self.known[other].append(Action(side, line, sign=-1.0))
        return sides[-1] if support else None
