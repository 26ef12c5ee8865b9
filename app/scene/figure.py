"""A construction on a sheet: the look of each operation."""

from app.document.edits.markers import markers
from app.scene.amounts import shown_sign
from app.scene.arrows import Arrows
from app.scene.bars import BarSide, bar_pen, label_sides, on_its_line
from app.scene.dense import ReadingTargets, draw_batches
from app.scene.guides import letter_sides
from app.scene.layers import is_guide, is_load, rubbed_out, switched_off
from app.scene.lines import OVERSHOOT, draw_line, mark_parallels, useful_part
from app.scene.measurements import Measurements
from app.scene.numbering import letter_beside, name_arc_end, number_corner, number_link, numbered_ray
from app.scene.pens import BESIDE_A_DIAGRAM, PENS, WIDEST_ENDLESS
from app.scene.polygons import polygons_of
from app.scene.spaces import font_of, is_space_point, name_space, outside_of
from app.scene.stage import Stage
from app.verify.figure import Figure
from app.verify.how import ends_arc
from graphics.construction.operation import Operation, SheetName, Style
from graphics.construction.points import LayOff, Offset, Point, PointOn, Text
from graphics.construction.straights import Arrow, Following, Ruler, Weight
from graphics.display import symbols
from graphics.display.plate import Dot, Fill, Font, Ink, Label, Pen, Plate
from graphics.geometry.shapes import SEGMENT, Angle, Arc, Parabola, Polygon, Straight, Value, outline
from solvers.problems import typeset
from solvers.problems.reference import name_in
from solvers.problems.units import Dimension

