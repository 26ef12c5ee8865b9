"""Section markers. A marker is nothing but quantities that are asked for at one place."""

from msgspec.structs import replace

from app.document.model import Document
from app.document.quantities import topic_of
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference

_DIGITS = 12


def marker_of(document: Document, wanted: Quantity) -> Reference | None:
    """The section at which a quantity is taken."""
    topic = topic_of(document, wanted)
    return topic if isinstance(topic, Reference) and topic.kind == "section" else None


def markers(document: Document) -> list[Reference]:
    """In the order in which they were asked for."""
    found = (marker_of(document, wanted) for wanted in document.ask)
    return list(dict.fromkeys(filter(None, found)))


def with_marker(
    document: Document, old: Reference | None, member: str, at: float, symbols: tuple[str, ...] = ()
) -> Document:
    """Move a marker with what it asks, or add one that asks for `symbols`."""
    moving = [wanted for wanted in document.ask if old is not None and marker_of(document, wanted) == old]
    staying = [wanted for wanted in document.ask if wanted not in moving]
    at = float(f"{at:.{_DIGITS}g}")
    moved = [Quantity(symbol, member, at) for symbol in [wanted.symbol for wanted in moving] or symbols]
    return replace(document, ask=tuple(dict.fromkeys([*staying, *moved])))
