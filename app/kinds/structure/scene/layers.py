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

# A diagram that rises by less than this share of its height is in no line load's way.
_SLIGHT_RISE = 0.05
# In pixels: the room for a value between a diagram and a line load.
_OVER_A_BEAM, _BESIDE_A_COLUMN = 18, 40


def _draw(plate: Plate, stage: Stage, structure: Structure) -> None:
    diagram = chosen_diagram(stage, structure)
    draw_structure(plate, stage, _padded(structure, diagram, plate.pixel) if diagram else structure)
    draw_rings(plate, stage, structure)
    if diagram:
        draw_on_structure(plate, stage, structure, diagram)
    draw_markers(plate, stage, structure)
    if isinstance(solution := stage.analysis.solution, StructureSolution):
        draw_exact_curves(plate, stage, structure, solution)


def _padded(structure: Structure, diagram: Diagram, pixel: float) -> Structure:
    """A line load stands on its member's thickness. So a member as thick as its diagram lifts it clear."""
    loaded = {load.member for load in structure.loads.values() if isinstance(load, LineLoad)}
    rise = max(map(diagram.rise, loaded), default=0.0)
    if rise < _SLIGHT_RISE:
        return structure
    members = dict(structure.members)
    for name in loaded:
        along = structure.axis(name).tangent(0.5)
        room = _BESIDE_A_COLUMN if abs(along.imag) > 2 * abs(along.real) else _OVER_A_BEAM
        thickness = 2 * (rise * height_on(structure, diagram) + room * pixel)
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
