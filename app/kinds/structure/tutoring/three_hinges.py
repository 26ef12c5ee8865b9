"""Plans for an arch or frame with three hinges: the pole whose polygon passes through all three."""

from collections.abc import Sequence
from typing import NamedTuple

from app.hand.drawing import SAME
from app.hand.load_line import draw_pole
from app.hand.parts import LinkPolygon, LoadLine
from app.kinds.structure.tutoring.layout import crown_of, is_upright, reached
from app.verify.hints.laying import loads_laid_off
from app.verify.hints.linking import (
    closed,
    divided,
    parallel_drawn,
    point_at,
    point_on_link,
    with_links,
    with_pole,
)
from app.verify.hints.triangles import begun, close_with_parallels
from app.verify.hints.work import Work
from graphics.construction.draft import Look
from graphics.geometry.intersect import sine
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference, references
from solvers.problems.structure import Structure


class Halves(NamedTuple):
    """A load line's first `count_before` forces act between the support `first` and the crown."""

    first: Reference
    last: Reference
    count_before: int


class _Stretch(NamedTuple):
    """Between two hinges, with the links that must pass through them."""

    start: Reference
    end: Reference
    first: int
    last: int


def halves(structure: Structure, work: Work, forces: Sequence[str]) -> list[Halves]:
    """The ways to read an order of the loads; none if it mixes those of the two halves."""
    crown, loads = crown_of(structure) or "", references(forces)
    points = [bearing.point for bearing in work.drawing.bearings]
    if work.drawing.loading.in_order(structure, loads) != loads:
        points.reverse()
    found = []
    for first, last in (points, points[::-1]):
        half = reached(structure, first.name, structure.members_at({crown}))
        places = [_joints_of(structure, load) - {crown} for load in loads]
        count = max((index + 1 for index, joints in enumerate(places) if joints & half), default=0)
        if all(joints <= half for joints in places[:count]):
            found.append(Halves(first, last, count))
    return found


def _joints_of(structure: Structure, force: Reference) -> set[str]:
    load = structure.loads[force.name]
    if load.member is None:
        return {getattr(load, "node", "")}
    return {structure.members[load.member].start, structure.members[load.member].end}


def exact_reaction(work: Work, support: Reference) -> complex:
    """For knowing a point that the student has found. Nothing is drawn from it."""
    level, upright = (work.analysis.exact(part) or 0.0 for part in Quantity("R", support.name).components)
    return complex(level, upright)


def true_pole(structure: Structure, work: Work, line: LoadLine) -> tuple[str, list[Reference]]:
    """The pole, and the supports of the first and the last ray."""
    ways = halves(structure, work, [step.force for step in line.steps])
    for way in ways:
        force = exact_reaction(work, way.first)
        pole = point_at(work, work.at(line.corners[0]) - force, force) if force else line.corners[0]
        if pole is not None:
            return pole, [way.first, way.last]
    trial = with_links(work, with_pole(work, line))
    own_line = {bearing.point: bearing.line for bearing in work.drawing.bearings}
    way = next((way for way in ways if own_line[way.first] == trial.stops[0]), ways[0])
    crown, last = Reference("node", crown_of(structure) or ""), len(line.steps)
    stretches = [
        _Stretch(way.first, crown, 0, way.count_before),
        _Stretch(crown, way.last, way.count_before, last),
    ]
    if _is_closed_between_the_supports(structure, work, trial):
        stretches = [
            _Stretch(way.first, way.last, 0, last),
            min(stretches, key=lambda one: one.last > one.first),
        ]
    loci = [_locus(structure, work, trial, stretch) for stretch in stretches]
    draw_pole(work, line, work.meet(*loci))
    raise work.lacking(
        "the two lines on which the true pole must lie.",
        loci,
        f"With Pole, click where {work.words(loci[0])} meets {work.words(loci[1])}.",
    )


def _is_closed_between_the_supports(structure: Structure, work: Work, trial: LinkPolygon) -> bool:
    drawing = work.drawing
    return is_upright(structure) and any(
        all(
            any(drawing.lies_on(end, stop) for end in drawing.construction.inputs[closing])
            for stop in (trial.stops[0], trial.stops[-1])
        )
        for closing in trial.closing
    )


