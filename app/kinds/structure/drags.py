"""Dragging a structure's supports, loads and section markers."""

import cmath
import math
from functools import partial

from msgspec.structs import replace

from app.canvas.pointer import Drag, Pointer
from app.canvas.session import Session
from app.document.edits.transform import tidy
from app.document.model import Document
from app.kinds.structure import edits
from app.kinds.structure.methods.base import StructureMethod
from app.kinds.structure.scene.structure import largest_load
from app.kinds.structure.tools.marker import slid
from app.kinds.structure.tools.placing import spot_under
from app.tools.arrows import grabs_free_end, pulling
from graphics.geometry.scales import round_up
from solvers.problems.base import heading
from solvers.problems.reference import Reference
from solvers.problems.structure import Couple, LineLoad, Load, PointLoad, Structure

# A support sinks by this share of the structure for every four pixels.
_SETTLEMENT_STEP = 4e-5


def drag(session: Session, structure: Structure, part: Reference, grabbed: Pointer) -> Drag | None:
    """None for a joint or a member, which just moves."""
    if part.kind == "section":
        return partial(slid, session.committed, part)
    if part.kind == "support":
        return partial(_move_support, session, structure, part.name, grabbed)
    if part.kind != "load":
        return None
    load = structure.loads[part.name]
    if isinstance(load, LineLoad):
        return partial(_scale_line_load, session.committed, structure, part.name, load, grabbed)
    if isinstance(load, PointLoad) and grabs_free_end(part, grabbed):
        return _pull_force(session, structure, part, load, grabbed)
    return partial(_move_load, session, structure, part.name, load, grabbed)


def _with_load(document: Document, structure: Structure, name: str, load: Load) -> Document:
    return replace(document, problem=edits.with_load(structure, name, load))


def _move_support(
    session: Session, structure: Structure, node: str, grabbed: Pointer, pointer: Pointer
) -> Document:
    """To another joint; or, dragged up or down, it settles."""
    document, support = session.committed, structure.supports[node]
    by = pointer.at - grabbed.at
    target = spot_under(pointer, structure).node
    if target is None and abs(by.real) < abs(by.imag):
        steps = round(by.imag / pointer.pixel / 4)
        step = round_up(structure.size() * _SETTLEMENT_STEP)
        sunk = complex(*support.settlement or (0, 0)) + 1j * steps * step
        support = replace(support, settlement=tidy(sunk) if sunk else None)
        return replace(document, problem=edits.with_support(structure, node, support))
    if target == node:
        return document
    if target is None or target in structure.supports:
        return session.document
    unsupported = edits.removed(structure, [Reference("support", node)])
    return replace(document, problem=edits.with_support(unsupported, target, support))


def _move_load(
    session: Session,
    structure: Structure,
    name: str,
    load: PointLoad | Couple,
    grabbed: Pointer,
    pointer: Pointer,
) -> Document:
    spot = spot_under(pointer, structure)
    if not spot.name:  # held by its shaft, off the structure
        spot = spot_under(pointer._replace(at=pointer.at + structure.place(load) - grabbed.at), structure)
    if not spot.name or (spot.member and structure.members[spot.member].kind == "bar"):
        return session.document
    moved = replace(load, node=spot.node, member=spot.member, at=spot.fraction)
    return _with_load(session.committed, structure, name, moved)


def _scale_line_load(
    document: Document, structure: Structure, name: str, load: LineLoad, grabbed: Pointer, pointer: Pointer
) -> Document:
    """By a tenth for every four pixels away from the member."""
    axis = structure.axis(load.member)
    before, now = (
        held.pixels_from(axis.point(axis.fraction_nearest(held.at))) for held in (grabbed, pointer)
    )
    ratio = max(0.1, round((now - before) / 4) / 10 + 1)
    start, end = tidy(complex(*load.start) * ratio), load.end and tidy(complex(*load.end) * ratio)
    return _with_load(document, structure, name, replace(load, start=start, end=end))


def _pull_force(
    session: Session, structure: Structure, part: Reference, load: PointLoad, grabbed: Pointer
) -> Drag:
    document, method = session.committed, session.analysis.method
    old = complex(*load.vector)
    force = pulling(session, part, grabbed, structure.place(load), old, largest_load(structure) or 1.0)

    def pull(pointer: Pointer) -> Document:
        if isinstance(method, StructureMethod) and method.turns_force:
            angle = math.degrees(cmath.phase(force(pointer._replace(is_free=True))))
            vector = abs(old) * heading(round(angle))
        else:
            vector = force(pointer)
        return _with_load(document, structure, part.name, replace(load, vector=tidy(vector)))

    return pull
