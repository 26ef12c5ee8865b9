"""What dragging a part of a system of bodies does."""

from collections.abc import Callable

from msgspec.structs import replace

from app.canvas.picking import REACH
from app.canvas.pointer import Drag, Pointer
from app.canvas.session import Session
from app.document.edits.transform import tidy
from app.kinds.bodies.aligning import aims_of, aligned, realigned
from app.kinds.bodies.carrying import (
    carried,
    key_points,
    listed,
    pinned_to,
    placed,
    shapes_held,
    stops_of,
    with_points,
    with_shapes,
    with_stop,
    with_system,
)
from app.kinds.bodies.edits import KINDS, weighed
from app.kinds.bodies.settling import along_sides
from app.kinds.bodies.stretching import is_block
from app.kinds.bodies.tools.joints import stop_at
from app.kinds.bodies.tools.loads import force_scale
from app.kinds.bodies.tools.resting import CATCH, catch_for, grip_of, laid_flat, rested
from app.kinds.bodies.tools.rods import end_of_rod
from app.kinds.bodies.tools.spots import bodies_at, shapes_at, spot_at
from app.tools.arrows import grabs_free_end, pulling
from solvers.problems.bodies.connections import AtAPoint, Force, Pull
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.shapes import Disc, Knot, Plate, Pose, Rod
from solvers.problems.bodies.system import Bodies
from solvers.problems.reference import Reference

Move = Callable[[Pointer], Bodies]


def _of_shape(system: Bodies, name: str, grabbed: Pointer) -> Move:
    """It takes along what is pinned to it, and snaps against the rest. A loose plate turns to lie flat."""
    shape, group = system.shapes[name], pinned_to(system, [name])
    passed = {other for two in system.passing if name in two for other in two}
    held = {
        other
        for joint in system.joints.values()
        if isinstance(joint, AtAPoint)
        for other in joint.between
        if name in joint.between
    }
    others = {other: one for other, one in system.shapes.items() if other not in group | passed | held}
    is_loose = name in system.bodies and not held
    ropes = [rope for rope in system.ropes if any(stop.on in group for stop in stops_of(system, rope))]

    def move(pointer: Pointer) -> Bodies:
        pose = Pose(pointer.at - grabbed.at)
        if not pointer.is_free:
            turn = laid_flat(shape.posed(pose), others, CATCH * pointer.pixel) if is_loose else Pose()
            pose = Pose(turn.point(pose.shift), turn.turn)
            there = shape.posed(pose)
            to_grid = pointer.on_grid(grip_of(there)) - grip_of(there)
            pose = Pose(
                pose.shift + rested(there, others, catch_for(there, pointer.pixel), to_grid), pose.turn
            )
        after = realigned(system, placed(system, dict.fromkeys(group, pose)), group, is_gentle=True)
        return after if pointer.is_free else aligned(after, aims_of(after, ropes), is_gentle=True)

    return move


def _of_corner(system: Bodies, names: list[str], corner: complex) -> Move:
    """These shapes have a corner there, and each is reshaped.

    The end of a lone rod snaps as in drawing it.
    """
    reach, first = layout_of(system).reach, system.shapes[names[0]]
    riding = [
        name for name, part in (system.joints | system.loads).items() if isinstance(part, AtAPoint | Force)
    ]
    without = [*names, *riding, *system.ropes, *system.joints]
    far = [at for at in key_points(first) if abs(at - corner) > reach]

    def move(pointer: Pointer) -> Bodies:
        is_straight = len(names) == len(far) == 1
        to = (
            end_of_rod(system, far[0], pointer, without) if is_straight else spot_at(system, pointer, without)
        ).at
        shapes = {
            name: with_points(system.shapes[name], lambda at: to if abs(at - corner) <= reach else at)
            for name in names
        }
        if any(shape.fault() for shape in shapes.values()):
            return system
        movers = {name: along_sides(system.shapes[name], shape, reach) for name, shape in shapes.items()}
        after = carried(with_shapes(system, shapes), lambda on, at: movers[on](at) if on in movers else at)
        joints = [joint for joint in after.joints.values() if isinstance(joint, AtAPoint)]
        is_torn = any(
            set(names) & set(joint.between)
            and not set(joint.between) & after.bodies.keys() <= set(bodies_at(after, complex(*joint.at)))
            for joint in joints
            if len(joint.between) > 1 and joint.between[1] in after.bodies
        )
        return system if is_torn else after

    return move


