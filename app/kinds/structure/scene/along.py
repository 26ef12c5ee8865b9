"""N, V, M and displacements sampled along members: exact, or measured off a line of thrust."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from app.scene.stage import Stage
from graphics.construction.notes import Thrust
from graphics.methods.frames.frame import measure
from solvers.problems.axis import Reals
from solvers.problems.structure import Structure
from solvers.structure.solve import StructureSolution


class Samples(NamedTuple):
    at: Reals
    N: Reals
    V: Reals
    M: Reals


def beams_of(structure: Structure) -> list[str]:
    loaded = {load.member for load in structure.loads.values()}
    return [name for name, member in structure.members.items() if not member.is_plain_bar or name in loaded]


def exact_samples(solution: StructureSolution, member: str) -> Samples:
    beam, unknowns = solution.beam(member)
    places = [
        np.linspace(low + 1e-10, high - 1e-10, max(2, round(49 * (high - low))))
        for low, high in pairwise(beam.borders)
        if high - low > 1e-9
    ]
    at = np.concatenate(places)
    _, shear, _ = beam.actions(unknowns, at)
    turns = np.flatnonzero(shear[:-1] * shear[1:] < 0)  # so that the peaks of M are among the samples
    at = np.sort(
        np.append(at, at[turns] + np.diff(at)[turns] * shear[turns] / (shear[turns] - shear[turns + 1]))
    )
    return Samples(at, *beam.actions(unknowns, at))


def drawn_samples(stage: Stage, structure: Structure, member: str) -> Samples | None:
    figure = stage.analysis.shown
    own: list[Thrust] = [one for one in figure.marks.thrusts if one.member == member] if figure else []
    if figure is None or not own:
        return None
    spots = sorted(
        {
            (at, one.span, one)
            for one in own
            for at in (
                [one.border]
                if one.is_spread
                else np.linspace(*one.span, 2 + int(40 * (one.span[1] - one.span[0]))).tolist()
            )
        },
        key=lambda spot: spot[:2],
    )
    return Samples(*np.array([(at, *measure(figure.values, structure, one, at)) for at, _, one in spots]).T)


def samples(stage: Stage, structure: Structure) -> tuple[dict[str, Samples], bool]:
    """For every beam, and whether they are drawn values."""
    solution, names = stage.analysis.solution, beams_of(structure)
    drawn = {name: found for name in names if (found := drawn_samples(stage, structure, name)) is not None}
    if drawn or not stage.reveals_exact or not isinstance(solution, StructureSolution):
        return drawn, True
    return {name: exact_samples(solution, name) for name in names}, False
