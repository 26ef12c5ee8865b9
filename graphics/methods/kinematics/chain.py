"""A structure with one restraint released: its rigid parts and what ties them together. Nothing is shown."""

from collections import defaultdict
from typing import Literal, NamedTuple

import numpy as np

from graphics.construction.draft import Draft, NotApplicable
from solvers.problems.axis import Reals
from solvers.problems.base import cross, dot
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference
from solvers.problems.structure import Structure

GROUND: Literal[0] = 0
_REACTIONS = ("Rx", "Ry", "Rm")
_SECTION_FORCES = ("N", "V", "M")
# The chain's motion is found with a dense matrix, which is too slow for more members than this.
_MOST_MEMBERS = 300
# A fraction of a member this close to the cut is at the cut.
_AT_THE_CUT = 1e-11
# Motions are scaled to 1 in all, so a motion, or a difference of two, below this is rounding.
_NO_MOTION = 1e-9


class NoChain(NotApplicable):
    """No release for this effect makes a chain of rigid parts."""


class Cut(NamedTuple):
    """The section at which a member's force or moment is released."""

    member: str
    at: float


class Piece(NamedTuple):
    """A whole member, or what lies on one side of the cut in it."""

    member: str
    is_after_cut: bool = False


Body = Piece | str | Literal[0]
"""A piece of a member, a joint by its name, or the ground."""


class _Connection(NamedTuple):
    """Two bodies move alike along a line; with no line, they turn alike."""

    first: Body
    second: Body
    line: str | None


class Tie(NamedTuple):
    """Two parts move alike along a line; with no line, they turn alike."""

    first: int
    second: int
    line: str | None


class _MemberEnd(NamedTuple):
    piece: Piece
    tangent: Reference
    released: frozenset[str]


