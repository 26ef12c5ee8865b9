"""Readings that the program can see for itself, from the drawing alone."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from msgspec.structs import replace

from app.canvas.session import PassedOver, Session
from app.contract.lookup import kind_of
from app.document.edits.whole import unread, with_operation
from app.document.model import Document
from app.document.quantities import powers_of, quantities_of
from app.hand.drawing import HandDrawing
from app.hand.load_line import pole_distance_of
from app.hand.ordinates import as_ordinate
from app.hand.sketch import Choice, Sketch
from app.verify.analysis import Analysis
from graphics.construction.operation import MEASURABLE, Operation
from graphics.construction.straights import Arrow, Joining, Ruler, Segment
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity
from solvers.problems.units import POWERS

# Beyond so many the list would hide what is asked, and pointing at the bar is quicker.
_LONGEST_LIST = 150


class Offer(NamedTuple):
    question: str
    choices: list[tuple[str, Operation]]
    """The words on each button, and the object as it would then be."""


def readable(analysis: Analysis) -> list[Quantity]:
    """What an object can be said to stand for; what is asked comes first."""
    document = analysis.document
    return list(dict.fromkeys([*document.ask, *quantities_of(document)[:_LONGEST_LIST]]))


def read_as(analysis: Analysis, operation: Operation, wanted: Quantity | None) -> Document:
    """The document in which an object answers for a quantity, or for none.

    A length of the form sheet that stands for a moment is multiplied by the newest pole distance.
    """
    document, problem = analysis.document, analysis.document.problem
    reading = replace(unread(operation), reads=wanted)
    if wanted is None or problem is None:
        return with_operation(document, reading)
    drawing = analysis.drawing
    for choice in _ordinate_choices(drawing, operation):
        if choice.quantity == wanted:
            return _accepted(choice, document)
    fans = [fan for fan in drawing.fans if drawing.is_straight(fan.line)]
    if (
        wanted.dimension == "moment"
        and isinstance(operation, Joining)
        and drawing.sheet_of(operation.id) == "form"
        and fans
    ):
        sketch = Sketch(drawing)
        reading = replace(reading, times=pole_distance_of(sketch, fans[-1]))
        document = sketch.document
    return with_operation(document, kind_of(problem).controls().as_reading(analysis, problem, reading))


def _ordinate_choices(drawing: HandDrawing, segment: Operation) -> list[Choice]:
    """What it can stand for as an ordinate of a link polygon, each with its sign."""
    if not isinstance(segment, Joining) or (ordinate := as_ordinate(Sketch(drawing), segment.id)) is None:
        return []

    def read(index: int, sketch: Sketch) -> None:  # found again in this sketch, which may have to draw H
        if found := as_ordinate(sketch, segment.id):
            drawing.loading.ordinate_readings(drawing, drawing.problem, found)[index].read(sketch)

    choices = drawing.loading.ordinate_readings(drawing, drawing.problem, ordinate)
    return [choice._replace(read=partial(read, index)) for index, choice in enumerate(choices)]


def _accepted(choice: Choice, document: Document) -> Document:
    sketch = Sketch(HandDrawing(document))
    choice.read(sketch)
    return sketch.document


def _unread(analysis: Analysis, quantities: Sequence[Quantity]) -> list[Quantity]:
    read = {reading.quantity for reading in analysis.hand.readings}
    return [wanted for wanted in dict.fromkeys(quantities) if wanted not in read]


def unread_forces(analysis: Analysis, problem: Problem) -> list[Quantity]:
    """The whole forces that the hand drawing does not give yet."""
    asked = analysis.document.ask
    return _unread(analysis, sorted(problem.whole_forces(), key=lambda whole: whole not in asked))


def offer_of(analysis: Analysis, segment: Operation, wholes: list[Quantity]) -> Offer:
    """A button for each of the first few."""
    name = analysis.notation.name
    choices = [(f"It is {name(whole)}", replace(segment, reads=whole)) for whole in wholes[:3]]
    return Offer("What does the new line stand for?", choices)


def _asked_of_its_dimension(analysis: Analysis, operation: Operation) -> list[Quantity]:
    """The quantities that are still wanted, and that it could be as it stands."""
    sheet = analysis.sheets[analysis.drawing.sheet_of(operation.id)]
    dimension = "angle" if operation.gives == "angle" else sheet.dimension
    return [
        wanted
        for wanted in _unread(analysis, analysis.document.ask)
        if powers_of(analysis.document, wanted) == POWERS[dimension]
        and (wanted.dimension == "angle") == (dimension == "angle")
    ]


def offer_reading(session: Session, name: str) -> None:
    """Ask what a new segment, distance or angle stands for."""
    analysis, problem = session.analysis, session.document.problem
    operation = analysis.hand.construction.by_id[name]
    if (
        problem is None
        or operation.reads
        or operation.gives not in MEASURABLE.split()
        or analysis.drawing.fan_of(name)
    ):
        return
    if of_ordinate := _ordinate_choices(analysis.drawing, operation):
        offer_choices(session, "That is an ordinate y of the link polygon. Read it?", of_ordinate)
        return
    offer = None
    if (
        isinstance(operation, Segment | Arrow)
        and not isinstance(operation, Ruler)
        and analysis.drawing.sheet_of(name) == "force"
    ):
        own = kind_of(problem).controls().offers
        offer = (
            own(analysis, problem, operation)
            if own
            else offer_of(analysis, operation, unread_forces(analysis, problem))
        )
    choices = [
        (words, with_operation(analysis.document, reading))
        for words, reading in (offer.choices if offer else ())
    ]
    offered = {reading.reads for _, reading in (offer.choices if offer else ())}
    if isinstance(operation, Segment | Arrow) or operation.gives == "angle":
        for wanted in _asked_of_its_dimension(analysis, operation):
            if (
                wanted not in offered
                and not (wanted.symbol == "N" and wanted.at is None)
                and len(choices) < 4
            ):
                choices.append(
                    (f"It is {analysis.notation.name(wanted)}", read_as(analysis, operation, wanted))
                )
    if choices:
        question = offer.question if offer else "What does it stand for?"
        session.tell(
            question, *((words, partial(session.commit, "Read it", after)) for words, after in choices)
        )


def offer_choices(session: Session, question: str, choices: Sequence[Choice]) -> None:
    """The readings that a move has made plain, as buttons."""

    def take(choice: Choice) -> None:
        before = len(session.committed.drawing)
        if session.edit("Read it", partial(_accepted, choice)):
            session.drawn.emit(before)
            # One resultant gives both its size and its place, so what is still wanted stays on offer.
            rest = _unread(session.analysis, [other.quantity for other in choices if other is not choice])
            offer_choices(
                session,
                "It gives this too. Read it?",
                [other for other in choices if other.quantity in rest and other.is_besides],
            )

    if choices:
        offers = [(session.stage.words(choice.words), partial(take, choice)) for choice in choices]
        needs = frozenset(session.analysis.hand.construction.by_id)
        for choice, (words, action) in zip(choices, offers, strict=True):
            session.passed_over[choice.quantity] = PassedOver(words, action, needs)
        session.tell(question, *offers)
