"""What the user has chosen to see."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Display:
    """The choices that change the picture and not the document."""

    step: int | None = None
    """The last step that is shown, from 1; None for the finished drawing."""
    exact: bool = False
    grid: bool = False
    names: bool = True
    dimensions: bool = False
    """With the other givens. An exercise and a worksheet always have them."""
    values: bool = False
    guides: bool = True
    """Construction lines and the link polygon."""
    diagram: str = ""
    """N, V or M to draw on the members, or u for the deflected shape."""
    moment_on_tension_side: bool = True
    family: bool = False
    """A rod's curves for other loads."""
    magnify: int = 1
    """Of the gap between a drawn curve and the exact one."""
    load_scale: float | None = None
    """The force that gets a full-length arrow. It is held during a drag; otherwise it is the largest."""
    swing: float = 1.0
    """How far a mechanism is displaced, from -1 to 1."""
