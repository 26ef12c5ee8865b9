"""Edits to the sliding beam and the rod. They have no parts to move, rename or remove."""

from collections.abc import Collection

from msgspec.structs import replace

from app.document.edits.transform import Conversion
from solvers.problems.elastica import BeamGiven, Rod, SlidingBeam


def removed(problem: Rod | SlidingBeam, keys: Collection[str]) -> Rod | SlidingBeam:
    return problem


def moved(problem: Rod | SlidingBeam, keys: Collection[str], by: complex) -> Rod | SlidingBeam:
    return problem


def converted(problem: Rod | SlidingBeam, to: Conversion) -> Rod | SlidingBeam:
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
