"""Letting the force of a direction circle spin. It is a show, not an edit: stopping puts the force back."""

from msgspec.structs import replace
from PySide6.QtCore import QObject, QTimer

from app.canvas.session import Session
from app.kinds.structure.methods.direction import force_to_spin


class Spinner(QObject):
    """Previews the force two degrees further on at every tick."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self._angle = 0
        self.timer = QTimer(self, interval=40)
        self.timer.timeout.connect(self._turn)
        session.edited.connect(self.timer.stop)
        session.selected.connect(self.stop)

    def toggle(self) -> None:
        """Start from the force's own direction, or stop."""
        if self.timer.isActive():
            self.stop()
        else:
            self._angle = 0
            self.timer.start()

    def stop(self) -> None:
        """Put the force back."""
        if self.timer.isActive():
            self.timer.stop()
            self._session.abandon()

    def _turn(self) -> None:
        document = self._session.committed
        if (force := force_to_spin(document)) is None:
            self.timer.stop()
            self._session.warn(
                "Only the force of a direction circle can spin. Pick one with the Direction circles tool."
            )
            return
        self._angle += 2
        self._session.preview(replace(document, problem=force.turned_to(force.degrees + self._angle)))


def spin(parent: QObject, session: Session) -> None:
    """Start or stop the session's one spinner."""
    (session.findChild(Spinner) or Spinner(session)).toggle()
