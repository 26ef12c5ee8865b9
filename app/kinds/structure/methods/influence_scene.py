"""What goes with an influence line: its signs and values, its exact curve, and the train."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial

from app.document.numbers import short
from app.kinds.structure.methods import ordinates
from app.kinds.structure.methods.marking import write_legend_line
from app.scene import loads
from app.scene.pens import GHOST, PENS
from app.scene.stage import Stage
from app.verify.figure import Figure
from graphics.display import symbols
from graphics.display.plate import Ink, Label, Pen, Plate
from graphics.geometry.scales import RULER, round_up
from graphics.geometry.shapes import Arc, Polygon
from graphics.methods.kinematics import roles
from graphics.methods.kinematics.figures import InfluenceLine
from solvers.problems import typeset
from solvers.problems.base import cross
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.structure import Structure

_LINE_WIDTH = 2.6
# An exact line's least height, and its distance below the structure, as shares of the structure's size.
_HEIGHT, _CLEARANCE = 0.13, 0.18
_POINTS_ON_A_CUBIC = 65
# Distances below this share of the line's length are rounding.
_SAME = 1e-7
# In pixels: the ring round a sign, the height of an area that has room for it, and of one that is seen.
_RING, _ROOM_FOR_A_RING, _LEAST_SEEN = 6, 20, 2
# The ordinates under a longer train would crowd the line.
_MOST_AXLES_FIGURED = 4
_PLACES_TRIED = 25
_DIGITS = 3


class Plotted(NamedTuple):
    """An influence line as it lies on the sheet."""

    points: Sequence[complex]
    level: float
    """The y of its base."""
    scale: float
    """The length that stands for an ordinate of 1."""

    def height(self, point: complex) -> float:
        """Over the base."""
        return point.imag - self.level

    @property
    def rounding(self) -> float:
        """A length that is none."""
        return _SAME * abs(self.points[-1] - self.points[0])


def drawn_line(stage: Stage) -> Plotted | None:
    """The method's line, or one that was taken over from it, once the playing has reached it."""
    for figure in stage.figures:
        line, scale = figure.marks.named.get(roles.INFLUENCE) or _taken_over(figure)
        outline = figure.values.get(line)
        if (
            isinstance(outline, Polygon)
            and scale
            and stage.is_visible(figure, line)
            and figure.size_of(scale)
        ):
            return Plotted(outline.corners[1:-1], outline.corners[0].imag, figure.size_of(scale))
    return None


def _taken_over(figure: Figure) -> list[str]:
    labelled = {one.label: one.id for one in figure.construction.operations if one.label and not one.hidden}
    return [labelled.get(label, "") for label in (roles.LINE_LABEL, roles.SCALE_LABEL)]


def finish_drawn(plate: Plate, stage: Stage, line: Plotted, unit: str) -> None:
    """The line itself heavy, with its signs, and a value at each end, kink and axle."""
    for start, end in pairwise(line.points):
        plate.stroke(Pen("link", _LINE_WIDTH), start, end)
    corners = _distinct(line)
    figured = corners if stage.display.values else list(_notable(corners, line.rounding, with_kinks=True))
    figure = stage.analysis.shown
    if figure is not None and stage.display.step is None:
        under = figure.points(roles.UNDER_THE_TRAIN)
        figured += under if len(under) <= _MOST_AXLES_FIGURED else []
    _write_values(plate, line, figured, unit, "link")
    _draw_signs(plate, line, figured, "link")


def draw_ghost(plate: Plate, structure: Structure, options: InfluenceLine, line: Plotted) -> None:
    """The exact line over the drawn one."""
    exact = ordinates.exact_line(structure, options)
    plate.path(GHOST, [complex(point.real, line.level + line.scale * point.imag) for point in exact])


def draw_exact_alone(
    plate: Plate, stage: Stage, structure: Structure, options: InfluenceLine, unit: str
) -> None:
    """Under the structure, where no construction has drawn the line."""
    exact = ordinates.piecewise_line(structure, options)
    if exact is None:
        return
    shares = np.linspace(0, 1, _POINTS_ON_A_CUBIC)
    xs = (exact.breaks[:-1, None] + np.diff(exact.breaks)[:, None] * shares).ravel()
    heights = polynomial.polyval(shares, exact.cubics.T).ravel()
    low, high, size = min(float(heights.min()), 0.0), max(float(heights.max()), 0.0), structure.size()
    scale = round_up(_HEIGHT * size / (high - low or 1.0), RULER)
    level = min(y for _, y in structure.nodes.values()) - _CLEARANCE * size - scale * high
    base, curve = (xs + 1j * level).tolist(), (xs + 1j * (level + scale * heights)).tolist()
    line = Plotted(curve, level, scale)
    symbols.hatch(plate, "exact", base, curve)
    plate.stroke(Pen("muted"), base[0], base[-1])
    plate.path(Pen("exact", _LINE_WIDTH), [base[0], *curve, base[-1]])
    plate.extent += (complex(xs[0], level + scale * low), complex(xs[-1], level + scale * high))
    for node in structure.supports if stage.display.construction else ():
        if xs[0] <= (at := structure.point(node)).real <= xs[-1]:
            plate.stroke(PENS["dotted"], at, complex(at.real, level))
    plate.labels.append(Label(f"{typeset.symbol('η')} (exact)", base[0], "value", "exact", -1 + 0j, 8))
    _write_values(
        plate, line, list(_notable(_distinct(line), line.rounding, with_kinks=False)), unit, "exact"
    )
    _draw_signs(plate, line, (), "exact")


