"""Edits to a system of bodies."""

from collections.abc import Callable, Collection
from contextlib import suppress
from random import Random

from msgspec.structs import replace

from app.contract.kind import Edits
from app.document.edits.transform import Motion, tidy, with_key_renamed
from app.document.edits.varying import SHARES, share_of, share_of_vector
from app.kinds.bodies.aligning import realigned
from app.kinds.bodies.carrying import (
    carried,
    listed,
    pinned_to,
    placed,
    shapes_held,
    stops_of,
    with_points,
    with_shapes,
    with_stop,
)
from solvers.problems.bodies.connections import (
    AtAPoint,
    Couple,
    Force,
    Joint,
    Link,
    Load,
    Pull,
    Rope,
    Spring,
    Stop,
)
from solvers.problems.bodies.shapes import AnyShape, Bowl, Disc, Pose
from solvers.problems.bodies.system import Bodies, weight_name
from solvers.problems.errors import Invalid, Refusal
from solvers.problems.reference import Reference
from solvers.problems.units import Conversion

USUAL_WEIGHT = 10.0
KINDS = (
    *("body", "ground", "centre", "corner", "side", "load", "point", "couple", "joint", "line", "spring"),
    *("contact", "normal", "mu", "rope", "stretch", "wrap", "connection"),
)
"""Of the references to its parts. All parts have different names, so the name alone tells which is meant."""


def names_of(parts: Collection[Reference]) -> set[str]:
    """Of those that are parts of the system."""
    return {part.name for part in parts if part.kind in KINDS}


def weighed(system: Bodies, load: str) -> str | None:
    """The body whose weight a load is."""
    return next((name for name in system.bodies if weight_name(name) == load), None)


def _with_stops(system: Bodies, change: Callable[[Stop], Stop]) -> Bodies:
    for name in (*system.ropes, *system.joints):
        for index, stop in enumerate(stops_of(system, name)):
            system = with_stop(system, name, index, change(stop))
    return system


def _without_strays(system: Bodies) -> Bodies:
    """Without what has lost its shape or its rope, or no longer acts on any body."""

    def is_sound(names: Collection[str]) -> bool:
        return set(names) <= system.shapes.keys() and any(name in system.bodies for name in names)

    ropes = {
        name: Rope(tuple(stop for stop in rope.path if stop.on is None or stop.on in system.shapes))
        for name, rope in system.ropes.items()
        if all(stop.on is None or stop.on in system.shapes for stop in (rope.path[0], rope.path[-1]))
    }
    loads = {
        name: load
        for name, load in system.loads.items()
        if (load.rope in ropes if isinstance(load, Pull) else load.on in system.bodies)
    }
    vary = system.vary if system.vary in (*loads, *map(weight_name, system.bodies)) else None
    return replace(
        system,
        joints={name: joint for name, joint in system.joints.items() if is_sound(shapes_held(joint))},
        contacts={name: contact for name, contact in system.contacts.items() if is_sound(contact.between)},
        ropes=ropes,
        loads=loads,
        passing=tuple(two for two in system.passing if set(two) <= system.shapes.keys()),
        vary=vary,
        limit=system.limit if vary else None,
    )


def removed(system: Bodies, parts: Collection[Reference]) -> Bodies:
    """What was fixed to a piece of the ground stays fixed. Shapes that still touch do so without friction."""
    gone, system = names_of(parts), listed(system)
    ground = gone & system.ground.keys()
    system = _with_stops(
        system, lambda stop: replace(stop, on=None) if stop.at and stop.on in ground else stop
    )
    joints = {
        name: replace(joint, between=joint.between[:1])
        for name, joint in system.joints.items()
        if isinstance(joint, AtAPoint) and joint.between[-1] in ground
    }
    weightless = {
        name: replace(shape, weight=0.0) for name, shape in system.bodies.items() if weight_name(name) in gone
    }
    system = replace(
        with_shapes(system, weightless),
        joints=system.joints | joints,
        vary=None if system.vary in gone else system.vary,
    )
    groups = {
        group: {name: part for name, part in getattr(system, group).items() if name not in gone}
        for group in ("bodies", "ground", "joints", "contacts", "ropes", "loads")
    }
    return listed(_without_strays(replace(system, **groups)))


def with_fixed(system: Bodies, name: str, is_fixed: bool) -> Bodies:
    """With a body made a piece of the ground, or the reverse."""
    shape = replace(system.shapes[name], weight=0.0 if is_fixed else USUAL_WEIGHT)
    bodies = {other: one for other, one in system.bodies.items() if other != name}
    ground = {other: one for other, one in system.ground.items() if other != name}
    (ground if is_fixed else bodies)[name] = shape
    joints = {
        key: replace(joint, between=joint.between[::-1])
        for key, joint in system.joints.items()
        if isinstance(joint, AtAPoint) and joint.between[0] in ground
    }
    return _without_strays(replace(system, bodies=bodies, ground=ground, joints=system.joints | joints))


