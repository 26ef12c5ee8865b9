"""Cutting bodies free from their system."""

from collections.abc import Iterator, Sequence

from app.contract.cutting import (
    Action,
    Cutting,
    Friction,
    Outline,
    Piece,
    Stranger,
    is_inside,
    nearest_on,
    opposite,
)
from solvers.problems.base import cross, dot, heading, listing
from solvers.problems.bodies.connections import AtAPoint, Clamp, Couple, Force, Link, Mesh, Slider, Spring
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.shapes import Corner, Round, Shape
from solvers.problems.bodies.system import Bodies
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.solution import Solution

_ROUNDING = 1e-6
_Side = tuple[str | None, Action]
"""The shape that something acts on, and how."""


class BodiesCutting(Cutting[Bodies]):
    invitation = "click a body"
    replaces = "bodies"

    def whole(self, problem: Bodies) -> list[Reference]:
        return [Reference("body", name) for name in problem.bodies]

    def pick(
        self, problem: Bodies, at: complex, reach: float, sections: Sequence[Reference]
    ) -> list[Reference]:
        def distance(name: str) -> float:
            outline = _outline(problem.bodies[name])
            gap = abs(nearest_on(at, outline) - at)
            # A rod that lies in front of a solid body can still be picked.
            return min(gap, reach / 2) if outline.is_closed and _encloses(outline.points, at) else gap

        name = min(problem.bodies, key=distance, default=None)
        return [] if name is None or distance(name) > reach else [Reference("body", name)]

    def within(self, problem: Bodies, low: complex, high: complex) -> list[Reference]:
        return [
            Reference("body", name)
            for name, shape in problem.bodies.items()
            if all(is_inside(point, low, high) for point in shape.outline())
        ]

    def piece(self, problem: Bodies, parts: Sequence[Reference]) -> Piece:
        names = [part.name for part in parts]
        is_whole = len(names) == len(problem.bodies) > 1
        piece = Piece("the whole system" if is_whole else listing(map(problem.called, names)))
        for shape in (problem.bodies[name] for name in names):
            piece.outlines.append(_outline(shape))
            piece.points.append(shape.centroid())
            piece.points += [face.at for face in shape.faces() if isinstance(face, Corner)]
            piece.points += [
                face.centre for face in shape.faces() if isinstance(face, Round) and face.is_solid
            ]
        for body, action in _loads(problem):
            if body in names:
                piece.actions.append(action)
            elif action.freedom != "couple":
                piece.strangers.append(Stranger(action.at, action.way, "on-neighbour", action.words))
        connections = list(_connections(problem))
        lines = _two_force_lines(problem, connections)
        for name, *sides in connections:
            held = [action for body, action in sides if body in names]
            if len(held) == 1:
                line = next((lines[body] for body, _ in sides if body in lines), 0j)
                piece.actions.append(_along(held[0], line))
                if name not in problem.ropes:
                    piece.letters[name] = held[0].at
            else:
                piece.strangers += [
                    Stranger(action.at, 0j, "inner-force" if held else "on-neighbour", action.words)
                    for body, action in sides
                    if body in problem.bodies
                ]
        piece.actions = _with_shared_pins(piece.actions)
        return piece

    def friction(self, problem: Bodies, solution: Solution, action: Action) -> Friction | None:
        ((name, side),) = action.pairs
        x, y = map(solution.value, Quantity("R", name).components)
        if x is None or y is None:
            return None
        force, tangent = side * complex(x, y), 1j * action.way
        along, rounding = dot(force, tangent), _ROUNDING * abs(force)
        if abs(along) <= rounding:
            return None
        is_used_up = abs(along) + rounding >= layout_of(problem).contacts[name].mu * dot(force, action.way)
        # A load's range has two limits with opposite senses, so one counts only if it is chosen.
        is_one_case = problem.vary is None or problem.limit is not None
        return Friction(tangent if along > 0 else -tangent, is_used_up and is_one_case)


def _outline(shape: Shape) -> Outline:
    return Outline(shape.outline(), shape.is_solid)


def _encloses(corners: Sequence[complex], at: complex) -> bool:
    """By the number of sides that a level ray to the right crosses."""
    sides = zip(corners, [*corners[1:], corners[0]], strict=True)
    crossed = (
        (cross(end - start, at - start) > 0) == (end.imag > start.imag)
        for start, end in sides
        if (start.imag > at.imag) != (end.imag > at.imag)
    )
    return sum(crossed) % 2 == 1


def _loads(system: Bodies) -> Iterator[_Side]:
    for name, load in system.all_loads().items():
        if isinstance(load, Couple):
            at, turn = system.bodies[load.on].centroid(), -1 if load.value < 0 else 1
            words = f"the couple {name}"
            yield load.on, Action(words, (name,), at, "couple", turn, "given", is_optional=not load.value)
        elif isinstance(load, Force):
            vector = complex(*load.vector) or -1j
            words, law = f"the load {name}", "A load keeps the point and the direction that it is given."
            if name not in system.loads:
                words, law = (
                    f"the weight of {system.called(load.on)}",
                    "A weight acts plumb, at the centroid.",
                )
            action = Action(words, (name,), complex(*load.at), "line", vector / abs(vector), "given", law)
            yield load.on, action._replace(is_optional=not any(load.vector) and name != system.vary)


