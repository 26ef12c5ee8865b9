"""The properties of forces, couples and unknowns on a body."""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from app.document.edits.whole import with_problem
from app.document.model import Document
from app.kinds.forces.edits import GROUPS, reordered
from app.panels.fields.field import Field, button, choice, name_field, number
from app.panels.fields.vectors import force_fields, pair_fields
from solvers.problems.base import Pair
from solvers.problems.forces import Forces
from solvers.problems.reference import Reference

_EXERTERS = {"Line of action": None, "Rope": "rope", "Strut": "strut", "Roller": "roller"}


def body_fields(document: Document, body: Forces, parts: Sequence[Reference]) -> list[Field]:
    """Of a single part. The body as a whole has none."""
    if len(parts) != 1:
        return []
    part = parts[0]
    if part.kind == "corner":
        return _corner_fields(document, body, int(part.name))
    if part.kind not in GROUPS:
        return []
    return [name_field(document, part), *_part_fields(document, body, part)]


def _corner_fields(document: Document, body: Forces, index: int) -> list[Field]:
    def move(to: Pair) -> Document:
        outline = (*body.outline[:index], to, *body.outline[index + 1 :])
        return with_problem(document, replace(body, outline=outline))

    return pair_fields(body.outline[index], move, "length")


def _part_fields(document: Document, body: Forces, part: Reference) -> list[Field]:
    name = part.name
    group = GROUPS[part.kind]
    old = getattr(body, group)[name]

    def put(new: Any) -> Document:
        return with_problem(document, replace(body, **{group: getattr(body, group) | {name: new}}))

    def vary(is_on: bool) -> Document:
        return with_problem(document, replace(body, vary=name if is_on else None))

    if part.kind == "couple":
        return [number("Anticlockwise", old, put, "moment")]
    place = pair_fields(old.point, lambda at: put(replace(old, point=at)), "length")
    fields = []
    if part.kind == "load":
        if body.contacts:
            fields.append(Field("Find its range", "flag", body.vary == name, vary))
        return [
            *fields,
            *force_fields(old.vector, lambda vector: put(replace(old, vector=vector))),
            *place,
            button("Earlier in the polygon", lambda: with_problem(document, reordered(body, name, -1))),
            button("Later in the polygon", lambda: with_problem(document, reordered(body, name, 1))),
        ]
    if part.kind == "contact":
        fields.append(number("Friction μ", old.mu, lambda mu: put(replace(old, mu=mu))))
    else:
        fields.append(
            choice("Drawn as", old.exerted_by, _EXERTERS, lambda by: put(replace(old, exerted_by=by)))
        )
    fields.append(number("Angle", old.angle, lambda angle: put(replace(old, angle=angle)), "angle"))
    return [*fields, *place]
