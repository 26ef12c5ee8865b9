"""The line that floats over the sheets to say something, without stopping the work or moving the view."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtWidgets import QFrame, QPushButton, QWidget

from app.canvas.session import Notice, Session
from app.panels.widgets import box, having, label, push_button


class NoticeBar(QFrame):
    """It shows the session's latest notice, at the foot of the widget that it lies over."""

    def __init__(self, session: Session, over: QWidget) -> None:
        super().__init__(over)
        having(self, objectName="notice")
        self._session, self._over = session, over
        self.text = label()
        self.text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.text.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.buttons: list[QPushButton] = []
        close = push_button("×", self.hide)
        close.setAccessibleName("Close the notice")
        close.setFlat(True)
        close.setFixedWidth(24)
        self._row = box(self, self.text, close, across=True, margin=7)
        self._row.setStretchFactor(self.text, 1)
        session.noticed.connect(self._show)
        over.installEventFilter(self)
        self.hide()

    def _show(self, notice: Notice | None) -> None:
        self.hide()
        for button in self.buttons:
            self._row.removeWidget(button)
            button.hide()
            button.deleteLater()
        self.buttons = [push_button(*action) for action in (notice.actions if notice else ())]
        if notice is None:
            return
        for button in self.buttons:
            self._row.insertWidget(self._row.count() - 1, button)
        self.text.setText(self._session.stage.words(notice.text))
        self.setProperty("warning", notice.is_warning)
        self.style().polish(self)
        self.show()
        self._place()

    def _place(self) -> None:
        wanted = self.text.fontMetrics().horizontalAdvance(self.text.text()) + 64
        width = min(
            wanted + sum(button.sizeHint().width() + 6 for button in self.buttons), self._over.width() - 40
        )
        height = max(self.heightForWidth(width), 40)
        self.setGeometry((self._over.width() - width) // 2, self._over.height() - height - 32, width, height)
        self.raise_()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._place()
        return False
