"""Edits to the problems that have no parts to move, rename or remove."""

from collections.abc import Collection

from msgspec.structs import replace

from solvers.problems.elastica import BeamGiven, Rod, SlidingBeam
from solvers.problems.rope import Rope
from solvers.problems.units import Conversion

Partless = Rod | SlidingBeam | Rope


def removed(problem: Partless, keys: Collection[str]) -> Partless:
    return problem


def moved(problem: Partless, keys: Collection[str], by: complex) -> Partless:
    return problem


def converted(problem: Partless, to: Conversion) -> Partless:
    if isinstance(problem, Rope):
        return replace(problem, force=to.number(problem.force, "force"))
    stiffness = to.number(problem.EI, "EI")
    if isinstance(problem, Rod):
        thickness, modulus = to.optional(problem.thickness, "length"), to.optional(problem.E, "stress")
        return Rod(
            to.number(problem.length, "length"),
            stiffness,
            to.pair(problem.force, "force"),
            thickness,
            modulus,
        )
    old = problem.given
    given = BeamGiven(to.optional(old.load, "force"), old.slope, to.optional(old.deflection, "length"))
    along = tuple(
        (to.number(distance, "length"), to.number(value, "EI")) for distance, value in problem.EI_along
    )
    return replace(problem, span=to.number(problem.span, "length"), EI=stiffness, given=given, EI_along=along)
