"""The line of thrust of a frame or arch."""

from collections.abc import Sequence
from typing import NamedTuple

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.notes import Handle
from graphics.construction.straights import Ruler, Shift
from graphics.geometry.scales import distinct
from graphics.methods.beams.girder import Girder
from graphics.methods.frames.frame import Frame
from graphics.methods.frames.free_bodies import FreeBodies, Indeterminate
from graphics.methods.frames.parts import Leg, Run
from graphics.methods.frames.telling import note_displacements
from graphics.methods.funicular import KnownForce, LinkPolygon, choose_pole, load_line
from graphics.methods.options import InStrips
from graphics.methods.reactions import Restraint, pole_through
from solvers.problems.base import Pair
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS
from solvers.problems.structure import Structure


class ThrustLine(InStrips, frozen=True, tag="thrust-line"):
    """Options of the line of thrust. With `through`, three chosen points take the place of hinges."""

    pole: Pair | None = None
    through: tuple[Pair, Pair, Pair] | None = None


class Look(NamedTuple):
    """What the document's diagrams ask of the drawing. It changes no result."""

    shear_sign: int = 1
    """-1 if the captions give V the other sign."""
    gives_way: bool = False
    """The line is rubbed out at the end, to leave the frame to a diagram."""


USUAL = Look()
# With more links than this that meet no other, the line is only a clutter of parallels.
_MOST_LOOSE = 5


def reactions_only(
    sheet: Draft, structure: Structure, options: LinkPolygon, ask: Sequence[Quantity], shear_sign: int = 1
) -> None:
    """The link polygon of a structure that is no plain beam. It goes on only for an inner force."""
    frame = Frame(sheet, structure, options.strips, ask, shear_sign=shear_sign)
    bodies = FreeBodies(sheet, frame.parts, frame.loads, options.pole)
    goes_on = any(wanted.symbol in ("N", "V", "M", "Mmax", "Mmin") for wanted in ask)
    _solve(bodies, supports_only=not goes_on)
    if goes_on:
        frame.draw_thrust(bodies)
    note_displacements(sheet, ask)


def _solve(bodies: FreeBodies, supports_only: bool = False) -> None:
    """An indeterminate structure is refused. If it is a straight beam, another method draws it."""
    try:
        bodies.solve(supports_only)
    except Indeterminate:
        if _is_girder(bodies.parts.structure):
            raise Indeterminate("Choose three moments.") from None
        raise


def _is_girder(structure: Structure) -> bool:
    try:
        Girder(structure)
    except NotApplicable:
        return False
    return True


def draw(
    sheet: Draft, structure: Structure, options: ThrustLine, ask: Sequence[Quantity], look: Look = USUAL
) -> None:
    """Find the reactions, and draw the line along which the resultant acts at each section: e = M / R."""
    frame = Frame(sheet, structure, options.strips, ask, shear_sign=look.shear_sign)
    if options.through is not None:
        _through_three_points(frame, options.through)
        return
    bodies = FreeBodies(sheet, frame.parts, frame.loads, options.pole)
    with sheet.scaffold():
        _solve(bodies)
    first = len(sheet.operations)
    frame.draw_thrust(bodies)
    loose = sum(isinstance(one, Shift) and one.style == "thrust" for one in sheet.operations[first:])
    if loose > _MOST_LOOSE:
        sheet.marks.notes.append(
            "The resultant is parallel to the loads, so the line of thrust falls into loose pieces. Play the "
            "steps to see them."
        )
    if look.gives_way or loose > _MOST_LOOSE:
        sheets = sheet.finish().sheets
        sheet.marks.scaffold |= {
            operation.id for operation in sheet.operations[first:] if sheets[operation.id] == "form"
        }
    note_displacements(sheet, ask)


def _through_three_points(frame: Frame, through: Sequence[Pair]) -> None:
    """One of the many lines of thrust that an arch may have. It answers for nothing of the elastic arch."""
    sheet = frame.sheet
    arch = _only_run(frame)
    for support in frame.structure.supports:  # what stands on a support does not enter the arch
        frame.at_vertex[support] = []
    before_middle = _divide_loads(frame, arch, complex(*through[1]))
    loads = [load for _, load in frame.in_walking_order()]
    with sheet.step("Choose three points I, J and K for the line of thrust; you can drag them.") as step:
        hinges = []
        for index, (name, place) in enumerate(zip("IJK", through, strict=True)):
            point = sheet.point("form", complex(*place), label=name)
            sheet.marks.handles[point] = Handle("through", index)
            hinges.append(Restraint(name, point))
        corners = load_line(sheet, sheet.point("force", 0j), loads)
        span = sheet.mark(hinges[0].point, hinges[-1].point)
        resultant = sheet.mark(corners[0], corners[-1])
        step.say(
            f"From I to K it is {quoted(span, 'length')}. Lay off the loads, whose resultant is "
            f"{quoted(resultant, 'force')}."
        )
    with sheet.scaffold():
        with sheet.step() as step:
            fan = choose_pole(sheet, loads, corners, None, is_handle=False)
            first_ray = quoted(sheet.mark(fan.pole, corners[0]), "force")
            step.say(
                f"Choose a trial pole O, here {first_ray} from the start of the load line, and draw its rays."
            )
        pole = pole_through(sheet, fan, before_middle, hinges)
    with sheet.step("The horizontal distance of P from the start of the load line is the thrust") as step:
        level = sheet.parallel(pole, X_AXIS, hidden=True)
        upright = sheet.parallel(corners[0], Y_AXIS, hidden=True)
        foot = sheet.meet(level, upright, hidden=True)
        thrust = sheet.add(Ruler(pole, foot, id=sheet.id, label="H"))
        reaction = sheet.segment(pole, corners[0], style="reaction")
        step.say(f"H = {quoted(thrust, 'force')}. The first ray, {quoted(reaction, 'force')}, acts at I.")
    line_of_reaction = sheet.parallel(hinges[0].point, reaction, hidden=True)
    frame.at_vertex[arch[0].start] = [KnownForce(reaction, line_of_reaction)]
    frame.walk(arch, abs(sheet.vector(reaction)))
    sheet.marks.notes.append(
        "This line of thrust is chosen by three points, as for masonry, and ignores any hinges. The "
        "table's exact values are those of the elastic arch."
    )


def _only_run(frame: Frame) -> Run:
    """The whole structure as one run from support to support."""
    structure = frame.structure
    if len(frame.runs) == 1 and len(frame.parts.beams) == len(structure.members):
        (run,) = frame.runs
        if {run[0].start, run[-1].end} == set(structure.supports):
            return run
    raise NotApplicable(
        "three points fix the thrust of one chain of beams between two supports. Clear the points."
    )


def _divide_loads(frame: Frame, arch: Run, middle: complex) -> int:
    """Cut the strips at the section nearest the middle point. Gives the number of loads before it."""

    def distance(leg: Leg) -> float:
        axis = frame.structure.axis(leg.member)
        return abs(axis.point(axis.fraction_nearest(middle)) - middle)

    leg = min(arch, key=distance)
    member, way = leg.member, frame.way(leg)
    at = frame.structure.axis(member).fraction_nearest(middle)
    frame.cut_into_strips(member, distinct([*frame.cuts[member], at]))
    on_earlier_legs = frame.beyond(leg.start, {member})
    on_this_leg = [placed for placed in frame.on_member[member] if way * placed.at < way * at]
    return len(on_earlier_legs) + len(on_this_leg)
