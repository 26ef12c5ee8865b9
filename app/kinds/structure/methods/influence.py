"""Influence lines: their options, their exact curve, and the train."""

import math
from collections.abc import Callable
from functools import partial

from msgspec.structs import replace

from app.canvas.pointer import Drag
from app.document.edits.transform import tidy
from app.document.edits.whole import with_options
from app.document.model import Document
from app.document.numbers import short
from app.kinds.structure.methods import influence_scene, ordinates
from app.kinds.structure.methods.base import EffectMethod
from app.kinds.structure.methods.marking import mark_effects
from app.kinds.structure.methods.trains import at_worst, at_worst_section
from app.panels.fields.field import Field, button, choice, pairs_field
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from app.verify.figure import Figure
from graphics.construction.operation import SheetName
from graphics.display.plate import Plate
from graphics.methods.kinematics import figures, roles
from graphics.methods.kinematics.figures import InfluenceLine
from solvers.problems import typeset
from solvers.problems.base import Pair, require
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.structure import Structure
from solvers.problems.trains import WORST_SYMBOLS
from solvers.problems.units import POWERS, Conversion, Dimension, Powers, Units
from solvers.problems.variation import usual_path


class InfluenceLineMethod(EffectMethod[InfluenceLine]):
    """An effect for every place of a unit load, and under a train: S = Σ P·η."""

    title = "Influence line"
    options = InfluenceLine
    draw = staticmethod(figures.influence_line)
    tool = "Influence line"
    defines = ("ordinate", "train", *WORST_SYMBOLS)

    def check(self, document: Document, problem: Structure, options: InfluenceLine, place: str) -> None:
        super().check(document, problem, options, place)
        for node in options.path:
            require(node, problem.nodes, "node", f"{place}.path")

    def converted(self, options: InfluenceLine, to: Conversion) -> InfluenceLine:
        train = tuple((to.number(x, "length"), to.number(weight, "force")) for x, weight in options.train)
        return replace(options, train=train, at=to.optional(options.at, "length"))

    def renamed(
        self, options: InfluenceLine, part: Reference, name: str, follow: Callable[[Quantity], Quantity]
    ) -> InfluenceLine:
        if part.kind == "node":
            options = replace(
                options, path=tuple(name if node == part.name else node for node in options.path)
            )
        return super().renamed(options, part, name, follow)

    def check_defined(self, wanted: Quantity, place: str) -> None:
        has_x, needs_x = wanted.at is not None, wanted.symbol == "ordinate"
        if has_x != needs_x or not math.isfinite(wanted.at or 0):
            raise Invalid(f"{place}: write ordinate[{wanted.of}@x] with an x, and the others without one.")

    def defined(self, name: str, options: InfluenceLine, distance: float | None = None) -> list[Quantity]:
        if distance is not None:
            return [Quantity("ordinate", name, distance)]
        return [Quantity(symbol, name) for symbol in ("train", *(WORST_SYMBOLS if options.train else ()))]

    def exact(self, problem: Structure, options: InfluenceLine, wanted: Quantity) -> float | None:
        if case := WORST_SYMBOLS.get(wanted.symbol):
            if (worst := ordinates.worst(problem, options, case.sign)) is None:
                return None
            return worst.place if wanted.symbol == case.place else worst.effect
        if wanted.at is None:
            return ordinates.train_effect(problem, options)
        return ordinates.ordinate(problem, options, wanted.at)

    def powers(self, options: InfluenceLine, wanted: Quantity) -> Powers:
        """An ordinate is the effect for each unit of force."""
        of_effect = POWERS[_dimension(options, wanted)]
        return of_effect.per(POWERS["force"]) if wanted.symbol == "ordinate" else of_effect

    def unit(self, options: InfluenceLine, wanted: Quantity, units: Units) -> str:
        dimension = _dimension(options, wanted)
        if wanted.symbol != "ordinate":
            return units.symbol(dimension)
        if dimension == "force":
            return ""
        return units.length if dimension == "moment" else f"{units.symbol(dimension)}/{units.force}"

    def spelt(
        self, options: InfluenceLine, wanted: Quantity, units: Units, name: Callable[[Quantity], str]
    ) -> str | None:
        if wanted.at is None:
            return None
        return f"{typeset.symbol(wanted.definition.letter)}({short(wanted.at)} {units.length})"

    def converted_quantity(self, wanted: Quantity, to: Conversion) -> Quantity:
        if wanted.at is None:
            return wanted
        return Quantity("ordinate", wanted.of, to.number(wanted.at, "length"))

    def overlay(
        self, plate: Plate, sheet: SheetName, stage: Stage, problem: Structure, options: InfluenceLine
    ) -> None:
        has_path = len(ordinates.path_of_load(problem, options)) > 1
        if sheet != "form" or options.effect is None or stage.analysis.solution is None or not has_path:
            return
        unit = self.unit(options, Quantity("ordinate"), stage.document.units)
        is_constructed = _with_line(stage.analysis) is not None
        if (line := influence_scene.drawn_line(stage)) is not None:
            influence_scene.finish_drawn(plate, stage, line, unit)
            if is_constructed and stage.shows_exact:
                influence_scene.draw_ghost(plate, problem, options, line)
        elif not is_constructed and stage.reveals_exact and not options.by_hand:
            influence_scene.draw_exact_alone(plate, stage, problem, options, unit)
        if stage.display.step is None or not is_constructed:  # in play, the first step names it
            mark_effects(plate, stage, problem, [options.effect])
        if stage.display.loads:
            influence_scene.draw_train(plate, stage, problem, options)
        if options.train and stage.display.step is None:
            influence_scene.write_train_effect(plate, stage, options.effect)

    def fields(self, analysis: Analysis, problem: Structure, options: InfluenceLine) -> list[Field]:
        document = analysis.document
        paths = {"lower": (), "upper": usual_path(problem, True)}

        def with_train(train: tuple[Pair, ...]) -> Document:
            return with_options(document, train=train)

        cure = "write each load as distance: weight, such as 0: 30; 2: 10."
        fields = [
            *super().fields(analysis, problem, options),
            choice("Load travels", options.path, paths, lambda path: with_options(document, path=path)),
            pairs_field(
                "Train", options.train, with_train, ("length", "force"), document.units, "0: 30; 2: 10", cure
            ),
        ]
        if not options.train:
            axles = (0.0, 30.0), (float(f"{problem.size() / 8:.2g}"), 10.0)
            return [*fields, button("Add a train of two axles", partial(with_train, axles))]
        fields.append(button("Place it for the largest effect", partial(at_worst, analysis, options, 1)))
        fields.append(button("Place it for the smallest effect", partial(at_worst, analysis, options, -1)))
        if options.effect is not None and options.effect.symbol == "M" and _with_line(analysis):
            fields.append(button("Find the worst section too", partial(at_worst_section, analysis, options)))
        return fields

    def drag(self, document: Document, options: InfluenceLine, part: Reference) -> Drag | None:
        if part.kind != "train":
            return None
        offset, _ = options.train[int(part.name)]
        return lambda pointer: with_options(document, at=tidy(pointer.on_grid() - offset)[0])


def _dimension(options: InfluenceLine, wanted: Quantity) -> Dimension:
    """That of the effect, unless the train's place is wanted."""
    if (case := WORST_SYMBOLS.get(wanted.symbol)) and wanted.symbol == case.place:
        return "length"
    return "force" if options.effect is None else options.effect.dimension


def _with_line(analysis: Analysis) -> Figure | None:
    """The figure that is shown, if it has the influence line itself."""
    figure = analysis.shown
    return figure if figure is not None and roles.INFLUENCE in figure.marks.named else None
