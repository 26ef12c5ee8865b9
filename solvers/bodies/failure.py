"""Why a system does not rest, in a sentence that names the part."""

from collections.abc import Mapping

import numpy as np

from solvers import holding
from solvers.problems.axis import Reals
from solvers.problems.base import listing
from solvers.problems.bodies.connections import Spring
from solvers.problems.bodies.equations import Equations, Unknown
from solvers.problems.bodies.system import Bodies
from solvers.problems.bodies.touching import touches
from solvers.problems.errors import Invalid, NoEquilibrium
from solvers.problems.rope import slack_share

# What moves by less than this share of the largest movement stays.
_STAYS = 1e-4
# A gap below this share of the size looks like none.
_UNSEEN_GAP = 0.012
# A longer arm, in sizes of the system, drowns the other conditions in rounding error.
_FAR_OFF = 1e4
_UNPRESSED = "The system slips: a rough face has no pressure on it, so no friction can hold."


def _capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def refuse_faults(equations: Equations, may_float: bool) -> None:
    """Shapes that overlap, and a loaded body that nothing holds."""
    system = equations.system
    if not system.bodies:
        raise Invalid("There is no body yet. Draw one.")
    for first, second in equations.layout.collisions[:1]:
        raise Invalid(
            f"{_capitalised(system.called(first))} cuts into {system.called(second)}. Move them until they "
            "just touch, or let one pass in front of the other."
        )
    for unknown, column in equations.columns.items():
        if abs(column).max() > _FAR_OFF:
            raise Invalid(
                f"{_capitalised(system.called(unknown.connection))} lies far off its body. Move it nearer."
            )
    on_springs = {
        end.on for joint in system.joints.values() if isinstance(joint, Spring) for end in joint.ends
    }
    loads = equations.loads()
    for name in system.bodies:
        rows = slice(equations.rows[name], equations.rows[name] + 3)
        if not (may_float or name in on_springs or equations.matrix[rows].any()) and loads[rows].any():
            raise NoEquilibrium(
                f"{_capitalised(system.called(name))} is held by nothing. Move it until "
                "it touches something, or give it a pin, a link or a rope."
            )


def _rates(equations: Equations, motion: Reals) -> dict[Unknown, float]:
    """How fast each contact opens or slides, and each rope slackens, against the fastest movement."""
    rates = motion @ equations.matrix / (abs(motion).max() or 1.0)
    return dict(zip(equations.columns, rates.tolist(), strict=True))


def _between(equations: Equations, contact: str, verb: str) -> str:
    """Of two bodies, the one that lies on the other is said to move."""
    first, second, patch, _ = equations.layout.contacts[contact]
    if second in equations.system.bodies and patch.normal.imag < -_STAYS:
        first, second = second, first
    return f"{equations.system.called(first)} {verb} {equations.system.called(second)} at {contact}"


def slipping(equations: Equations, needed: Reals | None) -> str:
    """For a system that more friction would hold. `needed` are its forces, if statics fixes them."""
    if needed is None:
        pushes = equations.matrix @ equations.pushes()
        rates = _rates(equations, holding.unbalanced(pushes, equations.loads()))
        places = [
            one.connection for one, rate in rates.items() if one.role == "friction" and abs(rate) > _STAYS
        ]
        runs = (one.connection for one, rate in rates.items() if one.role == "tension" and abs(rate) > _STAYS)
        ropes = [name for name in dict.fromkeys(runs) if equations.rough_stops(name)]
    else:
        places, ropes = _overtaxed(equations, dict(zip(equations.columns, needed.tolist(), strict=True)))
    parts = [_between(equations, name, "slides on") for name in places]
    parts += [f"rope {name} slides over its peg" for name in ropes]
    return f"The system slips: {listing(parts, 4)}." if parts else "The system slips."


