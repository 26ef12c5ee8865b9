"""Marking a hand drawing.

Only readings are judged, so any correct construction passes. When one is wrong, each object that it
comes from is changed in turn, and the change that puts most readings right names the mistake.
"""

from typing import Literal, NamedTuple

from msgspec.structs import replace

from app.verify.analysis import Analysis
from app.verify.by_eye import ByEye
from app.verify.repairs import MOVED, Repair, Repairs, forces_on
from app.verify.trial import BUDGET, Mistake, Score
from app.verify.wording import called, how_made
from graphics.construction.operation import Operation
from graphics.construction.points import Meet
from graphics.construction.readings import Reading
from graphics.construction.straights import Joining, Parallel
from graphics.geometry.intersect import sine
from graphics.geometry.shapes import Straight
from solvers.problems.quantity import Quantity
from solvers.problems.reference import reference

TOLERANCE = 2.0


class Verdict(NamedTuple):
    status: Literal["ok", "wrong", "incomplete"]
    mistake: Mistake | None = None
    missing: tuple[Quantity, ...] = ()
    wrong: tuple[Quantity, ...] = ()


def is_wrong(analysis: Analysis, reading: Reading, tolerance: float = TOLERANCE) -> bool:
    if analysis.exact(reading.quantity) is None:
        return False
    miss = analysis.miss(reading)
    return miss is None or abs(miss) > max(tolerance / 100, 1e-9)


def mark(analysis: Analysis, tolerance: float = TOLERANCE) -> Verdict:
    readings = analysis.hand.readings
    answered = {reading.quantity for reading in readings}
    missing = tuple(name for name in analysis.document.ask if name not in answered)
    wrong = [reading for reading in readings if is_wrong(analysis, reading, tolerance)]
    if wrong:
        names = tuple(dict.fromkeys(reading.quantity for reading in wrong))
        return Verdict("wrong", _Search(analysis, tolerance, wrong).first_mistake(), missing, names)
    return Verdict("incomplete" if missing or not readings else "ok", None, missing)


class _Search(ByEye):
    def __init__(self, analysis: Analysis, tolerance: float, wrong: list[Reading]) -> None:
        super().__init__(analysis, tolerance)
        self.wrong = wrong
        self.order = {operation.id: index for index, operation in enumerate(self.construction.operations)}

    def first_mistake(self) -> Mistake:
        """Each wrong reading that earlier findings do not explain is traced; the earliest finding wins."""
        found: list[Mistake] = []
        explained: set[str] = set()
        for source in dict.fromkeys(reading.source for reading in self.wrong):
            if source not in explained and (not found or self.spent < BUDGET):
                found.append(self._trace(self.construction.by_id[source]))
                explained |= {operation.id for operation in self.following([found[-1].id])}
        return min(found, key=lambda mistake: self.order[mistake.id])

    def _trace(self, reading: Operation) -> Mistake:
        ancestry = self.construction.ancestry([reading.id])
        start, repairs = self.score({}, {}), Repairs(self.analysis)
        silent = {
            operation.id: replace(operation, reads=None) for operation in ancestry[:-1] if operation.reads
        }
        best: tuple[tuple[Score, int, int], Repair] | None = None
        for operation in reversed(ancestry):
            if self.spent > BUDGET:
                break
            reached = {one.id for one in self.following([operation.id])}
            between = [one for one in ancestry if one.id in reached]
            for index, repair in enumerate(repairs.of(operation)):
                changed = {operation.id: repair.operation}
                unjudged = {
                    name: replace(changed.get(name, one), reads=None)
                    for name, one in silent.items()
                    if name in reached
                }
                if max(map(abs, self.misses(between, changed | unjudged, repair.values))) > self.limit:
                    continue
                rank = (
                    self.score(changed, repair.values),
                    self._strangeness(repair, reading),
                    self.order[operation.id] * 10**6 + index,
                )
                if rank[0].wrong < start.wrong and (best is None or rank < best[0]):
                    best = rank, repair
        by_eye = self.placed_by_eye(ancestry, start) if best is None or best[0][0].wrong else None
        if by_eye is not None and (best is None or by_eye[0].wrong < best[0][0].wrong):
            return self._out_of_parallel(reading, coarse=True) or by_eye[1]
        if best is not None:
            return self.mistake(best[1].operation.id, best[1].kind, best[1].reason)
        return self._out_of_parallel(reading) or self._unexplained(reading, ancestry)

    def _strangeness(self, repair: Repair, reading: Operation) -> int:
        """Between equally good repairs: a parallel to a bar of the joint is likeliest, an omission least."""
        line, inputs = repair.operation, list(self.construction.inputs.values())
        index = self.order[line.id]
        if repair.kind == "wrong-direction":
            if inputs[index] in inputs[:index]:
                return -1  # the same line drawn twice: the second was meant for another bar
            if isinstance(line, Parallel) and reference(line.to) in forces_on(self.analysis, reading.on):
                return 0
        if MOVED in repair.values:
            return 2
        return 0 if repair.kind == "wrong-sense" else 1

    def _out_of_parallel(self, reading: Operation, coarse: bool = False) -> Mistake | None:
        """With no single repair, the plainest rule: the line under a bar's force is parallel to that bar."""
        wanted = next((one for one in self.wrong if one.source == reading.id), None)
        if wanted is None or wanted.axis is None or not isinstance(reading, Joining) or reading.on is None:
            return None
        for near, far in ((reading.start, reading.to), (reading.to, reading.start)):
            corner = self.construction.by_id.get(far)
            for name in corner.of if isinstance(corner, Meet) else ():
                line, value = self.construction.by_id.get(name), self.values[name]
                if (
                    isinstance(line, Parallel)
                    and isinstance(value, Straight)
                    and line.through == near
                    and sine(value.vector, wanted.axis) > (0.1 if coarse else 1e-6)
                ):
                    was = called(line.to, self.analysis)
                    return self.mistake(
                        name,
                        "wrong-direction",
                        f"is parallel to the wrong bar: {was}. Draw it parallel to bar {wanted.quantity.of}.",
                    )
        return None

    def _unexplained(self, reading: Operation, ancestry: list[Operation]) -> Mistake:
        for operation in ancestry:
            if self.values[operation.id] is None:
                how = how_made(operation, self.analysis)
                return self.mistake(
                    operation.id,
                    "undefined",
                    f"({how}) does not exist. Check the lines that it is made from.",
                )
        miss = max(abs(self.analysis.miss(one) or 1.0) for one in self.wrong if one.source == reading.id)
        if self.is_slight(miss):
            return self.mistake(
                reading.id,
                "imprecise",
                f"is only imprecise: {reading.reads} is {miss:.1%} off. Draw larger, or use more strips.",
            )
        return self.mistake(
            reading.id,
            "not-closed",
            f"does not give {reading.reads}: its polygon does not close. Check that it has every force.",
        )
