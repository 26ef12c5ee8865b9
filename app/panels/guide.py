"""The document's own words, and the notes of the solver and the method."""

import math

from PySide6.QtCore import Qt, QVariantAnimation
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QWidget

from app.canvas.session import Session
from app.panels.stiffness import StiffnessPicker
from app.panels.widgets import box, having, label, push_button
from app.scene.structure import motion_of
from app.verify.variants import start_practice


class Guide(QScrollArea):
    def __init__(self, session: Session) -> None:
        super().__init__(widgetResizable=True)
        having(self, frameShape=QFrame.Shape.NoFrame, accessibleName="Guide and notes")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._session = session
        self.words, self.task, self.notes = label(), label(role="heading"), label(role="note")
        self._swing = QVariantAnimation(self, startValue=0.0, endValue=3 * math.tau, duration=4500)
        self._swing.valueChanged.connect(lambda phase: session.show(swing=math.cos(phase)))
        self.moving = push_button("Show how it moves", self._swing.start)
        self.stiffness = having(StiffnessPicker(session), for_lacking=True)
        self.practise = push_button("Start the exercise", self._practise)
        page = QWidget()
        self.column = box(
            page, self.words, self.task, self.notes, self.moving, self.stiffness, None, margin=6
        )
        self.setWidget(page)
        session.changed.connect(self._refresh)
        session.edited.connect(lambda: self.practise.setVisible(session.committed.practice is not None))
        self.practise.hide()
        self._refresh()

    def _refresh(self) -> None:
        analysis = self._session.analysis
        document = analysis.document
        notes = [analysis.hindrance] if analysis.refusal else [] if document.exercise else analysis.notes
        if not analysis.hand.construction.on_sheet["force"]:  # the empty force sheet says it
            notes = [note for note in notes if analysis.refusal or note not in analysis.remarks[:1]]
        texts = (
            "" if document.exercise and document.exercise.task else document.description,
            document.exercise.task if document.exercise else "",
            "\n".join(notes),
        )
        lacks = bool(self.stiffness.wanting())
        texts = (*texts[:2], texts[2] or "This needs a stiffness. Pick one:" * lacks)
        moves = any(abs(shift) > 1e-6 for shift in motion_of(self._session.stage).values())
        if texts == (self.words.text(), self.task.text(), self.notes.text()) and (not moves, not lacks) == (
            self.moving.isHidden(),
            self.stiffness.isHidden(),
        ):
            return
        for part, text in zip((self.words, self.task, self.notes), texts, strict=True):
            part.setText(text)
            part.setVisible(bool(text))
        self.moving.setVisible(moves)
        self.stiffness.setVisible(lacks)
        self.fit()

    def _practise(self) -> None:
        if self._session.edit("Start the exercise", start_practice):
            self._session.show(step=None)
            self._session.opened.emit()

    def fit(self) -> None:
        has_text = any(part.text() for part in (self.words, self.task, self.notes))
        self.column.invalidate()
        # As if the scroll bar were there, or it would come, narrow the text, and stay.
        width = max(self.width(), 200) - self.verticalScrollBar().sizeHint().width()
        most = int((0.48 if self._session.document.practice else 0.33) * self.window().height())
        self.setFixedHeight(min(self.column.totalHeightForWidth(width) + 4, most) * has_text)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self.fit()
