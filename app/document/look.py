"""How a document is to look: its layers, its diagrams, and the labels that were moved."""

from typing import Annotated, Literal

from msgspec import Meta

from solvers.problems.base import Record

Layer = Literal[
    "dimensions",
    "loads",
    "reactions",
    "names",
    "bow",
    "values",
    "construction",
    "link_polygon",
    "headings",
    "grid",
]
Diagram = Literal["", "N", "V", "M", "NVM", "u"]
"""What is drawn on the members: one internal force, all three on small copies, or the deflected shape."""
_Pixels = Annotated[float, Meta(ge=-100_000, le=100_000)]


class Diagrams(Record, frozen=True):
    """Which diagram is shown, and by which conventions."""

    show: Diagram = ""
    moment_side: Literal["tension", "compression"] = "tension"
    positive_shear: Literal["clockwise", "anticlockwise"] = "clockwise"
    """How a shear that is shown as positive turns a short piece of beam."""


class LabelPlace(Record, frozen=True):
    """What has been done with a label."""

    by: tuple[_Pixels, _Pixels] | None = None
    """From the point that it names to its centre, in pixels to the right and up. So it suits every scale."""
    hidden: bool = False
