"""Bow's notation: the names of the spaces on the form sheet, and of their points on the force sheet."""

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from app.scene.layers import is_load
from app.verify.figure import Figure
from graphics.construction.operation import Operation
from graphics.construction.points import Text
from graphics.display.plate import Font, Label, Plate
from graphics.geometry.intersect import sine
from graphics.geometry.shapes import Straight, Value
from solvers.problems.base import cross, dot

LOOKS_PARALLEL = 0.01
"""The sine of an angle that the eye takes for none."""
_SMALLEST_PANEL = 7  # pixels from its middle to its nearest side
# The side of a large diagram is judged from so many of its bars and loads.
_MOST_SAMPLED = 60


def font_of(name: str) -> Font:
    """A panel's number is ringed."""
    return "panel" if name.isdigit() else "bow"


def is_space_point(point: Operation) -> bool:
    """Whether a point of a force diagram is labelled as a space: a small letter, or in Bow's style."""
    label = point.label
    is_letter = len(label) <= 2 and label.isascii() and label.isalpha() and label.islower()
    return point.style == "bow" or (is_letter and point.style in (None, "load"))


def name_space(plate: Plate, text: Text, values: Mapping[str, Value | None]) -> None:
    """A panel that is too narrow goes without, as its number would stand in the next one."""
    at, toward = values[text.id], complex(*text.toward or (0, 0))
    corners = [corner for name in text.at if isinstance(corner := values[name], complex)]
    if not isinstance(at, complex):
        return
    if len(corners) == 3:
        at = _incentre(corners)
    if has_room(corners, at, plate.pixel):
        gap = 20 if len(corners) > 1 else 16
        label = Label(text.label, at, font_of(text.label), "ink", toward, gap, keeps_side=toward != 0)
        plate.labels.append(label)


def has_room(corners: list[complex], middle: complex, pixel: float) -> bool:
    """Whether a panel is wide enough for its number."""
    at = _incentre(corners) if len(corners) == 3 else middle
    return len(corners) < 3 or _room(at, corners) > _SMALLEST_PANEL * pixel


def _incentre(corners: list[complex]) -> complex:
    """The point of a triangle that is furthest from its sides, and so from the names of its bars."""
    opposite = [abs(corners[index - 1] - corners[index - 2]) for index in range(3)]
    weighted = sum(corner * side for corner, side in zip(corners, opposite, strict=True))
    return weighted / sum(opposite) if any(opposite) else corners[0]


def _room(at: complex, corners: list[complex]) -> float:
    sides = ((start, end - start) for start, end in pairwise([*corners, corners[0]]) if start != end)
    return min((abs(cross(side, at - start)) / abs(side) for start, side in sides), default=0.0)


class Outside(NamedTuple):
    """Where a diagram of bar forces leaves room for writing."""

    centre: complex
    of_load_line: complex | None
    """The unit vector square to a straight load line, away from the bars."""

    def of_point(self, at: complex, is_panel: bool) -> complex:
        """The side for the name of a point."""
        return (None if is_panel else self.of_load_line) or at - self.centre or 1 + 0j


def outside_of(figure: Figure) -> Outside | None:
    """Of the finished diagram, so that names hold still in play. None if the figure reads no bars."""
    values, construction = figure.values, figure.construction
    sides = (values[reading.id] for reading in construction.readings[:_MOST_SAMPLED] if reading.is_on_a_joint)
    middles = [side.point(0.5) for side in sides if isinstance(side, Straight)]
    if not middles:
        return None
    centre = sum(middles) / len(middles)
    loads = [
        Straight(tail, tip - tail)
        for operation in construction.on_sheet["force"][: 4 * _MOST_SAMPLED]
        if is_load(operation) and operation.id not in figure.marks.fleeting
        if isinstance(tail := values[operation.inputs()[0]], complex)
        and isinstance(tip := values[operation.id], complex)
        and tip != tail
    ]
    if not loads or any(sine(load.vector, loads[0].vector) > LOOKS_PARALLEL for load in loads):
        return Outside(centre, None)
    across = 1j * loads[0].tangent(0)
    return Outside(centre, across if dot(across, loads[0].origin - centre) >= 0 else -across)
