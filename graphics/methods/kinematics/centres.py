"""The centres of rotation of a chain's parts.

Two parts turn about a centre relative to one another. The three such centres of any three parts lie in
one line (Aronhold and Kennedy). The centre of a part that only shifts lies at infinity.
"""

from collections import defaultdict
from itertools import combinations
from typing import NamedTuple

from graphics.construction.draft import Draft
from graphics.geometry.intersect import sine
from graphics.methods.kinematics.chain import GROUND, KinematicChain, Piece
from solvers.problems.base import cross
from solvers.problems.reference import Reference

_ROMAN = ("0", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X")
_LINE_AT_INFINITY = ""
# Below this sine two lines are parallel, and meet at infinity.
_PARALLEL = 1e-9
# Points or parallels closer than this share of the structure's size coincide.
_COINCIDENT = 1e-9
# Of a motion that is scaled to 1 in all, a smaller turn than this is rounding: the part only shifts.
_NO_TURN = 1e-10

_TwoParts = frozenset[int]


class Pivot(NamedTuple):
    """A centre that is a point of the sheet."""

    point: str


class AtInfinity(NamedTuple):
    """The centre of a mere shift, which is square to the line that runs `toward` it."""

    toward: str


Centre = Pivot | AtInfinity


def _numeral(part: int) -> str:
    return _ROMAN[part] if part < len(_ROMAN) else f"({part})"


def draw_centres(sheet: Draft, chain: KinematicChain) -> dict[int, Centre]:
    """The centre about which each moving part turns against the ground."""
    return _CentrePlan(sheet, chain).draw()


class _CentrePlan:
    def __init__(self, sheet: Draft, chain: KinematicChain) -> None:
        self.sheet = sheet
        self.chain = chain
        self.size = chain.structure.size()
        self.parts = range(len(chain.motions))
        self.minor = {part for part in self.parts[1:] if self._is_minor(part)}
        self.found: dict[_TwoParts, Centre] = {}
        self.loci: dict[_TwoParts, list[str]] = defaultdict(list)
        """The lines on which each centre is known to lie."""
        for node, bodies in chain.hinged.items():
            for pair in combinations({chain.part[body] for body in bodies}, 2):
                self.found[frozenset(pair)] = Pivot(Reference("node", node))
        for tie in chain.ties:
            self.loci[frozenset((tie.first, tie.second))].append(tie.line or _LINE_AT_INFINITY)

    def draw(self) -> dict[int, Centre]:
        sheet = self.sheet
        against_ground = {part: frozenset((GROUND, part)) for part in self.parts[1:]}
        with sheet.step(
            "The structure is now a chain of rigid parts. A hinge is the centre about which two "
            "parts turn; a roller gives a line on which a centre lies."
        ):
            for pair in self.loci:
                if pair not in self.found and (centre := self._crossing(self.loci[pair])):
                    self.found[pair] = centre
        while missing := [part for part, pair in against_ground.items() if pair not in self.found]:
            if not self._find_another():
                self.found[against_ground[missing[0]]] = self._by_trial(missing[0])
        centres = {part: self.found[pair] for part, pair in against_ground.items()}
        with sheet.step("These are the centres about which the parts turn."):
            for part, centre in centres.items():
                if isinstance(centre, Pivot) and part not in self.minor:
                    sheet.offset(centre.point, 0j, label=_numeral(part), style="link")
        return centres

    def _is_minor(self, part: int) -> bool:
        """No more than a single bar, so that its centre is not worth showing."""
        members = {
            body.member for body, own in self.chain.part.items() if own == part and isinstance(body, Piece)
        }
        return len(members) <= 1 and all(self.chain.structure.members[name].kind == "bar" for name in members)

    def _crossing(self, loci: list[str]) -> Centre | None:
        """Two different lines on which a centre lies give it."""
        sheet = self.sheet
        for first, second in combinations(sorted(loci, reverse=True), 2):  # the line at infinity comes last
            if first == _LINE_AT_INFINITY:
                break
            if second == _LINE_AT_INFINITY:
                return AtInfinity(first)
            line, other = sheet.straight(first), sheet.straight(second)
            if sine(line.vector, other.vector) > _PARALLEL:
                return Pivot(sheet.meet(first, second, style="thin"))
            if abs(cross(other.origin - line.origin, line.tangent(0))) > _COINCIDENT * self.size:
                return AtInfinity(first)
        return None

    def _line_through(self, first: Centre, second: Centre) -> str | None:
        """None where the two centres coincide."""
        sheet = self.sheet
        match first, second:
            case Pivot(start), Pivot(end):
                if abs(sheet.at(start) - sheet.at(end)) > _COINCIDENT * self.size:
                    return sheet.line(start, end, style="dashed")
            case (Pivot(point), AtInfinity(toward)) | (AtInfinity(toward), Pivot(point)):
                return sheet.parallel(point, toward, style="dashed")
            case AtInfinity(toward), AtInfinity(other):
                if sine(sheet.vector(toward), sheet.vector(other)) > _PARALLEL:
                    return _LINE_AT_INFINITY
        return None

    def _find_another(self) -> bool:
        """Find one more centre by the rule of three centres; those of single bars as a last resort."""
        pairs = sorted(combinations(self.parts, 2), key=lambda pair: len(self.minor.intersection(pair)))
        return any(self._by_three_centres(first, second) for first, second in pairs)

    def _by_three_centres(self, first: int, second: int) -> bool:
        """Try for the centre of two parts, and leave nothing on the sheet if that fails."""
        sheet = self.sheet
        pair = frozenset((first, second))
        if pair in self.found:
            return False
        in_line = []
        for third in self.parts:
            with_first = self.found.get(frozenset((first, third)))
            with_second = self.found.get(frozenset((second, third)))
            if with_first and with_second:
                in_line.append((with_first, with_second))
        if len(in_line) + len(self.loci[pair]) < 2:
            return False
        if first == GROUND:
            result = f"Two such lines give the centre of part {_numeral(second)}."
        else:
            result = (
                f"Two such lines give the centre of parts {_numeral(first)} and {_numeral(second)} against "
                "each other."
            )
        drawn_before = len(sheet.operations)
        with sheet.step(f"The centres of two parts and their common hinge lie in one line. {result}"):
            lines = [self._line_through(*centres) for centres in in_line]
            centre = self._crossing(self.loci[pair] + [line for line in lines if line is not None])
            if centre is None:
                del sheet.operations[drawn_before:]
                return False
        self.found[pair] = centre
        if pair & self.minor:
            sheet.marks.fleeting |= {operation.id for operation in sheet.operations[drawn_before:]}
        return True

    def _by_trial(self, part: int) -> Centre:
        """Where no three centres line up, one is put where the chain's motion has it."""
        sheet, origin = self.sheet, self.chain.origin
        x, y, turn = self.chain.motions[part].tolist()
        toward_centre = 1j * complex(x, y)
        with sheet.step(
            f"The rule of three centres stalls. The centre of part {_numeral(part)} is moved until the "
            "other parts fit."
        ):
            if abs(turn) > _NO_TURN:
                return Pivot(sheet.point("form", origin + toward_centre * self.size / turn))
            start = sheet.point("form", origin)
            return AtInfinity(sheet.line(start, sheet.offset(start, toward_centre, hidden=True), hidden=True))
