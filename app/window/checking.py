"""The Check command."""

from functools import partial
from itertools import pairwise

from app.canvas.session import Session
from app.document.file import EXAMPLE, load, shipped
from app.verify.figure import HAND
from app.verify.marking import mark
from app.window.files import Files


class Checking:
    def __init__(self, session: Session, files: Files) -> None:
        self._session, self._files = session, files

    def check(self) -> None:
        """Mark the hand drawing against the exact solution, and say how it stands."""
        session = self._session
        if session.analysis.solution is None:
            session.warn(
                str(
                    session.analysis.refusal
                    or "There is no problem to check against. Draw one, or open an example."
                )
            )
            return
        verdict = session.verdict = session.with_progress("Checking…", partial(mark, session.analysis))
        session.changed.emit()
        if verdict.mistake is not None:
            session.warn(
                verdict.mistake.message, ("Select it", partial(session.select, [verdict.mistake.id]))
            )
        elif verdict.status == "ok":
            self._approve()
            if session.document.exercise is not None:
                session.solved.emit()
        elif session.analysis.hand.readings:
            session.tell(f"Right so far. Still wanted: {session.analysis.notation.names(verdict.missing)}.")
        else:
            session.tell(
                "Nothing is read yet. Select a segment that you drew, and say under Reads what it stands for."
            )

    def _approve(self) -> None:
        session, document = self._session, self._session.document
        rows = [] if document.ask else session.analysis.rows
        read = {row.quantity for row in rows if row.by == HAND}
        unread = list(dict.fromkeys(row.quantity for row in rows if row.quantity not in read))
        text = "Right. Every reading agrees with the exact solution."
        if unread:
            text += f" Not read yet: {session.analysis.notation.names(unread)}."
        lessons = [EXAMPLE + name for name in shipped("lessons")]
        onward = [
            ("Next lesson", partial(self._files.open, following))
            for lesson, following in pairwise(lessons)
            if document.exercise and load(lesson).title == document.title
        ]
        session.tell(text, *onward)
