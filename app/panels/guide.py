"""The document's own words, and the notes of the solver and the method."""

import math
import re
from functools import partial

from PySide6.QtCore import Qt, QVariantAnimation
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QLabel, QScrollArea, QWidget

from app.canvas.session import Session
from app.contract.lookup import all_kinds
from app.panels.notes import notes_on
from app.panels.widgets import Words, box, having, label, push_button, set_warning
from app.verify.variants import start_practice
from solvers.problems.typeset import as_html

# A joint that moves less than this in a mechanism's motion stands still, but for rounding.
_STILL = 1e-6
_NUMBERED = re.compile(r"(\d+\.) (.*)")
_FIRST_SENTENCE = re.compile(r".*?[.?!](?= |$)|.*")
# The most of the window's height that the guide takes: for a lesson, for an exercise, and otherwise.
_LESSON_SHARE, _EXERCISE_SHARE, _USUAL_SHARE = 0.48, 0.44, 0.33


class TaskWords(Words):
    """A task: what is sought in bold, and then its steps, each hanging from its number."""

    def setText(self, text: str) -> None:
        self.source = text
        aim, *lines = text.split("\n")
        sought = "".join(_FIRST_SENTENCE.findall(aim)[:1])
        rows = [f'<td colspan="2"><b>{as_html(sought)}</b>{as_html(aim.removeprefix(sought))}</td>']
        for line in lines:
            if step := _NUMBERED.fullmatch(line):
                rows.append(f'<td width="18"><b>{step[1]}</b></td><td width="100%">{as_html(step[2])}</td>')
            else:
                rows.append(f'<td colspan="2">{as_html(line)}</td>')
        self.setTextFormat(Qt.TextFormat.RichText)
        body = "".join(f"<tr>{row}</tr>" for row in rows)
        QLabel.setText(self, f'<table cellspacing="0" cellpadding="2">{body}</table>')


class Guide(QScrollArea):
    """The panel over the results. The notes come first, so that no long text hides a verdict."""

    def __init__(self, session: Session) -> None:
        super().__init__(widgetResizable=True)
        having(self, frameShape=QFrame.Shape.NoFrame, accessibleName="Guide and notes")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._session = session
        self.words, self.task, self.notes = label(), having(TaskWords(), wordWrap=True), label(role="note")
        self.asides = label(role="muted")
        self._texts = self.words, self.task, self.notes, self.asides
        self._swing = QVariantAnimation(self, startValue=0.0, endValue=3 * math.tau, duration=4500)
        self._swing.valueChanged.connect(lambda phase: session.show(swing=math.cos(phase)))
        self.moving = push_button("Show how it moves", self._swing.start)
        self.extras = [make(session) for kind in all_kinds() if (make := kind.controls().in_guide)]
        self._shown: object = None
        self.practise = push_button("Start the exercise", self._practise)
        page = QWidget()
        page.setMinimumHeight(1)  # or rich text would claim the height that it has at a narrower width
        self.column = box(
            page, self.notes, self.moving, *self.extras, self.words, self.task, self.asides, None, margin=6
        )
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
        said = notes_on(analysis)
        notes = "\n".join(said.main) or "\n".join(filter(None, requests))
        words = "" if task else document.description
        if analysis.shown is None and document.steps:  # taken over, so its handles are gone
            words = _INVITATION_TO_DRAG.sub("", words).strip()
        texts = [analysis.notation.sentence(text) for text in (words, task, notes, "\n".join(said.asides))]
        moves = any(abs(shift) > _STILL for shift in self._session.stage.motion.values())
        if (texts, moves, requests) == self._shown:
            return
        self._shown = texts, moves, requests
        for part, text in zip(self._texts, texts, strict=True):
            part.setText(text)
            part.setVisible(bool(text))
        set_warning(self.notes, said.is_warning)
        self.moving.setVisible(moves)
        self.fit()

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
        has_text = any(part.text() for part in self._texts)
        self.column.invalidate()
        # As if the scroll bar were there, or it would come, narrow the text, and stay.
        width = max(self.width(), 200) - self.verticalScrollBar().sizeHint().width()
        document = self._session.document
        share = _LESSON_SHARE if document.practice else _EXERCISE_SHARE if document.exercise else _USUAL_SHARE
        most = int(share * self.window().height())
        height = min(self.column.totalHeightForWidth(width) + 4, most)
        self.setFixedHeight(height if has_text else 0)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self.fit()


_INVITATION_TO_DRAG = re.compile(r"^Drag .*$", re.MULTILINE)
