"""Saying what an object stands for, by pointing."""

from functools import partial

from app.canvas.mode import HELD, PREVIEW, Mode
from app.canvas.picking import topic
from app.canvas.pointer import Pointer
from app.document.quantities import quantities_of, topic_of
from app.hand.sketch import Sketch
from app.tools.offers import read_as
from app.verify.analysis import Analysis
from graphics.construction.operation import MEASURABLE, SheetName
from graphics.display.plate import Plate
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.reference import is_reference

_MOST_BUTTONS = 6
_MOST_ROWS = 40


class Reading(Mode):
    _picked: str | None = None
    _tail: str | None = None
    _with_it: Analysis
    """The drawing with what is picked, which may be a segment that is not drawn yet."""

    def prompt(self) -> str:
        if self._tail is not None:
            return "click the point where it ends: for a force, its head"
        if self._picked is None:
            return "click a segment, arc, angle or area that you drew; or two points, a force's tail first"
        return "choose below what it stands for, or click that bar, support, unknown or section"

    def cancel(self) -> bool:
        was_busy = self._picked is not None or self._tail is not None
        self._picked = self._tail = None
        return was_busy

    def press(self, pointer: Pointer) -> None:
        analysis = self.session.analysis
        document, by_id = analysis.document, analysis.hand.construction.by_id
        near = [*pointer.picker.points(pointer.at), *pointer.picker.paths(pointer.at)]
        if self._picked is not None:
            parts = [topic(key, self.session.stage) for key in near if is_reference(key)]
            for part in parts:
                known = dict.fromkeys([*document.ask, *quantities_of(document)])
                if found := [wanted for wanted in known if topic_of(document, wanted) == part]:
                    self._offer(self._picked, found, at_once=len(found) == 1)
                    return
        points = [
            key for key in pointer.picker.points(pointer.at) if key in by_id and by_id[key].gives == "point"
        ]
        if points:
            self._take_end(points[0])
            return
        if self._tail is not None:
            raise Invalid("Click the second point, or press Esc to start again.")
        drawn = [key for key in near if key in by_id and by_id[key].gives in MEASURABLE.split()]
        # A segment usually lies on the endless line that it was cut from.
        self._picked = min(drawn, key=lambda key: by_id[key].trim, default=None)
        if self._picked is None:
            raise Invalid("Click a segment, arc, angle or area of your own drawing first.")
        self._with_it = analysis
        self._offer_likely(self._picked)

    def _take_end(self, point: str) -> None:
        """Two points stand for the segment between them, which is drawn once it is read."""
        tail, drawing = self._tail, self.session.analysis.drawing
        if tail is None or drawing.sheet_of(tail) != drawing.sheet_of(point) or drawing.coincide(tail, point):
            self._tail, self._picked = point, None
            return
        sketch = Sketch(drawing)
        self._tail, self._picked = None, sketch.segment(tail, point)
        self._with_it = Analysis(sketch.document, self.session.analysis)
        self._offer_likely(self._picked)

    def _offer_likely(self, name: str) -> None:
        """What is asked or listed and could be measured on its sheet; first what is still unread."""
        analysis = self._with_it
        rows = (analysis.quantity_in(row) for row in range(min(analysis.row_count, _MOST_ROWS)))
        read = {reading.quantity for reading in analysis.hand.readings}
        listed = list(dict.fromkeys([*analysis.document.ask, *rows]))
        is_on_forces = analysis.sheets[analysis.drawing.sheet_of(name)].dimension == "force"
        if analysis.drawing.fans:  # the sheets then hold forces and ordinates, and nothing else to a scale
            listed = [
                wanted for wanted in listed if wanted.dimension != ("moment" if is_on_forces else "force")
            ] or listed
        likely = sorted(
            listed, key=lambda wanted: (wanted in read, (wanted.dimension == "force") != is_on_forces)
        )
        if likely:
            self._offer(name, likely, at_once=False)

    def _offer(self, name: str, quantities: list[Quantity], at_once: bool) -> None:
        if at_once:
            self._read(self._with_it, name, quantities[0])
            return
        buttons = [
            (self.session.stage.name(wanted), partial(self._read, self._with_it, name, wanted))
            for wanted in quantities
        ]
        self.session.tell("It stands for:", *buttons[:_MOST_BUTTONS])

    def _read(self, analysis: Analysis, name: str, wanted: Quantity) -> None:
        session, self._picked = self.session, None
        operation = analysis.hand.construction.by_id[name]
        if session.edit("Read it", lambda _: read_as(analysis, operation, wanted)):
            session.select([name])

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        hand = (self._with_it if self._picked else self.session.analysis).hand
        tail = hand.values.get(self._tail or "")
        if isinstance(tail, complex) and hand.construction.sheets[self._tail or ""] == sheet:
            plate.halo(HELD, tail)
            if self.pointer is not None and self.pointer.sheet == sheet:
                plate.arrow(PREVIEW, tail, self.pointer.at)
        if (
            self._picked
            and hand.construction.sheets[self._picked] == sheet
            and (value := hand.values[self._picked])
        ):
            plate.halo(HELD, value)
