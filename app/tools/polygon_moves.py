"""The instruments that draw and read a link polygon, from the links to the shear."""

from collections.abc import Sequence

from app.canvas.mode import HELD
from app.canvas.pointer import Pointer
from app.hand import links, ordinates
from app.hand.drawing import HandDrawing
from app.hand.parts import LinkPolygon
from app.hand.sketch import Choice, Sketch
from app.tools.moves import Move
from app.tools.snapping import Snap
from graphics.construction.operation import SheetName
from graphics.display.plate import Plate
from graphics.geometry.shapes import Polygon
from solvers.problems.errors import Invalid
from solvers.problems.reference import Y_AXIS, Reference, name_in, reference

# In pixels. Nothing but a ray can be meant by Link, so the nearest one is taken from far off.
_RAY_REACH = 45
_LINK_REACH = 16
_SECTION_REACH = 12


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
