"""The resultant of forces on a body, and the unknown forces that balance it."""

import numpy as np

from solvers.problems.base import cross, heading, listing
from solvers.problems.errors import Invalid, NoEquilibrium
from solvers.problems.forces import Forces
from solvers.solution import Solution


class ForcesSolution(Solution):
    def __init__(self, body: Forces) -> None:
        known = [(complex(*force.point), complex(*force.vector)) for force in body.forces.values()]
        lines = [(complex(*unknown.point), heading(unknown.angle)) for unknown in body.unknowns.values()]
        resultant, couples, size = (
            sum((force for _, force in known), 0j),
            sum(body.couples.values()),
            body.size(),
        )
        about = next((point for point, _ in known + lines), 0j)  # nearby, so that no digits are lost
        moment = couples + sum(cross(point - about, force) for point, force in known)
        small = 1e-9 * (sum(abs(force) for _, force in known) + sum(map(abs, body.couples.values())) / size)
        state = (
            "resultant"
            if abs(resultant) > small
            else "pure couple"
            if abs(moment) > small * size
            else "equilibrium"
        )
        usual = {
            "Rx": resultant.real,
            "Ry": resultant.imag,
            "R": abs(resultant),
            "M0": moment + cross(about, resultant),
        }
        super().__init__(usual, state, [])
        if not lines:
            return
        matrix = np.array([[way.real, way.imag, cross(point - about, way) / size] for point, way in lines]).T
        load = np.array([resultant.real, resultant.imag, moment / size])
        sizes, _, rank, _ = np.linalg.lstsq(matrix, -load, rcond=1e-9)
        if abs(matrix @ sizes + load).max() > 10 * small:
            raise NoEquilibrium(
                f"No forces along {listing(body.unknowns)} can hold the body. Add an unknown, or move "
                "or turn one."
            )
        if rank < len(lines):
            raise Invalid(
                f"problem.unknowns: {listing(body.unknowns)} can hold the body in many ways. Remove "
                "one, or turn it."
            )
        self.usual |= {f"F[{name}]": value for name, value in zip(body.unknowns, sizes.tolist(), strict=True)}
        self.state = "held in equilibrium"
