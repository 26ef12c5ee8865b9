"""Plots, described without Qt."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from app.document.model import Document
from graphics.display.plate import Ink
from solvers.problems.axis import Reals


class Curve(NamedTuple):
    x: Sequence[float] | Reals
    y: Sequence[float] | Reals
    ink: Ink
    style: Literal["solid", "dashed", "dotted", "points"] = "solid"
    name: str = ""


class Chart(NamedTuple):
    title: str
    across: str
    curves: list[Curve]
    marker: float | None = None
    move: Callable[[float], Document] | None = None
    """The document with the marker at another place."""
    is_logarithmic: bool = False
    is_flipped: bool = False


class Ledger(NamedTuple):
    """A table that a method keeps as it goes."""

    columns: list[str]
    rows: list[list[str]]
