"""The least μ that holds a body: the lean at which its pushes and its load meet in one point."""

import math
from itertools import combinations
from typing import NamedTuple

from graphics.construction.caption import quoted
from graphics.construction.curves import CircleThrough
from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.measures import Protractor
from graphics.construction.points import Centre, Meet
from graphics.construction.straights import Bisector, Heading
from graphics.geometry.intersect import meet_straights, meetings, sine
from graphics.geometry.scales import round_up
from graphics.geometry.shapes import Arc, Straight
from graphics.methods.error_curve import Trial, error_curve
from graphics.methods.friction_plan import Push, Slip, least_cones
from solvers.problems import typeset
from solvers.problems.base import dot, heading
from solvers.problems.forces import Forces
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference

# Given lines with a smaller sine between them are parallel but for rounding.
_PARALLEL = 1e-9
# Planned lines are known less closely, since the plan stops just inside the limit.
_PARALLEL_AS_PLANNED = 1e-5
# Three points fix no circle if two are closer than this, in sizes of the body.
_SAME_POINT = 1e-6
# In degrees: the widest step from trial to trial, and how far the drawn lean may be from the planned one.
_TRIAL_SPACING = 2.0
_STATED_ERROR = 0.01
# The error curve grows no further for pushes with a smaller sine between them.
_FLATTEST_TRIANGLE = 0.2
_LEAST_MU = Quantity("mu_min")
_LEAST_ANGLE = typeset.symbol("ρ", "min")


class Load(NamedTuple):
    """The resultant of the loads on the force sheet, and its line; a couple has none."""

    tail: str
    head: str
    line: str | None


class _Fixed(NamedTuple):
    """A line of action that does not turn as the cones narrow."""

    line: str
    called: str


def line_at(sheet: Draft, point: str, angle: float | str) -> str:
    """A line through a point, set off with the protractor and not shown."""
    return sheet.add(Heading(point, angle, id=sheet.id, hidden=True))


def apex_of(push: Push) -> Reference:
    """The point at which a push acts."""
    return Reference("contact" if push.is_contact else "foot", push.name)


def draw_least_friction(sheet: Draft, body: Forces, load: Load) -> None:
    """Read μ = tan ρ off the narrowest cones that hold the body, if any do."""
    slip = least_cones(body)
    if slip is None:
        return
    if not slip.half_angle:
        sheet.constant(0.0, "number", reads=_LEAST_MU)
        return
    try:
        _Narrowing(sheet.scratch(), body, load, slip).draw()
    except NotApplicable:
        sheet.marks.notes.append(
            "mu_min is not drawn: at the limit the lines of the pushes and the load cut too flatly to fix "
            "the lean."
        )
    else:
        _Narrowing(sheet, body, load, slip).draw()


