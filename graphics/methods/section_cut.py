"""A cut through three bars: they balance all that acts on one side (Culmann, Ritter)."""

from collections.abc import Sequence
from itertools import combinations

from graphics.construction.draft import Draft, NotApplicable
from graphics.geometry.intersect import sine
from graphics.methods.cremona import diagram
from graphics.methods.cremona.diagram import Cremona
from graphics.methods.cremona.spaces import pieces_of
from graphics.methods.embedding import embed
from graphics.methods.funicular import Action, choose_pole, load_line
from graphics.methods.options import Options
from graphics.methods.reactions import Restraint, balance
from graphics.methods.strips import node_actions
from solvers.problems.base import listing
from solvers.problems.structure import Structure


class SectionCut(Options, frozen=True, tag="section-cut"):
    members: tuple[str, str, str] | None = None


def _side(truss: Structure, cut: Sequence[str]) -> set[str]:
    """The joints on one side, for choice the side without supports."""
    ends = [(truss.members[name].start, truss.members[name].end) for name in cut]
    rest = [(bar.start, bar.end) for name, bar in truss.members.items() if name not in cut]
    sides = [set(piece) for piece in pieces_of([node for pair in ends for node in pair], rest)]
    fit = [side for side in sides if all((first in side) != (second in side) for first, second in ends)]
    if not fit or len(set(cut)) < 3:
        raise NotApplicable(
            f"bars {listing(cut)} do not cut the truss in two. Strike a line right through it."
        )
    return min(fit, key=lambda side: (len(side & truss.supports.keys()), len(side)))


def draw(sheet: Draft, truss: Structure, options: SectionCut, ask: Sequence[str]) -> None:
    diagram.check(truss)
    cut = options.members
    if cut is None or not all(name in truss.members for name in cut):
        raise NotApplicable("it needs three bars. Take the Cut tool and strike a line through them.")
    side, loads = _side(truss, cut), node_actions(truss)
    known = _reactions(sheet, truss, side) + [
        action for node in truss.nodes if node in side for action in loads[node]
    ]
    joints = [
        truss.members[name].start if truss.members[name].start in side else truss.members[name].end
        for name in cut
    ]
    held = [
        Restraint(f"bar {name}", f"node:{joint}", f"member:{name}")
        for name, joint in zip(cut, joints, strict=True)
    ]
    with sheet.step(
        f"Cut bars {listing(cut)}, and keep the part with {listing(sorted(side))}. Lay off all that "
        "acts on it, and choose a pole."
    ):
        middles = sorted(
            (sheet.point_on(f"member:{name}", 0.5, hidden=True) for name in cut),
            key=lambda one: (sheet.at(one) * (1 - 5j)).real,
        )
        sheet.polygon(
            [
                sheet.divide(middles[1], middles[0], 1.5, hidden=True),
                *middles,
                sheet.divide(middles[1], middles[2], 1.5, hidden=True),
            ],
            False,
            style="resultant",
        )
        fan = choose_pole(
            sheet, known, load_line(sheet, sheet.point("force", 0j), known), None, is_handle=False
        )
    forces = balance(sheet, fan, held)
    sheet.marks.scaffold |= {
        one.id for one in sheet.operations if one.style in ("ray", "link", "closing", "dotted")
    }
    with sheet.step(
        "These sides close the polygon: they are the forces of the cut bars on the part that is kept."
    ):
        for one in forces:
            sheet.segment(one.tail, one.head, reads=f"N[{one.restraint.name[4:]}]", on=one.restraint.point)
    with sheet.step(
        "Ritter's points: about the point where two of the bars meet, only the third has a moment."
    ):
        for pair in combinations(cut, 2):
            lines = [
                sheet.parallel(f"node:{truss.members[name].start}", f"member:{name}", style="dotted")
                for name in pair
            ]
            if sine(*map(sheet.vector, lines)) > 1e-6:
                sheet.meet(*lines, label=f"R{next(name for name in cut if name not in pair)}", style="link")


def _reactions(sheet: Draft, truss: Structure, side: set[str]) -> list[Action]:
    nodes = [node for node in truss.supports if node in side]
    if not nodes:
        return []
    whole, found = (
        embed(sheet, diagram.reactions, truss, Cremona(), "First find the reactions of the whole truss."),
        [],
    )
    tail = sheet.point("force", 0j, hidden=True)
    for node in nodes:
        head = sheet.lay_off(
            sheet.lay_off(tail, "axis:x", whole.number(f"Rx[{node}]"), hidden=True),
            "axis:y",
            whole.number(f"Ry[{node}]"),
            hidden=True,
        )
        force = sheet.segment(tail, head, hidden=True, reads=f"R[{node}]")
        if abs(sheet.vector(force)) > 1e-12 * max(
            abs(value) for value in sheet.values.values() if isinstance(value, complex)
        ):
            found.append(Action(force, sheet.parallel(f"node:{node}", force, hidden=True), node))
    return found
