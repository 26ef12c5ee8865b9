"""The least and the greatest thrust with which a line of thrust stays inside an arch ring."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.optimize import linprog

from solvers.problems.axis import Reals
from solvers.problems.base import cross
from solvers.problems.errors import Invalid, NoEquilibrium
from solvers.problems.structure import Structure
from solvers.structure.solve import StructureSolution

_SECTIONS_PER_MEMBER = 121
# The status with which `linprog` says that the cost has no lower bound.
_UNBOUNDED = 3


class _RingSection(NamedTuple):
    """A cut through the ring. N and M are factors of (Fx, Fy, couple/size) at the springing, and of 1."""

    point: complex
    tangent: complex
    half_thickness: float
    axial: Reals
    moment: Reals

    def centre_of_pressure(self, added: Reals) -> complex:
        """Where the line of thrust crosses it: M/N from the axis."""
        return complex(self.point - 1j * self.tangent * (self.moment @ added) / (self.axial @ added))


def _sections(arch: Structure, solution: StructureSolution) -> Iterator[_RingSection]:
    """From the left springing to the right."""
    size = arch.size()
    node = min(arch.supports, key=lambda name: arch.nodes[name])
    springing = arch.point(node)
    fractions = np.linspace(0, 1, _SECTIONS_PER_MEMBER)
    to_come = dict(arch.members)
    while to_come:
        name = next((name for name, member in to_come.items() if node in (member.start, member.end)), None)
        if name is None:
            raise Invalid("The members must form one chain from support to support.")
        member = to_come.pop(name)
        is_forward = member.start == node
        at = fractions if is_forward else np.flip(fractions)
        beam, unknowns = solution.beam(name)
        axials, _, moments = beam.actions(unknowns, at)
        tangents = beam.axis.tangents(at)
        if not is_forward:
            tangents = -tangents
            moments = -moments
        for point, tangent, axial, moment in zip(
            beam.axis.points(at), tangents, axials, moments, strict=True
        ):
            lever = point - springing
            yield _RingSection(
                point,
                tangent,
                half_thickness=(member.thickness or 0) / 2,
                axial=np.array([-tangent.real, -tangent.imag, 0, axial]),
                moment=np.array([cross(lever, 1), cross(lever, 1j), size, moment]),
            )
        node = member.other(node)


def limiting_points(
    arch: Structure, solution: StructureSolution, greatest: bool
) -> tuple[complex, complex, complex]:
    """Where that line crosses the two springings and one section between.

    Any force and couple at one springing, added to a solution, is again in equilibrium. Masonry holds
    while |M| ≤ -N·t/2 at every section, which is linear in those three, so this is a linear programme.
    """
    if not all(member.thickness for member in arch.members.values()) or len(arch.supports) != 2:
        raise Invalid("Give every member of the arch a thickness, and the arch two supports.")
    sections = list(_sections(arch, solution))
    rows = []
    for section in sections:
        bound = section.half_thickness * section.axial
        rows += [bound + section.moment, bound - section.moment]
    typical_force = solution.largest()["force"] or 1.0
    limits = np.array(rows) / arch.size() / [1, 1, 1, typical_force]
    cost = [-1 if greatest else 1, 0, 0]
    answer = linprog(cost, A_ub=limits[:, :3], b_ub=-limits[:, 3], bounds=(None, None))
    if answer.status == _UNBOUNDED:
        raise NoEquilibrium("A straight line fits inside the ring, so the thrust has no limit.")
    if answer.x is None:
        raise NoEquilibrium("No line of thrust fits inside the ring. Make it thicker, or change its shape.")
    added = np.append(answer.x * typical_force, 1)
    return (
        sections[0].centre_of_pressure(added),
        sections[len(sections) // 2].centre_of_pressure(added),
        sections[-1].centre_of_pressure(added),
    )
