"""The methods for straight beams."""

from collections.abc import Hashable, Sequence
from copy import copy
from typing import Self

from app.contract.method import S
from app.document.model import Document
from app.kinds.common.pole import WithPole
from app.kinds.structure.methods.base import StructureMethod
from app.kinds.structure.methods.beam_values import draw_values
from app.scene.stage import Stage
from graphics.construction.draft import Draft
from graphics.construction.operation import SheetName
from graphics.display.plate import Plate
from graphics.methods import strips
from graphics.methods.beams import deflection, determinate, fixed_points, moment_area
from graphics.methods.beams.stack import USUAL, Conventions
from graphics.methods.funicular import LinkPolygon
from solvers.problems.quantity import Quantity
from solvers.problems.structure import Structure
from solvers.problems.units import METRES


class BeamMethod(StructureMethod[S]):
    """It stacks diagrams under the beam, by the document's conventions, and writes their values on them."""

    conventions = USUAL

    def set_for(self, document: Document) -> Self:
        """The method as it draws in this document."""
        method, diagrams = copy(self), document.diagrams
        method.conventions = Conventions(
            moment_side=1 if diagrams.moment_side == "tension" else -1,
            shear_sign=1 if diagrams.positive_shear == "clockwise" else -1,
            metres=METRES[document.units.length],
        )
        return method

    def topology(self, problem: Structure, /) -> Hashable:
        return problem, self.conventions

    def overlay(self, plate: Plate, sheet: SheetName, stage: Stage, problem: Structure, options: S) -> None:
        if sheet == "form":
            draw_values(plate, stage, problem)


class LinkPolygonMethod(WithPole[Structure, LinkPolygon], BeamMethod[LinkPolygon]):
    """Reactions and moments of a determinate beam: M = H·y."""

    title = "Link polygon"
    options = LinkPolygon
    usual_count = strips.STRIPS

    def draw(
        self, sheet: Draft, problem: Structure, options: LinkPolygon, ask: Sequence[Quantity], /
    ) -> None:
        determinate.draw(sheet, problem, options, ask, self.conventions)


class MohrMethod(BeamMethod[deflection.MohrDeflection]):
    """The deflection as the link polygon of the load M / EI."""

    title = "Mohr's deflection"
    options = deflection.MohrDeflection
    usual_count = moment_area.STRIPS
    section_symbols = ("M", "rot", "uy")

    def draw(
        self, sheet: Draft, problem: Structure, options: deflection.MohrDeflection, ask: Sequence[Quantity], /
    ) -> None:
        deflection.draw(sheet, problem, options, ask, self.conventions)

    def needs_stiffness(self, options: deflection.MohrDeflection) -> bool:
        return True


class ThreeMomentsMethod(BeamMethod[fixed_points.ThreeMoments]):
    """The support moments of a continuous beam, by its fixed points."""

    title = "Three moments"
    options = fixed_points.ThreeMoments
    usual_count = moment_area.STRIPS

    def draw(
        self, sheet: Draft, problem: Structure, options: fixed_points.ThreeMoments, ask: Sequence[Quantity], /
    ) -> None:
        fixed_points.draw(sheet, problem, options, ask, self.conventions)
