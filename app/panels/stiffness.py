"""Asking for a stiffness in place, when the results need one."""

from PySide6.QtWidgets import QComboBox, QWidget

from app.canvas.session import Session
from app.document.edits.transform import named
from app.document.stiffness import MATERIALS, SHAPES, lacking, with_stiffness
from app.panels.widgets import box, having, push_button
from graphics.methods.beams.deflection import MohrDeflection
from graphics.methods.williot import Williot
from solvers.problems.errors import Invalid
from solvers.problems.quantity import quantity
from solvers.problems.structure import Structure


class StiffnessPicker(QWidget):
    """It serves the selected members, or else those that lack a stiffness that is needed."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.material, self.shape = (
            having(QComboBox(), accessibleName=name, minimumWidth=60) for name in ("Material", "Shape")
        )
        self.material.addItems(list(MATERIALS))
        self.give = push_button("Give", self._give)
        self.give.setToolTip("Give this stiffness to the members")
        self.give.setFixedWidth(48)
        box(self, self.material, self.shape, self.give, across=True, spacing=3)

    def wanting(self) -> list[str]:
        session, structure = self._session, self._session.document.problem
        if not isinstance(structure, Structure) or session.document.exercise:
            return []
        analysis, method = session.analysis, next(iter(session.document.constructions.values()), None)
        is_asked = any(
            quantity(name).symbol in ("ux", "uy", "rot")
            for name in (*session.document.ask, getattr(method, "effect", None) or "R")
        )
        is_needed = (
            is_asked
            or isinstance(analysis.refusal, Invalid)
            or isinstance(method, MohrDeflection | Williot)
            or session.display.diagram == "u"
        )
        return lacking(structure) if is_needed else []

    def showEvent(self, event: object) -> None:
        self.shape.addItems(list(SHAPES)[self.shape.count() :])

    def _give(self) -> None:
        session = self._session
        members = self.wanting() if self.property("for_lacking") else named(session.selection, "member")
        session.edit(
            "Give a stiffness",
            lambda document: with_stiffness(
                document, members, self.material.currentText(), self.shape.currentText()
            ),
        )
        session.reframed.emit()
