"""What Hint knows of a kind of problem."""

from app.contract.tutor import Tutor
from solvers.problems.structure import Structure


class StructureTutor(Tutor[Structure]):
    pass
