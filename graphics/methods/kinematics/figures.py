"""The displaced figure of a released structure: virtual work, and the influence line."""

from collections.abc import Mapping, Sequence
from typing import Annotated

from msgspec import Meta

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft, NotApplicable
from graphics.methods.funicular import KnownForce
from graphics.methods.kinematics import roles
from graphics.methods.kinematics.centres import Centres
from graphics.methods.kinematics.chain import GROUND, NoChain
from graphics.methods.kinematics.load_cases import read_under_weights
from graphics.methods.kinematics.motion import VirtualMotion
from graphics.methods.kinematics.parts import Parts
from graphics.methods.kinematics.plot import InfluencePlot
from graphics.methods.options import Options, Question
from graphics.methods.strips import borders, member_actions, node_actions
from solvers.problems.base import Pair
from solvers.problems.quantity import Quantity
from solvers.problems.structure import PointLoad, Structure
from solvers.problems.trains import WORST_CASES
from solvers.problems.variation import usual_path

# A caption has room for the works of so many loads.
_MOST_TERMS = 5


class InfluenceLine(Question, frozen=True, tag="influence-line"):
    """How `effect` varies as a unit weight travels along the joints of `path`.

    Each load of `train` is an offset and a weight; `at` is the x from which the offsets count.
    """

    path: tuple[str, ...] = ()
    train: Annotated[tuple[Pair, ...], Meta(max_length=200)] = ()
    at: float | None = None


class VirtualWork(Options, frozen=True, tag="virtual-work"):
    """`effect` is the reaction, or the force or moment at a section, that is found."""

    effect: Quantity | None = None


def _required(effect: Quantity | None, structure: Structure) -> Quantity:
    if effect is None or not structure.members:
        raise NotApplicable("it needs an effect. Take its tool, and click a support, a bar or a section.")
    return effect


def virtual_work(sheet: Draft, structure: Structure, options: VirtualWork, ask: Sequence[Quantity]) -> None:
    """One effect S of the loads, from S·gap + Σ F·δ = 0."""
    effect = _required(options.effect, structure)
    parts = Parts(sheet, structure, effect)
    centres = Centres(parts)
    loads = [(part, load) for part, load in _loads(parts) if part != GROUND]
    for part in (*parts.major, *(part for part, _ in loads)):
        centres.of(part)
    motion = VirtualMotion(centres)
    for part, _ in loads:
        motion.move(part)
    works = [_draw_work(motion, part, load) for part, load in loads]
    with sheet.aside("All the work adds up to nothing. The loads do") as step:
        total = sheet.total(works) if works else sheet.constant(0.0, "moment")
        size = sheet.compute("-a / b", total, motion.gap, reads=effect)
        sheet.text([parts.place], -1j, label="−W/δ", style="link")
        gap = quoted(motion.gap, motion.gap_dimension, signed=True)
        terms = " + ".join(quoted(work, "moment", signed=True) for work in works)
        step.say(f"W = {terms} =" if 1 < len(works) <= _MOST_TERMS else "W =")
        step.say(
            f"{quoted(total, 'moment', signed=True)}, and δ = {gap}. "
            f"So {effect} = −W/δ = {quoted(size, effect.dimension, signed=True)}."
        )
    sheet.marks.extra_rows = [effect]
    sheet.marks.named[roles.BALANCE] = [total, motion.gap]


def _loads(parts: Parts) -> list[tuple[int, KnownForce]]:
    """Each force or couple, with the part that it acts on."""
    chain, structure = parts.chain, parts.structure
    loads = [
        (parts.at(node) if load.line else chain.part[chain.carrier[node]], load)
        for node, at_node in node_actions(structure).items()
        if node in chain.carrier
        for load in at_node
    ]
    for member in structure.members:
        cuts = borders(structure, member, 1, chain.cuts_in(member))
        for placed in member_actions(parts.sheet, structure, member, cuts):
            loads.append((chain.part[chain.piece(member, placed.at)], placed.action))
    return loads


def _draw_work(motion: VirtualMotion, part: int, load: KnownForce) -> str:
    """One load's work, as one step."""
    sheet, parts = motion.sheet, motion.parts
    with sheet.aside() as step:
        work = motion.work(part, load.line, load.value)
        if load.line is None:
            size, arm = quoted(load.value, "moment", signed=True), None
            sheet.text([parts.place], -1j, label=f"work of {load.name}", style="link")
        else:
            size, arm = quoted(load.value, "force"), motion.arm(part, load.line)
            sheet.parallel(sheet.point_on(load.line, 0.0, hidden=True), load.line, style="bold")
        if load.line is not None and isinstance(parts.structure.loads.get(load.name), PointLoad):
            sheet.marks.named.setdefault(roles.TRAVELS, []).extend((load.line, load.value, work))
        step.say(f"{size} of load {load.name} acts on {parts.name(part)}{f', with {arm}' if arm else ''}.")
        step.say(f"That {motion.moves_by(part)}, so the work is {quoted(work, 'moment', signed=True)}.")
    return work


def influence_line(
    sheet: Draft, structure: Structure, options: InfluenceLine, ask: Sequence[Quantity]
) -> None:
    """Müller-Breslau: the ordinate η is the upward displacement of the load's point for a gap of 1."""
    effect = _required(options.effect, structure)
    path = options.path or usual_path(structure)
    joints = {node for member in structure.members.values() for node in (member.start, member.end)}
    if not set(path) <= joints or len({structure.nodes[node][0] for node in path}) < 2:
        raise NotApplicable("the load needs a path of two or more joints, side by side, that have members.")
    own = [wanted for wanted in ask if wanted.of == sheet.name]
    ordinates = [wanted for wanted in own if wanted.symbol == "ordinate"]
    cases = [
        case for case in WORST_CASES if any(wanted.symbol in (case.effect, case.place) for wanted in own)
    ]
    start = structure.point(path[0]).real if options.at is None else options.at
    of_train = Quantity("train", sheet.name)
    sheet.marks.extra_rows = [of_train] if options.train else []
    if cases and not options.train:
        sheet.marks.notes.append("There is no train, so it has no worst position. Give it loads.")
    try:
        parts = Parts(sheet, structure, effect)
    except NoChain as reason:
        if not ordinates and not options.train:
            raise
        weights = {wanted: [(wanted.at or 0.0, 1.0)] for wanted in ordinates}
        if options.train:
            weights[of_train] = [(start + offset, weight) for offset, weight in options.train]
        _draw_load_cases(sheet, structure, path, effect, weights, str(reason))
        return
    plot = InfluencePlot(Centres(parts), path, effect)
    for wanted in ordinates:
        plot.read_ordinate(wanted)
    if options.train:
        plot.read_train(options.train, start, of_train)
        for case in cases:
            plot.read_worst(options.train, case)


def _draw_load_cases(
    sheet: Draft,
    structure: Structure,
    path: Sequence[str],
    effect: Quantity,
    weights: Mapping[Quantity, Sequence[Pair]],
    reason: str,
) -> None:
    """With no line to read them from, each quantity is the effect of its own weights."""
    sheet.marks.redraws = sheet.marks.shows_forces = True
    sheet.marks.notes.append(f"The influence line is not constructed: {reason}")
    try:
        for wanted, loads in weights.items():
            read_under_weights(sheet, structure, path, loads, effect, wanted)
    except NotApplicable as refusal:
        sheet.marks.notes.append(f"The structure is not drawn under the travelling loads either: {refusal}")
