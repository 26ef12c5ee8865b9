"""Which way a connection's force acts on each of its two bodies."""

from solvers.problems.bodies.connections import AtAPoint, Clamp, Link, Pin, Spring
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.system import Bodies
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.reference import name_in


def whole_forces(system: Bodies) -> list[Quantity]:
    """Those whose directions are not given."""
    rough = [name for name, contact in layout_of(system).contacts.items() if contact.mu]
    pinned = [name for name, joint in system.joints.items() if isinstance(joint, Pin | Clamp)]
    return [Quantity("R", name) for name in (*pinned, *rough)]


def sizes_in(system: Bodies, whole: Quantity) -> dict[Quantity, complex]:
    """The normal force and the friction of a rough contact, with their directions."""
    contact = layout_of(system).contacts.get(whole.of)
    if contact is None or not contact.mu:
        return {}
    normal = contact.patch.normal
    return {Quantity("Fn", whole.of): normal, Quantity("Ft", whole.of): 1j * normal}


def positive_direction(system: Bodies, wanted: Quantity, on: str | None) -> complex | None:
    """A contact pushes, and a link or a rope pulls. None if that gives no single direction on the body."""
    body = name_in(on, "centre") if on else None
    contact, joint = layout_of(system).contacts.get(wanted.of), system.joints.get(wanted.of)
    if wanted.symbol in ("Rx", "Ry"):
        second = joint.between[1:] if isinstance(joint, AtAPoint) else (contact.second,) if contact else ()
        return (1 + 0j if wanted.symbol == "Rx" else 1j) * (-1 if body in second else 1)
    if body is None:
        return None
    if wanted.symbol == "Fn" and contact:
        return contact.patch.normal * (1 if body == contact.first else -1)
    if wanted.symbol == "S" and isinstance(joint, Link | Spring):
        start, end = (complex(*(stop.at or (0, 0))) for stop in joint.ends)
        return (end - start) / abs(end - start) * (1 if body == joint.ends[0].on else -1)
    if wanted.symbol == "S" and wanted.of in system.ropes:
        pulls = _pulls(system, wanted, body)
        return pulls[0] if len(pulls) == 1 else None
    return None


def _pulls(system: Bodies, tension: Quantity, body: str) -> list[complex]:
    """Of each stretch with that tension which leaves the body."""
    try:
        stretches = layout_of(system).courses[tension.of].stretches
    except Invalid:  # it has no course for the moment
        return []
    path = system.ropes[tension.of].path
    return [
        stretch.way * sense
        for index, stretch in enumerate(stretches)
        if tension.at in (None, stretch.run + 1)
        and (sense := (path[index].on == body) - (path[index + 1].on == body))
    ]
