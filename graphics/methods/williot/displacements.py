"""The joints' displacements: Cremona's diagram, Williot's figure, Mohr's, and the displaced truss."""

import math
from collections.abc import Mapping, Sequence

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.operation import Plan
from graphics.geometry.scales import RULER, round_up
from graphics.methods.cremona import diagram
from graphics.methods.cremona.bars import bar_force
from graphics.methods.cremona.diagram import Cremona
from graphics.methods.embedding import embed
from graphics.methods.options import Options
from graphics.methods.williot import roles
from graphics.methods.williot.plan import DisplacementPlan, Points
from graphics.methods.williot.rotation import mohr
from solvers.problems.base import listing
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference
from solvers.problems.structure import Structure

# The largest displacement is shown as at least this share of the truss's size.
_SHOWN_SHIFT = 0.04
# A caption has room for the forces of so many bars.
_MOST_QUOTED = 8


class Williot(Options, frozen=True, tag="williot"):
    """It has no options."""


def draw(sheet: Draft, truss: Structure, options: Williot, ask: Sequence[Quantity]) -> None:
    """Every joint's displacement, from the bars' changes of length Δ = N·L/EA."""
    for name, bar in truss.members.items():
        if bar.EA is None:
            raise NotApplicable(f"it needs the stiffness of every bar. Give bar {name} an EA.")
    diagram.check(truss)
    cremona = embed(sheet, diagram.draw, truss, Cremona(), "Find the bar forces by Cremona's diagram:")
    forces = {name: bar_force(truss, name) for name in truss.members}
    sizes = [f"{cremona.quoted_force(force)} in bar {name}" for name, force in forces.items()]
    cremona.say(f"{listing(sizes, _MOST_QUOTED)}.")
    tensions = {name: cremona.number(force) for name, force in forces.items()}
    scale = _plan_scale(truss, {name: sheet.number(tension) for name, tension in tensions.items()})
    sheet.marks.plan = Plan("DISPLACEMENT", "length", 1 / scale)
    sheet.marks.plan_from = len(sheet.steps) + 1
    sheet.marks.redraws = True
    plan = DisplacementPlan(sheet, truss, tensions, scale)
    williot = plan.williot()
    _draw_displaced(plan, mohr(plan, williot), williot)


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


def _draw_displaced(plan: DisplacementPlan, turned: Points, williot: Points) -> None:
    """Read each joint's displacement, and show them all, magnified, on the truss."""
    sheet, truss, scale = plan.sheet, plan.truss, plan.scale
    shifts = {node: sheet.segment(turned[node], point, hidden=True) for node, point in williot.items()}
    farthest = max(shifts, key=lambda node: abs(sheet.vector(shifts[node])))
    largest = abs(sheet.vector(shifts[farthest]))
    magnification = round_up(_SHOWN_SHIFT * truss.size() * scale / (largest or scale), RULER)
    start = "its ″ point" if plan.loose else "O"
    with sheet.step(
        f"Each joint moves from {start} to its ′ point. Joint {farthest} moves farthest:"
    ) as step:
        for node, shift in shifts.items():
            right = sheet.component(shift, X_AXIS, reads=Quantity("ux", node), factor=1 / scale)
            up = sheet.component(shift, Y_AXIS, reads=Quantity("uy", node), factor=1 / scale)
            if node == farthest:
                step.say(f"ux[{node}] = {plan.quoted(right, True)} and uy[{node}] = {plan.quoted(up, True)}.")
        sheet.segment(turned[farthest], williot[farthest], style="resultant", label=f"shift of {farthest}")
    with sheet.step(f"Set off each displacement at its joint, magnified {magnification:g} times:") as step:
        moved = {
            node: sheet.lay_off(Reference("node", node), shift, magnification / scale, hidden=True)
            for node, shift in shifts.items()
        }
        sheet.marks.named[roles.DISPLACED] = [
            sheet.segment(moved[bar.start], moved[bar.end], style="link") for bar in truss.members.values()
        ]
        sheet.marks.named[roles.JOINTS] = [
            point for node in moved for point in (Reference("node", node), moved[node])
        ]
        shown = quoted(sheet.mark(Reference("node", farthest), moved[farthest]), "length")
        step.say(f"{shown} at {farthest}. This is the displaced truss.")
    sheet.marks.magnification = magnification
    sheet.marks.extra_rows = [
        Quantity(symbol, node) for node in truss.nodes if node in shifts for symbol in ("ux", "uy")
    ]
    sheet.marks.notes.append(f"The displaced truss is magnified {magnification:g} times.")
