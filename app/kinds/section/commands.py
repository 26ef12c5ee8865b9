"""The commands that belong to a section."""

from PySide6.QtWidgets import QWidget

from app.canvas.session import Session
from app.document.edits.whole import with_problem
from app.kinds.section.edits import with_parts
from app.kinds.section.profiles import PROFILES, profile
from app.kinds.structure.stiffness import SHAPES
from app.panels.form import Form
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.section import Section


def ask_for_profile(parent: QWidget, session: Session) -> Form:
    """The dialog that adds a standard profile to the section."""
    document = session.committed
    sizes = {"Depth": "200 mm", "Width": "100 mm", "Web or wall": "10 mm", "Flange": "15 mm"}

    def accept(form: Form) -> None:
        if not isinstance(document.problem, Section | None):
            raise Invalid("A profile belongs in a section. Start one with File > New > Section.")
        shape = form.text("Profile")
        depth, width, web, flange = (form.number(name, "length", document.units) for name in sizes)
        section = with_parts(document.problem or Section(), *profile(shape, depth, width, web, flange))
        session.commit("Add a profile", with_problem(document, section))
        session.reframed.emit()

    return Form(parent, "Add a profile", {"Profile": list(PROFILES), **sizes}, accept)


def offer_to_beams(parent: QWidget, session: Session) -> None:
    """Put the section among the shapes that give members a stiffness."""
    solution = session.analysis.solution
    units = session.document.units
    usual = solution.usual if solution else {}
    if Quantity("Ix") not in usual:
        session.warn("There is no section here. Start one with File > New > Section.")
        return
    name = f"{session.document.title or 'My section'} ({len(SHAPES) + 1})"
    SHAPES[name] = usual[Quantity("A")] * units.in_si("area"), usual[Quantity("Ix")] * units.in_si("inertia")
    session.tell(
        f"Open a structure and select its members: '{name}' is now among the shapes that give a stiffness."
    )
