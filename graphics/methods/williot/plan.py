"""The force sheet as a plan of displacements, and Williot's figure in it."""

from collections.abc import Mapping

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft
from graphics.geometry.intersect import sine
from graphics.methods.williot.order import Placing, placings_of
from solvers.problems import typeset
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference
from solvers.problems.structure import Structure
from solvers.problems.units import Powers

# Lines that cut at a smaller sine than this make a poor intersection.
_FAIR_CUT = 0.01

Points = dict[str, str]
"""Each joint's point in one figure of the plan."""


class DisplacementPlan:
    """Displacements from a point O, `scale` times their true size. `tensions` are the bars' forces."""

    def __init__(self, sheet: Draft, truss: Structure, tensions: Mapping[str, str], scale: float) -> None:
        self.sheet = sheet
        self.truss = truss
        self.scale = scale
        self.placings = placings_of(truss)
        self.loose = [placing.joint for placing in self.placings if len(placing.bars) == 1]
        """The joints that the bars leave free to slip along a line. Williot's figure lets none slip."""
        start = self.placings[0].joint
        if truss.supports[start].slides:
            self.loose.append(start)
        self._tensions = tensions
        self.changes = {
            name: sheet.compute("a * b / c", tension, Reference("member", name), Reference("EA", name))
            for name, tension in tensions.items()
        }
        """Each bar's change of length Δ = N·L/EA."""
        # The plan lies on the force sheet, so its scale turns a length into a force.
        self._to_plan = sheet.constant(scale, Powers(length=-1, force=1))
        self.origin = sheet.point("force", 0j, label="O")

    def quoted(self, measured: str, signed: bool = False) -> str:
        """For a caption: the displacement that a length in the plan stands for."""
        return quoted(self.sheet.compute("a / b", measured, self._to_plan), "length", signed)

    def settled(self, start: str, node: str, sign: float = 1.0) -> str:
        """A point moved by the settlement of a support, or with `sign` −1 against it."""
        settlement = self.truss.supports[node].settlement
        if not settlement:
            return start
        return self.sheet.offset(start, sign * complex(*settlement) * self.scale, hidden=True)

    def williot(self) -> Points:
        """Each joint's point when the bars change their lengths, a step for each."""
        points: Points = {}
        for placing in self.placings:
            with self.sheet.step(f"Joint {placing.joint}:") as step:
                if placing.bars:
                    step.say(self._by_bars(placing, points))
                else:
                    step.say(self._start(placing.joint, points))
        return points

    def rigid_motion(self, slips: Mapping[str, str]) -> Points:
        """The unseen figure in which no bar changes its length, and these loose joints slip.

        Each slips from where the part that it hangs on would take it, so a slip turns all that follows.
        """
        sheet = self.sheet
        points: Points = {}
        for joint, bars in self.placings:
            starts = [points[self.truss.members[name].other(joint)] for name in bars] or [self.origin]
            lines = [Reference("member", name) for name in bars] or [Reference("support", joint)]
            loci = [sheet.perpendicular(*pair, hidden=True) for pair in zip(starts, lines, strict=True)]
            if len(loci) == 2:
                points[joint] = sheet.meet(loci[0], loci[1], hidden=True)
                continue
            start = starts[0]
            if bars and (guide := self._guide(joint, bars[0])):
                line = sheet.segment(Reference("node", guide), Reference("node", joint), hidden=True)
                start = sheet.meet(
                    loci[0], sheet.perpendicular(points[guide], line, hidden=True), hidden=True
                )
            points[joint] = (
                sheet.carry(start, loci[0], slips[joint], hidden=True) if joint in slips else start
            )
        return points

    def _guide(self, joint: str, name: str) -> str | None:
        """A second joint of the part that a loose joint hangs on by a bar, well off that bar's line."""
        truss = self.truss
        hinge = truss.members[name].other(joint)
        bars = next(placing.bars for placing in self.placings if placing.joint == hinge)
        for guide in (truss.members[bar].other(hinge) for bar in bars):
            if sine(truss.point(guide) - truss.point(joint), truss.axis(name).heading) > _FAIR_CUT:
                return guide
        return None

    def _start(self, joint: str, points: Points) -> str:
        sheet, support = self.sheet, self.truss.supports[joint]
        points[joint] = sheet.offset(self.settled(self.origin, joint), 0j, label=f"{joint}′", style="plain")
        held = "suppose for now that it does not roll" if support.slides else "it is held"
        if not any(support.settlement or ()):
            return f"{held}, so {joint}′ lies in O, the point of all that does not move."
        shift = sheet.segment(self.origin, points[joint], style="bold")
        right, up = (self.quoted(sheet.component(shift, axis), signed=True) for axis in (X_AXIS, Y_AXIS))
        return f"{held}, but settles. Set off {joint}′ from O, {right} to the right and {up} upward."

    def _by_bars(self, placing: Placing, points: Points) -> str:
        """The joint's point lies square to each bar from the end of that bar's change of length."""
        sheet, (joint, bars) = self.sheet, placing
        ends = [self._lay_off(joint, name, points) for name in bars]
        changes = " and ".join(self._change(joint, name) for name in bars)
        if len(bars) == 1:
            points[joint] = sheet.offset(ends[0], 0j, label=f"{joint}′", style="plain")
            return (
                f"suppose for now that bar {bars[0]} does not turn. Along it lay off N·L/EA: {changes}. "
                f"That is {joint}′."
            )
        first, second = (
            sheet.perpendicular(end, Reference("member", name)) for end, name in zip(ends, bars, strict=True)
        )
        points[joint] = sheet.meet(first, second, label=f"{joint}′", style="plain")
        return f"along the bars lay off {changes}. The perpendiculars at their ends meet in {joint}′."

    def _lay_off(self, joint: str, name: str, points: Points) -> str:
        """The joint's point if this bar does not turn."""
        sheet, bar = self.sheet, self.truss.members[name]
        start = points[bar.other(joint)]
        outward = self.scale if joint == bar.end else -self.scale
        end = sheet.carry(start, Reference("member", name), self.changes[name], outward, hidden=True)
        sheet.segment(start, end, style="bold")
        with sheet.fleeting():
            sheet.text([start, end], 1j * self.truss.axis(name).heading, label=typeset.symbol("Δ", name))
        return end

    def _change(self, joint: str, name: str) -> str:
        force = quoted(self._tensions[name], "force", signed=True)
        length, stiffness = (
            quoted(Reference("member", name), "length"),
            quoted(Reference("EA", name), "force"),
        )
        change = quoted(self.changes[name], "length", signed=True)
        start = self.truss.members[name].other(joint)
        return f"{typeset.symbol('Δ', name)} = {force} × {length} / {stiffness} = {change} from {start}′"