def _distinct(line: Plotted) -> list[complex]:
    """Its points, without those that repeat the one before."""
    later = (point for before, point in pairwise(line.points) if abs(point - before) > line.rounding)
    return [line.points[0], *later]


def _notable(points: Sequence[complex], rounding: float, with_kinks: bool) -> Iterator[complex]:
    """The ends, both sides of each jump, and each summit or trough."""
    yield from (points[0], points[-1])
    for before, point, after in zip(points, points[1:], points[2:], strict=False):
        arriving, leaving = point - before, after - point
        jumps = min(abs(arriving.real), abs(leaving.real)) <= rounding
        if with_kinks:
            turns = abs(cross(arriving, leaving)) > rounding * abs(arriving)
        else:
            turns = (arriving.imag > 0) != (leaving.imag > 0)
        if jumps or turns:
            yield point


def _write_values(plate: Plate, line: Plotted, points: Sequence[complex], unit: str, ink: Ink) -> None:
    """Each on the outer side of the line, and only once."""
    written: list[complex] = []
    for point in points:
        height = line.height(point)
        if abs(height) <= line.rounding or any(abs(point - other) <= line.rounding for other in written):
            continue
        written.append(point)
        text = f"{short(height / line.scale, _DIGITS)} {unit}".strip()
        plate.labels.append(Label(text, point, "value", ink, 1j * height, 4))


def _areas(line: Plotted) -> Iterator[list[complex]]:
    """The stretches of one sign, each from base to base, as x + i·height."""
    heights = [point - 1j * line.level for point in line.points]
    points = heights[:1]
    for start, end in pairwise(heights):
        if start.imag * end.imag < 0:
            points.append(complex((start + (end - start) * start.imag / (start.imag - end.imag)).real))
        points.append(end)

    def sign(side: tuple[complex, complex]) -> int:
        middle = (side[0] + side[1]).imag / 2
        return (middle > line.rounding) - (middle < -line.rounding)

    for way, sides in groupby(pairwise(points), key=sign):
        if way:
            yield [end for side in sides for end in side]


def _draw_signs(plate: Plate, line: Plotted, ordinates_at: Sequence[complex], ink: Ink) -> None:
    """A ringed + or − where each area has most room; across the base from an area that is too low."""
    room = _ROOM_FOR_A_RING * plate.pixel
    for area in _areas(line):
        rising = np.array(sorted(area, key=lambda point: point.real))
        left, right = rising[0].real, rising[-1].real
        if right - left < room or abs(rising.imag).max() < _LEAST_SEEN * plate.pixel:
            continue
        xs = np.linspace(left, right, _PLACES_TRIED)[1:-1]
        heights = np.interp(xs, rising.real, rising.imag)
        lines = np.array([left, right, *(point.real for point in ordinates_at)])
        best = np.minimum(abs(heights) / 2, abs(xs[:, None] - lines).min(axis=1)).argmax()
        height, is_positive = float(heights[best]), bool(heights[best] > 0)
        if abs(height) < room:
            height = -room if is_positive else room
        _draw_ringed(plate, complex(xs[best], line.level + height / 2), is_positive, ink)


def _draw_ringed(plate: Plate, at: complex, is_positive: bool, ink: Ink) -> None:
    pen, radius = Pen(ink, 1.4), _RING * plate.pixel
    plate.shape(pen, Arc.circle(at, at + radius))
    for arm in (0.6, 0.6j) if is_positive else (0.6,):
        plate.stroke(pen, at - arm * radius, at + arm * radius)


def draw_train(plate: Plate, stage: Stage, structure: Structure, options: InfluenceLine) -> None:
    """Its axles, each with its weight."""
    start = ordinates.train_start(structure, options)
    top = max(y for _, y in structure.nodes.values())
    heaviest = max((abs(weight) for _, weight in options.train), default=0.0) or 1.0
    for index, (offset, weight) in enumerate(options.train):
        length = 0.7 * loads.arrow_length(abs(weight), heaviest)
        arrow = plate.targets[Reference("train", str(index))] = loads.force_arrow(
            plate, complex(start + offset, top), -1j, 1j, length, 8, loads.LOAD
        )
        is_short = len(options.train) <= _MOST_AXLES_FIGURED
        text = stage.given(weight, "force") if is_short else short(weight)
        plate.labels.append(Label(text, arrow.end, "value", "load", 1j, 2))


def write_train_effect(plate: Plate, stage: Stage, effect: Quantity) -> None:
    """As it is measured off the drawing."""
    figure = stage.analysis.shown
    if figure is not None and (total := stage.known.get(Quantity("train", figure.name))) is not None:
        sum_of = f"Σ {typeset.symbol('P')}·{typeset.symbol('η')}"
        size = stage.amount(total, effect.dimension)
        write_legend_line(plate, f"under the train: {stage.name(effect)} = {sum_of} = {size}")