# Up to so many operations a sheet is never crowded. Beyond that, the points in view decide.
_FEW_OPERATIONS = 150
_TOO_MANY_POINTS_FOR_LABELS = 130
_MOST_POINTS_DRAWN_SINGLY = 190
# A step with so many objects is not lit up, as all of the sheet would be.
_TOO_MANY_TO_GLOW = 60
_POLYGON_SIDES = ("link", "closing", "thrust")
_POINT_INKS: dict[str | None, Ink] = {"ray": "link", "link": "link", "closing": "link", "thin": "muted"}
_ROMAN_SIGNS = set("IVX′″")
# In pixels.
_OPEN_END = 36
_SHORTEST_NUMBERED_RAY, _SHORTEST_NUMBERED_LINK = 30, 5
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
        # No layer takes away what the user has drawn.
        self.off = frozenset() if self.is_hand else switched_off(figure, stage.display)
        self.polygons = polygons_of(self.construction, rubbed_out(figure))
        self.outside = None if self.is_hand or sheet != "force" else outside_of(figure)
        self.reads_bars = not self.is_hand and any(reading.on for reading in self.construction.readings)
        self.arrows = Arrows(plate, stage, self.is_hand, self.outside.of_load_line if self.outside else None)
        self.bars: list[BarSide] = []
        self.is_dense = False
        self.labels_fit = True
        self.measurements = Measurements(plate, stage, figure, sheet)
        self.letter_sides = letter_sides(stage.analysis.drawing) if self.is_hand and sheet == "force" else {}

    def draw(self) -> None:
        plate, values, construction = self.plate, self.values, self.construction
        operations = self._operations_so_far()
        self._gauge(operations)
        if self.is_dense and self.step is None and not self.is_hand:
            plate.more_targets.append(ReadingTargets(self.figure, self.sheet))
            operations = draw_batches(plate, self.figure, self.sheet, self.off, self.stage.largest_force)
        for operation in operations:
            value = values[operation.id]
            if value is None or operation.hidden:
                continue
            is_current = self.step is not None and construction.step_of[operation.id] == self.step
            if not is_current and self._is_left_out(operation):
                continue
            if type(value) is complex:
                self._point(operation, value, is_current)
            elif type(value) is Straight:
                self._straight(operation, value, is_current)
            else:
                self._other(operation, value, is_current)
        label_sides(plate, self.stage, self.bars)
        self._mark_followed()

    def _is_off(self, operation: Operation) -> bool:
        """The corner of a load stays when its arrow goes."""
        return operation.id in self.off and not is_load(operation)

    def _is_left_out(self, operation: Operation) -> bool:
        """By its layer, or from a dense drawing."""
        if operation.id in self.off:
            return self._is_off(operation)
        is_spare = self.is_dense and operation.style in (None, "dotted") and is_guide(operation)
        return is_spare and operation.id not in self.figure.handles

    def _pen(self, operation: Operation, style: Style, is_current: bool) -> Pen:
        """A link polygon is faint beside the bar forces, once its own step is over."""
        if self.reads_bars and not is_current and operation.id in self.polygons.parts:
            return BESIDE_A_DIAGRAM.get(style, PENS[style])
        return PENS[style]

    def _number(self, name: str, line: Straight, is_current: bool = False) -> None:
        """A ray has its number on it, and a link beside it, on the side away from the problem above."""
        number, length = self.polygons.numbers.get(name), abs(line.vector) / self.plate.pixel
        is_shown = self.stage.display.link_polygon or is_current or self.is_hand
        if number is None or self.is_dense or not is_shown:
            return
        if not is_current and self.construction.by_id[name].style == "thin":  # of a trial
            return
        if self.sheet != "form" and length > _SHORTEST_NUMBERED_RAY:
            # Beside a diagram the letters and the reactions have the wide end of the fan.
            at = line.point(0.45 if self.outside else 0.7)
            self.plate.labels.append(on_its_line(number, line, at, "link"))
        elif self.sheet == "form" and length > _SHORTEST_NUMBERED_LINK:
            below = line.vector * (-1j if line.vector.real > 0 else 1j)
            self.plate.labels.append(
                Label(number, line.point(0.5), "name", "link", below, 2, line.vector * 0.2)
            )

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
            if not self._is_off(operation)
        ]
        plate.extent += spots + [
            at
            for name in self.figure.handles
            if self.construction.sheets[name] == self.sheet and isinstance(at := self.values[name], complex)
            if name not in self.off
        ]
        seen = stride * plate.view.count_shown(spots) if len(operations) > _FEW_OPERATIONS else 0
        self.labels_fit = seen < _TOO_MANY_POINTS_FOR_LABELS
        self.is_dense = seen > _MOST_POINTS_DRAWN_SINGLY or (self.sheet == "form" and plate.is_dense)
        plate.is_dense |= self.is_dense

    def _point(self, operation: Operation, at: complex, is_current: bool) -> None:
        plate, style = self.plate, operation.style
        if isinstance(operation, LayOff) and style != "bow" and (is_current or operation.id not in self.off):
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
        font: Font = font_of(label) if style == "bow" else "bow"
        if isinstance(operation, Text):
            self._text(operation, at, label, ink, is_current)
            return
        is_of_space = self.sheet == "force" and self.figure.marks.plan is None and is_space_point(operation)
        if is_of_space and not is_current and not self.stage.display.bow:
            label = ""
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
            if self.outside and is_of_space:
                toward = self.outside.of_point(at, font == "panel")
            plate.labels.append(Label(label, at, font, ink, toward, 8 if is_handle else 5))

    def _arc_ending_at(self, point: Operation) -> Arc | None:
        arc = self.values[point.inputs()[0]] if ends_arc(self.construction, point) else None
        return arc if isinstance(arc, Arc) else None

    def _text(self, text: Text, at: complex, words: str, ink: Ink, is_current: bool) -> None:
        """A note, or the name of a space in Bow's notation."""
        plate = self.plate
        if text.style != "bow":
            plate.labels.append(Label(words, at, "text", ink, complex(*text.toward or (0, 0)), 6))
        elif self.stage.display.bow or is_current:
            name_space(plate, text, self.values)
        if self.is_hand:
            plate.targets[text.id] = Straight(at - 8 * plate.pixel, 16 * plate.pixel + 0j)

    def _laid_off(self, operation: LayOff, tip: complex, is_current: bool) -> None:
        tail = self.values[operation.start]
        if isinstance(tail, complex) and tail != tip:
            self._glow(Straight(tail, tip - tail), is_current)
            source = self.construction.by_id.get(operation.force)
            read = source.reads if source else None
            self.arrows.laid_off(operation, Straight(tail, tip - tail), self.is_dense, read)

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
            tip = self.values[operation.to]
            shown = Straight(line.origin, tip - line.origin) if isinstance(tip, complex) else line
            self.arrows.drawn(operation, line, shown)
        elif line.extent != SEGMENT:
            shown = self._line(operation, line, is_current)
        elif isinstance(operation, Ruler):
            shown = self.measurements.ruler(operation, line)
        else:
            self._glow(line, is_current)
            shown = self._segment(operation, line, is_current)
            self.plate.extent += (line.origin, line.end)
        self.plate.targets[operation.id] = shown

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
        pen = self._pen(operation, operation.style or "thin", is_current)
        is_heavy = operation.style == "resultant" or (operation.style == "bold" and not self.is_hand)
        if is_heavy and line.extent != SEGMENT:
            pen = pen._replace(width=WIDEST_ENDLESS)
        draw_line(
            self.plate, self.stage, Pen("muted", 1.2) if is_current and operation.style is None else pen, line
        )
        self._glow(line, is_current and is_side)
        if is_side and line.extent == SEGMENT and not operation.label:
            self._number(operation.id, line, is_current)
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

    def _segment(self, operation: Operation, line: Straight, is_current: bool) -> Straight:
        plate = self.plate
        drawn = self.figure.drawn(operation.id)
        label = self.stage.words(operation.label)
        if operation.is_on_a_joint and operation.reads and drawn is not None:  # the force in a bar
            pen = bar_pen(self.stage, drawn, self.is_dense, shows_size=False)
            plate.strokes[pen] += (line.origin, line.end)
            if not self.is_dense and self.labels_fit:
                self.bars.append(BarSide(operation.reads.of, line, drawn, pen.ink, label))
            return line
        symbol = operation.reads.symbol if operation.reads else ""
        style = operation.style or (
            "reaction" if operation.on or symbol in ("R", "Rx", "Ry", "F") else "plain"
        )
        pen, side = self._pen(operation, style, is_current), -1j if style == "reaction" else 1j
        self._number(operation.id, line, is_current)
        if style == "link" and operation.reads and self.sheet == "force":  # a ray that is read, amid others
            numbered_ray(plate, pen, line, label or self.stage.name(operation.reads))
            return line
        if style == "ray" and label and not operation.reads and "=" not in label:
            numbered_ray(plate, pen, line, label)
            return line
        if style in ("load", "reaction", "resultant"):
            moved = self.arrows.beside_load_line(line)
            if self.arrows.free_side and line.vector and moved != line:
                side = self.arrows.free_side / line.tangent(0)
            line = moved
            plate.arrow(pen, line.origin, line.end, 11)
        else:
            plate.stroke(pen, line.origin, line.end)
        if operation.reads and not (
            label.strip() if self.is_hand else label
        ):  # a blank leaves it to the overlay
            is_at_section = symbol in ("N", "V", "M") and operation.reads.at is not None
            is_alone = is_at_section and len(markers(self.stage.document)) == 1
            label = typeset.symbol(symbol) if is_alone else self.stage.name(operation.reads)
            display = self.stage.display
            if drawn is not None and (style != "reaction" or display.values):
                shown = drawn * shown_sign(self.stage.document, symbol)
                label += f" = {self.stage.amount(shown, operation.reads.dimension)}"
            elif style == "reaction" and not display.names:
                label = ""
        elif label.endswith(" ="):
            label += f" {self.stage.amount(abs(line.vector), self.dimension)}"
        self._caption(label, line, pen.ink, side)
        return line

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
        for link in self.polygons.traced.get(operation.id, ()):
            if isinstance(side := self.values[link], Straight):
                self._number(link, useful_part(self.figure, link, side, 0.0), is_current)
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
