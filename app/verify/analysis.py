"""A document worked through: its constructions drawn, its problem solved, and the two side by side."""

import re
from collections import defaultdict
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from msgspec.structs import asdict

from app.document.model import Document
from app.verify import questions
from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.graph import Construction, Values
from graphics.construction.notes import Annotations
from graphics.construction.readings import Reading, components, read
from graphics.geometry.shapes import Value
from graphics.methods.options import Options
from graphics.methods.table import method_for
from solvers.problems.errors import Refusal
from solvers.problems.quantity import quantity
from solvers.problems.structure import Structure
from solvers.problems.units import Dimension
from solvers.solution import Solution
from solvers.solve import solve

HAND = "hand"


@dataclass
class Figure:
    """A construction with the values that it takes for the present problem."""

    name: str
    construction: Construction
    values: Values
    problem: object
    marks: Annotations = field(default_factory=Annotations)
    key: Hashable = None
    """What its method drew it for. While that holds, a drag only evaluates it again."""

    @property
    def handles(self) -> Mapping[str, str]:
        return self.marks.handles

    def read(self, name: str) -> list[Reading]:
        operation = self.construction.by_id[name]
        return read(operation, self.values, self.problem) if operation.reads else []

    def drawn(self, name: str) -> float | None:
        return next((reading.drawn for reading in reversed(self.read(name))), None)

    @cached_property
    def readings(self) -> list[Reading]:
        return [
            one
            for operation in self.construction.readings
            for one in read(operation, self.values, self.problem)
        ]


class Row(NamedTuple):
    quantity: str
    exact: float | None
    reading: Reading | None = None
    by: str | None = None

    @property
    def drawn(self) -> float | None:
        return None if self.reading is None else self.reading.drawn


