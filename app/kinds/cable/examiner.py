"""What Check knows of a kind of problem."""

from app.contract.examiner import Examiner
from solvers.problems.cable import Cable


class CableExaminer(Examiner[Cable]):
    pass
