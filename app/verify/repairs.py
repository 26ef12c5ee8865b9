"""Single changes to a hand drawing, each with the mistake that it would undo.

They know operations and not methods, so they serve every kind of construction.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from msgspec.structs import replace

from app.contract import lookup
from app.verify.analysis import Analysis
from app.verify.audit import Audit
from graphics.construction.givens import given, parts
from graphics.construction.operation import Operation, Slot
from graphics.construction.points import LayOff, Meet
from graphics.construction.straights import Following, Joining, Parallel, Perpendicular
from graphics.geometry.shapes import Straight, Value, kind_of
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference, is_reference, reference

MOVED = "@moved"
"""Stands for a point that is shifted by a force which was left out."""


class Repair(NamedTuple):
    operation: Operation
    """What should have been drawn in place of the object with the same id."""
    kind: str
    reason: str
    values: dict[str, Value | None]
    """The values of anything it uses that the drawing does not."""


class Repairs:
    def __init__(self, audit: Audit) -> None:
        analysis = self.analysis = audit.analysis
        self._say = audit.say
        self.problem = analysis.document.problem
        self.construction, self.values = analysis.hand.construction, analysis.hand.values
        self.givens: dict[Reference, Value | None] = {
            name: given(self.problem, name) for name in parts(self.problem)
        }
        self.loads = {
            name: value
            for name, value in self.givens.items()
            if name.kind == "load" and isinstance(value, Straight)
        }

    def of(self, operation: Operation) -> Iterator[Repair]:
        yield from self._of_reading(operation)
        if isinstance(operation, LayOff):
            yield from self._of_lay_off(operation)
        if isinstance(operation, Meet):
            yield Repair(
                replace(operation, choice=1 - operation.choice),
                "wrong-point",
                "is the wrong one of two crossings.",
                {},
            )
        if isinstance(operation, Following):
            other = Perpendicular if isinstance(operation, Parallel) else Parallel
            reason = f"should be {other.__name__.lower()} to {self._say(operation.to)}."
            yield Repair(
                other(operation.through, operation.to, id=operation.id), "wrong-direction", reason, {}
            )
        for slot, name in operation.references():
            for other_name, value in self._stand_ins(operation, slot, name):
                kind, reason = self._swap_reason(operation, slot, name, other_name, value)
                yield Repair(_swapped(operation, slot, name, other_name), kind, reason, {other_name: value})
            yield from self._forces_left_out(operation, slot, name)

    def _of_reading(self, operation: Operation) -> Iterator[Repair]:
        if operation.reads is None:
            return
        wanted = operation.reads
        reason = f"reads {operation.reads} with the wrong sign."
        if operation.on is not None:
            reason = f"has the wrong sense, so that tension and compression are swapped in bar {wanted.of}."
        yield Repair(replace(operation, factor=-operation.factor), "wrong-sense", reason, {})
        for bar, force in forces_on(self.analysis, operation.on).items():
            if force.of != wanted.of:
                reason = f"is read as {operation.reads}, but it is the force in {self._say(bar)}."
                yield Repair(replace(operation, reads=force), "wrong-quantity", reason, {})

    def _of_lay_off(self, operation: LayOff) -> Iterator[Repair]:
        if isinstance(operation.scale, str):
            return
        force = self._say(operation.force)
        if abs(operation.scale) != 1:
            reason = f"lays off {force} to the wrong scale."
            for scale in (1.0, -1.0):
                yield Repair(replace(operation, scale=scale), "wrong-scale", reason, {})
        reason = f"lays off {force} backward."
        yield Repair(replace(operation, scale=-operation.scale), "wrong-sense", reason, {})

    def _stand_ins(self, operation: Operation, slot: Slot, name: str) -> Iterator[tuple[str, Value]]:
        sheets, kinds = self.construction.sheets, slot.kinds.split()
        earlier: dict[str, Value | None] = {}
        for other in self.construction.operations:
            if other is operation:
                break
            if other.gives in kinds and (slot.anywhere or sheets[other.id] == sheets[name]):
                earlier[other.id] = self.values[other.id]
        givens: Mapping[Reference, Value | None] = (
            self.givens if slot.anywhere or sheets[name] == "form" else {}
        )
        if isinstance(operation, LayOff) and slot.field == "force" and is_reference(name):
            givens, earlier = self.loads, {}
        for other_name, value in [*givens.items(), *earlier.items()]:
            if other_name != name and value is not None and kind_of(value) in kinds:
                yield other_name, value

    def _swap_reason(
        self, operation: Operation, slot: Slot, old: str, new: str, value: Value
    ) -> tuple[str, str]:
        was, should = self._say(old), self._say(new)
        if was == should:
            was = "the one that it has now"
        if isinstance(operation, Following) and slot.field == "to":
            way = type(operation).__name__.lower()
            return "wrong-direction", f"should be {way} to {should}, and not to {was}."
        if isinstance(operation, LayOff) and slot.field == "force":
            return "wrong-force", f"should lay off {should}, and not {was}."
        if isinstance(operation, Following):
            return "wrong-point", f"should go through {should}, and not through {was}."
        if isinstance(operation, LayOff):
            return (
                "force-left-out",
                f"should start at {should}, and not at {was}, which skips a force or counts one twice.",
            )
        if isinstance(operation, Joining):
            return "not-closed", f"should end at {should}, and not at {was}."
        return "wrong-point", f"should be made from {should}, and not from {was}."

    def _forces_left_out(self, operation: Operation, slot: Slot, name: str) -> Iterator[Repair]:
        point = self.values[name]
        if not isinstance(point, complex) or self.construction.sheets[name] != "force":
            return
        for load, force in self.loads.items():
            reason = f"is drawn before {self._say(load)} is laid off."
            for sign in (1, -1):
                moved = {MOVED: point + sign * force.vector}
                yield Repair(_swapped(operation, slot, name, MOVED), "force-left-out", reason, dict(moved))


def _swapped(operation: Operation, slot: Slot, old: str, new: str) -> Operation:
    held = getattr(operation, slot.field)
    if isinstance(held, tuple):
        index = held.index(old)
        return replace(operation, **{slot.field: (*held[:index], new, *held[index + 1 :])})
    return replace(operation, **{slot.field: new})


def forces_on(analysis: Analysis, key: str | None) -> Mapping[Reference, Quantity]:
    """The bars that act on a joint, each with its force."""
    problem, joint = analysis.document.problem, reference(key)
    return (
        {} if problem is None or joint is None else lookup.kind_of(problem).statics.forces_on(problem, joint)
    )
