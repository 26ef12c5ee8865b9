"""A system of bodies on the form sheet."""

from app.kinds.bodies.scene.joints import draw_contacts, draw_joints
from app.kinds.bodies.scene.loading import draw_loads
from app.kinds.bodies.scene.measures import measures_of
from app.kinds.bodies.scene.polygons import tint_cones
from app.kinds.bodies.scene.ropes import courses_of, draw_ropes
from app.kinds.bodies.scene.shapes import draw_body, draw_ground, name_label, sides_of
from app.kinds.bodies.scene.trouble import mark_trouble
from app.scene import loads
from app.scene.stage import Stage
from graphics.construction.givens.bodies import figure_of
from graphics.construction.givens.lookup import part
from graphics.display.plate import Dot, Plate
from graphics.geometry.shapes import LINE, Straight
from solvers.problems.bodies.connections import AtAPoint, Slider
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.shapes import Bowl, Disc, Knot, Shape
from solvers.problems.bodies.system import Bodies
from solvers.problems.reference import Reference


def draw_system(plate: Plate, stage: Stage, system: Bodies) -> None:
    """In any state. Of parts that lie on one another the last drawn is picked, so connections come late."""
    for name, shape in system.ground.items():
        draw_ground(plate, system, name)
        _offer(plate, Reference("ground", name), shape)
    for name, shape in system.bodies.items():
        draw_body(plate, shape)
        _offer(plate, Reference("body", name), shape)
        if shape.is_solid:
            plate.dots[Dot("ink", 2)].append(shape.centroid())
        if stage.display.names:
            plate.labels.append(name_label(name, shape, plate.pixel))
    draw_ropes(plate, stage, system)
    if stage.display.loads:
        draw_loads(plate, stage, system)
    draw_contacts(plate, stage, system)
    draw_joints(plate, stage, system)
    if stage.shows_givens:
        for vertex, arm in measures_of(system).slopes:
            loads.inclination(plate, stage, vertex, arm)
    _offer_lines(plate, system)
    tint_cones(plate, stage)
    mark_trouble(plate, stage, system)


def _offer(plate: Plate, whole: Reference, shape: Shape) -> None:
    """A shape to be picked, with its points to snap to and its sides to draw from."""
    plate.targets[whole] = figure_of(shape)
    points = shape.outline(16)
    plate.extent += points
    if shape.is_solid:
        plate.areas[whole] = points
    if isinstance(shape, Disc | Bowl):
        plate.targets[Reference("centre", whole.name)] = shape.rim.centre
    if isinstance(shape, Bowl) or (isinstance(shape, Disc) and shape.angles):
        _mark_centre(plate, shape.rim.centre)
    elif not isinstance(shape, Disc | Knot):
        for index, corner in enumerate(points):
            plate.targets[Reference("corner", whole.name, index)] = corner
    for index, (start, end, _) in enumerate(sides_of(shape)):
        way = (end - start) / abs(end - start)
        plate.guides[Reference("side", whole.name, index)] = Straight(start, way, LINE)


def _mark_centre(plate: Plate, centre: complex) -> None:
    plate.dots[Dot("muted", 2.2)].append(centre)
    plate.extent.append(centre)


def _offer_lines(plate: Plate, system: Bodies) -> None:
    """Those along which the connections act."""
    for name, contact in layout_of(system).contacts.items():
        plate.guides[Reference("normal", name)] = Straight(contact.patch.point, contact.patch.normal, LINE)
    for name, joint in system.joints.items():
        if isinstance(joint, Slider) or not isinstance(joint, AtAPoint):
            key = Reference("line", name)
            if isinstance(line := part(system, key), Straight):
                plate.guides[key] = line
    for name, course in courses_of(system).items():
        for index, stretch in enumerate(course.stretches):
            plate.guides[Reference("stretch", name, index)] = Straight(stretch.start, stretch.way, LINE)
