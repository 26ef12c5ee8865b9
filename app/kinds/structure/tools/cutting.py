"""Striking a line through three bars."""

from app.canvas.pointer import Pointer
from app.document.edits.whole import with_method
from app.kinds.structure.tools.placing import OnStructure
from app.tools.placing import Place, Placing
from graphics.methods.section_cut import SectionCut
from solvers.problems.axis import Axis
from solvers.problems.base import cross
from solvers.problems.errors import Invalid
from solvers.problems.structure import Structure


def _separates(start: complex, end: complex, first: complex, second: complex) -> bool:
    """Whether two points lie on opposite sides of the line from start to end."""
    return cross(end - start, first - start) * cross(end - start, second - start) < 0


def _crosses(start: complex, end: complex, bar: Axis) -> bool:
    return _separates(start, end, bar.start, bar.end) and _separates(bar.start, bar.end, start, end)


class Cutting(OnStructure, Placing[Structure]):
    """Chooses the three bars of a section cut."""

    def prompt(self) -> str:
        return "drag a line through three bars, or click its two ends"

    def hover(self, pointer: Pointer) -> None:
        super().hover(pointer._replace(is_free=True))

    def release(self, pointer: Pointer) -> None:
        if self.places and pointer.is_dragged:
            self.take(Place(pointer.at))

    def take(self, spot: Place) -> None:
        if not self.places:
            self.places = [spot]
            return
        start, end = self.places[0].at, spot.at
        self.places = []
        cut = [name for name in self.problem.members if _crosses(start, end, self.problem.axis(name))]
        if len(cut) == 1:
            raise Invalid("That line cuts 1 bar. Strike it through exactly three.")
        if len(cut) != 3:
            raise Invalid(f"That line cuts {len(cut)} bars. Strike it through exactly three.")
        self.session.commit(
            "Cut three bars", with_method(self.session.committed, SectionCut((cut[0], cut[1], cut[2])))
        )
