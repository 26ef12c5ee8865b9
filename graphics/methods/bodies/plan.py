"""Which contacts slip or open at a limit of rest. This only plans: no value is read from it."""

import math
from collections.abc import Collection, Mapping
from typing import NamedTuple

import numpy as np

from solvers.problems.axis import Reals
from solvers.problems.bodies.equations import Equations, Unknown, share_outside
from solvers.problems.rope import slack_share

# As shares of the largest force: less is nil at a limit, and less is on its way to nil just inside one.
_NIL, _IDLE = 1e-8, 1e-4
_BALANCED = 1e-7
_ROUGHEST, _ANGLE_PRECISION = math.radians(89), 1e-7


class Slips(NamedTuple):
    """What is known of the connections beyond their shapes."""

    leans: Mapping[str, int] = {}
    """For a contact on the edge of its cone: 1 if its force leans anticlockwise from the normal, else -1."""
    edges: Mapping[str, int] = {}
    """For a flat contact that bears on one end only: which."""
    idle: Collection[str] = ()
    """The contacts and ropes that carry nothing."""
    grips: Mapping[tuple[str, int], int] = {}
    """For a rope about to slide, by its name and stop: 1 if its tension grows there, else -1."""
    without: str | None = None
    """A load whose size is nil."""
    wedges: bool = False
    """The forces dwarf the loads."""


def _slips(equations: Equations, values: Reals, friction: Mapping[str, float], nil: float) -> Slips:
    forces = dict(zip(equations.columns, values.tolist(), strict=True))
    least = nil * float(abs(values).max(initial=0.0))
    leans, edges, idle, grips = {}, {}, [], {}
    for name, contact in equations.layout.contacts.items():
        ends = [forces[Unknown(name, "press", end)] for end in range(len(contact.patch.touches))]
        rubbing = forces.get(Unknown(name, "friction"), 0.0)
        if sum(ends) <= least:
            idle.append(name)
            continue
        if min(ends) <= least:
            edges[name] = ends.index(max(ends))
        if contact.mu and abs(rubbing) >= friction.get(name, contact.mu) * sum(ends) - least:
            leans[name] = 1 if rubbing > 0 else -1
    for name in equations.system.ropes:
        if forces[Unknown(name, "tension")] <= least:
            idle.append(name)
            continue
        for run, (stop, mu, wrap) in enumerate(equations.rough_stops(name)):
            before, after = (forces[Unknown(name, "tension", one)] for one in (run, run + 1))
            if min(before, after) <= max(before, after) * slack_share(friction.get(name, mu), wrap) + least:
                grips[name, stop] = 1 if after > before else -1
    return Slips(leans, edges, idle, grips)


def _holding(
    equations: Equations, friction: Mapping[str, float], tolerance: float = _BALANCED
) -> Reals | None:
    """Values of the unknowns that hold the loads, with as few pushes as can be."""
    from scipy.optimize import nnls

    pushes, load, independent = equations.pushes(friction), equations.loads(), equations.independent
    if share_outside(independent, load) > equations.tolerance:
        return None
    if not independent.size:
        return np.zeros(len(pushes))
    matrix = independent @ equations.matrix @ pushes
    sizes, left = nnls(matrix, -independent @ load, maxiter=50 * pushes.shape[1])
    return np.asarray(pushes @ sizes) if left <= tolerance * np.linalg.norm(load) else None


def rests(equations: Equations, rough: Collection[str] = ()) -> bool:
    """With the loads as given, and with as much friction as is needed at some places."""
    return (
        _holding(equations, dict.fromkeys(rough, math.tan(_ROUGHEST)), max(_BALANCED, equations.tolerance))
        is not None
    )


class Limit(NamedTuple):
    """One end of a load's range of rest."""

    slips: Slips
    size: float
    """Only to tell which end lies nearer, and whether it is nil."""


def limit(equations: Equations, load: str, sense: int) -> Limit | None:
    """The least size of a load for the sense 1, and the greatest for -1; None if it has none."""
    from scipy.optimize import linprog

    pushes, others = equations.pushes(), equations.loads(but=load)
    independent = equations.independent_with(load)
    if share_outside(independent, others) > equations.tolerance:
        return None
    matrix = independent @ np.column_stack([equations.unit_loads[load], equations.matrix @ pushes])
    scale = float(np.linalg.norm(others)) or 1.0
    answer = linprog(
        sense * np.eye(matrix.shape[1])[0], A_eq=matrix, b_eq=-independent @ others / scale, method="highs-ds"
    )
    if answer.x is None or not answer.success:
        return None
    size = float(answer.x[0])
    return Limit(_slips(equations, pushes @ answer.x[1:], {}, _NIL), size * scale if size > _NIL else 0.0)


def narrowest_cones(equations: Equations, places: Collection[str]) -> tuple[float, Slips] | None:
    """The least angle of friction at some places in degrees, near which to make trials, and what slips."""

    def friction(angle: float) -> dict[str, float]:
        return dict.fromkeys(places, math.tan(angle))

    if _holding(equations, friction(0.0), max(_BALANCED, equations.tolerance)) is not None:
        return 0.0, Slips()
    narrow, wide = 0.0, _ROUGHEST
    values = _holding(equations, friction(wide))
    while values is not None and wide - narrow > _ANGLE_PRECISION:
        middle = (narrow + wide) / 2
        if (found := _holding(equations, friction(middle))) is None:
            narrow = middle
        else:
            wide, values = middle, found
    if values is None:
        return None
    wedges = bool(_IDLE * abs(values).max() > np.linalg.norm(equations.loads()))
    return math.degrees(wide), _slips(equations, values, friction(wide), _IDLE)._replace(wedges=wedges)
