"""The reactions of one rigid body, by link polygon."""

from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.straights import Heading
from graphics.geometry.intersect import sine
from graphics.methods.funicular import Fan, link_polygon
from solvers.problems.base import cross, heading
from solvers.problems.structure import Structure


class Restraint(NamedTuple):
    """A place where an unknown force holds the body."""

    name: str
    point: str
    line: str | None = None
    """The force's line of action, if that is known."""
    clamps: bool = False
    """Whether there is an unknown couple too."""

    @property
    def unknowns(self) -> int:
        return (1 if self.line else 2) + self.clamps


class Reaction(NamedTuple):
    restraint: Restraint
    tail: str
    head: str
    couple: str | None = None


def restraints(structure: Structure, couples: bool = True) -> list[Restraint]:
    return [
        Restraint(
            node, f"node:{node}", f"support:{node}" if support.slides else None, couples and support.clamps
        )
        for node, support in structure.supports.items()
    ]


def balance(sheet: Draft, fan: Fan, held: Sequence[Restraint], labels: Sequence[str] = ()) -> list[Reaction]:
    """Close the force polygon with the reactions, in the order of `held` where there are two.

    `labels` name the new corners of the force polygon.
    """
    if not held or sum(restraint.unknowns for restraint in held) > 3:
        raise NotApplicable("a link polygon finds at most three unknowns on one rigid body.")
    if len(held) == 1 or any(restraint.clamps for restraint in held):
        return _by_closing(sheet, fan, held)
    if len(held) == 3:
        return _by_culmann(sheet, fan, held)
    first, second = held
    label = labels[0] if labels else ""
    if first.line and second.line and sine(sheet.vector(first.line), sheet.vector(second.line)) > 1e-9:
        with sheet.step("Two lines of action are known: their parallels close the force polygon."):
            lines = sheet.parallel(fan.corners[-1], first.line), sheet.parallel(fan.corners[0], second.line)
            corner = sheet.meet(*lines, label=label)
    elif first.line:
        corner = _closing_line(sheet, fan, second, first, label)
    else:
        corner = _closing_line(sheet, fan.reversed(), first, second, label)
    return [Reaction(first, fan.corners[-1], corner), Reaction(second, corner, fan.corners[0])]


def _closing_line(sheet: Draft, fan: Fan, pin: Restraint, roller: Restraint, label: str = "") -> str:
    """The corner that divides the reactions. The roller's lies next to the last corner of the fan."""
    assert roller.line
    with sheet.step(
        f"Start the link polygon at {pin.name}, the one known point of that reaction. "
        "Draw a link parallel to each ray, from one line of action to the next."
    ):
        links = link_polygon(sheet, fan, pin.point)
        end = sheet.meet(
            links.lines[-1], sheet.parallel(roller.point, roller.line, style="dotted"), style="link"
        )
    if sheet.values[end] is None:
        raise NotApplicable(
            f"the last link is parallel to the reaction at {roller.name}. Move the pole a little."
        )
    with sheet.step(
        f"The last link meets the line of the reaction at {roller.name}. Join that point to {pin.name}: "
        "the ray parallel to this closing line divides the two reactions."
    ):
        closing = sheet.segment(pin.point, end, style="closing")
        ray = sheet.parallel(fan.pole, closing, style="closing")
        return sheet.meet(ray, sheet.parallel(fan.corners[-1], roller.line), label=label)


