"""Drawings too full for labels and widths, drawn from arrays instead of one object at a time."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np

from app.contract.lookup import kind_of
from app.scene.layers import is_guide, rubbed_out
from app.scene.pens import PENS
from app.scene.stage import ZERO_FORCE
from app.verify.figure import Figure
from graphics.construction.graph import Construction
from graphics.construction.operation import Operation, SheetName, Style
from graphics.construction.points import LayOff, Text
from graphics.construction.straights import Following, Segment
from graphics.display.plate import Pen, Plate
from graphics.geometry.shapes import Value
from solvers.problems.axis import Points, Reals


class ReadingTargets(Mapping[str, Value]):
    """The readings of a dense figure, looked up only when something is pointed at."""

    def __init__(self, figure: Figure, sheet: SheetName) -> None:
        self._figure = figure
        self._sheet = sheet

    def __getitem__(self, key: str) -> Value:
        figure = self._figure
        value = figure.values[key] if figure.construction.by_id[key].on else None
        if value is None or figure.construction.sheets[key] != self._sheet:
            raise KeyError(key)
        return value

    def __iter__(self) -> Iterator[str]:
        return (reading.id for reading in self._figure.construction.readings if reading.id in self)

    def __len__(self) -> int:
        return sum(1 for _ in self)


class _Batches(NamedTuple):
    ends: dict[Pen, list[str]]
    """The ids of the points that each pen joins, two by two."""
    bars: list[str]
    """Likewise for the readings of bars, whose pen depends on their sense."""
    rest: list[Operation]


@lru_cache(maxsize=8)
def _batches(
    construction: Construction,
    sheet: SheetName,
    handles: tuple[str, ...],
    left_out: frozenset[str],
) -> _Batches:
    """The operations sorted by pen. This holds for as long as a drag keeps the construction."""
    found = _Batches(defaultdict(list), [], [])
    for operation in construction.on_sheet[sheet]:
        if operation.id in left_out:
            continue
        usual_style: Style = "load" if isinstance(operation, LayOff) else "plain"
        pen = PENS[operation.style or usual_style]._replace(width=1.0)
        is_spare_guide = is_guide(operation) and operation.style in (None, "dotted")
        if operation.id in handles:
            found.rest.append(operation)
        elif operation.hidden or isinstance(operation, Text) or is_spare_guide:
            continue
        elif type(operation) is Segment and operation.on:
            found.bars.extend(operation.inputs())
        elif type(operation) is Segment and not operation.reads:
            found.ends[pen] += operation.inputs()
        elif isinstance(operation, LayOff) and operation.style != "bow":
            found.ends[pen] += [operation.start, operation.id]
        elif isinstance(operation, Following) and operation.trim:
            ends = found.ends[pen]
            for point in construction.points_on.get(operation.id, ()):
                ends += [operation.through, point]
        elif operation.gives != "point":
            found.rest.append(operation)
    return found


def ends_of(figure: Figure, names: Sequence[str]) -> Points:
    """The named points, two to a row; NaN for one that is undefined."""
    points: Sequence[Any] = itemgetter(*names)(figure.values) if names else ()
    try:
        return np.fromiter(points, complex, len(names)).reshape(-1, 2)
    except TypeError:
        return np.array([np.nan if point is None else point for point in points], complex).reshape(-1, 2)


def draw_batches(
    plate: Plate, figure: Figure, sheet: SheetName, off: frozenset[str], largest: float
) -> list[Operation]:
    """Gives the few operations that are left to be drawn one by one. Those in `off` are not drawn."""
    batches = _batches(figure.construction, sheet, tuple(figure.handles), rubbed_out(figure) | off)
    for pen, names in batches.ends.items():
        plate.batch(pen, ends_of(figure, names))
    problem = figure.problem
    if problem and batches.bars and sheet == "force" and (forces := kind_of(problem).scene().bar_forces):
        by_sense(plate, ends_of(figure, batches.bars), forces(problem, figure), largest)
    return batches.rest


def by_sense(plate: Plate, ends: Points, forces: Reals, largest: float) -> None:
    """Add bars in the colours of tension, compression and no force."""
    zero = ZERO_FORCE * largest
    plate.batch(Pen("tension"), ends[forces > zero])
    plate.batch(Pen("compression"), ends[forces < -zero])
    plate.batch(Pen("muted"), ends[~(abs(forces) > zero)])


def draw_arrows(plate: Plate, pen: Pen, tails: Points, tips: Points) -> None:
    """Add arrows in bulk: the shafts, and two barbs for each."""
    back = (tails - tips) * 0.3
    for start in (tails, tips + back * (1 + 0.35j), tips + back * (1 - 0.35j)):
        plate.batch(pen, np.stack([start, tips], axis=1))
