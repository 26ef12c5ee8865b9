"""Mohr's rotation: the figure of the rigid motion that Williot's points hold too much."""

from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from graphics.construction.draft import NotApplicable
from graphics.geometry.intersect import sine
from graphics.geometry.scales import round_up
from graphics.methods.proportion import cancelling
from graphics.methods.williot.order import IN_LINE
from graphics.methods.williot.plan import DisplacementPlan, Points
from solvers.problems.axis import Reals
from solvers.problems.base import cross, listing
from solvers.problems.reference import X_AXIS, Reference

# A trial that changes a miss by less than this share of its own size does not change it.
_UNMOVED = 1e-9
# A trial slip is about this share of the size of Williot's figure.
_TRIAL_SLIP = 0.2
# A caption has room for so many slips.
_MOST_QUOTED = 3
_MOVABLE = "the truss can move freely, so its displacements are open. Add a bar or support."


def mohr(plan: DisplacementPlan, williot: Points) -> Points:
    """Each joint's ″ point, from which its displacement runs to its ′ point."""
    if not plan.loose:
        return dict.fromkeys(williot, plan.origin)
    if ends := _pin_and_roller(plan, williot):
        return _turned_truss(plan, williot, *ends)
    slips = _Turns(plan, williot).slips()
    sheet = plan.sheet
    with sheet.step("Mohr's figure: move each part with the one before it, and on by its own X:") as step:
        sizes = [f"{plan.quoted(slip, signed=True)} for {joint}″" for joint, slip in slips.items()]
        step.say(f"{listing(sizes, _MOST_QUOTED)}. Perpendiculars to the bars give the other ″ points.")
        figure = plan.rigid_motion(slips)
        points = {
            joint: sheet.offset(at, 0j, label=f"{joint}″", style="link") for joint, at in figure.items()
        }
        _draw_bars(plan, points)
    return points


def _draw_bars(plan: DisplacementPlan, points: Points) -> None:
    for bar in plan.truss.members.values():
        plan.sheet.segment(points[bar.start], points[bar.end], style="ray")


def _pin_and_roller(plan: DisplacementPlan, williot: Points) -> tuple[str, str] | None:
    """If the truss is one rigid body on a pin: that, and the roller that best keeps it from turning."""
    truss = plan.truss
    pin, *others = (placing.joint for placing in plan.placings if not placing.bars)
    if others or len(plan.loose) > 1 or truss.supports[pin].slides:
        return None
    holds = {
        node: sine(truss.point(node) - truss.point(pin), support.directions[0])
        for node, support in truss.supports.items()
        if support.slides and node in williot
    }
    roller = max(holds, key=holds.__getitem__, default=None)
    return (pin, roller) if roller is not None and holds[roller] > IN_LINE else None


