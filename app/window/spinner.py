"""Letting the force of a direction circle spin. It is a show, not an edit: stopping puts the force back."""

from msgspec.structs import replace
from PySide6.QtCore import QObject, QTimer

from app.canvas.session import Session
from app.document.edits.transform import tidy
from graphics.methods.direction.circles import DirectionCircle
from solvers.problems.base import heading
from solvers.problems.structure import PointLoad, Structure
from solvers.problems.variation import turned_load


class Spinner(QObject):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session, self._angle = session, 0
        self.timer = QTimer(self, interval=40)
        self.timer.timeout.connect(self._turn)
        session.edited.connect(self.timer.stop)
        session.selected.connect(self.stop)

    def toggle(self) -> None:
        if self.timer.isActive():
            self.stop()
        else:
            self._angle = 0
            self.timer.start()

    def stop(self) -> None:
        if self.timer.isActive():
            self.timer.stop()
            self._session.abandon()

    def _turn(self) -> None:
        document = self._session.committed
        structure, options = document.problem, next(iter(document.constructions.values()), None)
        name = (
            turned_load(structure, options.load)
            if isinstance(structure, Structure) and isinstance(options, DirectionCircle)
            else None
        )
        if (
            name is None
            or not isinstance(structure, Structure)
            or not isinstance(load := structure.loads[name], PointLoad)
        ):
            self.timer.stop()
            self._session.warn(
                "Only the force of a direction circle can spin. Pick one with the Direction circles tool."
            )
            return
        self._angle += 2
        turned = replace(load, vector=tidy(complex(*load.vector) * heading(self._angle)))
        self._session.preview(
            replace(document, problem=replace(structure, loads=structure.loads | {name: turned}))
        )
