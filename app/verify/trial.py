"""Trying changes on a hand drawing, to see what its readings would then be."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from app.hand.wording import capitalised
from app.verify.analysis import Analysis
from app.verify.wording import called
from graphics.construction.graph import Values, evaluate
from graphics.construction.operation import Operation
from graphics.construction.readings import read

_UNDEFINED = 10.0
# Evaluations that one marking may spend, which keeps a huge drawing to a few seconds.
BUDGET = 1_500_000


class Mistake(NamedTuple):
    id: str
    kind: str
    message: str


class Score(NamedTuple):
    wrong: int
    miss: float
    """Rounded, so that equally good repairs tie."""


class Trial:
    def __init__(self, analysis: Analysis, tolerance: float) -> None:
        self.analysis = analysis
        self.limit = max(tolerance / 100, 1e-9)
        self.construction, self.values = analysis.hand.construction, analysis.hand.values
        self.problem = analysis.document.problem
        self.spent = 0

    def say(self, name: str) -> str:
        return called(name, self.analysis)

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

    def mistake(self, name: str, kind: str, reason: str) -> Mistake:
        return Mistake(name, kind, f"{capitalised(self.say(name))} {reason}")
