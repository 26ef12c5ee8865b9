"""A structure with one restraint released: its rigid parts and what ties them together. Nothing is drawn."""

from collections import defaultdict
from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from graphics.construction.draft import Draft, NotApplicable
from solvers.problems.base import cross, dot
from solvers.problems.quantity import quantity
from solvers.problems.structure import Structure

GROUND = 0
_MOST = 300


class Tie(NamedTuple):
    """Two parts move alike along a line; with no line, they turn alike."""

    first: Hashable
    second: Hashable
    line: str | None


class Chain:
    """Its parts are numbers, and the ground is 0. Members that move as one belong to one part."""

    def __init__(self, sheet: Draft, structure: Structure, effect: str) -> None:
        if len(structure.members) > _MOST:
            raise NotApplicable(f"it is drawn for up to {_MOST} members. The exact values are shown.")
        self.sheet, self.structure = sheet, structure
        parsed = quantity(effect)
        symbol, of, at = parsed.symbol, parsed.of, parsed.at
        if symbol not in ("Rx", "Ry", "Rm", "N", "V", "M"):
            raise NotApplicable(f"no restraint can be released for {effect}. The exact values are shown.")
        self.cut = None if symbol[0] == "R" else (of, 0.5 if at is None else at)
        self._ties: list[Tie] = []
        self.carrier: dict[str, Hashable] = {}
        self.hinged: dict[str, list[Hashable]] = defaultdict(list)
        """All that shares the point of each node."""
        self._join_members()
        self.factor = 1.0
        """The effect for a released force of 1."""
        self.release = self._cut_member(symbol) if self.cut else None
        self._support(symbol, of)
        self.part = self._merge()
        self.ties = [
            Tie(self.part[a], self.part[b], line) for a, b, line in self._ties if self.part[a] != self.part[b]
        ]

    def piece(self, member: str, at: float, is_after: bool = False) -> Hashable:
        """A load at the cut counts as before it, except at the member's end."""
        if self.cut is None or self.cut[0] != member:
            return member, False
        return member, at > self.cut[1] + 1e-11 or (
            at > self.cut[1] - 1e-11 and (is_after or self.cut[1] == 1)
        )

    def _lines(self, point: str, tangent: str) -> dict[str, str | None]:
        sheet = self.sheet
        return {
            "N": sheet.parallel(point, tangent, hidden=True),
            "V": sheet.perpendicular(point, tangent, hidden=True),
            "M": None,
        }

    def _join_members(self) -> None:
        ends = defaultdict(list)
        for name, member in self.structure.members.items():
            for at, node, released in zip(
                (0, 1), (member.start, member.end), self.structure.released(name), strict=True
            ):
                ends[node].append((name, at, released))
        for node, some in ends.items():
            bodies = [
                self.piece(name, at, is_after=bool(at)) if at else (name, False) for name, at, _ in some
            ]
            is_stiff = any("M" not in released for _, _, released in some)
            plain = [body for body, (_, _, released) in zip(bodies, some, strict=True) if released <= {"M"}]
            self.carrier[node] = node if is_stiff or not plain else plain[0]
            self.hinged[node] = [self.carrier[node], *plain]
            for body, (name, at, released) in zip(bodies, some, strict=True):
                lines = self._lines(f"node:{node}", f"tangent:{name}@{at}")
                self._ties += [
                    Tie(body, self.carrier[node], line)
                    for action, line in lines.items()
                    if action not in released
                ]

    def _cut_member(self, symbol: str) -> Tie:
        assert self.cut is not None
        member, at = self.cut
        lines = self._lines(f"member:{member}@{at!r}", f"tangent:{member}@{at!r}")
        ties = {action: Tie((member, False), (member, True), line) for action, line in lines.items()}
        self.factor, release = -1.0 if symbol == "V" else 1.0, ties.pop(symbol)
        self._ties += ties.values()
        return release

    def _support(self, symbol: str, of: str) -> None:
        sheet = self.sheet
        for node, support in self.structure.supports.items():
            if node not in self.carrier:
                continue
            ways = {"R": f"support:{node}"} if support.slides else {"Rx": "axis:x", "Ry": "axis:y"}
            ties = {
                key: Tie(self.carrier[node], GROUND, sheet.parallel(f"node:{node}", way, hidden=True))
                for key, way in ways.items()
            }
            if support.clamps and self.carrier[node] == node:
                ties["Rm"] = Tie(node, GROUND, None)
            if node == of and symbol[0] == "R":
                if support.slides and symbol != "Rm":
                    self.factor, symbol = dot(support.directions[0], 1j if symbol == "Ry" else 1), "R"
                self.release = ties.pop(symbol, None)
            elif not support.slides:
                self.hinged[node].append(GROUND)
            self._ties += ties.values()
        if self.release is None or not self.factor:
            raise NotApplicable(
                "that reaction is zero under every load, as the support cannot give it. Pick another."
            )

    def _merge(self) -> dict[Hashable, int]:
        """The one way in which the chain can move shows which members go together."""
        sheet, size, release = self.sheet, self.structure.size(), self.release
        assert release is not None
        bodies = list(
            dict.fromkeys(body for tie in (*self._ties, release) for body in tie[:2] if body != GROUND)
        )
        column = {body: 3 * index for index, body in enumerate(bodies)}
        self.origin = self.structure.point(next(iter(self.carrier)))

        def row(tie: Tie) -> np.typing.NDArray[np.float64]:
            found, line = np.zeros(3 * len(bodies)), sheet.straight(tie.line) if tie.line else None
            terms = (
                [line.vector.real, line.vector.imag, cross(line.origin - self.origin, line.vector) / size]
                if line
                else [0, 0, 1]
            )
            for sign, body in ((1, tie.first), (-1, tie.second)):
                if body != GROUND:
                    found[column[body] : column[body] + 3] += sign * np.array(terms)
            return found

        node = next(iter(self.carrier))
        # A beam on rollers alone may also slide along, which does no work. Hold it.
        for spare in (
            [],
            [Tie(self.carrier[node], GROUND, sheet.parallel(f"node:{node}", "axis:x", hidden=True))],
        ):
            _, sizes, ways = np.linalg.svd(np.array([row(tie) for tie in self._ties + spare]))
            if len(free := ways[int((sizes > 1e-9).sum()) :]) < 2:
                self._ties += spare
                break
        if len(free) > 1:
            raise NotApplicable("the structure can move even before it is released. Make it stable first.")
        if not len(free) or abs(row(release) @ free[0]) < 1e-9:
            raise NotApplicable(
                "released there, the structure still cannot move: it is indeterminate. The exact "
                "values are shown."
            )
        self.motions = [np.zeros(3)]
        part: dict[Hashable, int] = {GROUND: GROUND}
        for body in bodies:
            motion = free[0][column[body] : column[body] + 3]
            part[body] = next(
                (index for index, other in enumerate(self.motions) if abs(motion - other).max() < 1e-9),
                len(self.motions),
            )
            self.motions += [motion] * (part[body] == len(self.motions))
        return part
