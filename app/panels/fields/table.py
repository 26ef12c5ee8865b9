"""The fields for whatever is selected; with nothing selected, those of the problem and the document."""

from collections.abc import Sequence

from msgspec.structs import replace

from app.contract.lookup import kind_of
from app.document.edits.scaling import converted
from app.document.edits.whole import with_options
from app.document.free_bodies import is_sketched
from app.document.model import Document
from app.panels.fields.dimensions import dimension_fields
from app.panels.fields.drawing import drawing_fields, image_fields
from app.panels.fields.field import Field, choice
from app.panels.fields.free_bodies import sketch_fields
from app.verify.analysis import Analysis
from app.verify.wording import called
from graphics.construction.givens.lookup import DIMENSION
from solvers.problems.reference import Reference, name_in, references
from solvers.problems.units import SYSTEMS


def fields_for(analysis: Analysis, keys: Sequence[str]) -> tuple[str, list[Field]]:
    """A heading and the fields under it."""
    if not keys:
        return "Document", [
            *_of_problem(analysis, []),
            *method_fields(analysis),
            *_of_document(analysis.document),
        ]
    if sketched := list(filter(is_sketched, keys)):
        if len(keys) > 1:
            return f"{len(keys)} things", []
        return _heading(analysis, sketched[0]), sketch_fields(analysis.document, sketched[0])
    dimensions = [part for part in references(keys) if part.kind == DIMENSION]
    if len(dimensions) == len(keys) == 1:
        return "Dimension", dimension_fields(analysis, dimensions[0])
    if len(dimensions) == len(keys):
        return f"{len(keys)} dimensions", []
    keys = [key for key in keys if key not in dimensions]  # a box round some parts takes theirs too
    heading = f"{len(keys)} things" if len(keys) > 1 else _heading(analysis, keys[0])
    if any(key in analysis.hand.construction.by_id for key in keys):
        return heading, drawing_fields(analysis, keys)
    if picture := name_in(keys[0], "image"):
        return heading, image_fields(analysis, picture)
    return heading, _of_problem(
        analysis, [part for part in references(keys) if part.kind not in ("image", "section")]
    )


def _heading(analysis: Analysis, key: str) -> str:
    if node := name_in(key, "support"):
        return f"Support {node}"
    words = called(key, analysis)
    return analysis.notation.sentence(words[0].upper() + words[1:])


def _of_problem(analysis: Analysis, parts: list[Reference]) -> list[Field]:
    document = analysis.document
    if document.problem is None or document.exercise is not None:
        return []
    return kind_of(document.problem).controls().fields(document, document.problem, parts)


def method_fields(analysis: Analysis) -> list[Field]:
    """The options of the construction that is shown."""
    document, method = analysis.document, analysis.method
    if method is None or document.exercise is not None:
        return []
    fields = method.fields(analysis, document.problem, document.chosen)
    if method.usual_count:
        now = getattr(document.chosen, method.count_option) or method.usual_count

        def recounted(count: int) -> Document:
            return with_options(document, **method.with_count(count))

        fields.append(
            Field(method.count_option.capitalize(), "slider", now, recounted, limits=(1, max(64, now)))
        )
    return fields


def _of_document(document: Document) -> list[Field]:
    units = document.units
    systems = SYSTEMS if units in SYSTEMS.values() else SYSTEMS | {f"{units.force}, {units.length}": units}
    return [
        Field("Title", "text", document.title, lambda title: replace(document, title=title)),
        choice("Units", units, systems, lambda new: converted(document, new)),
    ]
