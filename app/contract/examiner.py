"""What Check knows of a kind of problem."""

from typing import Generic, TypeVar

from solvers.problems.problem import Problem

P = TypeVar("P", bound=Problem)


class Examiner(Generic[P]):
    """The laws that a hand drawing of this kind is held to."""
