"""The laws of a resultant, and of two unknown forces that hold a point."""

from app.contract.examiner import Examiner, Joint
from app.verify.analysis import Analysis
from app.verify.audit import EXACT, Audit
from graphics.construction.operation import Operation
from graphics.construction.points import Meet
from graphics.construction.straights import Joining, Parallel
from graphics.geometry.intersect import meet_straights, sine
from solvers.problems.base import heading
from solvers.problems.forces import Forces
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Reference


class BodyExaminer(Examiner[Forces]):
    def size(self, problem: Forces) -> float | None:
        return problem.size()

    def carrier_of(self, problem: Forces, wanted: Quantity) -> Reference | None:
        return Reference("unknown", wanted.of) if wanted.symbol == "F" else None

    def joint_of(
        self, analysis: Analysis, problem: Forces, carriers: list[Reference], on: str | None
    ) -> Joint | None:
        """With three unknowns a polygon has auxiliary forces too, and is not held to this law."""
        if len(problem.unknowns) > 2 or len(set(carriers)) != len(carriers) or problem.contacts:
            return None
        forces = {Reference("load", name): complex(*force.vector) for name, force in problem.forces.items()}
        for name, unknown in problem.unknowns.items():
            forces[Reference("unknown", name)] = (analysis.exact(Quantity("F", name)) or 0.0) * heading(
                unknown.angle
            )
        return Joint("the body", forces)

    def examine(self, audit: Audit, problem: Forces, reading: Operation) -> None:
        if reading.reads == Quantity("R") and isinstance(reading, Joining):
            _check_resultant(audit, reading)
        elif reading.reads == Quantity("xR") and not problem.couples:
            _check_line_of_action(audit, reading)


def _check_resultant(audit: Audit, reading: Joining) -> None:
    """It joins the two ends of the load line."""
    ends = {reading.start, reading.to}
    for line in audit.drawing.load_lines:
        is_whole = len(line.steps) == len(audit.drawing.loads)
        if (
            is_whole
            and audit.sound >= ends
            and ends & {*line.corners}
            and ends != {line.corners[0], line.corners[-1]}
        ):
            message = "the resultant joins the wrong points. It runs from the first tail to the last head."
            audit.blame(reading.id, "not-closed", message)


def _check_line_of_action(audit: Audit, reading: Operation) -> None:
    """It is parallel to the resultant, through the point where the outer links meet."""
    drawing, chains, ancestry = audit.drawing, audit.chains_behind(reading.id), audit.ancestry(reading.id)
    if not chains or len(chains[0].forces) != len(drawing.loads):
        return
    chain = chains[0]
    feet = [one for one in ancestry.values() if isinstance(one, Meet) and X_AXIS in one.of]
    lines = [one for foot in feet for name in foot.of if isinstance(one := ancestry.get(name), Parallel)]
    last, total = len(chain.forces), sum(map(audit.vector, chain.forces))
    outer = f"the outer links, {audit.number(chain.fan, 0)} and {audit.number(chain.fan, last)}"
    first, final = (drawing.straight(next(iter(chain.links.get(ray, ())), None)) for ray in (0, last))
    crossing = meet_straights(first, final) if first and final else None
    for line in lines:
        through = audit.by_id.get(line.through)
        if crossing is None or abs(audit.at(line.through) - crossing) > audit.slack("form"):
            if line.id in chain.lines and (line.id in audit.sound or line.id == chain.lines[0]):
                message = f"this point is on a link. The resultant's line passes where {outer}, meet."
                audit.blame(next(foot.id for foot in feet if line.id in foot.of), "wrong-point", message)
            elif isinstance(through, Meet) and set(through.of) <= set(chain.lines):
                message = f"these links leave forces out. The resultant lies where {outer}, meet."
                audit.blame(line.through, "wrong-point", message)
            elif crossing is not None and audit.is_free(line.through) and len(audit.users[line.through]) == 1:
                off_by = abs(audit.at(line.through) - crossing) / audit.size_of("form")
                audit.blame_eye(line.through, off_by, f"Construct it where {outer}, meet.")
            elif crossing is None or not audit.is_on(crossing, line.id):
                message = f"the resultant's line goes through the wrong point. It passes where {outer}, meet."
                audit.blame(line.id, "wrong-point", message)
        elif sine(audit.vector(line.id), total) > EXACT:
            source = audit.by_id.get(line.to)
            if isinstance(source, Joining) and source.reads == Quantity("R"):
                _check_resultant(audit, source)
            audit.blame(
                line.id,
                "wrong-direction",
                f"the resultant's line is parallel to {audit.say(line.to)}. It must be parallel to the "
                "resultant, which joins the two ends of the load line.",
            )
        else:
            audit.sound.update([line.id, line.through, *(foot.id for foot in feet)])
