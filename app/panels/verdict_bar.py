"""The bar over the sheets in a presentation: the verdict, the notes, and the ways to the results and out."""

import re
from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QSizePolicy

from app.canvas.session import Session
from app.hand.wording import capitalised
from app.panels.notes import notes_on, state_of
from app.panels.widgets import box, having, label, push_button, set_warning

RESULTS_KEY = "F12"
# These are no news, so the title has the headline.
_PLAIN_STATES = ("determinate", "resultant")
# A first clause that is short enough for a headline.
_OPENING = re.compile(r"([\w ]{1,32})[:.](?: |$)")


def _headline(state: str, notes: str) -> tuple[str, str]:
    """The verdict and the rest. Notes such as 'The body slides: ...' must not say it a second time."""
    opening = _OPENING.match(notes)
    if state and opening and state in opening[1]:
        return opening[1], capitalised(notes[opening.end() :])
    return capitalised(state), notes


class VerdictBar(QFrame):
    """In an exercise it shows what is sought instead."""

    def __init__(self, session: Session, results: Callable[[], object], leave: Callable[[], object]) -> None:
        super().__init__()
        having(self, objectName="verdictBar")
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self._session = session
        self.state, self.notes = label(role="verdict", wraps=False), label()
        self.notes.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.results = having(push_button(f"Results ({RESULTS_KEY})", results), checkable=True)
        self.leave = push_button("Leave (Esc)", leave)
        for button in (self.results, self.leave):
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # Space must go on playing the steps
        row = box(self, self.state, self.notes, self.results, self.leave, across=True, spacing=10)
        row.setContentsMargins(12, 4, 8, 4)
        row.setStretchFactor(self.notes, 1)
        session.changed.connect(self._refresh)
        session.opened.connect(self._fit_afresh)
        self.hide()

    def set_zoom(self, zoom: float) -> None:
        """Make the type so many times its usual size."""
        self.state.setStyleSheet(f"font-size: {round(16 * zoom)}px")
        self.notes.setStyleSheet(f"font-size: {round(13 * zoom)}px")

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        analysis = self._session.analysis
        exercise, said = analysis.document.exercise, notes_on(analysis)
        state = "" if exercise else state_of(analysis)
        notes = said.main or ([exercise.task.partition("\n")[0]] if exercise else [])
        headline, rest = _headline(state, analysis.notation.sentence(" ".join(notes)))
        if state in _PLAIN_STATES and analysis.document.title:
            headline, rest = analysis.document.title, f"{headline}. {rest}"
        self.state.setText(headline)
        self.notes.setText(rest)
        set_warning(self.state, said.is_warning)
        self._grow()

    def _grow(self) -> None:
        """It has room for two lines, and never shrinks in a drag, which would move the sheets."""
        margins = 10
        two_lines = 2 * self.notes.fontMetrics().lineSpacing()
        others = sum(part.sizeHint().width() + margins for part in (self.state, self.results, self.leave))
        needed = self.notes.heightForWidth(max(self.width() - others - 2 * margins, 200))
        self.setFixedHeight(max(self.minimumHeight(), two_lines + margins, needed + margins))

    def _fit_afresh(self) -> None:
        self.setMinimumHeight(0)
        self._refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self._fit_afresh()

    def showEvent(self, event: QShowEvent) -> None:
        self._fit_afresh()
