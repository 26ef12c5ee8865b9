"""The properties of a dimension."""

from app.document.edits.stretching import Stretch, with_chain_at
from app.document.model import Document
from app.panels.fields.field import Field, button, info, positive
from app.scene.amounts import given_number
from app.scene.givens import chain_named
from app.verify.analysis import Analysis
from solvers.problems.reference import Reference


def dimension_fields(analysis: Analysis, dimension: Reference) -> list[Field]:
    """Its value, which an exercise keeps, and a way back for a chain that has been dragged."""
    document, chain = analysis.document, chain_named(analysis, dimension.name)
    stations = [] if chain is None else chain.stations()
    first, last = map(int, dimension.at)
    if chain is None or last >= len(stations):
        return []
    low, high = stations[first], stations[last]

    def resized(length: float) -> Document:
        return chain.resized(Stretch(chain.way, low, high, length))

    if document.exercise is None:
        fields = [positive("Value", high - low, resized, "length")]
    else:
        fields = [info("Given", f"{given_number(high - low)} {document.units.length}")]
    if chain.name in document.dimensions:
        fields.append(button("Place it automatically", lambda: with_chain_at(document, chain.name, None)))
    return fields
