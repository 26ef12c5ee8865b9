"""A frame with its loads in order, walked from end to end; N, V and M come from its rays and links."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.graph import Values
from graphics.construction.notes import Thrust
from graphics.construction.straights import Segment
from graphics.geometry.shapes import Straight, magnitude
from graphics.methods.frames.free_bodies import POLYGON_GAP, FreeBodies
from graphics.methods.frames.parts import CutEnd, Leg, Parts, Run, Vertex
from graphics.methods.frames.telling import Teller
from graphics.methods.frames.thrust_words import ray_in_words, section_in_words
from graphics.methods.frames.walk import Walk
from graphics.methods.funicular import KnownForce
from graphics.methods.strips import SAME, STRIPS, Placed, borders, member_actions, node_actions, sections
from solvers.problems.base import cross, listing
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.structure import Structure

# On an arc the greatest moment may lie between two loads, so each stretch is searched in so many steps.
_ARC_STEPS = 64


class Frame:
    """A structure's loads, by the vertex or member that they act on, and the runs to walk past them."""

    def __init__(
        self,
        sheet: Draft,
        structure: Structure,
        strips: int | None,
        ask: Sequence[Quantity],
        may_be_unloaded: bool = False,
        explains: bool = True,
        shear_sign: int = 1,
    ) -> None:
        """`explains` is false for a drawing whose steps nobody sees, which needs no marks.

        `shear_sign` is -1 if the captions are to give V the other sign.
        """
        if not structure.members or not structure.supports:
            raise NotApplicable("it needs members and supports. Add them to see the construction.")
        self.sheet = sheet
        self.structure = structure
        self.ask = ask
        self.explains = explains
        self._shear_sign = shear_sign
        self._tell = Teller(sheet, structure.size(), 0.0)
        self.parts = Parts(sheet, structure)
        self.runs = self.parts.runs()
        self.sections = sections(ask)
        self.cuts: dict[str, list[float]] = {}
        """For each beam, the fractions at which its strips begin and end."""
        self.on_member: dict[str, list[Placed]] = {}
        for beam in self.parts.beams:
            asked = [at for member, at in self.sections if member == beam]
            self.cut_into_strips(beam, borders(structure, beam, strips or STRIPS, asked))
        self.at_vertex: dict[Vertex, list[KnownForce]] = defaultdict(list)
        self.at_vertex.update(node_actions(structure).items())
        self.loads = self.in_walking_order()
        if not self.loads and not may_be_unloaded:
            raise NotApplicable("there is no load yet. Put one on to see the construction.")

    def cut_into_strips(self, member: str, cuts: list[float]) -> None:
        """Cut the line loads of a member at these fractions."""
        self.cuts[member] = cuts
        self.on_member[member] = member_actions(self.sheet, self.structure, member, cuts)

    def way(self, leg: Leg) -> int:
        """1 if a leg is walked in its member's own direction, otherwise -1."""
        own_start = self.parts.vertex(leg.member, self.structure.members[leg.member].start)
        return 1 if leg.start == own_start else -1

    def _fractions(self, leg: Leg) -> tuple[float, float]:
        """The fractions of its member at which a leg starts and ends."""
        return (0.0, 1.0) if self.way(leg) > 0 else (1.0, 0.0)

    def _met_along(self, leg: Leg) -> list[Placed]:
        """The loads on a leg, in the order in which the walk meets them."""
        loads = self.on_member[leg.member]
        return loads if self.way(leg) > 0 else loads[::-1]

    def in_walking_order(self) -> list[tuple[Reference, KnownForce]]:
        """Each load with its node or member. Nodes that no run reaches come last."""
        loads_on: dict[Reference, list[KnownForce]] = {}

        def visit(vertex: Vertex) -> None:
            if not isinstance(vertex, CutEnd):
                loads_on.setdefault(Reference("node", vertex), self.at_vertex[vertex])

        for run in self.runs:
            for leg in run:
                visit(leg.start)
                loads_on[Reference("member", leg.member)] = [placed.action for placed in self._met_along(leg)]
                visit(leg.end)
        for node in self.structure.nodes:
            visit(node)
        return [(place, load) for place, loads in loads_on.items() for load in loads]

    def beyond(self, vertex: Vertex, but: set[str]) -> list[KnownForce]:
        """All that acts at a vertex and on its branches, except along the members `but`."""
        legs_from = self.parts.legs_from()
        seen = set(but)
        actions = []
        reached = [vertex]
        for here in reached:  # it grows as the branches are followed
            actions += self.at_vertex[here]
            for leg in legs_from[here]:
                if leg.member not in seen:
                    seen.add(leg.member)
                    actions += [placed.action for placed in self.on_member[leg.member]]
                    reached.append(leg.end)
        return actions

    def draw_thrust(self, bodies: FreeBodies) -> None:
        """With the forces in the connections found, draw the line of thrust and read N, V and M off it."""
        self._add_found(bodies)
        for run in self.runs:
            self.walk(run, bodies.load_size)
        self._read_sections()
        self._read_members()

    def _add_found(self, bodies: FreeBodies) -> None:
        """Reactions come first at a vertex, so that a walk from a support starts along its reaction."""
        for connection in bodies.found:
            first, second = connection.first, connection.second
            vertex: Vertex = first.name
            if second is not None and first.kind == "member":
                vertex = CutEnd(first.name, second.name)
                if vertex not in self.parts.cuts:
                    continue  # a walk goes through this hinge, so its force is an inner one
            self._put_first(vertex, bodies.actions(connection, 1.0))
            if second is not None:
                self._put_first(second.name, bodies.actions(connection, -1.0))

    def _put_first(self, vertex: Vertex, actions: list[KnownForce]) -> None:
        self.at_vertex[vertex] = actions + self.at_vertex[vertex]

    def walk(self, run: Run, load_size: float) -> None:
        """Draw the line of thrust of a run: at each section, the line of the resultant of all behind it."""
        sheet = self.sheet
        self._tell = self._tell._replace(force=load_size)
        walk: Walk | None = None
        previous = run[0]
        for leg in run:
            actions = self.beyond(leg.start, {previous.member, leg.member})
            with sheet.step(f"Member {leg.member}:") as step:
                ray_before = walk and (walk.ray, walk.link)
                if walk is None:
                    start, _ = self._fractions(leg)
                    pole = self._pole_for(actions, load_size)
                    walk = Walk(sheet, Reference("member", leg.member, start), pole, load_size)
                for action in actions:
                    walk.pass_by(action)
                self._walk_along(walk, leg)
                if ray_before == (walk.ray, walk.link):
                    step.say("no force is added, so the line of thrust runs on.")
                else:
                    step.say(
                        "add each force to the ray, and draw the line of thrust on from that force's line."
                    )
                if self.explains:
                    node = leg.end.node if isinstance(leg.end, CutEnd) else leg.end
                    step.say(ray_in_words(self._tell, walk, node))
            previous = leg
        if walk is not None and walk.link is not None:
            # A link is drawn as far as its points reach, so give the last one a point at the run's end.
            _, end = self._fractions(run[-1])
            across = sheet.perpendicular(Reference("member", run[-1].member, end), walk.link, hidden=True)
            sheet.meet(walk.link, across, hidden=True)

    def _pole_for(self, actions: list[KnownForce], load_size: float) -> str:
        """The tail of the first force, if that is drawn already; otherwise a fresh point."""
        if actions:
            first = actions[0]
            for side in self.sheet.operations:
                if side.id == first.value and isinstance(side, Segment):
                    return side.start if first.sign > 0 else side.to
        return self.sheet.beside(POLYGON_GAP * load_size)

    def _walk_along(self, walk: Walk, leg: Leg) -> None:
        """Pass the loads of a leg, and note the thrust in each stretch between them."""
        loads, way = self._met_along(leg), self.way(leg)
        is_spread = any(placed.is_strip for placed in loads)
        start, end = self._fractions(leg)
        stretches = pairwise([start, *(placed.at for placed in loads), end])
        for stretch, next_load in zip(stretches, [*loads, None], strict=True):
            low, high = sorted(stretch)
            if high - low > SAME:
                self.sheet.marks.thrusts += [
                    Thrust(leg.member, (low, high), walk.ray, walk.link, walk.couple, way, is_spread, border)
                    for border in self.cuts[leg.member]
                    if low - SAME <= border <= high + SAME
                ]
            if next_load is not None:
                walk.pass_by(next_load.action)

    def _thrusts_of(self, member: str) -> list[Thrust]:
        return [thrust for thrust in self.sheet.marks.thrusts if thrust.member == member]

    def _read_sections(self) -> None:
        for (member, at), asked in self.sections.items():
            thrust = _thrust_at(self._thrusts_of(member), at)
            if thrust is None:
                self._read_bar(member, asked)
            else:
                self._read_section(asked, thrust, at)

    def _read_section(self, asked: list[Quantity], thrust: Thrust, at: float) -> None:
        with self.sheet.step() as step:
            readings = {wanted: self._read(wanted, thrust, at) for wanted in asked}
            if self.explains:
                step.say(section_in_words(self._tell, thrust, at, readings, self._shear_sign))

    def _read_members(self) -> None:
        """What belongs to a whole member: N at its middle, and its greatest and least moments."""
        members = self.structure.members
        in_bars = [Quantity("N", member) for member in self.parts.beams if members[member].kind == "bar"]
        for wanted in dict.fromkeys((*self.ask, *in_bars)):
            if wanted.at is not None or wanted.symbol not in ("N", "Mmax", "Mmin"):
                continue
            if not (thrusts := self._thrusts_of(wanted.of)):
                if wanted.symbol != "N":  # a plain bar's force is read where it is found
                    self._read_bar(wanted.of, [wanted])
            elif wanted.symbol == "N":
                middle = next(thrust for thrust in thrusts if thrust.span[0] <= 0.5 <= thrust.span[1])
                self._read_section([wanted], middle, 0.5)
            else:
                self._read_extreme_moment(wanted, thrusts)

    def _read_extreme_moment(self, wanted: Quantity, thrusts: list[Thrust]) -> None:
        candidates = [(thrust, thrust.border) for thrust in thrusts]
        if self.structure.axis(wanted.of).sweep:
            for thrust in thrusts:
                if not thrust.is_spread:
                    low, high = thrust.span
                    steps = range(_ARC_STEPS + 1)
                    candidates += [(thrust, low + (high - low) * step / _ARC_STEPS) for step in steps]

        def moment_at(candidate: tuple[Thrust, float]) -> float:
            _, _, moment = measure(self.sheet.values, self.structure, *candidate)
            return moment

        extreme = max if wanted.symbol == "Mmax" else min
        self._read_section([wanted], *extreme(candidates, key=moment_at))
        if any(thrust.is_spread for thrust in thrusts):
            self.sheet.marks.notes.append(
                f"Under a line load the line of thrust is true only at the borders of the strips, so "
                f"{wanted} can miss a peak between two of them. More strips bring it nearer."
            )

    def _read_bar(self, member: str, asked: list[Quantity]) -> None:
        """A plain bar is not walked along. It has its one force everywhere, and no V or M."""
        sheet = self.sheet
        with sheet.step(f"Bar {member} has one force all along it, and no shear or moment:") as step:
            values = []
            for wanted in asked:
                if wanted.symbol == "N":
                    bar_force = Quantity("N", member)
                    side = next(
                        operation.id for operation in sheet.operations if operation.reads == bar_force
                    )
                    reading = sheet.component(side, Reference("member", member), reads=wanted)
                else:
                    reading = sheet.constant(0.0, wanted.dimension, reads=wanted)
                values.append(f"{wanted} = {self._tell.value(reading, wanted.dimension)}")
            if self.explains:
                with sheet.fleeting():
                    ends = (Reference("member", member, at) for at in (0.0, 1.0))
                    sheet.segment(*ends, style="bold")
                step.say(f"{listing(values)}.")

    def _read(self, wanted: Quantity, thrust: Thrust, at: float) -> tuple[str, int]:
        """N and V are the ray's parts along and across the axis; M = ray · e.

        Gives the measured number, and the sign that it takes.
        """
        sheet = self.sheet
        point = Reference("member", thrust.member, at)
        tangent = Reference("tangent", thrust.member, at)
        sign = thrust.way if wanted.symbol == "V" else -thrust.way
        if wanted.symbol == "N":
            number = sheet.component(thrust.ray, tangent, reads=wanted, factor=sign)
        elif wanted.symbol == "V":
            normal = sheet.perpendicular(point, tangent, hidden=True)
            number = sheet.component(thrust.ray, normal, reads=wanted, factor=sign)
        elif thrust.link is None:
            number = sheet.total([thrust.couple or sheet.constant(0.0, "moment")], reads=wanted, factor=sign)
        else:
            number = sheet.moment(point, thrust.link, thrust.ray, reads=wanted, factor=sign, label="e")
        return number, sign


def _thrust_at(thrusts: list[Thrust], at: float) -> Thrust | None:
    """Of one member's thrusts, that just after a fraction, and at the member's end just before."""
    for thrust in thrusts:
        low, high = thrust.span
        if low - SAME <= at < high - SAME:
            return thrust
    return max(thrusts, key=lambda thrust: thrust.span, default=None)


def measure(values: Values, structure: Structure, thrust: Thrust, at: float) -> tuple[float, float, float]:
    """N, V and M at a section, off the drawing."""
    axis = structure.axis(thrust.member)
    ray, link = values[thrust.ray], values[thrust.link or thrust.ray]
    if not isinstance(ray, Straight) or not isinstance(link, Straight):
        return 0.0, 0.0, 0.0
    local = thrust.way * ray.vector / axis.tangent(at)
    if thrust.link:
        moment = cross(link.origin - axis.point(at), ray.vector)
    elif thrust.couple:
        moment = magnitude(values[thrust.couple] or 0.0)
    else:
        moment = 0.0
    return -local.real, local.imag, -thrust.way * moment
