"""The properties of what was drawn by hand."""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from app.contract.lookup import kind_of
from app.document.edits.whole import unread, with_operation
from app.document.model import Document
from app.panels.fields.field import Field, button, choice, info, number, positive, quantity_field
from app.panels.fields.vectors import pair_fields
from app.verify.analysis import Analysis
from app.verify.wording import how_made
from graphics.construction.operation import MEASURABLE, Operation
from graphics.construction.straights import Arrow, Segment
from solvers.problems.base import listing
from solvers.problems.quantity import Quantity
from solvers.problems.units import Dimension

_STYLES = {"usual": None} | {
    name: name for name in ("plain", "thin", "bold", "dashed", "dotted", "load", "link", "hatch")
}


def drawing_fields(analysis: Analysis, keys: Sequence[str]) -> list[Field]:
    document, construction = analysis.document, analysis.hand.construction
    chosen = [construction.by_id[key] for key in keys if key in construction.by_id]

    def change(**changes: Any) -> Document:
        names = {one.id for one in chosen}
        return replace(
            document,
            drawing=tuple(replace(one, **changes) if one.id in names else one for one in document.drawing),
        )

    looks = [
        choice("Style", chosen[0].style, _STYLES, lambda style: change(style=style)),
        Field("Hidden", "flag", all(one.hidden for one in chosen), lambda on: change(hidden=on)),
        Field("Locked", "flag", all(one.locked for one in chosen), lambda on: change(locked=on)),
    ]
    if len(chosen) > 1:
        return looks
    (one,) = chosen
    users = [other.id for other in document.drawing if one.id in other.needs()]
    return [
        info("Made as", how_made(one, analysis)),
        *(
            _reading(analysis, one)
            if one.gives in MEASURABLE.split() and document.problem is not None
            else ()
        ),
        *_numbers(analysis, one),
        Field("Label", "text", one.label, lambda label: change(label=label)),
        *looks,
        info("Used by", listing(users) or "nothing"),
    ]


def _numbers(analysis: Analysis, one: Operation) -> list[Field]:
    document, fields = analysis.document, []
    unit: Dimension = analysis.sheets[analysis.hand.construction.sheets[one.id]].dimension
    for name in ("at", "by", "radius", "length", "ratio", "scale", "angle", "size"):
        held = getattr(one, name, None)

        def change(value: object, name: str = name) -> Document:
            return with_operation(document, replace(one, **{name: value}))

        if isinstance(held, float | int):
            dimension: Dimension = (
                unit
                if name in one.lengths
                else "force"
                if name == "size"
                else "angle"
                if name == "angle"
                else "number"
            )
            fields.append(number(name.capitalize(), held, change, dimension))
        elif isinstance(held, tuple) and name in one.lengths:
            fields += pair_fields(held, change, unit, ("x", "y") if name == "at" else ("dx", "dy"))
    return [] if one.locked else fields


def _reading(analysis: Analysis, one: Operation) -> list[Field]:
    document, problem = analysis.document, analysis.document.problem
    assert problem is not None
    controls = kind_of(problem).controls()

    def reads(wanted: Quantity | None) -> Document:
        plain = replace(unread(one), reads=wanted)
        return with_operation(document, controls.as_reading(analysis, problem, plain) if wanted else plain)

    fields = [quantity_field("Reads", document, one.reads, reads)]
    if one.reads and (own := controls.reading_fields(analysis, problem, one)):
        fields += own
    elif one.reads:
        before = document.drawing[: document.drawing.index(one)]
        lengths = {"nothing": None} | {
            o.id: o.id
            for o in before
            if not o.hidden and (isinstance(o, Segment | Arrow) or o.gives == "number")
        }
        fields += [
            choice(
                "Times", one.times, lengths, lambda times: with_operation(document, replace(one, times=times))
            ),
            number(
                "Factor", one.factor, lambda factor: with_operation(document, replace(one, factor=factor))
            ),
            button("Change its sign", lambda: with_operation(document, replace(one, factor=-one.factor))),
        ]
    return fields


def image_fields(analysis: Analysis, name: str) -> list[Field]:
    document = analysis.document
    image = document.images[name]
    unit: Dimension = analysis.sheets[image.sheet].dimension

    def change(**changes: Any) -> Document:
        return replace(document, images=document.images | {name: replace(image, **changes)})

    return [
        *pair_fields(image.at, lambda at: change(at=at), unit),
        positive("Width", image.width, lambda width: change(width=width), unit),
    ]
