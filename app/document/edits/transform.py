"""Moving, mirroring and converting: the maps that edits apply to a problem."""

from collections.abc import Collection, Iterator
from itertools import count
from typing import NamedTuple

from graphics.methods.cremona.spaces import letter
from solvers.problems.base import Pair, pair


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
    x, y = (0.0 if abs(part) < 1e-14 * abs(point) else float(f"{part:.14g}") for part in pair(point))
    return x, y


def fresh_names(taken: Collection[str], prefix: str | None = "") -> Iterator[str]:
    """1, 2, 3; F, F2, F3 for a prefix; A, B, C for None."""
    for index in count():
        name = (
            letter(index).upper()
            if prefix is None
            else f"{prefix}{index + 1}"
            if index or not prefix
            else prefix
        )
        if name not in taken:
            yield name


def named(keys: Collection[str], kind: str) -> set[str]:
    """The names among keys such as `node:A`."""
    return {key.removeprefix(f"{kind}:") for key in keys if key.startswith(f"{kind}:")}
