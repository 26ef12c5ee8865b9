"""The points of the panels, drawn in a given order."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft
from graphics.methods.cremona.bars import bar_force
from graphics.methods.cremona.order import Move, Order
from graphics.methods.cremona.spaces import NO_FORCE, Border, Spaces
from graphics.methods.letters import letter
from graphics.methods.proportion import marked
from solvers.problems.base import listing
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference

_FORCE_NAMES = {"member": "bar {name}", "support": "the reaction at {name}", "load": "load {name}"}
# A larger truss gets no dimension lines and no signs in its captions, which every drag would have to redo.
_MOST_BARS_IN_DETAIL = 100
# A caption has room for the forces of so many bars.
_MOST_QUOTED = 3


class Side(NamedTuple):
    """A known force in the diagram."""

    segment: str
    sign: float
    """1 if the segment runs from the point of the left space to that of the right, else -1."""
    tail: str
    head: str


class Miss(NamedTuple):
    """By how much a diagram fails to close: the way from `tail` to `head`, measured `along` a line."""

    size: str
    tail: str
    head: str
    along: str

    def show(self, sheet: Draft, label: str) -> None:
        """Dimension it for the present step."""
        foot = sheet.carry(self.head, self.along, self.size, -1.0, hidden=True)
        sheet.segment(self.tail, foot, style="dashed")
        marked(sheet, foot, self.head, label)


def space_names(spaces: Spaces, order: Order) -> dict[int, str]:
    """Letters for the outer spaces, and numbers for the panels in the order in which they are found."""
    names = {space: letter(space) for space in range(len(spaces.rims))}
    for move in order.moves:
        names.setdefault(move.space, str(len(names) - len(spaces.rims) + 1))
    return names


def force_name(key: Reference) -> str:
    """What a caption calls a bar, a reaction or a load."""
    return _FORCE_NAMES[key.kind].format(name=key.name)


class Diagram:
    """One Cremona diagram, which grows from the points of the `outer` spaces.

    `assumed` gives the tension in each bar that is taken out. Only the final diagram is read.
    """

    def __init__(
        self,
        sheet: Draft,
        order: Order,
        outer: list[str],
        assumed: Mapping[Reference, float | str],
        is_final: bool,
    ) -> None:
        self.sheet = sheet
        self.spaces = order.spaces
        self.points = dict(enumerate(outer))
        """The point of each space on the force sheet."""
        self.names = space_names(order.spaces, order)
        self._moves = order.moves
        self._assumed = assumed
        self._is_final = is_final
        self._is_detailed = is_final and len(self.spaces.truss.members) <= _MOST_BARS_IN_DETAIL
        self._sides: dict[Reference, Side] = {}
        self._drawn: set[Border] = set()
        self._left_over: list[Border] = []
        """The borders that no move needed, by which the diagram checks itself."""

    def draw(self) -> None:
        """Find the points one by one, then join those of the bars that are left over."""
        for move in self._moves:
            if len(move.borders) == 2:
                self._meet_parallels(move)
            else:
                self._lay_off_force(move)
        self._left_over = [border for border in self.spaces.borders if border not in self._drawn]
        bars = list(dict.fromkeys(border.key.name for border in self._left_over if border.kind == "bar"))
        if len(bars) > 1:
            check = f"The check: both points of bars {listing(bars)} are already there."
        else:
            check = f"The check: both points of bar {listing(bars)} are already there."
        with self.sheet.step(
            f"{check} The line that joins them must be parallel to the bar, or the diagram does not close."
        ) as step:
            for border in self._left_over:
                self._draw_side(border)
            step.say(self._measured([border for border in self._left_over if border.kind == "bar"]))

    def side(self, key: Reference) -> Side:
        """The side for a force that is known or assumed, or for a bar that has been drawn."""
        if key not in self._sides:
            tail = head = self.points[0]
            if key in self._assumed:
                head = self.sheet.carry(tail, key, self._assumed[key], hidden=True)
            elif key != NO_FORCE:
                index = next(index for index, force in enumerate(self.spaces.externals) if force.key == key)
                tail, head = (self.points[space] for space in self.spaces.spaces_beside(index))
            self._sides[key] = Side(self.sheet.segment(tail, head, hidden=True), 1.0, tail, head)
        return self._sides[key]

    def tension(self, bar: Reference) -> str:
        """The bar's force as a measured number."""
        side = self.side(bar)
        along = self.sheet.component(side.segment, bar)
        return along if side.sign > 0 else self.sheet.compute("-a", along)

    def misses(self) -> list[Miss]:
        """How far the diagram is from closing: the forces that substitute bars would carry."""
        sheet = self.sheet
        # A crossed bar may be read between two points that no parallel to it gave.
        unforced = [bar for move in self._moves for bar in move.gives if bar not in move.borders]
        misses = []
        for border in self._left_over + unforced:
            side = self.side(border.key)
            reached = sheet.lay_off(self.points[border.left], side.segment, side.sign, hidden=True)
            due = self.points[border.right]
            gap = sheet.segment(reached, due, hidden=True)
            misses += [Miss(sheet.component(gap, axis), reached, due, axis) for axis in (X_AXIS, Y_AXIS)]
            if border.kind == "bar":
                across = sheet.perpendicular(self.points[0], border.key, hidden=True)
                misses.append(Miss(sheet.component(side.segment, across), side.tail, side.head, across))
        return misses

    def _measured(self, bars: Sequence[Border]) -> str:
        """A sentence with the forces of bars that have just been drawn, whose sides it dimensions."""
        if not self._is_final or not bars:
            return ""
        forces = []
        for key, bar in list({bar.key: bar for bar in bars}.items())[:_MOST_QUOTED]:
            if self._is_detailed:
                # From left to right it acts on the bar's start, so along the bar it is a tension.
                side = marked(self.sheet, self.points[bar.left], self.points[bar.right])
                size = quoted(self.sheet.component(side, key), "force", signed=True)
                forces.append(f"{bar_force(self.spaces.truss, key.name)} = {size}")
            else:
                forces.append(f"{quoted(self._sides[key].segment, 'force')} in bar {key.name}")
        return f"Measure {listing(forces)}."

    def _meet_parallels(self, move: Move) -> None:
        sheet = self.sheet
        first, second = (force_name(border.key) for border in move.borders)
        start, end = (self.names[space] for space in move.through)
        new = self.names[move.space]
        if move.joint:
            occasion = f"Joint {move.joint}: {first} and {second} are unknown."
        else:
            occasion = f"Space {new} has two known neighbours."
        with sheet.step(
            f"{occasion} The parallel to {first} through point {start} and that to {second} through point "
            f"{end} meet in point {new}."
        ) as step:
            parallels = [
                sheet.parallel(self.points[space], border.key)
                for space, border in zip(move.through, move.borders, strict=True)
            ]
            self.points[move.space] = sheet.meet(*parallels, label=new, style="bow")
            for bar in move.gives:
                self._draw_side(bar, move.joint)
            step.say(self._measured(move.gives))

    def _lay_off_force(self, move: Move) -> None:
        (border,), (start,) = move.borders, move.through
        new = self.names[move.space]
        with self.sheet.step() as step:
            side = self.side(border.key)
            step.say(self._lay_off_caption(border.key, side, self.names[start], new))
            sign = side.sign if start == border.left else -side.sign
            self.points[move.space] = self.sheet.lay_off(
                self.points[start], side.segment, sign, label=new, style="bow"
            )
            for drawn in (*move.gives, border):
                self._draw_side(drawn, move.joint)
            step.say(self._measured(move.gives))

    def _lay_off_caption(self, key: Reference, side: Side, start: str, new: str) -> str:
        if key == NO_FORCE:
            return f"No force lies between spaces {start} and {new}, so their points coincide."
        force = f"{force_name(key)}, {quoted(side.segment, 'force')},"
        if key in self._assumed:
            reason = f"The force of {force} is known from the trial diagrams."
        elif key.kind == "member":
            reason = f"The force of {force} is the same on both sides of a crossing."
        else:
            reason = f"The force of {force} runs out along its notional bar."
        return f"{reason} Lay it off from point {start} to get point {new}."

    def _draw_side(self, border: Border, joint: str | None = None) -> None:
        """Join the points on both sides of a border. A bar is read as its force on `joint`, or on its start.

        Going clockwise round a joint, a bar's force on it runs from the space left to the space entered.
        """
        self._drawn.add(border)
        left, right = self.points[border.left], self.points[border.right]
        if border.kind != "bar":
            self.sheet.segment(left, right, style="dashed")
            return
        if border.key in self._assumed:
            self.side(border.key)  # the assumed force stays the bar's side, whatever its points say
        bar = self.spaces.truss.members[border.key.name]
        if joint == bar.end:
            side = Side(self._bar_segment(border, right, left, bar.end), -1.0, right, left)
        else:
            side = Side(self._bar_segment(border, left, right, bar.start), 1.0, left, right)
        self._sides.setdefault(border.key, side)

    def _bar_segment(self, bar: Border, tail: str, head: str, joint: str) -> str:
        if not self._is_final:
            return self.sheet.segment(tail, head)
        force = bar_force(self.spaces.truss, bar.key.name)
        return self.sheet.segment(tail, head, reads=force, on=Reference("node", joint))
