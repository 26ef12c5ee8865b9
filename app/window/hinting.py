"""The Hint command."""

from collections.abc import Callable
from functools import partial

from app.canvas.session import Session
from app.document.edits.whole import with_method
from app.document.model import Document
from app.hand.strips import warning_for_uncut
from app.verify.hints import Hint, next_hint, unanswered
from app.verify.marking import mark
from app.window.checking import Checking
from app.window.free_bodies import give_hint


class Hinting:
    def __init__(self, session: Session, checking: Checking) -> None:
        self._session, self._checking = session, checking

    def hint(self) -> None:
        """Point to the next move, unless there is a mistake to mend first."""
        session, analysis = self._session, self._session.analysis
        exercise = session.document.exercise
        if exercise is not None and not exercise.hints:
            session.tell("This exercise is set without hints.")
        elif give_hint(session, self._checking.check):
            return
        elif session.document.asks_only_diagrams:
            session.tell("No force is missing.", ("Check", self._checking.check))
        elif analysis.solution is None:
            session.warn(
                analysis.why_undrawn
                or "There is no problem to give a hint for. Draw one, or open an example."
            )
        elif analysis.shown is not None:
            session.tell(
                "The automatic construction is on the sheets; the player below goes through its steps. "
                "Hint helps you to draw it yourself.",
                ("Draw by hand", self._clear_the_sheets),
            )
        elif session.with_progress("Checking…", self._has_a_mistake):
            self._checking.check()
        elif (hint := session.with_progress("Thinking…", partial(next_hint, analysis))) is not None:
            session.point_at(hint.parts)
            where = f"{hint.where} {warning_for_uncut(analysis.drawing)}".strip()
            session.tell(where, ("What do I draw?", self._while_current(self._say_what, hint)))
        elif missing := unanswered(analysis):
            session.tell(f"No method here draws {analysis.notation.names(missing)}, so there is no hint.")
        else:
            session.tell("There is nothing left to hint at.", ("Check", self._checking.check))

    def _has_a_mistake(self) -> bool:
        return mark(self._session.analysis).mistake is not None

    def _clear_the_sheets(self) -> None:
        session = self._session
        if session.commit("Draw by hand", with_method(session.committed, None)):
            session.cleared.emit()
            self.hint()

    def _while_current(self, stage: Callable[[Hint], None], hint: Hint) -> Callable[[], None]:
        """A hint belongs to the drawing that it was made for. After an edit its button asks anew."""
        made_for: Document = self._session.committed
        return lambda: stage(hint) if self._session.committed is made_for else self.hint()

    def _say_what(self, hint: Hint) -> None:
        self._session.point_at(hint.parts)
        self._session.tell(hint.what, ("Draw it for me", self._while_current(self._draw, hint)))

    def _draw(self, hint: Hint) -> None:
        session, before = self._session, self._session.committed.drawing
        if not session.commit("Draw the hint", hint.drawn):
            return
        session.drawn.emit(len(before))
        old = set(before)
        session.point_at(operation.id for operation in hint.drawn.drawing if operation not in old)
        if unanswered(session.analysis):
            session.tell("That is drawn. Can you go on from here?", ("Next hint", self.hint))
        else:
            session.tell("That is drawn, and nothing else is wanted.", ("Check", self._checking.check))
