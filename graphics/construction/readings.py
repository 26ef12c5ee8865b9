"""Readings: what an object of the drawing says about a quantity. Everything here is measured."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from graphics.construction.operation import Operation
from graphics.geometry.shapes import Straight, Value, magnitude
from solvers.problems.base import dot
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity, quantity


class Reading(NamedTuple):
    quantity: Quantity
    drawn: float | None
    source: str
    """The id of the object."""
    vector: complex | None = None
    """A force as drawn, where its direction counts too."""
    axis: complex | None = None
    """The direction of that force when the quantity is positive."""


def components(name: str) -> tuple[str, str]:
    """The x and y components of a whole force such as `R[A]`."""
    rest = name[name.index("[") :] if "[" in name else ""
    return f"Rx{rest}", f"Ry{rest}"


def read(operation: Operation, values: Mapping[str, Value | None], problem: Problem) -> list[Reading]:
    name, source, value = quantity(operation.reads or ""), operation.id, values[operation.id]
    symbol = name.symbol
    if symbol == "R" and operation.gives == "straight":
        x, y = name.components
        if not isinstance(value, Straight):
            return [Reading(part, None, source) for part in (x, y, name)]
        force = value.vector * operation.factor
        return [
            Reading(x, force.real, source),
            Reading(y, force.imag, source),
            Reading(name, abs(force), source),
        ]
    if isinstance(value, Straight) and operation.along is None and operation.times is None:
        axis = problem.positive_direction(name, operation.on)
        if axis is not None:
            force = value.vector * operation.factor
            size = dot(force, axis) if symbol in ("Rx", "Ry") else math.copysign(abs(force), dot(force, axis))
            return [Reading(name, size, source, force, axis)]
    return [Reading(name, _scalar(operation, value, values), source)]


def signed_length(vector: complex) -> float:
    """An ordinate counts upward, and a level length to the right."""
    return math.copysign(abs(vector), vector.imag if abs(vector.imag) >= abs(vector.real) else vector.real)


def multiplier(operation: Operation, values: Mapping[str, Value | None]) -> float | None:
    times = 1.0 if operation.times is None else values[operation.times]
    return None if times is None else magnitude(times) * operation.factor


def _scalar(operation: Operation, value: Value | None, values: Mapping[str, Value | None]) -> float | None:
    times = multiplier(operation, values)
    if value is None or times is None:
        return None
    if not isinstance(value, Straight):
        size = magnitude(value) * times
        return round(size, 9) % 360 if (operation.reads or "").startswith("peak_angle") else size
    if operation.along is None:
        wanted = quantity(operation.reads or "")
        is_size = wanted.definition.is_size or wanted in (Quantity("N"), Quantity("P"))
        return (abs(value.vector) if is_size else signed_length(value.vector)) * times
    along = values[operation.along]
    return (
        dot(value.vector, along.tangent(0)) * times if isinstance(along, Straight) and along.vector else None
    )
