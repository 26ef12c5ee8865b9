"""A construction on a sheet: the look of each operation."""

from app.document.edits.markers import markers
from app.scene.dense import ReadingTargets, draw_batches
from app.scene.guides import letter_sides
from app.scene.keys import arrow_of
from app.scene.lines import OVERSHOOT, mark_parallels, useful_part
from app.scene.measurements import Measurements
from app.scene.numbering import letter_beside, name_arc_end, number_corner, number_link, numbered_ray
from app.scene.pens import GUIDES, PENS
from app.scene.stage import Stage
from app.verify.figure import Figure
from app.verify.how import ends_arc
from graphics.construction.operation import Operation, SheetName
from graphics.construction.points import LayOff, Offset, Point, PointOn, Text
from graphics.construction.straights import Arrow, Following, Ruler, Weight
from graphics.display import symbols
from graphics.display.plate import Dot, Fill, Font, Ink, Label, Pen, Plate
from graphics.geometry.intersect import sine
from graphics.geometry.shapes import SEGMENT, Angle, Arc, Parabola, Polygon, Straight, Value, outline
from solvers.problems import typeset
from solvers.problems.base import cross
from solvers.problems.reference import name_in
from solvers.problems.units import Dimension

# Up to so many operations a sheet is never crowded. Beyond that, the points in view decide.
_FEW_OPERATIONS = 150
_TOO_MANY_POINTS_FOR_LABELS = 130
_MOST_POINTS_DRAWN_SINGLY = 190
# A step with so many objects is not lit up, as all of the sheet would be.
_TOO_MANY_TO_GLOW = 60
# The sine of an angle that the eye takes for none.
_LOOKS_PARALLEL = 0.01
_POLYGON_SIDES = ("link", "closing", "thrust")
_POINT_INKS: dict[str | None, Ink] = {"ray": "link", "link": "link", "closing": "link", "thin": "muted"}
_ROMAN_SIGNS = set("IVX′″")
_OPEN_END = 36
_GLOW = Pen("focus", 8, "solid", 0.45)


def draw_figure(plate: Plate, stage: Stage, figure: Figure, sheet: SheetName) -> None:
    """Add those of the figure's objects that lie on this sheet and are drawn by now."""
    _Tracing(plate, stage, figure, sheet).draw()


