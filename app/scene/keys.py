"""The keys of what can be pointed at: a part of the problem, a drawn object, or the arrow of one."""

from solvers.problems.reference import Reference, name_in


def arrow_of(name: str) -> Reference:
    """A force that is laid off is a point, with an arrow up to it."""
    return Reference("arrow", name)


def object_of(key: str) -> str:
    """The point that an arrow belongs to; any other key as it is."""
    return name_in(key, "arrow") or key


def is_automatic(key: str) -> bool:
    """Whether a method drew it. Such an id begins with @, which no file can give."""
    return object_of(key).startswith("@")
