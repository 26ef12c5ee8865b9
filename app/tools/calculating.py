"""The slide rule: a formula in things that are measured off the drawing or given."""

import re
from functools import partial
from string import ascii_lowercase
from typing import NamedTuple

from app.canvas.mode import HELD, Mode
from app.canvas.pointer import Pointer
from app.canvas.session import Session
from app.document.numbers import short
from app.hand.sketch import Sketch
from app.scene.keys import is_automatic, object_of
from app.tools.offers import read_as
from app.tools.snapping import value_of
from graphics.construction.givens.lookup import part_dimension
from graphics.construction.measures import Compute
from graphics.construction.operation import SheetName
from graphics.construction.points import LayOff
from graphics.construction.straights import Arrow
from graphics.display.plate import Label, Plate
from graphics.geometry.shapes import SEGMENT, Angle, Arc, Polygon, Straight, Value, magnitude
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference, name_in, reference
from solvers.problems.units import Dimension

_STIFFNESSES = ("EA", "EI")
_MOST_BUTTONS = 4
_AS_TYPED = str.maketrans({"−": "-", "×": "*", "·": "*", "²": "^2", "³": "^3", ",": "."})
_LETTER = re.compile(r"\b[a-z]\b")


class _Term(NamedTuple):
    """What one letter of the formula stands for."""

    key: str
    amount: str
    """Its size, with the unit where that is known."""
    sheet: SheetName
    shown: Value
    """What was clicked for it."""
    at: complex


