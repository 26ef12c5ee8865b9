"""Forces on a body, on the form sheet."""

from app.contract.kind import Scene
from app.kinds.forces.givens import MOST_LABELLED, body_givens
from app.kinds.forces.holding import draw_contacts, draw_unknowns
from app.scene import loads
from app.scene.loads import with_name
from app.scene.pens import GHOST
from app.scene.stage import ZERO_FORCE, Stage
from graphics.display import scenery
from graphics.display.plate import Dot, Fill, Label, Plate
from graphics.geometry.shapes import LINE, Polygon, Straight
from graphics.methods.friction import OVERLAP
from solvers.problems.forces import Forces
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference

# Forces through one point have no size of their own, so the sheet is given this one.
_SIZE_OF_A_POINT = 4.0
_JUST_BESIDE = 2  # pixels


def largest_force(body: Forces) -> float:
    """Of the known forces; 0 if there are none."""
    return max((abs(complex(*force.vector)) for force in body.forces.values()), default=0.0)


def draw_body(plate: Plate, stage: Stage, body: Forces) -> None:
    """The outline, all that acts on it, and the exact resultant."""
    plate.is_dense = len(body.forces) > MOST_LABELLED
    scale = stage.display.load_scale or largest_force(body) or 1.0
    corners = [complex(*at) for at in body.outline]
    points = _points(body)
    places = list(dict.fromkeys(points.values()))
    middle = sum(places) / len(places) if places else 0j
    size = 2 * max((abs(at - middle) for at in places), default=0.0) or _SIZE_OF_A_POINT
    if corners:
        scenery.body(plate, corners)
    draw_contacts(plate, stage, body, places, size)
    draw_unknowns(plate, stage, body, middle, size)
    if stage.display.loads:
        _known_forces(plate, stage, body, scale, [] if plate.is_dense else corners)
        _couples(plate, stage, body, middle)
    plate.targets.update(points.items())
    plate.extent += places
    if len(places) == 1:
        plate.extent += [middle + corner * size / 2 for corner in (-1 - 1j, 1 + 1j)]
    if not plate.is_dense:
        plate.dots[Dot("ink", 3)] += [at for part, at in points.items() if part.kind != "corner"]
    if stage.shows_exact:
        _resultant(plate, stage, scale)
    _shade_overlap(plate, stage)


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


def _known_forces(plate: Plate, stage: Stage, body: Forces, scale: float, corners: list[complex]) -> None:
    """One that presses on the outline stands outside it, with its head on the body."""
    for name, force in body.forces.items():
        at, vector = complex(*force.point), complex(*force.vector)
        way = vector / abs(vector) if vector else -1j
        step = way * _JUST_BESIDE * plate.pixel
        presses = scenery.is_within(at + step, corners) and not scenery.is_within(at - step, corners)
        side = -way if presses else way
        arrow = loads.force_arrow(plate, at, way, side, loads.arrow_length(abs(vector), scale))
        plate.targets[Reference("load", name)] = arrow
        if not plate.is_dense:
            text = with_name(stage, name, stage.given(abs(vector), "force"))
            plate.labels.append(Label(text, arrow.end, "value", "load", side, is_given=True))
            loads.inclination_on(plate, stage, arrow, way)


def _couples(plate: Plate, stage: Stage, body: Forces, middle: complex) -> None:
    """A couple acts anywhere, so they stand in a row near the middle."""
    for index, (name, moment) in enumerate(body.couples.items()):
        at = middle + complex(70 * index + 45, 50) * plate.pixel
        text = with_name(stage, name, stage.given(abs(moment), "moment"))
        loads.couple(plate, Reference("couple", name), at, moment, text)


def _resultant(plate: Plate, stage: Stage, scale: float) -> None:
    """Its exact line of action, x·Ry − y·Rx = M₀."""
    x, y, moment = (stage.analysis.exact(Quantity(symbol)) or 0 for symbol in ("Rx", "Ry", "M0"))
    resultant = complex(x, y)
    if abs(resultant) > ZERO_FORCE * scale:
        nearest_to_origin = -1j * moment / resultant.conjugate()
        plate.shape(GHOST, Straight(nearest_to_origin, resultant, LINE))


def _shade_overlap(plate: Plate, stage: Stage) -> None:
    """A tint where two cones of friction overlap, whose edges are too faint to show it."""
    figure = stage.analysis.shown
    if figure is None or not stage.display.construction:
        return
    for name in figure.marks.named.get(OVERLAP, ()):
        if isinstance(overlap := figure.values[name], Polygon) and stage.is_visible(figure, name):
            plate.fills.append(Fill("link", overlap.corners, 0.1))


SCENE = Scene({"form": draw_body}, givens=body_givens)
