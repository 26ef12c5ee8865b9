"""A construction: operations in order, evaluated as a flat list."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property

from graphics.construction.givens import changed_parts, given
from graphics.construction.operation import FORM, Operation, SheetName, Step
from graphics.construction.points import Dividers, Meet, Point, PointOn
from graphics.geometry.shapes import Value
from solvers.problems.problem import Problem
from solvers.problems.reference import Reference, is_reference, references

Values = dict[str, Value | None]


class _BySheet(dict[SheetName, list[Operation]]):
    def __missing__(self, sheet: SheetName) -> list[Operation]:
        return []


def evaluate(operation: Operation, inputs: Sequence[str], values: Mapping[str, Value | None]) -> Value | None:
    """An operation without a result is undefined, and so is all that is made from it."""
    arguments = []
    for name in inputs:
        if (value := values[name]) is None:
            return None
        arguments.append(value)
    try:
        return operation.apply(*arguments)
    except (ArithmeticError, ValueError):
        return None


class Construction:
    """Operations in the order of drawing. Each names only earlier ones and `givens`, parts of a problem."""

    def __init__(self, operations: Sequence[Operation], steps: Sequence[Step] = ()) -> None:
        self.operations = operations
        self.steps = steps
        self.by_id = {operation.id: operation for operation in operations}
        self.inputs = {operation.id: operation.inputs() for operation in operations}
        self.readings = [operation for operation in operations if operation.reads]
        used = [name for inputs in self.inputs.values() for name in inputs]
        used += [name for operation in self.readings for name in operation.needs()]
        self.givens = [name for name in dict.fromkeys(used) if is_reference(name)]

    def evaluate(self, problem: Problem | None) -> Values:
        """The value of every object and given, for this problem."""
        values: Values = {name: given(problem, name) for name in self.givens}
        for operation, (name, inputs) in zip(self.operations, self.inputs.items(), strict=True):
            values[name] = evaluate(operation, inputs, values)
        return values

    def follow(
        self, old: Values, before: Problem | None, problem: Problem | None, pinned: Mapping[str, Value]
    ) -> Values:
        """As `evaluate`, but from the values for an earlier problem, redoing only what has changed.

        The objects in `pinned` take the value given there.
        """
        moved = changed_parts(before, problem)
        if moved is None:
            fresh = self.givens
        else:
            fresh = [name for part in moved for name in self._givens_of.get(part, ())]
        values = old.copy()
        # Held in local names, which the loop below reads faster.
        users = self._users
        program = self._program
        fetch = values.__getitem__
        stale = bytearray(len(program))  # 1 for each operation that must be redone
        for name, value in [*((name, given(problem, name)) for name in fresh), *pinned.items()]:
            if value != values[name]:
                values[name] = value
                for user in users.get(name, ()):
                    stale[user] = 1
        index = -1
        while (index := stale.find(1, index + 1)) >= 0:
            name, apply, inputs, followers = program[index]
            arguments = [*map(fetch, inputs)]
            try:  # `evaluate`, written out: this loop is most of a frame
                value = None if None in arguments else apply(*arguments)
            except (ArithmeticError, ValueError):
                value = None
            if value != values[name] and name not in pinned:
                values[name] = value
                for user in followers:
                    stale[user] = 1
        return values

    @cached_property
    def _program(self) -> list[tuple[str, Callable[..., Value | None], Sequence[str], Sequence[int]]]:
        """For each operation: its id, its rule, its inputs and its users."""
        return [
            (operation.id, operation.apply, self.inputs[operation.id], self._users.get(operation.id, ()))
            for operation in self.operations
        ]

    @cached_property
    def _users(self) -> dict[str, list[int]]:
        """For each object, the positions of the operations that are made from it."""
        users = defaultdict(list)
        for index, inputs in enumerate(self.inputs.values()):
            for name in inputs:
                users[name].append(index)
        return users

    @cached_property
    def _givens_of(self) -> dict[Reference, list[str]]:
        """For each whole part of the problem, the givens that move with it."""
        found: dict[Reference, list[str]] = defaultdict(list)
        for given_part in references(self.givens):
            found[given_part.owner].append(given_part)
        return found

    @cached_property
    def sheets(self) -> dict[str, SheetName]:
        """An object lies on the sheet of the first thing it is made from, and a given on the form sheet."""
        sheets: dict[str, SheetName] = dict.fromkeys(self.givens, FORM)
        for operation in self.operations:
            if inputs := self.inputs[operation.id]:
                sheets[operation.id] = sheets[inputs[0]]
            else:
                sheets[operation.id] = operation.sheet if isinstance(operation, Point) else FORM
        return sheets

    @cached_property
    def on_sheet(self) -> dict[SheetName, list[Operation]]:
        """The operations on each sheet. Any name may be asked for: a sheet that is not drawn on has none."""
        found: dict[SheetName, list[Operation]] = defaultdict(list)
        for operation in self.operations:
            found[self.sheets[operation.id]].append(operation)
        return _BySheet(found)

    @cached_property
    def step_of(self) -> dict[str, int]:
        """The step, from 1, at which an object appears; one in no step comes with the next that is."""
        named = {name: number for number, step in enumerate(self.steps, 1) for name in step.objects}
        found = {}
        following = len(self.steps)
        for operation in reversed(self.operations):
            following = named.get(operation.id, following)
            found[operation.id] = following
        return found

    @cached_property
    def points_on(self) -> dict[str, list[str]]:
        """For each line, the points that were constructed on it: its useful part."""
        found: dict[str, list[str]] = defaultdict(list)
        for operation in self.operations:
            if isinstance(operation, Meet | PointOn):
                for line in self.inputs[operation.id]:
                    found[line].append(operation.id)
            elif isinstance(operation, Dividers) and self._starts_at(operation.to, operation.start):
                found[operation.to].append(operation.id)
        return found

    def _starts_at(self, line: str, point: str) -> bool:
        return line in self.inputs and self.inputs[line][0] == point

    def ancestry(self, names: Iterable[str]) -> list[Operation]:
        """These objects and all that they are made from, in order."""
        wanted = set(names)
        found = []
        for operation in reversed(self.operations):
            if operation.id in wanted:
                wanted.update(operation.needs())
                found.append(operation)
        return found[::-1]
