"""N, V and M together, on three small copies of the structure. Those of a straight beam lie in rows."""

from typing import NamedTuple

import numpy as np

from app.kinds.structure.scene.along import NOISE, beams_of, samples
from app.kinds.structure.scene.diagrams import INKS, OF_A_TRUSS, Diagram
from app.kinds.structure.scene.legends import TITLE_LINE, convention, legend
from app.scene.stage import Stage
from graphics.display.plate import Dot, Ink, Label, Pen, Plate, text_size
from solvers.problems import typeset
from solvers.problems.axis import Reals
from solvers.problems.quantity import Quantity
from solvers.problems.structure import Structure

_MOST_MEMBERS = 80
# A structure that is lower than this against its width is a straight beam.
_FLAT = 0.02
# In widths of the structure: the least distance from one copy to the next, and the room for a row's title.
_LEAST_PITCH, _TITLE_ROOM = 1.55, 0.08
# The largest ordinate: a share of the structure's size, kept between so many pixels.
_HEIGHT, _LEAST_HEIGHT, _MOST_HEIGHT = 0.17, 22, 44
# In pixels: above and below the rows, a row with nothing in it, and a line of values.
_HEAD, _FOOT, _EMPTY_ROW, _VALUES = 34, 24, 22, 19
_HEADING_WIDTH = 220  # pixels, of the title and the scale
_BETWEEN_COPIES = 150  # pixels, for the ordinates and the values of both
_MOST_BETWEEN = 0.2  # of a narrow sheet, or no scale would bring the outer copies in
_EDGE = 24  # pixels at each side, for the outermost values
_ALONG_AN_ARC: Reals = np.linspace(0, 1, 25)


class _Box(NamedTuple):
    low: complex
    high: complex

    @property
    def size(self) -> complex:
        return self.high - self.low


def draw_small_frames(plate: Plate, stage: Stage, structure: Structure) -> None:
    """The copies are true to the sheet's scale. Each diagram is as high as reads well."""
    if not stage.reveals_exact or not structure.members or len(structure.members) > _MOST_MEMBERS:
        is_large = len(structure.members) > _MOST_MEMBERS
        large = f"Small copies can show up to {_MOST_MEMBERS} members. Choose one diagram instead."
        legend(plate, large if is_large else "The diagrams appear once the structure stands.", "muted")
        plate.extent += [complex(*at) for at in list(structure.nodes.values())[:2]]
        return
    axes = {name: _axis_points(structure, name) for name in structure.members}
    xs, ys = zip(*((point.real, point.imag) for axis in axes.values() for point in axis), strict=True)
    box = _Box(complex(min(xs), min(ys)), complex(max(xs), max(ys)))
    beams, is_drawn = samples(stage, structure)
    is_truss = not beams_of(structure)
    diagrams = [Diagram(stage, structure, symbol, beams, is_drawn) for symbol in ("N" if is_truss else INKS)]
    is_flat = box.size.imag < _FLAT * box.size.real and not is_truss
    shifts = (_in_rows if is_flat else _side_by_side)(plate, structure, diagrams, box)
    for diagram, shift in zip(diagrams, shifts, strict=True):
        _copy(plate, stage, structure, diagram, axes, shift)
    source = "Drawn" if is_drawn else "Exact"
    if is_drawn and stage.shows_exact:
        source = "Drawn; exact is dashed"
    rules = [OF_A_TRUSS] if is_truss else [f"{convention(stage.document.diagrams, one)}." for one in "VM"]
    _key(plate, [f"{source}.", *rules])


def _key(plate: Plate, sentences: list[str]) -> None:
    """On the line of the sheet's title; or if the sheet is too narrow for both, in its lower corner."""
    text, right, middle = "  ".join(sentences), plate.view.width - TITLE_LINE.real, TITLE_LINE.imag
    if text_size(text, "name").real > right - _HEADING_WIDTH:
        text = "  ".join(sentences[:-1]) + "\n" + sentences[-1]
        middle = plate.view.height - TITLE_LINE.imag
    plate.write(text, complex(right, middle), "name", "muted", 1)


def _axis_points(structure: Structure, member: str) -> list[complex]:
    axis = structure.axis(member)
    return list(axis.points(_ALONG_AN_ARC).tolist()) if axis.sweep else [axis.start, axis.end]


def _title(structure: Structure, diagram: Diagram) -> str:
    has_bar_forces = diagram.symbol == "N" and len(beams_of(structure)) < len(structure.members)
    return f"{typeset.symbol(diagram.symbol)} = 0" if diagram.is_nil and not has_bar_forces else diagram.title


