"""The fields for whatever is selected; with nothing selected, those of the problem and the document."""

from collections.abc import Callable, Sequence
from typing import Any

from msgspec.structs import replace

from app.document.edits.whole import converted
from app.document.model import Document
from app.panels.fields.drawing import drawing_fields, image_fields
from app.panels.fields.field import Field, button, choice
from app.panels.fields.structure import structure_fields
from app.panels.fields.vectors import pair_fields
from app.verify.analysis import Analysis
from app.verify.wording import called
from graphics.construction.givens import is_given
from graphics.construction.points import Offset
from graphics.methods.table import method_for
from solvers.problems.structure import Structure
from solvers.problems.units import SYSTEMS

_PROBLEMS: dict[type, Callable[[Document, Any, Sequence[str]], list[Field]]] = {Structure: structure_fields}


def fields_for(analysis: Analysis, keys: Sequence[str]) -> tuple[str, list[Field]]:
    """A heading and the fields under it."""
    document, construction = analysis.document, analysis.hand.construction
    problem = document.problem
    is_open = problem is not None and document.exercise is None
    of_problem = (
        _PROBLEMS[type(problem)](
            document, problem, [key for key in keys if is_given(key) and not key.startswith("image:")]
        )
        if is_open
        else []
    )
    if not keys:
        return "Document", [*(_of_method(analysis) if is_open else ()), *of_problem, *_of_document(document)]
    heading = (
        f"{len(keys)} things"
        if len(keys) > 1
        else called(keys[0], construction, problem).replace("the reaction line", "support")
    )
    heading = heading[0].upper() + heading[1:] if is_given(keys[0]) else heading
    if any(key in construction.by_id for key in keys):
        return heading, drawing_fields(analysis, keys)
    return heading, image_fields(document, keys[0][6:]) if keys[0].startswith("image:") else of_problem


def _of_method(analysis: Analysis) -> list[Field]:
    document, figure = analysis.document, analysis.shown
    name, options = next(iter(document.constructions.items()), ("", None))
    method = None if options is None else method_for(document.problem, options)
    if options is None or method is None:
        return []

    def change(**changes: Any) -> Document:
        return replace(document, constructions=document.constructions | {name: replace(options, **changes)})

    fields = []
    if count := next((key for key in ("strips", "elements") if hasattr(options, key)), None):
        now = getattr(options, count) or method.strips
        fields.append(
            Field(
                count.capitalize(),
                "slider",
                now,
                lambda value: change(**{count: value}),
                limits=(1, max(64, now)),
            )
        )
    pole = getattr(options, "pole", None)
    if pole is None and figure is not None:
        handles = (
            figure.construction.by_id[key] for key, option in figure.handles.items() if option == "pole"
        )
        pole = next((handle.by for handle in handles if isinstance(handle, Offset)), None)
    if pole is not None:
        fields += pair_fields(pole, lambda at: change(pole=at), "force", ("Pole x", "Pole y"))
    if getattr(options, "pole", None) is not None:
        fields.append(button("Choose the pole for me", lambda: change(pole=None)))
    return fields


def _of_document(document: Document) -> list[Field]:
    units = document.units
    systems = SYSTEMS if units in SYSTEMS.values() else SYSTEMS | {f"{units.force}, {units.length}": units}
    return [
        Field("Title", "text", document.title, lambda title: replace(document, title=title)),
        choice("Units", units, systems, lambda new: converted(document, new)),
    ]
