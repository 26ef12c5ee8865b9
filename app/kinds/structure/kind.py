"""The structure as a kind of problem."""

from functools import cache

from app.contract.kind import Controls, Copying, Edits, Kind, Scene, Statics
from app.contract.sheets import FORCE, FORM
from app.document.sheets import DIAGRAMS
from app.kinds.structure import closure, copying, edits, variants
from app.kinds.structure.cutting import StructureCutting
from app.kinds.structure.examiner import StructureExaminer
from app.kinds.structure.loading import StructureLoading
from app.kinds.structure.methods import beams, direction, influence, thrust_line, trusses, virtual_work
from app.kinds.structure.methods.base import solve
from app.kinds.structure.naming import NAMING
from app.kinds.structure.tutor import StructureTutor
from graphics.construction.draft import NotApplicable
from graphics.construction.operation import Operation
from graphics.methods.beams.determinate import plain_girder
from graphics.methods.cremona.bars import is_truss
from graphics.methods.options import Options
from solvers.problems.errors import Invalid
from solvers.problems.reference import Reference
from solvers.problems.structure import Structure


def _suited(structure: Structure) -> Options:
    if all(member.is_plain_bar for member in structure.members.values()):
        return trusses.CremonaMethod.options()
    try:
        girder = plain_girder(structure)
    except NotApplicable:
        method = trusses.CremonaMethod if is_truss(structure) else thrust_line.ThrustLineMethod
        return method.options()
    restraints = sum(2 if structure.supports[node].clamps else 1 for node in girder.props())
    if restraints > 2 and not girder.hinges():
        return beams.ThreeMomentsMethod.options()
    return beams.LinkPolygonMethod.options()


def _invitation(structure: Structure) -> str:
    if structure.members:
        return ""
    return "Draw the members, the supports and a load. Their forces will appear here."


def _check_reading(structure: Structure, reading: Operation, place: str) -> None:
    """A segment gives a bar's force its sign only by the joint that it acts on."""
    wanted = reading.reads
    if wanted is None or wanted.symbol != "N" or reading.gives != "straight":
        return
    member = structure.members[wanted.of]
    start, end = Reference("node", member.start), Reference("node", member.end)
    needs_joint = wanted.at is None and not reading.along
    if reading.on not in (start, end) and (reading.on or needs_joint):
        raise Invalid(f"{place}: say which end the force acts 'on': '{start}' or '{end}'.")


@cache
def _scene() -> Scene[Structure]:
    from app.kinds.structure.scene.layers import SCENE

    return SCENE


@cache
def _controls() -> Controls[Structure]:
    from app.kinds.structure.controls import CONTROLS

    return CONTROLS


STRUCTURE = Kind(
    Structure,
    methods=(
        trusses.CremonaMethod(),
        beams.LinkPolygonMethod(),
        thrust_line.ThrustLineMethod(),
        trusses.SectionCutMethod(),
        trusses.WilliotMethod(),
        beams.MohrMethod(),
        beams.ThreeMomentsMethod(),
        direction.DirectionCircleMethod(),
        influence.InfluenceLineMethod(),
        virtual_work.VirtualWorkMethod(),
        trusses.ConstantChordMethod(),
    ),
    statics=Statics(
        solve,
        suited=_suited,
        invitation=_invitation,
        is_loaded=lambda structure: bool(structure.loads),
        closing_gaps=closure.closing_gaps,
        forces_on=closure.bars_at,
    ),
    edits=Edits(
        edits.converted,
        removed=edits.removed,
        moved=edits.moved,
        renamed=edits.renamed,
        namesakes=lambda part: [Reference("support", part.name)] if part.kind == "node" else [],
        varied=variants.varied,
        check_reading=_check_reading,
        copying=Copying(copying.extract, copying.merged, copying.grips, copying.outline),
    ),
    naming=NAMING,
    cutting=StructureCutting(),
    sheets=lambda structure: (FORM, FORCE, DIAGRAMS),
    scene=_scene,
    controls=_controls,
    tutor=StructureTutor(),
    examiner=StructureExaminer(),
    loading=StructureLoading(),
)
