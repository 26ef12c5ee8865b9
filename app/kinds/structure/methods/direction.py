"""Bryla's direction circles: their options, and the exact peak over all directions."""

import cmath
import math
from collections.abc import Callable

from msgspec.structs import replace

from app.document.edits.whole import with_options
from app.document.model import Document
from app.document.quantities import check_quantity
from app.kinds.structure.methods import direction_scene, direction_steps
from app.kinds.structure.methods.base import EffectMethod, check_effect
from app.kinds.structure.methods.marking import mark_effects
from app.kinds.structure.methods.turning import TurningForce, turning_force
from app.panels.fields.field import Field, button, choice
from app.panels.fields.vectors import pair_fields
from app.scene.charts import Chart
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from graphics.construction.operation import SheetName
from graphics.display.plate import Plate
from graphics.methods.direction import circles, roles
from graphics.methods.direction.chords import rounding_of
from graphics.methods.direction.circles import DirectionCircle
from solvers.problems import typeset
from solvers.problems.base import Pair, require
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.structure import PointLoad, Structure
from solvers.problems.units import POWERS, Powers, Units

_LAWS = {
    "superposition": None,
    "support lifts off": "lift-off",
    "contact pressure": "contact",
    "collinear bars": "collinear",
}


class DirectionCircleMethod(EffectMethod[DirectionCircle]):
    """An effect for every direction of one force, as the chords of a circle."""

    title = "Direction circles"
    options = DirectionCircle
    draw = staticmethod(circles.draw)
    topology = staticmethod(circles.topology)
    tool = "Direction circles"
    defines = ("peak", "peak_angle")
    turns_force = True

    def draws_unsolved(self, options: DirectionCircle) -> bool:
        """Two bars in line have no equilibrium until they sag, which is just what that law draws."""
        return options.law == "collinear"

    def check(self, document: Document, problem: Structure, options: DirectionCircle, place: str) -> None:
        if options.effect is not None and options.effect.symbol == "R":  # a whole reaction has its ellipse
            check_quantity(document, options.effect, f"{place}.effect")
        else:
            super().check(document, problem, options, place)
        for effect in options.also:
            check_effect(document, effect, place)
        if options.load is not None:
            forces = [name for name, load in problem.loads.items() if isinstance(load, PointLoad)]
            require(options.load, forces, "force", f"{place}.load")

    def renamed(
        self, options: DirectionCircle, part: Reference, name: str, follow: Callable[[Quantity], Quantity]
    ) -> DirectionCircle:
        load = name if (part.kind, part.name) == ("load", options.load) else options.load
        options = replace(options, load=load, also=tuple(map(follow, options.also)))
        return super().renamed(options, part, name, follow)

    def check_defined(self, wanted: Quantity, place: str) -> None:
        if wanted.at is not None:
            raise Invalid(f"{place}: {wanted.symbol} takes no position. Write {wanted.symbol}[{wanted.of}].")

    def defined(self, name: str, options: DirectionCircle, distance: float | None = None) -> list[Quantity]:
        return [Quantity(symbol, name) for symbol in self.defines] if distance is None else []

    def exact(self, problem: Structure, options: DirectionCircle, wanted: Quantity) -> float | None:
        """S(α) = Sx·cos α + Sy·sin α, so the peak is √(Sx² + Sy²), at tan α = Sy / Sx."""
        effect = options.effect
        force = turning_force(problem, options.load)
        if effect is None or effect.symbol == "R" or force is None:
            return None
        x, y = force.effect_at(effect, 0), force.effect_at(effect, 90)
        if x is None or y is None:
            return None
        if math.hypot(x, y) <= rounding_of(problem, abs(force.vector), effect):
            return 0.0 if wanted.symbol == "peak" else None
        if wanted.symbol == "peak":
            return math.hypot(x, y)
        return round(math.degrees(cmath.phase(complex(x, y))), 9) % 360

    def powers(self, options: DirectionCircle, wanted: Quantity) -> Powers:
        return POWERS[_of_same_dimension(options, wanted).dimension]

    def unit(self, options: DirectionCircle, wanted: Quantity, units: Units) -> str:
        return units.symbol(_of_same_dimension(options, wanted).dimension)

    def spelt(
        self, options: DirectionCircle, wanted: Quantity, units: Units, name: Callable[[Quantity], str]
    ) -> str | None:
        if wanted.symbol == "peak" and options.effect is not None:
            return f"max {name(options.effect)}"
        return typeset.symbol(wanted.definition.letter, wanted.definition.subscript)

    def overlay(
        self, plate: Plate, sheet: SheetName, stage: Stage, problem: Structure, options: DirectionCircle
    ) -> None:
        figure, is_playing = stage.analysis.shown, stage.display.step is not None
        force = turning_force(problem, options.load)
        if sheet == "form":
            if figure is not None and is_playing and force is not None:
                direction_steps.draw_case(plate, stage, figure, force)
            elif figure is not None:
                direction_scene.draw_worst_forces(plate, stage, problem, figure)
            if figure is not None and force is not None:
                direction_scene.name_directions(plate, stage, figure, force)
            mark_effects(plate, stage, problem, list(filter(None, (options.effect, *options.also))))
        elif figure is not None and options.law == "collinear":
            direction_scene.write_sag(plate, stage, figure)
        elif figure is not None and options.effect is not None:
            direction_scene.draw_worst_angle(plate, stage, figure)
            direction_scene.write_legend(plate, stage, figure, options.effect)
            if is_playing:
                direction_steps.figure_chords(plate, stage, figure)
            elif force is not None:
                direction_scene.name_polygons(plate, stage, figure, force)
                if stage.shows_exact:
                    direction_scene.draw_exact_circles(plate, figure, force)

    def charts(self, stage: Stage, problem: Structure, options: DirectionCircle) -> list[Chart]:
        force = turning_force(problem, options.load)
        if force is None or options.effect is None:
            return []
        return [direction_scene.chart(stage, force, effect) for effect in (options.effect, *options.also)[:4]]

    def fields(self, analysis: Analysis, problem: Structure, options: DirectionCircle) -> list[Field]:
        document = analysis.document
        angles = options.chords or _drawn_angles(analysis)

        def chords(chosen: Pair) -> Document:
            return with_options(document, chords=chosen)

        return [
            button(
                "Turn the force to the worst",
                lambda: _at_worst(analysis, turning_force(problem, options.load)),
            ),
            Field("Spin the force", "command", None),
            *super().fields(analysis, problem, options),
            Field(
                "Worst in all bars", "flag", options.all_bars, lambda on: with_options(document, all_bars=on)
            ),
            Field("Other loads stay", "flag", options.others, lambda on: with_options(document, others=on)),
            choice("Law", options.law, _LAWS, lambda law: with_options(document, law=law)),
            *pair_fields(angles, chords, "angle", ("First chord", "Second chord")),
        ]


def _of_same_dimension(options: DirectionCircle, wanted: Quantity) -> Quantity:
    """A peak has the dimension of its effect."""
    return (options.effect or Quantity("R")) if wanted.symbol == "peak" else wanted


def _drawn_angles(analysis: Analysis) -> Pair:
    """The directions that the method has chosen for its chords."""
    figure = analysis.shown
    if figure is None or not all(turn in figure.marks.named for turn in roles.TURNS):
        return 0.0, 270.0
    first, second = (direction_steps.angle_of(figure, turn) for turn in roles.TURNS)
    return first, second


def _at_worst(analysis: Analysis, force: TurningForce | None) -> Document:
    figure = analysis.shown
    angle = None if figure is None else figure.answer(Quantity("peak_angle", figure.name))
    if angle is None or force is None:
        raise Invalid("there is no worst direction yet. Pick a force and an effect.")
    return replace(analysis.document, problem=force.turned_to(angle))


def force_to_spin(document: Document) -> TurningForce | None:
    """The force of the direction circles that are shown."""
    structure, options = document.problem, document.chosen
    if isinstance(structure, Structure) and isinstance(options, DirectionCircle):
        return turning_force(structure, options.load)
    return None
