"""The loads of a system on the form sheet: forces, weights, couples, and what hangs on a rope."""

from app.document.model import Document
from app.kinds.bodies.scene.ropes import courses_of
from app.kinds.bodies.scene.shapes import covers
from app.scene import loads
from app.scene.loads import with_name
from app.scene.stage import Stage
from graphics.display.plate import Dot, Fill, Label, Pen, Plate
from graphics.geometry.shapes import Straight
from solvers.problems.bodies.connections import Couple, Force, Pull
from solvers.problems.bodies.equations import given_size
from solvers.problems.bodies.quantities import range_of
from solvers.problems.bodies.shapes import Shape
from solvers.problems.bodies.system import Bodies
from solvers.problems.reference import Reference

# Among bodies that lie close together, arrows are shorter than on a structure.
_SHORTENED = 0.7
# All in pixels.
_JUST_BESIDE = 8
_HANGING = (-7 + 0j, 7 + 0j, 10 - 16j, -10 - 16j)
_BETWEEN_COUPLES = 44


def largest_force(system: Bodies) -> float:
    """Of the given forces and weights; 0 if there are none."""
    forces = (load for load in system.all_loads().values() if not isinstance(load, Couple))
    return max(map(given_size, forces), default=0.0)


def presses(shape: Shape, at: complex, way: complex, pixel: float) -> bool:
    """Whether a force's arrow would lie on its body, and can stand clear behind its point instead."""
    step = way * _JUST_BESIDE * pixel
    return covers(shape, at + step, pixel) and not covers(shape, at - step, pixel)


def sought_load(document: Document, system: Bodies) -> str | None:
    """The varied load, where nothing that is asked or shown depends on the size that it was given."""
    is_all_asked = document.exercise and document.ask and set(document.ask) <= set(range_of(system))
    return system.vary if system.limit or is_all_asked else None


def draw_loads(plate: Plate, stage: Stage, system: Bodies) -> None:
    """Each with its name and size."""
    scale = stage.display.load_scale or largest_force(system) or 1.0
    turned: list[str] = []
    for name, load in system.all_loads().items():
        size = given_size(load)
        given = stage.given(size, "moment" if isinstance(load, Couple) else "force")
        text = with_name(stage, name, "?" if name == sought_load(stage.document, system) else given)
        if isinstance(load, Couple):
            at = system.bodies[load.on].centroid() + _BETWEEN_COUPLES * turned.count(load.on) * plate.pixel
            loads.couple(plate, Reference("couple", name), at, load.value, text)
            turned.append(load.on)
            continue
        length = _SHORTENED * loads.arrow_length(size, scale)
        if isinstance(load, Force):
            arrow = _force(plate, stage, system, name, load, length)
        else:
            arrow = _pull(plate, system, name, load, length)
        plate.targets[Reference("load", name)] = arrow
        plate.labels.append(Label(text, arrow.end, "value", "load", arrow.vector, 4, is_given=True))


def _force(plate: Plate, stage: Stage, system: Bodies, name: str, force: Force, length: float) -> Straight:
    at, vector = complex(*force.at), complex(*force.vector)
    way = vector / abs(vector) if vector else -1j
    side = -way if presses(system.bodies[force.on], at, way, plate.pixel) else way
    arrow = loads.force_arrow(plate, at, way, side, length, 3)
    loads.inclination_on(plate, stage, arrow, way)
    plate.dots[Dot("ink", 2.6)].append(at)
    plate.extent.append(at)
    if name in system.loads:
        plate.targets[Reference("point", name)] = at
    else:  # the centre of a disc, or a pin there, is picked before the point of its weight
        plate.targets = {Reference("point", name): at} | plate.targets
    return arrow


def _pull(plate: Plate, system: Bodies, name: str, pull: Pull, length: float) -> Straight:
    """Where its rope has no course, it hangs from the rope's end as that is given."""
    is_first = pull.end == "first"
    at, way = complex(*system.ropes[pull.rope].path[0 if is_first else -1].at or (0, 0)), -1j
    if course := courses_of(system).get(pull.rope):
        first, last = course.stretches[0], course.stretches[-1]
        at, way = (first.start, -first.way) if is_first else (last.end, last.way)
    plate.targets[Reference("point", name)] = at
    if not pull.hangs:
        return loads.force_arrow(plate, at, way, way, length, 0)
    corners = [at + corner * plate.pixel for corner in _HANGING]
    plate.fills.append(Fill("muted", corners, 0.45))
    plate.path(Pen("ink", 1.5), [*corners, corners[0]])
    return loads.force_arrow(plate, at, way, way, 0.7 * length, -_HANGING[-1].imag)
