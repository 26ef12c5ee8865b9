"""What Hint knows of a kind of problem."""

from app.contract.tutor import Tutor
from solvers.problems.cable import Cable


class CableTutor(Tutor[Cable]):
    pass
