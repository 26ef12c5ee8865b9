"""The unit, signs and values on each of a beam's drawn diagrams. All are measured off the figure."""

from collections.abc import Iterator
from itertools import groupby
from math import copysign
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
from solvers.problems.quantity import Quantity
from solvers.problems.structure import Structure
from solvers.problems.units import Dimension

_DIMENSIONS: dict[str, Dimension] = {"V": "force", "M": "moment", "rot": "rotation", "v": "length"}
# The quantities that can be read at an ordinate of each diagram.
_READINGS = {"V": ("V",), "M": ("M", "Mmax", "Mmin"), "rot": ("rot",), "v": ("ux", "uy", "vmax")}
# A diagram no higher than this share of the beam is rounding error.
_FLAT = 1e-9
# A value below this share of the largest cannot be told from the base line, and is not written.
_SLIGHT = 0.005
# Shares of the beam that differ by less are one place.
_SAME_PLACE = 1e-6
# In pixels: the unit's place from the start of the figure, which is under its title.
_UNIT_AT = -9 - 19j
# In pixels: an arm of a sign, and the height and width of the least area that has room for one.
_ARM, _ROOM_FOR_SIGN = 3.5, 12
# In pixels: two values at most so far apart along the curve are at one point.
_SAME_POINT = 3
# In pixels: how far a value may be lifted off its point, to clear the curve beside that.
_MOST_LIFT = 9
# In pixels: between a text that has stepped aside and its neighbour.
_BETWEEN_TEXTS = 6
_SAMPLES = 49
_SIGN = Pen("link", 1.8)


class _Value(NamedTuple):
    """A point of a curve, and what its height stands for."""

    x: float
    point: complex
    height: float
    size: float


class _Ordinate(NamedTuple):
    """One that is read, from its base to the curve."""

    wanted: Quantity
    size: float
    foot: complex
    tip: complex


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
        self._taken: list[tuple[complex, complex]] = []
        """The centre and the size of each text so far."""
        self.unit = suited_unit(stage.document.units, self.dimension, self.largest)

    def draw(self) -> None:
        ordinates = list(self._read_ordinates())
        for ordinate in ordinates:
            self._write_reading(ordinate)
        if all(abs(value.height) < _FLAT * self.girder.length for value in self.values):
            return
        hatched = self.figure.marks.named[notable.figure_role(self.symbol)][0]
        start = self.figure.values[self.figure.construction.inputs[hatched][0]]
        if isinstance(start, complex):
            at = start + _UNIT_AT * self.plate.pixel
            self.plate.labels.append(Label(self.unit.symbol, at, "name", "link", -1 + 0j, 1))
        self._write_values(ordinates)
        self._mark_signs([self.girder.x(ordinate.tip) for ordinate in ordinates])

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

    def _read_ordinates(self) -> Iterator[_Ordinate]:
        """Those that are drawn on this diagram so far."""
        figure, stage = self.figure, self.stage
        rubbed_out = figure.marks.scaffold if stage.step_in(figure) is None else set()
        for reading in figure.construction.readings:
            wanted, line = reading.reads, figure.values[reading.id]
            if (
                wanted is None
                or wanted.symbol not in _READINGS[self.symbol]
                or not isinstance(line, Straight)
            ):
                continue
            drawn = figure.drawn(reading.id)
            if drawn is not None and reading.id not in rubbed_out and stage.is_visible(figure, reading.id):
                # A moment is measured from the link to the closing line.
                foot, tip = (line.end, line.origin) if self.symbol == "M" else (line.origin, line.end)
                yield _Ordinate(wanted, -drawn if self.is_reversed else drawn, foot, tip)

    def _write_reading(self, ordinate: _Ordinate) -> None:
        """A slope or a deflection goes without its name, for which four diagrams leave no room."""
        stage, girder, wanted = self.stage, self.girder, ordinate.wanted
        rise = dot(ordinate.tip - ordinate.foot, girder.across)
        is_plain_deflection = wanted.symbol == "uy" and not girder.along.imag
        if wanted.symbol == "rot" or is_plain_deflection:
            text = self._text(ordinate.size)
        elif wanted.symbol == "vmax":  # it is a size, but the diagram has signs
            text = self._text(copysign(ordinate.size, rise))
        else:
            is_alone = wanted.symbol in ("V", "M") and len(markers(stage.document)) == 1
            name = typeset.symbol(wanted.symbol) if is_alone else stage.name(wanted)
            text = f"{name} = {stage.amount(ordinate.size, self.dimension, self.largest or None)}"
        x = girder.x(ordinate.tip)
        here = [value for value in self.values if self._lies_on([value], ordinate.tip)]
        lean = self._lean(here[:1]) if here else _inward(x)
        self._write(text, ordinate.tip, rise, lean, may_go=False)

    def _write(self, text: str, point: complex, height: float, lean: int, may_go: bool) -> None:
        """Outside the figure. Where another text has its place, it is left out or else steps aside."""
        plate, girder = self.plate, self.girder
        box = text_size(text, "name") * plate.pixel
        outward = girder.across if height > 0 else -girder.across
        at = point + lean * girder.along * box.real / 2
        at += outward * self._lift(at, box.real, outward)
        to_centre = outward * box.imag / 2
        for other, size in self._taken:
            apart, reach = at + to_centre - other, (box + size) / 2
            if abs(apart.real) < reach.real and abs(apart.imag) < reach.imag:
                if may_go:
                    return
                at += copysign(reach.real + _BETWEEN_TEXTS * plate.pixel, apart.real) - apart.real
        self._taken.append((at + to_centre, box))
        plate.labels.append(Label(text, at, "name", "ink", outward, 2, points_to=point))

    def _runs(self) -> list[list[_Value]]:
        """Neighbours that have one value, as on a level stretch or on both sides of a joint. None is nil."""
        decimals = decimals_for(self.largest * self.unit.factor)
        least = _SLIGHT * self.largest * self.unit.factor
        runs = []
        for size, equal in groupby(self.values, lambda value: round(value.size * self.unit.factor, decimals)):
            if size and abs(size) >= least:
                runs.append(list(equal))
        return runs

    def _write_values(self, ordinates: list[_Ordinate]) -> None:
        """The greatest first, so that where there is no room for all, the small ones go."""
        for run in sorted(self._runs(), key=lambda run: -abs(run[0].size)):
            first, last = run[0], run[-1]
            if not any(self._lies_on(run, ordinate.tip) for ordinate in ordinates):
                middle = (first.point + last.point) / 2
                may_go = abs(first.size) < self.largest
                self._write(self._text(first.size), middle, first.height, self._lean(run), may_go)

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
        here = [value for value in self.values if abs(value.x - first.x) <= _SAME_PLACE]
        return _inward(first.x) or (here[0] not in run) - (here[-1] not in run)

    def _mark_signs(self, ordinates: list[float]) -> None:
        """One in each area, where it is widest and no ordinate is drawn."""
        girder, pixel = self.girder, self.plate.pixel
        room = _ROOM_FOR_SIGN * pixel
        samples: list[_Value] = []
        for member, trace in self.traces.items():
            xs = np.linspace(*girder.extent(member), _SAMPLES)[1:-1]
            first, last = (girder.level(self._base(trace), x) for x in (xs[0], xs[-1]))
            base = np.linspace(first, last, len(xs))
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


def _inward(x: float) -> int:
    """1 at the left end of the beam, -1 at the right, and 0 between."""
    return (x < _SAME_PLACE) - (x > 1 - _SAME_PLACE)
