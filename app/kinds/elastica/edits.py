"""The sliding beam and the rod in other units. They have no parts to move, rename or remove."""

from msgspec.structs import replace

from solvers.problems.elastica import BeamGiven, Rod, SlidingBeam
from solvers.problems.units import Conversion


def converted_rod(rod: Rod, to: Conversion) -> Rod:
    """The same rod."""
    return Rod(
        to.number(rod.length, "length"),
        to.number(rod.EI, "EI"),
        to.pair(rod.force, "force"),
        to.optional(rod.thickness, "length"),
        to.optional(rod.E, "stress"),
    )


def converted_beam(beam: SlidingBeam, to: Conversion) -> SlidingBeam:
    """The same beam."""
    old = beam.given
    return replace(
        beam,
        span=to.number(beam.span, "length"),
        EI=to.number(beam.EI, "EI"),
        given=BeamGiven(to.optional(old.load, "force"), old.slope, to.optional(old.deflection, "length")),
        EI_along=tuple(
            (to.number(distance, "length"), to.number(value, "EI")) for distance, value in beam.EI_along
        ),
    )
