"""Every force on the bodies, exactly, in each state of rest for which a hand may draw polygons."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations
from typing import Literal, NamedTuple

from msgspec.structs import replace

from app.kinds.bodies.guides import edges_of
from app.verify.analysis import Analysis
from graphics.construction.givens import given
from graphics.geometry.intersect import sine
from graphics.geometry.shapes import Straight
from solvers.problems.base import listing
from solvers.problems.bodies.connections import AtAPoint, Force, Link, Mesh, Slider, Spring
from solvers.problems.bodies.equations import Unknown, spring_force
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.quantities import range_of, tension
from solvers.problems.bodies.system import Bodies
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.solution import Solution

FreeBody = frozenset[str]
"""The bodies that are cut out together."""
ALONG = 1e-5
"""Lines with a smaller sine between them have one direction."""
# Of more bodies than this, only each alone and all together are tried as free bodies.
_MOST_COMBINED = 5
# A force below this share of the largest is none.
_NIL = 1e-7


class Action(NamedTuple):
    """One force: of a load, a contact, a joint, or a stretch of rope."""

    name: str
    first: str | None
    second: str | None
    """It takes the opposite force."""
    force: complex
    """On the first."""
    point: Reference
    """Where it acts; for a link or a rope, its line."""
    line: Reference | None
    """None unless its direction is known beforehand."""
    quantity: Quantity | None
    load: Reference | None = None
    """What is laid off for it, if it is given."""

    def sense_on(self, free_body: FreeBody) -> int:
        """0 if it is inside the free body, or does not act on it."""
        return (self.first in free_body) - (self.second in free_body)

    def on(self, free_body: FreeBody) -> complex:
        """The force as it acts there."""
        return self.force * self.sense_on(free_body)


class Rest(NamedTuple):
    """The system as it is loaded, or at one limit of its varied load."""

    actions: list[Action]
    limit: Quantity | None
    is_reported: bool
    """Whether the table's forces are those of this state."""

    @property
    def largest(self) -> float:
        """Of its forces; never zero."""
        return max((abs(action.force) for action in self.actions), default=0.0) or 1.0

    def carried_by(self, free_body: FreeBody) -> list[Action]:
        """The forces on it that are not nil."""
        least = _NIL * self.largest
        return [action for action in self.actions if abs(action.on(free_body)) > least]

    def reads(self, action: Action) -> Quantity | None:
        """What its side answers for."""
        return action.quantity if self.is_reported or action.quantity == self.limit else None


def free_bodies(system: Bodies) -> list[FreeBody]:
    """The smallest first."""
    count = len(system.bodies)
    sizes = range(1, count + 1) if count <= _MOST_COMBINED else (1, count)
    return [frozenset(some) for size in sizes for some in combinations(system.bodies, size)]


def in_words(system: Bodies, free_body: FreeBody) -> str:
    """Such as 'disc 1', or 'disc 1 and disc 2 together'."""
    names = listing(system.called(name) for name in system.bodies if name in free_body)
    return f"{names} together" if len(free_body) > 1 else names


def force_in_words(system: Bodies, action: Action) -> str:
    """Such as 'the force at contact A', or 'the weight of disc 1'."""
    if action.name in system.loads:
        return f"the load {action.name}"
    if action.name in system.all_loads():
        return f"the weight of {system.called(action.first or '')}"
    word = "at" if action.point.kind in ("contact", "joint") else "of"
    return f"the force {word} {system.called(action.name)}"


def states_of(analysis: Analysis, system: Bodies) -> list[Rest]:
    """Those that bear on what is asked; all, if nothing is."""
    return _states(analysis.solution, analysis.document.ask) if analysis.solution else []


