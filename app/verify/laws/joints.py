"""The forces on a joint make a closed polygon, and each bar's force is parallel to its bar."""

from collections import defaultdict

from app.contract.examiner import Joint
from app.hand.parts import Laid
from app.verify.audit import EXACT, Audit
from app.verify.laws.bow import blame_exchanged
from app.verify.laws.load_line import blame_scale
from graphics.construction.operation import Operation
from graphics.construction.points import Divide, LayOff, Meet, Point
from graphics.construction.straights import Joining, Parallel
from graphics.geometry.intersect import sine
from solvers.problems.reference import Reference, name_in, reference

# No joint's polygon is traced further back than this many forces.
_MOST_FORCES = 24
_CARRIERS = ("member", "unknown")


class JointAudit:
    """It goes through the force sheet in order. A point is trusted if all that it is made from is right."""

    def __init__(self, audit: Audit) -> None:
        self.audit, self.slack = audit, audit.slack("force")
        self.figure_of: dict[str, str] = {}
        """For each trusted point, the point at which its figure was begun."""
        self.points_of: dict[str, list[str]] = defaultdict(list)
        self.sides_at: dict[str, list[Reference]] = defaultdict(list)
        """The loads, bars and supports whose forces begin or end at a point."""
        self.corners: dict[str, tuple[list[Parallel], Joint]] = {}
        """Those that close a joint's polygon, each with its two parallels."""

    def run(self) -> None:
        """Blame what breaks a law, and vouch for the points that are right."""
        for operation in self.audit.construction.on_sheet["force"]:
            if self.audit.is_tainted(operation.id):
                continue
            if isinstance(operation, Point) and self._begins_a_figure(operation):
                self._trust(operation.id, operation.id)
                self.audit.sound.add(operation.id)
            elif isinstance(operation, LayOff):
                self._follow(operation)
            elif isinstance(operation, Divide):
                if (figure := self.figure_of.get(operation.start)) and figure == self.figure_of.get(
                    operation.to
                ):
                    self._trust(operation.id, figure)
            elif isinstance(operation, Meet):
                self._check_corner(operation)
            elif isinstance(operation, Joining) and operation.reads:
                self._check_side(operation)

    def _begins_a_figure(self, point: Point) -> bool:
        return any(isinstance(self.audit.by_id[user], LayOff) for user in self.audit.users[point.id])

    def _trust(self, point: str, figure: str) -> None:
        self.figure_of[point] = figure
        self.points_of[figure].append(point)

    def _part_of(self, force: str) -> Reference | None:
        """The load, bar or support whose force a straight is."""
        side = self.audit.by_id.get(force)
        if side is None or side.reads is None:
            return reference(force) if name_in(force, "load") else None
        if side.reads.symbol in ("R", "Rx", "Ry"):
            return Reference("support", side.reads.of)
        return self.audit.examiner.carrier_of(self.audit.problem, side.reads)

    def _follow(self, step: LayOff) -> None:
        audit, part = self.audit, self._part_of(step.force)
        side = audit.by_id.get(step.force)
        if isinstance(side, Joining):
            is_known = side.start in self.figure_of and side.to in self.figure_of
            is_known &= step.force not in audit.wrong
        else:
            is_known = part is not None
        if is_known and step.start in self.figure_of and not isinstance(step.scale, str):
            self._trust(step.id, self.figure_of[step.start])
            if part:
                self.sides_at[step.start].append(part)
                self.sides_at[step.id].append(part)

    def _readings_at(self, point: str) -> list[Joining]:
        users = (self.audit.by_id[user] for user in self.audit.users[point])
        return [side for side in users if isinstance(side, Joining) and self._bar_of(side)]

    def _bar_of(self, side: Operation) -> Reference | None:
        return self.audit.examiner.carrier_of(self.audit.problem, side.reads) if side.reads else None

    def _joint(self, bars: list[Reference], on: str | None = None) -> Joint | None:
        audit = self.audit
        return (
            None
            if audit.has_other_loads
            else audit.examiner.joint_of(audit.analysis, audit.problem, bars, on)
        )

    def _check_corner(self, corner: Meet) -> None:
        audit = self.audit
        lines = [line for name in corner.of if isinstance(line := audit.by_id.get(name), Parallel)]
        figures = [self.figure_of.get(line.through) for line in lines]
        if corner.id in audit.sound and (figure := next(filter(None, figures), None)):
            self._trust(corner.id, figure)  # it divides the reactions
            return
        bars = [part for line in lines if (part := reference(line.to)) and part.kind in _CARRIERS]
        if len(bars) != 2 or not any(figures):
            return
        if not all(figures):
            self._check_loose_start(corner, lines, bars, figures.index(None))
            return
        sides = [self._side_along(corner.id, line, other) for line, other in (lines, lines[::-1])]
        if any(side and abs(side.factor) != 1 for side in sides):
            return
        meant = [(side and self._bar_of(side)) or bar for side, bar in zip(sides, bars, strict=True)]
        joint = self._joint(bars)
        # In a regular truss a wrong bar may close the polygon of the next joint.
        is_for_another = meant != bars and any(
            side and self._joint([bar], side.on) == self._joint(meant) != joint
            for side, bar, drawn in zip(sides, meant, bars, strict=True)
            if bar == drawn
        )
        is_one_figure = figures[0] == figures[1]
        if joint and is_one_figure and not is_for_another and self._closes(corner.id, lines, bars, joint):
            self._accept(corner.id, lines, bars, joint)
            return
        askew = [
            index for index in (0, 1) if sine(audit.vector(bars[index]), audit.vector(meant[index])) > EXACT
        ]
        for index in askew:
            self._blame_bar(corner.id, lines[index], bars[index], meant[index])
        if not askew and (joint := self._joint(meant)):
            if is_one_figure and self._closes(corner.id, lines, meant, joint):
                self._accept(corner.id, lines, meant, joint)
            elif not self._is_to_another_scale(figures[0] or ""):
                self._explain_gap(lines, sides, meant, joint)

    def _check_loose_start(
        self, corner: Meet, lines: list[Parallel], bars: list[Reference], loose: int
    ) -> None:
        """One parallel starts from a point that no law has vouched for, such as one set by eye."""
        audit, point, joint = self.audit, lines[loose].through, self._joint(bars)
        figure, starts = self.figure_of[lines[1 - loose].through], {line.through for line in lines}
        read = [side for side in self._readings_at(corner.id) if starts & {side.start, side.to}]
        if joint is None or any(abs(side.factor) != 1 or self._bar_of(side) not in bars for side in read):
            return
        if isinstance(audit.by_id.get(point), Meet) or self._is_to_another_scale(figure):
            return
        if self._closes(corner.id, lines, bars, joint):
            if not audit.is_free(point):
                self._trust(point, figure)
                self._accept(corner.id, lines, bars, joint)
        elif read and audit.is_free(point):
            known = {part: force for part, force in joint.forces.items() if part not in bars}
            better = [start for _, _, start in self._better_starts(loose, lines, known, bars)]
            if len(better) == 1 and {lines[loose].id, *(side.id for side in read)} >= {*audit.users[point]}:
                audit.blame_eye(
                    point,
                    abs(audit.at(point) - audit.at(better[0])) / audit.size_of("force"),
                    f"The polygon of {joint.called} does not close: the parallel to {audit.say(bars[loose])} "
                    f"must go through {audit.say(better[0])}.",
                )

    def _is_to_another_scale(self, figure: str) -> bool:
        """Whether no force of a figure has its own size, so that its readings may have a factor."""
        steps = [
            step for point in self.points_of[figure] if isinstance(step := self.audit.by_id[point], LayOff)
        ]
        is_read = any(
            abs(side.factor) == 1 for point in self.points_of[figure] for side in self._readings_at(point)
        )
        return not is_read and all(step.scale not in (1, -1) for step in steps)

    def _side_along(self, corner: str, line: Parallel, other: Parallel) -> Joining | None:
        """The reading that was taken along one of a corner's two lines."""
        sides = self._readings_at(corner)
        own = (side for side in sides if self._bar_of(side) == line.to)
        along = (side for side in sides if line.through in (side.start, side.to))
        if line.to == other.to:
            return next(along, None)
        return next(own, None) or next((side for side in along if self._bar_of(side) != other.to), None)

    def _closes(self, corner: str, lines: list[Parallel], bars: list[Reference], joint: Joint) -> bool:
        at = self.audit.at
        drawn = at(corner) - at(lines[0].through), at(lines[1].through) - at(corner)
        return any(
            all(
                abs(way * side - joint.forces[bar]) <= self.slack
                for side, bar in zip(drawn, bars, strict=True)
            )
            for way in (1, -1)
        )

    def _accept(self, corner: str, lines: list[Parallel], bars: list[Reference], joint: Joint) -> None:
        audit = self.audit
        steps = self._steps_between(lines[0].through, lines[1].through)
        known = -sum(joint.forces[bar] for bar in bars)
        is_misread = any(side.id in audit.wrong for side in self._readings_at(corner))
        is_own = all(self._part_of(step.force) in joint.forces for step in steps)
        if (
            steps
            and is_own
            and is_misread
            and abs(sum(map(self._vector_of, steps)) + known) <= self.slack < abs(known)
        ):
            blame_scale(audit, Laid(steps[0].force, steps[0].start, steps[0].id, -1.0), 1.0)
            return
        self._trust(corner, self.figure_of[lines[0].through])
        self.corners[corner] = lines, joint
        audit.sound.update([corner, *(name for line in lines for name in (line.id, line.through))])
        audit.sound.update(step.id for step in steps)
        for line, bar in zip(lines, bars, strict=True):
            self.sides_at[corner].append(bar)
            self.sides_at[line.through].append(bar)

    def _blame_bar(self, corner: str, line: Parallel, drawn: Reference, meant: Reference) -> None:
        say = self.audit.say
        self.audit.blame(
            corner if line.id in self.audit.sound else line.id,  # the line may be right for an earlier joint
            "wrong-direction",
            f"the line for the force in {say(meant)} is parallel to the wrong bar: {say(drawn)}. A bar's "
            f"force acts along the bar, so draw it parallel to {say(meant)}.",
            on_its_own=True,
        )

    def _vector_of(self, step: LayOff) -> complex:
        return self.audit.at(step.id) - self.audit.at(step.start)

    def _steps_between(self, first: str, second: str) -> list[LayOff]:
        """The forces that are laid off from one of two points to the other, in order."""
        for head, tail in ((first, second), (second, first)):
            steps: list[LayOff] = []
            while len(steps) < _MOST_FORCES and isinstance(step := self.audit.by_id.get(head), LayOff):
                steps.append(step)
                if (head := step.start) == tail:
                    return steps[::-1]
        return []

    def _explain_gap(
        self, lines: list[Parallel], sides: list[Joining | None], bars: list[Reference], joint: Joint
    ) -> None:
        """The two parallels do not start from the two ends of the joint's known forces."""
        audit, is_read = self.audit, any(sides)
        known = {part: force for part, force in joint.forces.items() if part not in bars}
        steps = self._steps_between(lines[0].through, lines[1].through)
        if any(line.id in audit.sound for line in lines):
            return  # it serves an earlier joint, and may have been picked for this corner by mistake
        moves = [move for index in (0, 1) for move in self._better_starts(index, lines, known, bars)]
        best = max((merit for merit, _, _ in moves), default=0)
        moves = [move for move in moves if move[0] == best]
        is_whole = bool(steps) and isinstance(audit.by_id.get(steps[0].start), Point)
        if not best and is_read and blame_exchanged(audit, self.corners, lines, known):
            return
        if steps and not best and self._blame_step(steps, known, joint, is_read):
            return
        if not is_read and (moves or not is_whole):
            return  # only its two bars say which joint is meant, and one of them may be the mistake
        if len({index for _, index, _ in moves}) == 1 and (best or not is_whole):
            _, index, point = moves[0]
            line = lines[index]
            lacking = self._force_like(audit.at(point) - audit.at(line.through), known)
            fault = f", so {self._say(lacking)} is missing from" if lacking else " for"
            audit.blame(
                line.id,
                "wrong-point",
                f"the parallel to {audit.say(bars[index])} goes through the wrong point{fault} the polygon "
                f"of {joint.called}. It must go through {audit.say(point)}, where the known forces end.",
                is_read,
            )
        elif not moves or not best:
            head = next((line for line in lines if steps and line.through == steps[-1].id), lines[0])
            drawn = audit.at(lines[0].through) - audit.at(lines[1].through)
            self._blame_lacking(head.id, drawn, known, joint, is_read)

    def _better_starts(
        self,
        index: int,
        lines: list[Parallel],
        known: dict[Reference, complex],
        bars: list[Reference],
    ) -> list[tuple[int, int, str]]:
        """The points from which one parallel would close the polygon, each with how much speaks for it."""
        audit, line, other = self.audit, lines[index], lines[1 - index].through
        total, found = sum(known.values()), []
        for point in self.points_of[self.figure_of[other]]:
            step = audit.at(point) - audit.at(other)
            if (
                audit.order[point] < audit.order[line.id]
                and min(abs(step - total), abs(step + total)) <= self.slack
            ):
                is_tied = all(any(part in known for part in self.sides_at[end]) for end in (point, other))
                is_read_from = any(self._bar_of(side) == bars[index] for side in self._readings_at(point))
                found.append((is_tied + 2 * (is_tied and is_read_from), index, point))
        return found

    def _force_like(self, vector: complex, forces: dict[Reference, complex]) -> Reference | None:
        like = (
            part
            for part, force in forces.items()
            if min(abs(vector - force), abs(vector + force)) <= self.slack
        )
        return next(like, None) if abs(vector) > self.slack else None

    def _say(self, part: Reference) -> str:
        if part.kind == "support":
            return f"the reaction at {part.name}"
        return self.audit.say(part) if part.kind == "load" else f"the force in {self.audit.say(part)}"

    def _blame_step(
        self, steps: list[LayOff], known: dict[Reference, complex], joint: Joint, is_read: bool
    ) -> bool:
        """Whether one of the forces that are laid off for a joint is blamed for the whole gap."""
        audit, gap = self.audit, sum(map(self._vector_of, steps)) - sum(known.values())
        parts = [self._part_of(step.force) for step in steps]
        if known.keys().isdisjoint(parts):
            return False
        for index, (step, part) in reversed(list(enumerate(zip(steps, parts, strict=True)))):
            vector = self._vector_of(step)
            if part is None:
                continue
            if (part not in known or part in parts[:index]) and abs(gap - vector) <= self.slack:
                fault = "is twice in the polygon of" if part in known else "does not act on"
                message = (
                    f"{self._say(part)} {fault} {joint.called}. Lay off each force on it once, and no other."
                )
                audit.blame(step.id, "wrong-force", message, is_read)
            elif part in known and abs(vector - gap - known[part]) <= self.slack < abs(vector - known[part]):
                if abs(vector + known[part]) <= self.slack and part.kind != "load":
                    audit.blame(
                        step.id,
                        "wrong-sense",
                        f"{self._say(part)} is laid off backward in the polygon of {joint.called}. A bar in "
                        "tension pulls at both its joints, and one in compression pushes at both.",
                        is_read,
                    )
                elif sine(vector, known[part]) <= audit.limit:
                    ratio = (vector / known[part]).real if known[part] else 0.0
                    blame_scale(audit, Laid(step.force, step.start, step.id, ratio), 1.0, is_read)
            if audit.is_tainted(step.id):
                return True
        return False

    def _blame_lacking(
        self, name: str, drawn: complex, known: dict[Reference, complex], joint: Joint, is_read: bool
    ) -> None:
        """Where the polygon lacks just one of the joint's forces."""
        total = sum(known.values())
        lacking = [
            part
            for part, force in known.items()
            if abs(force) > self.slack
            and min(abs(total - force - drawn), abs(total - force + drawn)) <= self.slack
        ]
        laid = {
            self._part_of(one.force) for one in self.audit.ancestry(name).values() if isinstance(one, LayOff)
        }
        for part in sorted(lacking, key=lambda part: part in laid)[:1]:
            cure = "Lay it off too" if abs(drawn) > self.slack else "Draw a parallel through each of its ends"
            message = f"{self._say(part)} is missing from the polygon of {joint.called}. {cure}."
            self.audit.blame(name, "force-left-out", message, is_read)

    def _check_side(self, side: Joining) -> None:
        """A reading between two points of the force sheet."""
        audit, ends, part = self.audit, (side.start, side.to), self._part_of(side.id)
        trusted = [end for end in ends if end in self.figure_of]
        is_right = all(
            abs(audit.analysis.miss(reading) or 0) <= audit.limit and reading.drawn is not None
            for reading in audit.analysis.hand.read(side.id)
        )
        if is_right and part and trusted and abs(side.factor) == 1:
            for end in ends:
                self.sides_at[end].append(part)
                if end not in self.figure_of and part.kind == "support":
                    self._trust(end, self.figure_of[trusted[0]])
        bar = self._bar_of(side)
        if bar and len(trusted) == 1 and side.id in audit.wrong:
            self._vouch_for_start(side, bar, trusted[0])
        if side.id not in audit.wrong or not bar or len(trusted) < 2 or abs(side.factor) != 1:
            return
        joint, steps = self._joint([bar], side.on), self._steps_between(*ends)
        if joint and steps and isinstance(audit.by_id.get(steps[0].start), Point):  # a joint's last bar
            known = {part: force for part, force in joint.forces.items() if part != bar}
            if not self._blame_step(steps, known, joint, True):
                self._blame_lacking(side.id, audit.vector(side.id), known, joint, True)
            if abs(sum(map(self._vector_of, steps)) - sum(known.values())) <= self.slack:
                audit.sound.update(ends)

    def _vouch_for_start(self, side: Joining, bar: Reference, start: str) -> None:
        """Two sides meet in a corner that is not constructed. Their other ends may be right all the same."""
        corner = side.to if side.start == start else side.start
        for partner in self._readings_at(corner):
            end, other = partner.to if partner.start == corner else partner.start, self._bar_of(partner)
            if end in self.figure_of and other and (joint := self._joint([bar, other])):
                step, total = (
                    self.audit.at(end) - self.audit.at(start),
                    joint.forces[bar] + joint.forces[other],
                )
                if min(abs(step - total), abs(step + total)) <= self.slack:
                    self.audit.sound.update([start, end])
