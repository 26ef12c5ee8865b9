"""What a method says about its drawing, beyond the operations: for the scene, the panels and the mouse."""

from dataclasses import dataclass, field
from typing import NamedTuple

from graphics.construction.operation import Plan
from solvers.problems.quantity import Quantity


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


class Handle(NamedTuple):
    """A point that the user may drag."""

    role: str
    number: int = 0
    """Which one, where a role has several."""


@dataclass
class Annotations:
    """All that a method has noted about one drawing."""

    handles: dict[str, Handle] = field(default_factory=dict)
    """Objects that the user may drag, and what each stands for."""
    notes: list[str] = field(default_factory=list)
    """A method knows no units, so it writes <length> or <moment> for them."""
    scaffold: set[str] = field(default_factory=set)
    """Objects that are rubbed out of the finished drawing."""
    fleeting: set[str] = field(default_factory=set)
    """Objects that are shown in their own step only."""
    redraws: bool = False
    """Its operations were chosen for these very numbers, so a drag must draw it anew."""
    plan: Plan | None = None
    plan_from: int = 0
    """The step at which the plan takes over the force sheet."""
    magnification: float | None = None
    """Of a displaced structure that it draws."""
    extra_rows: list[Quantity] = field(default_factory=list)
    """Its main results, which are reported without being asked for."""
    shows_forces: bool = False
    """It is about something else, so the structure's forces are shown as the solver has them."""
    has_several_polygons: bool = False
    """Its loads make no one load line, and one of them may be laid off more than once."""
    traces: list[Trace] = field(default_factory=list)
    thrusts: list[Thrust] = field(default_factory=list)
    named: dict[str, list[str]] = field(default_factory=dict)
    """Objects that the application looks up by their role."""
    circles: dict[Quantity, list[str]] = field(default_factory=dict)
    """For each effect with a direction circle: its diameter, and what one unit of the sheet stands for."""
    chords: dict[Quantity, list[str]] = field(default_factory=dict)
    """For each bar: two directions, each with the bar's force; then its force under the other loads."""
