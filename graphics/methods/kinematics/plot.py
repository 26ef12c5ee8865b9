"""The influence line along the load's path, and what is read from it."""

from collections.abc import Sequence
from typing import NamedTuple

from graphics.construction.caption import quoted
from graphics.methods.kinematics import roles
from graphics.methods.kinematics.centres import Centres
from graphics.methods.kinematics.chain import Piece
from graphics.methods.kinematics.lines import PartLines
from graphics.methods.proportion import marked
from solvers.problems.base import Pair
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference
from solvers.problems.trains import BESIDE, WorstCase, polygon_line, worst_position
from solvers.problems.variation import path_members, spot_at

# A caption has room for the terms of so many loads.
_MOST_TERMS = 4


class _Corner(NamedTuple):
    """A point of the influence line, and the point of the base under it."""

    foot: str
    top: str


class InfluencePlot:
    """The influence line, drawn on a level base under the structure."""

    def __init__(self, centres: Centres, path: Sequence[str], effect: Quantity) -> None:
        self.parts = centres.parts
        self.path = path
        self.effect = effect
        self.sheet = sheet = self.parts.sheet
        self.structure = self.parts.structure
        stops = self._stops()
        self.lines = lines = PartLines(centres, stops)
        straights = [lines.of(part) for part, _ in stops]
        with sheet.step(
            "Each straight holds under its own part. Join the ordinates along the load's path: this is the "
            f"influence line of {effect}."
        ) as step:
            feet = [lines.foot(point) for _, point in stops]
            self.corners = [
                _Corner(foot, lines.over(foot, line)) for foot, line in zip(feet, straights, strict=True)
            ]
            self._at_point = dict(zip((point for _, point in stops), self.corners, strict=True))
            outline = [feet[0], *(corner.top for corner in self.corners), feet[-1]]
            sheet.marks.named[roles.INFLUENCE] = [
                sheet.polygon(outline, style="hatch", label=roles.LINE_LABEL),
                lines.scale_number,
            ]
            lowest, highest = (pick(self.corners, key=self._ordinate) for pick in (min, max))
            step.say(f"Its ordinates run from {lines.quoted(*lowest)} to {lines.quoted(*highest)}.")

    def read_ordinate(self, wanted: Quantity) -> None:
        """Measure the ordinate at the x that the quantity names."""
        sheet, lines = self.sheet, self.lines
        with sheet.step() as step:
            foot = self._foot_at(wanted.at or 0.0)
            top = self._top(foot, wanted.at or 0.0)
            sheet.segment(
                foot, top, style="plain", reads=wanted, along=Y_AXIS, factor=1 / lines.scale, label=" "
            )
            away = quoted(marked(sheet, lines.start, foot), "length")
            step.say(f"At {away} from the start of the base, measure {wanted} = {lines.quoted(foot, top)}.")

    def read_train(self, train: Sequence[Pair], start: float, wanted: Quantity) -> None:
        """S = Σ F·η, with the train's offsets counted from x = `start`."""
        with self.sheet.step("Multiply each load of the train by the ordinate under it:") as step:
            feet = [self._foot_at(start + offset) for offset, _ in train]
            under = [
                _Corner(foot, self._top(foot, start + load[0]))
                for foot, load in zip(feet, train, strict=True)
            ]
            self.sheet.marks.named[roles.UNDER_THE_TRAIN] = [corner.top for corner in under]
            step.say(f"{self._sum(train, under, wanted)}. Drag the train.")

    def read_worst(self, train: Sequence[Pair], case: WorstCase) -> None:
        """Over a polygon the extreme has one load at a corner. The dividers carry the others from there."""
        sheet, lines, name = self.sheet, self.lines, self.sheet.name
        line = polygon_line(
            [complex(sheet.at(corner.foot).real, self._ordinate(corner)) for corner in self.corners]
        )
        worst = worst_position(line, train, case.sign)

        def miss(index: int, corner: _Corner) -> float:
            return abs(worst.place + train[index][0] - sheet.at(corner.foot).real)

        choices = ((index, corner) for index in range(len(train)) for corner in self.corners)
        index, corner = min(choices, key=lambda choice: miss(*choice))
        beside = worst.side * BESIDE * self.structure.size()
        with sheet.aside(
            f"Try each load over each corner. The effect is {case.word} with load {index + 1} over this one,"
        ) as step:
            start = sheet.carry(corner.foot, X_AXIS, -train[index][0], hidden=True)
            feet = [sheet.carry(start, X_AXIS, offset, hidden=True) for offset, _ in train]
            xs = [worst.place + offset + beside for offset, _ in train]
            under = [_Corner(foot, self._top(foot, x)) for foot, x in zip(feet, xs, strict=True)]
            sheet.offset(under[index].top, 0j, label=f"load {index + 1}", style="link")
            marked(sheet, lines.start, start)
            from_origin = sheet.segment(self._foot_at(0.0), start, hidden=True)
            place = sheet.component(from_origin, X_AXIS, reads=Quantity(case.place, name))
            step.say(f"and the train at x = {quoted(place, 'length', signed=True)}:")
            step.say(f"{self._sum(train, under, Quantity(case.effect, name))}.")

    def _sum(self, train: Sequence[Pair], under: Sequence[_Corner], wanted: Quantity) -> str:
        """Draw the ordinate under each load, and read Σ F·η. Gives the sum in words."""
        sheet, terms, words = self.sheet, [], []
        for (_, weight), corner in zip(train, under, strict=True):
            sheet.segment(*corner, style="plain", label=" ")
            force, ordinate = sheet.constant(weight, "force"), self.lines.ordinate(*corner)
            terms.append(sheet.compute("a * b", force, ordinate))
            words.append(f"{quoted(force, 'force', True)} × {quoted(ordinate, self.lines.dimension, True)}")
        total = quoted(sheet.total(terms, reads=wanted), self.effect.dimension, signed=True)
        shown = words if len(words) <= _MOST_TERMS else [*words[: _MOST_TERMS - 1], "…"]
        return f"{wanted} = {' + '.join(shown)} = {total}"

    def _ordinate(self, corner: _Corner) -> float:
        return (self.sheet.at(corner.top) - self.sheet.at(corner.foot)).imag / self.lines.scale

    def _stops(self) -> list[tuple[int, str]]:
        """The points of the path, each with its part. Between them the line is straight."""
        chain, members = self.parts.chain, self.structure.members
        stops: list[tuple[int, str]] = [(self.parts.at(self.path[0]), Reference("node", self.path[0]))]
        for node, member in zip(self.path[1:], path_members(self.structure, self.path), strict=True):
            if member is not None and members[member].kind == "beam":
                on_beam = self._stops_on(member)
                if members[member].end != node:
                    on_beam.reverse()
                stops += [(chain.part[piece], Reference("member", member, at)) for at, piece in on_beam]
            stops.append((self.parts.at(node), Reference("node", node)))
        return stops

    def _stops_on(self, beam: str) -> list[tuple[float, Piece]]:
        """Both ends of each piece of a beam. A cut at an end lies between the beam and the joint."""
        chain = self.parts.chain
        before, after = Piece(beam), Piece(beam, is_after_cut=True)
        cuts = chain.cuts_in(beam)
        stops = [(0.0, chain.piece(beam, 0.0, is_after=True))]
        if cuts and 0 < cuts[0] < 1:
            stops += [(cuts[0], before), (cuts[0], after)]
        stops.append((1.0, before if cuts == [1] else chain.piece(beam, 1.0)))
        return stops

    def _foot_at(self, x: float) -> str:
        return self.sheet.point("form", complex(x, self.lines.level), hidden=True)

    def _top(self, foot: str, x: float) -> str:
        """The line's point over a foot, for a load at x, which says on what side of a jump it stands."""
        spot = spot_at(self.structure, self.path, x)
        if spot is None:
            return foot
        if spot.member is not None:
            chain = self.parts.chain
            return self.lines.over(foot, self.lines.of(chain.part[chain.piece(spot.member, spot.at)]))
        tops = [self._at_point[Reference("node", node)].top for node in spot.shares]
        if len(tops) == 1:
            return tops[0]
        # A bar passes the load to its joints by the lever rule, so the line is straight between them.
        return self.lines.over(foot, self.sheet.line(tops[0], tops[1], hidden=True))
