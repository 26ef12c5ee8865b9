"""The sliding beam and the rod as kinds of problem."""

from app.contract.kind import Controls, Edits, Kind, Naming, Scene, Statics
from app.contract.sheets import FORCE, FORM
from app.kinds.elastica import edits, methods
from app.kinds.elastica.examiner import BeamExaminer, RodExaminer
from solvers.problems.elastica import Rod, SlidingBeam
from solvers.problems.quantity import Quantity
from solvers.solution import Solution


def _solve_beam(beam: SlidingBeam) -> Solution:
    from solvers.sliding_beam import SlidingBeamSolution

    return SlidingBeamSolution(beam)


def _solve_rod(rod: Rod) -> Solution:
    from solvers.rod import RodSolution

    return RodSolution(rod)


def _beam_scene() -> Scene[SlidingBeam]:
    from app.kinds.elastica.scene import BEAM_SCENE

    return BEAM_SCENE


def _beam_controls() -> Controls[SlidingBeam]:
    from app.kinds.elastica.controls import BEAM_CONTROLS

    return BEAM_CONTROLS


def _rod_scene() -> Scene[Rod]:
    from app.kinds.elastica.scene import ROD_SCENE

    return ROD_SCENE


def _rod_controls() -> Controls[Rod]:
    from app.kinds.elastica.controls import ROD_CONTROLS

    return ROD_CONTROLS


SLIDING_BEAM = Kind(
    SlidingBeam,
    methods=(methods.BiezenosBeam(),),
    statics=Statics(_solve_beam),
    edits=Edits(edits.converted_beam),
    naming=Naming(lambda beam: [Quantity(symbol) for symbol in ("P", "N", "slope", "f", "le", "Pmax")]),
    scene=_beam_scene,
    controls=_beam_controls,
    examiner=BeamExaminer(),
)
ROD = Kind(
    Rod,
    methods=(methods.SabathielByChords(), methods.SabathielByAreas(), methods.BiezenosRod()),
    statics=Statics(_solve_rod),
    edits=Edits(edits.converted_rod),
    naming=Naming(
        lambda rod: [Quantity(symbol) for symbol in ("tip_x", "tip_y", "tip_angle", "Mroot", "stress")]
    ),
    scene=_rod_scene,
    controls=_rod_controls,
    examiner=RodExaminer(),
    # The circle and the parabola lie beside the rod, and need the room.
    sheets=lambda rod: (FORM._replace(share=72), FORCE._replace(share=28)),
)
