"""The forms that generate a truss."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from app.document.edits.whole import new_document, shaped, with_method
from app.document.model import Document
from app.kinds.structure import generators
from app.panels.form import Answer, Form
from graphics.methods.constant_chord import ConstantChord
from solvers.problems.units import Units


def ask_for_truss(parent: QWidget, units: Units, start: Callable[[Document], object]) -> Form:
    """The form for a Pratt, Howe or Warren truss; `start` gets the new document."""
    span = f"Span ({units.length})"
    height = f"Height ({units.length})"
    load = f"Load on each lower joint ({units.force})"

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


def ask_for_constant_chord(parent: QWidget, units: Units, start: Callable[[Document], object]) -> Form:
    """The form for a truss whose lower chord is shaped to carry one force throughout."""
    span, load = f"Span ({units.length})", f"Load on each joint ({units.force})"

    def accept(form: Form) -> None:
        truss = generators.deck_on_struts(
            form.count("Panels"), form.number(span, "length", units), form.number(load, "force", units)
        )
        document = new_document(truss, units, "Truss with a constant chord force")
        start(shaped(with_method(document, ConstantChord())))

    return Form(parent, "Constant chord force", {"Panels": "6", span: "18", load: "10"}, accept)
