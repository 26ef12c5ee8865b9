"""Edits to how a document looks. They change no result."""

from msgspec.structs import replace

from app.document.look import LabelPlace, Layer
from app.document.model import Document
from solvers.problems.base import pair

_OF_THE_LOOK = ("layers", "diagrams", "labels")


def with_layer(document: Document, layer: Layer, is_on: bool) -> Document:
    """With a layer shown or hidden."""
    return replace(document, layers=document.layers | {layer: is_on})


def with_diagrams(document: Document, **changes: str) -> Document:
    """With another diagram, or another convention for it."""
    return replace(document, diagrams=replace(document.diagrams, **changes))


def _with_labels(document: Document, labels: dict[str, LabelPlace]) -> Document:
    """A label that nothing is done with needs no entry."""
    return replace(document, labels={key: place for key, place in labels.items() if place != LabelPlace()})


def with_label_moved(document: Document, key: str, by: complex | None) -> Document:
    """With a label so many pixels from the point that it names; None lets it find its own place."""
    place = LabelPlace(None if by is None else pair(complex(round(by.real), round(by.imag))))
    return _with_labels(document, document.labels | {key: place})


def with_label_hidden(document: Document, key: str) -> Document:
    """It keeps its place for when it is shown again."""
    place = replace(document.labels.get(key, LabelPlace()), hidden=True)
    return _with_labels(document, document.labels | {key: place})


def with_labels_shown(document: Document) -> Document:
    """With no label hidden."""
    return _with_labels(document, {key: replace(old, hidden=False) for key, old in document.labels.items()})


def with_labels_put_back(document: Document) -> Document:
    """With every label finding its own place."""
    return _with_labels(document, {key: replace(old, by=None) for key, old in document.labels.items()})


def differs_in_look_only(before: Document, after: Document) -> bool:
    """Whether what was said of the one, such as Check's verdict, still holds for the other."""
    look = {key: getattr(before, key) for key in _OF_THE_LOOK}
    return before != after and replace(after, **look) == before
