"""Hints in stages."""

from collections.abc import Collection
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from msgspec.structs import replace

from app.contract.lookup import methods_for, suited
from app.document.edits.drawing import adopt
from app.document.edits.whole import with_method
from app.document.model import Document
from app.verify.analysis import Analysis
from app.verify.figure import Figure
from app.verify.marking import is_wrong
from app.verify.wording import called
from graphics.construction.operation import Operation
from graphics.construction.points import Point
from graphics.geometry.shapes import Angle, Straight, Value, outline
from solvers.problems.base import listing, pair
from solvers.problems.quantity import Quantity
from solvers.problems.reference import references


class Hint(NamedTuple):
    quantity: Quantity
    where: str
    parts: tuple[str, ...]
    """The parts of the problem to look at."""
    what: str
    drawn: Document
    """The document with that step drawn."""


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


def next_hint(analysis: Analysis) -> Hint | None:
    """The first step of a method that gives a wanted quantity which has no right reading yet."""
    document = analysis.document
    if analysis.solution is None:
        return None
    right = {reading.quantity for reading in analysis.hand.readings if not is_wrong(analysis, reading)}
    wanted = set(document.ask or analysis.solution.usual) - right
    if (figure := figure_for(analysis, wanted)) is None:
        return None
    construction = figure.construction
    goal = next(reading for reading in figure.readings if reading.quantity in wanted)
    known, shift = _already_drawn(analysis, figure)
    number = construction.step_of[goal.source]
    sources = {
        r.source
        for r in figure.readings
        if construction.step_of[r.source] == number and r.quantity not in right
    }
    needed, missing = set(sources), []
    for operation in reversed(construction.operations):
        if operation.id in needed and (operation.id in sources or operation.id not in known):
            needed.update(operation.needs())
            missing.append(operation)
    # One step at a time: the earliest that the goal still lacks.
    number = construction.step_of[missing[-1].id]
    now = [_shifted(one, shift) for one in reversed(missing) if construction.step_of[one.id] == number]
    used = [part for operation in now for part in references(operation.needs()) if part.kind != "axis"]
    parts = tuple(dict.fromkeys(sorted(used, key=lambda part: part.kind != "node")))
    look = listing(called(name, analysis) for name in parts) or "the force sheet"
    where = f"On the way to {goal.quantity}, look at {look}."
    return Hint(
        goal.quantity, where, parts, construction.steps[number - 1].caption, adopt(document, now, known)[0]
    )


def _shifted(operation: Operation, shift: complex) -> Operation:
    if isinstance(operation, Point) and operation.sheet == "force":
        return replace(operation, at=pair(complex(*operation.at) + shift))
    return operation


def _already_drawn(analysis: Analysis, figure: Figure) -> tuple[dict[str, str], complex]:
    """The method's objects that the student has too, and how far the student's force diagram is shifted."""
    mine, theirs = _sorted_out(analysis.hand), _sorted_out(figure)

    def matches(shift: complex) -> dict[str, str]:
        found = {}
        for kind in mine.keys() & theirs.keys():
            names, by = list(mine[kind]), shift if kind[0] == "force" else 0j
            spots = np.array([_spots(value, 0j) for value in mine[kind].values()])
            for name, value in theirs[kind].items():
                wanted = np.array(_spots(value, by))
                is_near = (abs(spots - wanted) <= 1e-7 * (abs(spots) + abs(wanted)) + 1e-12).all(axis=1)
                if is_near.any():
                    found[name] = names[is_near.argmax()]
        return found

    starts: list[complex] = list(mine.get(("force", complex, 1), {}).values())[:12]
    shift = max(starts, key=lambda start: len(matches(start)), default=0j)
    return matches(shift), shift


def _sorted_out(figure: Figure) -> dict[tuple[str, type, int], dict[str, Any]]:
    """Its values by sheet and shape."""
    found: dict[tuple[str, type, int], dict[str, Any]] = {}
    for one in figure.construction.operations:
        if (value := figure.values[one.id]) is not None and one.gives != "text":
            found.setdefault((figure.construction.sheets[one.id], type(value), len(_spots(value, 0j))), {})[
                one.id
            ] = value
    return found


def _spots(value: Value, shift: complex) -> list[complex]:
    """Numbers that are near when two values of one shape are."""
    if isinstance(value, float | int | Angle):
        return [value.degrees if isinstance(value, Angle) else value]
    if isinstance(value, Straight):
        return [value.origin + shift, value.vector]
    return [point + shift for point in ([value] if isinstance(value, complex) else outline(value, 4))]
