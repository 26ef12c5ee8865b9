"""Placing a sheet's labels as the document wishes."""

from app.document.model import Document
from graphics.display.labels import Wish, place_labels
from graphics.display.plate import Plate


def place_as_wished(plate: Plate, document: Document) -> None:
    """An exercise shows its givens, even those that were hidden before it became one."""
    wishes = {
        key: Wish(None if place.by is None else complex(*place.by), place.hidden)
        for key, place in document.labels.items()
    }
    place_labels(plate, wishes, keeps_givens=document.exercise is not None)
