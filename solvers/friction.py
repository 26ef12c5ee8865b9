"""A body on rough contacts. It rests if forces inside the cones can balance its loads.

A force is handled as its wrench (Fx, Fy, M), with the moment divided by the body's size.
"""

import math

import numpy as np
from msgspec.structs import replace

from solvers.forces import ForcesSolution
from solvers.holding import ROUGHEST, holds, least_friction, limits_of
from solvers.problems.axis import Reals
from solvers.problems.base import Pair, cross, heading
from solvers.problems.forces import Forces
from solvers.problems.quantity import Quantity
from solvers.solution import Solution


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
        elif self._holds(total, ROUGHEST):
            self.state = "slides"
            self._note("The body slides: its load's line misses the overlap of the cones.")
        else:
            self.state = "tips"
            self._note("The body tips or lifts off: no friction, however large, can hold it.")
        if (least := least_friction(lambda angle: self._holds(total, angle))) is not None:
            self.usual[Quantity("mu_min")] = least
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
        return holds(self._cone_edges(friction_angle), load)

    def _find_range_of_rest(self, name: str, unit_force: Reals, other_loads: Reals) -> None:
        least, greatest = limits_of(self._cone_edges(), unit_force, other_loads)
        if least is None:
            self._note(f"No size of {name} keeps the body at rest.")
            return
        self.usual[Quantity("Fmin")] = float(least[0])
        if greatest is None:
            self._note(f"No size of {name} is too large: the body locks.")
        else:
            self.usual[Quantity("Fmax")] = float(greatest[0])
