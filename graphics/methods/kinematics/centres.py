"""The centres of rotation of a chain's parts.

Two parts turn about a centre relative to one another. The three such centres of any three parts lie in
one line (Aronhold and Kennedy). The centre of a part that only shifts lies at infinity.
"""

from collections import defaultdict
from itertools import combinations
from typing import NamedTuple

from graphics.construction.caption import quoted
from graphics.geometry.intersect import sine
from graphics.methods.kinematics.chain import GROUND
from graphics.methods.kinematics.parts import Parts
from graphics.methods.proportion import marked
from solvers.problems.base import cross, listing
from solvers.problems.reference import Reference

# Below this sine two lines are parallel, and meet at infinity.
_PARALLEL = 1e-9
# Points or parallels closer than this share of the structure's size coincide.
_COINCIDENT = 1e-9
# Of a motion that is scaled to 1 in all, a smaller turn than this is rounding: the part only shifts.
_NO_TURN = 1e-10
# A caption has room for so many parts, and for so many joints of each.
_MOST_NAMED = 4

_TwoParts = frozenset[int]


class Pivot(NamedTuple):
    """A centre that is a point of the sheet."""

    point: str


class AtInfinity(NamedTuple):
    """The centre of a mere shift, which is square to the line that runs `toward` it."""

    toward: str


Centre = Pivot | AtInfinity


class _Locus(NamedTuple):
    """A line on which a centre lies; None for the line at infinity."""

    line: str | None
    words: str
    through: tuple[str, ...] = ()
    """The centres that it was drawn through."""


