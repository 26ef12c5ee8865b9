"""Readings that the program can see for itself, from the drawing alone."""

from functools import partial
from typing import NamedTuple

from msgspec.structs import replace

from app.canvas.session import Session
from app.contract.lookup import kind_of
from app.document.edits.whole import with_operation
from app.verify.analysis import Analysis
from graphics.construction.operation import Operation
from graphics.construction.straights import Arrow, Ruler, Segment
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity


class Offer(NamedTuple):
    """A question about a new line, with its possible answers."""

    question: str
    choices: list[tuple[str, Operation]]
    """The words on each button, and the object as it would then be."""


def unread_forces(analysis: Analysis, problem: Problem) -> list[Quantity]:
    """The whole forces that the hand drawing does not give yet."""
    read = {reading.quantity for reading in analysis.hand.readings}
    return [whole for whole in problem.whole_forces() if whole not in read]


def offer_of(analysis: Analysis, segment: Operation, wholes: list[Quantity]) -> Offer:
    """A button for each of the first few."""
    name = analysis.notation.name
    choices = [(f"It is {name(whole)}", replace(segment, reads=whole)) for whole in wholes[:3]]
    return Offer("What does the new line stand for?", choices)


def offer_reading(session: Session, name: str) -> None:
    """Ask what a new segment on the force sheet stands for."""
    analysis, problem = session.analysis, session.document.problem
    segment = analysis.hand.construction.by_id[name]
    if not isinstance(segment, Segment | Arrow) or isinstance(segment, Ruler) or segment.reads:
        return
    if problem is None or analysis.hand.construction.sheets[name] != "force":
        return

    def accept(reading: Operation) -> None:
        session.edit("Read the line", lambda document: with_operation(document, reading))

    own = kind_of(problem).controls().offers
    offer = (
        own(analysis, problem, segment)
        if own
        else offer_of(analysis, segment, unread_forces(analysis, problem))
    )
    if offer is not None and offer.choices:
        session.tell(offer.question, *((words, partial(accept, reading)) for words, reading in offer.choices))
