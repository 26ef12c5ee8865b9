"""An analysis at one step of its playing: what is visible so far, and what is known so far."""

from dataclasses import replace
from functools import cached_property

from app.scene.amounts import amount, given_amount
from app.scene.display import Display
from app.verify.analysis import Analysis
from app.verify.figure import Figure
from graphics.construction.caption import filled
from graphics.construction.givens import given, has_given
from graphics.construction.operation import Step
from graphics.display.plate import Pen
from graphics.geometry.shapes import magnitude
from solvers.problems.errors import Mechanism
from solvers.problems.quantity import Quantity
from solvers.problems.reference import is_reference
from solvers.problems.units import Dimension

ZERO_FORCE = 1e-9
"""A force below this share of the largest is none."""


def steps_of(analysis: Analysis) -> list[Step]:
    """The automatic construction's steps, and then the user's own."""
    return [*(analysis.shown.construction.steps if analysis.shown else ()), *analysis.document.steps]


class Stage:
    """An analysis, and how the user has chosen to see it."""

    def __init__(self, analysis: Analysis, display: Display) -> None:
        self.analysis = analysis
        self.display = display = display.of(analysis.document)
        self.document = analysis.document
        self.figures = [figure for figure in (analysis.shown, analysis.hand) if figure is not None]
        self.reveals_exact = self.document.exercise is None and analysis.solution is not None
        self.shows_exact = display.exact and self.reveals_exact
        self.shows_givens = display.dimensions

    def __eq__(self, other: object) -> bool:
        """Equal stages look the same, so what is composed for one serves the other."""
        return isinstance(other, Stage) and self.analysis is other.analysis and self.display == other.display

    def __hash__(self) -> int:
        return hash((self.analysis, self.display))

    def at_step(self, step: int | None) -> "Stage":
        """The same at another step; None for the finished drawing."""
        return self if step == self.display.step else Stage(self.analysis, replace(self.display, step=step))

    def step_in(self, figure: Figure) -> int | None:
        """The current step, counted within that figure; None once all of it is shown."""
        step = self.display.step
        if step is None:
            return None
        shown = self.analysis.shown
        if shown is not None and figure is not shown:
            step -= len(shown.construction.steps)
        steps = figure.construction.steps
        return step if steps and step <= len(steps) else None

    def is_visible(self, figure: Figure, name: str) -> bool:
        """Whether the playing has reached an object of that figure."""
        step = self.step_in(figure)
        return step is None or figure.construction.step_of[name] <= step

    @cached_property
    def known(self) -> dict[Quantity, float]:
        """The quantities as drawn so far; the exact ones where nothing is drawn or is being drawn."""
        shown, solution = self.analysis.shown, self.analysis.solution
        if shown is None and not self.document.drawing and self.reveals_exact and solution:
            return solution.usual if any(solution.usual.values()) else {}
        known: dict[Quantity, float] = {}
        if shown and solution and shown.marks.shows_forces and any(solution.usual.values()):
            known = dict(solution.usual)
        for figure in self.figures:
            step = self.step_in(figure)
            step_of = figure.construction.step_of
            for wanted, drawn, source, _, _ in figure.readings:
                if drawn is not None and (step is None or step_of[source] <= step):
                    known[wanted] = drawn
        return known

    @cached_property
    def largest_force(self) -> float:
        """What the widths of the bars are measured against."""
        return self.analysis.scale("force")

    def force_pen(self, force: float, is_dense: bool) -> Pen:
        """Its colour tells tension from compression, and its width the size, in half pixels."""
        share = force / self.largest_force
        if abs(share) < ZERO_FORCE:
            return Pen("muted") if is_dense else Pen("muted", 1.4, "dashed")
        width = 1.0 if is_dense else 1.5 + round(6 * min(abs(share), 1)) / 2
        return Pen("tension" if force > 0 else "compression", width)

    def amount(self, value: float, dimension: Dimension, scale: float | None = None) -> str:
        """A value with the unit that suits it."""
        return amount(value, dimension, self.document.units, scale)

    def given(self, value: float, dimension: Dimension) -> str:
        """A number of the problem. Where the givens are shown, it is exact enough to work from."""
        if self.shows_givens:
            return given_amount(value, dimension, self.document.units)
        return self.amount(value, dimension)

    def name(self, wanted: Quantity) -> str:
        """A quantity as a person reads it."""
        return self.analysis.notation.name(wanted)

    def words(self, text: str) -> str:
        """A caption, label or note, with names in place of ids."""
        return self.analysis.notation.sentence(text)

    def caption(self, number: int) -> str:
        """Of a step, counted from 1, with its number and with the values that it quotes."""
        steps, shown = steps_of(self.analysis), self.analysis.shown
        figure = shown if shown and number <= len(shown.construction.steps) else self.analysis.hand

        def write(name: str, dimension: Dimension, signed: bool) -> str:
            value = figure.values.get(name)
            if value is None and is_reference(name) and has_given(figure.problem, name):
                value = given(figure.problem, name)
            if value is None:
                return "?"
            return self.amount(magnitude(value) if signed else abs(magnitude(value)), dimension)

        return f"Step {number} of {len(steps)}. {filled(self.words(steps[number - 1].caption), write)}"

    @property
    def motion(self) -> dict[str, complex]:
        """How the joints of a mechanism move."""
        refusal = self.analysis.refusal
        if isinstance(refusal, Mechanism):
            return refusal.motion
        return getattr(self.analysis.solution, "motion", {})
