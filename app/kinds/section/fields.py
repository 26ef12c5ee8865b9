"""The properties of a section and its parts."""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from app.document.model import Document
from app.kinds.section import edits
from app.panels.fields.field import Field, positive
from app.panels.fields.vectors import pair_fields
from graphics.construction.givens import given
from solvers.problems.base import pair
from solvers.problems.reference import Reference
from solvers.problems.section import ArcWirePart, CirclePart, Section, SectorPart


def section_fields(document: Document, section: Section, parts: Sequence[Reference]) -> list[Field]:
    """Of a part or one of its corners, or else the commands for the whole section."""
    if len(parts) == 1:
        return _part_fields(document, section, parts[0])
    fields = [Field("Add a profile…", "command", None)]
    if not section.is_wire:
        fields.append(Field("Offer this section to beams", "command", None))
    return fields


def _part_fields(document: Document, section: Section, selected: Reference) -> list[Field]:
    name = selected.name
    part = section.parts[name]

    def change(**changes: Any) -> Document:
        return replace(document, problem=Section(section.parts | {name: replace(part, **changes)}))

    fields = []
    if selected.kind == "vertex" and isinstance(at := given(section, selected), complex):
        fields = pair_fields(
            pair(at),
            lambda new: replace(document, problem=edits.moved(section, [selected], complex(*new) - at)),
            "length",
        )
    if isinstance(part, CirclePart | SectorPart | ArcWirePart):
        fields = [
            *pair_fields(part.centre, lambda centre: change(centre=centre), "length"),
            positive("Radius", part.radius, lambda radius: change(radius=radius), "length"),
        ]
    if isinstance(part, SectorPart | ArcWirePart):
        fields += pair_fields(part.angles, lambda angles: change(angles=angles), "angle", ("From", "To"))
    if not section.is_wire:
        fields.append(Field("Hole", "flag", getattr(part, "hole", False), lambda on: change(hole=on)))
    return fields
