"""Marking a hand drawing.

Readings are judged, so any correct construction passes. What a wrong one comes from is audited against
the laws of statics, and the earliest object that breaks one is the mistake. If none does, Check says so.
"""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from app.document.model import Document
from app.verify.analysis import Analysis
from app.verify.audit import Audit, Mistake
from app.verify.free_bodies.faults import MISSING, faults_in, remarks_on
from app.verify.how import following, free_choices
from app.verify.judging import TOLERANCE, is_deciding, is_of_own_force, is_wrong, limit_for
from app.verify.laws import closing, links, load_line, ordinates, readings, true_pole
from app.verify.laws.bow import dead_end
from app.verify.laws.joints import JointAudit
from app.verify.suspects import Suspects
from graphics.construction.readings import Reading
from solvers.problems.base import listing
from solvers.problems.quantity import Quantity

__all__ = ["TOLERANCE", "Mistake", "Verdict", "flaw_in", "has_only_diagrams", "is_wrong", "mark"]

# Each is traced through the whole drawing. Later ones mostly follow from the first.
_MOST_READINGS_TRACED = 12


class Verdict(NamedTuple):
    """While a drawing is incomplete, its `mistake` is a certain flaw in what is drawn so far."""

    status: Literal["ok", "wrong", "incomplete"]
    mistake: Mistake | None = None
    missing: tuple[Quantity, ...] = ()
    wrong: tuple[Quantity, ...] = ()
    notes: tuple[str, ...] = ()
    """On readings that do not decide the status."""
    caution: tuple[str, str] | None = None
    """A corner of an unfinished drawing that is right, but from which one diagram cannot go on; and why."""
    of_diagrams: bool = False
    """The mistake, or else the whole verdict, is about the free-body diagrams."""


def mark(analysis: Analysis, tolerance: float = TOLERANCE) -> Verdict:
    """How the hand drawing stands. `tolerance` is in per cent of the largest exact value of a family."""
    document = analysis.document
    if not document.free_bodies and not document.ask_free_bodies:
        return _of_readings(analysis, tolerance)
    faults = faults_in(document, analysis.solution)
    verdict = (
        Verdict("ok", of_diagrams=True) if has_only_diagrams(document) else _of_readings(analysis, tolerance)
    )
    asides = [fault.mistake for fault in faults if not fault.decides]
    notes = (f"{one.message} The exercise does not ask for that diagram." for one in asides[:1])
    first = next((fault.mistake for fault in faults if fault.decides), None)
    if first is None and asides and verdict.status == "incomplete" and not document.drawing:
        first = asides[0]  # it is all that there is to check so far
        return verdict._replace(mistake=first, of_diagrams=True)
    verdict = verdict._replace(notes=(*verdict.notes, *notes))
    if first is None:
        return verdict._replace(notes=(*verdict.notes, *remarks_on(document, analysis.solution)))
    if verdict.mistake and (first.kind in MISSING and verdict.status == "wrong"):
        return verdict
    status: Literal["wrong", "incomplete"] = "incomplete" if first.kind in MISSING else "wrong"
    return verdict._replace(status=status, mistake=first, of_diagrams=True)


def has_only_diagrams(document: Document) -> bool:
    """Whether there are free-body diagrams to judge, and nothing else."""
    if document.exercise is not None:
        return document.asks_only_diagrams
    return bool(document.free_bodies or document.ask_free_bodies) and not document.drawing


def _of_readings(analysis: Analysis, tolerance: float) -> Verdict:
    right, wrong, beside, own = _sorted_out(analysis, tolerance)
    answered = {reading.quantity for reading in (*right, *wrong)}
    missing = tuple(name for name in analysis.document.ask if name not in answered)
    notes = _notes(analysis, beside, own)
    if wrong:
        names = tuple(dict.fromkeys(reading.quantity for reading in wrong))
        return Verdict(
            "wrong", _first_mistake(analysis, tolerance, wrong, beside, right), missing, names, notes
        )
    if missing or not right:
        flaw = flaw_in(analysis, tolerance)
        caution = None if flaw else _caution(analysis, tolerance)
        return Verdict("incomplete", flaw, missing, (), notes, caution)
    if (flaw := _right_by_luck(analysis, tolerance) or _lucky_in_kind(analysis, tolerance)) is not None:
        return Verdict("wrong", flaw, notes=notes)
    return Verdict("ok", notes=notes)


def _right_by_luck(analysis: Analysis, tolerance: float) -> Mistake | None:
    """A link that breaks a law, behind a reading that would be another with another pole."""
    free = free_choices(analysis.drawing)
    chancy = following(analysis.hand, free) if free else set()
    deciding = [
        one.source for one in analysis.hand.readings if one.source in chancy and is_deciding(analysis, one)
    ]
    if not deciding:
        return None
    behind = {one.id for one in analysis.hand.construction.ancestry(deciding)}
    flaws = _audited(analysis, tolerance, ()).flaws
    flaw = next((flaw for flaw in flaws if flaw.id in behind and flaw.kind == "wrong-direction"), None)
    return flaw and flaw._replace(message=f"The numbers agree only by the luck of this pole. {flaw.message}")


