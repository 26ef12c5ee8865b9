"""Hints from the steps of an automatic construction, laid over what the student has drawn of it."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from msgspec.structs import replace

from app.contract.lookup import methods_for, suited
from app.document.edits.drawing import adopt
from app.document.edits.whole import with_method, with_operation
from app.document.model import Document
from app.hand.links import polygon_of
from app.hand.wording import called
from app.verify.analysis import Analysis
from app.verify.figure import Figure
from app.verify.hints.room import shift_clear, spots_of, unused_point
from app.verify.hints.work import Hint, right_readings, where_to_look
from app.verify.marking import is_wrong
from graphics.construction.caption import without_values
from graphics.construction.operation import Operation
from graphics.construction.points import Offset, Point, PointOn
from graphics.construction.straights import Parallel
from graphics.geometry.shapes import Angle, Straight, Value, outline
from solvers.problems.base import listing, pair
from solvers.problems.quantity import Quantity
from solvers.problems.reference import references

# Two values are one if they differ by this share of their size, or by that share of the largest on the sheet.
_SAME, _NOTHING = 1e-7, 1e-9
# So many points are compared to find likely shifts, and so many of those are then tried in full.
_MOST_POINTS, _MOST_SHIFTS = 200, 3
# A number within this share of an answer gives it away.
_TELLING = 0.02
_VALUE = re.compile(r" = [-−]?(\d+(?:\.\d+)?(?:e[-+]?\d+)?)")
_SENSE = re.compile(r"\b(tension|compression|tensile|compressive)\b", re.IGNORECASE)


def figure_for(analysis: Analysis, wanted: Collection[str]) -> Figure | None:
    """The document's own construction if it reads any of these, else another method's."""
    document = replace(analysis.document, exercise=None)
    usual = [method.options() for method in methods_for(document.problem)]
    others = filter(None, (*document.constructions.values(), suited(document.problem), *usual))
    figures = chain(
        analysis.figures.values(), (Analysis(with_method(document, one), analysis).shown for one in others)
    )
    reading = (one for one in figures if one and any(found.quantity in wanted for found in one.readings))
    return next(reading, None) if wanted else None


class _Overlay(NamedTuple):
    shift: complex
    """Of the method's force diagram."""
    known: dict[str, str]
    """The method's objects that the student has too."""


