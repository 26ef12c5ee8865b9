"""How a structure hangs together: what holds it, and what lies on either side of a cut."""

from collections import defaultdict
from collections.abc import Collection
from typing import Literal

from app.kinds.structure.loading import StructureLoading
from solvers.problems.structure import Couple, PointLoad, Structure

Holding = Literal["simple", "clamped", "girder", "three-hinged"]
_LEVEL = 1e-9


def is_truss(structure: Structure) -> bool:
    """Whether it is of plain bars, loaded at its joints."""
    return all(member.is_plain_bar for member in structure.members.values()) and all(
        isinstance(load, PointLoad) and load.node is not None for load in structure.loads.values()
    )


def is_upright(structure: Structure) -> bool:
    """Whether every load, and every roller's force, is vertical."""
    return StructureLoading().is_upright(structure)


def is_level_beam(structure: Structure) -> bool:
    """Whether it is a row of straight beams at one height."""
    heights = [y for _, y in structure.nodes.values()]
    return max(heights) - min(heights) <= _LEVEL * structure.size() and all(
        member.kind == "beam" and member.through is None for member in structure.members.values()
    )


def has_couples(structure: Structure) -> bool:
    """Whether any load is a couple."""
    return any(isinstance(load, Couple) and load.value for load in structure.loads.values())


def reached(structure: Structure, start: str, cut: Collection[str]) -> set[str]:
    """The joints that hang together with one, when some members are cut."""
    neighbours = defaultdict(list)
    for name, member in structure.members.items():
        if name not in cut:
            neighbours[member.start].append(member.end)
            neighbours[member.end].append(member.start)
    found, waiting = {start}, [start]
    for node in waiting:
        new = [other for other in neighbours[node] if other not in found]
        found.update(new)
        waiting += new
    return found


def crown_of(structure: Structure) -> str | None:
    """The hinge that alone joins the parts on two supports."""
    first, last = structure.supports
    for node in structure.nodes if is_truss(structure) else structure.hinges:
        if node not in (first, last) and last not in reached(structure, first, structure.members_at({node})):
            return node
    return None


def holding_of(structure: Structure) -> Holding | None:
    """How it is supported; None if one link polygon does not give its reactions."""
    types = sorted(support.type for support in structure.supports.values())
    if types == ["fixed"]:
        return "clamped"
    if types == ["pin", "pin"]:
        return "three-hinged" if not has_couples(structure) and crown_of(structure) else None
    if types == ["pin", "roller"] or (types == ["roller", "roller"] and is_upright(structure)):
        return "simple"
    is_on_props = set(types) <= {"pin", "roller"} and len(types) == len(structure.hinges) + 2
    return "girder" if is_on_props and is_level_beam(structure) and is_upright(structure) else None
