"""Dimensional analysis of a drawing: the dimension of every value, and of every constant.

Every point has the unit of its sheet, whatever it stands for; a part of the problem and a reading have
their own. Each operation says what follows for its value and its constants (`Operation.dimensions`).

That may leave a choice: in `k * a`, carried to a scale s, it fixes only the dimension of k·s. Every choice
that meets the equations gives the same points and readings in any units, also after a drag, so the
plainest is taken (`Purity`).
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from graphics.construction.givens import dimension_of_given
from graphics.construction.graph import Construction
from graphics.construction.homogeneity import Constant, Equations, Mismatch, Monomial, Scope
from graphics.construction.operation import Operation, SheetName
from graphics.construction.readings import multiplied_by
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity
from solvers.problems.units import Dimension, Powers


class Dimensions(NamedTuple):
    """What the analysis finds, by the id of each object."""

    values: dict[str, Powers]
    """Of a point's coordinates, and of the `magnitude` of anything else. The givens are included."""
    constants: dict[str, dict[Constant, Powers]]


class Inhomogeneous(Exception):
    """An operation adds unlike things, so its value depends on the units."""

    def __init__(self, operation: Operation) -> None:
        super().__init__(operation.id)
        self.operation = operation


def dimensions_of(
    construction: Construction,
    problem: Problem | None,
    sheets: Mapping[SheetName, Dimension],
    dimension_of: Callable[[Quantity], Powers],
) -> Dimensions:
    """`sheets` gives each sheet's unit, and `dimension_of` that of a reading. Raises Inhomogeneous."""
    equations = Equations()
    units = {sheet: Monomial.of(dimension) for sheet, dimension in sheets.items()}
    measures = {name: Monomial.of(dimension_of_given(problem, name)) for name in construction.givens}
    scopes: dict[str, Scope] = {}
    for operation in construction.operations:
        scope = Scope(equations, measures, units[construction.sheets[operation.id]])
        try:
            measures[operation.id] = equations.reduced(operation.dimensions(scope))
        except Mismatch:
            raise Inhomogeneous(operation) from None
        if operation.reads:
            _declare_factor(operation, scope, dimension_of(operation.reads))
        scopes[operation.id] = scope

    declared = [declaration for scope in scopes.values() for declaration in scope.constants.values()]
    for dimension, _ in sorted(declared, key=lambda declaration: declaration[1]):
        equations.make_pure(dimension)

    def constants_in(scope: Scope) -> dict[Constant, Powers]:
        return {constant: equations.powers_of(found) for constant, (found, _) in scope.constants.items()}

    return Dimensions(
        {name: equations.powers_of(dimension) for name, dimension in measures.items()},
        {name: constants_in(scope) for name, scope in scopes.items()},
    )


def _declare_factor(operation: Operation, scope: Scope, quantity: Powers) -> None:
    """quantity = measure × times × factor."""
    measured = scope.measure(operation.id)
    if (times := multiplied_by(operation)) is not None:
        measured = measured * scope.measure(times)
    scope.field("factor", operation.factor, Monomial.of(quantity) / measured)
