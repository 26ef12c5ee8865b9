"""What is measured or worked out in a construction, written on its sheet."""

from app.document.numbers import short
from app.scene.pens import PENS
from app.scene.stage import Stage
from app.verify.figure import Figure
from graphics.construction import measures
from graphics.construction.operation import Operation, Plan, SheetName
from graphics.construction.straights import Ruler
from graphics.display import symbols
from graphics.display.plate import Label, Plate
from graphics.geometry.shapes import Angle, Arc, Polygon, Straight
from solvers.problems.units import Dimension


class Measurements:
    """Those of one figure on one sheet."""

    def __init__(self, plate: Plate, stage: Stage, figure: Figure, sheet: SheetName) -> None:
        self.plate, self.stage, self.figure, self.sheet = plate, stage, figure, sheet
        self.dimension: Dimension = stage.analysis.sheets[sheet].dimension
        self.is_hand = figure is stage.analysis.hand
        self._calculations = 0

    def ruler(self, ruler: Ruler, line: Straight) -> Straight:
        """A dimension line. Gives it as it is shown."""
        drawn = self.figure.drawn(ruler.id)
        if ruler.reads and drawn is not None:
            text = f"{self.stage.name(ruler.reads)} = {self.stage.amount(drawn, ruler.reads.dimension)}"
        elif plan := self._plan_under(ruler):
            text = self.stage.amount(abs(line.vector) * plan.per_unit, plan.dimension)
        else:
            text = self.stage.amount(abs(line.vector), self.dimension)
        if self.is_hand and self.sheet == "force":
            line = self._clear_of_rays(ruler, line)
        symbols.dimension(self.plate, line, f"{ruler.label} = {text}" if ruler.label else text)
        return line

    def _plan_under(self, ruler: Ruler) -> Plan | None:
        """A ruler reads what the sheet's header says. A method's passing marks lie on its force polygons."""
        if self.sheet != "force" or ruler.id in self.figure.marks.fleeting:
            return None
        return next((figure.marks.plan for figure in self.stage.figures if figure.marks.plan), None)

    def _clear_of_rays(self, ruler: Ruler, line: Straight) -> Straight:
        """A pole distance is dimensioned beyond the end of its load line, each pole's on its own level."""
        drawing, pixel = self.stage.analysis.drawing, self.plate.pixel
        fan = next((fan for fan in drawing.fans if fan.distance == ruler.id), None)
        if fan is None or not line.vector:
            return line
        down = min(
            1j * line.tangent(0), -1j * line.tangent(0), key=lambda way: (round(way.imag, 6), way.real)
        )
        corners = [at for corner in fan.line.corners if (at := drawing.point(corner)) is not None]
        depth = max(0.0, *(((corner - line.origin) / down).real for corner in corners))
        level = [other.pole for other in drawing.fans if other.line is fan.line].index(fan.pole)
        shown = line._replace(origin=line.origin + down * (depth + (26 + 24 * level) * pixel))
        for end, moved in ((line.origin, shown.origin), (line.end, shown.end)):
            self.plate.stroke(PENS["dotted"], end, moved)
        self.plate.extent += (shown.origin, shown.end)
        return shown

    def angle(self, operation: Operation, angle: Angle) -> None:
        """An arc with its degrees."""
        label = self.stage.words(operation.label)
        size = self.stage.amount(self.figure.drawn(operation.id) or abs(angle.degrees), "angle")
        text = f"{label} = {size}" if label else size
        self.plate.targets[operation.id] = symbols.angle(self.plate, angle, text)

    def number(self, operation: Operation, value: float) -> None:
        """An area in its figure, a moment by its arm, a calculation in a list at the top."""
        plate = self.plate
        if isinstance(operation, measures.Area):
            region = self.figure.values[operation.of]
            assert isinstance(region, Polygon | Arc)
            at = region.centre if isinstance(region, Arc) else sum(region.corners) / len(region.corners)
            unit = self.stage.document.units.symbol(self.dimension)
            plate.labels.append(
                Label(f"{operation.label or 'A'} = {short(value)} {unit}²", at, "value", "muted", 0j)
            )
            plate.targets[operation.id] = Straight(at - 25 * plate.pixel, 50 * plate.pixel + 0j)
        elif isinstance(operation, measures.Moment) and operation.label:
            about, line = self.figure.values[operation.about], self.figure.values[operation.line]
            assert isinstance(about, complex) and isinstance(line, Straight)
            arm = plate.targets[operation.id] = Straight(about, line.point(line.locate(about)) - about)
            symbols.dimension(plate, arm, operation.label)
        elif isinstance(operation, measures.Compute) and self.is_hand and operation.label:
            self._calculations += 1
            at = plate.view.to_sheet(complex(14, 20 + 20 * self._calculations))
            text = f"{operation.label} = {short(value)}"
            plate.write(text, plate.view.to_screen(at), "value", "ink", -1)
            plate.targets[operation.id] = Straight(at, 7 * len(text) * plate.pixel + 0j)
