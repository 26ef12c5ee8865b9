"""What holds a body, on the form sheet: the ground at its contacts, and its ropes, struts and pins."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from app.kinds.forces.faces import Face, faces_of
from app.scene import loads
from app.scene.loads import with_name
from app.scene.stage import ZERO_FORCE, Stage
from graphics.display import scenery, symbols
from graphics.display.plate import Fill, Ink, Label, Pen, Plate
from graphics.geometry.shapes import Straight
from solvers.problems import typeset
from solvers.problems.base import heading
from solvers.problems.forces import Forces, UnknownForce
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.typeset import load_name

_FOUND, _SOUGHT = Pen("load", 1.8), Pen("muted", 1.4, "dashed")
# As shares of the body's size.
_LENGTHS = {"rope": 0.7, "strut": 0.36}
# All in pixels.
_SOUGHT_LENGTH, _FOUND_LENGTH = 75, 48
_BESIDE_THE_LINK, _ARROW_ON_A_LINK = 9, 34
_ROOM_FOR_AN_ANGLE = 36


def draw_contacts(plate: Plate, stage: Stage, body: Forces, points: Sequence[complex], size: float) -> None:
    """The faces, and at each contact its name and μ."""
    for face in faces_of(body, points, size):
        _face(plate, stage, face)
    for name, contact in body.contacts.items():
        text = f"{typeset.symbol('μ')} = {contact.mu:g}"
        if stage.display.names:
            text = f"{name}: {text}"
        at, inward = complex(*contact.point), -heading(contact.angle)
        plate.labels.append(Label(text, at, "value", "ink", inward, 12, is_given=True))


def _face(plate: Plate, stage: Stage, face: Face) -> None:
    if face.is_edge:
        start = end = face.contacts[0]
        for at in face.contacts:
            scenery.knife_edge(plate, at, -face.normal)
    else:
        start, end = face.ends()
        scenery.ground(plate, start, end, -face.normal)
        plate.extent += (start, end)
    if face.behind is not None:  # each side shades the pole once
        plate.fills.append(Fill("muted", [start, end, *face.behind.ends()], 0.04))
    # The surface, and not its normal, is what a slope is known by. It is drawn on, clear of the hatching.
    if stage.shows_givens and loads.inclination_of(face.along) is not None:
        foot, uphill = (start, face.along) if face.along.imag > 0 else (end, -face.along)
        vertex = foot - uphill * _ROOM_FOR_AN_ANGLE * plate.pixel
        plate.stroke(Pen("muted"), foot, vertex)
        loads.inclination(plate, stage, vertex, uphill)


def draw_unknowns(plate: Plate, stage: Stage, body: Forces, middle: complex, size: float) -> None:
    """Each as what exerts it. Two bare lines through one point of an outlined body are a pin."""
    bare = Counter(unknown.point for unknown in body.unknowns.values() if unknown.exerted_by is None)
    for point, count in bare.items():
        if count == 2 and body.outline:
            at = complex(*point)
            symbols.support(plate, "pin", at, scenery.nearest_axis(at - middle or -1j))
    for name, unknown in body.unknowns.items():
        found = stage.known.get(Quantity("F", name)) if stage.display.reactions else None
        text = _text(stage, name, unknown, found)
        if unknown.exerted_by in _LENGTHS:
            line = _link(plate, stage, unknown, _LENGTHS[unknown.exerted_by] * size)
            place = _arrow_beside(plate, line, heading(unknown.angle), found, middle)
        else:
            line = _line_of_action(plate, stage, body, unknown, found)
            place = Label("", line.end, toward=line.vector)
        plate.targets[Reference("unknown", name)] = line
        ink: Ink = "muted" if found is None else "load"
        if text:
            label = Label(text, place.at, "value", ink, place.toward, 5, place.slide, is_given=found is None)
            plate.labels.append(label)


def _text(stage: Stage, name: str, unknown: UnknownForce, found: float | None) -> str:
    display = stage.display
    if not display.reactions:
        return load_name(name) if display.names else ""
    if found is None:
        return with_name(stage, name, "?")
    text = with_name(stage, name, stage.amount(found, "force"))
    if unknown.exerted_by == "rope" and found < -ZERO_FORCE * stage.largest_force:
        text += "\na rope cannot push"
    return text


def _line_of_action(
    plate: Plate, stage: Stage, body: Forces, unknown: UnknownForce, found: float | None
) -> Straight:
    """A dashed arrow the way that it counts as positive, and a full one the way that it is found to act."""
    at, way = complex(*unknown.point), heading(unknown.angle)
    if unknown.exerted_by == "roller":
        symbols.support(plate, "roller", at, -way)
    if _runs_along_outline(body, at, way, plate.pixel):
        at -= 1j * way * _BESIDE_THE_LINK * plate.pixel
    line = Straight(at, way * _SOUGHT_LENGTH * plate.pixel)
    if found is not None and found > 0:
        plate.arrow(_FOUND, at, line.end, 12)
    else:
        plate.arrow(_SOUGHT, at, line.end, 9)
        if found:
            loads.force_arrow(plate, at, -way, way, _FOUND_LENGTH, pen=_FOUND)
    loads.inclination_on(plate, stage, line, way)
    return line


def _runs_along_outline(body: Forces, at: complex, way: complex, pixel: float) -> bool:
    """Whether an edge of the body would hide an arrow from `at`."""
    corners = [(complex(*corner) - at) / way / pixel for corner in body.outline]
    return any(
        max(abs(start.imag), abs(end.imag)) < 1 and min(start.real, end.real) < 1 < max(start.real, end.real)
        for start, end in pairwise([*corners, *corners[:1]])
    )


def _link(plate: Plate, stage: Stage, unknown: UnknownForce, length: float) -> Straight:
    """A rope lies ahead of its point and a strut behind, so that a positive force pulls or pushes."""
    at, way = complex(*unknown.point), heading(unknown.angle)
    if unknown.exerted_by == "rope":
        link = Straight(at, way * length)
        scenery.rope(plate, at, link.end)
    else:
        link = Straight(at, -way * length)
        scenery.strut(plate, at, link.end)
    plate.extent.append(link.end)
    loads.inclination(plate, stage, link.end, -link.vector)
    return link


def _arrow_beside(plate: Plate, link: Straight, way: complex, found: float | None, middle: complex) -> Label:
    """The way that the link acts on the body, on its outer side. Gives the place for its label."""
    side = 1j * link.tangent(0)
    outward = link.origin - middle or -1j
    if (side / outward).real < 0:
        side = -side
    centre = link.point(0.45) + side * _BESIDE_THE_LINK * plate.pixel
    if found:
        half = way * found / abs(found) * _ARROW_ON_A_LINK * plate.pixel / 2
        plate.arrow(_FOUND, centre - half, centre + half, 10)
    return Label("", centre, toward=side, slide=link.vector * 0.2)
