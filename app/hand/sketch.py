"""Adding to a hand drawing, with the letters and numbers that a textbook would give."""

from collections.abc import Callable, Iterable
from itertools import count
from typing import Any, NamedTuple, Unpack, cast

from msgspec.structs import replace

from app.document.edits.drawing import Namer
from app.document.model import Document
from app.hand.drawing import HandDrawing
from graphics.construction.draft import Draft, Look
from graphics.construction.operation import Operation
from graphics.construction.operations import AnyOperation
from graphics.methods.letters import letter
from solvers.problems.quantity import Quantity
from solvers.problems.reference import references

_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_ROMAN = ((100, "C"), (90, "XC"), (50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I"))
# On the form sheet: the capitals that name no force, pole, corner or early joint.
_CAPITALS = "KLPQSTUWZ"


def indexed(name: str, number: int) -> str:
    """Such as q₂."""
    return name + str(number).translate(_LOWERED)


def roman(number: int) -> str:
    """For the corners of a link polygon."""
    digits = ""
    for value, sign in _ROMAN:
        times, number = divmod(number, value)
        digits += sign * times
    return digits


class Sketch(Draft):
    """A draft that begins with the drawing so far, and gives each new object its lasting id."""

    def __init__(self, drawing: HandDrawing) -> None:
        super().__init__(drawing.problem)
        self.drawing = drawing
        self.values.update(drawing.values)
        self._names = Namer(drawing.construction.by_id)
        self._changed: dict[str, Operation] = {}

    def add(self, operation: Operation) -> str:
        return super().add(replace(operation, id=self._names(operation)))

    def operation(self, name: str) -> Operation:
        """An object of the drawing so far, or a new one."""
        new = (operation for operation in self.operations if operation.id == name)
        return self._changed.get(name) or self.drawing.construction.by_id.get(name) or next(new)

    def change(self, name: str, **changes: Any) -> None:
        """Alter an object's look or reading."""
        self._changed[name] = replace(self.operation(name), **changes)

    @property
    def document(self) -> Document:
        """With all that was added and changed."""
        old = self.drawing.document
        drawing = (
            self._changed.get(operation.id, operation) for operation in (*old.drawing, *self.operations)
        )
        return replace(old, drawing=cast(tuple[AnyOperation, ...], tuple(drawing)))

    def settled(self) -> HandDrawing:
        """The drawing as it now is, for the next move."""
        return HandDrawing(self.document)

    def unused(self, labels: Iterable[str]) -> str:
        """The first of these that no object and no part of the problem has."""
        taken = {operation.label for operation in self.document.drawing}
        taken |= {
            part.name for part in references(self.drawing.construction.givens) if not part.name.isdigit()
        }
        return next(label for label in labels if label not in taken)

    def next_letter(self, sheet: str) -> str:
        """Bow's a, b, c on the force sheet; capitals on the form sheet."""
        if sheet != "form":
            return self.unused(name for name in map(letter, count()) if name not in ("o", "r"))
        rounds = (
            indexed(capital, turn) if turn > 1 else capital for turn in count(1) for capital in _CAPITALS
        )
        return self.unused(rounds)

    def next_of(self, name: str) -> str:
        """O, then O₂, O₃."""
        return self.unused(indexed(name, number) if number > 1 else name for number in count(1))

    def next_panel(self) -> str:
        """Bow's 1, 2, 3, for the inner points of a Cremona diagram."""
        taken = {operation.label for operation in self.document.drawing if operation.gives == "point"}
        return next(label for label in map(str, count(1)) if label not in taken)

    def crossing(self, first: str, second: str, **look: Unpack[Look]) -> str:
        """Where two lines meet: the point that is there already, if it was made on one of them."""
        points_on = self.drawing.construction.points_on
        for point in points_on.get(first, []) + points_on.get(second, []):
            if {first, second} == set(self.drawing.construction.inputs[point]):
                if self.operation(point).hidden and not look.get("hidden"):
                    self.change(point, hidden=False, **look)
                return point
        return self.meet(first, second, **look)


class Choice(NamedTuple):
    """A reading that a move makes plain. The user takes it or leaves it."""

    quantity: Quantity
    words: str
    """On its button. They may hold ids."""
    read: Callable[[Sketch], object]
    """Makes it so, in a sketch of the drawing after the move."""
    is_besides: bool = False
    """It can be taken as well as the others, and not only in their place."""
