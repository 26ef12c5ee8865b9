"""The displaced figure of a released structure: virtual work, and the influence line."""

from collections.abc import Hashable, Sequence
from itertools import pairwise
from typing import Annotated

import numpy as np
from msgspec import Meta

from graphics.construction.draft import Draft, NotApplicable
from graphics.methods.kinematics.centres import Centres
from graphics.methods.kinematics.chain import Chain
from graphics.methods.options import Options, Question
from graphics.methods.strips import borders, distinct, member_actions, node_actions
from solvers.problems.base import Pair
from solvers.problems.quantity import Quantity, quantity
from solvers.problems.structure import Structure
from solvers.problems.variation import path_members, spot_at, usual_path


class InfluenceLine(Question, frozen=True, tag="influence-line"):
    path: tuple[str, ...] = ()
    train: Annotated[tuple[Pair, ...], Meta(max_length=200)] = ()
    at: float | None = None


class VirtualWork(Options, frozen=True, tag="virtual-work"):
    effect: Quantity | None = None


class _Released:
    def __init__(self, sheet: Draft, structure: Structure, effect: str | None) -> None:
        if effect is None or not structure.members:
            raise NotApplicable("it needs an effect. Take its tool, and click a support, a bar or a section.")
        self.sheet, self.structure = sheet, structure
        with sheet.step(f"Release the restraint that carries {effect}."):
            self.chain = Chain(sheet, structure, effect)
            cut = self.chain.cut
            sheet.offset(
                f"member:{cut[0]}@{cut[1]!r}" if cut else f"node:{quantity(effect).of}",
                0j,
                label=effect,
                style="link",
            )
        self.centres = Centres(sheet, self.chain)
        self.gap = self.centres.gap()
        sheet.marks.redraws = sheet.marks.shows_forces = True

    def shift(self, body: Hashable, point: str, axis: str) -> str:
        """How far a point moves along an axis when the restraint gives by 1."""
        line = self.sheet.parallel(point, axis, hidden=True)
        return self.sheet.compute("a / b", self.centres.work(self.chain.part[body], line), self.gap)

    def displace(self) -> None:
        sheet, chain, runs = self.sheet, self.chain, []
        with sheet.step(
            "Turn one part a little about its centre. The hinges take the others along: this is the "
            "displaced figure."
        ):
            for name in self.structure.members:
                for low, high in pairwise(
                    distinct([0.0, 1.0, *([chain.cut[1]] if chain.cut and chain.cut[0] == name else [])])
                ):
                    body, count = (
                        chain.piece(name, (low + high) / 2),
                        13 if self.structure.axis(name).sweep else 2,
                    )
                    points = [f"member:{name}@{at!r}" for at in np.linspace(low, high, count).tolist()]
                    runs.append(
                        [
                            (point, self.shift(body, point, "axis:x"), self.shift(body, point, "axis:y"))
                            for point in points
                        ]
                    )
            largest = max(abs(complex(sheet.number(x), sheet.number(y))) for run in runs for _, x, y in run)
            times = 0.05 * self.structure.size() / (largest or 1.0)
            for run in runs:
                moved = [
                    sheet.carry(
                        sheet.carry(point, "axis:x", x, times, hidden=True), "axis:y", y, times, hidden=True
                    )
                    for point, x, y in run
                ]
                sheet.polygon(moved, False, style="link")


def virtual_work(sheet: Draft, structure: Structure, options: VirtualWork, ask: Sequence[str]) -> None:
    released = _Released(sheet, structure, options.effect)
    released.displace()
    chain, effect = released.chain, options.effect or ""
    loads = [
        (chain.carrier[node], action)
        for node, some in node_actions(structure).items()
        if node in chain.carrier
        for action in some
    ]
    for name in structure.members:
        cuts = borders(structure, name, 1, [chain.cut[1]] if chain.cut and chain.cut[0] == name else [])
        loads += [
            (chain.piece(name, one.at), one.action) for one in member_actions(sheet, structure, name, cuts)
        ]
    with sheet.step(
        f"The work of all forces on this figure is zero. So {effect} is the loads' work, divided by "
        "how far the restraint gives."
    ):
        works = [sheet.constant(0.0)]
        for body, action in loads:
            work = released.centres.work(chain.part[body], action.line, action.value)
            works.append(work if action.line else sheet.compute("a * b", work, action.value))
        sheet.compute("-a / b", sheet.total(works), released.gap, reads=effect)
    sheet.marks.extra_rows = [effect]


