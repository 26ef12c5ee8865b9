"""Moving the points of a system of bodies, and keeping its list of contacts in step."""

import math
from collections import Counter
from collections.abc import Callable, Collection, Mapping

from msgspec.structs import replace

from app.document.edits.whole import with_problem
from app.document.model import Document
from solvers.problems.base import Pair, pair
from solvers.problems.bodies.connections import AtAPoint, Contact, Force, Joint, Link, Spring, Stop
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.posing import posed
from solvers.problems.bodies.shapes import AnyShape, Bowl, Disc, Knot, Plate, Pose, Rod
from solvers.problems.bodies.system import Bodies
from solvers.problems.reference import references

Carry = Callable[[str | None, complex], complex]
"""Where a point goes that is fixed to the shape of this name, or with None to the bare ground."""
_DIGITS = 13


def clean(point: complex, size: float) -> complex:
    """Without the dust that a turn or a solver leaves in a drawing of this size."""
    decimals = _DIGITS - math.ceil(math.log10(max(size, abs(point)) or 1.0))
    return complex(round(point.real, decimals), round(point.imag, decimals))


def key_points(shape: AnyShape) -> list[complex]:
    """Those that place it: its corners, or its centre."""
    return [complex(*shape.centre)] if isinstance(shape, Disc | Bowl) else shape.outline()


def with_points(shape: AnyShape, move: Callable[[complex], complex]) -> AnyShape:
    """With each of its key points moved."""
    points = tuple(pair(move(point)) for point in key_points(shape))
    if isinstance(shape, Rod):
        return replace(shape, points=points)
    if isinstance(shape, Plate):
        return replace(shape, corners=points)
    return replace(shape, at=points[0]) if isinstance(shape, Knot) else replace(shape, centre=points[0])


def with_shapes(system: Bodies, shapes: Mapping[str, AnyShape]) -> Bodies:
    """With these in place of the shapes of the same names."""
    return replace(
        system,
        bodies={name: shapes.get(name, shape) for name, shape in system.bodies.items()},
        ground={name: shapes.get(name, shape) for name, shape in system.ground.items()},
    )


def with_stop(system: Bodies, name: str, index: int, stop: Stop) -> Bodies:
    """With another stop of a rope, or another end of a link or a spring."""
    stops = list(stops_of(system, name))
    stops[index] = stop
    if name in system.ropes:
        return replace(system, ropes=system.ropes | {name: replace(system.ropes[name], path=tuple(stops))})
    return replace(system, joints=system.joints | {name: replace(system.joints[name], ends=tuple(stops))})


def stops_of(system: Bodies, name: str) -> tuple[Stop, ...]:
    """Of a rope, a link or a spring. Any other part has none."""
    if name in system.ropes:
        return system.ropes[name].path
    joint = system.joints.get(name)
    return joint.ends if isinstance(joint, Link | Spring) else ()


def shapes_held(joint: Joint) -> list[str]:
    """The names of the shapes that a joint acts on."""
    if isinstance(joint, Link | Spring):
        return [stop.on for stop in joint.ends if stop.on]
    return list(joint.between)


def carried(system: Bodies, carry: Carry) -> Bodies:
    """With the points of its joints, ropes and loads moved. A joint goes with its first body."""

    def point(on: str | None, at: Pair) -> Pair:
        return pair(carry(on, complex(*at)))

    def stop_of(stop: Stop) -> Stop:
        return replace(stop, at=point(stop.on, stop.at)) if stop.at else stop

    def joint_of(joint: Joint) -> Joint:
        if isinstance(joint, Link | Spring):
            return replace(joint, ends=tuple(map(stop_of, joint.ends)))
        return replace(joint, at=point(joint.between[0], joint.at)) if isinstance(joint, AtAPoint) else joint

    return replace(
        system,
        joints={name: joint_of(joint) for name, joint in system.joints.items()},
        contacts={
            name: replace(contact, near=contact.near and point(contact.between[0], contact.near))
            for name, contact in system.contacts.items()
        },
        ropes={
            name: replace(rope, path=tuple(map(stop_of, rope.path))) for name, rope in system.ropes.items()
        },
        loads={
            name: replace(load, at=point(load.on, load.at)) if isinstance(load, Force) else load
            for name, load in system.loads.items()
        },
    )


def placed(system: Bodies, poses: Mapping[str, Pose]) -> Bodies:
    """With some shapes moved rigidly, each with all that is fixed to it, to tidy coordinates."""
    size = layout_of(system).size
    contacts = {
        name: replace(contact, near=poses[contact.between[0]].pair(contact.near))
        for name, contact in system.contacts.items()
        if contact.near and contact.between[0] in poses
    }
    system = replace(posed(system, poses), contacts=system.contacts | contacts)
    shapes = {name: with_points(system.shapes[name], lambda at: clean(at, size)) for name in poses}
    return carried(with_shapes(system, shapes), lambda on, at: clean(at, size) if on in poses else at)


def pinned_to(system: Bodies, names: Collection[str]) -> set[str]:
    """These shapes, with all the bodies that are pinned or clamped to them, directly or not."""
    group = set(names)
    joints = [set(joint.between) for joint in system.joints.values() if isinstance(joint, AtAPoint)]
    while more := {name for two in joints if two & group for name in two - group if name in system.bodies}:
        group |= more
    return group


def listed(system: Bodies) -> Bodies:
    """With every contact that is there written down under its present letter, so that it keeps it."""
    layout = layout_of(system)
    counts = Counter((found.first, found.second) for found in layout.contacts.values())
    contacts = dict(system.contacts)
    for name, found in layout.contacts.items():
        two = found.first, found.second
        near = pair(clean(found.patch.point, layout.size)) if counts[two] > 1 else None
        contacts[name] = Contact(contacts[name].between if name in contacts else two, found.mu, near)
    return system if contacts == system.contacts else replace(system, contacts=contacts)


def with_system(document: Document, system: Bodies) -> Document:
    """With its contacts listed. One that has opened is forgotten, unless it has a μ or is referred to."""
    if any(shape.fault() for shape in system.shapes.values()):
        return with_problem(document, system)  # to be refused in the model's own words
    used = {wanted.of for wanted in document.ask}
    for operation in document.drawing:
        used |= {part.name for part in references(operation.needs())}
        used |= {operation.reads.of} if operation.reads else set()
    present = layout_of(system).contacts
    kept = {name: old for name, old in system.contacts.items() if name in present or name in used or old.mu}
    return with_problem(
        document, listed(system if kept == system.contacts else replace(system, contacts=kept))
    )
