"""A structure's exact reactions, internal forces and displacements."""

from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from solvers.problems.axis import Points, Reals
from solvers.problems.base import cross, listing
from solvers.problems.errors import Invalid, Mechanism
from solvers.problems.quantity import Quantity
from solvers.problems.structure import InternalForce, Structure
from solvers.problems.units import Dimension
from solvers.solution import Solution
from solvers.structure.beam import Beam
from solvers.structure.compatibility import Elastic, compliances, solve_elastic
from solvers.structure.equilibrium import Equilibrium
from solvers.structure.linear import Rank

# Below these, what a projection on the mechanisms or self-stresses gives is its own error: as a share
# of the loads, as a share of the largest motion, and in a mix of all modes, which is of order one.
_DRIVES_MECHANISM = 1e-8
_JOINT_MOVES = 1e-6
_IN_MODE = 1e-7
# Results for two sets of stand-in stiffnesses that agree within these shares do not depend on them.
_SAME_FORCES = 1e-8
_SAME_DISPLACEMENT = 1e-9
# A displacement or a force below these shares of the largest is rounding error.
_NO_DISPLACEMENT = 1e-11
_NO_FORCE = 1e-9

_POINTS_OF_BENT_BEAM = 41


@lru_cache(maxsize=2)
def _bar_forces(bars: tuple[str, ...]) -> list[Quantity]:
    """Kept, since a drag solves for the same bars again and again."""
    return [Quantity("N", name) for name in bars]


