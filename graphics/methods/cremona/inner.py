"""The points of the panels, drawn in a given order."""

from collections.abc import Mapping

from graphics.construction.draft import Draft
from graphics.methods.cremona.order import Move, Order
from graphics.methods.cremona.spaces import Border, Spaces, letter
from solvers.problems.base import listing


def space_names(spaces: Spaces, order: Order) -> dict[int, str]:
    names = {index: letter(index) for index in range(len(spaces.rims))}
    for move in order.moves:
        names.setdefault(move.space, str(len(names) - len(spaces.rims) + 1))
    return names


class Diagram:
    def __init__(
        self, sheet: Draft, order: Order, outer: list[str], assumed: Mapping[str, float | str], is_final: bool
    ) -> None:
        """`assumed` gives the tension in each bar that is taken out. Only the final diagram is read."""
        self.sheet, self.order, self.spaces, self.is_final = sheet, order, order.spaces, is_final
        self.points, self.assumed = dict(enumerate(outer)), assumed
        self.names = space_names(order.spaces, order)
        self.sides: dict[str, tuple[str, float]] = {}
        """For each known force, a segment and the sign that makes it run from left to right."""
        self.left_over: list[Border] = []
        self._drawn: set[Border] = set()

    def draw(self) -> None:
        sheet = self.sheet
        for move in self.order.moves:
            with sheet.step(self._caption(move)):
                look, (first, *others) = self.names[move.space], move.borders
                if others:
                    lines = [
                        sheet.parallel(self.points[space], one.key)
                        for space, one in zip(move.through, move.borders, strict=True)
                    ]
                    self.points[move.space] = sheet.meet(*lines, label=look, style="bow")
                else:
                    self.points[move.space] = self._carry(first, move.through[0], look)
                for border in (*move.gives, *(() if others else move.borders)):
                    self._side(border, move.joint)
        self.left_over = [border for border in self.spaces.borders if border not in self._drawn]
        names = list(dict.fromkeys(border.name for border in self.left_over if border.kind == "bar"))
        with sheet.step(
            f"The check: both points of bar{'s' * (len(names) > 1)} {listing(names)} are already there. "
            "The line that joins them must be parallel to the bar, or the diagram does not close."
        ):
            for border in self.left_over:
                self._side(border)

    def _caption(self, move: Move) -> str:
        first, *others = (
            f"bar {one.name}"
            if one.kind == "bar"
            else f"the reaction at {one.name}"
            if one.key[0] == "s"
            else f"load {one.name}"
            for one in move.borders
        )
        start, new = self.names[move.through[0]], self.names[move.space]
        if others:
            where = (
                f"Joint {move.joint}: {first} and {others[0]} are unknown."
                if move.joint
                else f"Space {new} has two known neighbours."
            )
            return (
                f"{where} Draw a parallel to {first} through {start}, and to {others[0]} through "
                f"{self.names[move.through[1]]}. They meet in {new}."
            )
        key = move.borders[0].key
        if key == "nothing:":
            return f"No force lies between spaces {start} and {new}, so their points coincide."
        why = (
            "is known from the trial diagrams"
            if key in self.assumed
            else "is the same on both sides of a crossing"
            if key[0] == "m"
            else "runs out along its notional bar"
        )
        return f"The force of {first} {why}. Lay it off from {start} to get {new}."

    def force(self, key: str) -> tuple[str, float]:
        """A known force as a segment, and the sign with which it runs from left to right."""
        sheet = self.sheet
        if key not in self.sides:
            tail = head = self.points[0]
            if key in self.assumed:
                head = sheet.carry(tail, key, self.assumed[key], hidden=True)
            elif key != "nothing:":
                index = next(index for index, force in enumerate(self.spaces.externals) if force.key == key)
                tail, head = self.points[index], self.points[(index + 1) % len(self.spaces.externals)]
            self.sides[key] = sheet.segment(tail, head, hidden=True), 1.0
        return self.sides[key]

    def _carry(self, border: Border, start: int, label: str) -> str:
        side, sign = self.force(border.key)
        return self.sheet.lay_off(
            self.points[start], side, sign if start == border.left else -sign, label=label, style="bow"
        )

    def _side(self, border: Border, joint: str | None = None) -> None:
        """Going clockwise round a joint, a bar's force on it runs from the space left to the space
        entered.
        """
        self._drawn.add(border)
        ends = self.points[border.left], self.points[border.right]
        if border.kind != "bar":
            self.sheet.segment(*ends, style="dashed")
            return
        if border.key in self.assumed:
            self.force(border.key)
        bar = self.spaces.truss.members[border.name]
        way, joint = (-1, bar.end) if joint == bar.end else (1, bar.start)
        reads, on = (f"N[{border.name}]", f"node:{joint}") if self.is_final else (None, None)
        self.sides.setdefault(border.key, (self.sheet.segment(*ends[::way], reads=reads, on=on), float(way)))

    def tension(self, key: str) -> str:
        side, sign = self.force(key)
        along = self.sheet.component(side, key)
        return along if sign > 0 else self.sheet.compute("-a", along)

    def misses(self) -> list[str]:
        """How far the diagram is from closing, as numbers: the forces that substitute bars would carry."""
        sheet, found = self.sheet, []
        # A crossed bar may be read between two points that no parallel to it gave.
        unforced = [one for move in self.order.moves for one in move.gives if one not in move.borders]
        for border in self.left_over + unforced:
            side, sign = self.force(border.key)
            reached = sheet.lay_off(self.points[border.left], side, sign, hidden=True)
            gap = sheet.segment(reached, self.points[border.right], hidden=True)
            found += [sheet.component(gap, "axis:x"), sheet.component(gap, "axis:y")]
            if border.kind == "bar":
                found.append(
                    sheet.component(side, sheet.perpendicular(self.points[0], border.key, hidden=True))
                )
        return found