def _lucky_in_kind(analysis: Analysis, tolerance: float) -> Mistake | None:
    """What breaks one of the kind's own laws, though the numbers are right."""
    deciding = [one for one in analysis.hand.readings if is_deciding(analysis, one)]
    audit = Audit(analysis, limit_for(tolerance), deciding)
    for source in audit.wrong:
        audit.examiner.examine_right(audit, audit.problem, audit.by_id[source])
    return next(iter(audit.flaws), None)


def flaw_in(analysis: Analysis, tolerance: float = TOLERANCE) -> Mistake | None:
    """The earliest object that certainly breaks a law, whether or not anything is read yet."""
    if analysis.solution is None or not analysis.document.drawing:
        return None
    _, wrong, beside, _ = _sorted_out(analysis, tolerance)
    audits = [_audited(analysis, tolerance, ())]
    if wrong or beside:
        audits.append(_audited(analysis, tolerance, [*wrong, *beside]))
    flaws = [flaw for audit in audits for flaw in audit.flaws]
    return min(flaws, key=lambda flaw: audits[0].order[flaw.id], default=None)


def _caution(analysis: Analysis, tolerance: float) -> tuple[str, str] | None:
    if analysis.solution is None or not any(reading.on for reading in analysis.hand.construction.readings):
        return None
    joints = JointAudit(Audit(analysis, limit_for(tolerance)))
    joints.run()
    return dead_end(joints.audit, joints.corners, joints.sides_at)


def _sorted_out(
    analysis: Analysis, tolerance: float
) -> tuple[list[Reading], list[Reading], list[Reading], list[Reading]]:
    """The readings that are right; wrong; wrong but not asked; and of a force of the user's own."""
    right, wrong, beside, own = [], [], [], []
    for reading in analysis.hand.readings:
        if not is_wrong(analysis, reading, tolerance):
            right.append(reading)
        elif is_of_own_force(analysis, reading):
            own.append(reading)
        elif is_deciding(analysis, reading):
            wrong.append(reading)
        else:
            beside.append(reading)
    return right, wrong, beside, own


def _names(analysis: Analysis, found: Sequence[Reading]) -> list[str]:
    """What their objects are said to be, so that a whole force is named once."""
    by_id = analysis.hand.construction.by_id
    return list(dict.fromkeys(by_id[reading.source].reads or reading.quantity for reading in found))


def _notes(analysis: Analysis, beside: Sequence[Reading], own: Sequence[Reading]) -> tuple[str, ...]:
    notes = []
    if names := _names(analysis, beside):
        notes.append(f"Your reading of {listing(names)} is not right, but the exercise does not ask for it.")
    if names := _names(analysis, own):
        notes.append(f"The polygon for a force of your own does not count as a reading of {listing(names)}.")
    return tuple(notes)


def _audited(analysis: Analysis, tolerance: float, wrong: Sequence[Reading]) -> Audit:
    audit = Audit(analysis, limit_for(tolerance), wrong)
    for operation in audit.construction.on_sheet["form"]:
        if analysis.hand.values[operation.id] is None:
            audit.set_aside(operation.id)  # nothing can be proved from a polygon with a hole in it
    load_line.check_load_lines(audit)
    links.check_links(audit)
    closing.check_closing_lines(audit)
    traced = [audit.by_id[source] for source in audit.wrong][:_MOST_READINGS_TRACED]
    for reading in traced:
        load_line.check_every_load(audit, reading)
    JointAudit(audit).run()
    for reading in traced:
        for law in (readings.check_scale, true_pole.check_true_pole, ordinates.check_ordinate):
            if not audit.is_tainted(reading.id):
                law(audit, reading)
        if not audit.is_tainted(reading.id):
            audit.examiner.examine(audit, audit.problem, reading)
        if not audit.is_tainted(reading.id):
            readings.check_reading(audit, reading)
    return audit


def _first_mistake(
    analysis: Analysis, tolerance: float, wrong: list[Reading], beside: list[Reading], right: list[Reading]
) -> Mistake:
    # A reaction that is not asked may yet be what the asked bar forces are made from.
    behind = {one.id for one in analysis.hand.construction.ancestry(reading.source for reading in wrong)}
    audit = _audited(analysis, tolerance, [*(one for one in beside if one.source in behind), *wrong])
    if audit.flaws:
        mistake = min(audit.flaws, key=lambda flaw: audit.order[flaw.id])
    else:
        faulty = {reading.source for reading in (*wrong, *beside)}
        mistake = Suspects(audit).likeliest(
            _names(analysis, [one for one in right if one.source not in faulty])
        )
    by_id = analysis.hand.construction.by_id
    unspoilt = {one.quantity for one in right if one.source not in audit.wrong}
    twice = list(dict.fromkeys(by_id[one.source].reads or "" for one in wrong if one.quantity in unspoilt))
    if not twice:
        return mistake
    preface = f"You have read {listing(twice)} more than once, and once rightly. Delete the wrong attempt."
    return mistake._replace(message=f"{preface} {mistake.message}")
