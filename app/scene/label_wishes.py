"""Placing a sheet's labels as the document wishes."""

from collections import deque

from app.document.model import Document
from graphics.display.labels import Wish, place_labels
from graphics.display.plate import Plate

# Plates before and after their labels were placed. A step or an edit often leaves a sheet as it was.
_LATEST: deque[tuple[Plate, Plate]] = deque(maxlen=4)


def place_as_wished(plate: Plate, document: Document) -> None:
    """An exercise shows its givens, even those that were hidden before it became one."""
    wishes = {
        key: Wish(None if place.by is None else complex(*place.by), place.hidden)
        for key, place in document.labels.items()
    }
    if wishes or plate.is_dense:  # a wish finds its label by the plate's targets, which are not compared
        place_labels(plate, wishes, keeps_givens=document.exercise is not None)
        return
    for before, after in list(_LATEST):
        if plate.looks_like(before):
            same = after.copy()
            plate.labels, plate.written, plate.texts = same.labels, same.written, same.texts
            plate.gaps, plate.strokes = same.gaps, same.strokes
            return
    before = plate.copy()
    place_labels(plate)
    _LATEST.append((before, plate.copy()))
