"""The properties of a section and its parts, and of a rope."""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from app.document.edits import section as edits
from app.document.model import Document
from app.panels.fields.field import Field, number, positive
from app.panels.fields.vectors import pair_fields
from graphics.construction.givens import given
from solvers.problems.base import pair
from solvers.problems.reference import reference
from solvers.problems.rope import Rope
from solvers.problems.section import ArcWirePart, CirclePart, Section, SectorPart


def section_fields(document: Document, section: Section, keys: Sequence[str]) -> list[Field]:
    if len(keys) != 1:
        return [
            Field("Add a profile…", "command", None),
            *[Field("Offer this section to beams", "command", None)] * (not section.is_wire),
        ]
    kind, name = reference(keys[0]).kind, reference(keys[0]).name
    part = section.parts[name]

    def change(**changes: Any) -> Document:
        return replace(document, problem=Section(section.parts | {name: replace(part, **changes)}))

    fields = []
    if kind == "vertex" and isinstance(at := given(section, keys[0]), complex):
        fields = pair_fields(
            pair(at),
            lambda new: replace(document, problem=edits.moved(section, keys, complex(*new) - at)),
            "length",
        )
    if isinstance(part, CirclePart | SectorPart | ArcWirePart):
        fields = [
            *pair_fields(part.centre, lambda centre: change(centre=centre), "length"),
            positive("Radius", part.radius, lambda radius: change(radius=radius), "length"),
        ]
    if isinstance(part, SectorPart | ArcWirePart):
        fields += pair_fields(part.angles, lambda angles: change(angles=angles), "angle", ("From", "To"))
    return fields + [Field("Hole", "flag", getattr(part, "hole", False), lambda on: change(hole=on))] * (
        not section.is_wire
    )


def rope_fields(document: Document, rope: Rope, keys: Sequence[str]) -> list[Field]:
    def change(**changes: Any) -> Document:
        return replace(document, problem=replace(rope, **changes))

    return [
        positive("Held with", rope.force, lambda value: change(force=value), "force"),
        number("Friction μ", rope.mu, lambda value: change(mu=value)),
        positive("Wrap", rope.wrap, lambda value: change(wrap=value), "angle"),
    ]
