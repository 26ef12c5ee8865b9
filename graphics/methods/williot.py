"""Williot's plan of displacements, with Mohr's rotation."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.operation import Plan, Style
from graphics.geometry.intersect import sine
from graphics.geometry.scales import round_up
from graphics.methods.cremona import diagram
from graphics.methods.cremona.diagram import Cremona
from graphics.methods.embedding import embed
from graphics.methods.options import Options
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference
from solvers.problems.structure import Structure
from solvers.problems.units import Powers

# Below this sine two bars lie in one line, and their perpendiculars give no point.
_IN_LINE = 1e-6
# The largest displacement is shown as at least this share of the truss's size.
_SHOWN_SHIFT = 0.03


class Williot(Options, frozen=True, tag="williot"):
    """It has no options."""


class _Placing(NamedTuple):
    """How a joint gets its point in the plan."""

    joint: str
    bars: tuple[str, ...]
    """Two bars from known joints; one, whose turn is assumed; or none, for a start."""

    @property
    def caption(self) -> str:
        joint, bars = self
        if not bars:
            return f"Joint {joint}: it is held, so the plan starts here."
        if len(bars) == 1:
            return (
                f"Joint {joint}: suppose for now that bar {bars[0]} does not turn, and lay off its change "
                "of length."
            )
        return (
            f"Joint {joint}: lay off the changes of length of bars {bars[0]} and {bars[1]} from their far "
            f"joints' points. The perpendiculars there meet in {joint}′."
        )


def _order(truss: Structure) -> list[_Placing]:
    """From the pins, or with none from the first roller, to every joint that has a bar."""
    bars_at = defaultdict(list)
    for name, bar in truss.members.items():
        bars_at[bar.start].append(name)
        bars_at[bar.end].append(name)
    pins = [node for node, support in truss.supports.items() if not support.slides]
    starts = pins or list(truss.supports)[:1]
    placings = [_Placing(joint, ()) for joint in starts]
    known = set(starts)
    while not bars_at.keys() <= known:
        bars_to_known = {
            joint: [name for name in bars if truss.members[name].other(joint) in known]
            for joint, bars in bars_at.items()
            if joint not in known
        }
        placing = _next_placing(truss, bars_to_known)
        placings.append(placing)
        known.add(placing.joint)
    return placings


def _next_placing(truss: Structure, bars_to_known: Mapping[str, list[str]]) -> _Placing:
    for joint, bars in bars_to_known.items():
        for first, second in combinations(bars, 2):
            if sine(truss.axis(first).heading, truss.axis(second).heading) > _IN_LINE:
                return _Placing(joint, (first, second))
    for joint, bars in bars_to_known.items():
        if bars:
            return _Placing(joint, (bars[0],))
    raise NotApplicable("part of the truss has no pin to start from. Join it to the rest.")


class _Figure(NamedTuple):
    """What one figure in the plan of displacements is drawn for, and how it looks."""

    stretches: Mapping[str, str] | None
    """Each bar's change of length. None for a rigid motion, in which no support settles either."""
    slips: Mapping[str, float | str]
    """How far a joint moves along its line, where the bars leave that open; else by nothing."""
    prime: str = ""
    style: Style = "link"
    hidden: bool = False