class Steps:
    """A method's figure, moved onto the student's and given their pole; or else set clear of their work."""

    def __init__(self, analysis: Analysis, figure: Figure, wanted: Collection[Quantity]) -> None:
        self.analysis, self.figure, self.wanted = analysis, figure, wanted
        self.drawing = analysis.drawing
        self._mine = _sorted_out(analysis.hand)
        on_force = figure.construction.on_sheet["force"]
        self._free = {one.id: complex(*one.at) for one in on_force if isinstance(one, Point)}
        overlays = list(filter(self._fits, self._overlays()))
        self.overlay = max(overlays, key=lambda overlay: len(overlay.known), default=None) or self._clear()

    @property
    def is_followed(self) -> bool:
        """Whether every point that the student has on the force sheet is one of the method's."""
        points = (one.id for one in self.drawing.on("force") if one.gives == "point" and not one.hidden)
        return self._has_all(self.overlay, points)

    def _has_all(self, overlay: _Overlay, points: Iterable[str]) -> bool:
        theirs = set(overlay.known.values())
        return all(
            point in theirs or any(self.drawing.coincide(point, one) for one in theirs) for point in points
        )

    def _moved(self, shift: complex, pinned: Mapping[str, Value] | None = None) -> Figure:
        figure = self.figure
        places = {name: at + shift for name, at in self._free.items()} | dict(pinned or {})
        values = figure.construction.follow(figure.values, figure.problem, figure.problem, places)
        return Figure(figure.name, figure.construction, values, figure.problem)

    def _clear(self) -> _Overlay:
        figure = self.figure
        shown = (one for one in figure.construction.on_sheet["force"] if not one.hidden)
        shift = shift_clear(self.drawing, spots_of(figure.values[one.id] for one in shown))
        return _Overlay(shift, self._matches(self._moved(shift)))

    def _shifts(self) -> list[complex]:
        """Those that put a free point of the method on one of the student's, and most other points too."""
        drawing, figure = self.drawing, self.figure
        starts = [one.id for one in drawing.on("force") if isinstance(one, Point)][::-1]
        starts += [line.corners[0] for line in drawing.load_lines]
        shifts = dict.fromkeys(
            (drawing.point(start) or 0j) - own for start in starts for own in self._free.values()
        )
        mine, theirs = (
            np.array(list(values.get(("force", complex, 1), {}).values())[:_MOST_POINTS])
            for values in (self._mine, _sorted_out(figure))
        )
        gaps = mine[:, None] - theirs

        def shared(shift: complex) -> int:
            return int((abs(gaps - shift) <= drawing.tolerance("force")).any(axis=1).sum())

        return sorted(shifts, key=shared, reverse=True)[:_MOST_SHIFTS]

    def _overlays(self) -> Iterator[_Overlay]:
        for shift in self._shifts():
            plain = _Overlay(shift, self._matches(self._moved(shift)))
            yield plain
            for pinned in self._choices(plain):
                moved = self._moved(shift, pinned)
                if not any(
                    is_wrong(self.analysis, one) for one in moved.readings if one.quantity in self.wanted
                ):
                    yield _Overlay(shift, self._matches(moved))

    def _choices(self, overlay: _Overlay) -> Iterator[dict[str, Value]]:
        """The student's pole in place of the method's, and then the start of their link polygon as well."""
        construction, drawing = self.figure.construction, self.drawing
        poles = [name for name, handle in self.figure.handles.items() if handle.role == "pole"]
        for pole, fan in ((pole, fan) for pole in poles for fan in drawing.fans):
            origin = overlay.known.get(construction.inputs[pole][0])
            if origin is None or not drawing.coincide(origin, fan.line.corners[0]):
                continue
            pinned: dict[str, Value] = {pole: drawing.point(fan.pole) or 0j}
            yield pinned
            rays = {name for name, inputs in construction.inputs.items() if pole in inputs}
            links = (one for one in construction.on_sheet["form"] if isinstance(one, Parallel))
            start = next((link.through for link in links if link.to in rays), "")
            polygon = polygon_of(drawing, fan)
            if polygon and 0 in polygon.links:
                own = drawing.point(drawing.construction.inputs[polygon.links[0].pieces[0]][0])
                if own is not None and isinstance(construction.by_id.get(start), Point | Offset | PointOn):
                    yield pinned | {start: own}

    def _fits(self, overlay: _Overlay) -> bool:
        """Whether going on from it keeps off the student's work: what starts at its points is the same."""
        drawing, theirs = self.drawing, set(overlay.known.values())
        starts = {overlay.known[name] for name in self._free if name in overlay.known}
        for line in drawing.load_lines:
            if line.corners[0] in starts and not self._has_all(overlay, line.corners):
                return False
        users = [
            name for name, inputs in drawing.construction.inputs.items() if not starts.isdisjoint(inputs)
        ]
        if users:
            return not theirs.isdisjoint(users)
        return unused_point(drawing) in starts or any(
            drawing.construction.by_id[one].hidden for one in starts
        )

    def _matches(self, moved: Figure) -> dict[str, str]:
        found, theirs = {}, _sorted_out(moved)
        for kind in self._mine.keys() & theirs.keys():
            names = list(self._mine[kind])
            spots = np.array([_spots(value) for value in self._mine[kind].values()])
            # Numbers are of all dimensions, so the largest says nothing of the others.
            sizes = _SAME * abs(spots) + (0.0 if kind[1] is float else _NOTHING * abs(spots).max())
            for name, value in theirs[kind].items():
                is_near = (abs(spots - _spots(value)) <= sizes).all(axis=1)
                if is_near.any():
                    found[name] = names[is_near.argmax()]
        return found

    def hint(self) -> Hint:
        """The earliest step that the first of the wanted readings still lacks."""
        construction, readings = self.figure.construction, self.figure.readings
        known, right = self.overlay.known, right_readings(self.analysis)
        goal = next(reading for reading in readings if reading.quantity in self.wanted)
        number = construction.step_of[goal.source]
        sources = {
            one.source
            for one in readings
            if construction.step_of[one.source] == number and one.quantity not in right
        }
        needed, missing = set(sources), []
        for operation in reversed(construction.operations):
            if operation.id in needed and (operation.id in sources or operation.id not in known):
                needed.update(operation.needs())
                missing.append(operation)
        number = construction.step_of[missing[-1].id]
        now = [self._shifted(one) for one in reversed(missing) if construction.step_of[one.id] == number]
        used = [part for operation in now for part in references(operation.needs()) if part.kind != "axis"]
        parts = tuple(dict.fromkeys(sorted(used, key=lambda part: part.kind != "node")))
        look = listing(dict.fromkeys(called(self.drawing, name) for name in parts)) or "the force sheet"
        aside = ""
        if not self.is_followed and (self.drawing.load_lines or any(one.id in self._free for one in now)):
            aside = " Hint cannot get there from your figure, so this one goes beside it."
        where = where_to_look(self.analysis, goal.quantity, f"{look}.{aside}")
        return Hint(goal.quantity, where, parts, self._task(number), self._drawn(now))

    def _task(self, number: int) -> str:
        """A step's caption, less the value or the sense of anything that is sought."""
        sought = {*self.wanted, *self.analysis.document.ask}
        sizes = [abs(self.analysis.exact(wanted) or 0.0) for wanted in sought]

        def unless_sought(value: re.Match[str]) -> str:
            return "" if any(abs(float(value[1]) - size) < _TELLING * size for size in sizes) else value[0]

        caption = _VALUE.sub(
            unless_sought, without_values(self.figure.construction.steps[number - 1].caption)
        )
        if not any(wanted.symbol == "N" for wanted in self.wanted):
            return caption
        sentences = re.split(r"(?<=\.) ", caption)
        return " ".join(one for one in sentences if not _SENSE.search(one)) or "Draw the next force."

    def _drawn(self, operations: list[Operation]) -> Document:
        """An object that the student has drawn and not read gets the reading, and is not drawn again."""
        known, by_id = self.overlay.known, self.drawing.construction.by_id
        unread: dict[str, Operation] = {}
        for one in operations:
            if one.id in known and not by_id[known[one.id]].reads and not by_id[known[one.id]].hidden:
                unread.setdefault(known[one.id], one)
        new = [one for one in operations if one not in unread.values()]
        document, names = adopt(self.analysis.document, new, known)
        for name, reading in unread.items():
            like = reading.renamed(lambda key: names.get(key, key))
            fields = {field: getattr(like, field) for field in ("reads", "on", "along", "times", "factor")}
            document = with_operation(document, replace(by_id[name], **fields))
        return document

    def _shifted(self, operation: Operation) -> Operation:
        if isinstance(operation, Point) and operation.id in self._free:
            return replace(operation, at=pair(self._free[operation.id] + self.overlay.shift))
        return operation


def _sorted_out(figure: Figure) -> dict[tuple[str, type, int], dict[str, Any]]:
    """Its values by sheet and shape."""
    found: dict[tuple[str, type, int], dict[str, Any]] = {}
    for one in figure.construction.operations:
        if (value := figure.values[one.id]) is not None and one.gives != "text":
            kind = figure.construction.sheets[one.id], type(value), len(_spots(value))
            found.setdefault(kind, {})[one.id] = value
    return found


def _spots(value: Value) -> list[complex]:
    """Numbers that are near when two values of one shape are."""
    if isinstance(value, float | int | Angle):
        return [value.degrees if isinstance(value, Angle) else value]
    if isinstance(value, Straight):
        return [value.origin, value.vector]
    return [value] if isinstance(value, complex) else outline(value, 4)