def _locus(structure: Structure, work: Work, trial: LinkPolygon, stretch: _Stretch) -> str:
    """Every polygon through two hinges has its pole on a parallel to the line between them."""
    corners, hinges = trial.fan.line.corners, f"{stretch.start.name} and {stretch.end.name}"
    if stretch.first == stretch.last:
        cut, why = corners[stretch.first], "No load acts between them, so one link joins them."
    else:
        cut = _dividing_point(structure, work, trial, stretch)
        why = f"A polygon through both has its pole on one line through {work.words(cut)}."
    chord, task = Reference("chord", "supports"), ""
    between: str | None = chord
    if {stretch.start.name, stretch.end.name} != set(structure.supports):
        between = _line_through(structure, work, stretch.start, stretch.end)
    if between is None:
        between = work.segment(
            stretch.start, stretch.end, style="dashed", label=stretch.start.name + stretch.end.name
        )
        task = f"With Segment, join joints {hinges}. "
    task += parallel_drawn(work, cut, between, style="dashed", trim=False)
    if work.has_moved:
        raise work.lacking(f"the hinges {hinges}. {why}", [stretch.start, stretch.end, cut], task.strip())
    return work.parallel(cut, between)


def _line_through(structure: Structure, work: Work, start: Reference, end: Reference) -> str | None:
    """The student's line between two joints, or a straight member that joins them."""
    members = (
        Reference("member", name)
        for name, member in structure.members.items()
        if member.through is None and {member.start, member.end} == {start.name, end.name}
    )
    return work.joining(start, end) or next(members, None)


def _dividing_point(structure: Structure, work: Work, trial: LinkPolygon, stretch: _Stretch) -> str:
    """The stretch is taken for a beam, whose supports push parallel to the resultant of its loads."""
    line, hinges = trial.fan.line, (stretch.start, stretch.end)
    tail, head = line.corners[stretch.first], line.corners[stretch.last]
    steps, task = line.steps[stretch.first : stretch.last], ""
    way = steps[0].force
    if not all(sine(work.vector(step.force), work.vector(way)) <= SAME for step in steps):
        if work.joining(tail, head) is None:
            task = f"With Segment, join {work.words(tail)} to {work.words(head)}. "
        way = work.join(tail, head, style="dashed", label=work.next_of("R"))
    links = [trial.links[slot].pieces[0] for slot in (stretch.first, stretch.last)]
    ends = []
    for hinge, link in zip(hinges, links, strict=True):
        if work.drawing.lies_on(hinge, link):
            ends.append(str(hinge))
        elif is_upright(structure):
            ends.append(point_on_link(work, link, Reference("plumb", hinge.name)))
        else:
            task += parallel_drawn(work, hinge, way, style="dotted")
            ends.append(
                work.crossing(link, work.parallel(hinge, way), style="link", label=work.next_letter("form"))
            )
            task += f"With Intersection, click it and {work.words(link)}. " if work.has_moved else ""
    look = (
        f"the loads between {hinges[0].name} and {hinges[1].name}. Take that stretch for a beam of its own."
    )
    if task:
        raise work.lacking(look, [*hinges, *links], task.strip())
    return divided(work, trial, closed(work, trial, ends[0], ends[1], look), (tail, way))


def three_forces(structure: Structure, work: Work) -> None:
    """Under one load the other half is a strut, and the three forces meet in one point."""
    drawing = work.drawing
    if len(drawing.loads) != 1 or drawing.fans or drawing.strips:
        return
    load, crown = drawing.loads[0], Reference("node", crown_of(structure) or "")
    loaded, free, _ = max(halves(structure, work, [load]), key=lambda way: way.count_before)
    strut = work.joining(free, crown) or work.line(free, crown, style="dashed", label=free.name + crown.name)
    if work.has_moved:
        raise work.lacking(
            f"the half between {free.name} and {crown.name}. With no load on it, along which line does it "
            "push?",
            [free, crown],
            f"With Line, click {work.words(free)}, then {work.words(crown)}.",
        )
    meeting = work.crossing(strut, load, label=work.next_letter("form"))
    third = work.joining(loaded, meeting) or work.line(loaded, meeting, style="dashed")
    if work.has_moved:
        raise work.lacking(
            f"{work.words(strut)} and {work.words(load)}. Three forces in equilibrium meet in one point.",
            [strut, load, loaded],
            f"With Line, click {work.words(loaded)}, then where {work.words(strut)} meets the line of "
            f"{work.words(load)}.",
        )
    tail, head = loads_laid_off(work).corners
    supports = {strut: free.name, third: loaded.name}
    lines = max([strut, third], [third, strut], key=lambda way: begun(drawing, head, tail, way))
    sides = [Look(reads=Quantity("R", supports[line])) for line in lines]
    task = close_with_parallels(work, head, tail, lines, sides, Look(label=work.next_letter("force")))
    raise work.lacking(
        f"{work.words(load)} on the force sheet. The two reactions close its triangle.",
        [*lines, head, tail],
        f"{task} With Read, click each side and then its support.",
    )
