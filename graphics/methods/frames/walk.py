"""Walking along a frame with the resultant of all that lies behind: its ray and its link."""

from graphics.construction.draft import Draft
from graphics.construction.points import LayOff
from graphics.construction.straights import Segment
from graphics.geometry.intersect import sine
from graphics.methods.funicular import Action


class Walk:
    def __init__(self, sheet: Draft, start: str, pole: str, scale: float) -> None:
        self.sheet, self.pole, self.scale = sheet, pole, scale
        self.here = start
        """The last point of the frame that was reached."""
        self.corner = pole
        self.ray = sheet.segment(pole, pole, hidden=True)
        self.link: str | None = None
        self.couple: str | None = None
        """The moment behind, where there is no ray to carry it."""
        self._drawn = {one.id: one for one in sheet.operations}
        self._laid = {
            (one.start, one.force, one.scale): one.id for one in sheet.operations if isinstance(one, LayOff)
        }

    def moment(self, about: str) -> str:
        """The ray times its distance, anticlockwise."""
        if self.link is not None:
            return self.sheet.moment(about, self.link, self.ray)
        return self.couple or self.sheet.total([self.ray])

    def _next_corner(self, action: Action) -> str:
        """Where the force polygon is already drawn, go along it."""
        side = self._drawn.get(action.value)
        if isinstance(side, Segment):
            tail, head = (side.start, side.to)[:: int(action.sign)]
            if tail == self.corner:
                return head
        return self._laid.get((self.corner, action.value, action.sign)) or self.sheet.lay_off(
            self.corner, action.value, action.sign
        )

    def pass_by(self, action: Action) -> None:
        sheet, link, ray = self.sheet, self.link, self.ray
        if action.line is not None:
            self.here = sheet.point_on(action.line, 0.0, hidden=True)
            corner = self._next_corner(action)
            ray = sheet.segment(self.pole, corner, style="ray")
        is_force = abs(sheet.vector(ray)) > 1e-9 * self.scale
        if action.line and link and is_force and sine(sheet.vector(link), sheet.vector(action.line)) > 1e-3:
            vertex = sheet.meet(link, sheet.parallel(self.here, action.line, style="dotted"), style="link")
            link = sheet.parallel(vertex, ray, style="thrust")
        else:  # nothing meets, so carry the moment over and set the next link off by it
            moment = self.moment(self.here)
            if action.line is None:
                moment = sheet.compute("a + b" if action.sign > 0 else "a - b", moment, action.value)
            self.couple = moment
            link = (
                sheet.shift(sheet.parallel(self.here, ray, hidden=True), ray, moment, style="thrust")
                if is_force
                else None
            )
        self.link, self.ray = link, ray
        if action.line is not None:
            self.corner = corner
