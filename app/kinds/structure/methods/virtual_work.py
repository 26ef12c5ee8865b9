"""The principle of virtual work."""

from app.kinds.structure.methods.base import EffectMethod
from graphics.methods.kinematics import figures


class VirtualWorkMethod(EffectMethod[figures.VirtualWork]):
    """One force or moment, from the mechanism that its release leaves: Σ F·δ = 0."""

    title = "Virtual work"
    options = figures.VirtualWork
    draw = staticmethod(figures.virtual_work)
    tool = "Virtual work"
