"""A construction: operations in order, evaluated as a flat list."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property

from graphics.construction.givens import changed_parts, given
from graphics.construction.operation import Operation, SheetName, Step
from graphics.construction.points import Dividers, Meet, Point, PointOn
from graphics.geometry.shapes import Value
from solvers.problems.reference import is_reference, owner

Values = dict[str, Value | None]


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
    def __init__(self, operations: Sequence[Operation], steps: Sequence[Step] = ()) -> None:
        self.operations = operations
        self.steps = steps
        self.by_id = {operation.id: operation for operation in operations}
        self.inputs = {operation.id: operation.inputs() for operation in operations}
        self.readings = [operation for operation in operations if operation.reads]
        used = [name for inputs in self.inputs.values() for name in inputs]
        used += [name for operation in self.readings for name in operation.needs()]
        self.givens = [name for name in dict.fromkeys(used) if is_reference(name)]

    def evaluate(self, problem: object) -> Values:
        values: Values = {name: given(problem, name) for name in self.givens}
        for operation, (name, inputs) in zip(self.operations, self.inputs.items(), strict=True):
            values[name] = evaluate(operation, inputs, values)
        return values

    def follow(self, old: Values, before: object, problem: object, pinned: Mapping[str, Value]) -> Values:
        """As `evaluate`, but from the values for an earlier problem, redoing only what has changed.

        The objects in `pinned` take the value given there.
        """
        moved = changed_parts(before, problem)
        fresh = (
            self.givens
            if moved is None
            else [name for part in moved for name in self._givens_of.get(part, ())]
        )
        values, users, program = old.copy(), self._users, self._program
        stale, fetch = bytearray(len(program)), values.__getitem__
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
        return [
            (one.id, one.apply, self.inputs[one.id], self._users.get(one.id, ())) for one in self.operations
        ]

    @cached_property
    def _users(self) -> dict[str, list[int]]:
        users = defaultdict(list)
        for index, inputs in enumerate(self.inputs.values()):
            for name in inputs:
                users[name].append(index)
        return users

    @cached_property
    def _givens_of(self) -> dict[str, list[str]]:
        found = defaultdict(list)
        for name in self.givens:
            found[owner(name)].append(name)
        return found

    @cached_property
    def sheets(self) -> dict[str, SheetName]:
        """An object lies on the sheet of the first thing it is made from."""
        sheets: dict[str, SheetName] = dict.fromkeys(self.givens, "form")
        for operation in self.operations:
            name = operation.id
            inputs = self.inputs[name]
            sheets[name] = (
                sheets[inputs[0]] if inputs else operation.sheet if isinstance(operation, Point) else "form"
            )
        return sheets

    @cached_property
    def on_sheet(self) -> dict[SheetName, list[Operation]]:
        found: dict[SheetName, list[Operation]] = defaultdict(list)
        for operation in self.operations:
            found[self.sheets[operation.id]].append(operation)
        return found

    @cached_property
    def step_of(self) -> dict[str, int]:
        """The step, from 1, at which an object appears; one in no step comes with the next that is."""
        named = {name: number for number, step in enumerate(self.steps, 1) for name in step.objects}
        found, following = {}, len(self.steps)
        for operation in reversed(self.operations):
            following = found[operation.id] = named.get(operation.id, following)
        return found

    @cached_property
    def points_on(self) -> dict[str, list[str]]:
        """For each line, the points that were constructed on it: its useful part."""
        found: dict[str, list[str]] = defaultdict(list)
        for operation in self.operations:
            if isinstance(operation, Meet | PointOn):
                for line in self.inputs[operation.id]:
                    found[line].append(operation.id)
            elif (
                isinstance(operation, Dividers) and self.inputs.get(operation.to, [""])[0] == operation.start
            ):
                found[operation.to].append(operation.id)
        return found

    def ancestry(self, names: Iterable[str]) -> list[Operation]:
        """These objects and all that they are made from, in order."""
        wanted, found = set(names), []
        for operation in reversed(self.operations):
            if operation.id in wanted:
                wanted.update(operation.needs())
                found.append(operation)
        return found[::-1]
