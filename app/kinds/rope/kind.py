"""The rope as a kind of problem, with its method."""

from functools import cache

from msgspec.structs import replace

from app.contract.kind import Controls, Edits, Kind, Naming, Scene, Statics
from app.contract.method import Method
from graphics.methods import rope as spiral
from solvers.problems.rope import Rope
from solvers.problems.units import Conversion
from solvers.solution import Solution


class SpiralMethod(Method[Rope, spiral.RopeSpiral]):
    """The force in the rope, strip by strip round the post."""

    title = "Spiral of forces"
    options = spiral.RopeSpiral
    draw = staticmethod(spiral.draw)
    usual_count = spiral.STRIPS


def _solve(rope: Rope) -> Solution:
    from solvers.rope import RopeSolution

    return RopeSolution(rope)


def _converted(rope: Rope, to: Conversion) -> Rope:
    return replace(rope, force=to.number(rope.force, "force"))


@cache
def _scene() -> Scene[Rope]:
    from app.kinds.rope.scene import SCENE

    return SCENE


@cache
def _controls() -> Controls[Rope]:
    from app.kinds.rope.controls import CONTROLS

    return CONTROLS


ROPE = Kind(
    Rope,
    methods=(SpiralMethod(),),
    statics=Statics(_solve),
    edits=Edits(_converted),
    naming=Naming(lambda rope: rope.whole_forces()),
    scene=_scene,
    controls=_controls,
)
