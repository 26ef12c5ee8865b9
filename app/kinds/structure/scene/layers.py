"""A structure's scene, from the bottom up."""

from app.contract.kind import Scene
from app.kinds.structure.scene.bulk import drawn_forces
from app.kinds.structure.scene.charts import member_charts
from app.kinds.structure.scene.diagrams import draw_layers
from app.kinds.structure.scene.structure import draw_structure
from app.scene.stage import Stage
from graphics.display.plate import Plate
from solvers.problems.structure import Structure


def _draw(plate: Plate, stage: Stage, structure: Structure) -> None:
    draw_structure(plate, stage, structure)
    draw_layers(plate, stage, structure)


SCENE = Scene({"form": _draw}, member_charts, bar_forces=lambda truss, figure: drawn_forces(truss, figure)[1])
