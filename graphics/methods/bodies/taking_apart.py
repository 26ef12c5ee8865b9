"""Finding the forces body by body, and drawing each body's closed polygon on a side of its neighbour's."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from graphics.construction.caption import quoted
from graphics.construction.draft import Saying
from graphics.geometry.intersect import sine
from graphics.methods.bodies import polygons
from graphics.methods.bodies.lines import head_of, line_of, lines_of, point_of, trial_tension, unit_pulls
from graphics.methods.bodies.moves import Move, closes_by_forces, is_solvable, moves_on, next_move
from graphics.methods.bodies.ordering import closing_order, laying_order
from graphics.methods.bodies.placing import clear_of_the_rest
from graphics.methods.bodies.polygons import PARALLEL, Chain
from graphics.methods.bodies.roles import ON_BODY
from graphics.methods.bodies.setting_out import give_size
from graphics.methods.bodies.state import Along, FreeBody, Sought, State
from graphics.methods.funicular import KnownForce
from graphics.methods.proportion import cancelling
from solvers.problems.base import listing
from solvers.problems.bodies.system import Bodies
from solvers.problems.reference import Reference, name_in

# A force below this share of the largest is nil.
_NIL = 1e-10
# Between two figures, as a share of the largest force.
_GAP, _BETWEEN_STATES = 0.35, 0.8


class TakingApart:
    """Draws what can be found of a state. `on_found` is told of each bearing whose force or couple is."""

    def __init__(
        self,
        state: State,
        system: Bodies,
        prefix: str = "",
        on_found: Callable[[str], object] = lambda key: None,
        is_brief: bool = False,
    ) -> None:
        """A brief one, for a trial, draws no polygon that finds nothing."""
        self.state, self.sheet, self._system = state, state.sheet, system
        self._prefix, self._on_found, self._is_brief = prefix, on_found, is_brief
        self._drawn: dict[str, Sequence[str]] = {}
        """The corners of each body's polygon."""

    def run(self) -> None:
        """Until nothing more can be found on any body, or on any group of them."""
        state, bodies = self.state, list(self.state.centres)
        while True:
            if not self._is_brief:
                self._draw_finished()
            by_promise = sorted(
                bodies, key=lambda name: (not state.known_on([name]), len(state.sought_on([name])))
            )
            if body := next(filter(self._closes_in_place, by_promise), None):
                self._close(body)
                continue
            move = next_move(state, by_promise)
            if move is None:
                return
            self._find_aside(move)

    def _called(self, free_body: FreeBody) -> str:
        is_whole = len(free_body) == len(self.state.centres) > 1
        words = "the whole system" if is_whole else listing(map(self._system.called, free_body))
        if len(free_body) > 1 and not is_whole:
            words += " together"
        return f"{self._prefix}{words[0].upper()}{words[1:]}:"

    @contextmanager
    def _step_on(self, free_body: FreeBody) -> Iterator[Saying]:
        first = len(self.sheet.operations)
        with self.sheet.step(self._called(free_body)) as step:
            yield step
        for body in free_body if self.sheet.operations[first:] and not self._is_brief else ():
            self.sheet.marks.named.setdefault(ON_BODY + body, []).append(self.sheet.operations[first].id)

    def _label(self, sought: Sought) -> str:
        return self.state.bearings[sought.bearing].label

    def _closes_in_place(self, body: str) -> bool:
        """Whether all its forces follow at once, each as one side of its polygon."""
        state = self.state
        sought = state.sought_on([body])
        forces = [one for one in sought if one.kind != "couple"]
        for one in forces:
            acting = list(state.acting(one, [body]))
            if len(acting) > 1 or any(part.line for part in state.bearings[acting[0][0].bearing].known):
                return False
        if not any(part.line for _, part in state.known_on([body])):
            return False
        if not forces or closes_by_forces(state, forces, [body]):
            return bool(forces)
        is_fixed = len(forces) == len(sought) and is_solvable(state, sought, [body])
        return is_fixed and self._first_of_three(body) is not None

    def _first_of_three(self, body: str) -> Move | None:
        """A size after which the polygon can be closed, so that no two parallel forces are left."""
        sizes = (move for move in moves_on(self.state, (body,)) if move.target.kind == "size")
        return next((move for move in sizes if closes_by_forces(self.state, move.others, [body])), None)

    def _draw_finished(self) -> None:
        """The polygon of each body whose forces were found elsewhere."""
        state = self.state
        for body in state.centres:
            keys = dict.fromkeys(key for key, part in state.known_on([body]) if part.line)
            is_found = all(one.kind == "couple" for one in state.sought_on([body]))
            if body not in self._drawn and is_found and len(keys) > 1:
                with self._step_on([body]) as step, self._chain([body], True) as chain:
                    self._name(body, chain.corners)
                    names = listing(dict.fromkeys(state.bearings[key].label for key in keys))
                    step.say(f"its forces, {names}, laid head to tail, close.")

    @contextmanager
    def _chain(self, free_body: FreeBody, is_lasting: bool, ways: Sequence[complex] = ()) -> Iterator[Chain]:
        """The known forces head to tail; in the lasting figure, at a side that a neighbour has drawn.

        `ways` are the directions of the sides that will close it.
        """
        state = self.state
        known = state.known_on(free_body)
        shared = next(
            (one for one in known if is_lasting and one[1].line and state.bearings[one[0]].side), None
        )
        lines = [*ways, *(self.sheet.vector(part.value) for _, part in known if part.line)]
        # Polygons of parallel forces would all lie in one line, so each is drawn by itself.
        if shared is None or all(not line or sine(line, lines[-1]) < PARALLEL for line in lines):
            gap = _GAP if self._drawn else _BETWEEN_STATES
            with clear_of_the_rest(self.sheet, gap * state.largest()) as start:
                yield self._laid_off(Chain([], [start]), known, free_body, is_lasting)
            return
        bearing = state.bearings[shared[0]]
        corners = list((bearing.side or ())[:: bearing.sense_on(free_body)])
        known.remove(shared)
        sheet, (tail, head) = self.sheet, corners
        forces = [part.sign * sheet.vector(part.value) for _, part in known if part.line]
        is_before, is_reversed = laying_order((sheet.at(tail), sheet.at(head)), forces, ways, self._rings())
        known = known[::-1] if is_reversed else known
        if not is_before:
            yield self._laid_off(Chain([shared[1]], corners), known, free_body, is_lasting)
            return
        for _, part in known[::-1]:
            tail = sheet.lay_off(tail, part.value, -part.sign, hidden=True) if part.line else tail
        chain = self._laid_off(Chain([], [tail]), known, free_body, is_lasting)
        yield Chain([*chain.parts, shared[1]], [*chain.corners, head])

    def _rings(self) -> list[list[complex]]:
        return [[self.sheet.at(corner) for corner in corners] for corners in self._drawn.values()]

    def _ways(self, forces: Sequence[Sought], body: str) -> list[complex]:
        """Of the sides that are sought, or zero for one whose line is unknown."""
        lines = (next(self.state.acting(one, [body]))[0].line for one in forces)
        return [self.sheet.vector(line) if line else 0j for line in lines]

    def _laid_off(
        self, chain: Chain, known: Sequence[tuple[str, KnownForce]], free_body: FreeBody, is_lasting: bool
    ) -> Chain:
        sheet = self.sheet
        for key, part in known:
            tail = head = chain.corners[-1]
            if part.line and name_in(part.value, "load"):
                head = sheet.lay_off(tail, part.value, part.sign, style="load")
                sheet.segment(tail, head, style="thin")
            elif part.line:
                head = sheet.lay_off(tail, part.value, part.sign, hidden=True)
                self._draw_side(key, tail, head, free_body, is_lasting)
            chain.parts.append(part)
            chain.corners.append(head)
        return chain

    def _draw_side(self, key: str, tail: str, head: str, free_body: FreeBody, is_lasting: bool) -> str:
        bearing = self.state.bearings[key]
        if is_lasting and bearing.side is None:
            bearing.side = (tail, head) if bearing.sense_on(free_body) > 0 else (head, tail)
        return self.sheet.segment(tail, head, style="reaction", label=bearing.label)

    def _name(self, body: str, corners: Sequence[str]) -> None:
        self._drawn[body] = corners
        if len(self.state.centres) > 1:
            self.sheet.text(
                list(dict.fromkeys(corners)), label=body, style="bow" if body.isdigit() else "plain"
            )

    def _close(self, body: str) -> None:
        state, sheet = self.state, self.sheet
        forces = [one for one in state.sought_on([body]) if one.kind != "couple"]
        known = listing(dict.fromkeys(state.bearings[key].label for key, _ in state.known_on([body])), 4)
        with self._step_on([body]) as step, self._chain([body], True, self._ways(forces, body)) as chain:
            step.say(f"lay off {known}.")
            found = []

            def take(sought: Sought, head: str) -> None:
                along, sense = next(state.acting(sought, [body]))
                side = self._draw_side(along.bearing, chain.corners[-1], head, [body], True)
                chain.corners.append(head)
                found.append(f"{state.bearings[along.bearing].label} = {quoted(side, 'force')}")
                forces.remove(sought)
                self._take(sought, along, side, sense)

            if not closes_by_forces(state, forces, [body]):
                move = self._first_of_three(body)
                assert move is not None
                head, way = head_of(self.state, move, chain, line_of(self.state, move.target, [body]))
                step.say(f"Find {self._label(move.target)} by {way}.")
                take(move.target, head)
            if forces and forces[0].kind == "force":
                step.say("The closing side is the last force.")
                take(forces[0], chain.corners[0])
            elif forces:
                corners = [sheet.at(corner) for corner in chain.corners]
                if closing_order(corners, self._ways(forces, body), self._rings())[1]:
                    forces.reverse()
                lines = [line_of(self.state, one, [body]) for one in forces]
                step.say(
                    f"Close the polygon with {'parallels to the other lines' if lines[1:] else 'a parallel'}."
                )
                take(forces[0], polygons.two_parallels(sheet, chain, lines[0], next(iter(lines[1:]), None)))
                if forces:
                    take(forces[0], chain.corners[0])
            self._name(body, chain.corners)
            step.say(f"{listing(found)}.")

    def _take(self, sought: Sought, along: Along, side: str, sense: int) -> None:
        """A side of a polygon is the sought force, along one of its lines."""
        state, sheet = self.state, self.sheet
        if len(sought.lines) > 1 or along.times:
            size = sheet.component(side, along.line)
            size = sheet.compute("a" if sense > 0 else "-a", size)
            give_size(state, sought, sheet.compute("a / b", size, along.times) if along.times else size)
        else:
            state.sought.remove(sought)
            self._add_part(along.bearing, side, along.line, sense)
        self.announce(sought)

    def _add_part(self, key: str, side: str, line: str, sense: int) -> None:
        sheet, bearing = self.sheet, self.state.bearings[key]
        if sheet.number(side) > _NIL * self.state.largest():
            line = line or sheet.parallel(bearing.point, side, hidden=True)
            bearing.known.append(KnownForce(side, line, key, sense))

    def announce(self, sought: Sought) -> None:
        """Add up the parts of each force that is now found."""
        state, sheet = self.state, self.sheet
        for key in (along.bearing for along in sought.lines):
            bearing = state.bearings[key]
            forces = [part for part in bearing.known if part.line]
            if state.is_found(key) and len(forces) > 1:
                head = tail = sheet.point("force", 0j, hidden=True)
                for part in forces:
                    head = sheet.lay_off(head, part.value, part.sign, hidden=True)
                bearing.known = [part for part in bearing.known if not part.line]
                self._add_part(key, sheet.segment(tail, head, hidden=True), "", 1)
            if state.is_found(key):
                self._on_found(key)

    def _find_aside(self, move: Move) -> None:
        """In a figure that is rubbed out again."""
        with self._step_on(move.free_body) as step:
            line = line_of(self.state, move.target, move.free_body) if move.target.kind == "size" else ""
            if move.target.kind == "force":
                step.say(self._find_through_its_point(move))
            elif line:
                step.say(self._find_size(move, line))
            else:
                step.say(self._find_by_moments(move))

    def _side_of(self, move: Move, line: str, label: str) -> tuple[str, str]:
        """The target's force along a line, and how it was found."""
        sheet, state = self.sheet, self.state
        if not any(part.line for _, part in state.known_on(move.free_body)) and move.has_point:
            return self._against_couples(move, line, label), "its arm"
        with sheet.fleeting(), self._chain(move.free_body, False) as chain:
            head, way = head_of(self.state, move, chain, line)
            return sheet.segment(chain.corners[-1], head, style="reaction", label=label), way

    def _against_couples(self, move: Move, line: str, label: str) -> str:
        """Where nothing but couples are known, force = couple / arm."""
        sheet, point = self.sheet, point_of(self.state, move)
        known = polygons.moment_of(sheet, [part for _, part in self.state.known_on(move.free_body)], point)
        size = sheet.compute("-a / b", known, sheet.moment(point, line, line))
        with sheet.fleeting(), clear_of_the_rest(sheet, _GAP * self.state.largest()) as tail:
            return sheet.segment(
                tail, sheet.carry(tail, line, size, hidden=True), style="reaction", label=label
            )

    def _find_size(self, move: Move, line: str) -> str:
        state, sheet, target = self.state, self.sheet, move.target
        acting, label = list(state.acting(target, move.free_body)), self._label(target)
        is_part = len(acting) == 1 and any(part.line for part in state.bearings[acting[0][0].bearing].known)
        side, way = self._side_of(move, line, "" if is_part or acting[1:] else label)
        if len(acting) == 1:
            self._take(target, acting[0][0], side, acting[0][1])
            return f"{way} gives {'the rest of ' * is_part}{label}, {quoted(side, 'force')}."
        unit = trial_tension(self.state)
        pulls = unit_pulls(self.state, target, move.free_body, unit)
        of_unit = sheet.component(sheet.segment(pulls.corners[0], pulls.corners[-1], hidden=True), line)
        with sheet.fleeting(), clear_of_the_rest(sheet, 4 * state.largest()) as corner:
            size = cancelling(sheet, corner, unit, of_unit, sheet.compute("-a", sheet.component(side, line)))
        give_size(state, target, size)
        self.announce(target)
        return (
            f"the {len(acting)} pulls of the rope have a resultant on a known line, and {way} makes it "
            f"{quoted(side, 'force')}. By proportion, {label} = {quoted(size, 'force')}."
        )

    def _find_through_its_point(self, move: Move) -> str:
        """All of a force, or its part across the one line along which it stays open."""
        state, sheet, target = self.state, self.sheet, move.target
        key, bearing = target.bearing, state.bearings[target.bearing]
        sense = bearing.sense_on(move.free_body)
        others = lines_of(self.state, move.others, move.free_body)
        if not move.has_point and not others:
            with sheet.fleeting(), self._chain(move.free_body, False) as chain:
                side = sheet.segment(
                    chain.corners[-1], chain.corners[0], style="reaction", label=bearing.label
                )
            self._take(target, target.lines[0], side, sense)
            return f"the closing side of the force polygon is {bearing.label} = {quoted(side, 'force')}."
        with sheet.fleeting():
            if move.has_point:
                point = point_of(self.state, move)
                open_line = sheet.line(bearing.point, point, hidden=True)
                sheet.segment(bearing.point, point, style="dashed")
            else:
                open_line = sheet.parallel(bearing.point, others[0], style="dashed")
        across = sheet.perpendicular(bearing.point, open_line, hidden=True)
        has_loads = bool(state.known_on(move.free_body))
        side, way = self._side_of(move, across, "") if has_loads else ("", "")
        state.sought[state.sought.index(target)] = Sought("size", (Along(key, open_line),))
        if has_loads:
            self._add_part(key, side, across, sense)
        if not any(part.line for part in bearing.known):
            return f"nothing else could balance it, so {bearing.label} acts along the dashed line."
        return f"{way} gives the part of {bearing.label} across the dashed line, {quoted(side, 'force')}."

    def _find_by_moments(self, move: Move) -> str:
        """A couple, or a rope whose pulls make one."""
        state, sheet, target = self.state, self.sheet, move.target
        bearing, point = state.bearings[target.bearing], point_of(self.state, move)
        known = polygons.moment_of(sheet, [part for _, part in state.known_on(move.free_body)], point)
        with sheet.fleeting():
            sheet.offset(point, 0j, style="link")
        if target.kind == "size":
            unit = trial_tension(self.state)
            of_unit = polygons.moment_of(
                sheet, unit_pulls(self.state, target, move.free_body, unit).parts, point
            )
            give_size(state, target, size := sheet.compute("-a * b / c", unit, known, of_unit))
            self.announce(target)
            return f"the rope's pulls are a couple. By their arms, {bearing.label} = {quoted(size, 'force')}."
        couple = sheet.compute("-a" if bearing.sense_on(move.free_body) > 0 else "a", known)
        state.sought.remove(target)
        force = next((part for part in bearing.known if part.line), None)
        bearing.known.append(KnownForce(couple, None, target.bearing))
        self.announce(target)
        if force is None or target.bearing in self._system.joints or not state.is_found(target.bearing):
            return (
                f"the forces times their arms leave a couple of {quoted(couple, 'moment')} at "
                f"{target.bearing}."
            )
        return self._place_on_its_face(target.bearing, force, couple)

    def _place_on_its_face(self, key: str, force: KnownForce, couple: str) -> str:
        """A flat contact's force and couple are one force, on a line that is moved aside."""
        sheet, bearing = self.sheet, self.state.bearings[key]
        assert force.line is not None
        own = couple if force.sign > 0 else sheet.compute("-a", couple)
        line = sheet.shift(force.line, force.value, own, hidden=True)
        bearing.known = [force._replace(line=line)]
        self._on_found(key)
        face = sheet.perpendicular(bearing.point, Reference("normal", key), hidden=True)
        if sine(sheet.vector(face), sheet.vector(line)) < PARALLEL:
            return f"{bearing.label} lies along its face."
        foot = sheet.meet(face, line, style="link")
        distance = quoted(sheet.segment(bearing.point, foot, hidden=True), "length")
        return (
            f"by the arms of the other forces, {bearing.label} acts {distance} from the middle of its face."
        )
