"""Which sheets a document has."""

from app.contract.lookup import kind_of, method_for, methods_for
from app.contract.sheets import FORCE, FORM, FREE_BODY, SheetPlan
from app.document.model import Document
from graphics.construction.operation import SheetName
from graphics.construction.points import Point

DIAGRAMS = SheetPlan("diagrams", "INTERNAL FORCES", "length", is_below=True)
"""For N, V and M together. A kind that names it has it only while the document asks for those."""


def possible_sheets(document: Document) -> dict[SheetName, SheetPlan]:
    """Those of its kind, and those that any method for that kind may add."""
    problem = document.problem
    own = (FORM, FORCE) if problem is None else kind_of(problem).sheets(problem)
    found = {sheet.name: sheet for sheet in own}
    for method in methods_for(problem):
        for sheet in method.sheets or ():
            found.setdefault(sheet.name, sheet)
    if problem is not None and kind_of(problem).cutting is not None:
        found[FREE_BODY.name] = FREE_BODY
    return found


def sheets_of(document: Document) -> dict[SheetName, SheetPlan]:
    """From left to right: those that its method or its kind names, then any other that is drawn on."""
    problem, possible = document.problem, possible_sheets(document)
    if problem is None:
        return possible
    method = method_for(problem, document.chosen)
    named = method.sheets if method is not None and method.sheets else kind_of(problem).sheets(problem)
    is_worked = method is not None and document.exercise is None
    found = {sheet.name: sheet for sheet in named if sheet != DIAGRAMS and (is_worked or not sheet.is_worked)}
    if document.diagrams.show == "NVM" and document.exercise is None and DIAGRAMS.name in possible:
        found[DIAGRAMS.name] = DIAGRAMS
    if document.asks_only_diagrams:
        found = {FORM.name: found[FORM.name]}
    if (document.free_bodies or document.ask_free_bodies) and (cutting := kind_of(problem).cutting):
        form, *others = (sheet for sheet in found.values() if sheet.name != cutting.replaces)
        found = {sheet.name: sheet for sheet in (form, FREE_BODY, *others)}
    if not found.keys() >= possible.keys():
        used = {point.sheet for point in document.drawing if isinstance(point, Point)}
        used |= {image.sheet for image in document.images.values()}
        found |= {name: sheet for name, sheet in possible.items() if name in used and name not in found}
    return found
