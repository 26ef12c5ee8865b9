"""The line under the sheets that says something, without stopping the work, hiding it or moving the view."""

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtWidgets import QFrame, QPushButton, QWidget

from app.canvas.session import Notice, Session
from app.panels.player import Player
from app.panels.widgets import box, having, label, push_button

# A new notice is lit for so long, to draw the eye, and to tell it from the same words before.
_FLASH_MS = 600
_MARGIN = 2


class NoticeBar(QFrame):
    """It shows the session's latest notice in the place of the player's caption.

    A notice stands until the drawing changes, or it is closed. A passing one only covers it for a moment.
    """

    def __init__(self, session: Session, player: Player, parent: QWidget) -> None:
        super().__init__(parent)
        having(self, objectName="notice")
        self._session, self._player = session, player
        self._standing: Notice | None = None
        self._shown: Notice | None = None
        self._step = session.display.step
        self.text = label()
        self.text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.text.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.buttons: list[QPushButton] = []
        close = having(push_button("×", self.dismiss), objectName="close", accessibleName="Close the notice")
        close.setFixedWidth(24)
        self._row = box(self, self.text, None, close, across=True)
        self._row.setContentsMargins(10, 0, 4, 0)
        self._flash = QTimer(self, interval=_FLASH_MS, singleShot=True)
        self._flash.timeout.connect(self._restyle)
        session.noticed.connect(self._take)
        session.moved_on.connect(self.drop_passing)
        session.changed.connect(self._yield_to_caption)
        player.installEventFilter(self)
        self.hide()

    def _take(self, notice: Notice | None) -> None:
        if notice is None or not notice.is_passing:
            self._standing = notice
        self._flash.start()
        self._show(notice)

    def drop_passing(self) -> None:
        """Go back to the notice that a passing one has covered, if there is one."""
        if self._shown is not self._standing:
            self._show(self._standing)

    def dismiss(self) -> None:
        """Close the notice that is shown."""
        if self._shown is self._standing:
            self._standing = None
        self._show(self._standing)

    def _yield_to_caption(self) -> None:
        step, self._step = self._step, self._session.display.step
        if self._step not in (step, None):
            self._take(None)

    def _show(self, notice: Notice | None) -> None:
        self._shown = notice
        self.hide()
        for button in self.buttons:
            self._row.removeWidget(button)
            button.hide()
            button.deleteLater()
        self.buttons = [push_button(*action) for action in (notice.actions if notice else ())]
        if notice is None:
            return
        for index, button in enumerate(self.buttons, 1):  # they follow the words, where the eye is
            self._row.insertWidget(index, button)
        self.text.setText(self._session.stage.words(notice.text))
        self.setProperty("warning", notice.is_warning)
        self._restyle()
        self.show()
        self._place()

    def _restyle(self) -> None:
        self.setProperty("fresh", self._flash.isActive())
        self.style().polish(self)
        self.update()

    def _place(self) -> None:
        """Beside the player's buttons if they have steps to play. Only a very long text grows upward."""
        player = self._player
        room = player.geometry().adjusted(_MARGIN, _MARGIN, -_MARGIN, -_MARGIN)
        if player.count:
            room.setLeft(player.x() + player.caption.x())
        others = sum(button.sizeHint().width() + self._row.spacing() for button in self.buttons) + 60
        one_line = self.text.fontMetrics().horizontalAdvance(self.text.text()) + 16
        self.text.setFixedWidth(max(160, min(one_line, room.width() - others)))
        height = self.text.heightForWidth(self.text.width()) + 2 * self.frameWidth()
        room.setTop(min(room.top(), room.bottom() + 1 - height))
        self.setGeometry(room)
        self.raise_()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.Move) and self._shown is not None:
            self._place()
        return False
