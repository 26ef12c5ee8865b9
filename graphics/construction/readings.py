"""Readings: what an object of the drawing says about a quantity. Everything here is measured."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from graphics.construction.operation import Operation
from graphics.geometry.shapes import Straight, Value, magnitude
from solvers.problems.base import dot
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity

# A direction is rounded first, so that a hair below 0° reads as 0° and not as 360°.
ANGLE_DECIMALS = 9
_SIZES_ON_A_SLIDING_BEAM = (Quantity("N"), Quantity("P"))


class Reading(NamedTuple):
    """A quantity as measured off one object; `drawn` is None where that is undefined."""

    quantity: Quantity
    drawn: float | None
    source: str
    """The id of the object."""
    vector: complex | None = None
    """A force as drawn, where its direction counts too."""
    axis: complex | None = None
    """The direction of that force when the quantity is positive."""


def read(operation: Operation, values: Mapping[str, Value | None], problem: Problem) -> list[Reading]:
    """What an object with `reads` says. A whole force gives its two components too."""
    wanted = operation.reads
    assert wanted is not None
    value = values[operation.id]
    if _is_whole_force(operation, wanted):
        return _whole_force(operation, wanted, value, problem)
    if isinstance(value, Straight) and operation.along is None and operation.times is None:
        axis = problem.positive_direction(wanted, operation.on)
        if axis is not None:
            force = value.vector * operation.factor
            size = dot(force, axis)
            if wanted.symbol not in ("Rx", "Ry"):
                size = math.copysign(abs(force), size)
            return [Reading(wanted, size, operation.id, force, axis)]
    return [Reading(wanted, _scalar(operation, wanted, values), operation.id)]


def multiplied_by(operation: Operation) -> str | None:
    """The object by whose measure its reading is multiplied. A whole force takes no notice of `times`."""
    return None if operation.reads and _is_whole_force(operation, operation.reads) else operation.times


def signed_length(vector: complex) -> float:
    """An ordinate counts upward, and a level length to the right."""
    is_upright = abs(vector.imag) >= abs(vector.real)
    return math.copysign(abs(vector), vector.imag if is_upright else vector.real)


def multiplier(operation: Operation, values: Mapping[str, Value | None]) -> float | None:
    """The measure of `times` × `factor`; None if the first is undefined."""
    times = 1.0 if operation.times is None else values[operation.times]
    return None if times is None else magnitude(times) * operation.factor


def _is_whole_force(operation: Operation, wanted: Quantity) -> bool:
    return wanted.symbol == "R" and operation.gives == "straight"


def _whole_force(
    operation: Operation, wanted: Quantity, value: Value | None, problem: Problem
) -> list[Reading]:
    level, upright = wanted.components
    sizes = problem.sizes_in(wanted) if operation.on else {}
    if not isinstance(value, Straight):
        return [Reading(part, None, operation.id) for part in (level, upright, *sizes, wanted)]
    force = value.vector * operation.factor * (problem.positive_direction(level, operation.on) or 1).real
    return [
        Reading(level, force.real, operation.id),
        Reading(upright, force.imag, operation.id),
        *(Reading(size, abs(dot(force, axis)), operation.id) for size, axis in sizes.items()),
        Reading(wanted, abs(force), operation.id),
    ]


def _scalar(operation: Operation, wanted: Quantity, values: Mapping[str, Value | None]) -> float | None:
    value = values[operation.id]
    times = multiplier(operation, values)
    if value is None or times is None:
        return None
    if not isinstance(value, Straight):
        size = magnitude(value) * times
        return round(size, ANGLE_DECIMALS) % 360 if wanted.symbol == "peak_angle" else size
    if operation.along is None:
        is_size = wanted.definition.is_size or wanted in _SIZES_ON_A_SLIDING_BEAM
        return (abs(value.vector) if is_size else signed_length(value.vector)) * times
    along = values[operation.along]
    if not (isinstance(along, Straight) and along.vector):
        return None
    return dot(value.vector, along.tangent(0)) * times
