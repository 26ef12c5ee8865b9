"""Section markers, each with the values that are asked for there."""

from collections.abc import Sequence

from app.document.edits.markers import marker_of, markers
from app.kinds.structure.scene.legends import convention, legend
from app.scene.amounts import common_unit, in_unit, shown_sign
from app.scene.stage import Stage
from graphics.construction.straights import Segment
from graphics.display.plate import Label, Pen, Plate, text_size
from graphics.geometry.shapes import Straight, outline
from solvers.problems import typeset
from solvers.problems.quantity import Quantity
from solvers.problems.reference import name_in
from solvers.problems.structure import Structure

# In pixels: half of the cut, the distances from the axis that a text tries, and its room round a symbol.
_HALF_CUT = 17
_REACHES = (_HALF_CUT, 44, 72)
_ROOM = 8
# The ways in which a text tries to stand off, where 1 is straight away from the axis.
_LEANS = (1, 0.6 + 0.8j, 0.6 - 0.8j)
_Box = tuple[complex, complex]
"""The centre, and half of the diagonal."""


def draw_markers(plate: Plate, stage: Stage, structure: Structure) -> None:
    """A value that has its own ordinate on the sheet is written there instead."""
    document = stage.document
    keys = markers(document)
    if not keys:
        return
    at_ordinates = {
        reading.reads
        for figure in stage.figures
        for reading in figure.construction.readings
        if isinstance(reading, Segment)
        and not reading.hidden
        and figure.construction.sheets[reading.id] == "form"
    }
    taken = _symbols(plate)
    for key in keys:
        (at,) = key.at
        axis = structure.axis(key.name)
        point, across = axis.point(at), 1j * axis.tangent(at)
        half = _HALF_CUT * across * plate.pixel
        cut = plate.targets[key] = Straight(point - half, 2 * half)
        plate.shape(Pen("accent", 2.4), cut)
        asked = [one for one in document.ask if one not in at_ordinates and marker_of(document, one) == key]
        # Labels give way to one another, so among several each must say where it belongs.
        lines = [line for wanted in asked if (line := _value_line(stage, wanted, len(keys) > 1))]
        if lines:
            _write_beside(plate, "\n".join(lines), point, across, taken)
    is_turned = any(shown_sign(document, wanted.symbol) < 0 for wanted in document.ask)
    if is_turned and stage.display.diagram not in ("V", "NVM"):
        legend(plate, convention(document.diagrams, "V"), "muted")


def _value_line(stage: Stage, wanted: Quantity, says_where: bool) -> str:
    value = _value_at(stage, wanted)
    if value is None:
        return ""
    scale = stage.analysis.scale(wanted.dimension)
    unit = common_unit(stage.document.units, wanted.dimension, scale)
    name = stage.name(wanted) if says_where else typeset.symbol(wanted.definition.letter)
    return f"{name} = {in_unit(value * shown_sign(stage.document, wanted.symbol), unit, scale)} {unit.symbol}"


def _value_at(stage: Stage, wanted: Quantity) -> float | None:
    """As drawn so far; the exact value only where nothing is drawn."""
    if wanted in stage.known:
        return stage.known[wanted]
    return stage.analysis.exact(wanted) if stage.reveals_exact and not stage.figures[0].readings else None


def _symbols(plate: Plate) -> list[_Box]:
    """The boxes round the supports, reactions and loads that are on the plate."""
    boxes = []
    for key, value in plate.targets.items():
        if name_in(key, "support", "reaction", "load"):
            corners = [value.origin, value.end] if isinstance(value, Straight) else outline(value)
            xs, ys = [corner.real for corner in corners], [corner.imag for corner in corners]
            low, high = complex(min(xs), min(ys)), complex(max(xs), max(ys))
            boxes.append(((low + high) / 2, (high - low) / 2 + _ROOM * (1 + 1j) * plate.pixel))
    return boxes


def _overlap(box: _Box, others: Sequence[_Box]) -> float:
    """The area that it shares with them, roughly."""
    centre, half = box
    return sum(
        max(half.real + reach.real - abs((centre - middle).real), 0)
        * max(half.imag + reach.imag - abs((centre - middle).imag), 0)
        for middle, reach in others
    )


def _write_beside(plate: Plate, text: str, point: complex, across: complex, taken: list[_Box]) -> None:
    """At the nearest clear place on either side. The cut is carried on to it, dotted."""
    half = text_size(text, "value") / 2 * plate.pixel

    def box(place: tuple[complex, complex]) -> _Box:
        anchor, way = place
        return anchor + way / max(abs(way.real) / half.real, abs(way.imag) / half.imag), half

    places = [
        (point + side * reach * plate.pixel, side * lean)
        for reach in _REACHES
        for lean in _LEANS
        for side in (-across, across)
    ]
    clear = (place for place in places if not _overlap(box(place), taken))
    anchor, way = next(clear, None) or min(places, key=lambda place: _overlap(box(place), taken))
    taken.append(box((anchor, way)))
    plate.stroke(Pen("accent", 1.0, "dotted"), point, anchor)
    plate.labels.append(Label(text, anchor, "value", "accent", way, 3))