class _Tracing:
    """One figure on one sheet. An object is `current` if it belongs to the step that is being played."""

    def __init__(self, plate: Plate, stage: Stage, figure: Figure, sheet: SheetName) -> None:
        self.plate = plate
        self.stage = stage
        self.figure = figure
        self.sheet = sheet
        self.values = figure.values
        self.construction = figure.construction
        self.step = stage.step_in(figure)
        self.dimension: Dimension = stage.analysis.sheets[sheet].dimension
        self.is_hand = figure is stage.analysis.hand
        self.load_line: Straight | None = None
        self.named_loads: set[str] = set()
        self.is_dense = False
        self.labels_fit = True
        self.measurements = Measurements(plate, stage, figure, sheet)
        self.letter_sides = letter_sides(stage.analysis.drawing) if self.is_hand and sheet == "force" else {}

    def draw(self) -> None:
        plate, values, construction = self.plate, self.values, self.construction
        operations = self._operations_so_far()
        guides = self.stage.display.construction or self.is_hand
        self._gauge(operations)
        if self.is_dense and self.step is None and not self.is_hand:
            plate.more_targets.append(ReadingTargets(self.figure, self.sheet))
            operations = draw_batches(plate, self.figure, self.sheet, guides, self.stage.largest_force)
        for operation in operations:
            value = values[operation.id]
            if value is None or operation.hidden:
                continue
            is_current = self.step is not None and construction.step_of[operation.id] == self.step
            if not is_current and operation.id not in self.figure.handles:
                is_guide = operation.style in GUIDES or (operation.style is None and operation.trim)
                if is_guide and (not guides or (self.is_dense and operation.style in (None, "dotted"))):
                    continue
            if type(value) is complex:
                self._point(operation, value, is_current)
            elif type(value) is Straight:
                self._straight(operation, value, is_current)
            else:
                self._other(operation, value, is_current)
        self._mark_followed()

    def _operations_so_far(self) -> list[Operation]:
        """Scaffolding goes when the drawing is finished, and a fleeting object when its step is over."""
        step, step_of = self.step, self.construction.step_of
        operations = self.construction.on_sheet[self.sheet]
        if step is not None:
            operations = [operation for operation in operations if step_of[operation.id] <= step]
        elif scaffold := self.figure.marks.scaffold:
            operations = [operation for operation in operations if operation.id not in scaffold]
        if fleeting := self.figure.marks.fleeting:
            operations = [
                operation
                for operation in operations
                if operation.id not in fleeting or step_of[operation.id] == step
            ]
        return operations

    def _gauge(self, operations: list[Operation]) -> None:
        """How crowded the view is, judged from a sample of the points."""
        plate = self.plate
        stride = 1 + len(operations) // 400 * 2  # odd, as points and lines often take turns
        spots = [
            value
            for operation in operations[::stride]
            if type(value := self.values[operation.id]) is complex and not operation.hidden
        ]
        plate.extent += spots + [
            at
            for name in self.figure.handles
            if self.construction.sheets[name] == self.sheet and isinstance(at := self.values[name], complex)
        ]
        seen = stride * plate.view.count_shown(spots) if len(operations) > _FEW_OPERATIONS else 0
        self.labels_fit = seen < _TOO_MANY_POINTS_FOR_LABELS
        self.is_dense = seen > _MOST_POINTS_DRAWN_SINGLY or (self.sheet == "form" and plate.is_dense)
        plate.is_dense |= self.is_dense

    def _point(self, operation: Operation, at: complex, is_current: bool) -> None:
        plate, style = self.plate, operation.style
        if isinstance(operation, LayOff) and style != "bow":
            self._laid_off(operation, at, is_current)
        if style == "load" and isinstance(operation, PointOn):  # it marks a strip, which has its arrow
            plate.targets[operation.id] = at
            return
        is_handle = operation.id in self.figure.handles
        if self.is_dense and not is_current and not is_handle:
            if self.is_hand:
                plate.targets[operation.id] = at
            return
        label = self.stage.words(operation.label)
        ink = _POINT_INKS.get(style, "ink")
        font: Font = "panel" if style == "bow" and label.isdigit() else "bow"
        if isinstance(operation, Text):
            self._text(operation, at, label, font, ink)
            return
        plate.targets[operation.id] = at
        # A point that can be dragged is hollow.
        if is_handle:
            plate.dots[Dot(ink, 5.5 if label else 4.5, True)].append(at)
            plate.dots[Dot(ink, 2.2)].append(at)
        elif self.is_hand and isinstance(operation, Point | Offset | PointOn) and not operation.locked:
            plate.dots[Dot(ink, 3.4, True)].append(at)
        else:
            plate.dots[Dot(ink, 2.6)].append(at)
        if is_current and label:
            plate.fills.append(Fill("focus", outline(Arc.circle(at, at + 9 * plate.pixel), 12), 0.6))
        if label and self.labels_fit and operation.id in self.letter_sides:
            letter_beside(plate, label, at, self.letter_sides[operation.id])
        elif label and self.labels_fit and self.is_hand and style == "link" and set(label) <= _ROMAN_SIGNS:
            number_corner(plate, label, at)
        elif label and self.is_hand and (arc := self._arc_ending_at(operation)) is not None:
            name_arc_end(plate, label, arc)
        elif label and (self.labels_fit or is_current or is_handle):
            toward = 1 + 0.4j if font == "bow" else -1 + 1j
            plate.labels.append(Label(label, at, font, ink, toward, 8 if is_handle else 5))

    def _arc_ending_at(self, point: Operation) -> Arc | None:
        arc = self.values[point.inputs()[0]] if ends_arc(self.construction, point) else None
        return arc if isinstance(arc, Arc) else None

    def _text(self, text: Text, at: complex, words: str, bow_font: Font, ink: Ink) -> None:
        """A note, or the name of a space in Bow's notation. A panel that is too small goes without."""
        plate = self.plate
        toward = complex(*text.toward or (0, 0))
        corners = [self.values[name] for name in text.at]
        room = max(abs(corner - at) for corner in corners if isinstance(corner, complex)) / plate.pixel
        if len(corners) < 3 or room > 20:
            if text.style == "bow":
                gap = 20 if len(corners) > 1 else 16
                plate.labels.append(Label(words, at, bow_font, ink, toward, gap, keeps_side=toward != 0))
            else:
                plate.labels.append(Label(words, at, "text", ink, toward, 6))
        if self.is_hand:
            plate.targets[text.id] = Straight(at - 8 * plate.pixel, 16 * plate.pixel + 0j)

    def _laid_off(self, operation: LayOff, tip: complex, is_current: bool) -> None:
        plate = self.plate
        tail = self.values[operation.start]
        if not isinstance(tail, complex) or tail == tip:
            return
        pen = PENS[operation.style or "load"]
        arrow = Straight(tail, tip - tail)
        self.load_line = self.load_line or arrow
        self._glow(arrow, is_current)
        plate.arrow(pen._replace(width=1.0) if self.is_dense else pen, tail, tip, 12 if pen.width > 1 else 8)
        plate.targets[arrow_of(operation.id)] = arrow
        name = name_in(operation.force, "load")
        if self.is_hand and (strip := self.stage.analysis.drawing.strips.get(operation.force)):
            name = strip.label
        if name is not None and pen.ink == "load" and abs(arrow.vector) > 20 * plate.pixel:
            if name in self.named_loads:  # one name for all the strips of a load
                return
            self.named_loads.add(name)
            plate.labels.append(
                Label(name, arrow.point(0.45), "value", "load", 1j * arrow.vector, 5, arrow.vector * 0.2)
            )

    def _glow(self, value: Value, is_current: bool) -> None:
        if is_current and not self.is_dense:
            step = self.construction.steps[(self.step or 0) - 1]
            if len(step.objects) < _TOO_MANY_TO_GLOW:
                self.plate.shape(_GLOW, value)

    def _straight(self, operation: Operation, line: Straight, is_current: bool) -> None:
        """Each sort gives the stretch that it has drawn, which is what can be pointed at."""
        if isinstance(operation, Weight):
            return
        if isinstance(operation, Arrow):
            shown = self._arrow(operation, line)
        elif line.extent != SEGMENT:
            shown = self._line(operation, line, is_current)
        elif isinstance(operation, Ruler):
            shown = self.measurements.ruler(operation, line)
        else:
            self._glow(line, is_current)
            shown = self._segment(operation, line)
            self.plate.extent += (line.origin, line.end)
        self.plate.targets[operation.id] = shown

    def _arrow(self, arrow: Arrow, force: Straight) -> Straight:
        tip = self.values[arrow.to]
        shown = Straight(force.origin, tip - force.origin) if isinstance(tip, complex) else force
        self.plate.arrow(PENS[arrow.style or "load"], shown.origin, shown.end, 12)
        text = self.stage.amount(abs(force.vector), "force")
        if name := arrow.label or (arrow.reads and self.stage.name(arrow.reads)):
            text = f"{name} = {text}"
        self.plate.labels.append(
            Label(text, shown.point(0.5), "value", "load", 1j * shown.vector, 5, shown.vector * 0.2)
        )
        return shown

    def _line(self, operation: Operation, line: Straight, is_current: bool) -> Straight:
        is_side = operation.style in _POLYGON_SIDES
        if operation.trim:
            if is_side and operation.id in self.construction.points_on:
                overshoot = 0.0
            else:
                overshoot = (26 if is_current else OVERSHOOT) * self.plate.pixel
            line = useful_part(self.figure, operation.id, line, overshoot)
            if self.is_hand and is_side:
                line = self._with_open_end(operation.id, line)
        pen = PENS[operation.style or "thin"]
        self.plate.shape(Pen("muted", 1.2) if is_current and operation.style is None else pen, line)
        self._glow(line, is_current and is_side)
        if self.is_hand and operation.style == "link" and operation.trim and operation.label[:1].isdigit():
            number_link(self.plate, operation.label, line)
        else:
            self._caption(self.stage.words(operation.label), line, pen.ink)
        return line

    def _with_open_end(self, name: str, link: Straight) -> Straight:
        """An outer link that has just its one corner runs on a little, so that it can be seen and picked."""
        line = self.values[name]
        if abs(link.vector) > self.plate.pixel or not isinstance(line, Straight):
            return link
        reach = line.tangent(0) * _OPEN_END * self.plate.pixel
        return Straight(link.origin - reach, 2 * reach)

    def _segment(self, operation: Operation, line: Straight) -> Straight:
        plate = self.plate
        drawn = self.figure.drawn(operation.id)
        label = self.stage.words(operation.label)
        if operation.on is not None and operation.reads and drawn is not None:  # the force in a bar
            pen = self.stage.force_pen(drawn, self.is_dense)
            plate.strokes[pen] += (line.origin, line.end)
            if not self.is_dense and self.stage.display.names and self.labels_fit:
                sense = "T" if drawn > 0 else "C"
                self._caption(label or f"{operation.reads.of} {sense}", line, pen.ink)
            return line
        symbol = operation.reads.symbol if operation.reads else ""
        style = operation.style or ("reaction" if symbol in ("R", "Rx", "Ry", "F") else "plain")
        pen = PENS[style]
        if style == "link" and operation.reads and self.sheet == "force":  # a ray that is read, amid others
            numbered_ray(plate, pen, line, label or self.stage.name(operation.reads))
            return line
        if style == "ray" and label and not operation.reads and "=" not in label:
            numbered_ray(plate, pen, line, label)
            return line
        if style in ("load", "reaction", "resultant"):
            line = self._beside_load_line(line)
            plate.arrow(pen, line.origin, line.end, 11)
        else:
            plate.stroke(pen, line.origin, line.end)
        if operation.reads and not label:
            is_at_section = symbol in ("N", "V", "M") and operation.reads.at is not None
            is_alone = is_at_section and len(markers(self.stage.document)) == 1
            label = typeset.symbol(symbol) if is_alone else self.stage.name(operation.reads)
            if style != "reaction" and drawn is not None:
                label += f" = {self.stage.amount(drawn, operation.reads.dimension)}"
        elif label.endswith(" ="):
            label += f" {self.stage.amount(abs(line.vector), self.dimension)}"
        self._caption(label, line, pen.ink, -1j if style == "reaction" else 1j)
        return line

    def _beside_load_line(self, line: Straight) -> Straight:
        """A reaction that would hide the load line is drawn just beside it, as in the textbooks."""
        loads = self.load_line
        pixel = self.plate.pixel
        if (
            loads is None
            or sine(loads.vector, line.vector) > _LOOKS_PARALLEL
            or abs(cross(loads.tangent(0), line.origin - loads.origin)) > pixel
        ):
            return line
        return line._replace(origin=line.origin + 11j * loads.tangent(0) * pixel)

    def _caption(self, text: str, line: Straight, ink: Ink, side: complex = 1j) -> None:
        """Beside a segment that is long enough for it, or near the origin of an endless line."""
        if not text:
            return
        plate = self.plate
        if line.extent != SEGMENT:
            plate.labels.append(Label(text, line.origin + line.tangent(0) * 60 * plate.pixel))
        elif abs(line.vector) > (8 if "=" in text else 26) * plate.pixel:
            ink = "muted" if ink == "faint" else ink
            plate.labels.append(
                Label(text, line.point(0.5), "name", ink, side * line.vector, 4, line.vector * 0.17)
            )

    def _other(self, operation: Operation, value: Value, is_current: bool) -> None:
        if isinstance(value, Angle):
            self.measurements.angle(operation, value)
        elif isinstance(value, float):
            self.measurements.number(operation, value)
        else:
            self._curve(operation, value, is_current)

    def _curve(self, operation: Operation, curve: Value, is_current: bool) -> None:
        """An arc, a parabola or a polygon."""
        plate = self.plate
        pen = PENS[operation.style or "plain"]
        is_hatched = operation.style == "hatch"
        if isinstance(curve, Parabola) and operation.trim:  # the half with its given point
            curve = Polygon(tuple(outline(curve)[24:]), closed=False)
        self._glow(curve, is_current and operation.style not in ("hatch", "thin"))
        plate.shape(pen, curve)
        if isinstance(curve, Polygon) and curve.closed:
            plate.fills.append(Fill(pen.ink, curve.corners, 0.1 if is_hatched else 0.05))
            if is_hatched:
                symbols.hatch_upright(plate, pen.ink, curve.corners)
        plate.targets[operation.id] = curve
        points = outline(curve, 12)
        if pen.ink != "faint":
            plate.extent += points
        label = self.stage.words(operation.label)
        ink = "muted" if pen.ink == "faint" else pen.ink
        if is_hatched:
            plate.labels.append(Label(label, points[0], "bow", ink, -1 + 0j, 10))
        else:
            thirds = 2 if isinstance(curve, Arc) else 1
            plate.labels.append(Label(label, points[len(points) * thirds // 3], "value", ink))

    def _mark_followed(self) -> None:
        """Show what the lines of the current step take their directions from."""
        if not self.step or self.step < 0:
            return
        construction = self.construction
        current = [construction.by_id[name] for name in construction.steps[self.step - 1].objects]
        if self.sheet == "form":
            members = {
                operation.to
                for operation in current
                if isinstance(operation, Following) and name_in(operation.to, "member")
            }
            for member in members:
                if (axis := self.values[member]) is not None:
                    self._glow(axis, is_current=True)
        mark_parallels(self.plate, self.figure, self.sheet, current)
