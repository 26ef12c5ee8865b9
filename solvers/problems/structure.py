"""Trusses, beams, frames and arches, as given."""

import math
from typing import Annotated, Literal

import numpy as np
from msgspec import Meta, field

from solvers.problems.axis import Axis, Points, Reals
from solvers.problems.base import Pair, Positive, Record, check_names, dot, heading, require, suggestion
from solvers.problems.errors import Invalid, TooLarge
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity
from solvers.problems.reference import name_in

MAX_MEMBERS = 50_000

Fraction = Annotated[float, Meta(ge=0, le=1)]
Action = Literal["N", "V", "M"]
SupportType = Literal["pin", "roller", "fixed", "guided"]


class Release(Record, frozen=True):
    start: tuple[Action, ...] = field(default=(), name="from")
    end: tuple[Action, ...] = field(default=(), name="to")


class Member(Record, frozen=True):
    start: str = field(name="from")
    end: str = field(name="to")
    kind: Literal["bar", "beam"] = "bar"
    through: Pair | None = None
    EA: Positive | None = None
    EI: Positive | None = None
    release: Release | None = None
    thickness: Positive | None = None

    @property
    def is_plain_bar(self) -> bool:
        return self.kind == "bar" and self.through is None and self.release is None

    def other(self, node: str) -> str:
        return self.end if node == self.start else self.start


class Support(Record, frozen=True):
    type: SupportType
    angle: float = 90.0
    settlement: Pair | None = None

    @property
    def slides(self) -> bool:
        return self.type in ("roller", "guided")

    @property
    def clamps(self) -> bool:
        return self.type in ("fixed", "guided")

    @property
    def directions(self) -> tuple[complex, ...]:
        return (heading(self.angle),) if self.slides else (1 + 0j, 1j)


class PointLoad(Record, frozen=True, tag="force"):
    vector: Pair
    node: str | None = None
    member: str | None = None
    at: Fraction | None = None


class Couple(Record, frozen=True, tag="couple"):
    value: float
    node: str | None = None
    member: str | None = None
    at: Fraction | None = None


class LineLoad(Record, frozen=True, tag="line"):
    member: str
    start: Pair
    end: Pair | None = None
    span: tuple[Fraction, Fraction] = (0.0, 1.0)
    axes: Literal["global", "projected", "local"] = "global"

    def nominal(self, at: Reals) -> Points:
        """The intensity in the load's own axes."""
        first, last = complex(*self.start), complex(*(self.end or self.start))
        return np.asarray(first + (last - first) * (at - self.span[0]) / (self.span[1] - self.span[0]))

    def intensity(self, axis: Axis, at: Reals) -> Points:
        """The force for each unit of the member's length, in global axes."""
        nominal = self.nominal(at)
        if self.axes == "global":
            return nominal
        tangent = axis.tangents(at)
        if self.axes == "local":
            return nominal * tangent
        return np.asarray(nominal.real * abs(tangent.imag) + 1j * nominal.imag * abs(tangent.real))


Load = PointLoad | Couple | LineLoad


