"""The virtual motion of a released structure: how far each part moves, and what work a force does on it."""

from itertools import pairwise

import numpy as np

from graphics.construction.draft import Draft, NotApplicable
from graphics.geometry.intersect import sine
from graphics.geometry.scales import distinct
from graphics.methods.kinematics.centres import Pivot, draw_centres
from graphics.methods.kinematics.chain import GROUND, Body, KinematicChain, Tie
from solvers.problems.base import cross
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference
from solvers.problems.structure import Structure
from solvers.problems.units import Powers

# A tie with less leverage than this runs through the part's centre, and cannot move it.
_NO_LEVERAGE = 1e-10
# The largest displacement is shown as this share of the structure's size.
_SHOWN_SHIFT = 0.05
_POINTS_ON_ARC = 13


class VirtualMotion:
    """Release the restraint that carries an effect, and follow the small motion that this allows."""

    def __init__(self, sheet: Draft, structure: Structure, effect: Quantity) -> None:
        self.sheet = sheet
        self.structure = structure
        with sheet.step(f"Release the restraint that carries {effect}."):
            self.chain = KinematicChain(sheet, structure, effect)
            cut = self.chain.cut
            place = Reference("member", cut.member, cut.at) if cut else Reference("node", effect.of)
            sheet.offset(place, 0j, label=effect, style="link")
        self._centres = draw_centres(sheet, self.chain)
        self._amounts = self._hand_on()
        """For each moving part, its angle of turn or, if it only shifts, the length of that shift."""
        first, second, line = self.chain.release
        ends = self._travel(first, line), self._travel(second, line)
        self.gap = sheet.compute("(a - b) / c", *ends, sheet.constant(self.chain.factor, "number"))
        """The work that an effect of 1 does: how far the released restraint gives."""
        sheet.marks.redraws = True
        sheet.marks.shows_forces = True

    def work(self, body: Body, line: str | None, load: str) -> str:
        """The work of a force along `line`, or with no line of a couple, that acts on a body."""
        sheet, part = self.sheet, self.chain.part[body]
        if part == GROUND:
            return sheet.constant(0.0, "moment")
        if line is None:
            return sheet.compute("a * b", self._travel(part, None), load)
        return sheet.compute("a * b", self._amounts[part], self._unit_work(part, line, load))

    def shift(self, body: Body, point: str, axis: str) -> str:
        """How far a body's point moves along an axis when the restraint gives by 1."""
        line = self.sheet.parallel(point, axis, hidden=True)
        return self.sheet.compute("a / b", self._travel(self.chain.part[body], line), self.gap)

    def draw_displaced(self) -> None:
        """The displaced figure, magnified, as one step."""
        sheet = self.sheet
        with sheet.step(
            "Turn one part a little about its centre. The hinges take the others along: this is the "
            "displaced figure."
        ):
            outlines = [
                self._shifts_along(member, low, high)
                for member in self.structure.members
                for low, high in pairwise(distinct([0.0, 1.0, *self.chain.cuts_in(member)]))
            ]
            largest = max(
                abs(complex(sheet.number(x), sheet.number(y))) for outline in outlines for _, x, y in outline
            )
            magnification = _SHOWN_SHIFT * self.structure.size() / (largest or 1.0)
            for outline in outlines:
                moved = []
                for point, x, y in outline:
                    sideways = sheet.carry(point, X_AXIS, x, magnification, hidden=True)
                    moved.append(sheet.carry(sideways, Y_AXIS, y, magnification, hidden=True))
                sheet.polygon(moved, closed=False, style="link")

    def _shifts_along(self, member: str, low: float, high: float) -> list[tuple[str, str, str]]:
        """Points that outline a stretch of a member, each with its shifts in x and y."""
        piece = self.chain.piece(member, (low + high) / 2)
        count = _POINTS_ON_ARC if self.structure.axis(member).sweep else 2
        points = [Reference("member", member, at) for at in np.linspace(low, high, count).tolist()]
        return [
            (point, self.shift(piece, point, X_AXIS), self.shift(piece, point, Y_AXIS)) for point in points
        ]

    def _turns(self, part: int) -> bool:
        return isinstance(self._centres[part], Pivot)

    def _travel(self, part: int, line: str | None) -> str:
        """How far a part moves along a line of unit length; with no line, by what angle it turns."""
        if part == GROUND:
            return self.sheet.constant(0.0, "number" if line is None else "length")
        return self.sheet.compute("a * b", self._amounts[part], self._unit_travel(part, line))

    def _unit_travel(self, part: int, line: str | None) -> str:
        """As `_travel`, for an amount of 1."""
        if line is not None:
            return self._unit_work(part, line, line)
        if self._turns(part):
            return self.sheet.constant(1.0, "number")
        return self.sheet.constant(0.0, Powers(length=-1))

    def _unit_work(self, part: int, line: str, force: str) -> str:
        """For an amount of 1: the force's moment about the centre, or its component along the shift."""
        sheet, centre = self.sheet, self._centres[part]
        if isinstance(centre, Pivot):
            return sheet.moment(centre.point, line, force)
        along_shift = sheet.perpendicular(sheet.point_on(line, 0.0, hidden=True), centre.toward, hidden=True)
        return sheet.component(force, along_shift)

    def _hand_on(self) -> dict[int, str]:
        """The first part moves by 1; the tie with most leverage then hands the motion on to the next."""
        sheet = self.sheet
        amounts = {1: sheet.constant(1.0, "number" if self._turns(1) else "length")}
        both_ways = [way for tie in self.chain.ties for way in (tie, Tie(tie.second, tie.first, tie.line))]
        while waiting := self._centres.keys() - amounts.keys():
            onward = [tie for tie in both_ways if tie.first in amounts and tie.second in waiting]
            best = max(onward, key=self._leverage, default=None)
            if best is None or self._leverage(best) < _NO_LEVERAGE:
                raise NotApplicable("the parts do not move one another. The exact values are shown.")
            driver, driven, line = best
            travels = self._unit_travel(driver, line), self._unit_travel(driven, line)
            amounts[driven] = sheet.compute("a * b / c", amounts[driver], *travels)
        return amounts

    def _leverage(self, tie: Tie) -> float:
        """How well a tie moves its second part, from 0 to about 1."""
        sheet, centre = self.sheet, self._centres[tie.second]
        if tie.line is None:
            return 1.0 if isinstance(centre, Pivot) else 0.0
        line = sheet.straight(tie.line)
        if isinstance(centre, Pivot):
            return abs(cross(line.origin - sheet.at(centre.point), line.vector)) / self.structure.size()
        return sine(line.vector, sheet.vector(centre.toward))
