"""A body on rough contacts. It rests if forces inside the cones can balance its loads."""

import math

import numpy as np
from msgspec.structs import replace
from scipy.optimize import linprog, nnls

from solvers.forces import ForcesSolution
from solvers.problems.axis import Reals
from solvers.problems.base import cross, heading
from solvers.problems.forces import Forces
from solvers.problems.quantity import Quantity
from solvers.solution import Solution

_ROUGHEST = math.radians(89.999)


class FrictionSolution(Solution):
    def __init__(self, body: Forces) -> None:
        self._body, self._about = body, complex(*next(iter(body.contacts.values())).point)
        loads = {
            name: self._wrench(complex(*one.point), complex(*one.vector)) for name, one in body.forces.items()
        }
        total = sum(loads.values(), np.array([0, 0, sum(body.couples.values()) / body.size()]))
        holds = self._holds(total, None)
        super().__init__({}, "rests" if holds else "slides" if self._holds(total, _ROUGHEST) else "tips", [])
        if self.state == "tips":
            self._note("The body tips or lifts off: no friction, however large, can hold it.")
        else:
            low, high = 0.0, _ROUGHEST
            for _ in range(0 if self._holds(total, 0.0) else 48):
                middle = (low + high) / 2
                low, high = (low, middle) if self._holds(total, middle) else (middle, high)
            self.usual["mu_min"] = math.tan(low)
            self._note(
                "The body rests."
                if holds
                else "The body slides: its load's line misses the overlap of the cones."
            )
        if body.vary is not None and any(body.forces[body.vary].vector):
            self._range(
                loads[body.vary] / abs(complex(*body.forces[body.vary].vector)), total - loads[body.vary]
            )

    def _find(self, wanted: Quantity) -> float | None:
        return ForcesSolution(replace(self._body, unknowns={})).usual.get(wanted.symbol)

    def _wrench(self, point: complex, force: complex) -> Reals:
        return np.array([force.real, force.imag, cross(point - self._about, force) / self._body.size()])

    def _edges(self, cone: float | None) -> Reals:
        """A column for each edge of each cone, and both senses of each unknown force."""
        body = self._body
        edges = [
            self._wrench(
                complex(*one.point),
                heading(
                    one.angle
                    + way
                    * math.degrees(math.atan(one.mu) if cone is None or not one.mu else cone)
                    * bool(one.mu)
                ),
            )
            for one in body.contacts.values()
            for way in (1, -1)
        ]
        return np.array(
            edges
            + [
                way * self._wrench(complex(*one.point), heading(one.angle))
                for one in body.unknowns.values()
                for way in (1, -1)
            ]
        ).T

    def _holds(self, load: Reals, cone: float | None) -> bool:
        return bool(nnls(self._edges(cone), -load)[1] <= 1e-11 * np.linalg.norm(load))

    def _range(self, unit: Reals, rest: Reals) -> None:
        matrix, scale = np.column_stack([unit, self._edges(None)]), float(np.linalg.norm(rest)) or 1.0
        for name, sign in (("Fmin", 1), ("Fmax", -1)):
            answer = linprog(sign * np.eye(matrix.shape[1])[0], A_eq=matrix, b_eq=-rest / scale)
            if answer.x is not None:
                self.usual[name] = float(answer.x[0]) * scale
            else:
                name = self._body.vary or ""
                self._note(
                    f"No size of {name} is too large: the body locks."
                    if "Fmin" in self.usual
                    else f"No size of {name} keeps the body at rest."
                )
