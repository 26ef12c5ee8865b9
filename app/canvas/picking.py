"""What lies under the pointer, and what belongs with it."""

import itertools
from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np

from app.document.quantities import topic_of
from app.scene.keys import is_automatic, object_of
from app.scene.stage import Stage
from graphics.construction.points import LayOff
from graphics.display.label_keys import label_keys
from graphics.display.plate import Label, Plate, text_size
from graphics.display.scenery import is_within
from graphics.geometry.shapes import Polygon, Straight, outline
from solvers.problems.base import cross
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference, is_reference, name_in, names_in, reference

REACH = 9.0
"""In pixels: how near the pointer must come to a thing."""
# Keeps an edge of no length from dividing by zero.
_LEAST_SQUARE = 1e-300
_MOST_CANDIDATES = 60


class PickedLabel(NamedTuple):
    """A label as it stands on a plate."""

    key: str
    label: Label
    centre: complex
    """On the sheet."""
    size: complex
    """In pixels."""


class Picker:
    """A plate's targets as arrays. Plain numpy searches 10,000 of them faster than a tree could be built."""

    def __init__(self, plate: Plate, without: Collection[str] = ()) -> None:
        """The objects in `without` are passed over, as if they were not drawn."""
        self.plate, self._without = plate, without
        self._point_keys: list[str] = []
        self._edge_keys: list[str] = []
        points, ends = [], []
        for key, value in plate.all_targets.items():
            if without and object_of(key) in without:
                continue
            if isinstance(value, complex):
                self._point_keys.append(key)
                points.append(value)
            elif isinstance(value, Straight):
                self._edge_keys.append(key)
                ends.append(plate.visible_part(value))
            else:
                corners = outline(value)
                is_symbol = is_reference(key) and not name_in(key, "image")
                if isinstance(value, Polygon) and is_symbol and value.closed and key not in plate.areas:
                    # It is picked inside too.
                    half = len(value.corners) // 2
                    corners += [
                        (a + b) / 2 for a, b in zip(value.corners[:half], value.corners[::-1], strict=False)
                    ]
                self._edge_keys += [key] * (len(corners) - 1)
                ends += itertools.pairwise(corners)
        self._points = np.array(points, complex)
        edges = np.array(ends, complex).reshape(-1, 2)
        self._starts, self._steps = edges[:, 0], edges[:, 1] - edges[:, 0]
        self._squares = np.maximum(abs(self._steps) ** 2, _LEAST_SQUARE)

    def _nearest(
        self, keys: list[str], distances: np.typing.NDArray[np.float64], reach: float
    ) -> Iterator[str]:
        near = np.flatnonzero(distances <= reach * self.plate.pixel)
        # Of things that lie on one another, the problem's own part comes first, then the last drawn.
        is_drawn = np.array([not is_reference(keys[index]) for index in near.tolist()])
        order = np.lexsort((-near, is_drawn, np.round(distances[near] / self.plate.pixel, 2)))
        return iter(dict.fromkeys(keys[index] for index in near[order[:_MOST_CANDIDATES]].tolist()))

    def points(self, at: complex, reach: float = REACH) -> Iterator[str]:
        """The keys of the points within reach, nearest first."""
        return self._nearest(self._point_keys, abs(self._points - at), reach)

    def paths(self, at: complex, reach: float = REACH) -> Iterator[str]:
        """The keys of the lines and curves within reach, nearest first."""
        away = at - self._starts
        share = np.clip((away * self._steps.conjugate()).real / self._squares, 0, 1)
        return self._nearest(self._edge_keys, abs(away - share * self._steps), reach)

    def guides(self, at: complex, reach: float = REACH) -> list[str]:
        """The keys of the lines of action and other guides within reach, nearest first."""
        pixel = self.plate.pixel
        gaps = {
            key: abs(cross(line.vector, at - line.origin)) / pixel
            for key, line in self.plate.guides.items()
            if key not in self._without
        }
        return sorted((key for key, gap in gaps.items() if gap <= reach), key=lambda key: round(gaps[key], 2))

    def lines(self, at: complex, reach: float = REACH) -> list[str]:
        """What an instrument can draw from: the paths, and then the guides."""
        return list(dict.fromkeys([*self.paths(at, reach), *self.guides(at, reach)]))

    def areas(self, at: complex) -> list[str]:
        """The keys of the solid things that a point lies within, the smallest first."""
        areas = self.plate.areas
        found = [key for key, corners in areas.items() if key not in self._without and is_within(at, corners)]
        return sorted(found, key=lambda key: abs(Polygon(tuple(areas[key])).area))

    def near(self, at: complex, reach: float = REACH) -> list[str]:
        """All that a click could mean: the points, then the paths, then what it lies within."""
        return [*self.points(at, reach), *self.paths(at, reach), *self.areas(at)]

    def pick(self, at: complex) -> str | None:
        """The nearest point, or else the nearest path, or else what the pointer lies within."""
        return next(self.points(at), None) or next(self.paths(at), None) or next(iter(self.areas(at)), None)

    def label(self, at: complex) -> PickedLabel | None:
        """The one that is written at this point. Legends and the figures of dimensions are no labels."""
        plate = self.plate
        screen = plate.view.to_screen(at)
        for text in plate.texts:
            away, size = screen - text.screen, text_size(text.text, text.font)
            if (
                text.number is not None
                and abs(away.real) <= size.real / 2
                and abs(away.imag) <= size.imag / 2
            ):
                key, centre = label_keys(plate)[text.number], plate.view.to_sheet(text.screen)
                return PickedLabel(key, plate.written[text.number], centre, size)
        return None

    def within(self, first: complex, second: complex) -> list[str]:
        """The keys of what lies wholly in the box with these opposite corners."""

        def inside(points: np.typing.NDArray[np.complex128]) -> list[bool]:
            across = (points.real - first.real) * (points.real - second.real) <= 0
            return list(across & ((points.imag - first.imag) * (points.imag - second.imag) <= 0))

        whole = dict(zip(self._point_keys, inside(self._points), strict=True))
        for key, start, end in zip(
            self._edge_keys, inside(self._starts), inside(self._starts + self._steps), strict=True
        ):
            whole[key] = whole.get(key, True) and start and end
        return [key for key, is_inside in whole.items() if is_inside]


