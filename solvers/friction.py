"""A body on rough contacts. It rests if forces inside the cones can balance its loads.

A force is handled as its wrench (Fx, Fy, M), with the moment divided by the body's size.
"""

import math

import numpy as np
from msgspec.structs import replace
from scipy.optimize import bisect, linprog, nnls

from solvers.forces import ForcesSolution
from solvers.problems.axis import Reals
from solvers.problems.base import Pair, cross, heading
from solvers.problems.forces import Forces
from solvers.problems.quantity import Quantity
from solvers.solution import Solution

# The angle of friction that stands for no limit. At 90° a cone's edges would be in line, and span nothing.
_ROUGHEST = math.radians(89.999)
# The least angle of friction is found to about the last digit, in radians.
_ANGLE_TOLERANCE = 5e-15
# What is left unbalanced is rounding error when it is below this share of the load.
_BALANCED = 1e-11


class FrictionSolution(Solution):
    """Whether the body rests, slides or tips; the least μ; and the range of rest of one force."""

    def __init__(self, body: Forces) -> None:
        super().__init__({}, "rests", [])
        self._body = body
        self._size = body.size()
        self._about = complex(*next(iter(body.contacts.values())).point)
        loads = {
            name: self._wrench(force.point, complex(*force.vector)) for name, force in body.forces.items()
        }
        couples = np.array([0, 0, sum(body.couples.values()) / self._size])
        total = sum(loads.values(), couples)
        if self._holds(total):
            self._note("The body rests.")
        elif self._holds(total, _ROUGHEST):
            self.state = "slides"
            self._note("The body slides: its load's line misses the overlap of the cones.")
        else:
            self.state = "tips"
            self._note("The body tips or lifts off: no friction, however large, can hold it.")
        if self.state != "tips":
            self.usual[Quantity("mu_min")] = math.tan(self._least_friction_angle(total))
        if body.vary is not None and (given_size := abs(complex(*body.forces[body.vary].vector))):
            varied = loads[body.vary]
            self._find_range_of_rest(body.vary, varied / given_size, total - varied)

    def _find(self, wanted: Quantity) -> float | None:
        return ForcesSolution(replace(self._body, unknowns={})).usual.get(wanted)

    def _wrench(self, point: Pair, force: complex) -> Reals:
        return np.array([force.real, force.imag, cross(complex(*point) - self._about, force) / self._size])

    def _cone_edges(self, friction_angle: float | None = None) -> Reals:
        """A column for each edge of each cone, and both senses of each unknown force.

        With `friction_angle`, every rough contact takes that in place of its own arctan μ.
        """
        edges = []
        for contact in self._body.contacts.values():
            if contact.mu and friction_angle is not None:
                spread = math.degrees(friction_angle)
            else:
                spread = math.degrees(math.atan(contact.mu))
            edges.append(self._wrench(contact.point, heading(contact.angle + spread)))
            edges.append(self._wrench(contact.point, heading(contact.angle - spread)))
        for unknown in self._body.unknowns.values():
            forward = self._wrench(unknown.point, heading(unknown.angle))
            edges += [forward, -forward]
        return np.array(edges).T

    def _holds(self, load: Reals, friction_angle: float | None = None) -> bool:
        """Whether pushes along the edges, none of them negative, can balance the load."""
        _, unbalanced = nnls(self._cone_edges(friction_angle), -load)
        return bool(unbalanced <= _BALANCED * np.linalg.norm(load))

    def _least_friction_angle(self, load: Reals) -> float:
        """For a load that enough friction is known to hold."""
        if self._holds(load, 0.0):
            return 0.0

        def verdict(angle: float) -> float:
            return 1.0 if angle >= _ROUGHEST or self._holds(load, angle) else -1.0

        return float(bisect(verdict, 0.0, _ROUGHEST, xtol=_ANGLE_TOLERANCE))

    def _find_range_of_rest(self, name: str, unit_force: Reals, other_loads: Reals) -> None:
        """The least and greatest F with F·unit_force + pushes + other_loads = 0: two linear programmes."""
        matrix = np.column_stack([unit_force, self._cone_edges()])
        scale = float(np.linalg.norm(other_loads)) or 1.0
        only_the_force = np.eye(matrix.shape[1])[0]
        for limit, cost in ((Quantity("Fmin"), only_the_force), (Quantity("Fmax"), -only_the_force)):
            answer = linprog(cost, A_eq=matrix, b_eq=-other_loads / scale)
            if answer.x is not None:
                self.usual[limit] = float(answer.x[0]) * scale
            elif Quantity("Fmin") in self.usual:
                self._note(f"No size of {name} is too large: the body locks.")
            else:
                self._note(f"No size of {name} keeps the body at rest.")
