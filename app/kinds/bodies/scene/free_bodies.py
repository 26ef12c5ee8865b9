"""The system taken apart: each body alone, with all that acts on it, in rows across their own sheet."""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import NamedTuple

from app.contract.sheets import FORM
from app.kinds.bodies.scene.acting import Acting, acting_on, varied_limit
from app.kinds.bodies.scene.polygons import bodies_of_the_step
from app.kinds.bodies.scene.ropes import courses_of, draw_turn, turns_of
from app.kinds.bodies.scene.shapes import covers, distance_to, draw_body, name_label, runs_through
from app.scene.compose import scale_unit
from app.scene.stage import Stage
from graphics.construction.givens.bodies import figure_of
from graphics.display import symbols
from graphics.display.plate import Dot, Ink, Label, Pen, Plate, text_size
from graphics.display.view import PIXELS_PER_CM
from graphics.geometry.scales import RULER, next_scale, round_up
from graphics.geometry.shapes import Straight
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.shapes import Pose, Shape
from solvers.problems.bodies.system import Bodies
from solvers.problems.typeset import load_name

_GLOW = Pen("focus", 12, "solid", 0.6)
# All in pixels.
_ARROW, _HEAD, _COUPLE = 27, 9, 15
_OFF_ITS_POINT, _ASIDE, _TO_ITS_LABEL = 3, 6, 3
_ROUND_A_BODY = 10 + 2j
_ROUND_THE_SHEET = 16 + 42j
_LARGEST_BODY, _SMALLEST_BODY = 230, 36


class _Cell(NamedTuple):
    """The box round a body with its arrows and their texts: its middle, and its size in pixels."""

    body: str
    middle: complex
    size: complex


class _Page(NamedTuple):
    """Bodies that fit on the sheet together."""

    rows: list[list[_Cell]]
    pixel: float
    has_sizes: bool


def _text(arrow: Acting, has_sizes: bool) -> str:
    return f"{arrow.name} = {arrow.size}" if arrow.size and has_sizes else arrow.name.strip("|")


def _choices(arrow: Acting, pixel: float) -> list[Straight]:
    """Where an arrow may stand, from its near end to its free end, the best first."""
    sides = {"pushes": [-1], "pulls": [1]}.get(arrow.manner, [1, -1] if arrow.is_load else [-1, 1])
    across = 1j * arrow.way
    shifts = [arrow.outward] if arrow.manner == "rubs" else [0j, across, -across]
    return [
        Straight(arrow.at + (shift * _ASIDE + way * _OFF_ITS_POINT) * pixel, way * _ARROW * pixel)
        for shift in shifts
        for way in (arrow.way * side for side in sides)
    ]


def _shafts(shape: Shape, arrows: Sequence[Acting], pixel: float) -> list[Straight]:
    """Each clear of the others and of the body's lines, and outside it if it can be."""
    placed: list[Straight] = []

    def cost(shaft: Straight) -> float:
        middle = shaft.point(0.6)
        is_hidden = any(distance_to(one.origin, one.end, middle) < 4 * pixel for one in placed)
        return 2 * (is_hidden + runs_through(shape, middle, pixel)) + covers(shape, shaft.point(0.2), pixel)

    for arrow in arrows:
        if arrow.manner == "turns":
            placed.append(Straight(arrow.at + 1j * _COUPLE * pixel, 1j * pixel))
        elif arrow.is_load and arrow.at == shape.centroid() and shape.is_solid:
            placed.append(_choices(arrow, pixel)[0])  # beside the centroid, a weight would seem to act there
        else:
            placed.append(min(_choices(arrow, pixel), key=cost))
    return placed


def _cell(name: str, shape: Shape, arrows: Sequence[Acting], pixel: float, has_sizes: bool) -> _Cell:
    points = shape.outline(16)
    for arrow, shaft in zip(arrows, _shafts(shape, arrows, pixel), strict=True):
        half, way = text_size(_text(arrow, has_sizes), "name") / 2, shaft.tangent(0)
        away = way * _TO_ITS_LABEL + complex(way.real * half.real, way.imag * half.imag)
        points += [shaft.end + (away + corner) * pixel for corner in (half, -half)]
    xs, ys = [point.real for point in points], [point.imag for point in points]
    low, high = complex(min(xs), min(ys)), complex(max(xs), max(ys))
    return _Cell(name, (low + high) / 2, (high - low) / pixel + 2 * _ROUND_A_BODY)


def _in_rows(cells: Sequence[_Cell], width: float) -> list[list[_Cell]]:
    rows: list[list[_Cell]] = []
    for cell in cells:
        if not rows or sum(one.size.real for one in (*rows[-1], cell)) > width:
            rows.append([])
        rows[-1].append(cell)
    return rows


def _height(row: Sequence[_Cell]) -> float:
    return max(cell.size.imag for cell in row)


