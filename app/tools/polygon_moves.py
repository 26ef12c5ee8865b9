"""The instruments of the link polygon, from the strips to the shear."""

from collections.abc import Sequence
from functools import partial

from app.canvas.mode import HELD
from app.canvas.pointer import Pointer
from app.canvas.session import Session
from app.document.edits.whole import removed
from app.document.model import Document
from app.document.numbers import parse_number
from app.hand import links, load_line, ordinates, strips
from app.hand.drawing import HandDrawing
from app.hand.parts import LinkPolygon, LoadLine
from app.hand.sketch import Choice, Sketch
from app.hand.wording import called
from app.tools.moves import Move
from app.tools.snapping import Snap
from graphics.construction.operation import SheetName
from graphics.construction.straights import Arrow
from graphics.display.plate import Plate
from graphics.geometry.shapes import Polygon
from solvers.problems.base import listing
from solvers.problems.errors import Invalid
from solvers.problems.reference import Y_AXIS, Reference, name_in, reference, references

# In pixels. Nothing but a ray can be meant by Link, so the nearest one is taken from far off.
_RAY_REACH = 45
_LINK_REACH = 16
_SECTION_REACH = 12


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


class FromAPoint(Move):
    """A move whose first click may set a point."""

    start: Snap | None = None

    def cancel(self) -> bool:
        was_busy, self.start = self.start is not None, None
        return super().cancel() or was_busy

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        super().sketch(plate, sheet)
        if self.start is not None and self.start.sheet == sheet:
            plate.halo(HELD, self.start.at)


class Linking(FromAPoint):
    undo_text = "Draw a link"

    def prompt(self) -> str:
        polygon = self.drawing.polygons[-1] if self.drawing.polygons else None
        if self.start is not None:
            return "click the ray that the link through this point is parallel to"
        if polygon is None or (polygon.is_complete and polygon.fan is not self.drawing.fans[-1]):
            return "click ray 1. To choose where the polygon starts, click that point of the form sheet first"
        if polygon.is_complete:
            return "every ray has its link. Go on with Closing line, or with Resultant"
        return "click the next ray. Its link runs from the last corner to the next line of action"

    def picks(self, pointer: Pointer) -> bool:
        if pointer.sheet == "form":
            self.start = self.snap(pointer)
        return pointer.sheet == "form"

    def move(self, sketch: Sketch, pointer: Pointer) -> None:
        if pointer.sheet == "form":
            self.snap(pointer)
            return
        if not self.drawing.fans:
            raise Invalid("There are no rays yet. Draw the load line and a pole first.")
        ray = next(filter(self.drawing.fan_of, pointer.picker.paths(pointer.at, _RAY_REACH)), None)
        self.session.point_at(filter(None, [ray]))
        if ray is None:
            raise Invalid("That is no ray. Click one of the numbered lines from the pole to the load line.")
        links.draw_link(sketch, ray, self.start and sketch.once(self.start.make))


class Closing(FromAPoint):
    undo_text = "Draw the closing line"
    question = "Its ray divides the load line."

    def prompt(self) -> str:
        if self.start is None:
            return "click where the first link meets its support's line"
        return "click where the last link meets its support's line"

    def picks(self, pointer: Pointer) -> bool:
        if pointer.sheet != "form":
            raise Invalid(
                "The closing line is drawn on the form sheet, between the ends of the link polygon."
            )
        if not self.drawing.polygons:
            raise Invalid("There is no link polygon to close yet. Draw its links first.")
        if self.start is not None:
            return False
        self.start = self.snap(pointer)
        return True

    def move(self, sketch: Sketch, pointer: Pointer) -> Sequence[Choice]:
        end = self.snap(pointer)
        if self.start is None or pointer.sheet != "form":
            return []
        return links.draw_closing(sketch, sketch.once(self.start.make), sketch.once(end.make))