def _side_by_side(plate: Plate, structure: Structure, diagrams: list[Diagram], box: _Box) -> list[complex]:
    """Draw the diagrams with their titles under them, and give each one's shift from the structure."""
    pixel, places = plate.pixel, [index - (len(diagrams) - 1) / 2 for index in range(len(diagrams))]
    least_pitch = _LEAST_PITCH * max(box.size.real, box.size.imag / 2)
    # A view is fitted to the copies at their closest. They then spread over the width that it has.
    plate.extent += [box.low + places[0] * least_pitch, box.high + places[-1] * least_pitch]
    pitch = max(
        least_pitch,
        box.size.real + min(_BETWEEN_COPIES, _MOST_BETWEEN * plate.view.width) * pixel,
        (plate.view.width - 2 * _EDGE) / len(diagrams) * pixel,
    )
    height = min(max(_HEIGHT * abs(box.size), _LEAST_HEIGHT * pixel), _MOST_HEIGHT * pixel)
    diagrams[0].turn_outward()  # inside a frame, the N of a column and of a rafter would overlap
    shifts = [complex(place * pitch) for place in places]
    outlines = [
        diagram.draw(plate, height, shift, "name") for diagram, shift in zip(diagrams, shifts, strict=True)
    ]
    lowest = min([box.low.imag, *(point.imag for outline in outlines for point in outline)])
    for diagram, shift in zip(diagrams, shifts, strict=True):
        under = complex(box.low.real + box.size.real / 2, lowest - _VALUES * pixel) + shift
        plate.labels.append(Label(_title(structure, diagram), under, "text", INKS[diagram.symbol], -1j, 2))
    return shifts


def _in_rows(plate: Plate, structure: Structure, diagrams: list[Diagram], box: _Box) -> list[complex]:
    """Draw the diagrams with their titles to the left, and give each one's shift from the structure."""
    pixel = plate.pixel
    plate.extent += [box.low - _TITLE_ROOM * box.size.real, box.high]
    empty = sum(diagram.is_nil for diagram in diagrams)
    row = (plate.view.height - _HEAD - _FOOT - empty * _EMPTY_ROW) / max(len(diagrams) - empty, 1)
    top = plate.view.height / 2 - _HEAD
    shifts = []
    for diagram in diagrams:
        if diagram.is_nil:
            shift = 1j * (top - _EMPTY_ROW / 2) * pixel
            top -= _EMPTY_ROW
        else:
            above, below = (max(diagram.rise(name, way) for name in structure.members) for way in (1, -1))
            height = min(max(row - 2 * _VALUES, _VALUES) / (above + below), 2 * _MOST_HEIGHT)
            shift = 1j * (top - row / 2 - (above - below) * height / 2) * pixel
            diagram.draw(plate, height * pixel, shift, "name")
            top -= row
        title = _title(structure, diagram)
        plate.labels.append(Label(title, box.low + shift, "text", INKS[diagram.symbol], -1 + 0j, 14))
        shifts.append(shift)
    return shifts


def _copy(
    plate: Plate,
    stage: Stage,
    structure: Structure,
    diagram: Diagram,
    axes: dict[str, list[complex]],
    shift: complex,
) -> None:
    """The bare members and hinges. A bar has one N all along, so it gets a value and no ordinates."""
    beams = set(beams_of(structure))
    for name, axis in axes.items():
        points = [point + shift for point in axis]
        if name in beams:
            plate.path(Pen("ink", 2.0), points)
            continue
        wanted, force = Quantity("N", name), None
        if diagram.symbol == "N":
            force = stage.known.get(wanted) if diagram.is_drawn else stage.analysis.exact(wanted)
        if force is None or abs(force) <= NOISE * stage.largest_force:
            plate.path(Pen("muted" if diagram.symbol == "N" else "faint"), points)
            continue
        ink: Ink = "tension" if force > 0 else "compression"
        plate.path(Pen(ink, 1.6), points)
        start, along = points[0], points[-1] - points[0]
        below = -1j * along * (1 if along.real >= 0 else -1)
        plate.labels.append(
            Label(diagram.text(force), start + along / 2, "name", ink, below, 4, along * 0.13)
        )
    plate.dots[Dot("ink", 3.0, True)] += [
        complex(*structure.nodes[node]) + shift for node in structure.hinges
    ]
