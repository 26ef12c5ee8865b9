"""The instruments that come before the links: strips, the load line, the pole."""

from collections.abc import Sequence
from functools import partial

from app.canvas.mode import HELD
from app.canvas.pointer import Pointer
from app.canvas.session import Session
from app.document.edits.whole import removed
from app.document.model import Document
from app.document.numbers import parse_number
from app.hand import load_line, ordinates, strips
from app.hand.drawing import HandDrawing
from app.hand.parts import LinkPolygon, LoadLine
from app.hand.sketch import Choice, Sketch
from app.hand.wording import called
from app.tools.moves import Move
from graphics.construction.operation import SheetName
from graphics.construction.straights import Arrow
from graphics.display.plate import Plate
from graphics.geometry.shapes import Polygon
from solvers.problems.base import listing
from solvers.problems.errors import Invalid
from solvers.problems.reference import Reference, reference, references


def _is_inside(drawing: HandDrawing, polygon: LinkPolygon, at: complex, margin: float) -> bool:
    try:
        sides = ordinates.sides_at(drawing, polygon, at.real)
    except Invalid:
        return False
    low, high = sorted(ordinates.height_at(drawing, side.line, at.real) for side in sides)
    return low - margin <= at.imag <= high + margin


class CuttingStrips(Move):
    undo_text = "Cut into strips"
    _count = strips.USUAL_STRIPS

    def prompt(self) -> str:
        return (
            f"click a line load or an area to cut it in {self._count}. For more strips, type how many first"
        )

    def typed(self, text: str) -> None:
        count = parse_number(text)
        if not count.is_integer() or not 1 <= count <= strips.MOST_STRIPS:
            raise Invalid(f"Type a whole number of strips, from 1 to {strips.MOST_STRIPS}.")
        self._count = int(count)

    def move(self, sketch: Sketch, pointer: Pointer) -> None:
        drawing = self.drawing
        for part in self._parts_under(pointer):
            if drawing.loading.strips(drawing.problem, part.owner, (), 1):
                strips.cut_into_strips(sketch, part.owner, self._count)
                return
        for polygon in drawing.polygons if pointer.sheet == "form" else ():
            if _is_inside(drawing, polygon, pointer.at, 6 * pointer.pixel):
                self._cut_moment_area(sketch, polygon, pointer.at)
                return
        raise Invalid(
            "There is nothing to cut here. Click a line load, a section, or inside a closed link polygon."
        )

    def finish(self, sketch: Sketch, choices: Sequence[Choice] | None = None) -> None:
        super().finish(sketch, choices)
        drawing = self.drawing
        cut = {strip.owner for strip in references(drawing.strips)}
        if stale := [line for line in drawing.load_lines if any(step.force in cut for step in line.steps)]:
            self.session.tell(
                "Your load line has this load as one force. For its strips, lay off the loads again.",
                ("Delete the old polygon", partial(self._delete, stale)),
            )

    def _delete(self, lines: list[LoadLine]) -> None:
        """With its poles, and the points where its link polygons start."""
        drawing = self.drawing
        free = [line.corners[0] for line in lines] + [fan.pole for fan in drawing.fans if fan.line in lines]
        for polygon in drawing.polygons:
            if polygon.fan.line in lines:
                first = next(iter(polygon.links.values()))
                free.append(drawing.construction.inputs[first.pieces[0]][0])
        own = [name for name in free if name in drawing.construction.by_id]
        self.session.commit("Delete", removed(self.session.committed, own))

    def _parts_under(self, pointer: Pointer) -> list[Reference]:
        """A line load or a section is hit anywhere inside."""
        import shapely

        inside = [
            key
            for key, shape in pointer.picker.plate.targets.items()
            if isinstance(shape, Polygon)
            and len(shape.corners) > 2
            and shapely.Polygon([(at.real, at.imag) for at in shape.corners]).contains(
                shapely.Point(pointer.at.real, pointer.at.imag)
            )
        ]
        return references([*inside, *pointer.picker.paths(pointer.at)]) if pointer.sheet == "form" else []

    def _cut_moment_area(self, sketch: Sketch, polygon: LinkPolygon, near: complex) -> None:
        drawing = self.drawing

        def section_at(x: float) -> tuple[str, str]:
            section = drawing.loading.section(drawing.problem, x, near)
            stiffness = section and drawing.loading.stiffness(drawing.problem, section)
            if section is None or stiffness is None:
                raise Invalid(
                    "A moment area is cut for the deflection. That needs an EI: give the beams one."
                )
            return section, stiffness

        guides = drawing.loading.guides(drawing.problem, drawing.document.ask)
        marked = [sketch.straight(guide).origin.real for guide in guides if guide.kind == "cut"]
        strips.cut_moment_area(sketch, polygon, marked, section_at, self._count)


