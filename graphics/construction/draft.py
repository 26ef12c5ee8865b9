"""The draughtsman's hand: a method calls these, and each call adds one operation to the graph."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from threading import Event
from typing import TypedDict, Unpack

from graphics.construction import curves, measures, points, straights
from graphics.construction.givens import given
from graphics.construction.graph import Construction, Values, evaluate
from graphics.construction.notes import Annotations
from graphics.construction.operation import Operation, SheetName, Step, Style
from graphics.geometry.shapes import Straight, Value, magnitude
from solvers.problems.base import pair
from solvers.problems.errors import Refusal
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity
from solvers.problems.units import POWERS, Dimension, Powers


class NotApplicable(Exception):
    """The method cannot draw this problem. The message says why, and what to do."""


class Cancelled(Refusal):
    """The user gave up waiting for a drawing."""

    def __str__(self) -> str:
        return "Cancelled. Nothing was changed."


cancellation: ContextVar[Event | None] = ContextVar("cancellation", default=None)
"""Set by whoever draws on another thread and may lose interest."""

# What is drawn in these styles is no auxiliary line, unless it is trimmed.
_LASTING_STYLES = (None, "load", "reaction", "bow")


class Look(TypedDict, total=False):
    """How an object is shown, and what it reads: the fields that every `Operation` has."""

    label: str
    style: Style
    trim: bool
    hidden: bool
    reads: Quantity | None
    on: str | None
    along: str | None
    times: str | None
    factor: float


@dataclass
class Saying:
    """A step's caption, which can be finished once the objects that it quotes are drawn."""

    caption: str

    def say(self, sentence: str) -> None:
        """Add to it."""
        self.caption = f"{self.caption} {sentence}".strip()


