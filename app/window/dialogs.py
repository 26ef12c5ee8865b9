"""Small forms that ask a few things before a command runs."""

import re
from collections.abc import Callable, Mapping

from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QPlainTextEdit,
    QWidget,
)

from app.canvas.session import Session
from app.document import generators
from app.document.edits.section import PROFILES, profile, with_parts
from app.document.edits.whole import new_document, shaped, with_method, with_problem
from app.document.model import Document, Exercise
from app.document.numbers import parse_number
from app.document.validate import check_quantity
from app.panels.widgets import having, label
from graphics.methods.constant_chord import ConstantChord
from solvers.problems.errors import Invalid, Refusal
from solvers.problems.section import Section
from solvers.problems.units import Dimension, Units

Answer = str | bool | list[str]


class Paragraphs(str):
    """Text that gets a box of several lines."""


class Form(QDialog):
    """It stays open, with the reason, for as long as `accept` refuses the answers."""

    def __init__(
        self, parent: QWidget, title: str, questions: Mapping[str, Answer], accept: Callable[["Form"], object]
    ) -> None:
        super().__init__(parent)
        having(self, windowTitle=title, minimumWidth=420)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._accept = accept
        self.editors = {question: _editor(answer) for question, answer in questions.items()}
        self.complaint = label(role="note")
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self._try)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        for question, editor in self.editors.items():
            editor.setAccessibleName(question)
            form.addRow(question, editor)
        form.addRow(self.complaint)
        form.addRow(buttons)
        self.complaint.hide()
        self.open()

    def text(self, question: str) -> str:
        editor = self.editors[question]
        if isinstance(editor, QComboBox):
            return editor.currentText()
        return editor.toPlainText() if isinstance(editor, QPlainTextEdit) else str(editor.property("text"))

    def flag(self, question: str) -> bool:
        return bool(self.editors[question].property("checked"))

    def number(self, question: str, dimension: Dimension = "number", units: Units | None = None) -> float:
        try:
            return parse_number(self.text(question), dimension, units)
        except Invalid as error:
            raise Invalid(f"{question}: {error}") from None

    def count(self, question: str) -> int:
        if not (value := self.number(question)).is_integer():
            raise Invalid(f"{question}: give a whole number.")
        return int(value)

    def _try(self) -> None:
        try:
            self._accept(self)
        except Refusal as refusal:
            self.complaint.setText(str(refusal))
            self.complaint.show()
        else:
            self.accept()


def _editor(answer: Answer) -> QWidget:
    if isinstance(answer, bool):
        flag = QCheckBox()
        flag.setChecked(answer)
        return flag
    if isinstance(answer, list):
        combo = QComboBox()
        combo.addItems(answer)
        return combo
    if isinstance(answer, Paragraphs):
        text = having(QPlainTextEdit(tabChangesFocus=True), minimumWidth=460)
        text.setPlainText(str(answer))
        return text
    return QLineEdit(answer)


def ask_for_truss(parent: QWidget, units: Units, start: Callable[[Document], object]) -> Form:
    span, height, load = (
        f"Span ({units.length})",
        f"Height ({units.length})",
        f"Load on each lower joint ({units.force})",
    )

    def accept(form: Form) -> None:
        sizes = (
            form.number(span, "length", units),
            form.number(height, "length", units),
            form.number(load, "force", units),
        )
        truss = generators.truss(form.text("Kind"), form.count("Panels"), *sizes)
        truss.check()
        start(new_document(truss, units, f"{form.text('Kind')} truss"))

    questions: dict[str, Answer] = {
        "Kind": list(generators.KINDS),
        "Panels": "6",
        span: "18",
        height: "3",
        load: "10",
    }
    return Form(parent, "Generate a truss", questions, accept)


def ask_for_lesson(parent: QWidget, session: Session) -> Form:
    """The words that go with a document, and whether it is an exercise."""
    document = session.committed
    exercise = document.exercise or document.practice or Exercise()
    hides, worked, wanted = "Exercise: hide the results", "Lesson: worked figure first", "Quantities wanted"

    def accept(form: Form) -> None:
        names = tuple(
            dict.fromkeys(name.strip() for name in re.findall(r"\w+(?:\[[^\]]*\])?", form.text(wanted)))
        )
        for name in names:
            check_quantity(document, name, wanted)
        if (form.flag(hides) or form.flag(worked)) and not names:
            raise Invalid(f"{wanted}: name at least one, such as N[1], N[2], Ry[A].")
        task = Exercise(
            form.text("Task"), form.flag("Offer hints"), form.flag(worked) and form.flag("Then other numbers")
        )
        now, later = (None, task) if form.flag(worked) else (task if form.flag(hides) else None, None)
        session.commit(
            "Edit the text",
            replace(
                document,
                title=form.text("Title"),
                description=form.text("Text"),
                ask=names,
                exercise=now,
                practice=later,
            ),
        )

    questions: dict[str, Answer] = {
        "Title": document.title,
        "Text": Paragraphs(document.description),
        hides: document.exercise is not None,
        worked: document.practice is not None,
        "Then other numbers": exercise.varies,
        "Task": exercise.task,
        wanted: ", ".join(document.ask),
        "Offer hints": exercise.hints,
    }
    form = Form(parent, "Text and exercise", questions, accept)
    having(form.editors[wanted], placeholderText="as in the table: N[1], N[2], Ry[A]")
    return form


def ask_for_constant_chord(parent: QWidget, units: Units, start: Callable[[Document], object]) -> Form:
    span, load = f"Span ({units.length})", f"Load on each joint ({units.force})"

    def accept(form: Form) -> None:
        truss = generators.deck_on_struts(
            form.count("Panels"), form.number(span, "length", units), form.number(load, "force", units)
        )
        start(
            shaped(
                with_method(new_document(truss, units, "Truss with a constant chord force"), ConstantChord())
            )
        )

    return Form(parent, "Constant chord force", {"Panels": "6", span: "18", load: "10"}, accept)


def ask_for_profile(parent: QWidget, session: Session) -> Form:
    document = session.committed
    sizes = {"Depth": "200 mm", "Width": "100 mm", "Web or wall": "10 mm", "Flange": "15 mm"}

    def accept(form: Form) -> None:
        if not isinstance(document.problem, Section | None):
            raise Invalid("A profile belongs in a section. Start one with File > New > Section.")
        parts = profile(
            form.text("Profile"), *(form.number(name, "length", document.units) for name in sizes)
        )
        session.commit(
            "Add a profile", with_problem(document, with_parts(document.problem or Section(), *parts))
        )
        session.reframed.emit()

    return Form(parent, "Add a profile", {"Profile": list(PROFILES), **sizes}, accept)
