"""The reactions of one rigid body, by link polygon."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.straights import Heading
from graphics.geometry.intersect import sine
from graphics.methods.funicular import Fan, link_polygon
from solvers.problems.base import cross, heading, listing
from solvers.problems.reference import Y_AXIS, Reference
from solvers.problems.structure import Structure

EQUATIONS = 3
"""Of equilibrium, for one rigid body in the plane."""
# Below this sine two lines of action are parallel.
_PARALLEL = 1e-9
# A line passes through a point if it misses it by less than this share of the distance between supports.
_CONCURRENT = 1e-9
# A force below this share of the first ray is rounding, and has no direction to draw.
_NO_FORCE = 1e-9
# A resultant below this share of the first ray is too short to give its direction accurately.
_SHORT_RESULTANT = 1e-6
# Lines that cut at a smaller sine than this make a poor intersection.
_FAIR_CUT = 0.2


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
        """One or two components of the force, and perhaps the couple."""
        components = 1 if self.line else 2
        return components + 1 if self.clamps else components


class Reaction(NamedTuple):
    """The force of a restraint, as a side of the force polygon, and its couple as a number."""

    restraint: Restraint
    tail: str
    head: str
    couple: str | None = None


def restraints(structure: Structure, couples: bool = True) -> list[Restraint]:
    """One for each support. Without `couples` a clamp counts as a pin, as it does for a truss."""
    found = []
    for node, support in structure.supports.items():
        line = Reference("support", node) if support.slides else None
        found.append(Restraint(node, Reference("node", node), line, couples and support.clamps))
    return found


def balance(
    sheet: Draft, fan: Fan, held: Sequence[Restraint], labels: Sequence[str] = (), drop: float = 0.0
) -> list[Reaction]:
    """Close the force polygon with the reactions, in the order of `held` where there are two.

    `labels` name the new corners of the force polygon. On a pin and a roller under upright forces, the link
    polygon may start a `drop` below the pin.
    """
    if not held or sum(restraint.unknowns for restraint in held) > EQUATIONS:
        raise NotApplicable("a link polygon finds at most three unknowns on one rigid body.")
    if len(held) == 1 or any(restraint.clamps for restraint in held):
        return _by_closing(sheet, fan, held)
    if len(held) == 3:
        return _by_culmann(sheet, fan, held)
    first, second = held
    start, end = fan.corners[0], fan.corners[-1]
    label = labels[0] if labels else ""
    if first.line and second.line and sine(sheet.vector(first.line), sheet.vector(second.line)) > _PARALLEL:
        with sheet.step("Two lines of action are known: their parallels close the force polygon.") as step:
            parallels = sheet.parallel(end, first.line), sheet.parallel(start, second.line)
            corner = sheet.meet(*parallels, label=label)
            step.say(
                f"That gives {_size(sheet, first, end, corner)} and {_size(sheet, second, corner, start)}."
            )
    elif first.line:
        corner = _closing_line(sheet, fan, second, first, label, drop)
    else:
        corner = _closing_line(sheet, fan.reversed(), first, second, label, drop)
    return [Reaction(first, end, corner), Reaction(second, corner, start)]


def _size(sheet: Draft, restraint: Restraint, tail: str, head: str) -> str:
    """For a caption: the side of the force polygon that belongs to a restraint."""
    return f"{quoted(sheet.segment(tail, head, hidden=True), 'force')} at {restraint.name}"


def _known_line(restraint: Restraint) -> str:
    assert restraint.line
    return restraint.line


def _closing_line(
    sheet: Draft, fan: Fan, pin: Restraint, roller: Restraint, label: str = "", drop: float = 0.0
) -> str:
    """The corner that divides the reactions. The roller's lies next to the last corner of the fan."""
    line = _known_line(roller)
    with sheet.step() as step:
        start = pin.point
        if drop:
            step.say(f"All forces are vertical, so start the link polygon anywhere below {pin.name}.")
            plumb = sheet.parallel(pin.point, Y_AXIS, style="dotted")
            start = sheet.carry(pin.point, plumb, -drop, style="link")
        else:
            step.say(f"Start the link polygon at {pin.name}, the one known point of that reaction.")
        step.say("Draw a link parallel to each ray, from one line of action to the next.")
        last_link = link_polygon(sheet, fan, start).lines[-1]
        end = sheet.meet(last_link, sheet.parallel(roller.point, line, style="dotted"), style="link")
        away = quoted(sheet.segment(roller.point, end, hidden=True), "length")
        step.say(f"The last cuts the line of the reaction at {roller.name} at a distance of {away}.")
    if sheet.values[end] is None:
        raise NotApplicable(
            f"the last link is parallel to the reaction at {roller.name}. Move the pole a little."
        )
    origin = "the start" if drop else pin.name
    with sheet.step(
        f"Join that point to {origin}. The ray parallel to this closing line divides the two reactions:"
    ) as step:
        closing = sheet.segment(start, end, style="closing")
        ray = sheet.parallel(fan.pole, closing, style="closing")
        corner = sheet.meet(ray, sheet.parallel(fan.corners[-1], line), label=label)
        sizes = _size(sheet, pin, fan.corners[0], corner), _size(sheet, roller, corner, fan.corners[-1])
        step.say(f"{listing(sizes)}.")
    if sheet.values[corner] is None:
        raise NotApplicable(
            f"the reaction at {roller.name} points at {pin.name}, so statics alone cannot share the load "
            "between them. Turn that support."
        )
    return corner


