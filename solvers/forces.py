"""The resultant of forces on a body, and the unknown forces that balance it."""

import numpy as np

from solvers.problems.base import cross, heading, listing
from solvers.problems.errors import Invalid, NoEquilibrium
from solvers.problems.forces import Forces
from solvers.problems.quantity import Quantity
from solvers.solution import Solution

# A force below this share of all the loads is what rounding leaves of forces that cancel.
_NO_FORCE = 1e-9
# Lines of action that miss being parallel or concurrent by less than this are taken to be so.
_SINGULAR = 1e-9


class ForcesSolution(Solution):
    """R = ΣF and M₀ = Σ r × F + ΣM of the loads; the unknown forces make both vanish."""

    def __init__(self, body: Forces) -> None:
        loads = [(complex(*force.point), complex(*force.vector)) for force in body.forces.values()]
        # Moments are taken about a point of the body, so that no digits are lost far from the origin.
        points = (force.point for group in (body.forces, body.unknowns) for force in group.values())
        about = complex(*next(points, (0.0, 0.0)))
        resultant = sum((force for _, force in loads), 0j)
        moment = sum(body.couples.values()) + sum(cross(point - about, force) for point, force in loads)
        size = body.size()
        all_loads = sum(abs(force) for _, force in loads) + sum(map(abs, body.couples.values())) / size
        negligible = _NO_FORCE * all_loads
        usual = {
            Quantity("Rx"): resultant.real,
            Quantity("Ry"): resultant.imag,
            Quantity("R"): abs(resultant),
            Quantity("M0"): moment + cross(about, resultant),
        }
        if body.unknowns:
            usual |= _balancing_forces(body, about, resultant, moment, negligible)
            state = "held in equilibrium"
        elif abs(resultant) > negligible:
            state = "resultant"
        elif abs(moment) > negligible * size:
            state = "pure couple"
        else:
            state = "equilibrium"
        super().__init__(usual, state, [])
        self._cuts_the_axis = abs(resultant.imag) > negligible

    def _find(self, wanted: Quantity) -> float | None:
        """x_R = M₀ / R_y."""
        if not self._cuts_the_axis:
            self._note("The resultant does not cut the x axis, so xR has no value.")
            return None
        return self.usual[Quantity("M0")] / self.usual[Quantity("Ry")]


def _balancing_forces(
    body: Forces, about: complex, resultant: complex, moment: float, negligible: float
) -> dict[Quantity, float]:
    """The unknown forces, from ΣFx = ΣFy = 0 and ΣM = 0 about a point."""
    size = body.size()
    columns = []
    for unknown in body.unknowns.values():
        along = heading(unknown.angle)
        columns.append([along.real, along.imag, cross(complex(*unknown.point) - about, along) / size])
    matrix = np.array(columns).T
    load = np.array([resultant.real, resultant.imag, moment / size])
    forces, _, rank, _ = np.linalg.lstsq(matrix, -load, rcond=_SINGULAR)
    if abs(matrix @ forces + load).max() > 10 * negligible:
        raise NoEquilibrium(
            f"No forces along {listing(body.unknowns)} can hold the body. Add an unknown, or move "
            "or turn one."
        )
    if rank < len(body.unknowns):
        raise Invalid(
            f"problem.unknowns: {listing(body.unknowns)} can hold the body in many ways. Remove "
            "one, or turn it."
        )
    return {Quantity("F", name): force for name, force in zip(body.unknowns, forces.tolist(), strict=True)}
