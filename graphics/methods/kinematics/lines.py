"""The straights of which an influence line is made, one for each rigid part, drawn with the ruler.

A part's straight crosses the base under its centre, and two straights meet under the common centre of their
parts. Those on the two sides of the release part by as much as a gap of 1 makes them.
"""

from graphics.construction.caption import quoted
from graphics.geometry.intersect import sine
from graphics.geometry.scales import RULER, round_up
from graphics.methods.kinematics import roles
from graphics.methods.kinematics.centres import AtInfinity, Centre, Centres, Pivot
from graphics.methods.kinematics.chain import GROUND
from graphics.methods.kinematics.motion import VirtualMotion
from graphics.methods.proportion import marked, marked_arm
from solvers.problems.reference import X_AXIS, Y_AXIS
from solvers.problems.units import POWERS, Dimension

# The line's least height, and its distance below the structure, as shares of the structure's size.
_HEIGHT = 0.13
_CLEARANCE = 0.18
# What is set off beside the influence line gets room for at most so many times the line's own height.
_MOST_ROOM = 1.5
# The line is drawn lower if, together with that, it would pass so many times its least height.
_WITH_SET_OFF = 1.5
# Verticals closer than this share of the structure's size are one, and give no straight.
_ONE_VERTICAL = 1e-6
# Below this sine a line is vertical.
_UPRIGHT = 1e-12


