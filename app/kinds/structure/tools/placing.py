"""Picking joints, and spots on members."""

from dataclasses import dataclass

from app.canvas.pointer import Pointer
from app.tools.placing import Building, Place, round_distance
from solvers.problems.reference import name_in
from solvers.problems.structure import Structure

# A point of the grid within this share of a member's length is off it only by rounding.
_ON_THE_AXIS = 1e-9


@dataclass(frozen=True)
class Spot(Place):
    """A joint, a spot on a member, or, without a name, neither."""

    node: str | None = None
    member: str | None = None
    fraction: float | None = None


def spot_under(pointer: Pointer, structure: Structure) -> Spot:
    """A joint, a spot on a member, or the grid. A held key does not let go of the structure."""
    for key in pointer.picker.points(pointer.at, 11):
        if (node := name_in(key, "node")) and node in structure.nodes:
            return Spot(structure.point(node), f"joint {node}", node)
    for member in members_under(pointer, 7):
        if member in structure.members:
            return spot_on(pointer, structure, member)
    return Spot(pointer.on_grid())


def members_under(pointer: Pointer, reach: float = 9) -> list[str]:
    """The nearest first."""
    return [name for key in pointer.picker.paths(pointer.at, reach) if (name := name_in(key, "member"))]


def spot_on(pointer: Pointer, structure: Structure, member: str) -> Spot:
    """At midspan, a point of the grid or a round distance; on an arc, at a round share of its length."""
    axis, grid = structure.axis(member), pointer.on_grid()
    at, at_grid = axis.fraction_nearest(pointer.at), axis.fraction_nearest(grid)
    is_on_grid = abs(axis.point(at_grid) - grid) <= _ON_THE_AXIS * axis.length
    if not axis.sweep:
        landmarks = [share * axis.length for share in (0, 0.5, 1, *([at_grid] if is_on_grid else []))]
        at = min(1.0, round_distance(pointer, at * axis.length, landmarks) / axis.length)
    elif is_on_grid:
        at = at_grid
    elif not pointer.is_free:
        divisions = 60 if axis.length > 360 * pointer.pixel else 12
        at = round(at * divisions) / divisions
    return Spot(axis.point(at), f"on {structure.members[member].kind} {member}", None, member, round(at, 15))


class OnStructure(Building[Structure]):
    """A mode that builds a structure, and snaps to its joints and members."""

    kind = Structure

    def place(self, pointer: Pointer) -> Place:
        return Place(pointer.at) if pointer.is_free else spot_under(pointer, self.problem)