def _turned_truss(plan: DisplacementPlan, williot: Points, pin: str, roller: str) -> Points:
    """The ″ figure is the truss turned square, and scaled so that the roller keeps to its track."""
    sheet, truss = plan.sheet, plan.truss
    points: Points = {}

    def square_to(known: str, joint: str, hidden: bool = True) -> str:
        line = sheet.segment(Reference("node", known), Reference("node", joint), hidden=True)
        return sheet.perpendicular(points[known], line, style="dashed", hidden=hidden)

    with sheet.step(
        f"Mohr's rotation: {roller}′ has left its track, so turn the truss back about {pin}."
    ) as step:
        points[pin] = sheet.offset(plan.origin, 0j, label=f"{pin}″", style="link")
        unsettled = plan.settled(williot[roller], roller, -1.0)
        track = sheet.perpendicular(unsettled, Reference("support", roller), style="dashed")
        points[roller] = sheet.meet(square_to(pin, roller, False), track, label=f"{roller}″", style="link")
        turn = plan.quoted(sheet.segment(points[pin], points[roller], hidden=True))
        less = "" if unsettled == williot[roller] else " less its settlement"
        step.say(
            f"The perpendicular to {pin}–{roller} through O meets the track, drawn through {roller}′{less}, "
            f"in {roller}″, {turn} from O."
        )

    def cut(joint: str, known: Sequence[str]) -> float:
        return sine(*(truss.point(joint) - truss.point(other) for other in known))

    def height(joint: str) -> float:
        return abs(cross(truss.point(joint) - truss.point(pin), truss.point(roller) - truss.point(pin)))

    # The joint farthest from the chord comes first, as those on the chord need it.
    rest = sorted((joint for joint in williot if joint not in points), key=height, reverse=True)
    with sheet.step(
        f"On {pin}″–{roller}″ draw the truss, turned square: each line is perpendicular to its bar."
    ) as step:
        for joint in rest:
            corners = [known for known in (pin, roller, rest[0]) if known in points]
            first, second = max(combinations(corners, 2), key=lambda pair: cut(joint, pair))
            loci = square_to(first, joint), square_to(second, joint)
            points[joint] = sheet.meet(*loci, label=f"{joint}″", style="link")
        _draw_bars(plan, points)
        if rest:
            away = plan.quoted(sheet.segment(points[pin], points[rest[0]], hidden=True))
            step.say(f"So {rest[0]}″ lies {away} from O.")
    return points


class _Condition(NamedTuple):
    """What Williot's figure need not meet: a support's hold along a line, or the length of an unused bar."""

    part: Reference
    along: str

    @property
    def words(self) -> str:
        return f"bar {self.part.name}" if self.part.kind == "member" else f"the support at {self.part.name}"


