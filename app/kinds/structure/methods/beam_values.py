"""The unit, signs and values on each of a beam's drawn diagrams. All are measured off the figure."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np

from app.document.edits.markers import markers
from app.document.numbers import decimals_for
from app.scene.amounts import suited_unit
from app.scene.stage import Stage
from app.verify.figure import Figure
from graphics.construction.notes import Trace
from graphics.display.plate import Label, Pen, Plate, text_size
from graphics.geometry.shapes import Straight
from graphics.methods.beams import notable
from graphics.methods.beams.girder import Girder
from solvers.problems import typeset
from solvers.problems.base import dot
from solvers.problems.structure import Structure
from solvers.problems.units import Dimension

_DIMENSIONS: dict[str, Dimension] = {"V": "force", "M": "moment", "rot": "rotation", "v": "length"}
# The quantities that can be read at an ordinate of each diagram.
_READINGS = {"V": ("V",), "M": notable.MOMENTS, "rot": ("rot",), "v": ("ux", "uy", "vmax")}
# A diagram no higher than this share of the beam is rounding error.
_FLAT = 1e-9
# Shares of the beam that differ by less are one place.
_SAME_PLACE = 1e-6
# In pixels: the unit's place from the start of the figure, which is under its title.
_UNIT_AT = -9 - 19j
# In pixels: an arm of a sign, and the height and width of the least area that has room for one.
_ARM, _ROOM_FOR_SIGN = 3.5, 12
# In pixels: an ordinate that is read has its value beside it, unless it is as short as this.
_TOO_SHORT_FOR_TEXT = 8
# In pixels: two values at most so far apart along the curve are at one point.
_SAME_POINT = 3
# In pixels: how far a value may be lifted off its point, to clear the curve beside that.
_MOST_LIFT = 9
_SAMPLES = 49
_SIGN = Pen("link", 1.8)


class _Value(NamedTuple):
    """A point of a curve, and what its height stands for."""

    x: float
    point: complex
    height: float
    size: float


def draw_values(plate: Plate, stage: Stage, structure: Structure) -> None:
    """Letter each diagram that the playing has reached."""
    figure = stage.analysis.shown
    if figure is None:
        return
    girder = None
    for symbol in notable.SYMBOLS:
        drawn = figure.marks.named.get(notable.figure_role(symbol))
        if drawn and figure.values[drawn[0]] is not None and stage.is_visible(figure, drawn[0]):
            girder = girder or Girder(structure)
            _Diagram(plate, stage, figure, girder, symbol).draw()


class _Diagram:
    """One hatched figure. Its traces give the base line and the scale over each member."""

    def __init__(self, plate: Plate, stage: Stage, figure: Figure, girder: Girder, symbol: str) -> None:
        self.plate = plate
        self.stage = stage
        self.figure = figure
        self.girder = girder
        self.symbol = symbol
        self.dimension = _DIMENSIONS[symbol]
        self.traces = {trace.member: trace for trace in figure.marks.traces if trace.symbol == symbol}
        self.is_reversed = symbol == "V" and stage.document.diagrams.positive_shear == "anticlockwise"
        self.values = [
            self._measure(trace, point)
            for member, trace in self.traces.items()
            for point in figure.points(notable.values_role(symbol, member))
        ]
        curve = figure.points(notable.figure_role(symbol))
        self.curve_xs = np.array([girder.x(point) for point in curve])
        self.curve_heights = np.array([girder.height(point) for point in curve])
        self.largest = max((abs(value.size) for value in self.values), default=0.0)
        self.unit = suited_unit(stage.document.units, self.dimension, self.largest)

    def draw(self) -> None:
        if all(abs(value.height) < _FLAT * self.girder.length for value in self.values):
            return
        hatched = self.figure.marks.named[notable.figure_role(self.symbol)][0]
        start = self.figure.values[self.figure.construction.inputs[hatched][0]]
        if isinstance(start, complex):
            at = start + _UNIT_AT * self.plate.pixel
            self.plate.labels.append(Label(self.unit.symbol, at, "name", "link", -1 + 0j, 1))
        ordinates = list(self._read_ordinates())
        self._write_values([tip for name, tip in ordinates if self._is_lettered(name, tip)])
        self._mark_signs([self.girder.x(tip) for _, tip in ordinates])

    def _base(self, trace: Trace) -> Straight:
        base = self.figure.values[trace.base]
        assert isinstance(base, Straight)
        return base

    def _per_height(self, trace: Trace) -> float:
        per = 1.0 if trace.per is None else self.figure.size_of(trace.per)
        return (-per if self.is_reversed else per) / dot(trace.across, self.girder.across)

    def _measure(self, trace: Trace, point: complex) -> _Value:
        x = self.girder.x(point)
        height = self.girder.height(point) - self.girder.level(self._base(trace), x)
        return _Value(x, point, height, height * self._per_height(trace))

    def _text(self, size: float) -> str:
        """Without the unit, which stands under the title."""
        return self.stage.amount(size, self.dimension, self.largest).removesuffix(self.unit.symbol).strip()

    def _read_ordinates(self) -> Iterator[tuple[str, complex]]:
        """Those that are drawn on this diagram so far, each with its end on the curve."""
        figure = self.figure
        for reading in figure.construction.readings:
            line = figure.values[reading.id]
            is_here = reading.reads is not None and reading.reads.symbol in _READINGS[self.symbol]
            is_rubbed_out = reading.id in figure.marks.scaffold and self.stage.step_in(figure) is None
            is_shown = self.stage.is_visible(figure, reading.id) and not is_rubbed_out
            if is_here and is_shown and isinstance(line, Straight):
                yield reading.id, line.origin if self.symbol == "M" else line.end

    def _is_lettered(self, name: str, tip: complex) -> bool:
        """Whether an ordinate shows the value at its tip. One that cannot is given its text here."""
        figure, stage = self.figure, self.stage
        line, wanted = figure.values[name], figure.construction.by_id[name].reads
        drawn = figure.drawn(name)
        if not isinstance(line, Straight) or wanted is None or drawn is None:
            return False
        if self.is_reversed or abs(line.vector) <= _TOO_SHORT_FOR_TEXT * self.plate.pixel:
            size = stage.amount(-drawn if self.is_reversed else drawn, self.dimension, self.largest)
            outward = (-line.vector if self.symbol == "M" else line.vector) or self.girder.across
            is_alone = wanted.symbol in ("V", "M") and len(markers(stage.document)) == 1
            words = typeset.symbol(wanted.symbol) if is_alone else stage.name(wanted)
            self.plate.labels.append(Label(f"{words} = {size}", tip, "name", "ink", outward, 3))
        return True

    def _runs(self) -> list[list[_Value]]:
        """Neighbours that have one value, as on a level stretch or on both sides of a joint. None is nil."""
        decimals = decimals_for(self.largest * self.unit.factor)
        runs = []
        for size, equal in groupby(self.values, lambda value: round(value.size * self.unit.factor, decimals)):
            if size:
                runs.append(list(equal))
        return runs

    def _write_values(self, lettered: list[complex]) -> None:
        """The greatest first, so that where there is no room for all, the small ones go."""
        plate, girder = self.plate, self.girder
        taken: list[tuple[complex, complex]] = []
        for run in sorted(self._runs(), key=lambda run: -abs(run[0].size)):
            first, last = run[0], run[-1]
            if any(self._lies_on(run, tip) for tip in lettered):
                continue
            text = self._text(first.size)
            box = text_size(text, "name") * plate.pixel
            outward = girder.across if first.height > 0 else -girder.across
            at = (first.point + last.point) / 2 + self._lean(run) * girder.along * box.real / 2
            at += outward * self._lift(at, box.real, outward)
            centre = at + outward * box.imag / 2
            if not any(_overlap(centre - other, (box + size) / 2) for other, size in taken):
                taken.append((centre, box))
                plate.labels.append(Label(text, at, "name", "ink", outward, 2))

    def _lies_on(self, run: list[_Value], point: complex) -> bool:
        first, last = run[0].point, run[-1].point
        detour = abs(point - first) + abs(last - point) - abs(last - first)
        return detour < _SAME_POINT * self.plate.pixel

    def _lift(self, at: complex, width: float, outward: complex) -> float:
        """How far the curve rises beyond a point, under a text of this width."""
        girder = self.girder
        reach = width / 2 / girder.length - _SAME_PLACE
        sides = np.interp(girder.x(at) + np.array([-reach, reach]), self.curve_xs, self.curve_heights)
        rise = float(((sides - girder.height(at)) * dot(outward, girder.across)).max())
        return min(max(rise, 0.0), _MOST_LIFT * self.plate.pixel)

    def _lean(self, run: list[_Value]) -> int:
        """At an end or a step a value stands over its own side: -1 for the left, 1 for the right."""
        first, last = run[0], run[-1]
        if last.x - first.x > _SAME_PLACE:
            return 0
        if not _SAME_PLACE < first.x < 1 - _SAME_PLACE:
            return 1 if first.x < 0.5 else -1
        here = [value for value in self.values if abs(value.x - first.x) <= _SAME_PLACE]
        return (here[0] not in run) - (here[-1] not in run)

    def _mark_signs(self, ordinates: list[float]) -> None:
        """One in each area, where it is widest and no ordinate is drawn."""
        girder, pixel = self.girder, self.plate.pixel
        room = _ROOM_FOR_SIGN * pixel
        samples: list[_Value] = []
        for member, trace in self.traces.items():
            xs = np.linspace(*girder.extent(member), _SAMPLES)[1:-1]
            base = np.linspace(*(girder.level(self._base(trace), x) for x in (xs[0], xs[-1])), len(xs))
            heights = np.interp(xs, self.curve_xs, self.curve_heights) - base
            middles = girder.origin + girder.along * girder.length * xs + girder.across * (base + heights / 2)
            sizes = heights * self._per_height(trace)
            samples += map(_Value, xs.tolist(), middles.tolist(), heights.tolist(), sizes.tolist())
        clear = room / 2 / girder.length
        for is_positive, of_one_sign in groupby(samples, lambda sample: sample.size > 0):
            area = list(of_one_sign)
            left, right = area[0].x + clear, area[-1].x - clear
            spots = [
                spot
                for spot in area
                if left <= spot.x <= right
                and abs(spot.height) >= room
                and all(abs(spot.x - x) > clear for x in ordinates)
            ]
            if spots:
                centroid = sum(spot.x * spot.size for spot in spots) / sum(spot.size for spot in spots)
                self._sign(min(spots, key=lambda spot: abs(spot.x - centroid)).point, is_positive)

    def _sign(self, at: complex, is_positive: bool) -> None:
        """Drawn as strokes, since a label might be moved out of its area."""
        arm = _ARM * self.plate.pixel
        self.plate.stroke(_SIGN, at - arm, at + arm)
        if is_positive:
            self.plate.stroke(_SIGN, at - 1j * arm, at + 1j * arm)


def _overlap(apart: complex, reach: complex) -> bool:
    return abs(apart.real) < reach.real and abs(apart.imag) < reach.imag
