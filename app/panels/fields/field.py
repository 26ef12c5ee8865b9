"""One line of the properties panel."""

from collections.abc import Callable, Mapping
from typing import Any, Literal, NamedTuple

from app.document.model import Document
from solvers.problems.errors import Invalid
from solvers.problems.units import Dimension


class Field(NamedTuple):
    label: str
    kind: Literal["number", "optional", "text", "choice", "flag", "slider", "button", "command", "info"]
    value: Any
    change: Callable[[Any], Document] | None = None
    """The document with a new value."""
    dimension: Dimension = "number"
    choices: Mapping[str, Any] | None = None
    limits: tuple[int, int] = (1, 64)


def number(
    label: str, value: float, change: Callable[[float], Document], dimension: Dimension = "number"
) -> Field:
    return Field(label, "number", value, change, dimension)


def positive(
    label: str,
    value: float | None,
    change: Callable[[Any], Document],
    dimension: Dimension,
    optional: bool = False,
) -> Field:
    def checked(new: float | None) -> Document:
        if new is not None and new <= 0:
            raise Invalid(f"it must be greater than zero{', or left empty' * optional}.")
        return change(new)

    return Field(label, "optional" if optional else "number", value, checked, dimension)


def choice(label: str, value: Any, choices: Mapping[str, Any], change: Callable[[Any], Document]) -> Field:
    return Field(label, "choice", value, change, choices=choices)


def button(label: str, change: Callable[[], Document]) -> Field:
    return Field(label, "button", None, lambda _: change())


def info(label: str, text: str) -> Field:
    return Field(label, "info", text)
