"""What a kind of problem says of its givens, beyond the labels on its loads."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from graphics.geometry.shapes import Straight

if TYPE_CHECKING:
    from app.document.edits.stretching import Stretch
    from app.document.model import Document

LEVEL, UPRIGHT = 1 + 0j, 1j
# Stations closer than this share of the problem's size differ only by the rounding of typed coordinates.
_SAME_STATION = 1e-6


class Chain(NamedTuple):
    """A row of dimensions, from each of its stations to the next."""

    name: str
    """Under which a document keeps its place."""
    way: complex
    """The unit vector along which it measures."""
    points: Sequence[complex]
    """Those that lie square across from one another share a station."""
    resized: Callable[[Stretch], Document]
    """The document after one of its dimensions has been given another length."""
    side: int = 1
    """Where it would rather lie: 1 to the left of `way`, -1 to its right, 0 on its points, like a radius."""
    keeps_side: bool = False
    """The other side is for the solution."""
    symbol: str = ""
    """Written before its value."""
    text_at: int = 0
    """A lone dimension may have its text before its start, -1, or beyond its end, 1, and not beside it."""

    def turned(self) -> list[complex]:
        """Its points in its own axes: x along it, and y to its left."""
        return [point / self.way for point in self.points]

    def stations(self) -> list[float]:
        """How far along `way` each lies, in order."""
        return [group[0].real for group in self.groups()]

    def groups(self) -> list[list[complex]]:
        """The points of each station, in its own axes."""
        points = sorted(self.turned(), key=lambda point: point.real)
        if not points:
            return []
        near = _SAME_STATION * max(abs(point - points[0]) for point in points)
        groups = [[points[0]]]
        for before, point in pairwise(points):
            if point.real - before.real > near:
                groups.append([])
            groups[-1].append(point)
        return groups


class Givens(NamedTuple):
    """All that the problem's labels leave out, and that is needed to work it from the sheet alone."""

    chains: Sequence[Chain] = ()
    notes: Sequence[str] = ()
    """Such as 'EI = 5000 kN·m²'."""
    datums: Sequence[Straight] = ()
    """Lines that a dimension runs to, and that are no part of the problem, such as an arc's chord."""
