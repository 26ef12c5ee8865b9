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


def stand_in_a_row(sheet: Draft, places: Sequence[Sequence[range]], floor: float, gap: float) -> None:
    """Move figures of the force sheet so that they stand side by side, centred above the pole.

    A figure is a range of operations. Those of one place are shown one after another; the last one stays.
    """
    sheets = sheet.finish().sheets
    boxes = [[_box(sheet, sheets, figure) for figure in place] for place in places]
    widths = [(high - low).real for *_, (low, high) in boxes]
    left = -(sum(widths) + gap * (len(places) - 1)) / 2
    for place, corners, width in zip(places, boxes, widths, strict=True):
        for figure, (low, _) in zip(place, corners, strict=True):
            _move(sheet, sheets, figure, complex(left, floor) - low)
        left += width + gap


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
