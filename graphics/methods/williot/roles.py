"""The roles under which Williot's plan names its objects, for the scene to look up."""

from collections.abc import Iterator, Mapping

DISPLACED = "displaced"
"""The bars of the displaced truss."""
JOINTS = "displaced joints"
"""Each joint at rest, followed by the same joint displaced."""
_CHANGE = "change of "


def change_of(bar: str) -> str:
    """Of the segment that is a bar's change of length."""
    return _CHANGE + bar


def all_changes(named: Mapping[str, list[str]]) -> Iterator[tuple[str, str]]:
    """Each bar whose change of length is laid off, with that segment."""
    for role, objects in named.items():
        if role.startswith(_CHANGE):
            yield role.removeprefix(_CHANGE), objects[0]
