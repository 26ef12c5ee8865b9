"""The virtual motion of a released structure: how far each part moves, and what work a force does on it."""

import numpy as np

from graphics.construction.caption import quoted
from graphics.construction.draft import NotApplicable
from graphics.geometry.scales import RULER, round_up
from graphics.methods.kinematics import roles
from graphics.methods.kinematics.centres import Centres, Pivot
from graphics.methods.kinematics.chain import GROUND, Piece, Tie
from graphics.methods.proportion import marked_arm
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference
from solvers.problems.units import Dimension, Powers

# A tie with less leverage than the first runs through the part's centre. With the second it is a fair one.
_NO_LEVERAGE = 1e-10
_FAIR_LEVERAGE = 1e-3
# The largest displacement is about this share of the structure's size.
_SHOWN_SHIFT = 0.08
# In radians. Beyond this the parts would look stretched.
_LARGEST_TURN = 0.1
_POINTS_ON_ARC = 13


class VirtualMotion:
    """The small motion that the release allows. Each part is moved, and drawn so, in a step of its own."""

    def __init__(self, centres: Centres) -> None:
        self.centres = centres
        self.parts = parts = centres.parts
        self.sheet, self.chain = parts.sheet, parts.chain
        self._amounts: dict[int, str] = {}
        """For each part that has been moved, its angle of turn or, if it only shifts, that shift."""
        self._start(next(part for part in (*parts.major, *parts.release[:2]) if part != GROUND))
        for part in (*parts.major, *parts.release[:2]):
            self.move(part)
        self.gap_dimension: Dimension = "number" if parts.release.line is None else "length"
        self.gap = self._open_gap()
        """The work that an effect of 1 does: how far the released restraint gives."""

    def move(self, wanted: int) -> None:
        """Hand the motion on from tie to tie, until it has reached a part."""
        both_ways = [way for tie in self.parts.ties for way in (tie, Tie(tie.second, tie.first, tie.line))]

        def merit(tie: Tie) -> tuple[bool, bool, bool, float]:
            leverage = self._leverage(tie)
            return leverage > _FAIR_LEVERAGE, tie.second == wanted, tie.second in self.parts.major, leverage

        while wanted not in (GROUND, *self._amounts):
            moved = self._amounts.keys()
            onward = [tie for tie in both_ways if tie.first in moved and tie.second not in (GROUND, *moved)]
            best = max(onward, key=merit, default=None)
            if best is None or self._leverage(best) < _NO_LEVERAGE:
                raise NotApplicable("the parts do not move one another. The exact values are shown.")
            self._hand_on(best)

    def work(self, part: int, line: str | None, load: str) -> str:
        """The work of a force along `line`, or with no line of a couple, on a part that has been moved."""
        if line is None:
            return self.sheet.compute("a * b", self.travel(part, None), load)
        return self.sheet.compute("a * b", self._amounts[part], self._unit_work(part, line, load))

    def travel(self, part: int, line: str | None) -> str:
        """How far a part moves along a line of unit length; with no line, by what angle it turns."""
        if part == GROUND:
            return self.sheet.constant(0.0, "number" if line is None else "length")
        return self.sheet.compute("a * b", self._amounts[part], self._unit_travel(part, line))

    def arm(self, part: int, line: str) -> str | None:
        """For a caption: the arm of a line about a part's centre, which is marked. None if it has none."""
        centre = self.centres.known(part)
        if not isinstance(centre, Pivot):
            return None
        arm = marked_arm(self.sheet, centre.point, line)
        return f"the arm {quoted(arm, 'length')} about {self.parts.centre_name(part)}"

    def moves_by(self, part: int) -> str:
        """For a caption. A turn is anticlockwise, in radians."""
        if self._turns(part):
            return f"turns by {quoted(self._amounts[part], 'number', signed=True)}"
        return f"shifts by {quoted(self._amounts[part], 'length')}"

    def _start(self, part: int) -> None:
        """By a round amount that makes the figure easy to see."""
        sheet, chain, structure = self.sheet, self.chain, self.parts.structure
        self.centres.of(part)
        places = [(chain.part[body], structure.point(node)) for node, body in chain.carrier.items()]
        places += [(side, sheet.at(self.parts.place)) for side in chain.release[:2]]
        largest = max(abs(chain.shift(owner, point)) for owner, point in places) or 1.0
        x, y, turn = chain.motions[part].tolist()
        amount = abs(turn) if self._turns(part) else abs(complex(x, y)) * structure.size()
        with sheet.step("Give the chain a small motion, of any size: suppose that") as step:
            size = round_up(amount * _SHOWN_SHIFT / largest, RULER)
            size = min(size, _LARGEST_TURN) if self._turns(part) else size
            self._amounts[part] = sheet.constant(size, "number" if self._turns(part) else "length")
            step.say(f"{self.parts.name(part)} {self.moves_by(part)}")
            if self._turns(part):
                step.say(
                    f"radians about {self.parts.centre_name(part)}, anticlockwise. Each point moves square"
                )
                step.say("to its ray from there, by that share of its distance.")
            else:
                step.say("square to the line on which its centre lies.")
            self._draw_moved(part)

    def _hand_on(self, tie: Tie) -> None:
        sheet, names = self.sheet, self.parts.name
        driver, driven, line = tie
        self.centres.of(driven)
        with sheet.step() as step:
            travels = self._unit_travel(driver, line), self._unit_travel(driven, line)
            self._amounts[driven] = sheet.compute("a * b / c", self._amounts[driver], *travels)
            both = f"{names(driver)} and {names(driven)}"
            if line is None:
                step.say(f"The joint between them makes {both} turn alike.")
            else:
                step.say(f"Along {self.chain.called[line]}, {both} move alike.")
                if arms := self._arms(tie):
                    step.say(f"It has {arms}.")
            step.say(f"So {names(driven)} {self.moves_by(driven)}.")
            self._draw_moved(driven)

    def _arms(self, tie: Tie) -> str:
        return " and ".join(arm for part in tie[:2] if tie.line and (arm := self.arm(part, tie.line)))

    def _open_gap(self) -> str:
        sheet, release = self.sheet, self.parts.release
        with sheet.step() as step:
            ends = self.travel(release.first, release.line), self.travel(release.second, release.line)
            gap = sheet.compute("(a - b) / c", *ends, sheet.constant(self.chain.factor, "number"))
            if arms := self._arms(release):
                step.say(f"The line of the released force has {arms}.")
            moves = [quoted(end, self.gap_dimension, signed=True) for end in ends]
            verb = "turn" if release.line is None else "move along its line"
            step.say(f"The two sides of the restraint {verb} by {moves[0]} and {moves[1]}.")
            step.say(
                f"So the effect works through the gap δ = {quoted(gap, self.gap_dimension, signed=True)}."
            )
            with sheet.fleeting():
                sheet.text([self.parts.place], -1j, label="δ", style="link")
            self._draw_bars()
        return gap

    def _moved(self, part: int, point: str) -> str:
        sheet = self.sheet
        x, y = (self.travel(part, sheet.parallel(point, axis, hidden=True)) for axis in (X_AXIS, Y_AXIS))
        return sheet.carry(sheet.carry(point, X_AXIS, x, hidden=True), Y_AXIS, y, hidden=True)

    def _draw_moved(self, part: int) -> None:
        for piece in self.parts.pieces[part]:
            count = _POINTS_ON_ARC if self.parts.structure.axis(piece.member).sweep else 2
            fractions = np.linspace(*self.parts.span(piece), count).tolist()
            moved = [self._moved(part, Reference("member", piece.member, at)) for at in fractions]
            self._draw_member(moved)

    def _draw_member(self, points: list[str]) -> None:
        member = self.sheet.polygon(points, closed=False, style="link")
        self.sheet.marks.named.setdefault(roles.DISPLACED, []).append(member)

    def _draw_bars(self) -> None:
        """Those that merely join parts which have been moved."""
        moved = {GROUND, *self._amounts}
        for name, bar in self.parts.structure.members.items():
            ends = {node: self.parts.at(node) for node in (bar.start, bar.end)}
            is_tie = self.chain.part[Piece(name)] not in moved and not self.chain.cuts_in(name)
            if is_tie and moved.issuperset(ends.values()):
                points = [self._moved(part, Reference("node", node)) for node, part in ends.items()]
                self._draw_member(points)

    def _turns(self, part: int) -> bool:
        return isinstance(self.centres.known(part), Pivot)

    def _unit_travel(self, part: int, line: str | None) -> str:
        """As `travel`, for an amount of 1."""
        if line is not None:
            return self._unit_work(part, line, line)
        if self._turns(part):
            return self.sheet.constant(1.0, "number")
        return self.sheet.constant(0.0, Powers(length=-1))

    def _unit_work(self, part: int, line: str, force: str) -> str:
        """For an amount of 1: the force's moment about the centre, or its component along the shift."""
        sheet, centre = self.sheet, self.centres.of(part)
        if isinstance(centre, Pivot):
            return sheet.moment(centre.point, line, force)
        along_shift = sheet.perpendicular(sheet.point_on(line, 0.0, hidden=True), centre.toward, hidden=True)
        return sheet.component(force, along_shift)

    def _leverage(self, tie: Tie) -> float:
        """How well a tie moves its second part, from 0 to about 1."""
        motion = self.chain.motions[tie.second]
        return abs(float(np.dot(self.chain.terms(tie.line), motion) / np.linalg.norm(motion)))
