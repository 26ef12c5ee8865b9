"""Williot's plan of displacements, with Mohr's rotation."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.notes import Plan
from graphics.geometry.intersect import sine
from graphics.geometry.scales import round_up
from graphics.methods.cremona import diagram
from graphics.methods.cremona.diagram import Cremona
from graphics.methods.embedding import embed
from graphics.methods.options import Options
from solvers.problems.structure import Structure


class Williot(Options, frozen=True, tag="williot"):
    pass


class _Move(NamedTuple):
    joint: str
    bars: tuple[str, ...]
    """Two bars from known joints; one, whose turn is assumed; or none, for a start."""


def _order(truss: Structure) -> list[_Move]:
    bars = defaultdict(list)
    for name, bar in truss.members.items():
        bars[bar.start].append(name)
        bars[bar.end].append(name)
    pins = [node for node, support in truss.supports.items() if not support.slides]
    moves = [_Move(node, ()) for node in pins or list(truss.supports)[:1]]
    known = {move.joint for move in moves}
    while left := {
        node: [name for name in some if truss.members[name].other(node) in known]
        for node, some in bars.items()
        if node not in known
    }:
        pairs = (_Move(node, two) for node, some in left.items() for two in combinations(some, 2))
        move = next(
            (one for one in pairs if sine(*(truss.axis(name).heading for name in one.bars)) > 1e-6), None
        )
        if (
            move := move or next((_Move(node, (some[0],)) for node, some in left.items() if some), None)
        ) is None:
            raise NotApplicable("part of the truss has no pin to start from. Join it to the rest.")
        moves.append(move)
        known.add(move.joint)
    return moves


class _Plans:
    def __init__(self, sheet: Draft, truss: Structure, scale: float) -> None:
        self.sheet, self.truss, self.scale, self.moves = sheet, truss, scale, _order(truss)
        self.origin = sheet.point("force", 0j, label="O")
        first = self.moves[0].joint
        self.guesses = [move.joint for move in self.moves if len(move.bars) == 1] + [first] * truss.supports[
            first
        ].slides

    def _sunk(self, node: str) -> complex:
        return complex(*self.truss.supports[node].settlement or (0, 0)) * self.scale

    def plan(
        self,
        stretches: Mapping[str, str] | None,
        turns: Mapping[str, float | str],
        mark: str = "",
        hidden: bool = False,
    ) -> dict[str, str]:
        """Without `stretches` the bars keep their length: Mohr's figure of a rigid turn."""
        sheet = self.sheet
        points: dict[str, str] = {}
        for joint, bars in self.moves:
            words = (
                f"lay off the changes of length of bars {' and '.join(bars)} from their far joints' "
                f"points. The perpendiculars there meet in {joint}′."
            )
            if len(bars) < 2:
                words = (
                    f"suppose for now that bar {bars[0]} does not turn, and lay off its change of length."
                    if bars
                    else "it is held, so the plan starts here."
                )
            with sheet.step(f"Joint {joint}: {words}" if stretches and not hidden else ""):
                lines = []
                for name in bars:
                    start = end = points[self.truss.members[name].other(joint)]
                    if stretches:
                        end = sheet.carry(
                            start,
                            f"member:{name}",
                            stretches[name],
                            1.0 if joint == self.truss.members[name].end else -1.0,
                            hidden=True,
                        )
                        sheet.segment(start, end, style="bold", hidden=hidden)
                    lines.append(sheet.perpendicular(end, f"member:{name}", hidden=hidden or not stretches))
                label = joint + mark
                if len(bars) == 2:
                    points[joint] = sheet.meet(
                        *lines, label=label, hidden=hidden, style="plain" if stretches else "link"
                    )
                    continue
                start = (
                    end
                    if bars
                    else sheet.offset(self.origin, self._sunk(joint) if stretches else 0j, hidden=True)
                )
                line = lines[0] if bars else sheet.perpendicular(start, f"support:{joint}", hidden=True)
                points[joint] = sheet.carry(
                    start,
                    line,
                    turns.get(joint, 0.0),
                    label=label,
                    hidden=hidden,
                    style="plain" if stretches else "link",
                )
        return points

    def misses(self, points: Mapping[str, str], stretches: Mapping[str, str] | None) -> list[str]:
        """What the rollers, and the bars that were not used, have to object to."""
        sheet, used, found = self.sheet, {name for move in self.moves for name in move.bars}, []
        for node, support in self.truss.supports.items():
            if support.slides and node in points:
                allowed = sheet.offset(self.origin, self._sunk(node) if stretches else 0j, hidden=True)
                found.append(
                    sheet.component(sheet.segment(allowed, points[node], hidden=True), f"support:{node}")
                )
        for name, bar in self.truss.members.items():
            if name not in used:
                apart = sheet.component(
                    sheet.segment(points[bar.start], points[bar.end], hidden=True), f"member:{name}"
                )
                found.append(sheet.compute("a - b", apart, stretches[name]) if stretches else apart)
        return found

    def correction(self, points: Mapping[str, str], stretches: Mapping[str, str]) -> dict[str, str]:
        from scipy.linalg import qr

        sheet = self.sheet
        if not self.guesses:
            return dict.fromkeys(points, self.origin)
        with sheet.step(
            "Mohr's rotation: the plan leaves the supports. Turn the truss back as a rigid body; "
            "that gives a similar figure, turned square."
        ):
            columns = [
                self.misses(self.plan(None, {joint: 1.0}, hidden=True), None) for joint in self.guesses
            ] + [self.misses(points, stretches)]
            table = np.array([[sheet.number(miss) for miss in column] for column in columns[:-1]])
            ranked = qr(table, mode="r", pivoting=True)[1][: len(self.guesses)].tolist() if table.size else []
            turns = (
                sheet.unknowns([[column[index] for column in columns] for index in ranked])
                if len(ranked) == len(self.guesses)
                else []
            )
            if not turns or any(sheet.values[turn] is None for turn in turns):
                raise NotApplicable(
                    "the truss can move freely, so its displacements are open. Add a bar or support."
                )
            back = self.plan(
                None,
                {joint: sheet.compute("-a", turn) for joint, turn in zip(self.guesses, turns, strict=True)},
                "″",
            )
            for bar in self.truss.members.values():
                sheet.segment(back[bar.start], back[bar.end], style="ray")
        return back


