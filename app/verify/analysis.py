"""A document worked through: its constructions drawn, its problem solved, and the two side by side."""

from collections import defaultdict
from functools import cached_property
from typing import Any, NamedTuple

from msgspec.structs import replace

from app.contract.lookup import kind_of, method_for
from app.contract.method import Method
from app.contract.sheets import SheetPlan
from app.document.edits.drawing import marks_of
from app.document.model import Document
from app.document.notation import Notation
from app.document.places import with_places_in_words
from app.document.quantities import definer_of, powers_of, unit_of
from app.document.sheets import sheets_of
from app.hand.drawing import HandDrawing
from app.hand.other_forces import own_forces
from app.verify.figure import HAND, Figure
from app.verify.how import How, how_of, placed_by_eye
from app.verify.shortfall import inexact, undrawn
from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.graph import Construction
from graphics.construction.operation import SheetName
from graphics.construction.readings import Reading
from graphics.geometry.shapes import Value
from graphics.methods.options import Options, Question
from solvers.problems.base import Pair
from solvers.problems.errors import Refusal
from solvers.problems.quantity import Quantity
from solvers.problems.symbols import family_of
from solvers.problems.units import Dimension
from solvers.solution import Solution

# A value this much smaller than its neighbours is rounding error.
_NOISE = 1e-11
# In degrees. An angle's error is judged against a right angle at least.
_LEAST_ANGLE_SCALE = 90
# Where a whole family is zero, it is judged against this share of what the problem's size and forces give.
_FLOOR = 1e-3
_DRAGGED = object()


class Row(NamedTuple):
    """A line of the table of results. `by` names the figure that reads it."""

    quantity: Quantity
    exact: float | None
    reading: Reading | None = None
    by: str | None = None

    @property
    def drawn(self) -> float | None:
        """The value measured off the drawing, if there is one."""
        return None if self.reading is None else self.reading.drawn


