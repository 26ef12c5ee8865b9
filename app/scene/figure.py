"""A construction on a sheet: the look of each operation."""

from collections.abc import Iterator, Mapping

from app.document.numbers import short
from app.scene.dense import draw_batches
from app.scene.keys import arrow_of
from app.scene.pens import GUIDES, PENS
from app.scene.stage import Stage
from app.verify.figure import Figure
from graphics.construction import measures
from graphics.construction.operation import Operation, SheetName
from graphics.construction.points import LayOff, Offset, Point, PointOn, Text
from graphics.construction.straights import Arrow, Following, Parallel, Ruler, Shift
from graphics.display import symbols
from graphics.display.plate import Dot, Fill, Font, Ink, Label, Pen, Plate
from graphics.geometry.intersect import sine
from graphics.geometry.shapes import SEGMENT, Angle, Arc, Parabola, Polygon, Straight, Value, outline
from solvers.problems import typeset
from solvers.problems.base import cross
from solvers.problems.reference import name_in
from solvers.problems.units import Dimension


def draw_figure(plate: Plate, stage: Stage, figure: Figure, sheet: SheetName) -> None:
    _Tracing(plate, stage, figure, sheet).draw()


def useful_part(figure: Figure, name: str, line: Straight, overshoot: float) -> Straight:
    """A line between the outermost points that were constructed on it."""
    passing = figure.marks.fleeting
    points = (
        figure.values[point]
        for point in figure.construction.points_on.get(name, ())
        if point not in passing or name in passing
    )
    spots = [0.0, *(line.locate(point) for point in points if isinstance(point, complex))]
    if isinstance(figure.construction.by_id.get(name), Shift) and len(spots) > 2:
        del spots[0]  # its origin is nowhere in particular
    extra = overshoot / abs(line.vector) * (1 if len(spots) > 1 else 6)
    return Straight(line.point(min(spots) - extra), line.vector * (max(spots) - min(spots) + 2 * extra))


class _Targets(Mapping[str, Value]):
    """The readings of a dense figure, looked up only when something is pointed at."""

    def __init__(self, figure: Figure, sheet: SheetName) -> None:
        self._figure, self._sheet = figure, sheet

    def __getitem__(self, key: str) -> Value:
        figure = self._figure
        value = figure.values[key] if figure.construction.by_id[key].on else None
        if value is None or figure.construction.sheets[key] != self._sheet:
            raise KeyError(key)
        return value

    def __iter__(self) -> Iterator[str]:
        return (one.id for one in self._figure.construction.readings if one.id in self)

    def __len__(self) -> int:
        return sum(1 for _ in self)