class _Line:
    def __init__(self, released: _Released, path: Sequence[str]) -> None:
        self.released, self.sheet, self.structure, self.path = (
            released,
            released.sheet,
            released.structure,
            path,
        )

    def at_node(self, node: str) -> str:
        return self.released.shift(self.released.chain.carrier[node], f"node:{node}", "axis:y")

    def on_member(self, member: str, at: float, is_after: bool = False) -> str:
        return self.released.shift(
            self.released.chain.piece(member, at, is_after), f"member:{member}@{at!r}", "axis:y"
        )

    def corners(self) -> list[tuple[str, str]]:
        """Points of the structure with their ordinates. Between them the line is straight."""
        found, cut = [(f"node:{self.path[0]}", self.at_node(self.path[0]))], self.released.chain.cut
        for node, name in zip(self.path[1:], path_members(self.structure, self.path), strict=True):
            if name is not None and self.structure.members[name].kind == "beam":
                inner = [(cut[1], False), (cut[1], True)] if cut and cut[0] == name and 0 < cut[1] < 1 else []
                chain, stops = self.released.chain, [(0.0, True), *inner, (1.0, False)]
                for at, is_after in stops[:: 1 if self.structure.members[name].end == node else -1]:
                    body = (name, False) if at == 1 and cut == (name, 1) else chain.piece(name, at, is_after)
                    found.append(
                        (
                            f"member:{name}@{at!r}",
                            self.released.shift(body, f"member:{name}@{at!r}", "axis:y"),
                        )
                    )
            found.append((f"node:{node}", self.at_node(node)))
        return found

    def ordinate(self, x: float) -> str:
        sheet, spot = self.sheet, spot_at(self.structure, self.path, x)
        if spot is not None and spot.member is not None:
            return self.on_member(spot.member, spot.at)
        shares = spot.shares if spot else {self.path[0]: 0.0}
        return sheet.total(
            [sheet.compute(f"{share!r} * a", self.at_node(node)) for node, share in shares.items()]
        )


def influence_line(sheet: Draft, structure: Structure, options: InfluenceLine, ask: Sequence[str]) -> None:
    released, path = _Released(sheet, structure, options.effect), options.path or usual_path(structure)
    if len(path) < 2 or not set(path) <= released.chain.carrier.keys():
        raise NotApplicable("the load needs a path of two or more joints that have members.")
    with sheet.scaffold():
        released.displace()
    line, size = _Line(released, path), structure.size()
    with sheet.step(
        "Carry the upright displacements of the load's path to a level line. For a gap of 1 they are "
        f"the influence line of {options.effect}."
    ):
        corners = line.corners()
        values = [0.0, *(sheet.number(value) for _, value in corners)]
        scale = 0.15 * size / (max(values) - min(values) or 1.0)
        level = min(y for _, y in structure.nodes.values()) - 0.24 * size - scale * max(values)
        base = sheet.parallel(
            sheet.point("form", complex(structure.nodes[path[0]][0], level), hidden=True),
            "axis:x",
            hidden=True,
        )
        feet = [
            sheet.meet(base, sheet.parallel(point, "axis:y", style="dotted"), hidden=True)
            for point, _ in corners
        ]
        tops = [
            sheet.carry(foot, "axis:y", value, scale, hidden=True)
            for foot, (_, value) in zip(feet, corners, strict=True)
        ]
        figure = sheet.polygon([feet[0], *tops, feet[-1]], style="hatch", label="η")
        for index in {
            values.index(extreme) - 1 for extreme in (max(values), min(values)) if abs(extreme) > 1e-9
        }:
            sheet.text(
                [tops[index]], 1j * values[index + 1], label=f"{values[index + 1]:.4g}".replace("-", "−")
            )
    sheet.marks.named |= {"influence": [figure, sheet.constant(scale)]}

    def measure(x: float, reads: str | None = None) -> str:
        foot = sheet.point("form", complex(x, level), hidden=True)
        top = sheet.carry(foot, "axis:y", line.ordinate(x), scale, hidden=True)
        return sheet.segment(
            foot,
            top,
            style="bold" if reads else "load",
            reads=reads,
            along="axis:y" if reads else None,
            factor=1 / scale,
            label=" ",
        )

    with sheet.step("Measure the ordinates."):
        for name in ask:
            if (wanted := quantity(name)).symbol == "ordinate" and wanted.of == sheet.name:
                measure(wanted.at or 0.0, name)
    if options.train:
        with sheet.step(
            "Each load of the train times the ordinate under it adds to the effect. Drag the train."
        ):
            start = structure.nodes[path[0]][0] if options.at is None else options.at
            terms = [
                sheet.compute(f"{weight / scale!r} * a", sheet.component(measure(start + offset), "axis:y"))
                for offset, weight in options.train
            ]
            sheet.total(terms, reads=f"train[{sheet.name}]")
        sheet.marks.extra_rows = [f"train[{sheet.name}]"]
