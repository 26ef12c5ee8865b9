"""A construction with the values that it takes."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from graphics.construction.graph import Construction, Values
from graphics.construction.notes import Annotations, Handle
from graphics.construction.readings import Reading, read
from graphics.geometry.shapes import magnitude
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity

HAND = "hand"


@dataclass
class Figure:
    """A construction with the values that it takes for the present problem."""

    name: str
    construction: Construction
    values: Values
    problem: Problem | None
    marks: Annotations = field(default_factory=Annotations)
    key: Hashable = None
    """What its method drew it for, the pole aside. While that holds, a drag only evaluates it again."""
    pole: object = None

    @property
    def handles(self) -> Mapping[str, Handle]:
        return self.marks.handles

    def read(self, name: str) -> list[Reading]:
        """What one object says."""
        operation = self.construction.by_id[name]
        return read(operation, self.values, self.problem) if operation.reads and self.problem else []

    def drawn(self, name: str) -> float | None:
        """The value that one object reads; for a whole force, its size."""
        return next((reading.drawn for reading in reversed(self.read(name))), None)

    def answer(self, wanted: Quantity) -> float | None:
        """Its first reading of a quantity."""
        return next((reading.drawn for reading in self.readings if reading.quantity == wanted), None)

    def size_of(self, name: str) -> float:
        """The measure of an object; 0 if it is undefined."""
        return magnitude(self.values[name] or 0.0)

    def points(self, role: str) -> list[complex]:
        """Those that its method has named so, as far as they are defined."""
        values = (self.values[name] for name in self.marks.named.get(role, ()))
        return [value for value in values if isinstance(value, complex)]

    def origin_of(self, handle: str) -> complex:
        """The point from which a handle is set off."""
        origin = self.values[self.construction.inputs[handle][0]]
        assert isinstance(origin, complex)
        return origin

    @cached_property
    def readings(self) -> list[Reading]:
        """In the order in which they were drawn."""
        return [reading for operation in self.construction.readings for reading in self.read(operation.id)]


class Gap(NamedTuple):
    """What is left over when the drawn forces on a joint are added."""

    joint: str
    source: str
    """The last reading of that joint."""
    vector: complex
