"""Which edges of its cones hold a body at a limit of rest. This only plans: no value is read from it."""

import math
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from solvers.problems.base import cross, heading
from solvers.problems.forces import Contact, Forces

# An unbalanced rest or a pull this small against the load is rounding error.
_BALANCED = 1e-10
# Wedged pushes are far larger than the load, and leave this share of themselves unbalanced.
_ROUNDING = 1e-14
# Lines whose equations differ by less than this are not independent.
_DEPENDENT = 1e-10
# Half angles of a cone, in degrees: ever nearer a half plane, where rounding grows; and how finely the
# least is sought.
_WIDE = (45.0, 80.0, 89.0, 89.9, 89.99, 89.999)
_ANGLE_PRECISION = 1e-5
# Just inside the limit, a force below this share of the largest is on its way to nil.
_IDLE = 1e-4


class Push(NamedTuple):
    """A line along which a force can push but not pull, such as the edge of a cone."""

    point: complex
    angle: float
    name: str
    sense: int = 0
    """1 or -1 for an edge that leans anticlockwise or clockwise from its normal; 0 for a fixed line."""
    is_contact: bool = True


class Equilibrium(NamedTuple):
    """Pushes that close both the force polygon and the link polygon."""

    pushes: tuple[Push, ...]
    forces: list[float]
    load: float
    """The size of what they balance, with its moment taken over the size of the body."""


def friction_angle(contact: Contact) -> float:
    """ρ = arctan μ, in degrees."""
    return math.degrees(math.atan(contact.mu))


def cone_edges(body: Forces, half_angle: float | None = None) -> list[Push]:
    """Both edges of each cone, and the normal of each smooth contact. `half_angle` replaces every ρ."""
    edges = []
    for name, contact in body.contacts.items():
        point = complex(*contact.point)
        if contact.mu:
            spread = friction_angle(contact) if half_angle is None else half_angle
            edges += [Push(point, contact.angle + sense * spread, name, sense) for sense in (1, -1)]
        else:
            edges.append(Push(point, contact.angle, name))
    return edges


def all_pushes(body: Forces, half_angle: float | None = None) -> list[Push]:
    """All that can hold the body: the edges of the cones, and each unknown force both ways."""
    pushes = cone_edges(body, half_angle)
    for name, unknown in body.unknowns.items():
        point = complex(*unknown.point)
        pushes += [Push(point, unknown.angle + turn, name, is_contact=False) for turn in (0, 180)]
    return pushes


def equilibria(body: Forces, pushes: Sequence[Push], varied: Push | None = None) -> list[Equilibrium]:
    """Each way in which up to three pushes balance the loads. `varied` is always the first of them."""
    about = pushes[0].point
    size = body.size()

    def effect(point: complex, force: complex) -> list[float]:
        """What a force adds to ΣX, ΣY and ΣM."""
        return [force.real, force.imag, cross(point - about, force) / size]

    of_couples = [0.0, 0.0, sum(body.couples.values()) / size]
    of_forces = [effect(complex(*force.point), complex(*force.vector)) for force in body.forces.values()]
    load = np.sum([of_couples, *of_forces], axis=0)
    slack = _BALANCED * np.linalg.norm(load)
    if varied is None:
        choices = [chosen for count in (1, 2, 3) for chosen in combinations(pushes, count)]
    else:
        choices = [(varied, *others) for count in (0, 1, 2) for others in combinations(pushes, count)]
    found = []
    for chosen in choices:
        matrix = np.array([effect(push.point, heading(push.angle)) for push in chosen]).T
        forces, _, rank, _ = np.linalg.lstsq(matrix, -load, rcond=_DEPENDENT)
        is_balanced = np.linalg.norm(matrix @ forces + load) <= slack + _ROUNDING * abs(forces).max()
        if rank == len(chosen) and is_balanced and forces.min() >= -slack:
            found.append(Equilibrium(chosen, forces.tolist(), float(np.linalg.norm(load))))
    return found


class Slip(NamedTuple):
    """How a body is held when its cones are as narrow as they can be."""

    half_angle: float
    """Only to tell roots apart, to choose round trial values near it, and to check the drawing."""
    pushes: tuple[Push, ...]
    """Those that carry something."""
    is_wedged: bool
    """The pushes then balance one another, and grow without end against the load."""


def least_cones(body: Forces) -> Slip | None:
    """By bisection between cones that are too narrow and cones that hold. None if none hold."""

    def holding(half_angle: float) -> list[Equilibrium]:
        return equilibria(body, all_pushes(body, half_angle))

    if holding(0.0):
        return Slip(0.0, (), is_wedged=False)
    narrow, wide = 0.0, next((angle for angle in _WIDE if holding(angle)), None)
    if wide is None:
        return None
    while wide - narrow > _ANGLE_PRECISION:
        middle = (narrow + wide) / 2
        narrow, wide = (narrow, middle) if holding(middle) else (middle, wide)
    slips = []
    for way in holding(wide):
        least = _IDLE * max(way.forces)
        carrying = tuple(push for push, force in zip(way.pushes, way.forces, strict=True) if force > least)
        slips.append(Slip(wide, carrying, is_wedged=way.load < least))
    return min(slips, key=lambda slip: (slip.is_wedged, len(slip.pushes)))
