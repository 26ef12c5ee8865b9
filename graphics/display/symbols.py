"""The textbook symbols. They keep their size on the screen whatever the zoom."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from graphics.display.plate import Dot, Fill, Ink, Label, Pen, Plate
from graphics.geometry.shapes import Angle, Arc, Straight

_OUTLINE = Pen("ink", 1.3)
SUPPORT_DEPTH = 28


def support(plate: Plate, kind: str, at: complex, ground: complex) -> None:
    """`ground` is the unit vector from the node toward what it stands on."""
    unit = ground * plate.pixel
    if kind in ("pin", "roller"):
        corners = [at + unit * corner for corner in (0, 16 + 10j, 16 - 10j)]
        plate.fills.append(Fill("paper", corners))
        plate.path(_OUTLINE, [*corners, at])
    if kind == "guided":
        plate.stroke(Pen("ink", 2.5), at - 13j * unit, at + 13j * unit)
    depth = {"pin": 16, "roller": 21, "fixed": 0, "guided": 6}[kind]
    plate.stroke(
        Pen("ink", 2.0 if kind == "fixed" else 1.3), at + unit * (depth - 16j), at + unit * (depth + 16j)
    )
    for across in range(-11, 17, 5):
        plate.stroke(
            Pen("ink"), at + unit * complex(depth, across), at + unit * complex(depth + 6, across - 5)
        )


def couple(plate: Plate, pen: Pen, at: complex, is_anticlockwise: bool, radius: float = 18) -> Arc:
    way, size = 1 if is_anticlockwise else -1, radius * plate.pixel
    spoke = 1j * cmath.rect(1, -2.0 * way)
    arc = Arc(at + spoke * size, spoke * 1j * way, way / size, 3.9 * size)
    plate.shape(pen, arc)
    plate.head(pen.ink, arc.point(1.1), arc.tangent(1.02), 10)
    return arc


def release(plate: Plate, action: str, at: complex, inward: complex) -> None:
    unit = inward * plate.pixel
    middle = at + 11 * unit
    if action == "M":
        plate.dots[Dot("ink", 4, True)].append(at + 7 * unit)
        return
    across, along = (9j * unit, 3 * unit) if action == "V" else (8 * unit, 5j * unit)
    for side in (along, -along):
        plate.stroke(Pen("ink", 1.6), middle + side - across, middle + side + across)


def sense(plate: Plate, ink: Ink, bar: Straight, is_tension: bool, width: float) -> None:
    """Arrowheads near both ends, as the bar acts on its joints: pulling on them, or pushing."""
    along, size = bar.tangent(0), 8 + 1.6 * width
    for end, inward in ((bar.origin, along), (bar.end, -along)):
        reach = 16 + size if is_tension else 16
        plate.head(ink, end + inward * reach * plate.pixel, inward if is_tension else -inward, size)


def parallel_marks(plate: Plate, line: Straight, count: int, at: float = 0.5) -> None:
    """Chevrons: lines that carry the same number are parallel."""
    if not line.vector:
        return
    along = line.tangent(0) * plate.pixel
    along *= 1 if (along * (1 - 0.01j)).real > 0 else -1
    for index in range(count):
        tip = line.point(at) + along * (6 * index + 2)
        for wing in (7 + 6j, 7 - 6j):
            plate.stroke(Pen("ink", 1.5), tip, tip - along * wing)


def dimension(plate: Plate, span: Straight, text: str, ink: Ink = "muted") -> None:
    if not span.vector:
        return
    along = span.tangent(0)
    plate.stroke(Pen(ink), span.origin, span.end)
    for end in (span.origin, span.end):
        tick = along * (4 + 4j) * plate.pixel
        plate.stroke(Pen(ink, 1.5), end - tick, end + tick)
    plate.labels.append(Label(text, span.point(0.5), "value", ink, 1j * along, 3, span.vector * 0.15))


def angle(plate: Plate, value: Angle, text: str, ink: Ink = "muted") -> Arc:
    radius, turn = 30 * plate.pixel, math.radians(value.degrees)
    spoke, way = value.first / abs(value.first), math.copysign(1, turn)
    arc = Arc(value.vertex + spoke * radius, 1j * way * spoke, way / radius, abs(turn) * radius)
    plate.shape(Pen(ink, 1.3), arc)
    for arm in (value.first, value.second):
        plate.stroke(Pen("faint"), value.vertex, value.vertex + arm)
    plate.labels.append(Label(text, arc.point(0.5), "value", ink, arc.point(0.5) - value.vertex))
    return arc


def hatch(plate: Plate, ink: Ink, base: Sequence[complex], curve: Sequence[complex]) -> None:
    """A diagram of ordinates from each point of `base` to the same point of `curve`."""
    plate.fills.append(Fill(ink, [*base, *curve[::-1]], 0.1))
    gone = 0.0
    for index in range(len(base) - 1):
        run = abs(base[index + 1] - base[index]) / plate.pixel
        step = max(8.0, run / 300)
        while gone < run:
            share = gone / run
            plate.stroke(
                Pen(ink, 1.0, "solid", 0.35),
                *(line[index] + (line[index + 1] - line[index]) * share for line in (base, curve)),
            )
            gone += step
        gone -= run


def hatch_upright(plate: Plate, ink: Ink, corners: Sequence[complex]) -> None:
    """Vertical ordinates across a polygon, which may cross itself."""
    view, points = plate.view, np.array(corners)
    first, second = points, np.roll(points, -1)
    left, right = view.to_sheet(0j).real, view.to_sheet(complex(view.width)).real
    left, right = max(left, points.real.min()), min(right, points.real.max())
    xs = np.arange(left, max(left, right), 8 * plate.pixel)[1:]
    ordinate, side = np.nonzero((first.real < xs[:, None]) != (second.real < xs[:, None]))
    step = (second - first)[side]
    crossings = first[side] + step * (xs[ordinate] - first[side].real) / step.real
    plate.strokes[Pen(ink, 1.0, "solid", 0.35)] += crossings[np.lexsort((crossings.imag, ordinate))].tolist()


def zero(plate: Plate, at: complex) -> None:
    """A tall nought, which cannot be taken for a joint."""
    ring = [
        at + complex(3.6 * math.cos(turn / 2), 6.5 * math.sin(turn / 2)) * plate.pixel for turn in range(14)
    ]
    plate.path(Pen("muted", 1.3), ring)
