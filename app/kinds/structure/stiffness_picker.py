"""Choosing a material and a shape in place."""

from collections.abc import Collection

from PySide6.QtWidgets import QComboBox

from app.canvas.session import Session
from app.kinds.structure.methods.base import StructureMethod, is_displacement
from app.kinds.structure.stiffness import MATERIALS, SHAPES, lacking, with_stiffness
from app.panels.widgets import Extra, box, having, push_button
from solvers.problems.errors import Invalid
from solvers.problems.reference import names_in
from solvers.problems.structure import Structure


class StiffnessPicker(Extra):
    """It serves the selected members."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.material = having(QComboBox(), accessibleName="Material", minimumWidth=60)
        self.shape = having(QComboBox(), accessibleName="Shape", minimumWidth=60)
        self.material.addItems(list(MATERIALS))
        self.give = push_button("Give", self._give)
        self.give.setToolTip("Give this stiffness to the members")
        self.give.setFixedWidth(48)
        box(self, self.material, self.shape, self.give, across=True, spacing=3)

    def members(self, structure: Structure) -> Collection[str]:
        """Those that it would give the stiffness to."""
        return names_in(self.session.selection, "member")

    def _served(self) -> Collection[str]:
        document = self.session.document
        if isinstance(document.problem, Structure) and document.exercise is None:
            return self.members(document.problem)
        return ()

    def refresh(self) -> str:
        is_wanted = bool(self._served())
        self.setVisible(is_wanted)
        return "This needs a stiffness. Pick one:" if is_wanted else ""

    def showEvent(self, event: object) -> None:
        self.shape.addItems(list(SHAPES)[self.shape.count() :])

    def _give(self) -> None:
        members, material, shape = self._served(), self.material.currentText(), self.shape.currentText()
        self.session.edit(
            "Give a stiffness", lambda document: with_stiffness(document, members, material, shape)
        )
        self.session.reframed.emit()


class LackingStiffness(StiffnessPicker):
    """It serves the members that lack a stiffness, when the results need one."""

    def members(self, structure: Structure) -> Collection[str]:
        analysis, method = self.session.analysis, self.session.analysis.method
        is_needed = (
            any(map(is_displacement, analysis.document.ask))
            or isinstance(analysis.refusal, Invalid)
            or (isinstance(method, StructureMethod) and method.needs_stiffness(analysis.document.chosen))
            or self.session.stage.display.diagram == "u"
        )
        return lacking(structure) if is_needed else ()
