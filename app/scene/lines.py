"""Endless lines of a construction: the stretch that is drawn, and the chevrons on parallels."""

from collections.abc import Iterable

from app.scene.stage import Stage
from app.verify.figure import Figure
from graphics.construction.operation import Operation, SheetName
from graphics.construction.straights import Parallel, Shift
from graphics.display import symbols
from graphics.display.plate import Pen, Plate
from graphics.geometry.shapes import SEGMENT, Straight

OVERSHOOT = 10
"""The pixels by which a construction line runs past its last point."""
# A line with no point on it yet gets so many overshoots to each side.
_BARE_LINE = 6
_MOST_CHEVRONS = 3
# The pixels at the top that the title takes, those with two lines of givens, and those of the scale bar.
_TITLE, _TITLE_AND_GIVENS, _FOOT = 30, 64, 28


def draw_line(plate: Plate, stage: Stage, pen: Pen, line: Straight) -> None:
    """An endless one stops short of the heading. It is a path, so that no view is fitted to those ends."""
    stretch = line if line.extent == SEGMENT else _under_heading(plate, stage, line)
    if stretch is line:
        plate.shape(pen, line)
    else:
        plate.path(pen, (stretch.origin, stretch.end))


def _under_heading(plate: Plate, stage: Stage, line: Straight) -> Straight:
    """The stretch of an endless line between the sheet's heading and its scale bar.

    One that runs along the heading stays whole.
    """
    view, (start, end) = plate.view, plate.visible_part(line)
    top = _TITLE_AND_GIVENS if stage.shows_givens and plate.sheet == "form" else _TITLE
    whole = Straight(start, end - start)
    if not whole.vector.imag:
        return line
    first, last = sorted(
        (view.to_sheet(1j * level) - start).imag / whole.vector.imag for level in (top, view.height - _FOOT)
    )
    first, last = max(first, 0.0), min(last, 1.0)
    return Straight(whole.point(first), whole.vector * (last - first)) if first < last else line


def useful_part(figure: Figure, name: str, line: Straight, overshoot: float) -> Straight:
    """A line between the outermost points that were constructed on it."""
    fleeting = figure.marks.fleeting
    points = (
        figure.values[point]
        for point in figure.construction.points_on.get(name, ())
        if point not in fleeting or name in fleeting
    )
    spots = [0.0, *(line.locate(point) for point in points if isinstance(point, complex))]
    if isinstance(figure.construction.by_id.get(name), Shift) and len(spots) > 2:
        del spots[0]  # its origin is nowhere in particular
    extra = overshoot / abs(line.vector)
    if len(spots) == 1:
        extra *= _BARE_LINE
    return Straight(line.point(min(spots) - extra), line.vector * (max(spots) - min(spots) + 2 * extra))


def mark_parallels(plate: Plate, figure: Figure, sheet: SheetName, operations: Iterable[Operation]) -> None:
    """Each parallel and the line that it follows carry the same chevrons, on whichever sheet they lie."""
    parallels = [
        operation
        for operation in operations
        if isinstance(operation, Parallel) and operation.style != "dotted" and not operation.hidden
    ]
    if len(parallels) > _MOST_CHEVRONS:
        return
    for chevrons, parallel in enumerate(parallels, 1):
        for name in (parallel.id, parallel.to):
            line = figure.values[name]
            if figure.construction.sheets[name] == sheet and isinstance(line, Straight):
                if line.extent != SEGMENT:
                    line = useful_part(figure, name, line, OVERSHOOT * plate.pixel)
                symbols.parallel_marks(plate, line, chevrons)
