"""What a kind of problem adds to the strip, the menus and the first page."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from app.canvas.mode import Mode
from app.canvas.session import Session
from app.document.model import Document
from graphics.methods.options import Options
from solvers.problems.problem import Problem
from solvers.problems.units import Units


class Tool(NamedTuple):
    """A button of the strip: its name, its key, and the mode that it starts."""

    name: str
    key: str
    mode: Callable[[Session], Mode]
    icon: str
    """An SVG path in a box of 24; after a bar, a second one that is filled with the accent colour."""


class Topic(NamedTuple):
    """A chapter of statics within one kind of problem: a heading of the first page, and the tools for it."""

    title: str
    methods: tuple[type[Options], ...]
    tools: tuple[str, ...] = ()
    """Those of its group that the strip names."""
    instruments: tuple[str, ...] = ()
    """What a hand drawing needs beyond the usual instruments."""


class Group(NamedTuple):
    """Tools under one heading."""

    title: str
    tools: tuple[Tool, ...]
    problem: type[Problem] | None = None
    """The kind of problem that it builds; None for tools that are always there."""
    moves_for: Callable[[Document], bool] | None = None
    """For a construction's own single moves: when they take the link polygon's place over the sheets."""
    topics: tuple[Topic, ...] = ()
    """With none, the strip names all its tools."""


class Command(NamedTuple):
    """An entry of a menu. A field of the kind 'command' with the same label runs it too."""

    menu: str
    name: str
    run: Callable[[QWidget, Session], object]
    keys: tuple[str, ...] = ()


class Blank(NamedTuple):
    """A new document, and the tool that it puts in the hand."""

    name: str
    problem: Problem | None
    tool: str = "Select"
    units: Units | None = None
    topic: str = ""
    """The title of the topic that it begins; by default, its own name."""


class Generator(NamedTuple):
    """A new document from a form, which calls its last argument with the result."""

    name: str
    ask: Callable[[QWidget, Units, Callable[[Document], object]], object]


Start = Blank | Generator


def dot(x: float, y: float, radius: float = 2) -> str:
    """A circle, as a part of an icon."""
    return f"M{x - radius} {y}a{radius} {radius} 0 1 0 {2 * radius} 0a{radius} {radius} 0 1 0 {-2 * radius} 0"


FORCE_ICON = "M12 2v10M3 21h18|M12 20l-5-9h10z"
COUPLE_ICON = "M17 19A8 8 0 1 0 6 8|M3 14l0-9l8 4z"
SPREAD_ICON = "M3 5h18M4 5v9M12 5v9M20 5v9M2 20h20|M4 18l-3-5h6zM12 18l-3-5h6zM20 18l-3-5h6z"
GROUND = "M6 22l2-3M11 22l2-3M16 22l2-3"
