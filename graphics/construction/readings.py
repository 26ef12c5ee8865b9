"""Readings: what an object of the drawing says about a quantity. Everything here is measured."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from graphics.construction.operation import Operation
from graphics.geometry.shapes import Straight, Value, magnitude
from solvers.problems.base import dot
from solvers.problems.forces import Forces
from solvers.problems.quantity import Quantity, quantity
from solvers.problems.structure import Structure, heading

# Quantities that have no sign.
_SIZES = ("H", "Tmax", "length", "sag", "f", "le", "peak", "Fmin", "Fmax")


class Reading(NamedTuple):
    quantity: str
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


def read(operation: Operation, values: Mapping[str, Value | None], problem: object) -> list[Reading]:
    name, source, value = operation.reads or "", operation.id, values[operation.id]
    symbol, of, _ = quantity(name)
    if symbol == "R" and operation.gives == "straight":
        x, y = components(name)
        if not isinstance(value, Straight):
            return [Reading(part, None, source) for part in (x, y, name)]
        force = value.vector * operation.factor
        return [
            Reading(x, force.real, source),
            Reading(y, force.imag, source),
            Reading(name, abs(force), source),
        ]
    if isinstance(value, Straight) and operation.along is None and operation.times is None:
        axis = _axis(operation, symbol, of, problem)
        if axis is not None:
            force = value.vector * operation.factor
            size = dot(force, axis) if symbol in ("Rx", "Ry") else math.copysign(abs(force), dot(force, axis))
            return [Reading(name, size, source, force, axis)]
    return [Reading(name, _scalar(operation, value, values), source)]


def _axis(operation: Operation, symbol: str, of: str, problem: object) -> complex | None:
    if symbol == "N" and operation.on is not None and isinstance(problem, Structure):
        node, nodes = operation.on.removeprefix("node:"), problem.nodes
        bar = complex(*nodes[problem.members[of].other(node)]) - complex(*nodes[node])
        return bar / abs(bar)
    if symbol == "F" and isinstance(problem, Forces):
        return heading(problem.unknowns[of].angle)
    return {"Rx": 1 + 0j, "Ry": 1j}.get(symbol)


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
        is_size = wanted.symbol in _SIZES or wanted in (Quantity("N"), Quantity("P"))
        return (abs(value.vector) if is_size else signed_length(value.vector)) * times
    along = values[operation.along]
    return (
        dot(value.vector, along.tangent(0)) * times if isinstance(along, Straight) and along.vector else None
    )
