"""What a plan works with: the student's drawing, what is still wanted, and the words for a move."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from app.contract.lookup import kind_of
from app.document.model import Document
from app.hand.drawing import HandDrawing
from app.hand.wording import called
from app.verify.analysis import Analysis
from app.verify.hints.tracing import Tracing
from app.verify.marking import is_wrong
from graphics.construction.points import PointOn
from graphics.construction.readings import Reading
from solvers.problems.base import listing
from solvers.problems.quantity import Quantity

# Every click of a move must be named, unless there are more than one could keep in mind.
_MOST_NAMES = 12


class Hint(NamedTuple):
    """The three stages for one move."""

    quantity: Quantity
    where: str
    parts: tuple[str, ...]
    """The parts of the problem and the objects to look at."""
    what: str
    drawn: Document
    """The document with that move drawn."""


class Lacking(Exception):
    """Ends a plan at the first move that the drawing does not have."""

    def __init__(self, hint: Hint) -> None:
        super().__init__(hint.where)
        self.hint = hint


def right_readings(analysis: Analysis) -> dict[Quantity, Reading]:
    """The hand drawing's first right reading of each quantity."""
    readings = reversed(analysis.hand.readings)
    return {reading.quantity: reading for reading in readings if not is_wrong(analysis, reading)}


def where_to_look(analysis: Analysis, goal: Quantity, look: str) -> str:
    """The first stage. `look` goes on from 'look at', and ends its own sentence."""
    return f"On the way to {in_a_sentence(analysis, goal)}, look at {look}"


def in_a_sentence(analysis: Analysis, wanted: Quantity) -> str:
    """Its id, unless that is a plain word, which the window would not know for one."""
    return wanted if wanted.of or wanted.definition.subscript else analysis.notation.name(wanted)


def _called(drawing: HandDrawing, key: str) -> str:
    """The start of a link polygon has no letter, and its coordinates would tell nobody where it is."""
    point = drawing.construction.by_id.get(key)
    if isinstance(point, PointOn) and not point.label:
        links = (line for polygon in drawing.polygons for line in polygon.lines)
        if link := next((line for line in links if drawing.construction.inputs[line][0] == key), None):
            return f"the point where {called(drawing, link)} meets {called(drawing, point.of)}"
    return called(drawing, key)


class Work(Tracing):
    """One try at the next move toward `goal`, which is one of the `wanted` quantities."""

    def __init__(self, analysis: Analysis, goal: Quantity, wanted: Sequence[Quantity]) -> None:
        super().__init__(analysis.drawing)
        assert self.problem is not None
        self.analysis, self.goal, self.wanted = analysis, goal, wanted
        self.tutor = kind_of(self.problem).tutor

    def words(self, key: str) -> str:
        """An object, old or new, or a part of the problem, as the student knows it."""
        return self.list_of([key])

    def list_of(self, keys: Iterable[str]) -> str:
        """Several, as a list in a sentence."""
        drawing = self.settled()
        return listing((_called(drawing, self.seen(key)) for key in keys), _MOST_NAMES)

    def lacking(self, look: str, parts: Iterable[str], what: str) -> Lacking:
        """The hint for what has been drawn here. If that was all there and is only read, it says so."""
        if self.reread and not self.adds_to_the_sheets:
            return self.lacking_reading()
        return self._lacking(look, parts, what)

    def lacking_reading(self) -> Lacking:
        """The hint to read what was drawn before."""
        drawn = listing(called(self.drawing, name) for name in self.reread)
        what = "It is drawn, but not yet read. " + " ".join(map(self._how_to_read, self.reread))
        return self._lacking(f"{drawn}, which you have drawn. What can be read there?", self.reread, what)

    def _lacking(self, look: str, parts: Iterable[str], what: str) -> Lacking:
        where = where_to_look(self.analysis, self.goal, look)
        return Lacking(Hint(self.goal, where, tuple(map(self.seen, parts)), what, self.document))

    def _how_to_read(self, name: str) -> str:
        reading = self.operation(name)
        assert reading.reads is not None
        words = (
            f"With Select, click {called(self.drawing, name)}, and choose "
            f"{in_a_sentence(self.analysis, reading.reads)} under Reads."
        )
        if reading.on is not None and reading.is_on_a_joint:
            return f"{words} Then choose its Sense: follow the arrows round {self.words(reading.on)}."
        if reading.times is not None:
            words += f" Under Times it needs {self.words(reading.times)}."
        return f"{words} Its Factor must be −1." if reading.factor < 0 else words
