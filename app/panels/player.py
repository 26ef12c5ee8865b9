"""Stepping through a construction, or playing it, with a caption for each step."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QSizePolicy, QSlider, QToolButton

from app.canvas.session import Session
from app.panels.widgets import box, having, label
from app.scene.stage import steps_of

# Long enough to read a caption aloud.
_PAUSE_MS = 2600


class Player(QFrame):
    """The bar under the sheets. Step 0 is the problem as it is given."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        having(self, objectName="player")
        self._session = session
        self.timer = QTimer(self, interval=_PAUSE_MS)
        self.timer.timeout.connect(self.forward)
        self.slider = having(QSlider(Qt.Orientation.Horizontal), accessibleName="Step", pageStep=1)
        self.slider.setFixedWidth(150)
        self.slider.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.slider.valueChanged.connect(self.go_to)
        self.caption = label(role="caption")
        self.caption.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._row = box(self, self.slider, self.caption, across=True, margin=4, spacing=4)
        self.caption.setContentsMargins(4, 0, 12, 0)
        self._row.insertSpacing(1, 8)
        self._row.setStretchFactor(self.caption, 1)
        self.setFixedHeight(52)  # so that a long caption does not move the sheets
        session.changed.connect(self._refresh)
        session.edited.connect(self.timer.stop)
        self._refresh()

    def add_buttons(self, *actions: QAction) -> None:
        """Put a button for each before the slider."""
        for index, action in enumerate(actions):
            button = having(
                QToolButton(autoRaise=True), focusPolicy=Qt.FocusPolicy.TabFocus, accessibleName=action.text()
            )
            button.setDefaultAction(action)
            self._row.insertWidget(index, button)

    @property
    def count(self) -> int:
        """The number of steps."""
        return len(steps_of(self._session.analysis))

    def go_to(self, step: int) -> None:
        """Past the last step comes the finished drawing."""
        if step > self.count:
            self.timer.stop()
        self._session.show(step=max(step, 0) if step <= self.count and self.count else None)

    def forward(self) -> None:
        """From the finished drawing, start again."""
        self.go_to((self._session.display.step or 0) + 1)

    def back(self) -> None:
        """From the finished drawing, go to the last step."""
        step = self._session.display.step
        self.go_to(self.count if step is None else step - 1)

    def play(self) -> None:
        """Play, or pause."""
        if self.timer.isActive():
            self.timer.stop()
            self._session.changed.emit()
        elif self.count:
            self.timer.start()
            self.forward()

    def _refresh(self) -> None:
        step, steps = self._session.display.step, steps_of(self._session.analysis)
        self.slider.blockSignals(True)
        self.slider.setRange(0, len(steps) + 1)
        self.slider.setValue(len(steps) + 1 if step is None else step)
        self.slider.setEnabled(bool(steps))
        self.slider.blockSignals(False)
        if step is not None and 0 < step <= len(steps):
            self.caption.setText(self._session.stage.caption(step))
        elif step == 0:
            self.caption.setText("The problem as it is given.")
        elif len(steps) > 1:
            self.caption.setText(f"The finished drawing. Press play to watch its {len(steps)} steps.")
        elif steps:
            self.caption.setText("The finished drawing. Press play to watch its 1 step.")
        else:
            self.caption.setText("")
