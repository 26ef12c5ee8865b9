"""Biezeno's one curve, on which any point can be the midspan."""

import cmath
import math

from msgspec.structs import replace

from app.document.edits.whole import with_options
from app.document.model import Document
from graphics.methods.elastica.arcs import Biezeno, rough
from solvers.problems.elastica import BeamGiven, SlidingBeam
from solvers.problems.errors import Invalid


def from_assumption(
    document: Document, reaction: float, element: float, count: int, total: int | None = None
) -> Document:
    """The beam that the curve for an assumed N gives, with its midspan after `count` elements."""
    beam, options = document.problem, next(iter(document.constructions.values()))
    assert isinstance(beam, SlidingBeam) and isinstance(options, Biezeno)
    point, slope = rough(
        complex(-beam.lean, 1) * reaction,
        element,
        [beam.stiffness((count - i - 0.5) * element) for i in range(count)],
    )
    span = 2 * (point * cmath.rect(1, -slope)).real
    if span <= 0 or not 0 < slope < math.pi:
        raise Invalid("there the curve has looped, and its mirror image crosses it. Take a smaller value.")
    document = replace(document, problem=replace(beam, span=span, given=BeamGiven(slope=math.degrees(slope))))
    return with_options(document, elements=count, beyond=options.beyond if total is None else total - count)