class _Tracing:
    def __init__(self, plate: Plate, stage: Stage, figure: Figure, sheet: SheetName) -> None:
        self.plate, self.stage, self.figure, self.sheet = plate, stage, figure, sheet
        self.values, self.construction = figure.values, figure.construction
        self.step = stage.step_in(figure)
        self.dimension: Dimension = stage.analysis.sheets[sheet].dimension
        self.is_hand = figure is stage.analysis.hand
        self.load_line: Straight | None = None
        self.named: set[str] = set()
        self.is_dense = False
        self.labels_fit = True

    def draw(self) -> None:
        plate, values, construction = self.plate, self.values, self.construction
        operations = construction.on_sheet[self.sheet]
        if self.step is not None:
            operations = [one for one in operations if construction.step_of[one.id] <= self.step]
        elif scaffold := self.figure.marks.scaffold:
            operations = [one for one in operations if one.id not in scaffold]
        if fleeting := self.figure.marks.fleeting:
            operations = [
                one
                for one in operations
                if one.id not in fleeting or construction.step_of[one.id] == self.step
            ]
        guides = self.stage.display.guides or self.is_hand
        self._gauge(operations)
        if self.is_dense and self.step is None and not self.is_hand:
            plate.more_targets.append(_Targets(self.figure, self.sheet))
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
        self._mark_parallels()

    def _gauge(self, operations: list[Operation]) -> None:
        """How crowded the view is, judged from a sample of the points."""
        plate, stride = self.plate, 1 + len(operations) // 400 * 2
        spots = [
            value
            for one in operations[::stride]
            if type(value := self.values[one.id]) is complex and not one.hidden
        ]
        plate.extent += spots + [
            at
            for name in self.figure.handles
            if self.construction.sheets[name] == self.sheet and isinstance(at := self.values[name], complex)
        ]
        seen = stride * plate.view.count_shown(spots) if len(operations) > 150 else 0
        self.labels_fit = seen < 130
        self.is_dense = seen > 190 or (self.sheet == "form" and plate.is_dense)
        plate.is_dense |= self.is_dense

    def _point(self, operation: Operation, at: complex, is_current: bool) -> None:
        plate, style, label = self.plate, operation.style, self.stage.words(operation.label)
        if isinstance(operation, LayOff) and style != "bow":
            self._laid_off(operation, at, is_current)
        is_handle = operation.id in self.figure.handles
        if self.is_dense and not is_current and not is_handle:
            if self.is_hand:
                plate.targets[operation.id] = at
            return
        ink: Ink = "link" if style in ("ray", "link", "closing") else "muted" if style == "thin" else "ink"
        font: Font = "panel" if style == "bow" and label.isdigit() else "bow"
        if isinstance(operation, Text):
            toward = complex(*operation.toward or (0, 0))
            corners = [self.values[name] for name in operation.at]
            room = max(abs(corner - at) for corner in corners if isinstance(corner, complex)) / plate.pixel
            if len(corners) < 3 or room > 20:
                plate.labels.append(
                    Label(
                        label,
                        at,
                        font if style == "bow" else "text",
                        ink,
                        toward,
                        20 if style == "bow" and len(corners) > 1 else 16 if style == "bow" else 6,
                        keeps_side=style == "bow" and toward != 0,
                    )
                )
            if self.is_hand:
                plate.targets[operation.id] = Straight(at - 8 * plate.pixel, 16 * plate.pixel + 0j)
            return
        plate.targets[operation.id] = at
        is_free = is_handle or (
            self.is_hand and isinstance(operation, Point | Offset | PointOn) and not operation.locked
        )
        plate.dots[
            Dot(ink, (5.5 if label else 4.5) if is_handle else 3.4, True) if is_free else Dot(ink, 2.6)
        ].append(at)
        if is_handle:
            plate.dots[Dot(ink, 2.2)].append(at)
        if is_current and label:
            plate.fills.append(Fill("focus", outline(Arc.circle(at, at + 9 * plate.pixel), 12), 0.6))
        if label and (self.labels_fit or is_current or is_handle):
            plate.labels.append(
                Label(label, at, font, ink, 1 + 0.4j if font == "bow" else -1 + 1j, 8 if is_handle else 5)
            )
        elif self.is_hand and self.stage.display.names and self.labels_fit and style is None:
            plate.labels.append(Label(operation.id, at))

    def _laid_off(self, operation: LayOff, tip: complex, is_current: bool) -> None:
        plate, tail = self.plate, self.values[operation.start]
        if not isinstance(tail, complex) or tail == tip:
            return
        pen = PENS[operation.style or "load"]
        arrow = Straight(tail, tip - tail)
        self.load_line = self.load_line or arrow
        self._glow(arrow, is_current)
        plate.arrow(pen._replace(width=1.0) if self.is_dense else pen, tail, tip, 12 if pen.width > 1 else 8)
        plate.targets[arrow_of(operation.id)] = arrow
        name = name_in(operation.force, "load")
        if name is not None and pen.ink == "load" and abs(arrow.vector) > 20 * plate.pixel:
            if name in self.named:  # one name for all the strips of a load
                return
            self.named.add(name)
            plate.labels.append(
                Label(name, arrow.point(0.45), "value", "load", 1j * arrow.vector, 5, arrow.vector * 0.2)
            )

    def _glow(self, value: Value, is_current: bool) -> None:
        if (
            is_current
            and not self.is_dense
            and len(self.construction.steps[(self.step or 0) - 1].objects) < 60
        ):
            self.plate.shape(Pen("focus", 8, "solid", 0.45), value)

    def _straight(self, operation: Operation, line: Straight, is_current: bool) -> None:
        plate, name = self.plate, operation.id
        if isinstance(operation, Arrow):
            tip = self.values[operation.to]
            shown = Straight(line.origin, tip - line.origin) if isinstance(tip, complex) else line
            plate.arrow(PENS[operation.style or "load"], shown.origin, shown.end, 12)
            text = f"{operation.label or name} = {self.stage.amount(abs(line.vector), 'force')}"
            plate.labels.append(
                Label(text, shown.point(0.5), "value", "load", 1j * shown.vector, 5, shown.vector * 0.2)
            )
        elif line.extent != SEGMENT:
            shown = (
                useful_part(
                    self.figure,
                    name,
                    line,
                    0
                    if operation.style in ("link", "closing", "thrust")
                    and name in self.construction.points_on
                    else (26 if is_current else 10) * plate.pixel,
                )
                if operation.trim
                else line
            )
            pen = PENS[operation.style or "thin"]
            plate.shape(Pen("muted", 1.2) if is_current and operation.style is None else pen, shown)
            self._glow(shown, is_current and operation.style in ("link", "closing", "thrust"))
            self._caption(self.stage.words(operation.label), shown, pen.ink)
        elif isinstance(operation, Ruler):
            shown = line
            drawn = self.figure.drawn(name)
            text = self.stage.amount(abs(line.vector), self.dimension)
            if operation.reads and drawn is not None:
                amount = self.stage.amount(drawn, operation.reads.dimension)
                text = f"{self.stage.name(operation.reads)} = {amount}"
            symbols.dimension(plate, line, f"{operation.label} = {text}" if operation.label else text)
        else:
            self._glow(line, is_current)
            shown = self._segment(operation, line)
            plate.extent += (line.origin, line.end)
        plate.targets[name] = shown

    def _segment(self, operation: Operation, line: Straight) -> Straight:
        plate, drawn, label = self.plate, self.figure.drawn(operation.id), self.stage.words(operation.label)
        if operation.on is not None and operation.reads and drawn is not None:
            pen = self.stage.force_pen(drawn, self.is_dense)
            plate.strokes[pen] += (line.origin, line.end)
            if not self.is_dense and self.stage.display.names and self.labels_fit:
                self._caption(
                    label or f"{operation.reads.of} {'T' if drawn > 0 else 'C'}",
                    line,
                    pen.ink,
                )
            return line
        symbol = operation.reads.symbol if operation.reads else ""
        style = operation.style or ("reaction" if symbol in ("R", "Rx", "Ry", "F") else "plain")
        pen = PENS[style]
        if style in ("load", "reaction", "resultant"):
            line = self._beside_load_line(line)
            plate.arrow(pen, line.origin, line.end, 11)
        else:
            plate.stroke(pen, line.origin, line.end)
        if operation.reads and not label:
            is_at_section = symbol in ("N", "V", "M") and operation.reads.at is not None
            label = typeset.symbol(symbol) if is_at_section else self.stage.name(operation.reads)
            if style != "reaction" and drawn is not None:
                label += f" = {self.stage.amount(drawn, operation.reads.dimension)}"
        elif label.endswith(" ="):
            label += f" {self.stage.amount(abs(line.vector), self.dimension)}"
        self._caption(label, line, pen.ink, -1j if style == "reaction" else 1j)
        return line

    def _beside_load_line(self, line: Straight) -> Straight:
        """A reaction that would hide the load line is drawn just beside it, as in the textbooks."""
        loads, pixel = self.load_line, self.plate.pixel
        if (
            loads is None
            or sine(loads.vector, line.vector) > 0.01
            or abs(cross(loads.tangent(0), line.origin - loads.origin)) > pixel
        ):
            return line
        return line._replace(origin=line.origin + 11j * loads.tangent(0) * pixel)

    def _caption(self, text: str, line: Straight, ink: Ink, side: complex = 1j) -> None:
        if (
            text
            and line.extent == SEGMENT
            and abs(line.vector) > (8 if "=" in text else 26) * self.plate.pixel
        ):
            ink = "muted" if ink == "faint" else ink
            self.plate.labels.append(
                Label(text, line.point(0.5), "name", ink, side * line.vector, 4, line.vector * 0.17)
            )
        elif text and line.extent != SEGMENT:
            self.plate.labels.append(Label(text, line.origin + line.tangent(0) * 60 * self.plate.pixel))

    def _other(self, operation: Operation, value: Value, is_current: bool) -> None:
        plate, label = self.plate, self.stage.words(operation.label)
        if isinstance(value, Angle):
            text = self.stage.amount(self.figure.drawn(operation.id) or abs(value.degrees), "angle")
            plate.targets[operation.id] = symbols.angle(plate, value, f"{label} = {text}" if label else text)
        elif isinstance(value, float):
            self._number(operation, value)
        else:
            pen = PENS[operation.style or "plain"]
            if isinstance(value, Parabola) and operation.trim:  # the half with its given point
                value = Polygon(tuple(outline(value)[24:]), closed=False)
            self._glow(value, is_current and operation.style not in ("hatch", "thin"))
            plate.shape(pen, value)
            points = outline(value, 12)
            if isinstance(value, Polygon) and value.closed:
                plate.fills.append(Fill(pen.ink, value.corners, 0.1 if operation.style == "hatch" else 0.05))
                if operation.style == "hatch":
                    symbols.hatch_upright(plate, pen.ink, value.corners)
            plate.targets[operation.id] = value
            plate.extent += points if pen.ink != "faint" else []
            ink = "muted" if pen.ink == "faint" else pen.ink
            if operation.style == "hatch":
                plate.labels.append(Label(label, points[0], "bow", ink, -1 + 0j, 10))
            else:
                plate.labels.append(
                    Label(label, points[len(points) * (1 + isinstance(value, Arc)) // 3], "value", ink)
                )

    def _number(self, operation: Operation, value: float) -> None:
        plate = self.plate
        if isinstance(operation, measures.Area):
            figure = self.values[operation.of]
            assert isinstance(figure, Polygon | Arc)
            at = figure.centre if isinstance(figure, Arc) else sum(figure.corners) / len(figure.corners)
            unit = self.stage.document.units.symbol(self.dimension)
            plate.labels.append(
                Label(f"{operation.label or 'A'} = {short(value)} {unit}²", at, "value", "muted", 0j)
            )
            plate.targets[operation.id] = Straight(at - 25 * plate.pixel, 50 * plate.pixel + 0j)
        elif isinstance(operation, measures.Moment) and operation.label:
            about, line = self.values[operation.about], self.values[operation.line]
            assert isinstance(about, complex) and isinstance(line, Straight)
            arm = plate.targets[operation.id] = Straight(about, line.point(line.locate(about)) - about)
            symbols.dimension(plate, arm, operation.label)

    def _mark_parallels(self) -> None:
        """The current step's parallels and what they follow carry the same chevrons, on both sheets."""
        construction = self.construction
        if not self.step or self.step < 0:
            return
        current = [construction.by_id[name] for name in construction.steps[self.step - 1].objects]
        for name in {
            name
            for one in current
            if isinstance(one, Following)
            for name in [one.to]
            if name_in(name, "member")
        }:
            value = self.values[name]
            if self.sheet == "form" and value is not None:
                self._glow(value, True)
        pairs = [
            one for one in current if isinstance(one, Parallel) and one.style != "dotted" and not one.hidden
        ]
        for count, parallel in enumerate(pairs if len(pairs) <= 3 else [], 1):
            for name in (parallel.id, parallel.to):
                line = self.values[name]
                if construction.sheets[name] == self.sheet and isinstance(line, Straight):
                    if line.extent != SEGMENT:
                        line = useful_part(self.figure, name, line, 10 * self.plate.pixel)
                    symbols.parallel_marks(self.plate, line, count)
