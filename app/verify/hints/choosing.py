"""Choosing the next hint: a segment to read, a move of a plan, or a step of an automatic construction."""

from collections.abc import Iterator, Sequence

from app.contract.lookup import kind_of
from app.contract.tutor import Plan
from app.document.edits.whole import with_method
from app.verify.analysis import Analysis
from app.verify.hints import resultants
from app.verify.hints.steps import Steps, figure_for
from app.verify.hints.unread import read_what_is_drawn
from app.verify.hints.work import Hint, Lacking, Work, right_readings
from app.verify.marking import is_wrong
from graphics.construction.draft import NotApplicable
from graphics.methods.options import Question
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity

# A quantity below this share of its family is no goal to speak of, and comes last.
_NIL = 1e-9


def _sought(analysis: Analysis) -> list[Quantity]:
    """With nothing asked, a method that puts a question of its own, as an influence line does, says what."""
    document = analysis.document
    if document.asks_only_diagrams:
        return []
    sought = list(document.ask)
    if not sought and isinstance(document.chosen, Question):
        sought = Analysis(with_method(document, document.chosen), analysis).asked
    return sought or list(analysis.solution.usual if analysis.solution else ())


def unanswered(analysis: Analysis) -> list[Quantity]:
    """What is asked, or else the usual quantities, as far as they have no right reading."""
    right = right_readings(analysis)
    return [wanted for wanted in _sought(analysis) if wanted not in right]


def next_hint(analysis: Analysis) -> Hint | None:
    """None if all is answered, or nothing here draws the rest."""
    wanted = unanswered(analysis)
    if analysis.solution is None or not wanted:
        return None
    wanted.sort(key=lambda goal: abs(analysis.exact(goal) or 0) < _NIL * analysis.yardstick(goal))
    return next(_hints(analysis, wanted), None)


def _hints(analysis: Analysis, wanted: list[Quantity]) -> Iterator[Hint]:
    """Those that could be given, the best first."""
    steps = None
    if _needs_steps(analysis) and (figure := figure_for(analysis, wanted)):
        steps = Steps(analysis, figure, wanted)
        if steps.is_followed:
            yield steps.hint()
    yield from _first_move(read_what_is_drawn, Work(analysis, wanted[0], wanted))
    for goal in wanted:
        for plan in _plans(analysis, goal):
            yield from _first_move(plan, Work(analysis, goal, wanted))
    if steps is None and (figure := figure_for(analysis, wanted)):
        steps = Steps(analysis, figure, wanted)
    if steps is not None:
        yield steps.hint()


def _plans(analysis: Analysis, goal: Quantity) -> Sequence[Plan]:
    problem = analysis.document.problem
    if problem is None or analysis.exact(goal) is None:
        return ()
    own = kind_of(problem).tutor.plans(analysis, problem, goal)
    return own or resultants.centroid_plans(analysis.drawing, goal)


def _needs_steps(analysis: Analysis) -> bool:
    """Where an automatic construction is needed in the end, it is better followed from the start."""
    problem, sought = analysis.document.problem, _sought(analysis)
    if problem is not None and kind_of(problem).tutor.prefers_steps(analysis, problem, sought):
        return True
    unplanned = [goal for goal in sought if not _plans(analysis, goal)]
    return figure_for(analysis, unplanned) is not None


def _first_move(plan: Plan, work: Work) -> Iterator[Hint]:
    """The move that a plan stops at, if it has one and that is sound."""
    try:
        plan(work)
    except Lacking as lacking:
        if _is_sound(work.analysis, lacking.hint):
            yield lacking.hint
    except (Invalid, NotApplicable, ArithmeticError):
        return  # the move does not suit this drawing, as when two lines that should meet are parallel


def _is_sound(before: Analysis, hint: Hint) -> bool:
    """It changes something, all that it draws exists, and all that it reads is right."""
    after, old = Analysis(hint.drawn, before), before.hand.construction.by_id
    new = [operation.id for operation in hint.drawn.drawing if old.get(operation.id) != operation]
    return bool(new) and all(
        after.hand.values[name] is not None
        and not any(is_wrong(after, reading) for reading in after.hand.read(name))
        for name in new
    )
