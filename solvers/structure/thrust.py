"""The least and the greatest thrust with which a line of thrust stays inside an arch ring."""

import numpy as np
from scipy.optimize import linprog

from solvers.problems.base import cross
from solvers.problems.errors import Invalid, NoEquilibrium
from solvers.problems.structure import Structure
from solvers.structure.solve import StructureSolution


def limiting_points(
    arch: Structure, solution: StructureSolution, greatest: bool
) -> tuple[complex, complex, complex]:
    """Where that line crosses the two springings and one section between.

    Any force and couple at one springing, added to a solution, is again in equilibrium. Masonry holds
    while |M| ≤ -N·t/2 at every section, which is linear in those three, so this is a linear programme.
    """
    beams = {name: member for name, member in arch.members.items() if member.thickness}
    if len(beams) != len(arch.members) or len(arch.supports) != 2:
        raise Invalid("Give every member of the arch a thickness, and the arch two supports.")
    at, size = np.linspace(0, 1, 121), arch.size()
    node, rows, sections = min(arch.supports, key=lambda name: arch.nodes[name]), [], []
    origin = arch.point(node)
    while beams:
        name = next((name for name, member in beams.items() if node in (member.start, member.end)), None)
        if name is None:
            raise Invalid("The members must form one chain from support to support.")
        member, (beam, unknowns) = beams.pop(name), solution.beam(name)
        way, half = 1 if member.start == node else -1, (member.thickness or 0) / 2
        axial, _, moment = beam.actions(unknowns, at[::way])
        for point, along, n, m in zip(
            beam.axis.points(at[::way]), way * beam.axis.tangents(at[::way]), axial, way * moment, strict=True
        ):
            of_n = np.array([-along.real, -along.imag, 0, n])
            of_m = np.array([cross(point - origin, 1), cross(point - origin, 1j), size, m])
            rows += [(half * of_n + of_m) / size, (half * of_n - of_m) / size]
            sections.append((point, along, of_n, of_m))
        node = member.other(node)
    table = np.array(rows) / [1, 1, 1, (unit := solution.largest()["force"] or 1.0)]
    answer = linprog([-1 if greatest else 1, 0, 0], A_ub=table[:, :3], b_ub=-table[:, 3], bounds=(None, None))
    if answer.status == 3:
        raise NoEquilibrium("A straight line fits inside the ring, so the thrust has no limit.")
    if answer.x is None:
        raise NoEquilibrium("No line of thrust fits inside the ring. Make it thicker, or change its shape.")
    state = np.append(answer.x * unit, 1)
    first, middle, last = (
        complex(point - 1j * along * (of_m @ state) / (of_n @ state))
        for point, along, of_n, of_m in (sections[0], sections[len(sections) // 2], sections[-1])
    )
    return first, middle, last
