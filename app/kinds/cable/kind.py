"""The cable as a kind of problem, with its method."""

from functools import cache
from random import Random

from msgspec.structs import replace

from app.canvas.pointer import Pointer
from app.contract.kind import Controls, Edits, Kind, Scene, Statics
from app.contract.method import Method
from app.document.edits.transform import tidy
from app.document.edits.varying import SHARES, share_of
from app.document.model import Document
from app.kinds.cable import edits, heights
from app.kinds.cable.examiner import CableExaminer
from app.kinds.cable.loading import CableLoading
from app.kinds.cable.naming import NAMING
from app.kinds.cable.tutor import CableTutor
from app.verify.figure import Figure
from graphics.methods import cable as polygon
from solvers.problems.cable import Cable, CableGiven, Weight
from solvers.solution import Solution


class CablePolygonMethod(Method[Cable, polygon.CablePolygon]):
    """The link polygon of the loads, through both ends."""

    title = "Cable polygon"
    options = polygon.CablePolygon
    draw = staticmethod(polygon.draw)
    usual_count = polygon.STRIPS

    def drag_handle(self, document: Document, figure: Figure, key: str, pointer: Pointer) -> Document:
        """The pole sets H, and the cable keeps both ends. With Shift the right end follows it."""
        cable = document.problem
        assert isinstance(cable, Cable)
        left, right = cable.ends
        closing_ray = pointer.at - figure.points("r")[0]
        if not closing_ray.real:
            return document
        pull = float(f"{abs(closing_ray.real):.4g}")
        cable = replace(cable, given=CableGiven(H=pull), arch=closing_ray.real < 0)
        if pointer.is_shifted:
            _, height = tidy(left + closing_ray / closing_ray.real * (right - left).real)
            end = right.real, height
            cable = replace(cable, end=end) if cable.start < cable.end else replace(cable, start=end)
        return replace(document, problem=cable)


def _solve(cable: Cable) -> Solution:
    from solvers.cable import CableSolution

    return CableSolution(cable)


def _varied(cable: Cable, rng: Random) -> Cable:
    loads = dict(cable.loads)
    for name, load in cable.loads.items():
        if isinstance(load, Weight):
            loads[name] = replace(load, value=share_of(load.value, rng.choice(SHARES)))
    return replace(cable, loads=loads)


@cache
def _scene() -> Scene[Cable]:
    from app.kinds.cable.scene import SCENE

    return SCENE


@cache
def _controls() -> Controls[Cable]:
    from app.kinds.cable.controls import CONTROLS

    return CONTROLS


CABLE = Kind(
    Cable,
    methods=(CablePolygonMethod(),),
    statics=Statics(_solve),
    edits=Edits(
        edits.converted,
        edits.removed,
        edits.moved,
        edits.renamed,
        varied=_varied,
        converted_quantity=heights.converted,
    ),
    naming=NAMING,
    scene=_scene,
    controls=_controls,
    tutor=CableTutor(),
    examiner=CableExaminer(),
    loading=CableLoading(),
)
