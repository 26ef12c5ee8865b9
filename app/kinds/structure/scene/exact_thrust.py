"""The exact line of thrust: the ghost of a drawn one, or all there is for an indeterminate frame."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from app.kinds.structure.scene.along import beams_of, beside_axis, eccentricity, exact_samples, unbroken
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
    """Where a member's piece of the line ends, at one of its nodes."""

    run: list[complex]
    place: int
    """Of the point in the run: 0 or -1."""
    direction: complex


def draw_exact_thrust(plate: Plate, stage: Stage, structure: Structure) -> None:
    """Where the resultant crosses each section: e = −M / N from the axis."""
    solution = stage.analysis.solution
    if not isinstance(solution, StructureSolution):
        return
    size, loaded = structure.size(), {load.member for load in structure.loads.values()}
    runs: list[list[complex]] = []
    ends: dict[str, list[_End]] = defaultdict(list)
    for name in beams_of(structure):
        member, axis, beam = structure.members[name], structure.axis(name), exact_samples(solution, name)
        away = eccentricity(beam)
        points = beside_axis(structure, name, beam.at, away)
        # Where N changes its sign, the line passes through infinity.
        keeps_sign = np.sign(beam.N) == np.sign(np.append(beam.N[1:], beam.N[-1]))
        is_drawn = (abs(away) < _FARTHEST * size) & keeps_sign
        own = unbroken(points, is_drawn)
        if name not in loaded and is_drawn.all():
            own = [[own[0][0], own[0][-1]]]
        runs += own
        plate.extent += points[abs(away) < _FARTHEST_IN_VIEW * size].tolist()
        for node, place in ((member.start, 0), (member.end, -1)):
            if is_drawn[place]:
                resultant = complex(-beam.N[place], beam.V[place]) * axis.tangent(float(beam.at[place]))
                ends[node].append(_End(own[place], place, resultant / abs(resultant)))
    for node, meeting in ends.items():
        at = complex(*structure.nodes[node])
        if len(meeting) == 2:
            _join(plate, meeting[0], meeting[1], at, size)
        elif node in structure.supports:  # the reaction's lever arm
            plate.stroke(_AUXILIARY, at, meeting[0].run[meeting[0].place])
    for run in runs:
        plate.path(GHOST if stage.analysis.shown else _SUBJECT, run)
    if in_view := [point for run in runs for point in run if plate.view.shows(point)]:
        top = max(in_view, key=lambda point: point.imag)
        plate.labels.append(Label("thrust line (exact)", top, "value", "exact", 1j))


def _join(plate: Plate, first: _End, second: _End, node: complex, size: float) -> None:
    """At a corner the sections turn, so the pieces overshoot or fall short. A straight one is cut to fit."""
    start, other = first.run[first.place], second.run[second.place]
    sine = cross(first.direction, second.direction)
    if abs(sine) > _PARALLEL:
        corner = start + first.direction * cross(other - start, second.direction) / sine
    elif abs(cross(first.direction, other - start)) < _PARALLEL * size:
        corner = other if len(first.run) == 2 else start
    else:  # a couple has shifted the line
        return
    if abs(corner - node) > _FARTHEST * size:
        return
    for run, place, _ in (first, second):
        if len(run) == 2:
            run[place] = corner
        else:
            plate.stroke(_AUXILIARY, run[place], corner)
