"""Copying a method's operations into the hand drawing, so that a file never depends on a method."""

from collections.abc import Collection, Iterable, Mapping
from itertools import count
from typing import cast

from msgspec.structs import replace

from app.document.model import Document
from graphics.construction.caption import renamed
from graphics.construction.graph import Construction
from graphics.construction.notes import Annotations
from graphics.construction.operation import Operation, Step
from graphics.construction.operations import AnyOperation
from graphics.construction.straights import Segment
from graphics.methods.options import Question

_PREFIXES = {"point": "P", "straight": "g", "arc": "k", "text": "t", "number": "n", "angle": "w"}


class Namer:
    """Gives new objects short ids that the drawing does not use yet."""

    def __init__(self, taken: Iterable[str]) -> None:
        self._taken = set(taken)
        self._counters: dict[str, count[int]] = {}

    def __call__(self, operation: Operation) -> str:
        prefix = "s" if isinstance(operation, Segment) else _PREFIXES.get(operation.gives, "f")
        numbers = self._counters.setdefault(prefix, count(1))
        return next(name for number in numbers if (name := f"{prefix}{number}") not in self._taken)


def adopt(
    document: Document, operations: Iterable[Operation], known: Mapping[str, str] | None = None
) -> tuple[Document, dict[str, str]]:
    """Append operations under fresh ids. `known` maps ids that they use to objects already drawn."""
    names = dict(known or {})
    fresh = Namer(operation.id for operation in document.drawing)
    copies = []
    for operation in operations:
        names[operation.id] = fresh(operation)
        copies.append(cast(AnyOperation, operation.renamed(lambda name: names.get(name, name))))
    return replace(document, drawing=(*document.drawing, *copies)), names


def take_over(
    document: Document, name: str, construction: Construction, until: int, marks: Annotations | None = None
) -> Document:
    """The automatic construction gives way to a hand drawing of its first steps, which looks as they did."""
    marks = marks or Annotations()
    operations = [
        operation for operation in construction.operations if construction.step_of[operation.id] <= until
    ]
    document, names = adopt(document, operations)
    scaffold = marks.scaffold if until == len(construction.steps) else set()
    steps = [
        Step(
            renamed(step.caption, lambda name: names.get(name, name)),
            tuple(names[old] for old in step.objects),
            tuple(names[old] for old in step.objects if old in scaffold),
            tuple(names[old] for old in step.objects if old in marks.fleeting),
            marks.plan if number == max(marks.plan_from, 1) else None,
        )
        for number, step in enumerate(construction.steps[:until], 1)
    ]
    others = dict(document.constructions)
    if isinstance(options := others.pop(name), Question):
        others[name] = replace(options, by_hand=True)
    return replace(document, steps=(*document.steps, *steps), constructions=others)


def marks_of(steps: Iterable[Step]) -> Annotations:
    """What the steps of a hand drawing say about its look."""
    marks = Annotations()
    for number, step in enumerate(steps, 1):
        marks.scaffold.update(step.scaffold)
        marks.fleeting.update(step.fleeting)
        if step.plan is not None:
            marks.plan, marks.plan_from = step.plan, number
    return marks


def group(document: Document, names: Collection[str], caption: str) -> Document:
    """Make these objects one captioned step. Steps stay in the order in which they were drawn."""
    order = {operation.id: index for index, operation in enumerate(document.drawing)}
    steps = [step.with_objects(name for name in step.objects if name not in names) for step in document.steps]
    steps.append(Step(caption, tuple(name for name in order if name in names)))
    kept = sorted((step for step in steps if step.objects), key=lambda step: order[step.objects[0]])
    return replace(document, steps=tuple(kept))
