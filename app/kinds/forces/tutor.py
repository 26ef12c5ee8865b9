"""What Hint knows of a kind of problem."""

from app.contract.tutor import Tutor
from solvers.problems.forces import Forces


class BodyTutor(Tutor[Forces]):
    pass
