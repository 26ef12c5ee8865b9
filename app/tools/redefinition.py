"""Giving an object another point or line to be made from. All that is drawn from it follows."""

from collections.abc import Callable, Collection
from typing import NamedTuple

from msgspec.structs import replace

from app.document.edits.whole import pruned, with_operation
from app.document.model import Document
from app.hand.drawing import HandDrawing
from app.hand.lettering import lettered
from app.hand.load_line import primes
from app.hand.sketch import Sketch
from app.hand.wording import called, capitalised
from app.tools.corners import with_corners_redrawn
from graphics.construction.draft import Draft
from graphics.construction.operation import Operation, Slot
from graphics.construction.points import LayOff
from graphics.construction.straights import Following
from graphics.geometry.shapes import Straight
from solvers.problems.errors import Invalid


class Input(NamedTuple):
    """A point or line that an object is made from. Without a slot, it is the point's own place."""

    key: str
    slot: Slot | None = None


def inputs_of(drawing: HandDrawing, operation: Operation) -> list[Input]:
    """What can be replaced by pointing, which a number cannot."""
    by_id = drawing.construction.by_id
    found = [
        Input(key, slot)
        for slot, key in operation.references()
        if key not in by_id or by_id[key].gives != "number"
    ]
    if isinstance(operation, Following):  # the direction is what is usually wrong
        found.reverse()
    is_placed = operation.gives == "point" and not isinstance(operation, LayOff)
    return [*([Input(operation.id)] if is_placed else []), *dict.fromkeys(found)]


def redefined(
    drawing: HandDrawing, operation: Operation, old: Input, make: Callable[[Draft], str]
) -> Document:
    """With what `make` gives in the place of the input. Refused if the object would then not exist."""
    sketch = Sketch(drawing)
    new = sketch.once(make)
    if new == old.key:
        raise Invalid(f"It is made from {called(drawing, new)} already. Click another, or press Esc.")
    if old.slot is not None:
        document = _with_input(sketch, operation, old.slot, old.key, new)
    elif sketch.operations:
        document = _made_anew(sketch, operation)
    else:
        document = _merged(drawing, operation, new)
    if drawing.sheet_of(operation.id) == "force":
        document = with_corners_redrawn(document, drawing.dependents_of(operation.id))
    return _without_idle(document, [other.id for other in drawing.construction.ancestry(operation.inputs())])


def _with_input(sketch: Sketch, operation: Operation, slot: Slot, old: str, new: str) -> Document:
    before, held = sketch.drawing, getattr(operation, slot.field)
    held = tuple(new if key == old else key for key in held) if isinstance(held, tuple) else new
    changed = replace(operation, **{slot.field: held})
    document = lettered(with_operation(sketch.document, changed), [made.id for made in sketch.operations])
    after = HandDrawing(document)
    value = after.values[operation.id]
    if value is None or (isinstance(value, Straight) and not value.vector):
        raise Invalid(
            f"{capitalised(called(before, operation.id))} would vanish: its points would coincide, or its "
            "lines not meet. Click another."
        )
    # A link takes its number from its ray, and a ray from the corner that it runs to.
    is_direction = isinstance(operation, Following) and slot.field == "to"
    was, now = (old, new) if is_direction else (operation.id, operation.id)
    if operation.label and operation.label == _ray_number(before, was):
        document = with_operation(document, replace(changed, label=_ray_number(after, now)))
    return document


def _ray_number(drawing: HandDrawing, key: str) -> str:
    """Empty for what is no ray."""
    fan = drawing.fan_of(key)
    return "" if fan is None else f"{fan.rays[key] + 1}{primes(drawing, fan)}"


def _made_anew(sketch: Sketch, point: Operation) -> Document:
    """The point that was drawn last takes the place, the name and the look of the old one."""
    document = sketch.document
    made = replace(
        sketch.operations[-1], id=point.id, label=point.label, style=point.style, hidden=point.hidden
    )
    return with_operation(replace(document, drawing=document.drawing[:-1]), made)


def _merged(drawing: HandDrawing, point: Operation, other: str) -> Document:
    """What was drawn from the point is drawn from the other, so that two do not lie on one another."""
    document = drawing.document
    for user in drawing.document.drawing:
        if point.id in user.needs():
            document = with_operation(document, user.renamed(lambda key: other if key == point.id else key))
    kept = drawing.construction.by_id.get(other)
    if kept is not None and not kept.label:
        document = with_operation(document, replace(kept, label=point.label))
    return pruned(document, [point.id])


def _without_idle(document: Document, suspects: Collection[str]) -> Document:
    """Without the hidden lines and points among these that nothing needs any more."""
    needed: set[str] = set()
    idle = set()
    suspects = set(suspects)
    for operation in reversed(document.drawing):
        is_bare = operation.hidden and not (operation.reads or operation.label or operation.locked)
        if is_bare and operation.id in suspects and operation.id not in needed:
            idle.add(operation.id)
        else:
            needed.update(operation.needs())
    return pruned(document, idle) if idle else document
