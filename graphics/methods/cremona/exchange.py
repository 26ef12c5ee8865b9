"""Where joint by joint stalls: trial diagrams with some forces taken out, and their combination.

Henneberg's exchange and the force method are one sum. The forces taken out must make the diagram
close, and whatever freedom is left must make the bars fit: Σ S·S′·L/EA = 0. One exchange is combined
by similar triangles; anything more is calculated.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft, NotApplicable
from graphics.methods.cremona.inner import Diagram, Miss, force_name
from graphics.methods.cremona.order import Order
from graphics.methods.cremona.outer import JointForce, outer_points
from graphics.methods.cremona.supports import ReactionComponent, Supports
from graphics.methods.funicular import KnownForce
from graphics.methods.proportion import cancelling, marked
from solvers.problems.base import Pair, listing
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference
from solvers.problems.structure import Structure
from solvers.problems.units import Powers

TakenOut = Reference | ReactionComponent
"""A bar, or a component of a reaction."""
Sizes = Mapping[TakenOut, float | str]
Equation = list[float | str]
"""A term for each trial force, then the term of the loads."""

# A closing condition that differs from the others by less than this, per unit of trial force, repeats them.
_REPEATED = 1e-8
# A bar's force below this share of the trial force is rounding, and does no work.
_IDLE = 1e-13
# A beam with no EA does not stretch. Beside members that do, it counts as so many times stiffer.
_RIGID = 1e9
# A caption has room for so many forces.
_MOST_QUOTED = 3


def start_diagram(
    sheet: Draft,
    order: Order,
    supports: Supports,
    sizes: Sizes,
    pole: Pair | None = None,
    *,
    is_loaded: bool = True,
    is_final: bool = False,
    stands_clear: bool = False,
) -> Diagram:
    """Draw the polygon of external forces. What is taken out has these `sizes`, or else is zero."""
    released = []
    for component in supports.released:
        size = sizes.get(component, 0.0)
        if size != 0.0:
            line = sheet.parallel(Reference("node", component.node), component.line, hidden=True)
            tail = sheet.point("force", 0j, hidden=True)
            force = sheet.segment(tail, sheet.carry(tail, line, size, hidden=True), hidden=True)
            released.append(JointForce(component.node, KnownForce(force, line, component.node)))
    points = outer_points(
        sheet, supports, released, pole, is_loaded=is_loaded, is_final=is_final, stands_clear=stands_clear
    )
    return Diagram(sheet, order, points, {bar: sizes.get(bar, 0.0) for bar in order.assumed}, is_final)


class _Trial(NamedTuple):
    diagram: Diagram
    misses: list[Miss]


def combine(sheet: Draft, order: Order, supports: Supports) -> Sizes:
    """The true size of each force that was taken out, from a trial diagram for each and for the loads."""
    sheet.marks.redraws = True
    taken_out: list[TakenOut] = [*order.assumed, *supports.released]
    loads = [abs(sheet.vector(force.key)) for force in order.spaces.externals if force.load]
    trial_force = float(f"{max(loads, default=1.0):.1g}")
    names = listing(map(_name, taken_out), _MOST_QUOTED)

    def draw_trial(sizes: Sizes) -> _Trial:
        diagram = start_diagram(sheet, order, supports, sizes, is_loaded=not sizes)
        diagram.draw()
        return _Trial(diagram, diagram.misses())

    trials: list[_Trial] = []
    telling = None
    for force in taken_out:
        with sheet.aside("" if trials else f"Statics alone stalls, so take out {names}.") as step:
            if not trials:
                unit = sheet.constant(trial_force, "force")
            trials.append(draw_trial({force: unit}))
            step.say(
                f"Draw a trial diagram with no loads, and T = {quoted(unit, 'force')} in {_name(force)}."
            )
            if len(taken_out) == 1:
                telling = _largest_miss(sheet, trials[0].misses, trial_force)
            if telling is not None:
                step.say(_missed_by(sheet, trials[0].misses[telling], "m′"))
    with sheet.aside(f"Draw another for the loads, with no force in {names}.") as step:
        loaded = draw_trial({})
        if telling is not None:
            step.say(_missed_by(sheet, loaded.misses[telling], "m₀"))
    if telling is None:
        return _calculated(sheet, taken_out, trials, loaded, unit)
    with sheet.aside(
        "Henneberg's exchange: the two misses must cancel. Set off T level, and m′ and −m₀ upright. The "
        "parallel to m′–T through −m₀ cuts off"
    ) as step:
        misses = trials[0].misses[telling].size, loaded.misses[telling].size
        size = cancelling(sheet, sheet.point("force", 0j), unit, *misses)
        step.say(f"X = −T·m₀/m′ = {quoted(size, 'force', signed=True)}, the true force in {names}.")
    return {taken_out[0]: size}


def _largest_miss(sheet: Draft, misses: Sequence[Miss], trial_force: float) -> int | None:
    """Its index; None if the trial diagram closes, as it does for a redundant."""
    sizes = [abs(sheet.number(miss.size)) for miss in misses]
    largest = max(sizes, default=0.0)
    return sizes.index(largest) if largest > _REPEATED * trial_force else None


def _missed_by(sheet: Draft, miss: Miss, label: str) -> str:
    miss.show(sheet, label)
    return f"It misses closing by {label} = {quoted(miss.size, 'force', signed=True)}."


def _calculated(
    sheet: Draft, taken_out: Sequence[TakenOut], trials: Sequence[_Trial], loaded: _Trial, unit: str
) -> Sizes:
    """The forces from equations in the measured misses and works. `unit` is the trial force."""
    trial_force = sheet.number(unit)
    *trial_misses, load_misses = ([miss.size for miss in trial.misses] for trial in (*trials, loaded))
    equations = _closing_equations(sheet, trial_misses, load_misses, trial_force)
    is_redundant = len(equations) < len(taken_out)
    with sheet.aside() as step:
        if equations:
            step.say("Henneberg's exchange: calculate the shares of the trials whose misses cancel.")
        if is_redundant:
            step.say("Measure S and S′ in every bar, and make Σ S·S′·L/EA vanish, so that the bars fit.")
            diagrams = [trial.diagram for trial in trials]
            equations = _least_work(
                _fitting_equations(sheet, diagrams, loaded.diagram, trial_force), equations
            )
        shares = sheet.unknowns(equations, len(taken_out))
        if any(sheet.values[share] is None for share in shares):
            raise NotApplicable(
                "the trial diagrams cannot be combined, as the truss is all but movable. Move a joint."
            )
        if len(shares) == 1:
            step.say(f"That takes −Σ S₀·S′·L/EA ÷ Σ S′²·L/EA = {quoted(shares[0], 'number', True)} times T.")
        sizes = {
            force: sheet.compute("a * b", unit, share) for force, share in zip(taken_out, shares, strict=True)
        }
        step.say(_set_out(sheet, sizes, trial_force))
    return sizes


def _set_out(sheet: Draft, sizes: Mapping[TakenOut, str], spacing: float) -> str:
    """Draw the forces to scale, one below the other, and give a sentence on them."""
    for row, (force, size) in enumerate(sizes.items()):
        tail = sheet.point("force", -0.25j * spacing * row)
        marked(sheet, tail, sheet.carry(tail, X_AXIS, size), _name(force))
    forces = [f"{quoted(size, 'force', signed=True)} in {_name(force)}" for force, size in sizes.items()]
    return f"So lay off {listing(forces, _MOST_QUOTED)}."


def _name(force: TakenOut) -> str:
    if isinstance(force, Reference):
        return force_name(force)
    if force.line == X_AXIS:
        return f"the level reaction at {force.node}"
    if force.line == Y_AXIS:
        return f"the upright reaction at {force.node}"
    return f"the reaction at {force.node}"


def _closing_equations(
    sheet: Draft, trial_misses: Sequence[list[str]], load_misses: list[str], trial_force: float
) -> list[Equation]:
    """Σ x·miss′ + miss₀ = 0, for as many of the misses as are independent."""
    from scipy.linalg import qr

    if not load_misses:
        return []
    table = np.array([[sheet.number(miss) for miss in misses] for misses in trial_misses]) / trial_force
    triangle, ranked = qr(table, mode="r", pivoting=True)
    rank = np.count_nonzero(abs(np.diag(triangle)) > _REPEATED)
    return [[misses[index] for misses in (*trial_misses, load_misses)] for index in ranked[:rank]]


def _least_work(fitting: list[Equation], closing: list[Equation]) -> list[Equation]:
    """The work is least among the diagrams that close: each closing equation adds a Lagrange multiplier."""
    equations: list[Equation] = []
    for trial, (*terms, load_term) in enumerate(fitting):
        multiplier_terms = [equation[trial] for equation in closing]
        equations.append([*terms, *multiplier_terms, load_term])
    no_multipliers = [0.0] * len(closing)
    for *terms, load_term in closing:
        equations.append([*terms, *no_multipliers, load_term])
    return equations


def _fitting_equations(
    sheet: Draft, trials: list[Diagram], loaded: Diagram, trial_force: float
) -> list[Equation]:
    """For each trial diagram S′: Σ x·Σ S·S′·L/EA + Σ S₀·S′·L/EA − Σ R′·settlement = 0."""
    truss = loaded.spaces.truss
    stiffest = max((bar.EA for bar in truss.members.values() if bar.EA), default=1.0)
    # Every work is multiplied by this, which makes it a force as large as the misses in the other equations.
    scale = sheet.constant(stiffest / truss.size() / trial_force, Powers(length=-1))
    flexibilities = _flexibilities(sheet, truss, scale, stiffest)

    def tensions_in(diagram: Diagram) -> dict[Reference, str]:
        tensions = {bar: diagram.tension(bar) for bar in flexibilities}
        return {bar: size for bar, size in tensions.items() if abs(sheet.number(size)) > _IDLE * trial_force}

    def works(virtual: dict[Reference, str], real: dict[Reference, str]) -> list[str]:
        bars = [bar for bar in virtual if bar in real]
        return [sheet.compute("a * b * c", virtual[bar], real[bar], flexibilities[bar]) for bar in bars]

    load_tensions = tensions_in(loaded)
    trial_tensions = [tensions_in(trial) for trial in trials]
    equations: list[Equation] = []
    for trial, virtual in zip(trials, trial_tensions, strict=True):
        sums = [works(virtual, real) for real in trial_tensions]
        sums.append(works(virtual, load_tensions) + _settlement_works(sheet, trial, scale))
        equations.append([sheet.total(terms) if terms else 0.0 for terms in sums])
    return equations


def _flexibilities(sheet: Draft, truss: Structure, scale: str, stiffest: float) -> dict[Reference, str]:
    """scale·L/EA of each bar. A bar that has no EA is as stiff as the stiffest, and such a beam rigid."""
    some_stretch = any(member.EA or member.kind == "bar" for member in truss.members.values())
    flexibilities = {}
    for name, member in truss.members.items():
        assumed = stiffest * _RIGID if member.kind == "beam" and some_stretch else stiffest
        stiffness = Reference("EA", name) if member.EA else sheet.constant(assumed, "force")
        bar = Reference("member", name)
        flexibilities[bar] = sheet.compute("a * b / c", scale, bar, stiffness)
    return flexibilities


def _settlement_works(sheet: Draft, trial: Diagram, scale: str) -> list[str]:
    """−scale·R′·settlement at each support that settles."""
    works = []
    for force in trial.spaces.externals:
        if force.load is not None:
            continue
        dx, dy = trial.spaces.truss.supports[force.node].settlement or (0.0, 0.0)
        if dx or dy:
            reaction = trial.side(force.key).segment
            level = sheet.component(reaction, X_AXIS), sheet.constant(dx, "length")
            upright = sheet.component(reaction, Y_AXIS), sheet.constant(dy, "length")
            works.append(sheet.compute("-a * (b * c + d * e)", scale, *level, *upright))
    return works
