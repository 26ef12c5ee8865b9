"""A system of bodies, on the form sheet."""

from app.contract.kind import Scene
from app.scene import loads
from app.scene.stage import Stage
from graphics.construction.givens.lookup import part, parts
from graphics.display.plate import Pen, Plate
from graphics.geometry.shapes import Straight, outline
from solvers.problems.bodies.connections import Couple
from solvers.problems.bodies.system import Bodies
from solvers.problems.reference import Reference


def draw_system(plate: Plate, stage: Stage, system: Bodies) -> None:
    """The shapes, what joins them, and their loads."""
    for wanted in parts(system):
        value = part(system, wanted)
        if value is None:
            continue
        if wanted.kind in ("normal", "line", "stretch") and isinstance(value, Straight):
            plate.guides[wanted] = value
        elif wanted.kind == "load" and isinstance(value, Straight):
            way = value.tangent(0) if value.vector else -1j
            plate.targets[wanted] = loads.force_arrow(plate, value.origin, way, way, 50)
        elif wanted.kind == "couple":
            load = system.loads[wanted.name]
            assert isinstance(load, Couple)
            loads.couple(plate, wanted, system.bodies[load.on].centroid(), load.value, wanted.name)
        else:
            plate.targets[wanted] = value
            plate.shape(Pen("ink", 2), value)
            plate.extent += outline(value)
    for name, shape in system.shapes.items():
        index = 0
        for kind in ("corner", "side"):
            for index in range(60):
                try:
                    value = part(system, Reference(kind, name, index))
                except LookupError:
                    break
                if isinstance(value, Straight):
                    plate.guides[Reference(kind, name, index)] = value
                elif isinstance(value, complex) and shape.noun in ("rod", "block"):
                    plate.targets[Reference(kind, name, index)] = value


SCENE = Scene({"form": draw_system})