class Structure(Problem, frozen=True, tag="structure"):
    nodes: dict[str, Pair] = field(default_factory=dict)
    members: dict[str, Member] = field(default_factory=dict)
    hinges: tuple[str, ...] = ()
    supports: dict[str, Support] = field(default_factory=dict)
    loads: dict[str, Load] = field(default_factory=dict)

    def point(self, node: str) -> complex:
        return complex(*self.nodes[node])

    def axis(self, name: str) -> Axis:
        member = self.members[name]
        start, end = self.point(member.start), self.point(member.end)
        if member.through is None:
            return Axis(start, end)
        return Axis.through(start, complex(*member.through), end)

    def place(self, load: PointLoad | Couple) -> complex:
        if load.node is not None:
            return self.point(load.node)
        return self.axis(load.member or "").point(load.at or 0.0)

    def released(self, name: str) -> tuple[set[Action], set[Action]]:
        """What a member cannot pass on at its start and at its end."""
        member = self.members[name]
        release = member.release or Release()
        ends = set(release.start), set(release.end)
        for node, actions in zip((member.start, member.end), ends, strict=True):
            if member.kind == "bar" or node in self.hinges:
                actions.add("M")
        return ends

    def whole_forces(self) -> list[Quantity]:
        return [Quantity("R", node) for node in self.supports]

    def positive_direction(self, wanted: Quantity, on: str | None) -> complex | None:
        joint = name_in(on, "node")
        if wanted.symbol != "N" or joint is None:
            return super().positive_direction(wanted, on)
        bar = self.point(self.members[wanted.of].other(joint)) - self.point(joint)
        return bar / abs(bar)

    def size(self) -> float:
        if not self.nodes:
            return 1.0
        xs, ys = zip(*self.nodes.values(), strict=True)
        return math.hypot(max(xs) - min(xs), max(ys) - min(ys)) or 1.0

    def moved_since(self, before: "Structure") -> set[str] | None:
        """The nodes that have moved, if nothing else is different."""
        same = (
            self.members is before.members and self.loads is before.loads and self.supports is before.supports
        )
        if not same or self.hinges != before.hinges or self.nodes.keys() != before.nodes.keys():
            return None
        return {name for name, at in self.nodes.items() if at is not before.nodes[name]}

    def members_at(self, nodes: set[str]) -> list[str]:
        return [name for name, member in self.members.items() if member.start in nodes or member.end in nodes]

    def check(self, earlier: Problem | None = None) -> None:
        """If only joints have moved since `earlier`, only they are checked."""
        if isinstance(earlier, Structure) and (moved := self.moved_since(earlier)) is not None:
            shortest = 1e-12 * self.size()
            for name in self.members_at(moved):
                self._check_member(self.members[name], f"problem.members.{name}", shortest)
            return
        if len(self.members) > MAX_MEMBERS or len(self.nodes) > 2 * MAX_MEMBERS:
            raise TooLarge(
                f"problem: the limit is {MAX_MEMBERS:,} members and {2 * MAX_MEMBERS:,} nodes. "
                "Split the structure."
            )
        check_names(self.nodes, "problem.nodes")
        check_names(self.members, "problem.members")
        check_names(self.loads, "problem.loads")
        shortest = 1e-12 * self.size()
        for name, member in self.members.items():
            self._check_member(member, f"problem.members.{name}", shortest)
        for node in self.hinges:
            require(node, self.nodes, "node", "problem.hinges")
        for node in self.supports:
            require(node, self.nodes, "node", "problem.supports")
        for name, load in self.loads.items():
            self._check_load(load, f"problem.loads.{name}")

    def _check_member(self, member: Member, place: str, shortest: float) -> None:
        require(member.start, self.nodes, "node", f"{place}.from")
        require(member.end, self.nodes, "node", f"{place}.to")
        start, end = self.point(member.start), self.point(member.end)
        if abs(end - start) <= shortest:
            raise Invalid(
                f"{place}: the member has no length, as '{member.start}' and '{member.end}' "
                "are at the same place. Move one of them, or remove the member."
            )
        if member.through is not None:
            middle = complex(*member.through)
            if not Axis.through(start, middle, end).sweep and dot(middle - start, end - middle) <= 0:
                raise Invalid(
                    f"{place}.through: no arc passes here. Choose a point off the line of its ends."
                )

    def _check_load(self, load: Load, place: str) -> None:
        if load.member is not None:
            require(load.member, self.members, "member", f"{place}.member")
        if isinstance(load, LineLoad):
            if load.span[0] >= load.span[1]:
                raise Invalid(f"{place}.span: the load covers no length. Give the smaller fraction first.")
        elif (load.node is None) == (load.member is None) or (load.member is None) != (load.at is None):
            raise Invalid(f"{place}: say where it acts, either with 'node', or with 'member' and 'at'.")
        elif load.node is not None:
            require(load.node, self.nodes, "node", f"{place}.node")

    def check_quantity(self, wanted: Quantity, place: str) -> None:
        symbol, of, at = wanted.symbol, wanted.of, wanted.at
        known = ("R", "Rx", "Ry", "Rm", "N", "V", "M", "Mmax", "Mmin", "ux", "uy", "rot")
        if symbol not in known:
            raise Invalid(
                f"{place}: a structure has no quantity '{symbol}'. {suggestion(symbol, known)} Write "
                "it like N[1] or M[1@0.5]."
            )
        if at is not None and (symbol[0] == "R" or symbol in ("Mmax", "Mmin")):
            raise Invalid(f"{place}: {symbol} takes no position. Write {symbol}[{of}].")
        if symbol[0] == "R":
            require(of, self.supports, "support at node", place)
        elif symbol[0] == "u" and at is None:
            require(of, self.nodes, "node", place)
        else:
            require(of, self.members, "member", place)
            whole = symbol in ("Mmax", "Mmin") or (symbol == "N" and self.members[of].kind == "bar")
            if not (whole if at is None else 0 <= at <= 1):
                raise Invalid(f"{place}: give a position from 0 to 1 along the member: {symbol}[{of}@0.5].")
