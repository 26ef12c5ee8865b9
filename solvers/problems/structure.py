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
# A member shorter than this share of the structure has no direction that rounding leaves intact.
_NO_LENGTH = 1e-12

_REACTIONS = ("R", "Rx", "Ry", "Rm")
_EXTREMES = ("Mmax", "Mmin", "vmax")
_SHIFTS = ("ux", "uy")
_SYMBOLS = (*_REACTIONS, "N", "V", "M", *_EXTREMES, *_SHIFTS, "rot")

Fraction = Annotated[float, Meta(ge=0, le=1)]
InternalForce = Literal["N", "V", "M"]
SupportType = Literal["pin", "roller", "fixed", "guided"]


class Release(Record, frozen=True):
    """The internal forces that are zero at each end of a member."""

    start: tuple[InternalForce, ...] = field(default=(), name="from")
    end: tuple[InternalForce, ...] = field(default=(), name="to")


class Member(Record, frozen=True):
    """A bar is pinned at both ends, and a beam joined rigidly. With `through` it is an arc."""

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
        """Whether it is a straight truss bar with nothing released."""
        return self.kind == "bar" and self.through is None and self.release is None

    def other(self, node: str) -> str:
        """The node at its other end."""
        return self.end if node == self.start else self.start


class Support(Record, frozen=True):
    """`angle` is the direction of the reaction, in degrees, where the support slides."""

    type: SupportType
    angle: float = 90.0
    settlement: Pair | None = None

    @property
    def slides(self) -> bool:
        """Whether its force has one fixed line."""
        return self.type in ("roller", "guided")

    @property
    def clamps(self) -> bool:
        """Whether it takes a couple."""
        return self.type in ("fixed", "guided")

    @property
    def directions(self) -> tuple[complex, ...]:
        """The unit vectors of the forces that it can exert."""
        return (heading(self.angle),) if self.slides else (1 + 0j, 1j)


class PointLoad(Record, frozen=True, tag="force"):
    """A force on a node, or on a member at a fraction of its length."""

    vector: Pair
    node: str | None = None
    member: str | None = None
    at: Fraction | None = None


class Couple(Record, frozen=True, tag="couple"):
    """An anticlockwise couple on a node, or on a member at a fraction of its length."""

    value: float
    node: str | None = None
    member: str | None = None
    at: Fraction | None = None


class LineLoad(Record, frozen=True, tag="line"):
    """A load whose intensity runs straight from `start` to `end` over a `span` of a member."""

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
    """Members between nodes in a plane. `hinges` and `supports` go by the names of their nodes."""

    nodes: dict[str, Pair] = field(default_factory=dict)
    members: dict[str, Member] = field(default_factory=dict)
    hinges: tuple[str, ...] = ()
    supports: dict[str, Support] = field(default_factory=dict)
    loads: dict[str, Load] = field(default_factory=dict)

    def point(self, node: str) -> complex:
        """Where a node is."""
        return complex(*self.nodes[node])

    def axis(self, name: str) -> Axis:
        """The straight or arc along which a member runs."""
        member = self.members[name]
        start, end = self.point(member.start), self.point(member.end)
        if member.through is None:
            return Axis(start, end)
        return Axis.through(start, complex(*member.through), end)

    def place(self, load: PointLoad | Couple) -> complex:
        """Where a load acts."""
        if load.node is not None:
            return self.point(load.node)
        return self.axis(load.member or "").point(load.at or 0.0)

    def released(self, name: str) -> tuple[set[InternalForce], set[InternalForce]]:
        """What a member cannot pass on at its start and at its end."""
        member = self.members[name]
        release = member.release or Release()
        ends = set(release.start), set(release.end)
        for node, actions in zip((member.start, member.end), ends, strict=True):
            if member.kind == "bar" or node in self.hinges:
                actions.add("M")
        return ends

    def whole_forces(self) -> list[Quantity]:
        """The reactions."""
        return [Quantity("R", node) for node in self.supports]

    def positive_direction(self, wanted: Quantity, on: str | None) -> complex | None:
        """A bar in tension pulls away from the joint that it acts `on`."""
        joint = name_in(on, "node")
        if wanted.symbol != "N" or joint is None:
            return super().positive_direction(wanted, on)
        bar = self.point(self.members[wanted.of].other(joint)) - self.point(joint)
        return bar / abs(bar)

    def size(self) -> float:
        """The diagonal of the box round the nodes, never zero."""
        if not self.nodes:
            return 1.0
        xs, ys = zip(*self.nodes.values(), strict=True)
        return math.hypot(max(xs) - min(xs), max(ys) - min(ys)) or 1.0

    def moved_since(self, before: "Structure") -> set[str] | None:
        """The nodes that have moved, if nothing else is different."""
        has_same_parts = (
            self.members is before.members and self.loads is before.loads and self.supports is before.supports
        )
        if not has_same_parts or self.hinges != before.hinges or self.nodes.keys() != before.nodes.keys():
            return None
        return {name for name, at in self.nodes.items() if at is not before.nodes[name]}

    def members_at(self, nodes: set[str]) -> list[str]:
        """The members that end at any of these nodes."""
        return [name for name, member in self.members.items() if member.start in nodes or member.end in nodes]

    def check(self, earlier: Problem | None = None) -> None:
        """If only joints have moved since `earlier`, only they are checked."""
        if isinstance(earlier, Structure) and (moved := self.moved_since(earlier)) is not None:
            shortest = _NO_LENGTH * self.size()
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
        shortest = _NO_LENGTH * self.size()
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
            return
        is_on_node = load.node is not None and load.member is None and load.at is None
        is_on_member = load.node is None and load.member is not None and load.at is not None
        if not (is_on_node or is_on_member):
            raise Invalid(f"{place}: say where it acts, either with 'node', or with 'member' and 'at'.")
        if load.node is not None:
            require(load.node, self.nodes, "node", f"{place}.node")

    def check_quantity(self, wanted: Quantity, place: str) -> None:
        """A quantity must name a support, node or member that exists, and a position if it needs one."""
        symbol, of, at = wanted.symbol, wanted.of, wanted.at
        if symbol not in _SYMBOLS:
            raise Invalid(
                f"{place}: a structure has no quantity '{symbol}'. {suggestion(symbol, _SYMBOLS)} Write "
                "it like N[1] or M[1@0.5]."
            )
        if at is not None and symbol in (*_REACTIONS, *_EXTREMES):
            raise Invalid(f"{place}: {symbol} takes no position. Write {symbol}[{of}].")
        if symbol in _REACTIONS:
            require(of, self.supports, "support at node", place)
        elif symbol in _SHIFTS and at is None:
            require(of, self.nodes, "node", place)
        else:
            require(of, self.members, "member", place)
            is_of_whole_member = symbol in _EXTREMES or (symbol == "N" and self.members[of].kind == "bar")
            is_placed = is_of_whole_member if at is None else 0 <= at <= 1
            if not is_placed:
                raise Invalid(f"{place}: give a position from 0 to 1 along the member: {symbol}[{of}@0.5].")
