"""The properties of the sliding beam and the rod."""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from app.contract.lookup import kind_of
from app.document.model import Document
from app.panels.fields.field import Field, button, choice, number, pairs_field, positive
from app.panels.fields.vectors import force_fields
from graphics.methods.elastica.arcs import Biezeno
from graphics.methods.elastica.sabathiel import SabathielAreas, SabathielChords
from graphics.methods.options import Options
from solvers.problems.base import only_key
from solvers.problems.elastica import BeamGiven, Rod, SlidingBeam
from solvers.problems.errors import Refusal
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.units import Dimension

# What can be given, with its symbol and dimension.
_GIVENS: dict[str, tuple[str, Dimension]] = {
    "load": ("P", "force"),
    "slope": ("slope", "angle"),
    "deflection": ("f", "length"),
}


def beam_fields(document: Document, beam: SlidingBeam, parts: Sequence[Reference]) -> list[Field]:
    """Of the whole beam, whatever is selected."""
    key = only_key(beam.given)
    _, dimension = _GIVENS[key]

    def change(**changes: Any) -> Document:
        return replace(document, problem=replace(beam, **changes))

    def give(new: str) -> Document:
        symbol, _ = _GIVENS[new]
        try:
            value = kind_of(beam).statics.solve(beam).usual[Quantity(symbol)]
        except Refusal:
            value = 0.0
        return change(given=BeamGiven(**{new: float(f"{value:.6g}")}))

    stiffnesses = pairs_field(
        "EI along",
        beam.EI_along,
        lambda pairs: change(EI_along=pairs),
        ("length", "EI"),
        document.units,
        "distance: EI; …",
        "write distance: EI from the midspan outward, such as 20: 25000; 40: 9000.",
    )
    return [
        choice("Given", key, {name: name for name in _GIVENS}, give),
        number(
            "Value",
            getattr(beam.given, key),
            lambda value: change(given=BeamGiven(**{key: value})),
            dimension,
        ),
        positive("Span", beam.span, lambda value: change(span=value), "length"),
        positive("EI", beam.EI, lambda value: change(EI=value), "EI"),
        stiffnesses,
        number("Friction μ", beam.friction, lambda value: change(friction=value)),
        choice("Sliding", beam.sliding, {"in": "in", "out": "out"}, lambda way: change(sliding=way)),
    ]


def rod_fields(document: Document, rod: Rod, parts: Sequence[Reference]) -> list[Field]:
    """Of the force if anything is selected, or else of the whole rod."""

    def change(**changes: Any) -> Document:
        return replace(document, problem=replace(rod, **changes))

    def compare() -> Document:
        present = {type(options) for options in document.constructions.values()}
        every: dict[str, Options] = {
            "chords": SabathielChords(),
            "areas": SabathielAreas(),
            "arcs": Biezeno(8),
        }
        missing = {name: options for name, options in every.items() if type(options) not in present}
        return replace(document, constructions=document.constructions | missing)

    force = force_fields(rod.force, lambda force: change(force=force))
    if parts:
        return force
    return [
        *force[:2],
        positive("Length", rod.length, lambda value: change(length=value), "length"),
        positive("EI", rod.EI, lambda value: change(EI=value), "EI"),
        positive("Thickness", rod.thickness, lambda value: change(thickness=value), "length", optional=True),
        positive("E", rod.E, lambda value: change(E=value), "stress", optional=True),
        button("Compare the three methods", compare),
    ]
