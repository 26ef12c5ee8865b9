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

# A stretch below this share of the settlements is the error of the projection that finds it.
_NO_STRETCH = 1e-7


class Compliance(NamedTuple):
    """How far a member yields to N and to M."""

    stretch: float
    """1/EA; zero for a beam that does not stretch."""
    bend: float
    """1/EI."""


class Elastic(NamedTuple):
    """A force for each column of the equilibrium matrix, and a displacement for each row."""

    forces: Reals
    displacements: Reals
    compliances: Mapping[str, Compliance]


def compliances(system: Equilibrium, is_scattered: bool) -> dict[str, Compliance]:
    """Each member's compliance, with a stand-in where none is given.

    The stand-ins are either equal, or larger and scattered. A result that is the same for both does
    not depend on what is missing.
    """
    members = system.structure.members
    length_squared = system.length**2
    given = [1 / member.EA for member in members.values() if member.EA]
    given += [length_squared / member.EI for member in members.values() if member.EI]
    typical = float(np.exp(np.mean(np.log(given)))) if given else 1.0
    stand_ins = np.full((len(members), 2), typical)
    if is_scattered:
        stand_ins *= 1 + np.random.default_rng(1).uniform(1, 4, stand_ins.shape)
    found = {}
    for (name, member), (stretch, bend) in zip(members.items(), stand_ins.tolist(), strict=True):
        if member.EA:
            stretch = 1 / member.EA
        elif member.kind == "beam":
            stretch = 0.0
        found[name] = Compliance(stretch, 1 / member.EI if member.EI else bend / length_squared)
    return found


def _flexibility(system: Equilibrium, compliance: Mapping[str, Compliance]) -> tuple[Matrix, Reals]:
    """F and the gaps that the loads along the members open, so that the strain is F·x + gaps."""
    count = len(system.bars)
    rows = [np.arange(count)]
    columns = [np.arange(count)]
    values = [system.bar_lengths * np.array([compliance[name].stretch for name in system.bars])]
    gaps = np.zeros(system.columns)
    scale = np.array([1, 1, system.length])
    for name, beam in system.beams.items():
        axial, bending = beam.flexibility
        block = (compliance[name].stretch * axial + compliance[name].bend * bending) * scale[:, None]
        own = system.column[name] + np.arange(3)
        rows.append(np.repeat(own, 3))
        columns.append(np.tile(own, 3))
        values.append((block[:, :3] * scale).ravel())
        gaps[own] = block[:, 3]
    entries = np.concatenate(values), (np.concatenate(rows), np.concatenate(columns))
    return sparse.csc_array(entries, shape=(system.columns, system.columns)), gaps


def _settlements(system: Equilibrium) -> Reals:
    """The gaps that the supports open by settling, one along each reaction."""
    gaps = np.zeros(system.columns)
    for node, support in system.structure.supports.items():
        settlement = complex(*support.settlement) if support.settlement else 0j
        for column, direction in enumerate(support.directions, system.support_column[node]):
            gaps[column] = -dot(settlement, direction)
    return gaps


def solve_elastic(system: Equilibrium, rank: Rank, compliance: Mapping[str, Compliance]) -> Elastic:
    """Forces x and displacements u with B·x + loads = 0 and F·x + gaps + Bᵀ·u = 0."""
    flexibility, gaps = _flexibility(system, compliance)
    gaps += _settlements(system)
    if rank.factors is not None:
        forces = rank.factors.solve(-system.loads)
        return Elastic(forces, solve_transposed(rank.factors, -(flexibility @ forces + gaps)), compliance)
    unit = float(flexibility.diagonal().max(initial=0.0)) or 1.0
    mechanisms, _ = rank.nullities
    forces, displacements = least_energy(
        sparse.csc_array(flexibility / unit), gaps / unit, system.matrix, system.loads, mechanisms > 0
    )
    return Elastic(_share_axial_forces(system, compliance, forces), displacements * unit, compliance)


def _share_axial_forces(system: Equilibrium, compliance: Mapping[str, Compliance], forces: Reals) -> Reals:
    """Fix what beams that do not stretch leave open, as the limit of equal, large EA."""
    rigid = [
        name for name, beam in system.beams.items() if not compliance[name].stretch and not beam.axis.sweep
    ]
    if not rigid:
        return forces
    # The states that cost no energy: an axial force in a rigid beam, or a reaction.
    reactions = range(min(system.support_column.values(), default=system.columns), system.columns)
    states = sparse.lil_array((system.columns, len(rigid) + len(reactions)))
    for index, name in enumerate(rigid):
        along = system.beams[name].axis.heading
        states[system.column[name], index] = along.real
        states[system.column[name] + 1, index] = along.imag
    for index, column in enumerate(reactions, len(rigid)):
        states[column, index] = 1.0
    basis = sparse.csc_array(states)
    rank = Rank(sparse.csc_array(system.matrix @ basis))
    _, self_stresses = rank.nullities
    if not self_stresses:
        return forces
    imposed = np.asarray(basis.T @ _settlements(system))
    strained = abs(rank.on_self_stresses(imposed))
    if strained.max() > _NO_STRETCH * abs(imposed).max():
        name = rigid[int(strained[: len(rigid)].argmax())]
        raise Invalid(f"problem.members.{name}: the settlement stretches this beam. Give it an EA.")
    equal = dict.fromkeys(compliance, Compliance(0.0, 0.0))
    equal |= dict.fromkeys(rigid, Compliance(1 / system.length, 0.0))
    flexibility, gaps = _flexibility(system, equal)
    reduced = sparse.csc_array(basis.T @ flexibility @ basis)
    strain = np.asarray(basis.T @ (flexibility @ forces + gaps))
    shares, _ = least_energy(reduced, strain, rank.matrix, np.zeros(rank.rows), movable=True)
    return np.asarray(forces + basis @ shares)
