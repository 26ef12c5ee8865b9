"""The rigid parts of a chain as a draughtsman sees them: a single bar is no part, but a tie between two."""

from itertools import combinations

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft
from graphics.methods.cremona.bars import is_truss_bar
from graphics.methods.kinematics.chain import GROUND, KinematicChain, Piece, Tie
from graphics.methods.proportion import marked
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference
from solvers.problems.structure import Structure

_ROMAN = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X")
_RELEASES = {
    "M": "put a hinge there",
    "V": "let the two sides slide across the member",
    "N": "cut the member, so that the two sides can slide along it",
    "Rx": "let the support give way to the side",
    "Ry": "let the support give way upward",
    "Rm": "let the clamp turn",
}


class Parts:
    """Release the restraint that carries an effect, as one step, and sort out what can then move."""

    def __init__(self, sheet: Draft, structure: Structure, effect: Quantity) -> None:
        self.sheet = sheet
        self.structure = structure
        self.chain = chain = KinematicChain(sheet, structure, effect)
        cut = chain.cut
        self.place = Reference("member", cut.member, cut.at) if cut else Reference("node", effect.of)
        with sheet.step(f"Release the restraint that carries {effect}: {_RELEASES[effect.symbol]}.") as step:
            with sheet.scaffold():  # on the finished plate the scene marks the section
                sheet.offset(self.place, 0j, label=effect, style="link")
            if cut and effect.at is not None and 0 < cut.at < 1:
                start = structure.members[cut.member].start
                away = quoted(marked(sheet, Reference("node", start), self.place), "length")
                step.say(f"The section is {away} from {start}.")
        self.pieces: dict[int, list[Piece]] = {part: [] for part in range(len(chain.motions))}
        for body, part in chain.part.items():
            if isinstance(body, Piece):
                self.pieces[part].append(body)
        self.major = [part for part in self.pieces if part != GROUND and not self._is_minor(part)]
        """Those that are more than a single bar."""
        self.release = chain.release
        """The restraint that is taken away; for a bar, as a tie between the parts at its joints."""
        if cut and effect.symbol == "N" and is_truss_bar(structure, cut.member):
            bar = structure.members[cut.member]
            self.release = Tie(self.at(bar.start), self.at(bar.end), chain.release.line)
        self.ties = [*self._bars_as_ties(), *self._hinges_as_ties(), *chain.ties]
        sheet.marks.redraws = True

    def at(self, node: str) -> int:
        """A part that a joint moves with: the ground, or else one that is more than a bar."""
        cut = self.chain.cut

        def rank(part: int) -> tuple[bool, bool, bool, int]:
            is_cut = cut is not None and any(piece.member == cut.member for piece in self.pieces[part])
            return part != GROUND, part not in self.major, is_cut, part

        return min((self.chain.part[body] for body in self.chain.hinged[node]), key=rank)

    def joints(self, part: int) -> list[str]:
        """Those that move with it."""
        hinged = self.chain.hinged.items()
        return [node for node, bodies in hinged if any(self.chain.part[body] == part for body in bodies)]

    def numeral(self, part: int) -> str:
        """I, II ... for a major part; a minor one goes by its bar or joint."""
        if part in self.major:
            index = self.major.index(part)
            return _ROMAN[index] if index < len(_ROMAN) else str(index + 1)
        if not self.pieces[part]:
            return f"joint {self.joints(part)[0]}"
        piece = self.pieces[part][0]
        return f"bar {piece.member}{'′' if piece.is_after_cut else ''}"

    def name(self, part: int) -> str:
        """As a caption calls it."""
        return f"part {self.numeral(part)}" if part in self.major else self.numeral(part)

    def centre_name(self, first: int, second: int = GROUND) -> str:
        """(I) for a centre against the ground, and (I, II) for that of two parts against each other."""
        return f"({', '.join(self.numeral(part) for part in sorted((first, second)) if part != GROUND)})"

    def span(self, piece: Piece) -> tuple[float, float]:
        """The fractions of its member between which a piece lies."""
        cuts = self.chain.cuts_in(piece.member)
        if not cuts:
            return 0.0, 1.0
        return (cuts[0], 1.0) if piece.is_after_cut else (0.0, cuts[0])

    def _is_minor(self, part: int) -> bool:
        names, members = {piece.member for piece in self.pieces[part]}, self.structure.members
        if len(names) > 1:
            return False
        # A beam between two hinges is a span of a girder, unless the whole is a truss of such beams.
        return all(members[name].kind == "bar" for name in names) or (
            len(members) > 1 and all(is_truss_bar(self.structure, name) for name in members)
        )

    def _bars_as_ties(self) -> list[Tie]:
        """A bar keeps the parts at its ends from moving apart along it."""
        ties = []
        for name, bar in self.structure.members.items():
            own = self.chain.part[Piece(name)]
            if own == GROUND or own in self.major or self.chain.cuts_in(name):
                continue
            ends = self.at(bar.start), self.at(bar.end)
            if is_truss_bar(self.structure, name) and own not in ends and ends[0] != ends[1]:
                line = self.sheet.parallel(
                    Reference("node", bar.start), Reference("member", name), hidden=True
                )
                self.chain.called[line] = f"the line of bar {name}"
                ties.append(Tie(*ends, line))
        return ties

    def _hinges_as_ties(self) -> list[Tie]:
        """Two parts with a common joint move alike there, level and upright."""
        ties = []
        for node, bodies in self.chain.hinged.items():
            parts = sorted({self.chain.part[body] for body in bodies}.intersection(self.major))
            for first, second in combinations(parts, 2):
                for axis, words in ((Y_AXIS, "vertical"), (X_AXIS, "level line")):
                    line = self.sheet.parallel(Reference("node", node), axis, hidden=True)
                    self.chain.called[line] = f"the {words} through {node}"
                    ties.append(Tie(first, second, line))
        return ties
