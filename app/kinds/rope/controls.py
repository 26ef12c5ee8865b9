"""A rope in the window."""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from app.contract.kind import Controls
from app.document.model import Document
from app.panels.fields.field import Field, number, positive
from app.tools.tool import Blank
from solvers.problems.reference import Reference
from solvers.problems.rope import Rope


def _fields(document: Document, rope: Rope, parts: Sequence[Reference]) -> list[Field]:
    def change(**changes: Any) -> Document:
        return replace(document, problem=replace(rope, **changes))

    return [
        positive("Held with", rope.force, lambda value: change(force=value), "force"),
        number("Friction μ", rope.mu, lambda value: change(mu=value)),
        positive("Wrap", rope.wrap, lambda value: change(wrap=value), "angle"),
    ]


CONTROLS = Controls((Blank("Rope on a post", Rope(1.0, 0.3, 180.0), topic="Friction"),), _fields)
