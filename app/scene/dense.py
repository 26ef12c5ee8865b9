"""Drawings too full for labels and widths, drawn from arrays instead of one object at a time."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import chain
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np

from app.scene.pens import GUIDES, PENS
from app.verify.analysis import Figure
from graphics.construction.graph import Construction
from graphics.construction.operation import Operation, SheetName
from graphics.construction.points import LayOff, Text
from graphics.construction.straights import Following, Segment
from graphics.display.plate import Pen, Plate
from solvers.problems.axis import Points, Reals
from solvers.problems.quantity import quantity
from solvers.problems.structure import Structure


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


def _pairs(figure: Figure, names: Sequence[str]) -> Points:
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
        plate.batch(pen, _pairs(figure, names))
    if batches.bars and sheet == "force":
        by_sense(plate, _pairs(figure, batches.bars), drawn_forces(figure)[1], largest)
    return batches.rest


def by_sense(plate: Plate, ends: Points, forces: Reals, largest: float) -> None:
    zero = 1e-9 * largest
    plate.batch(Pen("tension"), ends[forces > zero])
    plate.batch(Pen("compression"), ends[forces < -zero])
    plate.batch(Pen("muted"), ends[~(abs(forces) > zero)])


class Frame(NamedTuple):
    """A structure's members and loaded joints as indices into its nodes."""

    ends: np.typing.NDArray[np.intp]
    node_index: dict[str, int]
    member_index: dict[str, int]
    others: list[str]
    """The members that are not plain bars."""


_frames: list[tuple[Structure, Frame]] = []


def frame_of(structure: Structure) -> Frame:
    """Kept for as long as a drag moves the nodes and nothing else."""
    if not (
        _frames
        and _frames[0][0].members is structure.members
        and list(structure.nodes) == list(_frames[0][1].node_index)
    ):
        nodes, members = (
            {name: index for index, name in enumerate(names)}
            for names in (structure.nodes, structure.members)
        )
        ends = np.array(
            [(nodes[m.start], nodes[m.end]) for m in structure.members.values()], np.intp
        ).reshape(-1, 2)
        others = [name for name, member in structure.members.items() if not member.is_plain_bar]
        _frames[:] = [(structure, Frame(ends, nodes, members, others))]
    return _frames[0][1]


def node_points(structure: Structure) -> Points:
    return np.fromiter(chain.from_iterable(structure.nodes.values()), float).view(complex)


_bar_readings: dict[str, tuple[Construction, Frame, list[str], np.typing.NDArray[np.intp], Reals]] = {}


def drawn_forces(figure: Figure) -> tuple[np.typing.NDArray[np.intp], Reals]:
    """Each reading of a bar: the member's index, and its force measured along the bar."""
    truss = figure.problem
    assert isinstance(truss, Structure)
    frame, held = frame_of(truss), _bar_readings.get(figure.name)
    if held is None or held[0] is not figure.construction or held[1] is not frame:
        sides = [
            one
            for one in figure.construction.on_sheet["force"]
            if type(one) is Segment and one.on and not one.hidden
        ]
        bars = [quantity(one.reads or "").of for one in sides]
        senses = [
            one.factor * (1 if one.on == f"node:{truss.members[bar].start}" else -1)
            for one, bar in zip(sides, bars, strict=True)
        ]
        names = [name for one in sides for name in one.inputs()]
        indices = np.array([frame.member_index[bar] for bar in bars], np.intp)
        held = _bar_readings[figure.name] = (
            figure.construction,
            frame,
            names,
            indices,
            np.array(senses, float),
        )
    _, _, names, indices, ways = held
    chords = np.diff(node_points(truss)[frame.ends[indices]]).ravel()
    return indices, (np.diff(_pairs(figure, names)).ravel() * abs(chords) / chords).real * ways


def draw_arrows(plate: Plate, pen: Pen, tails: Points, tips: Points) -> None:
    back = (tails - tips) * 0.3
    for start in (tails, tips + back * (1 + 0.35j), tips + back * (1 - 0.35j)):
        plate.batch(pen, np.stack([start, tips], axis=1))
