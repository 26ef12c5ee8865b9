"""What Check knows of a kind of problem."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference

if TYPE_CHECKING:
    from app.verify.analysis import Analysis
    from app.verify.audit import Audit
    from graphics.construction.operation import Operation

P = TypeVar("P", bound=Problem)


class Joint(NamedTuple):
    """A point or a body whose forces make a closed polygon."""

    called: str
    """Such as 'joint B'."""
    forces: Mapping[Reference, complex]
    """Each force on it, exactly, by the load, bar or support that exerts it."""


class Hanging(NamedTuple):
    """A cable or a line of thrust under upright loads, exactly."""

    pull: float
    """H."""
    side: float
    """1 if it hangs, and -1 if it stands."""
    point: complex | None = None
    """The point whose distance from the chord fixes H, if one does."""
    called: str = ""
    """That point in words."""


class Examiner(Generic[P]):
    """What the laws in `app.verify.laws` need to know of a kind, and the laws that are its own.

    With the defaults, only the laws of the load line and the link polygon apply.
    """

    def size(self, problem: P) -> float | None:
        """A typical length; None to take its largest result that is one."""
        return None

    def place_of(self, problem: P, load: Reference) -> str | None:
        """The name of the point on which a load acts, if it has one."""
        return None

    def closes_between_supports(self, problem: P) -> bool:
        """Whether a closing line must join the outer links on the lines of just two supports."""
        return False

    def section_of(self, problem: P, wanted: Quantity) -> Reference | None:
        """The line on which the quantity is an ordinate, H·y; None if it is none."""
        return None

    def extent_of(self, problem: P, force: Reference) -> tuple[float, float] | None:
        """The least and the greatest x of a line load, or of a strip of one."""
        return None

    def hanging(self, analysis: Analysis, problem: P) -> Hanging | None:
        """None unless its link polygon must pass through both supports."""
        return None

    def carrier_of(self, problem: P, wanted: Quantity) -> Reference | None:
        """The bar or line along which the quantity is a force."""
        return None

    def joint_of(
        self, analysis: Analysis, problem: P, carriers: list[Reference], on: str | None
    ) -> Joint | None:
        """Where these bars meet; `on` chooses between the ends of a single one."""
        return None

    def examine(self, audit: Audit, problem: P, reading: Operation) -> None:
        """Hold a wrong reading, and what it is made from, to the kind's own laws."""

    def examine_right(self, audit: Audit, problem: P, reading: Operation) -> None:
        """Blame what breaks a law behind a reading whose number is right only by luck."""

    def advice(self, audit: Audit, problem: P, reading: Operation) -> str | None:
        """What to try for a wrong reading that breaks no law; None for the general advice."""
        return None
