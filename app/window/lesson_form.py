"""The form for a document's words, and for what makes it an exercise."""

import re

from msgspec.structs import replace
from PySide6.QtWidgets import QWidget

from app.canvas.session import Session
from app.document.edits.free_bodies import cutting_of
from app.document.model import Exercise
from app.document.notation import Notation
from app.panels.form import Answer, Form, Paragraphs
from app.panels.widgets import having
from solvers.problems import typeset
from solvers.problems.errors import Invalid


def _split(text: str) -> list[str]:
    """At semicolons, commas and spaces outside brackets. A comma with no space after it is in a subscript."""
    return re.findall(r"(?:[^\s;,(\[]|(?<![\])]),(?=\w)|\([^)]*\)|\[[^\]]*\])+", text)


def ask_for_lesson(parent: QWidget, session: Session) -> Form:
    """The words that go with a document, and whether it is an exercise."""
    document = session.committed
    notation = Notation(document)
    exercise = document.exercise or document.practice or Exercise()
    hides = "Exercise: hide the results"
    worked = "Lesson: worked figure first"
    wanted = "Quantities wanted"
    sketches = "Ask for the free bodies cut out"

    def accept(form: Form) -> None:
        try:
            names = tuple(dict.fromkeys(notation.parse(name) for name in _split(form.text(wanted))))
        except Invalid as error:
            raise Invalid(f"{wanted}: {error}") from None
        diagrams = tuple(one.parts for one in document.free_bodies.values())
        if document.exercise is not None or not diagrams:  # a student's own diagrams set no task
            diagrams = document.ask_free_bodies or diagrams
        is_asked = sketches in form.editors and form.flag(sketches)
        if is_asked and not diagrams:
            raise Invalid(f"{sketches}: first take each part that is wanted with the tool Cut out.")
        is_set_now = is_asked and form.flag(hides) and not form.flag(worked) and document.exercise is None
        if (form.flag(hides) or form.flag(worked)) and not names and not is_asked:
            raise Invalid(f"{wanted}: name at least one, such as N1; N2; A_y.")
        task = Exercise(
            form.text("Task"), form.flag("Offer hints"), form.flag(worked) and form.flag("Then other numbers")
        )
        is_lesson = form.flag(worked)
        session.commit(
            "Edit the text",
            replace(
                document,
                title=form.text("Title"),
                description=form.text("Text"),
                ask=names,
                ask_free_bodies=diagrams if is_asked else (),
                free_bodies={} if is_set_now else document.free_bodies,
                exercise=task if form.flag(hides) and not is_lesson else None,
                practice=task if is_lesson else None,
            ),
        )

    questions: dict[str, Answer] = {
        "Title": document.title,
        "Text": Paragraphs(document.description),
        hides: document.exercise is not None,
        worked: document.practice is not None,
        "Then other numbers": exercise.varies,
        "Task": exercise.task,
        wanted: "; ".join(typeset.plain(notation.name(asked)) for asked in document.ask),
        "Offer hints": exercise.hints,
    }
    if cutting_of(document) is not None:
        questions[sketches] = bool(document.ask_free_bodies)
    form = Form(parent, "Text and exercise", questions, accept)
    having(form.editors[wanted], placeholderText="as in the table: N1; N2; A_y")
    return form
