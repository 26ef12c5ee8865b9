"""How a document is to look: its layers, its diagrams, and the labels that were moved."""

from typing import Literal

from solvers.problems.base import Record

Layer = Literal[
    "dimensions", "loads", "reactions", "names", "bow", "values", "construction", "link_polygon", "grid"
]
Diagram = Literal["", "N", "V", "M", "NVM", "u"]
"""What is drawn on the members: one internal force, all three on small copies, or the deflected shape."""


class Diagrams(Record, frozen=True):
    """Which diagram is shown, and by which conventions."""

    show: Diagram = ""
    moment_side: Literal["tension", "compression"] = "tension"
    positive_shear: Literal["clockwise", "anticlockwise"] = "clockwise"
    """How a shear that is shown as positive turns a short piece of beam."""
