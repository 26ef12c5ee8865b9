"""Forces on a body in the window."""

from msgspec.structs import replace

from app.canvas.pointer import Drag, Pointer
from app.canvas.session import Session
from app.contract.kind import Controls
from app.document.edits.transform import tidy
from app.document.model import Document
from app.kinds.forces import tools
from app.kinds.forces.fields import body_fields
from app.kinds.forces.readings import completed
from app.kinds.forces.scene import largest_force
from app.tools.arrows import grabs_free_end, pulled, pulling
from app.tools.tool import COUPLE_ICON, FORCE_ICON, GROUND, Blank, Group, Tool, Topic, dot
from graphics.methods.friction import FrictionCones
from solvers.problems.forces import Forces
from solvers.problems.reference import Reference

_TOOLS = Group(
    "Body",
    (
        Tool("Known force", "F", tools.KnownForces, FORCE_ICON),
        Tool("Unknown force", "R", tools.Unknowns, f"M4 20l3-3m2-2l3-3m2-2l2-2{dot(4, 20)}|M21 3l-8 2l6 6z"),
        Tool("Rough contact", "P", tools.Contacts, f"M2 18h20{GROUND}M12 18L6 3M12 18l6-15|M12 18L7 5h10z"),
        Tool("Free couple", "Shift+Q", tools.FreeCouples, COUPLE_ICON),
        Tool("Outline of the body", "B", tools.BodyOutline, "M3 8l8-5l10 4v10l-9 4l-9-5z"),
    ),
    Forces,
    topics=(Topic("Friction", (FrictionCones,)),),
)


def _drag(session: Session, body: Forces, part: Reference, grabbed: Pointer) -> Drag | None:
    """The free end of an arrow turns it; anywhere else it is moved like any other thing."""
    if part.kind not in ("load", "unknown") or not grabs_free_end(part, grabbed):
        return None
    if part.kind == "load":
        return _pull_force(session, body, part, grabbed)
    return _turn_unknown(session.committed, body, part.name)


def _pull_force(session: Session, body: Forces, load: Reference, grabbed: Pointer) -> Drag:
    document = session.committed
    old = body.forces[load.name]
    scale = largest_force(body) or 1.0
    force_at = pulling(session, load, grabbed, complex(*old.point), complex(*old.vector), scale)

    def pull(pointer: Pointer) -> Document:
        forces = body.forces | {load.name: replace(old, vector=tidy(force_at(pointer)))}
        return replace(document, problem=replace(body, forces=forces))

    return pull


def _turn_unknown(document: Document, body: Forces, name: str) -> Drag:
    unknown = body.unknowns[name]

    # A strut is held by its foot, and pushes away from that.
    sense = -1 if unknown.exerted_by == "strut" else 1

    def turn(pointer: Pointer) -> Document:
        angle = tools.angle_of(sense * pulled(pointer, complex(*unknown.point), 1.0))
        unknowns = body.unknowns | {name: replace(unknown, angle=angle)}
        return replace(document, problem=replace(body, unknowns=unknowns))

    return turn


CONTROLS = Controls(
    (Blank("Forces", Forces(), "Known force"),), body_fields, (_TOOLS,), drag=_drag, completed=completed
)
