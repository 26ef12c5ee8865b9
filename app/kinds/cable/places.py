"""What stands at some x of a cable without being part of it, and must go along when the span changes."""

from collections.abc import Callable

from msgspec.structs import replace

from app.document.model import Document
from app.kinds.cable import edits
from app.kinds.cable.heights import ALONG
from solvers.problems.cable import Cable
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference, reference


def with_places_moved(document: Document, new_x: Callable[[float], float]) -> Document:
    """The heights and forces that are asked for, and the verticals and strips of a hand drawing."""

    def quantity_of(wanted: Quantity) -> Quantity:
        if wanted.symbol not in ALONG or (x := new_x(float(wanted.of))) == float(wanted.of):
            return wanted
        return Quantity(wanted.symbol, repr(x))

    def key_of(key: str) -> str:
        part = reference(key)
        return Reference(part.kind, part.name, *map(new_x, part.at)) if part and part.at else key

    drawing = tuple(
        replace(operation.renamed(key_of), reads=operation.reads and quantity_of(operation.reads))
        for operation in document.drawing
    )
    return replace(document, drawing=drawing, ask=tuple(map(quantity_of, document.ask)))


def with_end_moved(document: Document, cable: Cable, end: Reference, by: complex) -> Document:
    """The loads keep their share of the span, and so does what a hand drawing has measured."""
    moved = edits.moved(cable, [end], by)
    document = replace(document, problem=moved)
    if not document.drawing:
        return document
    return with_places_moved(document, lambda x: edits.at_same_share(x, cable, moved.start[0], moved.end[0]))
