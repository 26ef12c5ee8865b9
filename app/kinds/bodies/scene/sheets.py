"""What each sheet shows of a system of bodies."""

from app.contract.kind import Scene
from app.kinds.bodies.scene.form import draw_system
from app.kinds.bodies.scene.free_bodies import draw_free_bodies
from app.kinds.bodies.scene.givens import system_givens
from app.kinds.bodies.scene.polygons import explain_polygons

SCENE = Scene(
    {"form": draw_system, "force": explain_polygons, "bodies": draw_free_bodies}, givens=system_givens
)
