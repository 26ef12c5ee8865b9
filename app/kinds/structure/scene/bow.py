"""Bow's notation on a truss that is left to the hand, in agreement with the points that are drawn so far."""

import cmath
from collections.abc import Iterator
from itertools import count, pairwise
from typing import NamedTuple

from app.hand.drawing import HandDrawing
from app.hand.parts import LoadLine
from app.kinds.structure.tutoring.layout import holding_of
from app.scene.pens import PENS
from app.scene.spaces import name_space
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.points import Meet, Text
from graphics.construction.straights import Parallel, Segment
from graphics.display.plate import Plate
from graphics.methods.cremona.diagram import Cremona, check
from graphics.methods.cremona.lettering import write_names
from graphics.methods.cremona.order import Order
from graphics.methods.cremona.spaces import Spaces
from graphics.methods.letters import letter
from solvers.problems.reference import Reference
from solvers.problems.structure import Structure

# Nobody draws the diagram of a larger truss by hand, and lettering it would slow a drag.
_MOST_BARS = 60
# The instruments leave these for the pole and the resultant.
_RESERVED = ("o", "r")
_CLOCKWISE, _ANTICLOCKWISE = 1, -1

_last: list[tuple[Analysis, Draft | None]] = []


def draw_spaces(plate: Plate, stage: Stage, truss: Structure) -> None:
    """Letters between the outer forces and numbers in the panels, unless a method has the sheets."""
    analysis = stage.analysis
    if not stage.display.bow or plate.is_dense or analysis.shown is not None:
        return
    if not _last or _last[0][0] is not analysis:
        _last[:] = [(analysis, _lettered(analysis, truss))]
    if (sheet := _last[0][1]) is None:
        return
    for operation in sheet.operations:
        if isinstance(operation, Text):
            name_space(plate, operation, sheet.values)
        elif isinstance(operation, Segment):  # a notional bar
            plate.shape(PENS["dashed"], sheet.straight(operation.id))


def _lettered(analysis: Analysis, truss: Structure) -> Draft | None:
    """None where no Cremona diagram is to be drawn, or the drawing has such letters of its own."""
    document = analysis.document
    if (
        not analysis.is_drawn_by_hand
        or not isinstance(document.chosen, Cremona | None)
        or analysis.solution is None
        or len(truss.members) > _MOST_BARS
        or any(isinstance(one, Text) and one.style == "bow" for one in document.drawing)
    ):
        return None
    try:
        check(truss, may_be_free=True)
        spaces = Spaces(truss)
    except NotApplicable:
        return None
    sheet = Draft(truss)
    write_names(sheet, spaces, names_by_hand(spaces, analysis.drawing))
    return sheet


def names_by_hand(spaces: Spaces, drawing: HandDrawing) -> dict[int, str]:
    """A space is named as its point is, and until that is drawn, as the instruments would name it next."""
    names = _outer_names(spaces, drawing)
    for space, label in _points_of_joints(spaces, drawing):
        if space not in names.drawn and label not in names.drawn.values():
            names.drawn[space] = label
    found = dict.fromkeys(range(spaces.count), "") | names.drawn
    letters = (name for name in map(letter, count()) if name not in (*_RESERVED, *names.drawn.values()))
    numbers = (name for name in map(str, count(1)) if name not in names.drawn.values())
    outer = range(len(spaces.rims))
    panels = [move.space for move in Order(spaces, outer, spaces.borders, len(spaces.borders)).moves]
    for order, unused in ((names.order, letters), ([*panels, *range(len(outer), spaces.count)], numbers)):
        for space in order:
            found[space] = found[space] or next(unused)
    return found


class _Lettering(NamedTuple):
    order: list[int]
    """The outer spaces as the load line meets them."""
    drawn: dict[int, str]