class Calculating(Mode):
    """Each click gives the next letter a size. The typed formula follows those sizes when they change."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._terms: list[_Term] = []

    def prompt(self) -> str:
        if not self._terms:
            return (
                "click a load, a member, or a length, angle or area that you drew. Its size will be called a"
            )
        known = ", ".join(f"{letter} = {term.amount}" for letter, term in self._lettered())
        return f"{known}. Click another, or type the formula, such as a*b/c or tan(a)"

    def _lettered(self) -> list[tuple[str, _Term]]:
        return list(zip(ascii_lowercase, self._terms, strict=False))

    def wants_text(self) -> bool:
        return bool(self._terms)

    def cancel(self) -> bool:
        was_busy, self._terms = bool(self._terms), []
        return was_busy

    def _term_under(self, pointer: Pointer) -> _Term | None:
        hand = self.session.analysis.hand.construction
        near = [key for key in pointer.picker.paths(pointer.at) if not is_automatic(key)]
        targets = pointer.picker.plate.all_targets

        def bulk(key: str) -> int:
            """A small thing may lie wholly along a large one, which can be clicked elsewhere. So it wins."""
            if isinstance(self.session.analysis.hand.values.get(key), Angle):
                return 0
            return 2 if name_in(key, "member") or isinstance(targets[key], Arc | Polygon) else 1

        for target in sorted(near, key=bulk):
            laid = hand.by_id.get(object_of(target))
            key = laid.force if isinstance(laid, LayOff) else target
            if (amount := self._amount(key)) is not None:
                return _Term(key, amount, pointer.sheet, targets[target], pointer.at)
        return None

    def _amount(self, key: str) -> str | None:
        """None for a thing that has no size, such as an endless line."""
        analysis, stage = self.session.analysis, self.session.stage
        value, part = value_of(key, analysis), reference(key)
        given = part and value is not None and part_dimension(analysis.document.problem, part)
        dimension: Dimension
        if value is None:
            return None
        if given:
            dimension = given
        elif isinstance(analysis.hand.construction.by_id.get(key), Arrow):
            dimension = "force"
        elif isinstance(value, Angle):
            return stage.amount(abs(value.degrees), "angle")
        elif isinstance(value, float | Polygon):
            return short(magnitude(value))
        elif isinstance(value, Arc) or (isinstance(value, Straight) and value.extent == SEGMENT):
            dimension = analysis.sheets[analysis.drawing.sheet_of(key)].dimension
        else:
            return None
        # In the document's own unit, since that is what the formula works in.
        return f"{short(magnitude(value))} {analysis.document.units.symbol(dimension)}".strip()

    def hover(self, pointer: Pointer) -> None:
        term = self._term_under(pointer)
        self.session.point_at([term.key] if term else [])

    def press(self, pointer: Pointer) -> None:
        term = self._term_under(pointer)
        if term is None:
            raise Invalid("Nothing there has a size. Measure it first, with the Ruler or the Protractor.")
        if len(self._terms) == len(ascii_lowercase):
            raise Invalid("Every letter is taken. Type the formula, or press Esc to start again.")
        self._terms.append(term)
        self._offer_stiffnesses(term)

    def _offer_stiffnesses(self, term: _Term) -> None:
        """A member stands for its length, unless its EA or EI is chosen."""
        member = name_in(term.key, "member")
        parts = [Reference(kind, member) for kind in _STIFFNESSES] if member else []
        buttons = [
            (f"Take its {part.kind}", partial(self._swap, term, term._replace(key=part, amount=amount)))
            for part in parts
            if (amount := self._amount(part))
        ]
        if buttons:
            self.session.tell(f"That is the member's length, {term.amount}.", *buttons)

    def _swap(self, old: _Term, new: _Term) -> None:
        self._terms = [new if term is old else term for term in self._terms]
        self.session.noticed.emit(None)
        self.session.select([])  # which brings the prompt and the letters up to date

    def typed(self, text: str) -> None:
        if not self._terms:
            raise Invalid("Click what the formula is to use first. The clicks become a, b, c.")
        session, written = self.session, text.strip().translate(_AS_TYPED).lower()
        sketch = Sketch(session.analysis.drawing)
        result = Compute(self._with_angles_as_shown(written), tuple(term.key for term in self._terms), id="")
        if result.fault():
            letters = ", ".join(letter for letter, _ in self._lettered())
            raise Invalid(
                f"'{text[:40]}' is no formula in {letters}. Write it with + - * / ^ and brackets, "
                "such as 2*a, sqrt(a) or tan(a)."
            )
        name = sketch.add(result)
        value = sketch.values[name]
        if not isinstance(value, float):
            raise Invalid(f"'{text[:40]}' has no value. Check for a division by zero or a negative root.")
        sketch.change(name, label=written)
        if session.commit("Calculate", sketch.document):
            self.cancel()
            session.select([name])
            self._offer_readings(name, f"{written} = {short(value)}.")

    def _with_angles_as_shown(self, formula: str) -> str:
        """The protractor shows no sign, so the order in which its arms were picked must not give one."""
        analysis = self.session.analysis
        angles = {
            letter for letter, term in self._lettered() if isinstance(value_of(term.key, analysis), Angle)
        }
        return _LETTER.sub(lambda found: f"abs({found[0]})" if found[0] in angles else found[0], formula)

    def _offer_readings(self, name: str, result: str) -> None:
        """What is asked, with that which has no answer yet in front."""
        session, analysis = self.session, self.session.analysis
        read = {reading.quantity for reading in analysis.hand.readings}
        asked = sorted(analysis.document.ask, key=lambda wanted: wanted in read)[:_MOST_BUTTONS]
        buttons = [
            (f"It is {session.stage.name(wanted)}", partial(self._read, name, wanted)) for wanted in asked
        ]
        session.tell(f"{result} What does it stand for?" if buttons else result, *buttons)

    def _read(self, name: str, wanted: Quantity) -> None:
        analysis = self.session.analysis
        self.session.edit(
            "Read it", lambda _: read_as(analysis, analysis.hand.construction.by_id[name], wanted)
        )

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        for letter, term in self._lettered():
            if term.sheet == sheet:
                plate.halo(HELD, term.shown)
                plate.labels.append(Label(letter, term.at, "bow", "accent", -1 + 0j, 10))
