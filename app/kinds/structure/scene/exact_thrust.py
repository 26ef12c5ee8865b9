"""The exact line of thrust: the ghost of a drawn one, or all there is for an indeterminate frame."""

from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from app.kinds.structure.scene.along import (
    SAME_PLACE,
    Samples,
    beams_of,
    beside_axis,
    between_loads,
    eccentricity,
    exact_samples,
    unbroken,
)
from app.scene.pens import GHOST
from app.scene.stage import Stage
from graphics.display.plate import Label, Pen, Plate
from solvers.problems.base import cross
from solvers.problems.structure import Structure
from solvers.structure.solve import StructureSolution

# In sizes of the structure: how far from the axis the line is drawn, and how far a fitted view follows it.
_FARTHEST, _FARTHEST_IN_VIEW = 1.2, 0.5
# With a smaller sine between them, two resultants are parallel.
_PARALLEL = 1e-6
_SUBJECT = GHOST._replace(width=2.4)
_AUXILIARY = Pen("exact", 1.0, "dotted")


class _End(NamedTuple):
    """Where a piece of the line ends, at a node or a load."""

    run: list[complex]
    place: int
    """Of the point in the run: 0 or -1."""
    direction: complex

    @property
    def far_end(self) -> complex:
        return self.run[0 if self.place else -1]


def draw_exact_thrust(plate: Plate, stage: Stage, structure: Structure) -> None:
    """Where the resultant crosses each section: e = −M / N from the axis."""
    solution = stage.analysis.solution
    if not isinstance(solution, StructureSolution):
        return
    size = structure.size()
    runs: list[list[complex]] = []
    ends: dict[complex, list[_End]] = defaultdict(list)
    for member in beams_of(structure):
        for stretch, *borders in _stretches(structure, member, exact_samples(solution, member)):
            away = eccentricity(stretch)
            points = beside_axis(structure, member, stretch.at, away)
            resultants = (-stretch.N + 1j * stretch.V) * structure.axis(member).tangents(stretch.at)
            # Where N changes its sign, the line passes through infinity.
            keeps_sign = np.sign(stretch.N) == np.sign(np.append(stretch.N[1:], stretch.N[-1]))
            is_drawn = (abs(away) < _FARTHEST * size) & keeps_sign
            own = unbroken(points, is_drawn)
            if is_drawn.all() and abs(resultants - resultants[0]).max() < _PARALLEL * abs(resultants[0]):
                own = [[own[0][0], own[0][-1]]]
            runs += own
            plate.extent += points[abs(away) < _FARTHEST_IN_VIEW * size].tolist()
            for border, place in zip(borders, (0, -1), strict=True):
                if is_drawn[place]:
                    ends[border].append(_End(own[place], place, resultants[place] / abs(resultants[place])))
    supports = {complex(*structure.nodes[node]) for node in structure.supports}
    for border, meeting in ends.items():
        if len(meeting) == 2:
            _join(plate, meeting[0], meeting[1], border, size)
        elif border in supports:  # the reaction's lever arm
            plate.stroke(_AUXILIARY, border, meeting[0].run[meeting[0].place])
    for run in runs:
        plate.path(GHOST if stage.analysis.shown else _SUBJECT, run)
    if in_view := [point for run in runs for point in run if plate.view.shows(point)]:
        top = max(in_view, key=lambda point: point.imag)
        plate.labels.append(Label("thrust line (exact)", top, "value", "exact", 1j))


def _stretches(structure: Structure, member: str, beam: Samples) -> list[tuple[Samples, complex, complex]]:
    """The samples from load to load, each lot with the points of the axis where it begins and ends."""
    axis = structure.axis(member)
    pieces = between_loads(beam.at, np.diff(beam.at) < SAME_PLACE)
    borders = [axis.start, *(axis.point(float(beam.at[piece[0]])) for piece in pieces[1:]), axis.end]
    return [
        (Samples(*(column[piece] for column in beam)), start, end)
        for piece, (start, end) in zip(pieces, pairwise(borders), strict=True)
    ]


def _join(plate: Plate, first: _End, second: _End, node: complex, size: float) -> None:
    """Two pieces end on a section, and so overshoot or fall short. A straight one is cut to fit."""
    start, other = first.run[first.place], second.run[second.place]
    sine = cross(first.direction, second.direction)
    if abs(sine) > _PARALLEL:
        corner = start + first.direction * cross(other - start, second.direction) / sine
    elif abs(cross(first.direction, other - start)) < _PARALLEL * size:
        corner = other if len(first.run) == 2 else start
        if len(first.run) == len(second.run) == 2:  # one straight line, which may be divided anywhere
            corner = (first.far_end + second.far_end) / 2
    else:  # a couple has shifted the line
        return
    if abs(corner - node) > _FARTHEST * size:
        return
    for run, place, _ in (first, second):
        if len(run) == 2:
            run[place] = corner
        else:
            plate.stroke(_AUXILIARY, run[place], corner)
