"""What every operation has: an id, the objects it is made from, a look, and perhaps a reading."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, ClassVar, Literal, NamedTuple, Self

from msgspec.structs import replace

from graphics.construction.homogeneity import PURE, Constant, Monomial, Purity, Scope
from graphics.geometry.shapes import Value
from solvers.problems.base import Positive, Record
from solvers.problems.quantity import Quantity
from solvers.problems.reference import name_in
from solvers.problems.units import Conversion, Dimension, Powers

SheetName = str
FORM: SheetName = "form"
"""The sheet on which the problem lies."""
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
    """Whether the object may be on another sheet."""


PATH = "straight arc parabola"
MEASURABLE = "number straight arc polygon angle"


class Operation(Record, frozen=True, kw_only=True, tag_field="op"):
    """One use of an instrument, which makes one object from earlier ones."""

    id: str
    label: str = ""
    style: Style | None = None
    trim: bool = False
    hidden: bool = False
    locked: bool = False
    reads: Quantity | None = None
    """The quantity that it answers: its measure × the measure of `times` × `factor`."""
    on: str | None = None
    """The joint, or the centre of the body, on which the force that it reads acts."""
    along: str | None = None
    """The line along which it is measured."""
    times: str | None = None
    factor: float = 1.0

    gives: ClassVar[str] = "point"
    """The kind of object that it makes."""
    slots: ClassVar[tuple[Slot, ...]] = ()
    lengths: ClassVar[tuple[str, ...]] = ()
    """The fields that are in the sheet's unit."""
    phrase: ClassVar[str] = ""
    """How it was made, with {field} for each name."""
    apply: ClassVar[Callable[..., Value | None]]
    """From the values of `inputs()` to its own."""

    @property
    def is_on_a_joint(self) -> bool:
        """Whether it reads a bar's force, which is tension or compression."""
        return self.on is not None and name_in(self.on, "centre") is None

    def references(self) -> Iterator[tuple[Slot, str]]:
        """Each object that it is made from, with the slot that names it."""
        for slot in self.slots:
            held = getattr(self, slot.field)
            if isinstance(held, str):
                yield slot, held
            elif isinstance(held, tuple):
                yield from ((slot, name) for name in held if isinstance(name, str))

    def inputs(self) -> list[str]:
        """The objects that it is made from, in the order in which `apply` takes their values."""
        names = []
        for slot in self.slots:  # `references`, written out: every drawing passes through here
            held = getattr(self, slot.field)
            if isinstance(held, str):
                names.append(held)
            elif isinstance(held, tuple):
                names += [name for name in held if isinstance(name, str)]
        return names

    def needs(self) -> list[str]:
        """Its inputs, and what its reading uses."""
        return self.inputs() + [name for name in (self.on, self.along, self.times) if name]

    def renamed(self, rename: Callable[[str], str]) -> Self:
        """With its own id, and every name that it holds, passed through `rename`."""
        changes: dict[str, Any] = {}
        for name in ("id", "on", "along", "times", *(slot.field for slot in self.slots)):
            held = getattr(self, name)
            if isinstance(held, str):
                changes[name] = rename(held)
            elif isinstance(held, tuple):
                changes[name] = tuple(rename(item) if isinstance(item, str) else item for item in held)
        return replace(self, **changes)

    def dimensions(self, scope: Scope) -> Monomial:
        """Declare the dimension of each constant, and give that of its value (see `Scope.measure`).

        By default the constants are the `lengths`, and a straight is a line with a unit vector.
        """
        for name in self.lengths:
            held = getattr(self, name)
            if isinstance(held, tuple):
                scope.declare(Constant(name), scope.sheet, Purity.SCALE)
            elif held is not None:
                scope.field(name, held, scope.sheet)
        if self.gives in ("straight", "angle", "number"):
            return PURE
        return scope.sheet**2 if self.gives == "polygon" else scope.sheet

    def named_by(self, constant: Constant) -> str | None:
        """The object to be measured, if the constant's field names one and holds no number."""
        held = getattr(self, constant.field)
        is_slot = any(slot.field == constant.field for slot in self.slots)
        return held if is_slot and isinstance(held, str) else None

    def converted(self, constants: Mapping[Constant, Powers], to: Conversion) -> Self:
        """With these constants, of these dimensions, in other units. Raises OverflowError."""
        changes: dict[str, Any] = {}
        for (name, position), dimension in constants.items():
            held = changes.get(name, getattr(self, name))
            if isinstance(held, tuple):
                changes[name] = tuple(
                    converted_number(item, dimension, to) if position in (None, index) else item
                    for index, item in enumerate(held)
                )
            else:
                changes[name] = converted_number(held, dimension, to)
        return replace(self, **changes)

    def fault(self) -> str | None:
        """What is wrong with its own fields, if anything."""
        return None


def converted_number(value: float, dimension: Powers, to: Conversion) -> float:
    """A constant in other units. Raises OverflowError if a file could not hold it."""
    converted = to.number(value, dimension)
    if not math.isfinite(converted):
        raise OverflowError
    return converted


class Plan(Record, frozen=True):
    """The force sheet shows something other than forces."""

    title: str
    dimension: Dimension
    per_unit: Positive = 1.0
    """What one unit of the sheet stands for."""


class Step(Record, frozen=True):
    """Objects that appear together, with a caption."""

    caption: str
    objects: tuple[str, ...] = ()
    scaffold: tuple[str, ...] = ()
    """Those of its objects that are rubbed out of the finished drawing."""
    fleeting: tuple[str, ...] = ()
    """Those that are shown in this step only."""
    plan: Plan | None = None
    """From this step on."""

    def with_objects(self, names: Iterable[str]) -> "Step":
        """With only these of its objects."""
        objects = tuple(names)
        scaffold, fleeting = (
            tuple(name for name in some if name in objects) for some in (self.scaffold, self.fleeting)
        )
        return replace(self, objects=objects, scaffold=scaffold, fleeting=fleeting)
