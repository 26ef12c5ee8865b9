"""What Check knows of a kind of problem."""

from app.contract.examiner import Examiner
from solvers.problems.forces import Forces


class BodyExaminer(Examiner[Forces]):
    pass
