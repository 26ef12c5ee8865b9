"""The dimensions of a body under forces."""

from collections.abc import Mapping
from functools import partial

from msgspec.structs import replace

from app.contract.givens import Givens
from app.document.edits.stretching import Stretch
from app.document.edits.whole import with_problem
from app.document.model import Document
from app.kinds.common.givens import by_value, origin_note, outer_chains
from app.kinds.forces.edits import Placed
from app.verify.analysis import Analysis
from solvers.problems import typeset
from solvers.problems.base import heading
from solvers.problems.forces import Forces
from solvers.problems.typeset import load_name

MOST_LABELLED = 60
"""With more forces than this, the sheet has no room for their labels."""


def body_givens(analysis: Analysis, body: Forces) -> Givens:
    """Chains through the corners and the points where forces act."""
    document = analysis.document
    groups = (body.forces, body.unknowns, body.contacts)
    pairs = [*body.outline, *(acting.point for group in groups for acting in group.values())]
    points = [complex(*at) for at in pairs]
    notes = [] if body.vary is None else [f"the size of {load_name(body.vary)} varies"]
    if any(unknown.exerted_by == "strut" for unknown in body.unknowns.values()):
        notes.append("a strut's push is positive")
    if len(body.forces) > MOST_LABELLED:
        sizes = {name: abs(complex(*force.vector)) for name, force in body.forces.items()}
        notes += by_value(typeset.symbol("F"), sizes, "force", document.units, "force")
    # Only the moment of a resultant, and where it lies, depend on the origin.
    is_resultant = not body.unknowns and not body.contacts
    chains = outer_chains(analysis, points, points, partial(_stretched, document, body))
    if is_resultant or any(wanted.symbol in ("M0", "xR") for wanted in document.ask):
        notes += origin_note(points, document.units)
    elif (slope := _slope_under(body)) is not None:
        chains = [chain._replace(way=chain.way * slope) for chain in chains]
    return Givens(chains, notes)


def _slope_under(body: Forces) -> complex | None:
    """The unit vector along the one slope that a body lies on. Its sizes are round along and across that."""
    angles = {contact.angle % 360 for contact in body.contacts.values()}
    if len(angles) != 1 or len(body.forces) > MOST_LABELLED:
        return None
    (angle,) = angles
    return heading(angle - 90) if 0 < angle < 180 and angle != 90 else None


def _stretched(document: Document, body: Forces, stretch: Stretch) -> Document:
    """The forces keep their directions."""

    def shifted(group: Mapping[str, Placed]) -> dict[str, Placed]:
        return {name: replace(acting, point=stretch.pair(acting.point)) for name, acting in group.items()}

    after = replace(
        body,
        forces=shifted(body.forces),
        unknowns=shifted(body.unknowns),
        contacts=shifted(body.contacts),
        outline=tuple(map(stretch.pair, body.outline)),
    )
    return with_problem(document, after)
