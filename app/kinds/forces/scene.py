"""Forces on a body, on the form sheet."""

from app.contract.kind import Scene
from app.kinds.forces.givens import MOST_LABELLED, body_givens
from app.scene import loads
from app.scene.pens import GHOST
from app.scene.stage import ZERO_FORCE, Stage
from graphics.display import symbols
from graphics.display.plate import Dot, Fill, Label, Pen, Plate
from graphics.geometry.shapes import LINE, Straight
from solvers.problems.base import heading
from solvers.problems.forces import Forces
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference

# In pixels: how far an inclined contact's surface is drawn on downhill, to carry its angle.
_SLOPE = 56


def largest_force(body: Forces) -> float:
    """Of the known forces; 0 if there are none."""
    return max((abs(complex(*force.vector)) for force in body.forces.values()), default=0.0)


def draw_body(plate: Plate, stage: Stage, body: Forces) -> None:
    """The outline, all that acts on it, and the exact resultant."""
    plate.is_dense = len(body.forces) > MOST_LABELLED
    scale = stage.display.load_scale or largest_force(body) or 1.0
    if corners := [complex(*at) for at in body.outline]:
        plate.fills.append(Fill("muted", corners, 0.1))
        plate.path(Pen("ink", 1.4), [*corners, corners[0]])
    _known_forces(plate, stage, body, scale)
    _unknowns(plate, stage, body)
    _contacts(plate, stage, body)
    points = _points(body)
    middle = sum(points.values()) / len(points) if points else 0j
    _couples(plate, stage, body, middle)
    plate.targets.update(points.items())
    plate.extent += points.values()
    if len(set(points.values())) == 1:  # all at one point: give the sheet a size
        plate.extent += [middle + corner for corner in (-2 - 2j, 2 + 2j)]
    if not plate.is_dense:
        plate.dots[Dot("ink", 3)] += points.values()
    if stage.shows_exact:
        _resultant(plate, stage, scale)


def _points(body: Forces) -> dict[Reference, complex]:
    """The corners, and the points where forces act."""
    points = {Reference("corner", str(index)): complex(*at) for index, at in enumerate(body.outline)}
    for name, force in body.forces.items():
        points[Reference("point", name)] = complex(*force.point)
    for name, unknown in body.unknowns.items():
        points[Reference("foot", name)] = complex(*unknown.point)
    for name, contact in body.contacts.items():
        points[Reference("contact", name)] = complex(*contact.point)
    return points


def _known_forces(plate: Plate, stage: Stage, body: Forces, scale: float) -> None:
    for name, force in body.forces.items():
        at, vector = complex(*force.point), complex(*force.vector)
        way = vector / abs(vector) if vector else -1j
        arrow = loads.force_arrow(plate, at, way, way, loads.arrow_length(abs(vector), scale))
        plate.targets[Reference("load", name)] = arrow
        if not plate.is_dense:
            text = f"{name} = {stage.given(abs(vector), 'force')}"
            plate.labels.append(Label(text, arrow.end, "value", "load", way, is_given=True))
            loads.inclination_on(plate, stage, arrow, way)


def _unknowns(plate: Plate, stage: Stage, body: Forces) -> None:
    """A dashed arrow the way that each counts as positive, and a full one once it is found."""
    for name, unknown in body.unknowns.items():
        at, way = complex(*unknown.point), heading(unknown.angle)
        line = plate.targets[Reference("unknown", name)] = Straight(at, way * 75 * plate.pixel)
        plate.arrow(Pen("muted", 1.4, "dashed"), at, line.end, 9)
        loads.inclination_on(plate, stage, line, way)
        size = stage.known.get(Quantity("F", name))
        if size:
            loads.force_arrow(plate, at, way * size, way, 48, pen=Pen("load", 1.6))
        if size is None:
            plate.labels.append(Label(f"{name} = ?", line.end, "value", "muted", way, is_given=True))
        else:
            text = f"{name} = {stage.amount(size, 'force')}"
            plate.labels.append(Label(text, line.end, "value", "load", way))


def _contacts(plate: Plate, stage: Stage, body: Forces) -> None:
    for name, contact in body.contacts.items():
        at = complex(*contact.point)
        into_ground = -heading(contact.angle)
        symbols.support(plate, "fixed", at, into_ground)
        text = f"{name}: μ = {contact.mu:g}"
        plate.labels.append(Label(text, at, "value", "ink", into_ground, 10, is_given=True))
        # The surface, and not its normal, is what a slope is known by.
        uphill = 1j * into_ground if into_ground.real > 0 else -1j * into_ground
        if stage.shows_givens and loads.inclination_of(uphill) is not None:
            foot = at - uphill * _SLOPE * plate.pixel
            plate.stroke(Pen("muted"), at, foot)
            loads.inclination(plate, stage, foot, uphill)


def _couples(plate: Plate, stage: Stage, body: Forces, middle: complex) -> None:
    """A couple acts anywhere, so they stand in a row near the middle."""
    for index, (name, moment) in enumerate(body.couples.items()):
        at = middle + complex(70 * index + 45, 50) * plate.pixel
        text = f"{name} = {stage.given(abs(moment), 'moment')}"
        loads.couple(plate, Reference("couple", name), at, moment, text)


def _resultant(plate: Plate, stage: Stage, scale: float) -> None:
    """Its exact line of action, x·Ry − y·Rx = M₀."""
    x, y, moment = (stage.analysis.exact(Quantity(symbol)) or 0 for symbol in ("Rx", "Ry", "M0"))
    resultant = complex(x, y)
    if abs(resultant) > ZERO_FORCE * scale:
        nearest_to_origin = -1j * moment / resultant.conjugate()
        plate.shape(GHOST, Straight(nearest_to_origin, resultant, LINE))


SCENE = Scene({"form": draw_body}, givens=body_givens)