class Centres:
    """It names the parts, in one step, and then draws each centre that is asked for in a step of its own."""

    def __init__(self, parts: Parts) -> None:
        self.parts = parts
        self.sheet = parts.sheet
        chain = parts.chain
        self._size = chain.structure.size()
        self._found: dict[_TwoParts, Centre] = {}
        self._loci: dict[_TwoParts, list[_Locus]] = defaultdict(list)
        places: dict[_TwoParts, str] = {}
        for node, bodies in chain.hinged.items():
            for pair in map(frozenset, combinations({chain.part[body] for body in bodies}, 2)):
                self._found[pair], places[pair] = Pivot(Reference("node", node)), node
        for first, second, line in parts.ties:
            words = "the line at infinity" if line is None else chain.called[line]
            self._loci[frozenset((first, second))].append(_Locus(line, words))
        # The two sides of a cut have their centre in it, or at infinity, and that takes no drawing.
        sides = frozenset(chain.release[:2])
        if chain.cut and sides not in self._found and (crossing := self._crossing(self._loci[sides])):
            self._found[sides] = crossing[0]
            if isinstance(crossing[0], Pivot):
                places[sides] = "the section"
        self._name_parts(places)

    def known(self, first: int, second: int = GROUND) -> Centre | None:
        """The centre of two parts against each other, if it is there already."""
        return self._found.get(frozenset((first, second)))

    def between(self, first: int, second: int) -> Centre | None:
        """The same, drawn if need be; None if the rule of three centres stalls."""
        minor = self.parts.pieces.keys() - {GROUND, *self.parts.major}
        others = sorted(combinations(self.parts.pieces, 2), key=lambda pair: len(minor.intersection(pair)))
        while self.known(first, second) is None:
            if not any(self._by_two_lines(*pair) for pair in ((first, second), *others)):
                return None
        return self.known(first, second)

    def of(self, part: int) -> Centre:
        """The centre about which a part turns against the ground."""
        centre = self._found[frozenset((GROUND, part))] = self.between(GROUND, part) or self._fitted(part)
        return centre

    def _name_parts(self, places: dict[_TwoParts, str]) -> None:
        sheet, parts = self.sheet, self.parts
        joints = {part: listing(parts.joints(part), _MOST_NAMED) or "the section" for part in parts.major}
        named = [f"{parts.numeral(part)} with {joints[part]}" for part in parts.major[:_MOST_NAMED]]
        rest = "; and so on" if len(parts.major) > _MOST_NAMED else ""
        with sheet.step(f"The structure is now a chain of rigid parts: {'; '.join(named)}{rest}.") as step:
            for part in parts.major:
                middles = [
                    Reference("member", piece.member, sum(parts.span(piece)) / 2)
                    for piece in parts.pieces[part]
                ]
                sheet.text(middles, 1j, label=parts.numeral(part), style="link")
            hinges = []
            for first, second in combinations((GROUND, *parts.major), 2):
                if isinstance(centre := self.known(first, second), Pivot):
                    name = parts.centre_name(first, second)
                    sheet.offset(centre.point, 0j, label=name, style="link")
                    hinges.append(f"{name} is at {places[frozenset((first, second))]}")
            if hinges:
                step.say(f"Each pin or hinge is a centre of turning: {listing(hinges, _MOST_NAMED)}.")

    def _crossing(self, loci: list[_Locus]) -> tuple[Centre, _Locus, _Locus] | None:
        """A centre, and the two different lines that give it."""
        sheet = self.sheet
        for first, second in combinations(sorted(loci, key=lambda locus: locus.line is None), 2):
            if first.line is None:
                break
            if second.line is None:
                return AtInfinity(first.line), first, second
            line, other = sheet.straight(first.line), sheet.straight(second.line)
            if sine(line.vector, other.vector) > _PARALLEL:
                return Pivot(sheet.meet(first.line, second.line, hidden=True)), first, second
            if abs(cross(other.origin - line.origin, line.tangent(0))) > _COINCIDENT * self._size:
                return AtInfinity(first.line), first, second
        return None

    def _through_centres(self, first: int, second: int, third: int) -> _Locus | None:
        """The line through the centres that two parts have with a third; None where those coincide."""
        sheet = self.sheet
        names = self.parts.centre_name(first, third), self.parts.centre_name(second, third)
        match self.known(first, third), self.known(second, third):
            case Pivot(start), Pivot(end):
                if abs(sheet.at(start) - sheet.at(end)) > _COINCIDENT * self._size:
                    line = sheet.line(start, end, hidden=True)
                    return _Locus(line, f"the line through {listing(names)}", (start, end))
            case Pivot(point), AtInfinity(toward):
                line = sheet.parallel(point, toward, hidden=True)
                return _Locus(line, f"the line from {names[0]} toward {names[1]}")
            case AtInfinity(toward), Pivot(point):
                line = sheet.parallel(point, toward, hidden=True)
                return _Locus(line, f"the line from {names[1]} toward {names[0]}")
            case AtInfinity(toward), AtInfinity(other):
                if sine(sheet.vector(toward), sheet.vector(other)) > _PARALLEL:
                    return _Locus(None, "the line at infinity")
        return None

    def _by_two_lines(self, first: int, second: int) -> bool:
        """Try for the centre of two parts, and leave nothing on the sheet if that fails."""
        sheet, parts = self.sheet, self.parts
        pair = frozenset((first, second))
        if pair in self._found:
            return False
        drawn_before = len(sheet.operations)
        thirds = sorted(parts.pieces.keys() - pair, key=lambda part: part not in (GROUND, *parts.major))
        in_line = [self._through_centres(first, second, third) for third in thirds]
        crossing = self._crossing(self._loci[pair] + [locus for locus in in_line if locus])
        if crossing is None:
            del sheet.operations[drawn_before:]
            return False
        centre, one, other = crossing
        self._found[pair] = centre
        name = parts.centre_name(first, second)
        with sheet.step(f"The centre {name} lies on {one.words}, and on {other.words}.") as step:
            drawn_before = len(sheet.operations)
            for locus in (one, other):
                self._show(locus, centre)
            if isinstance(centre, Pivot):
                step.say(f"They meet {self._whereabouts(centre.point, name)}.")
            else:
                outcome = "that part only shifts" if GROUND in pair else "the two parts turn alike"
                step.say(f"They meet only at infinity, so {outcome}.")
        if not pair <= {GROUND, *parts.major}:
            sheet.marks.scaffold |= {operation.id for operation in sheet.operations[drawn_before:]}
        return True

    def _show(self, locus: _Locus, centre: Centre) -> None:
        sheet = self.sheet
        if locus.line is None:
            return
        for start in locus.through or [sheet.point_on(locus.line, 0.0, hidden=True)]:
            if isinstance(centre, Pivot):
                sheet.segment(start, centre.point, style="dashed")
            else:
                sheet.parallel(start, locus.line, style="dashed")

    def _whereabouts(self, centre: str, name: str) -> str:
        """Label a centre, and say where it is from the nearest joint."""
        sheet, structure = self.sheet, self.parts.structure
        sheet.offset(centre, 0j, label=name, style="link")
        nearest = min(self.parts.chain.hinged, key=lambda node: abs(structure.point(node) - sheet.at(centre)))
        if abs(structure.point(nearest) - sheet.at(centre)) <= _COINCIDENT * self._size:
            return f"at {nearest}"
        return f"{quoted(marked(sheet, Reference('node', nearest), centre), 'length')} from {nearest}"

    def _fitted(self, part: int) -> Centre:
        """Where no three centres line up, one is put where the chain's motion has it."""
        sheet, chain = self.sheet, self.parts.chain
        x, y, turn = chain.motions[part].tolist()
        toward_centre = 1j * complex(x, y)
        name = self.parts.centre_name(part)
        sheet.marks.notes.append(f"The centre {name} is calculated, as the rule of three centres stalls.")
        with sheet.step(f"The rule of three centres stalls. By calculation the centre {name} lies") as step:
            if abs(turn) > _NO_TURN:
                point = sheet.point("form", chain.origin + toward_centre * self._size / turn, hidden=True)
                step.say(f"{self._whereabouts(point, name)}.")
                return Pivot(point)
            step.say("at infinity, along this line.")
            start = sheet.point("form", chain.origin, hidden=True)
            return AtInfinity(
                sheet.line(start, sheet.offset(start, toward_centre, hidden=True), style="dashed")
            )