class StructureSolution(Solution):
    """From equilibrium alone where that is enough, and else from least complementary energy."""

    def __init__(self, structure: Structure) -> None:
        super().__init__({}, "determinate" if structure.members else "", [])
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
            self.usual[Quantity("Rx", node)] = force.real
            self.usual[Quantity("Ry", node)] = force.imag
            if support.clamps:
                self.usual[Quantity("Rm", node)] = couple
        # The plain bars are the first unknowns.
        self.usual.update(zip(_bar_forces(tuple(system.bars)), self._forces.tolist(), strict=False))
        for name in system.beams:
            if structure.members[name].kind == "bar":
                self.usual[Quantity("N", name)] = self._internal_force("N", name, 0.5)

    def largest(self) -> dict[Dimension, float]:
        """The largest force and clamping moment, without a look at the dimension of every bar's force."""
        forces = self.usual.copy()
        clamped = [node for node, support in self.structure.supports.items() if support.clamps]
        couples = [forces.pop(Quantity("Rm", node)) for node in clamped]
        return {
            "force": max(map(abs, forces.values()), default=0.0),
            "moment": max(map(abs, couples), default=0.0),
        }

    def reaction(self, node: str) -> tuple[complex, float]:
        """The force and the anticlockwise couple that a support exerts."""
        support = self.structure.supports[node]
        first = self._system.support_column[node]
        after_forces = first + len(support.directions)
        force = complex(self._forces[first:after_forces] @ support.directions)
        couple = float(self._forces[after_forces]) * self._system.length if support.clamps else 0.0
        return force, couple

    def beam(self, name: str) -> tuple[Beam, Reals]:
        """A member as a free body, and its three unknowns."""
        system = self._system
        if name in system.beams:
            return system.beams[name], system.beam_unknowns(name, self._forces)
        axis = self.structure.axis(name)
        force = self._forces[system.column[name]] * axis.heading
        return Beam(axis, []), np.array([force.real, force.imag, 0.0])

    def deflected(self) -> dict[str, tuple[Reals, Points]]:
        """Fractions along each member and their displacements; empty if those are not fixed."""
        if self.mechanisms or not self._system.columns:
            return {}
        scattered = self._scattered.displacements
        if abs(self._elastic.displacements - scattered).max() > _SAME_DISPLACEMENT * abs(scattered).max():
            return {}
        beams = self._system.beams
        if not all(self.structure.members[name].EI for name in beams):
            return {}
        shapes = {}
        for name in self.structure.members:
            fractions = np.linspace(0, 1, _POINTS_OF_BENT_BEAM if name in beams else 2)
            movements = [self._movement(name, at, self._elastic) for at in fractions.tolist()]
            shapes[name] = fractions, np.array([shift for shift, _ in movements])
        return shapes

    def _check_motion(self) -> None:
        """Refuse a mechanism on which the loads do work, and note any other."""
        system = self._system
        driven = self._rank.on_mechanisms(system.loads)
        gives_way = np.linalg.norm(driven) > _DRIVES_MECHANISM * np.linalg.norm(system.loads)
        mode = driven if gives_way else self._rank.any_mechanism()
        self.motion = system.node_shifts(mode / abs(mode).max())
        cure = self._what_is_missing()
        if gives_way:
            raise Mechanism(f"The structure gives way under its loads. {cure}", self.motion)
        self.state = "movable"
        if system.loads.any():
            self._note(f"The structure is a mechanism that happens to carry these loads. {cure}")
        else:
            self._note(f"The structure can still move. {cure}")

    def _what_is_missing(self) -> str:
        """A sentence on why the structure can move, and what would hold it."""
        supports = self.structure.supports.values()
        if not supports:
            return "It has no supports: add a pin and a roller."
        moving = [node for node, shift in self.motion.items() if abs(shift) > _JOINT_MOVES]
        if not moving:
            return "A pinned joint or a released member is free to turn or slide: remove a hinge or release."
        reaction_forces = sum(len(support.directions) for support in supports)
        clamps = [support for support in supports if support.clamps]
        if reaction_forces + len(clamps) < 3:
            return "Its supports give fewer than three reactions: add a support."
        joints = f"Joint {moving[0]}" if len(moving) == 1 else f"Joints {listing(moving)}"
        if self.redundants >= self.mechanisms:
            return (
                f"{joints} can move, though the count is right: move a joint out of line, or move a bar "
                "or support."
            )
        if self.mechanisms == 1:
            return f"{joints} can move: add a bar or support."
        return f"{joints} can move: add bars or supports."

    def _find_forces(self) -> Reals:
        """The unknowns x of B·x + loads = 0."""
        if self._rank.factors is not None:
            return self._rank.factors.solve(-self._system.loads)
        if not self._system.columns:
            return np.zeros(0)
        forces = self._elastic.forces
        if self.redundants:
            self._check_stiffnesses(forces)
        return forces

    def _check_stiffnesses(self, forces: Reals) -> None:
        """Refuse forces that depend on a missing stiffness, unless all members can be taken alike."""
        members = self.structure.members.values()
        kinds = {member.kind for member in members}
        has_stiffness = any(member.EA or member.EI for member in members)
        settles = any(any(support.settlement or ()) for support in self.structure.supports.values())
        if len(kinds) == 1 and not settles and not has_stiffness:
            stiffness = "EA" if "bar" in kinds else "EI"
            self._note(f"The structure is indeterminate and has no stiffness: {stiffness} is taken equal.")
        elif abs(forces - self._scattered.forces).max() > _SAME_FORCES * abs(forces).max():
            name, stiffness = self._missing_stiffness(abs(self._rank.any_self_stress()) > _IN_MODE)
            raise Invalid(
                f"problem.members.{name}: the structure is indeterminate, so its forces depend on "
                f"the stiffness of member {name}. Give it an {stiffness}."
            )

    def _missing_stiffness(self, involved: NDArray[np.bool_]) -> tuple[str, str]:
        """A member and the stiffness that it lacks, for choice one with an unknown among those `involved`."""
        system = self._system
        lacking = []
        for name, member in self.structure.members.items():
            if member.kind == "bar" and not member.EA:
                lacking.append((name, "EA"))
            elif name in system.beams and not member.EI:
                lacking.append((name, "EI"))
        for name, stiffness in lacking:
            first = system.column[name]
            count = 3 if name in system.beams else 1
            if involved[first : first + count].any():
                return name, stiffness
        return lacking[0]

    @cached_property
    def _elastic(self) -> Elastic:
        """The solution with equal stand-ins for the stiffnesses that are not given."""
        return solve_elastic(self._system, self._rank, compliances(self._system, is_scattered=False))

    @cached_property
    def _scattered(self) -> Elastic:
        """The solution with scattered stand-ins, to show what depends on them."""
        scattered = compliances(self._system, is_scattered=True)
        equal = self._elastic.compliances
        stretch_alike = all(scattered[name].stretch == equal[name].stretch for name in equal)
        if stretch_alike and all(scattered[name] == equal[name] for name in self._system.beams):
            return self._elastic
        return solve_elastic(self._system, self._rank, scattered)

    def _find(self, wanted: Quantity) -> float | None:
        symbol = wanted.symbol
        if symbol in ("R", "Rm"):
            force, couple = self.reaction(wanted.of)
            return abs(force) if symbol == "R" else couple
        if symbol in ("Mmax", "Mmin"):
            beam, unknowns = self.beam(wanted.of)
            moments = [moment for _, moment in beam.extremes(unknowns)]
            return max(moments) if symbol == "Mmax" else min(moments)
        if symbol in ("N", "V", "M"):
            return self._internal_force(symbol, wanted.of, 0.5 if wanted.at is None else wanted.at)
        return self._displacement(wanted)

    def _internal_force(self, symbol: str, name: str, at: float) -> float:
        """N, V or M just after a section; at the member's end, just before."""
        beam, unknowns = self.beam(name)
        axial, shear, moment = beam.actions(unknowns, np.array([at]), after=at < 1)
        return float({"N": axial, "V": shear, "M": moment}[symbol][0])

    def _displacement(self, wanted: Quantity) -> float | None:
        """None, with a note, if a mechanism or a missing stiffness leaves it open."""
        if self.mechanisms:
            free_motion = Elastic(np.zeros(0), self._rank.any_mechanism(), {})
            if abs(self._displacement_in(free_motion, wanted)) > _IN_MODE:
                self._note("A displacement along which the structure is free to move has no value.")
                return None
        value = self._displacement_in(self._elastic, wanted)
        rounding = _NO_DISPLACEMENT * abs(self._scattered.displacements).max()
        other = value if self._scattered is self._elastic else self._displacement_in(self._scattered, wanted)
        if abs(value - other) > rounding + _SAME_DISPLACEMENT * abs(value):
            loaded = abs(self._forces) > _NO_FORCE * abs(self._forces).max()
            name, stiffness = self._missing_stiffness(loaded)
            self._note(
                f"A displacement needs stiffnesses that are not given: give member {name} an {stiffness}."
            )
            return None
        return value / self._system.length if wanted.symbol == "rot" else value

    def _displacement_in(self, state: Elastic, wanted: Quantity) -> float:
        """A displacement of that state; a rotation comes times the typical length."""
        if wanted.symbol == "vmax":
            return self._largest_deflection(wanted.of, state)
        if wanted.at is None:
            shift, turn = self._node_shift(wanted.of, state), 0.0
        else:
            shift, turn = self._movement(wanted.of, wanted.at, state)
        return {"ux": shift.real, "uy": shift.imag, "rot": turn * self._system.length}[wanted.symbol]

    def _largest_deflection(self, name: str, state: Elastic) -> float:
        """Square to the member's axis, and from where the member lay before anything moved."""
        beam, _ = self.beam(name)
        return beam.largest(lambda at: cross(beam.axis.tangent(at), self._movement(name, at, state)[0]))

    def _node_shift(self, node: str, state: Elastic) -> complex:
        row = 2 * self._system.node_index[node]
        return complex(state.displacements[row], state.displacements[row + 1])

    def _movement(self, name: str, at: float, state: Elastic) -> tuple[complex, float]:
        """The shift and turn of a section: the member moves rigidly with its start, and then deforms."""
        system = self._system
        member = self.structure.members[name]
        axis = self.structure.axis(name)
        shift = self._node_shift(member.start, state)
        if name not in system.beams:
            relative = self._node_shift(member.end, state) - shift
            return shift + at * relative, (relative / (axis.end - axis.start)).imag

        def slip_at_start(action: InternalForce) -> float:
            row = system.release_row.get((name, 0, action))
            return 0.0 if row is None else float(state.displacements[row])

        # A hinged start turns on its own, and any other with its node.
        turn_row = system.release_row.get((name, 0, "M"))
        if turn_row is None:
            turn_row = system.turn_row[member.start]
        turn = float(state.displacements[turn_row]) / system.length
        slip = complex(slip_at_start("N"), slip_at_start("V")) * axis.heading
        shift += slip + 1j * turn * (axis.point(at) - axis.start)
        if not state.compliances:  # the motion of a mechanism, in which nothing deforms
            return shift, turn
        unknowns = system.beam_unknowns(name, state.forces)
        elastic_shift, elastic_turn = system.beams[name].deformation(unknowns, at, *state.compliances[name])
        return shift + elastic_shift, turn + elastic_turn