class Analysis:
    def __init__(self, document: Document, before: "Analysis | None" = None, dragging: bool = False) -> None:
        """What `before` found is kept where it still holds."""
        self.document = document
        self.solution: Solution | None = None
        self.refusal: Refusal | None = None
        self.figures: dict[str, Figure] = {}
        self.remarks: list[str] = []
        problem = document.problem
        self.settled: Any = before.settled if dragging and before else problem
        """The problem as it was before the present drag."""
        if before is not None and before.document.problem is problem:
            self.solution, self.refusal = before.solution, before.refusal
        elif problem is not None:
            try:
                self.solution = solve(problem)
            except Refusal as refusal:
                self.refusal = refusal
        for name, options in document.constructions.items():
            # Two bars in line have no equilibrium until they sag, which is just what that law draws.
            is_drawn = self.solution is not None or getattr(options, "law", None) == "collinear"
            if is_drawn and not getattr(options, "by_hand", False):
                self._draw(name, options, before.figures.get(name) if before else None, dragging)
        self.hand = self._hand_figure(before)
        if dragging and before is not None and self._has_the_rows_of(before):
            self._layout = before._layout

    def _has_the_rows_of(self, other: "Analysis") -> bool:
        def shape(one: Analysis) -> object:
            figures = [figure.construction for figure in (*one.figures.values(), one.hand)]
            return figures, one.document.ask, one.solution and list(one.solution.usual)

        return shape(self) == shape(other)

    def _hand_figure(self, before: "Analysis | None") -> Figure:
        document = self.document
        if before and before.document.drawing is document.drawing and before.document.steps is document.steps:
            construction = before.hand.construction
        else:
            construction = Construction(document.drawing, document.steps)
        return Figure(HAND, construction, construction.evaluate(document.problem), document.problem)

    def _draw(self, name: str, options: Options, old: Figure | None, dragging: bool) -> None:
        problem, ask = self.document.problem, self.document.ask
        method = method_for(problem, options)
        if method is None:
            self.remarks.append(
                f"Construction {name}: this release draws no '{options.type}' for such a problem."
            )
            return
        settings = asdict(options)
        pole = settings.pop("pole", None)
        shape = method.topology(problem) if method.topology else problem
        key = (options.type, tuple(settings.items()), ask, shape, pole)
        if old is not None and isinstance(old.key, tuple) and old.key[:-1] == key[:-1]:
            if old.problem is problem and old.key == key:
                self.figures[name] = old
                return
            if dragging and not old.marks.redraws and (figure := self._follow(old, pole)):
                self.figures[name] = figure
                return
        draft = Draft(problem, name)
        try:
            method.draw(draft, problem, options, ask)
        except NotApplicable as reason:
            self.remarks.append(f"No {method.title}: {reason}")
            return
        if not hasattr(options, "pole"):  # it borrowed a link polygon, and has nowhere to keep a dragged pole
            draft.marks.handles = {
                point: role for point, role in draft.marks.handles.items() if role.role != "pole"
            }
        self.figures[name] = Figure(name, draft.finish(), draft.values, problem, draft.marks, key)

    def _follow(self, old: Figure, pole: tuple[float, float] | None) -> Figure | None:
        """The same operations for a dragged problem, unless they no longer give every reading."""
        problem = self.document.problem
        pinned: dict[str, Value] = {}
        for name, option in old.handles.items():
            start = old.values[old.construction.inputs[name][0]] if option.role == "pole" else None
            if pole is not None and isinstance(start, complex):
                pinned[name] = start + complex(*pole)
        values = old.construction.follow(old.values, old.problem, problem, pinned)
        if any(values[operation.id] is None for operation in old.construction.readings):
            return None
        # Its key asks for a fresh drawing once the drag is over.
        key = (*old.key[:-1], "dragged") if isinstance(old.key, tuple) else None
        return Figure(old.name, old.construction, values, problem, old.marks, key)

    @property
    def shown(self) -> Figure | None:
        """The automatic construction that is on the sheets: the first, unless an exercise hides it."""
        return None if self.document.exercise else next(iter(self.figures.values()), None)

    @property
    def is_built_by_hand(self) -> bool:
        """Whether the user clicks the problem out on the form sheet, which must then hold still."""
        return self.document.problem is None or self.document.problem.is_placed

    @property
    def hindrance(self) -> str:
        """Why there is no automatic construction to look at."""
        if isinstance(problem := self.document.problem, Structure) and not problem.members:
            return "Draw the members, the supports and a load. Their forces will appear here."
        reason = re.sub(r"^problem(?:\.\w+)?: (.)", lambda found: found[1].upper(), str(self.refusal or ""))
        return reason or ("" if self.document.exercise else next(iter(self.remarks), ""))

    def exact(self, name: str) -> float | None:
        if self.solution is None:
            return None
        if (
            name[0] in "pot"
            and (wanted := quantity(name)).symbol in questions.SYMBOLS
            and isinstance(structure := self.document.problem, Structure)
        ):
            return questions.answer(structure, self.document.constructions[wanted.of], wanted)
        return self.solution.value(name)

    def unit(self, name: str) -> str:
        """A peak has the unit of its effect, and an ordinate that of its effect for each unit of force."""
        wanted, units = quantity(name), self.document.units
        if wanted.symbol not in ("peak", "train", "ordinate"):
            return units.symbol(wanted.dimension)
        dimension = quantity(getattr(self.document.constructions[wanted.of], "effect", None) or "R").dimension
        per_force = {"force": "", "moment": units.length}.get(
            dimension, f"{units.symbol(dimension)}/{units.force}"
        )
        return per_force if wanted.symbol == "ordinate" else units.symbol(dimension)

    @property
    def asked(self) -> list[str]:
        return [
            *(name for figure in self.figures.values() for name in figure.marks.extra_rows),
            *self.document.ask,
        ]

    @cached_property
    def _layout(self) -> list[tuple[str, str | None, str]]:
        """For each row: the quantity, who reads it, and with which object."""
        is_set = self.document.exercise is not None
        sought = (name for figure in self.figures.values() for name in figure.marks.extra_rows)
        usual = [*sought, *(self.solution.usual if self.solution else ()), *self.document.ask]
        if isinstance(problem := self.document.problem, Structure) and not problem.loads:
            usual = [*self.asked, *usual]  # before the rows of zeros
        names = dict.fromkeys(self.document.ask if is_set and self.document.ask else usual)
        for reading in self.hand.readings:
            if quantity(reading.quantity).symbol != "R" or reading.quantity in usual:
                names[reading.quantity] = None
        found: dict[str, list[tuple[str | None, str]]] = defaultdict(list)
        for figure in (*self.figures.values(), self.hand):
            for reading in figure.readings:
                # A method may draw a bar twice; it answers with the first.
                earlier = found[reading.quantity]
                if is_set and figure is self.hand:  # the student's answer takes the hidden one's row
                    earlier[:] = [one for one in earlier if one[0] == HAND]
                if figure is self.hand or not earlier or earlier[-1][0] != figure.name:
                    earlier.append((figure.name, reading.source))
        return [(name, *one) for name in names for one in found.get(name) or [(None, "")]]

    def complete(self) -> "Analysis":
        """Work out now what is otherwise left until it is shown, so that any error comes before the edit."""
        self._layout, self.scales  # noqa: B018
        for figure in (*self.figures.values(), self.hand):
            figure.construction.on_sheet, figure.construction.step_of  # noqa: B018
        return self

    @property
    def row_count(self) -> int:
        return len(self._layout)

    def quantity_in(self, index: int) -> str:
        return self._layout[index][0]

    def row(self, index: int) -> Row:
        """Measured on request, so that a drag pays only for the rows in view."""
        name, by, source = self._layout[index]
        readings = [] if by is None else (self.hand if by == HAND else self.figures[by]).read(source)
        return Row(name, self.exact(name), next((one for one in readings if one.quantity == name), None), by)

    @cached_property
    def rows(self) -> list[Row]:
        return [self.row(index) for index in range(self.row_count)]

    @cached_property
    def _extras(self) -> dict[str, float | None]:
        """The exact values beyond the usual ones."""
        return {
            name: self.exact(name) for name in (*self.asked, *(one.quantity for one in self.hand.readings))
        }

    @property
    def notes(self) -> list[str]:
        self._extras  # noqa: B018 (finding a value may add a note)
        units = self.document.units
        drawn = [
            note.replace("<length>", units.length).replace("<moment>", units.symbol("moment"))
            for figure in self.figures.values()
            for note in figure.marks.notes
        ]
        return [*(self.solution.notes if self.solution else ()), *self.remarks, *drawn]

    @cached_property
    def scales(self) -> dict[Dimension, float]:
        """The largest exact value of each kind, against which an error is judged."""
        scales: dict[Dimension, float] = defaultdict(float, self.solution.largest() if self.solution else {})
        for name, value in self._extras.items():
            wanted = quantity(name)
            if wanted.symbol != "R":
                scales[wanted.dimension] = max(scales[wanted.dimension], abs(value or 0.0))
        return scales

    def exact_vector(self, reading: Reading) -> complex | None:
        """The force that a reading with a direction should show."""
        exact = self.exact(reading.quantity)
        if exact is None or reading.axis is None or reading.vector is None:
            return None
        choices = [exact * reading.axis]
        if quantity(reading.quantity).symbol in ("Rx", "Ry"):  # the whole force shows its component too
            x, y = (self.exact(name) or 0.0 for name in components(reading.quantity))
            choices.append(complex(x, y))
        vector = reading.vector
        return min(choices, key=lambda choice: abs(choice - vector))

    def miss(self, reading: Reading) -> complex | None:
        """Drawn less exact, as a share of the largest value of its kind; a force's direction counts."""
        exact = self.exact(reading.quantity)
        if exact is None or reading.drawn is None:
            return None
        wanted, dimension = self.exact_vector(reading), quantity(reading.quantity).dimension
        gap = reading.drawn - exact if wanted is None or reading.vector is None else reading.vector - wanted
        if period := {"peak_angle": 360, "angle1": 180}.get(quantity(reading.quantity).symbol):
            return ((gap.real + period / 2) % period - period / 2) / max(self.scale(dimension), 90)
        return gap / self.scale(dimension)

    def scale(self, dimension: Dimension) -> float:
        largest = self.scales[dimension]
        # Where every force, or every moment, is mere rounding error, the other kind lends its scale.
        other = max(self.scales["force"], self.scales["moment"]) if dimension in ("force", "moment") else 0.0
        return (largest if largest > 1e-11 * other else other) or 1.0
