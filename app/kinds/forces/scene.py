"""Forces on a body, on the form sheet."""

from app.contract.kind import Scene
from app.scene import loads
from app.scene.pens import GHOST
from app.scene.stage import Stage
from graphics.display import symbols
from graphics.display.plate import Dot, Fill, Label, Pen, Plate
from graphics.geometry.shapes import LINE, Straight
from solvers.problems.base import heading
from solvers.problems.forces import Forces
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference


def largest_force(body: Forces) -> float:
    return max((abs(complex(*force.vector)) for force in body.forces.values()), default=0.0)


def draw_body(plate: Plate, stage: Stage, body: Forces) -> None:
    corners = [complex(*at) for at in body.outline]
    if corners:
        plate.fills.append(Fill("muted", corners, 0.1))
        plate.path(Pen("ink", 1.4), [*corners, corners[0]])
    points = {Reference("corner", str(index)): at for index, at in enumerate(corners)}
    scale, plate.is_dense = stage.display.load_scale or largest_force(body) or 1.0, len(body.forces) > 60
    for name, force in body.forces.items():
        at, vector = complex(*force.point), complex(*force.vector)
        side = vector / abs(vector) if vector else -1j
        arrow = plate.targets[Reference("load", name)] = loads.force_arrow(
            plate, at, side, side, loads.arrow_length(abs(vector), scale)
        )
        points[Reference("point", name)] = at
        if not plate.is_dense:
            plate.labels.append(
                Label(f"{name} = {stage.amount(abs(vector), 'force')}", arrow.end, "value", "load", side)
            )
    for name, unknown in body.unknowns.items():
        at, way = complex(*unknown.point), heading(unknown.angle)
        line = plate.targets[Reference("unknown", name)] = Straight(at, way * 75 * plate.pixel)
        points[Reference("foot", name)], size = at, stage.known.get(Quantity("F", name))
        plate.arrow(Pen("muted", 1.4, "dashed"), at, line.end, 9)
        if size:
            loads.force_arrow(plate, at, way * size, way, 48, pen=Pen("load", 1.6))
        text = f"{name} = {'?' if size is None else stage.amount(size, 'force')}"
        plate.labels.append(Label(text, line.end, "value", "muted" if size is None else "load", way))
    for name, contact in body.contacts.items():
        at = points[Reference("contact", name)] = complex(*contact.point)
        symbols.support(plate, "fixed", at, -heading(contact.angle))
        plate.labels.append(
            Label(f"{name}: μ = {contact.mu:g}", at, "value", "ink", -heading(contact.angle), 10)
        )
    middle = sum(points.values()) / len(points) if points else 0j
    for index, (name, value) in enumerate(body.couples.items()):
        at = middle + complex(70 * index + 45, 50) * plate.pixel  # a couple acts anywhere
        loads.couple(
            plate, Reference("couple", name), at, value, f"{name} = {stage.amount(abs(value), 'moment')}"
        )
    plate.targets.update(points.items())
    plate.extent += points.values()
    if len(set(points.values())) == 1:  # all at one point: give the sheet a size
        plate.extent += [middle + corner for corner in (-2 - 2j, 2 + 2j)]
    if not plate.is_dense:
        plate.dots[Dot("ink", 3)] += points.values()
    total = complex(stage.analysis.exact(Quantity("Rx")) or 0, stage.analysis.exact(Quantity("Ry")) or 0)
    if stage.shows_exact and abs(total) > 1e-9 * scale:
        plate.shape(
            GHOST,
            Straight(-1j * (stage.analysis.exact(Quantity("M0")) or 0) / total.conjugate(), total, LINE),
        )


SCENE = Scene({"form": draw_body})
