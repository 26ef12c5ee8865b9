"""The forces of a construction as arrows: the load line, the reactions beside it, and their names."""

from app.scene.keys import arrow_of
from app.scene.pens import PENS
from app.scene.spaces import LOOKS_PARALLEL
from app.scene.stage import Stage
from graphics.construction.points import LayOff
from graphics.construction.straights import Arrow
from graphics.display.plate import Label, Plate
from graphics.geometry.intersect import sine
from graphics.geometry.shapes import Straight
from solvers.problems.base import cross
from solvers.problems.quantity import Quantity
from solvers.problems.reference import name_in
from solvers.problems.typeset import load_name

# In pixels.
_SHORTEST_NAMED = 20
_BESIDE, _BEYOND_THE_LETTERS = 11, 34


def _lies_over(line: Straight, load: Straight, pixel: float) -> bool:
    """Along it, for more than a pixel."""
    start, end = ((point - load.origin) / load.tangent(0) for point in (line.origin, line.end))
    low, high = sorted((start.real, end.real))
    return max(abs(start.imag), abs(end.imag)) < pixel < min(high, abs(load.vector)) - max(low, 0)


class Arrows:
    """Those of one figure on one sheet. `free_side` is the side of its load line that has no bars."""

    def __init__(self, plate: Plate, stage: Stage, is_hand: bool, free_side: complex | None) -> None:
        self.plate, self.stage, self.is_hand, self.free_side = plate, stage, is_hand, free_side
        shown = stage.analysis.shown
        self._is_in_several = not is_hand and shown is not None and shown.marks.has_several_polygons
        self._load_line: Straight | None = None
        self._named: dict[str, str] = {}
        """The force under which each load's name was written."""
        self._laid: list[Straight] = []

    def laid_off(self, operation: LayOff, arrow: Straight, is_dense: bool, read: Quantity | None) -> None:
        """A force of the load line, which may have been `read` before. A load's strips have one name."""
        plate, pen = self.plate, PENS[operation.style or "load"]
        self._load_line = self._load_line or arrow
        self._laid.append(arrow)
        head = 12 if pen.width > 1 else 8
        plate.arrow(pen._replace(width=1.0) if is_dense else pen, arrow.origin, arrow.end, head)
        plate.targets[arrow_of(operation.id)] = arrow
        name = name_in(operation.force, "load")
        if self.is_hand and (strip := self.stage.analysis.drawing.strips.get(operation.force)):
            name = strip.label
        elif read is not None and read.symbol == "R" and not self.is_hand:
            name = self.stage.name(read)
        has_room = abs(arrow.vector) > _SHORTEST_NAMED * plate.pixel
        is_unnamed = name not in self._named or (self._is_in_several and self._named[name] == operation.force)
        if name and is_unnamed and pen.ink == "load" and has_room and self.stage.display.names:
            self._named[name] = operation.force
            side = self.free_side or 1j * arrow.vector
            plate.labels.append(
                Label(load_name(name), arrow.point(0.45), "value", "load", side, 5, arrow.vector * 0.2)
            )

    def drawn(self, arrow: Arrow, force: Straight, shown: Straight) -> None:
        """A force that the user has drawn, with its size."""
        self.plate.arrow(PENS[arrow.style or "load"], shown.origin, shown.end, 12)
        text = self.stage.amount(abs(force.vector), "force")
        if name := load_name(arrow.label) or (arrow.reads and self.stage.name(arrow.reads)):
            text = f"{name} = {text}"
        self.plate.labels.append(
            Label(text, shown.point(0.5), "value", "load", 1j * shown.vector, 5, shown.vector * 0.2)
        )

    def _beside_the_others(self, line: Straight) -> Straight:
        pixel = self.plate.pixel
        if abs(line.vector) < pixel:
            return line
        aside = -1j * line.tangent(0) * _BESIDE * pixel
        places = (line._replace(origin=line.origin + aside * count) for count in (0, 1, -1, 2))
        free = (place for place in places if not any(_lies_over(place, one, pixel) for one in self._laid))
        self._laid.append(next(free, line))
        return self._laid[-1]

    def beside_load_line(self, line: Straight) -> Straight:
        """A reaction that would hide the load line is drawn beside it, as in the textbooks."""
        if self._is_in_several:
            return self._beside_the_others(line)
        loads, pixel = self._load_line, self.plate.pixel
        if (
            loads is None
            or sine(loads.vector, line.vector) > LOOKS_PARALLEL
            or abs(cross(loads.tangent(0), line.origin - loads.origin)) > pixel
        ):
            return line
        aside = self.free_side * _BEYOND_THE_LETTERS if self.free_side else _BESIDE * 1j * loads.tangent(0)
        moved = line._replace(origin=line.origin + aside * pixel)
        if self.free_side:
            tick = 4 * self.free_side * pixel
            for end in (moved.origin, moved.end):
                self.plate.stroke(PENS["reaction"]._replace(width=1.0), end - tick, end + tick)
        return moved
