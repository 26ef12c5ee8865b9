"""The properties of forces, couples and unknowns on a body."""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from app.document.edits.forces import reordered
from app.document.edits.whole import renamed, with_problem
from app.document.model import Document
from app.panels.fields.field import Field, button, number
from app.panels.fields.vectors import force_fields, pair_fields
from solvers.problems.forces import Forces


def body_fields(document: Document, body: Forces, keys: Sequence[str]) -> list[Field]:
    kind, _, name = keys[0].partition(":") if len(keys) == 1 else ("", "", "")
    group = {"load": "forces", "couple": "couples", "unknown": "unknowns", "contact": "contacts"}.get(kind)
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

    fields = [Field("Name", "text", name, lambda new: renamed(document, keys[0], new.strip()))]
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
