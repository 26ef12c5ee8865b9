"""What a method says about its drawing, beyond the operations: for the scene, the panels and the mouse."""

from dataclasses import dataclass, field
from typing import NamedTuple


class Trace(NamedTuple):
    """Where a quantity along a member is plotted, so that the exact curve can be laid over it."""

    symbol: str
    member: str
    span: tuple[float, float]
    base: str
    """The line from which ordinates are set off."""
    across: complex
    """The ordinate for one unit of the quantity, before dividing by `per`."""
    per: str | None = None


class Thrust(NamedTuple):
    """The resultant of all that lies behind a stretch of a member."""

    member: str
    span: tuple[float, float]
    ray: str
    link: str | None
    """Its line; None where the ray is zero."""
    couple: str | None
    way: int
    """1 if it is behind in the member's own direction, else -1."""
    is_spread: bool
    """Under a line load it is right only at the border of a strip, which is `border`."""
    border: float


@dataclass
class Annotations:
    handles: dict[str, str] = field(default_factory=dict)
    """Objects that the user may drag, and what each stands for."""
    notes: list[str] = field(default_factory=list)
    scaffold: set[str] = field(default_factory=set)
    """Objects that are rubbed out of the finished drawing."""
    fleeting: set[str] = field(default_factory=set)
    """Objects that are shown in their own step only."""
    traces: list[Trace] = field(default_factory=list)
    thrusts: list[Thrust] = field(default_factory=list)
    named: dict[str, list[str]] = field(default_factory=dict)
    """Objects that the application looks up by their role."""
