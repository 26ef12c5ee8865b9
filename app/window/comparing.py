"""The Compare menu: another method, or the exact result, beside the one that is shown."""

from collections.abc import Callable
from functools import partial
from typing import Any

from msgspec.structs import replace
from PySide6.QtWidgets import QMenu

from app.canvas.session import Session
from app.contract.lookup import methods_for
from app.contract.method import Method
from app.document.edits.whole import compared_with, without_comparison
from app.document.model import EXACT, Document
from app.document.sheets import DIAGRAMS
from app.verify.analysis import Analysis
from app.window.desk import Desk

# A drawing that would shrink by more than this could not be read.
_MOST_SHRINKING = 2.1


class Comparing:
    """It fills its menu when that opens, with what suits the present problem."""

    def __init__(self, menu: QMenu, session: Session, desk: Desk, take_tool: Callable[[str], object]) -> None:
        self._menu, self._session, self._desk, self._take_tool = menu, session, desk, take_tool
        menu.aboutToShow.connect(self._fill)

    def _fill(self) -> None:
        menu, analysis, document = self._menu, self._session.analysis, self._session.committed
        menu.clear()
        if document.exercise is not None:
            menu.addAction("Not in an exercise, which it would give away").setEnabled(False)
            return
        if analysis.solution is None:
            menu.addAction("First finish the problem").setEnabled(False)
            return
        menu.addAction("With the exact result", self._with_exact)
        for method in methods_for(document.problem) if analysis.shown else ():
            if method is not analysis.method and self._suits(method):
                menu.addAction(f"With: {method.title}", partial(self._with_method, method))
        menu.addSeparator()
        close = menu.addAction("No comparison", lambda: self._commit(without_comparison(document)))
        close.setEnabled(bool(document.beside))

    def _suits(self, method: Method[Any, Any]) -> bool:
        """Whether it draws this problem, or will once its tool has been used."""
        document = compared_with(self._session.committed, method.options())
        return bool(method.tool) or Analysis(document, self._session.analysis).shown is not None

    def _with_exact(self) -> None:
        self._commit(replace(without_comparison(self._session.committed), beside=EXACT))

    def _with_method(self, method: Method[Any, Any]) -> None:
        self._commit(compared_with(self._session.committed, method.options()))
        if self._session.analysis.shown is None and method.tool:
            self._take_tool(method.tool)

    def _show_all(self) -> None:
        self._session.noticed.emit(None)
        self._desk.show_alone(None)

    def _commit(self, document: Document) -> None:
        form = self._desk.sheet("form")
        scale = form.view.per_cm
        if not self._session.commit("Compare", document):
            return
        self._desk.show_alone(None)
        if document.beside and form.view.per_cm > _MOST_SHRINKING * scale:
            # The exact result differs from a frame's drawing in its diagrams, if anywhere.
            has_diagrams = document.beside == EXACT and DIAGRAMS.name in self._session.analysis.sheets
            self._desk.show_alone(DIAGRAMS.name if has_diagrams else "form")
            self._session.tell(
                f"There is room for the {'diagrams' if has_diagrams else 'form sheets'} only.",
                ("Show all sheets", self._show_all),
            )