class _Turns:
    """Where parts turn against one another: a trial figure for each loose joint, scaled until all fits."""

    def __init__(self, plan: DisplacementPlan, williot: Points) -> None:
        self.plan = plan
        self.sheet = sheet = plan.sheet
        self.williot = williot
        extent = max(abs(sheet.at(point)) for point in williot.values()) or 1.0
        self.trial = sheet.constant(round_up(_TRIAL_SLIP * extent), "force")
        self.figures = {joint: plan.rigid_motion({joint: self.trial}) for joint in plan.loose}
        self.conditions = self._conditions()
        if len(self.conditions) < len(plan.loose):
            raise NotApplicable(_MOVABLE)
        self.trial_misses = [
            [self._moved(figure, condition) for figure in self.figures.values()]
            for condition in self.conditions
        ]

    def slips(self) -> dict[str, str]:
        """How far each loose joint slips in Mohr's figure."""
        table = np.array([[self.sheet.number(miss) for miss in row] for row in self.trial_misses])
        table /= self.sheet.number(self.trial)
        order = _one_by_one(table)
        if order is None:
            return self._calculated(table)
        slips: dict[str, str] = {}
        for row, column in order:
            joint = self.plan.loose[column]
            slips[joint] = self._by_trial(joint, self.conditions[row], self.trial_misses[row][column], slips)
        return slips

    def _conditions(self) -> list[_Condition]:
        plan, truss = self.plan, self.plan.truss
        starts = {placing.joint for placing in plan.placings if not placing.bars}
        conditions = []
        for node, support in truss.supports.items():
            if node in self.williot and node not in starts:
                part = Reference("support", node)
                conditions += [
                    _Condition(part, line) for line in ([part] if support.slides else self._axes(node))
                ]
        used = {name for placing in plan.placings for name in placing.bars}
        unused = [Reference("member", name) for name in truss.members if name not in used]
        return conditions + [_Condition(bar, bar) for bar in unused]

    def _axes(self, pin: str) -> list[str]:
        """Along and across the way that the last trial moves a pin, so that this trial changes one miss."""
        sheet, origin = self.sheet, self.plan.origin
        ends = [figure[pin] for figure in self.figures.values()]
        moved = [end for end in ends if abs(sheet.at(end)) > _UNMOVED * sheet.number(self.trial)]
        way = sheet.line(origin, moved[-1], hidden=True) if moved else X_AXIS
        return [way, sheet.perpendicular(origin, way, hidden=True)]

    def _ends(self, figure: Points, condition: _Condition) -> tuple[str, str]:
        if condition.part.kind == "support":
            return self.plan.origin, figure[condition.part.name]
        bar = self.plan.truss.members[condition.part.name]
        return figure[bar.start], figure[bar.end]

    def _moved(self, figure: Points, condition: _Condition) -> str:
        """How far a figure moves the support along its line, or the bar's ends apart."""
        way = self.sheet.segment(*self._ends(figure, condition), hidden=True)
        return self.sheet.component(way, condition.along)

    def _shortfall(self, condition: _Condition, slips: Mapping[str, str]) -> str:
        """How far Williot's figure falls short of a condition, once it is turned back by these slips."""
        sheet, plan, part = self.sheet, self.plan, condition.part
        start, end = self._ends(self.williot, condition)
        if part.kind == "support":
            due = plan.settled(start, part.name)
        else:
            due = sheet.carry(start, part, plan.changes[part.name], plan.scale, hidden=True)
        if slips:
            turned = sheet.segment(*self._ends(plan.rigid_motion(slips), condition), hidden=True)
            due = sheet.lay_off(due, turned, hidden=True)
        return sheet.component(sheet.segment(end, due, hidden=True), condition.along)

    def _by_trial(self, joint: str, condition: _Condition, trial_miss: str, slips: Mapping[str, str]) -> str:
        sheet, plan = self.sheet, self.plan
        with sheet.aside(
            f"Mohr's rotation, on trial: move {joint}″ by T = {plan.quoted(self.trial)},"
        ) as step:
            sheet.offset(self.figures[joint][joint], 0j, label=f"{joint}″", style="link")
            _draw_bars(plan, self.figures[joint])
            step.say(
                "and draw each line square to its bar. This figure misses "
                f"{condition.words} by m′ = {plan.quoted(trial_miss, signed=True)}."
            )
        with sheet.aside() as step:
            miss = self._shortfall(condition, slips)
            # A dimension line on the force sheet would give the length as a force.
            slip = cancelling(sheet, plan.origin, self.trial, trial_miss, miss, is_dimensioned=False)
            step.say(
                f"The plan so far falls short of {condition.words} by m₀ = {plan.quoted(miss, signed=True)}. "
                "Set off T level, and m′ and −m₀ upright. The parallel to m′–T through −m₀ cuts off "
                f"X = {plan.quoted(slip, signed=True)} for {joint}″."
            )
        return slip

    def _calculated(self, table: Reals) -> dict[str, str]:
        """Where every miss hangs on several turns: Σ share·m′ + m₀ = 0."""
        from scipy.linalg import qr

        sheet, loose = self.sheet, self.plan.loose
        _, ranked = qr(table.T, mode="r", pivoting=True)
        rows = [
            [*self.trial_misses[row], self._shortfall(self.conditions[row], {})]
            for row in ranked[: len(loose)]
        ]
        shares = sheet.unknowns(rows)
        if any(sheet.values[share] is None for share in shares):
            raise NotApplicable(_MOVABLE)
        sheet.marks.notes.append(
            f"Mohr's rotation is calculated here, as its {len(loose)} motions depend on one another."
        )
        return {
            joint: sheet.compute("a * b", self.trial, share)
            for joint, share in zip(loose, shares, strict=True)
        }


def _one_by_one(table: Reals) -> list[tuple[int, int]] | None:
    """Rows and columns in turn, each row with one column left that changes it; None if there are none."""
    order = []
    left = abs(table) > _UNMOVED
    for _ in range(table.shape[1]):
        sizes = np.where(left & (left.sum(axis=1) == 1)[:, None], abs(table), 0.0)
        if not sizes.any():
            return None
        row, column = divmod(int(sizes.argmax()), table.shape[1])
        order.append((row, column))
        left[:, column] = False
    return order
