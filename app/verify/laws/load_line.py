"""A load line holds each load once, in its own sense, and all to one scale."""

from collections import Counter
from itertools import takewhile

from app.contract.lookup import kind_of
from app.document.quantities import definer_of
from app.hand.load_line import pieces_of
from app.hand.parts import Laid, LoadLine
from app.verify.audit import EXACT, Audit
from graphics.construction.operation import Operation
from graphics.construction.points import Dividers, LayOff, Offset, Point
from graphics.construction.straights import Arrow, Joining, Parallel, Weight
from solvers.problems.errors import Refusal
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference, name_in, reference, references

# Each costs a solution of the problem.
_MOST_LOADS_TRIED = 4


def leading_forces(audit: Audit, line: LoadLine) -> list[Laid]:
    """The steps that have lines of action, before any reactions that carry the line on."""

    def acts_on_form(step: Laid) -> bool:
        made = audit.by_id.get(step.force)
        is_own = isinstance(made, Weight) or (isinstance(made, Arrow) and made.size is not None)
        return is_own or name_in(step.force, "load", "strip") is not None

    return list(takewhile(acts_on_form, line.steps))


def check_load_lines(audit: Audit) -> None:
    """One scale and one sense for all the forces of a line, and none of them twice."""
    _check_forks(audit)
    last_rays = {id(fan.line): max(fan.rays.values()) for fan in audit.drawing.fans}
    for line in audit.drawing.load_lines:
        steps = leading_forces(audit, line)
        steps += [step for step in line.steps[len(steps) :] if _is_outer_force(audit, step.force)]
        if not steps:
            continue
        leading = len(leading_forces(audit, line))
        counts = Counter(round(step.scale, 9) for step in steps)
        usual = max(counts, key=lambda scale: (counts[scale], scale == 1, scale > 0))
        is_anchored = isinstance(audit.by_id.get(steps[0].tail), Point)
        laid: set[str] = set()
        owners: set[str] = set()
        for index, step in enumerate(steps):
            part, is_under_rays = reference(step.force), index < min(leading, last_rays.get(id(line), 0))
            is_strip = part is not None and part.kind == "load" and bool(part.at)
            if step.force in laid or step.force in owners or (part and is_strip and part.owner in laid):
                if is_under_rays or leading == len(line.steps):
                    audit.blame(
                        step.head,
                        "wrong-force",
                        f"{audit.say(step.force)} is on the load line twice. Lay off each load once.",
                        is_under_rays,
                    )
            elif round(step.scale, 9) != usual:
                blame_scale(audit, step, usual, is_under_rays)
            elif usual == 1 and index < leading and is_anchored and not audit.is_tainted(step.head):
                audit.sound.update([step.tail, step.head] if index == 0 else [step.head])
            laid.add(step.force)
            if part and is_strip:
                owners.add(part.owner)


def _check_forks(audit: Audit) -> None:
    """Two loads that start at one point skip each other. Under one pole, that is a mistake."""
    first_from: dict[str, LayOff] = {}
    for step in audit.drawing.on("force"):
        if not isinstance(step, LayOff) or not name_in(step.force, "load"):
            continue
        first = first_from.setdefault(step.start, step)
        if first.force == step.force:
            continue
        if set.intersection(*(_joined_to(audit, point) for point in (step.start, first.id, step.id))):
            audit.blame(
                step.id,
                "force-left-out",
                f"{audit.say(step.force)} starts at the same point as {audit.say(first.force)}, which is "
                "thus left out. Lay off the loads head to tail.",
                on_its_own=True,
            )
        audit.set_aside(step.id)  # perhaps a parallelogram, or a second polygon


def _joined_to(audit: Audit, point: str) -> set[str]:
    """The points from which a ray, that a link follows, goes to this one."""
    rays = [
        ray
        for user in audit.users[point]
        if isinstance(ray := audit.by_id[user], Joining)
        and (ray.style == "ray" or any(isinstance(audit.by_id[link], Parallel) for link in audit.users[user]))
    ]
    return {end for ray in rays for end in (ray.start, ray.to)} - {point}


def _is_outer_force(audit: Audit, force: str) -> bool:
    """A load, or a reaction that is drawn as it acts."""
    side = audit.by_id.get(force)
    if side is None:
        return name_in(force, "load") is not None
    # A force that is read on one body is rightly reversed for its neighbour.
    is_reaction = side.reads is not None and side.reads.symbol == "R" and side.on is None
    return is_reaction and side.factor == 1 and force not in audit.wrong


