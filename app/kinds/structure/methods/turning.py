"""The one force of a structure that direction circles turn."""

import cmath
import math
from typing import NamedTuple

from msgspec.structs import replace

from app.document.edits.transform import tidy
from app.kinds.structure.edits import with_load
from app.kinds.structure.methods.base import effect_of
from solvers.problems.base import heading
from solvers.problems.quantity import Quantity
from solvers.problems.structure import PointLoad, Structure
from solvers.problems.variation import alone, turned_load


class TurningForce(NamedTuple):
    """A point load that keeps its size and takes any direction."""

    structure: Structure
    name: str
    vector: complex

    @property
    def degrees(self) -> float:
        """Its present direction, from 0 to 360."""
        return math.degrees(cmath.phase(self.vector)) % 360

    def turned_to(self, degrees: float) -> Structure:
        """The structure with the force in that direction."""
        turned = replace(self.structure.loads[self.name], vector=tidy(abs(self.vector) * heading(degrees)))
        return with_load(self.structure, self.name, turned)

    def effect_at(self, effect: Quantity, degrees: float) -> float | None:
        """The exact effect of this force alone, acting in that direction."""
        of_unit_force = effect_of(alone(self.structure, self.name, heading(degrees)), effect)
        return None if of_unit_force is None else of_unit_force * abs(self.vector)


def turning_force(structure: Structure, name: str | None) -> TurningForce | None:
    """The force with that name; with no name, the first."""
    name = turned_load(structure, name)
    load = structure.loads.get(name or "")
    if name is None or not isinstance(load, PointLoad):
        return None
    return TurningForce(structure, name, complex(*load.vector))