def _by_culmann(sheet: Draft, fan: Fan, held: Sequence[Restraint]) -> list[Reaction]:
    """Three known lines: two of them act together like a pin at the point where they meet."""
    start, end = fan.corners[0], fan.corners[-1]
    line = {restraint: _known_line(restraint) for restraint in held}
    direction = {restraint: sheet.vector(line[restraint]) for restraint in held}
    first, second = max(combinations(held, 2), key=lambda pair: sine(direction[pair[0]], direction[pair[1]]))
    third = next(restraint for restraint in held if restraint not in (first, second))
    with sheet.step(
        f"The forces at {first.name} and {second.name} act together through the point K where they meet,"
    ) as step:
        crossing = sheet.meet(
            sheet.parallel(first.point, line[first], style="dotted"),
            sheet.parallel(second.point, line[second], style="dotted"),
            label="K",
        )
        away = quoted(sheet.segment(third.point, crossing, hidden=True), "length")
        step.say(f"{away} from where the force at {third.name} acts.")
    if sheet.values[crossing] is None:
        raise NotApplicable("the three unknown forces are parallel, so statics alone cannot share the load.")
    arm = sheet.at(crossing) - sheet.at(third.point)
    span = abs(sheet.at(first.point) - sheet.at(third.point))
    if abs(cross(arm, direction[third])) <= _CONCURRENT * abs(direction[third]) * span:
        raise NotApplicable(
            "the three unknown forces meet in one point, so statics alone cannot share the load."
        )
    corner = _closing_line(sheet, fan, Restraint("K", crossing), third)
    with sheet.step(
        f"What is left acts along Culmann's line through K. Resolve it along {first.name} and {second.name}:"
    ) as step:
        rest = sheet.segment(corner, start, style="dashed")
        if abs(sheet.vector(rest)) > _NO_FORCE * abs(sheet.vector(fan.rays[0])):
            sheet.parallel(crossing, rest, style="dashed", trim=False)
        split = sheet.meet(sheet.parallel(corner, line[first]), sheet.parallel(start, line[second]))
        step.say(f"{_size(sheet, first, corner, split)} and {_size(sheet, second, split, start)}.")
    return [Reaction(third, end, corner), Reaction(first, corner, split), Reaction(second, split, start)]


