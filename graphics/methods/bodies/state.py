"""What is known so far of the forces on the bodies, and what is still sought."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

import numpy as np

from graphics.construction.draft import Draft
from graphics.methods.funicular import KnownForce
from solvers.problems.axis import Reals
from solvers.problems.base import cross

MEETS = 1e-7
"""Lines that miss a point, or being parallel, by less than this share do not."""

FreeBody = Collection[str]
"""The names of the bodies that are cut out together."""


@dataclass
class Bearing:
    """One force, between two bodies or on one: a load, a contact, a joint, or a stretch of rope."""

    label: str
    first: str | None
    second: str | None = None
    """It takes the opposite force."""
    point: str = ""
    """A point of its line, or the point about which its couple acts."""
    known: list[KnownForce] = field(default_factory=list)
    """The parts that have been found, as they act on the first body."""
    side: tuple[str, str] | None = None
    """Its tail and head in the lasting figure, as it acts on the first body."""

    def sense_on(self, free_body: FreeBody) -> int:
        """0 if it is inside the free body, or does not act on it."""
        return (self.first in free_body) - (self.second in free_body)


class Along(NamedTuple):
    """A line of a sought force."""

    bearing: str
    line: str
    times: str | None = None
    """A number: how many times the sought size acts along it, beyond a rough peg."""


class Sought(NamedTuple):
    """One size along known lines; a force through a known point; or a couple."""

    kind: Literal["size", "force", "couple"]
    lines: tuple[Along, ...]
    """A force or a couple has one, without a line."""

    @property
    def bearing(self) -> str:
        return self.lines[0].bearing


@dataclass
class State:
    """It can be copied, to try a value."""

    sheet: Draft
    centres: Mapping[str, complex]
    """Of each body."""
    size: float
    bearings: dict[str, Bearing] = field(default_factory=dict)
    sought: list[Sought] = field(default_factory=list)
    tolerance: float = MEETS
    """Wider than `MEETS` where the coordinates were rounded."""

    def copy(self, sheet: Draft | None = None) -> "State":
        """Perhaps on another sheet, which has all that this one has."""
        bearings = {key: replace(one, known=list(one.known), side=None) for key, one in self.bearings.items()}
        return replace(self, sheet=sheet or self.sheet, bearings=bearings, sought=list(self.sought))

    def acting(self, sought: Sought, free_body: FreeBody) -> Iterator[tuple[Along, int]]:
        """Those of its lines that act on a free body, each with its sense there."""
        for along in sought.lines:
            if sense := self.bearings[along.bearing].sense_on(free_body):
                yield along, sense

    def sought_on(self, free_body: FreeBody) -> list[Sought]:
        """But for a rope whose pulls on it cancel."""
        about = self.centres[next(iter(free_body))]
        on_it = {
            key for key, one in self.bearings.items() if one.first in free_body or one.second in free_body
        }
        near = (one for one in self.sought if any(along.bearing in on_it for along in one.lines))
        return [one for one in near if abs(self.effects(one, free_body, about)).max() > 1e-9]

    def known_on(self, free_body: FreeBody) -> list[tuple[str, KnownForce]]:
        """Each known part with its bearing's key, in the sense in which it acts there."""
        return [
            (key, part._replace(sign=part.sign * sense))
            for key, bearing in self.bearings.items()
            if (sense := bearing.sense_on(free_body))
            for part in bearing.known
        ]

    def is_found(self, key: str) -> bool:
        """Whether a bearing's force is known in size and direction."""
        return not any(
            along.bearing == key for one in self.sought if one.kind != "couple" for along in one.lines
        )

    def _wrench(self, point: complex, force: complex, about: complex) -> Reals:
        return np.array([force.real, force.imag, cross(point - about, force) / self.size])

    def effects(self, sought: Sought, free_body: FreeBody, about: complex) -> Reals:
        """For planning: what one unit adds to ΣX, ΣY and ΣM, in a row for each number that is sought."""
        sheet = self.sheet
        total = np.zeros((2 if sought.kind == "force" else 1, 3))
        for along, sense in self.acting(sought, free_body):
            if sought.kind == "couple":
                total[0, 2] += sense
            elif sought.kind == "force":
                point = sheet.at(self.bearings[along.bearing].point)
                total += [self._wrench(point, way * sense, about) for way in (1 + 0j, 1j)]
            else:
                line, times = sheet.straight(along.line), sheet.number(along.times) if along.times else 1.0
                total += self._wrench(line.origin, line.tangent(0) * sense * times, about)
        return total

    def known_effect(self, free_body: FreeBody, about: complex) -> Reals:
        """For planning: ΣX, ΣY and ΣM of what is known."""
        sheet, total = self.sheet, np.zeros(3)
        for _, part in self.known_on(free_body):
            if part.line is None:
                total[2] += part.sign * sheet.number(part.value) / self.size
            else:
                total += self._wrench(
                    sheet.straight(part.line).origin, part.sign * sheet.vector(part.value), about
                )
        return total

    def largest(self) -> float:
        """Of the known forces, and of the known couples over the size."""
        parts = (part for bearing in self.bearings.values() for part in bearing.known)
        sizes = (abs(self.sheet.number(part.value)) / (1.0 if part.line else self.size) for part in parts)
        return max(sizes, default=0.0)
