"""What Hint knows of a kind of problem."""

from typing import Generic, TypeVar

from solvers.problems.problem import Problem

P = TypeVar("P", bound=Problem)


class Tutor(Generic[P]):
    """How a hand drawing of this kind goes on."""
