"""A move that says its own arithmetic, as a step's caption would."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from app.canvas.session import Session
from app.document.numbers import parse_number
from app.hand.sketch import Choice, Sketch
from app.scene.amounts import given_amount
from app.tools.moves import Move
from app.tools.offers import offer_choices
from graphics.construction.caption import filled
from graphics.construction.draft import NotApplicable
from graphics.construction.measures import Compute, Protractor
from graphics.construction.straights import Ruler
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.units import Dimension


def _read_anew(wanted: Quantity, read: Callable[[Sketch], object], sketch: Sketch) -> None:
    """The new reading takes the place of an earlier one."""
    for earlier in sketch.drawing.construction.readings:
        if earlier.reads == wanted:
            is_only_a_reading = isinstance(earlier, Compute | Protractor | Ruler)
            sketch.change(earlier.id, reads=None, along=None, hidden=earlier.hidden or is_only_a_reading)
    read(sketch)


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
        return [
            Choice(
                wanted, words.format(wanted), partial(_read_anew, wanted, readings[wanted]), is_besides=True
            )
            for wanted in asked
        ]

    def length_or_share(self, text: str, symbol: str, whole: float) -> float:
        """A typed length, or a share of the one that `symbol` stands for, as in 0.75 l."""
        text = text.strip()
        if text.endswith(symbol):
            return whole * parse_number(text.removesuffix(symbol).rstrip("*·× ") or "1")
        return parse_number(text, "length", self.session.committed.units)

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
