"""The properties of the sliding beam and the rod, and the options of their constructions."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from msgspec.structs import replace

from app.document.edits.whole import with_options
from app.document.model import Document
from app.document.numbers import parse_number, short
from app.panels.fields.field import Field, button, choice, number, positive
from app.panels.fields.vectors import force_fields
from app.tools.handles import ordinates_of
from app.verify.analysis import Analysis
from app.verify.biezeno import from_assumption
from graphics.methods.elastica.arcs import Biezeno
from graphics.methods.elastica.sabathiel import Sabathiel, SabathielAreas, SabathielChords
from graphics.methods.table import AnyOptions
from solvers.problems.base import only_key
from solvers.problems.elastica import BeamGiven, Rod, SlidingBeam
from solvers.problems.errors import Invalid, Refusal
from solvers.problems.units import Dimension
from solvers.solve import solve

_GIVENS: dict[str, tuple[str, Dimension]] = {
    "load": ("P", "force"),
    "slope": ("slope", "angle"),
    "deflection": ("f", "length"),
}


def beam_fields(document: Document, beam: SlidingBeam, keys: Sequence[str]) -> list[Field]:
    key = only_key(beam.given)

    def change(**changes: Any) -> Document:
        return replace(document, problem=replace(beam, **changes))

    def give(new: str) -> Document:
        try:
            value = solve(beam).usual[_GIVENS[new][0]]
        except Refusal:
            value = 0.0
        return change(given=BeamGiven(**{new: float(f"{value:.6g}")}))

    def along(text: str) -> Document:
        pairs = [entry.split(":") for entry in text.split(";") if entry.strip()]
        if any(len(pair) != 2 for pair in pairs):
            raise Invalid("write distance: EI from the midspan outward, such as 20: 25000; 40: 9000.")
        return change(
            EI_along=tuple(
                (parse_number(s, "length", document.units), parse_number(v, "EI", document.units))
                for s, v in pairs
            )
        )

    return [
        choice("Given", key, {name: name for name in _GIVENS}, give),
        number(
            "Value",
            getattr(beam.given, key),
            lambda value: change(given=BeamGiven(**{key: value})),
            _GIVENS[key][1],
        ),
        positive("Span", beam.span, lambda value: change(span=value), "length"),
        positive("EI", beam.EI, lambda value: change(EI=value), "EI"),
        Field(
            "EI along", "text", "; ".join(f"{short(s, 7)}: {short(v, 7)}" for s, v in beam.EI_along), along
        ),
        number("Friction μ", beam.friction, lambda value: change(friction=value)),
        choice("Sliding", beam.sliding, {"in": "in", "out": "out"}, lambda way: change(sliding=way)),
    ]


def rod_fields(document: Document, rod: Rod, keys: Sequence[str]) -> list[Field]:
    def change(**changes: Any) -> Document:
        return replace(document, problem=replace(rod, **changes))

    def compare() -> Document:
        kinds = {type(options) for options in document.constructions.values()}
        every: dict[str, AnyOptions] = {
            "chords": SabathielChords(),
            "areas": SabathielAreas(),
            "arcs": Biezeno(8),
        }
        return replace(
            document,
            constructions=document.constructions
            | {n: one for n, one in every.items() if type(one) not in kinds},
        )

    force = force_fields(rod.force, lambda force: change(force=force))
    return (
        force
        if keys
        else [
            *force[:2],
            positive("Length", rod.length, lambda value: change(length=value), "length"),
            positive("EI", rod.EI, lambda value: change(EI=value), "EI"),
            positive(
                "Thickness", rod.thickness, lambda value: change(thickness=value), "length", optional=True
            ),
            positive("E", rod.E, lambda value: change(E=value), "stress", optional=True),
            button("Compare the three methods", compare),
        ]
    )


def biezeno_fields(analysis: Analysis, options: Biezeno) -> list[Field]:
    document, figure = analysis.document, analysis.shown
    if not isinstance(document.problem, SlidingBeam) or figure is None:
        return []
    drawn, count = (
        {one.quantity: one.drawn or 0.0 for one in figure.readings},
        len(figure.marks.named["curve"]),
    )
    reaction, element = drawn["N"], drawn["le"] / (2 * count)
    return [
        positive(
            "Assumed N", reaction, lambda value: from_assumption(document, value, element, count), "force"
        ),
        positive(
            "Element a", element, lambda value: from_assumption(document, reaction, value, count), "length"
        ),
        Field(
            "Past midspan",
            "slider",
            options.beyond,
            lambda value: with_options(document, beyond=value),
            limits=(0, max(80, options.beyond)),
        ),
        Field("Axes of the paper", "flag", options.paper, lambda on: with_options(document, paper=on)),
    ]


def sabathiel_fields(analysis: Analysis, options: Sabathiel) -> list[Field]:
    document, shares = analysis.document, ordinates_of(analysis.shown) if analysis.shown else []

    def add() -> Document:
        low, high = max(pairwise([0.0, *sorted(shares), 1.0]), key=lambda gap: gap[1] - gap[0])
        return with_options(document, ordinates=(*shares, (low + high) / 2))

    return [
        button("Add an ordinate", add),
        *[button("Space the ordinates as cosines", lambda: with_options(document, ordinates=None))]
        * (options.ordinates is not None),
    ]
