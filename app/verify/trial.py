"""Trying changes on a hand drawing, to see what its readings would then be."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from app.verify.audit import Audit
from graphics.construction.graph import Values, evaluate
from graphics.construction.operation import Operation
from graphics.construction.readings import read

_UNDEFINED = 10.0
# Evaluations that one marking may spend, which keeps a huge drawing to a few seconds.
BUDGET = 300_000


class Suspicion(NamedTuple):
    """An object that may be the mistake, with a sentence on it."""

    id: str
    kind: str
    words: str


class Score(NamedTuple):
    wrong: int
    miss: float
    """Rounded, so that equally good repairs tie."""


class Trial:
    def __init__(self, audit: Audit) -> None:
        analysis = self.analysis = audit.analysis
        self.audit, self.limit = audit, audit.limit
        self.construction, self.values = analysis.hand.construction, analysis.hand.values
        self.problem = analysis.document.problem
        self.spent = 0

    def is_slight(self, miss: float) -> bool:
        """Small enough to be a shaky hand and not a wrong idea."""
        return miss < max(0.1, 3 * self.limit)

    def following(self, names: Iterable[str]) -> list[Operation]:
        reached, found = set(names), []
        for operation in self.construction.operations:
            if operation.id in reached or not reached.isdisjoint(operation.needs()):
                reached.add(operation.id)
                found.append(operation)
        return found

    def misses(
        self, operations: list[Operation], changed: Mapping[str, Operation], extra: Values
    ) -> list[complex]:
        """The miss of each reading among `operations`, when some of them are changed."""
        values, misses = self.values | extra, []
        self.spent += len(operations) + len(values) // 100 + 5
        for operation in operations:
            name = operation.id
            operation = changed.get(name, operation)
            inputs = operation.inputs() if name in changed else self.construction.inputs[name]
            values[name] = evaluate(operation, inputs, values)
            for reading in read(operation, values, self.problem) if operation.reads and self.problem else ():
                miss = self.analysis.miss(reading)
                is_open = self.analysis.exact(reading.quantity) is None
                misses.append(0j if is_open else _UNDEFINED if miss is None else miss)
        return misses

    def score(self, changed: Mapping[str, Operation], extra: Values) -> Score:
        misses = [abs(miss) for miss in self.misses(list(self.construction.operations), changed, extra)]
        return Score(sum(miss > self.limit for miss in misses), round(sum(misses), 6))

    def suspicion(self, name: str, kind: str, reason: str) -> Suspicion:
        """`reason` goes on from 'perhaps it'. It must not give a value away."""
        return Suspicion(name, kind, f"Look first at {self.audit.say(name)}: perhaps it {reason}")
