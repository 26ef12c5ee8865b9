"""Saying what an object stands for, by pointing."""

from functools import partial

from app.canvas.mode import HELD, Mode
from app.canvas.picking import topic
from app.canvas.pointer import Pointer
from app.document.quantities import quantities_of, topic_of
from app.tools.offers import read_as
from graphics.construction.operation import MEASURABLE, SheetName
from graphics.display.plate import Plate
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.reference import is_reference

_MOST_BUTTONS = 5


class Reading(Mode):
    _picked: str | None = None

    def prompt(self) -> str:
        if self._picked is None:
            return "click a segment, arc, angle or area that you drew"
        return "click the bar, support, unknown or section that it stands for"

    def cancel(self) -> bool:
        was_busy, self._picked = self._picked is not None, None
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
        drawn = [key for key in near if key in by_id and by_id[key].gives in MEASURABLE.split()]
        # A segment usually lies on the endless line that it was cut from.
        self._picked = min(drawn, key=lambda key: by_id[key].trim, default=None)
        if self._picked is None:
            raise Invalid("Click a segment, arc, angle or area of your own drawing first.")
        if document.ask:
            self._offer(self._picked, list(document.ask), at_once=False)

    def _offer(self, name: str, quantities: list[Quantity], at_once: bool) -> None:
        if at_once:
            self._read(name, quantities[0])
            return
        buttons = [
            (self.session.stage.name(wanted), partial(self._read, name, wanted)) for wanted in quantities
        ]
        self.session.tell("It stands for:", *buttons[:_MOST_BUTTONS])

    def _read(self, name: str, wanted: Quantity) -> None:
        session, self._picked = self.session, None
        operation = session.analysis.hand.construction.by_id[name]
        if session.edit("Read it", lambda _: read_as(session.analysis, operation, wanted)):
            session.select([name])

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        hand = self.session.analysis.hand
        if (
            self._picked
            and hand.construction.sheets[self._picked] == sheet
            and (value := hand.values[self._picked])
        ):
            plate.halo(HELD, value)
