"""The sliding beam and the rod in the window."""

from msgspec.structs import replace

from app.canvas.pointer import Drag, Pointer
from app.canvas.session import Session
from app.contract.kind import Controls
from app.document.edits.transform import tidy
from app.document.model import Document
from app.kinds.elastica.beam_moves import BEAM_MOVES
from app.kinds.elastica.fields import beam_fields, rod_fields
from app.kinds.elastica.loading import force_scale
from app.kinds.elastica.rod_moves import ROD_MOVES
from app.tools.arrows import pulled
from app.tools.tool import Blank
from graphics.geometry.shapes import Straight
from solvers.problems.base import dot
from solvers.problems.elastica import BeamGiven, Rod, SlidingBeam
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference

# As a share of the span. A drag stops here, so that the beam stays bent.
_LEAST_SAG = 0.002


def _press_beam(session: Session, beam: SlidingBeam, part: Reference, grabbed: Pointer) -> Drag | None:
    """Dragging the load gives the deflection."""
    document = session.committed
    arrow = grabbed.picker.plate.targets.get(part)
    if part.kind != "load" or not isinstance(arrow, Straight):
        return None
    sag = session.analysis.exact(Quantity("f")) or 0.0
    down = -1j if session.analysis.shown is None else arrow.tangent(0)

    def press_down(pointer: Pointer) -> Document:
        deflection = max(sag + dot(pointer.at - grabbed.at, down), _LEAST_SAG * beam.span)
        return replace(
            document, problem=replace(beam, given=BeamGiven(deflection=float(f"{deflection:.4g}")))
        )

    return press_down


def _pull_rod(session: Session, rod: Rod, part: Reference, grabbed: Pointer) -> Drag | None:
    """The tip moves as the force changes, so the arrow is pulled from where the tip was."""
    document = session.committed
    arrow = grabbed.picker.plate.targets.get(part)
    if part.kind != "load" or not isinstance(arrow, Straight):
        return None
    scale = force_scale(rod)
    slip = arrow.end - grabbed.at
    session.show(load_scale=scale)

    def pull(pointer: Pointer) -> Document:
        free_end = pointer._replace(at=pointer.at + slip)
        direction = pulled(free_end, arrow.origin, scale)
        size = abs(pulled(free_end._replace(is_free=True), arrow.origin, scale))
        force = direction / abs(direction) * float(f"{size:.4g}")
        return replace(document, problem=replace(rod, force=tidy(force)))

    return pull


BEAM_CONTROLS = Controls(
    (Blank("Sliding beam", SlidingBeam(2.0, 10.0, BeamGiven(load=14.0)), topic="Elastica"),),
    beam_fields,
    tools=(BEAM_MOVES,),
    drag=_press_beam,
)
ROD_CONTROLS = Controls(
    (Blank("Slender rod", Rod(1.0, 1.0, (-3.0, 0.0)), topic="Elastica"),),
    rod_fields,
    tools=(ROD_MOVES,),
    drag=_pull_rod,
)
