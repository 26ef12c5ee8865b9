"""The properties of what was drawn by hand."""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from app.document.edits.whole import with_operation
from app.document.model import Document
from app.document.validate import check_quantity
from app.panels.fields.field import Field, button, choice, info, number, positive
from app.panels.fields.vectors import pair_fields
from app.tools.offers import as_bar
from app.verify.analysis import Analysis
from app.verify.wording import how_made
from graphics.construction.operation import MEASURABLE, Operation
from graphics.construction.straights import Arrow, Segment
from graphics.geometry.shapes import Straight
from solvers.problems.base import listing
from solvers.problems.quantity import quantity
from solvers.problems.structure import Structure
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
        info("Made as", how_made(one, construction, document.problem)),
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
    unit: Dimension = "force" if analysis.hand.construction.sheets[one.id] == "force" else "length"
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
    document, problem, value = analysis.document, analysis.document.problem, analysis.hand.values[one.id]

    def reads(name: str) -> Document:
        plain = replace(one, reads=name.strip() or None, on=None, along=None, times=None, factor=1.0)
        if plain.reads:
            check_quantity(document, plain.reads, "it")
            parsed = quantity(plain.reads)
            symbol, of, at = parsed.symbol, parsed.of, parsed.at
            if (
                symbol == "N"
                and at is None
                and isinstance(problem, Structure)
                and isinstance(value, Straight)
            ):
                plain = as_bar(plain, value, problem, of, True)
        return with_operation(document, plain)

    fields = [Field("Reads", "text", one.reads or "", reads)]
    drawn = next((reading.drawn for reading in analysis.hand.readings if reading.source == one.id), None)
    if (
        one.reads
        and one.on
        and drawn is not None
        and isinstance(problem, Structure)
        and isinstance(value, Straight)
    ):
        bar, senses = quantity(one.reads).of, {"tension": True, "compression": False}
        fields.append(
            choice(
                "Sense",
                drawn >= 0,
                senses,
                lambda sense: with_operation(document, as_bar(one, value, problem, bar, sense)),
            )
        )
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


def image_fields(document: Document, name: str) -> list[Field]:
    image = document.images[name]
    unit: Dimension = "force" if image.sheet == "force" else "length"

    def change(**changes: Any) -> Document:
        return replace(document, images=document.images | {name: replace(image, **changes)})

    return [
        *pair_fields(image.at, lambda at: change(at=at), unit),
        positive("Width", image.width, lambda width: change(width=width), unit),
    ]
