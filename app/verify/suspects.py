"""The last resort, where no law is seen to be broken: a single change that would put a reading right.

Such a change may fit by chance, so what it finds is never certain, and what the audit has vouched for is
never changed.
"""

from msgspec.structs import replace

from app.hand.wording import capitalised, how_made
from app.verify.audit import EXACT, Mistake
from app.verify.by_eye import ByEye
from app.verify.repairs import MOVED, Repair, Repairs, forces_on
from app.verify.trial import BUDGET, Score, Suspicion
from graphics.construction.operation import Operation
from graphics.construction.straights import Parallel
from solvers.problems.base import listing
from solvers.problems.reference import reference


class Suspects(ByEye):
    def likeliest(self, right: list[str]) -> Mistake:
        """Say what is wrong, what is `right` so far, and where to look first."""
        audit = self.audit
        found: list[tuple[Suspicion, str]] = []
        explained: set[str] = set()
        for source in audit.wrong:
            if source not in explained and (not found or self.spent < BUDGET):
                found.append((self._trace(audit.by_id[source]), source))
                explained |= {operation.id for operation in self.following([found[-1][0].id])}
        suspicion, source = min(found, key=lambda one: audit.order[one[0].id])
        wanted = audit.by_id[source].reads
        # A quantity that is read twice is not right so far while one of the readings is wrong.
        faulty = {audit.by_id[name].reads for name in audit.wrong}
        sound = [*self._sound_parts(), *(name for name in right if name not in faulty)]
        so_far = f" Right so far: {listing(sound)}." if sound else ""
        message = f"{wanted} is not right, and Check does not know why for certain.{so_far} {suspicion.words}"
        return Mistake(suspicion.id, suspicion.kind, message, certain=False)

    def _sound_parts(self) -> list[str]:
        """Only where the audit has seen a whole polygon of all the loads."""
        audit = self.audit
        whole = [
            chain
            for chain in audit.chains
            if len(chain.links) > len(chain.forces) >= len(audit.drawing.loads)
            and audit.sound.issuperset(chain.fan.line.corners[: len(chain.forces) + 1])
        ]
        if not whole or len(whole) < len(audit.chains):
            return []
        return ["the load line", "the links", *["the closing line"] * any(chain.closing for chain in whole)]

    def _trace(self, reading: Operation) -> Suspicion:
        ancestry = self.construction.ancestry([reading.id])
        start = self.score({}, {})
        best = self._best_repair(reading, ancestry, start)
        by_eye = self.placed_by_eye(ancestry, start) if best is None or best[0].wrong else None
        if by_eye is not None and (best is None or by_eye[0].wrong < best[0].wrong):
            return by_eye[1]
        if best is not None:
            return self.suspicion(best[1].operation.id, best[1].kind, best[1].reason)
        return self._unexplained(reading, ancestry)

    def _best_repair(
        self, reading: Operation, ancestry: list[Operation], start: Score
    ) -> tuple[Score, Repair] | None:
        repairs = Repairs(self.audit)
        silent = {
            operation.id: replace(operation, reads=None) for operation in ancestry[:-1] if operation.reads
        }
        best: tuple[tuple[Score, int, int], Repair] | None = None
        for operation in reversed(ancestry):
            if self.spent > BUDGET:
                break
            if operation.id in self.audit.sound:
                continue
            reached = {one.id for one in self.following([operation.id])}
            between = [one for one in ancestry if one.id in reached]
            for index, repair in enumerate(repairs.of(operation)):
                changed = {operation.id: repair.operation}
                unjudged = {
                    name: replace(changed.get(name, one), reads=None)
                    for name, one in silent.items()
                    if name in reached
                }
                # A drawing in strips is never exact, but its sign leaves no room for chance.
                limit = self.limit if operation is reading and repair.kind == "wrong-sense" else EXACT
                if max(map(abs, self.misses(between, changed | unjudged, repair.values))) > limit:
                    continue
                rank = (
                    self.score(changed, repair.values),
                    self._strangeness(repair, reading),
                    self.audit.order[operation.id] * 10**6 + index,
                )
                if rank[0].wrong < start.wrong and (best is None or rank < best[0]):
                    best = rank, repair
        return best and (best[0][0], best[1])

    def _strangeness(self, repair: Repair, reading: Operation) -> int:
        """Between equally good repairs: a parallel to a bar of the joint is likeliest, an omission least."""
        line, inputs = repair.operation, list(self.construction.inputs.values())
        index = self.audit.order[line.id]
        if repair.kind == "wrong-direction":
            if inputs[index] in inputs[:index]:
                return -1  # the same line drawn twice: the second was meant for another bar
            if isinstance(line, Parallel) and reference(line.to) in forces_on(self.analysis, reading.on):
                return 0
        if MOVED in repair.values:
            return 2
        return 0 if repair.kind == "wrong-sense" else 1

    def _unexplained(self, reading: Operation, ancestry: list[Operation]) -> Suspicion:
        for operation in ancestry:
            if self.values[operation.id] is None:
                name, how = capitalised(self.audit.say(operation.id)), how_made(self.audit.drawing, operation)
                words = f"{name} ({how}) does not exist. Check the lines that it is made from."
                return Suspicion(operation.id, "undefined", words)
        if advice := self.audit.examiner.advice(self.audit, self.audit.problem, reading):
            return Suspicion(reading.id, "imprecise", advice)
        misses = (self.analysis.miss(one) for one in self.analysis.hand.read(reading.id))
        if self.is_slight(max(abs(miss or 0.0) for miss in misses)):
            return Suspicion(
                reading.id, "imprecise", "It is near, so try to draw larger, or with more strips."
            )
        return Suspicion(reading.id, "not-closed", "Go through what it is made from, and count the forces.")