def moved(system: Bodies, parts: Collection[Reference], by: complex) -> Bodies:
    """A shape takes along all that is pinned or fixed to it. A joint or a force takes its body."""
    names, before = names_of(parts), listed(system)
    holders = {weighed(system, name) or name for name in names}
    for name in names:
        if isinstance(joint := system.joints.get(name), AtAPoint):
            holders.add(joint.between[0])
        elif isinstance(load := system.loads.get(name), Force):
            holders.add(load.on)
    group = pinned_to(system, holders & system.shapes.keys())
    after = placed(before, dict.fromkeys(group, Pose(by)))
    for name in names:
        for index, stop in enumerate(stops_of(system, name)):
            if stop.on is None and stop.at:
                after = with_stop(after, name, index, replace(stop, at=Motion(by).point(stop.at)))
    return listed(realigned(before, after, group, is_gentle=True))


def renamed(system: Bodies, part: Reference, new: str) -> Bodies:
    """All that names the part follows, and so does the name of a body's weight."""
    old, system = part.name, listed(system)
    if weighed(system, old):
        raise Invalid("A weight is named after its body. Rename the body.")
    if new in system.names():
        raise Invalid(f"There is already {system.called(new)}. Choose another name.")

    def follow(names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(new if name == old else name for name in names)

    def joint_of(joint: Joint) -> Joint:
        return joint if isinstance(joint, Link | Spring) else replace(joint, between=follow(joint.between))

    def load_of(load: Load) -> Load:
        if isinstance(load, Pull):
            return replace(load, rope=new) if load.rope == old else load
        return replace(load, on=new) if load.on == old else load

    system = _with_stops(system, lambda stop: replace(stop, on=new) if stop.on == old else stop)
    contacts = {name: replace(one, between=follow(one.between)) for name, one in system.contacts.items()}
    return replace(
        system,
        bodies=with_key_renamed(system.bodies, old, new),
        ground=with_key_renamed(system.ground, old, new),
        joints=with_key_renamed({name: joint_of(one) for name, one in system.joints.items()}, old, new),
        contacts=with_key_renamed(contacts, old, new),
        ropes=with_key_renamed(system.ropes, old, new),
        loads=with_key_renamed({name: load_of(one) for name, one in system.loads.items()}, old, new),
        passing=tuple(map(follow, system.passing)),
        vary=system.vary and {old: new, weight_name(old): weight_name(new)}.get(system.vary, system.vary),
    )


def converted(system: Bodies, to: Conversion) -> Bodies:
    """The same system in other units."""

    def point(at: complex) -> complex:
        return complex(*to.pair((at.real, at.imag), "length"))

    def shape_of(shape: AnyShape) -> AnyShape:
        shape = replace(with_points(shape, point), weight=to.number(shape.weight, "force"))
        if isinstance(shape, Disc | Bowl):
            return replace(shape, radius=to.number(shape.radius, "length"))
        return shape

    def load_of(load: Load) -> Load:
        if isinstance(load, Force):
            return replace(load, vector=to.pair(load.vector, "force"))
        return replace(load, value=to.number(load.value, "moment" if isinstance(load, Couple) else "force"))

    system = with_shapes(system, {name: shape_of(shape) for name, shape in system.shapes.items()})
    system = carried(system, lambda on, at: point(at))
    system = _with_stops(
        system, lambda stop: replace(stop, radius=stop.radius and to.number(stop.radius, "length"))
    )
    springs = {
        name: replace(
            joint,
            stiffness=to.number(joint.stiffness, "line load"),
            free_length=to.number(joint.free_length, "length"),
        )
        for name, joint in system.joints.items()
        if isinstance(joint, Spring)
    }
    loads = {name: load_of(load) for name, load in system.loads.items()}
    return replace(system, joints=system.joints | springs, loads=loads)


def varied(system: Bodies, rng: Random) -> Bodies:
    """With other weights and loads. Where those would upset it, all change in one ratio."""
    from solvers.bodies.solve import BodiesSolution

    def with_shares(share: Callable[[], float], is_round: bool) -> Bodies:
        def number(value: float) -> float:
            return share_of(value, share()) if is_round else tidy(value * share())[0]

        def load_of(load: Load) -> Load:
            if not isinstance(load, Force):
                return replace(load, value=number(load.value))
            if is_round:
                return replace(load, vector=share_of_vector(load.vector, share()))
            return replace(load, vector=tidy(complex(*load.vector) * share()))

        springs = {
            name: replace(joint, stiffness=number(joint.stiffness))
            for name, joint in system.joints.items()
            if isinstance(joint, Spring)
        }
        return replace(
            system,
            bodies={name: replace(one, weight=number(one.weight)) for name, one in system.bodies.items()},
            joints=system.joints | springs,
            loads={name: load_of(load) for name, load in system.loads.items()},
        )

    other, common = with_shares(lambda: rng.choice(SHARES), True), rng.choice(SHARES)
    with suppress(Refusal):
        if BodiesSolution(other).state == BodiesSolution(system).state:
            return other
    return with_shares(lambda: common, False)


def invitation(system: Bodies) -> str:
    """What to do while there is nothing to hold."""
    if system.bodies or system.ropes:
        return ""
    if system.ground:
        return "Now draw a body on it: a Rod, a Block, a Wedge or a Disc. It snaps into contact."
    return "Draw a Floor or wall, and then the bodies. Shapes that touch are in contact."


EDITS: Edits[Bodies] = Edits(
    converted,
    removed,
    moved,
    renamed,
    namesakes=lambda part: [Reference(kind, part.name) for kind in KINDS],
    varied=varied,
)
