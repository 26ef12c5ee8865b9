"""What the properties of all parts share."""

import cmath
import math
from collections.abc import Callable
from typing import NamedTuple

from msgspec.structs import replace

from app.document.edits.whole import renamed
from app.document.model import Document
from app.kinds.bodies.carrying import with_system
from app.panels.fields.field import Field, number
from graphics.construction import caption
from solvers.problems.bodies.system import Bodies, weight_name
from solvers.problems.errors import Invalid
from solvers.problems.reference import Reference, reference
from solvers.problems.units import Dimension

MOST_FRICTION = 10


class Editing(NamedTuple):
    """A document, and its system with all contacts listed."""

    document: Document
    system: Bodies

    def put(self, system: Bodies) -> Document:
        """The document with another system."""
        return with_system(self.document, system)

    def changed(self, group: str, name: str, **changes: object) -> Document:
        """The document with other values in one part."""
        parts = getattr(self.system, group)
        return self.put(replace(self.system, **{group: parts | {name: replace(parts[name], **changes)}}))

    def name_field(self, part: Reference) -> Field:
        """What is drawn from a body's weight follows the body's name too."""

        def rename(typed: str) -> Document:
            name = typed.strip()

            def key_of(key: str) -> str:
                old = reference(key)
                is_weight = old is not None and old.name == weight_name(part.name)
                return Reference(old.kind, weight_name(name), *old.at) if old and is_weight else key

            document = renamed(self.document, part, name)
            return replace(
                document,
                drawing=tuple(operation.renamed(key_of) for operation in document.drawing),
                steps=tuple(
                    replace(step, caption=caption.renamed(step.caption, key_of)) for step in document.steps
                ),
            )

        return Field("Name", "text", part.name, rename)

    def range_flag(self, load: str, label: str = "Find its range") -> Field:
        """Whether this is the load whose range of rest is wanted."""
        return Field(
            label, "flag", self.system.vary == load, lambda is_on: self.varying(load if is_on else None)
        )

    def varying(self, load: str | None) -> Document:
        """The document in which that load's range is wanted."""
        return self.put(replace(self.system, vary=load, limit=self.system.limit if load else None))


def degrees(way: complex) -> float:
    """The angle of a direction, rounded so that it shows as 30 and not as 29.999999999999996."""
    return round(math.degrees(cmath.phase(way)), 9)


def not_negative(
    label: str, value: float, change: Callable[[float], Document], dimension: Dimension
) -> Field:
    """A number that may be zero."""

    def checked(new: float) -> Document:
        if new < 0:
            raise Invalid("it cannot be negative. Type 0 for none.")
        return change(new)

    return number(label, value, checked, dimension)


def friction(label: str, value: float | None, change: Callable[[float], Document]) -> Field:
    """A coefficient of friction; None stands for several that differ."""

    def checked(mu: float) -> Document:
        if not 0 <= mu <= MOST_FRICTION:
            raise Invalid(f"it must be from 0, for smooth, to {MOST_FRICTION}.")
        return change(mu)

    return Field(label, "number", value, checked)
