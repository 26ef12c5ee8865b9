"""The properties of what was drawn by hand."""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from app.contract.lookup import kind_of
from app.document.edits.whole import with_operation
from app.document.model import Document
from app.panels.fields.field import Field, button, choice, info, number, positive
from app.panels.fields.vectors import pair_fields
from app.tools.offers import read_as, readable
from app.verify.analysis import Analysis
from app.verify.wording import called, how_made
from graphics.construction.operation import MEASURABLE, Operation
from graphics.construction.straights import Arrow, Segment
from solvers.problems import typeset
from solvers.problems.base import listing
from solvers.problems.units import Dimension

# Of an operation's numbers that are not in the unit of its sheet. The rest are pure numbers.
_DIMENSIONS: dict[str, Dimension] = {"size": "force", "angle": "angle"}
_MOST_MULTIPLIERS = 400
_STYLES = {"usual": None} | {
    name: name for name in ("plain", "thin", "bold", "dashed", "dotted", "load", "link", "hatch")
}


def drawing_fields(analysis: Analysis, keys: Sequence[str]) -> list[Field]:
    """Of the selected objects. Several at once have only their looks to set."""
    document, construction = analysis.document, analysis.hand.construction
    chosen = [construction.by_id[key] for key in keys if key in construction.by_id]

    def change(**changes: Any) -> Document:
        names = {operation.id for operation in chosen}
        return replace(
            document,
            drawing=tuple(
                replace(operation, **changes) if operation.id in names else operation
                for operation in document.drawing
            ),
        )

    looks = [
        choice("Style", chosen[0].style, _STYLES, lambda style: change(style=style)),
        Field("Hidden", "flag", all(operation.hidden for operation in chosen), lambda on: change(hidden=on)),
        Field("Locked", "flag", all(operation.locked for operation in chosen), lambda on: change(locked=on)),
    ]
    if len(chosen) > 1:
        return looks
    (operation,) = chosen
    users = [other.id for other in document.drawing if operation.id in other.needs()]
    can_be_read = operation.gives in MEASURABLE.split() and document.problem is not None
    return [
        info("Made as", typeset.plain(analysis.notation.sentence(how_made(operation, analysis)))),
        *(_reading(analysis, operation) if can_be_read else ()),
        *_numbers(analysis, operation),
        Field("Label", "text", operation.label, lambda label: change(label=label)),
        *looks,
        info("Used by", listing(_in_words(analysis, user) for user in users[:40]) or "nothing"),
    ]


def _numbers(analysis: Analysis, operation: Operation) -> list[Field]:
    document = analysis.document
    fields: list[Field] = []
    unit: Dimension = analysis.sheets[analysis.hand.construction.sheets[operation.id]].dimension
    for name in ("at", "by", "radius", "length", "ratio", "scale", "angle", "size"):
        held = getattr(operation, name, None)

        def change(value: object, name: str = name) -> Document:
            return with_operation(document, replace(operation, **{name: value}))

        if isinstance(held, float | int):
            dimension = unit if name in operation.lengths else _DIMENSIONS.get(name, "number")
            fields.append(number(name.capitalize(), held, change, dimension))
        elif isinstance(held, tuple) and name in operation.lengths:
            fields += pair_fields(held, change, unit, ("x", "y") if name == "at" else ("dx", "dy"))
    return [] if operation.locked else fields


def _reading(analysis: Analysis, operation: Operation) -> list[Field]:
    document, problem, notation = analysis.document, analysis.document.problem, analysis.notation
    assert problem is not None
    quantities = dict.fromkeys([*filter(None, [operation.reads]), *readable(analysis)])
    names = {"nothing": None} | {typeset.plain(notation.name(wanted)): wanted for wanted in quantities}
    fields = [choice("Reads", operation.reads, names, lambda wanted: read_as(analysis, operation, wanted))]
    if not operation.reads:
        return fields
    if own := kind_of(problem).controls().reading_fields(analysis, problem, operation):
        return fields + own

    def change(**changes: Any) -> Document:
        return with_operation(document, replace(operation, **changes))

    return [
        *fields,
        choice(
            "Times", operation.times, _multipliers(analysis, operation), lambda times: change(times=times)
        ),
        number("Factor", operation.factor, lambda factor: change(factor=factor)),
        button("Change its sign", lambda: change(**_reversed(analysis, operation))),
    ]


def _reversed(analysis: Analysis, reading: Operation) -> dict[str, object]:
    """A force is turned round, so that its arrow shows what is read."""
    is_force = analysis.drawing.sheet_of(reading.id) == "force" and reading.times is None
    is_used = any(reading.id in other.needs() for other in analysis.document.drawing)
    if isinstance(reading, Segment) and is_force and not is_used:
        return {"start": reading.to, "to": reading.start}
    return {"factor": -reading.factor}


def _multipliers(analysis: Analysis, reading: Operation) -> dict[str, str | None]:
    """The lengths and numbers of the drawing by their names, the pole distances first."""
    distances = [fan.distance for fan in analysis.drawing.fans if fan.distance]
    others = [
        other.id
        for other in analysis.document.drawing[:_MOST_MULTIPLIERS]
        if other is not reading
        and not other.hidden
        and (isinstance(other, Segment | Arrow) or other.gives == "number")
    ]
    found: dict[str, str | None] = {"nothing": None}
    for key in dict.fromkeys([*distances, *filter(None, [reading.times]), *others]):
        name = _in_words(analysis, key)
        found[name if name not in found else f"{name} ({len(found)})"] = key
    return found


def _in_words(analysis: Analysis, key: str) -> str:
    return typeset.plain(analysis.notation.sentence(called(key, analysis)))


def image_fields(analysis: Analysis, name: str) -> list[Field]:
    """The corner and width of a picture under a sheet."""
    document = analysis.document
    image = document.images[name]
    unit: Dimension = analysis.sheets[image.sheet].dimension

    def change(**changes: Any) -> Document:
        return replace(document, images=document.images | {name: replace(image, **changes)})

    return [
        *pair_fields(image.at, lambda at: change(at=at), unit),
        positive("Width", image.width, lambda width: change(width=width), unit),
    ]
