"""What there is to say about a result, sorted by how much it matters."""

from typing import NamedTuple

from app.contract.lookup import kind_of
from app.verify.analysis import Analysis
from solvers.problems.errors import Mechanism

# The words of the note on the rows that the method is not about.
_EXACT_ONLY = "only an exact value"


class Notes(NamedTuple):
    """`main` begins with the solver's verdict. `asides` only explain the table."""

    main: list[str]
    asides: list[str]
    is_warning: bool = False
    """Something could not be solved or drawn."""


def notes_on(analysis: Analysis) -> Notes:
    """In an exercise they would give the answer away, so only a refusal is told."""
    if analysis.refusal:
        is_invitation = analysis.why_undrawn == _invitation(analysis)
        return Notes([analysis.why_undrawn], [], not is_invitation)
    if analysis.document.exercise:
        return Notes([], [])
    is_on_the_sheet = not analysis.hand.construction.on_sheet["force"]  # the empty force sheet says it
    notes = [note for note in analysis.notes if not (is_on_the_sheet and note in analysis.remarks[:1])]
    return Notes(
        [note for note in notes if _EXACT_ONLY not in note],
        [note for note in notes if _EXACT_ONLY in note],
        any(note in analysis.remarks for note in notes),
    )


def _invitation(analysis: Analysis) -> str:
    problem = analysis.document.problem
    return "" if problem is None else kind_of(problem).statics.invitation(problem)


def state_of(analysis: Analysis) -> str:
    """The verdict in a word or two, such as 'determinate' or 'slides'."""
    if analysis.solution:
        return analysis.solution.state
    if isinstance(analysis.refusal, Mechanism):
        return "movable"
    return "no solution" if analysis.refusal and not _invitation(analysis) else ""
