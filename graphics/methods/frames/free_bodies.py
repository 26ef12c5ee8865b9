"""The forces between the parts of a frame, found one free body after another."""

from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from graphics.construction.draft import Draft, NotApplicable
from graphics.methods.frames.parts import Joining, Parts, Place
from graphics.methods.funicular import Action, Fan, choose_pole, load_line
from graphics.methods.reactions import balance, pole_through
from solvers.problems.base import Pair, cross, listing


class Found(NamedTuple):
    force: str
    """A segment on the force sheet."""
    couple: str | None


class FreeBodies:
    def __init__(
        self, sheet: Draft, parts: Parts, loads: list[tuple[Place, Action]], pole: Pair | None
    ) -> None:
        """`loads` come in the order in which they are to be laid off."""
        self.sheet, self.parts, self.loads, self._pole = sheet, parts, loads, pole
        self.found: dict[Joining, Found] = {}
        self.scale = max((abs(sheet.vector(action.value)) for _, action in loads if action.line), default=0.0)
        self.scale += (
            sum(abs(sheet.number(one.value)) for _, one in loads if not one.line) / parts.frame.size()
        )
        self._has_polygon = False
        self.reads = True
        """Whether what is found answers for the reactions and bar forces."""

    def solve(self, supports_only: bool = False) -> None:
        while left := [joining for joining in self.parts.joinings if joining not in self.found]:
            if supports_only and all(joining.second for joining in left):
                return
            bodies = list(
                dict.fromkeys(self.parts.body(place) for one in left for place in one[1:3] if place)
            )
            groups = [set(bodies), *({body} for body in bodies)]
            if not any(self._take(group, left) for group in groups) and not self._three_hinged(bodies, left):
                self._by_equations(bodies, left)

    def actions(self, joining: Joining, sign: float) -> list[Action]:
        """A force that has been found, as it acts on the first part (1) or the second (-1)."""
        sheet, (force, couple), held = self.sheet, self.found[joining], joining.restraint
        found = [Action(couple, None, held.name, sign)] if couple else []
        if abs(sheet.vector(force)) > 1e-12 * self.scale:
            found.insert(0, Action(force, sheet.parallel(held.point, force, hidden=True), held.name, sign))
        return found

    def _signs(self, joining: Joining, group: set[Hashable]) -> int:
        first, second = (place is not None and self.parts.body(place) in group for place in joining[1:3])
        return first - second

    def _known(self, group: set[Hashable]) -> list[Action]:
        known = [action for place, action in self.loads if self.parts.body(place) in group]
        return known + [
            action
            for one in self.found
            if (sign := self._signs(one, group))
            for action in self.actions(one, sign)
        ]

    def _fan(self, known: list[Action], subject: str, ends: list[str]) -> Fan:
        sheet = self.sheet
        with sheet.step(f"{subject} Lay off the known forces, choose a pole O and draw the rays."):
            corners = load_line(sheet, sheet.beside(0.6 * self.scale), known)
            is_first, self._has_polygon = not self._has_polygon, True
            return choose_pole(
                sheet, known, corners, self._pole if is_first else None, ends, is_handle=is_first
            )

    def _keep(self, joining: Joining, sign: int, tail: str, head: str, couple: str | None = None) -> None:
        sheet, (tail, head), node = self.sheet, (tail, head)[::sign], joining.restraint.name
        is_reaction = self.reads and joining.second is None
        couple = couple and sheet.compute(
            "a" if sign > 0 else "-a", couple, reads=f"Rm[{node}]" if is_reaction else None
        )
        if joining.bar is not None and self.reads:
            force = sheet.segment(tail, head, reads=f"N[{joining.bar}]", on=joining.restraint.point)
        else:
            force = sheet.segment(
                tail,
                head,
                style="reaction",
                reads=f"R[{node}]" if is_reaction else None,
                label=node if joining.second else "",
            )
        self.found[joining] = Found(force, couple)

    def _take(self, group: set[Hashable], left: list[Joining]) -> bool:
        sheet = self.sheet
        crossing = [one for one in left if self._signs(one, group)][::-1]
        held = [one.restraint for one in crossing]
        is_pin = len(group) == 1 and not any(
            self.parts.body(("member", name)) in group for name in self.parts.beams
        )
        if (
            not held
            or sum(one.unknowns for one in held) > (2 if is_pin else 3)
            or not self._is_stable(crossing, is_pin)
        ):
            return False
        names = listing(one.name for one in held)
        what = (
            "The whole structure" if len(group) > 1 or not self.found else "A joint" if is_pin else "One part"
        )
        subject = f"{what} is held by {names} alone."
        if is_pin or (len(held) == 1 and not held[0].clamps):
            with sheet.step(f"{subject} Close its force polygon."):
                path = load_line(sheet, sheet.beside(0.6 * self.scale), self._known(group))
                path = [path[-1], path[0]]
                if len(held) == 2:
                    path.insert(
                        1,
                        sheet.meet(
                            *(
                                sheet.parallel(end, one.line or "")
                                for end, one in zip(path, held, strict=True)
                            )
                        ),
                    )
                for joining, tail, head in zip(crossing, path, path[1:], strict=False):
                    self._keep(joining, self._signs(joining, group), tail, head)
            return True
        reactions = balance(
            sheet, self._fan(self._known(group), subject, [one.line for one in held if one.line]), held
        )
        with sheet.step(f"These sides close the polygon: they are the forces at {names}."):
            for reaction in reactions:
                joining = next(one for one in crossing if one.restraint is reaction.restraint)
                self._keep(
                    joining, self._signs(joining, group), reaction.tail, reaction.head, reaction.couple
                )
        return True

    def _is_stable(self, crossing: list[Joining], is_pin: bool) -> bool:
        """Whether equilibrium alone shares the load among these few unknowns."""
        sheet, columns = self.sheet, []
        centre, size = sheet.at(crossing[0].restraint.point), self.parts.frame.size()
        for held in (one.restraint for one in crossing):
            ways = [sheet.straight(held.line).tangent(0)] if held.line else [1 + 0j, 1j]
            columns += [
                [way.real, way.imag, 0 if is_pin else cross(sheet.at(held.point) - centre, way) / size]
                for way in ways
            ]
            columns += [[0, 0, 1]] * held.clamps
        return bool(np.linalg.matrix_rank(np.array(columns), 1e-8) == len(columns))

    def _three_hinged(self, bodies: list[Hashable], left: list[Joining]) -> bool:
        sheet = self.sheet
        for crown in (
            one for one in left if one.second and one.restraint.unknowns == 2 and not one.restraint.line
        ):
            halves = [self.parts.body(place) for place in crown[1:3] if place]
            feet = [[one for one in left if one is not crown and self._signs(one, {half})] for half in halves]
            if (
                halves[0] == halves[1]
                or any(len(some) != 1 or some[0].restraint.line or some[0].restraint.clamps for some in feet)
                or feet[0] == feet[1]
            ):
                continue
            if sheet.at(feet[0][0].restraint.point).real > sheet.at(feet[1][0].restraint.point).real:
                halves, feet = halves[::-1], feet[::-1]
            first, second = (self._known({half}) for half in halves)
            hinges = [feet[0][0].restraint, crown.restraint, feet[1][0].restraint]
            fan = self._fan(
                first + second,
                f"The thrust must pass through the hinges {listing(one.name for one in hinges)}.",
                [],
            )
            pole = pole_through(sheet, fan, len(first), hinges)
            with sheet.step(
                "The outer rays from P are the reactions, and the ray between the parts is the force "
                "in the hinge."
            ):
                self._keep(feet[0][0], self._signs(feet[0][0], {halves[0]}), pole, fan.corners[0])
                self._keep(feet[1][0], self._signs(feet[1][0], {halves[1]}), fan.corners[-1], pole)
                self._keep(crown, self._signs(crown, {halves[0]}), fan.corners[len(first)], pole)
            return True
        return False

    def _by_equations(self, bodies: list[Hashable], left: list[Joining]) -> None:
        """Ritter's way: every lever arm and component is measured, and only the last sum is arithmetic."""
        sheet, count = self.sheet, sum(one.restraint.unknowns for one in left)
        refusal = NotApplicable(
            "the structure is indeterminate, so statics alone cannot draw it. The exact results are shown."
        )
        if count > min(3 * len(bodies), 60):
            raise (
                refusal
                if count > 3 * len(bodies)
                else NotApplicable("too many unknowns are tied together to be drawn.")
            )
        names = listing(dict.fromkeys(one.restraint.name for one in left))
        with sheet.step(
            f"No part is left with only three unknowns. Measure the lever arms of {names}, and "
            "balance all parts together (Ritter)."
        ):
            units = {
                one: [
                    sheet.parallel(one.restraint.point, way, hidden=True)
                    for way in ([one.restraint.line] if one.restraint.line else ["axis:x", "axis:y"])
                ]
                for one in left
            }
            sizes = iter(sheet.unknowns([row for body in bodies for row in self._equations(body, units)]))
            tail = sheet.beside(2.5 * self.scale)
            for joining, lines in units.items():
                head = tail
                for line in lines:
                    head = sheet.lay_off(head, line, next(sizes), style="bow")
                if sheet.values[head] is None:
                    raise refusal
                self._keep(joining, 1, tail, head, next(sizes) if joining.restraint.clamps else None)

    def _equations(self, body: Hashable, units: dict[Joining, list[str]]) -> list[list[float | str]]:
        sheet = self.sheet
        about = next(
            (one.restraint.point for one in units if self._signs(one, {body})),
            next(iter(units)).restraint.point,
        )

        def terms(action: Action) -> list[float | str]:
            if action.line is None:
                return [0.0, 0.0, action.value if action.sign > 0 else sheet.compute("-a", action.value)]
            parts = [
                sheet.component(action.value, "axis:x"),
                sheet.component(action.value, "axis:y"),
                sheet.moment(about, action.line, action.value),
            ]
            return [part if action.sign > 0 else sheet.compute("-a", part) for part in parts]

        columns: list[list[float | str]] = []
        for joining, lines in units.items():
            sign = self._signs(joining, {body})
            columns += [terms(Action(line, line, sign=sign)) if sign else [0.0] * 3 for line in lines]
            columns += [[0.0, 0.0, float(sign)]] * joining.restraint.clamps
        known = [terms(action) for action in self._known({body})]
        columns.append(
            [
                sheet.total(some) if (some := [t for one in known if isinstance(t := one[row], str)]) else 0.0
                for row in range(3)
            ]
        )
        is_pin = not any(self.parts.body(("member", name)) == body for name in self.parts.beams)
        return [[column[row] for column in columns] for row in range(2 if is_pin else 3)]
