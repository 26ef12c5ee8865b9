"""Looking up the parts of any problem.

A kind registers `part` and `parts`; `part_dimension` if it has parts that are not plain geometry;
`converted_reference` if a reference holds a length; and `parts_changed_since` to make a drag faster.
"""

import math
from functools import singledispatch

from graphics.geometry.shapes import LINE, SEGMENT, Angle, Polygon, Straight, Value
from solvers.problems.problem import Problem
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference, reference
from solvers.problems.units import POWERS, Conversion, Dimension, Powers

DIMENSION = "dimension"
"""The kind of `dimension:level@0:1`, which runs between two stations of a chain."""
_AXES: dict[str, Straight] = {X_AXIS: Straight(0j, 1 + 0j, LINE), Y_AXIS: Straight(0j, 1j, LINE)}


@singledispatch
def part(problem: Problem | None, wanted: Reference) -> Value | None:
    """The value of a part; None if it is undefined. Raises LookupError if there is no such part."""
    raise LookupError(wanted)


@singledispatch
def parts(problem: Problem | None) -> list[Reference]:
    """The whole parts of a problem that a hand drawing can use."""
    return []


@singledispatch
def part_dimension(problem: Problem | None, wanted: Reference) -> Dimension | None:
    """The dimension of a number, or of a vector such as a load's; None for plain geometry."""
    return None


@singledispatch
def converted_reference(problem: Problem | None, wanted: Reference, to: Conversion) -> Reference:
    """The reference to the same part once the problem is in other units."""
    return wanted


@singledispatch
def parts_changed_since(problem: Problem | None, before: Problem | None) -> list[Reference] | None:
    """The whole parts that differ from an earlier state of the same kind; None if any may."""
    return None


def given(problem: Problem | None, name: str) -> Value | None:
    """The value of an axis or a part, by its key. Raises LookupError if the problem has no such part."""
    if name in _AXES:
        return _AXES[name]
    wanted = _reference(name)
    if wanted.kind == DIMENSION and len(wanted.at) == 2 and problem is not None:
        # It can be selected, but it is only laid over the problem: as no shape, it is nothing to draw from.
        return math.nan
    try:
        return part(problem, wanted)
    except (ValueError, OverflowError):
        raise LookupError(name) from None


def has_given(problem: Problem | None, name: str) -> bool:
    """Whether the key names an axis or a part of the problem."""
    try:
        given(problem, name)
    except LookupError:
        return False
    return True


def changed_parts(before: Problem | None, after: Problem | None) -> list[Reference] | None:
    """The whole parts that differ after a drag; None if anything may have changed."""
    if before is after:
        return []
    return parts_changed_since(after, before) if type(before) is type(after) else None


def dimension_of_given(problem: Problem | None, name: str) -> Powers:
    """The dimension of a point's coordinates, and of the `magnitude` of any other given."""
    return POWERS[part_dimension(problem, _reference(name)) or _geometric_dimension(given(problem, name))]


def converted_key(problem: Problem | None, name: str, to: Conversion) -> Reference:
    """The key of the same given once the problem is in other units."""
    return converted_reference(problem, _reference(name), to)


def _reference(name: str) -> Reference:
    wanted = reference(name)
    if wanted is None:
        raise LookupError(name)
    return wanted


def _geometric_dimension(value: Value | None) -> Dimension:
    is_direction = isinstance(value, Straight) and value.extent != SEGMENT
    if is_direction or isinstance(value, Angle | float):
        return "number"
    return "area" if isinstance(value, Polygon) else "length"
