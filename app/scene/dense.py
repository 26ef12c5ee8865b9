"""Drawings too full for labels and widths, drawn from arrays instead of one object at a time."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np

from app.contract.lookup import kind_of
from app.scene.pens import GUIDES, PENS
from app.scene.stage import ZERO_FORCE
from app.verify.figure import Figure
from graphics.construction.graph import Construction
from graphics.construction.operation import Operation, SheetName
from graphics.construction.points import LayOff, Text
from graphics.construction.straights import Following, Segment
from graphics.display.plate import Pen, Plate
from solvers.problems.axis import Points, Reals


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
    guides: bool,
    spared: tuple[str, ...],
    scaffold: frozenset[str],
) -> _Batches:
    found = _Batches(defaultdict(list), [], [])
    for one in construction.on_sheet[sheet]:
        pen = PENS[one.style or ("load" if isinstance(one, LayOff) else "plain")]._replace(width=1.0)
        is_guide = one.style in GUIDES or (one.style is None and one.trim)
        if one.id in scaffold:
            continue
        if one.id in spared:
            found.rest.append(one)
        elif (
            one.hidden
            or isinstance(one, Text)
            or (is_guide and (not guides or one.style in (None, "dotted")))
        ):
            continue
        elif type(one) is Segment and one.on:
            found.bars.extend(one.inputs())
        elif type(one) is Segment and not one.reads:
            found.ends[pen] += one.inputs()
        elif isinstance(one, LayOff) and one.style != "bow":
            found.ends[pen] += [one.start, one.id]
        elif isinstance(one, Following) and one.trim:
            found.ends[pen] += [
                end for point in construction.points_on.get(one.id, ()) for end in (one.through, point)
            ]
        elif one.gives != "point":
            found.rest.append(one)
    return found


def ends_of(figure: Figure, names: Sequence[str]) -> Points:
    points: Sequence[Any] = itemgetter(*names)(figure.values) if names else ()
    try:
        return np.fromiter(points, complex, len(names)).reshape(-1, 2)
    except TypeError:
        return np.array([np.nan if point is None else point for point in points], complex).reshape(-1, 2)


def draw_batches(
    plate: Plate, figure: Figure, sheet: SheetName, guides: bool, largest: float
) -> list[Operation]:
    """Gives the few operations that are left to be drawn one by one."""
    batches = _batches(
        figure.construction,
        sheet,
        guides,
        tuple(figure.handles),
        frozenset(figure.marks.scaffold | figure.marks.fleeting),
    )
    for pen, names in batches.ends.items():
        plate.batch(pen, ends_of(figure, names))
    problem = figure.problem
    if problem and batches.bars and sheet == "force" and (forces := kind_of(problem).scene().bar_forces):
        by_sense(plate, ends_of(figure, batches.bars), forces(problem, figure), largest)
    return batches.rest


def by_sense(plate: Plate, ends: Points, forces: Reals, largest: float) -> None:
    zero = ZERO_FORCE * largest
    plate.batch(Pen("tension"), ends[forces > zero])
    plate.batch(Pen("compression"), ends[forces < -zero])
    plate.batch(Pen("muted"), ends[~(abs(forces) > zero)])


def draw_arrows(plate: Plate, pen: Pen, tails: Points, tips: Points) -> None:
    back = (tails - tips) * 0.3
    for start in (tails, tips + back * (1 + 0.35j), tips + back * (1 - 0.35j)):
        plate.batch(pen, np.stack([start, tips], axis=1))
