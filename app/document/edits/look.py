"""Edits to how a document looks. They change no result."""

from msgspec.structs import replace

from app.document.look import Layer
from app.document.model import Document

_OF_THE_LOOK = ("layers", "diagrams")


def with_layer(document: Document, layer: Layer, is_on: bool) -> Document:
    """With a layer shown or hidden."""
    return replace(document, layers=document.layers | {layer: is_on})


def with_diagrams(document: Document, **changes: str) -> Document:
    """With another diagram, or another convention for it."""
    return replace(document, diagrams=replace(document.diagrams, **changes))


def differs_in_look_only(before: Document, after: Document) -> bool:
    """Whether what was said of the one, such as Check's verdict, still holds for the other."""
    look = {key: getattr(before, key) for key in _OF_THE_LOOK}
    return before != after and replace(after, **look) == before