class LayingOff(Move):
    undo_text = "Lay off the loads"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._forces: list[str] = []

    def prompt(self) -> str:
        if self._forces:
            so_far = listing((called(self.drawing, force) for force in self._forces), 4)
            return f"{so_far}. Click the next load, or the force sheet to lay them off"
        return (
            "click high on the force sheet to lay off all loads there; or first click the loads in your order"
        )

    def picks(self, pointer: Pointer) -> bool:
        if pointer.sheet != "form":
            return False
        drawing = self.drawing
        for key in pointer.picker.lines(pointer.at):
            part = reference(key)
            is_force = key in drawing.strips or isinstance(drawing.construction.by_id.get(key), Arrow)
            if is_force or (part is not None and part in drawing.loads):
                pieces = [key] if part is None or is_force else load_line.pieces_of(drawing, part)
                if any(piece in self._forces for piece in pieces):
                    self._forces = [force for force in self._forces if force not in pieces]
                else:
                    self._forces += pieces
                return True
        raise Invalid("The load line goes on the force sheet, to the right. Click there, or click a load.")

    def move(self, sketch: Sketch, pointer: Pointer) -> None:
        if pointer.sheet != "force":
            raise Invalid("The load line goes on the force sheet. Click there.")
        forces = self._forces or load_line.forces_in_turn(self.drawing)
        if not forces:
            raise Invalid(
                "There is nothing to lay off. Put a load on the problem, or cut a section into strips."
            )
        load_line.lay_off_in_turn(sketch, forces, sketch.once(self.snap(pointer).make))

    def finish(self, sketch: Sketch, choices: Sequence[Choice] | None = None) -> None:
        before = self.session.committed
        super().finish(sketch, choices)
        if warning := strips.warning_for_uncut(self.drawing):
            self.session.tell(warning, ("Lay it off in strips", partial(self._again_in_strips, before)))

    def _again_in_strips(self, before: Document) -> None:
        start = self.drawing.point(self.drawing.load_lines[-1].corners[0]) or 0j
        cutting = Sketch(HandDrawing(before))
        for load in strips.uncut_at_a_section(self.drawing):
            if load_line.pieces_of(cutting.drawing, load) == [load]:
                strips.cut_into_strips(cutting, load, strips.USUAL_STRIPS)
        laying = Sketch(cutting.settled())
        load_line.lay_off_in_turn(
            laying, load_line.forces_in_turn(laying.drawing), laying.point("force", start)
        )
        if self.session.commit(self.undo_text, laying.document):
            self.session.drawn.emit(len(before.drawing))

    def cancel(self) -> bool:
        was_busy, self._forces = bool(self._forces), []
        return super().cancel() or was_busy

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        super().sketch(plate, sheet)
        for force in self._forces if sheet == "form" else ():
            if line := self.drawing.straight(force):
                plate.halo(HELD, line)


class ChoosingPole(Move):
    undo_text = "Choose a pole"

    def prompt(self) -> str:
        return "click on the force sheet, well to the side of the load line; or type its distance H"

    def move(self, sketch: Sketch, pointer: Pointer) -> None:
        if pointer.sheet != "force":
            raise Invalid("The pole goes on the force sheet, beside the load line. Click there.")
        line = load_line.load_line_for(self.drawing, pointer.at)
        load_line.draw_pole(sketch, line, sketch.once(self.snap(pointer).make))

    def typed(self, text: str) -> None:
        drawing, session = self.drawing, self.session
        distance = parse_number(text, session.analysis.sheets["force"].dimension, session.document.units)
        sketch, line = (
            Sketch(drawing),
            load_line.load_line_for(drawing, self.pointer.at if self.pointer else 0j),
        )
        side = load_line.side_for_pole(drawing, line)
        load_line.draw_pole(sketch, line, load_line.pole_at_distance(sketch, line, distance, side))
        self.finish(sketch)