class Analysis:
    """The exact solution, the automatic figures and the hand drawing of one document."""

    def __init__(self, document: Document, before: "Analysis | None" = None, dragging: bool = False) -> None:
        """What `before` found is kept where it still holds."""
        self.document = document
        self.solution: Solution | None = None
        self.refusal: Refusal | None = None
        self.figures: dict[str, Figure] = {}
        self.remarks: list[str] = []
        self.is_exact_only = False
        """It has no method because it shows the solver's result, and not because a hand is to draw."""
        self._exact: dict[Quantity, float | None] = {}
        self._yardsticks: dict[tuple[frozenset[str], str | None, bool], float] = {}
        problem = document.problem
        self.settled: Any = before.settled if dragging and before else problem
        """The problem as it was before the present drag."""
        if before is not None and before.document.problem is problem:
            self.solution, self.refusal = before.solution, before.refusal
        elif problem is not None:
            try:
                self.solution = kind_of(problem).statics.solve(problem)
            except Refusal as refusal:
                self.refusal = refusal
        for name, options in document.constructions.items():
            if not (isinstance(options, Question) and options.by_hand):
                self._draw(name, options, before.figures.get(name) if before else None, dragging)
        self.hand = self._hand_figure(before)
        # A method that draws anew for each frame of a drag still gets its values the same way.
        self._hows: dict[tuple[str, Quantity], How] = before._hows if dragging and before else {}
        if dragging and before is not None and self._has_the_rows_of(before):
            self._layout = before._layout
            if self.hand.readings:  # a drag changes no construction, and must not pay for nudging it
                self._by_eye = before._by_eye

    def _has_the_rows_of(self, other: "Analysis") -> bool:
        def shape(analysis: Analysis) -> object:
            figures = [figure.construction for figure in (*analysis.figures.values(), analysis.hand)]
            return figures, analysis.document.ask, analysis.solution and list(analysis.solution.usual)

        return shape(self) == shape(other)

    def _hand_figure(self, before: "Analysis | None") -> Figure:
        document = self.document
        if before and before.document.drawing is document.drawing and before.document.steps is document.steps:
            construction = before.hand.construction
        else:
            construction = Construction(document.drawing, document.steps)
        return Figure(
            HAND,
            construction,
            construction.evaluate(document.problem),
            document.problem,
            marks_of(document.steps),
        )

    def _draw(self, name: str, options: Options, old: Figure | None, dragging: bool) -> None:
        problem, ask = self.document.problem, self.document.ask
        method = method_for(problem, options)
        if self.solution is None and not (method and method.draws_unsolved(options)):
            return
        if method is None:
            self.remarks.append(
                f"Construction {name}: this release draws no '{options.type}' for such a problem."
            )
            return
        method = method.set_for(self.document)
        pole = method.pole(options)
        key = (replace(options, pole=None) if pole else options, ask, method.topology(problem))
        if old is not None and old.key == key:
            if old.problem is problem and old.pole == pole:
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
        if not method.keeps_pole:
            # It may have borrowed a link polygon, but has nowhere to keep a dragged pole.
            handles = draft.marks.handles.items()
            draft.marks.handles = {point: handle for point, handle in handles if handle.role != "pole"}
        self.figures[name] = Figure(name, draft.finish(), draft.values, problem, draft.marks, key, pole)

    def _follow(self, old: Figure, pole: Pair | None) -> Figure | None:
        """The same operations for a dragged problem, unless they no longer give every reading."""
        problem = self.document.problem
        pinned: dict[str, Value] = {
            name: old.origin_of(name) + complex(*pole)
            for name, handle in old.handles.items()
            if handle.role == "pole" and pole is not None
        }
        values = old.construction.follow(old.values, old.problem, problem, pinned)
        if any(values[operation.id] is None for operation in old.construction.readings):
            return None
        # No pole equals this one, so the figure is drawn afresh once the drag is over.
        return Figure(old.name, old.construction, values, problem, old.marks, old.key, _DRAGGED)

    @property
    def method(self) -> Method[Any, Any] | None:
        """That of the chosen construction, whether it could draw or not."""
        return method_for(self.document.problem, self.document.chosen)

    @cached_property
    def drawing(self) -> HandDrawing:
        """What the hand drawing means."""
        return HandDrawing(self.document, self.hand.construction, self.hand.values)

    @cached_property
    def own_forces(self) -> list[tuple[str, str]]:
        """The tail and head of each force that the user has made up."""
        return list(own_forces(self.drawing))

    @property
    def is_drawn_by_hand(self) -> bool:
        """Whether the problem is the user's to solve: an exercise, or one with no method chosen."""
        document, chosen = self.document, self.document.chosen
        is_left_to_hand = chosen is None or (isinstance(chosen, Question) and chosen.by_hand)
        if document.problem is None or self.is_exact_only:
            return False
        return document.exercise is not None or is_left_to_hand

    @cached_property
    def notation(self) -> Notation:
        """How this document's quantities are written for a person."""
        return Notation(self.document)

    @cached_property
    def sheets(self) -> dict[SheetName, SheetPlan]:
        """The sheets that this document has."""
        return sheets_of(self.document)

    @property
    def shown(self) -> Figure | None:
        """The automatic construction that is on the sheets: the first, unless an exercise hides it."""
        figures = (figure for name, figure in self.figures.items() if name != self.document.beside)
        return None if self.document.exercise else next(figures, None)

    @property
    def is_built_by_hand(self) -> bool:
        """Whether the user clicks the problem out on the form sheet, which must then hold still."""
        return self.document.problem is None or self.document.problem.is_placed

    @property
    def why_undrawn(self) -> str:
        """Why there is no automatic construction to look at."""
        problem = self.document.problem
        if problem is not None and (invitation := kind_of(problem).statics.invitation(problem)):
            return invitation
        reason = with_places_in_words(str(self.refusal or ""))
        if reason or self.document.exercise:
            return reason
        return next(iter(self.remarks), "")

    def exact(self, wanted: Quantity) -> float | None:
        """The solver's value; None where the problem does not fix it."""
        if self.solution is None:
            return None
        if (usual := self.solution.usual.get(wanted)) is not None:
            return usual
        if wanted not in self._exact:
            wanted = Quantity.parse(wanted)
            if definer := definer_of(self.document, wanted):
                self._exact[wanted] = definer.method.exact(self.document.problem, definer.options, wanted)
            else:
                self._exact[wanted] = self.solution.value(wanted)
        return self._exact[wanted]

    def unit(self, wanted: Quantity) -> str:
        """The symbol of a quantity's unit."""
        return unit_of(self.document, wanted)

    @property
    def asked(self) -> list[Quantity]:
        """The methods' main results, and what the document asks."""
        return [
            *(quantity for figure in self.figures.values() for quantity in figure.marks.extra_rows),
            *self.document.ask,
        ]

    def _quantities(self) -> list[Quantity]:
        """Those that the table lists, in order."""
        document, problem = self.document, self.document.problem
        sought = (wanted for figure in self.figures.values() for wanted in figure.marks.extra_rows)
        usual = [*sought, *(self.solution.usual if self.solution else ()), *document.ask]
        if problem is not None and not kind_of(problem).statics.is_loaded(problem):
            usual = [*self.asked, *usual]  # before the rows of zeros
        is_set = document.exercise is not None and (document.ask or document.ask_free_bodies)
        listed = list(document.ask if is_set else usual)
        for reading in self.hand.readings:
            if reading.quantity.symbol != "R" or reading.quantity in usual:
                listed.append(reading.quantity)
        return list(dict.fromkeys(listed))

    @cached_property
    def _layout(self) -> list[tuple[Quantity, str | None, str]]:
        """For each row: the quantity, who reads it, and with which object."""
        is_exercise = self.document.exercise is not None
        found: dict[Quantity, list[tuple[str | None, str]]] = defaultdict(list)
        for figure in (*self.figures.values(), self.hand):
            for reading in figure.readings:
                earlier = found[reading.quantity]
                if is_exercise and figure is self.hand:  # the student's answer takes the hidden one's row
                    earlier[:] = [(by, source) for by, source in earlier if by == HAND]
                # A method may draw a bar twice; it answers with the first.
                if figure is self.hand or not earlier or earlier[-1][0] != figure.name:
                    earlier.append((figure.name, reading.source))
        return [
            (wanted, *answer) for wanted in self._quantities() for answer in found.get(wanted) or [(None, "")]
        ]

    def complete(self) -> "Analysis":
        """Work out now what is otherwise left until it is shown, so that any error comes before the edit."""
        self._layout, self.scales  # noqa: B018
        for figure in (*self.figures.values(), self.hand):
            figure.construction.on_sheet, figure.construction.step_of  # noqa: B018
        return self

    @property
    def row_count(self) -> int:
        """The length of the table, found without measuring anything."""
        return len(self._layout)

    def quantity_in(self, index: int) -> Quantity:
        """The quantity of a row."""
        return self._layout[index][0]

    def row(self, index: int) -> Row:
        """Measured on request, so that a drag pays only for the rows in view."""
        quantity, by, source = self._layout[index]
        readings = [] if by is None else (self.hand if by == HAND else self.figures[by]).read(source)
        return Row(
            quantity,
            self.exact(quantity),
            next((found for found in readings if found.quantity == quantity), None),
            by,
        )

    def how(self, row: Row) -> How | None:
        """How its drawn value was got; None if it has none."""
        if row.reading is None or row.drawn is None or row.by is None:
            return None
        if row.by != HAND:
            if (row.by, row.quantity) not in self._hows:
                self._hows[row.by, row.quantity] = how_of(self.figures[row.by], row.reading)
            return self._hows[row.by, row.quantity]
        how = how_of(self.hand, row.reading)
        return "by-eye" if how in ("measured", "calculated") and row.reading.source in self._by_eye else how

    @cached_property
    def _by_eye(self) -> set[str]:
        return placed_by_eye(self.hand, self.drawing)

    @cached_property
    def rows(self) -> list[Row]:
        """The whole table."""
        return [self.row(index) for index in range(self.row_count)]

    @cached_property
    def _extras(self) -> dict[Quantity, float | None]:
        """The exact values beyond the usual ones."""
        return {
            quantity: self.exact(quantity)
            for quantity in (*self.asked, *(reading.quantity for reading in self.hand.readings))
        }

    @property
    def notes(self) -> list[str]:
        """What the solver and the methods have to say."""
        self._extras  # noqa: B018 (finding a value may add a note)
        units = self.document.units
        drawn = [note for figure in self.figures.values() for note in figure.marks.notes]
        notes = [*(self.solution.notes if self.solution else ()), *self.remarks, *drawn, *self._shortfall()]
        for dimension in ("length", "force", "moment"):
            notes = [note.replace(f"<{dimension}>", units.symbol(dimension)) for note in notes]
        return notes

    def _shortfall(self) -> list[str]:
        found: list[str] = []
        listed = {wanted for wanted, _, _ in self._layout}
        for name, figure in self.figures.items() if self.document.exercise is None else ():
            options = self.document.constructions[name]
            method = method_for(self.document.problem, options)
            assert method is not None
            if figure is self.shown and not self.remarks:
                found += undrawn(
                    [
                        one
                        for one, by, _ in self._layout
                        if by is None and abs(self.exact(one) or 0) > _NOISE * self.scale(one.dimension)
                    ]
                )
            found += inexact(figure, method, lambda one: self.miss(one) if one.quantity in listed else None)
        return found

    @cached_property
    def scales(self) -> dict[Dimension, float]:
        """The largest exact value of each dimension."""
        scales: dict[Dimension, float] = defaultdict(float, self.solution.largest() if self.solution else {})
        for wanted, value in self._extras.items():
            if wanted.symbol != "R":
                scales[wanted.dimension] = max(scales[wanted.dimension], abs(value or 0.0))
        return scales

    def exact_vector(self, reading: Reading) -> complex | None:
        """The force that a reading with a direction should show."""
        exact = self.exact(reading.quantity)
        if exact is None or reading.axis is None or reading.vector is None:
            return None
        choices = [exact * reading.axis]
        if reading.quantity.symbol in ("Rx", "Ry"):  # the whole force shows its component too
            x, y = (self.exact(quantity) or 0.0 for quantity in reading.quantity.components)
            choices.append(complex(x, y))
        vector = reading.vector
        return min(choices, key=lambda choice: abs(choice - vector))

    def gap(self, reading: Reading) -> complex | None:
        """Drawn less exact; a force's direction counts, and a direction goes the short way round."""
        exact = self.exact(reading.quantity)
        if exact is None or reading.drawn is None:
            return None
        wanted = self.exact_vector(reading)
        gap = reading.drawn - exact if wanted is None or reading.vector is None else reading.vector - wanted
        period = reading.quantity.definition.period
        return (gap.real + period / 2) % period - period / 2 if period else gap

    def miss(self, reading: Reading) -> complex | None:
        """Its gap, as a share of the largest exact value of its family."""
        gap = self.gap(reading)
        return None if gap is None else gap / self.yardstick(reading.quantity)

    def yardstick(self, wanted: Quantity) -> float:
        """The largest exact value of a quantity's family, against which it is judged; never zero."""
        # What else a student reads must not loosen the judgement of what was asked.
        is_asked = wanted in self.document.ask
        owner = wanted.of if definer_of(self.document, wanted) else None
        key = family_of(wanted.symbol), owner, is_asked
        if key not in self._yardsticks:
            self._yardsticks[key] = self._largest_of_family(wanted, *key)
        return self._yardsticks[key]

    def _largest_of_family(
        self, wanted: Quantity, family: frozenset[str], owner: str | None, is_asked: bool
    ) -> float:
        usual = self.solution.usual if self.solution else {}
        sizes = [abs(value) for quantity, value in usual.items() if quantity.symbol in family]
        sizes += [
            abs(self._extras[quantity] or 0.0)
            for quantity in (self.asked if is_asked else self._extras)
            if quantity.symbol in family and owner in (None, quantity.of)
        ]
        largest = max(sizes, default=0.0)
        if wanted.definition.period:
            return max(largest, _LEAST_ANGLE_SCALE)
        powers = powers_of(self.document, wanted)
        length = self.length_scale
        force = max(self.scales["force"], self.scales["moment"] / length) or 1.0
        natural: float = length**powers.length * force**powers.force
        if wanted.dimension in (
            "area",
            "inertia",
            "stress",
        ):  # a slender part has far less than its size gives
            natural = self.scale(wanted.dimension)
        return largest if largest > _NOISE * natural else _FLOOR * natural

    @cached_property
    def length_scale(self) -> float:
        """How large the problem is; never zero."""
        problem = self.document.problem
        size = None if problem is None else kind_of(problem).examiner.size(problem)
        return size or self.scale("length")

    def scale(self, dimension: Dimension) -> float:
        """The size that suits values of this dimension, for their digits and their lines; never zero."""
        largest = self.scales[dimension]
        # Where every force, or every moment, is mere rounding error, the other kind lends its scale.
        other = max(self.scales["force"], self.scales["moment"]) if dimension in ("force", "moment") else 0.0
        return (largest if largest > _NOISE * other else other) or 1.0
