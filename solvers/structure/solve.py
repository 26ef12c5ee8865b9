"""A structure's exact reactions, internal forces and displacements."""

from functools import cached_property, lru_cache

import numpy as np

from solvers.problems.axis import Points, Reals
from solvers.problems.base import listing
from solvers.problems.errors import Invalid, Mechanism
from solvers.problems.quantity import Quantity
from solvers.problems.structure import Action, Structure
from solvers.problems.units import Dimension
from solvers.solution import Solution
from solvers.structure.beam import Beam
from solvers.structure.compatibility import Elastic, compliances, solve_elastic
from solvers.structure.equilibrium import Equilibrium
from solvers.structure.linear import Rank


@lru_cache(maxsize=2)
def _bar_forces(bars: tuple[str, ...]) -> list[str]:
    return [f"N[{name}]" for name in bars]


class StructureSolution(Solution):
    def __init__(self, structure: Structure) -> None:
        super().__init__({}, "determinate" * bool(structure.members), [])
        self.structure = structure
        self._system = system = Equilibrium(structure)
        self._rank = Rank(system.matrix)
        self.mechanisms, self.redundants = self._rank.nullities
        self.motion: dict[str, complex] = {}
        """One way in which the nodes can move, if there is any."""
        if self.redundants:
            self.state = f"indeterminate, degree {self.redundants}"
        if self.mechanisms:
            self._check_motion()
        self._forces = self._find_forces()
        for node, support in structure.supports.items():
            force, couple = self.reaction(node)
            self.usual |= {f"Rx[{node}]": force.real, f"Ry[{node}]": force.imag}
            if support.clamps:
                self.usual[f"Rm[{node}]"] = couple
        self.usual.update(zip(_bar_forces(tuple(system.bars)), self._forces.tolist(), strict=False))
        for name in system.beams:
            if structure.members[name].kind == "bar":
                self.usual[f"N[{name}]"] = self._action("N", name, 0.5)

    def largest(self) -> dict[Dimension, float]:
        couples = [f"Rm[{node}]" for node, support in self.structure.supports.items() if support.clamps]
        forces = self.usual | dict.fromkeys(couples, 0.0) if couples else self.usual
        moment = max((abs(self.usual[name]) for name in couples), default=0.0)
        return {"force": max(map(abs, forces.values()), default=0.0), "moment": moment}

    def _check_motion(self) -> None:
        system = self._system
        driven = self._rank.on_mechanisms(system.loads)
        gives_way = np.linalg.norm(driven) > 1e-8 * np.linalg.norm(system.loads)
        mode = driven if gives_way else self._rank.any_mechanism()
        self.motion = system.node_shifts(mode / abs(mode).max())
        cure = self._what_is_missing()
        if gives_way:
            raise Mechanism(f"The structure gives way under its loads. {cure}", self.motion)
        self.state = "movable"
        carries = "The structure is a mechanism that happens to carry these loads."
        self._note(f"{carries if system.loads.any() else 'The structure can still move.'} {cure}")

    def _what_is_missing(self) -> str:
        supports = self.structure.supports.values()
        if not supports:
            return "It has no supports: add a pin and a roller."
        moving = [node for node, shift in self.motion.items() if abs(shift) > 1e-6]
        if not moving:
            return "A pinned joint or a released member is free to turn or slide: remove a hinge or release."
        if sum(len(support.directions) + support.clamps for support in supports) < 3:
            return "Its supports give fewer than three reactions: add a support."
        where = f"Joint{'s' * (len(moving) > 1)} {listing(moving)} can move"
        if self.redundants >= self.mechanisms:
            return f"{where}, though the count is right: move a joint out of line, or move a bar or support."
        return f"{where}: add {'a bar or support' if self.mechanisms == 1 else 'bars or supports'}."

    def _find_forces(self) -> Reals:
        system, members = self._system, self.structure.members.values()
        if self._rank.factors is not None:
            return self._rank.factors.solve(-system.loads)
        if not system.columns:
            return np.zeros(0)
        forces = self._elastic.forces
        if not self.redundants:
            return forces
        settles = any(any(support.settlement or ()) for support in self.structure.supports.values())
        if len({m.kind for m in members}) == 1 and not settles and not any(m.EA or m.EI for m in members):
            stiffness = "EA" if next(iter(members)).kind == "bar" else "EI"
            self._note(f"The structure is indeterminate and has no stiffness: {stiffness} is taken equal.")
        elif abs(forces - self._other.forces).max() > 1e-8 * abs(forces).max():
            stressed = abs(self._rank.any_self_stress()) > 1e-7
            name, stiffness = self._missing_stiffness(stressed)
            raise Invalid(
                f"problem.members.{name}: the structure is indeterminate, so its forces depend on "
                f"the stiffness of member {name}. Give it an {stiffness}."
            )
        return forces

    def _missing_stiffness(self, involved: np.typing.NDArray[np.bool_]) -> tuple[str, str]:
        """A member that lacks a stiffness, for choice one with an unknown among those `involved`."""
        lacking = []
        for name, member in self.structure.members.items():
            column = self._system.column[name]
            takes_part = involved[column : column + (3 if name in self._system.beams else 1)].any()
            if member.kind == "bar" and not member.EA:
                lacking.append((not takes_part, name, "EA"))
            elif name in self._system.beams and not member.EI:
                lacking.append((not takes_part, name, "EI"))
        return min(lacking, key=lambda entry: entry[0])[1:]

    @cached_property
    def _elastic(self) -> Elastic:
        return solve_elastic(self._system, self._rank, compliances(self._system, 0))

    @cached_property
    def _other(self) -> Elastic:
        """The solution with other stand-ins for the stiffnesses that are not given."""
        other = compliances(self._system, 1)
        used = self._elastic.compliances
        same = all(other[name].stretch == used[name].stretch for name in used)
        if same and all(other[name] == used[name] for name in self._system.beams):
            return self._elastic
        return solve_elastic(self._system, self._rank, other)

    def reaction(self, node: str) -> tuple[complex, float]:
        support, column = self.structure.supports[node], self._system.support_column[node]
        count = len(support.directions)
        force = complex(self._forces[column : column + count] @ support.directions)
        return force, float(self._forces[column + count]) * self._system.length if support.clamps else 0.0

    def beam(self, name: str) -> tuple[Beam, Reals]:
        """A member as a free body, and its three unknowns."""
        system = self._system
        if name in system.beams:
            return system.beams[name], system.beam_unknowns(name, self._forces)
        axis = self.structure.axis(name)
        force = self._forces[system.column[name]] * axis.heading
        return Beam(axis, []), np.array([force.real, force.imag, 0.0])

    def _action(self, symbol: str, name: str, at: float) -> float:
        beam, unknowns = self.beam(name)
        return float(beam.actions(unknowns, np.array([at]), after=at < 1)["NVM".index(symbol)][0])

    def _find(self, wanted: Quantity) -> float | None:
        symbol, of, at = wanted.symbol, wanted.of, wanted.at
        if symbol in ("R", "Rm"):
            force, couple = self.reaction(of)
            return abs(force) if symbol == "R" else couple
        if symbol in ("Mmax", "Mmin"):
            beam, unknowns = self.beam(of)
            return (max if symbol == "Mmax" else min)(moment for _, moment in beam.extremes(unknowns))
        if symbol in ("N", "V", "M"):
            return self._action(symbol, of, 0.5 if at is None else at)
        return self._displacement(wanted)

    def deflected(self) -> dict[str, tuple[Reals, Points]]:
        """Fractions along each member and their displacements; empty if those are not fixed."""
        if self.mechanisms or not self._system.columns:
            return {}
        first, second = self._elastic.displacements, self._other.displacements
        beams = self._system.beams
        if abs(first - second).max() > 1e-9 * abs(second).max() or any(
            not self.structure.members[name].EI for name in beams
        ):
            return {}
        shapes = {}
        for name in self.structure.members:
            at = np.linspace(0, 1, 41 if name in beams else 2)
            shapes[name] = at, np.array([self._movement(name, x, self._elastic)[0] for x in at.tolist()])
        return shapes

    def _displacement(self, wanted: Quantity) -> float | None:
        if self.mechanisms:
            free = Elastic(np.zeros(0), self._rank.any_mechanism(), {})
            if abs(self._read(wanted, free)) > 1e-7:
                self._note("A displacement along which the structure is free to move has no value.")
                return None
        first, second = self._read(wanted, self._elastic), self._read(wanted, self._other)
        if abs(first - second) > 1e-11 * abs(self._other.displacements).max() + 1e-9 * abs(first):
            name, stiffness = self._missing_stiffness(abs(self._forces) > 1e-9 * abs(self._forces).max())
            self._note(
                f"A displacement needs stiffnesses that are not given: give member {name} an {stiffness}."
            )
            return None
        return first / self._system.length if wanted.symbol == "rot" else first

    def _read(self, wanted: Quantity, state: Elastic) -> float:
        """A displacement of that state; a rotation comes times the typical length."""
        shift, turn = self._movement(wanted.of, wanted.at, state)
        return {"ux": shift.real, "uy": shift.imag, "rot": turn * self._system.length}[wanted.symbol]

    def _movement(self, name: str, at: float | None, state: Elastic) -> tuple[complex, float]:
        system, moved = self._system, state.displacements

        def of_node(node: str) -> complex:
            row = 2 * system.node_index[node]
            return complex(moved[row], moved[row + 1])

        def slip(action: Action) -> float:
            row = system.release_row.get((name, 0, action))
            return 0.0 if row is None else float(moved[row])

        if at is None:
            return of_node(name), 0.0
        member, axis = self.structure.members[name], self.structure.axis(name)
        shift = of_node(member.start)
        if name not in system.beams:
            relative = of_node(member.end) - shift
            return shift + at * relative, (relative / (axis.end - axis.start)).imag
        pinned = (name, 0, "M") in system.release_row
        turn = (slip("M") if pinned else float(moved[system.turn_row[member.start]])) / system.length
        shift += complex(slip("N"), slip("V")) * axis.heading + 1j * turn * (axis.point(at) - axis.start)
        if not state.compliances:
            return shift, turn
        unknowns = system.beam_unknowns(name, state.forces)
        strain, bending = system.beams[name].deformation(unknowns, at, *state.compliances[name])
        return shift + strain, turn + bending
