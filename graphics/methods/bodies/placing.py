"""Room on the force sheet for one more figure."""

from collections.abc import Iterator
from contextlib import contextmanager

from msgspec.structs import replace

from graphics.construction.draft import Draft
from graphics.construction.graph import evaluate
from graphics.construction.points import Point
from solvers.problems.base import pair


@contextmanager
def clear_of_the_rest(sheet: Draft, gap: float) -> Iterator[str]:
    """Gives a free point of the force sheet.

    What is drawn from it is then moved beside the lasting figure.
    """
    first = len(sheet.operations)
    yield sheet.point("force", 0j, hidden=True)
    passing = sheet.marks.fleeting | sheet.marks.scaffold
    old: list[complex] = []
    new: list[complex] = []
    for operation in sheet.finish().on_sheet["force"]:
        value, is_new = sheet.values[operation.id], int(operation.id[1:]) >= first
        if (
            operation.gives == "straight"
            and not operation.trim
            and not operation.hidden
            and value is not None
        ):
            side = sheet.straight(operation.id)
            (new if is_new else old).extend([side.origin, side.end] * (is_new or operation.id not in passing))
    if not old or not new:
        return
    shift = max(at.real for at in old) + gap - min(at.real for at in new)
    rise = max(at.imag for at in old) - max(at.imag for at in new)
    start = sheet.operations[first]
    assert isinstance(start, Point)
    sheet.operations[first] = replace(start, at=pair(complex(shift, rise)))
    for operation in sheet.operations[first:]:
        sheet.values[operation.id] = evaluate(operation, operation.inputs(), sheet.values)
