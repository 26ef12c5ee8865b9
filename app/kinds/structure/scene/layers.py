"""A structure's scene, from the bottom up."""

from msgspec.structs import replace

from app.contract.kind import Scene
from app.document.sheets import DIAGRAMS
from app.kinds.structure.scene.bulk import drawn_forces
from app.kinds.structure.scene.charts import member_charts
from app.kinds.structure.scene.diagrams import Diagram, chosen_diagram, draw_on_structure, height_on
from app.kinds.structure.scene.exact_curves import draw_exact_curves
from app.kinds.structure.scene.givens import structure_givens
from app.kinds.structure.scene.markers import draw_markers
from app.kinds.structure.scene.rings import draw_rings
from app.kinds.structure.scene.small_frames import draw_small_frames
from app.kinds.structure.scene.structure import draw_structure
from app.scene.stage import Stage
from app.verify.figure import Figure
from graphics.display.plate import Plate
from solvers.problems.axis import Reals
from solvers.problems.structure import LineLoad, Structure
from solvers.structure.solve import StructureSolution

# In heights of a diagram: a rise that no line load need make way for, and the gap between the two.
_SLIGHT_RISE, _ROOM_FOR_VALUES = 0.05, 0.25


def _draw(plate: Plate, stage: Stage, structure: Structure) -> None:
    diagram = chosen_diagram(stage, structure)
    draw_structure(plate, stage, _padded(structure, diagram) if diagram else structure)
    draw_rings(plate, stage, structure)
    if diagram:
        draw_on_structure(plate, stage, structure, diagram)
    draw_markers(plate, stage, structure)
    if isinstance(solution := stage.analysis.solution, StructureSolution):
        draw_exact_curves(plate, stage, structure, solution)


def _padded(structure: Structure, diagram: Diagram) -> Structure:
    """A line load stands on its member's thickness. So a member as thick as its diagram lifts it clear."""
    loaded = {load.member for load in structure.loads.values() if isinstance(load, LineLoad)}
    rise = max(map(diagram.rise, loaded), default=0.0)
    if rise < _SLIGHT_RISE:
        return structure
    thickness = 2 * (rise + _ROOM_FOR_VALUES) * height_on(structure, diagram)
    members = dict(structure.members)
    for name in loaded:
        members[name] = replace(members[name], thickness=max(thickness, members[name].thickness or 0))
    return replace(structure, members=members)


def _bar_forces(truss: Structure, figure: Figure) -> Reals:
    _, forces = drawn_forces(truss, figure)
    return forces


SCENE = Scene(
    {"form": _draw, DIAGRAMS.name: draw_small_frames},
    member_charts,
    bar_forces=_bar_forces,
    givens=structure_givens,
)