def _pages(system: Bodies, finished: Mapping[str, list[Acting]], room: complex, unit: float) -> list[_Page]:
    """One, at the largest scale of a ruler that fits; failing that, as many as it takes at the smallest.

    They follow from the size of the sheet and the finished drawing, so they hold still in a zoom and in play.
    """
    outlines = [shape.outline(16) for shape in system.bodies.values()]
    largest = max(abs(point - points[0]) for points in outlines for point in points) or layout_of(system).size
    scale, pixels = round_up(largest / _LARGEST_BODY * PIXELS_PER_CM / unit, RULER), []
    while largest / (pixel := scale * unit / PIXELS_PER_CM) >= _SMALLEST_BODY:
        pixels.append(pixel)
        scale = next_scale(scale, 1)
    for has_sizes, pixel in product((True, False), pixels):
        cells = [
            _cell(name, shape, finished[name], pixel, has_sizes) for name, shape in system.bodies.items()
        ]
        rows = _in_rows(cells, room.real)
        if sum(map(_height, rows)) <= room.imag and all(cell.size.real <= room.real for cell in cells):
            return [_Page(rows, pixel, has_sizes)]
    pages: list[_Page] = []
    for row in rows:
        if not pages or sum(map(_height, (*pages[-1].rows, row))) > room.imag:
            pages.append(_Page([], pixel, False))
        pages[-1].rows.append(row)
    return pages


def _shifts(page: _Page, room: complex) -> dict[str, complex]:
    """From the form sheet to this one. The spare width is shared out."""
    found, top = {}, 0.0
    for row in page.rows:
        spare = max(room.real - sum(cell.size.real for cell in row), 0.0) / (len(row) + 1)
        left = spare
        for cell in row:
            middle = complex(left + cell.size.real / 2, top - _height(row) / 2)
            found[cell.body] = middle * page.pixel - cell.middle
            left += cell.size.real + spare
        top -= _height(row)
    return found


def draw_free_bodies(plate: Plate, stage: Stage, system: Bodies) -> None:
    """The body of the present step is lit."""
    if not system.bodies or stage.analysis.is_drawn_by_hand:
        return
    acting = acting_on(stage, system)
    finished = acting if stage.display.step is None else acting_on(stage.at_step(None), system)
    room = complex(plate.view.width, plate.view.height) - _ROUND_THE_SHEET
    pages = _pages(system, finished, room, scale_unit(FORM, stage.document.units))
    lit = bodies_of_the_step(stage)
    page = next((one for one in pages if lit and lit[0] in _shifts(one, room)), pages[0])
    shifts = _shifts(page, room)
    for name, shift in shifts.items():
        shape = system.bodies[name].posed(Pose(shift))
        draw_body(plate, shape)
        plate.extent += shape.outline(16)
        plate.labels.append(name_label(name, shape, plate.pixel))
        if name in lit:
            plate.halo(_GLOW, figure_of(shape))
        arrows = [arrow._replace(at=arrow.at + shift) for arrow in acting[name]]
        for arrow, shaft in zip(arrows, _shafts(shape, arrows, plate.pixel), strict=True):
            _draw_arrow(plate, arrow, shaft, page.has_sizes)
    for name, course in courses_of(system).items():
        for index, turn in turns_of(system, name, course):
            stop = system.ropes[name].path[index]
            if stop.on in shifts:
                moved = turn._replace(start=turn.start + shifts[stop.on])
                draw_turn(plate, moved, stop.radius is not None)
    remark = _remark(stage, system, page, len(shifts))
    plate.write(remark, complex(plate.view.width - 14, 17), "name", "muted", 1)


def _draw_arrow(plate: Plate, arrow: Acting, shaft: Straight, has_sizes: bool) -> None:
    """Grey while it is sought."""
    ink: Ink = "load" if arrow.size else "muted"
    pen = Pen(ink, 2.0 if arrow.is_load else 1.6)
    if arrow.manner == "turns":
        symbols.couple(plate, pen, arrow.at, arrow.way.real > 0, _COUPLE)
    elif (shaft.vector / arrow.way).real > 0:
        plate.arrow(pen, shaft.origin, shaft.end, _HEAD)
    else:
        plate.arrow(pen, shaft.end, shaft.origin, _HEAD)
    plate.dots[Dot("ink", 2.4)].append(arrow.at)
    text = _text(arrow, has_sizes)
    plate.labels.append(Label(text, shaft.end, "name", ink, shaft.vector, _TO_ITS_LABEL, is_given=True))


def _remark(stage: Stage, system: Bodies, page: _Page, count: int) -> str:
    """Which state is shown, and what there was no room for."""
    remarks = []
    solution = stage.analysis.solution
    if solution is not None and solution.state.endswith("indeterminate"):
        remarks.append("statics leaves some forces open")
    elif solution is not None and solution.state == "slips" and solution.usual:
        remarks.append("it slips: these are the forces that rest would need")
    if (limit := varied_limit(stage, system)) is not None:
        end = "least" if limit.symbol.endswith("min") else "greatest"
        remarks.append(f"at the {end} {load_name(system.vary or '')}")
    if count < len(system.bodies):
        remarks.append(f"room for {count} of {len(system.bodies)} bodies: the steps bring the others")
    elif not page.has_sizes:
        remarks.append("no room for the sizes: see the table")
    return "; ".join(remarks)
