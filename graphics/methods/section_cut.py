"""A cut through three bars: they balance all that acts on one side (Culmann, Ritter)."""

from collections.abc import Sequence
from itertools import combinations

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft, NotApplicable
from graphics.geometry.intersect import sine
from graphics.methods.cremona import diagram
from graphics.methods.cremona.bars import bar_force
from graphics.methods.cremona.diagram import Cremona
from graphics.methods.cremona.pieces import pieces_of
from graphics.methods.embedding import embed
from graphics.methods.funicular import KnownForce, choose_pole, load_line
from graphics.methods.options import Options
from graphics.methods.proportion import marked, marked_arm
from graphics.methods.reactions import Restraint, balance
from graphics.methods.strips import node_actions
from solvers.problems import typeset
from solvers.problems.base import dot, listing
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference
from solvers.problems.structure import Structure

# The stroke of the cut meets the bars from below upward, and from the left where they are level.
_STROKE_DIRECTION = 1 + 5j
# It runs on past the outer bars, to this many times their distance from the middle one.
_STROKE_REACH = 1.5
# Below this sine two bars are parallel, and their Ritter point is out of reach.
_PARALLEL = 1e-6
# A reaction below this share of the drawing's extent is rounding, and has no line of action.
_NO_REACTION = 1e-12
# A caption has room for so many joints or forces.
_MOST_NAMED = 4


class SectionCut(Options, frozen=True, tag="section-cut"):
    """`members` are the three bars that are cut."""

    members: tuple[str, str, str] | None = None


def draw(sheet: Draft, truss: Structure, options: SectionCut, ask: Sequence[Quantity]) -> None:
    """The forces in the cut bars by Culmann's line, and Ritter's points to check them by."""
    diagram.check(truss, may_be_free=True)
    cut = options.members
    if cut is None or not all(name in truss.members for name in cut):
        raise NotApplicable("it needs three bars. Take the Cut tool and strike a line through them.")
    kept = _kept_joints(truss, cut)
    loads = node_actions(truss)
    known = _reactions(sheet, truss, kept)
    known += [load for node in truss.nodes if node in kept for load in loads[node]]
    bar_of = {_cut_end(truss, name, kept): name for name in cut}
    sizes = listing([f"{force.name} = {quoted(force.value, 'force')}" for force in known], _MOST_NAMED)
    with sheet.step(
        f"Cut bars {listing(cut)}, and keep the part with {listing(sorted(kept), _MOST_NAMED)}. Lay off "
        f"all that acts on it: {sizes or 'nothing'}. Choose a pole."
    ):
        _draw_stroke(sheet, cut)
        corners = load_line(sheet, sheet.point("force", 0j), known)
        fan = choose_pole(sheet, known, corners, None, [end.line for end in bar_of if end.line], False)
    forces = balance(sheet, fan, list(bar_of))
    auxiliary = ("ray", "link", "closing", "dotted")
    sheet.marks.scaffold |= {operation.id for operation in sheet.operations if operation.style in auxiliary}
    with sheet.step(
        "These sides close the polygon. They act on the part that is kept, and one that pulls away from it "
        "is a tension:"
    ) as step:
        tensions = []
        for force in forces:
            name, joint = bar_of[force.restraint], force.restraint.point
            sheet.segment(force.tail, force.head, reads=bar_force(truss, name), on=joint)
            ends = force.tail, force.head
            if joint != Reference("node", truss.members[name].start):
                ends = force.head, force.tail
            tension = sheet.component(marked(sheet, *ends), Reference("member", name))
            tensions.append(f"{bar_force(truss, name)} = {quoted(tension, 'force', signed=True)}")
        step.say(f"{listing(tensions)}.")
    sheet.marks.extra_rows = [bar_force(truss, name) for name in cut if truss.members[name].kind == "beam"]
    for name in cut:
        _check_by_ritter(sheet, truss, name, [other for other in cut if other != name], known)


