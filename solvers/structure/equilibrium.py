"""The equations of equilibrium of a structure: B·x + loads = 0.

The unknowns x are the force of each plain bar, three for every other member, and the reactions.
The rows are x and y at each node, the moments at each node that takes any, and one for each release.
Moments are divided by a typical length, so that every entry of B is of order one.
"""

from collections import defaultdict
from itertools import chain
from typing import NamedTuple

import numpy as np
from scipy import sparse

from solvers.problems.axis import Points, Reals
from solvers.problems.base import cross, dot
from solvers.problems.structure import Couple, InternalForce, LineLoad, Load, Structure
from solvers.structure.beam import Beam


class _BeamEnd(NamedTuple):
    """What a member exerts on the node at one of its ends, in terms of its unknowns and its loads."""

    node: str
    sign: float
    lever: complex
    """From the member's start, over the typical length."""
    load_force: complex
    load_moment: float


class Equilibrium:
    """B as `matrix`, with `loads`, and the row or column that belongs to each part of the structure."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.node_index = {name: index for index, name in enumerate(structure.nodes)}
        self.turn_row: dict[str, int] = {}
        """The row of ΣM = 0 at each node that takes moments."""
        self.release_row: dict[tuple[str, int, InternalForce], int] = {}
        """The row of each release, by member, end (0 or 1) and internal force."""
        self._loads: list[float] = [0.0] * (2 * len(structure.nodes))
        self._entries: list[tuple[int, int, float]] = []

        on_member: dict[str, list[Load]] = defaultdict(list)
        for load in structure.loads.values():
            if load.member is not None:
                on_member[load.member].append(load)
        self.bars = [
            name
            for name, member in structure.members.items()
            if member.is_plain_bar and name not in on_member
        ]
        self.column = {name: index for index, name in enumerate(self.bars)}
        """The column of each member's first unknown."""
        self.beams = {
            name: Beam(structure.axis(name), on_member[name])
            for name in structure.members
            if name not in self.column
        }
        lengths = [beam.axis.length for beam in self.beams.values()]
        self.length = float(np.mean(lengths)) if lengths else structure.size()
        """The typical length, by which moments are divided."""
        self.columns = len(self.bars)
        for name, beam in self.beams.items():
            self._add_beam(name, beam)
        self.support_column: dict[str, int] = {}
        self._add_supports()
        self._add_node_loads()
        self.loads: Reals = np.array(self._loads)
        self.matrix = self._assemble()

    def _new_row(self) -> int:
        self._loads.append(0.0)
        return len(self._loads) - 1

    def _moment_row(self, node: str) -> int:
        if node not in self.turn_row:
            self.turn_row[node] = self._new_row()
        return self.turn_row[node]

    def _add(self, row: int, column: int, factors: list[float], load: float) -> None:
        """Add terms to an equation: factors of the unknowns from `column` on, and a load."""
        self._entries += [(row, column + offset, factor) for offset, factor in enumerate(factors) if factor]
        self._loads[row] += load

    def _add_beam(self, name: str, beam: Beam) -> None:
        column = self.column[name] = self.columns
        self.columns += 3
        member = self.structure.members[name]
        axis = beam.axis
        force, moment = beam.carried(np.ones(1))
        chord = (axis.end - axis.start) / self.length
        ends = (
            _BeamEnd(member.start, 1.0, 0j, 0j, 0.0),
            _BeamEnd(member.end, -1.0, chord, complex(force[0]), float(moment[0])),
        )
        for index, released in enumerate(self.structure.released(name)):
            node, sign, lever, load_force, load_moment = ends[index]
            x_row = 2 * self.node_index[node]
            force_rows = [(x_row, 1 + 0j), (x_row + 1, 1j)]
            for action in sorted(released):
                row = self.release_row[name, index, action] = self._new_row()
                if action == "N":
                    force_rows.append((row, axis.tangent(index)))
                elif action == "V":
                    force_rows.append((row, 1j * axis.tangent(index)))
            for row, along in force_rows:
                self._add(row, column, [sign * along.real, sign * along.imag], sign * dot(load_force, along))
            row = self.release_row[name, index, "M"] if "M" in released else self._moment_row(node)
            factors = [-sign * cross(lever, 1), -sign * cross(lever, 1j), sign]
            self._add(row, column, factors, sign * load_moment / self.length)

    def _add_supports(self) -> None:
        for node, support in self.structure.supports.items():
            self.support_column[node] = self.columns
            row = 2 * self.node_index[node]
            for direction in support.directions:
                self._add(row, self.columns, [direction.real], 0.0)
                self._add(row + 1, self.columns, [direction.imag], 0.0)
                self.columns += 1
            if support.clamps:
                self._add(self._moment_row(node), self.columns, [1.0], 0.0)
                self.columns += 1

    def _add_node_loads(self) -> None:
        for load in self.structure.loads.values():
            if isinstance(load, LineLoad) or load.node is None:
                continue
            if isinstance(load, Couple):
                if load.value:
                    row = self._moment_row(load.node)
                    self._loads[row] += load.value / self.length
            else:
                row = 2 * self.node_index[load.node]
                self._loads[row] += load.vector[0]
                self._loads[row + 1] += load.vector[1]

    def _assemble(self) -> sparse.csc_array:
        """B: the plain bars all at once, for speed, and then the entries gathered so far."""
        members = self.structure.members
        index = self.node_index
        points: Points = np.fromiter(chain.from_iterable(self.structure.nodes.values()), float).view(complex)
        bars = [members[name] for name in self.bars] if self.beams else members.values()
        starts = np.array([index[bar.start] for bar in bars], int)
        ends = np.array([index[bar.end] for bar in bars], int)
        chords = points[ends] - points[starts]
        self.bar_lengths: Reals = abs(chords)
        along = chords / self.bar_lengths
        others = np.array(self._entries, float).reshape(-1, 3)
        rows = np.concatenate([2 * starts, 2 * starts + 1, 2 * ends, 2 * ends + 1, others[:, 0]])
        columns = np.concatenate([np.tile(np.arange(len(self.bars)), 4), others[:, 1]])
        values = np.concatenate([along.real, along.imag, -along.real, -along.imag, others[:, 2]])
        places = rows.astype(np.int32), columns.astype(np.int32)
        matrix = sparse.csc_array((values, places), shape=(len(self._loads), self.columns))
        matrix.eliminate_zeros()
        return matrix

    def beam_unknowns(self, name: str, forces: Reals) -> Reals:
        """A member's (Sx, Sy, M) out of a solution x, with M as a true moment."""
        column = self.column[name]
        return np.asarray(forces[column : column + 3] * [1, 1, self.length])

    def node_shifts(self, displacements: Reals) -> dict[str, complex]:
        """How far each node moves, out of a displacement for each row."""
        shifts = displacements[: 2 * len(self.node_index)].reshape(-1, 2) @ [1, 1j]
        return dict(zip(self.node_index, shifts.tolist(), strict=True))
