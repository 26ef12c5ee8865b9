"""Where the polygons stand on the force sheet, and in which order things are shown.

That can be settled only once both directions are drawn, since they give the size of the circles.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from msgspec.structs import replace

from graphics.construction.draft import Draft
from graphics.construction.graph import evaluate
from graphics.construction.operation import SheetName
from graphics.construction.points import Point
from graphics.geometry.shapes import Arc, outline
from solvers.problems.base import pair

# A figure beside all the rest keeps this share of their width clear.
_CLEAR = 0.15
# The usual width of a force sheet, for a height of 1.
_UPRIGHT_SHEET = 0.7
# Labels keep their size, so their room is a share of the sheet: of its width, and of its height.
_BETWEEN, _ABOVE = 0.3, 0.13


def _box(sheet: Draft, sheets: Mapping[str, SheetName], figure: range) -> tuple[complex, complex]:
    """The lower left and upper right corners of what a range of operations shows on the force sheet."""
    points: list[complex] = []
    for operation in sheet.operations[figure.start : figure.stop]:
        value = sheet.values[operation.id]
        if not operation.hidden and sheets[operation.id] == "force" and isinstance(value, complex | Arc):
            points += [value] if isinstance(value, complex) else outline(value, 6)
    xs, ys = [point.real for point in points or [0j]], [point.imag for point in points or [0j]]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def _move(sheet: Draft, sheets: Mapping[str, SheetName], figure: range, by: complex) -> None:
    """Shift a figure of the force sheet. What is measured off it, or drawn parallel to it, stays the same."""
    for index in figure:
        operation = sheet.operations[index]
        if sheets[operation.id] != "force" or operation.gives == "number":
            continue
        if isinstance(operation, Point):
            operation = sheet.operations[index] = replace(operation, at=pair(complex(*operation.at) + by))
        sheet.values[operation.id] = evaluate(operation, operation.inputs(), sheet.values)


def stand_round(sheet: Draft, places: Sequence[Sequence[range]], reach: complex) -> None:
    """Move the two polygons clear of circles that reach so far from the pole, across and up.

    They stand side by side above the circles, or one above and one below, whichever lets all be larger.
    A figure is a range of operations. Those of one place are shown one after another; the last one stays.
    """
    sheets = sheet.finish().sheets
    boxes = [[_box(sheet, sheets, figure) for figure in place] for place in places]
    first, second = (high - low for *_, (low, high) in boxes)
    row = _span(
        max(2 * reach.real, (first + second).real / (1 - _BETWEEN)),
        (2 * reach.imag + max(first.imag, second.imag)) / (1 - _ABOVE),
    )
    column = _span(
        max(2 * reach.real, first.real, second.real),
        (2 * reach + first + second).imag / (1 - 2 * _ABOVE),
    )
    if row <= column:
        gap, floor = _BETWEEN * _UPRIGHT_SHEET * row, reach.imag + _ABOVE * row
        left = -((first + second).real + gap) / 2
        corners = complex(left, floor), complex(left + first.real + gap, floor)
    else:
        floor = reach.imag + _ABOVE * column
        corners = complex(-first.real / 2, floor), complex(-second.real / 2, -floor - second.imag)
    for place, own_boxes, corner in zip(places, boxes, corners, strict=True):
        for figure, (low, _) in zip(place, own_boxes, strict=True):
            _move(sheet, sheets, figure, corner - low)


def _span(width: float, height: float) -> float:
    """The height of the least sheet that holds so much."""
    return max(width / _UPRIGHT_SHEET, height)


def stand_beside(sheet: Draft, first: int) -> None:
    """Move what is drawn from this operation on to the right of all the rest."""
    sheets, figure = sheet.finish().sheets, range(first, len(sheet.operations))
    (low, high), (own, _) = _box(sheet, sheets, range(first)), _box(sheet, sheets, figure)
    _move(sheet, sheets, figure, complex(high.real + _CLEAR * (high - low).real, low.imag) - own)


@contextmanager
def inserted(sheet: Draft, position: int, step: int) -> Iterator[None]:
    """What is drawn in here comes before that operation and that step, and must use nothing after them."""
    operations, steps = len(sheet.operations), len(sheet.steps)
    yield
    sheet.operations[position:] = sheet.operations[operations:] + sheet.operations[position:operations]
    sheet.steps[step:] = sheet.steps[steps:] + sheet.steps[step:steps]
