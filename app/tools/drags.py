"""What dragging each kind of thing does. A drag maps the pointer to a new document."""

import cmath
import math
from collections.abc import Callable
from functools import partial

from msgspec.structs import replace

from app.canvas.mode import Pointer
from app.canvas.session import Session
from app.document.edits import structure as edits
from app.document.edits.transform import tidy
from app.document.edits.whole import moved, with_operation, with_options
from app.document.model import Document
from app.scene.body import largest_force
from app.scene.loads import STUB
from app.scene.structure import largest_load
from app.tools.handles import HANDLES
from app.tools.placing import place, pulled
from app.tools.sections import slid
from app.tools.snapping import value_of
from graphics.construction.points import Offset, PointOn
from graphics.geometry.scales import round_up
from graphics.geometry.shapes import Path, Straight
from graphics.methods.direction.circles import DirectionCircle
from graphics.methods.kinematics.figures import InfluenceLine
from solvers.problems.base import dot, heading
from solvers.problems.elastica import BeamGiven, Rod, SlidingBeam
from solvers.problems.forces import Forces
from solvers.problems.reference import is_reference
from solvers.problems.structure import LineLoad, PointLoad, Structure

Drag = Callable[[Pointer], Document]


def drag_for(session: Session, key: str, grabbed: Pointer) -> Drag | None:
    document, shown = session.committed, session.analysis.shown
    if shown is not None and key in shown.handles:
        return partial(HANDLES[shown.handles[key].role.split()[0]], document, shown, key)
    if key.startswith("train:") and isinstance(
        line := next(iter(document.constructions.values())), InfluenceLine
    ):
        offset = line.train[int(key[6:])][0]
        return lambda pointer: with_options(document, at=tidy(pointer.on_grid() - offset)[0])
    if key.startswith("section:") and not document.exercise:
        return partial(slid, document, key)
    if key.startswith("@") or key.endswith(":arrow") or (document.exercise and is_reference(key)):
        return None
    if len(session.selection) <= 1:
        special = (
            (
                _of_structure(session, key, grabbed)
                or _of_body(session, key, grabbed)
                or _of_elastica(session, key, grabbed)
            )
            if is_reference(key)
            else _of_point(session, key)
        )
        if special is not None:
            return special
    keys = [one for one in session.selection if not (document.exercise and is_reference(one))]
    held = value_of(key, session.analysis)

    def shift(pointer: Pointer) -> Document:
        by = pointer.at - grabbed.at
        by = pointer.on_grid(held + by) - held if isinstance(held, complex) else pointer.on_grid(by)
        return moved(document, keys, by, grabbed.sheet)

    return shift


def _of_point(session: Session, key: str) -> Drag | None:
    document, hand = session.committed, session.analysis.hand
    point = hand.construction.by_id.get(key)
    base = (
        hand.values[point.inputs()[0]] if isinstance(point, PointOn | Offset) and not point.locked else None
    )
    if isinstance(point, PointOn) and isinstance(base, Path):
        return lambda pointer: with_operation(document, replace(point, at=base.locate(pointer.at)))
    if isinstance(point, Offset) and isinstance(base, complex):
        return lambda pointer: with_operation(document, replace(point, by=tidy(pointer.on_grid() - base)))
    return None


def grabs_free_end(key: str, grabbed: Pointer) -> bool:
    arrow = grabbed.picker.plate.all_targets.get(key)
    return isinstance(arrow, Straight) and arrow.locate(grabbed.at) > 0.6


def pulling(
    session: Session, key: str, grabbed: Pointer, at: complex, force: complex, scale: float
) -> Callable[[Pointer], complex]:
    """The force of an arrow whose free end is dragged."""
    arrow = grabbed.picker.plate.all_targets[key]
    assert isinstance(arrow, Straight)
    way, slip = -1 if (force / arrow.vector).real <= 0 else 1, arrow.end - grabbed.at
    session.show(load_scale=scale)
    return lambda pointer: way * pulled(pointer._replace(at=pointer.at + slip), at, scale, STUB + 5)


