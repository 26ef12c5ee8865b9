"""What every operation has: an id, the objects it is made from, a look, and perhaps a reading."""

from collections.abc import Callable, Iterator
from typing import Any, ClassVar, Literal, NamedTuple, Self

from msgspec.structs import replace

from graphics.geometry.shapes import Value
from solvers.problems.base import Pair, Record
from solvers.problems.quantity import Quantity

SheetName = str
Style = Literal[
    "plain",
    "thin",
    "bold",
    "dashed",
    "dotted",
    "load",
    "reaction",
    "ray",
    "link",
    "closing",
    "hatch",
    "bow",
    "resultant",
    "thrust",
    "tension",
    "compression",
]


class Slot(NamedTuple):
    """A field that names other objects."""

    field: str
    kinds: str
    """The kinds of object that it takes, with spaces between."""
    anywhere: bool = False
    """Whether the object may be on the other sheet."""


PATH = "straight arc parabola"
MEASURABLE = "number straight arc polygon angle"


class Operation(Record, frozen=True, kw_only=True, tag_field="op"):
    id: str
    label: str = ""
    style: Style | None = None
    trim: bool = False
    hidden: bool = False
    locked: bool = False
    reads: Quantity | None = None
    on: str | None = None
    along: str | None = None
    times: str | None = None
    factor: float = 1.0

    gives: ClassVar[str] = "point"
    slots: ClassVar[tuple[Slot, ...]] = ()
    lengths: ClassVar[tuple[str, ...]] = ()
    """The fields that are in the sheet's unit."""
    phrase: ClassVar[str] = ""
    """How it was made, with {field} for each name."""
    apply: ClassVar[Callable[..., Value | None]]
    """From the values of `inputs()` to its own."""

    def references(self) -> Iterator[tuple[Slot, str]]:
        for slot in self.slots:
            held = getattr(self, slot.field)
            if isinstance(held, str):
                yield slot, held
            elif isinstance(held, tuple):
                yield from ((slot, name) for name in held if isinstance(name, str))

    def inputs(self) -> list[str]:
        return [name for _, name in self.references()]

    def needs(self) -> list[str]:
        """Its inputs, and what its reading uses."""
        return self.inputs() + [name for name in (self.on, self.along, self.times) if name]

    def renamed(self, rename: Callable[[str], str]) -> Self:
        changes: dict[str, Any] = {}
        for name in ("id", "on", "along", "times", *(slot.field for slot in self.slots)):
            held = getattr(self, name)
            if isinstance(held, str):
                changes[name] = rename(held)
            elif isinstance(held, tuple):
                changes[name] = tuple(rename(item) if isinstance(item, str) else item for item in held)
        return replace(self, **changes)

    def scaled(self, ratio: float) -> Self:
        changes: dict[str, float | Pair] = {}
        for name in self.lengths:
            held = getattr(self, name)
            if isinstance(held, tuple):
                changes[name] = (held[0] * ratio, held[1] * ratio)
            elif isinstance(held, float | int):
                changes[name] = held * ratio
        return replace(self, **changes)

    def fault(self) -> str | None:
        """What is wrong with its own fields, if anything."""
        return None


class Step(Record, frozen=True):
    caption: str
    objects: tuple[str, ...] = ()