class PartLines:
    """On a level base under the structure. `stops` are the points of the load's path, each with its part."""

    def __init__(self, centres: Centres, stops: list[tuple[int, str]]) -> None:
        self.centres = centres
        self.parts = parts = centres.parts
        self.sheet = sheet = parts.sheet
        self._size = parts.structure.size()
        first, second, line = parts.release
        for part in (*parts.major, first, second, *(part for part, _ in stops)):
            if part != GROUND:
                centres.of(part)
        self._release_centre = centres.between(first, second)
        self.dimension: Dimension = "length" if line is None else "number"
        """Of an ordinate."""
        self.scale, self.level = self._layout(stops)
        """The length on the sheet for an ordinate of 1, and the y of the base."""
        self.scale_number = sheet.constant(
            self.scale, POWERS["length"].per(POWERS[self.dimension]), label=roles.SCALE_LABEL
        )
        self._feet: dict[str, str] = {}
        self._motion: VirtualMotion | None = None
        with sheet.step("Draw a level base, and drop the centres on to it: a centre does not rise.") as step:
            self.start = sheet.point("form", complex(sheet.at(stops[0][1]).real, self.level), hidden=True)
            self.base = sheet.parallel(self.start, X_AXIS, hidden=True)
            self._ends = self.start, self.foot(stops[-1][1])
            sheet.segment(*self._ends, style="thin")
            for part in parts.major:
                if isinstance(centre := centres.of(part), Pivot):
                    with sheet.scaffold():
                        sheet.offset(self.foot(centre.point), 0j, label=parts.centre_name(part), style="thin")
            unit = sheet.constant(1.0, self.dimension)
            drawn = marked(sheet, self.start, sheet.carry(self.start, Y_AXIS, unit, self.scale, hidden=True))
            step.say(
                f"An ordinate of {quoted(unit, self.dimension)} is drawn {quoted(drawn, 'length')} long."
            )
        self._lines: dict[int, str] = {GROUND: self.base}

    def foot(self, point: str) -> str:
        """The point of the base under a point of the structure."""
        if point not in self._feet:
            vertical = self.sheet.parallel(point, Y_AXIS, style="dotted")
            self._feet[point] = self.sheet.meet(self.base, vertical, hidden=True)
        return self._feet[point]

    def over(self, foot: str, line: str) -> str:
        """The point of a straight over a point of the base."""
        return self.sheet.meet(line, self.sheet.parallel(foot, Y_AXIS, hidden=True), hidden=True)

    def ordinate(self, foot: str, top: str) -> str:
        """The number that a height over the base stands for."""
        height = self.sheet.component(self.sheet.segment(foot, top, hidden=True), Y_AXIS)
        return self.sheet.compute("a / b", height, self.scale_number)

    def quoted(self, foot: str, top: str) -> str:
        """The same, for a caption."""
        return quoted(self.ordinate(foot, top), self.dimension, signed=True)

    def of(self, part: int) -> str:
        """A part's straight. It takes steps of its own the first time."""
        while part not in self._lines:
            waiting = [one for one in (part, *self.parts.major) if one not in self._lines]
            found = (
                (len(self._lines) == 1 and self._by_gap())
                or self._level_with_base(part)
                or any(self._by_neighbour(one, known) for one in waiting for known in list(self._lines))
                or self._by_gap()
                or self._by_new_centre(part)
            )
            if not found:
                self._calculated(part)
        return self._lines[part]

    def _layout(self, stops: list[tuple[int, str]]) -> tuple[float, float]:
        sheet, chain = self.sheet, self.parts.chain
        ordinates = [0.0, *(chain.ordinate(part, sheet.at(point)) for part, point in stops)]
        extent = max(ordinates) - min(ordinates)
        room = _MOST_ROOM * extent
        for set_off, _, _ in self._openings()[:1]:
            ordinates.append(max(-room, min(set_off, room)))
        extent = max(extent, (max(ordinates) - min(ordinates)) / _WITH_SET_OFF)
        scale = round_up(_HEIGHT * self._size / (extent if extent > _ONE_VERTICAL else 1.0), RULER)
        underside = min(y for _, y in self.parts.structure.nodes.values())
        return scale, underside - _CLEARANCE * self._size - scale * max(ordinates)

    def _apart(self, first: Centre, second: Pivot) -> bool:
        """Whether a straight through a point over the second is fixed by its own centre, the first."""
        if isinstance(first, AtInfinity):
            return True
        return (
            abs((self.sheet.at(first.point) - self.sheet.at(second.point)).real) > _ONE_VERTICAL * self._size
        )

    def _openings(self) -> list[tuple[float, int, int]]:
        """The ways to begin: what ordinate is set off, for which side, against which. Smallest first."""
        if self._release_centre is None:
            return []
        first, second, _ = self.parts.release
        found: list[tuple[float, int, int]] = []
        for own, other in ((first, second), (second, first)):
            if other == GROUND:
                found.append((0.0, own, other))
            elif own != GROUND:
                centre = self.centres.of(other)
                if isinstance(centre, Pivot) and self._apart(self.centres.of(own), centre):
                    found.append((self.parts.chain.ordinate(own, self.sheet.at(centre.point)), own, other))
        return sorted(found, key=lambda way: (abs(way[0]) < _ONE_VERTICAL, abs(way[0])))

    def _by_gap(self) -> bool:
        """Under the centre of one side, the other side's ordinate is all that the gap makes."""
        ways = [(own, other) for _, own, other in self._openings() if own not in self._lines]
        if not ways:
            return False
        sheet, parts, (own, other) = self.sheet, self.parts, ways[0]
        with sheet.step() as step:
            if isinstance(still := self.centres.known(other), Pivot):
                foot, where = self.foot(still.point), f"under {parts.centre_name(other)}"
            else:
                foot, where = self._far_end(own), "at the end of the base"
            with sheet.scaffold():
                top, sentence = self._opened(own, other, foot)
            step.say(
                f"{sentence} That gives {parts.name(own)} the ordinate {self.quoted(foot, top)} {where}."
            )
            step.say(self._through(own, foot, top))
        return True

    def _far_end(self, part: int) -> str:
        """The end of the base that is farther from a part's centre."""
        centre, sheet = self.centres.of(part), self.sheet
        x = sheet.at(centre.point).real if isinstance(centre, Pivot) else 0.0
        return max(self._ends, key=lambda end: abs(sheet.at(end).real - x))

    def _opened(self, own: int, other: int, foot: str) -> tuple[str, str]:
        """Over a foot, how far one side rises against the other for a gap of 1; and a sentence on that."""
        sheet, parts, centre = self.sheet, self.parts, self._release_centre
        line = parts.release.line
        unit = parts.chain.factor * (self.scale if own == parts.release.first else -self.scale)
        name = parts.centre_name(own, other)
        if isinstance(centre, AtInfinity):
            assert line is not None
            along = sheet.carry(foot, line, unit, hidden=True)
            shifted = sheet.meet(
                sheet.perpendicular(along, line), sheet.perpendicular(foot, centre.toward), style="thin"
            )
            sheet.segment(foot, along, style="bold", label="gap")
            top = self.over(foot, sheet.parallel(shifted, X_AXIS, style="dotted"))
            return top, "Set off a gap of 1 along the released force, and project it square on to the shift."
        assert centre is not None
        zero = self.foot(centre.point)
        if line is None:
            run = marked(sheet, zero, foot)
            top = sheet.carry(foot, Y_AXIS, sheet.component(run, X_AXIS), unit, hidden=True)
            return top, f"A turn of 1 about {name} opens by {quoted(run, 'length')} at that distance from it."
        arm = marked_arm(sheet, centre.point, line, "r")
        end = sheet.carry(zero, X_AXIS, sheet.moment(centre.point, line, line), hidden=True)
        raised = sheet.carry(end, Y_AXIS, unit, hidden=True)
        marked(sheet, zero, end, "r")
        sheet.segment(end, raised, style="bold", label="gap")
        sheet.segment(zero, raised, style="thin")
        top = self.over(foot, sheet.line(zero, raised, style="thin"))
        arm_in_words = f"The released force has the arm r = {quoted(arm, 'length')} about {name}."
        return top, f"{arm_in_words} Set off the gap, 1, at r from there."

    def _through(self, part: int, foot: str, top: str) -> str:
        """Draw a part's straight through one known point, and give a sentence on it."""
        sheet, centre = self.sheet, self.centres.of(part)
        sheet.segment(foot, top, style="link")
        if isinstance(centre, AtInfinity):
            self._lines[part] = sheet.parallel(top, X_AXIS, style="dashed")
            return "It only shifts, so its straight is level."
        zero = self.foot(centre.point)
        self._lines[part] = sheet.line(zero, top, style="dashed")
        self.over(foot, self._lines[part])  # the straight is drawn as far as there
        return f"Join that to the base under {self.parts.centre_name(part)}."

    def _level_with_base(self, part: int) -> bool:
        """A part that shifts to the side does not rise."""
        centre = self.centres.of(part)
        if isinstance(centre, Pivot) or sine(self.sheet.vector(centre.toward), 1j) > _UPRIGHT:
            return False
        self._lines[part] = self.base
        return True

    def _by_neighbour(self, part: int, known: int) -> bool:
        """From the straight of a part with which it has a common centre."""
        sheet, parts = self.sheet, self.parts
        own, common = self.centres.of(part), self.centres.known(part, known)
        if known == GROUND or common is None:
            return False
        name, neighbour = parts.centre_name(part, known), parts.name(known)
        if isinstance(common, Pivot) and self._apart(own, common):
            with sheet.step(
                f"The straight of {parts.name(part)} meets that of {neighbour} under {name},"
            ) as step:
                foot = self.foot(common.point)
                top = self.over(foot, self._lines[known])
                step.say(f"at the ordinate {self.quoted(foot, top)}. {self._through(part, foot, top)}")
            return True
        if isinstance(common, AtInfinity) and isinstance(own, Pivot):
            with sheet.step(
                f"As {name} lies at infinity, the straight of {parts.name(part)} is parallel"
            ) as step:
                zero = self.foot(own.point)
                self._lines[part] = sheet.parallel(zero, self._lines[known], style="dashed")
                apart = self.quoted(self.over(zero, self._lines[known]), zero)
                step.say(
                    f"to that of {neighbour}, {apart} above it, through the base under "
                    f"{parts.centre_name(part)}."
                )
            return True
        return False

    def _by_new_centre(self, part: int) -> bool:
        moving = [known for known in self._lines if known != GROUND]
        return any(self.centres.between(part, known) and self._by_neighbour(part, known) for known in moving)

    def _calculated(self, part: int) -> None:
        """Where the centres stand over one another: one ordinate from the displaced figure, as rise / gap."""
        sheet = self.sheet
        with sheet.scaffold():
            self._motion = motion = self._motion or VirtualMotion(self.centres)
            motion.move(part)
        foot = self._far_end(part)
        with sheet.step(f"The centres do not fix the straight of {self.parts.name(part)}.") as step:
            rise = motion.travel(part, sheet.parallel(foot, Y_AXIS, hidden=True))
            top = sheet.carry(foot, Y_AXIS, sheet.compute("a / b", rise, motion.gap), self.scale, hidden=True)
            step.say(
                f"Over the base's end it rises by {quoted(rise, 'length', signed=True)}. Divided by δ, "
                f"that is the ordinate {self.quoted(foot, top)}. {self._through(part, foot, top)}"
            )