def _by_culmann(sheet: Draft, fan: Fan, held: Sequence[Restraint]) -> list[Reaction]:
    """Three known lines: two of them act together like a pin at the point where they meet."""
    line = {restraint: restraint.line or "" for restraint in held}
    first, second = max(
        combinations(held, 2), key=lambda two: sine(*(sheet.vector(line[one]) for one in two))
    )
    third = next(restraint for restraint in held if restraint not in (first, second))
    with sheet.step(
        f"The forces at {first.name} and {second.name} act together through the point K where they meet."
    ):
        carried = [sheet.parallel(one.point, line[one], style="dotted") for one in (first, second)]
        crossing = sheet.meet(*carried, label="K")
    if sheet.values[crossing] is None:
        raise NotApplicable("the three unknown forces are parallel, so statics alone cannot share the load.")
    arm, along = sheet.at(crossing) - sheet.at(third.point), sheet.vector(line[third])
    if abs(cross(arm, along)) <= 1e-9 * abs(along) * abs(sheet.at(first.point) - sheet.at(third.point)):
        raise NotApplicable(
            "the three unknown forces meet in one point, so statics alone cannot share the load."
        )
    corner = _closing_line(sheet, fan, Restraint("K", crossing), third)
    with sheet.step(
        f"What is left acts along Culmann's line through K. Resolve it along {first.name} and {second.name}."
    ):
        joint = sheet.segment(corner, fan.corners[0], style="dashed")
        if abs(sheet.vector(joint)) > 1e-9 * abs(sheet.vector(fan.rays[0])):
            sheet.parallel(crossing, joint, style="dashed", trim=False)
        split = sheet.meet(sheet.parallel(corner, line[first]), sheet.parallel(fan.corners[0], line[second]))
    return [
        Reaction(third, fan.corners[-1], corner),
        Reaction(first, corner, split),
        Reaction(second, split, fan.corners[0]),
    ]


def _by_closing(sheet: Draft, fan: Fan, held: Sequence[Restraint]) -> list[Reaction]:
    """The force polygon alone gives the forces; the link polygon gives the couple at a clamp."""
    start, end = fan.corners[0], fan.corners[-1]
    clamp = max(held, key=lambda restraint: restraint.clamps)
    others = [restraint for restraint in held if restraint is not clamp]
    found, corner = [], end
    with sheet.step(
        f"Draw the link polygon from {clamp.name}. The gap that it leaves there is the loads' moment."
    ):
        last = link_polygon(sheet, fan, clamp.point).lines[-1]
        moments = [sheet.moment(clamp.point, last, fan.rays[-1], hidden=not clamp.clamps)]
        for other in others:
            corner = sheet.meet(
                sheet.parallel(end, other.line or ""), sheet.parallel(start, clamp.line or "")
            )
            found.append(Reaction(other, end, corner))
            moments.append(
                sheet.moment(clamp.point, other.line or "", sheet.segment(end, corner, hidden=True))
            )
        couple = sheet.compute("-a", sheet.total(moments)) if clamp.clamps else None
    return [*found, Reaction(clamp, corner, start, couple)]


def pole_through(sheet: Draft, fan: Fan, split: int, hinges: Sequence[Restraint]) -> str:
    """The pole whose link polygon passes through three points; `split` loads come before the middle one."""
    loci = []
    for (first, last), (start, end) in zip(
        pairwise(hinges), ((0, split), (split, len(fan.actions))), strict=True
    ):
        part = Fan(fan.actions[start:end], fan.corners[start : end + 1], fan.pole, fan.rays[start : end + 1])
        with sheet.step(f"Take the part from {first.name} to {last.name} as a simple beam on that chord."):
            chord = sheet.segment(first.point, last.point, style="dashed")
            total = sheet.segment(part.corners[0], part.corners[-1], hidden=True)
            is_fair = (
                min(sine(sheet.vector(total), sheet.vector(other)) for other in (chord, part.rays[-1])) > 0.2
            )
            if is_fair and abs(sheet.vector(total)) > 1e-6 * abs(sheet.vector(fan.rays[0])):
                line = sheet.parallel(last.point, total, hidden=True)
            else:
                line = _across_both(sheet, last.point, sheet.vector(chord), sheet.vector(part.rays[-1]))
        corner = (
            _closing_line(sheet, part, first, last._replace(line=line)) if part.actions else part.corners[0]
        )
        with sheet.step(
            f"Every link polygon through {first.name} and {last.name} has its pole on this parallel "
            "to the chord."
        ):
            loci.append(sheet.parallel(corner, chord, style="dashed"))
    with sheet.step("The two parallels meet in the true pole P."):
        pole = sheet.meet(*loci, label="P")
    if sheet.values[pole] is None:
        raise NotApplicable("the three points lie in one line, so no thrust can pass through them. Move one.")
    return pole


def _across_both(sheet: Draft, point: str, first: complex, second: complex) -> str:
    angle = max(range(0, 180, 15), key=lambda a: min(sine(heading(a), first), 2 * sine(heading(a), second)))
    return sheet.add(Heading(point, float(angle), id=sheet.id, hidden=True))
