"""Instruments for a textbook's single moves. Each leaves ordinary operations behind."""

from collections.abc import Sequence
from contextlib import suppress
from typing import ClassVar

from app.canvas.mode import PREVIEW, Mode
from app.canvas.pointer import Pointer
from app.canvas.session import Session
from app.document.edits.whole import with_method
from app.hand.drawing import HandDrawing
from app.hand.sketch import Choice, Sketch
from app.scene.lines import OVERSHOOT, useful_part
from app.tools.offers import offer_choices
from app.tools.snapping import Snap, snap
from app.verify.figure import HAND, Figure
from graphics.construction.draft import NotApplicable
from graphics.construction.graph import Construction
from graphics.construction.operation import SheetName
from graphics.construction.points import LayOff
from graphics.display.plate import Plate
from graphics.geometry.shapes import SEGMENT, Straight
from solvers.problems.errors import Invalid


class Move(Mode):
    """A subclass says what a click would draw. That is previewed under the pointer, and made by the click."""

    undo_text: ClassVar[str]
    question: ClassVar[str] = "What does it stand for?"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._preview: Sketch | None = None
        self.snapped: Snap | None = None

    @property
    def drawing(self) -> HandDrawing:
        return self.session.analysis.drawing

    def begin(self) -> None:
        """A method's drawing would lie in the way of the hand's."""
        session = self.session
        if session.analysis.shown is not None and session.commit(
            "Draw by hand", with_method(session.committed, None)
        ):
            session.cleared.emit()
            session.tell(
                "The sheets are yours now. Method, in the tool bar, brings the automatic drawing back."
            )

    def picks(self, pointer: Pointer) -> bool:
        """Take a click that only chooses something for the move. False if it is the move's last."""
        return False

    def move(self, sketch: Sketch, pointer: Pointer) -> Sequence[Choice] | None:
        """Draw it, or raise Invalid with what to do instead. Gives the readings to offer."""
        raise NotImplementedError

    def snap(self, pointer: Pointer) -> Snap:
        """Where the pointer would set a point; that is marked on the sheet."""
        self.snapped = snap(pointer, self.session.analysis)
        return self.snapped

    def hover(self, pointer: Pointer) -> None:
        self._preview = self.snapped = None
        with suppress(Invalid, NotApplicable, ArithmeticError):
            sketch = Sketch(self.drawing)
            self.move(sketch, pointer)
            self._preview = sketch

    def press(self, pointer: Pointer) -> None:
        if not self.picks(pointer):
            sketch = Sketch(self.drawing)
            try:
                choices = self.move(sketch, pointer)
            except (NotApplicable, ArithmeticError):
                raise Invalid("Two lines that should meet there are parallel. Click another spot.") from None
            self.finish(sketch, choices)

    def finish(self, sketch: Sketch, choices: Sequence[Choice] | None = None) -> None:
        """Make the sketch the drawing."""
        before = len(self.session.committed.drawing)
        self.cancel()
        if self.session.commit(self.undo_text, sketch.document):
            self.session.drawn.emit(before)
            offer_choices(self.session, self.question, choices or ())

    def cancel(self) -> bool:
        self._preview = self.snapped = None
        return False

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        if self.snapped is not None and self.snapped.sheet == sheet:
            self.snapped.mark(plate)
        if self._preview is None:
            return
        preview = self._preview
        figure = Figure(HAND, Construction(preview.document.drawing), preview.values, preview.problem)
        for operation in preview.operations:
            value = preview.values[operation.id]
            if value is None or operation.hidden or figure.construction.sheets[operation.id] != sheet:
                continue
            if isinstance(value, Straight) and value.extent != SEGMENT and value.vector:
                value = useful_part(figure, operation.id, value, OVERSHOOT * plate.pixel)
            if isinstance(operation, LayOff):
                plate.arrow(PREVIEW, preview.at(operation.start), preview.at(operation.id))
            else:
                plate.shape(PREVIEW._replace(width=1.4, opacity=0.8), value)
