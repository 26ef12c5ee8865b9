"""Letters for the points that an instrument has made."""

from collections.abc import Collection

from app.document.model import Document
from app.hand.drawing import HandDrawing
from app.hand.sketch import Sketch


def lettered(document: Document, new: Collection[str]) -> Document:
    """Bow's letters on the force sheet, his numbers where two bars meet, capitals on the form sheet."""
    sketch = Sketch(HandDrawing(document))
    added = [operation for operation in document.drawing if operation.id in new]
    sides = [set(side.inputs()) for side in added if side.is_on_a_joint]
    panels = set.intersection(*sides) if len(sides) == 2 else set()
    for point in added:
        if point.gives != "point" or point.hidden or point.label:
            continue
        if point.id in panels:
            sketch.change(point.id, label=sketch.next_panel(), style="bow")
        else:
            sketch.change(point.id, label=sketch.next_letter(sketch.drawing.sheet_of(point.id)))
    return sketch.document
