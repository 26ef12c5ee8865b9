"""An automatic construction, as the shared code sees it."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, ClassVar, Generic, Self, TypeVar

from app.contract.sheets import SheetPlan
from graphics.construction.draft import Draft
from graphics.construction.operation import SheetName
from graphics.methods.options import Options
from solvers.problems.base import Pair
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.units import POWERS, Conversion, Powers, Units

if TYPE_CHECKING:
    from app.canvas.pointer import Drag, Pointer
    from app.document.model import Document
    from app.panels.fields.field import Field
    from app.scene.charts import Chart
    from app.scene.stage import Stage
    from app.verify.analysis import Analysis
    from app.verify.figure import Figure
    from graphics.display.plate import Plate

P = TypeVar("P", bound=Problem)
S = TypeVar("S", bound=Options)


class Method(Generic[P, S]):
    """A subclass gives the title, the options and `draw`. All the rest is for those that need it."""

    title: ClassVar[str]
    options: type[S]
    sheets: ClassVar[Sequence[SheetPlan] | None] = None
    """In place of its kind's."""
    tool: ClassVar[str | None] = None
    """The tool that it needs the user to use before it can draw."""
    count_option: ClassVar[str] = "strips"
    usual_count: ClassVar[int] = 0
    """The number of strips or elements that it takes unless told otherwise; 0 if it takes none."""
    keeps_pole: ClassVar[bool] = False
    """Its options have a `pole`, which the user may drag."""
    defines: ClassVar[tuple[str, ...]] = ()
    """The symbols of the quantities that exist only through it, and carry its name in their brackets."""

    def draw(self, sheet: Draft, problem: P, options: S, ask: Sequence[Quantity], /) -> None:
        """Add its steps to the draft, or raise NotApplicable."""
        raise NotImplementedError

    def set_for(self, document: Document) -> Self:
        """The method as it draws under this document's conventions, which its `topology` must then hold."""
        return self

    def topology(self, problem: P, /) -> Hashable:
        """What must stay the same for a drag to use the same operations again."""
        return problem

    def draws_unsolved(self, options: S) -> bool:
        """Whether it draws a problem that the solver refuses."""
        return False

    def shaped(self, problem: P, options: S) -> P:
        """The problem, where its form follows from the construction."""
        return problem

    def pole(self, options: S) -> Pair | None:
        """Where the user has put the pole, from the start of the load line."""
        return None

    def check(self, document: Document, problem: P, options: S, place: str) -> None:
        """Refuse options that name something which is not there."""

    def converted(self, options: S, to: Conversion) -> S:
        """The options in other units."""
        return options

    def renamed(self, options: S, part: Reference, name: str, follow: Callable[[Quantity], Quantity]) -> S:
        """The options after a part has got a new name. `follow` does the same to a quantity."""
        return options

    def check_defined(self, wanted: Quantity, place: str) -> None:
        """Refuse one of its own quantities that is written wrongly."""

    def defined(self, name: str, options: S, distance: float | None = None) -> list[Quantity]:
        """Its own quantities: those without a position, or those at a distance."""
        return []

    def exact(self, problem: P, options: S, wanted: Quantity) -> float | None:
        """The exact value of one of its own quantities."""
        return None

    def powers(self, options: S, wanted: Quantity) -> Powers:
        """The dimension of one of its own quantities."""
        return POWERS[wanted.dimension]

    def unit(self, options: S, wanted: Quantity, units: Units) -> str:
        """The unit of one of its own quantities."""
        return units.symbol(wanted.dimension)

    def spelt(
        self, options: S, wanted: Quantity, units: Units, name: Callable[[Quantity], str]
    ) -> str | None:
        """One of its own quantities, typeset. `name` sets any other."""
        return None

    def converted_quantity(self, wanted: Quantity, to: Conversion) -> Quantity:
        """One of its own quantities, if its id holds a length."""
        return wanted

    def overlay(self, plate: Plate, sheet: SheetName, stage: Stage, problem: P, options: S) -> None:
        """What it shows besides its operations, such as its exact curve."""

    def charts(self, stage: Stage, problem: P, options: S) -> list[Chart]:
        """In place of its kind's."""
        return []

    def fields(self, analysis: Analysis, problem: P, options: S) -> list[Field]:
        """Its options in the properties panel, other than the count."""
        return []

    def with_count(self, count: int) -> Mapping[str, object]:
        """The options that change when the user asks for so many strips or elements."""
        return {self.count_option: count}

    def drag_handle(self, document: Document, figure: Figure, key: str, pointer: Pointer) -> Document:
        """The document with one of the figure's handles at the pointer."""
        return document

    def drag(self, document: Document, options: S, part: Reference) -> Drag | None:
        """For something that its overlay shows."""
        return None
