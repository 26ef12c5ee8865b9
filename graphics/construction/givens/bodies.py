"""The parts of a system of bodies: its shapes, loads and connections, with their points and lines."""

import math

from graphics.construction.givens.lookup import part, part_dimension, parts
from graphics.geometry.shapes import LINE, Arc, Polygon, Straight, Value
from solvers.problems.base import heading
from solvers.problems.bodies.connections import AtAPoint, Couple, Force, Link, Mesh, Pull, Slider, Spring
from solvers.problems.bodies.equations import spring_force
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.shapes import Bowl, Disc, Knot, Shape, Side
from solvers.problems.bodies.system import Bodies
from solvers.problems.errors import Invalid
from solvers.problems.reference import Reference
from solvers.problems.units import Dimension

_DIMENSIONS: dict[str, Dimension] = {"load": "force", "spring": "force", "couple": "moment"}


def figure_of(shape: Shape) -> Value:
    """A point, a segment, an arc or a polygon."""
    if isinstance(shape, Knot):
        return shape.centroid()
    if isinstance(shape, Bowl) or (isinstance(shape, Disc) and shape.angles is None):
        rim = shape.rim
        start = rim.point(0)
        return Arc(start, 1j * (start - rim.centre) / rim.radius, 1 / rim.radius, rim.radius * rim.sweep)
    points = shape.outline()
    return (
        Straight(points[0], points[1] - points[0])
        if len(points) == 2
        else Polygon(tuple(points), shape.is_solid)
    )


def _index(wanted: Reference) -> int:
    (at,) = wanted.at
    if at < 0 or at != int(at):
        raise LookupError(wanted)
    return int(at)


@part.register
def _part(system: Bodies, wanted: Reference) -> Value | None:
    try:
        if wanted.kind in ("body", "ground", "centre", "corner", "side"):
            return _of_a_shape(system, wanted)
        if wanted.kind in ("load", "point", "couple"):
            return _of_a_load(system, wanted)
        if wanted.name in system.ropes:
            return _of_a_rope(system, wanted)
        return _of_a_joint(system, wanted) if wanted.name in system.joints else _of_a_contact(system, wanted)
    except Invalid:  # a rope that has no course for the moment, or wheels that are apart
        return None


def _of_a_shape(system: Bodies, wanted: Reference) -> Value:
    shape = {"body": system.bodies, "ground": system.ground}.get(wanted.kind, system.shapes)[wanted.name]
    if wanted.kind == "centre":
        return complex(*shape.centre) if isinstance(shape, Disc | Bowl) else shape.centroid()
    if wanted.kind == "corner":
        return shape.outline(1)[_index(wanted)]
    if wanted.kind == "side":
        start, end, _ = [face for face in shape.faces() if isinstance(face, Side)][_index(wanted)]
        return Straight(start, end - start)
    return figure_of(shape)


def _of_a_load(system: Bodies, wanted: Reference) -> Value:
    load = system.all_loads()[wanted.name]
    if isinstance(load, Couple) != (wanted.kind == "couple"):
        raise LookupError(wanted)
    if isinstance(load, Couple):
        return float(load.value)
    if isinstance(load, Force):
        line = Straight(complex(*load.at), complex(*load.vector), LINE)
    else:
        stretches = layout_of(system).courses[load.rope].stretches
        first, last = stretches[0], stretches[-1]
        end, way = (first.start, -first.way) if load.end == "first" else (last.end, last.way)
        line = Straight(end, way * load.value, LINE)
    return line if wanted.kind == "load" else line.origin


def _of_a_rope(system: Bodies, wanted: Reference) -> Value:
    course = layout_of(system).courses[wanted.name]
    match wanted.kind:
        case "rope":
            return Polygon(
                tuple(end for one in course.stretches for end in (one.start, one.end)), closed=False
            )
        case "stretch":
            stretch = course.stretches[_index(wanted)]
            return Straight(stretch.start, stretch.way, LINE)
        case "wrap":
            return math.degrees(course.wraps[_index(wanted)])
        case "mu":
            return float(system.ropes[wanted.name].path[_index(wanted)].mu)
    raise LookupError(wanted)


def _of_a_joint(system: Bodies, wanted: Reference) -> Value:
    joint = system.joints[wanted.name]
    if isinstance(joint, Link | Spring):
        start, end = (complex(*(stop.at or (0, 0))) for stop in joint.ends)
        point, way = start, (end - start) / abs(end - start)
        if wanted.kind == "joint":
            return Straight(start, end - start)
        if wanted.kind == "spring" and isinstance(joint, Spring):
            return Straight(start, way * spring_force(joint), LINE)
    elif isinstance(joint, Mesh):
        patch = layout_of(system).mesh(wanted.name)
        point, way = patch.point, 1j * patch.normal
    else:
        point, way = complex(*joint.at), heading(joint.angle + 90) if isinstance(joint, Slider) else 0j
    if wanted.kind == "joint":
        return point
    if wanted.kind == "line" and way:
        return Straight(point, way, LINE)
    raise LookupError(wanted)


def _of_a_contact(system: Bodies, wanted: Reference) -> Value | None:
    contacts = layout_of(system).contacts
    if wanted.kind not in ("contact", "normal", "edge", "mu"):
        raise LookupError(wanted)
    if wanted.name in system.contacts and wanted.name not in contacts:
        return None
    contact = contacts[wanted.name]
    if wanted.kind == "mu":
        return float(contact.mu)
    if wanted.kind == "edge":  # of its cone: 0 lies clockwise from the normal, and 1 anticlockwise
        lean = complex(1, (-contact.mu, contact.mu)[_index(wanted)])
        return Straight(contact.patch.point, contact.patch.normal * lean / abs(lean), LINE)
    point = contact.patch.touches[_index(wanted)].point if wanted.at else contact.patch.point
    return point if wanted.kind == "contact" else Straight(point, contact.patch.normal, LINE)


@parts.register
def _parts(system: Bodies) -> list[Reference]:
    loads = system.all_loads()
    forces = [name for name, load in loads.items() if isinstance(load, Force | Pull)]
    contacts = layout_of(system).contacts
    lined = [
        name
        for name, joint in system.joints.items()
        if isinstance(joint, Slider) or not isinstance(joint, AtAPoint)
    ]
    return [
        *(Reference("body", name) for name in system.bodies),
        *(Reference("ground", name) for name in system.ground),
        *(
            Reference("centre", name)
            for name, shape in system.shapes.items()
            if isinstance(shape, Disc | Bowl)
        ),
        *(Reference(kind, name) for kind in ("load", "point") for name in forces),
        *(Reference("couple", name) for name in loads if name not in forces),
        *(Reference("joint", name) for name in system.joints),
        *(Reference("line", name) for name in lined),
        *(Reference(kind, name) for kind in ("contact", "normal") for name in contacts),
        *(Reference("rope", name) for name in system.ropes),
        *(
            Reference("stretch", name, index)
            for name, rope in system.ropes.items()
            for index in range(len(rope.path) - 1)
        ),
    ]


@part_dimension.register
def _part_dimension(system: Bodies, wanted: Reference) -> Dimension | None:
    return _DIMENSIONS.get(wanted.kind)