def _overtaxed(equations: Equations, forces: Mapping[Unknown, float]) -> tuple[list[str], list[str]]:
    """The contacts and the ropes that need more friction than they have."""
    contacts = []
    for name, contact in equations.layout.contacts.items():
        pressure = sum(forces.get(Unknown(name, "press", end), 0.0) for end in (0, 1))
        if contact.mu and abs(forces[Unknown(name, "friction")]) > contact.mu * pressure:
            contacts.append(name)
    ropes = []
    for name in equations.system.ropes:
        for run, (_, mu, wrap) in enumerate(equations.rough_stops(name)):
            slack, taut = sorted(forces[Unknown(name, "tension", one)] for one in (run, run + 1))
            if taut * slack_share(mu, wrap) > slack and name not in ropes:
                ropes.append(name)
    return contacts, ropes


def without_friction_limit(
    equations: Equations, roughest: Mapping[str, float], tolerance: float
) -> tuple[str, str]:
    """The state and its sentence, for a system that no friction can hold."""
    load = equations.loads()
    both_ways = np.column_stack([equations.matrix, -equations.matrix])
    if not holding.holds(both_ways, load, tolerance):
        return "moves", _moving(equations, holding.unbalanced(both_ways, load))
    motion = holding.unbalanced(equations.matrix @ equations.pushes(roughest), load)
    if roughest and np.linalg.norm(motion) < _STAYS * np.linalg.norm(load):
        return "slips", _UNPRESSED
    rates = _rates(equations, motion)
    sentences, states = [], []
    for name, contact in equations.layout.contacts.items():
        opens = [rates[Unknown(name, "press", end)] > _STAYS for end in range(len(contact.patch.touches))]
        if all(opens):
            states.append("lifts")
            sentences.append(f"Contact {name} would have to pull, so {_between(equations, name, 'leaves')}.")
        elif any(opens):
            states.insert(0, "tips")
            sentences.insert(0, _capitalised(f"{_between(equations, name, 'tips on')}, about one edge."))
    for name in equations.system.ropes:
        if any(rate > _STAYS for one, rate in rates.items() if one.connection == name):
            states.append("goes slack")
            sentences.append(f"Rope {name} would have to push, so it goes slack.")
    if not states:
        return "slips", _UNPRESSED
    return states[0], " ".join(["The system does not rest.", *sentences[:3]])


def _moving(equations: Equations, motion: Reals) -> str:
    system: Bodies = equations.system
    sizes = {name: float(np.linalg.norm(motion[row : row + 3])) for name, row in equations.rows.items()}
    name = max(system.bodies, key=sizes.__getitem__)
    cure = "Add a connection or friction, or vary a load to find the size that holds it."
    if sizes[name] <= _STAYS * float(np.linalg.norm(motion)):
        return f"The system moves: the pulls on the two ends of a rope differ. {cure}"
    x, y, turn = motion[equations.rows[name] : equations.rows[name] + 3].tolist()
    if abs(turn) > _STAYS * sizes[name]:
        way = f"turns {'anticlockwise' if turn > 0 else 'clockwise'}"
    elif abs(x) > abs(y):
        way = f"slides to the {'right' if x > 0 else 'left'}"
    else:
        way = "rises" if y > 0 else "sinks"
    cure = _near_miss(equations, name) or cure
    return f"The system moves: {system.called(name)} {way}, and nothing stops it. {cure}"


def _near_miss(equations: Equations, body: str) -> str:
    """Words on a neighbour that seems to touch a body and does not; empty if there is none."""
    system, layout = equations.system, equations.layout
    reach = _UNSEEN_GAP * layout.size
    touching = {frozenset((one.first, one.second)) for one in layout.contacts.values()}
    for two in layout.neighbours(reach):
        if (
            body in two
            and frozenset(two) not in touching
            and touches(system.shapes[two[0]], system.shapes[two[1]], reach)
        ):
            other = system.called(two[two[0] == body])
            return f"A small gap is left between it and {other}. Drag it until they touch."
    return ""
