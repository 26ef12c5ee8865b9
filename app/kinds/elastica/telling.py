"""A move that says its own arithmetic, as a step's caption would."""

from collections.abc import Callable, Mapping, Sequence

from app.canvas.session import Session
from app.hand.sketch import Choice, Sketch
from app.scene.amounts import given_amount
from app.tools.moves import Move
from app.tools.offers import offer_choices
from graphics.construction.caption import filled
from graphics.construction.draft import NotApplicable
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.units import Dimension


class TellingMove(Move):
    """Its `move` leaves a caption in `words`, which is shown with its numbers once the move is made."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.words = ""

    def amount(self, value: float, dimension: Dimension) -> str:
        """In the document's unit, and exact enough to work from."""
        return given_amount(value, dimension, self.session.committed.units)

    def at_once(self, draw: Callable[[Sketch], object]) -> None:
        """Make a move for which a typed number is enough."""
        sketch = Sketch(self.drawing)
        try:
            draw(sketch)
        except NotApplicable as reason:
            raise Invalid(f"That cannot be drawn: {reason}") from None
        self.finish(sketch)

    def offers(self, readings: Mapping[Quantity, Callable[[Sketch], object]], words: str) -> list[Choice]:
        """Those that are asked for, or else all. `words` has {} for the quantity."""
        asked = [wanted for wanted in readings if wanted in self.session.committed.ask] or list(readings)
        return [Choice(wanted, words.format(wanted), readings[wanted], is_besides=True) for wanted in asked]

    def finish(self, sketch: Sketch, choices: Sequence[Choice] | None = None) -> None:
        def write(name: str, dimension: Dimension, signed: bool) -> str:
            return self.amount(sketch.number(name) if signed else abs(sketch.number(name)), dimension)

        before, text = self.session.committed, filled(self.words, write)
        super().finish(sketch)
        if self.session.committed is before:
            return
        if choices:
            offer_choices(self.session, text, choices)
        else:
            self.session.tell(text)
