"""The exact solver for each kind of problem. Each is imported on first use, as scipy is slow to load."""

from solvers.problems.problem import Problem
from solvers.solution import Solution


def solve(problem: Problem) -> Solution:
    from solvers.structure.solve import StructureSolution

    return StructureSolution(problem)
