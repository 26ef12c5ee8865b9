"""What the user has chosen to see."""

from dataclasses import dataclass, replace
from typing import Any

from app.document.model import Document


@dataclass(frozen=True)
class Display:
    """The choices that change the picture and no result."""

    step: int | None = None
    """The last step that is shown, from 1; None for the finished drawing."""
    exact: bool = False
    # The layers, as they are unless the document has switched them.
    dimensions: bool = True
    """With the other givens. An exercise and a worksheet always have them, and the loads."""
    loads: bool = True
    reactions: bool = True
    names: bool = True
    bow: bool = True
    values: bool = False
    construction: bool = True
    link_polygon: bool = True
    headings: bool = True
    grid: bool = False
    diagram: str = ""
    """In place of the document's."""
    family: bool = False
    """A rod's curves for other loads."""
    magnify: int = 1
    """Of the gap between a drawn curve and the exact one."""
    magnification: float | None = None
    """Of the deflected shape, where it stands beside a drawn one."""
    load_scale: float | None = None
    """The force that gets a full-length arrow. It is held during a drag; otherwise it is the largest."""
    swing: float = 1.0
    """How far a mechanism is displaced, from -1 to 1."""

    def of(self, document: Document) -> "Display":
        """With the layers and the diagram that the document asks for."""
        changes: dict[str, Any] = {str(layer): is_on for layer, is_on in document.layers.items()}
        if document.exercise is not None:
            changes |= {"dimensions": True, "loads": True}
        return replace(self, diagram=self.diagram or document.diagrams.show, **changes)
