"""A system of rigid bodies as a kind of problem, with its method."""

from functools import cache

from app.contract.kind import Controls, Kind, Scene, Statics
from app.contract.method import Method
from app.contract.sheets import FORCE, FORM, SheetPlan
from app.kinds.bodies.cutting import BodiesCutting
from app.kinds.bodies.edits import EDITS, invitation
from app.kinds.bodies.examiner import BodiesExaminer
from app.kinds.bodies.guides import BodiesLoading
from app.kinds.bodies.naming import NAMING
from app.kinds.bodies.tutor import BodiesTutor
from graphics.methods.bodies import method
from solvers.problems.bodies.system import Bodies
from solvers.solution import Solution

_TAKEN_APART = SheetPlan("bodies", "FREE BODIES", "length", is_below=True, is_worked=True)


class FreeBodiesMethod(Method[Bodies, method.FreeBodies]):
    """The force polygons, body by body."""

    title = "Force polygons"
    options = method.FreeBodies
    draw = staticmethod(method.draw)


def _solve(system: Bodies) -> Solution:
    from solvers.bodies.solve import BodiesSolution

    return BodiesSolution(system)


@cache
def _scene() -> Scene[Bodies]:
    from app.kinds.bodies.scene.sheets import SCENE

    return SCENE


@cache
def _controls() -> Controls[Bodies]:
    from app.kinds.bodies.controls import CONTROLS

    return CONTROLS


BODIES = Kind(
    Bodies,
    methods=(FreeBodiesMethod(),),
    statics=Statics(_solve, invitation=invitation),
    edits=EDITS,
    naming=NAMING,
    cutting=BodiesCutting(),
    sheets=lambda system: (FORM, FORCE, _TAKEN_APART) if system.bodies else (FORM, FORCE),
    scene=_scene,
    controls=_controls,
    loading=BodiesLoading(),
    examiner=BodiesExaminer(),
    tutor=BodiesTutor(),
)
