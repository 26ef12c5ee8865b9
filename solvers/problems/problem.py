"""Every kind of problem that a document can hold."""

from solvers.problems.structure import Structure

Problem = Structure
