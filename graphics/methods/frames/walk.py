"""Walking along a frame with the resultant of all that lies behind: its ray and its link."""

from graphics.construction.draft import Draft
from graphics.construction.points import LayOff
from graphics.construction.straights import Segment
from graphics.geometry.intersect import sine
from graphics.methods.funicular import KnownForce

# A ray this small against the loads is rounding error, and has no line.
_NO_FORCE = 1e-9
# With a smaller sine between a link and a line of action, they meet too far off to be of use.
_NEARLY_PARALLEL = 1e-3


class Walk:
    """The resultant of the forces passed so far: `ray` is its size, and `link` its line of action."""

    def __init__(self, sheet: Draft, start: str, pole: str, load_size: float) -> None:
        self.sheet = sheet
        self.pole = pole
        self.load_size = load_size
        self.here = start
        """The last point of the frame that was reached."""
        self.corner = pole
        self.ray = sheet.segment(pole, pole, hidden=True)
        self.link: str | None = None
        self.couple: str | None = None
        """The moment behind, where there is no ray to carry it."""
        self._sides = {side.id: side for side in sheet.operations if isinstance(side, Segment)}
        self._heads = {
            (head.start, head.force, head.scale): head.id
            for head in sheet.operations
            if isinstance(head, LayOff)
        }

    def pass_by(self, action: KnownForce) -> None:
        """Add a force or a couple to the resultant."""
        if action.line is None:
            formula = "a + b" if action.sign > 0 else "a - b"
            self._set_off_link(self.sheet.compute(formula, self._moment(), action.value))
        else:
            self._pass_force(action, action.line)

    def _pass_force(self, force: KnownForce, line: str) -> None:
        sheet, link = self.sheet, self.link
        self.here = sheet.point_on(line, 0.0, hidden=True)
        self.corner = self._next_corner(force)
        ray = sheet.segment(self.pole, self.corner, style="ray")
        if link and self._is_force(ray) and sine(sheet.vector(link), sheet.vector(line)) > _NEARLY_PARALLEL:
            crossing = sheet.meet(link, sheet.parallel(self.here, line, style="dotted"), style="link")
            self.ray = ray
            self.link = sheet.parallel(crossing, ray, style="thrust")
        else:  # nothing meets, but the new force has no moment about its own line
            moment = self._moment()
            self.ray = ray
            self._set_off_link(moment)

    def _is_force(self, ray: str) -> bool:
        return abs(self.sheet.vector(ray)) > _NO_FORCE * self.load_size

    def _moment(self) -> str:
        """About the point that was reached: the ray times its distance, anticlockwise."""
        if self.link is not None:
            return self.sheet.moment(self.here, self.link, self.ray)
        return self.couple or self.sheet.constant(0.0, "moment")

    def _set_off_link(self, moment: str) -> None:
        """The link passes the point that was reached at a distance e = M / ray."""
        sheet = self.sheet
        self.couple = moment
        self.link = None
        if self._is_force(self.ray):
            through_here = sheet.parallel(self.here, self.ray, hidden=True)
            self.link = sheet.shift(through_here, self.ray, moment, style="thrust")

    def _next_corner(self, force: KnownForce) -> str:
        """Where the force polygon is already drawn, go along it."""
        if side := self._sides.get(force.value):
            tail, head = (side.start, side.to) if force.sign > 0 else (side.to, side.start)
            if tail == self.corner:
                return head
        drawn = self._heads.get((self.corner, force.value, force.sign))
        return drawn or self.sheet.lay_off(self.corner, force.value, force.sign)
