"""Every kind of problem that a document can hold."""

from solvers.problems.cable import Cable
from solvers.problems.elastica import Rod, SlidingBeam
from solvers.problems.forces import Forces
from solvers.problems.rope import Rope
from solvers.problems.section import Section
from solvers.problems.structure import Structure

Problem = Structure | Forces | Cable | SlidingBeam | Rod | Section | Rope
