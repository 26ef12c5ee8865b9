"""What can be wrong with a reading itself, once the points that it joins are known to be right."""

from msgspec.structs import replace

from app.contract.lookup import kind_of
from app.hand.parts import Laid
from app.verify.audit import EXACT, Audit
from app.verify.laws.load_line import blame_scale
from graphics.construction.operation import Operation
from graphics.construction.points import LayOff, Offset
from graphics.construction.readings import read
from graphics.construction.straights import Joining
from solvers.problems.quantity import Quantity
from solvers.problems.reference import name_in, reference


def fits(audit: Audit, reading: Operation, limit: float) -> bool:
    """Whether an object would read rightly, with these fields."""
    found = read(reading, audit.drawing.values, audit.problem)
    return all((miss := audit.analysis.miss(one)) is not None and abs(miss) <= limit for one in found)


def check_scale(audit: Audit, reading: Operation) -> None:
    """All its loads are laid off to a scale that the reading takes no notice of."""
    laid = [one for one in audit.ancestry(reading.id).values() if isinstance(one, LayOff)]
    scales = {step.scale for step in laid}
    if len(scales) != 1 or not all(name_in(step.force, "load") for step in laid) or abs(reading.factor) != 1:
        return
    (scale,), first = scales, laid[0]
    if isinstance(scale, str) or scale in (0, 1):
        return
    if fits(audit, replace(reading, factor=reading.factor / scale), EXACT):
        blame_scale(audit, Laid(first.force, first.start, first.id, scale), 1.0)


def check_reading(audit: Audit, reading: Operation) -> None:
    """Its sense, what it is said to be, and its two ends."""
    if not isinstance(reading, Joining) or reading.reads is None:
        return
    wanted, ends = reading.reads, (reading.start, reading.to)
    if not audit.sound.issuperset(ends):
        _check_by_eye(audit, reading)
    elif fits(audit, replace(reading, factor=-reading.factor), audit.limit):
        audit.blame(reading.id, "wrong-sense", _wrong_sense(audit, reading, wanted))
    elif audit.drawing.sheet_of(reading.id) != "force" or abs(reading.factor) != 1 or reading.times:
        return
    elif other := _quantity_shown(audit, reading, wanted):
        audit.blame(
            reading.id,
            "wrong-quantity",
            f"this side is read as {wanted}, but it is {other}. Each side belongs to the force that it is "
            "parallel to, and a reaction lies beside the ray of its own outer link.",
        )
    elif _has_right_ends(audit, reading, wanted):
        audit.blame(
            reading.id,
            "not-closed",
            f"the side for {wanted} joins the wrong points, so its polygon does not close. Follow the forces "
            "head to tail, and read the side that closes them.",
        )


def _wrong_sense(audit: Audit, reading: Joining, wanted: Quantity) -> str:
    if reading.on is not None and (bar := audit.examiner.carrier_of(audit.problem, wanted)):
        return (
            f"tension and compression are swapped in {audit.say(bar)}. Follow the forces round "
            f"{audit.say(reading.on)}, head to tail: one that points away from the joint is tension."
        )
    if audit.drawing.sheet_of(reading.id) == "form":
        return f"{wanted} has the right size but the wrong sign. It is the {wanted.definition.meaning}."
    if wanted.of:
        return (
            f"{wanted} points the wrong way. It closes the force polygon, so the arrows run on head to tail."
        )
    return f"{wanted} points the wrong way. A resultant runs from the first tail to the last head."


def _quantity_shown(audit: Audit, reading: Joining, wanted: Quantity) -> Quantity | None:
    """Another force of the same joint, or another whole force, that the side is exactly."""
    joint = reference(reading.on)
    if joint is None:
        others = [other for other in audit.problem.whole_forces() if other.symbol == wanted.symbol]
    else:
        others = list(kind_of(audit.problem).statics.forces_on(audit.problem, joint).values())
    return next(
        (
            other
            for other in others
            for factor in (1.0, -1.0)
            if other != wanted
            and audit.vector(reading.id)
            and fits(audit, replace(reading, reads=other, factor=factor), EXACT)
        ),
        None,
    )


def _exact_force(audit: Audit, reading: Joining, wanted: Quantity) -> complex | None:
    analysis = audit.analysis
    if wanted.symbol == "R":
        return complex(*(analysis.exact(part) or 0.0 for part in wanted.components))
    return analysis.exact_vector(audit.wrong[reading.id])


def _has_right_ends(audit: Audit, reading: Joining, wanted: Quantity) -> bool:
    """Whether a point that is right would, in place of one of its ends, give the force."""
    force, slack = _exact_force(audit, reading, wanted), audit.slack("force")
    if force is None:
        return False
    places = [audit.at(end) + way * force for end in (reading.start, reading.to) for way in (1, -1)]
    points = (point for point in audit.sound if audit.drawing.sheet_of(point) == "force")
    return any(abs(audit.at(point) - place) <= slack for point in points for place in places)


def _check_by_eye(audit: Audit, reading: Joining) -> None:
    """One end is right, and the other is placed where it could be constructed."""
    force = reading.reads and _exact_force(audit, reading, reading.reads)
    if (
        not isinstance(force, complex)
        or audit.drawing.sheet_of(reading.id) != "force"
        or abs(reading.factor) != 1
    ):
        return
    for end, other in ((reading.start, reading.to), (reading.to, reading.start)):
        is_start = any(isinstance(audit.by_id[user], LayOff) for user in audit.users[end])
        if not audit.is_free(end) or end in audit.sound or other not in audit.sound:
            continue
        if isinstance(made := audit.by_id[end], Offset) and made.start not in audit.sound:
            continue  # it is set off from a point that may itself be wrong
        if is_start and audit.order[end] < audit.order[other]:
            continue
        gap = min(abs(audit.vector(reading.id) - way * force) for way in (1, -1))
        if gap > audit.slack("force"):
            cure = "Construct it, as the crossing of the two lines that it must lie on."
            audit.blame_eye(end, gap / audit.size_of("force"), cure)
