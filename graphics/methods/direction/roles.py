"""The roles under which direction circles name their objects, for the scene to look up."""

from collections.abc import Iterator, Mapping

from solvers.problems.quantity import Quantity
from solvers.problems.units import Dimension

TURNS = ("first turn", "second turn")
"""Each holds its first object, which is the line that the force is turned to, and its last."""
POLYGONS = ("first polygon", "second polygon")
"""The objects of the figure that stays on the sheet for each turn."""
SAG = "sag"
"""The greatest sag of two bars in line."""
OTHER_LOADS = "other loads"
"""The first object and the last of the polygons for the loads that stay."""
WORST = "worst"
"""The angle from the level to the diameter."""


def found_in(case: str, wanted: Quantity) -> str:
    """Of the number that a quantity has in a turn, or under the other loads."""
    return f"{case}/{wanted}"


def all_found_in(case: str, named: Mapping[str, list[str]]) -> Iterator[tuple[Quantity, str]]:
    """Each quantity that is found in a case, with its number."""
    for role, objects in named.items():
        owner, _, wanted = role.partition("/")
        if owner == case and wanted:
            yield Quantity.parse(wanted), objects[0]


def chords_of(dimension: Dimension) -> str:
    """Of the chords whose values have this dimension: each segment, followed by its number."""
    return f"chords of {dimension}"


DIRECTIONS = "worst and idle lines"
"""Through the force's point on the structure: its worst direction, and that in which it has no effect."""