def _kept_joints(truss: Structure, cut: Sequence[str]) -> set[str]:
    """The joints on one side, for choice the side without supports."""
    cut_ends = [(truss.members[name].start, truss.members[name].end) for name in cut]
    whole_bars = [(bar.start, bar.end) for name, bar in truss.members.items() if name not in cut]
    pieces = [set(piece) for piece in pieces_of([node for ends in cut_ends for node in ends], whole_bars)]
    sides = [piece for piece in pieces if all((start in piece) != (end in piece) for start, end in cut_ends)]
    if not sides or len(set(cut)) < 3:
        raise NotApplicable(
            f"bars {listing(cut)} do not cut the truss in two. Strike a line right through it."
        )
    return min(sides, key=lambda side: (len(side & truss.supports.keys()), len(side)))


def _cut_end(truss: Structure, name: str, kept: set[str]) -> Restraint:
    """A cut bar holds the kept part at its joint there, along its own line."""
    bar = truss.members[name]
    joint = bar.start if bar.start in kept else bar.end
    return Restraint(f"bar {name}", Reference("node", joint), Reference("member", name))


def _reactions(sheet: Draft, truss: Structure, kept: set[str]) -> list[KnownForce]:
    """Those that act on the kept part, found on the whole truss."""
    nodes = [node for node in truss.supports if node in kept]
    if not nodes:
        return []
    whole = embed(sheet, diagram.reactions, truss, Cremona(), "First find the reactions of the whole truss.")
    sizes = (f"{whole.quoted_force(Quantity('R', node))} at {node}" for node in truss.supports)
    whole.say(f"They are {listing(sizes, _MOST_NAMED)}.")
    tail = sheet.point("force", 0j, hidden=True)
    reactions = []
    for node in nodes:
        reaction = Quantity("R", node)
        level, upright = reaction.components
        corner = sheet.lay_off(tail, X_AXIS, whole.number(level), hidden=True)
        head = sheet.lay_off(corner, Y_AXIS, whole.number(upright), hidden=True)
        force = sheet.segment(tail, head, hidden=True, reads=reaction)
        extent = max(abs(point) for point in sheet.values.values() if isinstance(point, complex))
        if abs(sheet.vector(force)) > _NO_REACTION * extent:
            line = sheet.parallel(Reference("node", node), force, hidden=True)
            reactions.append(KnownForce(force, line, reaction))
    return reactions


def _draw_stroke(sheet: Draft, cut: Sequence[str]) -> None:
    midpoints = [sheet.point_on(Reference("member", name), 0.5, hidden=True) for name in cut]
    # The two that are farthest apart are its ends, so that it never doubles back.
    ends = max(combinations(midpoints, 2), key=lambda two: abs(sheet.at(two[0]) - sheet.at(two[1])))
    first, last = sorted(ends, key=lambda point: dot(sheet.at(point), _STROKE_DIRECTION))
    (middle,) = set(midpoints) - set(ends)
    start = sheet.divide(middle, first, _STROKE_REACH, hidden=True)
    end = sheet.divide(middle, last, _STROKE_REACH, hidden=True)
    sheet.polygon([start, first, middle, last, end], closed=False, style="resultant")


def _check_by_ritter(
    sheet: Draft, truss: Structure, name: str, others: Sequence[str], known: Sequence[KnownForce]
) -> None:
    """About the point where the other two bars meet, only this one balances the known forces."""
    if not known or sine(*(truss.axis(other).heading for other in others)) <= _PARALLEL:
        return

    def line_of(bar: str, hidden: bool = False) -> str:
        joint = Reference("node", truss.members[bar].start)
        return sheet.parallel(joint, Reference("member", bar), style="dotted", hidden=hidden)

    label = typeset.plain(typeset.symbol("R", name))
    with sheet.step(f"Ritter's check of bar {name}: bars {listing(others)} meet in {label}.") as step:
        first, second = map(line_of, others)
        point = sheet.meet(first, second, label=label, style="link")
        arm = marked_arm(sheet, point, line_of(name, hidden=True), "r")
        moment = sheet.total([sheet.moment(point, force.line, force.value) for force in known if force.line])
        size = sheet.compute("a / b", moment, arm)
        step.say(
            f"About it the known forces have the moment {quoted(moment, 'moment')}, and bar {name} has the "
            f"arm r = {quoted(arm, 'length')}. So it carries {quoted(size, 'force')}."
        )
