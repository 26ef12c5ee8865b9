"""The document's own words, and the notes of the solver and the method."""

import math
import re
from functools import partial

from PySide6.QtCore import Qt, QVariantAnimation
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QWidget

from app.canvas.session import Session
from app.contract.lookup import all_kinds
from app.panels.widgets import box, having, label, push_button
from app.verify.variants import start_practice

# A joint that moves less than this in a mechanism's motion stands still, but for rounding.
_STILL = 1e-6


class Guide(QScrollArea):
    """The panel over the results."""

    def __init__(self, session: Session) -> None:
        super().__init__(widgetResizable=True)
        having(self, frameShape=QFrame.Shape.NoFrame, accessibleName="Guide and notes")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._session = session
        self.words, self.task, self.notes = label(), label(role="heading"), label(role="note")
        self._swing = QVariantAnimation(self, startValue=0.0, endValue=3 * math.tau, duration=4500)
        self._swing.valueChanged.connect(lambda phase: session.show(swing=math.cos(phase)))
        self.moving = push_button("Show how it moves", self._swing.start)
        self.extras = [make(session) for kind in all_kinds() if (make := kind.controls().in_guide)]
        self._shown: object = None
        self.practise = push_button("Start the exercise", self._practise)
        page = QWidget()
        self.column = box(page, self.words, self.task, self.notes, self.moving, *self.extras, None, margin=6)
        self.setWidget(page)
        session.changed.connect(self._refresh)
        session.edited.connect(lambda: self.practise.setVisible(session.committed.practice is not None))
        self._as_set = session.committed
        session.opened.connect(partial(self._note_lesson, is_new=True))
        session.edited.connect(self._note_lesson)
        session.undo_stack.cleanChanged.connect(self._note_lesson)
        self.practise.hide()
        self._refresh()

    def _refresh(self) -> None:
        analysis = self._session.analysis
        document = analysis.document
        requests = [extra.refresh() for extra in self.extras]
        task = document.exercise.task if document.exercise else ""
        notes = "\n".join(self._notes()) or "\n".join(filter(None, requests))
        words = "" if task else document.description
        if analysis.shown is None and document.steps:  # taken over, so its handles are gone
            words = _INVITATION_TO_DRAG.sub("", words).strip()
        texts = [analysis.notation.sentence(text) for text in (words, task, notes)]
        moves = any(abs(shift) > _STILL for shift in self._session.stage.motion.values())
        if (texts, moves, requests) == self._shown:
            return
        self._shown = texts, moves, requests
        for part, text in zip((self.words, self.task, self.notes), texts, strict=True):
            part.setText(text)
            part.setVisible(bool(text))
        self.moving.setVisible(moves)
        self.fit()

    def _notes(self) -> list[str]:
        analysis = self._session.analysis
        if analysis.refusal:
            return [analysis.why_undrawn]
        if analysis.document.exercise:
            return []
        is_on_the_sheet = not analysis.hand.construction.on_sheet["force"]  # the empty force sheet says it
        return [note for note in analysis.notes if not (is_on_the_sheet and note in analysis.remarks[:1])]

    def _note_lesson(self, is_new: bool = False) -> None:
        """The exercise is of the lesson as it was opened, saved or written, whatever was dragged since."""
        now, then = self._session.committed, self._as_set
        if is_new or (now.practice, now.description) != (then.practice, then.description):
            self._as_set = now

    def _practise(self) -> None:
        if self._session.edit("Start the exercise", lambda _: start_practice(self._as_set)):
            self._session.select(())
            self._session.show(step=None)
            self._session.opened.emit()

    def fit(self) -> None:
        """Be as high as the text, up to a share of the window."""
        has_text = any(part.text() for part in (self.words, self.task, self.notes))
        self.column.invalidate()
        # As if the scroll bar were there, or it would come, narrow the text, and stay.
        width = max(self.width(), 200) - self.verticalScrollBar().sizeHint().width()
        most = int((0.48 if self._session.document.practice else 0.33) * self.window().height())
        height = min(self.column.totalHeightForWidth(width) + 4, most)
        self.setFixedHeight(height if has_text else 0)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self.fit()


_INVITATION_TO_DRAG = re.compile(r"^Drag .*$", re.MULTILINE)