def _both(name: str, first: str | None, second: str | None, action: Action) -> tuple[str, _Side, _Side]:
    """An action on the first, with its opposite on the second."""
    back = action._replace(way=-action.way, outward=-action.outward, pairs=opposite(action.pairs))
    return name, (first, action), (second, back)


def _connections(system: Bodies) -> Iterator[tuple[str, _Side, _Side]]:
    yield from _contacts(system)
    for name in system.joints:
        yield from _joint(system, name)
    for name, course in layout_of(system).courses.items():
        path = system.ropes[name].path
        for index, (start, end, way, run) in enumerate(course.stretches):
            label = name if course.runs == 1 else f"{name}_{run + 1}"
            law = "A rope pulls along itself, on each side of a pulley."
            pull = Action(f"the pull of rope {name}", (label,), start, "line", way, "pull", law, outward=way)
            back = pull._replace(at=end, way=-way, outward=-way)
            yield name, (path[index].on, pull), (path[index + 1].on, back)


def _contacts(system: Bodies) -> Iterator[tuple[str, _Side, _Side]]:
    for name, (first, second, patch, mu) in layout_of(system).contacts.items():
        law = "A smooth contact has no friction: it pushes square to the faces that touch."
        if mu:
            law = "A rough contact pushes square to the faces that touch, and rubs along them."
        action = Action(
            f"the force at {name} between {system.called(first)} and {system.called(second)}",
            (f"N_{name}", f"f_{name}"),
            patch.point,
            "cone" if mu else "line",
            patch.normal,
            "push",
            law,
            (patch.touches[0].point, patch.touches[-1].point) if patch.is_flat else None,
            -patch.normal,
            ((name, 1),),
        )
        yield _both(name, first, second, action)


def _joint(system: Bodies, name: str) -> Iterator[tuple[str, _Side, _Side]]:
    joint, called = system.joints[name], system.called(name)
    force = Action(f"the force of {called}", (name,), 0j, "line", pairs=((name, 1),))
    if isinstance(joint, Link | Spring):
        start, end = (complex(*(stop.at or (0, 0))) for stop in joint.ends)
        way = (end - start) / abs(end - start)
        pull = force._replace(at=start, way=way, outward=way, law=f"A {joint.noun} acts along its own line.")
        _, near, (other, back) = _both(name, joint.ends[0].on, joint.ends[1].on, pull)
        yield name, near, (other, back._replace(at=end))
        return
    first, second = (*joint.between, None)[:2]
    if isinstance(joint, Mesh):
        patch, law = layout_of(system).mesh(name), "Teeth press along the common tangent of their wheels."
        yield _both(name, first, second, force._replace(at=patch.point, way=1j * patch.normal, law=law))
        return
    assert isinstance(joint, AtAPoint)
    force = force._replace(at=complex(*joint.at))
    if isinstance(joint, Slider):
        force = force._replace(way=heading(joint.angle + 90), law="A slider acts square to its track.")
    else:
        force = force._replace(freedom="plane", names=(f"{name}_x", f"{name}_y", name))
    yield _both(name, first, second, force)
    if isinstance(joint, Clamp) or (isinstance(joint, Slider) and not joint.turns):
        moment = Action(f"the moment of {called}", (f"M_{name}",), force.at, "couple", 1, pairs=force.pairs)
        yield _both(name, first, second, moment)


def _two_force_lines(
    system: Bodies, connections: list[tuple[str, _Side, _Side]]
) -> dict[str | None, complex]:
    """For each body that is held at two points and not loaded, the line between them."""
    sides = [*_loads(system), *(side for _, *both in connections for side in both)]
    lines: dict[str | None, complex] = {}
    for name in system.bodies:
        actions = [action for body, action in sides if body == name]
        if len(actions) == 2 and all(one.freedom != "couple" and one.span is None for one in actions):
            chord = actions[1].at - actions[0].at
            if chord and all(one.sense != "given" for one in actions):
                lines[name] = chord / abs(chord)
    return lines


def _along(action: Action, line: complex) -> Action:
    if action.freedom != "plane" or not line:
        return action
    return action._replace(
        way=line, law="A body that is held at two points only acts along the line between them."
    )


def _with_shared_pins(actions: list[Action]) -> list[Action]:
    """Where several pins lie on one point, one force may stand for them all."""
    places = [action.at if action.freedom == "plane" else None for action in actions]
    return [
        action._replace(way=0j, pairs=(), is_optional=places.index(at) < index)
        if at is not None and places.count(at) > 1
        else action
        for index, (action, at) in enumerate(zip(actions, places, strict=True))
    ]
