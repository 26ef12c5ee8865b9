"""A document: the problem, what is drawn for it, and what is asked. Immutable, so undo keeps snapshots."""

from typing import Annotated

from msgspec import Meta, field

from app.document.free_bodies import FreeBody, Parts
from app.document.look import Diagrams, LabelPlace, Layer
from graphics.construction.operation import SheetName, Step
from graphics.construction.operations import AnyOperation
from graphics.methods.options import Options
from solvers.problems.base import Pair, Record
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity
from solvers.problems.units import Units

VERSION = 1
EXACT = "exact"


class Underlay(Record, frozen=True):
    """A PNG or JPEG picture under a sheet. `at` is its top left corner."""

    sheet: SheetName
    at: Pair
    width: Annotated[float, Meta(gt=0)]
    data: bytes


class Exercise(Record, frozen=True):
    """It hides the exact results and the automatic construction. `ask` names what is wanted."""

    task: str = ""
    hints: bool = True
    varies: bool = False
    """After a lesson's worked figure, the exercise takes other numbers."""
    variant: str = ""


class Document(Record, frozen=True):
    """All that a file holds. `culmann` is the version of the format."""

    culmann: int
    title: str = ""
    description: str = ""
    units: Units = field(default_factory=Units)
    problem: Problem | None = None
    constructions: dict[str, Options] = field(default_factory=dict)
    drawing: tuple[AnyOperation, ...] = ()
    steps: tuple[Step, ...] = ()
    ask: tuple[Quantity, ...] = ()
    exercise: Exercise | None = None
    practice: Exercise | None = None
    """The exercise that follows, which makes the document a lesson."""
    beside: str = ""
    """A further construction that is shown beside the first, or EXACT."""
    images: dict[str, Underlay] = field(default_factory=dict)
    dimensions: dict[str, float] = field(default_factory=dict)
    """How far from the problem each chain of dimensions has been dragged: to its left, or less than 0."""
    layers: dict[Layer, bool] = field(default_factory=dict)
    """Those that the user has switched on or off."""
    diagrams: Diagrams = field(default_factory=Diagrams)
    labels: dict[str, LabelPlace] = field(default_factory=dict)
    """Those that the user has dragged or hidden, by their keys."""
    free_bodies: dict[str, FreeBody] = field(default_factory=dict)
    """The free-body diagrams that are drawn by hand."""
    ask_free_bodies: tuple[Parts, ...] = ()
    """The parts of each diagram that is wanted."""

    @property
    def asks_only_diagrams(self) -> bool:
        """Whether free-body diagrams are wanted, and no quantity."""
        return bool(self.ask_free_bodies) and not self.ask

    @property
    def chosen(self) -> Options | None:
        """The options of the construction that is shown: the first."""
        return next(iter(self.constructions.values()), None)