@lru_cache(maxsize=4)
def _states(solution: Solution, ask: tuple[Quantity, ...]) -> list[Rest]:
    from solvers.bodies.solve import BodiesSolution

    assert isinstance(solution, BodiesSolution)
    system = solution.system
    ends: dict[Quantity, Literal["least", "greatest"]] = {}
    if system.vary is not None:
        low, high = range_of(system)
        ends = {low: "least", high: "greatest"}
    limits = sorted((end for end in ends if end in solution.usual), key=lambda end: end not in ask)
    own = [end for end in limits if solution.usual[end] == solution.varied_size]
    states = []
    if solution.unknowns is not None and (not ask or any(one not in ends or one in own for one in ask)):
        states.append((solution, next(iter(own), None)))
    for end in limits:
        if (end in ask or not ask) and not (states and end == states[0][1]):
            states.append((BodiesSolution(replace(system, limit=ends[end])), end))
    found = []
    for solved, limit in states:
        if solved.unknowns is not None:
            values = dict(zip(solved.equations.columns, solved.unknowns.tolist(), strict=True))
            # Of a rope's tension and the varied pull that equals it, the side answers for the one asked.
            pulled = limit if limit in ask or not any(one.symbol == "S" for one in ask) else None
            actions = [
                *_of_loads(system, limit, solved.varied_size),
                *_of_contacts(system, values),
                *_of_joints(system, values),
                *_of_ropes(system, values, limit, pulled),
            ]
            found.append(Rest(actions, limit, solved is solution))
    return found


def _way(system: Bodies, line: Reference) -> complex:
    straight = given(system, line)
    return straight.tangent(0) if isinstance(straight, Straight) and straight.vector else -1j


def _of_loads(system: Bodies, limit: Quantity | None, size: float | None) -> Iterator[Action]:
    for name, load in system.all_loads().items():
        if not isinstance(load, Force):
            continue
        point, line = Reference("point", name), Reference("load", name)
        if name == system.vary and size is not None:
            yield Action(name, load.on, None, size * _way(system, line), point, line, limit)
        else:
            yield Action(name, load.on, None, complex(*load.vector), point, line, None, line)


def _of_contacts(system: Bodies, values: dict[Unknown, float]) -> Iterator[Action]:
    for name, (first, second, patch, mu) in layout_of(system).contacts.items():
        press = sum(values[Unknown(name, "press", end)] for end in range(len(patch.touches)))
        force = patch.normal * complex(press, values.get(Unknown(name, "friction"), 0.0))
        line: Reference | None = Reference("normal", name)
        if mu:
            edges = (edge for edge in edges_of(name) if force and sine(_way(system, edge), force) < ALONG)
            line = next(edges, None)
        quantity = Quantity("R" if mu else "Fn", name)
        yield Action(name, first, second, force, Reference("contact", name), line, quantity)


def _of_joints(system: Bodies, values: dict[Unknown, float]) -> Iterator[Action]:
    for name, joint in system.joints.items():
        point, line = Reference("joint", name), Reference("line", name)
        size = spring_force(joint) if isinstance(joint, Spring) else values.get(Unknown(name, "along"), 0.0)
        if isinstance(joint, Link | Spring):
            ends = joint.ends[0].on, joint.ends[1].on
            yield Action(name, *ends, size * _way(system, line), line, line, Quantity("S", name))
            continue
        first, second = (*joint.between, None)[:2]
        if isinstance(joint, Slider | Mesh):
            quantity = Quantity("Fn" if isinstance(joint, AtAPoint) else "Ft", name)
            yield Action(name, first, second, size * _way(system, line), point, line, quantity)
        else:
            force = complex(values[Unknown(name, "x")], values[Unknown(name, "y")])
            yield Action(name, first, second, force, point, None, Quantity("R", name))


def _of_ropes(
    system: Bodies, values: dict[Unknown, float], limit: Quantity | None, pulled: Quantity | None
) -> Iterator[Action]:
    for name, rope in system.ropes.items():
        course = layout_of(system).courses[name]
        pulls = {0: system.pull_on(name, "first")}
        last = len(course.stretches) - 1
        pulls[last] = system.pull_on(name, "last") or pulls.get(last)
        varied = {course.stretches[end].run for end, pull in pulls.items() if limit and pull == system.vary}
        for index, (_, _, way, run) in enumerate(course.stretches):
            line, pull = Reference("stretch", name, index), pulls.get(index)
            yield Action(
                name,
                rope.path[index].on,
                rope.path[index + 1].on,
                way * values[Unknown(name, "tension", run)],
                line,
                line,
                pulled if pulled and run in varied else tension(system, name, run),
                Reference("load", pull) if pull and run not in varied else None,
            )