def draw(sheet: Draft, truss: Structure, options: Williot, ask: Sequence[str]) -> None:
    if lacking := next((name for name, bar in truss.members.items() if bar.EA is None), None):
        raise NotApplicable(f"it needs the stiffness of every bar. Give bar {lacking} an EA.")
    forces = embed(sheet, diagram.draw, truss, Cremona(), "Find the bar forces by Cremona's diagram.")
    sizes = {name: forces.number(f"N[{name}]") for name in truss.members}
    changes = [
        abs(sheet.number(size) * truss.axis(name).length / (truss.members[name].EA or 1))
        for name, size in sizes.items()
    ]
    changes += [abs(complex(*support.settlement or (0, 0))) for support in truss.supports.values()]
    # The plan is drawn as large as the force diagram, to a scale that differs by a power of ten.
    scale = 10.0 ** round(
        np.log10((max(abs(sheet.number(size)) for size in sizes.values()) or 1.0) / (sum(changes) / 2 or 1.0))
    )
    sheet.marks.plan, sheet.marks.redraws = (
        Plan("DISPLACEMENT", "length", 1 / scale, len(sheet.steps) + 1),
        True,
    )
    with sheet.step("Each bar changes its length by N·L/EA."):
        stretches = {
            name: sheet.compute(f"{scale!r} * a * b / c", size, f"member:{name}", f"EA:{name}")
            for name, size in sizes.items()
        }
        plans = _Plans(sheet, truss, scale)
    points = plans.plan(stretches, {}, "′")
    back = plans.correction(points, stretches)
    shifts = {node: sheet.segment(back[node], point, hidden=True) for node, point in points.items()}
    times = round_up(
        0.03 * truss.size() * scale / (max(abs(sheet.vector(shift)) for shift in shifts.values()) or scale)
    )
    with sheet.step(
        "Each joint moves from its point in Mohr's figure to its point in Williot's. Draw the "
        f"displaced truss, magnified {times:g} times."
    ):
        moved = {
            node: sheet.lay_off(f"node:{node}", shift, times / scale, hidden=True)
            for node, shift in shifts.items()
        }
        for bar in truss.members.values():
            sheet.segment(moved[bar.start], moved[bar.end], style="link")
        for node, shift in shifts.items():
            sheet.component(shift, "axis:x", reads=f"ux[{node}]", factor=1 / scale)
            sheet.component(shift, "axis:y", reads=f"uy[{node}]", factor=1 / scale)
        node = max(shifts, key=lambda name: abs(sheet.vector(shifts[name])))
        sheet.segment(back[node], points[node], style="resultant", label=f"shift of {node}")
    sheet.marks.magnification, sheet.marks.extra_rows = (
        times,
        [f"u{axis}[{node}]" for node in truss.nodes if node in shifts for axis in "xy"],
    )
    sheet.marks.shows_forces = True
    sheet.marks.notes.append(f"The displaced truss is magnified {times:g} times.")