def _by_closing(sheet: Draft, fan: Fan, held: Sequence[Restraint]) -> list[Reaction]:
    """The force polygon alone gives the forces; the link polygon gives the couple at a clamp."""
    start, end = fan.corners[0], fan.corners[-1]
    clamp = next((restraint for restraint in held if restraint.clamps), held[0])
    rollers = [restraint for restraint in held if restraint is not clamp]
    reactions = []
    corner = end
    with sheet.step(
        f"Draw the link polygon from {clamp.name}. The gap that it leaves there is the loads' moment."
    ) as step:
        last_link = link_polygon(sheet, fan, clamp.point).lines[-1]
        moments = [sheet.moment(clamp.point, last_link, fan.rays[-1], hidden=not clamp.clamps)]
        for roller in rollers:
            line = _known_line(roller)
            corner = sheet.meet(sheet.parallel(end, line), sheet.parallel(start, _known_line(clamp)))
            reactions.append(Reaction(roller, end, corner))
            moments.append(sheet.moment(clamp.point, line, sheet.segment(end, corner, hidden=True)))
        couple = sheet.compute("-a", sheet.total(moments)) if clamp.clamps else None
        step.say(f"The force polygon closes with {_size(sheet, clamp, corner, start)}.")
        if couple:
            step.say(f"The clamp's couple is {quoted(couple, 'moment', signed=True)}.")
    return [*reactions, Reaction(clamp, corner, start, couple)]


def pole_through(sheet: Draft, fan: Fan, split: int, hinges: Sequence[Restraint]) -> str:
    """The pole whose link polygon passes through three points; `split` loads come before the middle one."""
    left, crown, right = hinges
    before = Fan(fan.actions[:split], fan.corners[: split + 1], fan.pole, fan.rays[: split + 1])
    after = Fan(fan.actions[split:], fan.corners[split:], fan.pole, fan.rays[split:])
    loci = _locus_of_poles(sheet, before, left, crown), _locus_of_poles(sheet, after, crown, right)
    with sheet.step("The two parallels meet in the true pole P,") as step:
        pole = sheet.meet(*loci, label="P")
        away = quoted(sheet.segment(pole, fan.corners[0], hidden=True), "force")
        step.say(f"{away} from the start of the load line.")
    if sheet.values[pole] is None:
        raise NotApplicable("the three points lie in one line, so no thrust can pass through them. Move one.")
    return pole


def _locus_of_poles(sheet: Draft, fan: Fan, first: Restraint, last: Restraint) -> str:
    """The line of all poles whose link polygon for the fan's loads passes through both points."""
    with sheet.step(
        f"Take the part from {first.name} to {last.name} as a simple beam on that chord,"
    ) as step:
        chord = sheet.segment(first.point, last.point, style="dashed")
        step.say(f"which is {quoted(chord, 'length')} long.")
        line = _roller_line(sheet, fan, last.point, chord)
    corner = _closing_line(sheet, fan, first, last._replace(line=line)) if fan.actions else fan.corners[0]
    with sheet.step(
        f"Every link polygon through {first.name} and {last.name} has its pole on this parallel to the chord."
    ):
        return sheet.parallel(corner, chord, style="dashed")


def _roller_line(sheet: Draft, fan: Fan, point: str, chord: str) -> str:
    """Any line will do that cuts the chord and the last link well; by custom, a parallel to the loads."""
    resultant = sheet.segment(fan.corners[0], fan.corners[-1], hidden=True)
    force = sheet.vector(resultant)
    along_chord, along_link = sheet.vector(chord), sheet.vector(fan.rays[-1])
    cuts_well = min(sine(force, along_chord), sine(force, along_link)) > _FAIR_CUT
    if cuts_well and abs(force) > _SHORT_RESULTANT * abs(sheet.vector(fan.rays[0])):
        return sheet.parallel(point, resultant, hidden=True)

    def merit(degrees: int) -> float:
        return min(sine(heading(degrees), along_chord), 2 * sine(heading(degrees), along_link))

    angle = max(range(0, 180, 15), key=merit)
    return sheet.add(Heading(point, float(angle), id=sheet.id, hidden=True))
