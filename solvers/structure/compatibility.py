"""Forces and displacements that make the members fit together, for one set of stiffnesses."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from scipy import sparse

from solvers.problems.axis import Reals
from solvers.problems.base import dot
from solvers.problems.errors import Invalid
from solvers.structure.equilibrium import Equilibrium
from solvers.structure.linear import Matrix, Rank, least_energy, solve_transposed


class Compliance(NamedTuple):
    stretch: float
    """1/EA; zero for a beam that does not stretch."""
    bend: float
    """1/EI."""


class Elastic(NamedTuple):
    forces: Reals
    displacements: Reals
    compliances: Mapping[str, Compliance]


def compliances(system: Equilibrium, trial: int) -> dict[str, Compliance]:
    """Each member's compliance, with a stand-in where none is given.

    Trial 0 takes the stand-ins equal; trial 1 takes them larger and scattered. A result that is the
    same in both does not depend on what is missing.
    """
    members, square = system.structure.members, system.length**2
    given = [1 / m.EA for m in members.values() if m.EA] + [square / m.EI for m in members.values() if m.EI]
    typical = float(np.exp(np.mean(np.log(given)))) if given else 1.0
    stand_ins = typical * (1 + trial * np.random.default_rng(trial).uniform(1, 4, (len(members), 2)))
    return {
        name: Compliance(
            1 / member.EA if member.EA else stretch * (member.kind == "bar"),
            1 / member.EI if member.EI else bend / square,
        )
        for (name, member), (stretch, bend) in zip(members.items(), stand_ins.tolist(), strict=True)
    }


def _flexibility(system: Equilibrium, of: Mapping[str, Compliance]) -> tuple[Matrix, Reals]:
    """F and the gaps that the loads along the members open, so that the strain is F·x + gaps."""
    count = len(system.bars)
    rows, columns = [np.arange(count)], [np.arange(count)]
    values = [system.bar_lengths * np.array([of[name].stretch for name in system.bars])]
    gaps = np.zeros(system.columns)
    scale = np.array([1, 1, system.length])
    for name, beam in system.beams.items():
        axial, bending = beam.flexibility
        block = (of[name].stretch * axial + of[name].bend * bending) * scale[:, None]
        own = system.column[name] + np.arange(3)
        rows.append(np.repeat(own, 3))
        columns.append(np.tile(own, 3))
        values.append((block[:, :3] * scale).ravel())
        gaps[own] = block[:, 3]
    entries = np.concatenate(values), (np.concatenate(rows), np.concatenate(columns))
    return sparse.csc_array(entries, shape=(system.columns, system.columns)), gaps


def _settlements(system: Equilibrium) -> Reals:
    gaps = np.zeros(system.columns)
    for node, support in system.structure.supports.items():
        for offset, direction in enumerate(support.directions):
            gaps[system.support_column[node] + offset] = -dot(
                complex(*support.settlement or (0, 0)), direction
            )
    return gaps


def solve_elastic(system: Equilibrium, rank: Rank, of: Mapping[str, Compliance]) -> Elastic:
    flexibility, gaps = _flexibility(system, of)
    gaps += _settlements(system)
    if rank.factors is not None:
        forces = rank.factors.solve(-system.loads)
        return Elastic(forces, solve_transposed(rank.factors, -(flexibility @ forces + gaps)), of)
    unit = float(flexibility.diagonal().max(initial=0.0)) or 1.0
    forces, displacements = least_energy(
        sparse.csc_array(flexibility / unit), gaps / unit, system.matrix, system.loads, rank.nullities[0] > 0
    )
    return Elastic(_share_axial_forces(system, of, forces), displacements * unit, of)


def _share_axial_forces(system: Equilibrium, of: Mapping[str, Compliance], forces: Reals) -> Reals:
    """Fix what beams that do not stretch leave open, as the limit of equal, large EA."""
    rigid = [name for name, beam in system.beams.items() if not of[name].stretch and not beam.axis.sweep]
    if not rigid:
        return forces
    # The states that cost no energy: an axial force in a rigid beam, or a reaction.
    reactions = range(min(system.support_column.values(), default=system.columns), system.columns)
    states = sparse.lil_array((system.columns, len(rigid) + len(reactions)))
    for index, name in enumerate(rigid):
        along = system.beams[name].axis.heading
        states[system.column[name], index], states[system.column[name] + 1, index] = along.real, along.imag
    for index, column in enumerate(reactions, len(rigid)):
        states[column, index] = 1.0
    basis = sparse.csc_array(states)
    rank = Rank(sparse.csc_array(system.matrix @ basis))
    if not rank.nullities[1]:
        return forces
    imposed = np.asarray(basis.T @ _settlements(system))
    strained = abs(rank.on_self_stresses(imposed))
    if strained.max() > 1e-7 * abs(imposed).max():
        name = rigid[int(strained[: len(rigid)].argmax())]
        raise Invalid(f"problem.members.{name}: the settlement stretches this beam. Give it an EA.")
    equal = dict.fromkeys(of, Compliance(0.0, 0.0)) | dict.fromkeys(rigid, Compliance(1 / system.length, 0.0))
    flexibility, gaps = _flexibility(system, equal)
    reduced = sparse.csc_array(basis.T @ flexibility @ basis)
    strain = np.asarray(basis.T @ (flexibility @ forces + gaps))
    shares, _ = least_energy(reduced, strain, rank.matrix, np.zeros(rank.rows), movable=True)
    return np.asarray(forces + basis @ shares)
