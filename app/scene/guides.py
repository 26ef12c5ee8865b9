"""What a hand draws from: lines of action, the supports' and sections' lines, strips, the load line."""

from app.hand.drawing import HandDrawing
from app.hand.load_line import pieces_of
from app.hand.parts import LoadLine
from app.scene import loads
from app.scene.keys import arrow_of
from app.scene.lines import draw_line
from app.scene.numbering import pin
from app.scene.stage import Stage
from graphics.construction.operation import SheetName
from graphics.display.plate import Dot, Label, Pen, Plate
from graphics.geometry.shapes import LINE, Straight
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference, name_in
from solvers.problems.typeset import load_name

# With more loads than this their lines would only grey the sheet.
_MOST_LOADS = 40
# The share of its width that a flat problem keeps free below itself, for the link polygon.
_ROOM = 0.62
_CONE_PIXELS = 110
_OF_A_LOAD, _OF_A_SECTION = Pen("load", 1.0, "dotted", 0.7), Pen("accent", 1.0, "dashed", 0.7)
_OTHER = Pen("muted", 1.0, "dotted", 0.8)


def draw_guides(plate: Plate, stage: Stage, sheet: SheetName) -> None:
    """Only while no method has the sheets."""
    analysis = stage.analysis
    if analysis.shown is not None or not analysis.is_drawn_by_hand or plate.is_dense:
        return
    drawing = analysis.drawing
    if len(drawing.loads) > _MOST_LOADS or stage.display.step is not None:
        return
    if sheet == "form":
        _on_form(plate, stage, drawing)
    elif sheet == "force":
        for line in filter(drawing.is_straight, drawing.load_lines):
            _along_load_line(plate, stage, drawing, line)


def _along_load_line(plate: Plate, stage: Stage, drawing: HandDrawing, line: LoadLine) -> None:
    """Its extension, once it has a pole."""
    first = line.steps[0]
    force, start = drawing.straight(first.force), drawing.point(first.tail) or 0j
    if force is not None and any(fan.line is line for fan in drawing.fans):
        _guide(plate, stage, arrow_of(first.head), force._replace(origin=start), _OF_A_LOAD)


def _away_from_pole(drawing: HandDrawing, line: LoadLine) -> complex:
    """Square to a straight load line, and away from its newest pole."""
    along = (drawing.straight(line.steps[0].force) or Straight(0j, -1j)).tangent(0)
    right = 1j * (-along if along.imag > 0 else along)
    sides = (drawing.pole_distance(fan) for fan in reversed(drawing.fans) if fan.line is line)
    side = next(filter(None, sides), None) or drawing.loading.pole_side(drawing.problem)
    return -right if side > 0 else right


def letter_sides(drawing: HandDrawing) -> dict[str, complex]:
    """For each point of a straight load line: the side where its letter stands clear of the rays."""
    sides: dict[str, complex] = {}
    for fan in drawing.fans:
        if drawing.is_straight(fan.line):
            closings = (
                line for polygon in drawing.polygons if polygon.fan is fan for line in polygon.closing
            )
            cuts = filter(None, (drawing.dividing_point(fan, closing) for closing in closings))
            sides |= dict.fromkeys([*fan.line.corners, *cuts], _away_from_pole(drawing, fan.line))
    return sides


def _guide(plate: Plate, stage: Stage, key: str, line: Straight, pen: Pen) -> None:
    line = Straight(line.origin, line.tangent(0), LINE)
    if stage.display.construction:
        plate.guides[key] = line
        draw_line(plate, stage, pen, line)


def _of_a_cone(plate: Plate, stage: Stage, key: Reference, line: Straight) -> None:
    """An edge or the axis. They are short and on the side that pushes, so that cones can be told apart."""
    reach = line.tangent(0) * _CONE_PIXELS * plate.pixel
    if stage.display.construction:
        plate.guides[key] = piece = Straight(line.origin, -reach)
        plate.shape(_OF_A_SECTION if key.kind == "edge" else _OTHER, piece)
        if key.kind == "edge":
            plate.labels.append(Label(key.name, piece.end, ink="accent", toward=-reach / abs(reach)))


def _on_form(plate: Plate, stage: Stage, drawing: HandDrawing) -> None:
    guides = drawing.loading.guides(drawing.problem, stage.document.ask)
    cones = {key.name for key in guides if key.kind == "edge"}
    for key in guides:
        if (line := drawing.straight(key)) and key.name in cones:
            _of_a_cone(plate, stage, key, line)
        elif line:
            _guide(plate, stage, key, line, _OF_A_SECTION if key.kind in ("cut", "upright") else _OTHER)
    if X_AXIS in guides:
        plate.dots[Dot("muted", 2.6)].append(0j)
        plate.labels.append(Label("0", 0j, toward=-1 - 1j))
        for axis, way in ((X_AXIS, 1 + 0j), (Y_AXIS, 1j)):
            if axis in guides:
                edge = plate.view.to_sheet(complex(plate.view.width - 16, 44))
                plate.labels.append(
                    Label(axis.name, complex(edge.real * way.real, edge.imag * way.imag), "bow")
                )
    whole = [piece for load in drawing.loads for piece in pieces_of(drawing, load)]
    for force in dict.fromkeys([*whole, *drawing.strips]):
        if line := drawing.straight(force):
            if stage.display.loads:
                _guide(plate, stage, force, line, _OF_A_LOAD)
            if force in drawing.strips:
                _strip(plate, force, drawing.strips[force].label, line)
    _keep_room(plate, drawing)


def _strip(plate: Plate, key: str, label: str, force: Straight) -> None:
    """A short arrow that leaves the strip's centroid."""
    way = force.tangent(0)
    arrow = plate.targets[key] = loads.force_arrow(plate, force.origin, way, way, 22, 3, Pen("load", 1.4))
    pin(plate, load_name(label), arrow.end + way * (5 + 11j) * plate.pixel, "load")


def _keep_room(plate: Plate, drawing: HandDrawing) -> None:
    if plate.extent and (drawing.bearings or any(name_in(key, "part") for key in plate.targets)):
        xs, ys = [point.real for point in plate.extent], [point.imag for point in plate.extent]
        width = max(xs) - min(xs)
        if max(ys) - min(ys) < _ROOM * width or not drawing.bearings:
            plate.extent.append(complex(min(xs), min(ys) - _ROOM * width))
