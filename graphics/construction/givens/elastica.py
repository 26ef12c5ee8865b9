"""The parts of a rod or a sliding beam: the origin A, and the load P, drawn through it."""

from graphics.construction.givens.lookup import part, part_dimension
from graphics.geometry.shapes import LINE, Straight, Value
from solvers.problems.elastica import Rod, SlidingBeam
from solvers.problems.reference import Reference
from solvers.problems.units import Dimension

_ORIGIN = Reference("node", "A")
_LOAD = Reference("load", "P")


@part.register
def _part_of_rod(rod: Rod, wanted: Reference) -> Value | None:
    return _origin_or_load(wanted, complex(*rod.force))


@part.register
def _part_of_beam(beam: SlidingBeam, wanted: Reference) -> Value | None:
    return _origin_or_load(wanted, -1j * (beam.given.load or 0.0))


def _origin_or_load(wanted: Reference, force: complex) -> Value:
    if wanted == _ORIGIN:
        return 0j
    if wanted == _LOAD:
        return Straight(0j, force, LINE)
    raise LookupError(wanted)


@part_dimension.register
def _part_dimension(problem: Rod | SlidingBeam, wanted: Reference) -> Dimension | None:
    return "force" if wanted == _LOAD else None
