"""Plots, described without Qt."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from app.document.model import Document
from graphics.display.plate import Ink
from solvers.problems.axis import Reals


class Curve(NamedTuple):
    """One line or set of points in a plot. With a name it is in the legend."""

    x: Sequence[float] | Reals
    y: Sequence[float] | Reals
    ink: Ink
    style: Literal["solid", "dashed", "dotted", "points"] = "solid"
    name: str = ""


class Chart(NamedTuple):
    """Curves on one pair of axes."""

    title: str
    across: str
    """The name of the horizontal axis."""
    curves: list[Curve]
    marker: float | None = None
    """Where the present problem lies on that axis."""
    move: Callable[[float], Document] | None = None
    """The document with the marker at another place."""
    is_logarithmic: bool = False
    is_flipped: bool = False


class Ledger(NamedTuple):
    """A table that a method keeps as it goes."""

    columns: list[str]
    rows: list[list[str]]
