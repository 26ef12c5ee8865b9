"""Moves on the force sheet: the load line, and the pole with its rays."""

from collections.abc import Sequence

from app.hand.drawing import SAME, HandDrawing
from app.hand.parts import Fan, LoadLine
from app.hand.sketch import Sketch
from graphics.construction.straights import Ruler, Weight
from graphics.geometry.intersect import sine
from graphics.geometry.scales import round_up
from solvers.problems.errors import Invalid
from solvers.problems.reference import Reference, is_reference, reference, references


def pieces_of(drawing: HandDrawing, load: Reference) -> list[Reference]:
    """The strips that the user has cut a load into; if none, the load itself."""
    return [strip for strip in references(drawing.strips) if strip.owner == load] or [load]


def forces_in_turn(drawing: HandDrawing) -> list[str]:
    """What a new load line is for: the newest set of strips that is not laid off yet, else the loads."""
    pieces = [piece for load in drawing.loads for piece in pieces_of(drawing, load)]
    sets: dict[object, list[str]] = {}
    for strip in drawing.strips:
        if strip not in pieces:
            part = reference(strip)
            sets.setdefault(part and part.owner, []).append(strip)
    laid = {step.force for line in drawing.load_lines for step in line.steps}
    waiting = [strips for strips in sets.values() if not laid.issuperset(strips)]
    if waiting or (sets and not pieces):
        return (waiting or list(sets.values()))[-1]
    return list(drawing.loading.in_order(drawing.problem, pieces)) if pieces else []


def lay_off_in_turn(sketch: Sketch, forces: Sequence[str], start: str) -> list[str]:
    """Head to tail, with Bow's letters. Gives the corners."""
    if not is_reference(start) and not sketch.operation(start).label:
        sketch.change(start, label=sketch.next_letter("force"))
    scale, corners = _scale_for(sketch, forces), [start]
    for force in forces:
        corners.append(sketch.lay_off(corners[-1], force, scale, label=sketch.next_letter("force")))
    return corners


def _scale_for(sketch: Sketch, forces: Sequence[str]) -> float:
    """Elastic weights are no forces, so they get a round scale that suits the first load line."""
    drawing = sketch.drawing
    if not drawing.load_lines or not all(isinstance(drawing.strips.get(force), Weight) for force in forces):
        return 1.0
    loads = sum(abs(sketch.vector(step.force)) for step in drawing.load_lines[0].steps)
    return round_up(0.6 * loads / sum(abs(sketch.vector(force)) for force in forces))


def load_line_for(drawing: HandDrawing, near: complex) -> LoadLine:
    """The one that a new pole belongs to: the newest without a pole, else the nearest."""
    if not drawing.load_lines:
        raise Invalid("There is no load line yet. Lay off the loads first, with the Load line tool.")
    newest = drawing.load_lines[-1]
    if not any(fan.line == newest for fan in drawing.fans):
        return newest

    def distance(line: LoadLine) -> float:
        return min(abs((drawing.point(corner) or 0j) - near) for corner in line.corners)

    return min(drawing.load_lines, key=distance)


def primes(drawing: HandDrawing, fan: Fan | None = None) -> str:
    """The rays and links of a second pole are 1′, 2′, and of a third 1″, 2″."""
    earlier = drawing.fans.index(fan) if fan else len(drawing.fans)
    return "″" * (earlier // 2) + "′" * (earlier % 2)


def draw_pole(sketch: Sketch, line: LoadLine, pole: str) -> None:
    """A numbered ray to each corner and, where the forces are parallel, the pole distance H."""
    drawing, at = sketch.drawing, sketch.at(pole)
    if any(
        fan.line == line and abs((drawing.point(fan.pole) or 0j) - at) <= drawing.tolerance("force")
        for fan in drawing.fans
    ):
        raise Invalid(
            "That pole has its rays already. Drag it with Select, or click another spot for a second."
        )
    for step in line.steps:
        if sine(sketch.vector(step.force), at - sketch.at(step.tail)) <= SAME:
            raise Invalid(
                "A pole in line with a force gives links that never meet its line. Click to one side."
            )
    sketch.change(pole, label=sketch.next_of("O"), style="ray", hidden=False)
    for number, corner in enumerate(line.corners, 1):
        sketch.segment(pole, corner, style="ray", label=f"{number}{primes(drawing)}")
    if drawing.is_straight(line):
        _measure_distance(sketch, line, pole, sketch.next_of("H"))


def pole_distance_of(sketch: Sketch, fan: Fan) -> str:
    """The segment H, which is drawn now if it is not there."""
    return fan.distance or _measure_distance(sketch, fan.line, fan.pole, sketch.next_of("H"))


def _measure_distance(sketch: Sketch, line: LoadLine, pole: str, label: str) -> str:
    along = sketch.parallel(line.corners[0], line.steps[0].force, hidden=True)
    foot = sketch.meet(sketch.perpendicular(pole, along, hidden=True), along, hidden=True)
    return sketch.add(Ruler(foot, pole, id=sketch.id, label=label))


def side_for_pole(drawing: HandDrawing, line: LoadLine) -> float:
    """1 for the right. Loads that were laid off from right to left need their pole on the other side."""
    first, last = (drawing.straight(line.steps[index].force) for index in (0, -1))
    is_backward = first is not None and last is not None and first.origin.real > last.origin.real
    return drawing.loading.pole_side(drawing.problem) * (-1 if is_backward else 1)


def pole_at_distance(sketch: Sketch, line: LoadLine, distance: float | str, side: float = 1.0) -> str:
    """A point at H from a straight load line, to its right unless `side` is -1.

    Where the polygon must pass through both ends of a chord, and a trial polygon has divided the load line,
    it lies on the parallel to the chord through that point. Otherwise it faces the middle.
    """
    drawing, force = sketch.drawing, line.steps[0].force
    if not drawing.is_straight(line):
        raise Invalid(
            "These forces are not parallel, so there is no pole distance. Click where the pole goes."
        )
    chord = drawing.loading.chord(drawing.problem)
    cuts = (
        drawing.dividing_point(polygon.fan, closing)
        for polygon in drawing.polygons
        for closing in polygon.closing
        if polygon.fan.line == line
    )
    cut = next(filter(None, cuts), None) if chord else None
    foot = cut or sketch.divide(line.corners[0], line.corners[-1], hidden=True)
    across = sketch.perpendicular(foot, force, hidden=True)
    way = side if sketch.vector(across).real >= 0 else -side
    beside = sketch.carry(foot, across, distance, way, hidden=cut is not None)
    if cut is None or chord is None:
        return beside
    return sketch.meet(
        sketch.parallel(cut, chord, style="dashed"), sketch.parallel(beside, force, hidden=True)
    )
