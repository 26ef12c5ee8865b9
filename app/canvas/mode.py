"""The base of every mouse mode."""

from collections.abc import Iterator
from contextlib import contextmanager

from app.canvas.pointer import Pointer
from app.canvas.session import Session
from graphics.construction.operation import SheetName
from graphics.display.plate import Pen, Plate
from solvers.problems.errors import Invalid

PREVIEW = Pen("accent", 1.5)
HELD = Pen("accent", 7, "solid", 0.3)
"""Over what a gesture has picked so far."""


class Mode:
    """A Refusal raised by any of these methods is shown to the user, and the gesture can go on."""

    def __init__(self, session: Session) -> None:
        self.session = session
        self.is_acting = False
        self.pointer: Pointer | None = None
        """Where the pointer was last seen; the sheet keeps it up to date."""
        self.is_spent = False
        """It has done its one job, and the window goes back to selecting."""

    @contextmanager
    def acting(self) -> Iterator[None]:
        """Marks the edits made meanwhile as the tool's own."""
        self.is_acting = True
        try:
            yield
        finally:
            self.is_acting = False

    def begin(self) -> None:
        """It has just been taken in hand."""

    def prompt(self) -> str:
        """What to do next, for the status bar."""
        raise NotImplementedError

    def press(self, pointer: Pointer) -> None:
        """The left button went down."""

    def hover(self, pointer: Pointer) -> None:
        """The pointer moved with no button held. By default, light up what lies under it."""
        self.session.point_at(filter(None, [pointer.picker.pick(pointer.at)]))

    def drag(self, pointer: Pointer) -> None:
        """The pointer moved with the left button held."""
        self.hover(pointer)

    def release(self, pointer: Pointer) -> None:
        """The left button came up."""

    def wants_text(self) -> bool:
        """Whether letters go to the entry field instead of choosing a tool."""
        return False

    def typed(self, text: str) -> None:
        """Text was entered in the status bar."""
        raise Invalid(f"This tool takes no number now. {self.prompt()}")

    def cancel(self) -> bool:
        """Drop the gesture in progress; False if there was none."""
        return False

    def interrupt(self) -> bool:
        """End the gesture, for a right click or an undo, but keep the selection. False if there was none."""
        return self.cancel()

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        """Draw the preview."""
