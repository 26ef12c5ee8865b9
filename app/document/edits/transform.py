"""Moving and mirroring, and names for new parts."""

from collections.abc import Collection, Iterator, Mapping
from itertools import count
from typing import NamedTuple, TypeVar

from graphics.methods.letters import letter
from solvers.problems.base import Pair, pair

T = TypeVar("T")
_DUST = 1e-14


class Motion(NamedTuple):
    """A shift, after a reflection in the line through the origin along `mirror` if that is given."""

    shift: complex = 0j
    mirror: complex | None = None

    @classmethod
    def reflection(cls, first: complex, second: complex) -> "Motion":
        along = (second - first) / abs(second - first)
        return cls(first - cls(0j, along).vector(first), along)

    def vector(self, vector: complex) -> complex:
        return vector if self.mirror is None else self.mirror**2 * vector.conjugate()

    def point(self, point: Pair) -> Pair:
        return tidy(self.vector(complex(*point)) + self.shift)


def tidy(point: complex) -> Pair:
    """Without the dust of binary fractions, so that a file says 0.3."""
    x, y = (0.0 if abs(part) < _DUST * abs(point) else float(f"{part:.14g}") for part in pair(point))
    return x, y


def fresh_names(taken: Collection[str], prefix: str | None = "") -> Iterator[str]:
    """1, 2, 3; F, F2, F3 for a prefix; A, B, C for None."""
    for index in count():
        if prefix is None:
            name = letter(index).upper()
        elif prefix and not index:
            name = prefix
        else:
            name = f"{prefix}{index + 1}"
        if name not in taken:
            yield name


def with_key_renamed(group: Mapping[str, T], old: str, new: str) -> dict[str, T]:
    """The same entries in the same order."""
    return {new if name == old else name: entry for name, entry in group.items()}
