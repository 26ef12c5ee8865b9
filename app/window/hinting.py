"""The Hint command."""

from functools import partial

from app.canvas.session import Session
from app.verify.hints import Hint, next_hint
from app.verify.marking import mark
from app.window.checking import Checking


class Hinting:
    def __init__(self, session: Session, checking: Checking) -> None:
        self._session, self._checking = session, checking

    def hint(self) -> None:
        """Point to the next step, unless there is a mistake to mend first."""
        session, exercise = self._session, self._session.document.exercise
        if exercise is not None and not exercise.hints:
            session.tell("This exercise is set without hints.")
        elif session.analysis.solution is not None and mark(session.analysis).mistake:
            self._checking.check()
        elif (hint := next_hint(session.analysis)) is None:
            missing = mark(session.analysis).missing
            session.tell(
                f"No method here draws {session.analysis.notation.names(missing)}, so there is no hint."
                if missing
                else "There is nothing left to hint at. Press Check."
            )
        else:
            session.point_at(hint.parts)
            session.tell(hint.where, ("What do I draw?", partial(self._say_what, hint)))

    def _say_what(self, hint: Hint) -> None:
        self._session.point_at(hint.parts)
        self._session.tell(
            hint.what, ("Draw it for me", partial(self._session.commit, "Draw the hint", hint.drawn))
        )
