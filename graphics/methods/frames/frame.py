"""A frame with its loads in order, walked from end to end; N, V and M come from its rays and links."""

import itertools
from collections import defaultdict
from collections.abc import Hashable, Sequence

from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.graph import Values
from graphics.construction.notes import Thrust
from graphics.construction.straights import Segment
from graphics.geometry.shapes import Straight, magnitude
from graphics.methods.frames.free_bodies import FreeBodies
from graphics.methods.frames.parts import Parts, Place
from graphics.methods.frames.walk import Walk
from graphics.methods.funicular import Action
from graphics.methods.strips import (
    SAME,
    STRIPS,
    Placed,
    borders,
    member_actions,
    node_actions,
    sections,
)
from solvers.problems.base import cross
from solvers.problems.quantity import quantity
from solvers.problems.structure import Structure

Run = list[tuple[str, Hashable, Hashable]]


class Frame:
    def __init__(
        self,
        sheet: Draft,
        structure: Structure,
        strips: int | None,
        ask: Sequence[str],
        may_be_bare: bool = False,
    ) -> None:
        if not structure.members or not structure.supports:
            raise NotApplicable("it needs members and supports. Add them to see the construction.")
        self.sheet, self.structure, self.ask = sheet, structure, ask
        self.parts = Parts(sheet, structure)
        self.runs, self.sections = self.parts.runs(), sections(ask)
        self.cuts = {
            m: borders(structure, m, strips or STRIPS, [at for of, at in self.sections if of == m])
            for m in self.parts.beams
        }
        self.along = {
            member: member_actions(sheet, structure, member, cuts) for member, cuts in self.cuts.items()
        }
        self.at_vertex: dict[Hashable, list[Action]] = defaultdict(list)
        self.at_vertex.update(node_actions(structure).items())
        self.loads = self.in_walking_order()
        if not self.loads and not may_be_bare:
            raise NotApplicable("there is no load yet. Put one on to see the construction.")

    def way(self, member: str, start: Hashable) -> int:
        return 1 if start == self.parts.vertex(member, self.structure.members[member].start) else -1

    def in_walking_order(self) -> list[tuple[Place, Action]]:
        places: dict[Place, list[Action]] = {}
        for member, start, end in (step for run in self.runs for step in run):
            places.setdefault(("node", str(start)), self.at_vertex[start])
            places["member", member] = [one.action for one in self.along[member][:: self.way(member, start)]]
            places.setdefault(("node", str(end)), self.at_vertex[end])
        places |= {("node", node): self.at_vertex[node] for node in self.structure.nodes}
        return [(place, action) for place, actions in places.items() for action in actions]

    def find_forces(self, pole: tuple[float, float] | None) -> FreeBodies:
        bodies = FreeBodies(self.sheet, self.parts, self.loads, pole)
        bodies.solve()
        return bodies

    def add_found(self, bodies: FreeBodies) -> None:
        """Reactions come first at a vertex, so that a walk from a support starts along its reaction."""
        opened = {joining[1:3]: vertex for vertex, joining in self.parts.cuts.items()}
        for joining in bodies.found:
            if joining.first[0] == "node" or joining[1:3] in opened:
                self.at_vertex[opened.get(joining[1:3], joining.first[1])][:0] = bodies.actions(joining, 1.0)
                if joining.second is not None:
                    self.at_vertex[joining.second[1]][:0] = bodies.actions(joining, -1.0)

    def beyond(self, vertex: Hashable, but: set[str]) -> list[Action]:
        """All that acts at a vertex and on its branches, except along these members."""
        links, found, waiting, seen = self.parts.links(), [], [vertex], set(but)
        for here in waiting:
            found += self.at_vertex[here]
            for member, there in links[here]:
                if member not in seen:
                    seen.add(member)
                    found += [one.action for one in self.along[member]]
                    waiting.append(there)
        return found

    def walk(self, run: Run, scale: float) -> None:
        sheet, before = self.sheet, ""
        walk: Walk | None = None
        for member, tail, _ in run:
            actions, way = self.beyond(tail, {before, member}), self.way(member, tail)
            with sheet.step(
                f"Member {member}: add each force to the ray, and draw its link on from that force's "
                "line. This is the line of thrust."
            ):
                walk = walk or Walk(
                    sheet, f"member:{member}@{int(way < 0)}", self._pole_for(actions, scale), scale
                )
                for action in actions:
                    walk.pass_by(action)
                self._along(walk, member, way)
            before = member
        if walk is not None and walk.link is not None:
            last = f"member:{before}@{int(self.way(before, run[-1][1]) > 0)}"
            sheet.meet(walk.link, sheet.perpendicular(last, walk.link, hidden=True), hidden=True)

    def _pole_for(self, actions: list[Action], scale: float) -> str:
        sheet = self.sheet
        side = next((one for one in sheet.operations if actions and one.id == actions[0].value), None)
        if isinstance(side, Segment):
            return side.start if actions[0].sign > 0 else side.to
        return sheet.beside(0.6 * scale)

    def _along(self, walk: Walk, member: str, way: int) -> None:
        placed: list[Placed] = self.along[member][::way]
        stops, is_spread = (
            [float(way < 0), *(one.at for one in placed), float(way > 0)],
            any(one.is_strip for one in placed),
        )
        for index, span in enumerate(itertools.pairwise(stops)):
            if index:
                walk.pass_by(placed[index - 1].action)
            low, high = sorted(span)
            for border in (
                [at for at in self.cuts[member] if low - SAME <= at <= high + SAME]
                if high - low > SAME
                else ()
            ):
                self.sheet.marks.thrusts.append(
                    Thrust(member, (low, high), walk.ray, walk.link, walk.couple, way, is_spread, border)
                )

    def read(self) -> None:
        thrusts = self.sheet.marks.thrusts
        for (member, at), names in self.sections.items():
            own = [one for one in thrusts if one.member == member]
            # Just after the position, and at the end just before.
            thrust = next(
                (one for one in own if one.span[0] - SAME <= at < one.span[1] - SAME),
                max(own, key=lambda one: one.span, default=None),
            )
            with self.sheet.step(
                f"Section {member}@{at:g}: N and V are the ray's parts along and across the axis; M "
                "is the ray times its distance e."
            ):
                for name in names:
                    self._read(thrust, name, at) if thrust else self._read_bar(name, member)
        for name in (
            *self.ask,
            *(f"N[{member}]" for member in self.parts.beams if self.structure.members[member].kind == "bar"),
        ):
            parsed = quantity(name)
            symbol, member, position = parsed.symbol, parsed.of, parsed.at
            own = [one for one in thrusts if one.member == member and position is None]
            if own and symbol == "N":
                self._read(next(one for one in own if one.span[0] <= 0.5 <= one.span[1]), name, 0.5)
            elif own and symbol in ("Mmax", "Mmin"):
                is_arc = bool(self.structure.axis(member).sweep)
                spots = [(one, one.border) for one in own] + [
                    (one, one.span[0] + (one.span[1] - one.span[0]) * i / 64)
                    for one in own
                    if is_arc and not one.is_spread
                    for i in range(65)
                ]
                thrust, at = (max if symbol == "Mmax" else min)(
                    spots, key=lambda spot: measure(self.sheet.values, self.structure, *spot)[2]
                )
                self._read(thrust, name, at)

    def _read_bar(self, name: str, member: str) -> None:
        force = next(one for one in self.sheet.operations if one.reads == f"N[{member}]")
        self.sheet.compute(
            "a" if name[0] == "N" else "0 * a", self.sheet.component(force.id, f"member:{member}"), reads=name
        )

    def _read(self, thrust: Thrust, name: str, at: float) -> None:
        sheet, symbol = self.sheet, quantity(name).symbol
        point, tangent = (f"{kind}:{thrust.member}@{at!r}" for kind in ("member", "tangent"))
        if symbol == "N":
            sheet.component(thrust.ray, tangent, reads=name, factor=-thrust.way)
        elif symbol == "V":
            sheet.component(
                thrust.ray, sheet.perpendicular(point, tangent, hidden=True), reads=name, factor=thrust.way
            )
        elif thrust.link is None:
            sheet.total([thrust.couple or thrust.ray], reads=name, factor=-thrust.way)
        else:
            sheet.moment(point, thrust.link, thrust.ray, reads=name, factor=-thrust.way, label="e")


def measure(values: Values, structure: Structure, thrust: Thrust, at: float) -> tuple[float, float, float]:
    """N, V and M at a section, off the drawing."""
    axis, ray, link = structure.axis(thrust.member), values[thrust.ray], values[thrust.link or thrust.ray]
    if not isinstance(ray, Straight) or not isinstance(link, Straight):
        return 0.0, 0.0, 0.0
    local = thrust.way * ray.vector / axis.tangent(at)
    moment = (
        cross(link.origin - axis.point(at), ray.vector)
        if thrust.link
        else magnitude(values[thrust.couple or thrust.ray] or 0.0)
    )
    return -local.real, local.imag, -thrust.way * moment
