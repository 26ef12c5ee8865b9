"""The line of thrust of frames and arches."""

from collections.abc import Hashable, Sequence
from copy import copy
from functools import partial
from typing import Self

from msgspec.structs import replace

from app.canvas.pointer import Pointer
from app.document.edits.transform import tidy
from app.document.edits.whole import with_options
from app.document.model import Document
from app.kinds.common.pole import WithPole
from app.kinds.structure.methods.base import StructureMethod
from app.panels.fields.field import Field, button
from app.scene.amounts import shown_sign
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from app.verify.figure import Figure
from graphics.construction.draft import Draft
from graphics.construction.operation import SheetName
from graphics.display.plate import Plate
from graphics.methods import strips
from graphics.methods.frames import thrust_line
from graphics.methods.frames.thrust_line import ThrustLine
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.structure import Structure
from solvers.problems.units import Conversion


class ThrustLineMethod(WithPole[Structure, ThrustLine], StructureMethod[ThrustLine]):
    """The link polygon that is the line of the resultant through a frame or an arch."""

    title = "Thrust line"
    options = ThrustLine
    usual_count = strips.STRIPS
    section_symbols = ("N", "V", "M")
    look = thrust_line.USUAL

    def set_for(self, document: Document) -> Self:
        """The method as it draws in this document. The line explains M, but only hides N and V."""
        method = copy(self)
        method.look = thrust_line.Look(shown_sign(document, "V"), document.diagrams.show in ("N", "V"))
        return method

    def topology(self, problem: Structure, /) -> Hashable:
        return super().topology(problem), self.look

    def draw(self, sheet: Draft, problem: Structure, options: ThrustLine, ask: Sequence[Quantity], /) -> None:
        thrust_line.draw(sheet, problem, options, ask, self.look)

    def converted(self, options: ThrustLine, to: Conversion) -> ThrustLine:
        if options.through:
            options = replace(options, through=tuple(to.pair(at, "length") for at in options.through))
        return super().converted(options, to)

    def overlay(
        self, plate: Plate, sheet: SheetName, stage: Stage, problem: Structure, options: ThrustLine
    ) -> None:
        from app.kinds.structure.scene.exact_thrust import draw_exact_thrust

        if sheet != "form" or not stage.display.link_polygon:
            return
        # Unless it is asked for, it gives way to a diagram on the members.
        stands_in = stage.analysis.shown is None and stage.display.diagram not in ("N", "V", "M")
        if stage.shows_exact or (stands_in and stage.reveals_exact):
            draw_exact_thrust(plate, stage, problem)

    def fields(self, analysis: Analysis, problem: Structure, options: ThrustLine) -> list[Field]:
        fields = []
        if len(problem.supports) == 2 and problem.members:
            through = partial(_through_crown, analysis.document, problem)
            fields.append(Field("Through 3 points", "flag", options.through is not None, through))
            if any(member.thickness for member in problem.members.values()):
                limit = partial(_at_limit, analysis, problem)
                fields.append(button("Least thrust that fits", partial(limit, greatest=False)))
                fields.append(button("Greatest thrust that fits", partial(limit, greatest=True)))
        return fields + super().fields(analysis, problem, options)

    def drag_handle(self, document: Document, figure: Figure, key: str, pointer: Pointer) -> Document:
        options, handle = document.constructions[figure.name], figure.handles[key]
        if handle.role == "pole":
            return super().drag_handle(document, figure, key, pointer)
        assert isinstance(options, ThrustLine) and options.through
        points = list(options.through)
        points[handle.number] = tidy(pointer.at)
        return with_options(document, through=tuple(points))


def _through_crown(document: Document, arch: Structure, is_on: bool) -> Document:
    left, right = sorted(arch.nodes[node] for node in arch.supports)
    points = (arch.axis(name).point(eighth / 8) for name in arch.members for eighth in range(9))
    crown = max(points, key=lambda point: point.imag)
    return with_options(document, through=(left, tidy(crown), right) if is_on else None)


def _at_limit(analysis: Analysis, arch: Structure, greatest: bool) -> Document:
    from solvers.structure.solve import StructureSolution
    from solvers.structure.thrust import limiting_points

    if not isinstance(analysis.solution, StructureSolution):
        raise Invalid("the arch has no solution yet. Make it stand first.")
    points = limiting_points(arch, analysis.solution, greatest)
    return with_options(analysis.document, through=tuple(map(tidy, points)))