def _of_a_point(system: Bodies, name: str, point: complex, grabbed: Pointer) -> Move:
    """A shape that is held by one of its points. A block and a wedge keep their form."""
    shape, reach = system.shapes[name], layout_of(system).reach
    is_free_form = isinstance(shape, Rod) or (
        isinstance(shape, Plate) and len(shape.corners) > 3 and not is_block(shape)
    )
    corner = min(key_points(shape), key=lambda at: abs(at - point))
    if not is_free_form or abs(corner - point) > REACH * grabbed.pixel:
        return _of_shape(system, name, grabbed)
    pins = [
        joint
        for joint in system.joints.values()
        if isinstance(joint, AtAPoint) and abs(complex(*joint.at) - corner) <= reach
    ]
    sharing = [
        other
        for other in dict.fromkeys(held for pin in pins for held in shapes_held(pin))
        if other != name and any(abs(at - corner) <= reach for at in key_points(system.shapes[other]))
        if isinstance(system.shapes[other], Rod | Plate)
    ]
    return _of_corner(system, [name, *sharing], corner)


def _of_joint(system: Bodies, name: str, joint: AtAPoint, grabbed: Pointer) -> Move:
    """At an end or a centre it takes that along. Anywhere else it runs over its bodies."""
    at, bodies = complex(*joint.at), [one for one in joint.between if one in system.bodies]
    for body in bodies:
        shape = system.bodies[body]
        is_at_a_key_point = any(abs(point - at) <= layout_of(system).reach for point in key_points(shape))
        if is_at_a_key_point and isinstance(shape, Rod | Disc | Knot):
            return _of_a_point(system, body, at, grabbed)

    def move(pointer: Pointer) -> Bodies:
        to = spot_at(system, pointer, [name]).at
        if not set(bodies) <= set(bodies_at(system, to)):
            return system
        return replace(system, joints=system.joints | {name: replace(joint, at=tidy(to))})

    return move


def _of_stop(system: Bodies, name: str, index: int, grabbed: Pointer) -> Move:
    """An end goes on to whatever lies there, but one that is loaded stays in the air."""
    stop = stops_of(system, name)[index]
    is_loaded = name in system.ropes and not stop.on and system.pull_on(name, "last" if index else "first")
    assert stop.at is not None
    slip = complex(*stop.at) - grabbed.at if is_loaded else 0j

    def move(pointer: Pointer) -> Bodies:
        to = spot_at(system, pointer._replace(at=pointer.at + slip), [name]).at
        on = stop.on if is_loaded or stop.on in shapes_at(system, to) else stop_at(system, to).on
        after = with_stop(system, name, index, replace(stop, on=on, at=tidy(to)))
        if name not in system.ropes or pointer.is_free:
            return after
        return aligned(after, aims_of(after, [name]), system.shapes)

    return move


def _of_force(session: Session, system: Bodies, part: Reference, force: Force, grabbed: Pointer) -> Move:
    """The free end of its arrow turns it; the rest takes it to another point of a body."""

    def put(new: Force) -> Bodies:
        return replace(system, loads=system.loads | {part.name: new})

    at = complex(*force.at)
    if part.kind == "load" and grabs_free_end(part, grabbed):
        vector = pulling(session, part, grabbed, at, complex(*force.vector), force_scale(system))
        return lambda pointer: put(replace(force, vector=tidy(vector(pointer))))

    def move(pointer: Pointer) -> Bodies:
        to = spot_at(system, pointer._replace(at=pointer.at + at - grabbed.at), [part.name]).at
        bodies = bodies_at(system, to)
        return (
            put(replace(force, on=force.on if force.on in bodies else bodies[0], at=tidy(to)))
            if bodies
            else system
        )

    return move


def _move_for(session: Session, system: Bodies, part: Reference, grabbed: Pointer) -> Move | None:
    name, contacts = part.name, layout_of(system).contacts
    if body := weighed(system, name):
        return _of_shape(system, body, grabbed)
    if name in system.shapes or name in contacts:
        return _of_a_point(system, contacts[name].first if name in contacts else name, grabbed.at, grabbed)
    if isinstance(joint := system.joints.get(name), AtAPoint):
        return _of_joint(system, name, joint, grabbed)
    load = system.loads.get(name)
    if isinstance(load, Force):
        return _of_force(session, system, part, load, grabbed)
    if isinstance(load, Pull):
        return _of_stop(system, load.rope, 0 if load.end == "first" else -1, grabbed)
    points = {index: complex(*stop.at) for index, stop in enumerate(stops_of(system, name)) if stop.at}
    if not points:
        return None
    return _of_stop(system, name, min(points, key=lambda index: abs(points[index] - grabbed.at)), grabbed)


def drag(session: Session, system: Bodies, part: Reference, grabbed: Pointer) -> Drag | None:
    """Where a part cannot follow the pointer, it stays where it last could."""
    document, system = session.committed, listed(system)
    move = _move_for(session, system, part, grabbed) if part.kind in KINDS else None
    if move is None:
        return None
    return lambda pointer: (
        session.document if (after := move(pointer)) is system else with_system(document, after)
    )
