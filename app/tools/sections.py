"""The section marker, which slides along the beams."""

from app.canvas.mode import Pointer
from app.canvas.session import Session
from app.document.edits.sections import markers, with_marker
from app.document.model import Document
from app.tools.placing import Building, place_on
from graphics.methods.beams.deflection import MohrDeflection
from graphics.methods.frames.thrust_line import ThrustLine
from solvers.problems.errors import Invalid
from solvers.problems.structure import Structure


def slid(document: Document, marker: str | None, pointer: Pointer) -> Document:
    structure = document.problem
    beams = (
        [name for name, member in structure.members.items() if member.kind == "beam"]
        if isinstance(structure, Structure)
        else []
    )
    if not beams or not isinstance(structure, Structure):
        raise Invalid("A section is taken through a beam. Draw one first.")
    member = min(
        beams,
        key=lambda name: abs(
            (axis := structure.axis(name)).point(axis.fraction_nearest(pointer.at)) - pointer.at
        ),
    )
    method = next(iter(document.constructions.values()), None)
    symbols = (
        ("N", "V", "M")
        if isinstance(method, ThrustLine)
        else ("M", "rot", "uy")
        if isinstance(method, MohrDeflection)
        else ("V", "M")
    )
    return with_marker(
        document, marker, member, round(place_on(pointer, structure, member).fraction or 0.0, 12), symbols
    )


class Sectioning(Building):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._marker: str | None = None
        self._is_held = False

    def prompt(self) -> str:
        return "click or drag along a beam to read the forces there. Shift adds another marker"

    def cancel(self) -> bool:
        was_busy, self._is_held = self._is_held, False
        self.session.abandon()
        return was_busy

    def press(self, pointer: Pointer) -> None:
        self.check(pointer)
        self._marker = None if pointer.is_shifted else next(reversed(markers(self.session.committed)), None)
        self.session.preview(slid(self.session.committed, self._marker, pointer))
        self._is_held = True

    def drag(self, pointer: Pointer) -> None:
        if self._is_held:
            self.session.preview(slid(self.session.committed, self._marker, pointer))

    def release(self, pointer: Pointer) -> None:
        if self._is_held:
            self._is_held = False
            self.session.commit("Set the section", self.session.document)
