"""A drawing in other units: converted rightly, or refused with the reason."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import count
from typing import NamedTuple

from msgspec.structs import replace

from graphics.construction.dimensions import Dimensions, Inhomogeneous, dimensions_of
from graphics.construction.givens import converted_key
from graphics.construction.graph import Construction, Values
from graphics.construction.homogeneity import Constant
from graphics.construction.measures import Compute, Number
from graphics.construction.operation import Operation, SheetName
from graphics.construction.readings import read
from graphics.geometry.shapes import magnitude
from solvers.problems.errors import Invalid
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity
from solvers.problems.units import POWERS, Conversion, Dimension, Powers

# The share by which a point or a reading may stray: far below what is shown, far above rounding error.
STRAY = 1e-6
# A reading below this share of the drawing's own sizes is rounding error, like the moment at a hinge.
NOISE = 1e-9
# Lines that meet this many sheets away are all but parallel, and rounding decides just where.
FAR_OFF = 1e6

_CURE = (
    "If the drawing was taken over, choose the method again, change the units, and take it over anew; "
    "or delete '{name}'."
)
_UNLIKE = (
    "The units cannot be changed: '{name}' of the drawing combines unlike things, such as a length and a "
    "force, so its value holds in the present units only. " + _CURE
)
_NO_UNIT = (
    "The units cannot be changed: '{name}' of the drawing lies on the sheet '{sheet}', which has no unit. "
    "Delete '{name}'."
)
_UNWRITABLE = (
    "The units cannot be changed: the numbers in '{name}' of the drawing would grow too long. " + _CURE
)
_MOVED = (
    "The units cannot be changed: the point '{name}' of the drawing would not keep its place, as it "
    "hangs on rounding or on a number of unknown unit. " + _CURE
)
_MISREAD = (
    "The units cannot be changed: '{name}' of the drawing would no longer read the same {quantity}, as it "
    "hangs on rounding or on a number of unknown unit. " + _CURE
)


class _Drawn(NamedTuple):
    """A drawing, worked out in one system of units."""

    construction: Construction
    problem: Problem | None
    values: Values


def converted_drawing(
    drawing: Sequence[Operation],
    before: Problem | None,
    after: Problem | None,
    to: Conversion,
    sheets: Mapping[SheetName, Dimension],
    dimension_of: Callable[[Quantity], Powers],
) -> tuple[Operation, ...]:
    """The drawing for the problem `after`, which is `before` converted. Raises Invalid if there is none.

    `sheets` gives each sheet's unit, and `dimension_of` the true dimension of a quantity that is read.
    Every object keeps its id and what it `reads`. Hidden numbers are added where a measure was used in
    another unit than its own, as when a force is the radius of a circle on the form sheet.
    """
    if to.length == to.force == 1:
        return tuple(drawing)
    old = Construction(drawing)
    for name, sheet in old.sheets.items():
        if sheet not in sheets:
            raise Invalid(_NO_UNIT.format(name=name, sheet=sheet))
    try:
        dimensions = dimensions_of(old, before, sheets, dimension_of)
    except Inhomogeneous as error:
        raise Invalid(_UNLIKE.format(name=error.operation.id)) from None
    operations = tuple(_converted_operations(old, before, dimensions, to))
    new = Construction(operations)
    was, now = _Drawn(old, before, old.evaluate(before)), _Drawn(new, after, new.evaluate(after))
    sizes = _usual_sizes(was.values, dimensions)
    _check_points(was, now, to, dimensions, sizes)
    _check_readings(was, now, to, dimension_of, sizes)
    return operations


def _converted_operations(
    construction: Construction, problem: Problem | None, dimensions: Dimensions, to: Conversion
) -> Iterator[Operation]:
    givens = {name: converted_key(problem, name, to) for name in construction.givens}
    fresh_ids = (name for number in count(1) if (name := f"n{number}") not in construction.by_id)
    for original in construction.operations:
        operation = original.renamed(lambda name: givens.get(name, name))
        written: dict[Constant, Powers] = {}
        for constant, dimension in dimensions.constants[operation.id].items():
            if to.ratio(dimension) == 1:
                continue
            measured = operation.named_by(constant)
            if measured is None:
                written[constant] = dimension
                continue
            scale = Number(to.number(1.0, dimension), dimension, id=next(fresh_ids), hidden=True)
            product = Compute("a * b", (measured, scale.id), id=next(fresh_ids), hidden=True)
            yield from (scale, product)
            operation = replace(operation, **{constant.field: product.id})
        try:
            operation = operation.converted(written, to)
        except OverflowError:
            raise Invalid(_UNWRITABLE.format(name=operation.id)) from None
        if operation.fault():
            raise Invalid(_UNWRITABLE.format(name=operation.id))
        yield operation


def _usual_sizes(values: Values, dimensions: Dimensions) -> dict[Powers, float]:
    """How large things of each dimension are: the upper quartile, as a few points may lie far off."""
    sizes: dict[Powers, set[float]] = {}
    for name, value in values.items():
        if value is not None:
            size = abs(value) if isinstance(value, complex) else abs(magnitude(value))
            sizes.setdefault(dimensions.values[name], set()).add(size)
    return {dimension: sorted(found)[len(found) * 3 // 4] for dimension, found in sizes.items()}


def _check_points(
    was: _Drawn, now: _Drawn, to: Conversion, dimensions: Dimensions, sizes: Mapping[Powers, float]
) -> None:
    """Refuse unless every point has scaled by its sheet's ratio."""
    for operation in was.construction.operations:
        if operation.gives != "point":
            continue
        unit = dimensions.values[operation.id]
        old, new = was.values[operation.id], now.values[operation.id]
        size = sizes.get(unit, 0.0)
        old_place = old if isinstance(old, complex) else None
        new_place = new / to.ratio(unit) if isinstance(new, complex) else None
        if not _is_same_place(old_place, new_place, size):
            raise Invalid(_MOVED.format(name=operation.id))


def _is_same_place(old: complex | None, new: complex | None, size: float) -> bool:
    """A point that is undefined counts as infinitely far off."""
    if all(place is None or abs(place) > FAR_OFF * size > 0 for place in (old, new)):
        return True
    return old is not None and new is not None and abs(new - old) <= STRAY * max(size, abs(old))


def _readings(drawn: _Drawn) -> Iterable[tuple[str, Quantity, float | None]]:
    if drawn.problem is not None:
        for operation in drawn.construction.readings:
            for reading in read(operation, drawn.values, drawn.problem):
                yield operation.id, reading.quantity, reading.drawn


def _check_readings(
    was: _Drawn,
    now: _Drawn,
    to: Conversion,
    dimension_of: Callable[[Quantity], Powers],
    sizes: Mapping[Powers, float],
) -> None:
    """Refuse unless every reading has scaled by the ratio of its own dimension."""
    length, force = (sizes.get(POWERS[base]) or 1.0 for base in ("length", "force"))
    for (name, quantity, old), (_, _, new) in zip(_readings(was), _readings(now), strict=True):
        if old is None or new is None:
            is_same = old is new
        else:
            dimension = dimension_of(quantity)
            gap = new / to.ratio(dimension) - old
            if period := quantity.definition.period:
                gap = (gap + period / 2) % period - period / 2
            noise = NOISE * max(length**dimension.length * force**dimension.force, sizes.get(dimension, 0.0))
            is_same = abs(gap) <= STRAY * abs(old) + noise
        if not is_same:
            raise Invalid(_MISREAD.format(name=name, quantity=quantity))
