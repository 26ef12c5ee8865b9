"""The properties of forces, couples and unknowns on a body."""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from app.document.edits.whole import with_problem
from app.document.model import Document
from app.kinds.forces.edits import GROUPS, reordered
from app.panels.fields.field import Field, button, name_field, number
from app.panels.fields.vectors import force_fields, pair_fields
from solvers.problems.forces import Forces
from solvers.problems.reference import Reference


def body_fields(document: Document, body: Forces, parts: Sequence[Reference]) -> list[Field]:
    if len(parts) != 1:
        return []
    kind, name = parts[0].kind, parts[0].name
    group = GROUPS.get(kind)
    if kind == "corner":
        before, after = body.outline[: int(name)], body.outline[int(name) + 1 :]
        return pair_fields(
            body.outline[int(name)],
            lambda at: with_problem(document, replace(body, outline=(*before, at, *after))),
            "length",
        )
    if group is None:
        return []
    old = getattr(body, group)[name]

    def put(new: Any) -> Document:
        return with_problem(document, replace(body, **{group: getattr(body, group) | {name: new}}))

    fields = [name_field(document, parts[0])]
    if kind == "couple":
        return [*fields, number("Anticlockwise", old, put, "moment")]
    place = pair_fields(old.point, lambda at: put(replace(old, point=at)), "length")
    if kind == "contact":
        fields.append(number("Friction μ", old.mu, lambda mu: put(replace(old, mu=mu))))
    if kind != "load":
        return [
            *fields,
            number("Angle", old.angle, lambda angle: put(replace(old, angle=angle)), "angle"),
            *place,
        ]
    return [
        *fields,
        *[
            Field(
                "Find its range",
                "flag",
                body.vary == name,
                lambda on: with_problem(document, replace(body, vary=name if on else None)),
            )
        ]
        * bool(body.contacts),
        *force_fields(old.vector, lambda vector: put(replace(old, vector=vector))),
        *place,
        button("Earlier in the polygon", lambda: with_problem(document, reordered(body, name, -1))),
        button("Later in the polygon", lambda: with_problem(document, reordered(body, name, 1))),
    ]
