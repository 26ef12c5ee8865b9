"""The line of thrust of a frame or arch."""

from collections.abc import Sequence

from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.notes import Handle
from graphics.construction.straights import Ruler
from graphics.methods.frames.frame import Frame
from graphics.methods.frames.free_bodies import FreeBodies
from graphics.methods.funicular import Action, LinkPolygon, choose_pole, load_line
from graphics.methods.options import InStrips
from graphics.methods.reactions import Restraint, pole_through
from graphics.methods.strips import (
    distinct,
    member_actions,
)
from solvers.problems.base import Pair
from solvers.problems.structure import Structure


class ThrustLine(InStrips, frozen=True, tag="thrust-line"):
    pole: Pair | None = None
    through: tuple[Pair, Pair, Pair] | None = None


def reactions_only(sheet: Draft, structure: Structure, options: LinkPolygon, ask: Sequence[str]) -> None:
    """The link polygon of a structure that is no plain beam."""
    frame = Frame(sheet, structure, options.strips, ask)
    bodies = FreeBodies(sheet, frame.parts, frame.loads, options.pole)
    bodies.solve(supports_only=not frame.sections)
    if frame.sections:
        frame.add_found(bodies)
        for run in frame.runs:
            frame.walk(run, bodies.scale)
        frame.read()


def draw(sheet: Draft, structure: Structure, options: ThrustLine, ask: Sequence[str]) -> None:
    frame = Frame(sheet, structure, options.strips, ask)
    if options.through is not None:
        _through_three_points(frame, options.through)
        return
    with sheet.scaffold():
        bodies = frame.find_forces(options.pole)
    frame.add_found(bodies)
    for run in frame.runs:
        frame.walk(run, bodies.scale)
    frame.read()


def _through_three_points(frame: Frame, through: Sequence[tuple[float, float]]) -> None:
    """One of the many lines of thrust that an arch may have. It answers for no quantity of the
    elastic arch.
    """
    sheet, structure = frame.sheet, frame.structure
    if (
        len(frame.runs) != 1
        or len(frame.parts.beams) != len(structure.members)
        or {frame.runs[0][0][1], frame.runs[0][-1][2]} != set(structure.supports)
    ):
        raise NotApplicable(
            "three points fix the thrust of one chain of beams between two supports. Clear the points."
        )
    run = frame.runs[0]
    for end in structure.supports:  # what stands on a support does not enter the arch
        frame.at_vertex[end] = []
    middle = complex(*through[1])
    member, tail, _ = min(
        run,
        key=lambda step: abs(
            structure.axis(step[0]).point(structure.axis(step[0]).fraction_nearest(middle)) - middle
        ),
    )
    at, way = structure.axis(member).fraction_nearest(middle), frame.way(member, tail)
    frame.cuts[member] = distinct([*frame.cuts[member], at])
    frame.along[member] = member_actions(sheet, structure, member, frame.cuts[member])
    loads = [action for _, action in frame.in_walking_order()]
    split = len(frame.beyond(tail, {member})) + sum(way * one.at < way * at for one in frame.along[member])
    with sheet.step("Choose three points for the line of thrust, and lay off the loads. Drag the points."):
        points = [
            sheet.point("form", complex(*point), label=name)
            for point, name in zip(through, "IJK", strict=True)
        ]
        sheet.marks.handles |= {point: Handle("through", index) for index, point in enumerate(points)}
        corners = load_line(sheet, sheet.point("force", 0j), loads)
    with sheet.scaffold():
        with sheet.step("Choose a trial pole O and draw its rays."):
            fan = choose_pole(sheet, loads, corners, None, is_handle=False)
        pole = pole_through(
            sheet, fan, split, [Restraint(name, point) for name, point in zip("IJK", points, strict=True)]
        )
    with sheet.step("The horizontal distance of P from the start of the load line is the thrust H."):
        foot = sheet.meet(
            sheet.parallel(pole, "axis:x", hidden=True),
            sheet.parallel(corners[0], "axis:y", hidden=True),
            hidden=True,
        )
        sheet.add(Ruler(pole, foot, id=sheet.id, label="H"))
        reaction = sheet.segment(pole, corners[0], style="reaction")
    frame.at_vertex[run[0][1]] = [Action(reaction, sheet.parallel(points[0], reaction, hidden=True))]
    frame.walk(run, abs(sheet.vector(reaction)))
    sheet.marks.notes.append(
        "This line of thrust is chosen by three points, as for masonry, and ignores any hinges. The "
        "table's exact values are those of the elastic arch."
    )
