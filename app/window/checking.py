"""The Check command."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise

from app.canvas.session import PassedOver, Session
from app.document.edits.free_bodies import pieces_of
from app.document.file import EXAMPLE, load, shipped
from app.hand.strips import warning_for_uncut
from app.tools.corners import exchanged, parallels_of
from app.verify.figure import HAND
from app.verify.free_bodies.faults import faults_in
from app.verify.marking import TOLERANCE, Mistake, Verdict, has_only_diagrams, mark
from app.window.files import Files
from app.window.free_bodies import point_out
from solvers.problems.quantity import Quantity

_HOW_TO_READ = "Once it is drawn, click it with the Read tool, or choose it under Reads. Hint helps."
_MOST_OFFERS = 3
_EXACT = 1e-6


class Checking:
    def __init__(self, session: Session, files: Files) -> None:
        self._session, self._files = session, files

    def check(self) -> None:
        """Mark the hand drawing against the exact solution, and say how it stands."""
        session = self._session
        is_sketch_only = has_only_diagrams(session.document) and bool(pieces_of(session.document))
        if session.analysis.solution is None and not is_sketch_only:
            session.warn(
                str(
                    session.analysis.refusal
                    or "There is no problem to check against. Draw one, or open an example."
                )
            )
            return
        verdict = session.verdict = session.with_progress("Checking…", partial(mark, session.analysis))
        session.changed.emit()
        if verdict.status == "ok":
            self._approve(verdict)
            if session.document.exercise is not None:
                session.solved.emit()
        elif verdict.of_diagrams and verdict.mistake is not None:
            point_out(session, verdict.mistake)
        elif verdict.mistake is None:
            offers = self._offers_again(verdict.missing)
            if verdict.caution:
                corner, words = verdict.caution
                session.warn(words, ("Exchange them", partial(self._exchange, corner)))
            else:
                progress = self._of_diagrams() + self._progress(verdict, bool(offers))
                session.tell(" ".join([progress, *verdict.notes]), *offers)
        else:
            self._point_out(verdict, verdict.mistake)

    def _point_out(self, verdict: Verdict, mistake: Mistake) -> None:
        """The sheets light the object up, as long as the verdict stands."""
        session = self._session
        if verdict.status == "incomplete":
            sentences = ["Not finished, and there is a mistake already.", mistake.message]
        else:
            sentences = ["Mistake found.", mistake.message] if mistake.certain else [mistake.message]
        button = "Select it" if mistake.certain else "Look there"
        buttons: list[tuple[str, Callable[[], object]]] = [(button, partial(session.select, [mistake.id]))]
        if (
            mistake.certain
            and mistake.kind == "wrong-order"
            and parallels_of(session.analysis.drawing, mistake.id)
        ):
            buttons.append(("Exchange them", partial(self._exchange, mistake.id)))
        elif mistake.certain and mistake.kind == "wrong-sense":
            is_read = session.analysis.hand.construction.by_id[mistake.id].reads
            cure = (
                "change that in its properties"
                if is_read
                else "change the sign of its Scale, or draw it again"
            )
            sentences.append(f"Select it, and {cure}.")
        elif mistake.kind in ("wrong-direction", "wrong-point"):
            sentences.append("Right-click it to redefine it; what is drawn from it then follows.")
        session.warn(" ".join([*sentences, *verdict.notes]), *buttons)

    def _exchange(self, corner: str) -> None:
        if self._session.edit("Exchange two parallels", lambda _: exchanged(self._session.analysis, corner)):
            self.check()

    def _offers_again(self, missing: Sequence[Quantity]) -> list[tuple[str, Callable[[], object]]]:
        """The readings that a move offered, and that are still wanted."""
        session = self._session
        wholes = [wanted.with_symbol("R") for wanted in missing if wanted.symbol in ("Rx", "Ry")]
        offers = (session.passed_over.get(wanted) for wanted in dict.fromkeys([*wholes, *missing]))
        drawn = session.analysis.hand.construction.by_id.keys()
        standing = [offer for offer in offers if offer and offer.needs <= drawn]
        return [(offer.words, partial(self._take, offer)) for offer in standing[:_MOST_OFFERS]]

    def _take(self, offer: PassedOver) -> None:
        offer.take()
        self.check()

    def _progress(self, verdict: Verdict, has_offers: bool) -> str:
        """For a drawing that is incomplete, and in which no flaw is seen."""
        analysis = self._session.analysis
        wanted = f" Still wanted: {analysis.notation.names(verdict.missing)}." if verdict.missing else ""
        advice = (
            "You have drawn this already:"
            if has_offers
            else warning_for_uncut(analysis.drawing) or _HOW_TO_READ
        )
        if not analysis.hand.readings:
            return f"Nothing is read yet.{wanted} {advice}"
        return f"{'Not finished.' if verdict.notes else 'Right so far.'}{wanted} {advice}"

    def _of_diagrams(self) -> str:
        """A sentence, if there are free-body diagrams and they are right."""
        is_right = self._session.document.free_bodies and not faults_in(
            self._session.document, self._session.analysis.solution
        )
        return "The free-body diagrams are right. " if is_right else ""

    def _onward(self) -> list[tuple[str, Callable[[], object]]]:
        document = self._session.document
        lessons = [EXAMPLE + name for name in shipped("lessons")]
        return [
            ("Next lesson", partial(self._files.open, following))
            for lesson, following in pairwise(lessons)
            if document.exercise and load(lesson).title == document.title
        ]

    def _approve(self, verdict: Verdict) -> None:
        session, document = self._session, self._session.document
        if verdict.of_diagrams:
            text = "Right. Every force is there, on its proper line, and none is too many."
            session.tell(" ".join([text, *verdict.notes]), *self._onward())
            return
        rows = [] if document.ask and document.exercise else session.analysis.rows
        read = {row.quantity for row in rows if row.by == HAND}
        unread = list(dict.fromkeys(row.quantity for row in rows if row.quantity not in read))
        text = "Right. Every reading agrees with the exact solution."
        analysis = session.analysis
        worst = max(abs(analysis.miss(reading) or 0) for reading in analysis.hand.readings)
        if worst > _EXACT:
            text = f"Right. Every reading agrees with the exact solution, to within {TOLERANCE:g}%."
        if verdict.notes:
            text = " ".join(["Right. All that is asked agrees with the exact solution.", *verdict.notes])
        if unread:
            text += f" Not read yet: {session.analysis.notation.names(unread)}."
        session.tell(f"{text} {self._of_diagrams()}".strip(), *self._onward(), *self._offers_again(unread))
