"""N, V, M and displacements sampled along members: exact, or measured off a line of thrust."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from app.scene.stage import Stage
from graphics.construction.notes import Thrust
from graphics.methods.frames.frame import measure
from solvers.problems.axis import Points, Reals
from solvers.problems.structure import Structure
from solvers.structure.solve import StructureSolution

# A force below this share of the largest is rounding error.
NOISE = 1e-9
# Shares of a member's length: samples stay just inside a stretch, to take its side of a jump at either end,
# and a stretch too short for that has none.
_INSIDE = 1e-10
_SHORTEST_STRETCH = 1e-9
# Samples this close, in shares of the member, lie on the two sides of a load.
SAME_PLACE = 1e-8


class Samples(NamedTuple):
    """The internal forces at shares of a member's length."""

    at: Reals
    N: Reals
    V: Reals
    M: Reals


def beams_of(structure: Structure) -> list[str]:
    """The members that can bend: all but the plain bars with no load between their ends."""
    loaded = {load.member for load in structure.loads.values()}
    return [name for name, member in structure.members.items() if not member.is_plain_bar or name in loaded]


def exact_samples(solution: StructureSolution, member: str) -> Samples:
    """The solver's values, on both sides of every jump."""
    beam, unknowns = solution.beam(member)
    places = [
        np.linspace(low + _INSIDE, high - _INSIDE, max(2, round(49 * (high - low))))
        for low, high in pairwise(beam.borders)
        if high - low > _SHORTEST_STRETCH
    ]
    at = np.concatenate(places)
    _, shear, _ = beam.actions(unknowns, at)
    turns = np.flatnonzero(shear[:-1] * shear[1:] < 0)  # so that the peaks of M are among the samples
    peaks = at[turns] + np.diff(at)[turns] * shear[turns] / (shear[turns] - shear[turns + 1])
    at = np.sort(np.append(at, peaks))
    return Samples(at, *beam.actions(unknowns, at))


def _places(thrust: Thrust) -> list[float]:
    """Under a spread load, a link is true only at the border of its strip."""
    if thrust.is_spread:
        return [thrust.border]
    low, high = thrust.span
    return [float(at) for at in np.linspace(low, high, 2 + int(40 * (high - low)))]


def drawn_samples(stage: Stage, structure: Structure, member: str) -> Samples | None:
    """Measured off the line of thrust that is shown; None if it has none for this member."""
    figure = stage.analysis.shown
    if figure is None:
        return None
    thrusts = [thrust for thrust in figure.marks.thrusts if thrust.member == member]
    if not thrusts:
        return None
    spots = {(at, thrust.span): thrust for thrust in thrusts for at in _places(thrust)}
    rows = [(at, *measure(figure.values, structure, spots[at, span], at)) for at, span in sorted(spots)]
    return Samples(*np.array(rows).T)


def samples(stage: Stage, structure: Structure) -> tuple[dict[str, Samples], bool]:
    """For every beam, and whether they are drawn values."""
    solution, names = stage.analysis.solution, beams_of(structure)
    drawn = {name: found for name in names if (found := drawn_samples(stage, structure, name)) is not None}
    if drawn or not stage.reveals_exact or not isinstance(solution, StructureSolution):
        return drawn, True
    return {name: exact_samples(solution, name) for name in names}, False


def beside_axis(structure: Structure, member: str, at: Reals, by: Reals | float) -> Points:
    """The points that lie `by` to the left of the axis."""
    axis = structure.axis(member)
    return np.asarray(axis.points(at) + 1j * axis.tangents(at) * by)


def eccentricity(beam: Samples) -> Reals:
    """How far to the left of the axis the resultant crosses each section."""
    has_thrust = abs(beam.N) > NOISE * (abs(beam.N).max() + abs(beam.V).max())
    return np.asarray(-beam.M / np.where(has_thrust, beam.N, np.nan))


def unbroken(points: Points, keep: np.typing.NDArray[np.bool_]) -> list[list[complex]]:
    """The unbroken stretches of the points that are kept."""
    pieces = np.split(np.arange(len(points)), np.flatnonzero(np.diff(keep)) + 1)
    return [points[piece].tolist() for piece in pieces if keep[piece[0]]]


def is_reached(stage: Stage, member: str) -> bool:
    """Whether the playing has drawn the line of thrust along all of a member."""
    figure = stage.analysis.shown
    if figure is None or stage.display.step is None:
        return True
    thrusts = (thrust for thrust in figure.marks.thrusts if thrust.member == member)
    return all(stage.is_visible(figure, thrust.link or thrust.ray) for thrust in thrusts)


def between_loads(at: Reals, divides: np.typing.NDArray[np.bool_]) -> list[np.typing.NDArray[np.intp]]:
    """The indices of each stretch that has a length. `divides` says after which samples one ends."""
    pieces = np.split(np.arange(len(at)), np.flatnonzero(divides) + 1)
    return [piece for piece in pieces if at[piece[-1]] - at[piece[0]] >= SAME_PLACE]
