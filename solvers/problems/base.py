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


class Record(msgspec.Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """An immutable part of a document. Its dicts are shared between snapshots: copy, never change."""


def pair(point: complex) -> Pair:
    return point.real + 0.0, point.imag + 0.0  # adding zero turns -0.0 into 0.0


def cross(first: complex, second: complex) -> float:
    return first.real * second.imag - first.imag * second.real


def dot(first: complex, second: complex) -> float:
    return first.real * second.real + first.imag * second.imag


def listing(names: Iterable[str], most: int = 6) -> str:
    """'A, B and C', cut short when there are many."""
    words = list(names)
    if len(words) > most:
        return f"{', '.join(words[:most])} and {len(words) - most} more"
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def suggestion(word: str, known: Collection[str]) -> str:
    folded = {name.casefold(): name for name in known}
    near = difflib.get_close_matches(word.strip().casefold(), list(folded)[:2000], n=1)
    if near:
        return f"Did you mean '{folded[near[0]]}'?"
    return f"Choose from {listing(known, 14)}." if known else "There are none yet: add it first."


def require(name: str, known: Collection[str], noun: str, place: str) -> None:
    if name not in known:
        raise Invalid(f"{place}: there is no {noun} '{name}'. {suggestion(name, known)}")


def check_names(names: Iterable[str], place: str) -> None:
    for name in names:
        if not name.strip() or any(sign in name for sign in RESERVED):
            raise Invalid(f"{place}: '{name}' cannot be a name. Use some text without [ ] @ or a colon.")


def heading(degrees: float) -> complex:
    """The unit vector at an angle, exact on the axes."""
    quarters, rest = divmod(degrees, 90)
    return (1 + 0j, 1j, -1 + 0j, -1j)[int(quarters) % 4] * cmath.exp(1j * math.radians(rest))


def only_key(given: Record) -> str:
    """Of a record that must have just one of its keys."""
    values = asdict(given)
    keys = [key for key, value in values.items() if value is not None]
    if len(keys) != 1:
        raise Invalid(f"problem.given: give exactly one of {', '.join(values)}.")
    return keys[0]
