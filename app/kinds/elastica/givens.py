"""The span of the sliding beam and the length of the rod, and their other givens in words."""

from collections.abc import Iterator

from msgspec.structs import replace

from app.contract.givens import LEVEL, Chain, Givens
from app.document.edits.stretching import Stretch
from app.document.model import Document
from app.kinds.common.givens import stated
from app.scene.amounts import given_amount, given_number
from app.verify.analysis import Analysis
from graphics.methods.elastica.arcs import Biezeno
from solvers.problems import typeset
from solvers.problems.elastica import Rod, SlidingBeam
from solvers.problems.units import Units


def far_support(analysis: Analysis, beam: SlidingBeam) -> complex | None:
    """In the axes of Biezeno's paper its place is part of the answer, and None until that is drawn."""
    options, figure = analysis.document.chosen, analysis.shown
    is_paper = isinstance(options, Biezeno) and options.paper
    drawn = figure.points("far support") if figure else []
    return next(iter(drawn), None if is_paper else complex(beam.span))


def beam_givens(analysis: Analysis, beam: SlidingBeam) -> Givens:
    """The span is in words where only one support is on the sheet."""
    document = analysis.document
    notes = list(_of_beam(beam, document.units))
    far = far_support(analysis, beam)
    if not far:
        return Givens(notes=[f"span {given_amount(beam.span, 'length', document.units)}", *notes])

    def resized(stretch: Stretch) -> Document:
        return replace(document, problem=replace(beam, span=stretch.length))

    way = far / abs(far)
    side = -1 if analysis.shown else 1  # the assumed curve is drawn above the beam
    return Givens([Chain("span", way, [0j, way * beam.span], resized, side, keeps_side=True)], notes)


def _of_beam(beam: SlidingBeam, units: Units) -> Iterator[str]:
    given = beam.given
    if given.load is not None:
        yield f"{stated('P', given.load, 'force', units)} at midspan"
    if given.slope is not None:
        yield f"slope at the supports {given_amount(given.slope, 'angle', units)}"
    if given.deflection is not None:
        yield f"deflection {stated('f', given.deflection, 'length', units)}"
    stiffness = stated("EI", beam.EI, "EI", units)
    further = [
        f"{given_amount(value, 'EI', units)} at {given_amount(distance, 'length', units)}"
        for distance, value in beam.EI_along
    ]
    yield (
        f"{stiffness} at midspan, running straight to {', '.join(further)} from it" if further else stiffness
    )
    if beam.friction:
        yield f"{typeset.symbol('μ')} = {given_number(beam.friction)}, sliding {beam.sliding}"
    else:
        yield "smooth supports"


def rod_givens(analysis: Analysis, rod: Rod) -> Givens:
    """Its length is on the side from which it bends away."""
    document = analysis.document
    notes = [stated("EI", rod.EI, "EI", document.units)]
    if rod.thickness is not None:
        notes.append(f"thickness {given_amount(rod.thickness, 'length', document.units)}")
    if rod.E is not None:
        notes.append(stated("E", rod.E, "stress", document.units))
    notes.append(f"{typeset.symbol('P')} keeps its direction")

    def resized(stretch: Stretch) -> Document:
        return replace(document, problem=replace(rod, length=stretch.length))

    return Givens([Chain("length", LEVEL, [0j, complex(rod.length)], resized, -rod.side, True)], notes)
