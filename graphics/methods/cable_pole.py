"""One load line of a cable, and the pole at which its polygon meets what is given."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from graphics.construction.caption import quoted
from graphics.construction.curves import Circle
from graphics.construction.draft import Draft
from graphics.construction.points import Meet
from graphics.geometry.scales import FINE, round_up
from graphics.methods.cable_plan import PlannedFunicular
from graphics.methods.error_curve import Trial, error_curve
from graphics.methods.funicular import KnownForce, Links, choose_pole, link_polygon, load_line, rays_from
from solvers.problems.cable import Cable, Spread, Weight
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference

# The trial values of H lie at least this share of H apart, so that their polygons can be told apart.
_TRIAL_SPACING = 0.04
# An excess below this share of the length is rounding error. Each correction leaves a tenth, or less.
_CLOSED = 1e-11
_MOST_CORRECTIONS = 10


class Span:
    """The ends, the chord and the verticals of a cable: what all its polygons share."""

    def __init__(self, sheet: Draft, cable: Cable, plan: PlannedFunicular) -> None:
        self.sheet = sheet
        self.cable = cable
        self.plan = plan
        start, end = Reference("node", "from"), Reference("node", "to")
        self.left, self.right = (start, end) if cable.start < cable.end else (end, start)
        self.chord = sheet.segment(self.left, self.right, style="dashed")
        self._has_line_load = any(isinstance(load, Spread) for load in cable.loads.values())
        self.has_strips = self._has_line_load or bool(cable.weight)
        self._verticals: dict[float, str] = {
            load.x: Reference("load", name)
            for name, load in cable.loads.items()
            if isinstance(load, Weight) and load.value
        }
        if cable.given.through:
            self._verticals[cable.given.through[0]] = Reference("plumb", "through")

    def vertical(self, x: float) -> str:
        """The vertical at x, tied to what stands there so that it follows a change of the span."""
        sheet, plan = self.sheet, self.plan
        if x in self._verticals:
            return self._verticals[x]
        if self._has_line_load or x in plan.asked_xs:
            return Reference("upright", "x", x)
        # A border of the cable's own strips stands at nothing but a share of the span.
        on_chord = sheet.divide(self.left, self.right, (x - plan.left_x) / plan.span, hidden=True)
        self._verticals[x] = sheet.parallel(on_chord, Y_AXIS, hidden=True)
        return self._verticals[x]

    def on_line(self, line: str, x: float) -> str:
        """Where the vertical at x cuts a line."""
        return self.sheet.meet(line, self.vertical(x), hidden=True)

    def on_polygon(self, links: Links, x: float) -> str:
        """Where the vertical at x cuts a polygon."""
        return self.on_line(links.lines[self.plan.link_at(x)], x)

    def rise(self, start: str, end: str) -> str:
        """How much higher one point lies than another."""
        return self.sheet.component(self.sheet.segment(start, end, hidden=True), Y_AXIS)

    def length(self, links: Links) -> list[str]:
        """The sides of a polygon from end to end, to be added up."""
        corners = [self.left, *links.corners, self.right]
        return [self.sheet.segment(start, end, hidden=True) for start, end in pairwise(corners)]


class _TrialPolygon(NamedTuple):
    """A link polygon from the left end, with any pole."""

    links: Links
    closing: str
    pole_distance: str


class Hanging:
    """The loads laid off, and the line on which the poles of all their polygons through both ends lie.

    Lengths are marked unless it is `brief`, as it is where all this is one step of several.
    """

    def __init__(self, span: Span, actions: Sequence[KnownForce], brief: bool = False) -> None:
        self.span = span
        self.sheet = sheet = span.sheet
        self.actions = actions
        self._is_brief = brief
        with sheet.step() as step:
            self.corners = load_line(sheet, sheet.point("force", 0j), actions)
            self.load_line = sheet.parallel(self.corners[0], Y_AXIS, hidden=True)
            whole = sheet.segment(self.corners[0], self.corners[-1], hidden=True)
            loads = "the load" if len(actions) == 1 else f"the {len(actions)} loads from left to right"
            step.say(f"Lay off {loads}: {quoted(whole, 'force')} in all.")
            if any(isinstance(load, Spread) for load in span.cable.loads.values()):
                step.say("Each strip of a line load is one force, through its centroid.")
        self._extent = max(abs(sheet.at(corner)) for corner in self.corners)
        with sheet.scaffold():
            self._trial = self._draw_trial()
            with sheet.step() as step:
                ray = sheet.parallel(self._trial_pole, self._trial.closing, style="closing")
                self.cut = sheet.meet(ray, self.load_line, label="r")
                above = sheet.segment(self.corners[0], self.cut, hidden=True)
                step.say(
                    f"The ray parallel to its closing line cuts the load line at r, {quoted(above, 'force')} "
                    "from its start. Every polygon through both ends has its pole on the parallel to the "
                    "chord through r."
                )
                self.locus = sheet.parallel(self.cut, span.chord, style="dashed")
        sheet.marks.scaffold.discard(self.locus)

    def _mark(self, start: str, end: str, label: str) -> None:
        if not self._is_brief:
            self.sheet.mark(start, end, label)

    def _draw_trial(self) -> _TrialPolygon:
        sheet, span = self.sheet, self.span
        with sheet.step() as step:
            place = round_up(0.5 * self._extent, FINE), sheet.at(self.corners[-1]).imag / 2
            fan = choose_pole(sheet, self.actions, self.corners, place, is_handle=False)
            self._trial_pole = fan.pole
            links = link_polygon(sheet, fan, span.left)
            plumb = sheet.parallel(span.right, Y_AXIS, style="dotted")
            closing = sheet.segment(
                span.left, sheet.meet(links.lines[-1], plumb, style="link"), style="closing"
            )
            distance = sheet.component(fan.rays[0], X_AXIS)
            self._mark(self.foot_of(fan.pole), fan.pole, "H′")
            step.say(
                f"Take any pole O, here at H′ = {quoted(distance, 'force')} from the load line. Draw its "
                "polygon from the left end, and the closing line."
            )
        return _TrialPolygon(links, closing, distance)

    def foot_of(self, pole: str) -> str:
        """The point of the load line that is level with a pole."""
        return self.sheet.meet(self.sheet.parallel(pole, X_AXIS, hidden=True), self.load_line, hidden=True)

    def pole_at(self, thrust: str, label: str = "P", hidden: bool = False) -> str:
        """The pole at that distance from the load line."""
        sheet = self.sheet
        foot = sheet.carry(self.cut, X_AXIS, thrust, self.span.plan.up, hidden=True)
        return sheet.meet(self.locus, sheet.parallel(foot, Y_AXIS, hidden=True), label=label, hidden=hidden)

    def links_from(self, pole: str) -> Links:
        """Draw the rays of a pole. Gives their links from the left end, which are not shown."""
        fan = rays_from(self.sheet, pole, self.actions, self.corners)
        return link_polygon(self.sheet, fan, self.span.left, hidden=True)

    def find_pole(self) -> str:
        """The pole P whose polygon meets what is given."""
        given = self.span.cable.given
        if given.tension is not None:
            return self._pole_for_tension()
        if given.length is not None:
            return self._pole_for_length()
        if given.H is not None:
            with self.sheet.step() as step:
                pole = self.pole_at(Reference("given", "H"))
                distance = self._distance(pole)
                step.say(f"Set off the given H = {distance} from the load line. That fixes the pole P.")
            return pole
        if self.span.plan.level_link is not None:
            return self._pole_for_level_end(self.span.plan.level_link)
        return self._pole_for_depth()

    def _distance(self, pole: str) -> str:
        """Mark a pole's distance from the load line, and quote it."""
        foot = self.foot_of(pole)
        self._mark(foot, pole, "H")
        return quoted(self.sheet.segment(foot, pole, hidden=True), "force")

    def _pole_for_tension(self) -> str:
        sheet = self.sheet
        with sheet.step() as step:
            centre = self.corners[self.span.plan.steepest_link]
            circle = sheet.add(
                Circle(centre, radius=Reference("given", "tension"), id=sheet.id, style="thin")
            )
            side: Literal[0, 1] = 0 if self.span.cable.arch else 1
            pole = sheet.add(Meet((self.locus, circle), side, id=sheet.id, label="P"))
            self._mark(centre, pole, "T")
            radius = quoted(sheet.segment(centre, pole, hidden=True), "force")
            step.say(
                f"No ray may be longer than the given tension, {radius}. Strike that radius from the far "
                "end of the load line: it cuts the parallel in the pole P."
            )
        return pole

    def _pole_for_level_end(self, link: int) -> str:
        sheet = self.sheet
        with sheet.step() as step:
            level = sheet.parallel(self.corners[link], X_AXIS, style="thin")
            pole = sheet.meet(self.locus, level, label="P")
            step.say(
                f"The given level is that of the {'right' if link else 'left'} end, so the ray there is "
                f"level. It cuts the parallel in the pole P, at H = {self._distance(pole)}."
            )
        return pole

    def _pole_for_depth(self) -> str:
        sheet, span, trial = self.sheet, self.span, self._trial
        x = span.plan.fixing_x
        with sheet.step() as step:
            ordinate = span.on_line(trial.closing, x), span.on_polygon(trial.links, x)
            trial_depth = span.rise(*ordinate)
            self._mark(*ordinate, "y′")
            depth = self._given_depth()
            pole = self.pole_at(sheet.compute("abs(a * b / c)", trial.pole_distance, trial_depth, depth))
            step.say(
                f"Depths vary inversely as the pole distance. The trial is y′ = "
                f"{quoted(trial_depth, 'length')} deep where f = {quoted(depth, 'length')} is given, so the "
                f"pole P is at H = H′·y′/f = {self._distance(pole)}."
            )
        return pole

    def _given_depth(self) -> str:
        """The sag, or how far the given point or the lowest level lies below the chord."""
        sheet, span = self.sheet, self.span
        given = span.cable.given
        if given.sag is not None:
            return sheet.total([Reference("given", "sag")])
        level: str = Reference("given", "through")
        if given.lowest is not None:
            origin = sheet.point("form", 0j, hidden=True)
            level = sheet.carry(origin, Y_AXIS, Reference("given", "lowest"), hidden=True)
        return span.rise(level, span.on_line(span.chord, span.plan.fixing_x))

    def _pole_for_length(self) -> str:
        """No construction gives it, so four round values of H are tried."""
        sheet = self.sheet
        spacing = round_up(_TRIAL_SPACING * self.span.plan.thrust)
        below = self.span.plan.thrust // spacing
        trials = [self._try(number, (below + number - 2) * spacing) for number in (1, 2, 3, 4)]
        with sheet.step() as step:
            lowest = min(sheet.at(corner).imag for corner in self.corners)
            origin = sheet.point("force", complex(0, lowest - 0.35 * self._extent), hidden=True)
            thrust = error_curve(sheet, trials, origin, 0.8 * self._extent, "H")
            step.say(
                "Plot each trial's excess of length over its H, and lay a curve through the four points. "
                f"It crosses zero at H = {quoted(thrust, 'force')}."
            )
        with sheet.step() as step:
            if self.span.has_strips:  # their error is far above that of the curve
                step.say("Set that off from the load line:")
            else:
                thrust, excess = self._corrected(thrust, trials[1], trials[2])
                step.say(
                    f"Drawn there, the polygon misses its length by {quoted(excess, 'length')}. Correct H by "
                    "the slope from trial 2 to trial 3, until no miss is left:"
                )
            pole = self.pole_at(thrust)
            step.say(f"H = {self._distance(pole)} fixes the pole P.")
        return pole

    def _corrected(self, thrust: str, one: Trial, other: Trial) -> tuple[str, str]:
        """The H that leaves no excess of length, and the excess that there was at first."""
        sheet, excesses = self.sheet, []
        given = Reference("given", "length")
        slope = sheet.compute("(a - b) / (c - d)", one.miss, other.miss, one.value, other.value)
        for _ in range(_MOST_CORRECTIONS):
            pole = self.pole_at(thrust, hidden=True)
            fan = rays_from(sheet, pole, self.actions, self.corners, hidden=True)
            links = link_polygon(sheet, fan, self.span.left, hidden=True)
            excesses.append(sheet.compute("a - b", sheet.total(self.span.length(links)), given))
            thrust = sheet.compute("a - b / c", thrust, excesses[-1], slope)
            if abs(sheet.number(excesses[-1])) < _CLOSED * sheet.number(given):
                break
        return thrust, excesses[0]

    def _try(self, number: int, value: float) -> Trial:
        sheet, span = self.sheet, self.span
        with sheet.step() as step:
            thrust = sheet.constant(value, "force")
            with sheet.fleeting():
                pole = self.pole_at(thrust, label=str(number))
                links = self.links_from(pole)
            sheet.polygon([span.left, *links.corners, span.right], closed=False, style="thin")
            length = sheet.total(span.length(links))
            excess = sheet.compute("a - b", length, Reference("given", "length"))
            step.say(
                f"Trial {number}: with the pole at H = {self._distance(pole)} the polygon is "
                f"{quoted(length, 'length')} long. Less the given length, that leaves "
                f"{quoted(excess, 'length', signed=True)}."
            )
        return Trial(thrust, excess)
