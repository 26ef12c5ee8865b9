"""One line of the properties panel."""

from collections.abc import Callable, Mapping
from typing import Any, Literal, NamedTuple

from app.document.edits.whole import renamed
from app.document.model import Document
from app.document.notation import Notation
from app.document.numbers import parse_number, short
from solvers.problems import typeset
from solvers.problems.base import Pair
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.units import Dimension, Units


class Field(NamedTuple):
    """A value to show, the kind of editor for it, and the edit that changing it makes."""

    label: str
    kind: Literal["number", "optional", "text", "choice", "flag", "slider", "button", "command", "info"]
    value: Any
    change: Callable[[Any], Document] | None = None
    """The document with a new value."""
    dimension: Dimension = "number"
    choices: Mapping[str, Any] | None = None
    limits: tuple[int, int] = (1, 64)
    example: str = ""
    """Shown in a text field while it is empty."""


def number(
    label: str, value: float, change: Callable[[float], Document], dimension: Dimension = "number"
) -> Field:
    """A number in the document's units."""
    return Field(label, "number", value, change, dimension)


def positive(
    label: str,
    value: float | None,
    change: Callable[[Any], Document],
    dimension: Dimension,
    optional: bool = False,
) -> Field:
    """A number greater than zero. If optional, it may be left empty, which gives None."""

    def checked(new: float | None) -> Document:
        if new is not None and new <= 0:
            raise Invalid(
                "it must be greater than zero, or left empty."
                if optional
                else "it must be greater than zero."
            )
        return change(new)

    return Field(label, "optional" if optional else "number", value, checked, dimension)


def choice(label: str, value: Any, choices: Mapping[str, Any], change: Callable[[Any], Document]) -> Field:
    """A drop-down list; `choices` maps the words shown to their values."""
    return Field(label, "choice", value, change, choices=choices)


def button(label: str, change: Callable[[], Document]) -> Field:
    """A button that makes an edit."""
    return Field(label, "button", None, lambda _: change())


def info(label: str, text: str) -> Field:
    """Text that cannot be edited."""
    return Field(label, "info", text)


def name_field(document: Document, part: Reference) -> Field:
    """Renames a part of the problem."""
    return Field("Name", "text", part.name, lambda new: renamed(document, part, new.strip()))


def quantity_field(
    label: str, document: Document, value: Quantity | None, change: Callable[[Quantity | None], Document]
) -> Field:
    """It shows a quantity's name, and takes a name or an id."""
    notation = Notation(document)
    text = "" if value is None else typeset.plain(notation.name(value))

    def parsed(typed: str) -> Document:
        return change(notation.parse(typed) if typed.strip() else None)

    return Field(label, "text", text, parsed, example="N3, R_A, M(2 m)")


def pairs_field(
    label: str,
    pairs: tuple[Pair, ...],
    change: Callable[[tuple[Pair, ...]], Document],
    dimensions: tuple[Dimension, Dimension],
    units: Units,
    example: str,
    cure: str,
) -> Field:
    """A list written as `a: b; a: b`."""

    def parsed(text: str) -> Document:
        entries = [entry.split(":") for entry in text.split(";") if entry.strip()]
        if any(len(entry) != 2 for entry in entries):
            raise Invalid(cure)
        first, second = dimensions
        return change(
            tuple((parse_number(a, first, units), parse_number(b, second, units)) for a, b in entries)
        )

    text = "; ".join(f"{short(a, 7)}: {short(b, 7)}" for a, b in pairs)
    return Field(label, "text", text, parsed, example=example)
