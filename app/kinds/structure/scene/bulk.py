"""A large truss as arrays, kept from one frame of a drag to the next."""

from itertools import chain
from typing import NamedTuple

import numpy as np

from app.scene.dense import ends_of
from app.verify.figure import Figure
from graphics.construction.graph import Construction
from graphics.construction.straights import Segment
from solvers.problems.axis import Points, Reals
from solvers.problems.reference import name_in
from solvers.problems.structure import Structure

Indices = np.typing.NDArray[np.intp]


class Incidence(NamedTuple):
    """A structure's members as indices into its nodes."""

    ends: Indices
    node_index: dict[str, int]
    member_index: dict[str, int]
    others: list[str]
    """The members that are not plain bars."""


class _BarReadings(NamedTuple):
    construction: Construction
    incidence: Incidence
    points: list[str]
    """The ends of the segments that read bars, two by two."""
    bars: Indices
    senses: Reals


_last_incidence: list[tuple[Structure, Incidence]] = []
_bar_readings: dict[str, _BarReadings] = {}


def incidence_of(structure: Structure) -> Incidence:
    """Kept for as long as a drag moves the nodes and nothing else."""
    for earlier, incidence in _last_incidence:
        if earlier.members is structure.members and list(structure.nodes) == list(incidence.node_index):
            return incidence
    nodes = {name: index for index, name in enumerate(structure.nodes)}
    members = {name: index for index, name in enumerate(structure.members)}
    ends = [(nodes[member.start], nodes[member.end]) for member in structure.members.values()]
    others = [name for name, member in structure.members.items() if not member.is_plain_bar]
    incidence = Incidence(np.array(ends, np.intp).reshape(-1, 2), nodes, members, others)
    _last_incidence[:] = [(structure, incidence)]
    return incidence


def node_points(structure: Structure) -> Points:
    """In the order of `structure.nodes`."""
    return np.fromiter(chain.from_iterable(structure.nodes.values()), float).view(complex)


def _find_bar_readings(truss: Structure, construction: Construction, incidence: Incidence) -> _BarReadings:
    points, bars, senses = [], [], []
    for side in construction.on_sheet["force"]:
        if type(side) is Segment and side.on and side.reads and not side.hidden:
            is_on_start = name_in(side.on, "node") == truss.members[side.reads.of].start
            points += side.inputs()
            bars.append(incidence.member_index[side.reads.of])
            senses.append(side.factor if is_on_start else -side.factor)
    return _BarReadings(construction, incidence, points, np.array(bars, np.intp), np.array(senses, float))


def drawn_forces(truss: Structure, figure: Figure) -> tuple[Indices, Reals]:
    """Each reading of a bar: the member's index, and its force measured along the bar."""
    incidence = incidence_of(truss)
    held = _bar_readings.get(figure.name)
    if held is None or held.construction is not figure.construction or held.incidence is not incidence:
        held = _bar_readings[figure.name] = _find_bar_readings(truss, figure.construction, incidence)
    chords = np.diff(node_points(truss)[incidence.ends[held.bars]]).ravel()
    sides = np.diff(ends_of(figure, held.points)).ravel()
    return held.bars, (sides * abs(chords) / chords).real * held.senses