def topic(key: str, stage: Stage) -> str:
    """Things with the same topic are partners: a bar, its force in the diagram, and its row in the table."""
    name = object_of(key)
    for figure in stage.figures:
        if (operation := figure.construction.by_id.get(name)) is not None:
            if operation.reads:
                return topic_of(stage.document, operation.reads)
            if isinstance(operation.label, Quantity):
                return topic_of(stage.document, operation.label)
            if name != key and isinstance(operation, LayOff) and (force := reference(operation.force)):
                return force.owner
    match reference(key):
        case Reference("point" | "foot") as part:
            return part.owner
        case Reference("reaction", node):
            return Reference("support", node)
    return key


def partners(keys: Collection[str], stage: Stage, plate: Plate) -> list[str]:
    """All on this plate that has the topic of one of these."""
    topics = {topic(key, stage) for key in keys}
    found = [*keys, *topics, *(Reference("reaction", node) for node in names_in(topics, "support"))]
    if any(not name_in(name, "node") and not is_automatic(name) for name in topics):
        for figure in stage.figures:
            found += [
                reading.id
                for reading in figure.construction.readings
                if reading.reads and topic_of(stage.document, reading.reads) in topics
            ]
            found += [
                key
                for key in plate.targets
                if (drawn := figure.construction.by_id.get(key)) and isinstance(drawn.label, Quantity)
                if topic_of(stage.document, drawn.label) in topics
            ]
        if names_in(topics, "load"):
            found += [key for key in plate.targets if name_in(key, "arrow") and topic(key, stage) in topics]
    targets = plate.all_targets
    return [key for key in dict.fromkeys(found) if key in targets]
