"""The methods for trusses."""

from collections.abc import Callable
from functools import partial

from msgspec.structs import replace

from app.canvas.pointer import Pointer
from app.document.edits.transform import tidy
from app.document.edits.whole import with_options
from app.document.model import Document
from app.kinds.common.pole import WithPole
from app.kinds.structure.methods import displaced
from app.kinds.structure.methods.base import StructureMethod
from app.panels.fields.field import Field, positive
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from app.verify.figure import Figure
from graphics.construction.draft import NotApplicable
from graphics.construction.operation import SheetName
from graphics.display.plate import Plate
from graphics.methods import constant_chord, section_cut
from graphics.methods.constant_chord import ConstantChord
from graphics.methods.cremona import diagram
from graphics.methods.section_cut import SectionCut
from graphics.methods.williot import displacements as williot
from solvers.problems.base import require
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.structure import Structure
from solvers.problems.units import Conversion


class CremonaMethod(WithPole[Structure, diagram.Cremona], StructureMethod[diagram.Cremona]):
    """The force polygons of all the joints in one figure."""

    title = "Cremona diagram"
    options = diagram.Cremona
    draw = staticmethod(partial(diagram.draw, stands_clear=True))
    topology = staticmethod(diagram.topology)


class SectionCutMethod(StructureMethod[SectionCut]):
    """The forces in three cut bars, from the equilibrium of one side."""

    title = "Section cut"
    options = SectionCut
    draw = staticmethod(section_cut.draw)
    tool = "Cut three bars"

    def check(self, document: Document, problem: Structure, options: SectionCut, place: str) -> None:
        for member in options.members or ():
            require(member, problem.members, "member", f"{place}.members")

    def renamed(
        self, options: SectionCut, part: Reference, name: str, follow: Callable[[Quantity], Quantity]
    ) -> SectionCut:
        if part.kind != "member" or options.members is None:
            return options
        return replace(options, members=tuple(name if bar == part.name else bar for bar in options.members))


class WilliotMethod(StructureMethod[williot.Williot]):
    """The joints' displacements, from the bars' changes of length N·L / EA."""

    title = "Williot's plan"
    options = williot.Williot
    draw = staticmethod(williot.draw)

    def needs_stiffness(self, options: williot.Williot) -> bool:
        return True

    def overlay(
        self, plate: Plate, sheet: SheetName, stage: Stage, problem: Structure, options: williot.Williot
    ) -> None:
        if sheet == "form":
            displaced.draw_displaced_truss(plate, stage)


class ConstantChordMethod(StructureMethod[ConstantChord]):
    """Shapes a truss so that one chord carries the same force throughout."""

    title = "Constant chord"
    options = ConstantChord
    draw = staticmethod(constant_chord.draw)

    def shaped(self, problem: Structure, options: ConstantChord) -> Structure:
        """The joints go where the force diagram puts them."""
        try:
            joints = constant_chord.shape(problem, options)
        except NotApplicable:
            return problem
        nodes = problem.nodes | {node: tidy(at) for node, at in joints.items()}
        return problem if nodes == problem.nodes else replace(problem, nodes=nodes)

    def converted(self, options: ConstantChord, to: Conversion) -> ConstantChord:
        return replace(options, force=to.optional(options.force, "force"))

    def fields(self, analysis: Analysis, problem: Structure, options: ConstantChord) -> list[Field]:
        def change(force: float | None) -> Document:
            return with_options(analysis.document, force=force)

        return [positive("Chord force", options.force, change, "force", optional=True)]

    def drag_handle(self, document: Document, figure: Figure, key: str, pointer: Pointer) -> Document:
        radius = abs(pointer.at - figure.origin_of(key))
        return with_options(document, force=float(f"{radius:.3g}") or None)
