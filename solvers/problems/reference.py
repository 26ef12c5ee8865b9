"""References to the parts of a problem: `node:A`, `member:3@0.5`, `load:q@0.25:0.5`.

A key is either a reference or the id of a drawn object, which never holds a colon.
"""

from collections.abc import Iterable
from functools import lru_cache

_REMEMBERED = 1 << 17
# Some references show one side of a part: its tangent, its stiffness, the point where it acts.
_OWNERS = {
    "cut": "member",
    "plumb": "node",
    "tangent": "member",
    "EA": "member",
    "EI": "member",
    "point": "load",
    "foot": "unknown",
}


class Reference(str):
    """A kind of part, its name, and fractions that pick a point or stretch: `Reference("member", "3", 0.5)`.

    As text it is its id, so it serves as a key and goes into a file unchanged.
    """

    __slots__ = ("at", "kind", "name")
    __match_args__ = ("kind", "name", "at")
    kind: str
    name: str
    at: tuple[float, ...]

    def __new__(cls, kind: str, name: str, *at: float) -> "Reference":
        return _built(kind, name, at)

    def __reduce__(self) -> tuple[object, tuple[str, str, str, tuple[float, ...]]]:
        return _spelt, (str(self), self.kind, self.name, self.at)

    @property
    def owner(self) -> "Reference":
        """The whole part that it belongs to: `member:1` for `tangent:1@0.5`."""
        return Reference(_OWNERS.get(self.kind, self.kind), self.name)


def _spelt(text: str, kind: str, name: str, at: tuple[float, ...]) -> Reference:
    made = str.__new__(Reference, text)
    made.kind, made.name, made.at = kind, name, at
    return made


@lru_cache(maxsize=_REMEMBERED)
def _built(kind: str, name: str, at: tuple[float, ...]) -> Reference:
    at = tuple(float(fraction) + 0.0 for fraction in at)
    place = "@" + ":".join(repr(fraction).removesuffix(".0") for fraction in at) if at else ""
    return _spelt(f"{kind}:{name}{place}", kind, name, at)


@lru_cache(maxsize=_REMEMBERED)
def _parsed(text: str) -> Reference:
    kind, _, rest = text.partition(":")
    name, _, place = rest.partition("@")
    try:
        return _spelt(text, kind, name, tuple(map(float, place.split(":"))) if place else ())
    except ValueError:
        return _spelt(text, "", text, ())  # no problem has such a part, which is said where it is looked up


def is_reference(key: str) -> bool:
    """Whether a key names a part of the problem, and not a drawn object."""
    return ":" in key


def reference(key: str | None) -> Reference | None:
    """The reference that a key is; None for a drawn object."""
    if isinstance(key, Reference):
        return key
    return _parsed(key) if key is not None and is_reference(key) else None


def references(keys: Iterable[str]) -> list[Reference]:
    """Those among the keys that are references."""
    return [found for found in map(reference, keys) if found is not None]


def name_in(key: str | None, *kinds: str) -> str | None:
    """The part's name, if the key is a reference of one of these kinds."""
    found = reference(key)
    return found.name if found is not None and found.kind in kinds else None


def names_in(keys: Iterable[str], kind: str) -> set[str]:
    """The names of the parts of one kind among the keys."""
    return {found.name for found in references(keys) if found.kind == kind}


X_AXIS, Y_AXIS = Reference("axis", "x"), Reference("axis", "y")
