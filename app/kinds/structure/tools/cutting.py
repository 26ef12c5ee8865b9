"""Striking a line through three bars."""

from app.canvas.pointer import Pointer
from app.document.edits.whole import with_method
from app.kinds.structure.tools.placing import OnStructure
from app.tools.placing import Place, Placing
from graphics.methods.section_cut import SectionCut
from solvers.problems.base import cross
from solvers.problems.errors import Invalid
from solvers.problems.structure import Structure


class Cutting(OnStructure, Placing[Structure]):
    def prompt(self) -> str:
        return "drag a line through three bars, or click its two ends"

    def hover(self, pointer: Pointer) -> None:
        super().hover(pointer._replace(is_free=True))

    def release(self, pointer: Pointer) -> None:
        if self.places and pointer.pixels_from(self.places[0].at) > 14:
            self.take(Place(pointer.at))

    def take(self, spot: Place) -> None:
        if not self.places:
            self.places = [spot]
            return
        start, end, self.places = self.places[0].at, spot.at, []

        def parts(a: complex, b: complex, c: complex, d: complex) -> bool:
            return cross(b - a, c - a) * cross(b - a, d - a) < 0

        bars = {name: self.problem.axis(name)[:2] for name in self.problem.members}
        cut = [name for name, ends in bars.items() if parts(start, end, *ends) and parts(*ends, start, end)]
        if len(cut) != 3:
            raise Invalid(
                f"That line cuts {len(cut)} bar{'s' * (len(cut) != 1)}. Strike it through exactly three."
            )
        self.session.commit(
            "Cut three bars", with_method(self.session.committed, SectionCut((cut[0], cut[1], cut[2])))
        )
