"""A small form that asks a few things before a command runs."""

from collections.abc import Callable, Mapping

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

from app.document.numbers import parse_number
from app.document.places import with_places_in_words
from app.panels.widgets import having, label
from solvers.problems.errors import Invalid, Refusal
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
        """What was typed or chosen."""
        editor = self.editors[question]
        if isinstance(editor, QComboBox):
            return editor.currentText()
        return editor.toPlainText() if isinstance(editor, QPlainTextEdit) else str(editor.property("text"))

    def flag(self, question: str) -> bool:
        """Whether its box is ticked."""
        return bool(self.editors[question].property("checked"))

    def number(self, question: str, dimension: Dimension = "number", units: Units | None = None) -> float:
        """The typed number, in these units. A refusal names the question."""
        try:
            return parse_number(self.text(question), dimension, units)
        except Invalid as error:
            raise Invalid(f"{question}: {error}") from None

    def count(self, question: str) -> int:
        """The typed whole number."""
        if not (value := self.number(question)).is_integer():
            raise Invalid(f"{question}: give a whole number.")
        return int(value)

    def _try(self) -> None:
        try:
            self._accept(self)
        except Refusal as refusal:
            self.complaint.setText(with_places_in_words(str(refusal)))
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