class Resulting(Move):
    undo_text = "Draw a resultant"
    question = "The resultant passes where these links meet."
    _first: str | None = None

    def prompt(self) -> str:
        return "click the first link" if self._first is None else "click the last link"

    def _link_under(self, pointer: Pointer) -> str:
        near = pointer.picker.paths(pointer.at, _LINK_REACH)
        link = next((key for key in near if key != self._first and links.link_with(self.drawing, key)), None)
        self.session.point_at(filter(None, [self._first, link]))
        if link is None:
            raise Invalid("That is no link. Click one of the link polygon's sides, on the form sheet.")
        return link

    def picks(self, pointer: Pointer) -> bool:
        if self._first is not None:
            return False
        self._first = self._link_under(pointer)
        return True

    def move(self, sketch: Sketch, pointer: Pointer) -> Sequence[Choice]:
        link = self._link_under(pointer)
        return [] if self._first is None else links.draw_resultant(sketch, self._first, link)

    def cancel(self) -> bool:
        was_busy, self._first = self._first is not None, None
        return super().cancel() or was_busy


def _polygon_under(drawing: HandDrawing, pointer: Pointer) -> LinkPolygon:
    if pointer.sheet != "form":
        raise Invalid("This works on the link polygon, on the form sheet. Click there.")
    return ordinates.polygon_near(drawing, pointer.at)


class Measuring(Move):
    undo_text = "Draw an ordinate"
    question = "Read the ordinate y?"

    def prompt(self) -> str:
        return "click in the link polygon, on the line of the section or of a load, or anywhere between"

    def _section(self, pointer: Pointer) -> Reference:
        """A marked section is taken before a line of action, and that before the grid."""
        drawing = self.drawing
        near = [
            key
            for key in pointer.picker.guides(pointer.at, _SECTION_REACH)
            if drawing.are_parallel(key, Y_AXIS)
        ]
        if pointer.is_free:
            near = []
        if marked := next((reference(key) for key in near if name_in(key, "cut", "upright")), None):
            return marked
        line = drawing.straight(near[0]) if near else None
        x = line.origin.real if line else pointer.on_grid().real
        section = drawing.loading.section(drawing.problem, float(f"{x:.14g}"), pointer.at)
        if section is None:
            raise Invalid("That is beside the beam or the cable. Click between its ends.")
        return section

    def move(self, sketch: Sketch, pointer: Pointer) -> Sequence[Choice]:
        drawing, polygon = self.drawing, _polygon_under(self.drawing, pointer)
        section = self._section(pointer)
        base = (
            drawing.loading.base(drawing.problem, section)
            if drawing.passes_through_bearings(polygon)
            else None
        )
        ordinate = ordinates.draw_ordinate(sketch, polygon, section, base)
        return drawing.loading.ordinate_readings(drawing, drawing.problem, ordinate)


class Hatching(Move):
    undo_text = "Hatch"

    def prompt(self) -> str:
        return "click inside a closed link polygon, or the edge of any polygon"

    def move(self, sketch: Sketch, pointer: Pointer) -> None:
        drawing = self.drawing
        for key in pointer.picker.paths(pointer.at):
            if key in drawing.construction.by_id and isinstance(drawing.values[key], Polygon):
                sketch.change(key, style="hatch")
                return
        polygon = _polygon_under(drawing, pointer)
        ordinates.sides_at(drawing, polygon, pointer.at.real)
        ordinates.hatch(sketch, polygon)


class Projecting(FromAPoint):
    undo_text = "Project the shear"
    question = "That step of the shear diagram passes a marked section."

    def prompt(self) -> str:
        if self.start is None:
            return "click below the link polygon, between two lines of action, where the diagram is to go"
        return "click the point of the load line that belongs to this stretch: the end of its link's ray"

    def picks(self, pointer: Pointer) -> bool:
        if pointer.sheet == "form":
            _polygon_under(self.drawing, pointer)
            self.start = self.snap(pointer._replace(is_free=True))
        return pointer.sheet == "form"

    def move(self, sketch: Sketch, pointer: Pointer) -> Sequence[Choice]:
        if self.start is None or pointer.sheet == "form":
            raise Invalid("First click on the form sheet, in the stretch of the beam that the step is for.")
        drawing = self.drawing
        polygon = next(
            polygon for polygon in reversed(drawing.polygons) if ordinates.is_upright(drawing, polygon)
        )
        corners = polygon.fan.line.corners
        corner = next((key for key in pointer.picker.points(pointer.at, _LINK_REACH) if key in corners), None)
        if corner is None:
            raise Invalid("Click one of the lettered points of the load line.")
        step = ordinates.project_shear(sketch, polygon, self.start.at, corner)
        return drawing.loading.shear_readings(drawing, drawing.problem, step)