class _DisplacementPlan:
    """The force sheet as a plan of displacements, `scale` times their true size."""

    def __init__(self, sheet: Draft, truss: Structure, scale: float) -> None:
        self.sheet = sheet
        self.truss = truss
        self.scale = scale
        self.placings = _order(truss)
        self.origin = sheet.point("force", 0j, label="O")
        self.loose = [placing.joint for placing in self.placings if len(placing.bars) == 1]
        """The joints whose slip is assumed at first."""
        start = self.placings[0].joint
        if truss.supports[start].slides:
            self.loose.append(start)

    def williot(self, stretches: Mapping[str, str]) -> dict[str, str]:
        """Each joint's point when the bars change their lengths and no loose joint slips."""
        figure = _Figure(stretches, {}, "′", "plain")
        points: dict[str, str] = {}
        for placing in self.placings:
            with self.sheet.step(placing.caption):
                points[placing.joint] = self._place(placing, figure, points)
        return points

    def mohr(self, williot: Mapping[str, str], stretches: Mapping[str, str]) -> dict[str, str]:
        """The figure of the rigid motion that Williot's points hold too much."""
        sheet = self.sheet
        if not self.loose:
            return dict.fromkeys(williot, self.origin)
        with sheet.step(
            "Mohr's rotation: the plan leaves the supports. Turn the truss back as a rigid body; "
            "that gives a similar figure, turned square."
        ):
            slips = self._true_slips(williot, stretches)
            backward = {joint: sheet.compute("-a", slip) for joint, slip in slips.items()}
            points = self._rigid_motion(_Figure(None, backward, "″"))
            for bar in self.truss.members.values():
                sheet.segment(points[bar.start], points[bar.end], style="ray")
        return points

    def _rigid_motion(self, figure: _Figure) -> dict[str, str]:
        points: dict[str, str] = {}
        for placing in self.placings:
            points[placing.joint] = self._place(placing, figure, points)
        return points

    def _place(self, placing: _Placing, figure: _Figure, points: Mapping[str, str]) -> str:
        """A joint's point lies square to each bar from the end of its stretch, or on its support's track."""
        sheet = self.sheet
        joint = placing.joint
        label = joint + figure.prime
        loci = [self._locus(joint, bar, figure, points) for bar in placing.bars]
        if len(loci) == 2:
            (_, first), (_, second) = loci
            return sheet.meet(first, second, label=label, hidden=figure.hidden, style=figure.style)
        if loci:
            start, line = loci[0]
        else:
            start = self._support_point(joint, settles=figure.stretches is not None)
            line = sheet.perpendicular(start, Reference("support", joint), hidden=True)
        slip = figure.slips.get(joint, 0.0)
        return sheet.carry(start, line, slip, label=label, hidden=figure.hidden, style=figure.style)

    def _locus(self, joint: str, name: str, figure: _Figure, points: Mapping[str, str]) -> tuple[str, str]:
        """The joint's point if this bar does not turn, and the line along which it moves if it does."""
        sheet = self.sheet
        bar, along = self.truss.members[name], Reference("member", name)
        start = points[bar.other(joint)]
        if figure.stretches is None:
            return start, sheet.perpendicular(start, along, hidden=True)
        outward = 1.0 if joint == bar.end else -1.0
        end = sheet.carry(start, along, figure.stretches[name], outward, hidden=True)
        sheet.segment(start, end, style="bold")
        return end, sheet.perpendicular(end, along)

    def _support_point(self, node: str, settles: bool) -> str:
        settlement = self.truss.supports[node].settlement
        shift = complex(*settlement) * self.scale if settles and settlement else 0j
        return self.sheet.offset(self.origin, shift, hidden=True)

    def _misses(self, points: Mapping[str, str], stretches: Mapping[str, str] | None) -> list[str]:
        """How far each roller leaves its track, and each bar that was not used misses its length."""
        sheet = self.sheet
        misses = []
        for node, support in self.truss.supports.items():
            if support.slides and node in points:
                on_track = self._support_point(node, settles=stretches is not None)
                shift = sheet.segment(on_track, points[node], hidden=True)
                misses.append(sheet.component(shift, Reference("support", node)))
        used = {name for placing in self.placings for name in placing.bars}
        for name, bar in self.truss.members.items():
            if name not in used:
                shift = sheet.segment(points[bar.start], points[bar.end], hidden=True)
                apart = sheet.component(shift, Reference("member", name))
                misses.append(apart if stretches is None else sheet.compute("a - b", apart, stretches[name]))
        return misses

    def _true_slips(self, williot: Mapping[str, str], stretches: Mapping[str, str]) -> dict[str, str]:
        """Σ slip·miss′ + miss₀ = 0, where miss′ is that of a rigid motion with one slip of 1."""
        from scipy.linalg import qr

        sheet = self.sheet
        unit_misses = [
            self._misses(self._rigid_motion(_Figure(None, {joint: 1.0}, hidden=True)), None)
            for joint in self.loose
        ]
        misses = self._misses(williot, stretches)
        if len(misses) >= len(self.loose):
            table = np.array([[sheet.number(miss) for miss in column] for column in unit_misses])
            _, ranked = qr(table, mode="r", pivoting=True)
            telling = ranked[: len(self.loose)]
            slips = sheet.unknowns([[column[row] for column in (*unit_misses, misses)] for row in telling])
            if all(sheet.values[slip] is not None for slip in slips):
                return dict(zip(self.loose, slips, strict=True))
        raise NotApplicable("the truss can move freely, so its displacements are open. Add a bar or support.")


