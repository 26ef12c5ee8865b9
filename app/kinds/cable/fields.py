"""The properties of a cable and its loads."""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from app.contract.lookup import kind_of
from app.document.model import Document
from app.kinds.cable import edits
from app.kinds.cable.heights import height_at
from app.panels.fields.field import Field, choice, name_field, number, positive
from app.panels.fields.vectors import pair_fields
from solvers.problems.base import only_key
from solvers.problems.cable import Cable, CableGiven, Weight
from solvers.problems.errors import Refusal
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference

_GIVENS = {
    "sag": "sag",
    "H": "H",
    "largest force": "tension",
    "length": "length",
    "lowest point": "lowest",
    "a point on it": "through",
}


def cable_fields(document: Document, cable: Cable, parts: Sequence[Reference]) -> list[Field]:
    def put(new: Cable) -> Document:
        return replace(document, problem=new)

    kind, name = (parts[0].kind, parts[0].name) if len(parts) == 1 else ("", "")
    if kind == "node":
        old = cable.start if name == "from" else cable.end
        return pair_fields(
            old, lambda at: put(edits.moved(cable, parts, complex(*at) - complex(*old))), "length"
        )
    if kind == "load":
        return [
            name_field(document, parts[0]),
            *_load(document, cable, name),
        ]
    key = only_key(cable.given)

    def give(value: Any) -> Document:
        return put(replace(cable, given=CableGiven(**{key: value})))

    value = getattr(cable.given, key)
    if key == "through":
        given = pair_fields(value, give, "length")
    else:
        given = [
            number("y", value, give, "length")
            if key == "lowest"
            else positive("Value", value, give, "force" if key in ("H", "tension") else "length")
        ]
    return [
        choice("Given", key, _GIVENS, lambda new: put(replace(cable, given=_as_it_hangs(cable, new)))),
        *given,
        number("Own weight", cable.weight, lambda weight: put(replace(cable, weight=weight)), "line load"),
        Field("Flip to an arch", "flag", cable.arch, lambda _: put(edits.flipped(cable))),
    ]


def _as_it_hangs(cable: Cable, key: str) -> CableGiven:
    """Another way to give the present shape, as a start for the user's own value."""
    left, right = cable.ends
    middle, sag = (left + right) / 2, abs(right - left) / 5
    try:
        solution = kind_of(cable).statics.solve(cable)
    except Refusal:
        usual, heights = (
            {Quantity("H"): 10.0, Quantity("Tmax"): 100.0, Quantity("length"): 6 * sag, Quantity("sag"): sag},
            [middle.imag + (sag if cable.arch else -sag)],
        )
    else:
        usual, heights = (
            solution.usual,
            [
                solution.value(height_at(left.real + (right - left).real * i / 40)) or 0.0
                for i in range(1, 40)
            ],
        )
    if key == "through":
        return CableGiven(through=(middle.real, float(f"{heights[len(heights) // 2]:.4g}")))
    value = (
        (max if cable.arch else min)(heights)
        if key == "lowest"
        else usual[Quantity("Tmax" if key == "tension" else key)]
    )
    return CableGiven(**{key: float(f"{value:.5g}")})  # type: ignore[arg-type]


def _load(document: Document, cable: Cable, name: str) -> list[Field]:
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
