"""A kind of problem, as the shared code sees it.

Each part is a record of functions. Those with a default are for kinds that need nothing there.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from app.contract.cutting import Cutting
from app.contract.examiner import Examiner
from app.contract.givens import Givens
from app.contract.loading import Loading
from app.contract.method import Method
from app.contract.sheets import FORCE, FORM, SheetPlan
from app.contract.tutor import Tutor
from graphics.construction.operation import Operation, SheetName
from graphics.geometry.shapes import Value
from graphics.methods.options import Options
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.units import Conversion, Units
from solvers.solution import Solution

if TYPE_CHECKING:
    from app.canvas.pointer import Drag, Pointer
    from app.canvas.session import Session
    from app.document.edits.transform import Motion
    from app.document.model import Document
    from app.panels.fields.field import Field
    from app.panels.widgets import Extra
    from app.scene.charts import Chart, Ledger
    from app.scene.stage import Stage
    from app.tools.offers import Offer
    from app.tools.tool import Command, Group, Start
    from app.verify.analysis import Analysis
    from app.verify.figure import Figure, Gap
    from graphics.construction.draft import Draft
    from graphics.display.plate import Plate
    from solvers.problems.axis import Reals

P = TypeVar("P", bound=Problem)


@dataclass(frozen=True)
class Edits(Generic[P]):
    """From one state of the problem to the next."""

    converted: Callable[[P, Conversion], P]
    removed: Callable[[P, Collection[Reference]], P] = lambda problem, parts: problem
    moved: Callable[[P, Collection[Reference], complex], P] = lambda problem, parts, by: problem
    renamed: Callable[[P, Reference, str], P] = lambda problem, part, name: problem
    namesakes: Callable[[Reference], Collection[Reference]] = lambda part: ()
    """The parts that take their name from this one, as a support does from its joint."""
    varied: Callable[[P, Random], P] = lambda problem, rng: problem
    """With other proportions, for a variant of an exercise. Scaling the whole is done for every kind."""
    converted_quantity: Callable[[Quantity, Conversion], Quantity] = lambda wanted, to: wanted
    """For a quantity whose id holds a length."""
    check_reading: Callable[[P, Operation, str], None] = lambda problem, reading, place: None
    """Refuses a reading that lacks something which this kind needs."""
    copying: Copying[P] | None = None


@dataclass(frozen=True)
class Copying(Generic[P]):
    """For a kind whose parts can be copied, pasted and mirrored."""

    extract: Callable[[P, Collection[Reference]], P | None]
    """The parts as a problem of their own; None if that is empty."""
    merged: Callable[[P | None, P, Motion], P]
    grips: Callable[[P], list[complex]]
    """Its points. A copy is held by the first."""
    outline: Callable[[P, Motion], list[Value]]
    """The preview of a copy."""


@dataclass(frozen=True)
class Naming(Generic[P]):
    """How the problem's quantities and parts are tied together, and how a person reads them."""

    quantities: Callable[[P], list[Quantity]]
    """All that have no position."""
    quantities_at: Callable[[P, float], list[Quantity]] = lambda problem, distance: []
    """Those whose position a person would write as this distance."""
    spelt: Callable[[P, Quantity, Units], str | None] = lambda problem, wanted, units: None
    """Typeset; None for the letter and index in the table of symbols."""
    called: Callable[[P, Reference, Units], str | None] = lambda problem, part, units: None
    """A part in words; None for its kind and name."""
    part_of: Callable[[Quantity], Reference | None] = lambda wanted: None
    """The part whose name is in the quantity's brackets."""
    topic_of: Callable[[P, Quantity], Reference | None] = lambda problem, wanted: None
    """What lights up with the quantity."""
    guess: Callable[[P, str, float | None], list[Quantity]] = lambda problem, typed, distance: []
    """For another name that people use, as a keyboard gives it, with the distance in its brackets."""


@dataclass(frozen=True)
class Statics(Generic[P]):
    """The exact answer, and the laws that a drawing is held to."""

    solve: Callable[[P], Solution]
    """It imports its solver when called, since scipy is slow to load."""
    suited: Callable[[P], Options] | None = None
    """The construction that a problem gets unasked; by default, the kind's first."""
    invitation: Callable[[P], str] = lambda problem: ""
    """What to do, while the problem is too empty to solve."""
    is_loaded: Callable[[P], bool] = lambda problem: True
    closing_gaps: Callable[[P, Figure], list[Gap]] = lambda problem, figure: []
    forces_on: Callable[[P, Reference], Mapping[Reference, Quantity]] = lambda problem, joint: {}
    """The parts that act on a joint along their own line, each with its force."""


@dataclass(frozen=True)
class Scene(Generic[P]):
    """The problem on the sheets and in the plots."""

    draw: Mapping[SheetName, Callable[[Plate, Stage, P], None]]
    charts: Callable[[Stage, P], list[Chart]] = lambda stage, problem: []
    ledger: Callable[[Stage, P], Ledger | None] | None = None
    bar_forces: Callable[[P, Figure], Reals] | None = None
    """For a crowded figure: the force of each segment on the force sheet that acts on a joint."""
    blank_scale: float = 100
    """The 100 of 1 : 100, for a sheet with nothing on it."""
    givens: Callable[[Analysis, P], Givens] = lambda analysis, problem: Givens()
    """Its dimensions, and in words whatever else its labels do not tell. Never an answer."""


@dataclass(frozen=True)
class Controls(Generic[P]):
    """What the user can do to the problem in the window."""

    starts: Sequence[Start]
    fields: Callable[[Document, P, Sequence[Reference]], list[Field]]
    """Of the selected parts; with none, of the whole problem."""
    tools: Sequence[Group] = ()
    commands: Sequence[Command] = ()
    drag: Callable[[Session, P, Reference, Pointer], Drag | None] = lambda session, problem, part, at: None
    """For a part that does more than move when it is dragged."""
    offers: Callable[[Analysis, P, Operation], Offer | None] | None = None
    """What a new segment may stand for; by default, the problem's whole forces."""
    completed: Callable[[Analysis, P, Draft], list[Operation]] | None = None
    """The two sides that 'Two parallels' has drawn last, with the readings that they plainly have."""
    as_reading: Callable[[Analysis, P, Operation], Operation] = lambda analysis, problem, reading: reading
    """Adds what a newly named reading lacks."""
    reading_fields: Callable[[Analysis, P, Operation], list[Field]] = lambda analysis, problem, reading: []
    """In place of a reading's multiplier and factor."""
    in_guide: Callable[[Session], Extra] | None = None
    under_fields: Callable[[Session], Extra] | None = None


@dataclass(frozen=True)
class Kind(Generic[P]):
    problem: type[P]
    methods: Sequence[Method[P, Any]]
    statics: Statics[P]
    edits: Edits[P]
    naming: Naming[P]
    scene: Callable[[], Scene[P]]
    """It imports on first use, as a scene brings in its solver."""
    controls: Callable[[], Controls[P]]
    """It imports on first use, as controls bring in Qt."""
    loading: Loading[P] = field(default_factory=Loading)
    """What the instruments of the link polygon work with."""
    examiner: Examiner[P] = field(default_factory=Examiner)
    tutor: Tutor[P] = field(default_factory=Tutor)
    cutting: Cutting[P] | None = None
    """For free-body diagrams by hand."""
    sheets: Callable[[P], Sequence[SheetPlan]] = lambda problem: (FORM, FORCE)
