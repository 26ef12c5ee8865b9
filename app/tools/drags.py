"""What dragging each kind of thing does. A drag maps the pointer to a new document."""

from functools import partial
from itertools import takewhile

from msgspec.structs import replace

from app.canvas.picking import PickedLabel
from app.canvas.pointer import Drag, Pointer
from app.canvas.session import Session
from app.contract.lookup import kind_of, method_for
from app.document.edits.look import with_label_moved
from app.document.edits.stretching import with_chain_at
from app.document.edits.transform import tidy
from app.document.edits.whole import moved, with_operation
from app.document.free_bodies import is_sketched
from app.document.model import Document
from app.scene.chains import distance_of
from app.scene.givens import chain_named
from app.scene.keys import is_automatic
from app.tools.free_bodies import arrow_drag
from app.tools.snapping import value_of
from graphics.construction.givens.lookup import DIMENSION
from graphics.construction.points import Offset, Point, PointOn
from graphics.geometry.shapes import Path, Polygon
from solvers.problems.reference import Reference, is_reference, name_in, reference


def drag_for(session: Session, key: str, grabbed: Pointer) -> Drag | None:
    """None for what cannot be dragged."""
    document, analysis, part = session.committed, session.analysis, reference(key)
    shown, problem = analysis.shown, document.problem
    if shown is not None and key in shown.handles:
        method = method_for(problem, document.constructions[shown.name])
        return None if method is None else partial(method.drag_handle, document, shown, key)
    if part is not None and is_sketched(part):
        return arrow_drag(document, part, grabbed)
    if of_method := method_drag(session, key):
        return of_method
    if part is not None and part.kind == DIMENSION:
        return _of_chain(session, part, grabbed)
    if is_automatic(key) or name_in(key, "arrow") or (document.exercise and part):
        return None
    if sum(not name_in(selected, DIMENSION) for selected in session.selection) <= 1:
        if part is None:
            special = _of_point(session, key)
        elif problem is None:
            special = None
        else:
            special = kind_of(problem).controls().drag(session, problem, part, grabbed)
        if special is not None:
            return special
    keys = [key for key in session.selection if not (document.exercise and is_reference(key))]
    held = value_of(key, analysis)

    def shift(pointer: Pointer) -> Document:
        by = pointer.at - grabbed.at
        by = pointer.on_grid(held + by) - held if isinstance(held, complex) else pointer.on_grid(by)
        return moved(document, keys, by, grabbed.sheet)

    return shift


def label_drag(session: Session, picked: PickedLabel, grabbed: Pointer) -> Drag:
    """The label keeps its distance from its object afterwards."""
    document, start = session.committed, picked.centre - picked.label.at
    return lambda pointer: with_label_moved(
        document, picked.key, (start + pointer.at - grabbed.at) / grabbed.pixel
    )


def method_drag(session: Session, key: str) -> Drag | None:
    """For something that the method lays over the sheet."""
    method, part = session.analysis.method, reference(key)
    if method is None or part is None:
        return None
    return method.drag(session.committed, session.committed.chosen, part)


def _of_chain(session: Session, dimension: Reference, grabbed: Pointer) -> Drag | None:
    """A dimension takes its whole chain along, square to itself."""
    document, chain = session.committed, chain_named(session.analysis, dimension.name)
    shown = grabbed.picker.plate.targets.get(dimension)
    if chain is None or not isinstance(shown, Polygon):
        return None

    def slide(pointer: Pointer) -> Document:
        on_line = shown.corners[0] + pointer.at - grabbed.at
        distance = distance_of(chain, (on_line / chain.way).imag, pointer.pixel)
        return with_chain_at(document, chain.name, float(f"{distance:.4g}"))

    return slide


def _of_point(session: Session, key: str) -> Drag | None:
    document, hand = session.committed, session.analysis.hand
    point = hand.construction.by_id.get(key)
    if not isinstance(point, Point | PointOn | Offset) or point.locked:
        return None
    # An earlier point cannot depend on this one, so it holds still and can catch it.
    earlier = set(takewhile(lambda name: name != key, hand.construction.by_id))

    def place(pointer: Pointer, otherwise: complex) -> complex:
        near = () if pointer.is_free else pointer.picker.points(pointer.at)
        return next(
            (at for name in near if name in earlier and isinstance(at := hand.values[name], complex)),
            otherwise,
        )

    if isinstance(point, Point):
        return lambda pointer: with_operation(
            document, replace(point, at=tidy(place(pointer, pointer.on_grid())))
        )
    base = hand.values[point.inputs()[0]]
    if isinstance(point, PointOn) and isinstance(base, Path):
        return lambda pointer: with_operation(
            document, replace(point, at=base.locate(place(pointer, pointer.at)))
        )
    if isinstance(point, Offset) and isinstance(base, complex):
        return lambda pointer: with_operation(
            document, replace(point, by=tidy(place(pointer, pointer.on_grid()) - base))
        )
    return None
