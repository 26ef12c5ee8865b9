"""The forces between the parts of a frame, found one free body after another."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphics.construction.draft import Draft, NotApplicable
from graphics.geometry.shapes import magnitude
from graphics.methods.frames.parts import Body, Connection, Parts
from graphics.methods.frames.telling import Teller
from graphics.methods.funicular import Fan, KnownForce, choose_pole, load_line, signed
from graphics.methods.reactions import Restraint, balance, pole_through
from solvers.problems.base import Pair, cross, listing
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference

# The gap between one polygon on the force sheet and the next, in sizes of the loads.
POLYGON_GAP = 0.6
# Likewise before forces that are laid off from one point, whose reach is known.
_STAR_GAP = 0.45

# A force this small against the loads is rounding error, and has no line.
_NO_FORCE = 1e-12
# Unknowns whose equations differ by less than this are not independent.
_DEPENDENT = 1e-8
# Each unknown of a system is an operation that solves the whole system again.
_MOST_UNKNOWNS = 60
# So many forces fit into a caption.
_MOST_FORCES_QUOTED = 6


class Indeterminate(NotApplicable):
    """Statics leaves some of the forces open."""

    def __init__(self, advice: str = "The exact results are shown.") -> None:
        super().__init__(f"the structure is indeterminate, so statics alone cannot draw it. {advice}")


class Found(NamedTuple):
    """What a connection exerts on its first side."""

    force: str
    """A segment on the force sheet."""
    couple: str | None


class _Terms(NamedTuple):
    """What a force adds to ΣX, ΣY and ΣM: measured numbers, or pure ones."""

    x: float | str = 0.0
    y: float | str = 0.0
    moment: float | str = 0.0


class FreeBodies:
    """The forces in the connections of a determinate frame, from ΣF = 0 and ΣM = 0 for each body."""

    def __init__(
        self,
        sheet: Draft,
        parts: Parts,
        loads: list[tuple[Reference, KnownForce]],
        pole: Pair | None,
        reads: bool = True,
        explains: bool = True,
    ) -> None:
        """`loads` come with their node or member, in the order in which they are to be laid off.

        `reads` says whether what is found answers for the reactions and bar forces. `explains` is
        false for a drawing whose steps nobody sees, which needs no marks.
        """
        self.sheet = sheet
        self.parts = parts
        self.loads = loads
        self.found: dict[Connection, Found] = {}
        forces = [abs(sheet.vector(load.value)) for _, load in loads if load.line]
        couples = [abs(sheet.number(load.value)) for _, load in loads if not load.line]
        self.load_size = max(forces, default=0.0) + sum(couples) / parts.structure.size()
        """A force that is typical of the loads."""
        self._tell = Teller(sheet, parts.structure.size(), self.load_size)
        self._explains = explains
        self._pole = pole
        self._reads = reads
        self._has_pole = False

    def solve(self, supports_only: bool = False) -> None:
        """Find the force in every connection, or stop once the reactions are known."""
        while unknown := [
            connection for connection in self.parts.connections if connection not in self.found
        ]:
            if supports_only and not any(connection.is_support for connection in unknown):
                return
            bodies = self.parts.bodies(unknown)
            groups = [set(bodies), *({body} for body in bodies)]
            if any(self._by_one_polygon(group, unknown) for group in groups):
                continue
            if not self._by_three_hinges(unknown):
                self._by_equations(bodies, unknown)

    def actions(self, connection: Connection, sign: float) -> list[KnownForce]:
        """The force and couple of a connection, as they act on its first side (1) or its second (-1)."""
        sheet, restraint = self.sheet, connection.restraint
        force, couple = self.found[connection]
        actions = []
        if abs(sheet.vector(force)) > _NO_FORCE * self.load_size:
            line = sheet.parallel(restraint.point, force, hidden=True)
            actions.append(KnownForce(force, line, restraint.name, sign))
        if couple:
            actions.append(KnownForce(couple, None, restraint.name, sign))
        return actions

    def _known(self, group: set[Body]) -> list[KnownForce]:
        """All that is known to act on some bodies from outside."""
        known = [load for place, load in self.loads if self.parts.body(place) in group]
        for connection in self.found:
            if sense := self.parts.sense(connection, group):
                known += self.actions(connection, sense)
        return known

    def _new_start(self) -> str:
        return self.sheet.beside(POLYGON_GAP * self.load_size)

    def _draw_fan(self, known: list[KnownForce], reason: str, ends: list[str]) -> Fan:
        """`reason` is the caption's first sentence. Only the first pole is the user's to drag."""
        is_first = not self._has_pole
        self._has_pole = True
        with self.sheet.step(reason) as step:
            corners = load_line(self.sheet, self._new_start(), known)
            step.say(f"{self._load_line_in_words(corners)} Choose a pole O and draw the rays.")
            pole = self._pole if is_first else None
            return choose_pole(self.sheet, known, corners, pole, ends, is_handle=is_first)

    def _load_line_in_words(self, corners: list[str]) -> str:
        if not self._explains:
            return ""
        resultant = self._tell.mark(corners[0], corners[-1], "force")
        return f"Lay off the known forces, whose resultant is {resultant}."

    def _found_in_words(self, connections: list[Connection]) -> str:
        """Such as 'R[A] = 5 kN and 3 kN at G'."""
        sizes = []
        for connection in connections:
            force, couple = self.found[connection]
            size, name = self._tell.size(force, "force"), connection.restraint.name
            if connection.bar is not None:
                words = f"{size} in {name}"
            else:
                words = f"{Quantity('R', name)} = {size}" if connection.is_support else f"{size} at {name}"
            sizes.append(f"{words} with a couple of {self._tell.size(couple, 'moment')}" if couple else words)
        return listing(sizes, _MOST_FORCES_QUOTED)

    def _keep(
        self, connection: Connection, sense: int, tail: str, head: str, couple: str | None = None
    ) -> None:
        """Draw and note the force of a connection, found as it acts on its first side (1) or second (-1)."""
        sheet, restraint = self.sheet, connection.restraint
        is_on_first = sense > 0
        if not is_on_first:
            tail, head = head, tail
        reads_reaction = self._reads and connection.is_support
        if couple:
            clamping = Quantity("Rm", restraint.name) if reads_reaction else None
            couple = sheet.compute("a" if is_on_first else "-a", couple, reads=clamping)
        if connection.bar is not None and self._reads:
            force = sheet.segment(tail, head, reads=Quantity("N", connection.bar), on=restraint.point)
        else:
            reaction = Quantity("R", restraint.name) if reads_reaction else None
            label = "" if connection.is_support else restraint.name
            force = sheet.segment(tail, head, style="reaction", reads=reaction, label=label)
        self.found[connection] = Found(force, couple)

    def _by_one_polygon(self, group: set[Body], unknown: list[Connection]) -> bool:
        """Take some bodies as one, if at most three unknowns hold them, or two at a pin."""
        holding = [connection for connection in reversed(unknown) if self.parts.sense(connection, group)]
        held = [connection.restraint for connection in holding]
        is_pin = len(group) == 1 and self.parts.is_pin(*group)
        equations = 2 if is_pin else 3
        if not held or sum(restraint.unknowns for restraint in held) > equations:
            return False
        if not self._are_independent(held, is_pin):
            return False
        names = listing(restraint.name for restraint in reversed(held))
        if len(group) > 1 or not self.found:
            reason = f"The whole structure is held by {names} alone."
        elif is_pin:
            reason = f"A joint is held by {names} alone."
        else:
            reason = f"One part is held by {names} alone."
        if is_pin or (len(held) == 1 and not held[0].clamps):
            self._close_force_polygon(group, holding, reason)
            return True
        lines = [restraint.line for restraint in held if restraint.line]
        reactions = balance(self.sheet, self._draw_fan(self._known(group), reason, lines), held)
        with self.sheet.step("These sides close the polygon. Measure them:") as step:
            for reaction in reactions:
                connection = next(other for other in holding if other.restraint is reaction.restraint)
                sense = self.parts.sense(connection, group)
                self._keep(connection, sense, reaction.tail, reaction.head, reaction.couple)
            step.say(f"{self._found_in_words(holding[::-1])}.")
        return True

    def _close_force_polygon(self, group: set[Body], holding: list[Connection], reason: str) -> None:
        """One force closes it directly; two forces close it along their known lines."""
        sheet = self.sheet
        with sheet.step(reason) as step:
            corners = load_line(sheet, self._new_start(), self._known(group))
            start, end = corners[0], corners[-1]
            way_back = [end, start]
            if len(holding) == 2:
                first, second = (connection.restraint.line for connection in holding)
                assert first and second
                way_back = [end, sheet.meet(sheet.parallel(end, first), sheet.parallel(start, second)), start]
            for connection, (tail, head) in zip(holding, pairwise(way_back), strict=True):
                self._keep(connection, self.parts.sense(connection, group), tail, head)
            step.say(self._load_line_in_words(corners))
            step.say(f"The polygon closes with {self._found_in_words(holding)}.")

    def _are_independent(self, held: list[Restraint], is_pin: bool) -> bool:
        """Whether equilibrium alone shares the load among these few unknowns."""
        sheet = self.sheet
        about = sheet.at(held[0].point)
        size = self.parts.structure.size()
        columns = []
        for restraint in held:
            directions = [sheet.straight(restraint.line).tangent(0)] if restraint.line else [1 + 0j, 1j]
            for direction in directions:
                moment = 0.0 if is_pin else cross(sheet.at(restraint.point) - about, direction) / size
                columns.append([direction.real, direction.imag, moment])
            if restraint.clamps:
                columns.append([0.0, 0.0, 1.0])
        return bool(np.linalg.matrix_rank(np.array(columns), _DEPENDENT) == len(columns))

    def _by_three_hinges(self, unknown: list[Connection]) -> bool:
        """Look for two bodies that share a hinge, and that each stand on one more hinge alone."""
        for crown in unknown:
            if crown.is_support or not _is_hinge(crown):
                continue
            halves = self.parts.bodies([crown])
            feet = [self._only_foot(half, crown, unknown) for half in halves]
            if len(halves) == 2 and feet[0] and feet[1] and feet[0] != feet[1]:
                self._draw_arch(crown, {feet[0]: halves[0], feet[1]: halves[1]})
                return True
        return False

    def _only_foot(self, half: Body, crown: Connection, unknown: list[Connection]) -> Connection | None:
        feet = [other for other in unknown if other is not crown and self.parts.sense(other, {half})]
        return feet[0] if len(feet) == 1 and _is_hinge(feet[0]) else None

    def _draw_arch(self, crown: Connection, half_on: dict[Connection, Body]) -> None:
        """The link polygon through the three hinges is the line of thrust."""
        sheet = self.sheet
        left_foot, right_foot = sorted(half_on, key=lambda foot: sheet.at(foot.restraint.point).real)
        left, right = {half_on[left_foot]}, {half_on[right_foot]}
        on_left, on_right = self._known(left), self._known(right)
        hinges = [left_foot.restraint, crown.restraint, right_foot.restraint]
        names = listing(hinge.name for hinge in hinges)
        fan = self._draw_fan(on_left + on_right, f"The thrust must pass through the hinges {names}.", [])
        pole = pole_through(sheet, fan, len(on_left), hinges)
        with sheet.step(
            "The outer rays from P are the reactions, and the ray between the parts is the force "
            "in the hinge:"
        ) as step:
            self._keep(left_foot, self.parts.sense(left_foot, left), pole, fan.corners[0])
            self._keep(right_foot, self.parts.sense(right_foot, right), fan.corners[-1], pole)
            self._keep(crown, self.parts.sense(crown, left), fan.corners[len(on_left)], pole)
            step.say(f"{self._found_in_words([left_foot, right_foot, crown])}.")

    def _by_equations(self, bodies: list[Body], unknown: list[Connection]) -> None:
        """Ritter's way: every lever arm and component is measured, and only the last sum is arithmetic."""
        sheet = self.sheet
        count = sum(connection.restraint.unknowns for connection in unknown)
        if count > 3 * len(bodies):
            raise Indeterminate
        if count > _MOST_UNKNOWNS:
            raise NotApplicable("too many unknowns are tied together to be drawn.")
        with sheet.step(
            "No part is left with only three unknowns. Measure their lever arms, and balance all parts "
            "together (Ritter):"
        ) as step:
            lines_of = {connection: self._unknown_lines(connection.restraint) for connection in unknown}
            unknowns = sheet.unknowns([row for body in bodies for row in self._equations(body, lines_of)])
            tail = self._start_of_star(lines_of, unknowns)
            sizes = iter(unknowns)
            for connection, lines in lines_of.items():
                head = tail
                for line in lines:
                    head = sheet.lay_off(head, line, next(sizes), style="bow")
                if sheet.values[head] is None:
                    raise Indeterminate
                couple = next(sizes) if connection.restraint.clamps else None
                self._keep(connection, 1, tail, head, couple)
            step.say(f"{self._found_in_words(unknown)}.")

    def _start_of_star(self, lines_of: dict[Connection, list[str]], unknowns: Sequence[str]) -> str:
        """A point to lay off all the forces from. They end left of the load lines, away from a pole."""
        sheet = self.sheet
        sizes, reach = iter(unknowns), 0.0
        for connection, lines in lines_of.items():
            for line in lines:
                size = sheet.values[next(sizes)]
                if size is None:
                    raise Indeterminate
                reach = max(reach, magnitude(size) * sheet.straight(line).tangent(0).real)
            if connection.restraint.clamps:
                next(sizes)
        drawn = (sheet.values[operation.id] for operation in sheet.finish().on_sheet["force"])
        left = min((point.real for point in drawn if isinstance(point, complex)), default=0.0)
        return sheet.point("force", complex(left - _STAR_GAP * self.load_size - reach))

    def _unknown_lines(self, restraint: Restraint) -> list[str]:
        """A line of unit length for each unknown component of a force."""
        directions = [restraint.line] if restraint.line else [X_AXIS, Y_AXIS]
        return [self.sheet.parallel(restraint.point, direction, hidden=True) for direction in directions]

    def _equations(self, body: Body, lines_of: dict[Connection, list[str]]) -> list[list[float | str]]:
        """ΣX, ΣY and ΣM of a body: a term for each unknown, and a last one for all that is known."""
        holding = [connection for connection in lines_of if self.parts.sense(connection, {body})]
        about = (holding or list(lines_of))[0].restraint.point
        columns = []
        for connection, lines in lines_of.items():
            sense = self.parts.sense(connection, {body})
            for line in lines:
                columns.append(self._terms(KnownForce(line, line, sign=sense), about) if sense else _Terms())
            if connection.restraint.clamps:
                columns.append(_Terms(moment=float(sense)))
        known = [self._terms(action, about) for action in self._known({body})]
        rows = []
        for equation in range(2 if self.parts.is_pin(body) else 3):
            measured = [term for terms in known if isinstance(term := terms[equation], str)]
            known_sum = self.sheet.total(measured) if measured else 0.0
            rows.append([*(column[equation] for column in columns), known_sum])
        return rows

    def _terms(self, action: KnownForce, about: str) -> _Terms:
        sheet = self.sheet
        if action.line is None:
            return _Terms(moment=signed(sheet, action.value, action.sign))
        x = sheet.component(action.value, X_AXIS)
        y = sheet.component(action.value, Y_AXIS)
        moment = sheet.moment(about, action.line, action.value)
        return _Terms(*(signed(sheet, term, action.sign) for term in (x, y, moment)))


def _is_hinge(connection: Connection) -> bool:
    """Whether it passes on a force in any direction, and no couple."""
    return not connection.restraint.line and not connection.restraint.clamps
