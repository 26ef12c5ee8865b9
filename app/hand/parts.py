"""The parts of a link polygon construction, as they are found in a drawing. All names are ids or keys."""

from dataclasses import dataclass, field
from typing import NamedTuple


class Laid(NamedTuple):
    """A force that is laid off on the force sheet."""

    force: str
    tail: str
    head: str
    scale: float = 1.0


@dataclass
class LoadLine:
    """Forces head to tail."""

    steps: list[Laid]

    @property
    def corners(self) -> list[str]:
        """Corner i lies between the forces i − 1 and i."""
        return [self.steps[0].tail, *(step.head for step in self.steps)]


@dataclass(eq=False)
class Fan:
    """A pole with its rays."""

    line: LoadLine
    pole: str
    rays: dict[str, int] = field(default_factory=dict)
    """The corner of the load line that each ray goes to."""
    distance: str | None = None
    """The segment that measures the pole distance H, if one is drawn."""

    def ray_to(self, corner: int) -> str | None:
        """None if it is not drawn."""
        return next((ray for ray, index in self.rays.items() if index == corner), None)


@dataclass(eq=False)
class Link:
    ray: str
    """The one that it is parallel to."""
    slot: int
    """It runs between the stops `slot` and `slot + 1`, so it should follow the ray to corner `slot`."""
    pieces: list[str]
    """Its line, and then that line as each couple on its way has moved it."""


@dataclass(eq=False)
class LinkPolygon:
    fan: Fan
    stops: list[str | None]
    """The lines that it runs between: a support's, each force's, the other support's. None if unknown."""
    links: dict[int, Link] = field(default_factory=dict)
    """By slot."""
    closing: list[str] = field(default_factory=list)

    @property
    def is_complete(self) -> bool:
        """Whether it has a link for every ray."""
        return len(self.links) == len(self.stops) - 1

    @property
    def lines(self) -> list[str]:
        """Every piece of every link."""
        return [piece for link in self.links.values() for piece in link.pieces]


class Side(NamedTuple):
    """A link or a closing line, where an upright line crosses it."""

    line: str
    runs_right: bool
    """Going round the polygon in the order of the load line."""
    link: Link | None = None
