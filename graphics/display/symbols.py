"""The textbook symbols. They keep their size on the screen whatever the zoom."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from graphics.display.plate import Dot, Fill, Ink, Label, Pen, Plate
from graphics.geometry.shapes import Angle, Arc, Straight

_OUTLINE = Pen("ink", 1.3)
SUPPORT_DEPTH = 28
# Pixels from a node to the ground that its support stands on.
_GROUND_DEPTH = {"pin": 16, "roller": 21, "fixed": 0, "guided": 6}
_HATCH_SPACING = 8.0  # pixels
_MOST_ORDINATES = 300  # on one stretch, however far it is zoomed
# Chevrons point to the right of a line that leans by this much, so that upright parallels agree.
_LEAN = 0.01


def support(plate: Plate, kind: str, at: complex, ground: complex) -> None:
    """A support on hatched ground. `ground` is the unit vector from the node toward what it stands on."""
    unit = ground * plate.pixel
    if kind in ("pin", "roller"):
        corners = [at + unit * corner for corner in (0, 16 + 10j, 16 - 10j)]
        plate.fills.append(Fill("paper", corners))
        plate.path(_OUTLINE, [*corners, at])
    if kind == "guided":
        plate.stroke(Pen("ink", 2.5), at - 13j * unit, at + 13j * unit)
    depth = _GROUND_DEPTH[kind]
    surface = Pen("ink", 2.0) if kind == "fixed" else _OUTLINE
    plate.stroke(surface, at + unit * (depth - 16j), at + unit * (depth + 16j))
    for across in range(-11, 17, 5):
        top, foot = complex(depth, across), complex(depth + 6, across - 5)
        plate.stroke(Pen("ink"), at + unit * top, at + unit * foot)


def couple(plate: Plate, pen: Pen, at: complex, is_anticlockwise: bool, radius: float = 18) -> Arc:
    """A curved arrow over a point. Returns its arc, to be pointed at."""
    way = 1 if is_anticlockwise else -1
    size = radius * plate.pixel
    spoke = 1j * cmath.rect(1, -2.0 * way)
    arc = Arc(at + spoke * size, spoke * 1j * way, way / size, 3.9 * size)
    plate.shape(pen, arc)
    plate.head(pen.ink, arc.point(1.1), arc.tangent(1.02), 10)
    return arc


def release(plate: Plate, action: str, at: complex, inward: complex) -> None:
    """At a member's end: a hinge for M, two plates across it for V, and a sleeve along it for N."""
    unit = inward * plate.pixel
    if action == "M":
        plate.dots[Dot("ink", 4, True)].append(at + 7 * unit)
        return
    if action == "V":
        half_length, half_gap = 9j * unit, 3 * unit
    else:
        half_length, half_gap = 8 * unit, 5j * unit
    middle = at + 11 * unit
    for side in (half_gap, -half_gap):
        plate.stroke(Pen("ink", 1.6), middle + side - half_length, middle + side + half_length)


def sense(plate: Plate, ink: Ink, bar: Straight, is_tension: bool, width: float) -> None:
    """Arrowheads near both ends, as the bar acts on its joints: pulling on them, or pushing."""
    along = bar.tangent(0)
    size = 7 + 1.4 * width
    for end, inward in ((bar.origin, along), (bar.end, -along)):
        if is_tension:
            plate.head(ink, end + inward * (16 + size) * plate.pixel, inward, size)
        else:
            plate.head(ink, end + inward * 16 * plate.pixel, -inward, size)


def parallel_marks(plate: Plate, line: Straight, count: int, at: float = 0.5) -> None:
    """Chevrons: lines that carry the same number are parallel."""
    if not line.vector:
        return
    along = line.tangent(0) * plate.pixel
    if (along * complex(1, -_LEAN)).real <= 0:
        along = -along
    for index in range(count):
        tip = line.point(at) + along * (6 * index + 2)
        for wing in (7 + 6j, 7 - 6j):
            plate.stroke(Pen("ink", 1.5), tip, tip - along * wing)


def dimension(plate: Plate, span: Straight, text: str, ink: Ink = "muted") -> None:
    """A dimension line, with a slanted tick at each end and its text beside it."""
    if not span.vector:
        return
    along = span.tangent(0)
    plate.stroke(Pen(ink), span.origin, span.end)
    for end in (span.origin, span.end):
        tick = along * (4 + 4j) * plate.pixel
        plate.stroke(Pen(ink, 1.5), end - tick, end + tick)
    plate.labels.append(Label(text, span.point(0.5), "value", ink, 1j * along, 3, span.vector * 0.15))


def angle(plate: Plate, value: Angle, text: str, ink: Ink = "muted") -> Arc:
    """The arms of an angle, and a labelled arc between them. Returns the arc, to be pointed at."""
    radius = 30 * plate.pixel
    turn = math.radians(value.degrees)
    spoke = value.first / abs(value.first)
    way = math.copysign(1, turn)
    arc = Arc(value.vertex + spoke * radius, 1j * way * spoke, way / radius, abs(turn) * radius)
    plate.shape(Pen(ink, 1.3), arc)
    for arm in (value.first, value.second):
        plate.stroke(Pen("faint"), value.vertex, value.vertex + arm)
    plate.labels.append(Label(text, arc.point(0.5), "value", ink, arc.point(0.5) - value.vertex))
    return arc


def hatch(plate: Plate, ink: Ink, base: Sequence[complex], curve: Sequence[complex]) -> None:
    """A diagram of ordinates from each point of `base` to the same point of `curve`."""
    plate.fills.append(Fill(ink, [*base, *curve[::-1]], 0.1))
    pen = _hatching(ink)
    gone = 0.0  # pixels from the start of this stretch to the next ordinate
    for index in range(len(base) - 1):
        run = abs(base[index + 1] - base[index]) / plate.pixel
        step = max(_HATCH_SPACING, run / _MOST_ORDINATES)
        while gone < run:
            share = gone / run
            foot = base[index] + (base[index + 1] - base[index]) * share
            top = curve[index] + (curve[index + 1] - curve[index]) * share
            plate.stroke(pen, foot, top)
            gone += step
        gone -= run


def hatch_upright(plate: Plate, ink: Ink, corners: Sequence[complex]) -> None:
    """Vertical ordinates across a polygon, which may cross itself."""
    view = plate.view
    starts = np.array(corners)
    ends = np.roll(starts, -1)
    left = max(view.to_sheet(0j).real, starts.real.min())
    right = min(view.to_sheet(complex(view.width)).real, starts.real.max())
    xs = np.arange(left, max(left, right), _HATCH_SPACING * plate.pixel)[1:]
    ordinate, side = np.nonzero((starts.real < xs[:, None]) != (ends.real < xs[:, None]))
    step = (ends - starts)[side]
    crossings = starts[side] + step * (xs[ordinate] - starts[side].real) / step.real
    # Going up an ordinate, its crossings with the sides lead in and out by turns.
    plate.strokes[_hatching(ink)] += crossings[np.lexsort((crossings.imag, ordinate))].tolist()


def _hatching(ink: Ink) -> Pen:
    return Pen(ink, opacity=0.35)


def zero(plate: Plate, at: complex) -> None:
    """A tall nought, which cannot be taken for a joint."""
    ring = [
        at + complex(3.6 * math.cos(turn / 2), 6.5 * math.sin(turn / 2)) * plate.pixel for turn in range(14)
    ]
    plate.path(Pen("muted", 1.3), ring)
