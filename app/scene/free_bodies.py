"""The sheet of free-body diagrams that are drawn by hand."""

import math
from collections.abc import Mapping
from itertools import pairwise

from app.contract.cutting import Piece
from app.document.edits.free_bodies import pieces_of
from app.document.free_bodies import ARROW, DIAGRAM, Arrow
from app.document.model import Document
from app.hand.wording import capitalised
from app.scene.loads import LOAD, force_arrow
from app.verify.free_bodies.faults import PLACE
from graphics.display import symbols
from graphics.display.plate import Dot, Fill, Label, Pen, Plate
from graphics.geometry.shapes import Polygon, Straight, Value
from solvers.problems.reference import Reference
from solvers.problems.typeset import load_name

ARROW_LENGTH = 44
"""In pixels. It says nothing of the force's size."""
# The room between two diagrams, as a share of the largest.
_GAP = 0.75
# The usual width of the sheet, as a share of its height.
_PROPORTION = 0.75
# In pixels, under a diagram.
_TITLE_DROP = 66
_BODY, _STUMP, _CUT = Pen("ink", 2.4), Pen("muted", 1.6), Pen("faint", 1.2, "dotted")


def shifts_of(pieces: Mapping[str, Piece]) -> dict[str, complex]:
    """From where each lies in the problem to its cell of the sheet."""
    if not pieces:
        return {}
    spans = [high - low for low, high in (piece.box for piece in pieces.values())]
    largest = complex(max(span.real for span in spans), max(span.imag for span in spans))
    cell = largest + _GAP * (max(largest.real, largest.imag) or 1.0) * (1 + 1j)

    def room(columns: int) -> float:
        return max(columns * cell.real / _PROPORTION, math.ceil(len(pieces) / columns) * cell.imag)

    columns = min(range(1, len(pieces) + 1), key=room)
    return {
        name: complex(index % columns * cell.real, -(index // columns) * cell.imag) - sum(piece.box) / 2
        for index, (name, piece) in enumerate(pieces.items())
    }


def draw_arrow(plate: Plate, arrow: Arrow, at: complex, pen: Pen = LOAD) -> Value:
    """A force or a couple, with its label. Gives what can be pointed at."""
    shape: Value
    if arrow.turn is None:
        shape = force_arrow(plate, at, arrow.way, arrow.side, ARROW_LENGTH, 2, pen)
        end, toward = shape.end, arrow.side
    else:
        shape = symbols.couple(plate, pen, at, arrow.turn == "anticlockwise")
        end, toward = shape.point(0.5), 1j
    if arrow.label:
        plate.labels.append(Label(load_name(arrow.label), end, "value", pen.ink, toward, is_given=True))
    return shape


def draw_free_bodies(plate: Plate, document: Document) -> None:
    """Each bare outline, the places where it was cut free, and the arrows on it."""
    pieces = pieces_of(document)
    for name, shift in shifts_of(pieces).items():
        piece = pieces[name]
        _outlines(plate, name, piece, shift)
        _places(plate, name, piece, shift)
        low, high = (corner + shift for corner in piece.box)
        plate.extent += [low, high]
        foot = complex((low + high).real / 2, low.imag - _TITLE_DROP * plate.pixel)
        plate.labels.append(Label(capitalised(piece.title), foot, "name", "muted", -1j, 0))
        for key, arrow in document.free_bodies[name].arrows.items():
            at = piece.points[0] + complex(*arrow.at) + shift
            plate.targets[Reference(ARROW, key)] = draw_arrow(plate, arrow, at)


def _outlines(plate: Plate, name: str, piece: Piece, shift: complex) -> None:
    shapes: list[Value] = []
    for outline in piece.outlines:
        points = [point + shift for point in outline.points]
        if outline.is_closed:
            plate.fills.append(Fill("muted", points, 0.1))
            shapes.append(Polygon(tuple(points)))
            points.append(points[0])
        else:
            shapes += [Straight(start, end - start) for start, end in pairwise(points)]
        plate.path(_STUMP if outline.is_stump else _BODY, points)
    for index, shape in enumerate(shapes):
        plate.targets[Reference(DIAGRAM, name, index) if index else Reference(DIAGRAM, name)] = shape


def _places(plate: Plate, name: str, piece: Piece, shift: complex) -> None:
    """A resultant's place is for the student to find."""
    for index, action in enumerate(piece.actions):
        plate.targets[Reference(PLACE, name, index)] = action.at + shift
        if action.freedom != "spread":
            plate.dots[Dot("muted", 2.5, True)].append(action.at + shift)
        if action.sense == "pull":
            plate.stroke(
                _CUT, action.at + shift, action.at + shift + action.way * ARROW_LENGTH / 2 * plate.pixel
            )
    middle = sum(piece.box) / 2
    for letter, at in piece.letters.items():
        plate.labels.append(Label(letter, at + shift, "name", "muted", (at - middle or 1) * (1 + 1j)))
