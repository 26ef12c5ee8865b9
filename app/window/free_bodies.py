"""What Check and Hint say of the free-body diagrams."""

from collections.abc import Callable
from functools import partial

from app.canvas.session import Session
from app.document.edits.whole import removed
from app.document.free_bodies import ARROW
from app.verify.audit import Mistake
from app.verify.free_bodies.faults import MISSING, faults_in
from app.verify.free_bodies.hints import DiagramHint, diagram_hint
from solvers.problems.reference import name_in

_TOO_MANY = ("extra-force", "inner-force", "on-neighbour")


def point_out(session: Session, mistake: Mistake) -> None:
    """The sheet lights the arrow or the place up, as long as the verdict stands."""
    session.select(())  # so that only one thing is marked
    if mistake.kind in MISSING:
        session.tell(f"Not finished. {mistake.message}")
        return
    buttons: list[tuple[str, Callable[[], object]]] = []
    if name_in(mistake.id, ARROW):
        buttons.append(("Select it", partial(session.select, [mistake.id])))
        buttons.append(("Delete it", partial(session.edit, "Delete", partial(removed, keys=[mistake.id]))))
    cure = "" if mistake.kind in _TOO_MANY else " Delete and redraw it, or drag it with Select."
    session.warn(f"Mistake found. {mistake.message}{cure}", *buttons)


def give_hint(session: Session, check: Callable[[], None]) -> bool:
    """Name the next missing force, unless there is a mistake to mend first. False if neither is there."""
    if any(
        fault.decides and fault.mistake.kind not in MISSING
        for fault in faults_in(session.committed, session.analysis.solution)
    ):
        check()
        return True
    if (hint := diagram_hint(session.committed, session.analysis.solution)) is None:
        return False
    session.point_at(hint.parts)
    made_for = session.committed

    def draw(hint: DiagramHint) -> None:
        if session.committed is not made_for:
            give_hint(session, check)
        elif session.commit("Draw the hint", hint.drawn):
            if hint.drawn.free_bodies.keys() != made_for.free_bodies.keys():
                session.reframed.emit()
            if diagram_hint(hint.drawn) is None:
                session.tell("That is drawn, and no force is missing.", ("Check", check))
            else:
                session.tell(
                    "That is drawn. Can you go on?", ("Next hint", partial(give_hint, session, check))
                )

    session.tell(hint.words, ("Draw it for me", partial(draw, hint)))
    return True
