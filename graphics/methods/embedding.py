"""One construction as a part of another, with its readings turned into numbers to work on with."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from msgspec.structs import replace

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft
from graphics.construction.measures import Component
from graphics.construction.operation import Operation
from graphics.methods.options import Options
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference, name_in, references
from solvers.problems.structure import Structure

Draw = Callable[[Draft, Any, Any, Sequence[Quantity]], None]


def force_stand_ins(load: str, line: str, force: str) -> dict[str, str]:
    """Stand-ins for a point load: its line of action on the form sheet, and its force on the force sheet.

    It takes both, as whatever is drawn on the form sheet is a length.
    """
    return {Reference("load", load): line, Reference("force", load): force}


class Embedded:
    """A copy of `inner` in `sheet`, as one passing step. `stand_ins` replace parts of the inner problem.

    The inner readings' factors must be pure numbers.
    """

    def __init__(
        self, sheet: Draft, inner: Draft, caption: str, stand_ins: Mapping[str, str] | None = None
    ) -> None:
        self.sheet = sheet
        self._problem = inner.problem
        self._outer_ids = dict(stand_ins or {})
        self._forces: dict[str, str] = {
            Reference("load", part.name): self._outer_ids[part]
            for part in references(self._outer_ids)
            if part.kind == "force"
        }
        self._readers: dict[Quantity, Operation] = {}
        self._numbers: dict[Quantity, str] = {}
        sheet.marks.redraws |= inner.marks.redraws
        rubbed_out = inner.marks.fleeting | inner.marks.scaffold
        with sheet.aside(caption):
            for operation in inner.operations:
                self._outer_ids[operation.id] = sheet.id
                copy = self._copy(operation)
                hidden = operation.hidden or operation.id in rubbed_out
                sheet.add(
                    replace(copy, reads=None, on=None, along=None, times=None, factor=1.0, hidden=hidden)
                )
                if copy.reads:
                    self._note_reader(copy.reads, copy)
        self._step = len(sheet.steps) - 1

    def quoted_force(self, wanted: Quantity) -> str:
        """For a caption: the size of a force that the inner construction draws."""
        return quoted(self._readers[wanted].id, "force")

    def say(self, sentence: str) -> None:
        """Add to the caption of its step."""
        step = self.sheet.steps[self._step]
        self.sheet.steps[self._step] = replace(step, caption=f"{step.caption} {sentence}")

    def __contains__(self, wanted: Quantity) -> bool:
        return wanted in self._readers

    def number(self, wanted: Quantity) -> str:
        """The measured value of a quantity that the inner construction reads."""
        if wanted not in self._numbers:
            self._numbers[wanted] = self._measure(wanted)
        return self._numbers[wanted]

    def _outer_id(self, key: str) -> str:
        return self._outer_ids.get(key, key)

    def _copy(self, operation: Operation) -> Operation:
        """With the outer ids. A load's force stands in for it wherever its position does not count."""
        copy = operation.renamed(self._outer_id)
        if not self._forces or self._forces.keys().isdisjoint(operation.inputs()):
            return copy
        by_force = operation.renamed(lambda key: self._forces.get(key) or self._outer_id(key))
        fields = [slot.field for slot in operation.slots if slot.anywhere or isinstance(operation, Component)]
        return replace(copy, **{field: getattr(by_force, field) for field in fields})

    def _note_reader(self, read: Quantity, reader: Operation) -> None:
        self._readers.setdefault(read, reader)
        if read.symbol == "R":
            for component in read.components:
                self._readers.setdefault(component, reader)

    def _measure(self, wanted: Quantity) -> str:
        sheet, reader = self.sheet, self._readers[wanted]
        value, factor = reader.id, reader.factor
        if reader.gives == "straight" and reader.on is not None:  # a bar's force on one of its joints
            assert isinstance(self._problem, Structure)
            value = sheet.component(value, Reference("member", wanted.of))
            if name_in(reader.on, "node") != self._problem.members[wanted.of].start:
                factor = -factor
        elif wanted.symbol == "F":
            value = sheet.component(value, self._outer_id(Reference("unknown", wanted.of)))
        elif reader.gives == "straight":
            axis = X_AXIS if wanted.symbol == "Rx" else Y_AXIS
            value = sheet.component(value, reader.along or axis)
        if factor == -1:
            value = sheet.compute("-a", value)
        elif factor != 1:
            value = sheet.compute("a * b", value, sheet.constant(factor, "number"))
        return value if reader.times is None else sheet.compute("a * b", value, reader.times)


def embed(
    sheet: Draft,
    draw: Draw,
    problem: Problem,
    options: Options,
    caption: str,
    ask: Sequence[Quantity] = (),
    stand_ins: Mapping[str, str] | None = None,
) -> Embedded:
    """Draw a method for another problem, as one step of this sheet."""
    inner = Draft(problem)
    draw(inner, problem, options, ask)
    return Embedded(sheet, inner, caption, stand_ins)
