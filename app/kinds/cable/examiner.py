"""What is true of a cable, and the laws of what is read off its polygon."""

from app.contract.examiner import Examiner, Hanging
from app.kinds.cable.heights import height_at
from app.verify.analysis import Analysis
from app.verify.audit import Audit
from app.verify.laws import ordinates
from app.verify.laws.true_pole import is_true_polygon
from graphics.construction.operation import Operation
from graphics.construction.straights import Joining
from solvers.problems.cable import Cable, Spread
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference

# The deepest point is sought at the loads, and at this many even places.
_PLACES_TRIED = 200


class CableExaminer(Examiner[Cable]):
    def size(self, problem: Cable) -> float | None:
        left, right = problem.ends
        return abs(right - left)

    def closes_between_supports(self, problem: Cable) -> bool:
        return not problem.weight

    def extent_of(self, problem: Cable, force: Reference) -> tuple[float, float] | None:
        load = problem.loads.get(force.name)
        return (min(force.at or load.x), max(force.at or load.x)) if isinstance(load, Spread) else None

    def hanging(self, analysis: Analysis, problem: Cable) -> Hanging | None:
        """A cable's own weight is no given load, so its polygon is not held to these laws."""
        pull, side = analysis.exact(Quantity("H")), -1.0 if problem.arch else 1.0
        if pull is None or problem.weight:
            return None
        if problem.given.through:
            return Hanging(pull, side, complex(*problem.given.through), "the given point")
        if problem.given.sag is None:
            return Hanging(pull, side)
        left, right = (end.real for end in problem.ends)
        places = [
            *problem.borders(),
            *(left + (right - left) * n / _PLACES_TRIED for n in range(_PLACES_TRIED)),
        ]
        points = [complex(x, analysis.exact(height_at(x)) or 0.0) for x in places]
        deepest = max(points, key=lambda point: abs(point.imag - problem.chord(point.real)))
        return Hanging(pull, side, deepest, "the place of the greatest sag")

    def examine(self, audit: Audit, problem: Cable, reading: Operation) -> None:
        if not isinstance(reading, Joining) or reading.reads is None:
            return
        if reading.reads.symbol == "y":
            _check_height(audit, reading, reading.reads)
        elif (
            reading.reads.symbol == "Tmax"
            and audit.sound >= {reading.start, reading.to}
            and reading.factor == 1
        ):
            message = (
                "this is not the longest ray of the true pole. The greatest force is in the steepest link."
            )
            audit.blame(reading.id, "wrong-point", message)


def _check_height(audit: Audit, reading: Joining, wanted: Quantity) -> None:
    """It runs from the x axis to the link that spans its x."""
    chain, x, ends = audit.chain_under(reading), float(wanted.of), (reading.start, reading.to)
    if chain is None or not is_true_polygon(audit, chain):
        return
    slack, height = audit.slack("form"), audit.analysis.exact(wanted) or 0.0
    places = [audit.at(end) for end in ends]
    if any(abs(place.real - x) > slack for place in places):
        audit.blame(reading.id, "wrong-section", f"this height is not measured at the x of {wanted}.")
    elif uncut := ordinates.load_cut_at(audit, chain, x):
        ordinates.blame_uncut(audit, reading.id, uncut)
    elif all(abs(place.imag - height) > audit.limit * audit.analysis.yardstick(wanted) for place in places):
        message = f"{wanted} is measured to the wrong line. It ends on the link that spans that place."
        audit.blame(reading.id, "wrong-point", message)
    elif all(abs(place.imag) > slack for place in places):
        audit.blame(
            reading.id, "wrong-point", f"{wanted} is a height over the x axis. Measure it from there."
        )
    else:
        audit.sound.update(ends)