class _Narrowing:
    """The plan tells which edges carry the load at the limit; their lean is then constructed."""

    def __init__(self, sheet: Draft, body: Forces, load: Load, slip: Slip) -> None:
        self.sheet = sheet
        self.body = body
        self.load = load
        self.slip = slip
        self.size = body.size()
        self.edges = [push for push in slip.pushes if push.sense]
        self.fixed = [
            _Fixed(line_at(sheet, apex_of(push), push.angle), f"the line of {push.name}")
            for push in slip.pushes
            if not push.sense
        ]
        if load.line is not None and not slip.is_wedged:
            self.fixed.append(_Fixed(load.line, "the load's line"))
        self.normals = [line_at(sheet, apex_of(edge), body.contacts[edge.name].angle) for edge in self.edges]
        self.meeting: str | None = None
        """D, where the lines of action meet, once it is drawn."""

    def draw(self) -> None:
        """Raises NotApplicable if the figure does not give the lean."""
        if not self.edges:
            raise NotApplicable
        lines = self._find_edges()
        # D may fall on a contact, whose line then has no length.
        self._measure(max(range(len(lines)), key=lambda index: abs(self.sheet.vector(lines[index]))), lines)
        if self.meeting is not None and self.load.line is not None and len(self.slip.pushes) == 2:
            self._draw_triangle([*lines, self.fixed[0].line][:2])

    def _find_edges(self) -> list[str]:
        """Draw the line of each edge that carries something, by the shortest construction that applies."""
        sheet, edges = self.sheet, self.edges
        directions = [heading(edge.angle) for edge in edges] + [sheet.vector(one.line) for one in self.fixed]
        if all(sine(directions[0], other) < _PARALLEL_AS_PLANNED for other in directions):
            return self._all_parallel()
        if len(directions) != 3:
            raise NotApplicable
        if len(edges) == 1:
            return self._through_a_fixed_point()
        if len(edges) == 2:
            first, second = map(sheet.straight, self.normals)
            crossing = meet_straights(first, second)
            if edges[0].sense == edges[1].sense and crossing is not None:
                corners = (first.origin, second.origin, crossing)
                if min(abs(one - other) for one, other in combinations(corners, 2)) > _SAME_POINT * self.size:
                    return self._on_a_circle()
            elif edges[0].sense != edges[1].sense and crossing is None:
                slant = sine(first.vector, directions[-1])
                if slant < _PARALLEL or sine(1j * first.vector, directions[-1]) < _PARALLEL:
                    return self._by_mirror()
        return self._by_trials()

    def _show(self, edge: Push, line: str) -> str:
        """Draw a length of an edge's line, the way that it pushes. Gives its far end."""
        sheet = self.sheet
        way = math.copysign(1, dot(sheet.vector(line), heading(edge.angle)))
        end = sheet.carry(apex_of(edge), line, way * 0.6 * self.size, hidden=True)
        sheet.segment(apex_of(edge), end, style="closing")
        return end

    def _join(self, meeting: str) -> list[str]:
        self.meeting = meeting
        return [self.sheet.segment(apex_of(edge), meeting, style="closing") for edge in self.edges]

    def _all_parallel(self) -> list[str]:
        sheet, first, last = self.sheet, self.edges[0], self.edges[-1]
        with sheet.step() as step:
            if self.fixed:
                step.say(f"At the limit the pushes are parallel to {self.fixed[-1].called}.")
                direction = self.fixed[-1].line
            elif first.sense == last.sense:
                direction = sheet.segment(apex_of(first), apex_of(last), style="closing")
                step.say(
                    f"At the limit the body is wedged: {first.name} and {last.name}, "
                    f"{quoted(direction, 'length')} apart, push against each other along one line."
                )
            else:
                step.say("At the limit the pushes are opposed, so they halve the angle between the normals.")
                apex = apex_of(first)
                way = math.copysign(1, dot(heading(first.angle), heading(last.angle)))
                one = sheet.carry(apex, self.normals[0], self.size, hidden=True)
                other = sheet.carry(apex, self.normals[-1], way * self.size, hidden=True)
                direction = sheet.add(Bisector((one, apex, other), id=sheet.id, hidden=True))
            step.say(f"Draw that direction through {' and '.join(edge.name for edge in self.edges)}.")
            lines = [sheet.parallel(apex_of(edge), direction, hidden=True) for edge in self.edges]
            for edge, line in zip(self.edges, lines, strict=True):
                self._show(edge, line)
        return lines

    def _through_a_fixed_point(self) -> list[str]:
        sheet, (first, second), name = self.sheet, self.fixed, self.edges[0].name
        with sheet.step() as step:
            shown = sheet.parallel(sheet.point_on(first.line, 0.0, hidden=True), first.line, style="dotted")
            lines = self._join(sheet.meet(shown, second.line, label="D"))
            step.say(
                f"Three forces in equilibrium meet in one point: D, where {first.called} cuts "
                f"{second.called}. Join it to {name}, {quoted(lines[0], 'length')} away."
            )
        return lines

    def _on_a_circle(self) -> list[str]:
        """Both lean the same way round, so the angle between them stays that between the normals."""
        sheet, (first, second), (fixed,) = self.sheet, self.edges, self.fixed
        with sheet.step() as step:
            crossing = sheet.meet(*self.normals, label="N")
            for edge in self.edges:
                sheet.segment(apex_of(edge), crossing, style="dotted")
            through = (apex_of(first), apex_of(second), crossing)
            circle = sheet.add(CircleThrough(through, id=sheet.id, style="ray"))
            centre = sheet.add(Centre(circle, id=sheet.id, hidden=True))
            step.say(
                f"At the limit both pushes lean the same way round by one angle, so they meet on the circle "
                f"through {first.name}, {second.name} and N, where the normals meet. Its radius "
                f"is {quoted(sheet.mark(centre, crossing, 'r'), 'length')}."
            )
        rim = sheet.value(circle)
        assert isinstance(rim, Arc)
        cuts = meetings(sheet.straight(fixed.line), rim)
        planned = meet_straights(*(Straight(edge.point, heading(edge.angle)) for edge in self.edges))
        if not cuts or planned is None:
            raise NotApplicable
        with sheet.step() as step:
            is_first = abs(cuts[0] - planned) <= abs(cuts[1] - planned)
            meeting = sheet.add(Meet((fixed.line, circle), 0 if is_first else 1, id=sheet.id, label="D"))
            lines = self._join(meeting)
            step.say(
                f"They must also meet on {fixed.called}, which cuts the circle in D. Join D to {first.name}, "
                f"{quoted(lines[0], 'length')} away, and to {second.name}, {quoted(lines[1], 'length')} away."
            )
        return lines

    def _by_mirror(self) -> list[str]:
        """Between parallel normals they lean opposite ways, like a ray of light and its reflection."""
        sheet, (first, second), (fixed,) = self.sheet, self.edges, self.fixed
        with sheet.step() as step:
            square = sheet.perpendicular(apex_of(second), fixed.line, hidden=True)
            foot = sheet.meet(square, fixed.line, hidden=True)
            image = sheet.divide(apex_of(second), foot, 2.0, label=f"{second.name}′")
            sheet.segment(apex_of(second), image, style="dotted")
            step.say(
                f"The normals are parallel and the pushes lean opposite ways alike. So mirror {second.name} "
                f"in {fixed.called}: {second.name}′ lies {quoted(sheet.mark(foot, image), 'length')} beyond "
                "it."
            )
        with sheet.step() as step:
            straight = sheet.segment(apex_of(first), image, style="thin")
            lines = self._join(sheet.meet(straight, fixed.line, label="D"))
            step.say(
                f"The line from {first.name} to {second.name}′, {quoted(straight, 'length')} long, cuts "
                f"{fixed.called} in D, where the pushes meet. Join D to both contacts."
            )
        return lines

    def _leaning(self, angle: str) -> list[str]:
        """The line of each edge, at that angle from its normal."""
        sheet, lines = self.sheet, []
        for edge in self.edges:
            normal = sheet.constant(self.body.contacts[edge.name].angle, "angle")
            direction = sheet.compute("a + b" if edge.sense > 0 else "a - b", normal, angle)
            lines.append(line_at(sheet, apex_of(edge), direction))
        return lines

    def _by_trials(self) -> list[str]:
        """Two of the three lines meet, and the third misses that point by more or less."""
        sheet = self.sheet
        called = [f"the push at {edge.name}" for edge in self.edges] + [one.called for one in self.fixed]
        fixed = [one.line for one in self.fixed]
        planned = [heading(edge.angle) for edge in self.edges] + [sheet.vector(line) for line in fixed]
        first, second = max(combinations(range(3), 2), key=lambda two: sine(planned[two[0]], planned[two[1]]))
        third = 3 - first - second
        # The two lines must not come near to parallel between the trials.
        cut = math.degrees(math.asin(min(sine(planned[first], planned[second]), 1.0)))
        spacing = min(_TRIAL_SPACING, round_up(cut / 50), round_up(self.slip.half_angle / 8))
        below = self.slip.half_angle // spacing
        trials = []
        for number in (1, 2, 3, 4):
            with sheet.step() as step:
                angle = sheet.constant((below + number - 2) * spacing, "angle")
                lines = [*self._leaning(angle), *fixed]
                meeting = sheet.meet(lines[first], lines[second], style="link")
                square = sheet.perpendicular(meeting, lines[third], hidden=True)
                foot = sheet.meet(square, lines[third], hidden=True)
                for index, edge in enumerate(self.edges):
                    sheet.segment(apex_of(edge), foot if index == third else meeting, style="thin")
                miss = sheet.component(sheet.mark(foot, meeting, "e"), square)
                step.say(
                    f"Trial {number}: lean the pushes by ρ = {quoted(angle, 'angle')}. Where {called[first]} "
                    f"meets {called[second]}, {called[third]} misses by e = {quoted(miss, 'length', True)}."
                )
            trials.append(Trial(angle, miss))
        with sheet.step() as step:
            # As wide as the force triangle will be, which grows as the pushes come into line.
            largest = max(abs(complex(*force.vector)) for force in self.body.forces.values())
            width = largest / max(sine(planned[0], planned[1]), _FLATTEST_TRIANGLE)
            angle = error_curve(sheet, trials, sheet.beside(0.4 * width), width, "ρ")
            lines = self._leaning(angle)
            every = [*lines, *fixed]
            self._join(sheet.meet(every[first], every[second], label="D"))
            step.say(
                "Plot each miss over its ρ, and lay a curve through the four points. It crosses zero at ρ = "
                f"{quoted(angle, 'angle')}. Drawn at that lean, the three lines meet in D."
            )
        return lines

    def _measure(self, index: int, lines: list[str]) -> None:
        sheet, edge, line = self.sheet, self.edges[index], lines[index]
        apex = apex_of(edge)
        with sheet.step() as step:
            on_normal = sheet.carry(apex, self.normals[index], 0.6 * self.size, hidden=True)
            sheet.segment(apex, on_normal, style="dotted")
            angle = sheet.add(
                Protractor(on_normal, apex, self._show(edge, line), id=sheet.id, label=_LEAST_ANGLE)
            )
            least = sheet.compute("tan(abs(a))", angle, reads=_LEAST_MU)
            step.say(
                f"The push at {edge.name} leans {_LEAST_ANGLE} = {quoted(angle, 'angle')} "
                "from its normal, so "
                f"mu_min = tan {_LEAST_ANGLE} = {quoted(least, 'number')}."
            )
        if abs(abs(sheet.number(angle)) - self.slip.half_angle) > _STATED_ERROR:
            raise NotApplicable

    def _draw_triangle(self, lines: list[str]) -> None:
        sheet, (tail, head, _) = self.sheet, self.load
        if self.slip.is_wedged or sine(*map(sheet.vector, lines)) < _PARALLEL_AS_PLANNED:
            return
        first, second = sorted(self.slip.pushes, key=lambda push: not push.sense)
        with sheet.step() as step:
            parallels = (
                sheet.parallel(head, lines[0], hidden=True),
                sheet.parallel(tail, lines[1], hidden=True),
            )
            corner = sheet.meet(*parallels)
            one = sheet.segment(head, corner, style="reaction", label=f"{first.name} =")
            other = sheet.segment(corner, tail, style="reaction", label=f"{second.name} =")
            step.say(
                f"Parallels to the two pushes close the force triangle at that μ: {first.name} = "
                f"{quoted(one, 'force')} and {second.name} = {quoted(other, 'force')}."
            )
