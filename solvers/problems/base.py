"""What every kind of problem shares."""

import cmath
import difflib
import math
from collections.abc import Collection, Iterable
from typing import Annotated

import msgspec
from msgspec.structs import asdict

from solvers.problems.errors import Invalid

Pair = tuple[float, float]
Positive = Annotated[float, msgspec.Meta(gt=1e-30)]
RESERVED = "[]@:"
"""The signs that ids are built with, which no name may hold."""
# Searching more names for a near miss would hold up the message.
_MOST_COMPARED = 2000


class Record(msgspec.Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """An immutable part of a document. Its dicts are shared between snapshots: copy, never change."""


def pair(point: complex) -> Pair:
    """A point or vector as a file holds it."""
    return point.real + 0.0, point.imag + 0.0  # adding zero turns -0.0 into 0.0


def cross(first: complex, second: complex) -> float:
    """x₁·y₂ − y₁·x₂: the anticlockwise moment of the force `second` on the arm `first`."""
    return first.real * second.imag - first.imag * second.real


def dot(first: complex, second: complex) -> float:
    """x₁·x₂ + y₁·y₂."""
    return first.real * second.real + first.imag * second.imag


def listing(names: Iterable[str], most: int = 6) -> str:
    """'A, B and C', cut short when there are many."""
    words = list(names)
    if len(words) > most:
        return f"{', '.join(words[:most])} and {len(words) - most} more"
    leading = ", ".join(words[:-1])
    return f"{leading} and {words[-1]}" if leading else "".join(words)


def suggestion(word: str, known: Collection[str]) -> str:
    """A sentence that offers the nearest known name, or else the choice."""
    folded = {name.casefold(): name for name in known}
    near = difflib.get_close_matches(word.strip().casefold(), list(folded)[:_MOST_COMPARED], n=1)
    if near:
        return f"Did you mean '{folded[near[0]]}'?"
    return f"Choose from {listing(known, 14)}." if known else "There are none yet: add it first."


def require(name: str, known: Collection[str], noun: str, place: str) -> None:
    """Refuse a name that is not known. `place` is where in the file it stands."""
    if name not in known:
        raise Invalid(f"{place}: there is no {noun} '{name}'. {suggestion(name, known)}")


def check_names(names: Iterable[str], place: str) -> None:
    """Refuse a name that is blank, or that could not stand in an id."""
    for name in names:
        if not name.strip() or any(sign in name for sign in RESERVED):
            raise Invalid(f"{place}: '{name}' cannot be a name. Use some text without [ ] @ or a colon.")


def heading(degrees: float) -> complex:
    """The unit vector at an angle, exact on the axes."""
    quarters, rest = divmod(degrees, 90)
    return (1 + 0j, 1j, -1 + 0j, -1j)[int(quarters) % 4] * cmath.exp(1j * math.radians(rest))


def only_key(given: Record) -> str:
    """The one field that is set, in a record of alternatives."""
    values = asdict(given)
    keys = [key for key, value in values.items() if value is not None]
    if len(keys) != 1:
        raise Invalid(f"problem.given: give exactly one of {', '.join(values)}.")
    return keys[0]
