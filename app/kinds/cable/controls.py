"""A cable in the window."""

from functools import partial

from app.canvas.pointer import Drag, Pointer
from app.canvas.session import Session
from app.contract.kind import Controls
from app.document.model import Document
from app.kinds.cable import tools
from app.kinds.cable.fields import cable_fields
from app.kinds.cable.places import with_end_moved
from app.tools.tool import FORCE_ICON, SPREAD_ICON, Blank, Group, Tool, dot
from solvers.problems.cable import Cable, CableGiven, Spread, Weight
from solvers.problems.reference import Reference

_TOOLS = Group(
    "Cable",
    (
        Tool("Weight", "F", partial(tools.Hanging, Weight), FORCE_ICON),
        Tool("Spread load", "Q", partial(tools.Hanging, Spread), SPREAD_ICON),
        Tool("Through a point", "P", tools.Threading, f"M2 5Q12 31 22 5|{dot(12, 18, 3)}"),
    ),
    Cable,
)


def _drag(session: Session, cable: Cable, part: Reference, grabbed: Pointer) -> Drag | None:
    """An end takes the strips and verticals of a hand drawing along."""
    if part.kind != "node":
        return None
    document = session.committed
    held = complex(*(cable.start if part.name == "from" else cable.end))

    def move(pointer: Pointer) -> Document:
        return with_end_moved(document, cable, part, pointer.on_grid(held + pointer.at - grabbed.at) - held)

    return move


CONTROLS = Controls(
    (Blank("Cable", Cable((0, 0), (10, 0), CableGiven(sag=2.5)), "Weight"),),
    cable_fields,
    (_TOOLS,),
    drag=_drag,
)