class KinematicChain:
    """The mechanism that is left when the restraint that carries an effect is released.

    Its parts are numbers, and the ground is 0. Bodies that move as one belong to one part.
    """

    def __init__(self, sheet: Draft, structure: Structure, effect: Quantity) -> None:
        if len(structure.members) > _MOST_MEMBERS:
            raise NotApplicable(f"it is drawn for up to {_MOST_MEMBERS} members. The exact values are shown.")
        if effect.symbol not in (*_REACTIONS, *_SECTION_FORCES):
            raise NoChain(f"no restraint can be released for {effect}. The exact values are shown.")
        self.sheet = sheet
        self.structure = structure
        self._size = structure.size()
        self.cut: Cut | None = None
        if effect.symbol in _SECTION_FORCES:
            self.cut = Cut(effect.of, 0.5 if effect.at is None else effect.at)
        self.carrier: dict[str, Body] = {}
        """The body that takes the loads and the support at each node."""
        self.hinged: dict[str, list[Body]] = {}
        """All that shares the point of each node."""
        self.factor = 1.0
        """The effect for a released force of 1: a sign, or a cosine."""
        self.called: dict[str, str] = {}
        """What a caption calls the line of each tie."""
        self._connections: list[_Connection] = []
        self._released: _Connection | None = None
        self._join_members()
        if self.cut is not None:
            self._cut_member(self.cut, effect.symbol)
        self._support(effect)
        if self._released is None or not self.factor:
            raise NotApplicable(
                "that reaction is zero under every load, as the support cannot give it. Pick another."
            )
        self.origin: complex = structure.point(next(iter(self.carrier)))
        self.motions: list[Reals] = [np.zeros(3)]
        """Of each part: the shift (x, y) at `origin`, and its turn times the structure's size."""
        self.part: dict[Body, int] = {GROUND: GROUND}
        for body, motion in self._free_motion(self._released).items():
            self.part[body] = self._part_that_moves(motion)
        self.release: Tie = self._tie(self._released)
        """The restraint that is taken away."""
        self.ties: list[Tie] = [tie for tie in map(self._tie, self._connections) if tie.first != tie.second]

    def piece(self, member: str, at: float, is_after: bool = False) -> Piece:
        """The piece that holds a point of a member.

        The cut itself counts as before it, unless `is_after` or it is at the member's end.
        """
        if self.cut is None or self.cut.member != member:
            return Piece(member)
        if abs(at - self.cut.at) <= _AT_THE_CUT:
            return Piece(member, is_after or self.cut.at == 1)
        return Piece(member, at > self.cut.at)

    def cuts_in(self, member: str) -> list[float]:
        """The place of the cut, if it is in this member."""
        return [self.cut.at] if self.cut is not None and self.cut.member == member else []

    def terms(self, line: str | None) -> list[float]:
        """How far each of a part's three motions takes it along a line; with no line, how far it turns it."""
        if line is None:
            return [0.0, 0.0, 1.0]
        origin, along, _ = self.sheet.straight(line)
        return [along.real, along.imag, cross(origin - self.origin, along) / self._size]

    def shift(self, part: int, point: complex) -> complex:
        """How a part's point moves in `motions`. It serves to choose scales, and is never read."""
        x, y, turn = self.motions[part].tolist()
        return complex(complex(x, y) + 1j * turn * (point - self.origin) / self._size)

    def ordinate(self, part: int, point: complex) -> float:
        """How far that point rises for a gap of 1, likewise."""
        first, second, line = self.release
        gap = float(np.dot(self.terms(line), self.motions[first] - self.motions[second])) / self.factor
        return self.shift(part, point).imag / (gap / self._size if line is None else gap)

    def _tie(self, connection: _Connection) -> Tie:
        return Tie(self.part[connection.first], self.part[connection.second], connection.line)

    def _section(
        self, first: Body, second: Body, point: Reference, tangent: Reference
    ) -> dict[str, _Connection]:
        """The three connections of a rigid joint, by the force or moment that each carries."""
        along = self.sheet.parallel(point, tangent, hidden=True)
        across = self.sheet.perpendicular(point, tangent, hidden=True)
        place = point.name if point.kind == "node" else "the section"
        self.called[along] = f"the axis of member {tangent.name} at {place}"
        self.called[across] = f"the normal to member {tangent.name} at {place}"
        lines = {"N": along, "V": across, "M": None}
        return {force: _Connection(first, second, line) for force, line in lines.items()}

    def _join_members(self) -> None:
        ends_at: dict[str, list[_MemberEnd]] = defaultdict(list)
        for name, member in self.structure.members.items():
            at_start, at_end = map(frozenset, self.structure.released(name))
            last = self.piece(name, 1, is_after=True)
            ends_at[member.start].append(_MemberEnd(Piece(name), Reference("tangent", name, 0), at_start))
            ends_at[member.end].append(_MemberEnd(last, Reference("tangent", name, 1), at_end))
        for node, ends in ends_at.items():
            is_stiff = any("M" not in end.released for end in ends)
            pinned = [end.piece for end in ends if end.released <= {"M"}]
            # A mere hinge is no body, as it could spin; one of its members takes its place.
            carrier: Body = node if is_stiff or not pinned else pinned[0]
            self.carrier[node] = carrier
            self.hinged[node] = [carrier, *pinned]
            for end in ends:
                section = self._section(end.piece, carrier, Reference("node", node), end.tangent)
                self._connections += [section[force] for force in section if force not in end.released]

    def _cut_member(self, cut: Cut, symbol: str) -> None:
        before, after = Piece(cut.member), Piece(cut.member, is_after_cut=True)
        point, tangent = Reference("member", cut.member, cut.at), Reference("tangent", cut.member, cut.at)
        section = self._section(before, after, point, tangent)
        self._released = section.pop(symbol)
        self._connections += section.values()
        if symbol == "V":
            self.factor = -1.0

    def _to_ground(self, node: str, direction: str) -> _Connection:
        line = self.sheet.parallel(Reference("node", node), direction, hidden=True)
        self.called[line] = f"the line of the reaction at {node}"
        return _Connection(self.carrier[node], GROUND, line)

    def _support(self, effect: Quantity) -> None:
        for node, support in self.structure.supports.items():
            if node not in self.carrier:
                continue
            if support.slides:
                reactions = {"R": self._to_ground(node, Reference("support", node))}
            else:
                reactions = {"Rx": self._to_ground(node, X_AXIS), "Ry": self._to_ground(node, Y_AXIS)}
            if support.clamps and self.carrier[node] == node:
                reactions["Rm"] = _Connection(node, GROUND, None)
            if node != effect.of or effect.symbol not in _REACTIONS:
                if not support.slides:
                    self.hinged[node].append(GROUND)
            elif support.slides and effect.symbol != "Rm":
                self._released = reactions.pop("R")
                self.factor = dot(support.directions[0], 1j if effect.symbol == "Ry" else 1)
            else:
                self._released = reactions.pop(effect.symbol, None)
            self._connections += reactions.values()

    def _free_motion(self, released: _Connection) -> dict[Body, Reals]:
        """The one way in which the chain can move: the null space of its connections."""
        joined = (body for first, second, _ in (*self._connections, released) for body in (first, second))
        bodies = [body for body in dict.fromkeys(joined) if body != GROUND]
        place = {body: index for index, body in enumerate(bodies)}

        def slip(connection: _Connection) -> Reals:
            """How far the connection gives for each of the three motions of each body."""
            terms = self.terms(connection.line)
            row = np.zeros((len(bodies), 3))
            if connection.first != GROUND:
                row[place[connection.first]] += terms
            if connection.second != GROUND:
                row[place[connection.second]] -= terms
            return row.ravel()

        def free_motions() -> Reals:
            _, singular_values, motions = np.linalg.svd(
                [slip(connection) for connection in self._connections]
            )
            return np.asarray(motions[np.count_nonzero(singular_values > _NO_MOTION) :])

        # A beam on rollers alone may also slide along, which does no work. Hold it.
        level_hold = self._to_ground(next(iter(self.carrier)), X_AXIS)
        free = free_motions()
        if len(free) > 1:
            self._connections.append(level_hold)
            free = free_motions()
        if len(free) > 1:
            raise NotApplicable("the structure can move even before it is released. Make it stable first.")
        if len(free) == 0 or abs(slip(released) @ free[0]) < _NO_MOTION:
            raise NoChain(
                "released there, the structure still cannot move: it is indeterminate. The exact "
                "values are shown."
            )
        return dict(zip(bodies, free[0].reshape(-1, 3), strict=True))

    def _part_that_moves(self, motion: Reals) -> int:
        """The part with this motion, which is a new one if there is none yet."""
        for part, known in enumerate(self.motions):
            if abs(motion - known).max() < _NO_MOTION:
                return part
        self.motions.append(motion)
        return len(self.motions) - 1
