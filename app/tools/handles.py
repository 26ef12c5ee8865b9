"""Dragging a method's own points: the pole, and the others that stand for an option or a given value."""

from collections.abc import Callable
from contextlib import suppress

from msgspec.structs import replace

from app.canvas.mode import Pointer
from app.document.edits.transform import tidy
from app.document.edits.whole import with_options
from app.document.model import Document
from app.verify.analysis import Figure
from app.verify.biezeno import from_assumption
from graphics.construction.points import Divide
from graphics.methods.frames.thrust_line import ThrustLine
from solvers.problems.cable import Cable, CableGiven
from solvers.problems.errors import Invalid

Handle = Callable[[Document, Figure, str, Pointer], Document]


def _origin(figure: Figure, key: str) -> complex:
    """The point from which a handle is set off."""
    origin = figure.values[figure.construction.inputs[key][0]]
    assert isinstance(origin, complex)
    return origin


def _pole(document: Document, figure: Figure, key: str, pointer: Pointer) -> Document:
    return with_options(document, pole=tidy(pointer.at - _origin(figure, key)))


def _chord_force(document: Document, figure: Figure, key: str, pointer: Pointer) -> Document:
    return with_options(document, force=float(f"{abs(pointer.at - _origin(figure, key)):.3g}") or None)


def _through(document: Document, figure: Figure, key: str, pointer: Pointer) -> Document:
    options = document.constructions[figure.name]
    assert isinstance(options, ThrustLine) and options.through
    points = list(options.through)
    points[figure.handles[key].number] = tidy(pointer.at)
    return with_options(document, through=tuple(points))


def _thrust(document: Document, figure: Figure, key: str, pointer: Pointer) -> Document:
    """The cable keeps both ends; with Shift the pole is free, and the right end follows it."""
    cable, cut = document.problem, figure.values[figure.marks.named["r"][0]]
    assert isinstance(cable, Cable) and isinstance(cut, complex)
    reach, (left, right) = pointer.at - cut, cable.ends
    if not reach.real:
        return document
    cable = replace(cable, given=CableGiven(H=float(f"{abs(reach.real):.4g}")), arch=reach.real < 0)
    if pointer.is_shifted:
        moved = tidy(left + reach / reach.real * (right - left).real)
        cable = replace(cable, **{"end" if cable.start < cable.end else "start": (right.real, moved[1])})
    return replace(document, problem=cable)


def _midspan(document: Document, figure: Figure, key: str, pointer: Pointer) -> Document:
    points = [figure.values[name] for name in figure.marks.named["points"]]
    drawn, count = (
        {one.quantity: one.drawn or 0.0 for one in figure.readings},
        len(figure.marks.named["curve"]),
    )
    nearest = sorted(
        (abs(at - pointer.at), index) for index, at in enumerate(points) if index and isinstance(at, complex)
    )
    for _, index in nearest:
        with suppress(Invalid):
            return from_assumption(document, drawn["N"], drawn["le"] / (2 * count), index, len(points) - 1)
    return document


def ordinates_of(figure: Figure) -> list[float]:
    """Sabathiel's inner ordinates, as shares of the one at the clamp."""
    marks = (
        figure.construction.by_id[key] for key, role in figure.handles.items() if role.role == "ordinate"
    )
    return [float(mark.ratio) for mark in marks if isinstance(mark, Divide)]


def _ordinate(document: Document, figure: Figure, key: str, pointer: Pointer) -> Document:
    """Dragged past either end, it is removed."""
    shares, foot = ordinates_of(figure), _origin(figure, key)
    del shares[figure.handles[key].number - 1]
    share = round(((pointer.at - foot) / -foot).real, 4)
    return with_options(document, ordinates=tuple(sorted({*shares, *[share] * (0 < share < 1)})))


HANDLES: dict[str, Handle] = {
    "pole": _pole,
    "chord": _chord_force,
    "through": _through,
    "thrust": _thrust,
    "midspan": _midspan,
    "ordinate": _ordinate,
}
