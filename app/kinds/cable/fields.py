"""The properties of a cable and its loads."""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from app.contract.lookup import kind_of
from app.document.model import Document
from app.kinds.cable import edits
from app.kinds.cable.heights import height_at
from app.kinds.cable.places import with_end_moved
from app.panels.fields.field import Field, choice, name_field, number, positive
from app.panels.fields.vectors import pair_fields
from solvers.problems.base import Pair, only_key
from solvers.problems.cable import Cable, CableGiven, Weight
from solvers.problems.errors import Refusal
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference

# The ways to fix its shape: as the user reads them, and as the file names them.
_GIVENS = {
    "sag": "sag",
    "H": "H",
    "largest force": "tension",
    "length": "length",
    "lowest point": "lowest",
    "a point on it": "through",
}
# The lowest point is sought at the borders of so many equal strips.
_STRIPS = 40


def cable_fields(document: Document, cable: Cable, parts: Sequence[Reference]) -> list[Field]:
    """Of an end, of a load, or else of the whole cable."""
    if len(parts) == 1:
        part = parts[0]
        if part.kind == "node":
            return _end_fields(document, cable, part)
        if part.kind == "load":
            return [name_field(document, part), *_load_fields(document, cable, part.name)]
    return _shape_fields(document, cable)


def _end_fields(document: Document, cable: Cable, end: Reference) -> list[Field]:
    old = cable.start if end.name == "from" else cable.end

    def move(to: Pair) -> Document:
        return with_end_moved(document, cable, end, complex(*to) - complex(*old))

    return pair_fields(old, move, "length")


def _shape_fields(document: Document, cable: Cable) -> list[Field]:
    key = only_key(cable.given)

    def change(**changes: Any) -> Document:
        return replace(document, problem=replace(cable, **changes))

    def give(value: Any) -> Document:
        return change(given=CableGiven(**{key: value}))

    value = getattr(cable.given, key)
    if key == "through":
        given = pair_fields(value, give, "length")
    elif key == "lowest":
        given = [number("y", value, give, "length")]
    else:
        given = [positive("Value", value, give, "force" if key in ("H", "tension") else "length")]
    return [
        choice("Given", key, _GIVENS, lambda new: change(given=_as_it_hangs(cable, new))),
        *given,
        number("Own weight", cable.weight, lambda weight: change(weight=weight), "line load"),
        Field(
            "Flip to an arch", "flag", cable.arch, lambda _: replace(document, problem=edits.flipped(cable))
        ),
    ]


def _present_shape(cable: Cable) -> tuple[dict[Quantity, float], list[float]]:
    """Its quantities, and its heights from left to right. Likely ones, if it cannot be solved."""
    left, right = cable.ends
    try:
        solution = kind_of(cable).statics.solve(cable)
    except Refusal:
        sag = abs(right - left) / 5
        likely = {"H": 10.0, "Tmax": 100.0, "length": 6 * sag, "sag": sag}
        height = ((left + right) / 2).imag + (sag if cable.arch else -sag)
        return {Quantity(symbol): value for symbol, value in likely.items()}, [height]
    places = (left.real + (right - left).real * index / _STRIPS for index in range(1, _STRIPS))
    return solution.usual, [solution.value(height_at(x)) or 0.0 for x in places]


def _as_it_hangs(cable: Cable, key: str) -> CableGiven:
    """Another way to give the present shape, as a start for the user's own value."""
    quantities, heights = _present_shape(cable)
    if key == "through":
        middle = sum(cable.ends) / 2
        return CableGiven(through=(middle.real, float(f"{heights[len(heights) // 2]:.4g}")))
    if key == "lowest":
        value = max(heights) if cable.arch else min(heights)
    else:
        value = quantities[Quantity("Tmax" if key == "tension" else key)]
    return replace(CableGiven(), **{key: float(f"{value:.5g}")})


def _load_fields(document: Document, cable: Cable, name: str) -> list[Field]:
    load = cable.loads[name]

    def change(**changes: Any) -> Document:
        return replace(document, problem=edits.with_load(cable, name, replace(load, **changes)))

    if isinstance(load, Weight):
        return [
            number("Size", load.value, lambda value: change(value=value), "force"),
            number("x", load.x, lambda x: change(x=x), "length"),
        ]
    return [
        number("q at start", load.start, lambda value: change(start=value), "line load"),
        number("q at end", load.at(load.x[1]), lambda value: change(end=value), "line load"),
        *pair_fields(load.x, lambda x: change(x=x), "length", ("From x", "To x")),
    ]
