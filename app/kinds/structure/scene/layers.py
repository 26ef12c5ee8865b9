"""A structure's scene, from the bottom up."""

from app.contract.kind import Scene
from app.kinds.structure.scene.bulk import drawn_forces
from app.kinds.structure.scene.charts import member_charts
from app.kinds.structure.scene.diagrams import draw_layers
from app.kinds.structure.scene.givens import structure_givens
from app.kinds.structure.scene.structure import draw_structure
from app.scene.stage import Stage
from app.verify.figure import Figure
from graphics.display.plate import Plate
from solvers.problems.axis import Reals
from solvers.problems.structure import Structure


def _draw(plate: Plate, stage: Stage, structure: Structure) -> None:
    draw_structure(plate, stage, structure)
    draw_layers(plate, stage, structure)


def _bar_forces(truss: Structure, figure: Figure) -> Reals:
    _, forces = drawn_forces(truss, figure)
    return forces


SCENE = Scene({"form": _draw}, member_charts, bar_forces=_bar_forces, givens=structure_givens)
