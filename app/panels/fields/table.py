"""The fields for whatever is selected; with nothing selected, those of the problem and the document."""

from collections.abc import Callable, Sequence
from typing import Any

from msgspec.structs import replace

from app.document.edits.scaling import converted
from app.document.model import Document
from app.panels.fields.body import body_fields
from app.panels.fields.cable import cable_fields
from app.panels.fields.drawing import drawing_fields, image_fields
from app.panels.fields.elastica import beam_fields, rod_fields
from app.panels.fields.field import Field, choice
from app.panels.fields.methods import method_fields
from app.panels.fields.section import rope_fields, section_fields
from app.panels.fields.structure import structure_fields
from app.verify.analysis import Analysis
from app.verify.wording import called
from solvers.problems.cable import Cable
from solvers.problems.elastica import Rod, SlidingBeam
from solvers.problems.forces import Forces
from solvers.problems.reference import is_reference
from solvers.problems.rope import Rope
from solvers.problems.section import Section
from solvers.problems.structure import Structure
from solvers.problems.units import SYSTEMS

_PROBLEMS: dict[type, Callable[[Document, Any, Sequence[str]], list[Field]]] = {
    Structure: structure_fields,
    Forces: body_fields,
    Cable: cable_fields,
    Section: section_fields,
    Rope: rope_fields,
    Rod: rod_fields,
    SlidingBeam: beam_fields,
}


def fields_for(analysis: Analysis, keys: Sequence[str]) -> tuple[str, list[Field]]:
    """A heading and the fields under it."""
    document, construction = analysis.document, analysis.hand.construction
    problem = document.problem
    is_open = problem is not None and document.exercise is None
    of_problem = (
        _PROBLEMS[type(problem)](
            document,
            problem,
            [key for key in keys if is_reference(key) and not key.startswith(("image:", "section:"))],
        )
        if is_open
        else []
    )
    if not keys:
        return "Document", [
            *of_problem,
            *(method_fields(analysis) if is_open else ()),
            *_of_document(document),
        ]
    heading = (
        f"{len(keys)} things"
        if len(keys) > 1
        else called(keys[0], construction, problem).replace("the reaction line", "support")
    )
    heading = heading[0].upper() + heading[1:] if is_reference(keys[0]) else heading
    if any(key in construction.by_id for key in keys):
        return heading, drawing_fields(analysis, keys)
    return heading, image_fields(document, keys[0][6:]) if keys[0].startswith("image:") else of_problem


def _of_document(document: Document) -> list[Field]:
    units = document.units
    systems = SYSTEMS if units in SYSTEMS.values() else SYSTEMS | {f"{units.force}, {units.length}": units}
    return [
        Field("Title", "text", document.title, lambda title: replace(document, title=title)),
        choice("Units", units, systems, lambda new: converted(document, new)),
    ]