def _outer_names(spaces: Spaces, drawing: HandDrawing) -> _Lettering:
    """After the newest load line that goes round the truss; if there is none yet, after the one to come.

    A line that does not go round has no points of spaces, and letters on the truss would contradict it.
    """
    by_id = drawing.construction.by_id
    for line in reversed(drawing.load_lines):
        forces, corners = _forces_on(drawing, line)
        labels = [by_id[corner].label if corner in by_id else "" for corner in corners]
        choices = [
            _Lettering(order, {space: name for space, name in zip(order, labels, strict=False) if name})
            for order in _ways_round(spaces, forces)
        ]
        if choices:
            return max(choices, key=lambda choice: _agreement(spaces, drawing, choice))
    if drawing.load_lines:
        return _Lettering([], {})
    return _Lettering(next(iter(_ways_round(spaces, list(drawing.loads))), list(range(len(spaces.rims)))), {})


def _forces_on(drawing: HandDrawing, line: LoadLine) -> tuple[list[str], list[str]]:
    """Its loads and supports, and the corners before and after them. Two components are one reaction."""
    forces: list[str] = []
    corners = line.corners[:1]
    for step in line.steps:
        source = drawing.construction.by_id.get(step.force)
        read = source.reads if source else None
        force = Reference("support", read.of) if read and read.symbol.startswith("R") else step.force
        if forces[-1:] == [force]:
            corners[-1] = step.head
        else:
            forces.append(force)
            corners.append(step.head)
    return forces, corners


def _ways_round(spaces: Spaces, forces: list[str]) -> list[list[int]]:
    """The outer spaces from that before the first force, in each sense in which these follow one another.

    One force alone suits both, and then the likelier comes first.
    """
    externals, size = spaces.externals, len(spaces.externals)
    index_of: dict[str, int] = {force.key: index for index, force in enumerate(externals)}
    if not forces or not all(force in index_of for force in forces):
        return []
    met = [index_of[force] for force in forces]
    senses = [
        sense
        for sense in (_CLOCKWISE, _ANTICLOCKWISE)
        if all((before + sense) % size == after for before, after in pairwise(met))
    ]
    senses.sort(key=lambda sense: _rank(spaces, met[0], sense))
    return [
        [(met[0] + (sense == _ANTICLOCKWISE) + sense * turn) % size for turn in range(size)]
        for sense in senses
    ]


def _rank(spaces: Spaces, first: int, sense: int) -> float:
    """The least is the sense that Hint takes round the truss from a single load, the external force `first`.

    A link polygon comes from the left support. At a free end there is none, and the parallel through the
    load's head is that to the first bar of its joint, counted anticlockwise from the left.
    """
    externals, truss = spaces.externals, spaces.truss
    joint = externals[first].node
    if holding_of(truss) == "simple":
        return spaces.points[externals[(first - sense) % len(externals)].node].real
    rim = spaces.rims[(first + (sense == _CLOCKWISE)) % len(externals)]
    far_ends = (
        edge.head if edge.tail == joint else edge.tail for edge in rim if joint in (edge.tail, edge.head)
    )
    return min((cmath.phase(spaces.points[end] - spaces.points[joint]) for end in far_ends), default=0.0)


def _agreement(spaces: Spaces, drawing: HandDrawing, lettering: _Lettering) -> int:
    """How many parallels to outer bars go through the point of the space beside that bar."""
    by_id = drawing.construction.by_id
    beside = {(label, edge.name) for space, label in lettering.drawn.items() for edge in spaces.rims[space]}
    return sum(
        (by_id[line.through].label, line.to) in beside
        for line in drawing.on("force")
        if isinstance(line, Parallel) and line.through in by_id
    )


def _points_of_joints(spaces: Spaces, drawing: HandDrawing) -> Iterator[tuple[int, str]]:
    """Two bars' parallels meet in the point of the space between the bars, be it drawn right or not."""
    by_id = drawing.construction.by_id
    bars_round = [{edge.name for edge in walk} for walk in (*spaces.rims, *spaces.panels)]
    for point in drawing.on("force"):
        if isinstance(point, Meet) and point.label:
            bars = {line.to for name in point.of if isinstance(line := by_id.get(name), Parallel)}
            between = [space for space, around in enumerate(bars_round) if len(bars & around) == 2]
            if between:
                yield between[-1], point.label