def _of_structure(session: Session, key: str, grabbed: Pointer) -> Drag | None:
    document, structure = session.committed, session.committed.problem
    kind, _, name = key.partition(":")
    if not isinstance(structure, Structure) or kind not in ("load", "support"):
        return None
    load = structure.loads.get(name) if kind == "load" else None

    def settle(pixels: float) -> Document:
        """Dragged up or down, a support sinks: a hundred pixels for a thousandth of the structure."""
        support = structure.supports[name]
        across, down = support.settlement or (0.0, 0.0)
        sunk = tidy(complex(across, down + round(pixels / 4) * round_up(structure.size() * 4e-5)))
        return replace(
            document,
            problem=edits.with_support(
                structure, name, replace(support, settlement=sunk if any(sunk) else None)
            ),
        )

    def move_support(pointer: Pointer) -> Document:
        node = place(pointer, structure, always=True).node
        if node is None and abs((by := pointer.at - grabbed.at).real) < abs(by.imag):
            return settle(by.imag / pointer.pixel)
        if node is None or (node != name and node in structure.supports):
            return session.document
        return (
            replace(
                document,
                problem=edits.with_support(edits.removed(structure, [key]), node, structure.supports[name]),
            )
            if node != name
            else document
        )

    def move_load(pointer: Pointer) -> Document:
        assert load is not None
        spot = place(pointer, structure, always=True)
        if not spot.name:  # held by its shaft, off the structure
            spot = place(pointer._replace(at=pointer.at + anchor - grabbed.at), structure, always=True)
        if not spot.name or (spot.member and structure.members[spot.member].kind == "bar"):
            return session.document
        changed = replace(load, node=spot.node, member=spot.member, at=spot.fraction)
        return replace(document, problem=edits.with_load(structure, name, changed))

    def scale_line_load(pointer: Pointer) -> Document:
        assert isinstance(load, LineLoad)
        axis = structure.axis(load.member)
        before, now = (
            abs(one.at - axis.point(axis.fraction_nearest(one.at))) / one.pixel for one in (grabbed, pointer)
        )
        ratio = max(0.1, round((now - before) / 4) / 10 + 1)
        changed = replace(
            load, start=tidy(complex(*load.start) * ratio), end=load.end and tidy(complex(*load.end) * ratio)
        )
        return replace(document, problem=edits.with_load(structure, name, changed))

    if load is None:
        return move_support
    if isinstance(load, LineLoad):
        return scale_line_load
    anchor = structure.place(load)
    if isinstance(load, PointLoad) and grabs_free_end(key, grabbed):
        force = pulling(session, key, grabbed, anchor, complex(*load.vector), largest_load(structure) or 1.0)
        size = (
            abs(complex(*load.vector))
            if isinstance(next(iter(document.constructions.values()), None), DirectionCircle)
            else None
        )

        def turn(pointer: Pointer) -> Document:
            """Under direction circles the force turns smoothly, and keeps its size."""
            vector = (
                force(pointer)
                if size is None
                else size * heading(round(math.degrees(cmath.phase(force(pointer._replace(is_free=True))))))
            )
            return replace(
                document, problem=edits.with_load(structure, name, replace(load, vector=tidy(vector)))
            )

        return turn
    return move_load


def _of_body(session: Session, key: str, grabbed: Pointer) -> Drag | None:
    """The free end of an arrow turns it; anywhere else it is moved like any other thing."""
    document, body = session.committed, session.committed.problem
    kind, _, name = key.partition(":")
    if not isinstance(body, Forces) or kind not in ("load", "unknown") or not grabs_free_end(key, grabbed):
        return None
    if kind == "load":
        old = body.forces[name]
        force = pulling(
            session, key, grabbed, complex(*old.point), complex(*old.vector), largest_force(body) or 1.0
        )
        return lambda pointer: replace(
            document,
            problem=replace(body, forces=body.forces | {name: replace(old, vector=tidy(force(pointer)))}),
        )
    unknown = body.unknowns[name]

    def turn(pointer: Pointer) -> Document:
        angle = round(math.degrees(cmath.phase(pulled(pointer, complex(*unknown.point), 1.0))), 9)
        return replace(
            document, problem=replace(body, unknowns=body.unknowns | {name: replace(unknown, angle=angle)})
        )

    return turn


def _of_elastica(session: Session, key: str, grabbed: Pointer) -> Drag | None:
    """The tip moves as the force changes, so the arrow is pulled from where the tip was."""
    document, problem, arrow = (
        session.committed,
        session.committed.problem,
        grabbed.picker.plate.targets.get(key),
    )
    if key != "load:P" or not isinstance(arrow, Straight) or not isinstance(problem, Rod | SlidingBeam):
        return None
    if isinstance(problem, SlidingBeam):
        sag = session.analysis.exact("f") or 0.0

        def press_down(pointer: Pointer) -> Document:
            deflection = max(sag + dot(pointer.at - grabbed.at, arrow.tangent(0)), 0.002 * problem.span)
            return replace(
                document, problem=replace(problem, given=BeamGiven(deflection=float(f"{deflection:.4g}")))
            )

        return press_down
    from app.scene.elastica import force_scale

    scale, slip = force_scale(problem), arrow.end - grabbed.at
    session.show(load_scale=scale)

    def pull(pointer: Pointer) -> Document:
        moved = pointer._replace(at=pointer.at + slip)
        force, size = (
            pulled(moved, arrow.origin, scale),
            abs(pulled(moved._replace(is_free=True), arrow.origin, scale)),
        )
        return replace(
            document, problem=replace(problem, force=tidy(force / abs(force) * float(f"{size:.4g}")))
        )

    return pull