def draw(sheet: Draft, truss: Structure, options: Williot, ask: Sequence[Quantity]) -> None:
    """Every joint's displacement, from the bars' changes of length Δ = N·L/EA."""
    for name, bar in truss.members.items():
        if bar.EA is None:
            raise NotApplicable(f"it needs the stiffness of every bar. Give bar {name} an EA.")
    cremona = embed(sheet, diagram.draw, truss, Cremona(), "Find the bar forces by Cremona's diagram.")
    tensions = {name: cremona.number(Quantity("N", name)) for name in truss.members}
    scale = _plan_scale(truss, {name: sheet.number(tension) for name, tension in tensions.items()})
    sheet.marks.plan = Plan("DISPLACEMENT", "length", 1 / scale)
    sheet.marks.plan_from = len(sheet.steps) + 1
    sheet.marks.redraws = True
    with sheet.step("Each bar changes its length by N·L/EA."):
        # The plan lies on the force sheet, so its scale turns a length into a force.
        to_plan = sheet.constant(scale, Powers(length=-1, force=1))
        stretches = {
            name: sheet.compute(
                "a * b * c / d", to_plan, tension, Reference("member", name), Reference("EA", name)
            )
            for name, tension in tensions.items()
        }
        plan = _DisplacementPlan(sheet, truss, scale)
    williot = plan.williot(stretches)
    _draw_displaced(sheet, truss, plan.mohr(williot, stretches), williot, scale)
    sheet.marks.shows_forces = True


def _plan_scale(truss: Structure, tensions: Mapping[str, float]) -> float:
    """The power of ten that makes the plan about as large as the force diagram."""
    changes = [
        abs(tension * truss.axis(name).length / (truss.members[name].EA or 1))
        for name, tension in tensions.items()
    ]
    changes += [math.hypot(*support.settlement) for support in truss.supports.values() if support.settlement]
    force_extent = max(map(abs, tensions.values())) or 1.0
    plan_extent = sum(changes) / 2 or 1.0
    return 10.0 ** round(math.log10(force_extent / plan_extent))


def _draw_displaced(
    sheet: Draft, truss: Structure, mohr: Mapping[str, str], williot: Mapping[str, str], scale: float
) -> None:
    """Read each joint's displacement, and show them all, magnified, on the truss."""
    shifts = {node: sheet.segment(mohr[node], point, hidden=True) for node, point in williot.items()}
    farthest = max(shifts, key=lambda node: abs(sheet.vector(shifts[node])))
    largest = abs(sheet.vector(shifts[farthest]))
    magnification = round_up(_SHOWN_SHIFT * truss.size() * scale / (largest or scale))
    with sheet.step(
        "Each joint moves from its point in Mohr's figure to its point in Williot's. Draw the "
        f"displaced truss, magnified {magnification:g} times."
    ):
        moved = {
            node: sheet.lay_off(Reference("node", node), shift, magnification / scale, hidden=True)
            for node, shift in shifts.items()
        }
        for bar in truss.members.values():
            sheet.segment(moved[bar.start], moved[bar.end], style="link")
        for node, shift in shifts.items():
            sheet.component(shift, X_AXIS, reads=Quantity("ux", node), factor=1 / scale)
            sheet.component(shift, Y_AXIS, reads=Quantity("uy", node), factor=1 / scale)
        sheet.segment(mohr[farthest], williot[farthest], style="resultant", label=f"shift of {farthest}")
    sheet.marks.magnification = magnification
    sheet.marks.extra_rows = [
        Quantity(symbol, node) for node in truss.nodes if node in shifts for symbol in ("ux", "uy")
    ]
    sheet.marks.notes.append(f"The displaced truss is magnified {magnification:g} times.")
