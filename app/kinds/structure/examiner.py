"""What Check knows of a kind of problem."""

from app.contract.examiner import Examiner
from solvers.problems.structure import Structure


class StructureExaminer(Examiner[Structure]):
    pass
