"""What every kind of problem offers."""

from typing import ClassVar

from solvers.problems.base import Record
from solvers.problems.quantity import Quantity


class Problem(Record, frozen=True):
    """A problem as given. Its tag is its `type` in a file."""

    is_placed: ClassVar[bool] = True
    """The user clicks it out on the form sheet, and does not just type its numbers."""

    def check(self, earlier: "Problem | None" = None) -> None:
        """Refuse what its types cannot. `earlier` is a state that passed, which may save work."""

    def check_quantity(self, wanted: Quantity, place: str) -> None:
        """Refuse a quantity that it does not have."""
        raise NotImplementedError

    def whole_forces(self) -> list[Quantity]:
        """The quantities that an arrow on the force sheet can stand for."""
        return []

    def positive_direction(self, wanted: Quantity, on: str | None) -> complex | None:
        """The unit vector of a force when it counts positive, if its line is fixed. It acts `on` a part."""
        return {"Rx": 1 + 0j, "Ry": 1j}.get(wanted.symbol)

    def sizes_in(self, whole: Quantity) -> dict[Quantity, complex]:
        """The sizes that a whole force on a part gives besides, each with the unit vector it is along."""
        return {}
