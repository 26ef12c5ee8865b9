"""Methods that draw a link polygon from a pole which the user may move."""

from typing import cast

from msgspec.structs import replace

from app.canvas.pointer import Pointer
from app.contract.method import Method, P, S
from app.document.edits.transform import tidy
from app.document.edits.whole import with_options
from app.document.model import Document
from app.panels.fields.field import Field, button
from app.panels.fields.vectors import pair_fields
from app.verify.analysis import Analysis
from app.verify.figure import Figure
from graphics.construction.points import Offset
from solvers.problems.base import Pair
from solvers.problems.units import Conversion


class WithPole(Method[P, S]):
    """Its options have a `pole`, measured from the start of the load line."""

    keeps_pole = True

    def pole(self, options: S) -> Pair | None:
        return cast(Pair | None, getattr(options, "pole", None))

    def converted(self, options: S, to: Conversion) -> S:
        pole = self.pole(options)
        return options if pole is None else replace(options, pole=to.pair(pole, "force"))

    def fields(self, analysis: Analysis, problem: P, options: S) -> list[Field]:
        document, chosen = analysis.document, self.pole(options)
        pole = chosen or _drawn_pole(analysis.shown)
        if pole is None:
            return []
        fields = pair_fields(pole, lambda at: with_options(document, pole=at), "force", ("Pole x", "Pole y"))
        if chosen is not None:
            fields.append(button("Choose the pole for me", lambda: with_options(document, pole=None)))
        return fields

    def drag_handle(self, document: Document, figure: Figure, key: str, pointer: Pointer) -> Document:
        return with_options(document, pole=tidy(pointer.at - figure.origin_of(key)))


def _drawn_pole(figure: Figure | None) -> Pair | None:
    if figure is None:
        return None
    poles = (
        figure.construction.by_id[key] for key, handle in figure.handles.items() if handle.role == "pole"
    )
    return next((pole.by for pole in poles if isinstance(pole, Offset)), None)