class Draft:
    """It evaluates as it goes, so that a method can look at its own drawing to choose its next move."""

    def __init__(self, problem: Problem | None, name: str = "c") -> None:
        self.problem = problem
        self.name = name
        self.operations: list[Operation] = []
        self.steps: list[Step] = []
        self.values: Values = {}
        self.marks = Annotations()
        self._made: dict[Callable[[Draft], str], str] = {}

    def finish(self) -> Construction:
        """The construction as drawn so far."""
        return Construction(self.operations, self.steps)

    @contextmanager
    def step(self, caption: str = "") -> Iterator[Saying]:
        """What is drawn in here is one step. Without a caption it comes with the next step."""
        if (stop := cancellation.get()) is not None and stop.is_set():
            raise Cancelled
        first, saying = len(self.operations), Saying(caption)
        yield saying
        if saying.caption and len(self.operations) > first:
            self.steps.append(
                Step(saying.caption, tuple(operation.id for operation in self.operations[first:]))
            )

    @property
    def id(self) -> str:
        """The id for the next operation."""
        return f"@{len(self.operations)}"

    def add(self, operation: Operation) -> str:
        """Draw an operation, and give its id."""
        inputs = operation.inputs()
        needed = operation.needs() if operation.reads else inputs
        for name in needed:
            if name not in self.values:
                self.values[name] = given(self.problem, name)
        self.values[operation.id] = evaluate(operation, inputs, self.values)
        self.operations.append(operation)
        return operation.id

    @contextmanager
    def scaffold(self) -> Iterator[None]:
        """The auxiliary lines drawn in here are shown while playing, and then rubbed out."""
        first = len(self.operations)
        yield
        for operation in self.operations[first:]:
            if operation.trim or operation.style not in _LASTING_STYLES:
                self.marks.scaffold.add(operation.id)

    @contextmanager
    def fleeting(self) -> Iterator[None]:
        """What is drawn in here is shown in its own step only."""
        first = len(self.operations)
        yield
        self.marks.fleeting |= {operation.id for operation in self.operations[first:]}

    @contextmanager
    def aside(self, caption: str = "") -> Iterator[Saying]:
        """A whole construction as one step, which is rubbed out again."""
        steps = len(self.steps)
        with self.step(caption) as saying, self.fleeting():
            yield saying
            del self.steps[steps:]

    def scratch(self) -> "Draft":
        """A copy to try something on."""
        copy = Draft(self.problem)
        copy.operations = list(self.operations)
        copy.values = dict(self.values)
        return copy

    def beside(self, gap: float) -> str:
        """A free point to the right of all that is on the force sheet, where another polygon can start."""
        drawn = (self.values[operation.id] for operation in self.finish().on_sheet["force"])
        xs = [point.real for point in drawn if isinstance(point, complex)]
        return self.point("force", complex(max(xs) + gap) if xs else 0j)

    def once(self, make: "Callable[[Draft], str]") -> str:
        """Draw a thing the first time that it is asked for, and reuse it after that."""
        if make not in self._made:
            self._made[make] = make(self)
        return self._made[make]

    def value(self, name: str) -> Value:
        """What an object or a given is at present. Raises NotApplicable if it is undefined."""
        value = self.values[name] if name in self.values else given(self.problem, name)
        if value is None:
            raise NotApplicable(
                "two lines that should meet are parallel. Move the pole, or a joint, a little."
            )
        return value

    def at(self, name: str) -> complex:
        """Where a point is."""
        value = self.value(name)
        assert isinstance(value, complex)
        return value

    def straight(self, name: str) -> Straight:
        """A segment, ray or line as it lies at present."""
        value = self.value(name)
        assert isinstance(value, Straight)
        return value

    def vector(self, name: str) -> complex:
        """A segment from end to end, a load's force, or a line's unit direction."""
        return self.straight(name).vector

    def number(self, name: str) -> float:
        """What a ruler, protractor or planimeter reads off an object."""
        return magnitude(self.value(name))

    def point(self, sheet: SheetName, at: complex, **look: Unpack[Look]) -> str:
        """A free point."""
        return self.add(points.Point(sheet, pair(at), id=self.id, **look))

    def offset(self, start: str, by: complex, **look: Unpack[Look]) -> str:
        """The point start + by."""
        return self.add(points.Offset(start, pair(by), id=self.id, **look))

    def point_on(self, path: str, at: float, **look: Unpack[Look]) -> str:
        """The point origin + at × vector of a straight, or at that share of a curve."""
        return self.add(points.PointOn(path, at, id=self.id, **look))

    def lay_off(self, start: str, force: str, scale: float | str = 1.0, **look: Unpack[Look]) -> str:
        """The tip of a force that is laid off from a point: start + force × scale."""
        return self.add(points.LayOff(start, force, scale, id=self.id, **look))

    def meet(self, first: str, second: str, **look: Unpack[Look]) -> str:
        """Where two paths meet."""
        return self.add(points.Meet((first, second), id=self.id, **look))

    def carry(
        self, start: str, line: str, length: float | str, scale: float = 1.0, **look: Unpack[Look]
    ) -> str:
        """A length carried with the dividers: start + the line's direction × length × scale."""
        return self.add(points.Dividers(start, line, length, scale, id=self.id, **look))

    def divide(self, start: str, end: str, ratio: float | str = 0.5, **look: Unpack[Look]) -> str:
        """The point start + (end − start) × ratio."""
        return self.add(points.Divide(start, end, ratio, id=self.id, **look))

    def text(self, at: Sequence[str], toward: complex | None = None, **look: Unpack[Look]) -> str:
        """A label amid some points, standing off `toward` a direction."""
        return self.add(points.Text(tuple(at), None if toward is None else pair(toward), id=self.id, **look))

    def segment(self, start: str, end: str, **look: Unpack[Look]) -> str:
        """The straight between two points."""
        return self.add(straights.Segment(start, end, id=self.id, **look))

    def mark(self, start: str, end: str, label: str = "") -> str:
        """A dimension line with its length, for the present step only."""
        with self.fleeting():
            return self.add(straights.Ruler(start, end, id=self.id, label=label))

    def line(self, start: str, end: str, **look: Unpack[Look]) -> str:
        """The line through two points, trimmed to its useful part."""
        look.setdefault("trim", True)
        return self.add(straights.Line(start, end, id=self.id, **look))

    def parallel(self, through: str, line: str, **look: Unpack[Look]) -> str:
        """The parallel to a line through a point, trimmed to its useful part."""
        look.setdefault("trim", True)
        return self.add(straights.Parallel(through, line, id=self.id, **look))

    def perpendicular(self, through: str, line: str, **look: Unpack[Look]) -> str:
        """The perpendicular to a line through a point, trimmed to its useful part."""
        look.setdefault("trim", True)
        return self.add(straights.Perpendicular(through, line, id=self.id, **look))

    def shift(self, line: str, force: str, couple: str, **look: Unpack[Look]) -> str:
        """A force's line, moved aside by couple / force."""
        look.setdefault("trim", True)
        return self.add(straights.Shift(line, force, couple, id=self.id, **look))

    def polygon(self, corners: Sequence[str], closed: bool = True, **look: Unpack[Look]) -> str:
        """Straights from corner to corner."""
        return self.add(curves.Polygon(tuple(corners), closed, id=self.id, **look))

    def component(self, segment: str, line: str, **look: Unpack[Look]) -> str:
        """A segment measured along a line, with its sign."""
        return self.add(measures.Component(segment, line, id=self.id, **look))

    def moment(self, about: str, line: str, force: str, **look: Unpack[Look]) -> str:
        """The anticlockwise moment about a point of a force that acts along a line."""
        return self.add(measures.Moment(about, line, force, id=self.id, **look))

    def constant(
        self, value: float, dimension: Dimension | Powers | None = None, **look: Unpack[Look]
    ) -> str:
        """A given or chosen number. Its dimension lets a change of units convert it."""
        powers = POWERS[dimension] if isinstance(dimension, str) else dimension
        return self.add(measures.Number(value, powers, id=self.id, **look))

    def compute(self, formula: str, *of: str, **look: Unpack[Look]) -> str:
        """A formula in a, b, c ..., the measures of `of`. A number with a dimension is a `constant`."""
        return self.add(measures.Compute(formula, of, id=self.id, **look))

    def total(self, of: Sequence[str], **look: Unpack[Look]) -> str:
        """The sum of the measures of some objects."""
        return self.add(measures.Total(tuple(of), id=self.id, **look))

    def unknowns(self, rows: Sequence[Sequence[float | str]], wanted: int | None = None) -> list[str]:
        """The first `wanted` unknowns, by default all, of a·x + b·y + ... + k = 0. A row is a, b ... k."""
        terms = tuple(term for row in rows for term in row)
        count = len(rows[0]) - 1
        return [
            self.add(measures.Unknown(terms, count, index, id=self.id)) for index in range(wanted or count)
        ]