def blame_scale(audit: Audit, step: Laid, usual: float, on_its_own: bool = False) -> None:
    """A force that is not laid off to the `usual` scale."""
    force, ratio = audit.say(step.force), step.scale / usual if usual else 0.0
    if abs(ratio + 1) < EXACT:
        message = f"{force} is laid off backward. Follow its arrow, from the head of the force before it."
        audit.blame(step.head, "wrong-sense", message, on_its_own)
    else:
        message = (
            f"{force} is laid off to another scale, {abs(ratio):.3g} times its size. Use one scale for all."
        )
        audit.blame(step.head, "wrong-scale", message, on_its_own)


def blame_left_out(audit: Audit, line: LoadLine, load: Reference, on_its_own: bool = False) -> None:
    """The load line is blamed where the gap is: at the force that took the missing one's place."""
    steps = leading_forces(audit, line)
    parts = references(step.force for step in steps if name_in(step.force, "load"))
    order = audit.drawing.loading.in_order(audit.problem, [*parts, load])
    if parts and order.index(parts[0]) > order.index(parts[-1]):
        order.reverse()
    later = order[order.index(load) + 1 :]
    step = next((step for step in steps if step.force in later[:1]), steps[-1])
    # The gap spoils the whole line, also where a reading is not made from the step after it.
    if any(corner in audit.behind_wrong for corner in line.corners):
        audit.behind_wrong.add(step.head)
    audit.blame(
        step.head,
        "force-left-out",
        f"{audit.say(load)} is missing from the load line. Lay off every load, each in its turn.",
        on_its_own,
    )


def absent_from(audit: Audit, lines: list[LoadLine]) -> list[Reference]:
    """The loads that are on none of these lines; of a load that is partly there, the missing strips."""
    laid = set(references(step.force for line in lines for step in line.steps))
    sums: dict[Reference, complex] = {}
    for part in laid:
        sums[part.owner] = sums.get(part.owner, 0j) + audit.vector(part)
    found = []
    for load in audit.drawing.loads:
        if load not in sums:
            found.append(load)
        elif load not in laid and abs(sums[load] - audit.vector(load)) > EXACT * abs(audit.vector(load)):
            found += [strip for strip in pieces_of(audit.drawing, load) if strip.at and strip not in laid]
    return found


def check_every_load(audit: Audit, reading: Operation) -> None:
    """A wrong reading of a link polygon, or of a resultant, lacks a load that its value depends on."""
    drawing, ancestry, wanted = audit.drawing, audit.ancestry(reading.id), audit.wrong[reading.id].quantity
    lines = [line for line in drawing.load_lines if any(corner in ancestry for corner in line.corners)]
    under_poles = [fan.line for fan in drawing.fans if fan.pole in ancestry and fan.line in lines]
    if isinstance(reading, Joining) and reading.reads == Quantity("R"):
        under_poles += lines
    loaded = [line for line in under_poles if name_in(line.steps[0].force, "load")]
    if not loaded or definer_of(drawing.document, wanted) or _has_typed_force(audit, lines, ancestry):
        return
    measured = {
        part.owner for one in ancestry.values() if one.gives == "number" for part in references(one.inputs())
    }
    for load in absent_from(audit, lines)[:_MOST_LOADS_TRIED]:
        is_closed = any(chain.closing for chain in audit.chains_behind(reading.id))
        if load.owner not in measured and (is_closed if load.at else _depends_on(audit, wanted, load)):
            blame_left_out(audit, loaded[0], load)
            return


def _has_typed_force(audit: Audit, lines: list[LoadLine], ancestry: dict[str, Operation]) -> bool:
    """Whether a load line has a piece that is no given load, but may stand for one."""
    corners = {corner for line in lines for corner in line.corners}
    poles = {fan.pole for fan in audit.drawing.fans}
    for operation in ancestry.values():
        if isinstance(operation, Offset | Dividers) and operation.id not in poles:
            if (operation.start in corners) != (operation.id in corners):
                return True
        elif isinstance(operation, LayOff) and operation.id in corners:
            source = audit.by_id.get(operation.force)
            if name_in(operation.force, "axis") or (isinstance(source, Arrow) and not source.reads):
                return True
    return False


def _depends_on(audit: Audit, wanted: Quantity, load: Reference) -> bool:
    kind = kind_of(audit.problem)
    try:
        without = kind.statics.solve(kind.edits.removed(audit.problem, [load]))
    except Refusal:
        return False
    for quantity in wanted.components if wanted.symbol == "R" else [wanted]:
        exact, other = audit.analysis.exact(quantity), without.value(quantity)
        if (
            exact is not None
            and other is not None
            and abs(exact - other) > EXACT * audit.analysis.yardstick(quantity)
        ):
            return True
    return False
