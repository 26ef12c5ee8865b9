"""The quantities of a document: its problem's, and those that its constructions define."""

from typing import Any, NamedTuple

from app.contract.lookup import kind_of, method_for, methods_for
from app.contract.method import Method
from app.document.model import Document
from graphics.methods.options import Options
from solvers.problems.base import require
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.units import POWERS, Powers


class Definer(NamedTuple):
    """The construction that a quantity belongs to."""

    method: Method[Any, Any]
    options: Options


def _defining_method(document: Document, wanted: Quantity) -> Method[Any, Any] | None:
    return next((method for method in methods_for(document.problem) if wanted.symbol in method.defines), None)


def definer_of(document: Document, wanted: Quantity) -> Definer | None:
    """None for a quantity of the problem itself."""
    options = document.constructions.get(wanted.of)
    method = None if options is None else _defining_method(document, wanted)
    return None if options is None or method is None else Definer(method, options)


def check_quantity(document: Document, wanted: Quantity, place: str) -> None:
    """Refuse a quantity that the document does not have."""
    if document.problem is None:
        raise Invalid(f"{place}: there is no problem for '{wanted}' to belong to. Add one, or remove this.")
    method = _defining_method(document, wanted)
    if method is None:
        document.problem.check_quantity(wanted, place)
        return
    names = [name for name, options in document.constructions.items() if type(options) is method.options]
    require(wanted.of, names, f"{method.options().type} named", place)
    method.check_defined(wanted, place)


def has_quantity(document: Document, wanted: Quantity) -> bool:
    """Whether it can be asked for or read."""
    try:
        check_quantity(document, wanted, "")
    except Invalid:
        return False
    return True


def quantities_of(document: Document, distance: float | None = None) -> list[Quantity]:
    """All that have no position; or all whose position a person would write as this distance."""
    problem = document.problem
    if problem is None:
        return []
    naming = kind_of(problem).naming
    found = naming.quantities(problem) if distance is None else naming.quantities_at(problem, distance)
    for name, options in document.constructions.items():
        if method := method_for(problem, options):
            found = [*found, *method.defined(name, options, distance)]
    return found


def powers_of(document: Document, wanted: Quantity) -> Powers:
    """Its dimension, which for an influence ordinate or the like follows from the effect."""
    definer = definer_of(document, wanted)
    return POWERS[wanted.dimension] if definer is None else definer.method.powers(definer.options, wanted)


def unit_of(document: Document, wanted: Quantity) -> str:
    """The symbol of its unit."""
    if definer := definer_of(document, wanted):
        return definer.method.unit(definer.options, wanted, document.units)
    return document.units.symbol(wanted.dimension)


def topic_of(document: Document, wanted: Quantity) -> Reference | Quantity:
    """The part that lights up with a quantity; where there is none, the quantity stands for itself."""
    if document.problem is None or definer_of(document, wanted):
        return wanted
    return kind_of(document.problem).naming.topic_of(document.problem, wanted) or wanted
