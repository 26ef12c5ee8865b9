"""The principle of virtual work."""

from app.kinds.structure.methods import displaced
from app.kinds.structure.methods.base import EffectMethod
from app.scene.stage import Stage
from graphics.construction.operation import SheetName
from graphics.display.plate import Plate
from graphics.methods.kinematics import figures
from solvers.problems.structure import Structure


class VirtualWorkMethod(EffectMethod[figures.VirtualWork]):
    """One force or moment, from the mechanism that its release leaves: Σ F·δ = 0."""

    title = "Virtual work"
    options = figures.VirtualWork
    draw = staticmethod(figures.virtual_work)
    tool = "Virtual work"

    def overlay(
        self, plate: Plate, sheet: SheetName, stage: Stage, problem: Structure, options: figures.VirtualWork
    ) -> None:
        if sheet == "form" and options.effect is not None:
            displaced.draw_virtual_motion(plate, stage, problem, options.effect)
