"""The centres of rotation of a chain's parts, and from them how far each part moves.

Two parts turn about a centre relative to one another. The three such centres of any three parts lie in
one line (Aronhold and Kennedy). The centre of a part that only shifts lies at infinity.
"""

from collections import defaultdict
from itertools import combinations
from typing import NamedTuple

from graphics.construction.draft import Draft, NotApplicable
from graphics.geometry.intersect import sine
from graphics.methods.kinematics.chain import GROUND, Chain, Tie
from solvers.problems.base import cross

_ROMAN = ("0", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X")
_AT_INFINITY = ""
Couple = frozenset[int]


class Centre(NamedTuple):
    point: str | None = None
    toward: str | None = None
    """For a centre at infinity, a line that runs toward it."""


def _name(part: int) -> str:
    return _ROMAN[part] if part < len(_ROMAN) else f"({part})"


class Centres:
    def __init__(self, sheet: Draft, chain: Chain) -> None:
        self.sheet, self.chain, self.size = sheet, chain, chain.structure.size()
        self.parts = range(len(chain.motions))
        self.found: dict[Couple, Centre] = {}
        self._loci: dict[Couple, list[str]] = defaultdict(list)
        for node, bodies in chain.hinged.items():
            for two in combinations({chain.part[body] for body in bodies}, 2):
                self.found[frozenset(two)] = Centre(f"node:{node}")
        for tie in chain.ties:
            self._loci[self._couple(tie)].append(tie.line or _AT_INFINITY)
        with sheet.step(
            "The structure is now a chain of rigid parts. A hinge is the centre about which two "
            "parts turn; a roller gives a line on which a centre lies."
        ):
            for couple in list(self._loci):
                self._settle(couple)
        while missing := [part for part in self.parts[1:] if frozenset((GROUND, part)) not in self.found]:
            if not self._by_three_in_line():
                self._place(missing[0])
        with sheet.step("These are the centres about which the parts turn."):
            for part in self.parts[1:]:
                if (point := self.found[frozenset((GROUND, part))].point) and self._matters(part):
                    sheet.offset(point, 0j, label=_name(part), style="link")
        self.amounts = self._amounts()

    def _couple(self, tie: Tie) -> Couple:
        return frozenset(part for part in tie[:2] if isinstance(part, int))

    def _matters(self, part: int) -> bool:
        """More than a single bar."""
        members = {
            body[0] for body, own in self.chain.part.items() if own == part and isinstance(body, tuple)
        }
        return len(members) > 1 or any(self.chain.structure.members[name].kind == "beam" for name in members)

    def _settle(self, couple: Couple) -> bool:
        """Two different lines on which a centre lies give it."""
        sheet = self.sheet
        for first, second in (
            combinations(sorted(self._loci[couple], reverse=True), 2) if couple not in self.found else ()
        ):
            one, two = (sheet.straight(line) if line else None for line in (first, second))
            if one and two and sine(one.vector, two.vector) > 1e-9:
                self.found[couple] = Centre(sheet.meet(first, second, style="thin"))
            elif one and (
                two is None or abs(cross(two.origin - one.origin, one.tangent(0))) > 1e-9 * self.size
            ):
                self.found[couple] = Centre(toward=first)
            else:
                continue
            return True
        return False

    def _join(self, first: Centre, second: Centre, sheet: Draft) -> str | None:
        if first.point and second.point:
            is_apart = abs(sheet.at(first.point) - sheet.at(second.point)) > 1e-9 * self.size
            return sheet.line(first.point, second.point, style="dashed") if is_apart else None
        if point := first.point or second.point:
            return sheet.parallel(point, first.toward or second.toward or "", style="dashed")
        return (
            _AT_INFINITY
            if sine(sheet.vector(first.toward or ""), sheet.vector(second.toward or "")) > 1e-9
            else None
        )

    def _by_three_in_line(self) -> bool:
        sheet = self.sheet
        minor = {part for part in self.parts[1:] if not self._matters(part)}
        for first, second in sorted(
            combinations(self.parts, 2), key=lambda two: len(minor.intersection(two))
        ):
            couple = frozenset((first, second))
            through = [
                (self.found[a], self.found[b])
                for third in self.parts
                if (a := frozenset((first, third))) in self.found
                and (b := frozenset((second, third))) in self.found
            ]
            if couple in self.found or len(through) + len(self._loci[couple]) < 2:
                continue
            before, given = len(sheet.operations), list(self._loci[couple])
            whose = (
                f"part {_name(second)}"
                if first == GROUND
                else f"parts {_name(first)} and {_name(second)} against each other"
            )
            with sheet.step(
                "The centres of two parts and their common hinge lie in one line. Two such lines "
                f"give the centre of {whose}."
            ):
                self._loci[couple] += [
                    line for ends in through if (line := self._join(*ends, sheet)) is not None
                ]
                if self._settle(couple):
                    if not all(part == GROUND or self._matters(part) for part in couple):
                        sheet.marks.fleeting |= {one.id for one in sheet.operations[before:]}
                    return True
                self._loci[couple] = given
                del sheet.operations[before:]
        return False

    def _place(self, part: int) -> None:
        """Where no three centres line up, one centre is found by trial."""
        sheet, (x, y, turn) = self.sheet, self.chain.motions[part].tolist()
        with sheet.step(
            f"The rule of three centres stalls. The centre of part {_name(part)} is moved until the "
            "other parts fit."
        ):
            centre = self.chain.origin + 1j * complex(x, y) * self.size / turn if abs(turn) > 1e-10 else None
            point = sheet.point("form", self.chain.origin if centre is None else centre)
            line = (
                sheet.line(point, sheet.offset(point, 1j * complex(x, y), hidden=True), hidden=True)
                if centre is None
                else None
            )
        self.found[frozenset((GROUND, part))] = Centre(None if line else point, line)

    def _unit(self, part: int, line: str | None, force: str | None = None) -> str:
        """The work of a force along `line`, or with no line of a unit couple, when the part moves by 1."""
        sheet, centre = self.sheet, self.found[frozenset((GROUND, part))]
        if line is None:
            return sheet.constant(float(centre.point is not None))
        if centre.point is not None:
            return sheet.moment(centre.point, line, force or line)
        return sheet.component(
            force or line,
            sheet.perpendicular(sheet.point_on(line, 0.0, hidden=True), centre.toward or "", hidden=True),
        )

    def _amounts(self) -> dict[int, str]:
        """One part moves by 1; each tie then hands the motion on to the next."""
        sheet, amounts = self.sheet, {1: self.sheet.constant(1.0)}
        while len(amounts) < len(self.parts) - 1:
            best: tuple[float, int, int, str | None] = (0.0, 0, 0, None)
            for tie in self.chain.ties:
                for known, other in (tie[:2], tie[1::-1]):
                    if (
                        isinstance(known, int)
                        and isinstance(other, int)
                        and known in amounts
                        and other not in amounts
                        and other != GROUND
                    ):
                        best = max(
                            best,
                            (self._grip(other, tie.line), known, other, tie.line),
                            key=lambda entry: entry[0],
                        )
            grip, known, other, line = best
            if grip < 1e-10:
                raise NotApplicable("the parts do not move one another. The exact values are shown.")
            amounts[other] = sheet.compute(
                "a * b / c", amounts[known], self._unit(known, line), self._unit(other, line)
            )
        return amounts

    def _grip(self, part: int, line: str | None) -> float:
        centre, sheet = self.found[frozenset((GROUND, part))], self.sheet
        if line is None:
            return float(centre.point is not None)
        along = sheet.straight(line)
        return (
            abs(cross(along.origin - sheet.at(centre.point), along.vector)) / self.size
            if centre.point
            else sine(along.vector, sheet.vector(centre.toward or ""))
        )

    def work(self, part: int, line: str | None, force: str | None = None) -> str:
        if part == GROUND:
            return self.sheet.constant(0.0)
        return self.sheet.compute("a * b", self.amounts[part], self._unit(part, line, force))

    def gap(self) -> str:
        """How far the released restraint gives, for an effect of 1."""
        assert self.chain.release is not None
        first, second, line = self.chain.release
        return self.sheet.compute(
            f"(a - b) / {self.chain.factor!r}",
            *(self.work(self.chain.part[body], line) for body in (first, second)),
        )
