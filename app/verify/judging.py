"""Which readings are wrong, and which of them count."""

from app.document.quantities import definer_of
from app.verify.analysis import Analysis
from graphics.construction.points import LayOff
from graphics.construction.readings import Reading
from solvers.problems.reference import name_in

TOLERANCE = 2.0
"""In per cent of the largest exact value of a reading's family."""
# However fine the tolerance, a miss below this share is rounding error.
_ROUNDING = 1e-9


def limit_for(tolerance: float) -> float:
    """The largest miss that passes."""
    return max(tolerance / 100, _ROUNDING)


def is_wrong(analysis: Analysis, reading: Reading, tolerance: float = TOLERANCE) -> bool:
    """A reading of what the problem does not fix is never wrong, and an undefined one always."""
    if analysis.exact(reading.quantity) is None:
        return False
    miss = analysis.miss(reading)
    return miss is None or abs(miss) > limit_for(tolerance)


def is_of_own_force(analysis: Analysis, reading: Reading) -> bool:
    """Whether it is read off the polygon of a force that the user made up, and of no given load."""
    if not analysis.own_forces or definer_of(analysis.document, reading.quantity):
        return False
    ancestry = analysis.hand.construction.ancestry([reading.source])
    if any(isinstance(step, LayOff) and name_in(step.force, "load") for step in ancestry):
        return False
    made_from = {operation.id for operation in ancestry}
    return any(made_from.issuperset(ends) for ends in analysis.own_forces)


def is_deciding(analysis: Analysis, reading: Reading) -> bool:
    """In an exercise only what is asked counts. A whole force that is asked needs both its components."""
    document, wanted = analysis.document, reading.quantity
    if document.exercise is None or not document.ask or wanted in document.ask:
        return True
    whole = analysis.hand.construction.by_id[reading.source].reads
    return whole in document.ask
