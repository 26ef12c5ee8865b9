"""Section markers, each with the values that are asked for there."""

from collections.abc import Iterator

import numpy as np

from app.document.edits.markers import marker_of, markers
from app.kinds.structure.scene.along import beside_axis, drawn_samples, eccentricity
from app.kinds.structure.scene.legends import convention, legend
from app.scene.amounts import common_unit, in_unit, shown_sign
from app.scene.stage import Stage
from graphics.construction.straights import Segment
from graphics.display.plate import Label, Pen, Plate, text_size
from graphics.display.room import box_round
from graphics.geometry.shapes import Straight, outline
from solvers.problems import typeset
from solvers.problems.quantity import Quantity
from solvers.problems.reference import name_in
from solvers.problems.structure import Structure

# In pixels: half of the cut, the distances from the axis that a text tries, and the room that it leaves.
_HALF_CUT = 17
_REACHES = (_HALF_CUT, 36, 58, 84)
_ROUND_A_SYMBOL, _ROUND_A_LINE = 10 + 10j, 4 + 4j
# In a larger structure only the symbols are looked at, so that a drag stays quick.
_MOST_MEMBERS = 40
_ALONG = np.linspace(0, 1, 17)
# The ways in which a text tries to stand off, where 1 is straight away from the axis.
_LEANS = (1, 0.6 + 0.8j, 0.6 - 0.8j)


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
    room: _Room | None = None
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
            room = room or _Room(plate, stage, structure)
            room.write("\n".join(lines), point, across)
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


class _Room:
    """What a marker's text keeps off, as boxes: each is its centre, and half of its diagonal."""

    def __init__(self, plate: Plate, stage: Stage, structure: Structure) -> None:
        self._plate = plate
        self._boxes: list[tuple[complex, complex]] = []
        for key, value in plate.targets.items():
            if name_in(key, "support", "reaction", "load"):
                corners = [value.origin, value.end] if isinstance(value, Straight) else outline(value)
                if box := box_round(corners):
                    low, high = box
                    self._boxes.append(((low + high) / 2, (high - low) / 2 + _ROUND_A_SYMBOL * plate.pixel))
        if len(structure.members) <= _MOST_MEMBERS:
            spots = [*plate.extent, *_along_lines(stage, structure)]
            self._boxes += [(spot, _ROUND_A_LINE * plate.pixel) for spot in spots]

    def write(self, text: str, point: complex, across: complex) -> None:
        """At the nearest clear place on either side, or else the clearest. The cut runs on to it, dotted."""
        plate = self._plate
        half = text_size(text, "value") / 2 * plate.pixel
        places = [
            (point + side * reach * plate.pixel, side * lean)
            for reach in _REACHES
            for lean in _LEANS
            for side in (-across, across)
        ]
        centres = [
            anchor + way / max(abs(way.real) / half.real, abs(way.imag) / half.imag) for anchor, way in places
        ]
        middles, reaches = np.array(self._boxes, complex).reshape(-1, 2).T
        apart = np.array(centres)[:, None] - middles
        wide = np.clip(half.real + reaches.real - abs(apart.real), 0, 2 * np.minimum(half.real, reaches.real))
        high = np.clip(half.imag + reaches.imag - abs(apart.imag), 0, 2 * np.minimum(half.imag, reaches.imag))
        best = int((wide * high).sum(axis=1).argmin())
        anchor, way = places[best]
        self._boxes.append((centres[best], half))
        plate.stroke(Pen("accent", 1.0, "dotted"), point, anchor)
        plate.labels.append(Label(text, anchor, "value", "accent", way, 3, keeps_side=True, is_given=True))


def _along_lines(stage: Stage, structure: Structure) -> Iterator[complex]:
    """Points of the members, and of a drawn line of thrust."""
    for member in structure.members:
        yield from structure.axis(member).points(_ALONG).tolist()
        if beam := drawn_samples(stage, structure, member):
            thrust = beside_axis(structure, member, beam.at, eccentricity(beam))
            yield from thrust[np.isfinite(thrust)].tolist()
