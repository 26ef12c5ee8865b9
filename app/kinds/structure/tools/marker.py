"""The section marker, which slides along the beams."""

from app.canvas.pointer import Pointer
from app.canvas.session import Session
from app.contract.lookup import method_for
from app.document.edits.markers import markers, with_marker
from app.document.model import Document
from app.kinds.structure.methods.base import StructureMethod
from app.kinds.structure.tools.placing import OnStructure, spot_on
from solvers.problems.errors import Invalid
from solvers.problems.reference import Reference
from solvers.problems.structure import Structure


def slid(document: Document, marker: Reference | None, pointer: Pointer) -> Document:
    """With the marker at the nearest spot of a beam; with a new one there if `marker` is None."""
    structure = document.problem
    members = structure.members if isinstance(structure, Structure) else {}
    beams = [name for name, member in members.items() if member.kind == "beam"]
    if not beams or not isinstance(structure, Structure):
        raise Invalid("A section is taken through a beam. Draw one first.")

    def distance_to(beam: str) -> float:
        axis = structure.axis(beam)
        return abs(axis.point(axis.fraction_nearest(pointer.at)) - pointer.at)

    nearest = min(beams, key=distance_to)
    at = round(spot_on(pointer, structure, nearest).fraction or 0.0, 12)
    method = method_for(structure, document.chosen)
    symbols = (method if isinstance(method, StructureMethod) else StructureMethod).section_symbols
    return with_marker(document, marker, nearest, at, symbols)


class Sectioning(OnStructure):
    """Slides the last marker, or a new one, along the beams."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._marker: Reference | None = None
        self._is_held = False

    def prompt(self) -> str:
        return "click or drag along a beam to read the forces there. Shift adds another marker"

    def cancel(self) -> bool:
        was_busy = self._is_held
        self._is_held = False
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
