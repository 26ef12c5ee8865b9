"""The exact solver for each kind of problem. Each is imported on first use, as scipy is slow to load."""

from importlib import import_module

from solvers.problems.problem import Problem
from solvers.solution import Solution

_SOLVERS = {
    "structure": ("solvers.structure.solve", "StructureSolution"),
    "forces": ("solvers.forces", "ForcesSolution"),
    "sliding-beam": ("solvers.sliding_beam", "SlidingBeamSolution"),
    "elastica": ("solvers.rod", "RodSolution"),
    "friction": ("solvers.friction", "FrictionSolution"),
    "rope": ("solvers.rope", "RopeSolution"),
    "section": ("solvers.section", "SectionSolution"),
    "cable": ("solvers.cable", "CableSolution"),
}


def solve(problem: Problem) -> Solution:
    module, name = _SOLVERS[
        "friction" if getattr(problem, "contacts", None) else str(problem.__struct_config__.tag)
    ]
    solution: Solution = getattr(import_module(module), name)(problem)
    return solution
